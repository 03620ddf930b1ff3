//! The answer of `prove`: the verdict, a figure for each part, and words for the parts.

mod distinction;
mod families;
mod finding;
mod wording;

pub use distinction::Distinction;
pub use finding::{Convention, Finding};
pub use wording::Wording;
