//! The cases of a batch, in a child process.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::journal::{Entry, Status};
use super::process::{Excess, Watch, jobs};
use super::storage::{digest, write_atomically};
use super::task::{Input, Limits, Task};
use crate::api::{Answer, Case, Choice, Error, Format, Presenter, Request, Views};
use crate::control::{self, Options, Stop, peak_memory};
use crate::input::{Fault, Problem, Source};
use crate::render;

#[derive(Serialize, Deserialize)]
pub struct Order {
    pub name: String,
    pub id: String,
    pub input: Input,
    pub task: Task,
    pub limits: Limits,
}

/// The worker's part of a journal entry, and for an instance the place of a fault in its file.
pub type Reply = (Entry, Option<usize>);

pub fn stopped(status: Status, message: impl ToString) -> Entry {
    Entry { status, message: Some(message.to_string()), ..Entry::default() }
}

pub fn result_path(id: &str, format: Format) -> String {
    format!("results/{id}.{}", format.extension())
}

/// As one line. The worker ends if nobody listens.
fn send((entry, at): Reply) {
    let line = serde_json::to_string(&(Entry { peak_memory_bytes: peak_memory(), ..entry }, at));
    if !line.is_ok_and(|own| io::stdout().write_all((own + "\n").as_bytes()).is_ok()) {
        std::process::exit(1);
    }
}

/// The main function of a worker.
pub fn serve(folder: PathBuf) -> ! {
    let watch = Watch::new(|excess| {
        let entry = match excess {
            Excess::Memory => stopped(Status::Memory, "the memory limit was reached"),
            Excess::Time => stopped(Status::Timeout, Stop::Timeout),
        };
        send((entry, None));
        std::process::exit(0)
    });
    for order in jobs::<Order>() {
        let options = watch.start(order.limits);
        let reply = perform(order, options, &folder).unwrap_or_else(|error| (failure(&error), None));
        watch.stop();
        send(reply);
    }
    std::process::exit(0)
}

fn perform(order: Order, options: Options, folder: &Path) -> Result<Reply, Error> {
    let request = order.task.request()?;
    let options = options.exact(request.exact);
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
    Ok(case?.map_or_else(
        |(message, at)| (stopped(Status::BadInput, message), at),
        |case| (solve(&case, &request, &order.task.formats, &options, folder, &order.id), None),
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
