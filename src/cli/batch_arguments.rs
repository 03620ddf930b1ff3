//! The syntax of the command `batch`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::flags::{Partition, ProveArguments, RealArgument, SolveArguments, ViewArgument, seconds, size};
use crate::api::Format;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Verb {
    Segments,
    Solve,
    Discover,
    Prove,
    Locus,
    Explore,
    Components,
    Basis,
}

#[derive(Args)]
pub struct BatchArguments {
    /// Case files, or folders to search for .toml, .xml, .sing, .ms and .ggb files
    #[arg(value_name = "PATH", required_unless_present = "summarize")]
    pub paths: Vec<PathBuf>,
    /// The folder for results, the journal and the summary
    #[arg(long, value_name = "DIR", required_unless_present = "summarize")]
    pub out: Option<PathBuf>,
    /// The command to run on each case
    #[arg(long, value_enum, default_value_t = Verb::Segments)]
    pub command: Verb,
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
    pub format: Vec<Format>,
    /// Cases at a time [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
    /// Threads for each case
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: u16,
    /// The time limit for each case
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// The memory limit for each case, such as 500M or 2G; a bare number is MiB
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub memory: Option<u64>,
    /// Run only part I of N, counted from 1; shards may share one folder
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    pub shard: (usize, usize),
    /// Run nothing: merge the journals of this folder into its summary
    #[arg(long, value_name = "DIR", conflicts_with_all = ["paths", "out"])]
    pub summarize: Option<PathBuf>,
    /// Verify over Q every step that is otherwise confirmed modulo random primes
    #[arg(long)]
    pub exact: bool,
    #[command(flatten)]
    pub partition: Partition,
    #[command(flatten)]
    pub prove: ProveArguments,
    #[command(flatten)]
    pub view: ViewArgument,
    #[command(flatten)]
    pub real: RealArgument,
    #[command(flatten)]
    pub solve: SolveArguments,
    /// For a construction, search until the list of conditions is complete, however long that takes
    #[arg(long)]
    pub exhaustive: bool,
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let parsed = text
        .split_once('/')
        .and_then(|(part, count)| Some((part.parse::<u32>().ok()? as usize, count.parse::<u32>().ok()? as usize)));
    parsed
        .filter(|(part, count)| (1..=*count).contains(part))
        .ok_or_else(|| "expected I/N with I from 1 to N, such as 3/8".to_owned())
}
