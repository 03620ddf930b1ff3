//! One request, in a process of its own.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::api::outcome::{Kind, Outcome};
use crate::api::{Error, Request};
use crate::batch::Limits;
use crate::batch::process::{Excess, Watch, jobs};
use crate::control::Stop;

#[derive(Serialize, Deserialize)]
pub struct Job {
    pub command: String,
    /// As JSON.
    pub request: String,
    pub limits: Limits,
}

/// One line of JSON, and then the answer. Holds standard output to the end, so that only the first outcome is sent.
fn send_and_exit(outcome: Outcome) -> ! {
    let (mut out, head) = (io::stdout().lock(), serde_json::to_vec(&outcome).unwrap_or_default());
    let sent = out.write_all(&[&head[..], b"\n", &outcome.answer].concat()).and_then(|()| out.flush());
    std::process::exit(sent.is_err().into())
}

fn perform(Job { command, request, mut limits }: Job) -> Result<Outcome, Error> {
    let request = Request::from_json(&command, &request)?;
    limits.seconds = limits.seconds.into_iter().chain(request.timeout.map(|own| own.as_secs_f64())).reduce(f64::min);
    let give_up = |excess| match excess {
        Excess::Memory => send_and_exit(Outcome::failed(Kind::Memory, "the memory limit was reached")),
        Excess::Time => send_and_exit(Error::from(Stop::Timeout).into()),
    };
    request.outcome(&Watch::new(give_up).start(limits))
}

/// The main function of a worker.
pub fn respond() -> ! {
    let Some(job) = jobs().next() else { std::process::exit(2) };
    send_and_exit(perform(job).unwrap_or_else(Outcome::from))
}
