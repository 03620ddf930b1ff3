//! The choices for one key of a sweep.

use serde::{Deserialize, Serialize};

use crate::input::syntax::source::{Parsed, Text, fault};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Choices {
    /// Each choice is one text, or for a thesis several.
    Listed(Vec<Vec<Text>>),
    /// Consecutive integers.
    Range { first: i64, count: usize, at: usize },
}

impl Choices {
    /// `"1..100"` is a range, with both ends.
    pub fn new(listed: Vec<Vec<Text>>) -> Parsed<Choices> {
        let [[text]] = &listed.iter().map(Vec::as_slice).collect::<Vec<_>>()[..] else {
            return Ok(Choices::Listed(listed));
        };
        let Some(ends) = text.value.split_once("..") else {
            return Ok(Choices::Listed(listed));
        };
        let range = || {
            let (first, last): (i64, i64) = (ends.0.trim().parse().ok()?, ends.1.trim().parse().ok()?);
            Some(Choices::Range { first, count: usize::try_from(last.checked_sub(first)?).ok()? + 1, at: text.at(0) })
        };
        range().map_or_else(|| fault(text.at(0), "a range goes up from one integer to another, as in \"1..100\""), Ok)
    }

    pub fn len(&self) -> usize {
        match self {
            Choices::Listed(listed) => listed.len(),
            Choices::Range { count, .. } => *count,
        }
    }

    pub fn get(&self, index: usize) -> Vec<Text> {
        match self {
            Choices::Listed(listed) => listed[index].clone(),
            Choices::Range { first, at, .. } => vec![Text::new(&(first + index as i64).to_string(), *at)],
        }
    }
}
