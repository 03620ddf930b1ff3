//! Rayon, with the current run carried to every task.
//!
//! Starting threads takes longer than many whole computations, so a run stays on its caller's
//! thread until it has done some work.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::memory::address_space_limit;
use super::work::{LIMIT, Run, SPENT, Scope, current};

/// Decompositions recurse, and a waiting worker runs other tasks on the same stack.
const STACK_BYTES: usize = 256 << 20;
/// What a main thread usually has.
const LEAST_STACK_BYTES: usize = 8 << 20;
/// About a millisecond.
const WORK_BEFORE_THREADS: u64 = 40_000;

pub struct KeptPool {
    threads: usize,
    process: u32,
    pool: Arc<ThreadPool>,
}

/// The last pool is kept, for programs that run many computations.
pub fn lock_pool() -> MutexGuard<'static, Option<KeptPool>> {
    static LAST: Mutex<Option<KeptPool>> = Mutex::new(None);
    LAST.lock().unwrap_or_else(PoisonError::into_inner)
}

fn shared_pool(threads: usize) -> Option<Arc<ThreadPool>> {
    let (mut last, process) = (lock_pool(), std::process::id());
    // A forked child has the pool without its threads, which could not even be told to end.
    std::mem::forget(last.take_if(|kept| kept.process != process));
    if last.as_ref().is_none_or(|kept| kept.threads != threads) {
        // Stacks count against a limit on the address space, used or not, and get an eighth of it.
        let room = address_space_limit().map_or(usize::MAX, |limit| limit / 8);
        let wanted = if threads == 0 { std::thread::available_parallelism().map_or(1, usize::from) } else { threads };
        let count = wanted.min(room / LEAST_STACK_BYTES).max(1);
        let stack = (room / count).clamp(LEAST_STACK_BYTES, STACK_BYTES);
        let built = ThreadPoolBuilder::new().num_threads(count).stack_size(stack).build();
        *last = built.ok().map(|pool| KeptPool { threads, process, pool: Arc::new(pool) });
    }
    last.as_ref().map(|kept| Arc::clone(&kept.pool))
}

/// The current run and its pool, if this task may use threads. Under a budget it may not, since
/// work is counted per thread.
fn threads() -> Option<(Arc<Run>, Arc<ThreadPool>)> {
    let run = current().filter(|run| LIMIT.get() == u64::MAX && run.options.threads != 1)?;
    if run.pool.get().is_none() && SPENT.get() < run.spent_at_start + WORK_BEFORE_THREADS {
        return None;
    }
    let pool = run.pool.get_or_init(|| shared_pool(run.options.threads)).clone()?;
    Some((run, pool))
}

pub fn thread_count() -> usize {
    threads().map_or(1, |(_, pool)| pool.current_num_threads())
}

fn within<T>(run: &Arc<Run>, job: impl FnOnce() -> T) -> T {
    let _scope = Scope::enter(Some(run.clone()), u64::MAX);
    job()
}

/// The value of `cell`. A thread that waits inside `compute` takes up other tasks, which may ask for the
/// same value, so it holds no lock meanwhile.
pub fn computed_once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}

/// Maps `items` in parallel, keeping their order.
pub fn par_map<T: Sync, U: Send>(items: &[T], map: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let mut results = Vec::with_capacity(items.len());
    while let rest @ [next, ..] = &items[results.len()..] {
        match (rest.len() > 1).then(threads).flatten() {
            Some((run, pool)) => pool
                .install(|| results.par_extend(rest.par_iter().with_max_len(1).map(|item| within(&run, || map(item))))),
            None => results.push(map(next)),
        }
    }
    results
}

/// Runs `job` on one of the threads, from where many short parallel steps start sooner.
pub fn in_pool<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    match threads() {
        Some((run, pool)) => pool.install(|| within(&run, job)),
        None => job(),
    }
}

/// Runs two jobs, in parallel when a thread is free.
pub fn join<A: Send, B: Send>(a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    match threads() {
        Some((run, pool)) => pool.join(|| within(&run, a), || within(&run, b)),
        None => (a(), b()),
    }
}

/// Visits `tasks`, and the tasks that each visit returns, in parallel.
pub fn explore<T: Send>(tasks: Vec<T>, visit: impl Fn(T) -> Vec<T> + Sync) {
    fn spawn<'a, T: Send + 'a>(scope: &rayon::ScopeFifo<'a>, tasks: Vec<T>, visit: &'a (dyn Fn(T) -> Vec<T> + Sync)) {
        for task in tasks {
            scope.spawn_fifo(move |scope| spawn(scope, visit(task), visit));
        }
    }
    let mut queue = VecDeque::from(tasks);
    loop {
        if let Some((run, pool)) = (queue.len() > 1).then(threads).flatten() {
            let visit = |task| within(&run, || visit(task));
            return pool.scope_fifo(|scope| spawn(scope, queue.into(), &visit));
        }
        let Some(task) = queue.pop_front() else { return };
        queue.extend(visit(task));
    }
}
