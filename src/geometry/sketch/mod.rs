//! The one figure that somebody has drawn, in double precision: placing it, and moving its points.
//!
//! No verdict rests on this. A step without a result gives NaN, so the rest can still be drawn.

mod fitting;
mod newton;
mod paths;
mod placed;
mod tape;

pub use fitting::{Choices, Places};
pub use placed::{Sketch, typical_places};
