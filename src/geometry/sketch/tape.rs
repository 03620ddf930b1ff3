//! A circuit run on doubles.
//!
//! Each value has two shadows that are disturbed at every step, and counts as zero if it is no larger than the
//! difference that this makes (Vignes 1993). Error bounds would grow too fast along a deep construction.

use std::rc::Rc;

use num_traits::ToPrimitive;

use crate::construction::circuit::{Model, Op, Ref};
use crate::control::random::Stream;
use crate::control::tick;

type Lanes = [f64; 3];

const DISTURBANCE: f64 = 1e-13;
const MARGIN: f64 = 300.0;

#[derive(Clone)]
pub struct Tape {
    pub model: Rc<Model>,
    pub inputs: Vec<f64>,
    /// For each choice, whether the root is the negative one.
    pub choices: Vec<bool>,
    values: Vec<Lanes>,
    disturbances: Rc<[Lanes]>,
}

/// For a monic polynomial whose roots are all real, by Newton's method from above.
fn largest_root(lower: &[f64]) -> f64 {
    let degree = lower.len();
    let bounds = lower.iter().enumerate().map(|(power, c)| c.abs().powf(1.0 / (degree - power) as f64));
    let mut root = 2.0 * bounds.fold(0.0, f64::max);
    loop {
        let (value, slope) =
            lower.iter().rev().fold((1.0, 0.0), |(value, slope), c| (value * root + c, slope * root + value));
        match root - value / slope {
            next if next < root && value > 0.0 => root = next,
            _ => return if value.is_nan() { f64::NAN } else { root },
        }
    }
}

fn is_zero([value, first, second]: Lanes) -> bool {
    value.is_finite() && value.abs() <= MARGIN * (first - value).abs().max((second - value).abs())
}

impl Tape {
    pub fn new(model: Model) -> Tape {
        let mut stream = Stream(1);
        let mut small = || DISTURBANCE * ((stream.word() >> 11) as f64 / (1u64 << 52) as f64 - 1.0);
        let disturbances = model.ops.iter().map(|_| [0.0, small(), small()]).collect();
        let (inputs, choices) = (vec![0.0; model.sources.len()], vec![false; model.choices]);
        Tape { inputs, choices, values: vec![[f64::NAN; 3]; model.ops.len()], disturbances, model: model.into() }
    }

    fn lanes(&self, reference: Ref) -> Lanes {
        self.values[reference.node].map(|own| if reference.negated { -own } else { own })
    }

    pub fn value(&self, reference: Ref) -> f64 {
        self.lanes(reference)[0]
    }

    pub fn is_zero(&self, reference: Ref) -> bool {
        is_zero(self.values[reference.node])
    }

    fn evaluate(&self, node: usize) -> Lanes {
        let both = |[a, b]: &[Ref; 2], join: fn(f64, f64) -> f64| {
            let (a, b) = (self.lanes(*a), self.lanes(*b));
            [join(a[0], b[0]), join(a[1], b[1]), join(a[2], b[2])]
        };
        let disturbance = self.disturbances[node];
        let value = match &self.model.ops[node] {
            Op::Input(input) => disturbance.map(|own| self.inputs[*input] + own),
            Op::Constant(value) => [value.to_f64().unwrap_or(f64::NAN); 3],
            Op::Add(pair) => both(pair, |a, b| a + b),
            Op::Mul(pair) => both(pair, |a, b| a * b),
            Op::Inverse(a) if self.is_zero(*a) => [f64::NAN; 3],
            Op::Inverse(a) => self.lanes(*a).map(f64::recip),
            Op::Sqrt { radicand: a, .. } | Op::Sign(a) if self.is_zero(*a) => [0.0; 3],
            Op::Sqrt { radicand, choice } => {
                let sign = if choice.is_some_and(|choice| self.choices[choice]) { -1.0 } else { 1.0 };
                self.lanes(*radicand).map(|own| sign * own.sqrt())
            }
            Op::Root { lower, .. } => {
                [0, 1, 2].map(|lane| largest_root(&lower.iter().map(|c| self.lanes(*c)[lane]).collect::<Vec<_>>()))
            }
            Op::Sign(a) => return [self.value(*a).signum(); 3],
            Op::IsZero(a) => return [if self.value(*a).is_nan() { f64::NAN } else { self.is_zero(*a).into() }; 3],
        };
        [0, 1, 2].map(|lane| value[lane] * (1.0 + disturbance[lane]))
    }

    /// `nodes` are ascending.
    pub fn run(&mut self, nodes: &[usize]) {
        tick(nodes.len());
        nodes.iter().for_each(|&node| self.values[node] = self.evaluate(node));
    }

    pub fn run_all(&mut self) {
        (0..self.values.len()).for_each(|node| self.values[node] = self.evaluate(node));
    }

    /// The instructions that `ends` need and that change with these inputs and choices.
    pub fn affected(&self, inputs: &[usize], choices: &[usize], ends: &[Ref]) -> Vec<usize> {
        let mut is_affected = self.model.cone(ends.iter().map(|end| end.node), |_| false);
        for (node, op) in self.model.ops.iter().enumerate() {
            is_affected[node] = is_affected[node]
                && (matches!(op, Op::Input(input) if inputs.contains(input))
                    || op.choice().is_some_and(|choice| choices.contains(&choice))
                    || op.operands().iter().any(|operand| is_affected[operand.node]));
        }
        (0..is_affected.len()).filter(|&node| is_affected[node]).collect()
    }
}
