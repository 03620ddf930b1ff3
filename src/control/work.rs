//! Counting work, and unwinding when a run must stop.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::options::Options;
use super::random;

/// Why a computation ended without its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// [`Cancel::cancel`] was called.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The time allowed by [`Options::timeout`] ran out.
    #[error("the time limit was reached")]
    Timeout,
    /// An intermediate polynomial needed a degree above 32767.
    #[error("an intermediate degree exceeds 32767, the largest that a monomial holds")]
    DegreeOverflow,
}

struct BudgetSpent;

#[derive(Default)]
pub(super) struct Run {
    pub(super) options: Options,
    deadline: Option<Instant>,
    pub(super) spent_at_start: u64,
    pub(super) pool: OnceLock<Option<Arc<rayon::ThreadPool>>>,
}

/// Work between two looks at the clock. A unit is about one operation on a term.
const CHECK_INTERVAL: u64 = 1 << 15;

thread_local! {
    static RUN: RefCell<Option<Arc<Run>>> = const { RefCell::new(None) };
    pub(super) static SPENT: Cell<u64> = const { Cell::new(0) };
    static NEXT_CHECK: Cell<u64> = const { Cell::new(0) };
    pub(super) static LIMIT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// Records `work` units, and unwinds if the run is cancelled, late or over budget.
#[inline]
pub fn tick(work: usize) {
    let spent = SPENT.get() + work as u64;
    SPENT.set(spent);
    if spent >= NEXT_CHECK.get() {
        check();
    }
}

#[cold]
fn check() {
    let reason = RUN.with_borrow(|run| {
        let run = run.as_ref()?;
        if run.options.cancel.is_cancelled() {
            return Some(Stop::Cancelled);
        }
        (Instant::now() >= run.deadline?).then(|| {
            run.options.has_timed_out.store(true, Relaxed);
            Stop::Timeout
        })
    });
    if let Some(reason) = reason {
        stop(reason);
    }
    if SPENT.get() >= LIMIT.get() {
        panic::resume_unwind(Box::new(BudgetSpent));
    }
    NEXT_CHECK.set((SPENT.get() + CHECK_INTERVAL).min(LIMIT.get()));
}

/// The work done on this thread so far.
pub fn spent() -> u64 {
    SPENT.get()
}

/// Abandons the current run.
#[cold]
pub fn stop(reason: Stop) -> ! {
    panic::resume_unwind(Box::new(reason))
}

/// Installs a run and a limit on this thread, and puts the former ones back when dropped.
pub(super) struct Scope(Option<Arc<Run>>, u64);

impl Scope {
    pub(super) fn enter(run: Option<Arc<Run>>, limit: u64) -> Self {
        NEXT_CHECK.set(0);
        Scope(RUN.replace(run), LIMIT.replace(limit))
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        RUN.set(self.0.take());
        LIMIT.set(self.1);
        NEXT_CHECK.set(0);
    }
}

pub(super) fn current() -> Option<Arc<Run>> {
    RUN.with_borrow(Clone::clone)
}

/// Runs `job` under `options`.
pub fn run<T>(options: &Options, job: impl FnOnce() -> T) -> Result<T, Stop> {
    let deadline = options.deadline.or_else(|| Instant::now().checked_add(options.timeout?));
    let run = Run { options: options.clone(), deadline, spent_at_start: SPENT.get(), pool: OnceLock::new() };
    let _scope = Scope::enter(Some(Arc::new(run)), u64::MAX);
    catch_stop(job)
}

/// Runs `job`, and hands back the reason if the run stops inside it.
pub fn catch_stop<T>(job: impl FnOnce() -> T) -> Result<T, Stop> {
    panic::catch_unwind(AssertUnwindSafe(job)).map_err(|payload| match payload.downcast::<Stop>() {
        Ok(reason) => *reason,
        Err(other) => panic::resume_unwind(other),
    })
}

/// Runs `job`, an optional route, unless its degrees overflow. Any other stop goes on.
pub fn unless_overflow<T>(job: impl FnOnce() -> T) -> Option<T> {
    match catch_stop(job) {
        Ok(value) => Some(value),
        Err(Stop::DegreeOverflow) => None,
        Err(reason) => stop(reason),
    }
}

/// Lets a stopped run work for `time` more, to put its partial answer in order.
pub fn with_grace<T>(time: Duration, job: impl FnOnce() -> T) -> Result<T, Stop> {
    let options = Options::new().threads(1).exact(is_exact());
    let run = Run { options, deadline: Some(Instant::now() + time), ..Run::default() };
    let _scope = Scope::enter(Some(Arc::new(run)), u64::MAX);
    catch_stop(job)
}

/// Runs `job`, which must be short, even if the run has stopped.
pub fn unstoppable<T>(job: impl FnOnce() -> T) -> T {
    let _scope = Scope::enter(None, u64::MAX);
    job()
}

/// Runs `job` if a rehearsal of it needs no more than `budget` units of work. The rehearsal has
/// fixed random choices and is never exact, so the input alone decides whether there is a result.
pub fn if_affordable<T>(budget: u64, job: impl Fn() -> T) -> Option<T> {
    let rehearsed = {
        let inexact = current().map(|run| {
            Arc::new(Run { options: run.options.clone().exact(false), deadline: run.deadline, ..Run::default() })
        });
        let _setting = (Scope::enter(inexact, LIMIT.get()), random::Seeded::enter(0));
        with_budget(budget, &job).is_some()
    };
    rehearsed.then(job)
}

/// Runs `job` unless it needs more than `budget` units of work.
pub fn with_budget<T>(budget: u64, job: impl FnOnce() -> T) -> Option<T> {
    let limit = SPENT.get().saturating_add(budget).min(LIMIT.get()).min(u64::MAX - 1);
    let scope = Scope::enter(current(), limit);
    let outcome = panic::catch_unwind(AssertUnwindSafe(job));
    drop(scope);
    match outcome {
        Ok(value) => Some(value),
        Err(payload) if payload.is::<BudgetSpent>() => {
            check();
            None
        }
        Err(payload) => panic::resume_unwind(payload),
    }
}

/// Tries strategies `0..count` in turn with growing budgets, until one finishes.
pub fn race<T>(count: usize, mut budget: u64, mut attempt: impl FnMut(usize) -> T) -> T {
    if count == 1 {
        return attempt(0);
    }
    loop {
        if let Some(value) = (0..count).find_map(|index| with_budget(budget, || attempt(index))) {
            return value;
        }
        budget = budget.saturating_mul(4);
    }
}

/// Whether the run forbids steps that rest on random choices.
pub fn is_exact() -> bool {
    RUN.with_borrow(|run| run.as_ref().is_some_and(|run| run.options.exact))
}

/// Adds to the run's counts of primes found and primes done.
pub fn report_primes(found: usize, done: usize) {
    if let Some(run) = current() {
        run.options.progress.add(found, done);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::options::Cancel;
    use crate::control::parallel::par_map;

    fn forever() {
        loop {
            tick(1);
        }
    }

    #[test]
    fn a_budget_ends_only_its_own_job() {
        assert_eq!(with_budget(1 << 20, || with_budget(100, forever)), Some(None));
        assert_eq!(with_budget(100, || with_budget(1 << 20, forever)), None);
    }

    #[test]
    fn a_stop_reaches_every_thread() {
        let options = Options::new().threads(2).timeout(Duration::from_millis(5));
        assert_eq!(
            run(&options, || {
                tick(1 << 20);
                par_map(&[1, 2, 3], |_| forever())
            }),
            Err(Stop::Timeout)
        );
        let cancel = Cancel::new();
        cancel.cancel();
        assert_eq!(run(&Options::new().cancel(cancel), forever), Err(Stop::Cancelled));
    }
}
