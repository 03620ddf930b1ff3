//! What each step computes, written once for every [`Canvas`].
//!
//! There are two canvases: `circuit` records the arithmetic of real figures, and `translation` writes a system of
//! polynomial equations.

mod angles;
mod canvas;
pub mod formulas;
mod interpreter;
mod logic;
mod needs;
pub mod object;
pub mod operators;
mod quantity;
pub mod shapes;

pub use canvas::{Canvas, Figure, Scene};
pub use interpreter::Interpreter;
pub use needs::in_words;
pub use object::{Claim, Measure, Object, Turn};
pub use operators::number;
pub use shapes::{Conic, Line, Point, angle, collinear};
