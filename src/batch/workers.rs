//! Handing cases to worker processes.
//!
//! A worker goes on to another case only after small ones that ended well. What fails in a used worker is tried again
//! in a new one, so no case is blamed for an earlier one.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout};
use std::time::Instant;

use clap::ValueEnum;

use super::cases::Job;
use super::journal::{Entry, FORMAT, Status};
use super::process::own_command;
use super::storage::now;
use super::task::{Limits, Task};
use super::worker::{Order, Reply, result_path, stopped};
use crate::api::Format;
use crate::input::{Fault, REVISION};

/// A worker whose peak of memory has passed this is not used again, so little of a peak is due to earlier cases.
const SMALL_BYTES: u64 = 32 << 20;

struct Process {
    child: Child,
    /// Closing it ends the worker.
    lifeline: Option<ChildStdin>,
    replies: BufReader<ChildStdout>,
}

impl Process {
    fn start(folder: &Path) -> io::Result<Process> {
        let mut child = own_command("worker")?.arg("--").arg(folder).spawn()?;
        let replies = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
        Ok(Process { lifeline: child.stdin.take(), child, replies })
    }

    fn ask(&mut self, order: &str) -> io::Result<Reply> {
        let mut line = String::new();
        let sent = self.lifeline.iter().try_for_each(|mut pipe| pipe.write_all(order.as_bytes()));
        let reply =
            sent.and_then(|()| self.replies.read_line(&mut line)).and_then(|_| Ok(serde_json::from_str(&line)?));
        reply.or_else(|_| {
            self.lifeline = None;
            Err(io::Error::other(format!("the worker ended with {}", self.child.wait()?)))
        })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.lifeline = None;
        let _ = self.child.wait();
    }
}

/// Runs cases one after another.
pub struct Workers<'a> {
    folder: &'a Path,
    task: &'a Task,
    limits: Limits,
    kept: Option<Process>,
}

impl<'a> Workers<'a> {
    pub fn new(folder: &'a Path, task: &'a Task, limits: Limits) -> Self {
        Workers { folder, task, limits, kept: None }
    }

    fn ask(&mut self, order: &Order) -> io::Result<Reply> {
        let order = serde_json::to_string(order)? + "\n";
        let is_sure = |(_, (entry, _)): &(Process, Reply)| !matches!(entry.status, Status::Memory | Status::Crashed);
        let first = self.kept.take().and_then(|mut own| own.ask(&order).ok().map(|reply| (own, reply)));
        let (process, reply) = match first.filter(is_sure) {
            Some(both) => both,
            None => Process::start(self.folder).and_then(|mut own| own.ask(&order).map(|reply| (own, reply)))?,
        };
        let is_small = reply.0.peak_memory_bytes.is_some_and(|peak| peak <= SMALL_BYTES);
        self.kept = (is_small && matches!(reply.0.status, Status::Done | Status::BadInput)).then_some(process);
        Ok(reply)
    }

    /// If the case `has_run` before, that may have been in other formats.
    pub fn run(&mut self, job: Job, hash: String, has_run: bool) -> Entry {
        let start = Instant::now();
        let outcome = match job.input {
            Err(error) => stopped(Status::BadInput, error),
            Ok((source, input)) => {
                let (name, id) = (job.case.clone(), job.id.clone());
                match self.ask(&Order { name, id, input, task: self.task.clone(), limits: self.limits }) {
                    Ok((entry, Some(at))) => stopped(
                        Status::BadInput,
                        source.locate(Fault { at, message: entry.message.unwrap_or_default() }),
                    ),
                    Ok((entry, None)) => entry,
                    Err(error) => stopped(Status::Crashed, error),
                }
            }
        };
        // A result of an earlier input, or half of one, must not pass for this one's.
        let formats = if has_run { Format::value_variants() } else { &self.task.formats };
        let paths = formats.iter().map(|format| result_path(&job.id, *format));
        for path in paths.filter(|path| !outcome.results.contains_key(path)) {
            let _ = [path.clone() + ".part", path].map(|stale| std::fs::remove_file(self.folder.join(stale)));
        }
        Entry {
            format: FORMAT,
            id: job.id,
            case: job.case,
            instance: job.instance,
            values: job.values,
            seconds: start.elapsed().as_micros() as f64 / 1e6,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            revision: REVISION,
            hash,
            limits: self.limits,
            finished: now(),
            ..outcome
        }
    }
}
