//! The path of a tracer and some positions of its figure, for a picture.

use super::constants::fixed_choices;
use crate::geometry::circuit::{Circuit, Plan, Shape};
use crate::geometry::figures::{Example, Nondegeneracy, SampleFigure, SamplePoint, Xy};
use crate::geometry::words::Chart;

const STEPS: usize = 240;
/// How often a step is halved where the path jumps or ends.
const HALVINGS: u32 = 9;
/// How much more often, to find where it ends.
const FINE_HALVINGS: u32 = 30;
/// How far the points go from one position to the next, as a share of the size of the figure.
const SPACING: f64 = 0.22;
const MAX_CHOICES: usize = 5;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sweep {
    /// Pieces of the path.
    pub arcs: Vec<Vec<Xy>>,
    /// The figure as it moves. The moving curve of an envelope is stressed.
    pub positions: Vec<Example>,
}

struct Sweeper<'a> {
    circuit: &'a Circuit,
    plan: Plan,
    chart: &'a Chart,
    nondegeneracy: &'a Nondegeneracy,
    seen: &'a SampleFigure,
    input: usize,
    /// The size of the figure.
    reach: f64,
}

fn gap(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).abs() + (a[1] - b[1]).abs()
}

impl Sweeper<'_> {
    /// The input goes through all numbers as `share` goes from −1 to 1.
    fn look(&self, choices: &[u8], share: f64) -> Option<SampleFigure> {
        let mut inputs = self.seen.inputs.clone();
        inputs[self.input] = (share + 1e-4) / (1.0 - share * share + 1e-7);
        let sample = SamplePoint { choices: choices.to_vec(), bits: 0, ..self.seen.sample.moved(&inputs) };
        Some(sample.look(self.circuit, &self.plan, true))
            .filter(|seen| self.nondegeneracy.admits(self.circuit, &seen.signs))
    }

    fn place(&self, choices: &[u8], share: f64) -> Option<Xy> {
        Some(self.chart.place(self.look(choices, share)?.shape(Circuit::TRACER)?.values[..].try_into().ok()?))
    }

    /// Adds the path after `from`, up to `to`.
    fn follow(&self, choices: &[u8], [from, to]: [(f64, Option<Xy>); 2], halvings: u32, arcs: &mut Vec<Vec<Xy>>) {
        let gap = from.1.zip(to.1).map(|(a, b)| gap(a, b));
        let is_far = |place: Option<Xy>| place.is_none_or(|[x, y]| x.abs() + y.abs() > 40.0 * self.reach);
        let limit = if gap.is_none_or(|gap| gap > self.reach / 10.0) { 0 } else { FINE_HALVINGS };
        if gap.is_none_or(|gap| gap > self.reach / 40.0) && halvings > limit && !(is_far(from.1) && is_far(to.1)) {
            let middle = ((from.0 + to.0) / 2.0, self.place(choices, (from.0 + to.0) / 2.0));
            self.follow(choices, [from, middle], halvings - 1, arcs);
            return self.follow(choices, [middle, to], halvings - 1, arcs);
        }
        match arcs.last_mut().filter(|_| gap.is_some_and(|gap| gap <= self.reach / 10.0)) {
            Some(arc) => arc.extend(to.1),
            None => arcs.extend(to.1.map(|place| vec![place])),
        }
    }
}

impl Sweep {
    /// Through the figure `seen` as one input changes, for every choice that moves. `envelope` names a moving curve.
    pub fn new(
        circuit: &Circuit,
        chart: &Chart,
        nondegeneracy: &Nondegeneracy,
        seen: &SampleFigure,
        input: usize,
        envelope: Option<&str>,
    ) -> Sweep {
        let places = chart.example(circuit, seen).points.into_iter().flat_map(|(_, place)| place);
        let reach = places.fold(1e-9, |reach: f64, value| reach.max(value.abs()));
        let plan = Plan::whole(circuit).with_shapes(circuit);
        let sweeper = Sweeper { circuit, plan, chart, nondegeneracy, seen, input, reach };
        let shares = |count: usize| (0..=count).map(move |step| 2.0 * step as f64 / count as f64 - 1.0);
        let mut sweep = Sweep::default();
        // A root of higher degree has more than two values.
        let radix =
            circuit.ops.iter().filter(|op| op.choice().is_some()).map(|op| op.operands().len()).fold(2, usize::max);
        let fixed = fixed_choices(circuit);
        let varied: Vec<usize> = (0..seen.sample.choices.len()).filter(|own| !fixed.contains(own)).collect();
        for code in 0..radix.saturating_pow(varied.len() as u32).min(1 << MAX_CHOICES) {
            let mut choices = seen.sample.choices.clone();
            for (place, &choice) in varied.iter().enumerate() {
                choices[choice] = choices[choice] % 120 + (code / radix.saturating_pow(place as u32) % radix) as u8;
            }
            let ends: Vec<_> = shares(STEPS).map(|share| (share, sweeper.place(&choices, share))).collect();
            sweep.arcs.extend(ends[0].1.map(|place| vec![place]));
            ends.windows(2).for_each(|pair| {
                sweeper.follow(&choices, [pair[0], pair[1]], HALVINGS + FINE_HALVINGS, &mut sweep.arcs)
            });
            let mut last: Option<SampleFigure> = None;
            let mut is_far = |seen: &SampleFigure| {
                let moved =
                    |last: &SampleFigure| last.points.iter().zip(&seen.points).map(|(a, b)| gap(*a, *b)).sum::<f64>();
                let is_far = last.as_ref().is_none_or(|last| moved(last) > SPACING * reach);
                last = if is_far { Some(seen.clone()) } else { last.take() };
                is_far && seen.points.iter().all(|place| gap(*place, [0.0; 2]) < 8.0 * reach)
            };
            let shares = shares(STEPS).filter(|_| code == 0 || envelope.is_some() && code < 4);
            for mut own in shares.filter_map(|share| sweeper.look(&choices, share)).filter(|seen| is_far(seen)) {
                let moving = envelope.and_then(|name| own.shape(name)).cloned();
                own.shapes.extend(moving.map(|shape| Shape { is_stressed: true, ..shape }));
                sweep.positions.push(chart.example(circuit, &own));
            }
        }
        sweep.arcs.retain(|arc| arc.len() > 1);
        sweep
    }
}
