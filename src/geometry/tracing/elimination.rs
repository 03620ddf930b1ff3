//! The curves that a tracer may lie on, as one input changes.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::Signed;

use crate::construction::circuit::{Model, Op, Ref};
use crate::construction::tower::{Base, Element, Field, Function, Functions, Tower};
use crate::factor::distinct_factors;
use crate::geometry::figures::relations;
use crate::poly::{Poly, Ring, Var};

/// The square roots of rational numbers in a circuit, each with its square.
pub fn surds(model: &Model) -> Vec<(Ref, BigRational)> {
    let surd = |(node, op): (usize, &Op)| match op {
        Op::Sqrt { radicand, choice: None } if !radicand.negated => match &model.ops[radicand.node] {
            Op::Constant(value) if value.is_positive() => Some((Ref::plain(node), value.clone())),
            _ => None,
        },
        _ => None,
    };
    model.ops.iter().enumerate().filter_map(surd).collect()
}

/// The factors of a curve over the field of the `surds`, which are the unknowns after x and y.
fn split(curve: &Poly, plane: [Var; 2], surds: &[(Ref, BigRational)]) -> Vec<Poly> {
    let (ring, functions) = (curve.ring(), Functions::new(curve.ring().next_var()));
    let (mut tower, mut unknowns) = (Tower::new(&functions), Vec::new());
    for (index, (_, square)) in surds.iter().enumerate() {
        let modulus = [Element::Base(functions.constant(&-square)), tower.integer(0), tower.integer(1)];
        if tower.factors(&modulus)[0].len() == modulus.len() {
            tower = tower.extended(modulus.into()).0;
            unknowns.push(plane[1] + 1 + index);
        }
    }
    fn flat(functions: &Functions, unknowns: &[Var], element: &Element<Function>) -> Function {
        match element {
            Element::Base(value) => value.clone(),
            Element::Over(level, own) => horner(functions, unknowns, own, unknowns[level - 1]),
        }
    }
    fn horner(functions: &Functions, unknowns: &[Var], coefficients: &[Element<Function>], var: Var) -> Function {
        let step = |sum, c| functions.add(&functions.mul(&sum, &functions.input(var)), &flat(functions, unknowns, c));
        coefficients.iter().rev().fold(functions.integer(0), step)
    }
    let var = if curve.degree_of(plane[1]) > 0 { plane[1] } else { plane[0] };
    let scale = functions.inverse(&functions.polynomial(&curve.lead_of(var)));
    let monic: Vec<_> = curve
        .coefficients_of(var)
        .iter()
        .map(|c| Element::Base(functions.mul(&functions.polynomial(c), &scale)))
        .collect();
    let cleared = |factor: &Vec<_>| {
        functions.parts(&horner(&functions, &unknowns, factor, var)).0.numerator.to_ring(ring).primitive()
    };
    tower.factors(&monic).iter().map(cleared).collect()
}

/// Irreducible polynomials in the other inputs, x, y and the `surds`. On every way on which the
/// tracer moves, one of them vanishes.
pub fn candidates(model: &Model, tracer: &[Ref], input: usize, surds: &[(Ref, BigRational)]) -> Vec<Poly> {
    let count = model.sources.len();
    let (ring, plane) = (Ring::grevlex(0..count + 2 + surds.len()), [count, count + 1]);
    let [across, up] = [0, 1].map(|axis| {
        let renamed = |poly: &Poly| {
            let former = |var: Var| if var == plane[axis] { Some(count) } else { Some(var).filter(|&var| var < count) };
            poly.map_exponents(ring, |monomial, var| former(var).map_or(0, |var| poly.ring().exponent(monomial, var)))
        };
        relations(model, tracer[axis]).iter().map(renamed).collect::<Vec<Poly>>()
    });
    let mut curves = BTreeSet::new();
    for (first, second) in across.iter().flat_map(|first| up.iter().map(move |second| (first, second))) {
        match [first, second].map(|poly| poly.degree_of(input) > 0) {
            [true, true] => curves.extend(distinct_factors(&first.resultant(second, input))),
            [true, false] => curves.extend([second.clone().primitive()]),
            [false, true] => curves.extend([first.clone().primitive()]),
            [false, false] => {}
        }
    }
    let curves = curves.into_iter().filter(|curve| curve.degree_in(&plane) > 0);
    curves.flat_map(|curve| if surds.is_empty() { vec![curve] } else { split(&curve, plane, surds) }).collect()
}
