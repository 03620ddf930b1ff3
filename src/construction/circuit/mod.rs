//! A construction as a straight-line program on real numbers, and running that on any numbers.
//!
//! A root or a sign is a fork. Real figures take one way through the forks; algebra takes them all.

mod algebraic;
mod builder;
mod cases;
mod guided;
mod model;
mod motion;
mod numeric;
mod op;
mod outline;
mod recorder;
mod shortening;
mod solving;
mod stating;
mod substitution;
mod walk;

pub use algebraic::{Algebraic, Splitter};
pub use cases::Cases;
pub use guided::Guided;
pub use model::{Freedom, Model, Shape, ShapeKind, Source, Spot};
pub use numeric::{Balls, Policy};
pub use op::{Op, Ref, squares_added};
pub use recorder::{Recording, record, record_unframed};
pub use solving::Solution;
pub use walk::{Arithmetic, End, Leaf, Mass, Plan, Trace};
