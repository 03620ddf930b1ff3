//! Flags that single runs and batches share.

use std::time::Duration;

use clap::Args;

use crate::api::{Approach, Outlook, ProveOptions, Subsidiaries};
use crate::report::Kind;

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

impl ViewArgument {
    pub fn approach(&self, exhaustive: bool) -> Approach {
        Approach { view: self.view, exhaustive }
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
