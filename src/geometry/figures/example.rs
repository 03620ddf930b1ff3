//! One figure, with its names.

use std::sync::Arc;

use super::sample::{SampleFigure, Xy};
use crate::geometry::circuit::{Circuit, Freedom, Shape, ShapeKind};
use crate::geometry::language::Sign;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Example {
    pub points: Vec<(String, Xy)>,
    /// The free numbers that have names.
    pub numbers: Vec<(String, f64)>,
    pub shapes: Vec<Shape<f64>>,
    pub notation: Arc<[Sign]>,
    /// What an answer says of it.
    pub marks: Vec<Shape<f64>>,
    /// If it is near the border of its part, the digits that keep it there.
    pub digits: Option<i32>,
}

impl Example {
    pub fn new(circuit: &Circuit, seen: &SampleFigure) -> Example {
        let named =
            circuit.spots.iter().zip(&seen.points).filter_map(|(spot, place)| Some((spot.name.clone()?, *place)));
        let numbers = circuit.sources.iter().zip(&seen.inputs).filter(|(own, _)| own.freedom == Freedom::Number);
        let numbers = numbers.filter_map(|(own, value)| Some((own.name.clone()?, *value))).collect();
        Example {
            points: named.collect(),
            numbers,
            shapes: seen.shapes.clone(),
            notation: circuit.notation.clone(),
            ..Example::default()
        }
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
