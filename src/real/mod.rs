//! Real numbers: enclosures that decide signs, roots of polynomials, and a point in every open cell.

mod ball;
mod bound;
mod cells;
mod complex;
mod roots;

pub use ball::{Ball, Fine, Rough};
pub use cells::cell_points;
pub use complex::Complex;
pub use roots::{RealRoot, real_roots};
