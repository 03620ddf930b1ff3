//! Flags that single runs and batches share.

use std::time::Duration;

use clap::Args;
use clap::builder::RangedU64ValueParser;

use crate::api::{Approach, MAX_DIGITS, Outlook, ProveOptions, SolveOptions, Subsidiaries};
use crate::report::{Count, Kind};

#[derive(Args)]
pub struct Partition {
    /// Give the Gröbner cover instead of the minimal segments
    #[arg(long, conflicts_with = "any")]
    cover: bool,
    /// Give a plain disjoint Gröbner system: cheaper, but not canonical
    #[arg(long)]
    any: bool,
}

impl Partition {
    pub fn kind(&self) -> Kind {
        if self.cover {
            Kind::Cover
        } else if self.any {
            Kind::Any
        } else {
            Kind::Minimal
        }
    }

    pub fn is_set(&self) -> bool {
        self.cover || self.any
    }
}

#[derive(Args)]
pub struct ViewArgument {
    /// What the answer is about [default: for a construction geometry, and in its JSON both]
    #[arg(long, value_enum, ignore_case = true)]
    view: Option<Outlook>,
}

#[derive(Args)]
pub struct RealArgument {
    /// Take parameters and variables as real numbers; an inequality, a root or an absolute value implies this
    #[arg(long)]
    pub real: bool,
}

#[derive(Args)]
pub struct SolveArguments {
    /// Find only where there are exactly this many solutions: a number, or `infinite`
    #[arg(long, value_name = "N", value_parser = count)]
    count: Option<Count>,
    /// The significant digits of decimals [default: 10]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_DIGITS as u64))]
    digits: Option<usize>,
}

impl SolveArguments {
    pub fn request(&self) -> SolveOptions {
        let request = self.count.into_iter().fold(SolveOptions::new(), SolveOptions::count);
        self.digits.into_iter().fold(request, SolveOptions::digits)
    }

    pub fn is_set(&self) -> bool {
        self.count.is_some() || self.digits.is_some()
    }
}

fn count(text: &str) -> Result<Count, String> {
    match &text.to_lowercase()[..] {
        "infinite" | "infinity" | "inf" | "∞" => Ok(Count::Infinite),
        _ => {
            text.parse().map(Count::Finite).map_err(|_| "expected a whole number, 0 or more, or `infinite`".to_owned())
        }
    }
}

impl ViewArgument {
    pub fn approach(&self, exhaustive: bool, real: bool) -> Approach {
        Approach { view: self.view, exhaustive, real }
    }
}

#[derive(Args)]
pub struct ProveArguments {
    /// Which conditions to compute [default: simplest; for a proof scheme, only if quick]
    #[arg(long, value_enum)]
    conditions: Option<Subsidiaries>,
    /// Add a proof that `verify` can check
    #[arg(long)]
    certificate: bool,
}

impl ProveArguments {
    pub fn request(&self) -> ProveOptions {
        let request = ProveOptions::new().certificate(self.certificate);

        self.conditions.into_iter().fold(request, ProveOptions::conditions)
    }

    pub fn is_set(&self) -> bool {
        self.certificate || self.conditions.is_some()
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

pub fn size(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = [("k", 10), ("", 20), ("m", 20), ("g", 30), ("t", 40)].into_iter().find(|(name, _)| {
        let unit = unit.to_lowercase();
        unit == *name || !name.is_empty() && [format!("{name}b"), format!("{name}ib")].contains(&unit)
    });
    let bytes =
        number.trim().parse::<f64>().ok().zip(unit).map(|(number, (_, bits))| (number * (1u64 << bits) as f64) as u64);
    bytes.filter(|&bytes| bytes > 0).ok_or_else(|| "expected a size such as 500M or 2G".to_owned())
}
