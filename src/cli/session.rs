//! Ctrl-C and the progress line around one computation.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::api::Request;
use crate::control::{Cancel, Options, Progress};

/// Cancels the returned handle at the first Ctrl-C, and ends the process at the second.
fn cancel_on_interrupt() -> Cancel {
    let cancel = Cancel::new();
    // Without a handler Ctrl-C still ends the process, only with no partial result.
    let _ = flag::register_conditional_shutdown(SIGINT, 130, cancel.flag())
        .and_then(|_| flag::register(SIGINT, cancel.flag()));
    cancel
}

pub fn compute<T>(request: &Request, threads: Option<u16>, job: impl FnOnce(&Options) -> T) -> T {
    let progress = Progress::new();
    let mut options = Options::new().threads(threads.map_or(0, usize::from));
    options = options.cancel(cancel_on_interrupt()).progress(progress.clone());
    if let Some(timeout) = request.timeout {
        options = options.ending_after(timeout);
    }
    if !std::io::stderr().is_terminal() {
        return job(&options);
    }
    let (finished, watch) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{spinner} {msg}, {elapsed}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner());
            let line = ProgressBar::new_spinner().with_style(style);
            while watch.recv_timeout(Duration::from_millis(250)) == Err(RecvTimeoutError::Timeout) {
                line.set_message(format!("{} primes done, {} waiting", progress.done(), progress.waiting()));
                line.tick();
            }
            line.finish_and_clear();
        });
        let _ends_the_watch = finished;
        job(&options)
    })
}

/// Has glibc grow its heaps in large steps and keep them. By default a worker thread makes a
/// system call for each page, which is a large part of a short run. Each heap reserves 64 MiB, so
/// under a limit on the address space there are few.
pub fn keep_heap_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: `mallopt` only sets the allocator's parameters, and no other thread runs yet.
    unsafe {
        libc::mallopt(libc::M_TOP_PAD, 16 << 20);
        libc::mallopt(libc::M_MMAP_THRESHOLD, 16 << 20);
        if let Some(limit) = crate::control::address_space_limit() {
            libc::mallopt(libc::M_ARENA_MAX, (limit >> 29).clamp(1, 1024) as i32);
        }
    }
}
