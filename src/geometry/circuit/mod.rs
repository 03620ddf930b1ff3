//! A construction as a straight-line program on real numbers, and running that on any numbers.
//!
//! A root or a sign is a fork. Real figures take one branch through the forks; algebra takes them all.

mod algebraic;
mod arithmetic;
mod avoidance;
mod bipolar;
mod builder;
mod cases;
mod conics;
mod definition;
mod guided;
mod levels;
mod motion;
mod numeric;
mod op;
mod outline;
mod recorder;
mod recording;
mod shortening;
mod sides;
mod solving;
mod spots;
mod stating;
mod substitution;
mod walk;

pub use algebraic::{Algebraic, Splitter};
pub use arithmetic::{Arithmetic, Branching, End, Fork, signed};
pub use cases::Cases;
pub use definition::{Circuit, Freedom, Shape, ShapeKind, Sides, Source, Spot};
pub use guided::Guided;
pub use numeric::{Balls, Policy};
pub use op::{Border, Op, Ref, squares_added};
pub use recording::{Recording, Setup, record, record_pinned, record_unframed};
pub use solving::Solution;
pub use walk::{Leaf, Plan, Share, SignCondition};
