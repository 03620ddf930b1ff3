//! Where a thesis follows from hypotheses (Montes and Recio 2007).

mod certificate;
mod certify;
mod components;
mod condition;
mod counterexample;
mod elimination;
mod generic;
mod normal_form;
mod proof;
mod real;
mod regions;
mod statement;
mod subsidiary;

pub use certificate::Certificate;
pub use certify::certify;
pub use components::components;
pub use condition::{Condition, Phrasing};
pub use counterexample::counterexample;
pub use elimination::eliminate;
pub use generic::is_generically_solvable;
pub use normal_form::{Identity, ReducedBasis};
pub use proof::{Effort, Membership, prove};
pub use regions::{Discovery, Role, discover};
pub use statement::{Statement, Verdict};
pub use subsidiary::Subsidiary;
