//! Simplifying the last steps of a circuit on their own, before the earlier ones swell them.
//!
//! The values that the last steps start from are taken as unknowns. The thesis may then already be
//! zero, or free of a root, as the point where two common tangents meet is free of their length.

use super::builder::{Builder, Wire};
use super::definition::Circuit;
use super::op::{Op, Ref};
use super::substitution::evaluated;
use crate::algebra::poly::{Number, Poly};
use crate::algebra::tower::{Base, Element, Field, Function, Functions, Tower};
use crate::control::with_budget;

/// How many of the last points are tried as the first of the last steps, and the work for each.
const CUTS: usize = 10;
const CUT_WORK: u64 = 30_000_000;

/// A value as `numerator` over the product of `divisors`.
struct Formula {
    functions: Functions,
    /// The instruction that each unknown stands for, and each root of the tower.
    unknowns: Vec<usize>,
    roots: Vec<usize>,
    numerator: Element<Function>,
    divisors: Vec<Poly>,
}

impl Formula {
    /// The instructions that an element needs.
    fn ends(&self, element: &Element<Function>) -> Vec<usize> {
        match element {
            Element::Base(value) => {
                self.functions.parts(value).0.numerator.vars().iter().map(|&var| self.unknowns[var]).collect()
            }
            Element::Over(level, coefficients) => {
                coefficients.iter().flat_map(|c| self.ends(c)).chain([self.roots[level - 1]]).collect()
            }
        }
    }

    fn wire(&self, element: &Element<Function>, wires: &[Wire]) -> Wire {
        match element {
            Element::Base(value) => {
                let (fraction, _) = self.functions.parts(value);
                let scale = num_rational::BigRational::new(1.into(), (&fraction.denominator).into());
                evaluated(&fraction.numerator, &|var| wires[self.unknowns[var]].clone()).times(&Wire::rational(&scale))
            }
            Element::Over(level, coefficients) => {
                let root = &wires[self.roots[level - 1]];
                coefficients.iter().rev().fold(Wire::integer(0), |sum, c| sum.times(root).plus(&self.wire(c, wires)))
            }
        }
    }
}

impl Circuit {
    /// The instructions to take as unknowns for `end`, when those in `is_early` are not looked into.
    /// One that all uses of an unknown pass through takes its place, since it is as free as that.
    fn unknowns(&self, end: usize, is_early: &[bool]) -> Vec<bool> {
        let is_opaque = |node: usize| match self.ops[node] {
            Op::Constant(_) => false,
            Op::Add(_) | Op::Mul(_) | Op::Inverse(_) | Op::Sqrt { .. } => is_early[node],
            _ => true,
        };
        let needed = self.cone([end], is_opaque);
        let inner = || (0..=end).filter(|&node| needed[node] && !is_opaque(node));
        let (mut has_root, mut passage) = (vec![false; end + 1], vec![None; end + 1]);
        for node in inner() {
            has_root[node] =
                self.ops[node].is_fork() || self.ops[node].operands().iter().any(|operand| has_root[operand.node]);
        }
        for (user, operand) in
            inner().rev().flat_map(|user| self.ops[user].operands().iter().map(move |operand| (user, operand.node)))
        {
            let mut pair = [user, passage[operand].unwrap_or(user)];
            while pair[0] != pair[1] {
                pair.sort_unstable();
                pair[0] = passage[pair[0]].unwrap_or(end);
            }
            passage[operand] = Some(pair[0]);
        }
        let mut is_unknown: Vec<bool> = (0..self.ops.len()).map(is_opaque).collect();
        for (node, next) in passage.into_iter().enumerate() {
            if let Some(next) = next.filter(|&next| is_unknown[node] && next != end && !has_root[next]) {
                is_unknown[next] = true;
            }
        }
        is_unknown
    }

    /// `None` if a root of the last steps is rational in the unknowns, or a divisor is zero.
    fn formula(&self, end: usize, is_early: &[bool]) -> Option<Formula> {
        let is_unknown = self.unknowns(end, is_early);
        let needed = self.cone([end], |node| is_unknown[node]);
        let unknowns: Vec<usize> = (0..=end).filter(|&node| needed[node] && is_unknown[node]).collect();
        let (functions, mut roots) = (Functions::new(unknowns.len()), Vec::new());
        let mut tower = Tower::new(&functions);
        let mut values = vec![tower.integer(0); end + 1];
        for node in (0..=end).filter(|&node| needed[node]) {
            let value = |own: &Ref| if own.negated { tower.neg(&values[own.node]) } else { values[own.node].clone() };
            values[node] = match (&self.ops[node], unknowns.binary_search(&node)) {
                (_, Ok(index)) => Element::Base(functions.input(index)),
                (Op::Constant(constant), _) => Element::Base(functions.constant(constant)),
                (Op::Add([a, b]), _) => tower.add(&value(a), &value(b)),
                (Op::Mul([a, b]), _) => tower.mul(&value(a), &value(b)),
                (Op::Inverse(a), _) if !tower.is_zero(&value(a)) => tower.inverse(&value(a)),
                (Op::Sqrt { radicand, .. }, _) => {
                    let poly = [tower.neg(&value(radicand)), tower.integer(0), tower.integer(1)];
                    roots.push((tower.factors(&poly)[0].len() == poly.len()).then_some(node)?);
                    let root;
                    (tower, root) = tower.extended(poly.into());
                    root
                }
                _ => return None,
            };
        }
        let (mut numerator, mut divisors) = (values.swap_remove(end), Vec::new());
        while let Some(pole) = numerator.coordinates().into_iter().find_map(|own| functions.poles(own).pop()) {
            numerator = tower.mul(&numerator, &Element::Base(functions.polynomial(&pole)));
            divisors.push(pole);
        }
        Some(Formula { functions, unknowns, roots, numerator, divisors })
    }

    /// One that is zero, or that needs fewer forks.
    fn shorter_formula(&self, end: usize) -> Option<Formula> {
        let forks = |ends: Vec<usize>| {
            let needed = self.cone(ends, |_| false);
            needed.iter().zip(&self.ops).filter(|(is_needed, op)| **is_needed && op.is_fork()).count()
        };
        let attempt = |first: usize| {
            let is_early = self
                .cone(self.spots[..first].iter().flat_map(|spot| spot.coordinates.map(|value| value.node)), |_| false);
            let formula = with_budget(CUT_WORK, || self.formula(end, &is_early)).flatten()?;
            let ends = formula.ends(&formula.numerator);
            (ends.is_empty() || forks(ends) < forks(vec![end])).then_some(formula)
        };
        (self.spots.len().saturating_sub(CUTS).max(4)..self.spots.len()).rev().find_map(attempt)
    }

    /// This circuit with shorter theses, where there are such. They vanish on the same branches, unless
    /// one of the divisors that are added does.
    pub fn shortened(&self) -> Circuit {
        let formulas: Vec<Option<Formula>> =
            self.theses.iter().flatten().map(|value| self.shorter_formula(value.node)).collect();
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, wires| {
            for (value, formula) in circuit.theses.iter_mut().flatten().zip(&formulas) {
                let Some(formula) = formula else { continue };
                *value = builder.reference(&formula.wire(&formula.numerator, wires));
                let divisor = |poly| builder.reference(&evaluated(poly, &|var| wires[formula.unknowns[var]].clone()));
                circuit.nonzero.extend(formula.divisors.iter().map(divisor));
            }
        })
    }
}
