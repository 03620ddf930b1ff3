//! Faugère's F4 (1999) over several word-size primes at once, and its replay (Traverso 1988).
//!
//! A coefficient is an array with one lane for each prime. All lanes share the monomials, the
//! pairs and the matrices, so the symbolic work is done once.

mod echelon;
mod kernel;
mod outcome;
mod symbolic;
mod trace;

use super::hilbert::Series;
use super::pairs::Pairs;
use super::problem::{Problem, Selection};
use crate::algebra::poly::{Field, homogenizing_weights};
use crate::control::in_pool;
use echelon::{Matrix, Mode};
use kernel::Lanes;
pub use outcome::{Image, Setback};
use symbolic::{Multiple, Supports};
use trace::Trace;

/// After a matrix with more columns, the next one is likely to use several threads.
const SHARED_WIDTH: usize = 3000;

/// A reduced basis in ascending order, and the way to it.
pub struct Learnt<const L: usize> {
    /// The packed monomials of each element.
    pub supports: Vec<Vec<u64>>,
    pub image: Image<L>,
    pub trace: Trace,
}

pub fn learn<const L: usize>(problem: &Problem, fields: [Field; L]) -> Result<Learnt<L>, Setback> {
    let (ring, lanes) = (problem.ring, Lanes::new(fields));
    // Polynomials are numbered as they arise, inputs first; `basis` lists those that `pairs` knows.
    let mut coefficients = lanes.monic_images(&problem.generators).ok_or(Setback::Unlucky)?;
    let mut supports = Supports::new(ring, &problem.generators);
    let mut basis: Vec<usize> = (0..problem.known).collect();
    let grading =
        || (!ring.is_grevlex()).then(|| homogenizing_weights(ring, &problem.generators, &ring.vars)).flatten();
    let grading = problem.series.as_ref().map(|series| series.weights.clone()).or_else(grading);
    let mut pairs = Pairs::new(problem, problem.selection(), grading);
    let mut inputs: Vec<(u32, usize)> = Vec::new();
    for (index, generator) in problem.generators.iter().enumerate() {
        let sugar = pairs.sugar(generator);
        if index < problem.known {
            pairs.insert(generator.lead(), sugar, true);
        } else {
            inputs.push((sugar, index));
        }
    }
    let mut trace = Trace::default();
    let (mut last, mut width) = ((0, 0), 0);
    while let Some(mut degree) = pairs.least_degree().into_iter().chain(inputs.iter().map(|input| input.0)).min() {
        let (mut multiples, mut limit) = (Vec::<Multiple>::new(), usize::MAX);
        if let Some(whole) = &problem.series {
            let found = Series::new(ring, pairs.active().map(|element| pairs.lead(element)), &whole.weights);
            let Some((short, missing)) = found.shortfall(whole).filter(|(short, _)| *short <= problem.ceiling) else {
                break;
            };
            // Most pairs vanish, so only a few more are tried than there are elements to find.
            (degree, limit) = (short, missing.saturating_mul(2).max(if last.0 == short { 4 * last.1 } else { 4 }));
            last = (degree, limit);
            pairs.queue.retain(|pair| pair.degree >= degree);
            inputs.retain(|input| input.0 >= degree);
            if pairs.least_degree() != Some(degree) && inputs.iter().all(|input| input.0 != degree) {
                return Err(Setback::Unlucky);
            }
        }
        for pair in pairs.take_degree(degree, limit) {
            let lead = supports.intern(&pair.lcm);
            multiples.extend([pair.first, pair.second].map(|element| Multiple { lead, source: basis[element] }));
        }
        let loose: Vec<usize> = inputs.extract_if(.., |input| input.0 == degree).map(|input| input.1).collect();
        let step = || {
            let (matrix, monomials) =
                supports.matrix(multiples, &loose, &pairs, &basis, problem.sugar_ceiling(degree))?;
            let found = matrix.reduce(&lanes, &coefficients, Mode::Search).ok_or(Setback::Unlucky)?;
            Ok((matrix, monomials, found))
        };
        let (matrix, monomials, mut found) = if width > SHARED_WIDTH { in_pool(step) } else { step() }?;
        width = matrix.width;
        trace.record(matrix, &found, Mode::Echelon);
        let before = basis.len();
        // Greatest lead first, so that an element whose lead divides another's retires it.
        for row in found.drain(..) {
            basis.push(coefficients.len());
            coefficients.push(row.coefficients);
            supports.push(&row.columns, &monomials);
            pairs.insert(supports.lead(coefficients.len() - 1), degree, false);
        }
        supports.clear();
        let is_enough = |lead: &[u64]| ring.degree(lead) == 0 || problem.is_brief && problem.wants(lead);
        if basis[before..].last().is_some_and(|&last| is_enough(supports.lead(last))) {
            break;
        }
    }
    if let Some(extra) = problem.dropped {
        let mut sources: Vec<usize> = pairs.active().map(|element| basis[element]).collect();
        sources.iter().for_each(|&source| supports.forget(source, extra));
        sources.sort_by(|&a, &b| ring.compare(supports.lead(a), supports.lead(b)));
        (pairs, basis) = (Pairs::new(problem, Selection::Normal, None), Vec::new());
        for source in sources {
            if pairs.divisors(supports.lead(source)).next().is_none() {
                pairs.insert(supports.lead(source), 0, true);
                basis.push(source);
            }
        }
    }
    let mut wanted: Vec<usize> = pairs.active().map(|element| basis[element]).collect();
    wanted.retain(|&source| problem.wants(supports.lead(source)) && pairs.divisors(supports.lead(source)).count() == 1);
    wanted.sort_by(|&a, &b| ring.compare(supports.lead(a), supports.lead(b)));
    let mut minimal = problem.minimality_filter();
    wanted.retain(|&source| minimal(supports.lead(source)));
    let (matrix, monomials): (Matrix, _) = supports.matrix(Vec::new(), &wanted, &pairs, &basis, None)?;
    let reduced = matrix.reduce(&lanes, &coefficients, Mode::Tails).ok_or(Setback::Unlucky)?;
    trace.record(matrix, &reduced, Mode::Tails);
    let (supports, image) =
        reduced.into_iter().map(|row| (supports.packed(&row.columns, &monomials), row.coefficients)).unzip();
    Ok(Learnt { supports, image, trace })
}
