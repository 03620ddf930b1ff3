//! Solving a hypothesis for an input that it has in low degree, with values of the circuit as
//! coefficients. Nothing is expanded, and no root is eliminated.

use super::builder::{Builder, Wire};
use super::definition::Circuit;
use super::op::{Op, Ref};
use crate::algebra::poly::Number;

/// The degree that is tried, before the terms that cancel are dropped.
const MAX_FORMAL_DEGREE: usize = 4;

/// Every figure of the hypothesis is in one of the two circuits, provided that the theses of
/// `assumed` hold everywhere.
pub struct Solution {
    /// The input is a root, and the leading coefficient is not zero.
    pub solved: Circuit,
    /// The leading coefficient is zero.
    pub rest: Option<Circuit>,
    pub assumed: Option<Circuit>,
}

/// Any root of a polynomial of positive degree, and the inverse of its leading coefficient.
pub(super) fn any_root(builder: &Builder, coefficients: &[Wire]) -> [Wire; 2] {
    let scale = builder.inverse(&coefficients[coefficients.len() - 1]);
    let value = match &coefficients[..coefficients.len() - 1].iter().map(|c| c.times(&scale)).collect::<Vec<_>>()[..] {
        [constant] => constant.negated(),
        [constant, linear] => {
            let half = linear.halved();
            builder.sqrt(&half.squared().minus(constant), builder.new_choice()).minus(&half)
        }
        lower => builder.root(lower, builder.new_choice()),
    };
    [value, scale]
}

impl Circuit {
    /// For each instruction its formal degree in an input; `None` if it is no polynomial in that.
    pub(super) fn degrees(&self, input: usize) -> Vec<Option<usize>> {
        let mut degrees: Vec<Option<usize>> = Vec::new();
        for op in &self.ops {
            let mut own = op.operands().iter().map(|operand| degrees[operand.node]);
            let degree = match op {
                Op::Input(index) => Some(usize::from(*index == input)),
                Op::Add(_) => own.try_fold(0, |most, degree| Some(degree?.max(most))),
                Op::Mul(_) => own.sum(),
                _ => own.all(|degree| degree == Some(0)).then_some(0),
            };
            degrees.push(degree.filter(|&degree| degree <= MAX_FORMAL_DEGREE));
        }
        degrees
    }

    /// The coefficients of the next hypothesis in an input. `wires` gets what is free of that input.
    fn expansion(&self, input: usize, builder: &Builder, wires: &mut Vec<Wire>) -> Option<Vec<Wire>> {
        let (degrees, end) = (self.degrees(input), self.unsolved[0].node);
        degrees[end].filter(|&degree| degree > 0)?;
        let (needed, zero) = (self.cone([end], |_| false), Wire::integer(0));
        let mut polys: Vec<Vec<Wire>> = Vec::new();
        for (node, op) in self.ops.iter().enumerate() {
            wires.push(if degrees[node] == Some(0) { builder.copied(op, wires) } else { zero.clone() });
            let at =
                |own: &Ref, power: usize| polys[own.node].get(power).unwrap_or(&zero).clone().negated_if(own.negated);
            let coefficient = |power: usize| match op {
                _ if degrees[node] == Some(0) => wires[node].clone(),
                Op::Add([a, b]) => at(a, power).plus(&at(b, power)),
                Op::Mul([a, b]) => {
                    (0..=power).fold(zero.clone(), |sum, own| sum.plus(&at(a, own).times(&at(b, power - own))))
                }
                _ => Wire::integer(power as i32),
            };
            polys.push(
                (0..degrees[node].filter(|_| needed[node]).map_or(0, |degree| degree + 1)).map(coefficient).collect(),
            );
        }
        Some(polys.swap_remove(end))
    }

    /// The degree of the next hypothesis in an input, if that seems to be 1 or 2.
    pub fn low_degree(&self, input: usize) -> Option<usize> {
        let builder = Builder::continuing(self.choices);
        let coefficients = self.expansion(input, &builder, &mut Vec::new())?;
        coefficients.iter().rposition(|c| !builder.seems_zero(c)).filter(|degree| (1..=2).contains(degree))
    }

    /// For an input and its [`low_degree`](Self::low_degree).
    pub fn solution(&self, input: usize, degree: usize) -> Option<Solution> {
        let start = || {
            let (builder, mut wires) = (Builder::continuing(self.choices), Vec::new());
            let coefficients = self.expansion(input, &builder, &mut wires)?;
            Some((builder, coefficients))
        };
        let (builder, coefficients) = start()?;
        let (cancelled, is_monic) = (&coefficients[degree + 1..], coefficients[degree].as_rational().is_some());
        let is_assumed = cancelled.iter().any(|c| !c.is_zero());
        let mut solved = self.with_input(&builder, input, any_root(&builder, &coefficients[..=degree]));
        solved.unsolved.remove(0);
        let rest = start().filter(|_| !is_monic).map(|(builder, coefficients)| {
            let lower = coefficients[..degree].iter().rev();
            let lower = lower.fold(Wire::integer(0), |sum, c| sum.times(&builder.input(input)).plus(c));
            self.extended(&builder, |circuit, _| {
                circuit.unsolved.splice(..1, [&coefficients[degree], &lower].map(|wire| builder.reference(wire)));
            })
        });
        let assumed = start().filter(|_| is_assumed).map(|(builder, coefficients)| {
            self.extended(&builder, |circuit, _| {
                circuit.replace_theses(vec![coefficients[degree + 1..].iter().map(|c| builder.reference(c)).collect()]);
            })
        });
        Some(Solution { solved, rest, assumed })
    }
}
