//! Row reduction: sparse pivots against one dense row with delayed modular reduction.

use std::sync::{Mutex, PoisonError};

use super::kernel::Lanes;
use crate::control::{par_map, table_with_capacity, thread_count, tick};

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
/// With so many terms in the pivots, rows are worth reducing on several threads.
const SHARED_TERMS: usize = 1 << 17;
const ROWS_PER_THREAD: usize = 4;

struct Pivots<'a, const L: usize> {
    lanes: &'a Lanes<L>,
    matrix: &'a Matrix,
    coefficients: &'a [Vec<[u32; L]>],
    /// For each column, an index into the matrix's pivots followed by `found`.
    pivot_of: Vec<u32>,
    found: Vec<Reduced<L>>,
    /// Those that no thread is using.
    spaces: Mutex<Vec<Workspace<L>>>,
}

struct Workspace<const L: usize> {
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
        let mut pivots =
            Pivots { lanes, matrix: self, coefficients, pivot_of, found: Vec::new(), spaces: Mutex::default() };
        let is_large = self.pivots.iter().map(|row| row.columns.len()).sum::<usize>() > SHARED_TERMS;
        let is_shared = is_large && thread_count() > 1;
        if mode == Mode::Tails {
            return Some(pivots.reduce_rows(&Vec::from_iter(0..self.rows.len()), true, is_shared));
        }
        let at_once = if is_shared { ROWS_PER_THREAD * thread_count() } else { 1 };
        pivots.echelonize(mode == Mode::Search && lanes.assurance() >= 15, at_once)?;
        Some(pivots.back_substitute())
    }
}

impl<const L: usize> Pivots<'_, L> {
    fn with_space<T>(&self, job: impl FnOnce(&mut Workspace<L>) -> T) -> T {
        let spaces = || self.spaces.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = spaces().pop();
        let mut space = spare.unwrap_or_else(|| {
            let mut dense = table_with_capacity(self.matrix.width);
            dense.resize(self.matrix.width, [0; L]);
            Workspace { dense, columns: Vec::new(), values: Vec::new() }
        });
        let result = job(&mut space);
        spaces().push(space);
        result
    }

    /// With `in_groups`, a run of vanishing rows makes it try ever larger groups at once: if a
    /// random combination vanishes in every lane, so does each row of the group.
    fn echelonize(&mut self, in_groups: bool, at_once: usize) -> Option<()> {
        let (rows, trials) = (&self.matrix.rows, 60usize.div_ceil(self.lanes.assurance().max(1) as usize));
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_key(|&index| (u32::MAX - rows[index].columns[0], rows[index].columns.len()));
        let (mut rest, mut vanished) = (&order[..], 0);
        while !rest.is_empty() {
            let group = &rest[..rest.len().min(vanished / 2)];
            if in_groups && group.len() > 2 * trials {
                if (0..trials).all(|_| self.combination_vanishes(group)) {
                    (rest, vanished) = (&rest[group.len()..], vanished + group.len());
                } else {
                    vanished = group.len() / 2;
                }
                continue;
            }
            let (batch, known);
            ((batch, rest), known) = (rest.split_at(rest.len().min(at_once)), self.found.len());
            for mut reduced in self.reduce_rows(batch, false, at_once > 1) {
                if self.found.len() > known && !reduced.columns.is_empty() {
                    reduced = self.reduce_row(reduced.origin, &reduced.columns, &reduced.coefficients, false);
                }
                vanished += 1;
                if let Some(&lead) = reduced.columns.first() {
                    self.lanes.make_monic(&mut reduced.coefficients)?;
                    self.pivot_of[lead as usize] = (self.matrix.pivots.len() + self.found.len()) as u32;
                    self.found.push(reduced);
                    vanished /= 2;
                }
            }
        }
        Some(())
    }

    fn combination_vanishes(&self, group: &[usize]) -> bool {
        self.with_space(|space| {
            let (mut start, mut end) = (u32::MAX, 0);
            for row in group.iter().map(|&index| &self.matrix.rows[index]) {
                self.lanes.subtract(
                    &mut space.dense,
                    self.lanes.sample(),
                    &row.columns,
                    &self.coefficients[row.source],
                );
                (start, end) = (start.min(row.columns[0]), end.max(row.columns[row.columns.len() - 1]));
            }
            self.sweep(space, start as usize, end as usize);
            space.columns.is_empty()
        })
    }

    /// Each by itself.
    fn reduce_rows(&self, rows: &[usize], keep_lead: bool, is_shared: bool) -> Vec<Reduced<L>> {
        let reduce = |&index: &usize| {
            let row = &self.matrix.rows[index];
            self.reduce_row(index, &row.columns, &self.coefficients[row.source], keep_lead)
        };
        if is_shared { par_map(rows, reduce) } else { rows.iter().map(reduce).collect() }
    }

    fn reduce_row(&self, origin: usize, columns: &[u32], coefficients: &[[u32; L]], keep_lead: bool) -> Reduced<L> {
        let kept = usize::from(keep_lead);
        self.with_space(|space| {
            for (&column, coefficient) in columns.iter().zip(coefficients).skip(kept) {
                space.dense[column as usize] = coefficient.map(i64::from);
            }
            self.sweep(space, columns[0] as usize, columns[columns.len() - 1] as usize);
            let columns = [&columns[..kept], &space.columns].concat();
            Reduced { origin, columns, coefficients: [&coefficients[..kept], &space.values].concat() }
        })
    }

    /// Empties the dense row, which is zero outside `start..=end`, into `columns` and `values`.
    fn sweep(&self, space: &mut Workspace<L>, start: usize, mut end: usize) {
        space.columns.clear();
        space.values.clear();
        let mut column = start;
        let occupied = |entry: &[i64; L]| entry.iter().fold(0, |any, lane| any | lane) != 0;
        while let Some(gap) = space.dense[column..=end].iter().position(occupied) {
            column += gap;
            let value = self.lanes.reduce(std::mem::replace(&mut space.dense[column], [0; L]));
            if value == [0; L] {
                continue;
            }
            let pivot = self.pivot_of[column];
            if pivot == NO_PIVOT {
                space.columns.push(column as u32);
                space.values.push(value);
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
            self.lanes.subtract(&mut space.dense, value, &columns[1..], &coefficients[1..]);
            end = end.max(columns[columns.len() - 1] as usize);
        }
        tick((end - start) / 8);
    }

    fn back_substitute(mut self) -> Vec<Reduced<L>> {
        let mut order: Vec<usize> = (0..self.found.len()).collect();
        order.sort_unstable_by_key(|&index| u32::MAX - self.found[index].columns[0]);
        for index in order {
            let row = &self.found[index];
            if row.columns[1..].iter().any(|&column| self.pivot_of[column as usize] != NO_PIVOT) {
                self.found[index] = self.reduce_row(row.origin, &row.columns, &row.coefficients, true);
            }
        }
        self.found.sort_unstable_by_key(|row| row.columns[0]);
        self.found
    }
}
