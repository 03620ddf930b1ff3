//! Sums, products and powers of objects, and the curves that equations in x and y give.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::thing::Kind::{self, *};
use super::thing::{Linear, ORIGIN, Outcome, Thing, enclosed};

/// The powers of x and y in the terms of a polynomial.
const TERMS: [[usize; 2]; 6] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];
const TOO_HIGH: &str = "an equation in x and y may have the degree 2 at most";

impl Thing {
    /// A segment stands for its length, and a polygon for its area.
    pub fn operand(self) -> Outcome<Thing> {
        match (self.kind, self.serving('N')) {
            (Point | Vector | Angle | Number | Polynomial | Other, _) => Ok(self),
            (_, Some(text)) => Ok(Thing::new(Number, text)),
            _ => Err(format!("a {} cannot stand in a sum or a product", self.noun())),
        }
    }

    /// x for the axis 0, and y for 1.
    pub fn coordinate(axis: usize) -> Thing {
        let parts = (0..TERMS.len()).map(|term| Thing::whole_number((term == 3 + axis).into())).collect();
        Thing { parts, ..Thing::new(Polynomial, "") }
    }

    fn coefficients(&self) -> Outcome<Vec<Thing>> {
        match self.kind {
            Polynomial => Ok(self.parts.clone()),
            Number | Other => Ok([vec![Thing::whole_number(0); 5], vec![self.clone()]].concat()),
            _ => Err(format!("a {} cannot stand in an equation in x and y", self.noun())),
        }
    }

    pub fn is_points(&self) -> bool {
        matches!(self.kind, Point | Vector)
    }

    fn with_value(kind: Kind, value: BigRational) -> Thing {
        if kind == Angle { Thing::degrees(value) } else { Thing::number(value) }
    }

    pub fn negated(&self) -> Outcome<Thing> {
        Thing::whole_number(-1).times(self)
    }

    pub fn minus(&self, other: &Thing) -> Outcome<Thing> {
        self.plus(&other.negated()?)
    }

    /// An angle is added to angles only.
    pub fn plus(&self, other: &Thing) -> Outcome<Thing> {
        let kinds = [self.kind, other.kind];
        if kinds.contains(&Polynomial) {
            let parts = self.coefficients()?.into_iter().zip(other.coefficients()?).map(|(a, b)| a.plus(&b));
            return Thing { parts: parts.collect::<Outcome<_>>()?, ..Thing::new(Polynomial, "") }.limited();
        }
        if self.is_points() != other.is_points() && !kinds.contains(&Other) {
            return Err(format!("a {} cannot be added to a {}", other.noun(), self.noun()));
        }
        let kind = [Other, Point, Vector, Angle].into_iter().find(|kind| kinds.contains(kind)).unwrap_or(Number);
        let value = self.value.as_ref().zip(other.value.as_ref()).map(|(a, b)| a + b);
        let shifted = |own: &Thing, by: &Thing| {
            own.linear.clone().zip(by.value.as_ref()).map(|(own, by)| Linear { offset: own.offset + by, ..own })
        };
        match value {
            Some(value) if !self.is_points() => Thing::with_value(kind, value),
            _ if self.is_zero() && !self.is_points() => other.clone(),
            _ if other.is_zero() && !other.is_points() => self.clone(),
            value => {
                let added =
                    other.text.strip_prefix('-').map_or(format!("+ {}", other.text), |rest| format!("- {rest}"));
                let points =
                    self.points.iter().chain(&other.points).take(usize::from(kind == Vector)).cloned().collect();
                let linear = shifted(self, other).or(shifted(other, self));
                Thing { value, linear, points, ..Thing::new(kind, format!("{} {added}", self.text)) }
            }
        }
        .limited()
    }

    fn polynomial_product(&self, other: &Thing) -> Outcome<Thing> {
        let (mut parts, right) = (vec![Thing::whole_number(0); TERMS.len()], other.coefficients()?);
        for (a, [i, j]) in self.coefficients()?.iter().zip(TERMS).filter(|(own, _)| !own.is_zero()) {
            for (b, [k, l]) in right.iter().zip(TERMS).filter(|(own, _)| !own.is_zero()) {
                let place = TERMS.iter().position(|term| *term == [i + k, j + l]).ok_or(TOO_HIGH)?;
                parts[place] = parts[place].plus(&a.times(b)?)?;
            }
        }
        Thing { parts, ..Thing::new(Polynomial, "") }.limited()
    }

    /// Two points or vectors give their scalar product.
    pub fn times(&self, other: &Thing) -> Outcome<Thing> {
        match (self.kind, other.kind) {
            (Polynomial, _) | (_, Polynomial) => return self.polynomial_product(other),
            (Point | Vector, Point | Vector) => {
                return Thing::new(Number, format!("dot({}, {})", self.displacement(), other.displacement())).limited();
            }
            (Angle, Angle | Point | Vector) | (Point | Vector, Angle) => {
                return Err("an angle can be multiplied by a number only".to_owned());
            }
            (Number, Number) if other.value.is_some() && self.value.is_none() => return other.times(self),
            (Point | Vector | Angle, Number | Other) | (Other, Number) => return other.times(self),
            _ => {}
        }
        let kind = if self.kind == Other { Other } else { other.kind };
        let value = self.value.as_ref().zip(other.value.as_ref()).map(|(a, b)| a * b);
        let value = value.or(other.value.clone().filter(Zero::is_zero));
        let scaled = enclosed(&other.text, "+-");
        let text = match (&self.value, value.clone()) {
            (_, Some(value)) if !other.is_points() => return Thing::with_value(kind, value).limited(),
            (Some(factor), _) if factor.is_one() => other.text.clone(),
            (Some(factor), _) if factor.is_zero() && kind == Number => return Ok(self.clone()),
            (Some(factor), _) if (-factor).is_one() => format!("-{scaled}"),
            (Some(_), _) => format!("{}*{scaled}", self.text),
            _ => format!("{}*{scaled}", enclosed(&self.text, "+-")),
        };
        let linear = other.linear.clone().zip(self.value.as_ref());
        let linear = linear.map(|(own, by)| Linear { factor: own.factor * by, offset: own.offset * by, ..own });
        let points = other.points.iter().take(usize::from(kind == Vector)).cloned().collect();
        Thing { value, linear, points, ..Thing::new(kind, text) }.limited()
    }

    pub fn over(&self, divisor: &Thing) -> Outcome<Thing> {
        let reciprocal = match (divisor.kind, &divisor.value, &self.value) {
            (Number | Angle, ..) if divisor.is_zero() => return Err("a formula divides by zero".to_owned()),
            (Angle, Some(bottom), Some(top)) if self.kind == Angle => return Ok(Thing::number(top / bottom)),
            (Number, Some(value), _) => Thing::number(value.recip()),
            (Number | Other, ..) if matches!(self.kind, Number | Other) => {
                let text = format!("{}/{}", enclosed(&self.text, "+-"), enclosed(&divisor.text, "+-*/"));
                return Thing::new(if self.kind == Other { Other } else { divisor.kind }, text).limited();
            }
            (Number | Other, ..) => Thing::new(divisor.kind, format!("1/{}", enclosed(&divisor.text, "+-*/"))),
            _ => return Err(format!("a formula cannot divide by a {}", divisor.noun())),
        };
        reciprocal.times(self)
    }

    pub fn power(&self, raised: &Thing) -> Outcome<Thing> {
        let count = raised.value.as_ref().filter(|own| own.is_integer()).and_then(ToPrimitive::to_usize);
        let halves = raised.value.as_ref().filter(|own| *own.denom() == 2.into()).map(BigRational::numer);
        let kind = if self.kind == Number { Number } else { Other };
        match (self.kind, count, halves) {
            (Point | Vector | Polynomial, Some(2), _) => self.times(self),
            (Polynomial, Some(1), _) => Ok(self.clone()),
            (Polynomial, ..) => Err(TOO_HIGH.to_owned()),
            (Number, Some(count @ ..=8), _) if self.value.is_some() => {
                (0..count).try_fold(Thing::whole_number(1), |power, _| power.times(self))
            }
            (Number | Other, _, Some(top)) if top.is_one() => {
                Thing::new(kind, format!("sqrt({})", self.text)).limited()
            }
            (Number | Other, _, Some(top)) => Thing::new(kind, format!("sqrt({})^({top})", self.text)).limited(),
            (Number | Other, ..) => {
                Thing::new(kind, [self, raised].map(|own| enclosed(&own.text, "+-*/^")).join("^")).limited()
            }
            _ => Err(format!("a {} has no such power", self.noun())),
        }
    }

    /// The line or conic on which a polynomial vanishes.
    pub fn curve(&self) -> Outcome<Thing> {
        let [xx, xy, yy, x, y, one] = &self.coefficients()?[..] else { return Err(TOO_HIGH.to_owned()) };
        let pair = |x: Thing, y: Thing| format!("({}, {})", x.text, y.text);
        if [xx, xy, yy].iter().all(|own| own.is_zero()) {
            let (zero, share) = (Thing::whole_number(0), |top: &Thing, bottom| top.negated()?.over(bottom));
            let start = match [x, y].map(|own| own.value.is_some() && !own.is_zero()) {
                [_, true] => pair(zero, share(one, y)?),
                [true, _] => pair(share(one, x)?, zero),
                _ => {
                    let norm = x.times(x)?.plus(&y.times(y)?)?;
                    pair(share(&one.times(x)?, &norm)?, share(&one.times(y)?, &norm)?)
                }
            };
            let next = format!("translate({start}, {ORIGIN}, {})", pair(y.clone(), x.negated()?));
            return Thing::through(Line, vec![start, next]).limited();
        }
        if !xy.is_zero() || xx.text != yy.text {
            let texts = [xx, xy, yy, x, y, one].map(|own| &own.text[..]);
            return Ok(Thing::new(Conic, format!("conic({})", texts.join(", "))));
        }
        let scale = Thing::whole_number(-2).times(xx)?;
        let (u, v) = (x.over(&scale)?, y.over(&scale)?);
        let square = u.times(&u)?.plus(&v.times(&v)?)?.minus(&one.over(xx)?)?;
        let root = square.value.as_ref().filter(|own| own.is_positive());
        let root = root.map(|own| BigRational::new(own.numer().sqrt(), own.denom().sqrt()));
        let radius = match root.filter(|own| Some(own * own) == square.value) {
            Some(exact) => exact.to_string(),
            None => format!("sqrt({})", square.text),
        };
        Thing::new(Circle, format!("circle({}, {radius})", pair(u, v))).limited()
    }
}
