//! What an instruction computes, in any kind of numbers.

use num_rational::BigRational;

use super::op::{Op, Ref};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum End {
    Complete,
    /// This value is zero and must not be, or the other way round.
    Dead(usize),
    /// This fork has no real value.
    Unreal(usize),
    /// The numbers cannot take this fork.
    Stuck,
}

/// A fork whose operand is not zero.
pub enum Fork<V> {
    Sqrt(V),
    /// With the lower coefficients of a monic polynomial.
    Root(Vec<V>),
    /// Without its operand, if the plan leaves that out.
    Sign(Option<V>),
}

/// One value of a fork, the numbers to go on with, and for how many values it stands.
pub struct Branch<A: Arithmetic> {
    pub numbers: A,
    pub value: A::Value,
    pub weight: usize,
}

pub trait Arithmetic: Sized {
    type Value: Clone;

    fn constant(&self, value: &BigRational) -> Self::Value;
    fn integer(&self, value: i32) -> Self::Value;
    fn input(&self, index: usize) -> Self::Value;
    fn slope(&self, index: usize, _degrees: &BigRational) -> Self::Value {
        self.input(index)
    }
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn neg(&self, a: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn inverse(&self, a: &Self::Value) -> Self::Value;
    fn is_zero(&self, a: &Self::Value) -> bool;
}

/// Numbers that can take every value of a fork.
pub trait Branching: Arithmetic {
    fn branches(&self, node: usize, choice: Option<usize>, fork: Fork<Self::Value>) -> Result<Vec<Branch<Self>>, End>;
}

pub fn signed<A: Arithmetic>(numbers: &A, value: &A::Value, reference: Ref) -> A::Value {
    if reference.negated { numbers.neg(value) } else { value.clone() }
}

#[inline]
pub fn sum<'a, A: Arithmetic<Value: 'a>>(
    numbers: &A,
    [a, b]: [Ref; 2],
    value: &impl Fn(usize) -> &'a A::Value,
) -> A::Value {
    let (first, second) = (value(a.node), value(b.node));
    match (a.negated, b.negated) {
        (false, false) => numbers.add(first, second),
        (false, true) => numbers.add(first, &numbers.neg(second)),
        (true, false) => numbers.add(&numbers.neg(first), second),
        (true, true) => numbers.neg(&numbers.add(first, second)),
    }
}

impl Op {
    /// Its value, or the fork that it is, from the values of earlier instructions and which of them count as zero.
    #[inline]
    pub fn apply<'a, A: Arithmetic<Value: 'a>>(
        &self,
        numbers: &A,
        value: impl Fn(usize) -> &'a A::Value,
        is_zero: impl Fn(usize) -> bool,
    ) -> Result<A::Value, Fork<A::Value>> {
        let operand = |own: &Ref| signed(numbers, value(own.node), *own);
        Ok(match self {
            Op::Input(index) => numbers.input(*index),
            Op::Constant(constant) => numbers.constant(constant),
            Op::Slope(index, degrees) => numbers.slope(*index, degrees),
            Op::Add(pair) => sum(numbers, *pair, &value),
            Op::Mul([a, b]) => numbers.mul(value(a.node), value(b.node)),
            Op::Inverse(a) => numbers.inverse(value(a.node)),
            Op::IsZero(a) => numbers.integer(is_zero(a.node).into()),
            Op::Sqrt { radicand: a, .. } | Op::Sign(a, _) if is_zero(a.node) => numbers.integer(0),
            Op::Sqrt { radicand, .. } => return Err(Fork::Sqrt(operand(radicand))),
            Op::Sign(a, _) => return Err(Fork::Sign(Some(operand(a)))),
            Op::Root { lower, .. } => return Err(Fork::Root(lower.iter().map(operand).collect())),
        })
    }
}
