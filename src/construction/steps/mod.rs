//! The functions of the construction language, each defined once for every canvas.

mod curves;
mod measures;
mod points;
mod statements;
mod table;

use super::canvas::Canvas;
use super::object::{Complaint, Object};
pub use points::chord_line;
pub use table::{FUNCTIONS, function_named};

/// The value of a function for arguments that fit one of its signatures. `wanted` is the number of
/// names that it is given to.
pub fn apply<C: Canvas>(
    canvas: &mut C,
    name: &str,
    arguments: &[Object<C::N>],
    wanted: usize,
) -> Result<Object<C::N>, Complaint> {
    if let Some(mut points) = points::apply(canvas, name, arguments, wanted)? {
        return Ok(if points.len() == 1 {
            Object::Point(points.remove(0))
        } else {
            Object::Several(points.into_iter().map(Object::Point).collect())
        });
    }
    if let Some(mut curves) = curves::apply(canvas, name, arguments, wanted)? {
        return Ok(if curves.len() == 1 { curves.remove(0) } else { Object::Several(curves) });
    }
    match measures::apply(canvas, name, arguments)? {
        Some(value) => Ok(value),
        None => Ok(Object::Claim(statements::apply(canvas, name, arguments))),
    }
}
