//! The curves that one family of figures traces, as one of its inputs changes.

use super::constants::Constants;
use super::elimination::{Candidate, candidates, unknowns};
use super::landmarks::Landmarks;
use super::naming;
use crate::algebra::poly::{Order, Poly, Ring, Var};
use crate::geometry::circuit::Circuit;
use crate::geometry::figures::{Checked, Effort, Example, Figures, SampleFigure, Trouble, Xy, all_vanish};
use crate::geometry::words::Chart;
use crate::geometry::words::curves::{LINE_PAIR, by_degree, generic_name};

pub struct Curve {
    pub equation: String,
    pub name: Option<&'static str>,
    pub words: String,
    pub figure: Example,
}

impl Curve {
    pub(super) fn has_letter(&self, letter: &str) -> bool {
        self.equation.split(|c: char| !c.is_alphanumeric()).any(|own| own == letter)
    }
}

/// A candidate that real figures trace.
struct Traced {
    /// The number of the thesis that says that the tracer is on it.
    thesis: usize,
    candidate: Candidate,
    equation: String,
    /// Of how many curves it consists, given all roots.
    factors: u32,
    seen: SampleFigure,
}

pub struct Motion<'a> {
    /// Its first thesis is that the tracer stands still.
    circuit: Circuit,
    chart: &'a Chart,
    figures: &'a Figures,
    traced: Vec<Traced>,
}

fn plane_of(circuit: &Circuit) -> [Var; 2] {
    [0, 1].map(|axis| circuit.sources.len() + axis)
}

impl<'a> Motion<'a> {
    /// `None` if the tracer stands still in every real figure.
    pub fn new(
        base: &Circuit,
        subject: &str,
        input: usize,
        figures: &'a Figures,
        chart: &'a Chart,
    ) -> Checked<Option<Self>> {
        let Some(circuit) = base.following(subject, input) else { return Ok(None) };
        if !figures.component(circuit.clone())?.has(&|own, signs| !all_vanish(&own.theses[0], signs))? {
            return Ok(None);
        }
        let over = |(constants, circuit)| Motion::over(&circuit, &constants, input, figures, chart);
        let (numbers, all) = (Constants::of(&circuit, false), Constants::of(&circuit, true));
        let has_more = all.0.vars().len() > numbers.0.vars().len();
        let plain = over(numbers)?.ok_or(Trouble::Disagreement)?;
        // Without all constants, an equation also has the curves of other figures, such as those of the excircles.
        let is_coarse = has_more && plain.traced.iter().any(|own| own.factors > 1);
        let finer = is_coarse.then(|| Effort::CURVE_FACTORS.run(|| over(all))).flatten().transpose()?.flatten();
        Ok(finer.or(Some(plain)))
    }

    /// `None` if an equation cannot be written down.
    fn over(
        circuit: &Circuit,
        constants: &Constants,
        input: usize,
        figures: &'a Figures,
        chart: &'a Chart,
    ) -> Checked<Option<Self>> {
        let (candidates, plane) = (candidates(circuit, input, constants), plane_of(circuit));
        let claim = |own: &Candidate| own.chain.0.iter().map(|(_, own)| own).chain([&own.curve]).cloned().collect();
        let claims: Vec<Vec<Poly>> = candidates.iter().map(claim).collect();
        let mut family = figures.component(circuit.claiming(&claims, &unknowns(circuit)))?;
        let mut traced = Vec::new();
        for (candidate, thesis) in candidates.into_iter().zip(1..) {
            let seen = family.sample(&|Circuit { theses, .. }, signs| {
                !all_vanish(&theses[0], signs) && all_vanish(&theses[thesis], signs)
            })?;
            let Some(seen) = seen else { continue };
            // The powers of x and y lead.
            let ring = Ring::grevlex(candidate.curve.ring().complement(&plane)).below(Order::Grevlex, &plane);
            let shown = |poly: &Poly| chart.converted(poly).to_ring(ring).primitive();
            let equation = constants.written(&shown(&candidate.curve), &candidate.chain.map(shown), &chart.names);
            let Some(equation) = equation else { return Ok(None) };
            let factors = candidate.chain.absolute_factors(&candidate.curve, plane);
            traced.push(Traced { thesis, candidate, equation, factors, seen });
        }
        if traced.is_empty() {
            return Err(Trouble::Disagreement);
        }
        Ok(Some(Motion { circuit: family.circuit().clone(), chart, figures, traced }))
    }

    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    /// Drops each curve that moves with one of these inputs, and so sweeps a region. Returns whether none did.
    pub fn keep_curves(&mut self, inputs: &[usize]) -> bool {
        let count = self.traced.len();
        self.traced.retain(|own| inputs.iter().all(|&input| own.candidate.curve.degree_of(input) == 0));
        self.traced.len() == count
    }

    /// A figure for each curve.
    pub fn samples(&self) -> impl Iterator<Item = &SampleFigure> {
        self.traced.iter().map(|own| &own.seen)
    }

    /// `arcs` is the path of the tracer in the figure of this curve.
    pub fn curve(&self, index: usize, arcs: &[Vec<Xy>]) -> Checked<Curve> {
        let (Traced { thesis, candidate, equation, factors, seen }, circuit) = (&self.traced[index], &self.circuit);
        let (curve, plane) = (self.chart.converted(&candidate.curve), plane_of(circuit));
        let chain = candidate.chain.map(|own| self.chart.converted(own));
        let (name, is_whole) = match (*factors, curve.degree_in(&plane)) {
            (1, _) => (generic_name(&curve, plane, &chain), true),
            (2, 2) if naming::has_both_lines(arcs) => (Some(LINE_PAIR), true),
            _ => (None, false),
        };
        let words = if is_whole {
            let further = Constants::further(circuit);
            let marks = Landmarks::new(circuit, self.figures, *thesis, &candidate.curve, further, name)?;
            naming::whole(&curve, plane, &name.map_or_else(|| by_degree(curve.degree_in(&plane)), str::to_owned), marks)
        } else {
            naming::within(&curve, plane, &chain, *factors)
        };
        Ok(Curve { equation: equation.clone(), name, words, figure: self.chart.example(circuit, seen) })
    }
}
