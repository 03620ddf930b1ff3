//! The real part of a result, as numbers to draw: the parameter plane, and figures.
//!
//! Which curves and points exist is decided exactly. Only their positions are rounded.

mod curve;
mod figures;
mod parts;
mod real_points;
mod regions;

pub use figures::{Drawing, distance, drawing};
pub use regions::{Layer, Plane, Tone, Window};

pub type Xy = [f64; 2];
