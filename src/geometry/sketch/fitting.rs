//! Finding the inputs and choices that put each named object where it was drawn.

use std::f64::consts::PI;

use indexmap::IndexMap;
use itertools::Itertools;

use super::tape::Tape;
use crate::control::random::Stream;
use crate::geometry::circuit::{Freedom, Op, Ref, ShapeKind};
use crate::geometry::figures::Xy;
use crate::geometry::language::Construction;

const MAX_CHOICES: usize = 5;
const COARSE_STEPS: usize = 48;
/// How many of the best coarse places are refined, and in how many steps at most.
const DIPS: usize = 3;
const MAX_DESCENT: usize = 200;
/// What it costs to be off a segment or a ray, and to have no place at all.
const BREACH: f64 = 1e100;
const ABSENCE: f64 = 1e200;
const NEARLY_MET: f64 = 1e-6;

/// A named point, line or number.
pub struct Target {
    pub name: String,
    pub values: Vec<Ref>,
    pub slide: Option<usize>,
    /// The choices that nothing before it needs, and what its step requires.
    pub choices: Vec<usize>,
    guards: Vec<Ref>,
}

/// One of `count` slopes at equal angles. The odd offset keeps them off special places.
pub fn slope(step: f64, count: usize) -> f64 {
    (PI * ((step + 0.37) / count as f64 - 0.5)).tan()
}

fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// From a cost and its angle to the nearest minimum. A step that gains is tried again before it is shortened.
fn descend((mut least, mut angle): (f64, f64), mut cost: impl FnMut(f64) -> f64) -> (f64, f64) {
    let mut step = PI / COARSE_STEPS as f64 / 2.0;
    for _ in 0..MAX_DESCENT {
        let [before, after] = [angle - step, angle + step].map(|own| (cost(own), own));
        let is_bracketed = least <= before.0.min(after.0);
        // Near a smooth minimum the parabola through three values leads far closer.
        let leap = step * (before.0 - after.0) / (2.0 * (before.0 + after.0 - 2.0 * least));
        let is_smooth = leap.abs() < step && before.0.max(after.0) < BREACH;
        let vertex = is_smooth.then(|| (cost(angle + leap), angle + leap));
        for own in [before, after].into_iter().chain(vertex) {
            (least, angle) = if own.0 < least { own } else { (least, angle) };
        }
        step *= if !is_bracketed {
            1.5
        } else if is_smooth {
            1.0 / 32.0
        } else {
            0.5
        };
        if step < 1e-16 {
            break;
        }
    }
    (least, angle)
}

impl Target {
    /// How far it is from `place`, or without one how badly it stands among the `others`.
    fn cost(&self, tape: &Tape, place: Option<&[f64]>, others: &[Xy]) -> f64 {
        let own: smallvec::SmallVec<[f64; 3]> = self.values.iter().map(|value| tape.value(*value)).collect();
        let cost = match (place, &own[..]) {
            (Some(line @ [a, b, _]), [u, v, _]) => {
                let scale = (a.hypot(*b) / u.hypot(*v)).copysign(a * u + b * v);
                squared_distance(&[own[0] * scale, own[1] * scale, own[2] * scale], line)
            }
            (Some([x, y]), [a, b, c]) => (a * x + b * y + c).powi(2) / (a * a + b * b),
            (Some(place), _) => squared_distance(&own, place),
            (None, [_, _]) if !others.is_empty() => {
                let gaps = || others.iter().map(|other| squared_distance(&own, other));
                gaps().fold(0.0, f64::max) / gaps().fold(f64::MAX, f64::min).max(1e-30) + own[0] * 0.0
            }
            _ => own.iter().sum::<f64>() * 0.0,
        };
        let is_breached = self.guards.iter().any(|guard| tape.value(*guard).abs() > 0.1);
        if cost.is_finite() { cost + if is_breached { BREACH * (1.0 + cost) } else { 0.0 } } else { ABSENCE }
    }

    /// Sets its slide and its choices. These stay as they are unless others do better.
    pub fn approach(&self, tape: &mut Tape, place: Option<&[f64]>, others: &[Xy]) {
        let nodes = tape.affected(self.slide.as_slice(), &self.choices, &[&self.values[..], &self.guards].concat());
        let before = tape.choices.clone();
        let mut cost = |branch: usize, angle: f64| {
            for (bit, &choice) in self.choices.iter().enumerate() {
                tape.choices[choice] = before[choice] ^ (branch >> bit & 1 == 1);
            }
            self.slide.iter().for_each(|&slide| tape.inputs[slide] = angle.tan());
            tape.run(&nodes);
            self.cost(tape, place, others)
        };
        let (count, mut best) = (if self.slide.is_some() { COARSE_STEPS } else { 1 }, (f64::INFINITY, 0, 0.0));
        for branch in 0..1 << self.choices.len() {
            let coarse: Vec<(f64, f64)> =
                (0..count).map(|k| slope(k as f64, COARSE_STEPS).atan()).map(|own| (cost(branch, own), own)).collect();
            let is_dip = |k: &usize| [1, count - 1].iter().all(|step| coarse[*k].0 <= coarse[(k + step) % count].0);
            for start in (0..count).filter(is_dip).map(|k| coarse[k]).sorted_by(|a, b| a.0.total_cmp(&b.0)).take(DIPS) {
                let is_sought = count > 1 && place.is_some();
                let (least, angle) = if is_sought { descend(start, |angle| cost(branch, angle)) } else { start };
                best = if least < best.0 { (least, branch, angle) } else { best };
            }
        }
        cost(best.1, best.2);
    }
}

/// A free point without a place goes somewhere among those that have one.
fn set_free_inputs(tape: &mut Tape, places: &Places) {
    let points = || places.values().filter(|place| place.len() == 2);
    let range = |axis: usize| {
        let [low, high] =
            [f64::min, f64::max].map(|pick| points().map(|place| place[axis]).reduce(pick).unwrap_or(0.0));
        [(low + high) / 2.0, high - low]
    };
    let ranges = [range(0), range(1)];
    let size = Some(ranges[0][1].max(ranges[1][1])).filter(|&size| size > 0.0).unwrap_or(2.0);
    let mut stream = Stream(7);
    for (input, source) in tape.inputs.iter_mut().zip(&tape.circuit.sources) {
        let (place, share) = (source.name.as_ref().and_then(|name| places.get(name)), stream.word() % 1000);
        *input = match (source.freedom, place.map(Vec::as_slice)) {
            (Freedom::Coordinate(axis), Some(place @ [_, _])) => place[axis],
            (Freedom::Coordinate(axis), _) => ranges[axis][0] + size * (share as f64 / 1000.0 - 0.5),
            (Freedom::Number, Some([value])) => *value,
            _ => 0.2 + share as f64 / 1700.0,
        };
    }
}

/// What an object without a place leaves open, for a later one that has a place to settle.
#[derive(Default)]
struct Loose {
    inputs: Vec<usize>,
    choices: Vec<usize>,
    guards: Vec<Ref>,
}

impl Loose {
    /// `target`, with what it depends on of this. That is then no longer loose.
    fn hand_to(&mut self, target: &Target, tape: &Tape) -> Option<Target> {
        let matters = |inputs: &[usize], choices: &[usize]| !tape.affected(inputs, choices, &target.values).is_empty();
        let slide = target.slide.or_else(|| self.inputs.extract_if(.., |own| matters(&[*own], &[])).last());
        let choices = self.choices.extract_if(.., |own| matters(&[], &[*own]));
        let choices: Vec<usize> = target.choices.iter().copied().chain(choices).take(MAX_CHOICES).collect();
        let (name, values, guards) =
            (target.name.clone(), target.values.clone(), [&self.guards[..], &target.guards].concat());
        (slide != target.slide || choices != target.choices).then_some(Target { name, values, slide, choices, guards })
    }

    /// Takes other choices if the hypotheses then hold.
    fn meet_hypotheses(&self, tape: &mut Tape) {
        let (unsolved, before) = (tape.circuit.unsolved.clone(), tape.choices.clone());
        let choices = self.choices.iter().filter(|own| !tape.affected(&[], &[**own], &unsolved).is_empty());
        let choices: Vec<usize> = choices.copied().take(MAX_CHOICES).collect();
        let nodes = tape.affected(&[], &choices, &unsolved);
        let is_met = (0..1usize << choices.len()).any(|branch| {
            choices
                .iter()
                .enumerate()
                .for_each(|(bit, &own)| tape.choices[own] = before[own] ^ (branch >> bit & 1 == 1));
            tape.run(&nodes);
            unsolved.iter().all(|value| tape.value(*value).abs() < NEARLY_MET)
        });
        if !is_met {
            tape.choices = before;
        }
        tape.run_all();
    }
}

/// Goes through the named objects in their order, and leaves the tape run.
pub fn fit(tape: &mut Tape, construction: &Construction, places: &Places, kept: &Choices) -> Vec<Target> {
    set_free_inputs(tape, places);
    let circuit = tape.circuit.clone();
    let (mut targets, mut others, mut guards_before) = (Vec::new(), Vec::<Xy>::new(), 0);
    let mut loose = Loose::default();
    let mut is_done = vec![false; circuit.ops.len()];
    for name in construction.names() {
        let input =
            |freedom| circuit.sources.iter().position(|own| own.freedom == freedom && own.name.as_ref() == Some(name));
        let spot = circuit.spots.iter().find(|spot| spot.name.as_ref() == Some(name));
        let values = match (spot, circuit.shape(name), input(Freedom::Number)) {
            (Some(spot), ..) => spot.coordinates.to_vec(),
            (_, Some(shape), _) if shape.kind == ShapeKind::Line => shape.values.clone(),
            (.., Some(number)) => vec![circuit.sources[number].value],
            _ => continue,
        };
        let slide = input(Freedom::Slide);
        let guards = spot
            .map_or(&[][..], |spot| &circuit.guards[std::mem::replace(&mut guards_before, spot.guards)..spot.guards]);
        let needed = circuit.cone(values.iter().chain(guards).map(|value| value.node), |node| is_done[node]);
        let fresh: Vec<usize> = (0..needed.len()).filter(|&node| needed[node] && !is_done[node]).collect();
        fresh.iter().for_each(|&node| is_done[node] = true);
        let choices: Vec<usize> =
            fresh.iter().map(|&node| &circuit.ops[node]).filter_map(Op::choice).take(MAX_CHOICES).collect();
        let kept = kept.get(name).filter(|own| own.len() == choices.len());
        kept.into_iter().flatten().zip(&choices).for_each(|(is_negative, &own)| tape.choices[own] = *is_negative);
        tape.run(&fresh);
        let target = Target { name: name.clone(), values, slide, choices, guards: guards.to_vec() };
        let fits = |place: &&[f64]| place.len() == target.values.len() || place.len() == 2 && target.values.len() == 3;
        let place = places.get(name).map(Vec::as_slice).filter(fits);
        let is_settled = place.is_none() && slide.is_none() && kept.is_some();
        if let Some(wider) = place.and_then(|_| loose.hand_to(&target, tape)) {
            wider.approach(tape, place, &others);
            tape.run_all();
        } else if !is_settled && (slide.is_some() || !target.choices.is_empty()) {
            target.approach(tape, place, &others);
        }
        if place.is_none() && !is_settled {
            loose.inputs.extend(slide.or(input(Freedom::Number)));
            loose.choices.extend(&target.choices);
            loose.guards.extend(guards);
        }
        others.extend(spot.map(|spot| spot.coordinates.map(|own| tape.value(own))).filter(|own| own[0].is_finite()));
        targets.push(target);
    }
    tape.run_all();
    loose.meet_hypotheses(tape);
    targets
}

/// By name: the coordinates of a point, the coefficients of a line or a point near it, or the value of a number.
pub type Places = IndexMap<String, Vec<f64>>;

/// By name: which of its results a step has taken. This outlasts figures in which it has none.
pub type Choices = IndexMap<String, Vec<bool>>;
