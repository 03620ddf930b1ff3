//! The syntax of the command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};

/// Polynomial systems with parameters, and the discovery of geometry theorems.
#[derive(Parser)]
#[command(name = "orthic", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Split parameter space into segments, each with its reduced Gröbner basis
    Segments(SegmentsArguments),
    /// Find the extra hypotheses under which the thesis holds
    Discover(DiscoverArguments),
}

#[derive(Args)]
pub struct Common {
    /// A case file, or - for standard input
    pub file: PathBuf,
    /// How to write the result
    #[arg(long, short, value_enum, default_value_t = Format::Text, ignore_case = true)]
    pub format: Format,
    /// Write the result to this file
    #[arg(long, short, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop after this long, and print what is settled
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Verify over Q every step that is otherwise confirmed modulo random primes
    #[arg(long)]
    pub exact: bool,
}

#[derive(Args)]
pub struct SegmentsArguments {
    #[command(flatten)]
    pub common: Common,
    /// Give the Gröbner cover instead of the minimal segments
    #[arg(long, conflicts_with = "any")]
    pub cover: bool,
    /// Give a plain disjoint Gröbner system: cheaper, but not canonical
    #[arg(long)]
    pub any: bool,
    /// Name the segment of a point, such as a=1,b=2/3, and print the basis there
    #[arg(long, value_name = "POINT")]
    pub at: Option<String>,
}

#[derive(Args)]
pub struct DiscoverArguments {
    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Dot,
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let value = text
        .parse()
        .ok()
        .filter(|seconds| *seconds > 0.0)
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    value.ok_or_else(|| "expected a positive number of seconds, such as 60 or 0.5".to_owned())
}
