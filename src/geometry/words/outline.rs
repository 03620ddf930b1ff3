//! What to draw for a fact.

use super::fact::{Fact, Pair};
use super::snapshot::{Snapshot, distance};
use crate::geometry::circuit::{Shape, ShapeKind};
use crate::geometry::figures::Xy;

fn shape(kind: ShapeKind, values: Vec<f64>) -> Shape<f64> {
    Shape { kind, values, is_stressed: false }
}

/// The shortest segment that holds these places of one line.
fn spanning(places: &[Xy]) -> Shape<f64> {
    let farthest = |from: Xy| places.iter().copied().max_by(|a, b| distance(from, *a).total_cmp(&distance(from, *b)));
    let first = farthest(places[0]).unwrap_or_default();
    shape(ShapeKind::Stroke, [first, farthest(first).unwrap_or_default()].concat())
}

fn round(&([x, y], radius): &(Xy, f64)) -> Shape<f64> {
    shape(ShapeKind::Conic, vec![1.0, 0.0, 1.0, -2.0 * x, -2.0 * y, x * x + y * y - radius * radius])
}

impl Fact {
    pub fn outline(&self, figure: &Snapshot) -> Vec<Shape<f64>> {
        let places = |points: &[usize]| points.iter().map(|&point| figure.points[point]).collect::<Vec<Xy>>();
        let segment = |pair: &Pair| spanning(&places(pair));
        let arms = |&[a, vertex, c]: &[usize; 3]| [segment(&[vertex, a]), segment(&[vertex, c])];
        match self {
            Fact::Collinear(points) => vec![spanning(&places(points))],
            Fact::Between(points) => vec![spanning(&places(points))],
            Fact::Concyclic(points) => vec![round(&figure.circle([points[0], points[1], points[2]]))],
            Fact::Concurrent(lines) => {
                let meeting = figure.meeting([lines[0], lines[1]]);
                lines.iter().map(|line| spanning(&[places(line), vec![meeting]].concat())).collect()
            }
            Fact::Parallel(lines) | Fact::Perpendicular(lines) => lines.iter().map(segment).collect(),
            Fact::Lengths(terms) => terms.iter().flat_map(|(_, pairs)| pairs).map(segment).collect(),
            Fact::Equation(own) => own.poly.vars().into_iter().map(|var| segment(&own.pairs[var])).collect(),
            Fact::Ratios(cuts, _) => cuts.iter().map(|own| spanning(&places(own))).collect(),
            Fact::Angles { terms, .. } => terms.iter().flat_map(|(_, corner)| arms(corner)).collect(),
            Fact::Slant(corner, _) => arms(corner).into(),
            Fact::Turns(corners) => corners.iter().flat_map(arms).collect(),
            Fact::Similar(corners) => {
                corners.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).map(|own| segment(&own)).collect()
            }
            Fact::Central(own) => match &own.places(figure)[..] {
                [_] => Vec::new(),
                line => vec![spanning(&[line, &places(&[own.point])].concat())],
            },
            Fact::OnArc { point, arc, .. } => [arms(arc), arms(&[arc[0], *point, arc[2]])].concat(),
            Fact::Through(line, own) => {
                let ends = own.points().try_into().ok().map(|ends| segment(&ends));
                ends.into_iter().chain([spanning(&[places(line), vec![own.place(figure)]].concat())]).collect()
            }
            Fact::Balance(_) | Fact::Place(..) => Vec::new(),
            Fact::On(_, circle) => vec![round(&figure.circles[*circle])],
            Fact::Tangent(line, circle) => vec![segment(line), round(&figure.circles[*circle])],
            Fact::Touching(circles) => circles.iter().map(|&circle| round(&figure.circles[circle])).collect(),
        }
    }
}
