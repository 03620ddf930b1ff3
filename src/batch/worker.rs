//! One case in a child process.
//!
//! The parent writes a request as one line and keeps the pipe open. The child ends when that pipe
//! closes, so no worker outlives a killed batch.

use std::io::{self, BufRead, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::cases::Job;
use super::journal::{Entry, FORMAT, Status};
use super::storage::{digest, now, write_atomically};
use super::task::{Input, Limits, Task};
use crate::api::{Answer, Case, Error, Format, Presentation, Views};
use crate::control::{Options, Stop, peak_memory};
use crate::input::{Fault, Problem, REVISION, Source};

/// How long after its time limit a worker is ended by force.
const OVERRUN: Duration = Duration::from_secs(3);
const WATCH_INTERVAL: Duration = Duration::from_millis(5);

#[derive(Serialize, Deserialize)]
struct Request {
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
    program: PathBuf,
    folder: &'a Path,
    task: &'a Task,
    limits: Limits,
}

impl<'a> Workers<'a> {
    pub fn new(folder: &'a Path, task: &'a Task, limits: Limits) -> io::Result<Self> {
        // This link leads to the running program even after its file is replaced or removed.
        let running = Path::new("/proc/self/exe");
        let program = if running.exists() { running.to_owned() } else { std::env::current_exe()? };
        Ok(Workers { program, folder, task, limits })
    }

    fn ask(&self, request: &Request) -> io::Result<Reply> {
        let mut command = Command::new(&self.program);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::arg0(&mut command, "orthic");
        command.args(["worker", "--"]).arg(self.folder);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (lifeline, mut output) = (child.stdin.take(), Vec::new());
        let sent = lifeline
            .iter()
            .try_for_each(|mut pipe| pipe.write_all((serde_json::to_string(request)? + "\n").as_bytes()));
        let received = child.stdout.take().map_or(Ok(0), |mut pipe| pipe.read_to_end(&mut output));
        let status = child.wait()?;
        sent.and(received)
            .and_then(|_| Ok(serde_json::from_slice(&output)?))
            .map_err(|_| io::Error::other(format!("the worker ended with {status}")))
    }

    pub fn run(&self, job: Job, hash: String) -> Entry {
        let start = Instant::now();
        let outcome = match job.input {
            Err(error) => stopped(Status::BadInput, error),
            Ok((source, input)) => {
                let (name, id) = (job.case.clone(), job.id.clone());
                match self.ask(&Request { name, id, input, task: self.task.clone(), limits: self.limits }) {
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
        let paths = self.task.formats.iter().map(|format| result_path(&job.id, *format));
        for path in paths.filter(|path| !outcome.results.contains_key(path)) {
            let _ = [path.clone() + ".part", path].map(|stale| std::fs::remove_file(self.folder.join(stale)));
        }
        Entry {
            format: FORMAT,
            id: job.id,
            case: job.case,
            instance: job.instance,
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
    let (start, mut line) = (Instant::now(), String::new());
    let request =
        io::stdin().lock().read_line(&mut line).ok().and_then(|_| serde_json::from_str::<Request>(&line).ok());
    let Some(request) = request else { std::process::exit(2) };
    std::thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(1)
    });
    let (limits, timeout) =
        (request.limits, request.limits.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()));
    if timeout.is_some() || limits.memory_bytes.is_some() {
        std::thread::spawn(move || {
            loop {
                if peak_memory().zip(limits.memory_bytes).is_some_and(|(peak, limit)| peak > limit) {
                    reply_and_exit((stopped(Status::Memory, "the memory limit was reached"), None));
                }
                if timeout.is_some_and(|timeout| start.elapsed().saturating_sub(OVERRUN) > timeout) {
                    reply_and_exit((stopped(Status::Timeout, Stop::Timeout), None));
                }
                std::thread::sleep(WATCH_INTERVAL);
            }
        });
    }
    let options = timeout
        .into_iter()
        .fold(Options::new().threads(limits.threads).exact(request.task.exact), Options::ending_after);
    let placed = |problem: Result<Problem, Fault>| match problem {
        Ok(problem) => Ok(Case::new(&request.name, problem, None)),
        Err(fault) => Err((fault.message, Some(fault.at))),
    };
    let case = match request.input {
        Input::Text(text) => {
            Case::from_source(&Source::new(&request.name, &text)).map_err(|error| (error.to_string(), None))
        }
        Input::Call(text, number) => {
            Case::of_call(&Source::new(&request.name, &text), number).map_err(|error| (error.to_string(), None))
        }
        Input::Draft(draft) => placed(draft.into_case()),
        Input::Problem(entry) => placed(entry.read().map(Problem::from)),
    };
    reply_and_exit(case.map_or_else(
        |(message, at)| (stopped(Status::BadInput, message), at),
        |case| (solve(&case, &request.task, &options, &folder, &request.id), None),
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

fn solve(case: &Case, task: &Task, options: &Options, folder: &Path, id: &str) -> Entry {
    let write = |views: &Views| {
        let mut entry = Entry { status: Status::Done, ..Entry::default() };
        entry.segments = views.algebra.as_ref().and_then(Answer::segments).map(|result| result.segments.len());
        for &format in &task.formats {
            let (bytes, path) = (
                case.present(views, format, &Presentation::default(), options).map_err(|e| Box::new(failure(&e)))?,
                result_path(id, format),
            );
            write_atomically(&folder.join(&path), |file| file.write_all(&bytes))
                .map_err(|error| Box::new(stopped(Status::Unwritten, error)))?;
            entry.results.insert(path, digest(&bytes));
        }
        Ok::<Entry, Box<Entry>>(entry)
    };
    let entry = match case.views(&task.question, task.approach, &task.formats, options) {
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
    Entry { title: case.title().cloned(), message, ..entry }
}
