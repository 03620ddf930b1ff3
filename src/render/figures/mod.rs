//! Answers about real figures as text, as pictures and as a page.

mod account;
mod conditions;
mod curves;
mod example;
mod facts;
mod quantities;
mod verdict;

use crate::report::Geometric;
pub use account::{Account, Told};

pub fn text(result: &Geometric<impl Told>) -> String {
    Account::of(result).text(result.title.as_ref())
}
