//! What holds in the proper real figures of a construction.
//!
//! Algebra gives every kind of figure that complex roots and arbitrary signs allow (`census`).
//! Balls then show which kinds are real (`search`), and cells which are not (`family`).

mod audit;
mod census;
mod clarity;
mod distinction;
mod family;
mod finding;
mod inquiry;
mod ledger;
mod sample;
mod search;
mod survey;
mod walls;

pub use audit::{Audit, Claims, audit};
pub use finding::{Angles, Example, Finding};
pub use inquiry::{Trouble, Truth};
pub use ledger::Certificate;
