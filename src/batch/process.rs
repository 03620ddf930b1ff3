//! A process that does jobs under limits, one at a time.
//!
//! The parent writes each job as one line and keeps the pipe open. The child ends when that pipe
//! closes, so none outlives a killed parent.

use std::ffi::OsString;
use std::io::{self, BufRead};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, Once, OnceLock, PoisonError, mpsc};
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

/// The jobs, one to a line. The process ends as soon as the pipe closes, whatever it is doing.
pub fn jobs<T: DeserializeOwned + Send + 'static>() -> impl Iterator<Item = T> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        for line in io::stdin().lock().lines() {
            let job = line.ok().and_then(|own| serde_json::from_str(&own).ok());
            job.and_then(|own| sender.send(own).ok()).unwrap_or_else(|| std::process::exit(2));
        }
        std::process::exit(1)
    });
    receiver.into_iter()
}

/// Keeps the limits of the job in hand. Another thread calls `give_up` if the computation does not.
pub struct Watch {
    job: Arc<Mutex<Option<(Instant, Limits)>>>,
    give_up: fn(Excess) -> !,
    thread: Once,
}

fn timeout(limits: Limits) -> Option<Duration> {
    limits.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
}

fn excess(&(start, limits): &(Instant, Limits)) -> Option<Excess> {
    let is_large = limits.memory_bytes.is_some_and(|limit| peak_memory().is_some_and(|peak| peak > limit));
    let is_late = timeout(limits).is_some_and(|timeout| start.elapsed().saturating_sub(OVERRUN) > timeout);
    is_large.then_some(Excess::Memory).or(is_late.then_some(Excess::Time))
}

impl Watch {
    pub fn new(give_up: fn(Excess) -> !) -> Watch {
        Watch { job: Arc::default(), give_up, thread: Once::new() }
    }

    /// The options for a job that starts now.
    pub fn start(&self, limits: Limits) -> Options {
        let (job, give_up) = (Arc::clone(&self.job), self.give_up);
        *job.lock().unwrap_or_else(PoisonError::into_inner) = Some((Instant::now(), limits));
        let watch = move || {
            loop {
                // The lock is held to the end, so that the job cannot be answered twice.
                job.lock().unwrap_or_else(PoisonError::into_inner).as_ref().and_then(excess).map(give_up);
                std::thread::sleep(WATCH_INTERVAL);
            }
        };
        if limits.seconds.is_some() || limits.memory_bytes.is_some() {
            self.thread.call_once(|| drop(std::thread::spawn(watch)));
        }
        timeout(limits).into_iter().fold(Options::new().threads(limits.threads), Options::ending_after)
    }

    /// After this the job is not given up.
    pub fn stop(&self) {
        *self.job.lock().unwrap_or_else(PoisonError::into_inner) = None;
    }
}
