//! One real figure of a circuit, in balls.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::branch_table::Shares;
use super::question::all_vanish;
pub use crate::algebra::real::Xy;
use crate::algebra::real::{Ball, Fine, Rough};
use crate::control::random::Stream;
use crate::geometry::circuit::{Balls, Circuit, End, Plan, Policy, Ref, Shape, SignCondition};
use crate::geometry::language::{Misuse, Term};

/// 0 stands for double precision.
const PRECISIONS: [usize; 7] = [0, 160, 512, 1280, 3072, 8192, 32768];

/// The precisions from `bits` on.
pub fn precisions(bits: usize) -> impl Iterator<Item = usize> {
    PRECISIONS.into_iter().filter(move |&own| own >= bits)
}

#[derive(Clone, Debug)]
pub struct SamplePoint {
    pub inputs: Vec<BigRational>,
    pub choices: Vec<u8>,
    /// The precision to look at it with.
    pub bits: usize,
}

#[derive(Clone)]
pub struct SampleFigure {
    pub signs: SignCondition,
    /// The places of the spots, and the largest error in them. Empty unless the branch is complete.
    pub points: Vec<Xy>,
    pub error: f64,
    /// How far the failing part of the thesis is from zero, in units of its rounding error.
    pub contrast: f64,
    /// These three are there only if the figure is to be drawn.
    pub shapes: Vec<Shape<f64>>,
    pub named: Vec<(String, Shape<f64>)>,
    pub inputs: Vec<f64>,
    pub sample: SamplePoint,
}

impl SampleFigure {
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

impl SamplePoint {
    pub(super) fn fresh(circuit: &Circuit, stream: &mut Stream, bits: usize) -> SamplePoint {
        let scales: &[f64] = if stream.word().is_multiple_of(4) { &[0.03, 0.2, 1.0, 1.0, 4.0, 30.0] } else { &[1.0] };
        let inputs =
            (0..circuit.sources.len()).map(|_| dyadic((0.3 + bell(stream)) * magnitude(stream, scales))).collect();
        SamplePoint { inputs, choices: (0..circuit.choices).map(|_| stream.word() as u8).collect(), bits }
    }

    /// At these inputs, with the same choices.
    pub fn moved(&self, inputs: &[f64]) -> SamplePoint {
        let inputs = inputs.iter().map(|&value| BigRational::from_float(value).unwrap_or_default()).collect();
        SamplePoint { inputs, ..self.clone() }
    }

    /// With all inputs moved by about `step`, in some direction and in the opposite one.
    pub fn nudged(&self, step: f64, stream: &mut Stream) -> [SamplePoint; 2] {
        let moves: Vec<f64> = self.inputs.iter().map(|_| step * bell(stream)).collect();
        let values = || self.inputs.iter().map(|input| input.to_f64().unwrap_or_default()).zip(&moves);
        [1.0, -1.0]
            .map(|sign| self.moved(&Vec::from_iter(values().map(|(own, by)| own + sign * by * (1.0 + own.abs())))))
    }

    /// With one input multiplied by 2^`exponent`.
    pub fn scaled(&self, input: usize, exponent: i32) -> SamplePoint {
        let mut next = self.clone();
        next.inputs[input] *= BigRational::from_integer(2.into()).pow(exponent);
        next
    }

    /// With a choice changed, or some inputs moved.
    pub fn varied(&self, stream: &mut Stream) -> SamplePoint {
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
    pub fn look(&self, circuit: &Circuit, plan: &Plan, draws: bool) -> SampleFigure {
        if self.bits == 0 {
            self.look_in::<Rough>(circuit, plan, draws)
        } else {
            self.look_in::<Fine>(circuit, plan, draws)
        }
    }

    /// What is zero in this figure, and some of its values; `None` if there is no figure.
    pub fn balls(&self, circuit: &Circuit, plan: &Plan, values: &[Ref]) -> Option<(SignCondition, Vec<Fine>)> {
        let mut found = None;
        plan.walk(circuit, Balls::<Fine>::new(&self.inputs, self.bits, Policy::Real(&self.choices)), &mut |leaf| {
            if leaf.signs.end == End::Complete {
                found = Some((leaf.signs.clone(), values.iter().map(|value| leaf.value(*value).re).collect()));
            }
        });
        found
    }

    /// The same with the middles of the balls.
    pub fn values(&self, circuit: &Circuit, plan: &Plan, values: &[Ref]) -> Option<(SignCondition, Vec<BigRational>)> {
        let (signs, balls) = self.balls(circuit, plan, values)?;
        Some((signs, balls.iter().map(Fine::exactly).map(|[middle, _]| middle).collect()))
    }

    /// Whether each statement holds in this figure, seen with so many more bits. `None` if the figure is then lost.
    pub fn outcomes(&self, circuit: &Circuit, statements: &[Term], bits: usize) -> Result<Option<Vec<bool>>, Misuse> {
        let stated = circuit.stating(statements)?;
        let signs =
            SamplePoint { bits: self.bits + bits, ..self.clone() }.look(&stated, &Plan::whole(&stated), false).signs;
        let theses = stated.theses[circuit.theses.len()..].iter();
        Ok((signs.end == End::Complete).then(|| theses.map(|own| all_vanish(own, &signs)).collect()))
    }

    fn look_in<B: Ball>(&self, circuit: &Circuit, plan: &Plan, draws: bool) -> SampleFigure {
        let signs = SignCondition { zeros: Vec::new(), end: End::Stuck, merged: Vec::new() };
        let ((points, shapes, named, inputs), sample) = (Default::default(), self.clone());
        let mut seen = SampleFigure { signs, points, error: 0.0, contrast: 0.0, shapes, named, inputs, sample };
        plan.walk(circuit, Balls::<B>::new(&self.inputs, self.bits, Policy::Real(&self.choices)), &mut |leaf| {
            if leaf.signs.end == End::Complete {
                let ball = |value: &Ref| leaf.value(*value).re.approximate();
                let place = |value: &Ref| if leaf.value(*value).may_be_zero() { 0.0 } else { ball(value).0 };
                seen.points = circuit.spots.iter().map(|spot| spot.coordinates.each_ref().map(place)).collect();
                let coordinates = circuit.spots.iter().flat_map(|spot| &spot.coordinates);
                seen.error = coordinates.map(|value| ball(value).1).fold(0.0, f64::max);
                let failing = circuit.theses.iter().flatten().filter(|value| !leaf.signs.vanishes(value)).map(ball);
                seen.contrast =
                    failing.map(|(middle, radius)| middle.abs() / radius).reduce(f64::max).unwrap_or(f64::INFINITY);
                let drawn = |shape: &Shape<Ref>| Shape {
                    kind: shape.kind,
                    values: shape.values.iter().map(place).collect(),
                    is_stressed: shape.is_stressed,
                };
                if draws {
                    seen.shapes = circuit.shapes.iter().map(drawn).collect();
                    seen.named = circuit.named.iter().map(|(name, shape)| (name.clone(), drawn(shape))).collect();
                    seen.inputs = circuit.input_values().iter().map(place).collect();
                }
            }
            seen.signs = leaf.signs;
        });
        seen
    }

    /// The complete branches at these inputs that are real at the forks marked in `is_strict`, each with
    /// its choices. `None` unless the branches have the shares of `table`.
    ///
    /// Balls see every zero that is there, and a point has every generic zero. So equal shares
    /// show that no zero was seen but the generic ones.
    pub fn real_branches(
        &self,
        circuit: &Circuit,
        plan: &Plan,
        table: &Shares,
        is_strict: &[bool],
    ) -> Option<Vec<(SignCondition, SamplePoint)>> {
        let (seen, real) = match self.bits {
            0 => self.all_branches::<Rough>(circuit, plan, is_strict),
            _ => self.all_branches::<Fine>(circuit, plan, is_strict),
        };
        (seen == *table).then_some(real)
    }

    fn all_branches<B: Ball>(
        &self,
        circuit: &Circuit,
        plan: &Plan,
        is_strict: &[bool],
    ) -> (Shares, Vec<(SignCondition, SamplePoint)>) {
        let (mut seen, mut real) = (Shares::new(), Vec::new());
        plan.walk(circuit, Balls::<B>::new(&self.inputs, self.bits, Policy::All(is_strict)), &mut |leaf| {
            if let (Some(made), End::Complete) = (&leaf.numbers.real_choices, leaf.signs.end) {
                let mut sample = self.clone();
                made.iter().for_each(|&(choice, index)| sample.choices[choice] = index);
                real.push((leaf.signs.clone(), sample));
            }
            *seen.entry(leaf.signs).or_default() += leaf.share;
        });
        (seen, real)
    }
}
