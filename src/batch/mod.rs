//! Many cases, in worker processes, with a journal that lets a run resume.

mod cases;
mod journal;
pub mod process;
mod search;
mod shards;
mod stale;
mod storage;
mod summary;
mod task;
mod worker;
mod workers;

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};

use crate::api::Request;
use cases::Job;
pub use journal::Status;
use journal::{Entry, Journal};
pub use summary::{Tally, summarize};
pub use task::{Limits, Task};
pub use worker::serve;
use workers::Workers;

pub struct Batch {
    pub paths: Vec<PathBuf>,
    pub folder: PathBuf,
    pub task: Task,
    pub request: Request,
    pub limits: Limits,
    pub jobs: usize,
    /// This shard, counted from 1, and the number of shards.
    pub shard: (usize, usize),
}

impl Batch {
    /// Runs what is new, changed or unfinished. Returns how the cases of this shard stand, and how
    /// many of them were already done.
    pub fn run(&self, warn: impl Fn(&str)) -> io::Result<(Tally, usize)> {
        let files = search::files(&self.paths, &self.folder, &warn)?;
        let (purpose, fingerprint) = (self.request.choice.purpose, self.task.fingerprint(&self.request));
        let counts: Vec<(&str, usize)> = files.iter().map(|file| (&file.id[..], cases::count(file, purpose))).collect();
        let total: usize = counts.iter().map(|own| own.1).sum();
        let journal = Journal::open(&self.folder, self.shard)?;
        let index = journal::Index::read(&self.folder)?;
        let running = shards::Running::start(&self.folder, self.shard, &counts)?;
        let (shard, shards) = self.shard;
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} cases, {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(((total + shards - shard) / shards) as u64).with_style(style);
        let queue =
            Mutex::new(files.iter().flat_map(|file| cases::jobs(file, purpose)).skip(shard - 1).step_by(shards));
        let state = Mutex::new((journal, Tally::default(), 0, Ok(())));
        let next = || -> Option<Job> { queue.lock().unwrap_or_else(PoisonError::into_inner).next() };
        let work = || {
            let mut workers = Workers::new(&self.folder, &self.task, self.limits);
            while let Some(job) = next() {
                let hash = job.hash(&fingerprint);
                let earlier = index.get(&job.id);
                let has_run = earlier.is_some();
                let earlier =
                    earlier.filter(|entry| entry.settles(&hash, job.last_correction(), self.limits, &self.folder));
                let was_done = earlier.is_some();
                let entry = earlier
                    .unwrap_or_else(|| Entry { family: job.family(&fingerprint), ..workers.run(job, hash, has_run) });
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
        let (mut journal, tally, skipped, outcome) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
        outcome?;
        stale::mark(&files, purpose, &fingerprint, &self.folder, &mut journal)?;
        running.finish().map(|()| (tally, skipped))
    }
}
