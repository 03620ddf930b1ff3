//! The public entry points. Each runs the engine under [`Options`](crate::Options) and returns
//! plain data.

pub mod algebra;
mod answer;
mod case;
mod choice;
mod drawing;
mod error;
mod evaluation;
pub(crate) mod examples;
mod figures;
#[cfg(feature = "python")]
pub(crate) mod kept;
pub(crate) mod outcome;
mod pictures;
mod proving;
mod question;
mod real_pictures;
mod reply;
mod request;
mod results;
mod solving;
mod views;

pub(crate) use answer::Answer;
pub use case::Case;
pub(crate) use case::{read_limited, read_source};
pub(crate) use choice::Choice;
pub use error::Error;
pub(crate) use evaluation::evaluate;
pub use proving::{ProveOptions, Subsidiaries};
pub(crate) use question::{Approach, Format, Outlook, Presentation, Question};
pub(crate) use reply::Reply;
pub(crate) use request::{Request, is_command};
pub(crate) use solving::MAX_DIGITS;
pub use solving::SolveOptions;
pub(crate) use views::Views;
