//! The instructions of a circuit.

use num_rational::BigRational;

/// The value of an instruction, or its negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ref {
    pub node: usize,
    pub negated: bool,
}

impl Ref {
    pub fn plain(node: usize) -> Ref {
        Ref { node, negated: false }
    }

    pub fn negated_if(self, negate: bool) -> Ref {
        Ref { negated: self.negated != negate, ..self }
    }
}

/// A root with a `choice`, which numbers the free choices of a figure, is any real root. Without
/// one it is the largest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Input(usize),
    Constant(BigRational),
    Add([Ref; 2]),
    Mul([Ref; 2]),
    Inverse(Ref),
    Sqrt {
        radicand: Ref,
        choice: Option<usize>,
    },
    /// Of the monic polynomial with these lower coefficients.
    Root {
        lower: Vec<Ref>,
        choice: Option<usize>,
    },
    Sign(Ref),
    IsZero(Ref),
}

impl Op {
    pub fn operands(&self) -> &[Ref] {
        match self {
            Op::Input(_) | Op::Constant(_) => &[],
            Op::Add(pair) | Op::Mul(pair) => pair,
            Op::Inverse(one) | Op::Sqrt { radicand: one, .. } | Op::Sign(one) | Op::IsZero(one) => {
                std::slice::from_ref(one)
            }
            Op::Root { lower, .. } => lower,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Ref] {
        match self {
            Op::Input(_) | Op::Constant(_) => &mut [],
            Op::Add(pair) | Op::Mul(pair) => pair,
            Op::Inverse(one) | Op::Sqrt { radicand: one, .. } | Op::Sign(one) | Op::IsZero(one) => {
                std::slice::from_mut(one)
            }
            Op::Root { lower, .. } => lower,
        }
    }

    pub fn is_fork(&self) -> bool {
        matches!(self, Op::Sqrt { .. } | Op::Root { .. } | Op::Sign(_))
    }

    pub fn choice(&self) -> Option<usize> {
        if let Op::Sqrt { choice, .. } | Op::Root { choice, .. } = self { *choice } else { None }
    }
}

/// The two numbers whose squares this instruction adds, if it does.
pub fn squares_added<'a>(node: usize, op: &impl Fn(usize) -> &'a Op) -> Option<[usize; 2]> {
    let base = |term: &Ref| match op(term.node) {
        Op::Mul([a, b]) if a == b && !term.negated => Some(a.node),
        _ => None,
    };
    if let Op::Add([a, b]) = op(node) { Some([base(a)?, base(b)?]) } else { None }
}
