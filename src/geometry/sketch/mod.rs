//! The one figure that somebody has drawn, in double precision: placing it, and moving its points.
//!
//! No verdict rests on this. A step without a result gives NaN, so the rest can still be drawn.

mod fitting;
mod newton;
mod tape;

use super::circuit::{Circuit, Freedom, Op, Ref, Shape, record_unframed};
use super::figures::{Checked, Effort, Example, Figures, Xy};
use super::language::{Construction, Step};
use fitting::Target;
pub use fitting::{Choices, Places};
use tape::Tape;

const TRACED_STEPS: usize = 720;
const TRACED_CHOICES: usize = 2;
const TRIED_CHOICES: usize = 8;
/// Of the starts from which isolated places are sought, along each side of a square.
const STARTS: usize = 5;
const POLISH: f64 = 1e-6;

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

    pub fn circuit(&self) -> &Circuit {
        &self.tape.circuit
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
        let (circuit, mut trial) = (self.circuit(), Sketch { tape: self.tape.clone(), targets: Vec::new() });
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

    /// The theses as a function of the place of the free point with these inputs.
    pub fn field(&self, theses: &[usize], inputs: [usize; 2]) -> impl FnMut(Xy) -> Gauge + use<> {
        let (mut tape, equations) = (self.tape.clone(), self.equations(theses));
        let all: Vec<Ref> = theses.iter().flat_map(|&own| &self.circuit().theses[own]).copied().collect();
        let nodes = tape.affected(&inputs, &[], &all);
        let signs: Vec<usize> =
            nodes.iter().copied().filter(|&node| matches!(tape.circuit.ops[node], Op::Sign(_, _))).collect();
        move |place| {
            (tape.inputs[inputs[0]], tape.inputs[inputs[1]]) = (place[0], place[1]);
            tape.run(&nodes);
            // Where it vanishes on a whole region, rounding errors would change their sign all over that.
            let rounded = |first: &Ref| if tape.is_zero(*first) { 0.0 } else { tape.value(*first) };
            Gauge {
                value: equations.first().map_or(f64::NAN, rounded),
                parity: (!signs.is_empty())
                    .then(|| signs.iter().map(|&node| tape.value(Ref::plain(node)).signum()).product()),
                are_signs_met: all.iter().all(|own| equations.contains(own) || tape.is_zero(*own)),
            }
        }
    }

    /// Whether a move of the free point with these inputs to a place, where it meets the theses, gives a figure in which
    /// the `claims` hold too.
    pub fn bearing_out<'a>(
        &self,
        [theses, claims]: [&'a [usize]; 2],
        inputs: [usize; 2],
    ) -> impl FnMut(Xy) -> bool + use<'a> {
        let mut trial = Sketch { tape: self.tape.clone(), targets: Vec::new() };
        move |place| {
            (trial.tape.inputs[inputs[0]], trial.tape.inputs[inputs[1]]) = (place[0], place[1]);
            trial.tape.run_all();
            trial.meet([theses, claims], &inputs) && trial.is_whole() && trial.all_hold(claims) != Some(false)
        }
    }

    /// Places of a given point at which the theses and the `claims` hold, sought from starts within `reach` of `centre`.
    pub fn solutions(&self, [theses, claims]: [&[usize]; 2], name: &str, centre: Xy, reach: f64) -> Vec<Xy> {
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
            let is_solved =
                trial.meet([theses, claims], &inputs) && trial.is_whole() && trial.all_hold(claims) != Some(false);
            let place = trial.points().find(|(own, _)| is_solved && *own == name).and_then(|(_, place)| place);
            let is_new = |[x, y]: &Xy| found.iter().all(|[u, v]| (x - u).hypot(y - v) > 1e-4 * reach);
            found.extend(place.filter(is_new));
        }
        found
    }

    /// The values of a point or curve, as a slide or a number runs through all its places, for each branch through the
    /// first choices. A thesis counts as a hypothesis.
    pub fn traced(&self, values: &[Ref], input: usize) -> Vec<Option<Vec<f64>>> {
        let (circuit, mut trial) = (self.circuit(), Sketch { tape: self.tape.clone(), targets: Vec::new() });
        let guards = [circuit.guards.clone(), circuit.theses.concat()].concat();
        // Under a hypothesis the other sliding points follow, from where they are or from the other side.
        let is_following = |own: &usize| {
            *own != input && circuit.sources[*own].freedom == Freedom::Slide && !circuit.unsolved.is_empty()
        };
        let following: Vec<usize> = (0..circuit.sources.len()).filter(is_following).collect();
        let (moving, ends) = ([&following[..], &[input]].concat(), [values, &guards, &circuit.unsolved].concat());
        let nodes = self.tape.affected(&moving, &[], &ends);
        let choices: Vec<usize> =
            nodes.iter().filter_map(|&node| circuit.ops[node].choice()).take(TRACED_CHOICES).collect();
        let (steps, sides) = if following.is_empty() { (TRACED_STEPS, 1) } else { (TRACED_STEPS / 2, 2) };
        let (reach, mut found) = (
            following.iter().fold(1.0, |most, &own| self.tape.inputs[own].hypot(self.tape.inputs[input]).max(most)),
            Vec::new(),
        );
        for (branch, side) in (0..1 << choices.len()).flat_map(|branch| (0..sides).map(move |side| (branch, side))) {
            choices.iter().enumerate().for_each(|(bit, &choice)| trial.tape.choices[choice] = branch >> bit & 1 == 1);
            for step in 0..=steps {
                following.iter().for_each(|&own| trial.tape.inputs[own] = self.tape.inputs[own] * [1.0, -1.0][side]);
                trial.tape.inputs[input] = reach * fitting::slope(step, steps);
                trial.tape.run(&nodes);
                let is_proper = (circuit.unsolved.is_empty() || trial.satisfy(&[], &following))
                    && guards.iter().all(|guard| trial.tape.is_zero(*guard));
                found.push(trial.values(values).filter(|_| is_proper));
            }
            found.push(None);
        }
        found
    }
}
