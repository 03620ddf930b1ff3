//! The real part of a result, as numbers to draw: the parameter plane, and figures.
//!
//! Which curves and points exist is decided exactly. Only their positions are rounded.

mod contour;
mod curve;
mod drawing;
mod labelled;
mod notation;
mod overlays;
mod real_points;
mod regions;
mod scene;
mod trace;
mod viewport;
mod window;

pub use drawing::{Drawing, Ink};
pub use notation::Notation;
pub use regions::{Layer, Partition, Plane, Tone};
pub use scene::Scene;
pub use viewport::Viewport;
pub use window::{Window, Xy, distance};
