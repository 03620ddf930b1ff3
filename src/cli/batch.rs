//! The command `batch`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::arguments::{Partition, ProveArguments, seconds};
use super::{Failure, output};
use crate::api::{Format, Question};
use crate::batch::{Batch, Limits, Status, Tally, Task, summarize};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Verb {
    Segments,
    Discover,
    Prove,
    Locus,
    Components,
    Basis,
}

#[derive(Args)]
pub struct BatchArguments {
    /// Case files, or folders to search for .toml, .xml and .sing files
    #[arg(value_name = "PATH", required_unless_present = "summarize")]
    paths: Vec<PathBuf>,
    /// The folder for results, the journal and the summary
    #[arg(long, value_name = "DIR", required_unless_present = "summarize")]
    out: Option<PathBuf>,
    /// The command to run on each case
    #[arg(long, value_enum, default_value_t = Verb::Segments)]
    command: Verb,
    /// The formats to write, separated by commas
    #[arg(
        long,
        short,
        visible_alias = "formats",
        value_enum,
        value_delimiter = ',',
        default_value = "json",
        ignore_case = true
    )]
    format: Vec<Format>,
    /// Cases at a time [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Threads for each case
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: u16,
    /// The time limit for each case
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The memory limit for each case, such as 500M or 2G; a bare number is MiB
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory: Option<u64>,
    /// Run only part I of N, counted from 1; shards may share one folder
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),
    /// Run nothing: merge the journals of this folder into its summary
    #[arg(long, value_name = "DIR", conflicts_with_all = ["paths", "out"])]
    summarize: Option<PathBuf>,
    /// Verify over Q every step that is otherwise confirmed modulo random primes
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    partition: Partition,
    #[command(flatten)]
    prove: ProveArguments,
}

fn size(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = [("k", 10), ("", 20), ("m", 20), ("g", 30), ("t", 40)].into_iter().find(|(name, _)| {
        let unit = unit.to_lowercase();
        unit == *name || !name.is_empty() && [format!("{name}b"), format!("{name}ib")].contains(&unit)
    });
    let bytes =
        number.trim().parse::<f64>().ok().zip(unit).map(|(number, (_, bits))| (number * (1u64 << bits) as f64) as u64);
    bytes.filter(|&bytes| bytes > 0).ok_or_else(|| "expected a size such as 500M or 2G".to_owned())
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let parsed = text
        .split_once('/')
        .and_then(|(part, count)| Some((part.parse::<u32>().ok()? as usize, count.parse::<u32>().ok()? as usize)));
    parsed
        .filter(|(part, count)| (1..=*count).contains(part))
        .ok_or_else(|| "expected I/N with I from 1 to N, such as 3/8".to_owned())
}

fn conclude(tally: &Tally, note: String) -> Result<(), Failure> {
    output::write(None, format!("{tally}{note}\n").as_bytes())?;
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
    let misplaced = (arguments.partition.is_set() && arguments.command != Verb::Segments)
        || (arguments.prove.is_set() && arguments.command != Verb::Prove);
    if misplaced {
        return Err(Failure::usage(
            "--cover and --any go with --command segments; --conditions and --certificate with --command prove",
        ));
    }
    let question = match arguments.command {
        Verb::Segments => Question::Segments(arguments.partition.kind()),
        Verb::Discover => Question::Discover,
        Verb::Prove => Question::Prove(arguments.prove.request()),
        Verb::Locus => Question::Locus,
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
        task: Task { question, formats: arguments.format, exact: arguments.exact },
        limits: Limits {
            seconds: arguments.timeout.map(|limit| limit.as_secs_f64()),
            memory_bytes: arguments.memory,
            threads: arguments.threads.into(),
        },
        jobs: arguments.jobs.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from),
        shard: arguments.shard,
    };
    let (tally, skipped) = batch.run().map_err(trouble)?;
    let note = if batch.shard.1 == 1 {
        summarize(&batch.folder).map_err(trouble)?;
        summary_note(&batch.folder)
    } else {
        format!("When all shards are done, run: orthic batch --summarize {}", batch.folder.display())
    };
    conclude(&tally, format!("Already done before this run: {skipped}. {note}"))
}
