//! Running a computation: cancellation, work budgets, threads and randomness.
//!
//! Kernels report their work with [`tick`]. When a run must stop, `tick` unwinds to the
//! enclosing [`run`], so no arithmetic routine has to pass an error along.

mod memory;
mod options;
mod parallel;
pub mod random;
mod work;

pub use memory::{address_space_limit, peak_memory, table_with_capacity};
pub use options::{Cancel, Options, Progress};
#[cfg(feature = "python")]
pub use parallel::lock_pool;
pub use parallel::{computed_once, explore, in_pool, join, par_map, thread_count};
pub use work::{
    Stop, catch_stop, if_affordable, is_exact, race, report_primes, run, spent, stop, tick, unless_overflow,
    unstoppable, with_budget, with_grace,
};
