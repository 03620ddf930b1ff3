//! The command `batch`.

use std::path::PathBuf;

use super::batch_arguments::{BatchArguments, Verb};
use super::failure::Failure;
use super::output;
use crate::api::Question;
use crate::batch::{Batch, Limits, Status, Tally, Task, summarize};

fn conclude(tally: &Tally, note: String) -> Result<(), Failure> {
    output::write(None, format!("{tally}{note}\n").as_bytes())?;
    if !tally.incomplete.is_empty() {
        return Err(Failure {
            status: 3,
            message: format!("the batch is incomplete: {}", tally.incomplete.join("; ")),
        });
    }
    match tally.worst() {
        Status::Done => Ok(()),
        Status::BadInput => Err(Failure::usage("some cases are bad input")),
        _ => Err(Failure { status: 3, message: "some cases did not finish".to_owned() }),
    }
}

pub fn run(arguments: BatchArguments) -> Result<(), Failure> {
    let trouble = |error: std::io::Error| {
        Failure::usage(format!("{error}. What is done is kept; the same command goes on from there"))
    };
    let summary_note = |folder: &PathBuf| format!("The summary is in {}.", folder.join("index.html").display());
    let Some(folder) = arguments.out else {
        let folder = arguments.summarize.unwrap_or_default();
        return conclude(
            &summarize(&folder).map_err(|error| Failure::usage(error.to_string()))?,
            summary_note(&folder),
        );
    };
    let approach = arguments.view.approach(arguments.exhaustive, arguments.real.real);
    let misplaced = (approach.exhaustive && arguments.command != Verb::Discover)
        || (approach.view.is_some() && ![Verb::Prove, Verb::Discover, Verb::Locus].contains(&arguments.command))
        || (arguments.partition.is_set() && arguments.command != Verb::Segments)
        || (approach.real && ![Verb::Solve, Verb::Prove, Verb::Discover].contains(&arguments.command))
        || (arguments.solve.is_set() && arguments.command != Verb::Solve)
        || (arguments.prove.is_set() && arguments.command != Verb::Prove);
    if misplaced {
        return Err(Failure::usage(
            "--cover and --any go with --command segments, --conditions and --certificate with prove, --exhaustive \
             with discover, --view with prove, discover or locus, --real with solve, prove or discover, and --count and \
             --digits with solve",
        ));
    }
    let question = match arguments.command {
        Verb::Segments => Question::Segments(arguments.partition.kind()),
        Verb::Solve => Question::Solve(arguments.solve.request()),
        Verb::Discover => Question::Discover,
        Verb::Prove => Question::Prove(arguments.prove.request()),
        Verb::Locus => Question::Locus,
        Verb::Explore => Question::Explore,
        Verb::Components => Question::Components,
        Verb::Basis => Question::Basis { generic: true, matrix: false },
    };
    arguments.format.iter().try_for_each(|format| question.check(*format))?;
    if arguments.memory.is_some() && crate::control::peak_memory().is_none() {
        return Err(Failure::usage("this system does not report a process's memory; leave out --memory"));
    }
    let batch = Batch {
        paths: arguments.paths,
        folder,
        task: Task { question, formats: arguments.format, exact: arguments.exact, approach },
        limits: Limits {
            seconds: arguments.timeout.map(|limit| limit.as_secs_f64()),
            memory_bytes: arguments.memory,
            threads: arguments.threads.into(),
        },
        jobs: arguments.jobs.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from),
        shard: arguments.shard,
    };
    let (tally, skipped) = batch.run(|warning| output::note("warning", warning)).map_err(trouble)?;
    let note = if batch.shard.1 == 1 {
        summarize(&batch.folder).map_err(trouble)?;
        summary_note(&batch.folder)
    } else {
        format!("When all shards are done, run: orthic batch --summarize {}", batch.folder.display())
    };
    conclude(&tally, format!("Already done before this run: {skipped}. {note}"))
}
