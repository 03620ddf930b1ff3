//! The part of the plane that the page shows, and curves as far as they are in it.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::contour::contour;
use super::drawing::arcs;
use super::window::{Xy, distance};
use crate::geometry::circuit::{Shape, ShapeKind};
use crate::geometry::sketch::Sketch;

/// The square that is in sight.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Viewport {
    pub centre: Xy,
    pub reach: f64,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Outline {
    Segment { ends: [Xy; 2] },
    Line { ends: [Xy; 2] },
    Circle { centre: Xy, radius: f64 },
    Conic { arcs: Vec<Vec<Xy>> },
}

impl Viewport {
    /// The square around the points.
    pub fn around(sketch: &Sketch) -> Viewport {
        let places: Vec<Xy> = sketch.points().filter_map(|(_, place)| place).collect();
        let centre = [0, 1].map(|axis| places.iter().map(|place| place[axis] / places.len() as f64).sum());
        Viewport { centre, reach: 3.0 * places.iter().map(|place| distance(*place, centre)).fold(0.5, f64::max) }
    }

    pub(super) fn outline(self, shape: &Shape<f64>) -> Option<Outline> {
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

    /// Where the point `name` makes the theses hold, and with them the `claims`. The other given points stay in place.
    pub fn guide(self, sketch: &Sketch, [theses, claims]: [&[usize]; 2], name: &str) -> Vec<Vec<Xy>> {
        let mut found = match (&sketch.inputs(name)[..], sketch.equations(theses).len()) {
            (_, 0) => return Vec::new(),
            (&[x, y], 1) if sketch.circuit().unsolved.is_empty() => {
                let (arcs, mut is_met) =
                    (self.zeros(sketch, theses, [x, y]), sketch.bearing_out([theses, claims], [x, y]));
                let pieces = |arc: &Vec<Xy>| Vec::from_iter(arc.split(|place| !is_met(*place)).map(<[Xy]>::to_vec));
                arcs.iter().flat_map(pieces).filter(|own| own.len() > 2).collect()
            }
            _ => Vec::new(),
        };
        if found.is_empty() && (sketch.circuit().unsolved.is_empty() || sketch.inputs(name).len() > 1) {
            found.extend(
                sketch.solutions([theses, claims], name, self.centre, self.reach).into_iter().map(|place| vec![place]),
            );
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
