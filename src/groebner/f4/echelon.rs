//! Row reduction: sparse pivots against one dense row with delayed modular reduction.

use super::kernel::Lanes;
use crate::control::{table_with_capacity, tick};

/// A multiple of a polynomial, which shares that polynomial's coefficients.
pub struct Row {
    pub source: usize,
    /// Ascending; column 0 is the greatest monomial.
    pub columns: Vec<u32>,
}

pub struct Matrix {
    pub width: usize,
    /// Monic rows with distinct leading columns.
    pub pivots: Vec<Row>,
    pub rows: Vec<Row>,
}

/// A monic result, and the row that it came from.
pub struct Reduced<const L: usize> {
    pub origin: usize,
    pub columns: Vec<u32>,
    pub coefficients: Vec<[u32; L]>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// The reduced echelon form of the rows modulo the pivots, greatest lead first.
    Echelon,
    /// The same, for rows most of which may vanish.
    Search,
    /// Each row with its tail reduced by the pivots.
    Tails,
}

const NO_PIVOT: u32 = u32::MAX;

struct Workspace<'a, const L: usize> {
    lanes: &'a Lanes<L>,
    matrix: &'a Matrix,
    coefficients: &'a [Vec<[u32; L]>],
    /// For each column, an index into the matrix's pivots followed by `found`.
    pivot_of: Vec<u32>,
    found: Vec<Reduced<L>>,
    /// All zero between two reductions.
    dense: Vec<[i64; L]>,
    /// The row that is being reduced. Results are copied out, so that they have no spare room.
    columns: Vec<u32>,
    values: Vec<[u32; L]>,
}

impl Matrix {
    /// `None` if the lanes disagree about a leading column.
    pub fn reduce<const L: usize>(
        &self,
        lanes: &Lanes<L>,
        coefficients: &[Vec<[u32; L]>],
        mode: Mode,
    ) -> Option<Vec<Reduced<L>>> {
        let mut pivot_of = vec![NO_PIVOT; self.width];
        self.pivots.iter().zip(0..).for_each(|(row, index)| pivot_of[row.columns[0] as usize] = index);
        let mut dense = table_with_capacity(self.width);
        dense.resize(self.width, [0; L]);
        let mut space = Workspace {
            lanes,
            matrix: self,
            coefficients,
            pivot_of,
            found: Vec::new(),
            dense,
            columns: Vec::new(),
            values: Vec::new(),
        };
        if mode == Mode::Tails {
            let tail =
                |(index, row): (usize, &Row)| space.reduce_row(index, &row.columns, &coefficients[row.source], true);
            return Some(self.rows.iter().enumerate().map(tail).collect());
        }
        space.echelonize(mode == Mode::Search && lanes.assurance() >= 15)?;
        Some(space.back_substitute())
    }
}

impl<const L: usize> Workspace<'_, L> {
    /// With `in_groups`, a run of vanishing rows makes it try ever larger groups at once: if a
    /// random combination vanishes in every lane, so does each row of the group.
    fn echelonize(&mut self, in_groups: bool) -> Option<()> {
        let (rows, trials) = (&self.matrix.rows, 60usize.div_ceil(self.lanes.assurance().max(1) as usize));
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_key(|&index| (u32::MAX - rows[index].columns[0], rows[index].columns.len()));
        let (mut rest, mut vanished) = (&order[..], 0);
        while let Some(&index) = rest.first() {
            let group = &rest[..rest.len().min(vanished / 2)];
            if in_groups && group.len() > 2 * trials {
                if (0..trials).all(|_| self.combination_vanishes(group)) {
                    (rest, vanished) = (&rest[group.len()..], vanished + group.len());
                } else {
                    vanished = group.len() / 2;
                }
                continue;
            }
            let mut reduced =
                self.reduce_row(index, &rows[index].columns, &self.coefficients[rows[index].source], false);
            rest = &rest[1..];
            vanished += 1;
            if let Some(&lead) = reduced.columns.first() {
                self.lanes.make_monic(&mut reduced.coefficients)?;
                self.pivot_of[lead as usize] = (self.matrix.pivots.len() + self.found.len()) as u32;
                self.found.push(reduced);
                vanished /= 2;
            }
        }
        Some(())
    }

    fn combination_vanishes(&mut self, group: &[usize]) -> bool {
        let (mut start, mut end) = (u32::MAX, 0);
        for row in group.iter().map(|&index| &self.matrix.rows[index]) {
            self.lanes.subtract(&mut self.dense, self.lanes.sample(), &row.columns, &self.coefficients[row.source]);
            (start, end) = (start.min(row.columns[0]), end.max(row.columns[row.columns.len() - 1]));
        }
        self.sweep(start as usize, end as usize);
        self.columns.is_empty()
    }

    fn reduce_row(&mut self, origin: usize, columns: &[u32], coefficients: &[[u32; L]], keep_lead: bool) -> Reduced<L> {
        let kept = usize::from(keep_lead);
        for (&column, coefficient) in columns.iter().zip(coefficients).skip(kept) {
            self.dense[column as usize] = coefficient.map(i64::from);
        }
        self.sweep(columns[0] as usize, columns[columns.len() - 1] as usize);
        let columns = [&columns[..kept], &self.columns].concat();
        Reduced { origin, columns, coefficients: [&coefficients[..kept], &self.values].concat() }
    }

    /// Empties the dense row, which is zero outside `start..=end`, into `columns` and `values`.
    fn sweep(&mut self, start: usize, mut end: usize) {
        self.columns.clear();
        self.values.clear();
        let mut column = start;
        let occupied = |entry: &[i64; L]| entry.iter().fold(0, |any, lane| any | lane) != 0;
        while let Some(gap) = self.dense[column..=end].iter().position(occupied) {
            column += gap;
            let value = self.lanes.reduce(std::mem::replace(&mut self.dense[column], [0; L]));
            if value == [0; L] {
                continue;
            }
            let pivot = self.pivot_of[column];
            if pivot == NO_PIVOT {
                self.columns.push(column as u32);
                self.values.push(value);
                continue;
            }
            let (columns, coefficients) = match self.matrix.pivots.get(pivot as usize) {
                Some(row) => (&row.columns, &self.coefficients[row.source]),
                None => {
                    let row = &self.found[pivot as usize - self.matrix.pivots.len()];
                    (&row.columns, &row.coefficients)
                }
            };
            tick(2 + columns.len() / 4);
            self.lanes.subtract(&mut self.dense, value, &columns[1..], &coefficients[1..]);
            end = end.max(columns[columns.len() - 1] as usize);
        }
        tick((end - start) / 8);
    }

    fn back_substitute(mut self) -> Vec<Reduced<L>> {
        let mut order: Vec<usize> = (0..self.found.len()).collect();
        order.sort_unstable_by_key(|&index| u32::MAX - self.found[index].columns[0]);
        for index in order {
            if self.found[index].columns[1..].iter().any(|&column| self.pivot_of[column as usize] != NO_PIVOT) {
                let row = &mut self.found[index];
                let (origin, columns, coefficients) =
                    (row.origin, std::mem::take(&mut row.columns), std::mem::take(&mut row.coefficients));
                self.found[index] = self.reduce_row(origin, &columns, &coefficients, true);
            }
        }
        self.found.sort_unstable_by_key(|row| row.columns[0]);
        self.found
    }
}
