//! The command `orthic`: arguments, progress and exit status.

mod arguments;
mod batch;
mod commands;
mod examples;
mod output;
mod reading;
mod session;

use std::process::ExitCode;

use clap::Parser;

use crate::api::Error;
use crate::control::Stop;
use crate::input::InputError;

/// Why a command ends with a status other than 0.
struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    fn usage(message: impl Into<String>) -> Failure {
        Failure { status: 2, message: message.into() }
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Failure {
        Failure::usage(error.to_string())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let status = match error {
            Error::Input(_) => 2,
            Error::Stopped { reason: Stop::Cancelled, .. } => 130,
            Error::Stopped { .. } => 3,
            Error::Internal(_) => 1,
        };
        Failure { status, message: error.to_string() }
    }
}

/// Runs the command `orthic` on the arguments of this process.
pub fn run_command_line() -> ExitCode {
    session::keep_heap_memory();
    match commands::run(arguments::Arguments::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure { status, message }) => {
            output::note(if status <= 2 { "error" } else { "stopped" }, &message);
            ExitCode::from(status)
        }
    }
}
