//! More theses about the named points and circles of a circuit.

use std::cell::Cell;

use super::builder::Builder;
use super::model::{Model, ShapeKind};
use super::recorder::Recorder;
use crate::construction::canvas::Canvas;
use crate::construction::interpreter::Interpreter;
use crate::construction::object::Object;
use crate::construction::shapes::{Conic, Line, Point};
use crate::construction::steps;
use crate::construction::term::{Misuse, Term};

impl Model {
    /// The names of the circles, as against other conics.
    pub fn circles(&self) -> impl Iterator<Item = &String> {
        let circles =
            self.named.iter().filter(|(_, own)| own.kind == ShapeKind::Conic && own.values[0] == own.values[2]);
        circles.map(|(name, _)| name)
    }

    /// This model with one more thesis for each statement.
    pub fn stating(&self, statements: &[Term]) -> Result<Model, Misuse> {
        let (builder, at, mut outcome) = (Builder::continuing(self.choices), Cell::new(0), Ok(()));
        let stated = self.extended(&builder, |model, _| {
            let recorder = Recorder::continuing(builder.clone(), model.clone());
            let mut interpreter = Interpreter::new(recorder, steps::FUNCTIONS, steps::apply, &at);
            for (name, [x, y]) in model.spots.iter().filter_map(|spot| Some((spot.name.clone()?, spot.coordinates))) {
                interpreter.bound.insert(name, Object::Point(Point { x: builder.wire(x), y: builder.wire(y) }));
            }
            for (name, shape) in self.circles().filter_map(|name| Some((name.clone(), model.shape(name)?))) {
                let [scale, x, y, offset] = [2, 3, 4, 5].map(|index| builder.wire(shape.values[index]));
                interpreter.bound.insert(name, Object::Conic(Conic::circle(scale, Line::new(Point { x, y }, offset))));
            }
            outcome = statements
                .iter()
                .try_for_each(|term| interpreter.claim(term).map(|claim| interpreter.canvas.conclude(claim)));
            *model = interpreter.canvas.model;
        });
        outcome.map(|()| stated)
    }
}
