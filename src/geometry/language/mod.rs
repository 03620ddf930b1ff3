//! The construction language: what was written (`term`), the table of steps, and the typed form (`program`).
//!
//! Everything here is decided before any coordinate exists, so nothing here depends on a frame.

mod arithmetic;
mod calls;
mod chase;
mod derived;
mod draft;
mod elaborate;
mod lengths;
#[cfg(test)]
mod manual;
mod notation;
mod polygon_angles;
mod program;
mod row;
mod school;
mod signature;
mod spellings;
mod table;
mod term;
mod unknowns;

pub use elaborate::{elaborate, elaborate_statements};
pub use lengths::LengthSum;
pub use notation::Sign;
pub use program::{Id, Instruction, Operation, Program, Symmetry};
pub use row::{Choice, Extent, Kind, Need, Row, filled};
pub use school::angle_quotient;
pub use signature::misfit;
pub use spellings::{function_named, function_names};
pub use term::{Construction, Formula, MAX_STEPS, Misuse, Node, Step, Term, misuse, split_points};
