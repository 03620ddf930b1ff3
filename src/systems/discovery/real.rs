//! Proofs that a set has no real point. Failing to find one claims nothing.

use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::{Decomposer, Locus, Prime};
use crate::algebra::poly::{Int, Poly};
use crate::algebra::real::real_roots;
use crate::systems::sets::PrimeTree;

/// Whether the set of `tree` provably has no real point.
pub fn has_no_real_point(tree: &PrimeTree, decomposer: &Decomposer) -> bool {
    let holes = tree.holes.tops();
    let put_back = tree.holes.trees().iter().flat_map(|hole| hole.holes.trees());
    real_points_lie_within(&tree.prime, &holes, decomposer)
        && put_back.into_iter().all(|back| has_no_real_point(back, decomposer))
}

fn real_points_lie_within(prime: &Prime, holes: &[Prime], decomposer: &Decomposer) -> bool {
    if holes.iter().any(|hole| prime.lies_on(hole)) {
        return true;
    }
    let mut elements = prime.basis().to_vec();
    if prime.dim() == 0 {
        elements.extend(prime.ring().vars.iter().map(|&var| prime.minimal_polynomial(var)));
    }
    let equations: Vec<Poly> =
        elements.iter().filter_map(real_equations).flatten().filter(|e| !prime.contains(e)).collect();
    !equations.is_empty()
        && decomposer
            .components(Locus::cut(prime, &equations))
            .iter()
            .all(|part| real_points_lie_within(part, holes, decomposer))
}

/// Further equations that the real zeros of `poly` satisfy.
fn real_equations(poly: &Poly) -> Option<Vec<Poly>> {
    let ring = poly.ring();
    if poly.vars().len() == 1 {
        let has_root = distinct_factors(poly).iter().any(|factor| !real_roots(factor, 0).is_empty());
        return (!has_root).then(|| vec![Poly::one(ring)]);
    }
    square_roots(poly)
}

/// Polynomials of which `poly` is a positive combination of squares, found by completing squares.
fn square_roots(poly: &Poly) -> Option<Vec<Poly>> {
    let ring = poly.ring();
    let even = |monomial: &[u64]| ring.vars.iter().all(|&var| ring.exponent(monomial, var).is_multiple_of(2));
    if poly.terms().all(|(monomial, c)| even(monomial) && !c.is_negative()) {
        let root = |monomial| Poly::term(ring, &ring.pack(|var| ring.exponent(monomial, var).min(1)), Int::ONE);
        return Some(poly.monomials().map(root).collect());
    }
    poly.vars().into_iter().find_map(|var| {
        let [constant, linear, lead] = &poly.coefficients_of(var)[..] else {
            return None;
        };
        if !lead.is_constant() || lead.lead_coefficient().is_negative() || linear.is_zero() {
            return None;
        }
        let mut roots = square_roots(&(&(lead * constant).scale(&Int::from(4)) - &linear.pow(2)))?;
        roots.push(poly.derivative(var));
        Some(roots)
    })
}
