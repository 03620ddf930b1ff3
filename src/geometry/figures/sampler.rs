//! Looking for real figures of each stratum in a branch table.
//!
//! The best sample of each stratum is kept and varied, the strata that end early too, so that many
//! inequalities are met one after the other.

use std::collections::BTreeMap;

use super::branch_table::BranchTable;
use super::clarity::{clarity, size};
use super::effort::Effort;
use super::question::{Checked, Trouble};
use super::sample::{SampleFigure, SamplePoint, precisions};
use crate::control::random::Stream;
use crate::control::spent;
use crate::geometry::circuit::{Circuit, End, Op, Plan, SignCondition};

const NUDGES: usize = 2;

pub struct Sampler {
    pub circuit: Circuit,
    pub plan: Plan,
    pub table: BranchTable,
    /// A real figure of each stratum that is certain to have one.
    pub found: BTreeMap<SignCondition, SamplePoint>,
    best: BTreeMap<SignCondition, (SamplePoint, f64)>,
    stream: Stream,
    bits: usize,
    /// How many samples this precision has, and has not, been enough for.
    sharp: usize,
    blurred: usize,
}

impl Sampler {
    pub fn new(circuit: Circuit, plan: Plan, table: BranchTable) -> Sampler {
        let (found, best) = Default::default();
        Sampler { circuit, plan, table, found, best, stream: Stream(1), bits: 0, sharp: 0, blurred: 0 }
    }

    pub fn fresh(&mut self) -> SamplePoint {
        SamplePoint::fresh(&self.circuit, &mut self.stream, self.bits)
    }

    /// The real branches at the inputs of `sample`, at whatever precision that takes; see [`SamplePoint::real_branches`].
    pub fn real_branches(&self, sample: &SamplePoint, is_strict: &[bool]) -> Option<Vec<(SignCondition, SamplePoint)>> {
        let mut sharper = precisions(sample.bits).take(4).map(|bits| SamplePoint { bits, ..sample.clone() });
        sharper.find_map(|own| own.real_branches(&self.circuit, &self.plan, &self.table.shares, is_strict))
    }

    /// The sample, with a precision that settles it, if it is certain to be of this stratum.
    fn confirmed(&self, sample: &SamplePoint, signs: &SignCondition) -> Option<SamplePoint> {
        if !self.table.could_mistake(signs) {
            return Some(sample.clone());
        }
        let real = self.real_branches(sample, &vec![true; self.circuit.ops.len()])?;
        let sharper = SamplePoint { bits: real.first()?.1.bits, ..sample.clone() };
        (sharper.look(&self.circuit, &self.plan, false).signs == *signs).then_some(sharper)
    }

    /// Files a sample under its stratum. Gives what it shows, unless its precision is too low for that.
    pub fn consider(&mut self, sample: SamplePoint) -> Checked<Option<SampleFigure>> {
        let seen = sample.look(&self.circuit, &self.plan, false);
        let (signs, is_complete) = (&seen.signs, seen.signs.end == End::Complete);
        if !self.table.shares.contains_key(signs) && !matches!(signs.end, End::Unreal(_)) {
            return if is_complete && !self.table.could_mistake(signs) { Err(Trouble::Disagreement) } else { Ok(None) };
        }
        if is_complete && !self.found.contains_key(signs) {
            let Some(certain) = self.confirmed(&sample, signs) else { return Ok(None) };
            self.bits = if self.sharp == 0 { self.bits.max(certain.bits) } else { self.bits };
            self.found.insert(signs.clone(), certain);
        }
        let score = if is_complete { clarity(&self.circuit, &seen) } else { 0.0 };
        if self.best.get(signs).is_none_or(|(_, best)| score >= *best) {
            self.best.insert(signs.clone(), (sample, score));
        }
        Ok(Some(seen))
    }

    pub fn consider_fresh(&mut self) -> Checked<Option<SampleFigure>> {
        let sample = self.fresh();
        self.consider(sample)
    }

    /// One more sample: a new one, or a variation on a kept one.
    pub fn step(&mut self) -> Checked<Option<SampleFigure>> {
        let progress = |(signs, _): &(&SignCondition, _)| {
            if let End::Dead(node) | End::Unreal(node) = signs.end { node } else { usize::MAX }
        };
        let parent = match self.stream.word() % 4 {
            0 if self.found.is_empty() => self.best.iter().max_by_key(progress),
            1 => self.best.iter().nth(self.stream.word() as usize % self.best.len().max(1)),
            _ => None,
        };
        let sample = parent.map(|(_, (sample, _))| SamplePoint { bits: self.bits, ..sample.varied(&mut self.stream) });
        let sample = sample.unwrap_or_else(|| self.fresh());
        let seen = self.consider(sample)?;
        match seen.as_ref().map(|seen| seen.signs.end) {
            Some(End::Complete) => self.sharp += 1,
            Some(_) => {}
            None => self.blurred += 1,
        }
        if self.blurred > 8 * self.sharp + if self.bits == 0 { 5 } else { 0 } {
            (self.bits, self.sharp, self.blurred) = (precisions(self.bits + 1).next().unwrap_or(self.bits), 0, 0);
        }
        Ok(seen)
    }

    /// Samples until one of `wanted` is found, or the work is spent.
    pub fn look_for(&mut self, wanted: &[SignCondition], work: u64) -> Checked<()> {
        let end = spent().saturating_add(work);
        while spent() < end && !wanted.iter().any(|signs| self.found.contains_key(signs)) {
            self.step()?;
        }
        Ok(())
    }

    pub fn score(&self, signs: &SignCondition) -> f64 {
        self.best.get(signs).map_or(0.0, |(_, score)| *score)
    }

    /// A variation on the best sample of a stratum that was found.
    pub fn vary(&mut self, signs: &SignCondition) -> Checked<Option<SampleFigure>> {
        let sample = self.best.get(signs).map_or(&self.found[signs], |(sample, _)| sample).varied(&mut self.stream);
        self.consider(SamplePoint { bits: self.bits, ..sample })
    }

    /// Beside very large or very small coordinates, an input of ordinary size gives a figure that nobody can read.
    fn rescale(&mut self, signs: &SignCondition) -> Checked<()> {
        let is_extreme =
            |op: &Op| matches!(op, Op::Constant(own) if own.numer().bits().abs_diff(own.denom().bits()) > 12);
        let inputs = if self.circuit.ops.iter().any(is_extreme) { self.circuit.inputs.clone() } else { Vec::new() };
        for input in inputs {
            let Some((start, _)) = self.best.get(signs).filter(|(_, score)| *score < 1e-3).cloned() else { break };
            for exponent in (-40..=40).map(|step| 3 * step) {
                self.consider(start.scaled(input, exponent))?;
            }
        }
        Ok(())
    }

    /// A clear figure of a stratum that was found, checked once more at a higher precision.
    pub fn figure(&mut self, signs: &SignCondition, Effort(work): Effort) -> Checked<SampleFigure> {
        let start = spent();
        for round in (0..).take_while(|_| spent() - start < work) {
            // A figure that is still hard to read gets the most time.
            match self.score(signs) {
                score if score > 0.8 || score > 0.03 && 6 * (spent() - start) > work => break,
                _ if round < 30 || round % 4 == 0 => self.step()?,
                _ => self.vary(signs)?,
            };
        }
        self.rescale(signs)?;
        let clear = self.best.get(signs).and_then(|(sample, _)| self.confirmed(sample, signs));
        self.sharpened(clear.unwrap_or_else(|| self.found[signs].clone()), signs).ok_or(Trouble::Disagreement)
    }

    /// The digits that a figure needs so that rounding keeps its stratum, if five are too few.
    pub fn digits(&self, seen: &SampleFigure) -> Option<i32> {
        let stratum = |sample: &SamplePoint| sample.look(&self.circuit, &self.plan, false).signs;
        let rough = SamplePoint { bits: 0, ..seen.sample.clone() };
        let (sample, mut stream) = (if stratum(&rough) == seen.signs { &rough } else { &seen.sample }, Stream(1));
        let mut is_enough = |digits: &i32| {
            let mut nudged = (0..NUDGES).flat_map(|_| sample.nudged(10f64.powi(2 - digits), &mut stream));
            nudged.all(|own| stratum(&own) == seen.signs)
        };
        Some((5..17).find(&mut is_enough).unwrap_or(17)).filter(|&digits| digits > 5)
    }

    /// With its shapes, and right to the last digit of a double.
    fn sharpened(&self, sample: SamplePoint, signs: &SignCondition) -> Option<SampleFigure> {
        let plan = self.plan.with_shapes(&self.circuit);
        let look = |bits| SamplePoint { bits, ..sample.clone() }.look(&self.circuit, &plan, true);
        // A root that is not real shows nothing once a small value has been taken for zero.
        let is_unreal =
            |seen: &SignCondition| matches!(seen.end, End::Unreal(_)) && signs.zeros.starts_with(&seen.zeros);
        let mut looks = precisions(sample.bits.max(1)).map(look).take_while(|seen| !is_unreal(&seen.signs));
        looks.find(|seen| seen.signs == *signs && seen.error <= 1e-17 * size(&seen.points).max(1e-9))
    }

    /// A sample of a stratum that was found, and up to `count` more that come within `work`.
    pub fn samples(&mut self, signs: &SignCondition, count: usize, work: u64) -> Checked<Vec<SamplePoint>> {
        let (mut samples, end) = (vec![self.found[signs].clone()], spent() + work);
        while samples.len() <= count && spent() < end {
            samples.extend(self.consider_fresh()?.filter(|seen| seen.signs == *signs).map(|seen| seen.sample));
        }
        Ok(samples)
    }

    /// Up to `count` figures of these strata, as varied as come within `work`, and one of each that was found.
    pub fn examples(
        &mut self,
        wanted: &[SignCondition],
        count: usize,
        Effort(work): Effort,
    ) -> Checked<Vec<SampleFigure>> {
        let (mut samples, end) = (Vec::<(SamplePoint, SignCondition)>::new(), spent() + work);
        let found: Vec<&SignCondition> = wanted.iter().filter(|signs| self.found.contains_key(signs)).collect();
        for round in (0..200 * count).take_while(|_| spent() < end && !found.is_empty()) {
            let is_rare = round > 10 * count && round % 2 == 0;
            let seen = if is_rare { self.vary(found[round / 2 % found.len()])? } else { self.consider_fresh()? };
            let is_clear =
                |seen: &SampleFigure| wanted.contains(&seen.signs) && (is_rare || clarity(&self.circuit, seen) > 1e-5);
            samples.extend(seen.filter(is_clear).map(|seen| (seen.sample, seen.signs)));
            if samples.len() >= count {
                break;
            }
        }
        for signs in wanted.iter().filter(|signs| self.found.contains_key(signs)) {
            if samples.iter().all(|(_, own)| own != signs) {
                samples.push((self.found[signs].clone(), signs.clone()));
            }
        }
        Ok(samples.into_iter().filter_map(|(sample, signs)| self.sharpened(sample, &signs)).collect())
    }
}
