//! From constructions to polynomials, and from conditions back to words.

mod geocode;
mod locus;
mod object;
mod quantity;
mod ratio;
mod shapes;
mod sketch;
mod vocabulary;
mod words;

pub use geocode::GEOCODE;
pub use locus::{LocusClass, LocusProblem};
pub use object::{Misuse, Object, Vocabulary};
pub use quantity::Quantity;
pub use ratio::Ratio;
pub use shapes::Point;
pub use sketch::{Figure, Kind, Sketch};
pub use vocabulary::CONSTRUCTIONS;
pub use words::{Phrasebook, Wording};
