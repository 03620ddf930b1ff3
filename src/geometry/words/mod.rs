//! What can be said of the named points of a figure, in words and in the construction language.
//!
//! Everything here works in doubles and only proposes. The callers prove what they use.

mod chart;
pub mod curves;
mod fact;
mod outline;
mod relations;
mod shapes;
mod snapshot;
mod vocabulary;

pub use chart::{Chart, section, seems_to_vanish};
pub use fact::{Fact, Pair};
pub use relations::nearest_fraction;
pub use snapshot::{Cast, Snapshot, TOLERANCE, subsets};
pub use vocabulary::{Phrase, phrases};
