//! Algebra with the slopes of fine angles as unknowns.
//!
//! The half tangent of 37° has degree 48, and norms over it are out of reach. Residues and balls know its true value.
//! Rational functions take it for an unknown, and what they find holds for its true value too, unless a polynomial that
//! they rely on vanishes there. Each such polynomial is therefore tested in balls. If one may vanish, the run is given
//! up as if a degree had overflowed, and the caller starts again with the exact roots.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::branch_table::shares;
use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::{Poly, Var};
use crate::algebra::real::{Ball, Cylinders, Fine, Projector, half_tangent, half_tangent_ball, value_at};
use crate::algebra::tower::Residues;
use crate::control::random::{self, Stream};
use crate::control::{Stop, stop};
use crate::geometry::circuit::{Algebraic, Circuit, Plan};

/// Takes the inputs at one point of a cell.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(&[(Var, BigRational)]) -> bool;

const BITS: usize = 256;

/// Gives up unless a plan has the same zeros with the slopes as unknowns.
pub fn require_generic(circuit: &Circuit, plan: &Plan) {
    let table = |residues: Residues| shares(circuit, plan, Algebraic::new(&residues), |_| {});
    if circuit.has_slopes()
        && table(Residues::with_angles(random::word(), circuit.slopes().map(|own| own.1)))
            != table(Residues::new(random::word()))
    {
        stop(Stop::DegreeOverflow);
    }
}

/// Gives up unless an irreducible polynomial stays other than zero at the true slopes. Returns whether it can vanish then.
pub fn can_vanish(circuit: &Circuit, poly: &Poly) -> bool {
    let (vars, is_slope) = (poly.vars(), |var: &Var| circuit.slopes().any(|(own, _)| own == *var));
    if vars.iter().any(is_slope) {
        let arbitrary =
            |var: usize| Fine::of(&BigRational::new(Stream(var as u64).word().into(), BigInt::from(3) << 62), BITS);
        let mut point: Vec<Fine> = (0..poly.ring().next_var()).map(arbitrary).collect();
        circuit.slopes().for_each(|(var, degrees)| point[var] = half_tangent_ball(degrees, BITS));
        if value_at(poly, &point).sign() == 0 {
            stop(Stop::DegreeOverflow);
        }
    }
    !vars.iter().all(is_slope)
}

/// Like `cell_points`, at the true slopes. The cells are taken at fractions so near that no wall lies between.
pub fn visit_cells(circuit: &Circuit, walls: &[Poly], attempt: u64, visit: Visitor) -> bool {
    let is_free = |var: Var| circuit.slopes().all(|(own, _)| own != var);
    let (cells, rest) =
        Projector::default().project(walls.iter().flat_map(distinct_factors).collect(), &Cylinders::default(), is_free);
    for own in &rest {
        can_vanish(circuit, own);
    }
    let bits = 40 + 20 * attempt as usize;
    let near: Vec<(Var, BigRational)> =
        circuit.slopes().map(|(var, degrees)| (var, half_tangent(degrees, bits))).collect();
    let gap = Fine::of(&BigRational::new(1.into(), BigInt::from(1) << bits), bits + BITS);
    let is_clear = |polys: &[&Poly], values: &[(Var, BigRational)]| {
        let mut point = vec![gap.integer(0); circuit.sources.len() + 2];
        for (var, value) in values {
            let own = Fine::of(value, bits + BITS);
            point[*var] = if is_free(*var) { own } else { own.widened(&gap) };
        }
        polys.iter().all(|poly| value_at(poly, &point).sign() != 0)
    };
    is_clear(&Vec::from_iter(&rest), &near)
        && cells.visit(&near, &mut Stream(attempt), &mut |values| {
            is_clear(&Vec::from_iter(cells.walls().map(|own| own.1)), values) && visit(values)
        })
}
