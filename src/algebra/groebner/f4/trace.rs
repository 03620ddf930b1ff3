//! The matrices of a finished run, without their vanishing rows, to repeat at other primes.

use super::echelon::{Matrix, Mode, Reduced};
use super::kernel::Lanes;
use super::outcome::Image;
use crate::algebra::groebner::problem::Problem;
use crate::algebra::poly::Field;

struct Step {
    matrix: Matrix,
    mode: Mode,
    /// The columns of each result.
    results: Vec<Vec<u32>>,
}

#[derive(Default)]
pub struct Trace(Vec<Step>);

impl Trace {
    pub(super) fn record<const L: usize>(&mut self, mut matrix: Matrix, results: &[Reduced<L>], mode: Mode) {
        let mut useful = vec![false; matrix.rows.len()];
        results.iter().for_each(|result| useful[result.origin] = true);
        let mut useful = useful.into_iter();
        matrix.rows.retain(|_| useful.next() == Some(true));
        let mut reached = vec![false; matrix.width];
        matrix.rows.iter().flat_map(|row| &row.columns).for_each(|&column| reached[column as usize] = true);
        matrix.pivots.sort_unstable_by_key(|row| row.columns[0]);
        matrix.pivots.retain(|row| {
            let needed = reached[row.columns[0] as usize];
            if needed {
                row.columns.iter().for_each(|&column| reached[column as usize] = true);
            }
            needed
        });
        matrix.rows.shrink_to_fit();
        matrix.pivots.shrink_to_fit();
        self.0.push(Step { matrix, mode, results: results.iter().map(|result| result.columns.clone()).collect() });
    }

    /// The basis modulo `fields`, unless some result has other terms than were recorded.
    pub fn replay<const L: usize>(&self, problem: &Problem, fields: [Field; L]) -> Option<Image<L>> {
        let lanes = Lanes::new(fields);
        let mut coefficients = lanes.monic_images(&problem.generators)?;
        for step in self.0.iter().filter(|step| !step.results.is_empty()) {
            let results = step.matrix.reduce(&lanes, &coefficients, step.mode)?;
            if !results.iter().map(|result| &result.columns).eq(&step.results) {
                return None;
            }
            coefficients.extend(results.into_iter().map(|result| result.coefficients));
        }
        Some(coefficients.split_off(coefficients.len() - self.0.last()?.results.len()))
    }
}
