//! Cells and zeros in the plane of a triangle's shapes, for a circuit whose inputs are its sides.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::projection::singularities;
use super::slopes::{self, Visitor};
use crate::algebra::poly::{Poly, Var};
use crate::algebra::real::{Fine, Lengths, SIDE_BITS, cell_points, isolated_zeros, triangle_cells};
use crate::geometry::circuit::{Balls, Circuit, End, Op, Plan, Policy, Ref, Sides};

/// A curve of a lower degree is solved sooner than it is searched.
const HIGH_DEGREE: u32 = 5;

/// Unless a hypothesis has been solved for one of them.
fn free_sides(circuit: &Circuit) -> Option<Sides> {
    circuit.sides.filter(|own| own.inputs.iter().flatten().all(|input| circuit.inputs.contains(input)))
}

fn values(sides: Sides, lengths: &Lengths) -> Vec<(Var, BigRational)> {
    sides.inputs.iter().zip(lengths).filter_map(|(input, own)| Some(((*input)?, own / &lengths[2]))).collect()
}

/// Calls `visit` with a point of each open cell that has figures, until it returns false. Returns whether all were visited.
pub fn visit_cells(circuit: &Circuit, walls: &[Poly], seed: u64, visit: Visitor) -> bool {
    let forms = |sides: Sides| Some((sides, walls.iter().map(|own| sides.form(own)).collect::<Option<Vec<_>>>()?));
    match free_sides(circuit).and_then(forms) {
        Some((sides, forms)) => triangle_cells(&forms, seed, &mut |lengths| visit(&values(sides, lengths))),
        None if circuit.has_slopes() => slopes::visit_cells(circuit, walls, seed, visit),
        None => cell_points(walls, seed, visit),
    }
}

/// Whether balls leave it open that a value is zero in a figure with these sides.
fn may_vanish(circuit: &Circuit, plan: &Plan, sides: Sides, lengths: &Lengths) -> bool {
    // No ball can hold this offset exactly, so each is wider than the error of the sides.
    let offset = BigRational::new(1.into(), BigInt::from(3) << SIDE_BITS);
    let mut inputs = vec![BigRational::default(); circuit.sources.len()];
    values(sides, lengths).into_iter().for_each(|(input, own)| inputs[input] = own + &offset);
    let (is_strict, mut is_open) = (vec![true; circuit.ops.len()], false);
    plan.walk(circuit, Balls::<Fine>::new(&inputs, SIDE_BITS - 44, Policy::All(&is_strict)), &mut |leaf| {
        let is_sure = leaf.signs.end == End::Complete && leaf.signs.zeros.is_empty();
        is_open |= leaf.numbers.real_choices.is_some() && !is_sure;
    });
    is_open
}

/// For a factor of the norm of a value that vanishes along no arc of it, simpler curves that hold its few real zeros.
pub fn stand_ins(circuit: &Circuit, value: Ref, factor: &Poly) -> Option<Vec<Poly>> {
    let sides = free_sides(circuit).filter(|own| own.inputs[2].is_none() && factor.degree() >= HIGH_DEGREE)?;
    circuit.inputs_of(&[value.node]).iter().all(|own| sides.inputs.contains(&Some(*own))).then_some(())?;
    let bare = Circuit { guards: Vec::new(), theses: vec![vec![value]], ..circuit.clone() };
    let plan = Plan::whole(&bare).narrowed(&bare, &[value.node], Vec::new(), false);
    let is_special =
        |&node: &usize| circuit.ops[node].is_fork() || matches!(circuit.ops[node], Op::Inverse(_) | Op::IsZero(_));
    let special: Vec<usize> = plan.nodes().iter().copied().filter(is_special).collect();
    singularities(&bare, &plan, &special).iter().all(|wall| circuit.avoids_always(wall)).then_some(())?;
    let forms = isolated_zeros(&sides.form(factor)?, &|lengths| may_vanish(&bare, &plan, sides, lengths))?;
    Some(forms.iter().map(|form| sides.in_inputs(form, factor.ring())).collect())
}
