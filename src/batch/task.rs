//! What a worker is asked to do.

use serde::{Deserialize, Serialize};

use crate::api::{Approach, Format, Question};
use crate::input::{Draft, olympiad};

/// What to compute and write for each case.
#[derive(Clone, Serialize, Deserialize)]
pub struct Task {
    pub question: Question,
    pub formats: Vec<Format>,
    pub exact: bool,
    #[serde(flatten)]
    pub approach: Approach,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    pub seconds: Option<f64>,
    pub memory_bytes: Option<u64>,
    pub threads: usize,
}

#[derive(Serialize, Deserialize)]
pub enum Input {
    Text(String),
    /// One of the calls of a script, counted from 1.
    Call(String, usize),
    /// An instance of a family.
    Draft(Box<Draft>),
    /// One of the olympiad problems of a file.
    Problem(olympiad::Entry),
}
