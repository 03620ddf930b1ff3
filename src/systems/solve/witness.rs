//! A solution that violates the thesis, in numbers as plain as can be found.

use num_rational::BigRational;

use super::decomposition::Decomposition;
use super::listing::{Number, listing};
use super::system::{Goal, Literal, Signs, System};
use crate::algebra::poly::{Fraction, Poly};
use crate::algebra::real::RealPoint;
use crate::control::with_budget;

const WORK: u64 = 3_000_000;
const DENOMINATORS: [i32; 6] = [1, 2, 4, 10, 100, 10_000];

/// A value for each parameter and each of the user's variables, near a point that violates the thesis.
pub fn counterexample(system: &System, near: &RealPoint, digits: usize) -> Option<Vec<Number>> {
    let mut whole = system.arranged(&[], &[]);
    let (ring, literal) = (whole.space.ring, |poly: &Poly, signs| Literal { poly: poly.clone(), signs });
    whole.equations.append(&mut whole.null);
    whole
        .conditions
        .extend(whole.excluded.drain(..).map(|entry| entry.iter().map(|poly| literal(poly, Signs::NONZERO)).collect()));
    whole.conditions.push(whole.thesis.drain(..).map(|own| literal(&own.poly, own.signs.complement())).collect());
    let attempt = |denominator: Option<i32>| {
        let mut own = whole.clone();
        for (var, value) in &near.fixed {
            let scale = denominator.map(|own| BigRational::from_integer(own.into()));
            let value = scale.map_or(value.clone(), |scale| (value * &scale).round() / scale);
            own.equations.push(Fraction::from(Poly::var(ring, *var)).sub(&Fraction::constant(ring, &value)).numerator);
        }
        with_budget(WORK, || listing(&Decomposition::new(own, Goal::Counts), digits).pop()).flatten()
    };
    DENOMINATORS.into_iter().map(Some).chain([None]).find_map(attempt)
}
