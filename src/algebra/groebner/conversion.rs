//! A basis in another order, from one in a graded order.
//!
//! Finitely many solutions take linear algebra (Faugère, Gianni, Lazard and Mora 1993). Otherwise the known
//! Hilbert series tells F4 which degrees to skip, and when to stop (Traverso 1996).

use super::hilbert::Series;
use super::modular;
use super::problem::Problem;
use super::quotient_algebra::QuotientAlgebra;
use crate::algebra::poly::{Poly, Reducer, Ring, homogenizing_weights};
use crate::control::is_exact;

/// In a larger quotient, dense linear algebra costs too much.
const MAX_SOLUTIONS: f64 = 1e5;

/// Whether a basis has finitely many solutions, and not too many.
fn is_small(basis: &[Poly]) -> bool {
    let ring = basis[0].ring();
    let bound = |&var| {
        basis.iter().find(|own| ring.support(own.lead()) == [var]).map(|own| f64::from(ring.exponent(own.lead(), var)))
    };
    ring.vars.iter().map(bound).product::<Option<f64>>().is_some_and(|bound| bound <= MAX_SOLUTIONS)
}

impl Problem {
    /// Enough of the reduced basis to reduce `polys`, in which other unknowns may occur too.
    pub fn solve_for(mut self, polys: &[&Poly]) -> Vec<Poly> {
        let ring = self.graded.as_ref().map_or(self.ring, |graded| graded[0].ring());
        if let Some(weights) = self.graded.as_ref().and_then(|graded| homogenizing_weights(ring, graded, &ring.vars)) {
            let degree = |poly: &Poly, monomial: &[u64]| {
                ring.vars.iter().map(|&var| weights[var] * poly.ring().exponent(monomial, var)).sum()
            };
            self.ceiling = polys
                .iter()
                .flat_map(|poly| poly.monomials().map(|monomial| degree(poly, monomial)))
                .max()
                .unwrap_or(0);
        }
        self.solve()
    }

    /// The homogeneous problem with its series, for a basis in a graded order.
    fn driven(&self, graded: &[Poly]) -> Problem {
        let (old, driven) = (graded[0].ring(), |ring: Ring, basis: &[Poly], weights: &[u32]| Problem {
            series: Some(Series::new(basis[0].ring(), basis.iter().map(Poly::lead), weights)),
            wanted: self.wanted.clone(),
            scalars: self.scalars,
            homogeneous: true,
            ceiling: self.ceiling,
            ..Problem::new(ring, basis)
        });
        if let Some(weights) = homogenizing_weights(old, graded, &old.vars) {
            return driven(self.ring, graded, &weights);
        }
        let extra = self.ring.next_var();
        let weights: Vec<u32> = (0..=extra).map(|var| if old.has(var) { old.weights[var] } else { 1 }).collect();
        let degree =
            |monomial: &[u64]| old.vars.iter().map(|&var| weights[var] * old.exponent(monomial, var)).sum::<u32>();
        let homogenized = |own: &Poly| {
            let top = degree(own.lead());
            own.map_exponents(old.above(extra), |monomial, var| {
                if var == extra { top - degree(monomial) } else { old.exponent(monomial, var) }
            })
        };
        Problem {
            dropped: Some(extra),
            ..driven(self.ring.above(extra), &graded.iter().map(homogenized).collect::<Vec<_>>(), &weights)
        }
    }

    /// `graded` is the reduced basis of the generators, in one graded block of the same unknowns.
    pub(super) fn converted(&self, graded: &[Poly]) -> Vec<Poly> {
        let moved: Vec<Poly> = self.ring.import(graded).into_iter().map(Poly::primitive).collect();
        let has_same_lead = |(new, old): (&Poly, &Poly)| {
            self.ring
                .vars
                .iter()
                .all(|&var| self.ring.exponent(new.lead(), var) == old.ring().exponent(old.lead(), var))
        };
        if moved.iter().zip(graded).all(has_same_lead) {
            return self.finish(moved);
        }
        let (old, reducer) = (graded[0].ring(), Reducer::new(graded));
        let lies_in_ideal = |basis: &[Poly]| basis.iter().all(|own| reducer.reduces_to_zero(&own.to_ring(old)));
        loop {
            let basis = match is_small(graded) {
                true => QuotientAlgebra::new(old, graded.to_vec()).basis_in(self.ring, |monomial| self.wants(monomial)),
                false => modular::basis(&self.driven(graded)).iter().map(|own| own.to_ring(self.ring)).collect(),
            };
            // The leading monomials have the series of the ideal, so they are all of them if the elements lie in it.
            if !is_exact() || lies_in_ideal(&basis) {
                let mut minimal = self.minimality_filter();
                return basis.into_iter().filter(|own| minimal(own.lead())).collect();
            }
        }
    }
}
