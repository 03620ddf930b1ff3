//! The command `batch`.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use clap::{ArgMatches, Args};

use super::failure::Failure;
use super::flags::{flag, keys, size};
use super::output;
use crate::api::{COMMANDS, Command, Format, SETTINGS, Setting, seconds};
use crate::batch::{Batch, Limits, Status, Tally, Task, summarize};

fn commands() -> impl Iterator<Item = &'static Command> {
    COMMANDS.iter().filter(|own| own.is_for_batches)
}

fn settings() -> impl Iterator<Item = &'static Setting> {
    SETTINGS.iter().filter(|own| own.is_for_batches)
}

#[derive(Args)]
#[command(args = settings().map(flag))]
pub struct BatchArguments {
    /// Case files, or folders to search for .toml, .xml, .sing, .ms and .ggb files
    #[arg(value_name = "PATH", required_unless_present = "summarize")]
    paths: Vec<PathBuf>,
    /// The folder for results, the journal and the summary
    #[arg(long, value_name = "DIR", required_unless_present = "summarize")]
    out: Option<PathBuf>,
    /// The command to run on each case
    #[arg(long, default_value = "segments", value_parser = PossibleValuesParser::new(commands().map(|own| own.name)))]
    command: String,
    /// The formats to write, separated by commas
    #[arg(long, short, visible_alias = "formats", value_delimiter = ',', default_value = "json", ignore_case = true)]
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
    output::print(format!("{tally}{note}\n").as_bytes())?;
    if !tally.incomplete.is_empty() {
        let message = format!("the batch is incomplete: {}", tally.incomplete.join("; "));
        return Err(Failure { status: 3, message });
    }
    match tally.worst() {
        Status::Done => Ok(()),
        Status::BadInput => Err(Failure::usage("some cases are bad input")),
        _ => Err(Failure { status: 3, message: "some cases did not finish".to_owned() }),
    }
}

pub fn run(arguments: BatchArguments, matches: &ArgMatches) -> Result<(), Failure> {
    let trouble = |error: std::io::Error| {
        Failure::usage(format!("{error}. What is done is kept; the same command goes on from there"))
    };
    let summary_note = |folder: &PathBuf| format!("The summary is in {}.", folder.join("index.html").display());
    let Some(folder) = arguments.out else {
        let folder = arguments.summarize.unwrap_or_default();
        let tally = summarize(&folder).map_err(|error| Failure::usage(error.to_string()))?;
        return conclude(&tally, summary_note(&folder));
    };
    let task = Task { command: arguments.command, keys: keys(matches, settings()), formats: arguments.format };
    for key in task.keys.0.keys() {
        let owners: Vec<&str> =
            commands().filter(|own| own.keys(false).any(|own| own == key)).map(|own| own.name).collect();
        if !owners.contains(&&task.command[..]) {
            return Err(Failure::usage(format!("--{key} goes with --command {}", owners.join(" or "))));
        }
    }
    let request = task.request()?;
    task.formats.iter().try_for_each(|format| request.question()?.check(*format))?;
    if arguments.memory.is_some() && crate::control::peak_memory().is_none() {
        return Err(Failure::usage("this system does not report a process's memory; leave out --memory"));
    }
    let batch = Batch {
        paths: arguments.paths,
        folder,
        task,
        request,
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
