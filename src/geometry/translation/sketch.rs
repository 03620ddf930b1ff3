//! A construction in progress: its unknowns, its equations, and what it draws.

use num_bigint::BigInt;

use crate::algebra::poly::{Int, Number, Order, Poly, Ratio, Var};
use crate::geometry::steps::{Conic, Figure, Line, Object, Point, Scene};
use crate::systems::discovery::{Statement, is_generically_solvable};
use crate::systems::segments::Space;

/// A polynomial with more terms than this gets an unknown of its own, to keep later ones short.
const INLINE_TERMS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A parameter that the user declared, or an algebraic constant.
    Declared,
    /// A coordinate of a free point.
    Free,
    /// The position of a point on a line or circle.
    Sliding,
    Variable,
}

#[derive(Clone, Debug)]
pub struct Unknown {
    pub kind: Kind,
    pub name: Option<String>,
}

#[derive(Clone, Default)]
pub struct Sketch {
    pub unknowns: Vec<Unknown>,
    pub hypotheses: Vec<Ratio>,
    /// The places in `hypotheses` of those that the user added, which may tie free points down.
    pub assumed: Vec<usize>,
    pub null: Vec<Ratio>,
    pub nonnull: Vec<Vec<Ratio>>,
    pub thesis: Vec<Ratio>,
    pub scene: Scene<Ratio>,
    /// How many of the next free points take their place in the frame.
    pub frame_points: usize,
    /// The unknowns that move when points slide along their curves.
    pub sliders: Vec<(Point<Ratio>, Vec<Var>)>,
    /// What the user said is zero and the steps alone do not imply, with the place where.
    pub trusted: Vec<(usize, Ratio)>,
    /// The unknowns from this one on came after the last name was given.
    pub first_unnamed: Var,
    /// Each sign, after the value that it is the sign of.
    pub signs: Vec<(Ratio, Ratio)>,
    /// The signs of partial sums of angles, each with whether it is that of a value which vanishes.
    pub carries: Vec<(Var, bool)>,
    pub largest_roots: Vec<(Vec<Ratio>, Ratio)>,
    roots: Vec<(Ratio, Ratio)>,
}

impl Sketch {
    pub fn framed(frame_points: usize) -> Sketch {
        Sketch { frame_points, ..Sketch::default() }
    }

    pub fn unknown(&mut self, kind: Kind, name: Option<String>) -> Ratio {
        self.unknowns.push(Unknown { kind, name });
        Ratio::unknown(self.unknowns.len() - 1)
    }

    pub fn unknown_point(&mut self, kinds: [Kind; 2]) -> Point<Ratio> {
        Point { x: self.unknown(kinds[0], None), y: self.unknown(kinds[1], None) }
    }

    /// The quotient, whose divisor joins `nonnull`; `None` if that is zero.
    pub fn quotient(&mut self, dividend: &Ratio, divisor: &Ratio) -> Option<Ratio> {
        if !divisor.numerator.is_constant() {
            let entry = vec![divisor.numerator.clone().primitive().into()];
            self.nonnull.extend((!self.nonnull.contains(&entry)).then_some(entry));
        }
        (!divisor.is_zero()).then(|| dividend.over(divisor))
    }

    /// A short polynomial equal to `value`: itself, or a new variable with its definition.
    pub fn abbreviation(&mut self, value: Ratio) -> Ratio {
        if value.denominator.is_constant() && value.numerator.len() <= INLINE_TERMS {
            return value;
        }
        let name = self.unknown(Kind::Variable, None);
        self.hypotheses.push(&name * Ratio::from(value.denominator.clone()) - Ratio::from(value.numerator));
        // A product of non-zero divisors is not zero; saying so marks the equation as a definition.
        self.quotient(&name, &value.denominator.into());
        name
    }

    /// A square root, the same one each time. Only that of a rational square has a known sign.
    pub fn square_root(&mut self, radicand: &Ratio) -> Ratio {
        if let Some((_, root)) = self.roots.iter().find(|(known, _)| (known - radicand).is_zero()) {
            return root.clone();
        }
        let root = radicand.as_number().and_then(|(top, bottom)| {
            self.constant_root(&(&top * &bottom)).map(|root| root * Ratio::number(1, bottom))
        });
        let root = root.unwrap_or_else(|| {
            let root = self.unknown(Kind::Variable, None);
            self.hypotheses.push(root.squared() - radicand);
            root
        });
        self.roots.push((radicand.clone(), root.clone()));
        root
    }

    /// The root of a natural number as a product of roots of primes, which are independent.
    fn constant_root(&mut self, square: &Int) -> Option<Ratio> {
        let whole = Int::from(&Some(BigInt::from(square)).filter(|_| !square.is_negative())?.sqrt());
        if whole.pow(2) == *square {
            return Some(Ratio::number(whole, 1));
        }
        let mut rest = square.to_i64().filter(|&square| square < 1 << 40)?;
        let prime = (2..=rest.isqrt()).find(|factor| rest % factor == 0).unwrap_or(rest);
        if prime == rest {
            let root = self.unknown(Kind::Declared, Some(format!("sqrt{prime}")));
            self.null.push(root.squared() - Ratio::number(prime, 1));
            return Some(root);
        }
        rest /= prime;
        let (first, rest) = if rest % prime == 0 {
            (Ratio::number(prime, 1), rest / prime)
        } else {
            (self.square_root(&Ratio::number(prime, 1)), rest)
        };
        Some(first * self.square_root(&Ratio::number(rest, 1)))
    }

    /// The unit vector at an angle in degrees, if that is a multiple of 15.
    pub fn direction(&mut self, degrees: &Ratio) -> Option<Point<Ratio>> {
        let (degrees, _) = degrees.as_number().filter(|(_, denominator)| denominator.is_one())?;
        let steps = (&degrees % &Int::from(360)).exact_div(&Int::from(15))?.to_i64()?.rem_euclid(24);
        let (half, mut direction) = (Ratio::number(1, 2), Point { x: Ratio::integer(1), y: Ratio::integer(0) });
        // Any multiple of 15° is at most one turn by 45°, one by ±30°, and quarter turns.
        let (eighths, twelfths) = (steps % 2, [0, 1, -1][((steps - 3 * (steps % 2) + 24) / 2 % 3) as usize]);
        if eighths == 1 {
            let side = self.square_root(&Ratio::integer(2)) * &half;
            direction = Point { x: side.clone(), y: side };
        }
        if twelfths != 0 {
            direction = direction
                .rotated(&Point { x: self.square_root(&Ratio::integer(3)) * &half, y: Ratio::number(twelfths, 2) });
        }
        let quarters = (steps - 3 * eighths - 2 * twelfths) / 6;
        Some((0..(-quarters).rem_euclid(4)).fold(direction, |direction, _| direction.turned()))
    }

    /// Whether all the equations make `value` vanish, for generic parameters.
    pub fn implies(&self, value: &Ratio) -> bool {
        let mut denied = self.clone();
        denied.nonnull.push(vec![value.clone()]);
        value.is_zero() || !is_generically_solvable(&denied.statement([Order::Grevlex; 2]).0)
    }

    /// Whether the steps alone do. The hypotheses are left out: until the parameters are settled
    /// they have no generic solution, and would imply anything.
    pub fn steps_imply(&self, value: &Ratio) -> bool {
        let mut steps = self.clone();
        self.assumed.iter().rev().for_each(|&index| drop(steps.hypotheses.remove(index)));
        steps.implies(value)
    }

    /// Turns coordinates into variables, the last ones first, until the hypotheses leave the
    /// rest free.
    pub fn settle_parameters(&mut self) {
        let solvable = |sketch: &Sketch| is_generically_solvable(&sketch.statement([Order::Grevlex; 2]).0);
        if solvable(self) {
            return;
        }
        let mut trial = self.clone();
        let chosen: Vec<Var> = (0..self.unknowns.len())
            .filter(|&var| matches!(self.unknowns[var].kind, Kind::Free | Kind::Sliding))
            .collect();
        chosen.iter().for_each(|&var| trial.unknowns[var].kind = Kind::Variable);
        if solvable(&trial) {
            for var in chosen {
                trial.unknowns[var].kind = self.unknowns[var].kind;
                if !solvable(&trial) {
                    trial.unknowns[var].kind = Kind::Variable;
                }
            }
            *self = trial;
        }
    }

    /// Parameters are letters. A variable is named after the point that it is a coordinate of.
    fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for (var, unknown) in self.unknowns.iter().enumerate() {
            let coordinate = self.scene.figure.named.iter().find_map(|(name, object)| {
                let Object::Point(point) = object else { return None };
                [("x", &point.x), ("y", &point.y)]
                    .into_iter()
                    .find(|(_, value)| value.as_unknown() == Some(var))
                    .map(|(axis, _)| format!("{axis}_{name}"))
            });
            let (preferred, stem): (Vec<String>, &str) = match (&unknown.name, unknown.kind) {
                (Some(name), _) => (vec![name.clone()], name),
                (None, Kind::Variable) => (coordinate.into_iter().collect(), "v"),
                (None, _) => ("abcdefghkmnpqrstuw".chars().map(String::from).collect(), "u"),
            };
            let reserved = |name: &String| {
                unknown.name.is_none() && self.unknowns.iter().any(|other| other.name.as_ref() == Some(name))
            };
            let taken = |name: &String| {
                names.contains(name)
                    || reserved(name)
                    || unknown.name.is_none() && self.scene.figure.named.iter().any(|(own, _)| own == name)
            };
            let name =
                preferred.into_iter().chain((1..).map(|number| format!("{stem}{number}"))).find(|name| !taken(name));
            names.extend(name);
        }
        names
    }

    /// The statement with the parameters numbered first, and the former number of each unknown.
    pub fn statement(&self, [order, parameter_order]: [Order; 2]) -> (Statement, Vec<Var>) {
        let (variables, parameters): (Vec<Var>, Vec<Var>) =
            (0..self.unknowns.len()).partition(|&var| self.unknowns[var].kind == Kind::Variable);
        let names = self.names();
        let named = |vars: &[Var]| vars.iter().map(|&var| names[var].clone()).collect();
        let space = Space::new(named(&parameters), named(&variables), order, parameter_order);
        let old = [parameters, variables].concat();
        let polys = |values: &Vec<Ratio>| -> Vec<Poly> {
            let moved = |poly: &Poly| {
                poly.map_exponents(space.ring, |monomial, var| poly.ring().exponent(monomial, old[var])).primitive()
            };
            values.iter().map(|value| moved(&value.numerator)).collect()
        };
        let fractions = |values| polys(values).into_iter().map(Into::into).collect::<Vec<_>>();
        let mut statement = Statement {
            hypotheses: fractions(&self.hypotheses),
            thesis: fractions(&self.thesis),
            null: fractions(&self.null),
            nonnull: self.nonnull.iter().map(polys).collect(),
            space: space.clone(),
        };
        for entry in statement.nonnull.iter_mut().filter(|entry| !entry.iter().all(Poly::is_zero)) {
            entry.retain(|poly| !poly.is_zero());
        }
        statement.hypotheses.retain(|hypothesis| !hypothesis.numerator.is_zero());
        (statement, old)
    }
}

impl Figure<Ratio> {
    /// `old[new]` is the former number of each unknown.
    pub fn renumbered(&self, old: &[Var]) -> Self {
        let point = |point: &Point<Ratio>| point.map(|value| value.renumbered(old));
        let line = |line: &Line<Ratio>| Line::new(point(&line.normal), line.offset.renumbered(old));
        let object = |object: &Object<Ratio>| match object {
            Object::Point(own) => Some(Object::Point(point(own))),
            Object::Line(own) => Some(Object::Line(line(own))),
            Object::Conic(own) if own.skew.is_none() && own.scale.is_zero() => Some(Object::Line(line(&own.linear))),
            Object::Conic(own) if own.skew.is_none() => {
                Some(Object::Conic(Conic::circle(own.scale.renumbered(old), line(&own.linear))))
            }
            _ => None,
        };
        Figure {
            named: self.named.iter().filter_map(|(name, own)| Some((name.clone(), object(own)?))).collect(),
            curves: self.curves.iter().filter_map(object).collect(),
            strokes: self.strokes.iter().map(|ends| ends.each_ref().map(point)).collect(),
            given: self.given.iter().map(point).collect(),
            ..*self
        }
    }
}
