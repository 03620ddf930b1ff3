//! From the pieces of a finished walk to segments.

use indexmap::IndexMap;

use std::time::Duration;

use super::glue;
use super::partial::Partial;
use super::segment::Segment;
use super::system::System;
use super::walk::{Piece, Start, Walk};
use crate::algebra::ideal::{Decomposer, Prime, monomial};
use crate::algebra::poly::Poly;
use crate::control::{Stop, catch_stop, par_map, with_grace};
use crate::systems::sets::ConstructibleSet;

/// The finished walk of a system.
pub struct Pieces<'a> {
    pub system: System,
    decomposer: &'a Decomposer,
    walk: Walk,
}

impl<'a> Pieces<'a> {
    pub fn new(start: Start, decomposer: &'a Decomposer) -> Result<Self, Box<Partial>> {
        let (walk, stopped) = start.walk(decomposer);
        let pieces = Pieces { system: start.system, decomposer, walk };
        match stopped {
            None => Ok(pieces),
            Some(reason) => Err(pieces.partial(reason).into()),
        }
    }

    /// The admitted values at which the system has a solution.
    pub fn solvable(&self) -> ConstructibleSet {
        self.walk.set_where(|piece| piece.as_ref().is_some_and(|piece| !piece.fibre.is_empty()))
    }

    /// The admitted values at which there are solutions, of a dimension that `accept` takes.
    pub fn where_dimension(&self, accept: impl Fn(usize) -> bool) -> ConstructibleSet {
        let dimension = |piece: &Piece| {
            monomial::independent_set(&self.system.space.variables, &piece.fibre.lpp()).map(|free| free.len())
        };
        self.walk.set_where(|piece| piece.as_ref().and_then(dimension).is_some_and(&accept))
    }

    /// The pieces with each label, outermost first.
    fn classes(&self) -> Vec<Vec<(&Prime, &Piece)>> {
        let mut pieces: Vec<(&Prime, &Piece)> = self
            .walk
            .strata()
            .filter_map(|stratum| Some((&stratum.prime, stratum.label.as_ref()?.as_ref()?)))
            .collect();
        pieces.sort_by_key(|(prime, _)| *prime);
        let mut classes: IndexMap<&[Poly], Vec<(&Prime, &Piece)>> = IndexMap::new();
        pieces.into_iter().for_each(|(prime, piece)| classes.entry(&piece.label).or_default().push((prime, piece)));
        classes.into_values().collect()
    }

    /// The segments, the generic one first.
    pub fn segments(&self) -> Result<Vec<Segment>, Box<Partial>> {
        let glue_class = |pieces: &Vec<(&Prime, &Piece)>| self.class(pieces).glue(self.set_of_class(pieces));
        let glued: Result<_, Stop> = catch_stop(|| par_map(&self.classes(), glue_class).concat());
        let mut segments = glued.map_err(|reason| self.partial(reason))?;
        segments.sort_by(|a, b| a.set.cmp(&b.set));
        Ok(segments)
    }

    fn set_of_class(&self, pieces: &[(&Prime, &Piece)]) -> ConstructibleSet {
        self.walk.set_where(|piece| piece.as_ref().is_some_and(|piece| piece.label == pieces[0].1.label))
    }

    fn class<'b>(&'b self, pieces: &[(&Prime, &'b Piece)]) -> glue::Class<'b> {
        let pieces = pieces.iter().map(|(prime, piece)| (self.walk.cell(prime), &piece.fibre)).collect();
        glue::Class { space: &self.system.space, decomposer: self.decomposer, pieces }
    }
}

/// Time to collect the finished pieces after a stop.
const GRACE: Duration = Duration::from_millis(300);

impl Pieces<'_> {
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
