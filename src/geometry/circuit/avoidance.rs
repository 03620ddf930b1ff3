//! Which points a chosen point must not be.
//!
//! It avoids each named point that does not depend on it. One of two results need not, if the other is none or
//! has a point to avoid as well. If a named point is always one of the two, that one is avoided first.

use std::collections::BTreeSet;

use super::definition::Circuit;
use super::recorder::Recorder;
use super::walk::SignCondition;
use crate::geometry::language::{Construction, Program};

fn ordered(a: usize, b: usize) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

impl Recorder<'_> {
    pub fn note_avoidances(&mut self, construction: &Construction, program: &Program) {
        let (spots, count) = (self.circuit.spots.clone(), self.circuit.spots.len());
        let named: Vec<usize> = (0..count).filter(|&spot| spots[spot].name.is_some()).collect();
        let differ = |a: usize, b: usize| spots[a].coordinates != spots[b].coordinates;
        let is_drawn_on = |a: usize, b: usize| {
            let has =
                |pair: &[String; 2], spot: usize| spots[spot].name.as_ref().is_some_and(|name| pair.contains(name));
            construction.coinciding.iter().any(|pair| has(pair, a) && has(pair, b))
        };
        let mut pairs = BTreeSet::new();
        for (spot, origin) in self.origins.iter().enumerate() {
            let beside = origin.beside.and_then(|id| named.iter().copied().find(|&own| self.origins[own].id == id));
            let is_avoided = |&other: &usize| match beside {
                _ if construction.are_points_distinct => spots[spot].name.is_some() || other < spot,
                Some(known) => other == known && spots[spot].rival.is_some(),
                None => {
                    program.is_chosen(origin.id) && !program.values[self.origins[other].id].choices.contains(&origin.id)
                }
            };
            let others = named.iter().copied().filter(|&other| differ(spot, other));
            let avoids: Vec<usize> =
                others.clone().filter(is_avoided).filter(|&other| !is_drawn_on(spot, other)).collect();
            let own = &mut self.circuit.spots[spot];
            // The corners of any square are all given, although two of them fix the others.
            own.is_placed |= program.is_free(origin.id);
            own.rival = own.rival.take().filter(|_| !construction.are_points_distinct && !avoids.is_empty());
            let tested = others.filter(|other| own.name.is_some() || avoids.contains(other));
            pairs.extend(tested.map(|other| ordered(spot, other)));
            if own.rival.is_some() {
                pairs.extend(avoids.iter().chain([&spot]).map(|&other| [other, count + spot]));
            }
            self.circuit.passed_over.extend(beside.filter(|_| spots[spot].rival.is_none()).map(|known| [spot, known]));
            own.avoids = avoids;
        }
        self.circuit.pairs = pairs.into_iter().collect();
    }
}

impl Circuit {
    /// The pairs of named points that are one on a branch.
    pub fn coincidences(&self, signs: &SignCondition) -> Vec<[usize; 2]> {
        let is_named = |place: &usize| self.spots.get(*place).is_some_and(|spot| spot.name.is_some());
        signs.merged.iter().copied().filter(|pair| pair.iter().all(is_named)).collect()
    }

    /// Whether a spot is another on a branch, although it should avoid that one.
    pub fn runs_into(&self, spot: usize, other: usize, signs: &SignCondition) -> bool {
        let Some(own) = self.spots.get(spot).filter(|own| own.avoids.contains(&other)) else { return false };
        let is_rival_at = |place: &usize| signs.merged.contains(&[*place, self.spots.len() + spot]);
        let is_better = |overshoot| signs.vanishes(overshoot) && !own.avoids.iter().chain([&spot]).any(is_rival_at);
        own.rival.as_ref().is_none_or(|rival| is_better(&rival.overshoot))
    }

    /// The pairs of spots that are one on a branch, and should not be.
    pub fn collisions(&self, signs: &SignCondition) -> Vec<[usize; 2]> {
        let collide = |&[a, b]: &[usize; 2]| self.runs_into(a, b, signs) || self.runs_into(b, a, signs);
        signs.merged.iter().copied().filter(collide).collect()
    }
}
