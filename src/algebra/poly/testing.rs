//! Polynomials for unit tests, in the unknowns a, b, c, … numbered from 0.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::int::Int;
use super::polynomial::Poly;
use super::print::Names;
use super::ring::Ring;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2007), failure_persistence: None, ..ProptestConfig::default() }
}

/// Reads a comma-separated list.
pub fn parse(ring: Ring, text: &str) -> Vec<Poly> {
    let names = Names::new(('a'..='z').map(String::from).collect());
    let read = |text| crate::input::parse_polynomial(text, &names, ring).unwrap().numerator;
    text.split(',').filter(|text| !text.is_empty()).map(read).collect()
}

/// `count` non-zero polynomials with at most `terms` terms and exponents below `exponent`.
pub fn polys(vars: usize, count: usize, terms: usize, exponent: u32) -> impl Strategy<Value = Vec<Poly>> {
    let ring = Ring::grevlex(0..vars);
    let term = (prop::collection::vec(0..exponent, vars), -6i64..7);
    let poly = prop::collection::vec(term, 1..=terms).prop_map(move |terms| {
        let monomials = terms.iter().flat_map(|(exponents, _)| ring.pack(|var| exponents[var])).collect();
        Poly::from_terms(ring, monomials, terms.iter().map(|(_, c)| Int::from(*c)).collect())
    });
    prop::collection::vec(poly.prop_filter("non-zero", |poly| !poly.is_zero()), count)
}
