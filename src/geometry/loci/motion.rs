//! The curves that one family of figures traces, as one of its inputs changes.

use super::constants::Constants;
use super::elimination::{Candidate, candidates, unknowns};
use super::extent::{Filled, Proposal, Track};
use super::halves::Halves;
use super::landmarks::Landmarks;
use super::naming;
use super::places::Places;
use crate::algebra::poly::{Order, Poly, Ring, Var};
use crate::geometry::circuit::Circuit;
use crate::geometry::figures::{Checked, Effort, Example, Figures, SampleFigure, Trouble, Xy, all_vanish};
use crate::geometry::language::Term;
use crate::geometry::words::curves::{LINE_PAIR, by_degree, generic_name};
use crate::geometry::words::{Chart, section};

pub struct Curve {
    pub equation: String,
    pub name: Option<&'static str>,
    pub words: String,
    /// The same without any extent.
    pub(super) whole: String,
    pub figure: Example,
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
    constants: Constants,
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
        let over = |(constants, circuit): (Constants, Circuit)| {
            Motion::over(&circuit, candidates(&circuit, input, &constants), constants, figures, chart)
        };
        let (numbers, all) = (Constants::of(&circuit, false), Constants::of(&circuit, true));
        let has_more = all.0.vars().len() > numbers.0.vars().len();
        let plain = over(numbers)?.ok_or(Trouble::Disagreement)?;
        // Without all constants, an equation also has the curves of other figures, such as those of the excircles.
        let is_coarse = has_more && plain.traced.iter().any(|own| own.factors > 1);
        let finer = is_coarse.then(|| Effort::CURVE_FACTORS.run(|| over(all))).flatten().transpose()?.flatten();
        let mut motion = finer.unwrap_or(plain);
        while let Some(own) = Effort::CURVE_FACTORS.run(|| motion.halved()).transpose()?.flatten() {
            motion = own;
        }
        Ok(Some(motion))
    }

    /// With one more square root as a constant, if that splits a curve in two.
    fn halved(&self) -> Checked<Option<Self>> {
        let (plane, unknowns) = (plane_of(&self.circuit), unknowns(&self.circuit));
        let halves = |own: &Traced| (own.factors == 2).then(|| Halves::of(&own.candidate.curve, plane)).flatten();
        let is_still = |own: &Halves| {
            own.square.vars().iter().all(|&var| self.circuit.sources.get(var).is_none_or(|own| !own.is_moving))
        };
        let all: Vec<Option<Halves>> = self.traced.iter().map(|own| halves(own).filter(is_still)).collect();
        let Some(square) = all.iter().flatten().map(|own| &own.square).next() else { return Ok(None) };
        let (root, ring) = (unknowns.len(), Ring::grevlex(0..=unknowns.len()));
        let mut candidates = Vec::new();
        for (Traced { candidate, .. }, halves) in self.traced.iter().zip(&all) {
            let mut chain = candidate.chain.map(|own| own.to_ring(ring));
            let halves = halves.as_ref().filter(|own| own.square == *square);
            chain.0.extend(halves.map(|_| (root, &Poly::var(ring, root).pow(2) - &square.to_ring(ring))));
            let curves = halves.map_or(vec![candidate.curve.to_ring(ring)], |own| own.curves(ring, root, plane).into());
            candidates.extend(curves.into_iter().map(|curve| Candidate { curve, chain: chain.clone() }));
        }
        let mut circuit = self.circuit.with_root_of(square, &unknowns);
        circuit.theses.truncate(1);
        let own = Motion::over(&circuit, candidates, self.constants.with_root(root), self.figures, self.chart)?;
        let coarse = |own: &Motion| own.traced.iter().filter(|own| own.factors > 1).count();
        Ok(own.filter(|own| coarse(own) < coarse(self)))
    }

    /// `None` if an equation cannot be written down.
    fn over(
        circuit: &Circuit,
        candidates: Vec<Candidate>,
        constants: Constants,
        figures: &'a Figures,
        chart: &'a Chart,
    ) -> Checked<Option<Self>> {
        let plane = plane_of(circuit);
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
        Ok(Some(Motion { circuit: family.circuit().clone(), constants, chart, figures, traced }))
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
        let figure = self.chart.example(circuit, seen);
        if !is_whole {
            let words = naming::within(&curve, plane, &chain, *factors);
            return Ok(Curve { equation: equation.clone(), name, whole: words.clone(), words, figure });
        }
        let marks =
            Landmarks::new(circuit, self.figures, *thesis, &candidate.curve, Constants::further(circuit), name)?;
        let noun = name.map_or_else(|| by_degree(curve.degree_in(&plane)), str::to_owned);
        let whole = naming::whole(&curve, plane, &noun, &marks);
        let has_extent = curve.degree_in(&plane) <= 2 && name != Some(LINE_PAIR);
        let extent = || self.extent(&self.traced[index], &noun, &Places::new(circuit, &figure, &marks.still), arcs);
        let extent = has_extent.then(|| Effort::EXTENT.run(extent)).flatten().transpose()?.flatten();
        let is_restricted = curve.degree_in(&plane) > 2 && !circuit.guards.is_empty();
        let extent = extent.or(is_restricted.then(|| "all or part of {}".to_owned()));
        let words = extent.map_or(whole.clone(), |own| own.replace("{}", &whole));
        Ok(Curve { equation: equation.clone(), name, words, whole, figure })
    }

    /// Whether its ends are on the curve, and the tracer keeps to it wherever it moves along the curve.
    fn keeps_to(&self, traced: &Traced, proposal: &Proposal) -> Checked<bool> {
        let coordinates =
            proposal.ends.iter().flat_map(|end| ["x", "y"].map(|axis| Term::call(0, axis, vec![end.clone()])));
        let stated =
            self.circuit.stating(&proposal.statements).and_then(|own| own.probing_all(&Vec::from_iter(coordinates)));
        let Ok(stated) = stated else { return Ok(false) };
        let place = |end: &[_]| [&stated.input_values()[..], end, Constants::further(&stated)].concat();
        let places = Vec::from_iter(stated.probes().chunks(2).map(place));
        let mut family =
            self.figures.component(stated.claiming_at(&[vec![traced.candidate.curve.clone()]], &places))?;
        family.lacks(&|Circuit { theses, .. }, signs| {
            let holds = |own: &Vec<_>| all_vanish(own, signs);
            holds(&theses[traced.thesis])
                && !holds(&theses[0])
                && !theses[self.circuit.theses.len()..].iter().all(holds)
        })
    }

    /// In words, with `{}` for the whole curve. `None` if the path seems to fill that.
    fn extent(&self, traced: &Traced, noun: &str, places: &Places, arcs: &[Vec<Xy>]) -> Checked<Option<String>> {
        let (circuit, curve) = (&self.circuit, self.chart.converted(&traced.candidate.curve));
        let constants = traced.seen.shape(Circuit::CONSTANTS).map_or(&[][..], |own| &own.values);
        let values = [&self.chart.inputs(&traced.seen)[..], &[0.0; 2], constants].concat();
        let track = Track(section(&curve, plane_of(circuit), &values));
        let Some(filled) = track.filled(arcs, noun, places.reach) else { return Ok(None) };
        let has_letters = curve.vars().iter().any(|&var| var < circuit.sources.len());
        for proposal in track.proposals(&filled, noun, places, has_letters) {
            if self.keeps_to(traced, &proposal)? {
                return Ok(Some(proposal.words));
            }
        }
        let has_constants = circuit.inputs.len() > 1;
        let is_seen_whole = circuit.inputs.iter().filter(|&&input| circuit.sources[input].is_moving).count() == 1;
        Ok((is_seen_whole && !matches!(filled, Filled::Whole))
            .then(|| if has_constants { "all or part of {}" } else { "part of {}" }.to_owned()))
    }
}
