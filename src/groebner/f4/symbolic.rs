//! Symbolic preprocessing: the rows and columns that a reduction will need.

use super::Setback;
use super::echelon::{Matrix, Row};
use crate::control::tick;
use crate::groebner::pairs::Pairs;
use crate::poly::{MonomialTable, Poly, Ring, Var};

const UNSEEN: u32 = u32::MAX;
const COVERED: u32 = u32::MAX - 1;

/// The multiple of a polynomial that has a given leading monomial.
#[derive(PartialEq, Eq, Clone, Copy)]
pub struct Multiple {
    pub lead: u32,
    pub source: usize,
}

/// The monomials of every polynomial of a run.
pub struct Supports {
    ring: Ring,
    table: MonomialTable,
    /// Packed rather than interned, so that forming a multiple reads memory in order.
    polys: Vec<Vec<u64>>,
    /// For each monomial of the matrix being built: a mark, and at the end its column.
    state: Vec<u32>,
}

impl Supports {
    pub fn new(ring: Ring, inputs: &[Poly]) -> Supports {
        let polys = inputs.iter().map(|poly| poly.packed().to_vec()).collect();
        Supports { ring, table: MonomialTable::new(ring, 80), polys, state: Vec::new() }
    }

    pub fn intern(&mut self, monomial: &[u64]) -> u32 {
        self.table.intern(monomial)
    }

    /// The monomials of `columns`, given the monomial of each column.
    pub fn packed(&self, columns: &[u32], monomials: &[u32]) -> Vec<u64> {
        let mut packed = Vec::with_capacity(columns.len() * self.ring.words);
        columns.iter().for_each(|&column| packed.extend_from_slice(self.table.get(monomials[column as usize])));
        packed
    }

    pub fn lead(&self, source: usize) -> &[u64] {
        &self.polys[source][..self.ring.words]
    }

    pub fn push(&mut self, columns: &[u32], monomials: &[u32]) {
        self.polys.push(self.packed(columns, monomials));
    }

    /// Puts 1 for an unknown that only makes a polynomial homogeneous, and comes last.
    pub fn forget(&mut self, source: usize, extra: Var) {
        let ring = self.ring;
        for monomial in self.polys[source].chunks_mut(ring.words) {
            monomial.copy_from_slice(&ring.pack(|var| if var == extra { 0 } else { ring.exponent(monomial, var) }));
        }
    }

    /// Forgets the monomials of the last matrix, which keeps the table in cache.
    pub fn clear(&mut self) {
        self.table.clear();
    }

    fn row(&mut self, Multiple { lead, source }: Multiple, shift: &mut [u64]) -> Row {
        self.ring.divide(shift, self.table.get(lead), self.lead(source));
        let mut columns = Vec::with_capacity(self.polys[source].len() / self.ring.words);
        tick(2 * columns.capacity() + 8);
        self.table.intern_products(shift, &self.polys[source], |id| columns.push(id));
        self.state.resize(self.table.len(), UNSEEN);
        Row { source, columns }
    }

    /// The matrix that reduces `multiples` and the polynomials `loose`, and the monomial of each
    /// column. Of the multiples with one lead, the shortest serves as the pivot. Fails if a row needs more sugar than `ceiling`.
    pub fn matrix(
        &mut self,
        mut multiples: Vec<Multiple>,
        loose: &[usize],
        pairs: &Pairs,
        basis: &[usize],
        ceiling: Option<u32>,
    ) -> Result<(Matrix, Vec<u32>), Setback> {
        multiples.sort_unstable_by_key(|multiple| (multiple.lead, self.polys[multiple.source].len(), multiple.source));
        multiples.dedup();
        let (mut pivots, mut rows, mut shift) = (Vec::new(), Vec::new(), self.ring.unit_monomial());
        self.state.clear();
        for multiple in multiples {
            let row = self.row(multiple, &mut shift);
            let covered = std::mem::replace(&mut self.state[multiple.lead as usize], COVERED) == COVERED;
            if covered { rows.push(row) } else { pivots.push(row) }
        }
        for &source in loose {
            let lead = self.table.intern(&self.polys[source][..self.ring.words]);
            rows.push(self.row(Multiple { lead, source }, &mut shift));
        }
        let reducers = pairs.ranked(|element| (pairs.excess(element), self.polys[basis[element]].len()));
        let mut next = 0;
        while next < self.table.len() {
            let lead = next as u32;
            if self.state[next] != COVERED {
                tick(2 + basis.len() / 16);
                if let Some(element) = reducers.first_divisor(self.table.get(lead)) {
                    if ceiling
                        .is_some_and(|ceiling| pairs.degree(self.table.get(lead)) + pairs.excess(element) > ceiling)
                    {
                        return Err(Setback::Diverges);
                    }
                    pivots.push(self.row(Multiple { lead, source: basis[element] }, &mut shift));
                }
            }
            next += 1;
        }
        let mut monomials: Vec<u32> = (0..self.table.len() as u32).collect();
        self.table.sort_descending(&mut monomials);
        monomials.iter().zip(0..).for_each(|(&id, column)| self.state[id as usize] = column);
        for row in pivots.iter_mut().chain(&mut rows) {
            tick(row.columns.len() / 4);
            row.columns.iter_mut().for_each(|entry| *entry = self.state[*entry as usize]);
        }
        Ok((Matrix { width: monomials.len(), pivots, rows }, monomials))
    }
}
