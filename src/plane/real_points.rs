//! The real points of a prime of dimension zero, and real roots, as doubles.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::algebra::real::{RealPoint, real_roots};

pub fn to_float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

/// The real roots of a polynomial in one unknown, to about `bits` binary places.
pub fn roots(poly: &Poly, bits: usize) -> Vec<f64> {
    let mut roots: Vec<f64> = distinct_factors(poly)
        .iter()
        .flat_map(|factor| real_roots(factor, bits))
        .map(|root| to_float(&root.low))
        .collect();
    roots.sort_by(f64::total_cmp);
    roots
}

/// Each point is indexed by unknown.
pub fn real_points(prime: &Ideal) -> Vec<Vec<f64>> {
    let coordinates = |point: &RealPoint| (0..prime.ring().next_var()).map(|var| point.coordinate(var)).collect();
    RealPoint::all(prime.basis(), &prime.ring().vars, &Vec::new()).iter().map(coordinates).collect()
}
