//! Verdicts, conditions, loci and words for constructions.

pub mod figures;
mod locus;
mod words;

pub use locus::{LocusClass, LocusProblem};
pub use words::{Phrasebook, Wording};
