//! What a stopped walk has settled.

use super::segment::{Branch, Segment};
use super::system::Space;
use crate::algebra::ideal::Prime;
use crate::control::{Stop, unstoppable};
use crate::systems::sets::ConstructibleSet;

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
