//! What holds in the proper real figures of a construction.
//!
//! Algebra gives every kind of figure that complex roots and arbitrary signs allow (`census`).
//! Balls then show which kinds are real (`search`), and cells which are not (`family`).

mod audit;
mod census;
mod clarity;
mod distinction;
mod example;
mod family;
mod finding;
mod ground;
mod inquiry;
mod ledger;
mod sample;
mod search;
mod survey;
mod walls;
mod wording;

pub use audit::{Audit, Claims, audit};
pub use example::Example;
pub(super) use family::Family;
pub use finding::{Angles, FIGURE_WORK, Finding};
pub(super) use ground::{Ground, Propriety};
pub use inquiry::{Trouble, Truth};
pub(super) use inquiry::{all_vanish, holds, survey};
pub use ledger::Certificate;
pub(super) use sample::{Sample, Sighting, Xy};
pub(super) use survey::solution;
pub(super) use walls::{all_walls, relations, walls_within, zeros_of};
