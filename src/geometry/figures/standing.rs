//! Which figures count, and whether some that are not known yet could change a verdict.
//!
//! A real stratum counts unless it is improper, or its figures are limits of those of a larger family. The rules here
//! must never call figures irrelevant that could change a verdict: `stratification` then leaves them unexamined.

use super::nondegeneracy::{Collisions, is_fewer, is_within};
use super::question::Depth;

/// What is known of some figures, whether or not they are real.
pub struct Prospect {
    /// Each has at least these.
    pub collisions: Collisions,
    /// An upper bound.
    pub dimension: usize,
    /// Whether the thesis holds in them, if that is the same for all.
    pub outcome: Option<bool>,
    /// Whether an equation or a weak inequality of the thesis may fail in them.
    pub may_fail: bool,
}

pub struct Standing<'a> {
    /// The real strata that count so far.
    pub known: Vec<Prospect>,
    pub tolerated: Option<&'a [Collisions]>,
    pub depth: Depth,
}

impl Standing<'_> {
    pub fn has(&self, outcome: bool) -> bool {
        self.known.iter().any(|own| own.outcome == Some(outcome))
    }

    /// A collision is proper only if nothing else is left: if no real figure avoids it and has no further one.
    pub fn is_improper(&self, collisions: &Collisions) -> bool {
        match self.tolerated {
            Some(all) => !all.iter().any(|own| is_within(collisions, own)),
            None => self.known.iter().any(|own| is_fewer(&own.collisions, collisions)),
        }
    }

    /// Whether a known stratum is larger and as proper, so that these figures may be limits of it.
    pub fn is_small(&self, prospect: &Prospect) -> bool {
        let is_larger = |own: &&Prospect| own.dimension > prospect.dimension;
        self.known.iter().filter(is_larger).any(|own| is_within(&own.collisions, &prospect.collisions))
    }

    pub fn matters(&self, prospect: &Prospect) -> bool {
        if self.is_improper(&prospect.collisions) {
            return false;
        }
        // With fewer collisions they would make a known stratum improper.
        if self.tolerated.is_none() && self.known.iter().any(|own| is_fewer(&prospect.collisions, &own.collisions)) {
            return true;
        }
        // Otherwise they must bring a new outcome. At the depth `Refuting`, small ones must be able to overturn `true`.
        let is_new = prospect.outcome.map_or(!self.has(true) || !self.has(false), |outcome| !self.has(outcome));
        is_new && (!self.is_small(prospect) || self.depth == Depth::All || prospect.may_fail && self.has(true))
    }
}
