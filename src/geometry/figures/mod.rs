//! The prover: what holds in the proper real figures of a construction. `docs/soundness.md` has the argument.
//!
//! [`Figures`] is the only way to a verdict, a family or a sample. These words have one meaning throughout:
//!
//! - A *branch* of a circuit is one choice of a value at each root and each sign, over the complex numbers.
//! - Its *sign condition* says which of the watched values vanish on it, and which points coincide.
//! - A *family* is the figures of a circuit with no hypothesis left to solve. Its inputs are free.
//! - A *stratum* is the figures of one family with one sign condition.
//! - A *spot* is a point that has a name or is chosen. A *collision* is a chosen point on a spot that it avoids.
//! - An *edge* is a value at whose zeros real figures may end: a radicand, or the side of an inequality.
//!
//! Algebra lists the sign conditions of a family (`branch_table`). A sample point shows that one is real (`sampler`),
//! and a point in every cell that one is not (`family`). Hypotheses and edges lead to families of lower dimension
//! (`cutting`). `stratification` goes down these until a verdict is settled, and `descent` until conditions cover all.

mod aside;
mod audit;
mod branch_table;
mod check;
mod clarity;
mod components;
mod cover;
mod cutting;
mod decision;
mod dependence;
mod descent;
mod detours;
mod effort;
mod example;
mod family;
mod image;
mod limits;
mod nondegeneracy;
mod projection;
mod proof_log;
mod prover;
mod question;
mod sample;
mod sampler;
mod sampling;
mod shapes;
mod slopes;
mod standing;
mod stratification;
mod subvariety;

pub use aside::Avoidance;
pub use audit::{Audit, Claims, audit};
pub use check::check;
pub use clarity::size;
pub use components::Component;
pub use cover::Coverage;
pub use decision::Decision;
pub use dependence::{Dependence, Related};
pub use descent::{Guesses, MAX_CONDITIONS, Uncovered};
pub use detours::by_detours;
pub use effort::Effort;
pub use example::Example;
pub use image::Span;
pub use nondegeneracy::Nondegeneracy;
pub use projection::relations;
pub use proof_log::{Certificate, ProofLog};
pub use prover::{Figures, with_slopes};
pub use question::{Checked, Depth, Question, Scope, Trouble, Truth, all_vanish, holds};
pub use sample::{SampleFigure, SamplePoint, Xy, precisions};
