//! Constructions as data, and what they mean.
//!
//! Each step is defined once, in `steps`, on a [`Canvas`](canvas::Canvas). There are two canvases:
//! `circuit` records the arithmetic of real figures, to be run on balls, residues or rational
//! functions, and `polynomial` translates to a system of equations.

mod angles;
mod canvas;
pub mod circuit;
mod interpreter;
mod needs;
mod number;
mod object;
mod operators;
pub mod polynomial;
mod quantity;
mod shapes;
mod steps;
mod term;
pub mod tower;

pub use object::Object;
pub use steps::{FUNCTIONS, function_named};
pub use term::{Construction, Formula, MAX_STEPS, Misuse, Node, Step, Term, split_points};
