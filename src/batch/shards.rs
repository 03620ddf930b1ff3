//! Whether every shard of a batch has run to its end.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::journal::{FORMAT, suffix};
use super::storage::{now, write_atomically};

const LISTED_SHARDS: usize = 20;

/// The last run of one shard. Folders of the first release have none.
#[derive(Serialize, Deserialize)]
struct State {
    format: u32,
    /// Microseconds since 1970.
    started: u64,
    complete: bool,
    /// A hash of the list of cases that was divided among the shards.
    cases: Option<String>,
}

fn state_path(folder: &Path, shard: (usize, usize)) -> PathBuf {
    folder.join(format!("state{}.json", suffix(shard)))
}

/// A shard that counts as unfinished until it says otherwise.
pub struct Running(PathBuf, State);

impl Running {
    /// `counts` has the number of cases in each file.
    pub fn start(folder: &Path, shard: (usize, usize), counts: &[(&str, usize)]) -> io::Result<Running> {
        let cases = Sha256::digest(serde_json::to_vec(counts)?).iter().map(|byte| format!("{byte:02x}")).collect();
        let state = State { format: FORMAT, started: now(), complete: false, cases: Some(cases) };
        let running = Running(state_path(folder, shard), state);
        running.write().map(|()| running)
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.1.complete = true;
        self.write()
    }

    fn write(&self) -> io::Result<()> {
        write_atomically(&self.0, |file| writeln!(file, "{}", serde_json::to_string(&self.1)?))
    }
}

/// What is missing, in words. `journals` has each shard's last time. If the folder was divided in
/// several ways, the latest counts.
pub fn incomplete(folder: &Path, journals: &BTreeMap<(usize, usize), u64>) -> Vec<String> {
    let state = |shard| serde_json::from_slice::<State>(&std::fs::read(state_path(folder, shard)).ok()?).ok();
    let time = |(&shard, &time): (&(usize, usize), &u64)| (state(shard).map_or(time, |state| state.started), shard.1);
    let Some((_, count)) = journals.iter().map(time).max() else { return Vec::new() };
    let present: Vec<usize> = journals.keys().filter(|(_, of)| *of == count).map(|(part, _)| *part).collect();
    let unfinished: Vec<usize> =
        present.iter().copied().filter(|&part| state((part, count)).is_some_and(|state| !state.complete)).collect();
    if count == 1 {
        return unfinished.iter().map(|_| "the run has not finished".to_owned()).collect();
    }
    let sentence = |parts: &mut dyn Iterator<Item = usize>, total: usize, [one, many]: [&str; 2]| {
        let listed = parts.take(LISTED_SHARDS).map(|part| format!("{part}/{count}")).collect::<Vec<_>>().join(", ");
        match total {
            0 => None,
            1 => Some(format!("shard {listed} {one}")),
            2..=LISTED_SHARDS => Some(format!("shards {listed} {many}")),
            _ => Some(format!("shards {listed} and {} more {many}", total - LISTED_SHARDS)),
        }
    };
    let mut missing = (1..=count).filter(|part| present.binary_search(part).is_err());
    let missing = sentence(&mut missing, count.saturating_sub(present.len()), ["is missing", "are missing"]);
    let unfinished =
        sentence(&mut unfinished.iter().copied(), unfinished.len(), ["has not finished", "have not finished"]);
    let cases = |part: &usize| state((*part, count)).and_then(|state| Some((state.started, state.cases?)));
    let latest = present.iter().filter_map(cases).max().map(|own| own.1);
    let outdated = Vec::from_iter(present.iter().filter(|part| cases(part).is_some_and(|own| Some(own.1) != latest)));
    let words = ["ran before the list of cases changed"; 2];
    let outdated = sentence(&mut outdated.iter().map(|part| **part), outdated.len(), words);
    missing.into_iter().chain(unfinished).chain(outdated).collect()
}
