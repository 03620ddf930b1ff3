//! The command `orthic`: arguments, progress and exit status.

mod arguments;
mod batch;
mod batch_arguments;
mod commands;
mod failure;
mod flags;
mod output;
mod reading;
mod serve;
mod session;

use std::process::ExitCode;

use clap::Parser;

use failure::Failure;

/// Runs the command `orthic` on the arguments of this process.
pub fn run_command_line() -> ExitCode {
    session::keep_heap_memory();
    match commands::run(arguments::Arguments::parse_from(arguments::with_negative_formulas()).command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure { status, message }) => {
            output::note(if status <= 2 { "error" } else { "stopped" }, &message);
            ExitCode::from(status)
        }
    }
}
