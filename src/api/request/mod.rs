//! The one request that the command line, the service, batches and Python all make.
//!
//! Each of them turns its input into keys with JSON values. `commands` and `settings` declare those once.

mod commands;
mod json;
mod keys;
mod reading;
mod reply;
mod settings;

pub use commands::{COMMANDS, Command, Job};
pub use keys::Keys;
pub use reading::Request;
pub use reply::Reply;
pub use settings::{SETTINGS, Setting, Takes, seconds};
