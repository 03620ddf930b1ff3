//! How a request ended, as plain data.

use serde::{Deserialize, Serialize};

use super::error::Error;
use super::request::{Reply, Request};
use crate::control::{Options, Stop};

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

impl From<Reply> for Outcome {
    fn from(Reply { bytes, warnings, stop }: Reply) -> Outcome {
        let problem = stop.and_then(|reason| Outcome::from(Error::from(reason)).problem);
        Outcome { problem, warnings, answer: bytes, ..Outcome::default() }
    }
}

impl Request {
    pub fn outcome(&self, options: &Options) -> Result<Outcome, Error> {
        let reply = self.reply_to(&self.source()?, self.proof().as_ref(), options)?;
        Ok(Outcome { extension: self.format.extension(), ..reply.into() })
    }
}
