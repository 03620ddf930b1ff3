//! A figure with a place for everything: what holds in it, and moving its points.

use super::fitting::{self, Choices, Places, Target};
use super::newton;
use super::tape::Tape;
use crate::algebra::real::distance;
use crate::geometry::circuit::{Circuit, Freedom, Ref, Shape, Spot, record_unframed};
use crate::geometry::figures::{Checked, Effort, Example, Figures, Xy};
use crate::geometry::language::{Construction, Step};

const TRIED_CHOICES: usize = 8;
const POLISH: f64 = 1e-6;
/// Points are one if they are nearer than this share of the figure. Newton's method is slow at a double zero.
const TOUCH: f64 = 1e-5;

pub struct Sketch {
    pub(super) tape: Tape,
    targets: Vec<Target>,
}

/// The places of a clear proper figure, if one is found quickly.
pub fn typical_places(construction: &Construction) -> Checked<Places> {
    let job = || {
        let mut figures = Figures::new(&Construction { theses: Vec::new(), ..construction.clone() })?;
        let Some(seen) = figures.typical()? else { return Ok(Places::new()) };
        let points = Example::new(figures.recorded(), &seen).points.into_iter().map(|(name, at)| (name, at.into()));
        let sources = figures.recorded().sources.iter().zip(&seen.inputs);
        let numbers = sources.filter(|(source, _)| source.freedom == Freedom::Number);
        Ok(points.chain(numbers.filter_map(|(source, value)| Some((source.name.clone()?, vec![*value])))).collect())
    };
    Effort::FIRST_DRAWING.run(job).unwrap_or_else(|| Ok(Places::new()))
}

impl Sketch {
    /// The figure nearest to `places` that satisfies the hypotheses, as far as one is found.
    pub fn new(construction: &Construction, places: &Places) -> Checked<Sketch> {
        Sketch::choosing(construction, places, &Choices::new())
    }

    /// The same, with `choices` wherever no place decides.
    pub fn choosing(construction: &Construction, places: &Places, choices: &Choices) -> Checked<Sketch> {
        let mut refuted = Vec::new();
        loop {
            let mut tape = Tape::new(record_unframed(construction, &refuted)?);
            let targets = fitting::fit(&mut tape, construction, places, choices);
            // A shortcut that suited another branch would put a point in the wrong place.
            let fails = |(_, value): &&(usize, Ref)| tape.value(*value).is_finite() && !tape.is_zero(*value);
            match tape.circuit.lemmas.iter().filter(fails).map(|(shortcut, _)| *shortcut).min() {
                Some(shortcut) => refuted.push(shortcut),
                None => {
                    let mut sketch = Sketch { tape, targets };
                    sketch.satisfy(&[], &sketch.circuit().inputs.clone());
                    return Ok(sketch);
                }
            }
        }
    }

    /// A copy to try moves on.
    pub(super) fn trial(&self) -> Sketch {
        Sketch { tape: self.tape.clone(), targets: Vec::new() }
    }

    pub fn circuit(&self) -> &Circuit {
        &self.tape.circuit
    }

    /// This figure, with each equation among its hypotheses as one more thesis.
    pub fn posing_hypotheses(&self) -> Sketch {
        let (mut tape, mut circuit) = (self.tape.clone(), self.circuit().clone());
        circuit.theses.extend(circuit.unsolved.drain(..).map(|own| vec![own]));
        tape.circuit = circuit.into();
        Sketch { tape, targets: Vec::new() }
    }

    /// The inputs of a point or number.
    pub fn inputs(&self, name: &str) -> Vec<usize> {
        let sources = &self.circuit().sources;
        (0..sources.len()).filter(|&input| sources[input].name.as_deref() == Some(name)).collect()
    }

    /// Changes `inputs` as little as it takes for the hypotheses and these theses to hold, or else not at all.
    pub fn satisfy(&mut self, theses: &[usize], inputs: &[usize]) -> bool {
        let circuit = self.circuit();
        let claimed = theses.iter().flat_map(|&thesis| &circuit.theses[thesis]);
        let values: Vec<Ref> = circuit.unsolved.iter().chain(claimed).copied().collect();
        newton::solve(&mut self.tape, &values, inputs)
    }

    /// The same for a condition under which the `claims` hold. Rounding may leave those just short of that, so they are
    /// met as well where that takes no visible move.
    pub fn meet(&mut self, [theses, claims]: [&[usize]; 2], inputs: &[usize]) -> bool {
        let is_met = self.satisfy(theses, inputs);
        let before = self.tape.inputs.clone();
        let is_polished = is_met && self.satisfy(&[theses, claims].concat(), inputs);
        if is_polished && before.iter().zip(&self.tape.inputs).any(|(a, b)| (a - b).abs() > POLISH * (1.0 + a.abs())) {
            self.tape.inputs = before;
            self.tape.run_all();
        }
        is_met
    }

    /// Takes a given point or a number as near to `place` as it can go. Others follow where a hypothesis makes them.
    pub fn drag(&mut self, name: &str, place: &[f64]) {
        let (before, own) = (self.tape.inputs.clone(), self.inputs(name));
        match self.targets.iter().find(|target| target.name == name && target.slide.is_some()) {
            Some(target) => target.approach(&mut self.tape, Some(place), &[]),
            None => own.iter().zip(place).for_each(|(&input, value)| self.tape.inputs[input] = *value),
        }
        self.tape.run_all();
        let all = self.circuit().inputs.clone();
        let later: Vec<usize> = all.iter().copied().filter(|input| own.last().is_some_and(|own| input > own)).collect();
        if ![later, own, all].iter().any(|inputs| self.satisfy(&[], inputs)) {
            self.tape.inputs = before;
            self.tape.run_all();
        }
    }

    /// `None` if one of them has no value.
    pub fn values(&self, values: &[Ref]) -> Option<Vec<f64>> {
        let rounded = |value: &Ref| if self.tape.is_zero(*value) { 0.0 } else { self.tape.value(*value) };
        values.iter().map(|value| Some(rounded(value)).filter(|own| own.is_finite())).collect()
    }

    pub fn shape(&self, shape: &Shape<Ref>) -> Option<Shape<f64>> {
        Some(Shape { kind: shape.kind, values: self.values(&shape.values)?, is_stressed: shape.is_stressed })
    }

    pub fn points(&self) -> impl Iterator<Item = (&String, Option<Xy>)> {
        let place = |coordinates: &[Ref; 2]| self.values(coordinates).map(|own| [own[0], own[1]]);
        self.circuit().spots.iter().filter_map(move |spot| Some((spot.name.as_ref()?, place(&spot.coordinates))))
    }

    /// What gives this figure again.
    pub fn places(&self) -> Places {
        let place = |target: &Target| Some((target.name.clone(), self.values(&target.values)?));
        self.targets.iter().filter_map(place).collect()
    }

    pub fn choices(&self) -> Choices {
        let taken = |target: &Target| target.choices.iter().map(|&own| self.tape.choices[own]).collect();
        self.targets.iter().filter(|own| !own.choices.is_empty()).map(|own| (own.name.clone(), taken(own))).collect()
    }

    /// Up to rounding. `None` without a thesis, or if one speaks of something that is not there.
    pub fn all_hold(&self, theses: &[usize]) -> Option<bool> {
        let values: Vec<Ref> = theses.iter().flat_map(|&thesis| &self.circuit().theses[thesis]).copied().collect();
        self.values(&values).filter(|_| !theses.is_empty()).map(|values| values.iter().all(|value| *value == 0.0))
    }

    /// Whether the theses hold whichever results the steps take, as far as they have one. `false` if that cannot be told.
    pub fn hold_for_all_choices(&self, theses: &[usize]) -> bool {
        let (circuit, mut trial) = (self.circuit(), self.trial());
        let holds = |branch: usize| {
            trial.tape.choices.iter_mut().enumerate().for_each(|(bit, own)| *own = branch >> bit & 1 == 1);
            trial.tape.run_all();
            let fails = |value: &Ref| trial.tape.value(*value).is_finite() && !trial.tape.is_zero(*value);
            !circuit.lemmas.iter().any(|own| fails(&own.1)) && trial.all_hold(theses) != Some(false)
        };
        circuit.unsolved.is_empty() && circuit.choices <= TRIED_CHOICES && (0..1 << circuit.choices).all(holds)
    }

    /// Whether every step has its result and every hypothesis holds.
    pub fn is_whole(&self) -> bool {
        let circuit = self.circuit();
        self.points().all(|(_, place)| place.is_some())
            && self.values(&circuit.roots).is_some()
            && circuit.unsolved.iter().chain(&circuit.guards).all(|value| self.tape.is_zero(*value))
            && !circuit.nonzero.iter().any(|value| self.tape.is_zero(*value))
    }

    /// Whether it is whole, and no free or sliding point has fallen on one that it avoids.
    pub fn is_proper(&self) -> bool {
        let spots = &self.circuit().spots;
        let places: Vec<Xy> = spots.iter().map(|spot| spot.coordinates.map(|own| self.tape.value(own))).collect();
        let given = || spots.iter().zip(&places).filter(|(spot, _)| spot.is_placed);
        let size = given().flat_map(|(_, a)| given().map(|(_, b)| distance(*a, *b))).fold(0.0, f64::max);
        let has_fallen = |(spot, place): (&Spot, &Xy)| {
            spot.is_given && spot.avoids.iter().any(|&other| distance(*place, places[other]) < TOUCH * size)
        };
        self.is_whole() && !given().any(has_fallen)
    }

    /// The offset of the first step of its construction that has no result here, or that is a hypothesis and fails.
    pub fn failing_step(&self, construction: &Construction, places: &Places) -> Option<usize> {
        let (steps, choices) = (&construction.steps[..], self.choices());
        let is_whole_with = |last: &usize| {
            let (parameters, variables) = (construction.parameters.clone(), construction.variables.clone());
            let start = Construction { steps: steps[..=*last].to_vec(), parameters, variables, ..Default::default() };
            // A hypothesis may speak of points that are still to come.
            Sketch::choosing(&start, places, &choices).map_or(true, |own| own.is_whole())
        };
        let count = (!self.is_whole()).then(|| Vec::from_iter(0..steps.len()).partition_point(is_whole_with))?;
        steps.get(count).map(|(Step::Define(_, term) | Step::Assume(term))| term.at)
    }

    /// Whether some of these inputs change one of the `values`.
    pub fn moves(&self, inputs: &[usize], values: &[Ref]) -> bool {
        !self.tape.affected(inputs, &[], values).is_empty()
    }

    /// The equations of these theses, without what only counts signs.
    pub fn equations(&self, theses: &[usize]) -> Vec<Ref> {
        let is_count = self.circuit().counts();
        theses.iter().flat_map(|&own| &self.circuit().theses[own]).copied().filter(|own| !is_count[own.node]).collect()
    }
}
