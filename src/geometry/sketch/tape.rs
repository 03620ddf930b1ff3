//! A circuit run on doubles.
//!
//! Each value has two shadows that are disturbed at every step, and counts as zero if it is no larger than the
//! difference that this makes (Vignes 1993). Error bounds would grow too fast along a deep construction.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::control::random::Stream;
use crate::control::tick;
use crate::geometry::circuit::{Arithmetic, Circuit, Fork, Op, Ref};

type Lanes = [f64; 3];

const DISTURBANCE: f64 = 1e-13;
const MARGIN: f64 = 300.0;

#[derive(Clone)]
pub struct Tape {
    pub circuit: Rc<Circuit>,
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

impl Arithmetic for Tape {
    type Value = Lanes;

    fn constant(&self, value: &BigRational) -> Lanes {
        [value.to_f64().unwrap_or(f64::NAN); 3]
    }

    fn integer(&self, value: i32) -> Lanes {
        [value.into(); 3]
    }

    fn input(&self, index: usize) -> Lanes {
        [self.inputs[index]; 3]
    }

    fn add(&self, a: &Lanes, b: &Lanes) -> Lanes {
        [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
    }

    fn neg(&self, a: &Lanes) -> Lanes {
        a.map(|own| -own)
    }

    fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        [a[0] * b[0], a[1] * b[1], a[2] * b[2]]
    }

    fn inverse(&self, a: &Lanes) -> Lanes {
        if is_zero(*a) { [f64::NAN; 3] } else { a.map(f64::recip) }
    }

    fn is_zero(&self, a: &Lanes) -> bool {
        is_zero(*a)
    }
}

impl Tape {
    pub fn new(circuit: Circuit) -> Tape {
        let mut stream = Stream(1);
        let mut small = || DISTURBANCE * ((stream.word() >> 11) as f64 / (1u64 << 52) as f64 - 1.0);
        let disturbances = circuit.ops.iter().map(|_| [0.0, small(), small()]).collect();
        let (inputs, choices) = (vec![0.0; circuit.sources.len()], vec![false; circuit.choices]);
        Tape { inputs, choices, values: vec![[f64::NAN; 3]; circuit.ops.len()], disturbances, circuit: circuit.into() }
    }

    pub fn value(&self, reference: Ref) -> f64 {
        self.values[reference.node][0] * if reference.negated { -1.0 } else { 1.0 }
    }

    pub fn is_zero(&self, reference: Ref) -> bool {
        is_zero(self.values[reference.node])
    }

    fn evaluate(&self, node: usize) -> Lanes {
        let (op, disturbance) = (&self.circuit.ops[node], self.disturbances[node]);
        let value = match (op, op.apply(self, |own| &self.values[own], |own| is_zero(self.values[own]))) {
            (Op::IsZero(a), _) if self.value(*a).is_nan() => return [f64::NAN; 3],
            (Op::IsZero(_), Ok(value)) => return value,
            (Op::Input(_), Ok(value)) => self.add(&value, &disturbance),
            (_, Ok(value)) => value,
            (_, Err(Fork::Sign(value))) => return [value.map_or(f64::NAN, |own| own[0].signum()); 3],
            (_, Err(Fork::Sqrt(radicand))) if op.choice().is_some_and(|own| self.choices[own]) => {
                radicand.map(|own| -own.sqrt())
            }
            (_, Err(Fork::Sqrt(radicand))) => radicand.map(f64::sqrt),
            (_, Err(Fork::Root(lower))) => {
                [0, 1, 2].map(|lane| largest_root(&Vec::from_iter(lower.iter().map(|c| c[lane]))))
            }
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
        let mut is_affected = self.circuit.cone(ends.iter().map(|end| end.node), |_| false);
        for (node, op) in self.circuit.ops.iter().enumerate() {
            is_affected[node] = is_affected[node]
                && (matches!(op, Op::Input(input) if inputs.contains(input))
                    || op.choice().is_some_and(|choice| choices.contains(&choice))
                    || op.operands().iter().any(|operand| is_affected[operand.node]));
        }
        (0..is_affected.len()).filter(|&node| is_affected[node]).collect()
    }
}
