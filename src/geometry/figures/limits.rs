//! Whether a special figure is a limit of the figures of a larger family.
//!
//! Its inputs are moved by 2^−160 in several directions, and brought back onto the hypotheses by Newton's method.
//! If a larger family has a real figure there that differs from it by less than 10^−11 of its size, it passes for a
//! limit. A limit lies inside some larger family or on a smooth piece of its boundary, so one of two opposite
//! directions leads there. The answer only chooses between `depends` and a verdict "apart from special cases".

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::family::Family;
use super::question::Test;
use super::sample::{SamplePoint, uniform};
use crate::algebra::real::dot;
use crate::control::random::Stream;
use crate::geometry::circuit::{Circuit, Op, Plan, Ref};

const STEP_BITS: usize = 160;
const BITS: usize = 1280;
const NEARNESS: f64 = 1e-11;
const DIRECTIONS: usize = 3;
const NEWTON_STEPS: usize = 10;
const MAX_BRANCHES: usize = 32;

fn scaled(value: f64, bits: usize) -> BigRational {
    BigRational::from_float(value).unwrap_or_default() / (BigInt::from(1) << bits)
}

/// The shortest step that makes these linear functions vanish, each given as its gradient and its value.
fn newton_step(rows: Vec<(Vec<f64>, f64)>, count: usize) -> Vec<f64> {
    let (mut basis, mut step) = (Vec::<Vec<f64>>::new(), vec![0.0; count]);
    for (mut gradient, value) in rows {
        let size = gradient.iter().fold(0.0, |most: f64, own| most.max(own.abs()));
        gradient.iter_mut().for_each(|own| *own /= size);
        let rest = value / size + dot(&gradient, &step);
        for known in &basis {
            let share = dot(known, &gradient);
            gradient.iter_mut().zip(known).for_each(|(own, known)| *own -= share * known);
        }
        let length = dot(&gradient, &gradient).sqrt();
        if length > 1e-9 {
            gradient.iter_mut().for_each(|own| *own /= length);
            step.iter_mut().zip(&gradient).for_each(|(own, along)| *own -= along * rest / length);
            basis.push(gradient);
        }
    }
    step
}

struct Probe<'a> {
    recorded: &'a Circuit,
    plan: Plan,
    /// For each input, whether the figure has it infinite. Its inverse is moved then.
    is_infinite: Vec<bool>,
}

impl Probe<'_> {
    fn sample(&self, place: &[BigRational], choices: &[u8]) -> SamplePoint {
        let input = |(value, &is_infinite): (&BigRational, &bool)| {
            if is_infinite && !value.is_zero() { value.recip() } else { value.clone() }
        };
        let inputs = place.iter().zip(&self.is_infinite).map(input).collect();
        SamplePoint { inputs, choices: choices.to_vec(), bits: BITS }
    }

    /// A place near this one at which the hypotheses hold, as far as Newton's method gets.
    fn projected(&self, mut place: Vec<BigRational>, choices: &[u8]) -> Vec<BigRational> {
        let values = |place: &[BigRational]| {
            Some(self.sample(place, choices).values(self.recorded, &self.plan, &self.recorded.unsolved)?.1)
        };
        let (nudge, unit) = (scaled(1.0, 2 * STEP_BITS), scaled(1.0, STEP_BITS));
        for _ in (0..NEWTON_STEPS).take_while(|_| !self.recorded.unsolved.is_empty()) {
            let Some(here) = values(&place) else { break };
            let mut rows: Vec<(Vec<f64>, f64)> =
                here.iter().map(|own| (Vec::new(), (own / &unit).to_f64().unwrap_or_default())).collect();
            for input in 0..place.len() {
                let mut moved = place.clone();
                moved[input] += &nudge;
                let Some(there) = values(&moved) else { return place };
                for ((gradient, _), (here, there)) in rows.iter_mut().zip(here.iter().zip(there)) {
                    gradient.push(((there - here) / &nudge).to_f64().unwrap_or_default());
                }
            }
            let step = newton_step(rows, place.len());
            place.iter_mut().zip(&step).for_each(|(own, step)| *own += scaled(*step, STEP_BITS));
            if dot(&step, &step) < 1e-150 {
                break;
            }
        }
        place
    }
}

/// The choices of a circuit that a figure does not fix, each with its number of values.
fn open_choices(circuit: &Circuit, fixed: &[usize]) -> Vec<(usize, usize)> {
    let open = circuit.ops.iter().filter_map(|op| Some((op.choice()?, op.operands().len().max(2))));
    open.filter(|(choice, _)| !fixed.contains(choice)).collect()
}

/// Those of the recorded choices that matter in a figure. One does not at a double root, or where a line meets a
/// conic once and the other point has gone to infinity.
fn fixed_choices(recorded: &Circuit, family: &Family, sample: &SamplePoint) -> Vec<usize> {
    let (circuit, plan) = (family.circuit(), family.sampler.plan.with_shapes(family.circuit()));
    let drawn = |sample: &SamplePoint| {
        let seen = sample.look(circuit, &plan, true);
        (seen.signs, seen.points, seen.shapes, seen.named)
    };
    let figure = drawn(sample);
    let matters = |choice: &usize| {
        let mut other = sample.clone();
        other.choices[*choice] = other.choices[*choice].wrapping_add(1);
        drawn(&other) != figure
    };
    let is_double = |op: &&Op| matches!(op, Op::Sqrt { radicand, .. } if figure.0.vanishes(radicand));
    let choices = circuit.ops.iter().filter(|op| !is_double(op)).filter_map(Op::choice);
    choices.filter(|&own| own < recorded.choices).filter(matters).collect()
}

fn with_choices(mut choices: Vec<u8>, count: usize, open: &[(usize, usize)], mut code: usize) -> Vec<u8> {
    choices.resize(count, 0);
    for &(choice, radix) in open {
        (choices[choice], code) = ((code % radix) as u8, code / radix);
    }
    choices
}

/// For a figure of the family `own`. Only those figures of `larger` count that `is_proper` takes.
pub fn is_limit(recorded: &Circuit, own: &Family, sample: &SamplePoint, larger: &[&Family], is_proper: Test) -> bool {
    let sample = SamplePoint { bits: sample.bits.max(BITS), ..sample.clone() };
    let look = |family: &Family, sample: &SamplePoint, values: &[Ref]| {
        sample.values(family.circuit(), &family.sampler.plan.with_shapes(family.circuit()), values)
    };
    let places = |family: &Family, sample: &SamplePoint| {
        let circuit = family.circuit();
        let values: Vec<Ref> =
            circuit.spots.iter().flat_map(|spot| spot.coordinates).chain(circuit.picked.clone()).collect();
        let (signs, values) = look(family, sample, &values)?;
        is_proper(circuit, &signs)
            .then(|| values.iter().map(|own| own.to_f64().unwrap_or(f64::NAN)).collect::<Vec<_>>())
    };
    let Some((_, start)) = look(own, &sample, &own.circuit().input_values()) else { return false };
    let all: Vec<Ref> =
        own.circuit().spots.iter().flat_map(|spot| spot.coordinates).chain(own.circuit().picked.clone()).collect();
    let target: Vec<f64> =
        look(own, &sample, &all).iter().flat_map(|own| &own.1).filter_map(ToPrimitive::to_f64).collect();
    let size = target.iter().fold(1e-30, |most: f64, own| most.max(own.abs()));
    let is_near = |places: Vec<f64>| places.iter().zip(&target).all(|(a, b)| (a - b).abs() <= NEARNESS * size);
    let is_infinite = own.circuit().sources.iter().map(|source| source.is_infinite).collect();
    let (probe, fixed) =
        (Probe { recorded, plan: Plan::whole(recorded), is_infinite }, fixed_choices(recorded, own, &sample));
    let has_neighbour = |place: &[BigRational]| {
        larger.iter().any(|family| {
            let open = open_choices(family.circuit(), &fixed);
            let branches = open.iter().fold(1, |branches: usize, (_, radix)| branches.saturating_mul(*radix));
            let choices = |code| with_choices(sample.choices.clone(), family.circuit().choices, &open, code);
            (0..branches.min(MAX_BRANCHES))
                .any(|code| places(family, &probe.sample(place, &choices(code))).is_some_and(is_near))
        })
    };
    let mut stream = Stream(1);
    (0..DIRECTIONS).any(|round| {
        let direction: Vec<f64> = start.iter().map(|_| uniform(&mut stream) - 0.5).collect();
        [1.0, -1.0].into_iter().any(|side| {
            let place: Vec<BigRational> =
                start.iter().zip(&direction).map(|(own, along)| own + scaled(side * along, STEP_BITS)).collect();
            let choices =
                with_choices(sample.choices.clone(), recorded.choices, &open_choices(recorded, &fixed), round);
            has_neighbour(&place) || !recorded.unsolved.is_empty() && has_neighbour(&probe.projected(place, &choices))
        })
    })
}
