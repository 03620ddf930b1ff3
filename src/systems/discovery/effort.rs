//! How much to find out beyond the generic verdict, and what becomes of that when a run stops.

use std::sync::OnceLock;

use crate::control::{Stop, catch_stop, if_affordable};

pub struct Effort {
    pub conditions: bool,
    /// Work for each step that the generic verdict does not need.
    budget: Option<u64>,
    stopped: OnceLock<Stop>,
}

impl Effort {
    pub fn new(conditions: bool, budget: Option<u64>) -> Effort {
        Effort { conditions, budget, stopped: OnceLock::new() }
    }

    /// Why a step was cut short, if one was.
    pub fn stopped(&self) -> Option<Stop> {
        self.stopped.get().copied()
    }

    /// Runs a step. If the run stops, the step has no result, and what is already known is kept.
    pub fn finish<T>(&self, job: impl FnOnce() -> T) -> Option<T> {
        self.stopped().is_none().then(|| catch_stop(job).map_err(|reason| self.stopped.set(reason)).ok()).flatten()
    }

    /// The same, for a step that the budget may rule out.
    pub fn attempt<T>(&self, job: impl Fn() -> T) -> Option<T> {
        match self.budget {
            Some(budget) => self.finish(|| if_affordable(budget, job)).flatten(),
            None => self.finish(job),
        }
    }

    /// The same, for a step that is never worth more than `budget`.
    pub fn try_briefly<T>(&self, budget: u64, job: impl Fn() -> T) -> Option<T> {
        self.finish(|| if_affordable(self.budget.map_or(budget, |own| own.min(budget)), job)).flatten()
    }
}
