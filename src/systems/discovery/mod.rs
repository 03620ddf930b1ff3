//! Where a thesis follows from hypotheses (Montes and Recio 2007).

mod certificate;
mod certify;
mod components;
mod condition;
mod counterexample;
mod effort;
mod elimination;
mod generic;
mod normal_form;
mod proof;
mod real;
mod regions;
mod statement;
mod subsidiary;
mod verify;

pub use certificate::Certificate;
pub use certify::certify;
pub use components::components;
pub use condition::{Condition, Phrasing};
pub use counterexample::counterexample;
pub use effort::Effort;
pub use elimination::eliminate;
pub use generic::is_generically_solvable;
pub use normal_form::{Identity, ReducedBasis};
pub use proof::{Finding, Membership, Proof, prove};
pub use regions::{Discovery, Role, discover};
pub use statement::{Statement, Verdict};
pub use subsidiary::Subsidiary;
pub use verify::{Check, Claims, ThesisClaim, Verified, verify};
