//! Verdicts, conditions, loci and words for constructions.

mod chart;
pub mod conditions;
mod curves;
pub mod exploration;
pub mod figures;
mod locus;
mod phrases;
pub mod sketch;
pub mod tracing;
pub mod values;
mod words;

pub use locus::{LocusClass, LocusProblem};
pub use words::{Phrasebook, Wording};
