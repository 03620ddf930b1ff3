//! Guessing conditions, for when the norm of a thesis is too large.
//!
//! One input of a figure is moved until the thesis changes its sign, or touches zero. The words for that figure are the guesses.

use super::sentences::Describer;
use crate::geometry::circuit::{Circuit, Plan, Shape, ShapeKind};
use crate::geometry::figures::{Guesses, Nondegeneracy, SampleFigure, SamplePoint};
use crate::geometry::language::{Construction, Term};

const STEPS: i32 = 24;
/// Doubles would place a double zero to only half their digits.
const FINE: usize = 160;
const HALVINGS: usize = 52;
const GUESSES_FOR_A_FIGURE: usize = 2;

pub struct Guesser<'a> {
    pub base: &'a Circuit,
    pub nondegeneracy: &'a Nondegeneracy,
    pub describer: &'a Describer<'a>,
    pub typical: &'a [SampleFigure],
}

/// A place between the two at which `value` changes its sign, or fades out as the figure ceases to exist.
fn zero_between(value: impl Fn(f64) -> Option<f64>, mut ends: [(f64, Option<f64>); 2]) -> Option<f64> {
    ends.sort_by_key(|(_, own)| own.is_none());
    let [(mut near, first), (mut far, last)] = ends;
    let first = first.filter(|first| last.is_none_or(|last| first * last < 0.0))?;
    for _ in 0..HALVINGS {
        let middle = (near + far) / 2.0;
        match value(middle) {
            Some(0.0) => return Some(middle),
            Some(own) if own * first > 0.0 => near = middle,
            _ => far = middle,
        }
    }
    (value(near)? / first < 1e-4).then_some(near)
}

/// The same where it only touches zero, by golden section.
fn dip_between(value: impl Fn(f64) -> Option<f64>, [mut outer, mut other]: [f64; 2]) -> Option<f64> {
    const SHARE: f64 = 0.381_966_011_250_105;
    let size = |at: f64| value(at).map(f64::abs);
    let mut inner = outer + SHARE * (other - outer);
    let (first, mut least) = (size(outer)?, size(inner)?);
    for round in 0..HALVINGS + 8 {
        let next = inner + SHARE * (other - inner);
        match size(next)? {
            own if own < least => (outer, inner, least) = (inner, next, own),
            _ => (outer, other) = (next, outer),
        }
        (round != 12 || least < 0.05 * first).then_some(())?;
    }
    Some(inner)
}

impl Guesses for Guesser<'_> {
    fn slices(&self, circuit: &Circuit) -> usize {
        if circuit.inputs == self.base.inputs { circuit.inputs.len() * self.typical.len() } else { 0 }
    }

    fn guesses(&self, slice: usize, place: usize) -> Vec<Term> {
        let (mut circuit, inputs) = (self.base.clone(), &self.base.inputs);
        let probe = Shape { kind: ShapeKind::Number, values: vec![circuit.theses.concat()[place]], is_stressed: false };
        circuit.named.push((Construction::PROBE.to_owned(), probe));
        let plan = Plan::whole(&circuit).with_shapes(&circuit);
        let (input, start) = (inputs[inputs.len() - 1 - slice % inputs.len()], &self.typical[slice / inputs.len()]);
        let look = |share: f64, bits: usize| {
            let mut inputs = start.inputs.clone();
            inputs[input] += share / (1.0 - share * share);
            let sample = SamplePoint { bits, ..start.sample.moved(&inputs) };
            Some(sample.look(&circuit, &plan, true)).filter(|seen| self.nondegeneracy.is_plain(&circuit, &seen.signs))
        };
        let value = |share: f64, bits: usize| Some(look(share, bits)?.shape(Construction::PROBE)?.values[0]);
        let shares = (-STEPS..=STEPS).map(|step| f64::from(step) / f64::from(STEPS + 1));
        let scan: Vec<(f64, Option<f64>)> = shares.map(|share| (share, value(share, 0))).collect();
        let crossings =
            scan.windows(2).filter_map(|ends| look(zero_between(|at| value(at, 0), [ends[0], ends[1]])?, 0));
        let scan: Vec<(f64, f64)> = scan.iter().filter_map(|&(share, own)| Some((share, own?))).collect();
        let is_dip = |run: &&[(f64, f64)]| run[0].1 / run[1].1 > 1.0 && run[2].1 / run[1].1 > 1.0;
        let dip = |run: &[(f64, f64)]| look(dip_between(|at| value(at, FINE), [run[0].0, run[2].0])?, FINE);
        let figures = crossings.chain(scan.windows(3).filter(is_dip).filter_map(dip));
        let cast = self.describer.cast;
        let sentences =
            |seen: SampleFigure| self.describer.sentences(&[&cast.snapshot(&circuit, &seen)], 1, &[], usize::MAX);
        let best = figures.flat_map(|seen| sentences(seen).into_iter().take(GUESSES_FOR_A_FIGURE));
        best.map(|own| own.term(cast)).collect()
    }
}
