//! Splitting on the signs inside absolute values.
//!
//! Each absolute value doubles the components of the equations, but few choices of signs have a real point. Every real
//! point is a limit of an open cell of the polynomials inside, and there each absolute value keeps the sign of that cell.

use std::collections::BTreeSet;

use super::system::System;
use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::Poly;
use crate::algebra::real::cell_points;
use crate::control::with_budget;

/// With fewer, all choices are decomposed sooner.
const LEAST_COUNT: usize = 6;
/// Work on the cells, for each choice of signs that they may save.
const WORK_FOR_A_CHOICE: u64 = 20_000;

struct AbsoluteValue {
    /// The two factors of its equation.
    branches: [Poly; 2],
    /// It has the sign of the value on the first branch.
    inner: Poly,
}

fn absolute_value(system: &System, equation: &Poly) -> Option<AbsoluteValue> {
    let hidden = &system.space.variables[system.shown().len()..];
    let [var] = Vec::from_iter(equation.vars().into_iter().filter(|var| hidden.contains(var)))[..] else { return None };
    let branches: [Poly; 2] = (equation.degree_of(var) == 2).then(|| distinct_factors(equation))?.try_into().ok()?;
    let [first, second] = branches.each_ref().map(|own| own.coefficients_of(var));
    let ([a, b], [c, d]) = (&first[..], &second[..]) else { return None };
    (&(a * d) + &(b * c)).is_zero().then(|| AbsoluteValue { inner: -&(a * b), branches: branches.clone() })
}

/// Systems whose zeros together have all real solutions, and lie on those of the equations. `None` if splitting does not pay.
pub fn by_signs(system: &System) -> Option<Vec<Vec<Poly>>> {
    (system.hidden >= LEAST_COUNT).then_some(())?;
    let (mut values, mut others) = (Vec::new(), system.null.clone());
    for equation in &system.equations {
        match absolute_value(system, equation) {
            Some(own) => values.push(own),
            None => others.push(equation.clone()),
        }
    }
    let walls: Vec<Poly> = values.iter().flat_map(|own| distinct_factors(&own.inner)).collect();
    let cells = |seed: u64| {
        let mut choices: BTreeSet<Vec<bool>> = BTreeSet::new();
        let is_whole = cell_points(&walls, seed, &mut |point| {
            let is_negative = |own: &AbsoluteValue| {
                let value = own.inner.specialize(point);
                (value.is_constant() && !value.is_zero()).then(|| value.lead_coefficient().is_negative())
            };
            values.iter().map(is_negative).collect::<Option<_>>().map(|own| choices.insert(own)).is_some()
        });
        is_whole.then_some(choices)
    };
    let budget = WORK_FOR_A_CHOICE << values.len().min(24);
    let choices = (values.len() >= LEAST_COUNT).then(|| with_budget(budget, || (0..3).find_map(cells)))???;
    let chosen = |signs: &Vec<bool>| {
        let own = values.iter().zip(signs).map(|(own, is_negative)| &own.branches[usize::from(*is_negative)]);
        others.iter().chain(own).cloned().collect()
    };
    (2 * choices.len() as u64 <= 1 << values.len().min(24)).then(|| choices.iter().map(chosen).collect())
}
