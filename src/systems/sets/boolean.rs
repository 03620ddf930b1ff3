//! Intersections and unions of constructible sets.

use super::constructible::ConstructibleSet;
use super::strata::Strata;
use crate::algebra::ideal::{Decomposer, Locus, Prime};

impl ConstructibleSet {
    /// Strata on which `label` of the memberships in the two sets is constant.
    fn overlay<L: PartialEq + Send>(
        &self,
        other: &Self,
        roots: Vec<Prime>,
        label: impl Fn(bool, bool) -> L + Sync,
        decomposer: &Decomposer,
    ) -> Strata<L> {
        Strata::explore(roots, (), |prime, ()| {
            let ((ours, mut frontier), (theirs, more)) = (self.frontier(prime), other.frontier(prime));
            if label(ours, true) != label(ours, false) {
                frontier.extend(more);
            }
            let loci = frontier.into_iter().flat_map(|node| Locus::meet(prime, node)).collect();
            (label(ours, theirs), decomposer.components(loci), ())
        })
    }

    /// The parts of this set inside and outside `other`.
    pub fn split(&self, other: &Self, decomposer: &Decomposer) -> (Self, Self) {
        if self.is_empty() || other.is_empty() {
            return (Self::default(), self.clone());
        }
        let strata = self.overlay(other, self.tops(), |ours, theirs| ours.then_some(theirs), decomposer);
        (strata.set_where(|label| *label == Some(true)), strata.set_where(|label| *label == Some(false)))
    }

    pub fn intersection(&self, other: &Self, decomposer: &Decomposer) -> Self {
        self.split(other, decomposer).0
    }

    #[cfg(test)]
    pub fn difference(&self, other: &Self, decomposer: &Decomposer) -> Self {
        self.split(other, decomposer).1
    }

    pub fn union(&self, other: &Self, decomposer: &Decomposer) -> Self {
        let roots = Prime::outermost([self.tops(), other.tops()].concat());
        self.overlay(other, roots, |ours, theirs| ours || theirs, decomposer).set_where(|label| *label)
    }
}
