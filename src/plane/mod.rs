//! The real part of a result, as numbers to draw: the parameter plane, and figures.
//!
//! Which curves and points exist is decided exactly. Only their positions are rounded.

mod contour;
mod curve;
mod drawing;
mod labelled;
mod overlays;
mod real_points;
mod regions;
mod scene;

pub use drawing::{Drawing, Ink};
pub use regions::{Layer, Plane, Tone, Window};

pub use scene::{Scene, Viewport};

pub type Xy = [f64; 2];

pub fn distance(a: Xy, b: Xy) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}
