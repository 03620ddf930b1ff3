//! The cases in the files of a batch.

use std::collections::HashSet;
use std::sync::Arc;

use indexmap::IndexMap;
use itertools::Itertools;
use serde_json::{Value, json};

use super::search::{File, file_name};
use super::storage::digest;
use super::task::Input;
use crate::api::read_source;
use crate::input::{
    CaseFamily, InputError, MAX_FILE_BYTES, Purpose, Source, last_correction, olympiad, olympiad_entries, read_family,
    several_calls,
};

pub struct Job {
    /// The path of its results below `results/`, without an extension.
    pub id: String,
    pub case: String,
    pub instance: Option<String>,
    /// For an instance of a sweep, its values and a hash of what all instances share.
    pub values: IndexMap<String, String>,
    base: Option<Arc<str>>,
    pub input: Result<(Arc<Source>, Input), InputError>,
}

/// The cases in one file.
enum Content {
    One,
    CaseFamily(Box<CaseFamily>),
    Calls(Vec<usize>),
    Problems(Vec<olympiad::Entry>),
}

fn read(file: &File, purpose: Purpose) -> Result<(Arc<Source>, Content), InputError> {
    let source = read_source(&file.path, MAX_FILE_BYTES)?;
    let content = match (read_family(&source)?, olympiad_entries(&source)) {
        (Some(family), _) => Content::CaseFamily(family.into()),
        (_, Some(entries)) => Content::Problems(entries),
        _ => several_calls(&source, purpose).map_or(Content::One, Content::Calls),
    };
    Ok((Arc::new(source), content))
}

pub fn count(file: &File, purpose: Purpose) -> usize {
    match read(file, purpose) {
        Ok((_, Content::CaseFamily(family))) => family.len(),
        Ok((_, Content::Calls(numbers))) => numbers.len(),
        Ok((_, Content::Problems(entries))) => entries.len(),
        _ => 1,
    }
}

/// The instances of a family are made one at a time.
pub fn jobs(file: &File, purpose: Purpose) -> Box<dyn Iterator<Item = Job> + Send + '_> {
    let job = |id, instance, input| Job {
        id,
        case: file.path.display().to_string(),
        instance,
        values: IndexMap::new(),
        base: None,
        input,
    };
    let instance = move |label: String, source: &Arc<Source>, input| {
        job(format!("{}/{}", file.id, file_name(&label, label.as_bytes())), Some(label), Ok((source.clone(), input)))
    };
    match read(file, purpose) {
        Ok((source, Content::CaseFamily(family))) => {
            let base: Arc<str> = hashed(json!([file.id, family.base()])).into();
            Box::new((0..family.len()).map(move |index| {
                let (values, draft) = family.instance(index);
                let label = values.iter().map(|(key, value)| format!("{key}={value}")).join(", ");
                Job { values, base: Some(base.clone()), ..instance(label, &source, Input::Draft(Box::new(draft))) }
            }))
        }
        Ok((source, Content::Calls(numbers))) => {
            Box::new(numbers.into_iter().map(move |number| {
                instance(format!("call={number}"), &source, Input::Call(source.text.clone(), number))
            }))
        }
        Ok((source, Content::Problems(entries))) => {
            let mut taken = HashSet::new();
            Box::new(entries.into_iter().zip(1..).map(move |(entry, number)| {
                let is_own = !entry.name.is_empty() && taken.insert(entry.name.clone());
                let label = if is_own { entry.name.clone() } else { format!("problem={number}") };
                instance(label, &source, Input::Problem(entry))
            }))
        }
        whole => Box::new(std::iter::once(job(
            file.id.clone(),
            None,
            whole.map(|(source, _)| (source.clone(), Input::Text(source.text.clone()))),
        ))),
    }
}

/// Where a text stands in its file is no part of the case.
fn drop_positions(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_positions),
        Value::Object(fields) => {
            fields.shift_remove("anchors");
            fields.values_mut().for_each(drop_positions);
        }
        _ => {}
    }
}

fn hashed(mut value: Value) -> String {
    drop_positions(&mut value);
    digest(value.to_string().as_bytes())
}

impl Job {
    /// A hash of all but the swept values that can change a result.
    pub fn family(&self, task: &Value) -> Option<String> {
        Some(hashed(json!([self.base.as_deref()?, task])))
    }

    pub fn last_correction(&self) -> impl FnOnce() -> u32 {
        || self.input.as_ref().map_or(0, |(source, _)| last_correction(source))
    }

    /// A hash of the input and of the options that can change a result.
    pub fn hash(&self, task: &Value) -> String {
        let input = self.input.as_ref().map(|(_, input)| input).map_err(ToString::to_string);
        hashed(json!([input, task]))
    }
}
