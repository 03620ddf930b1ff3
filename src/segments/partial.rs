//! What a stopped walk has settled.

use std::time::Duration;

use super::{Branch, Segment, Space, Survey};
use crate::control::{Stop, catch_stop, par_map, unstoppable, with_grace};
use crate::ideal::Prime;
use crate::sets::ConstructibleSet;

/// Time to collect the finished pieces after a stop.
const GRACE: Duration = Duration::from_millis(300);

pub struct Partial {
    pub reason: Stop,
    /// Segments that are right outside the varieties of `waiting`.
    pub settled: Vec<Segment>,
    /// Settled branches of a plain system.
    pub branches: Vec<Branch>,
    pub waiting: Vec<Prime>,
    /// Sets whose leading power products are known but whose basis is not.
    pub unglued: Vec<ConstructibleSet>,
    /// Branches that were not started or not finished; their bases are empty.
    pub open_branches: Vec<Branch>,
}

impl Partial {
    pub fn empty(reason: Stop) -> Partial {
        Partial {
            reason,
            settled: Vec::new(),
            branches: Vec::new(),
            waiting: Vec::new(),
            unglued: Vec::new(),
            open_branches: Vec::new(),
        }
    }

    /// The whole space is open.
    pub fn nothing(space: &Space, reason: Stop) -> Partial {
        Partial { waiting: vec![unstoppable(|| Prime::zero(space.parameters))], ..Partial::empty(reason) }
    }
}

impl Survey<'_> {
    pub(super) fn partial(&self, reason: Stop) -> Partial {
        let collect = || {
            let mut partial = Partial::empty(reason);
            partial.waiting = self.walk.strata().filter(|s| s.label.is_none()).map(|s| s.prime.clone()).collect();
            partial.waiting.sort();
            let classes: Vec<_> =
                self.classes().into_iter().map(|pieces| (self.set_of_class(&pieces), pieces)).collect();
            let glued = par_map(&classes, |(set, pieces)| catch_stop(|| self.class(pieces).glue(set.clone())));
            for ((set, _), outcome) in classes.into_iter().zip(glued) {
                match outcome {
                    Ok(segments) => partial.settled.extend(segments),
                    Err(_) => partial.unglued.push(set),
                }
            }
            partial
        };
        with_grace(GRACE, collect).unwrap_or_else(|_| Partial::nothing(&self.system.space, reason))
    }
}
