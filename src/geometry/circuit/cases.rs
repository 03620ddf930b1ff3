//! Splitting a circuit by the sign of a value, so that a hypothesis becomes a polynomial in an input.
//!
//! An ordinary angle has signs in it. Without this its hypothesis is solved through a norm, whose degree is
//! that of all the constant roots together: 96 for an angle of 1°.

use std::cmp::Reverse;

use super::builder::{Builder, Wire};
use super::definition::Circuit;
use super::op::Op;
use crate::algebra::poly::Number;

/// Each one doubles the cases.
const MAX_SIGNS: usize = 4;

/// Every figure of a circuit is in one of these.
pub struct Cases {
    /// The value is not zero, and has a known sign if that matters.
    pub open: Vec<Circuit>,
    /// That it is zero is the next hypothesis.
    pub flat: Option<Circuit>,
}

impl Circuit {
    /// Whether the next hypothesis has a root in it that no input changes.
    fn has_constant_root(&self) -> bool {
        let (needed, mut is_constant) = (self.cone([self.unsolved[0].node], |_| false), Vec::<bool>::new());
        for op in &self.ops {
            is_constant.push(!matches!(op, Op::Input(_)) && op.operands().iter().all(|own| is_constant[own.node]));
        }
        (0..self.ops.len()).any(|node| {
            needed[node] && is_constant[node] && matches!(self.ops[node], Op::Sqrt { .. } | Op::Root { .. })
        })
    }

    /// The first value that changes with an input, and at whose zeros the next hypothesis jumps.
    fn jump(&self, input: usize) -> Option<usize> {
        let (needed, degrees) = (self.cone([self.unsolved[0].node], |_| false), self.degrees(input));
        self.ops.iter().zip(needed).find_map(|(op, is_needed)| match op {
            Op::Sign(value, _) | Op::IsZero(value) if is_needed && degrees[value.node] != Some(0) => Some(value.node),
            _ => None,
        })
    }

    fn has_sign_of(&self, node: usize) -> bool {
        self.ops.iter().any(|op| matches!(op, Op::Sign(value, _) if value.node == node))
    }

    /// The figures in which a value has this sign; any but 0, if no instruction asks which.
    fn with_sign(&self, node: usize, sign: i32) -> Circuit {
        let builder = Builder::continuing(self.choices);
        let known = |own: usize| match self.ops[own] {
            Op::Sign(value, _) if value.node == node => Some(Wire::integer(sign).negated_if(value.negated)),
            Op::IsZero(value) if value.node == node => Some(Wire::integer((sign == 0).into())),
            _ => None,
        };
        self.rewritten(&builder, known, |circuit, wires| {
            let value = builder.reference(&wires[node]);
            if sign == 0 {
                return circuit.unsolved.insert(0, value);
            }
            circuit.nonzero.push(value);
            if self.has_sign_of(node) {
                circuit.guards.push(builder.reference(&builder.sign(&wires[node]).minus(&Wire::integer(sign))));
            }
        })
    }

    /// The first step to cases in which the next hypothesis has a [low degree](Self::low_degree), if that is worth it.
    pub fn cases(&self) -> Option<Cases> {
        self.has_constant_root().then_some(())?;
        let attempt = |&input: &usize| {
            let further = |circuit: &Circuit| Some(circuit.with_sign(circuit.jump(input)?, 1));
            let last = std::iter::successors(further(self), further).take(MAX_SIGNS).last()?;
            Some((Reverse(self.lateness(input)), last.low_degree(input)?, self.jump(input)?))
        };
        let (.., node) = self.tieable().iter().filter_map(attempt).min()?;
        let signs: &[i32] = if self.has_sign_of(node) { &[1, -1] } else { &[1] };
        Some(Cases {
            open: signs.iter().map(|&sign| self.with_sign(node, sign)).collect(),
            flat: self.nonzero.iter().all(|value| value.node != node).then(|| self.with_sign(node, 0)),
        })
    }
}
