//! Finding the case files of a batch, in an order that every shard agrees on.

use std::collections::{BTreeMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};

use super::storage::{digest, naming};
use crate::input::EXTENSIONS;

pub struct File {
    /// As the user gave it.
    pub path: PathBuf,
    /// The file's stem and a hash of its full path.
    pub id: String,
}

/// A short name that every file system takes, and that is distinct for each `identity`.
pub fn file_name(label: &str, identity: &[u8]) -> String {
    let safe = |c: char| if c.is_ascii_alphanumeric() || "-=".contains(c) { c } else { '_' };
    format!("{}-{}", label.chars().take(60).map(safe).collect::<String>(), &digest(identity)[..12])
}

fn is_case(path: &Path) -> bool {
    path.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// The named files, and the case files below the named folders, each once. Symbolic links are
/// followed, and no folder is entered twice.
pub fn files(paths: &[PathBuf], out: &Path, warn: &dyn Fn(&str)) -> io::Result<Vec<File>> {
    let mut entered: HashSet<PathBuf> = out.join("results").canonicalize().into_iter().collect();
    let mut waiting: Vec<(PathBuf, bool)> = paths.iter().rev().map(|path| (path.clone(), true)).collect();
    let mut found = BTreeMap::new();
    while let Some((path, is_named)) = waiting.pop() {
        match path.canonicalize() {
            Ok(full) if full.is_dir() => {
                if entered.insert(full) {
                    let list = || path.read_dir()?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>();
                    let mut names = list().map_err(naming(&path))?;
                    names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
                    names.sort();
                    waiting.extend(names.iter().rev().map(|name| (path.join(name), false)));
                }
            }
            Ok(full) if full.is_file() && (is_named || is_case(&path)) => drop(found.entry(full).or_insert(path)),
            Ok(_) => {}
            Err(error) if is_named => return Err(naming(&path)(error)),
            // A case that cannot be read gets its row in the summary.
            Err(_) if is_case(&path) => drop(found.entry(std::path::absolute(&path)?).or_insert(path)),
            Err(error) => warn(&format!("{} leads nowhere, and is left out: {error}", path.display())),
        }
    }
    if found.is_empty() {
        return Err(io::Error::other(format!(
            "there is no case file (.{}) at the given paths",
            EXTENSIONS.join(", .")
        )));
    }
    let file = |(full, path): (PathBuf, PathBuf)| File {
        id: file_name(&full.file_stem().unwrap_or_default().to_string_lossy(), full.as_os_str().as_encoded_bytes()),
        path,
    };
    Ok(found.into_iter().map(file).collect())
}
