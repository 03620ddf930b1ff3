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

/// What the zeros under a sign are to the figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Border {
    Real,
    /// Nothing that is asked changes there; see `Canvas::carry`.
    Apparent,
}

/// A root with a `choice`, which numbers the free choices of a figure, is any real root. Without
/// one it is the largest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Input(usize),
    Constant(BigRational),
    /// The tangent of half of so many degrees, which is the source with this number but is never free.
    Slope(usize, BigRational),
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
    Sign(Ref, Border),
    IsZero(Ref),
}

impl Op {
    pub fn operands(&self) -> &[Ref] {
        match self {
            Op::Input(_) | Op::Constant(_) | Op::Slope(..) => &[],
            Op::Add(pair) | Op::Mul(pair) => pair,
            Op::Inverse(one) | Op::Sqrt { radicand: one, .. } | Op::Sign(one, _) | Op::IsZero(one) => {
                std::slice::from_ref(one)
            }
            Op::Root { lower, .. } => lower,
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Ref] {
        match self {
            Op::Input(_) | Op::Constant(_) | Op::Slope(..) => &mut [],
            Op::Add(pair) | Op::Mul(pair) => pair,
            Op::Inverse(one) | Op::Sqrt { radicand: one, .. } | Op::Sign(one, _) | Op::IsZero(one) => {
                std::slice::from_mut(one)
            }
            Op::Root { lower, .. } => lower,
        }
    }

    pub fn is_fork(&self) -> bool {
        matches!(self, Op::Sqrt { .. } | Op::Root { .. } | Op::Sign(_, _))
    }

    /// For an exclusion: whether it may fail in a whole family and yet hold in special figures of it, as
    /// parallel lines come to meet where they are one line. An indicator, or a product of such, that is 1 stays 1.
    pub fn has_loophole(&self) -> bool {
        matches!(self, Op::Add(_))
    }

    pub fn is_carry(&self) -> bool {
        matches!(self, Op::Sign(_, Border::Apparent))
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
