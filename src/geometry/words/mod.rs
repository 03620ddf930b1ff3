//! What can be said of the named points of a figure, in words and in the construction language.
//!
//! Everything here works in doubles and only proposes. The callers prove what they use.

mod central;
mod chart;
pub mod curves;
mod expression;
mod fact;
mod outline;
mod passing;
mod relations;
mod shapes;
mod snapshot;
mod surds;
mod trigonometry;
mod vocabulary;

pub use chart::{Chart, section, seems_to_vanish};
pub use expression::{Writer, spoken};
pub use fact::{Fact, LengthEquation, Pair};
pub use relations::{nearest_fraction, relation};
pub use snapshot::{Cast, Snapshot, TOLERANCE, subsets};
pub use surds::solved;
pub use trigonometry::{MIN_TRIANGLES, Saying, sayings};
pub use vocabulary::{Phrase, arcs, phrases};
