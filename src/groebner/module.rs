//! Submodules of a free module, as polynomials with two more unknowns.
//!
//! Component j of n is marked by s^(n-j) * t^j. Markers of one degree never divide each other,
//! so the ideal machinery applies once pairs across components are skipped. The order is
//! position over term, with the first component greatest.

use super::Problem;
use crate::poly::{Order, Poly, Ring, Var};

#[derive(Clone, Copy)]
pub struct FreeModule {
    scalars: Ring,
    ring: Ring,
    markers: [Var; 2],
    rank: usize,
}

impl FreeModule {
    pub fn new(scalars: Ring, rank: usize) -> FreeModule {
        let markers = [scalars.next_var(), scalars.next_var() + 1];
        FreeModule { scalars, ring: scalars.below(Order::Lex, &markers), markers, rank }
    }

    /// The vector with these entries from component `first` on, and zero elsewhere.
    pub fn vector<'a>(&self, first: usize, entries: impl IntoIterator<Item = &'a Poly>) -> Poly {
        let mut vector = Poly::zero(self.ring);
        for (component, entry) in (first..).zip(entries) {
            let marked = entry.map_exponents(self.ring, |monomial, var| match var {
                _ if var == self.markers[0] => (self.rank - component) as u32,
                _ if var == self.markers[1] => component as u32,
                _ => entry.ring().exponent(monomial, var),
            });
            marked.terms().for_each(|(monomial, c)| vector.push(monomial, c.clone()));
        }
        vector
    }

    pub fn entries(&self, vector: &Poly) -> Vec<Poly> {
        let mut entries = vec![Poly::zero(self.scalars); self.rank];
        for (marker, entry) in vector.terms_over(self.scalars) {
            entries[self.ring.exponent(&marker, self.markers[1]) as usize] = entry;
        }
        entries
    }

    /// The reduced basis of the vectors whose first `zeros` entries vanish, without those entries.
    /// `known` is a Gröbner basis of what it spans.
    pub fn eliminate(&self, known: &[Poly], others: &[Poly], zeros: usize) -> Vec<Vec<Poly>> {
        let marker = self.markers[0];
        let wanted = (vec![marker], (self.rank - zeros) as u32);
        let problem = Problem { marker: Some(marker), wanted, ..Problem::from_basis(self.ring, known).and(others) };
        problem.solve().iter().map(|vector| self.entries(vector).split_off(zeros)).collect()
    }
}
