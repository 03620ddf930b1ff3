//! Algebraic numbers and their angles, as an answer writes them and as the construction language does.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::poly::{Names, Poly};
use crate::algebra::real::{RealNumber, fixed_point};
use crate::geometry::language::{Node, Term};
use crate::geometry::words::nearest_fraction;

/// The finest share of a degree that is recognized.
const MAX_PARTS: i64 = 14;

pub struct Exact {
    pub text: String,
    /// For an angle, in degrees.
    pub approximate: f64,
    form: Form,
}

enum Form {
    Number(RealNumber),
    Degrees(BigRational),
    /// Of an angle from 0° to 180°.
    Cosine(RealNumber),
    Other,
}

/// As an equation where the language can say the number.
fn equals(term: &Term, number: &RealNumber) -> Term {
    let value = match &Vec::from_iter(number.poly.descending().iter().map(BigInt::from))[..] {
        [a, b, c] => {
            let root = Term::call(0, "sqrt", vec![Term::whole(b * b - a * c * 4)]);
            let top = Term::sum([(false, Term::whole(-b)), (number.rank[0] == 0, root)]);
            Some(Term::quotient([top], [Term::whole(a * 2)]))
        }
        _ => number.as_rational().map(Term::number),
    };
    value.map_or_else(|| is_root(term, number), |own| Term::call(term.at, "=", vec![term.clone(), own]))
}

pub fn degrees(count: BigRational) -> Term {
    Term::call(0, "degrees", vec![Term::number(count)])
}

/// With a decimal point if few digits do, as in 22.5°.
pub fn decimal_degrees(count: &BigRational) -> String {
    match (1..4).find(|&places| (count * BigInt::from(10).pow(places)).is_integer()) {
        Some(places) if !count.is_integer() => format!("{}°", fixed_point(count, places.into())),
        _ => degrees(count.clone()).typed(),
    }
}

/// That a term has this value.
pub fn is_root(term: &Term, number: &RealNumber) -> Term {
    let coefficients = number.poly.descending().into_iter().rev().zip(0..).filter(|(c, _)| !c.is_zero());
    let sum =
        Term::sum(coefficients.map(|(c, power)| (false, Term::product([Term::whole(&c), term.clone().raised(power)]))));
    let root = RealNumber::conjugates(&number.poly)[number.rank[0]].bounds(4);
    let bounds = [[Term::number(root.low), term.clone()], [term.clone(), Term::number(root.high)]];
    let bounds = bounds.map(|sides| Term::call(0, "≤", sides.into())).into_iter().filter(|_| number.poly.degree() > 1);
    Term::call(0, "and", [sum].into_iter().chain(bounds).collect())
}

pub fn written(number: &RealNumber) -> Exact {
    let (approximate, names) = (number.to_f64(), Names::new(vec!["x".to_owned(); number.poly.ring().next_var()]));
    let text = number
        .in_radicals()
        .unwrap_or_else(|| format!("the root of {} near {approximate:.3}", names.show(&number.poly)));
    Exact { text, approximate, form: Form::Number(number.clone()) }
}

/// The number of degrees with this cosine, if it is a simple fraction.
fn simple_angle(cosine: &RealNumber) -> Option<BigRational> {
    let (top, bottom) = nearest_fraction(cosine.to_f64().acos().to_degrees(), MAX_PARTS, 1e-6)?;
    let (angle, ring) = (BigRational::new(top.into(), bottom.into()), cosine.poly.ring());
    let order = (&angle / BigInt::from(360)).denom().to_usize()?;
    // It is the cosine of such an angle just if it is a root of T − 1, for Chebyshev's polynomial T of this order.
    let (unknown, one) = (Poly::var(ring, cosine.poly.vars()[0]), Poly::one(ring));
    let step = |[older, newer]: [Poly; 2], _| [newer.clone(), &(&unknown * &newer).scale(&2.into()) - &older];
    let [last, _] = (0..order).fold([one.clone(), unknown.clone()], step);
    (&last - &one).exact_div(&cosine.poly).map(|_| angle)
}

impl Exact {
    pub fn degrees(count: BigRational) -> Exact {
        let (text, approximate) = (degrees(count.clone()).typed(), count.to_f64().unwrap_or(f64::NAN));
        Exact { text, approximate, form: Form::Degrees(count) }
    }

    /// `start` degrees, and the angle with this cosine divided by `parts`.
    pub fn arccosine(cosine: &RealNumber, start: &BigRational, parts: &BigRational) -> Exact {
        let rough = |own: &BigRational| own.to_f64().unwrap_or(f64::NAN);
        if let Some(angle) = simple_angle(cosine) {
            return Exact::degrees(start + angle / parts);
        }
        let share = if parts.is_one() { String::new() } else { format!("/{parts}") };
        let lead = if start.is_zero() { String::new() } else { format!("{start}° + ") };
        let approximate = rough(start) + cosine.to_f64().acos().to_degrees() / rough(parts);
        let form = if start.is_zero() && parts.is_one() { Form::Cosine(cosine.clone()) } else { Form::Other };
        Exact { text: format!("{lead}arccos({}){share}", written(cosine).text), approximate, form }
    }

    /// That a term has this value, if the language can say so.
    pub fn claim(&self, term: &Term) -> Option<Term> {
        let call = |name: &str, own: Vec<Term>| Term::call(term.at, name, own);
        match (&self.form, &term.node) {
            (Form::Number(own), _) => Some(equals(term, own)),
            (Form::Degrees(own), _) => Some(call("=", vec![term.clone(), degrees(own.clone())])),
            (Form::Cosine(own), Node::Call(name, _)) if name == "measure" => {
                Some(equals(&call("cos", vec![term.clone()]), own))
            }
            _ => None,
        }
    }
}
