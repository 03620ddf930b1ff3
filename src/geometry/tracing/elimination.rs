//! The curves that a tracer may lie on, as one input changes.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::Signed;

use crate::construction::circuit::{Algebraic, End, Model, Op, Plan, Ref};
use crate::construction::tower::{Base, Element, Field, Function, Functions, Tower};
use crate::control::race;
use crate::factor::distinct_factors;
use crate::geometry::figures::relations;
use crate::ideal::Ideal;
use crate::poly::{Poly, Ring, Var};

const FIRST_WORK: u64 = 1_000_000;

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

/// With `unknowns` for the roots of the tower.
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

/// Each way gives one curve, by eliminating the input and the roots of its tower.
fn by_basis(model: &Model, tracer: &[Ref], input: usize, ring: Ring, plane: [Var; 2]) -> BTreeSet<Poly> {
    let (first, forks) = (ring.next_var(), model.ops.iter().filter(|op| op.is_fork()).count());
    let (functions, mut systems) = (Functions::new(first + forks), BTreeSet::new());
    let plan = Plan::whole(model).narrowed(model, &[tracer[0].node, tracer[1].node], Vec::new(), false);
    plan.walk(model, Algebraic::new(&functions), &mut |leaf| {
        let levels = &leaf.numbers.tower.levels;
        let roots: Vec<Var> = (first..first + levels.len()).collect();
        let moduli = levels.iter().zip(&roots).map(|(modulus, &root)| horner(&functions, &roots, modulus, root));
        let gap = |axis: usize| {
            functions.sub(&functions.input(plane[axis]), &flat(&functions, &roots, &leaf.value(tracer[axis])))
        };
        if leaf.trace.end == End::Complete {
            let values: Vec<Function> = moduli.chain([gap(0), gap(1)]).collect();
            let poles: BTreeSet<Poly> = values.iter().flat_map(|value| functions.poles(value)).collect();
            let equations: Vec<Poly> =
                values.iter().map(|value| functions.parts(value).0.numerator.primitive()).collect();
            systems.insert((equations, poles, roots));
        }
    });
    let curves = |(equations, poles, roots): (Vec<Poly>, BTreeSet<Poly>, Vec<Var>)| {
        let whole = poles.iter().fold(Ideal::new(functions.ring(), &equations), |ideal, pole| ideal.saturate(pole));
        match whole.eliminate(&[&roots[..], &[input]].concat()).basis() {
            [curve] => Some(curve.to_ring(ring).primitive()),
            _ => None,
        }
    };
    systems.into_iter().filter_map(curves).collect()
}

/// Each coordinate is a root of a polynomial in the inputs. Pairing those gives some curves too many.
fn by_resultant(model: &Model, tracer: &[Ref], input: usize, ring: Ring, plane: [Var; 2]) -> BTreeSet<Poly> {
    let count = model.sources.len();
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
    curves
}

/// Irreducible polynomials in the other inputs, x, y and the `surds`. On every way on which the
/// tracer moves, one of them vanishes.
pub fn candidates(model: &Model, tracer: &[Ref], input: usize, surds: &[(Ref, BigRational)]) -> Vec<Poly> {
    let count = model.sources.len();
    let (ring, plane) = (Ring::grevlex(0..count + 2 + surds.len()), [count, count + 1]);
    let curves = race(2, FIRST_WORK, |method| [by_resultant, by_basis][method](model, tracer, input, ring, plane));
    let curves = curves.into_iter().filter(|curve| curve.degree_in(&plane) > 0);
    curves.flat_map(|curve| if surds.is_empty() { vec![curve] } else { split(&curve, plane, surds) }).collect()
}
