//! Objects as lists of values of a circuit.

use super::builder::{Builder, Wire};
use super::definition::{Shape, ShapeKind};
use super::op::Ref;
use crate::algebra::poly::Number;
use crate::geometry::language::Extent;
use crate::geometry::steps::{Canvas, Line, Object, Point, Turn, number};

/// `None` unless the object is a curve.
pub(super) fn outline(builder: &Builder, object: &Object<Wire>, is_stressed: bool) -> Option<Shape<Ref>> {
    let ends = |ends: &[Point<Wire>]| {
        (ShapeKind::Stroke, ends.iter().flat_map(|end| [end.x.clone(), end.y.clone()]).collect())
    };
    let linear = |line: &Line<Wire>| vec![line.normal.x.clone(), line.normal.y.clone(), line.offset.clone()];
    let (kind, values): (_, Vec<Wire>) = match object {
        Object::Span(pair) => ends(pair),
        Object::Line(line) if line.extent == Extent::Segment => ends(&line.anchors),
        Object::Line(line) => (ShapeKind::Line, linear(line)),
        Object::Conic(conic) if conic.skew.is_none() && conic.scale.is_zero() => {
            (ShapeKind::Line, linear(&conic.linear))
        }
        Object::Conic(conic) => {
            let [p, q] = conic.skew.clone().unwrap_or([Wire::integer(0), Wire::integer(0)]);
            (ShapeKind::Conic, [vec![conic.scale.plus(&p), q, conic.scale.clone()], linear(&conic.linear)].concat())
        }
        _ => return None,
    };
    Some(Shape { kind, values: values.iter().map(|wire| builder.reference(wire)).collect(), is_stressed })
}

/// `None` unless the object is a number or an angle. With `as_number` an ordinary angle gives its gauge.
pub(super) fn valued(
    canvas: &mut impl Canvas<N = Wire>,
    object: &Object<Wire>,
    as_number: bool,
) -> Option<(ShapeKind, Vec<Wire>)> {
    let vector = |turn: &Turn<Wire>| vec![turn.direction.x.clone(), turn.direction.y.clone()];
    Some(match object {
        Object::Angle(turn) => (ShapeKind::Turn, vector(turn)),
        Object::Measure(measure) if as_number => (ShapeKind::Number, vec![measure.gauge(canvas)?]),
        Object::Measure(measure) => {
            let terms =
                measure.terms.iter().flat_map(|(factor, turn)| [vec![Wire::rational(factor)], vector(turn)].concat());
            (ShapeKind::Measure, [Wire::rational(&measure.degrees)].into_iter().chain(terms).collect())
        }
        other => {
            let quantity = number(canvas, other.clone()).ok()?;
            (ShapeKind::Number, vec![canvas.resolved(&quantity)])
        }
    })
}
