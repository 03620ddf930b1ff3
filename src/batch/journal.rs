//! The journal: one line of JSON for each attempt at a case. Each shard appends to a file of its
//! own, because appends from several machines to one file can mix.

use std::collections::{BTreeMap, HashMap};
use std::fs::{File, OpenOptions, TryLockError};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::storage::{digest, naming};
use super::task::Limits;
use crate::geometry::figures::Truth;
use crate::input::REVISION;
use crate::report::Count;
use crate::systems::discovery::Verdict;

pub const FORMAT: u32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// Its file has no such case any more.
    Obsolete,
    Done,
    BadInput,
    Timeout,
    Memory,
    /// A degree beyond the engine's limit arose.
    Overflow,
    /// The process died, or was killed from outside.
    #[default]
    Crashed,
    /// The result could not be written.
    Unwritten,
    /// The input or the options have changed since it ran.
    Stale,
}

impl Status {
    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    pub format: u32,
    pub id: String,
    pub case: String,
    pub instance: Option<String>,
    /// The keys of a sweep with their values, and a hash of all else that can change the result.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub values: IndexMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub family: Option<String>,
    pub title: Option<String>,
    pub status: Status,
    pub verdict: Option<Verdict>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub geometry: Option<Truth>,
    pub segments: Option<usize>,
    /// For `solve`: the count, if there is only one, and the answer in a line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Count>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<String>,
    /// Whether more time could add to a result that is done.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cut_short: bool,
    pub seconds: f64,
    pub peak_memory_bytes: Option<u64>,
    pub version: String,
    /// The [`REVISION`] of the readers.
    pub revision: u32,
    /// Of the input and the options.
    pub hash: String,
    pub limits: Limits,
    /// Each result, as a path in the batch folder, with a hash of its content.
    pub results: BTreeMap<String, String>,
    pub message: Option<String>,
    /// Microseconds since 1970.
    pub finished: u64,
}

impl Entry {
    /// Whether running the case again could change nothing.
    pub fn settles(&self, hash: &str, last_correction: impl FnOnce() -> u32, limits: Limits, folder: &Path) -> bool {
        fn no_more<T: PartialOrd>(now: Option<T>, then: Option<T>) -> bool {
            now.zip(then).is_some_and(|(now, then)| now <= then)
        }
        let conclusive = match self.status {
            Status::Done if self.cut_short => no_more(limits.seconds, self.limits.seconds),
            Status::Done | Status::BadInput | Status::Overflow => true,
            Status::Timeout => no_more(limits.seconds, self.limits.seconds),
            Status::Memory => no_more(limits.memory_bytes, self.limits.memory_bytes),
            Status::Crashed | Status::Unwritten | Status::Stale | Status::Obsolete => false,
        };
        let intact = |(path, known): (&String, &String)| {
            std::fs::read(folder.join(path)).is_ok_and(|bytes| digest(&bytes) == *known)
        };
        // A later revision may read what an earlier one refused or misread.
        let is_current =
            self.revision >= REVISION || self.status != Status::BadInput && self.revision >= last_correction();
        conclusive
            && is_current
            && self.hash == hash
            && self.version == env!("CARGO_PKG_VERSION")
            && self.results.iter().all(intact)
    }
}

/// What tells a shard's files from the others'.
pub fn suffix((part, count): (usize, usize)) -> String {
    if count == 1 { String::new() } else { format!("-{part}-of-{count}") }
}

/// The shard that a journal belongs to, by its name.
fn shard_of(path: &Path) -> Option<(usize, usize)> {
    match path.file_name()?.to_str()?.strip_prefix("journal")?.strip_suffix(".jsonl")? {
        "" => Some((1, 1)),
        suffix => {
            let (part, count) = suffix.strip_prefix('-')?.split_once("-of-")?;
            Some((part.parse().ok()?, count.parse().ok()?))
        }
    }
}

/// A journal file, locked for appending.
pub struct Journal(File, PathBuf);

impl Journal {
    pub fn open(folder: &Path, shard: (usize, usize)) -> io::Result<Journal> {
        let path = folder.join(format!("journal{}.jsonl", suffix(shard)));
        let open = || {
            std::fs::create_dir_all(folder)?;
            let file = OpenOptions::new().read(true).append(true).create(true).open(&path)?;
            // A run that was just killed may hold the lock for a moment. Some file systems have no locks.
            let is_free = |_| {
                !matches!(file.try_lock(), Err(TryLockError::WouldBlock)) || {
                    std::thread::sleep(Duration::from_millis(50));
                    false
                }
            };
            if !(0..20).any(is_free) {
                return Err(io::Error::other("another batch is writing here; wait for it, or give each a --shard"));
            }
            let (mut reader, mut line, mut whole) = (BufReader::new(&file), Vec::new(), 0);
            while reader.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
                whole += std::mem::take(&mut line).len() as u64;
            }
            // A line cut short by a kill or a full disk would spoil the next one.
            if !line.is_empty() {
                OpenOptions::new().write(true).open(&path)?.set_len(whole)?;
            }
            Ok(file)
        };
        Ok(Journal(open().map_err(naming(&path))?, path))
    }

    pub fn append(&mut self, entry: &Entry) -> io::Result<()> {
        self.0.write_all((serde_json::to_string(entry)? + "\n").as_bytes()).map_err(naming(&self.1))
    }
}

/// Where a line stands: its time, its file and its offset.
type Place = (u64, u32, u64);

/// The latest entry of each case. Only places are kept in memory.
pub struct Index {
    files: Vec<PathBuf>,
    hasher: RandomState,
    latest: HashMap<u64, Place>,
}

impl Index {
    pub fn read(folder: &Path) -> io::Result<Index> {
        let is_journal = |path: &PathBuf| {
            path.file_name()
                .and_then(|name| name.to_str())
                .is_some_and(|name| name.starts_with("journal") && name.ends_with(".jsonl"))
        };
        let mut files: Vec<PathBuf> = std::fs::read_dir(folder)
            .map_err(naming(folder))?
            .flatten()
            .map(|entry| entry.path())
            .filter(is_journal)
            .collect();
        files.sort();
        let (hasher, mut latest) = (RandomState::new(), HashMap::new());
        for (path, number) in files.iter().zip(0..) {
            let mut offset = 0;
            for line in BufReader::new(File::open(path).map_err(naming(path))?).split(b'\n') {
                let line = line?;
                // A damaged line only means that its case runs again.
                if let Ok(entry) = serde_json::from_slice::<Entry>(&line) {
                    if entry.format > FORMAT {
                        return Err(naming(path)(io::Error::other(
                            "a newer Orthic wrote this journal; install that one",
                        )));
                    }
                    let place = (entry.finished, number, offset);
                    latest
                        .entry(hasher.hash_one(&entry.id))
                        .and_modify(|known: &mut Place| *known = place.max(*known))
                        .or_insert(place);
                }
                offset += line.len() as u64 + 1;
            }
        }
        Ok(Index { files, hasher, latest })
    }

    /// Each shard that has a journal, with the time of its last entry that is still the latest.
    pub fn shards(&self) -> BTreeMap<(usize, usize), u64> {
        let mut times = vec![0; self.files.len()];
        self.latest.values().for_each(|&(time, file, _)| times[file as usize] = time.max(times[file as usize]));
        self.files.iter().zip(times).filter_map(|(path, time)| Some((shard_of(path)?, time))).collect()
    }

    pub fn at(&self, (_, file, offset): Place) -> Option<Entry> {
        let mut reader = BufReader::with_capacity(1024, File::open(&self.files[file as usize]).ok()?);
        reader.seek(SeekFrom::Start(offset)).ok()?;
        serde_json::from_slice(&reader.split(b'\n').next()?.ok()?).ok()
    }

    pub fn get(&self, id: &str) -> Option<Entry> {
        self.at(*self.latest.get(&self.hasher.hash_one(id))?).filter(|entry| entry.id == id)
    }

    /// The same, and the index forgets it.
    pub fn take(&mut self, id: &str) -> Option<Entry> {
        self.get(id).filter(|_| self.latest.remove(&self.hasher.hash_one(id)).is_some())
    }

    /// The places of the latest entries, in the order of their ids.
    pub fn sorted(&self) -> Vec<Place> {
        let mut places: Vec<Place> = self.latest.values().copied().collect();
        places.sort_by_cached_key(|&place| self.at(place).map(|entry| entry.id.into_boxed_str()));
        places
    }
}
