//! A construction as a straight-line program on real numbers, and running that on any numbers.
//!
//! A root or a sign is a fork. Real figures take one way through the forks; algebra takes them all.

mod algebraic;
mod builder;
mod guided;
mod model;
mod numeric;
mod op;
mod recorder;
mod shortening;
mod solving;
mod substitution;
mod walk;

pub use algebraic::{Algebraic, Splitter};
pub use guided::Guided;
pub use model::{Model, Shape, ShapeKind};
pub use numeric::{Balls, Policy};
pub use op::{Op, Ref, squares_added};
pub use recorder::{Recording, record};
pub use walk::{Arithmetic, End, Leaf, Mass, Plan, Trace};
