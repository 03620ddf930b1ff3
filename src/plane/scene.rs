//! A figure that is being drawn by hand, as the page shows it.

use serde::Serialize;

use super::notation::Notation;
use super::trace::Trace;
use super::viewport::{Outline, Viewport};
use super::window::{Xy, distance};
use crate::geometry::circuit::Shape;
use crate::geometry::figures::Checked;
use crate::geometry::language::{Construction, Node, Step};
use crate::geometry::sketch::{Choices, Places, Sketch};

/// About so many pixels make up the reach of a viewport.
const REACH_PIXELS: f64 = 550.0;

#[derive(Serialize)]
struct Curve {
    #[serde(flatten)]
    outline: Outline,
    /// What a step would call it.
    term: Option<String>,
    stressed: bool,
}

#[derive(Serialize)]
struct Point {
    name: String,
    at: Option<Xy>,
    /// In how many directions it can be dragged.
    freedom: usize,
}

#[derive(Serialize)]
pub struct Scene {
    format: u32,
    points: Vec<Point>,
    curves: Vec<Curve>,
    notation: Notation,
    places: Places,
    choices: Choices,
    /// Whether every step has its result and every hypothesis holds.
    whole: bool,
    /// If not, the line of the first step that is to blame.
    pub failing: Option<usize>,
    /// Whether the thesis holds, and each condition.
    pub holds: Option<bool>,
    pub conditions: Vec<Option<bool>>,
    /// For each condition, the arcs and single places on which one point makes it hold.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guides: Option<Vec<Vec<Vec<Xy>>>>,
    #[serde(flatten)]
    trace: Trace,
}

/// Whether two lists are multiples of each other, up to rounding.
fn are_parallel(a: &[f64], b: &[f64]) -> bool {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    a.len() == b.len() && dot(a, b).powi(2) >= (1.0 - 1e-14) * dot(a, a) * dot(b, b)
}

/// By its ends or its name, or else by points that it passes through.
fn term(shape: &Shape<f64>, named: &[(&String, Shape<f64>)], points: &[(&String, Xy)]) -> Option<String> {
    let names = |is_on: &dyn Fn(Xy) -> bool, count: usize| {
        let mut own: Vec<&(&String, Xy)> = Vec::new();
        for point in points.iter().filter(|(_, place)| is_on(*place)) {
            own.extend(own.iter().all(|(_, other)| distance(*other, point.1) > 1e-9).then_some(point));
        }
        Some(own.get(..count)?.iter().map(|(name, _)| &name[..]).collect::<Vec<_>>().join(", "))
    };
    let cancel =
        |terms: &[f64]| terms.iter().sum::<f64>().abs() <= 1e-11 * terms.iter().map(|own| own.abs()).sum::<f64>();
    let name = named.iter().find(|(_, own)| are_parallel(&own.values, &shape.values)).map(|(name, _)| (*name).clone());
    name.or_else(|| match shape.values[..] {
        [a, b, c, d] => names(&|place| place == [a, b] || place == [c, d], 2).map(|ends| format!("line({ends})")),
        [a, b, c] => names(&|[x, y]| cancel(&[a * x, b * y, c]), 2).map(|ends| format!("line({ends})")),
        [xx, xy, yy, u, v, one] if xy == 0.0 && xx == yy => {
            let is_on = |[x, y]: Xy| cancel(&[xx * x * x, yy * y * y, u * x, v * y, one]);
            let centre = || names(&|[x, y]| cancel(&[2.0 * xx * x, u]) && cancel(&[2.0 * xx * y, v]), 1);
            let around = || Some(format!("{}, {}", centre()?, names(&is_on, 1)?));
            names(&is_on, 3).or_else(around).map(|own| format!("circle({own})"))
        }
        _ => None,
    })
}

/// The name of a segment does not stand for its whole line.
fn is_segment(construction: &Construction, name: &str) -> bool {
    construction.steps.iter().any(|step| match step {
        Step::Define(names, term) => names[0].0 == name && matches!(&term.node, Node::Call(own, _) if own == "segment"),
        Step::Assume(_) => false,
    })
}

impl Scene {
    pub fn new(sketch: &Sketch, construction: &Construction, viewport: Viewport) -> Checked<Scene> {
        let circuit = sketch.circuit();
        let placed: Vec<(&String, Xy)> = sketch.points().filter_map(|(name, place)| Some((name, place?))).collect();
        let whole_curves = circuit.named.iter().filter(|(name, _)| !is_segment(construction, name));
        let named: Vec<_> = whole_curves.filter_map(|(name, shape)| Some((name, sketch.shape(shape)?))).collect();
        let shapes: indexmap::IndexMap<_, _> =
            circuit.shapes.iter().map(|shape| ((&shape.values, shape.is_stressed), shape)).collect();
        let curve = |shape: Shape<f64>| {
            Some(Curve {
                outline: viewport.outline(&shape)?,
                term: term(&shape, &named, &placed),
                stressed: shape.is_stressed,
            })
        };
        let point = |(name, at): (&String, _)| Point { name: name.clone(), at, freedom: sketch.inputs(name).len() };
        let owned: Vec<(String, Xy)> = placed.iter().map(|(name, at)| ((*name).clone(), *at)).collect();
        Ok(Scene {
            format: 1,
            points: sketch.points().map(point).collect(),
            curves: shapes.values().filter_map(|shape| curve(sketch.shape(shape)?)).collect(),
            notation: Notation::new(&circuit.notation, &owned, viewport.reach / REACH_PIXELS),
            places: sketch.places(),
            choices: sketch.choices(),
            whole: sketch.is_whole(),
            failing: None,
            holds: None,
            conditions: Vec::new(),
            guides: None,
            trace: Trace::new(sketch, construction, viewport),
        })
    }
}
