//! One request, in a process of its own.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::api::{Error, Reply, Request};
use crate::batch::Limits;
use crate::batch::process::{Excess, limited, receive};
use crate::control::Stop;

#[derive(Serialize, Deserialize)]
pub struct Job {
    pub command: String,
    /// As JSON.
    pub request: String,
    pub limits: Limits,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    BadInput,
    Timeout,
    Memory,
    /// A degree, or the answer, is beyond a fixed limit.
    Overflow,
    Internal,
    Busy,
    /// The request never became a job.
    Refused,
}

#[derive(Serialize, Deserialize)]
pub struct Problem {
    pub kind: Kind,
    pub message: String,
    /// What the line and the column are in.
    pub source: Option<String>,
    pub line: Option<usize>,
    pub column: Option<usize>,
}

/// A worker writes this as one line, and then the answer.
#[derive(Default, Serialize, Deserialize)]
pub struct Outcome {
    pub problem: Option<Problem>,
    pub warnings: Vec<String>,
    pub extension: String,
    /// With a problem, what is settled.
    #[serde(skip)]
    pub answer: Vec<u8>,
}

impl Outcome {
    pub fn failed(kind: Kind, message: impl ToString) -> Outcome {
        let problem = Problem { kind, message: message.to_string(), source: None, line: None, column: None };
        Outcome { problem: Some(problem), ..Outcome::default() }
    }
}

impl From<Error> for Outcome {
    fn from(error: Error) -> Outcome {
        match &error {
            Error::Input(error) => {
                let ((line, column), message) = (error.position().unzip(), error.message().to_owned());
                let problem =
                    Problem { kind: Kind::BadInput, message, source: Some(error.name().to_owned()), line, column };
                Outcome { problem: Some(problem), ..Outcome::default() }
            }
            Error::Stopped { reason: Stop::DegreeOverflow, .. } => Outcome::failed(Kind::Overflow, error),
            Error::Stopped { .. } => Outcome::failed(Kind::Timeout, error),
            Error::Internal(_) => Outcome::failed(Kind::Internal, error),
        }
    }
}

/// Holds standard output to the end, so that only the first outcome is sent.
fn send_and_exit(outcome: Outcome) -> ! {
    let (mut out, head) = (io::stdout().lock(), serde_json::to_vec(&outcome).unwrap_or_default());
    let sent = out.write_all(&[&head[..], b"\n", &outcome.answer].concat()).and_then(|()| out.flush());
    std::process::exit(sent.is_err().into())
}

fn perform(Job { command, request, mut limits }: Job) -> Result<Outcome, Error> {
    let request = Request::new(&command, request.as_bytes())?;
    limits.seconds = limits.seconds.into_iter().chain(request.timeout()?.map(|own| own.as_secs_f64())).reduce(f64::min);
    let give_up = |excess| match excess {
        Excess::Memory => send_and_exit(Outcome::failed(Kind::Memory, "the memory limit was reached")),
        Excess::Time => send_and_exit(Error::from(Stop::Timeout).into()),
    };
    let Reply { bytes, warnings, stop } = request.perform(&limited(limits, give_up))?;
    let problem = stop.and_then(|reason| Outcome::from(Error::from(reason)).problem);
    Ok(Outcome { problem, warnings, extension: request.format()?.extension(), answer: bytes })
}

/// The main function of a worker.
pub fn respond() -> ! {
    send_and_exit(perform(receive()).unwrap_or_else(Outcome::from))
}
