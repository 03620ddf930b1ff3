//! The options of a request, read as their declarations say.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::settings::Takes;
use crate::input::InputError;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Keys(pub Map<String, Value>);

pub fn invalid(key: &str, expected: &str) -> InputError {
    InputError::unplaced(key, format!("`{key}` is {expected}"))
}

impl Keys {
    pub fn get<T: DeserializeOwned>(&self, key: &str) -> Result<Option<T>, InputError> {
        let refuse = |error| InputError::unplaced(key, format!("`{key}` cannot be read: {error:.200}"));
        self.0.get(key).map(|value| T::deserialize(value).map_err(refuse)).transpose()
    }

    pub fn flag(&self, key: &str) -> Result<bool, InputError> {
        Ok(self.get(key)?.unwrap_or_default())
    }

    /// One text counts as a list of one.
    pub fn texts(&self, key: &str) -> Result<Vec<String>, InputError> {
        self.get(key).map(Vec::from_iter).or_else(|_| Ok(self.get(key)?.unwrap_or_default()))
    }

    pub fn whole(&self, key: &str) -> Result<Option<usize>, InputError> {
        match (self.get(key)?, Takes::of(key)) {
            (Some(own), Some(Takes::Whole(low, _))) if own < low => Err(invalid(key, &format!("at least {low}"))),
            (Some(own), Some(Takes::Whole(_, high))) if own > high => Err(invalid(key, &format!("at most {high}"))),
            (own, _) => Ok(own),
        }
    }

    /// In its first spelling.
    pub fn word(&self, key: &str) -> Result<Option<&'static str>, InputError> {
        let words = || Takes::of(key).into_iter().flat_map(Takes::words);
        let known = |text: String| words().find(|own| own.contains(&&text.to_lowercase()[..])).map(|own| own[0]);
        let refuse = || invalid(key, &format!("one of {}", Vec::from_iter(words().map(|own| own[0])).join(", ")));
        self.get(key)?.map(|text| known(text).ok_or_else(refuse)).transpose()
    }

    /// The variant that the word names.
    pub fn variant<T: clap::ValueEnum>(&self, key: &str) -> Result<Option<T>, InputError> {
        Ok(self.word(key)?.and_then(|word| T::from_str(word, true).ok()))
    }
}
