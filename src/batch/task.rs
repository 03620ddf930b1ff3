//! What a worker is asked to do.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::api::{Format, Keys, Request};
use crate::input::{Draft, InputError, olympiad};

/// What to compute and write for each case.
#[derive(Clone, Serialize, Deserialize)]
pub struct Task {
    pub command: String,
    pub keys: Keys,
    pub formats: Vec<Format>,
}

impl Task {
    pub fn request(&self) -> Result<Request, InputError> {
        Request::new(&self.command, self.keys.clone(), true)
    }

    /// What can change a result. Journals hold hashes of this, so its keys and their order stay as they are.
    pub fn fingerprint(&self, request: &Request) -> Value {
        let mut all = json!({"question": request.question().ok(), "formats": self.formats, "exact": request.exact});
        for (key, value) in json!(request.approach).as_object().into_iter().flatten() {
            all[key] = value.clone();
        }
        all
    }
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
