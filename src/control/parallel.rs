//! Rayon, with the current run carried to every task.

use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{LIMIT, Run, Scope, current};

/// Decompositions recurse, and a waiting worker runs other tasks on the same stack.
const STACK_BYTES: usize = 256 << 20;

pub(super) fn in_pool<T: Send>(threads: usize, job: impl FnOnce() -> T + Send) -> T {
    static LAST: Mutex<Option<(usize, Arc<ThreadPool>)>> = Mutex::new(None);
    let pool = {
        let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
        if last.as_ref().is_none_or(|(size, _)| *size != threads) {
            let built = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
            *last = built.ok().map(|pool| (threads, Arc::new(pool)));
        }
        last.as_ref().map(|(_, pool)| Arc::clone(pool))
    };
    match pool {
        Some(pool) => pool.install(job),
        None => job(),
    }
}

/// The threads that a task may use. Under a budget it is one, since work is counted per thread.
pub fn thread_count() -> usize {
    if LIMIT.get() != u64::MAX || rayon::current_thread_index().is_none() { 1 } else { rayon::current_num_threads() }
}

fn within<T>(run: &Option<Arc<Run>>, job: impl FnOnce() -> T) -> T {
    let _scope = Scope::enter(run.clone(), u64::MAX);
    job()
}

/// Maps `items` in parallel, keeping their order.
pub fn par_map<T: Sync, U: Send>(items: &[T], map: impl Fn(&T) -> U + Sync) -> Vec<U> {
    if items.len() < 2 || thread_count() == 1 {
        return items.iter().map(map).collect();
    }
    let run = current();
    items.par_iter().with_max_len(1).map(|item| within(&run, || map(item))).collect()
}

/// Runs two jobs, in parallel when a thread is free.
pub fn join<A: Send, B: Send>(a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if thread_count() == 1 {
        return (a(), b());
    }
    let run = current();
    rayon::join(|| within(&run, a), || within(&run, b))
}

/// Visits `tasks`, and the tasks that each visit returns, in parallel.
pub fn explore<T: Send>(tasks: Vec<T>, visit: impl Fn(T) -> Vec<T> + Sync) {
    fn spawn<'a, T: Send + 'a>(scope: &rayon::ScopeFifo<'a>, tasks: Vec<T>, visit: &'a (dyn Fn(T) -> Vec<T> + Sync)) {
        for task in tasks {
            scope.spawn_fifo(move |scope| spawn(scope, visit(task), visit));
        }
    }
    if thread_count() == 1 {
        let mut queue = std::collections::VecDeque::from(tasks);
        while let Some(task) = queue.pop_front() {
            queue.extend(visit(task));
        }
        return;
    }
    let run = current();
    let visit = |task| within(&run, || visit(task));
    rayon::scope_fifo(|scope| spawn(scope, tasks, &visit));
}
