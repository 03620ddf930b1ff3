//! Symbolic preprocessing: the rows and columns that a reduction will need.

use super::echelon::{Matrix, Row};
use super::outcome::Setback;
use crate::algebra::groebner::pairs::Pairs;
use crate::algebra::poly::{MAX_DEGREE, MonomialTable, Poly, Ring, Var};
use crate::control::{join, par_map, thread_count, tick};

const UNSEEN: u32 = u32::MAX;
const COVERED: u32 = u32::MAX - 1;
/// So many terms are looked up between two rounds of adding the new ones, and are worth a second thread.
const SHARED_TERMS: usize = 1 << 16;
/// So many monomials get their reducers at once.
const WAVE: usize = 4096;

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
        let field = self.ring.pack(|var| if var == extra { MAX_DEGREE } else { 0 });
        self.polys[source].iter_mut().zip(field.iter().cycle()).for_each(|(word, field)| *word &= !field);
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

    fn terms(&self, multiple: &Multiple) -> usize {
        self.polys[multiple.source].len() / self.ring.words
    }

    fn add_rows(&mut self, mut multiples: &[Multiple], rows: &mut Vec<Row>) {
        let mut shift = self.ring.unit_monomial();
        while !multiples.is_empty() {
            let mut terms = 0;
            let full = multiples.iter().position(|own| {
                terms += self.terms(own);
                terms >= SHARED_TERMS
            });
            let (batch, rest) = multiples.split_at(full.map_or(multiples.len(), |last| last + 1));
            match terms >= SHARED_TERMS / 4 && thread_count() > 1 {
                true => self.add_rows_in_parallel(batch, rows),
                false => rows.extend(batch.iter().map(|&multiple| self.row(multiple, &mut shift))),
            }
            multiples = rest;
        }
    }

    /// Most monomials are known already, and finding those changes nothing.
    fn add_rows_in_parallel(&mut self, multiples: &[Multiple], rows: &mut Vec<Row>) {
        let ring = self.ring;
        let look_up = |&Multiple { lead, source }: &Multiple| {
            let mut shift = ring.unit_monomial();
            ring.divide(&mut shift, self.table.get(lead), self.lead(source));
            let columns = self.table.find_products(&shift, &self.polys[source]);
            let absent: Vec<usize> = (0..columns.len()).filter(|&at| columns[at] == MonomialTable::ABSENT).collect();
            (Row { source, columns }, shift, absent)
        };
        let parts: Vec<&[Multiple]> = multiples.chunks(multiples.len().div_ceil(4 * thread_count())).collect();
        let (found, mut product) =
            (par_map(&parts, |part| part.iter().map(look_up).collect::<Vec<_>>()), ring.unit_monomial());
        for (mut row, shift, absent) in found.into_iter().flatten() {
            tick(2 * row.columns.len() + 8);
            for at in absent {
                ring.multiply(&mut product, &shift, &self.polys[row.source][at * ring.words..][..ring.words]);
                row.columns[at] = self.table.intern(&product);
            }
            rows.push(row);
        }
        self.state.resize(self.table.len(), UNSEEN);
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
        let mut all = Vec::with_capacity(multiples.len());
        self.add_rows(&multiples, &mut all);
        for (multiple, row) in multiples.iter().zip(all) {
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
            let end = self.table.len().min(next + WAVE);
            let leads: Vec<u32> = (next..end).filter(|&id| self.state[id] != COVERED).map(|id| id as u32).collect();
            tick(leads.len() * (2 + basis.len() / 16));
            let divided = |leads: &[u32]| -> Vec<(u32, usize)> {
                leads.iter().filter_map(|&lead| Some((lead, reducers.first_divisor(self.table.get(lead))?))).collect()
            };
            let (first, second) = match leads.split_at(leads.len() / 2) {
                (first, second) if leads.len() > WAVE / 4 => join(|| divided(first), || divided(second)),
                _ => (divided(&leads), Vec::new()),
            };
            multiples.clear();
            for (lead, element) in first.into_iter().chain(second) {
                if ceiling.is_some_and(|ceiling| pairs.degree(self.table.get(lead)) + pairs.excess(element) > ceiling) {
                    return Err(Setback::Diverges);
                }
                multiples.push(Multiple { lead, source: basis[element] });
            }
            self.add_rows(&multiples, &mut pivots);
            next = end;
        }
        let mut monomials: Vec<u32> = (0..self.table.len() as u32).collect();
        self.table.sort_descending(&mut monomials);
        monomials.iter().zip(0..).for_each(|(&id, column)| self.state[id as usize] = column);
        self.renumber(&mut pivots);
        self.renumber(&mut rows);
        Ok((Matrix { width: monomials.len(), pivots, rows }, monomials))
    }

    /// Turns the monomials of `rows` into columns.
    fn renumber(&self, rows: &mut [Row]) {
        let is_long = |rows: &[Row]| rows.iter().map(|row| row.columns.len()).sum::<usize>() > 4 * SHARED_TERMS;
        if rows.len() > 1 && is_long(rows) && thread_count() > 1 {
            let (first, second) = rows.split_at_mut(rows.len() / 2);
            join(|| self.renumber(first), || self.renumber(second));
            return;
        }
        for row in rows {
            tick(row.columns.len() / 4);
            row.columns.iter_mut().for_each(|entry| *entry = self.state[*entry as usize]);
        }
    }
}
