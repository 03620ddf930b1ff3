//! A process that does one job under limits.
//!
//! The parent writes the job as one line and keeps the pipe open. The child ends when that pipe
//! closes, so none outlives a killed parent.

use std::ffi::OsString;
use std::io::{self, BufRead};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;

use super::task::Limits;
use crate::control::{Options, peak_memory};

/// How long after its time limit a worker is ended by force.
pub const OVERRUN: Duration = Duration::from_secs(3);
const WATCH_INTERVAL: Duration = Duration::from_millis(5);

pub enum Excess {
    Memory,
    Time,
}

/// What starts the command, where this program is an interpreter that has loaded it.
pub static LAUNCHER: OnceLock<Vec<OsString>> = OnceLock::new();

fn program() -> io::Result<Command> {
    if let Some((interpreter, arguments)) = LAUNCHER.get().and_then(|own| own.split_first()) {
        let mut command = Command::new(interpreter);
        command.args(arguments);
        return Ok(command);
    }
    // This link leads to the running program even after its file is replaced or removed.
    let running = Path::new("/proc/self/exe");
    let mut command = Command::new(if running.exists() { running.to_owned() } else { std::env::current_exe()? });
    #[cfg(unix)]
    std::os::unix::process::CommandExt::arg0(&mut command, "orthic");
    Ok(command)
}

/// This program, with pipes for the job and the reply.
pub fn own_command(subcommand: &str) -> io::Result<Command> {
    let mut command = program()?;
    command.arg(subcommand).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    Ok(command)
}

pub fn receive<T: DeserializeOwned>() -> T {
    let mut line = String::new();
    let job = io::stdin().lock().read_line(&mut line).ok().and_then(|_| serde_json::from_str(&line).ok());
    let Some(job) = job else { std::process::exit(2) };
    std::thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(1)
    });
    job
}

/// The options for these limits. Another thread calls `give_up` if the computation does not keep them.
pub fn limited(limits: Limits, give_up: fn(Excess) -> !) -> Options {
    let (start, timeout) =
        (Instant::now(), limits.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()));
    if timeout.is_some() || limits.memory_bytes.is_some() {
        std::thread::spawn(move || {
            loop {
                if peak_memory().zip(limits.memory_bytes).is_some_and(|(peak, limit)| peak > limit) {
                    give_up(Excess::Memory);
                }
                if timeout.is_some_and(|timeout| start.elapsed().saturating_sub(OVERRUN) > timeout) {
                    give_up(Excess::Time);
                }
                std::thread::sleep(WATCH_INTERVAL);
            }
        });
    }
    timeout.into_iter().fold(Options::new().threads(limits.threads), Options::ending_after)
}
