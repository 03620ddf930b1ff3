//! The curves that a tracer may lie on, as one input changes.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Order, Poly, Ring, Var};
use crate::algebra::tower::{Base, Element, Field, Function, Functions, Tower};
use crate::control::race;
use crate::geometry::circuit::{Algebraic, Circuit, End, Op, Plan, Ref};
use crate::geometry::figures::relations;

const FIRST_WORK: u64 = 1_000_000;

/// An irrational constant that an equation may have.
pub struct Surd {
    pub value: Ref,
    pub name: String,
    pub approximate: f64,
    /// The lower coefficients of its monic polynomial.
    lower: Vec<BigRational>,
}

/// The square roots of rational numbers in a circuit, and the cosine that multiples of 10° and of 5° bring in.
pub fn surds(circuit: &Circuit) -> Vec<Surd> {
    let rational = |own: &Ref| match &circuit.ops[own.node] {
        Op::Constant(value) => Some(if own.negated { -value } else { value.clone() }),
        _ => None,
    };
    let ninth_turn = [(1, 8), (-3, 4), (0, 1)].map(|(top, bottom)| BigRational::new(top.into(), bottom.into()));
    let surd = |(node, op): (usize, &Op)| {
        let (name, approximate, lower) = match op {
            Op::Sqrt { radicand, choice: None } => {
                let square = rational(radicand).filter(Signed::is_positive)?;
                (format!("sqrt({square})"), square.to_f64()?.sqrt(), vec![-square, BigRational::default()])
            }
            Op::Root { lower, choice: None } if lower.iter().map(rational).eq(ninth_turn.clone().map(Some)) => {
                ("cos(40°)".to_owned(), 40f64.to_radians().cos(), ninth_turn.to_vec())
            }
            _ => return None,
        };
        Some(Surd { value: Ref::plain(node), name, approximate, lower })
    };
    circuit.ops.iter().enumerate().filter_map(surd).collect()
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

/// What is to be eliminated, and where the curves lie: in the inputs, x and y, and then the surds.
struct Task<'a> {
    circuit: &'a Circuit,
    tracer: &'a [Ref],
    input: usize,
    ring: Ring,
    plane: [Var; 2],
    /// Those that the earlier ones do not give, each with its unknown.
    surds: Vec<(&'a Surd, Var)>,
}

impl Surd {
    fn modulus(&self, functions: &Functions) -> Vec<Element<Function>> {
        self.lower.iter().map(|own| functions.constant(own)).chain([functions.integer(1)]).map(Element::Base).collect()
    }
}

fn independent(surds: &[Surd], first: Var) -> Vec<(&Surd, Var)> {
    let functions = Functions::new(0);
    let mut tower = Tower::new(&functions);
    let is_new = |(surd, _): &(&Surd, Var)| {
        let modulus = surd.modulus(&functions);
        (tower.factors(&modulus)[0].len() == modulus.len()).then(|| tower = tower.extended(modulus.into()).0).is_some()
    };
    surds.iter().zip(first..).filter(is_new).collect()
}

impl Task<'_> {
    /// The equation of a prime over the field of the surds, if it is a curve.
    fn generator(&self, prime: &Ideal) -> Option<Poly> {
        let constants = Ring::grevlex(self.surds.iter().map(|(_, var)| *var));
        let ordered = constants.below(Order::Grevlex, &self.ring.complement(&constants.vars));
        let prime = Ideal::new(ordered, prime.basis());
        let mut others = prime.basis().iter().filter(|own| !own.lies_in(constants));
        others.next().filter(|_| others.next().is_none()).map(|own| own.to_ring(self.ring).primitive())
    }

    /// The factors of a curve over the field of the surds.
    fn split(&self, curve: Poly) -> Vec<Poly> {
        if self.surds.is_empty() {
            return vec![curve];
        }
        let functions = Functions::new(self.ring.next_var());
        let modulus = |&(surd, var): &(&Surd, Var)| {
            functions.parts(&horner(&functions, &[], &surd.modulus(&functions), var)).0.numerator
        };
        let equations: Vec<Poly> = self.surds.iter().map(modulus).chain([curve]).collect();
        Ideal::new(self.ring, &equations).minimal_primes().iter().filter_map(|prime| self.generator(prime)).collect()
    }
}

/// Each branch gives one curve, by eliminating the input and the roots of its tower.
fn by_basis(task: &Task) -> BTreeSet<Poly> {
    let Task { circuit, tracer, input, ring, plane, .. } = *task;
    let (first, forks) = (ring.next_var(), circuit.ops.iter().filter(|op| op.is_fork()).count());
    let (functions, mut systems) = (Functions::new(first + forks), BTreeSet::new());
    let surds = task.surds.iter().map(|(surd, var)| (surd.value, *var));
    let kept: Vec<(Ref, Var)> = tracer.iter().copied().zip(plane).chain(surds).collect();
    let ends: Vec<usize> = kept.iter().map(|(value, _)| value.node).collect();
    Plan::whole(circuit).narrowed(circuit, &ends, Vec::new(), false).walk(
        circuit,
        Algebraic::new(&functions),
        &mut |leaf| {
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
        },
    );
    let curves = |(equations, poles, roots): (Vec<Poly>, BTreeSet<Poly>, Vec<Var>)| {
        let whole = poles.iter().fold(Ideal::new(functions.ring(), &equations), |ideal, pole| ideal.saturate(pole));
        task.generator(&whole.eliminate(&[&roots[..], &[input]].concat()))
    };
    systems.into_iter().filter_map(curves).collect()
}

/// Each coordinate is a root of a polynomial in the inputs. Pairing those gives some curves too many.
fn by_resultant(task: &Task) -> BTreeSet<Poly> {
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
    curves.into_iter().filter(|curve| curve.degree_in(&plane) > 0).flat_map(|curve| task.split(curve)).collect()
}

/// Irreducible polynomials in the other inputs, x, y and the `surds`. On every branch on which the
/// tracer moves, one of them vanishes.
pub fn candidates(circuit: &Circuit, tracer: &[Ref], input: usize, surds: &[Surd]) -> Vec<Poly> {
    let count = circuit.sources.len();
    let (ring, plane) = (Ring::grevlex(0..count + 2 + surds.len()), [count, count + 1]);
    let task = Task { circuit, tracer, input, ring, plane, surds: independent(surds, count + 2) };
    let curves = race(2, FIRST_WORK, |method| [by_resultant, by_basis][method](&task));
    curves.into_iter().filter(|curve| curve.degree_in(&plane) > 0).collect()
}
