//! A construction as a system of polynomial equations over the complex numbers.

mod equations;
mod geocode;
mod locus;
mod objects;
mod phrasebook;
mod sketch;
mod statement;

pub use geocode::{GEOCODE, Scheme};
pub use locus::{LocusClass, LocusProblem};
pub use objects::{Figure, Point};
pub use phrasebook::{Phrasebook, Wording};
pub use statement::translate;
