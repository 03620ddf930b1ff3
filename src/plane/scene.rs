//! A figure that is being drawn by hand, as the page shows it.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::contour::contour;
use super::drawing::arcs;
use super::{Xy, distance};
use crate::construction::circuit::{Shape, ShapeKind};
use crate::construction::{Construction, Term};
use crate::geometry::sketch::{Places, Sketch};

/// One in so many positions of a moving curve is shown.
const GHOST_STRIDE: usize = 8;

/// The square that is in sight.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Viewport {
    pub centre: Xy,
    pub reach: f64,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Outline {
    Segment { ends: [Xy; 2] },
    Line { ends: [Xy; 2] },
    Circle { centre: Xy, radius: f64 },
    Conic { arcs: Vec<Vec<Xy>> },
}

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
    places: Places,
    /// Whether every step has its result and every hypothesis holds.
    whole: bool,
    /// Whether the thesis holds, and each condition.
    pub holds: Option<bool>,
    pub conditions: Vec<Option<bool>>,
    /// For each condition, the arcs and single places on which one point makes it hold.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guides: Option<Vec<Vec<Vec<Xy>>>>,
    /// The path of the tracer, or positions of the curve that has an envelope.
    locus: Vec<Vec<Xy>>,
    ghosts: Vec<Outline>,
}

impl Viewport {
    /// The square around the points.
    pub fn around(sketch: &Sketch) -> Viewport {
        let places: Vec<Xy> = sketch.points().filter_map(|(_, place)| place).collect();
        let centre = [0, 1].map(|axis| places.iter().map(|place| place[axis] / places.len() as f64).sum());
        Viewport { centre, reach: 3.0 * places.iter().map(|place| distance(*place, centre)).fold(0.5, f64::max) }
    }

    fn outline(self, shape: &Shape<f64>) -> Option<Outline> {
        Some(match (shape.kind, &shape.values[..]) {
            (ShapeKind::Stroke, &[a, b, c, d]) => Outline::Segment { ends: [[a, b], [c, d]] },
            (ShapeKind::Line, &[a, b, c]) if a != 0.0 || b != 0.0 => {
                let (length, [x, y]) = (a.hypot(b), self.centre);
                let (off, along) = ((a * x + b * y + c) / (length * length), self.reach / length);
                Outline::Line { ends: [-along, along].map(|own| [x - off * a - own * b, y - off * b + own * a]) }
            }
            (ShapeKind::Conic, &[xx, xy, yy, x, y, one]) if xy == 0.0 && xx == yy => {
                let centre = [-x / (2.0 * xx), -y / (2.0 * xx)];
                let radius = (centre[0] * centre[0] + centre[1] * centre[1] - one / xx).sqrt();
                radius.is_finite().then_some(Outline::Circle { centre, radius })?
            }
            (ShapeKind::Conic, values) => {
                Outline::Conic { arcs: arcs(values.try_into().ok()?, self.centre, 4.0 * self.reach) }
            }
            _ => return None,
        })
    }

    /// Where the point `name` makes these theses hold, with the other given points in place.
    pub fn guide(self, sketch: &Sketch, theses: &[usize], name: &str) -> Vec<Vec<Xy>> {
        let mut found = match (&sketch.inputs(name)[..], sketch.equations(theses).len()) {
            (_, 0) => return Vec::new(),
            (&[x, y], 1) if sketch.model().unsolved.is_empty() => self.zeros(sketch, theses, [x, y]),
            _ => Vec::new(),
        };
        if found.is_empty() && (sketch.model().unsolved.is_empty() || sketch.inputs(name).len() > 1) {
            found.extend(sketch.solutions(theses, name, self.centre, self.reach).into_iter().map(|place| vec![place]));
        }
        found
    }

    /// A sign also changes at a pole, and stays the same at the zero of an absolute value.
    fn zeros(self, sketch: &Sketch, theses: &[usize], inputs: [usize; 2]) -> Vec<Vec<Xy>> {
        let field = RefCell::new(sketch.field(theses, inputs));
        let (gauge, step) = (|place: Xy| field.borrow_mut()(place), self.reach / 500.0);
        let is_zero = |&[x, y]: &Xy, is_touching: bool| {
            let near = [[x + step, y], [x - step, y], [x, y + step], [x, y - step]].map(gauge);
            let changes_sign = near.iter().any(|own| own.value > 0.0) && near.iter().any(|own| own.value < 0.0);
            changes_sign != is_touching
                && near.iter().any(|own| own.are_signs_met)
                && near.iter().any(|own| gauge([x, y]).value.abs() < 1e-3 * own.value.abs())
        };
        let mut found = Vec::new();
        for is_touching in [false].into_iter().chain(gauge(self.centre).parity.map(|_| true)) {
            let signed = |place| {
                Some(gauge(place)).map_or(0.0, |own| own.value * own.parity.filter(|_| is_touching).unwrap_or(1.0))
            };
            for arc in contour(signed, self.centre, self.reach) {
                found.extend(
                    arc.split(|place| !is_zero(place, is_touching)).filter(|own| own.len() > 2).map(<[Xy]>::to_vec),
                );
            }
        }
        found
    }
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
            names(&|[x, y]| cancel(&[xx * x * x, yy * y * y, u * x, v * y, one]), 3).map(|own| format!("circle({own})"))
        }
        _ => None,
    })
}

impl Scene {
    pub fn new(sketch: &Sketch, construction: &Construction, viewport: Viewport) -> Scene {
        let model = sketch.model();
        let placed: Vec<(&String, Xy)> = sketch.points().filter_map(|(name, place)| Some((name, place?))).collect();
        let named: Vec<_> = model.named.iter().filter_map(|(name, shape)| Some((name, sketch.shape(shape)?))).collect();
        let shapes: indexmap::IndexMap<_, _> =
            model.shapes.iter().map(|shape| ((&shape.values, shape.is_stressed), shape)).collect();
        let curve = |shape: Shape<f64>| {
            Some(Curve {
                outline: viewport.outline(&shape)?,
                term: term(&shape, &named, &placed),
                stressed: shape.is_stressed,
            })
        };
        let point = |(name, at): (&String, _)| Point { name: name.clone(), at, freedom: sketch.inputs(name).len() };
        let movers: Option<Vec<String>> = construction.movers.as_ref().map(|all| all.iter().map(Term::typed).collect());
        let name = |term: &Option<Term>| term.as_ref().map(Term::typed);
        let tracer = model.spots.iter().find(|spot| spot.name.is_some() && spot.name == name(&construction.tracer));
        let path = tracer.map(|spot| sketch.traced(&spot.coordinates, movers.as_deref())).unwrap_or_default();
        let path: Vec<Option<Xy>> = path.into_iter().map(|own| own?.try_into().ok()).collect();
        let is_joined =
            |a: &Option<Xy>, b: &Option<Xy>| a.zip(*b).is_some_and(|(a, b)| distance(a, b) < viewport.reach / 3.0);
        let ghosts = name(&construction.envelope).and_then(|name| model.shape(&name)).into_iter().flat_map(|shape| {
            let positions = sketch.traced(&shape.values, movers.as_deref()).into_iter().step_by(GHOST_STRIDE).flatten();
            positions.filter_map(|values| viewport.outline(&Shape { kind: shape.kind, values, is_stressed: false }))
        });
        Scene {
            format: 1,
            points: sketch.points().map(point).collect(),
            curves: shapes.values().filter_map(|shape| curve(sketch.shape(shape)?)).collect(),
            places: sketch.places(),
            whole: sketch.is_whole(),
            holds: None,
            conditions: Vec::new(),
            guides: None,
            locus: path
                .chunk_by(is_joined)
                .filter(|arc| arc.len() > 1)
                .map(|arc| arc.iter().flatten().copied().collect())
                .collect(),
            ghosts: ghosts.collect(),
        }
    }
}
