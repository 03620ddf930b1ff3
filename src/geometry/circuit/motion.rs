//! What moves with one input: the velocity of a point, and where a curve touches its envelope.

use super::builder::{Builder, Wire};
use super::definition::{Circuit, Shape, ShapeKind};
use super::op::{Op, Ref};
use super::substitution::value_at;
use crate::algebra::poly::{Number, Poly};
use crate::geometry::steps::{Line, Point};

fn picked(wires: &[Wire], reference: &Ref) -> Wire {
    wires[reference.node].clone().negated_if(reference.negated)
}

/// Where a line or circle meets its derivative. Any root that this takes is added to `roots`.
fn characteristic_point(builder: &Builder, values: &[Wire], rates: &[Wire], roots: &mut Vec<Ref>) -> Point<Wire> {
    let line = |own: &[Wire]| Line::new(Point { x: own[0].clone(), y: own[1].clone() }, own[2].clone());
    if values.len() == 3 {
        let (vector, determinant) = line(values).meet(&line(rates));
        return vector.times(&builder.inverse(&determinant));
    }
    let (own, scale) = (line(&values[3..]), builder.inverse(&values[0]));
    let chord = line(&rates[3..]).combine(&values[0], &own, &rates[0].negated());
    let centre = own.normal.times(&scale.halved().negated());
    let (squared_radius, gap) = (centre.norm().minus(&own.offset.times(&scale)), chord.at(&centre));
    let root = builder.sqrt(&squared_radius.times(&chord.normal.norm()).minus(&gap.squared()), builder.new_choice());
    roots.push(builder.reference(&root));
    let step = chord.normal.turned().times(&root).minus(&chord.normal.times(&gap));
    centre.plus(&step.times(&builder.inverse(&chord.normal.norm())))
}

/// The rate of a root of the monic polynomial with these lower coefficients, which have these rates. Where a later
/// hypothesis has made the root multiple for good, it is a simple root of a derivative.
fn root_rate(builder: &Builder, root: &Wire, mut values: Vec<Wire>, mut rates: Vec<Wire>) -> Wire {
    if rates.iter().all(Wire::is_zero) {
        return Wire::integer(0);
    }
    let at_root = |poly: &[Wire]| poly.iter().rev().fold(Wire::integer(0), |sum, c| sum.times(root).plus(c));
    let derived = |poly: &[Wire]| poly.iter().zip(0..).skip(1).map(|(c, power)| c.scaled(power)).collect::<Vec<_>>();
    let [mut drift, mut slope, mut is_multiple] = [0, 0, 1].map(Wire::integer);
    values.push(Wire::integer(1));
    while !rates.is_empty() {
        values = derived(&values);
        let own = at_root(&values);
        slope = slope.plus(&own.times(&is_multiple));
        let is_flat = is_multiple.times(&builder.is_zero(&own));
        drift = drift.plus(&at_root(&rates).times(&is_multiple.minus(&is_flat)));
        (is_multiple, rates) = (is_flat, derived(&rates));
    }
    drift.times(&builder.inverse(&slope)).negated()
}

impl Circuit {
    /// The name of the point that [`following`](Self::following) adds.
    pub const TRACER: &str = ".tracer";

    /// The name of the list that [`with_constants`](Self::with_constants) adds.
    pub const CONSTANTS: &str = ".constants";
    /// The same for [`with_gradients`](Self::with_gradients).
    pub const GRADIENTS: &str = ".gradients";

    /// This circuit with a list of the values of these instructions. A square root is taken without its choice of sign.
    pub fn with_constants(&self, nodes: &[usize]) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, wires| {
            let value = |&node: &usize| match &self.ops[node] {
                Op::Sqrt { radicand, .. } => builder.reference(&builder.sqrt(&picked(wires, radicand), None)),
                _ => builder.reference(&wires[node]),
            };
            let list = Shape { kind: ShapeKind::Number, values: nodes.iter().map(value).collect(), is_stressed: false };
            circuit.named.push((Circuit::CONSTANTS.to_owned(), list));
        })
    }

    /// This circuit with one more constant in that list: the root of the absolute value of a polynomial in `unknowns`.
    pub fn with_root_of(&self, square: &Poly, unknowns: &[Ref]) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, wires| {
            let value = value_at(square, unknowns, wires);
            let root = builder.reference(&builder.sqrt(&value.times(&builder.sign(&value)), None));
            circuit.named.iter_mut().filter(|own| own.0 == Circuit::CONSTANTS).for_each(|own| own.1.values.push(root));
        })
    }

    /// The derivative of each instruction by an input, where `wires` are their values.
    fn rates(&self, builder: &Builder, wires: &[Wire], input: usize) -> Vec<Wire> {
        let (mut rates, zero) = (Vec::<Wire>::new(), Wire::integer(0));
        for (op, own) in self.ops.iter().zip(wires) {
            let (value, rate) = (|a: &Ref| picked(wires, a), |a: &Ref| picked(&rates, a));
            rates.push(match op {
                Op::Input(index) => Wire::integer((*index == input).into()),
                Op::Add([a, b]) => rate(a).plus(&rate(b)),
                Op::Mul([a, b]) => rate(a).times(&value(b)).plus(&value(a).times(&rate(b))),
                Op::Inverse(a) => rate(a).times(&own.squared()).negated(),
                // A root that is always zero has the rate 0.
                Op::Sqrt { radicand, .. } => {
                    rate(radicand).times(&builder.inverse(&own.plus(&builder.is_zero(&value(radicand))))).halved()
                }
                Op::Root { lower, .. } => {
                    root_rate(builder, own, lower.iter().map(value).collect(), lower.iter().map(rate).collect())
                }
                Op::Constant(_) | Op::Slope(..) | Op::Sign(_, _) | Op::IsZero(_) => zero.clone(),
            });
        }
        rates
    }

    /// This circuit with a list of the probed values, each followed by its derivatives by the inputs.
    pub fn with_gradients(&self) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, wires| {
            let rates: Vec<Vec<Wire>> = self.inputs.iter().map(|&input| self.rates(&builder, wires, input)).collect();
            let lists = || [wires].into_iter().chain(rates.iter().map(Vec::as_slice));
            let all = self.probes().into_iter().flat_map(|value| lists().map(move |list| picked(list, &value)));
            let values = all.map(|own| builder.reference(&own)).collect();
            circuit
                .named
                .push((Circuit::GRADIENTS.to_owned(), Shape { kind: ShapeKind::Number, values, is_stressed: false }));
        })
    }

    /// This circuit with one thesis: that no input changes the number or the angle of this name.
    pub fn resting(&self, name: &str) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, wires| {
            let Some(shape) = self.shape(name) else { return };
            let rate = |&input: &usize| {
                let rates = self.rates(&builder, wires, input);
                let vector =
                    |wires: &[Wire], own: &[Ref]| Point { x: picked(wires, &own[0]), y: picked(wires, &own[1]) };
                let turning = |own: &[Ref]| vector(wires, own).cross(&vector(&rates, own));
                let summand = |sum: Wire, own: &[Ref]| {
                    let (factor, arm) = (picked(wires, &own[0]), vector(wires, &own[1..]));
                    sum.plus(
                        &turning(&own[1..])
                            .times(&factor)
                            .times(&builder.sign(&arm.y))
                            .times(&builder.inverse(&arm.norm())),
                    )
                };
                builder.reference(&match shape.kind {
                    ShapeKind::Turn => turning(&shape.values),
                    ShapeKind::Measure if shape.values.len() == 4 => turning(&shape.values[2..]),
                    ShapeKind::Measure => shape.values[1..].chunks(3).fold(Wire::integer(0), summand),
                    _ => picked(&rates, &shape.values[0]),
                })
            };
            circuit.replace_theses(vec![self.inputs.iter().map(rate).collect()]);
        })
    }

    /// This circuit with one more thesis for each spot: that these inputs do not move it.
    pub fn keeping_still(&self, spots: &[usize], inputs: &[usize]) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, wires| {
            let rates: Vec<Vec<Wire>> = inputs.iter().map(|&input| self.rates(&builder, wires, input)).collect();
            let velocity = |&spot: &usize| {
                let own = |rates: &Vec<Wire>| {
                    self.spots[spot].coordinates.map(|value| builder.reference(&picked(rates, &value)))
                };
                rates.iter().flat_map(own).collect()
            };
            circuit.theses.extend(spots.iter().map(velocity));
        })
    }

    /// This circuit with a tracer: the point of this name, or where the line or circle of this name
    /// touches its envelope. The one thesis is that the tracer stands still as `input` changes.
    pub fn following(&self, name: &str, input: usize) -> Option<Circuit> {
        let spot = self.spots.iter().position(|spot| spot.name.as_deref() == Some(name));
        let values =
            spot.map(|spot| &self.spots[spot].coordinates[..]).or(self.shape(name).map(|own| &own.values[..]))?;
        let builder = Builder::continuing(self.choices);
        let traced = self.extended(&builder, |circuit, wires| {
            let all = |wires: &[Wire]| values.iter().map(|value| picked(wires, value)).collect::<Vec<_>>();
            let point = match &all(wires)[..] {
                [x, y] => Point { x: x.clone(), y: y.clone() },
                curve => {
                    characteristic_point(&builder, curve, &all(&self.rates(&builder, wires, input)), &mut circuit.roots)
                }
            };
            let values = [&point.x, &point.y].map(|wire| builder.reference(wire)).into();
            circuit
                .named
                .push((Circuit::TRACER.to_owned(), Shape { kind: ShapeKind::Point, values, is_stressed: false }));
        });
        let (builder, point) = (Builder::continuing(traced.choices), traced.shape(Circuit::TRACER)?);
        Some(traced.extended(&builder, |circuit, wires| {
            let rates = traced.rates(&builder, wires, input);
            circuit.replace_theses(vec![
                point.values.iter().map(|value| builder.reference(&picked(&rates, value))).collect(),
            ]);
        }))
    }
}
