//! Proving an ideal prime from one fibre of a linear projection, with no basis over Q(U).
//!
//! If the fibre at infinity has no more points than the degree of the ideal, the quotient is Cohen-Macaulay, and so free
//! over the polynomials in the projection. If some fibre is then a field, so is the generic one, which contains the quotient.

use super::monomial::standard_count;
use super::operations::Ideal;
use crate::algebra::factor::distinct_factors;
use crate::algebra::groebner::{QuotientAlgebra, basis_modulo, multiplicity};
use crate::algebra::poly::{Field, Int, Poly, Ring, Var};
use crate::control::{random, with_budget};

const RANGE: u64 = 50;
const WORK: u64 = 30_000_000;

fn top_form(poly: &Poly) -> Poly {
    let (ring, mut form) = (poly.ring(), Poly::zero(poly.ring()));
    let top = poly.terms().take_while(|(monomial, _)| ring.degree(monomial) == poly.degree());
    top.for_each(|(monomial, c)| form.push(monomial, c.clone()));
    form
}

/// `true` is a proof, and `false` says nothing. `free` has as many unknowns as the dimension.
pub fn has_prime_fibre(ideal: &Ideal, free: &[Var]) -> bool {
    with_budget(WORK, || try_random_fibre(ideal, free)) == Some(true)
}

fn try_random_fibre(ideal: &Ideal, free: &[Var]) -> bool {
    let ring = ideal.ring;
    if free.is_empty() || ring.weights.iter().any(|&weight| weight != 1) {
        return false;
    }
    let (bound, one) = (Ring::grevlex(ring.complement(free)), Poly::one(ring));
    let plus = |sum: &Poly, term: &Poly| sum.combine(&Int::ONE, term, &random::nonzero(RANGE).into());
    let form = || bound.vars.iter().fold(Poly::zero(ring), |sum, &var| plus(&sum, &Poly::var(ring, var)));
    let at = |values: &[Poly], poly: &Poly| {
        free.iter()
            .zip(values)
            .fold(poly.clone(), |poly, (&var, value)| poly.substitute(var, value, &one))
            .to_ring(bound)
    };
    let count = |basis: &[Poly]| standard_count(&bound.vars, &basis.iter().collect::<Vec<_>>());
    let (degree, directions): (_, Vec<Poly>) =
        (multiplicity(ring, ideal.basis(), bound.vars.len()), free.iter().map(|_| form()).collect());
    // Modulo a prime the count can only be too high.
    let far: Vec<Poly> = ideal.basis().iter().map(|own| at(&directions, &top_form(own))).collect();
    if count(&basis_modulo(bound, &far, Field::random())).as_ref() != Some(&degree) {
        return false;
    }
    let values: Vec<Poly> = directions.iter().map(|own| plus(own, &one)).collect();
    let fibre = Ideal::new(bound, &ideal.basis().iter().map(|own| at(&values, own)).collect::<Vec<_>>());
    let (algebra, name) = (QuotientAlgebra::new(bound, fibre.basis().to_vec()), ring.next_var());
    let minimal = algebra.minimal_polynomial(&form().to_ring(bound), Ring::grevlex([name]), name);
    distinct_factors(&minimal).first().is_some_and(|factor| Int::from(factor.degree()) == degree)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::testing::parse;

    fn proofs_in_twenty(text: &str) -> usize {
        let ring = Ring::grevlex(0..4);
        let ideal = Ideal::new(ring, &parse(ring, text));
        (0..20).filter(|_| has_prime_fibre(&ideal, &ideal.independent_set().unwrap())).count()
    }

    #[test]
    fn twisted_cubics_are_prime() {
        assert!(proofs_in_twenty("a*c - b^2, b*d - c^2, a*d - b*c") > 0);
        assert!(proofs_in_twenty("b - a^2, c - a^3, d^2 - 2") > 0);
    }

    #[test]
    fn nothing_hides_from_the_fibre() {
        for text in [
            "a*c - b^2, b*d - c^2",
            // A cone with a line, with a point, and with an embedded point, which no general fibre meets.
            "a*(a*c - b^2 + d^2), b*(a*c - b^2 + d^2), c*(a*c - b^2 + d^2)",
            "d, (a - 1)*(a*c - b^2), b*(a*c - b^2), (c - 1)*(a*c - b^2)",
            "d, a*(a*c - b^2), b*(a*c - b^2), c*(a*c - b^2)",
            "a*c - b^2, d^2",
            "a^2 - 2*b^2, c^2 - 2*d^2",
        ] {
            assert_eq!(proofs_in_twenty(text), 0, "{text}");
        }
    }
}
