//! Pictures as SVG that needs no other file. The classes `ink`, `rule` and `paper` let a page
//! recolour them, and `data-prime` ties a shape to its prime.

mod canvas;
mod figure;
mod labels;
mod plane;
mod tree;

pub use canvas::layer_pen;
pub use figure::{LARGE, Picture, SMALL, sheet};
pub use plane::plane;
pub use tree::tree;
