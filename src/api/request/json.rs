//! A request with its case, as JSON. Nothing in one names a file or starts a program.

use base64::Engine;
use serde_json::{Map, Value};

use super::keys::{Keys, invalid};
use super::reading::Request;
use crate::input::{InputError, MAX_FILE_BYTES, Source, decode};

impl Request {
    /// The options stand beside the case, or under the key `options`.
    pub fn from_json(command: &str, json: &str) -> Result<Request, InputError> {
        let mut keys: Map<String, Value> = serde_json::from_str(json).map_err(|error| {
            let message = format!("the request is not a JSON object such as {{\"case\": \"…\"}}: {error}");
            InputError::placed("request", (error.line(), error.column().max(1)), message)
        })?;
        match keys.shift_remove("options") {
            Some(Value::Object(options)) => keys.extend(options),
            None | Some(Value::Null) => {}
            Some(_) => return Err(InputError::unplaced("request", "`options` is an object")),
        }
        keys.retain(|_, value| !value.is_null());
        Request::new(command, Keys(keys), false)
    }

    pub fn source(&self) -> Result<Source, InputError> {
        match (self.keys.get::<String>("case")?, self.keys.get::<String>("file")?) {
            (Some(text), None) => decode("case", text.as_bytes(), MAX_FILE_BYTES),
            (None, Some(encoded)) => {
                let bytes = base64::prelude::BASE64_STANDARD.decode(encoded.split_whitespace().collect::<String>());
                decode("file", &bytes.map_err(|_| invalid("file", "the content of a file in Base64"))?, MAX_FILE_BYTES)
            }
            _ => {
                Err(InputError::unplaced("request", "give either `case`, as text, or `file`, as its content in Base64"))
            }
        }
    }

    pub fn proof(&self) -> Option<Source> {
        let proof = self.keys.0.get("proof")?;
        Some(Source::new("proof", &proof.as_str().map_or_else(|| proof.to_string(), str::to_owned)))
    }
}
