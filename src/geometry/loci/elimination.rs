//! The curves that a tracer may lie on, as one input changes.

use std::collections::BTreeSet;

use super::constants::Constants;
use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Order, Poly, Ring, Var};
use crate::algebra::tower::{Base, Chain, Element, Field, Function, Functions};
use crate::control::race;
use crate::geometry::circuit::{Algebraic, Circuit, End, Plan, Ref};
use crate::geometry::figures::relations;

const FIRST_WORK: u64 = 1_000_000;

/// A curve that is irreducible over the field of its chain.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    pub curve: Poly,
    pub chain: Chain,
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

/// What is to be eliminated, and where the curves lie: in the inputs, x and y, and then further constants.
struct Task<'a> {
    circuit: &'a Circuit,
    tracer: &'a [Ref],
    input: usize,
    ring: Ring,
    plane: [Var; 2],
    constants: Vec<Var>,
}

impl Task<'_> {
    /// The equation of a prime over the field of its constants, if it is a curve.
    fn generator(&self, prime: &Ideal) -> Option<Candidate> {
        let latest_first: Vec<Var> = self.constants.iter().rev().copied().collect();
        let ordered = self.ring.below(Order::Lex, &latest_first).below(Order::Grevlex, &self.plane);
        let prime = Ideal::new(ordered, prime.basis());
        let (curves, relations): (Vec<&Poly>, _) = prime.basis().iter().partition(|own| own.degree_in(&self.plane) > 0);
        let curve = curves.iter().min_by_key(|own| (own.degree_in(&self.plane), own.len()))?;
        let is_multiple = |own: &&Poly| {
            self.plane.iter().all(|&var| ordered.exponent(own.lead(), var) >= ordered.exponent(curve.lead(), var))
        };
        let minimal = |&var: &Var| {
            let is_about = |own: &&&Poly| latest_first.iter().find(|other| own.degree_of(**other) > 0) == Some(&var);
            let least = relations.iter().filter(is_about).min_by_key(|own| (own.degree_of(var), own.len()))?;
            Some((var, least.to_ring(self.ring)))
        };
        let chain = Chain(self.constants.iter().map(minimal).collect::<Option<_>>()?);
        curves.iter().all(is_multiple).then(|| Candidate { curve: curve.to_ring(self.ring).primitive(), chain })
    }

    /// For each branch, the prime of the constants and of `values`, which get these unknowns.
    fn images(&self, values: impl Iterator<Item = (Ref, Var)>) -> Vec<Ideal> {
        let Task { circuit, input, ring, .. } = *self;
        let (first, forks) = (ring.next_var(), circuit.ops.iter().filter(|op| op.is_fork()).count());
        let (functions, mut systems) = (Functions::new(first + forks), BTreeSet::new());
        let unknowns = unknowns(circuit);
        let kept: Vec<(Ref, Var)> = values.chain(self.constants.iter().map(|&var| (unknowns[var], var))).collect();
        let ends: Vec<usize> = kept.iter().map(|(value, _)| value.node).collect();
        let plan = Plan::whole(circuit).narrowed(circuit, &ends, Vec::new(), false);
        plan.walk(circuit, Algebraic::new(&functions), &mut |leaf| {
            let levels = &leaf.numbers.tower.levels;
            let roots: Vec<Var> = (first..first + levels.len()).collect();
            let moduli = levels.iter().zip(&roots).map(|(modulus, &root)| horner(&functions, &roots, modulus, root));
            let gap = |&(value, var): &(Ref, Var)| {
                functions.sub(&functions.input(var), &flat(&functions, &roots, &leaf.value(value)))
            };
            if leaf.signs.end == End::Complete {
                let values: Vec<Function> = moduli.chain(kept.iter().map(gap)).collect();
                let poles: BTreeSet<Poly> = values.iter().flat_map(|value| functions.poles(value)).collect();
                let equations: Vec<Poly> =
                    values.iter().map(|value| functions.parts(value).0.numerator.primitive()).collect();
                systems.insert((equations, poles, roots));
            }
        });
        let image = |(equations, poles, roots): (Vec<Poly>, BTreeSet<Poly>, Vec<Var>)| {
            let whole = poles.iter().fold(Ideal::new(functions.ring(), &equations), |ideal, pole| ideal.saturate(pole));
            whole.eliminate(&[&roots[..], &[input]].concat())
        };
        systems.into_iter().map(image).collect()
    }

    /// The factors of curves over each field of the constants.
    fn split(&self, curves: impl Iterator<Item = Poly>) -> BTreeSet<Candidate> {
        if self.constants.is_empty() {
            return curves.map(|curve| Candidate { curve, chain: Chain::default() }).collect();
        }
        let fields = self.images(std::iter::empty());
        let primes = |curve: Poly| {
            let over = |field: &Ideal| Ideal::new(self.ring, field.basis().iter().chain([&curve])).minimal_primes();
            fields.iter().flat_map(over).collect::<Vec<_>>()
        };
        curves.flat_map(primes).filter_map(|prime| self.generator(&prime)).collect()
    }
}

/// Each branch gives one curve, by eliminating the input and the roots of its tower.
fn by_basis(task: &Task) -> BTreeSet<Candidate> {
    let primes = task.images(task.tracer.iter().copied().zip(task.plane));
    primes.iter().filter_map(|prime| task.generator(prime)).collect()
}

/// Each coordinate is a root of a polynomial in the inputs. Pairing those gives some curves too many.
fn by_resultant(task: &Task) -> BTreeSet<Candidate> {
    let Task { circuit, tracer, input, ring, plane, .. } = *task;
    let count = circuit.sources.len();
    let [across, up] = [0, 1].map(|axis| {
        let renamed = |poly: &Poly| {
            let former = |var: Var| if var == plane[axis] { Some(count) } else { Some(var).filter(|&var| var < count) };
            poly.map_exponents(ring, |monomial, var| former(var).map_or(0, |var| poly.ring().exponent(monomial, var)))
        };
        relations(circuit, tracer[axis]).iter().map(renamed).collect::<Vec<Poly>>()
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
    task.split(curves.into_iter().filter(|curve| curve.degree_in(&plane) > 0))
}

/// The values of the unknowns of a candidate: the inputs, the tracer, and further constants.
pub fn unknowns(circuit: &Circuit) -> Vec<Ref> {
    let tracer = circuit.shape(Circuit::TRACER).map_or(&[][..], |own| &own.values);
    [&circuit.input_values(), tracer, Constants::further(circuit)].concat()
}

/// Curves in the other inputs and the constants. On every branch on which the tracer moves, one of them vanishes
/// with its chain.
pub fn candidates(circuit: &Circuit, input: usize, constants: &Constants) -> Vec<Candidate> {
    let (count, unknowns) = (circuit.sources.len(), unknowns(circuit));
    let (ring, plane) = (Ring::grevlex(0..unknowns.len()), [count, count + 1]);
    let task = Task { circuit, tracer: &unknowns[count..count + 2], input, ring, plane, constants: constants.vars() };
    race(2, FIRST_WORK, |method| [by_resultant, by_basis][method](&task)).into_iter().collect()
}
