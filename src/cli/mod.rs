//! The command `orthic`: arguments, progress and exit status.

mod arguments;
mod batch;
mod commands;
mod failure;
mod flags;
mod output;
mod reading;
mod serve;
mod session;

use std::ffi::OsString;
use std::process::ExitCode;

use failure::Failure;

/// Runs the command `orthic` on the arguments of this process.
pub fn run_command_line() -> ExitCode {
    ExitCode::from(run(std::env::args_os().collect()))
}

/// The exit status for these arguments, the first of which names the program.
pub(crate) fn run(arguments: Vec<OsString>) -> u8 {
    session::keep_heap_memory();
    match commands::run(&arguments::syntax().get_matches_from(arguments::with_negative_formulas(arguments))) {
        Ok(()) => 0,
        Err(Failure { status, message }) => {
            output::note(if status <= 2 { "error" } else { "stopped" }, &message);
            status
        }
    }
}
