//! Families of cases: the table `[sweep]` lists choices, and each combination is an instance.

use indexmap::IndexMap;
use itertools::Itertools;

use super::choices::Choices;
use super::draft::Draft;
use crate::input::syntax::source::{Parsed, Text, fault};

pub const MAX_INSTANCES: usize = 10_000_000;

pub struct CaseFamily {
    base: Draft,
    axes: Vec<(Text, Choices)>,
    count: usize,
}

impl CaseFamily {
    pub fn new(mut base: Draft) -> Parsed<CaseFamily> {
        let (axes, mut count) = (std::mem::take(&mut base.sweep), 1usize);
        for (key, choices) in &axes {
            count = count.saturating_mul(choices.len());
            if count == 0 || count > MAX_INSTANCES {
                return fault(key.at(0), format!("a sweep has from 1 to {MAX_INSTANCES} instances"));
            }
            if let Choices::Listed(listed) = choices
                && let Some(several) =
                    listed.iter().find(|choice| choice.len() > 1 && !key.value.eq_ignore_ascii_case("thesis"))
            {
                return fault(several[0].at(0), "only a thesis can be a list; give one value for each instance");
            }
        }
        Ok(CaseFamily { base, axes, count })
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// What all instances share.
    pub fn base(&self) -> &Draft {
        &self.base
    }

    /// The value of each key, and the case. The last key varies fastest.
    pub fn instance(&self, mut index: usize) -> (IndexMap<String, String>, Draft) {
        let (mut draft, mut values) = (self.base.clone(), IndexMap::new());
        for (key, choices) in self.axes.iter().rev() {
            let choice = choices.get(index % choices.len());
            index /= choices.len();
            values.insert(key.value.clone(), choice.iter().map(|text| text.value.trim()).join("; "));
            match &key.value.to_lowercase()[..] {
                "thesis" => draft.thesis = choice,
                "order" => draft.order = choice.into_iter().next(),
                "parameter_order" => draft.parameter_order = choice.into_iter().next(),
                _ => draft.values.extend(choice.into_iter().map(|value| (key.clone(), value))),
            }
        }
        // Journals hold hashes of instances that had nothing to infer, without this key.
        if draft.construction.is_some() || draft.values.is_empty() && draft.inferred().is_empty() {
            draft.inference = None;
        }
        values.reverse();
        (values, draft)
    }
}
