//! Running a circuit along every branch through its forks that some numbers offer.

use num_rational::BigRational;

use super::arithmetic::{Arithmetic, Branching, End, Fork, signed, sum};
use super::definition::Circuit;
use super::op::{Op, Ref};
use crate::control::tick;

/// A share of all branches. Each fork divides its share equally among its distinct values.
pub type Share = BigRational;

/// What was zero along one branch.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SignCondition {
    /// Ascending. A root of a polynomial stands here once for each time that two of its values are one.
    pub zeros: Vec<usize>,
    pub end: End,
    /// The pairs of places that coincide, if the branch is complete.
    pub merged: Vec<[usize; 2]>,
}

impl SignCondition {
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

/// The end of one branch.
pub struct Leaf<'a, A: Arithmetic> {
    pub signs: SignCondition,
    pub share: Share,
    pub numbers: &'a A,
    values: &'a [A::Value],
}

impl<A: Arithmetic> Leaf<'_, A> {
    /// Meaningful for a planned instruction that the branch has passed.
    pub fn value(&self, reference: Ref) -> A::Value {
        signed(self.numbers, &self.values[reference.node], reference)
    }
}

impl Plan {
    /// Everything that decides what a figure is. The guards wait until all hypotheses are solved,
    /// since they may hold only where those do.
    pub fn whole(circuit: &Circuit) -> Plan {
        let mut watches = vec![Watch::Ignored; circuit.ops.len()];
        let mut watch = |values: &[Ref], watch: Watch| {
            for value in values {
                let both = [watches[value.node], watch];
                let clashes = both.contains(&Watch::Nonzero) && both.contains(&Watch::Zero);
                watches[value.node] = if clashes { Watch::Both } else { watch.max(watches[value.node]) };
            }
        };
        let is_planned = circuit.cone(circuit.essentials().map(|value| value.node), |_| false);
        for (op, _) in circuit.ops.iter().zip(&is_planned).filter(|(_, planned)| **planned) {
            match op {
                Op::Inverse(_) => watch(op.operands(), Watch::Nonzero),
                Op::Sqrt { .. } | Op::Sign(_, _) | Op::IsZero(_) => watch(op.operands(), Watch::Tested),
                _ => {}
            }
        }
        watch(&circuit.questions().chain(&circuit.unsolved).copied().collect::<Vec<_>>(), Watch::Tested);
        watch(&circuit.rivals().map(|rival| rival.overshoot).collect::<Vec<_>>(), Watch::Tested);
        watch(&circuit.nonzero, Watch::Nonzero);
        watch(&circuit.solved, Watch::Zero);
        watch(&circuit.guards, if circuit.unsolved.is_empty() { Watch::Zero } else { Watch::Ignored });
        Plan { nodes: Vec::new(), is_planned: Vec::new(), watches, pairs: circuit.pairs.clone() }.running(is_planned)
    }

    fn running(self, is_planned: Vec<bool>) -> Plan {
        Plan { nodes: (0..is_planned.len()).filter(|&node| is_planned[node]).collect(), is_planned, ..self }
    }

    /// This plan with only what `ends` and `pairs` need. With `blind`, a sign or a test for zero
    /// whose operand is not among `ends` takes that for non-zero, unseen.
    pub fn narrowed(&self, circuit: &Circuit, ends: &[usize], pairs: Vec<[usize; 2]>, blind: bool) -> Plan {
        let coordinates = pairs.iter().flatten().flat_map(|&spot| circuit.place(spot).map(|value| value.node));
        let is_opaque = |node: usize| {
            blind && matches!(circuit.ops[node], Op::Sign(a, _) | Op::IsZero(a) if !ends.contains(&a.node))
        };
        let is_planned = circuit.cone(ends.iter().copied().chain(coordinates), is_opaque);
        Plan { pairs, ..self.clone() }.running(is_planned)
    }

    /// This plan, and what a picture needs.
    pub fn with_shapes(&self, circuit: &Circuit) -> Plan {
        self.clone().running(vec![true; circuit.ops.len()])
    }

    pub fn nodes(&self) -> &[usize] {
        &self.nodes
    }

    pub fn walk<A: Branching>(&self, circuit: &Circuit, numbers: A, visit: &mut dyn FnMut(Leaf<A>)) {
        let values = vec![numbers.integer(0); circuit.ops.len()];
        let mut walker = Walker { circuit, plan: self, values, zeros: Vec::new(), visit };
        walker.run(numbers, 0, None, Share::from_integer(1.into()));
    }
}

struct Walker<'a, A: Arithmetic> {
    circuit: &'a Circuit,
    plan: &'a Plan,
    values: Vec<A::Value>,
    zeros: Vec<usize>,
    visit: &'a mut dyn FnMut(Leaf<A>),
}

impl<A: Branching> Walker<'_, A> {
    /// Goes on from a position in the plan; `forked` is the value there, if a fork just gave it.
    fn run(&mut self, mut numbers: A, start: usize, mut forked: Option<A::Value>, mut share: Share) {
        let earlier_zeros = self.zeros.len();
        tick(100 + 2 * (self.plan.nodes.len() - start + self.plan.pairs.len()));
        let end = 'branch: {
            for (position, &node) in self.plan.nodes.iter().enumerate().skip(start) {
                let value = match forked.take().map_or_else(|| self.evaluate(&numbers, node), Ok) {
                    Ok(value) => value,
                    Err(fork) => match numbers.branches(node, self.circuit.ops[node].choice(), fork) {
                        Err(end) => break 'branch end,
                        Ok(mut branches) => {
                            let (total, last): (usize, _) = (
                                branches.iter().map(|branch| branch.weight).sum(),
                                branches.remove(branches.len() - 1),
                            );
                            if let Op::Root { lower, .. } = &self.circuit.ops[node] {
                                self.zeros.extend(std::iter::repeat_n(node, lower.len() - total));
                            }
                            let part = |weight: usize| &share * Share::new(weight.into(), total.into());
                            for branch in branches {
                                self.run(branch.numbers, position, Some(branch.value), part(branch.weight));
                            }
                            share = if last.weight == total { share } else { part(last.weight) };
                            numbers = last.numbers;
                            last.value
                        }
                    },
                };
                let watch = self.plan.watches[node];
                let is_zero = watch != Watch::Ignored && numbers.is_zero(&value);
                self.zeros.extend(is_zero.then_some(node));
                self.values[node] = if is_zero { numbers.integer(0) } else { value };
                if watch == Watch::Both || watch == if is_zero { Watch::Nonzero } else { Watch::Zero } {
                    break 'branch End::Dead(node);
                }
            }
            End::Complete
        };
        let pairs = if end == End::Complete { &self.plan.pairs[..] } else { &[] };
        let merged = pairs.iter().copied().filter(|pair| self.coincide(&numbers, *pair)).collect();
        let signs = SignCondition { zeros: self.zeros.clone(), end, merged };
        (self.visit)(Leaf { signs, share, numbers: &numbers, values: &self.values });
        self.zeros.truncate(earlier_zeros);
    }

    fn coincide(&self, numbers: &A, pair: [usize; 2]) -> bool {
        let [a, b] = pair.map(|spot| self.circuit.place(spot));
        let gap = |axis: usize| sum(numbers, [a[axis], b[axis].negated_if(true)], &|node| &self.values[node]);
        (0..2).all(|axis| numbers.is_zero(&gap(axis)))
    }

    #[inline]
    fn evaluate(&self, numbers: &A, node: usize) -> Result<A::Value, Fork<A::Value>> {
        // What only a shape needs is not watched, and leaves no mark in the sign condition.
        let is_zero = |node: usize| match self.plan.watches[node] {
            Watch::Ignored => numbers.is_zero(&self.values[node]),
            _ => self.zeros.binary_search(&node).is_ok(),
        };
        match &self.circuit.ops[node] {
            Op::Inverse(a) if self.plan.watches[a.node] != Watch::Nonzero && is_zero(a.node) => Ok(numbers.integer(0)),
            Op::Sign(a, _) if !self.plan.is_planned[a.node] && !is_zero(a.node) => Err(Fork::Sign(None)),
            op => op.apply(numbers, |node| &self.values[node], is_zero),
        }
    }
}
