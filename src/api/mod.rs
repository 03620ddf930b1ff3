//! The public entry points. Each runs the engine under [`Options`](crate::Options) and returns
//! plain data.

pub mod algebra;
mod case;
mod error;
mod proving;
mod results;

pub use case::Case;
pub(crate) use case::{read_limited, read_source};
pub use error::Error;
pub use proving::{ProveOptions, Subsidiaries};
