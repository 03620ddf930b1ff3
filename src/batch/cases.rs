//! Which cases a batch has, in an order that every shard agrees on.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use walkdir::WalkDir;

use super::worker::{Input, Task};
use super::{digest, naming};
use crate::api::read_source;
use crate::input::{Family, InputError, MAX_FILE_BYTES, Source, read_family};

const EXTENSIONS: [&str; 3] = ["toml", "xml", "sing"];

pub struct File {
    /// As the user gave it.
    path: PathBuf,
    /// The file's stem and a hash of its full path.
    id: String,
}

pub struct Job {
    /// The path of its results below `results/`, without an extension.
    pub id: String,
    pub case: String,
    pub instance: Option<String>,
    pub input: Result<(Arc<Source>, Input), InputError>,
}

/// A short name that every file system takes, and that is distinct for each `identity`.
fn file_name(label: &str, identity: &[u8]) -> String {
    let safe = |c: char| if c.is_ascii_alphanumeric() || "-=".contains(c) { c } else { '_' };
    format!("{}-{}", label.chars().take(60).map(safe).collect::<String>(), &digest(identity)[..12])
}

/// The named files, and the case files in the named folders, each once.
pub fn files(paths: &[PathBuf], out: &Path) -> io::Result<Vec<File>> {
    let (results, mut found) = (out.join("results").canonicalize().ok(), BTreeMap::new());
    for root in paths {
        let is_wanted = |entry: &walkdir::DirEntry| {
            let hidden = entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".");
            let is_output =
                entry.file_type().is_dir() && results.is_some() && entry.path().canonicalize().ok() == results;
            !hidden && !is_output
        };
        for entry in WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_wanted) {
            let entry = entry.map_err(io::Error::other)?;
            let is_case = entry
                .path()
                .extension()
                .is_some_and(|own| EXTENSIONS.iter().any(|known| own.eq_ignore_ascii_case(known)));
            if entry.path().is_file() && (is_case || entry.depth() == 0) {
                found.entry(entry.path().canonicalize().map_err(naming(entry.path()))?).or_insert(entry.into_path());
            }
        }
    }
    if found.is_empty() {
        return Err(io::Error::other("there is no case file (.toml, .xml or .sing) at the given paths"));
    }
    let file = |(full, path): (PathBuf, PathBuf)| File {
        id: file_name(&full.file_stem().unwrap_or_default().to_string_lossy(), full.as_os_str().as_encoded_bytes()),
        path,
    };
    Ok(found.into_iter().map(file).collect())
}

fn read(file: &File) -> Result<(Arc<Source>, Option<Family>), InputError> {
    let source = read_source(&file.path, MAX_FILE_BYTES)?;
    let family = read_family(&source)?;
    Ok((Arc::new(source), family))
}

pub fn count(file: &File) -> usize {
    read(file).ok().and_then(|(_, family)| family).map_or(1, |family| family.len())
}

/// The instances of a family are made one at a time.
pub fn jobs(file: &File) -> Box<dyn Iterator<Item = Job> + Send + '_> {
    let job = |id, instance, input| Job { id, case: file.path.display().to_string(), instance, input };
    match read(file) {
        Ok((source, Some(family))) => Box::new((0..family.len()).map(move |index| {
            let (label, draft) = family.instance(index);
            let id = format!("{}/{}", file.id, file_name(&label, label.as_bytes()));
            job(id, Some(label), Ok((source.clone(), Input::Draft(Box::new(draft)))))
        })),
        whole => Box::new(std::iter::once(job(
            file.id.clone(),
            None,
            whole.map(|(source, _)| (source.clone(), Input::Text(source.text.clone()))),
        ))),
    }
}

/// Where a text stands in its file is no part of the case.
fn drop_positions(value: &mut serde_json::Value) {
    match value {
        serde_json::Value::Array(items) => items.iter_mut().for_each(drop_positions),
        serde_json::Value::Object(fields) => {
            fields.shift_remove("anchors");
            fields.values_mut().for_each(drop_positions);
        }
        _ => {}
    }
}

impl Job {
    /// A hash of the input and of the options that can change a result.
    pub fn hash(&self, task: &Task) -> String {
        let input = self.input.as_ref().map(|(_, input)| input).map_err(ToString::to_string);
        let mut value = serde_json::json!([input, task]);
        drop_positions(&mut value);
        digest(value.to_string().as_bytes())
    }
}
