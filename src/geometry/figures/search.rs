//! Looking for real figures of each kind in a census.
//!
//! The best sample of each kind is kept and varied, the kinds that end early too, so that many
//! inequalities are met one after the other.

use std::collections::BTreeMap;

use super::census::Census;
use super::clarity::{clarity, size};
use super::sample::{Sample, Sighting, precisions};
use crate::construction::circuit::{End, Model, Plan, Trace};
use crate::control::random::Stream;
use crate::control::spent;

/// A real figure shows that a value is not zero, and the algebra says that it is.
#[derive(Debug)]
pub struct Disagreement;

pub struct Search {
    pub model: Model,
    pub plan: Plan,
    pub census: Census,
    /// A real figure of each kind that is certain to have one.
    pub found: BTreeMap<Trace, Sample>,
    best: BTreeMap<Trace, (Sample, f64)>,
    stream: Stream,
    bits: usize,
    /// How many samples this precision has, and has not, been enough for.
    sharp: usize,
    blurred: usize,
}

impl Search {
    pub fn new(model: Model, plan: Plan, census: Census) -> Search {
        let (found, best) = Default::default();
        Search { model, plan, census, found, best, stream: Stream(1), bits: 0, sharp: 0, blurred: 0 }
    }

    pub fn fresh(&mut self) -> Sample {
        Sample::fresh(&self.model, &mut self.stream, self.bits)
    }

    /// The real ways at the inputs of `sample`, at whatever precision that takes; see [`Sample::real_ways`].
    pub fn real_ways(&self, sample: &Sample, is_strict: &[bool]) -> Option<Vec<(Trace, Sample)>> {
        let at =
            |bits| Sample { bits, ..sample.clone() }.real_ways(&self.model, &self.plan, &self.census.tally, is_strict);
        precisions(sample.bits).take(4).find_map(at)
    }

    /// The sample, with a precision that settles it, if it is certain to be of this kind.
    fn confirmed(&self, sample: &Sample, trace: &Trace) -> Option<Sample> {
        if !self.census.could_mistake(trace) {
            return Some(sample.clone());
        }
        let real = self.real_ways(sample, &vec![true; self.model.ops.len()])?;
        let sharper = Sample { bits: real.first()?.1.bits, ..sample.clone() };
        (sharper.look(&self.model, &self.plan, false).trace == *trace).then_some(sharper)
    }

    /// Files a sample under its kind. Gives what it shows, unless its precision is too low for that.
    pub fn consider(&mut self, sample: Sample) -> Result<Option<Sighting>, Disagreement> {
        let seen = sample.look(&self.model, &self.plan, false);
        let (trace, is_complete) = (&seen.trace, seen.trace.end == End::Complete);
        if !self.census.tally.contains_key(trace) && !matches!(trace.end, End::Unreal(_)) {
            return if is_complete && !self.census.could_mistake(trace) { Err(Disagreement) } else { Ok(None) };
        }
        if is_complete && !self.found.contains_key(trace) {
            let Some(certain) = self.confirmed(&sample, trace) else { return Ok(None) };
            self.bits = if self.sharp == 0 { self.bits.max(certain.bits) } else { self.bits };
            self.found.insert(trace.clone(), certain);
        }
        let score = if is_complete { clarity(&self.model, &seen) } else { 0.0 };
        if self.best.get(trace).is_none_or(|(_, best)| score >= *best) {
            self.best.insert(trace.clone(), (sample, score));
        }
        Ok(Some(seen))
    }

    pub fn consider_fresh(&mut self) -> Result<Option<Sighting>, Disagreement> {
        let sample = self.fresh();
        self.consider(sample)
    }

    /// One more sample: a new one, or a variation on a kept one.
    pub fn step(&mut self) -> Result<Option<Sighting>, Disagreement> {
        let progress = |(trace, _): &(&Trace, _)| {
            if let End::Dead(node) | End::Unreal(node) = trace.end { node } else { usize::MAX }
        };
        let parent = match self.stream.word() % 4 {
            0 if self.found.is_empty() => self.best.iter().max_by_key(progress),
            1 => self.best.iter().nth(self.stream.word() as usize % self.best.len().max(1)),
            _ => None,
        };
        let sample = parent.map(|(_, (sample, _))| Sample { bits: self.bits, ..sample.varied(&mut self.stream) });
        let sample = sample.unwrap_or_else(|| self.fresh());
        let seen = self.consider(sample)?;
        match seen.as_ref().map(|seen| seen.trace.end) {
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
    pub fn look_for(&mut self, wanted: &[Trace], work: u64) -> Result<(), Disagreement> {
        let end = spent().saturating_add(work);
        while spent() < end && !wanted.iter().any(|trace| self.found.contains_key(trace)) {
            self.step()?;
        }
        Ok(())
    }

    pub fn score(&self, trace: &Trace) -> f64 {
        self.best.get(trace).map_or(0.0, |(_, score)| *score)
    }

    /// A variation on the best sample of a kind that was found.
    pub fn vary(&mut self, trace: &Trace) -> Result<Option<Sighting>, Disagreement> {
        let sample = self.best.get(trace).map_or(&self.found[trace], |(sample, _)| sample).varied(&mut self.stream);
        self.consider(Sample { bits: self.bits, ..sample })
    }

    /// A clear figure of a kind that was found, checked once more at a higher precision.
    pub fn figure(&mut self, trace: &Trace, work: u64) -> Result<Sighting, Disagreement> {
        let start = spent();
        for round in (0..).take_while(|_| spent() - start < work) {
            // A figure that is still hard to read gets the most time.
            match self.score(trace) {
                score if score > 0.8 || score > 0.03 && 6 * (spent() - start) > work => break,
                _ if round < 30 || round % 4 == 0 => self.step()?,
                _ => self.vary(trace)?,
            };
        }
        let clear = self.best.get(trace).and_then(|(sample, _)| self.confirmed(sample, trace));
        self.sharpened(clear.unwrap_or_else(|| self.found[trace].clone()), trace).ok_or(Disagreement)
    }

    /// With its shapes, and right to the last digit of a double.
    fn sharpened(&self, sample: Sample, trace: &Trace) -> Option<Sighting> {
        let plan = self.plan.with_shapes(&self.model);
        let look = |bits| Sample { bits, ..sample.clone() }.look(&self.model, &plan, true);
        let mut looks =
            precisions(sample.bits.max(1)).map(look).take_while(|seen| !matches!(seen.trace.end, End::Unreal(_)));
        looks.find(|seen| seen.trace == *trace && seen.error <= 1e-17 * size(&seen.points).max(1e-9))
    }

    /// Up to `count` figures of these kinds, as varied as come within `work`, and one of each that was found.
    pub fn examples(&mut self, kinds: &[Trace], count: usize, work: u64) -> Result<Vec<Sighting>, Disagreement> {
        let (mut samples, end) = (Vec::<(Sample, Trace)>::new(), spent() + work);
        let found: Vec<&Trace> = kinds.iter().filter(|trace| self.found.contains_key(trace)).collect();
        for round in (0..200 * count).take_while(|_| spent() < end && !found.is_empty()) {
            let is_rare = round > 10 * count && round % 2 == 0;
            let seen = if is_rare { self.vary(found[round / 2 % found.len()])? } else { self.consider_fresh()? };
            let is_clear =
                |seen: &Sighting| kinds.contains(&seen.trace) && (is_rare || clarity(&self.model, seen) > 1e-5);
            samples.extend(seen.filter(is_clear).map(|seen| (seen.sample, seen.trace)));
            if samples.len() >= count {
                break;
            }
        }
        for trace in kinds.iter().filter(|trace| self.found.contains_key(trace)) {
            if samples.iter().all(|(_, own)| own != trace) {
                samples.push((self.found[trace].clone(), trace.clone()));
            }
        }
        Ok(samples.into_iter().filter_map(|(sample, trace)| self.sharpened(sample, &trace)).collect())
    }
}
