//! Running a circuit along every way through its forks that some numbers offer.

use num_rational::BigRational;

use super::model::Model;
use super::op::{Op, Ref};
use crate::control::tick;

/// A share of all ways. Each fork divides its share equally among its distinct values.
pub type Mass = BigRational;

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

/// What was zero along one way.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Trace {
    /// Ascending. A root of a polynomial stands here once for each time that two of its values are one.
    pub zeros: Vec<usize>,
    pub end: End,
    /// The pairs of spots that coincide, if the way is complete.
    pub merged: Vec<[usize; 2]>,
}

impl Trace {
    pub fn vanishes(&self, value: &Ref) -> bool {
        self.zeros.binary_search(&value.node).is_ok()
    }

    pub fn has_passed(&self, node: usize) -> bool {
        match self.end {
            End::Complete => true,
            End::Dead(last) | End::Unreal(last) => node < last,
            End::Stuck => false,
        }
    }

    pub fn passes_nonzero(&self, value: &Ref) -> bool {
        self.has_passed(value.node) && !self.vanishes(value)
    }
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
pub struct Way<A: Arithmetic> {
    pub numbers: A,
    pub value: A::Value,
    pub weight: usize,
}

pub trait Arithmetic: Sized {
    type Value: Clone;

    fn constant(&self, value: &BigRational) -> Self::Value;
    fn integer(&self, value: i32) -> Self::Value;
    fn input(&self, index: usize) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn neg(&self, a: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn inverse(&self, a: &Self::Value) -> Self::Value;
    fn is_zero(&self, a: &Self::Value) -> bool;
    fn ways(&self, node: usize, choice: Option<usize>, fork: Fork<Self::Value>) -> Result<Vec<Way<Self>>, End>;
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Watch {
    #[default]
    Ignored,
    Tested,
    Nonzero,
    Zero,
    /// It must be zero, and must not.
    Both,
}

/// Which instructions to run, and what to look for.
#[derive(Clone)]
pub struct Plan {
    nodes: Vec<usize>,
    is_planned: Vec<bool>,
    watches: Vec<Watch>,
    pairs: Vec<[usize; 2]>,
}

/// The end of one way.
pub struct Leaf<'a, A: Arithmetic> {
    pub trace: Trace,
    pub mass: Mass,
    pub numbers: &'a A,
    values: &'a [A::Value],
}

impl<A: Arithmetic> Leaf<'_, A> {
    /// Meaningful for a planned instruction that the way has passed.
    pub fn value(&self, reference: Ref) -> A::Value {
        signed(self.numbers, self.values, reference)
    }
}

fn signed<A: Arithmetic>(numbers: &A, values: &[A::Value], reference: Ref) -> A::Value {
    if reference.negated { numbers.neg(&values[reference.node]) } else { values[reference.node].clone() }
}

impl Plan {
    /// Everything that decides what a figure is. The guards wait until all hypotheses are solved,
    /// since they may hold only where those do.
    pub fn whole(model: &Model) -> Plan {
        let mut watches = vec![Watch::Ignored; model.ops.len()];
        let mut watch = |values: &[Ref], watch: Watch| {
            for value in values {
                let clashes = matches!(
                    (watches[value.node], watch),
                    (Watch::Nonzero, Watch::Zero) | (Watch::Zero, Watch::Nonzero)
                );
                watches[value.node] = if clashes { Watch::Both } else { watch.max(watches[value.node]) };
            }
        };
        let is_planned = model.cone(model.essentials().map(|value| value.node), |_| false);
        for (op, _) in model.ops.iter().zip(&is_planned).filter(|(_, planned)| **planned) {
            match op {
                Op::Inverse(_) => watch(op.operands(), Watch::Nonzero),
                Op::Sqrt { .. } | Op::Sign(_) | Op::IsZero(_) => watch(op.operands(), Watch::Tested),
                _ => {}
            }
        }
        watch(&model.questions().chain(&model.unsolved).copied().collect::<Vec<_>>(), Watch::Tested);
        watch(&model.nonzero, Watch::Nonzero);
        watch(&model.solved, Watch::Zero);
        watch(&model.guards, if model.unsolved.is_empty() { Watch::Zero } else { Watch::Ignored });
        Plan { nodes: Vec::new(), is_planned: Vec::new(), watches, pairs: model.pairs() }.running(is_planned)
    }

    fn running(self, is_planned: Vec<bool>) -> Plan {
        Plan { nodes: (0..is_planned.len()).filter(|&node| is_planned[node]).collect(), is_planned, ..self }
    }

    /// This plan with only what `ends` and `pairs` need. With `blind`, a sign or a test for zero
    /// whose operand is not among `ends` takes that for non-zero, unseen.
    pub fn narrowed(&self, model: &Model, ends: &[usize], pairs: Vec<[usize; 2]>, blind: bool) -> Plan {
        let coordinates =
            pairs.iter().flatten().flat_map(|&spot| model.spots[spot].coordinates.map(|value| value.node));
        let is_opaque =
            |node: usize| blind && matches!(model.ops[node], Op::Sign(a) | Op::IsZero(a) if !ends.contains(&a.node));
        let is_planned = model.cone(ends.iter().copied().chain(coordinates), is_opaque);
        Plan { pairs, ..self.clone() }.running(is_planned)
    }

    /// This plan, and what a picture needs.
    pub fn with_shapes(&self, model: &Model) -> Plan {
        self.clone().running(vec![true; model.ops.len()])
    }

    pub fn nodes(&self) -> &[usize] {
        &self.nodes
    }

    pub fn walk<A: Arithmetic>(&self, model: &Model, numbers: A, visit: &mut dyn FnMut(Leaf<A>)) {
        let values = vec![numbers.integer(0); model.ops.len()];
        Walker { model, plan: self, values, zeros: Vec::new(), visit }.run(
            numbers,
            0,
            None,
            Mass::from_integer(1.into()),
        );
    }
}

struct Walker<'a, A: Arithmetic> {
    model: &'a Model,
    plan: &'a Plan,
    values: Vec<A::Value>,
    zeros: Vec<usize>,
    visit: &'a mut dyn FnMut(Leaf<A>),
}

impl<A: Arithmetic> Walker<'_, A> {
    /// Goes on from a position in the plan; `forked` is the value there, if a fork just gave it.
    fn run(&mut self, mut numbers: A, start: usize, mut forked: Option<A::Value>, mut mass: Mass) {
        let earlier_zeros = self.zeros.len();
        tick(100 + 2 * (self.plan.nodes.len() - start + self.plan.pairs.len()));
        let end = 'way: {
            for (position, &node) in self.plan.nodes.iter().enumerate().skip(start) {
                let value = match forked.take().map_or_else(|| self.evaluate(&numbers, node), Ok) {
                    Ok(value) => value,
                    Err(fork) => match numbers.ways(node, self.model.ops[node].choice(), fork) {
                        Err(end) => break 'way end,
                        Ok(mut ways) => {
                            let (total, last): (usize, _) =
                                (ways.iter().map(|way| way.weight).sum(), ways.remove(ways.len() - 1));
                            if let Op::Root { lower, .. } = &self.model.ops[node] {
                                self.zeros.extend(std::iter::repeat_n(node, lower.len() - total));
                            }
                            for way in ways {
                                self.run(
                                    way.numbers,
                                    position,
                                    Some(way.value),
                                    &mass * Mass::new(way.weight.into(), total.into()),
                                );
                            }
                            (numbers, mass) = (
                                last.numbers,
                                if last.weight == total {
                                    mass
                                } else {
                                    mass * Mass::new(last.weight.into(), total.into())
                                },
                            );
                            last.value
                        }
                    },
                };
                let watch = self.plan.watches[node];
                let is_zero = watch != Watch::Ignored && numbers.is_zero(&value);
                self.zeros.extend(is_zero.then_some(node));
                self.values[node] = if is_zero { numbers.integer(0) } else { value };
                if watch == Watch::Both || watch == if is_zero { Watch::Nonzero } else { Watch::Zero } {
                    break 'way End::Dead(node);
                }
            }
            End::Complete
        };
        let pairs = if end == End::Complete { &self.plan.pairs[..] } else { &[] };
        let merged = pairs.iter().copied().filter(|pair| self.coincide(&numbers, *pair)).collect();
        (self.visit)(Leaf {
            trace: Trace { zeros: self.zeros.clone(), end, merged },
            mass,
            numbers: &numbers,
            values: &self.values,
        });
        self.zeros.truncate(earlier_zeros);
    }

    fn coincide(&self, numbers: &A, pair: [usize; 2]) -> bool {
        let [a, b] = pair.map(|spot| self.model.spots[spot].coordinates);
        (0..2).all(|axis| numbers.is_zero(&self.sum(numbers, a[axis], b[axis].negated_if(true))))
    }

    #[inline]
    fn sum(&self, numbers: &A, a: Ref, b: Ref) -> A::Value {
        let (first, second) = (&self.values[a.node], &self.values[b.node]);
        match (a.negated, b.negated) {
            (false, false) => numbers.add(first, second),
            (false, true) => numbers.add(first, &numbers.neg(second)),
            (true, false) => numbers.add(&numbers.neg(first), second),
            (true, true) => numbers.neg(&numbers.add(first, second)),
        }
    }

    #[inline]
    fn evaluate(&self, numbers: &A, node: usize) -> Result<A::Value, Fork<A::Value>> {
        let value = |reference: &Ref| signed(numbers, &self.values, *reference);
        let is_zero = |reference: &Ref| self.zeros.binary_search(&reference.node).is_ok();
        Ok(match &self.model.ops[node] {
            Op::Input(index) => numbers.input(*index),
            Op::Constant(constant) => numbers.constant(constant),
            Op::Add([a, b]) => self.sum(numbers, *a, *b),
            Op::Mul([a, b]) => numbers.mul(&self.values[a.node], &self.values[b.node]),
            Op::Inverse(a) => numbers.inverse(&self.values[a.node]),
            Op::IsZero(a) => numbers.integer(is_zero(a).into()),
            Op::Sqrt { radicand: a, .. } | Op::Sign(a) if is_zero(a) => numbers.integer(0),
            Op::Sqrt { radicand, .. } => return Err(Fork::Sqrt(value(radicand))),
            Op::Sign(a) => return Err(Fork::Sign(self.plan.is_planned[a.node].then(|| value(a)))),
            Op::Root { lower, .. } => return Err(Fork::Root(lower.iter().map(value).collect())),
        })
    }
}
