//! Numbers whose arithmetic writes a circuit. Equal instructions are written once.

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::arithmetic::Arithmetic;
use super::numeric::{Balls, Policy};
use super::op::{Border, Op, Ref, squares_added};
use crate::algebra::poly::Number;
use crate::algebra::real::{Ball, Complex, Fine, Rough};
use crate::control::random::Stream;
use crate::control::tick;

const HINT_BITS: usize = 320;

/// Each value with whether the instruction has one.
type Hints<B> = Vec<(Complex<B>, bool)>;

#[derive(Default)]
struct Tape {
    ops: IndexSet<Op>,
    /// The first values at one arbitrary point, which suggest what vanishes.
    hints: Hints<Rough>,
    /// The same with more digits, as far as doubles were not enough.
    fine_hints: Hints<Fine>,
    choices: usize,
    /// Radicands, each with a value that is its root.
    roots: Vec<[Ref; 2]>,
}

#[derive(Clone, Default)]
pub struct Builder(Rc<RefCell<Tape>>);

#[derive(Clone)]
pub enum Wire {
    Constant(Rc<BigRational>),
    Node(Builder, Ref),
}

impl Builder {
    pub fn continuing(choices: usize) -> Builder {
        Builder(Rc::new(RefCell::new(Tape { choices, ..Tape::default() })))
    }

    fn emit(&self, op: Op) -> Wire {
        tick(10);
        Wire::Node(self.clone(), Ref::plain(self.0.borrow_mut().ops.insert_full(op).0))
    }

    fn op(&self, node: usize) -> Op {
        self.0.borrow().ops[node].clone()
    }

    pub fn wire(&self, reference: Ref) -> Wire {
        match &self.0.borrow().ops[reference.node] {
            Op::Constant(value) => Wire::rational(value).negated_if(reference.negated),
            _ => Wire::Node(self.clone(), reference),
        }
    }

    pub fn reference(&self, wire: &Wire) -> Ref {
        match wire {
            Wire::Node(_, reference) => *reference,
            Wire::Constant(value) => {
                self.reference(&self.emit(Op::Constant(value.abs()))).negated_if(value.is_negative())
            }
        }
    }

    pub fn has_loophole(&self, wire: &Wire) -> bool {
        matches!(wire, Wire::Node(_, own) if self.0.borrow().ops[own.node].has_loophole())
    }

    /// The instructions, and the number of free choices.
    pub fn finish(&self) -> (Vec<Op>, usize) {
        let tape = self.0.take();
        (tape.ops.into_iter().collect(), tape.choices)
    }

    pub fn new_choice(&self) -> Option<usize> {
        let mut tape = self.0.borrow_mut();
        tape.choices += 1;
        Some(tape.choices - 1)
    }

    pub fn input(&self, index: usize) -> Wire {
        self.emit(Op::Input(index))
    }

    pub fn inverse(&self, wire: &Wire) -> Wire {
        if let Some(value) = wire.as_rational().filter(|value| !value.is_zero()) {
            return Wire::rational(&value.recip());
        }
        let reference = self.reference(wire);
        self.emit(Op::Inverse(Ref::plain(reference.node))).negated_if(reference.negated)
    }

    pub fn know_root(&self, radicand: &Wire, root: Ref) {
        let radicand = self.reference(radicand);
        self.0.borrow_mut().roots.push([radicand, root]);
    }

    pub fn sqrt(&self, radicand: &Wire, choice: Option<usize>) -> Wire {
        let exact = |whole: &BigInt| Some(whole.abs().sqrt()).filter(|root| root * root == *whole);
        let rational = radicand
            .as_rational()
            .and_then(|value| Some(BigRational::new(exact(value.numer())?, exact(value.denom())?)));
        let radicand = self.reference(radicand);
        let known = self.0.borrow().roots.iter().find(|own| own[0] == radicand && choice.is_none()).map(|own| own[1]);
        if let Some(root) = known {
            return self.wire(root);
        }
        match (rational, self.op(radicand.node), choice) {
            (Some(root), _, None) => Wire::rational(&root),
            (_, Op::Mul([a, b]), None) if a == b && !radicand.negated => self.wire(a).times(&self.sign(&self.wire(a))),
            _ => self.emit(Op::Sqrt { radicand, choice }),
        }
    }

    pub fn root(&self, lower: &[Wire], choice: Option<usize>) -> Wire {
        let root = self.emit(Op::Root { lower: lower.iter().map(|wire| self.reference(wire)).collect(), choice });
        // In a sign condition the root's own instruction stands for multiple roots, so its value gets another.
        self.emit(Op::Mul([self.reference(&root), self.reference(&Wire::integer(1))]))
    }

    pub fn sign(&self, wire: &Wire) -> Wire {
        self.sign_with(wire, Border::Real)
    }

    pub fn sign_with(&self, wire: &Wire, border: Border) -> Wire {
        let Wire::Node(_, Ref { node, negated }) = *wire else {
            return Wire::rational(&wire.as_rational().unwrap_or_default().signum());
        };
        let is_square_sum = {
            let tape = self.0.borrow();
            squares_added(node, &|node| &tape.ops[node]).is_some()
        };
        let sign = match self.op(node) {
            Op::Sign(_, _) | Op::IsZero(_) => self.wire(Ref::plain(node)),
            op if is_square_sum
                || matches!(op, Op::Sqrt { choice: None, .. })
                || matches!(op, Op::Mul([a, b]) if a == b) =>
            {
                Wire::integer(1).minus(&self.is_zero(wire))
            }
            _ => self.emit(Op::Sign(Ref::plain(node), border)),
        };
        sign.negated_if(negated)
    }

    pub fn is_zero(&self, wire: &Wire) -> Wire {
        match wire {
            Wire::Constant(value) => Wire::integer(value.is_zero().into()),
            Wire::Node(_, reference) => self.emit(Op::IsZero(Ref::plain(reference.node))),
        }
    }

    /// An instruction of another circuit, whose earlier ones have become `wires`.
    pub fn copied(&self, op: &Op, wires: &[Wire]) -> Wire {
        let wire = |reference: &Ref| wires[reference.node].clone().negated_if(reference.negated);
        match op {
            Op::Input(index) => self.input(*index),
            Op::Constant(value) => Wire::rational(value),
            Op::Slope(..) => self.emit(op.clone()),
            Op::Add([a, b]) => wire(a).plus(&wire(b)),
            Op::Mul([a, b]) => wire(a).times(&wire(b)),
            Op::Inverse(a) => self.inverse(&wire(a)),
            Op::Sqrt { radicand, choice } => self.sqrt(&wire(radicand), *choice),
            Op::Root { lower, choice } => self.root(&lower.iter().map(wire).collect::<Vec<_>>(), *choice),
            Op::Sign(a, border) => self.sign_with(&wire(a), *border),
            Op::IsZero(a) => self.is_zero(&wire(a)),
        }
    }

    /// Whether the value is zero at one point, as far as balls can tell. This decides nothing.
    pub fn seems_zero(&self, wire: &Wire) -> bool {
        let Wire::Node(_, reference) = wire else { return wire.is_zero() };
        let Tape { ops, hints, fine_hints, .. } = &mut *self.0.borrow_mut();
        let rough = hints_at_zero(ops, hints, reference.node, 0);
        rough.or_else(|| hints_at_zero(ops, fine_hints, reference.node, HINT_BITS)).unwrap_or(false)
    }
}

/// `None` if the ball is too wide to tell. At each fork the first value is taken.
fn hints_at_zero<B: Ball>(ops: &IndexSet<Op>, hints: &mut Hints<B>, node: usize, bits: usize) -> Option<bool> {
    for next in hints.len()..=node {
        let (op, mut inputs) = (&ops[next], Vec::new());
        if let Op::Input(index) = *op {
            let numerator = Stream(index as u64).word() % 99_991 + 20_000;
            inputs.resize(index + 1, BigRational::new(numerator.into(), (1 << 17).into()));
        }
        let (numbers, is_zero) =
            (Balls::new(&inputs, bits, Policy::Real(&[])), |own: usize| hints[own].0.may_be_zero());
        let is_known =
            op.operands().iter().all(|own| hints[own.node].1) && !matches!(op, Op::Inverse(a) if is_zero(a.node));
        let first = |fork| Some(numbers.values(fork).ok()?.remove(0));
        let value = || op.apply(&numbers, |own| &hints[own].0, is_zero).map_or_else(first, Some);
        hints.push(is_known.then(value).flatten().map_or_else(|| (numbers.integer(0), false), |own| (own, true)));
    }
    let (hint, true) = &hints[node] else { return None };
    (!hint.may_be_zero() || hint.re.approximate().1 < 1e-6).then(|| hint.may_be_zero())
}

impl Wire {
    pub fn negated_if(self, negate: bool) -> Wire {
        if negate { self.negated() } else { self }
    }

    /// The builder of two wires that are not both constant, and their references in order.
    fn operands<'a>(&'a self, other: &'a Wire) -> Option<(&'a Builder, [Ref; 2])> {
        let ((Wire::Node(builder, _), _) | (_, Wire::Node(builder, _))) = (self, other) else { return None };
        let mut pair = [builder.reference(self), builder.reference(other)];
        pair.sort();
        Some((builder, pair))
    }

    fn folded(&self, other: &Wire, operation: fn(BigRational, BigRational) -> BigRational) -> Wire {
        let [a, b] = [self, other].map(|wire| wire.as_rational().unwrap_or_default());
        let words =
            [&a, &b].iter().map(|value| (value.numer().bits() + value.denom().bits()) as usize / 64).sum::<usize>();
        tick(5 + words * words);
        Wire::Constant(operation(a, b).into())
    }
}

impl PartialEq for Wire {
    fn eq(&self, other: &Wire) -> bool {
        match (self, other) {
            (Wire::Constant(a), Wire::Constant(b)) => a == b,
            (Wire::Node(_, a), Wire::Node(_, b)) => a == b,
            _ => false,
        }
    }
}

impl std::fmt::Debug for Wire {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Wire::Constant(value) => value.fmt(formatter),
            Wire::Node(_, reference) => reference.fmt(formatter),
        }
    }
}

impl Number for Wire {
    fn rational(value: &BigRational) -> Wire {
        Wire::Constant(value.clone().into())
    }

    fn as_rational(&self) -> Option<BigRational> {
        if let Wire::Constant(value) = self { Some(BigRational::clone(value)) } else { None }
    }

    fn is_zero(&self) -> bool {
        matches!(self, Wire::Constant(value) if value.is_zero())
    }

    fn plus(&self, other: &Wire) -> Wire {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let Some((builder, [a, b])) = self.operands(other) else { return self.folded(other, |a, b| a + b) };
        if a.node == b.node && a != b {
            return Wire::integer(0);
        }
        builder.emit(Op::Add([a, b].map(|term| term.negated_if(a.negated)))).negated_if(a.negated)
    }

    fn times(&self, other: &Wire) -> Wire {
        for (first, second) in [(self, other), (other, self)] {
            match first {
                Wire::Constant(value) if value.is_zero() => return first.clone(),
                Wire::Constant(value) if value.is_integer() && value.numer().magnitude().is_one() => {
                    return second.clone().negated_if(value.is_negative());
                }
                _ => {}
            }
        }
        let Some((builder, [a, b])) = self.operands(other) else { return self.folded(other, |a, b| a * b) };
        let product = match (a.node == b.node).then(|| builder.op(a.node)) {
            Some(Op::Sqrt { radicand, .. }) => builder.wire(radicand),
            _ => builder.emit(Op::Mul([a.node, b.node].map(Ref::plain))),
        };
        product.negated_if(a.negated != b.negated)
    }

    fn negated(&self) -> Wire {
        match self {
            Wire::Constant(value) => Wire::rational(&-&**value),
            Wire::Node(builder, reference) => builder.wire(reference.negated_if(true)),
        }
    }
}
