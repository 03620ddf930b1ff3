//! Results as text, JSON and pictures. Nothing here computes algebra.

pub mod case_file;
mod diagram;
pub mod dot;
pub mod figures;
pub mod formula;
pub mod html;
pub mod latex;
pub mod openmath;
mod pictures;
pub mod proof_text;
pub mod singular;
pub mod solutions;
pub mod svg;
pub mod text;
pub mod tikz;
mod writing;

pub use diagram::TreeView;
pub use pictures::Pictures;
pub use writing::{json, json_with, markup, one_line};
