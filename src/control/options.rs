//! What a caller chooses about a run, and the handles that observe or end it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// How to run a computation. No option changes a finished answer.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) threads: usize,
    pub(super) timeout: Option<Duration>,
    pub(super) deadline: Option<Instant>,
    pub(super) exact: bool,
    pub(super) cancel: Cancel,
    pub(super) progress: Progress,
    pub(super) has_timed_out: Arc<AtomicBool>,
}

impl Options {
    /// All cores and no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this many threads; 0 means one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops each computation after this much wall time.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Stops all computations under these options once this much time has passed from now.
    pub(crate) fn ending_after(self, time: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(time), has_timed_out: Arc::default(), ..self }
    }

    /// Whether the time of `ending_after` has cut any step short, even one that the answer can do without.
    pub(crate) fn has_timed_out(&self) -> bool {
        self.deadline.is_some() && self.has_timed_out.load(Relaxed)
    }

    /// Verifies over Q every step that is otherwise confirmed modulo random primes.
    pub fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Stops when this handle, or a clone of it, is cancelled.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Counts the primes of the walk in this handle.
    pub fn progress(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }
}

/// Stops a computation from another thread. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A handle that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every computation that holds this handle to stop.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        self.0.clone()
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// Counts that another thread can read during a computation. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<(AtomicUsize, AtomicUsize)>);

impl Progress {
    /// Counts that start at zero.
    pub fn new() -> Self {
        Self::default()
    }

    /// Primes whose basis is known.
    pub fn done(&self) -> usize {
        self.0.1.load(Relaxed)
    }

    /// Primes found and not yet done.
    pub fn waiting(&self) -> usize {
        self.0.0.load(Relaxed).saturating_sub(self.done())
    }

    pub(super) fn add(&self, found: usize, done: usize) {
        self.0.0.fetch_add(found, Relaxed);
        self.0.1.fetch_add(done, Relaxed);
    }
}
