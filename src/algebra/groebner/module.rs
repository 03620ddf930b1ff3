//! Submodules of a free module, as polynomials with two more unknowns.
//!
//! Component j of n is marked by s^(n-j) * t^j. Markers of one degree never divide each other,
//! so the ideal machinery applies once pairs across components are skipped. The order is
//! position over term unless it says otherwise, with the first component greatest.

use super::modular;
use super::problem::Problem;
use crate::algebra::poly::{Order, Poly, Ring, Var};

#[derive(Clone, Copy)]
pub struct FreeModule {
    scalars: Ring,
    ring: Ring,
    markers: [Var; 2],
    rank: usize,
    /// So many components come before all others, by one more unknown.
    raised: usize,
}

impl FreeModule {
    pub fn new(scalars: Ring, rank: usize) -> FreeModule {
        let markers = [scalars.next_var(), scalars.next_var() + 1];
        FreeModule { scalars, ring: scalars.below(Order::Lex, &markers), markers, rank, raised: 0 }
    }

    /// Term over position, within the first `raised` components and within the rest. Such bases are far smaller.
    pub fn by_terms(scalars: Ring, rank: usize, raised: usize) -> FreeModule {
        let FreeModule { markers, .. } = FreeModule::new(scalars, rank);
        let blocks = [&[(Order::Lex, vec![markers[1] + 1])], &scalars.blocks[..], &[(Order::Lex, markers.to_vec())]];
        FreeModule { scalars, ring: Ring::weighted(blocks.concat(), &scalars.weights), markers, rank, raised }
    }

    /// The vector with these entries from component `first` on, and zero elsewhere.
    pub fn vector<'a>(&self, first: usize, entries: impl IntoIterator<Item = &'a Poly>) -> Poly {
        let mut vector = Poly::zero(self.ring);
        for (component, entry) in (first..).zip(entries) {
            let marked = entry.map_exponents(self.ring, |monomial, var| match var {
                _ if var == self.markers[0] => (self.rank - component) as u32,
                _ if var == self.markers[1] => component as u32,
                _ if var > self.markers[1] => u32::from(component < self.raised),
                _ => entry.ring().exponent(monomial, var),
            });
            match self.raised {
                0 => marked.terms().for_each(|(monomial, c)| vector.push(monomial, c.clone())),
                _ => vector = &vector + &marked,
            }
        }
        vector
    }

    pub fn entries(&self, vector: &Poly) -> Vec<Poly> {
        let mut entries = vec![Poly::zero(self.scalars); self.rank];
        for (monomial, c) in vector.terms() {
            let own = self.scalars.pack(|var| self.ring.exponent(monomial, var));
            entries[self.ring.exponent(monomial, self.markers[1]) as usize].push(&own, c.clone());
        }
        entries
    }

    fn problem(&self, known: &[Poly], others: &[Poly], zeros: usize) -> Problem {
        let marker = self.markers[0];
        let wanted = (vec![marker], (self.rank - zeros) as u32);
        Problem { marker: Some(marker), wanted, ..Problem::from_basis(self.ring, known).and(others) }
    }

    fn last_entries(&self, vectors: &[Poly], zeros: usize) -> Vec<Vec<Poly>> {
        vectors.iter().map(|vector| self.entries(vector).split_off(zeros)).collect()
    }

    /// The reduced basis of the vectors whose first `zeros` entries vanish, without those entries.
    /// `known` is a Gröbner basis of what it spans.
    pub fn eliminate(&self, known: &[Poly], others: &[Poly], zeros: usize) -> Vec<Vec<Poly>> {
        self.last_entries(&self.problem(known, others, zeros).solve(), zeros)
    }

    /// The first such vectors that turn up beyond `known`, and those of `known`. Even an exact run does not verify them.
    pub fn glimpse(&self, known: &[Poly], others: &[Poly], zeros: usize) -> Vec<Vec<Poly>> {
        self.last_entries(&modular::basis(&Problem { is_brief: true, ..self.problem(known, others, zeros) }), zeros)
    }
}
