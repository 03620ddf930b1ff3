//! Many cases, each in a process of its own, with a journal that lets a run resume.

mod cases;
mod journal;
mod summary;
mod worker;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};
use sha2::{Digest, Sha256};

use cases::Job;
use journal::Journal;
pub use journal::Status;
pub use summary::{Tally, summarize};
pub use worker::{Limits, Task, serve};

pub struct Batch {
    pub paths: Vec<PathBuf>,
    pub folder: PathBuf,
    pub task: Task,
    pub limits: Limits,
    pub jobs: usize,
    /// This shard, counted from 1, and the number of shards.
    pub shard: (usize, usize),
}

/// The first 128 bits of SHA-256, in hexadecimal.
fn digest(bytes: &[u8]) -> String {
    Sha256::digest(bytes)[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Adds the path to an error.
fn naming(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

/// Makes a file appear whole or not at all. A leftover from a killed run has the same name as
/// the next attempt's, which replaces it.
fn write_atomically(path: &Path, write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> io::Result<()> {
    let mut partial = path.as_os_str().to_owned();
    partial.push(".part");
    let attempt = || {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        let mut file = io::BufWriter::new(std::fs::File::create(&partial)?);
        write(&mut file)?;
        drop(file.into_inner()?);
        std::fs::rename(&partial, path)
    };
    attempt().inspect_err(|_| drop(std::fs::remove_file(&partial))).map_err(naming(path))
}

impl Batch {
    /// Runs what is new, changed or unfinished. Returns how the cases of this shard stand, and how
    /// many of them were already done.
    pub fn run(&self) -> io::Result<(Tally, usize)> {
        let files = cases::files(&self.paths, &self.folder)?;
        let total: usize = files.iter().map(cases::count).sum();
        let journal = Journal::open(&self.folder, self.shard)?;
        let index = journal::Index::read(&self.folder)?;
        let (shard, shards) = self.shard;
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} cases, {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(((total + shards - shard) / shards) as u64).with_style(style);
        let queue = Mutex::new(files.iter().flat_map(|file| cases::jobs(file)).skip(shard - 1).step_by(shards));
        let state = Mutex::new((journal, Tally::default(), 0, Ok(())));
        let next = || -> Option<Job> { queue.lock().unwrap_or_else(PoisonError::into_inner).next() };
        let work = || {
            while let Some(job) = next() {
                let hash = job.hash(&self.task);
                let earlier = index.get(&job.id).filter(|entry| entry.settles(&hash, self.limits, &self.folder));
                let was_done = earlier.is_some();
                let entry = earlier.unwrap_or_else(|| worker::run(self, job, hash));
                let (journal, tally, skipped, outcome) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
                if outcome.is_ok() && !was_done {
                    *outcome = journal.append(&entry);
                }
                if outcome.is_ok() && entry.status == Status::Unwritten {
                    *outcome = Err(io::Error::other(entry.message.clone().unwrap_or_default()));
                }
                if outcome.is_err() {
                    return;
                }
                tally.add(&entry);
                *skipped += usize::from(was_done);
                bar.inc(1);
            }
        };
        std::thread::scope(|scope| (0..self.jobs).for_each(|_| drop(scope.spawn(work))));
        bar.finish_and_clear();
        let (_, tally, skipped, outcome) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
        outcome.map(|()| (tally, skipped))
    }
}
