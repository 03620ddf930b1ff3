//! Where a point can go: the places that meet a condition, and the path of a tracer.

use super::fitting;
use super::placed::Sketch;
use crate::geometry::circuit::{Freedom, Op, Ref};
use crate::geometry::figures::Xy;

const TRACED_STEPS: usize = 720;
const TRACED_CHOICES: usize = 2;
/// Of the starts from which isolated places are sought, along each side of a square.
const STARTS: usize = 5;
/// How often a step is halved at the end of a path.
const END_HALVINGS: usize = 12;

/// How some theses stand at one place.
#[derive(Clone, Copy)]
pub struct Gauge {
    /// Of their first equation.
    pub value: f64,
    /// The product of the signs that they take, if they take any.
    pub parity: Option<f64>,
    pub are_signs_met: bool,
}

/// Further values in the step before `step`, in which a path starts or ends. It is fastest there, like a square root.
fn near_the_end(at: &mut impl FnMut(f64) -> Option<Vec<f64>>, step: f64, is_start: bool) -> Vec<Vec<f64>> {
    let [mut inside, mut outside] = if is_start { [step, step - 1.0] } else { [step - 1.0, step] };
    let mut found = Vec::new();
    for _ in 0..END_HALVINGS {
        let middle = (inside + outside) / 2.0;
        let own = at(middle);
        *if own.is_some() { &mut inside } else { &mut outside } = middle;
        found.extend(own);
    }
    if is_start {
        found.reverse();
    }
    found
}

impl Sketch {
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
        let mut trial = self.trial();
        move |place| {
            (trial.tape.inputs[inputs[0]], trial.tape.inputs[inputs[1]]) = (place[0], place[1]);
            trial.tape.run_all();
            trial.meet([theses, claims], &inputs) && trial.is_proper() && trial.all_hold(claims) != Some(false)
        }
    }

    /// Places of a given point at which the theses and the `claims` hold, sought from starts within `reach` of `centre`.
    pub fn solutions(&self, [theses, claims]: [&[usize]; 2], name: &str, centre: Xy, reach: f64) -> Vec<Xy> {
        let (inputs, mut found) = (self.inputs(name), Vec::<Xy>::new());
        for start in 0..STARTS * STARTS {
            let mut trial = self.trial();
            let share = |step: usize| (2.0 * step as f64 + 1.13) / STARTS as f64 - 1.0;
            let place = [centre[0] + reach * share(start % STARTS), centre[1] + reach * share(start / STARTS)];
            match inputs[..] {
                [x, y] => (trial.tape.inputs[x], trial.tape.inputs[y]) = (place[0], place[1]),
                [slide] => trial.tape.inputs[slide] = fitting::slope(start as f64, STARTS * STARTS),
                _ => break,
            }
            trial.tape.run_all();
            // What holds at an arbitrary start holds all around it, and marks no place.
            if trial.all_hold(theses) == Some(true) {
                continue;
            }
            let is_solved =
                trial.meet([theses, claims], &inputs) && trial.is_proper() && trial.all_hold(claims) != Some(false);
            let place = trial.points().find(|(own, _)| is_solved && *own == name).and_then(|(_, place)| place);
            let is_new = |[x, y]: &Xy| found.iter().all(|[u, v]| (x - u).hypot(y - v) > 1e-4 * reach);
            found.extend(place.filter(is_new));
        }
        found
    }

    /// The values of a point or curve, as a slide or a number runs through all its places, for each branch through the
    /// first choices. A thesis counts as a hypothesis.
    pub fn traced(&self, values: &[Ref], input: usize) -> Vec<Option<Vec<f64>>> {
        let (circuit, mut trial) = (self.circuit(), self.trial());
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
            let mut at = |step: f64| {
                following.iter().for_each(|&own| trial.tape.inputs[own] = self.tape.inputs[own] * [1.0, -1.0][side]);
                trial.tape.inputs[input] = reach * fitting::slope(step, steps);
                trial.tape.run(&nodes);
                let is_proper = (circuit.unsolved.is_empty() || trial.satisfy(&[], &following))
                    && guards.iter().all(|guard| trial.tape.is_zero(*guard));
                trial.values(values).filter(|_| is_proper)
            };
            for step in 0..=steps {
                let own = at(step as f64);
                if step > 0 && found.last().is_some_and(|last: &Option<_>| last.is_some() != own.is_some()) {
                    found.extend(near_the_end(&mut at, step as f64, own.is_some()).into_iter().map(Some));
                }
                found.push(own);
            }
            found.push(None);
        }
        found
    }
}
