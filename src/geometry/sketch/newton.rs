//! Making values vanish by small changes to inputs: Kaczmarz's projections within Newton's method.

use super::tape::Tape;
use crate::algebra::real::dot;
use crate::geometry::circuit::Ref;

const ROUNDS: usize = 40;
const SWEEPS: usize = 60;

/// The shortest change that makes each value vanish, as far as its gradient tells.
fn change(values: &[f64], gradients: &[Vec<f64>]) -> Vec<f64> {
    let mut change = vec![0.0; gradients.first().map_or(0, Vec::len)];
    for (value, gradient) in (0..if values.len() > 1 { SWEEPS } else { 1 }).flat_map(|_| values.iter().zip(gradients)) {
        let share = (value + dot(gradient, &change)) / dot(gradient, gradient);
        if share.is_finite() {
            change.iter_mut().zip(gradient).for_each(|(own, slope)| *own -= share * slope);
        }
    }
    change
}

/// Returns whether all `values` vanish. If not, the tape is as it was.
pub fn solve(tape: &mut Tape, values: &[Ref], inputs: &[usize]) -> bool {
    let is_solved = |tape: &Tape| values.iter().all(|value| tape.is_zero(*value));
    if is_solved(tape) {
        return true;
    }
    let (before, nodes, is_count) = (tape.inputs.clone(), tape.affected(inputs, &[], values), tape.circuit.counts());
    let equations = |tape: &mut Tape| -> Vec<f64> {
        tape.run(&nodes);
        values.iter().filter(|value| !is_count[value.node]).map(|value| tape.value(*value)).collect()
    };
    let size = before.iter().fold(1.0, |size: f64, input| size.max(input.abs()));
    for _ in 0..ROUNDS {
        let here = equations(tape);
        let mut gradients = vec![Vec::new(); here.len()];
        for &input in inputs {
            let (old, step) = (tape.inputs[input], 1e-7 * (1.0 + tape.inputs[input].abs()));
            let [after, before] = [old + step, old - step].map(|value| {
                tape.inputs[input] = value;
                equations(tape)
            });
            tape.inputs[input] = old;
            for (row, own) in gradients.iter_mut().enumerate() {
                // A step across the kink of an absolute value shows too small a slope, and of the wrong sign.
                let [forward, backward] = [after[row] - here[row], here[row] - before[row]];
                own.push(if backward.abs() > forward.abs() { backward } else { forward } / step);
            }
        }
        let change = change(&here, &gradients);
        let length = dot(&change, &change).sqrt();
        inputs.iter().zip(&change).for_each(|(&input, own)| tape.inputs[input] += own * (size / length).min(1.0));
        if length < 1e-15 * size {
            break;
        }
    }
    tape.run_all();
    let is_found = is_solved(tape);
    if !is_found {
        tape.inputs = before;
        tape.run_all();
    }
    is_found
}
