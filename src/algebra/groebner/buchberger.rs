//! Buchberger's algorithm over Z, with no modular step.

use super::pairs::{Pair, Pairs};
use super::problem::{Problem, Selection};
use crate::algebra::poly::{Poly, Reducer};
use crate::control::par_map;

fn s_polynomial(pair: &Pair, elements: &[Poly]) -> Poly {
    let (a, b) = (&elements[pair.first], &elements[pair.second]);
    let common = a.lead_coefficient().gcd(b.lead_coefficient());
    let multiple = |poly: &Poly, other: &Poly| {
        let mut shift = a.ring().unit_monomial();
        a.ring().divide(&mut shift, &pair.lcm, poly.lead());
        poly.mul_term(&shift, &(other.lead_coefficient() / &common))
    };
    &multiple(a, b) - &multiple(b, a)
}

pub(super) fn basis(problem: &Problem) -> Vec<Poly> {
    let ring = problem.ring;
    let mut pairs = Pairs::new(problem, Selection::Sugar, None);
    let mut elements = problem.generators.clone();
    let mut inputs = elements.split_off(problem.known);
    elements.iter().for_each(|element| pairs.insert(element.lead(), pairs.sugar(element), true));
    inputs.sort_by(|a, b| ring.compare(b.lead(), a.lead()));
    loop {
        let (candidate, sugar) = if let Some(input) = inputs.pop() {
            (input, 0)
        } else if let Some(pair) = pairs.take_least() {
            (s_polynomial(&pair, &elements), pair.degree)
        } else {
            break;
        };
        let mut reducers: Vec<&Poly> = pairs.active().map(|index| &elements[index]).collect();
        reducers.sort_by_key(|reducer| reducer.len());
        let remainder = Reducer::new(reducers).reduce(&candidate).primitive();
        if remainder.is_one() {
            return vec![remainder];
        }
        if !remainder.is_zero() {
            pairs.insert(remainder.lead(), sugar.max(pairs.sugar(&remainder)), false);
            elements.push(remainder);
        }
    }
    problem.finish(pairs.active().map(|index| std::mem::replace(&mut elements[index], Poly::zero(ring))).collect())
}

/// A minimal basis in ascending order, from a Gröbner basis.
pub fn minimal(mut basis: Vec<Poly>) -> Vec<Poly> {
    basis.sort_by(|a, b| a.ring().compare(a.lead(), b.lead()).then(a.len().cmp(&b.len())));
    let mut kept: Vec<Poly> = Vec::with_capacity(basis.len());
    for element in basis {
        if !kept.iter().any(|smaller| element.ring().divides(smaller.lead(), element.lead())) {
            kept.push(element);
        }
    }
    kept
}

/// The reduced basis, from a Gröbner basis.
pub fn interreduce(basis: Vec<Poly>) -> Vec<Poly> {
    let mut basis = minimal(basis);
    for index in 0..basis.len() {
        basis[index] = Reducer::new(&basis[..index]).reduce(&basis[index]).primitive();
    }
    basis
}

/// Whether `basis`, which is minimal, is a Gröbner basis of an ideal that holds the generators.
pub(super) fn verify(problem: &Problem, basis: &[Poly]) -> bool {
    let mut pairs = Pairs::new(problem, Selection::Normal, None);
    basis.iter().for_each(|element| pairs.insert(element.lead(), 0, false));
    let reducer = Reducer::new(basis);
    problem.generators.iter().all(|generator| reducer.reduces_to_zero(generator))
        && !par_map(&pairs.queue, |pair| reducer.reduces_to_zero(&s_polynomial(pair, basis))).contains(&false)
}
