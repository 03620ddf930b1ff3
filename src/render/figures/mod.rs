//! Answers about real figures as text, as pictures and as a page.

mod account;
mod conditions;
mod curves;
mod facts;
mod verdict;

pub use account::{Account, Item, Told};
pub use verdict::headline;

use crate::report::Geometric;

pub fn text(result: &Geometric<impl Told>) -> String {
    Account::of(result).text(result.title.as_ref())
}
