//! Fractions and quadratic irrationals: recognizing one in a double, and saying that a length is one, or such a multiple.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::relations::nearest_fraction;
use crate::algebra::real::surd;
use crate::geometry::language::Term;

const MAX_DENOMINATOR: i64 = 300;
const MAX_LEAD: i64 = 50;
const MAX_TRACE: i64 = 16;
const TOLERANCE: f64 = 2e-12;

/// A root of a·x² + b·x + c, or of b·x + c.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surd {
    /// c, b and a; the last that is not zero is positive.
    pub coefficients: [i64; 3],
    is_larger: bool,
}

impl Surd {
    /// The simplest that fits.
    pub fn near(value: f64) -> Option<Surd> {
        (value.abs() < 1e4).then_some(())?;
        let tolerance = TOLERANCE * (1.0 + value * value);
        if let Some((top, bottom)) = nearest_fraction(value, MAX_DENOMINATOR, tolerance) {
            return Some(Surd { coefficients: [-top, bottom, 0], is_larger: true });
        }
        crate::control::tick(2000);
        let traces = |a: i64| (0..=MAX_TRACE * a.min(4)).flat_map(|b| [-b, b]).map(move |b| (a, b));
        (1..=MAX_LEAD).flat_map(traces).find_map(|(a, b)| {
            let rest = -(a as f64 * value + b as f64) * value;
            let is_larger = 2.0 * a as f64 * value + b as f64 > 0.0;
            ((rest - rest.round()).abs() < tolerance * a as f64)
                .then_some(Surd { coefficients: [rest.round() as i64, b, a], is_larger })
        })
    }

    /// Whether no other positive number has its equation.
    pub fn is_only_positive_root(&self) -> bool {
        self.coefficients[0] < 0
    }

    pub fn value(&self) -> f64 {
        let [c, b, a] = self.coefficients.map(|own| own as f64);
        let root = (b * b - 4.0 * a * c).sqrt() * if self.is_larger { 1.0 } else { -1.0 };
        if a == 0.0 { -c / b } else { (root - b) / (2.0 * a) }
    }

    pub fn term(&self) -> Term {
        let [c, b, a] = self.coefficients;
        if a == 0 {
            return Term::number(BigRational::new((-c).into(), b.into()));
        }
        let root = Term::call(0, "sqrt", vec![Term::whole(b * b - 4 * a * c)]);
        let top = Term::sum((b != 0).then(|| (false, Term::whole(-b))).into_iter().chain([(!self.is_larger, root)]));
        Term::quotient([top], [Term::whole(2 * a)])
    }

    pub fn words(&self) -> String {
        let [c, b, a] = self.coefficients.map(BigInt::from);
        let is_fraction = self.coefficients[2] == 0;
        if is_fraction { BigRational::new(-c, b).to_string() } else { surd([c, b, a], self.is_larger) }
            .replace('-', "−")
    }
}

/// Words for the equation with these ascending coefficients in a length, or in its ratio to a second. `None` unless it
/// has one positive root, and that reads better than the equation. With the words comes whether the polynomial falls as
/// their first side grows.
pub fn solved(coefficients: &[BigInt], first: &str, second: Option<&str>) -> Option<(String, bool)> {
    let root = |own: Vec<&BigInt>| {
        let sign = own.last()?.signum();
        match &Vec::from_iter(own.into_iter().map(|own| own * &sign))[..] {
            [c, b] if c.is_negative() && second.is_none() => Some(BigRational::new(-c, b.clone()).to_string()),
            [c, b, a] if c.is_negative() => {
                let gap: BigInt = b * b - a * c * 4;
                (gap.sqrt().pow(2) != gap).then(|| surd([c, b, a].map(Clone::clone), true).replace('-', "−"))
            }
            _ => None,
        }
    };
    let ascending = root(coefficients.iter().collect())?;
    let falls = coefficients.last()?.is_negative();
    let Some(second) = second else { return Some((format!("{first} = {ascending}"), falls)) };
    let forms =
        [(first, ascending, second, falls), (second, root(coefficients.iter().rev().collect())?, first, !falls)];
    let written = |(left, ratio, right, falls): (&str, String, &str, bool)| match ratio.contains(['/', ' ']) {
        true => (format!("{left} = ({ratio})·{right}"), falls),
        false => (format!("{left} = {ratio}·{right}"), falls),
    };
    forms.into_iter().map(written).min_by_key(|own| own.0.chars().count())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_surds_are_recognized_and_others_are_not() {
        let words = |value: f64| Surd::near(value).map(|own| own.words());
        assert_eq!(words(-4.0 / 3.0).as_deref(), Some("−4/3"));
        assert_eq!(words(80f64.sqrt() / 3.0).as_deref(), Some("4√5/3"));
        assert_eq!(words(3.0 - 5f64.sqrt()).as_deref(), Some("3 − √5"));
        assert_eq!(words(2f64.cbrt()), None);
    }

    #[test]
    fn an_equation_is_solved_only_if_one_root_is_positive() {
        let words = |own: &[i32], second| solved(&Vec::from_iter(own.iter().map(|&c| c.into())), "AB", second);
        assert_eq!(words(&[-1, 0, 2], Some("BC")), Some(("BC = √2·AB".to_owned(), true)));
        assert_eq!(words(&[5, -3], None), Some(("AB = 5/3".to_owned(), true)));
        assert_eq!(words(&[1, -3, 1], Some("BC")), None);
    }
}
