//! The final form of the polynomials that stand for one element of the reduced basis on a segment.

use std::sync::OnceLock;

use indexmap::IndexSet;

use super::fibre::without_content;
use super::patch::Patch;
use super::system::Space;
use crate::algebra::factor::content_over;
use crate::algebra::ideal::{Ideal, Prime};
use crate::algebra::poly::{Int, Poly, Reducer};

/// Sums that are tried to rid a representative of its content.
const MAX_SUMS: i64 = 200;

/// Puts representatives in their final form.
pub struct Finisher<'a> {
    space: &'a Space,
    tops: &'a [Prime],
    patches: &'a [Patch<'a>],
    /// All that will be finished.
    representatives: &'a [Vec<Poly>],
    /// Of the closure of the segment, in the shown order, as far as those need them.
    equations: OnceLock<Vec<Poly>>,
}

impl<'a> Finisher<'a> {
    pub fn new(
        space: &'a Space,
        tops: &'a [Prime],
        patches: &'a [Patch<'a>],
        representatives: &'a [Vec<Poly>],
    ) -> Self {
        Finisher { space, tops, patches, representatives, equations: OnceLock::new() }
    }

    /// The representatives of one element in the shown order, reduced modulo the closure of the
    /// segment and with content 1.
    pub fn finish(&self, index: usize, representatives: &[Poly]) -> Vec<Poly> {
        let parameters = self.space.shown_parameters();
        let mut finished: Vec<Poly> = representatives.iter().map(|element| self.reduced(index, element)).collect();
        if let Some(enough) = finished.iter().find(|element| element.lead_over(parameters).is_constant()) {
            return vec![enough.clone()];
        }
        // A content that is left vanishes on part of the segment, where others serve. Adding multiples
        // of those keeps the common zeros, and only finitely many such sums have a content.
        let has_content = |poly: &Poly| !content_over(poly, parameters).is_constant();
        for own in (0..finished.len()).filter(|_| representatives.len() > 1) {
            let sum = |step: i64| {
                let base = Int::from(if step % 2 == 1 { (step + 1) / 2 } else { -step / 2 });
                let others = finished.iter().enumerate().filter(|(other, _)| *other != own).zip(1..);
                others.fold(finished[own].clone(), |sum, ((_, other), power)| {
                    sum.combine(&Int::ONE, other, &base.pow(power))
                })
            };
            if let Some(found) = (0..=MAX_SUMS).map(sum).find(|sum| !sum.is_zero() && !has_content(sum)) {
                finished[own] = found.primitive();
            }
        }
        finished.into_iter().collect::<IndexSet<Poly>>().into_iter().collect()
    }

    fn reduced(&self, index: usize, element: &Poly) -> Poly {
        let (space, ring, parameters) = (self.space, self.space.shown_ring(), self.space.shown_parameters());
        let mut element = element.to_ring(ring).primitive();
        if element.degree_in(&parameters.vars) == 0 {
            return element;
        }
        let equations = self.equations.get_or_init(|| {
            let closure = Ideal::intersect_all(space.parameters, self.tops.iter().map(Prime::ideal));
            ring.import(&closure.basis_for(parameters, &self.representatives.iter().flatten().collect::<Vec<_>>()))
        });
        loop {
            let reduced = Reducer::new(equations).reduce(&element).primitive();
            let (primitive, content) = without_content(&reduced, parameters);
            let content = content.to_ring(space.parameters);
            let spoils =
                |patch: &Patch| patch.prime.contains(&content) && !patch.accepts(index, &primitive.to_ring(space.ring));
            if content.is_constant() || self.patches.iter().any(spoils) {
                return reduced;
            }
            element = primitive;
        }
    }
}
