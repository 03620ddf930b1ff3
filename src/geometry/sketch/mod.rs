//! The one figure that somebody has drawn, in double precision: placing it, and moving its points.
//!
//! No verdict rests on this. A step without a result gives NaN, so the rest can still be drawn.

mod fitting;
mod newton;
mod tape;

use std::cell::Cell;

use indexmap::IndexMap;

use super::figures::{Example, Ground, Trouble, Xy};
use crate::construction::Construction;
use crate::construction::circuit::{Freedom, Model, Op, Ref, Shape, record_unframed};
use crate::control::with_budget;
use fitting::Target;
use tape::Tape;

/// By name: the coordinates of a point, the coefficients of a line, or the value of a number.
pub type Places = IndexMap<String, Vec<f64>>;

const TYPICAL_WORK: u64 = 60_000_000;
const TRACED_STEPS: usize = 720;
const TRACED_CHOICES: usize = 2;
/// Of the starts from which isolated places are sought, along each side of a square.
const STARTS: usize = 5;

/// How some theses stand at one place.
#[derive(Clone, Copy)]
pub struct Gauge {
    /// Of their first equation.
    pub value: f64,
    /// The product of the signs that they take, if they take any.
    pub parity: Option<f64>,
    pub are_signs_met: bool,
}

pub struct Sketch {
    tape: Tape,
    targets: Vec<Target>,
}

/// The places of a clear proper figure, if one is found quickly.
pub fn typical_places(construction: &Construction) -> Result<Places, Trouble> {
    let job = || {
        let mut ground = Ground::new(&Construction { theses: Vec::new(), ..construction.clone() })?;
        let Some(seen) = ground.typical()? else { return Ok(Places::new()) };
        let points = Example::new(&ground.recorded, &seen).points.into_iter().map(|(name, at)| (name, at.into()));
        let sources = ground.recorded.sources.iter().zip(&seen.inputs);
        let numbers = sources.filter(|(source, _)| source.freedom == Freedom::Number);
        Ok(points.chain(numbers.filter_map(|(source, value)| Some((source.name.clone()?, vec![*value])))).collect())
    };
    with_budget(TYPICAL_WORK, job).unwrap_or_else(|| Ok(Places::new()))
}

impl Sketch {
    /// The figure nearest to `places` that satisfies the hypotheses, as far as one is found.
    pub fn new(construction: &Construction, places: &Places) -> Result<Sketch, Trouble> {
        let mut tape = Tape::new(record_unframed(construction, &Cell::new(0))?);
        let targets = fitting::fit(&mut tape, construction, places);
        let mut sketch = Sketch { tape, targets };
        sketch.satisfy(&[], &sketch.model().inputs.clone());
        Ok(sketch)
    }

    pub fn model(&self) -> &Model {
        &self.tape.model
    }

    /// The inputs of a point or number.
    pub fn inputs(&self, name: &str) -> Vec<usize> {
        let sources = &self.model().sources;
        (0..sources.len()).filter(|&input| sources[input].name.as_deref() == Some(name)).collect()
    }

    /// Changes `inputs` as little as it takes for the hypotheses and these theses to hold, or else not at all.
    pub fn satisfy(&mut self, theses: &[usize], inputs: &[usize]) -> bool {
        let model = self.model();
        let claimed = theses.iter().flat_map(|&thesis| &model.theses[thesis]);
        let values: Vec<Ref> = model.unsolved.iter().chain(claimed).copied().collect();
        newton::solve(&mut self.tape, &values, inputs)
    }

    /// Takes a given point or a number as near to `place` as it can go. Others follow where a hypothesis makes them.
    pub fn drag(&mut self, name: &str, place: &[f64]) {
        let (before, own) = (self.tape.inputs.clone(), self.inputs(name));
        match self.targets.iter().find(|target| target.name == name && target.slide.is_some()) {
            Some(target) => target.approach(&mut self.tape, Some(place), &[]),
            None => own.iter().zip(place).for_each(|(&input, value)| self.tape.inputs[input] = *value),
        }
        self.tape.run_all();
        let all = self.model().inputs.clone();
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
        self.model().spots.iter().filter_map(move |spot| Some((spot.name.as_ref()?, place(&spot.coordinates))))
    }

    /// What gives this figure again.
    pub fn places(&self) -> Places {
        let place = |target: &Target| Some((target.name.clone(), self.values(&target.values)?));
        self.targets.iter().filter_map(place).collect()
    }

    /// Up to rounding. `None` without a thesis, or if one speaks of something that is not there.
    pub fn all_hold(&self, theses: &[usize]) -> Option<bool> {
        let values: Vec<Ref> = theses.iter().flat_map(|&thesis| &self.model().theses[thesis]).copied().collect();
        self.values(&values).filter(|_| !theses.is_empty()).map(|values| values.iter().all(|value| *value == 0.0))
    }

    /// Whether every step has its result and every hypothesis holds.
    pub fn is_whole(&self) -> bool {
        let model = self.model();
        self.points().all(|(_, place)| place.is_some())
            && model.unsolved.iter().chain(&model.guards).all(|value| self.tape.is_zero(*value))
            && !model.nonzero.iter().any(|value| self.tape.is_zero(*value))
    }

    /// The equations of these theses, without what only counts signs.
    pub fn equations(&self, theses: &[usize]) -> Vec<Ref> {
        let is_count = self.model().counts();
        theses.iter().flat_map(|&own| &self.model().theses[own]).copied().filter(|own| !is_count[own.node]).collect()
    }

    /// The theses as a function of the place of the free point with these inputs.
    pub fn field(&self, theses: &[usize], inputs: [usize; 2]) -> impl FnMut(Xy) -> Gauge + use<> {
        let (mut tape, equations) = (self.tape.clone(), self.equations(theses));
        let all: Vec<Ref> = theses.iter().flat_map(|&own| &self.model().theses[own]).copied().collect();
        let nodes = tape.affected(&inputs, &[], &all);
        let signs: Vec<usize> =
            nodes.iter().copied().filter(|&node| matches!(tape.model.ops[node], Op::Sign(_))).collect();
        move |place| {
            (tape.inputs[inputs[0]], tape.inputs[inputs[1]]) = (place[0], place[1]);
            tape.run(&nodes);
            Gauge {
                value: equations.first().map_or(f64::NAN, |first| tape.value(*first)),
                parity: (!signs.is_empty())
                    .then(|| signs.iter().map(|&node| tape.value(Ref::plain(node)).signum()).product()),
                are_signs_met: all.iter().all(|own| equations.contains(own) || tape.is_zero(*own)),
            }
        }
    }

    /// Places of a given point at which these theses hold, sought from starts within `reach` of `centre`.
    pub fn solutions(&self, theses: &[usize], name: &str, centre: Xy, reach: f64) -> Vec<Xy> {
        let (inputs, mut found) = (self.inputs(name), Vec::<Xy>::new());
        for start in 0..STARTS * STARTS {
            let mut trial = Sketch { tape: self.tape.clone(), targets: Vec::new() };
            let share = |step: usize| (2.0 * step as f64 + 1.13) / STARTS as f64 - 1.0;
            let place = [centre[0] + reach * share(start % STARTS), centre[1] + reach * share(start / STARTS)];
            match inputs[..] {
                [x, y] => (trial.tape.inputs[x], trial.tape.inputs[y]) = (place[0], place[1]),
                [slide] => trial.tape.inputs[slide] = fitting::slope(start, STARTS * STARTS),
                _ => break,
            }
            trial.tape.run_all();
            let is_solved = trial.satisfy(theses, &inputs) && trial.is_whole();
            let place = trial.points().find(|(own, _)| is_solved && *own == name).and_then(|(_, place)| place);
            let is_new = |[x, y]: &Xy| found.iter().all(|[u, v]| (x - u).hypot(y - v) > 1e-4 * reach);
            found.extend(place.filter(is_new));
        }
        found
    }

    /// The values of a point or curve, as the last of `movers` that it depends on runs through all its places,
    /// for each way through the first choices.
    pub fn traced(&self, values: &[Ref], movers: Option<&[String]>) -> Vec<Option<Vec<f64>>> {
        let (model, mut trial) = (self.model(), Sketch { tape: self.tape.clone(), targets: Vec::new() });
        let moves = |input: &usize| {
            let source = &model.sources[*input];
            let is_named = movers.is_none_or(|all| source.name.as_ref().is_some_and(|name| all.contains(name)));
            let has_effect = !self.tape.affected(&[*input], &[], values).is_empty();
            is_named && has_effect && !matches!(source.freedom, Freedom::Coordinate(_))
        };
        let Some(input) = (0..model.sources.len()).rfind(moves) else { return Vec::new() };
        // Under a hypothesis the other sliding points follow, from where they are or from the other side.
        let is_following =
            |own: &usize| *own != input && model.sources[*own].freedom == Freedom::Slide && !model.unsolved.is_empty();
        let following: Vec<usize> = (0..model.sources.len()).filter(is_following).collect();
        let (moving, ends) = ([&following[..], &[input]].concat(), [values, &model.guards, &model.unsolved].concat());
        let nodes = self.tape.affected(&moving, &[], &ends);
        let choices: Vec<usize> =
            nodes.iter().filter_map(|&node| model.ops[node].choice()).take(TRACED_CHOICES).collect();
        let (steps, sides) = if following.is_empty() { (TRACED_STEPS, 1) } else { (TRACED_STEPS / 2, 2) };
        let (reach, mut found) = (
            following.iter().fold(1.0, |most, &own| self.tape.inputs[own].hypot(self.tape.inputs[input]).max(most)),
            Vec::new(),
        );
        for (way, side) in (0..1 << choices.len()).flat_map(|way| (0..sides).map(move |side| (way, side))) {
            choices.iter().enumerate().for_each(|(bit, &choice)| trial.tape.choices[choice] = way >> bit & 1 == 1);
            for step in 0..=steps {
                following.iter().for_each(|&own| trial.tape.inputs[own] = self.tape.inputs[own] * [1.0, -1.0][side]);
                trial.tape.inputs[input] = reach * fitting::slope(step, steps);
                trial.tape.run(&nodes);
                let is_proper = (model.unsolved.is_empty() || trial.satisfy(&[], &following))
                    && model.guards.iter().all(|guard| trial.tape.is_zero(*guard));
                found.push(trial.values(values).filter(|_| is_proper));
            }
            found.push(None);
        }
        found
    }
}
