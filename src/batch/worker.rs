//! One case in a child process.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::ValueEnum;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::cases::Job;
use super::journal::{Entry, FORMAT, Status};
use super::process::{Excess, limited, own_command, receive};
use super::storage::{digest, now, write_atomically};
use super::task::{Input, Limits, Task};
use crate::api::{Answer, Case, Choice, Error, Format, Presenter, Request, Views};
use crate::control::{self, Options, Stop, peak_memory};
use crate::input::{Fault, Problem, REVISION, Source};
use crate::render;

#[derive(Serialize, Deserialize)]
struct Order {
    name: String,
    id: String,
    input: Input,
    task: Task,
    limits: Limits,
}

/// The worker's part of a journal entry, and for an instance the place of a fault in its file.
type Reply = (Entry, Option<usize>);

fn stopped(status: Status, message: impl ToString) -> Entry {
    Entry { status, message: Some(message.to_string()), ..Entry::default() }
}

/// Starts workers for one batch.
pub struct Workers<'a> {
    folder: &'a Path,
    task: &'a Task,
    limits: Limits,
}

impl<'a> Workers<'a> {
    pub fn new(folder: &'a Path, task: &'a Task, limits: Limits) -> Self {
        Workers { folder, task, limits }
    }

    fn ask(&self, order: &Order) -> io::Result<Reply> {
        let mut child = own_command("worker")?.arg("--").arg(self.folder).spawn()?;
        let (lifeline, mut output) = (child.stdin.take(), Vec::new());
        let sent =
            lifeline.iter().try_for_each(|mut pipe| pipe.write_all((serde_json::to_string(order)? + "\n").as_bytes()));
        let received = child.stdout.take().map_or(Ok(0), |mut pipe| pipe.read_to_end(&mut output));
        let status = child.wait()?;
        sent.and(received)
            .and_then(|_| Ok(serde_json::from_slice(&output)?))
            .map_err(|_| io::Error::other(format!("the worker ended with {status}")))
    }

    /// If the case `has_run` before, that may have been in other formats.
    pub fn run(&self, job: Job, hash: String, has_run: bool) -> Entry {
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

fn result_path(id: &str, format: Format) -> String {
    format!("results/{id}.{}", format.extension())
}

/// Holds standard output to the end, so that only the first reply is sent.
fn reply_and_exit((entry, at): Reply) -> ! {
    let mut out = io::stdout().lock();
    let sent = serde_json::to_writer(&mut out, &(Entry { peak_memory_bytes: peak_memory(), ..entry }, at));
    std::process::exit(i32::from(sent.is_err() || out.flush().is_err()))
}

/// The main function of a worker.
pub fn serve(folder: PathBuf) -> ! {
    let order: Order = receive();
    let give_up = |excess| match excess {
        Excess::Memory => reply_and_exit((stopped(Status::Memory, "the memory limit was reached"), None)),
        Excess::Time => reply_and_exit((stopped(Status::Timeout, Stop::Timeout), None)),
    };
    let request = order.task.request().unwrap_or_else(|error| reply_and_exit((failure(&error.into()), None)));
    let options = limited(order.limits, give_up).exact(request.exact);
    let placed = |problem: Result<Problem, Fault>| match problem {
        Ok(problem) => Ok(Case::new(&order.name, problem, None)),
        Err(fault) => Err((fault.message, Some(fault.at))),
    };
    let read = |text: &str, call| {
        let choice = Choice { call, ..request.choice.clone() };
        choice.case(&Source::new(&order.name, text)).map_err(|error| (error.to_string(), None))
    };
    let case = control::run(&options, || match order.input {
        Input::Text(text) => read(&text, None),
        Input::Call(text, number) => read(&text, Some(number)),
        Input::Draft(draft) => placed(draft.into_case()),
        Input::Problem(entry) => placed(entry.read().map(Problem::from)),
    });
    let case = case.unwrap_or_else(|reason| reply_and_exit((failure(&reason.into()), None)));
    reply_and_exit(case.map_or_else(
        |(message, at)| (stopped(Status::BadInput, message), at),
        |case| (solve(&case, &request, &order.task.formats, &options, &folder, &order.id), None),
    ))
}

fn failure(error: &Error) -> Entry {
    let status = match error {
        Error::Input(_) => Status::BadInput,
        Error::Stopped { reason: Stop::DegreeOverflow, .. } => Status::Overflow,
        Error::Stopped { .. } => Status::Timeout,
        Error::Internal(_) => Status::Crashed,
    };
    stopped(status, error)
}

fn solve(case: &Case, request: &Request, formats: &[Format], options: &Options, folder: &Path, id: &str) -> Entry {
    let write = |views: &Views| {
        let mut entry = Entry { status: Status::Done, ..Entry::default() };
        entry.segments = views.algebra.as_ref().and_then(Answer::segments).map(|result| result.segments.len());
        if let Some(Answer::Solutions(found)) = &views.algebra {
            entry.solutions =
                found.cases.iter().exactly_one().ok().map(|own| own.count).filter(|_| found.only.is_none());
            entry.answer = Some(render::solutions::in_a_line(found));
        }
        for &format in formats {
            let bytes = Presenter { case, how: &request.how, options }.present(views, format);
            let (bytes, path) = (bytes.map_err(|error| Box::new(failure(&error)))?, result_path(id, format));
            write_atomically(&folder.join(&path), |file| file.write_all(&bytes))
                .map_err(|error| Box::new(stopped(Status::Unwritten, error)))?;
            entry.results.insert(path, digest(&bytes));
        }
        Ok::<Entry, Box<Entry>>(entry)
    };
    let entry = match request.answer(case, formats, options) {
        Ok(views) => {
            let entry = views
                .stop
                .map_or_else(|| write(&views).unwrap_or_else(|entry| *entry), |reason| failure(&reason.into()));
            let geometry = views.truth();
            Entry { verdict: views.algebra.as_ref().and_then(Answer::verdict), geometry, ..entry }
        }
        Err(error) => failure(&error),
    };
    let message = entry.message.clone().or_else(|| case.notes().first().cloned());
    Entry { title: case.title().cloned(), message, cut_short: options.has_timed_out(), ..entry }
}
