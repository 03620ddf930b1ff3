//! The extra hypotheses under which a thesis holds in real figures.
//!
//! `descent` finds the families by algebra. `sentences` proposes words from their figures, and
//! `naming` proves what they imply. `cover` proves which figures they account for.

mod condition;
pub mod equality;
mod formulas;
mod guesses;
mod lengths;
mod list;
mod naming;
mod overview;
mod sentences;
mod thresholds;

pub use condition::{Condition, Precision, Sufficiency};
pub use list::Conditions;
pub use overview::Overview;
