//! One figure, with its names.

use super::sample::{Sighting, Xy};
use crate::construction::circuit::{Model, Shape, ShapeKind};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Example {
    pub points: Vec<(String, Xy)>,
    pub shapes: Vec<Shape<f64>>,
    /// What an answer says of it.
    pub marks: Vec<Shape<f64>>,
}

impl Example {
    pub fn new(model: &Model, seen: &Sighting) -> Example {
        let named = model.spots.iter().zip(&seen.points).filter_map(|(spot, place)| Some((spot.name.clone()?, *place)));
        Example { points: named.collect(), shapes: seen.shapes.clone(), marks: Vec::new() }
    }

    /// Moved and doubled, so that (0, 0) and (1, 0) become (−1, 0) and (1, 0).
    pub fn centred(mut self) -> Example {
        self.points.iter_mut().for_each(|(_, [x, y])| (*x, *y) = (2.0 * *x - 1.0, 2.0 * *y));
        for shape in self.shapes.iter_mut().chain(&mut self.marks) {
            shape.values = match (shape.kind, &shape.values[..]) {
                (ShapeKind::Line, &[x, y, one]) => vec![x, y, x + 2.0 * one],
                (ShapeKind::Conic, &[xx, xy, yy, x, y, one]) => {
                    vec![xx, xy, yy, 2.0 * (xx + x), xy + 2.0 * y, xx + 2.0 * x + 4.0 * one]
                }
                (_, ends) => ends.chunks(2).flat_map(|end| [2.0 * end[0] - 1.0, 2.0 * end[1]]).collect(),
            };
        }
        self
    }
}
