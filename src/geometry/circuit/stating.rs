//! More theses about the named points and circles of a circuit.

use std::cell::Cell;

use super::builder::{Builder, Wire};
use super::definition::{Circuit, Shape, ShapeKind};
use super::op::Ref;
use super::recorder::Recorder;
use crate::algebra::poly::Number;
use crate::geometry::language::{Construction, Kind, Misuse, Term, elaborate_statements};
use crate::geometry::steps::{Conic, Interpreter, Line, Measure, Object, Point, Turn};

/// What a statement can speak of: circles, a tracer, and the value that is asked for.
fn kind(name: &str, shape: &Shape<Ref>) -> Option<Kind> {
    match shape.kind {
        ShapeKind::Conic if shape.values[0] == shape.values[2] => Some(Kind::Circle),
        ShapeKind::Point => Some(Kind::Point),
        _ if name != Construction::PROBE => None,
        ShapeKind::Turn => Some(Kind::Angle { is_full: false }),
        ShapeKind::Measure => Some(Kind::Measure),
        _ => Some(Kind::Number),
    }
}

fn object(kind: ShapeKind, values: &[Wire]) -> Object<Wire> {
    let point = |own: &[Wire]| Point { x: own[0].clone(), y: own[1].clone() };
    let term = |own: &[Wire]| {
        let direction = point(&own[1..]);
        (own[0].as_rational().unwrap_or_default(), Turn { squares: vec![direction.norm()], direction })
    };
    match kind {
        ShapeKind::Point => Object::Point(point(values)),
        ShapeKind::Conic => {
            Object::Conic(Conic::circle(values[2].clone(), Line::new(point(&values[3..]), values[5].clone())))
        }
        ShapeKind::Turn => Object::Angle(Turn::modulo_half(point(values))),
        ShapeKind::Measure => {
            let degrees = values[0].as_rational().unwrap_or_default();
            Object::Measure(Measure { terms: values[1..].chunks(3).map(term).collect(), degrees })
        }
        _ => Object::Number(values[0].clone().into()),
    }
}

impl Circuit {
    /// The names of the circles, as against other conics.
    pub fn circles(&self) -> impl Iterator<Item = &String> {
        self.named.iter().filter(|(name, shape)| kind(name, shape) == Some(Kind::Circle)).map(|(name, _)| name)
    }

    fn given(&self) -> impl Iterator<Item = (&str, Kind, ShapeKind, &[Ref])> {
        let spots = self
            .spots
            .iter()
            .filter_map(|own| Some((own.name.as_deref()?, Kind::Point, ShapeKind::Point, &own.coordinates[..])));
        spots.chain(
            self.named.iter().filter_map(|(name, own)| Some((&name[..], kind(name, own)?, own.kind, &own.values[..]))),
        )
    }

    fn continued(&self, statements: &[Term], probes: &[(String, &Term)]) -> Result<Circuit, Misuse> {
        let names: Vec<(&str, Kind)> = self.given().map(|(name, kind, ..)| (name, kind)).collect();
        let (program, builder) = (elaborate_statements(&names, statements, probes)?, Builder::continuing(self.choices));
        let mut outcome = Ok(());
        let stated = self.extended(&builder, |circuit, _| {
            let wires = |values: &[Ref]| values.iter().map(|value| builder.wire(*value)).collect::<Vec<_>>();
            let given: Vec<_> = circuit.given().map(|(.., kind, values)| object(kind, &wires(values))).collect();
            circuit.named.retain(|(name, _)| probes.is_empty() || !name.starts_with(Construction::PROBE));
            circuit.teach_sides(&builder);
            let recorder = Recorder::continuing(builder.clone(), circuit.clone());
            outcome =
                Interpreter::run(recorder, &program, &given, &Cell::new(0)).map(|run| *circuit = run.canvas.circuit);
        });
        outcome.map(|()| stated)
    }

    /// This circuit with one more thesis for each statement. One that has no meaning in a figure fails there.
    pub fn stating(&self, statements: &[Term]) -> Result<Circuit, Misuse> {
        self.continued(statements, &[])
    }

    /// This circuit with another value that is asked for.
    pub fn probing(&self, term: &Term) -> Result<Circuit, Misuse> {
        self.continued(&[], &[(Construction::PROBE.to_owned(), term)])
    }

    /// The same with several numbers.
    pub fn probing_all(&self, terms: &[Term]) -> Result<Circuit, Misuse> {
        self.continued(&[], &Vec::from_iter((0..).map(Construction::probe).zip(terms)))
    }

    /// The numbers that are asked for.
    pub fn probes(&self) -> Vec<Ref> {
        self.named
            .iter()
            .filter(|(name, _)| name.starts_with(Construction::PROBE))
            .map(|(_, own)| own.values[0])
            .collect()
    }
}
