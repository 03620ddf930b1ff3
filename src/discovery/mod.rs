//! Where a thesis follows from hypotheses (Montes and Recio 2007).

mod condition;
mod real;
mod regions;
mod statement;

pub use condition::{Condition, Phrasing};
pub use regions::{Discovery, Role, discover};
pub use statement::{Statement, Verdict};
