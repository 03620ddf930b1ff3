//! The formula of each row of the table of steps, written once for every canvas.

mod centres;
mod curves;
mod distances;
mod measures;
mod points;
mod statements;

use super::canvas::Canvas;
use super::object::{Computed, Object};
pub use points::{all_points, chord_line};
pub use statements::triples;

/// The first `wanted` results of a row, for arguments of the kinds that it takes.
pub fn apply<C: Canvas>(
    canvas: &mut C,
    name: &str,
    arguments: &[Object<C::N>],
    wanted: usize,
) -> Computed<Vec<Object<C::N>>> {
    if let Some(points) = points::apply(canvas, name, arguments, wanted)? {
        return Ok(points.into_iter().map(Object::Point).collect());
    }
    if let Some(curves) = curves::apply(canvas, name, arguments, wanted)? {
        return Ok(curves);
    }
    let value = measures::apply(canvas, name, arguments)?;
    Ok(vec![value.unwrap_or_else(|| Object::Claim(statements::apply(canvas, name, arguments)))])
}
