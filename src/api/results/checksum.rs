//! A checksum of what an answer about real figures says beside its verdict.

use serde_json::Value;
use sha2::{Digest, Sha256};

/// Stored certificates hold checksums of these keys, so the list stays as it is.
pub const WORDED: [&str; 6] = ["scope", "parts", "needs", "set_aside", "notes", "equality"];

/// The same after any program has read and written the JSON: keys are sorted, and numbers lose their last digits.
fn canonical(value: &Value) -> Value {
    match value {
        Value::Number(number) => (number.as_f64().unwrap_or_default() as f32 + 0.0).to_bits().into(),
        Value::Array(items) => items.iter().map(canonical).collect(),
        Value::Object(fields) => {
            let mut sorted = Vec::from_iter(fields);
            sorted.sort_by_key(|(key, _)| *key);
            sorted.into_iter().map(|(key, own)| (key.clone(), canonical(own))).collect()
        }
        other => other.clone(),
    }
}

pub fn checksum(geometry: &Value) -> String {
    let worded: Value = WORDED.iter().map(|key| canonical(&geometry[key])).collect();
    Sha256::digest(worded.to_string())[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}
