//! The syntax of the command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::api::Subsidiaries;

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
    Segments {
        #[command(flatten)]
        common: Common,
        /// Give the Gröbner cover instead of the minimal segments
        #[arg(long, conflicts_with = "any")]
        cover: bool,
        /// Give a plain disjoint Gröbner system: cheaper, but not canonical
        #[arg(long)]
        any: bool,
        /// Name the segment of a point, such as a=1,b=2/3, and print the basis there
        #[arg(long, value_name = "POINT")]
        at: Option<String>,
    },
    /// Find the extra hypotheses under which the thesis holds
    Discover {
        #[command(flatten)]
        common: Common,
        /// How to find them
        #[arg(long, value_enum, default_value_t = Method::Segments)]
        method: Method,
        /// For elimination, the parameters U′ of the non-degeneracy condition, such as a,b
        #[arg(long, value_name = "NAMES")]
        independent: Option<String>,
    },
    /// Decide whether the thesis follows, and under which non-degeneracy conditions
    Prove {
        #[command(flatten)]
        common: Common,
        /// Which conditions to compute [default: simplest; for a proof scheme, only if quick]
        #[arg(long, value_enum)]
        conditions: Option<Subsidiaries>,
        /// Add an identity that proves each thesis
        #[arg(long)]
        certificate: bool,
    },
    /// Check a certificate by multiplying out
    #[command(mut_arg("file", |file| file.required(true)))]
    Verify {
        #[command(flatten)]
        common: Common,
        /// The output of `prove --certificate --format json`, or - for standard input
        certificate: PathBuf,
    },
    /// Find the locus of a tracer point, and class its components
    Locus {
        #[command(flatten)]
        common: Common,
    },
    /// Print a construction or a proof scheme as a polynomial case file
    Translate {
        #[command(flatten)]
        common: Common,
    },
    /// List the irreducible components of the hypotheses
    Components {
        #[command(flatten)]
        common: Common,
    },
    /// Print the reduced Gröbner basis of the hypotheses
    Basis {
        #[command(flatten)]
        common: Common,
        /// The field of coefficients
        #[arg(long, value_enum, default_value_t = Field::Parameters, ignore_case = true)]
        over: Field,
        /// Also write each element in terms of the input
        #[arg(long)]
        matrix: bool,
    },
    /// Divide polynomials by the reduced basis of the hypotheses
    Reduce {
        #[command(flatten)]
        common: Common,
        /// The field of coefficients
        #[arg(long, value_enum, default_value_t = Field::Parameters, ignore_case = true)]
        over: Field,
        /// What to divide [default: the theses]
        polynomials: Vec<String>,
    },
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// The complete answer, from the segments
    Segments,
    /// One pair of conditions, from two eliminations
    Elimination,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Field {
    /// Q, with the parameters as the last unknowns
    #[value(alias = "q")]
    Rationals,
    /// Q(u), the rational functions of the parameters
    #[value(alias = "q(u)")]
    Parameters,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Dot,
    Latex,
    Openmath,
}

impl Format {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let value = text
        .parse()
        .ok()
        .filter(|seconds| *seconds > 0.0)
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    value.ok_or_else(|| "expected a positive number of seconds, such as 60 or 0.5".to_owned())
}
