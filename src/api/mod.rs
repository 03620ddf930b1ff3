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
mod opening;
mod options;
pub(crate) mod outcome;
mod pictures;
mod presenting;
mod proving;
mod question;
mod real_pictures;
mod request;
mod results;
mod solving;
mod verifying;
mod views;
mod wanted;

pub(crate) use answer::Answer;
pub use case::Case;
pub(crate) use choice::{Choice, read_limited, read_source};
pub use error::Error;
pub use options::{ProveOptions, SolveOptions, Subsidiaries};
pub(crate) use pictures::Presenter;
pub(crate) use question::Format;
pub(crate) use request::{COMMANDS, Command, Job, Keys, Reply, Request, SETTINGS, Setting, Takes, seconds};
pub(crate) use views::Views;
