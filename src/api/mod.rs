//! The public entry points. Each runs the engine under [`Options`](crate::Options) and returns
//! plain data.

pub mod algebra;
mod answer;
mod case;
mod error;
mod figures;
mod pictures;
mod proving;
mod results;

pub(crate) use answer::{Answer, Format, Presentation, Question};
pub use case::Case;
pub(crate) use case::{read_limited, read_source};
pub use error::Error;
pub(crate) use figures::Outlook;
pub use proving::{ProveOptions, Subsidiaries};
