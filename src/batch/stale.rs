//! Marking the rows that other runs left, and that are not about the present input.

use std::collections::HashSet;
use std::io;
use std::path::Path;

use serde_json::Value;

use super::cases;
use super::journal::{Entry, Index, Journal, Status};
use super::search::File;
use crate::input::Purpose;

/// The entry without its answer. It counts as just later, so any new attempt at the case takes its place.
fn marked(entry: Entry, status: Status, message: &str) -> Entry {
    let Entry { format, id, case, instance, title, values, finished, .. } = entry;
    let (message, finished) = (Some(message.to_owned()), finished + 1);
    Entry { format, id, case, instance, title, values, finished, status, message, ..Entry::default() }
}

/// Compares every row about `files`, of whichever shard, with what they hold now.
pub fn mark(files: &[File], purpose: Purpose, task: &Value, folder: &Path, journal: &mut Journal) -> io::Result<()> {
    let (mut index, mut families) = (Index::read(folder)?, HashSet::new());
    let mut ids: HashSet<&str> = files.iter().map(|file| &file.id[..]).collect();
    for job in files.iter().flat_map(|file| cases::jobs(file, purpose)) {
        families.extend(job.family(task));
        let is_stale = |entry: &Entry| entry.status != Status::Stale && entry.hash != job.hash(task);
        let entry = index.take(&job.id);
        // A file with a typo looks like one case. It has lost its others only once that one has been read.
        if !entry.as_ref().is_some_and(|own| own.status != Status::BadInput && own.hash == job.hash(task)) {
            ids.remove(&job.id[..]);
        }
        if let Some(entry) = entry.filter(is_stale) {
            journal.append(&marked(entry, Status::Stale, "its input or the options have changed since it ran"))?;
        }
    }
    for entry in index.sorted().into_iter().filter_map(|place| index.at(place)) {
        // An instance that a sweep no longer lists is still right if nothing else has changed.
        let is_right = entry.family.as_ref().is_some_and(|own| families.contains(own));
        if ids.contains(entry.id.split('/').next().unwrap_or_default()) && !is_right && entry.status != Status::Obsolete
        {
            // No later run would replace its files.
            let is_own = |path: &&String| path.starts_with(&format!("results/{}.", entry.id)) && !path.contains("..");
            entry.results.keys().filter(is_own).for_each(|path| drop(std::fs::remove_file(folder.join(path))));
            journal.append(&marked(entry, Status::Obsolete, "its file has changed, and no longer has this case"))?;
        }
    }
    Ok(())
}
