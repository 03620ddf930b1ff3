//! Finitely many points, as rational functions of the roots of one polynomial.

use super::operations::Ideal;
use crate::algebra::factor::gcd;
use crate::algebra::groebner::QuotientAlgebra;
use crate::algebra::poly::{Int, Poly, Ring, Var};

/// The polynomials are in one unknown t.
pub struct Parametrization {
    /// Squarefree.
    pub minimal: Poly,
    /// For each unknown, the numerator of its value.
    pub numerators: Vec<(Var, Poly)>,
    pub denominator: Poly,
}

impl Ideal {
    /// By the form Σ baseᵏ·xₖ; `None` unless that tells the points apart, and each is simple.
    fn parametrized(&self, base: i64) -> Option<Parametrization> {
        let (ring, line) = (self.ring, Ring::grevlex([0]));
        let (minimal, numerators, denominator) = if let ([var], [only]) = (&ring.vars[..], self.basis()) {
            (Poly::univariate(line, 0, only.descending()), vec![(*var, Poly::var(line, 0))], Poly::one(line))
        } else {
            let form = ring
                .vars
                .iter()
                .fold(Poly::zero(ring), |sum, &var| &sum.scale(&Int::from(base)) + &Poly::var(ring, var));
            let (minimal, numerators) = QuotientAlgebra::new(ring, self.basis.to_vec()).parametrization(&form)?;
            let numerators =
                ring.vars.iter().copied().zip(numerators.into_iter().map(|own| Poly::univariate(line, 0, own)));
            let minimal = Poly::univariate(line, 0, minimal);
            let denominator = minimal.derivative(0);
            (minimal.primitive(), numerators.collect(), denominator)
        };
        gcd(&minimal, &minimal.derivative(0)).is_constant().then_some(Parametrization {
            minimal,
            numerators,
            denominator,
        })
    }

    /// Each point of an ideal of dimension zero, with at least one unknown, comes from one of these, once.
    pub fn parametrizations(&self) -> Vec<Parametrization> {
        if self.is_unit() {
            return Vec::new();
        }
        match [0, 3].into_iter().find_map(|base| self.parametrized(base)) {
            Some(whole) => vec![whole],
            None => self
                .minimal_primes()
                .iter()
                .filter_map(|prime| (0..).find_map(|base| prime.parametrized(base)))
                .collect(),
        }
    }
}
