//! Exact fields for figures: towers of algebraic extensions over residues or over Q(u).

mod chain;
mod extension;
mod field;
mod functions;
mod relation;
mod residues;
mod splitting;
mod univariate;

pub use chain::Chain;
pub use extension::{Element, Tower};
pub use field::{Base, Field};
pub use functions::{Function, Functions};
pub use relation::relations;
pub use residues::Residues;
