//! One real figure of a model, in balls.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::census::Tally;
use crate::construction::circuit::{Balls, End, Model, Plan, Policy, Ref, Shape, Trace};
use crate::control::random::Stream;
use crate::real::{Ball, Fine, Rough};

pub type Xy = [f64; 2];

/// 0 stands for double precision.
const PRECISIONS: [usize; 7] = [0, 160, 512, 1280, 3072, 8192, 32768];

/// The precisions from `bits` on.
pub fn precisions(bits: usize) -> impl Iterator<Item = usize> {
    PRECISIONS.into_iter().filter(move |&own| own >= bits)
}

#[derive(Clone, Debug)]
pub struct Sample {
    pub inputs: Vec<BigRational>,
    pub choices: Vec<u8>,
    /// The precision to look at it with.
    pub bits: usize,
}

#[derive(Clone)]
pub struct Sighting {
    pub trace: Trace,
    /// The places of the spots, and the largest error in them. Empty unless the way is complete.
    pub points: Vec<Xy>,
    pub error: f64,
    /// How far the failing part of the thesis is from zero, in units of its rounding error.
    pub contrast: f64,
    /// These three are there only if the figure is to be drawn.
    pub shapes: Vec<Shape<f64>>,
    pub named: Vec<(String, Shape<f64>)>,
    pub inputs: Vec<f64>,
    pub sample: Sample,
}

impl Sighting {
    pub fn shape(&self, name: &str) -> Option<&Shape<f64>> {
        self.named.iter().find(|(own, _)| own == name).map(|(_, shape)| shape)
    }
}

pub fn uniform(stream: &mut Stream) -> f64 {
    (stream.word() >> 11) as f64 / (1u64 << 53) as f64
}

/// Around 0, with a deviation of about 0.7.
fn bell(stream: &mut Stream) -> f64 {
    1.4 * (uniform(stream) + uniform(stream) + uniform(stream) - 1.5)
}

fn magnitude(stream: &mut Stream, scales: &[f64]) -> f64 {
    scales[stream.word() as usize % scales.len()]
}

fn dyadic(value: f64) -> BigRational {
    const SCALE: i64 = 1 << 22;
    // With an odd numerator it is in lowest terms.
    BigRational::new_raw(((value * SCALE as f64) as i64 | 1).into(), SCALE.into())
}

impl Sample {
    pub fn fresh(model: &Model, stream: &mut Stream, bits: usize) -> Sample {
        let scales: &[f64] = if stream.word().is_multiple_of(4) { &[0.03, 0.2, 1.0, 1.0, 4.0, 30.0] } else { &[1.0] };
        let inputs =
            (0..model.sources.len()).map(|_| dyadic((0.3 + bell(stream)) * magnitude(stream, scales))).collect();
        Sample { inputs, choices: (0..model.choices).map(|_| stream.word() as u8).collect(), bits }
    }

    /// At these inputs, with the same choices.
    pub fn moved(&self, inputs: &[f64]) -> Sample {
        Sample {
            inputs: inputs.iter().map(|&value| BigRational::from_float(value).unwrap_or_default()).collect(),
            ..self.clone()
        }
    }

    /// With a choice changed, or some inputs moved.
    pub fn varied(&self, stream: &mut Stream) -> Sample {
        let mut next = self.clone();
        let changed = stream.word() as usize % (self.inputs.len() + self.choices.len()).max(1);
        if let Some(choice) = changed.checked_sub(self.inputs.len()).and_then(|index| next.choices.get_mut(index)) {
            *choice = choice.wrapping_add(1);
            return next;
        }
        let (step, moves_all) =
            (magnitude(stream, &[0.002, 0.05, 0.15, 0.15, 0.4, 1.0]), stream.word().is_multiple_of(2));
        for (_, input) in next.inputs.iter_mut().enumerate().filter(|(index, _)| moves_all || *index == changed) {
            let value = input.to_f64().unwrap_or_default();
            *input = dyadic(value + step * bell(stream) * (0.5 + value.abs()));
        }
        next
    }

    /// With `draws`, the plan must have the shapes.
    pub fn look(&self, model: &Model, plan: &Plan, draws: bool) -> Sighting {
        if self.bits == 0 {
            self.look_in::<Rough>(model, plan, draws)
        } else {
            self.look_in::<Fine>(model, plan, draws)
        }
    }

    fn look_in<B: Ball>(&self, model: &Model, plan: &Plan, draws: bool) -> Sighting {
        let trace = Trace { zeros: Vec::new(), end: End::Stuck, merged: Vec::new() };
        let ((points, shapes, named, inputs), sample) = (Default::default(), self.clone());
        let mut seen = Sighting { trace, points, error: 0.0, contrast: 0.0, shapes, named, inputs, sample };
        plan.walk(model, Balls::<B>::new(&self.inputs, self.bits, Policy::Real(&self.choices)), &mut |leaf| {
            if leaf.trace.end == End::Complete {
                let ball = |value: &Ref| leaf.value(*value).re.approximate();
                let place = |value: &Ref| if leaf.value(*value).may_be_zero() { 0.0 } else { ball(value).0 };
                seen.points = model.spots.iter().map(|spot| spot.coordinates.each_ref().map(place)).collect();
                seen.error = model
                    .spots
                    .iter()
                    .flat_map(|spot| &spot.coordinates)
                    .map(|value| ball(value).1)
                    .fold(0.0, f64::max);
                let failing = model.theses.iter().flatten().filter(|value| !leaf.trace.vanishes(value)).map(ball);
                seen.contrast =
                    failing.map(|(middle, radius)| middle.abs() / radius).reduce(f64::max).unwrap_or(f64::INFINITY);
                let drawn = |shape: &Shape<Ref>| Shape {
                    kind: shape.kind,
                    values: shape.values.iter().map(place).collect(),
                    is_stressed: shape.is_stressed,
                };
                if draws {
                    seen.shapes = model.shapes.iter().map(drawn).collect();
                    seen.named = model.named.iter().map(|(name, shape)| (name.clone(), drawn(shape))).collect();
                    seen.inputs = model.input_values().iter().map(place).collect();
                }
            }
            seen.trace = leaf.trace;
        });
        seen
    }

    /// The complete ways at these inputs that are real at the forks marked in `is_strict`, each with
    /// its choices. `None` unless the ways have the shares of `census`.
    ///
    /// Balls see every zero that is there, and a point has every generic zero. So equal shares
    /// show that no zero was seen but the generic ones.
    pub fn real_ways(
        &self,
        model: &Model,
        plan: &Plan,
        census: &Tally,
        is_strict: &[bool],
    ) -> Option<Vec<(Trace, Sample)>> {
        let (seen, real) = match self.bits {
            0 => self.all_ways::<Rough>(model, plan, is_strict),
            _ => self.all_ways::<Fine>(model, plan, is_strict),
        };
        (seen == *census).then_some(real)
    }

    fn all_ways<B: Ball>(&self, model: &Model, plan: &Plan, is_strict: &[bool]) -> (Tally, Vec<(Trace, Sample)>) {
        let (mut seen, mut real) = (Tally::new(), Vec::new());
        plan.walk(model, Balls::<B>::new(&self.inputs, self.bits, Policy::All(is_strict)), &mut |leaf| {
            if let (Some(made), End::Complete) = (&leaf.numbers.real_choices, leaf.trace.end) {
                let mut sample = self.clone();
                made.iter().for_each(|&(choice, index)| sample.choices[choice] = index);
                real.push((leaf.trace.clone(), sample));
            }
            *seen.entry(leaf.trace).or_default() += leaf.mass;
        });
        (seen, real)
    }
}
