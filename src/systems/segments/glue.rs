//! Gluing the pieces of one class into as few segments as have a basis each.
//!
//! The polynomials that specialize to multiples of one reduced basis element all over a set form
//! a module over Q[u]. The set has a basis just when the leading coefficients of each module
//! have no common zero on it. Where they have, that closed part is peeled off and glued apart.

use super::choice::{Candidates, Territory};
use super::fibre::{Fibre, without_content};
use super::finish::Finisher;
use super::patch::{Patch, module_of};
use super::pseudo::pseudo_reduce;
use super::segment::Segment;
use super::system::Space;
use crate::algebra::ideal::{Decomposer, Locus, Prime};
use crate::algebra::poly::Poly;
use crate::control::par_map;
use crate::systems::sets::{Cell, ConstructibleSet};

pub struct Class<'a> {
    pub space: &'a Space,
    pub decomposer: &'a Decomposer,
    /// Outermost first.
    pub pieces: Vec<(Cell, &'a Fibre)>,
}

/// Leading coefficients with more terms than this are not worth a search for a simpler basis.
const SEARCH_LIMIT: usize = 60;

impl Class<'_> {
    /// The segments of `set`, which is the union of the pieces.
    pub fn glue(&self, set: ConstructibleSet) -> Vec<Segment> {
        let patches: Vec<Patch> = self.pieces.iter().map(|(cell, fibre)| Patch::new(cell.top.clone(), fibre)).collect();
        let mut failure = match self.segment(&set, &patches, true) {
            Ok(segment) => return vec![segment],
            Err(failure) => failure,
        };
        let (mut rest, mut segments) = (set, Vec::<Segment>::new());
        loop {
            let (inner, layer) = rest.split(&failure, self.decomposer);
            self.join_first_fit(&mut segments, &layer);
            match self.segment_of_subset(&inner) {
                Ok(last) => {
                    // Joined to the only other layer, it would be the set that just failed.
                    if segments.len() == 1 {
                        segments.push(last)
                    } else {
                        self.join_first_fit(&mut segments, &inner)
                    }
                    return segments;
                }
                Err(next) => (rest, failure) = (inner, next),
            }
        }
    }

    fn join_first_fit(&self, segments: &mut Vec<Segment>, layer: &ConstructibleSet) {
        for segment in segments.iter_mut() {
            if let Ok(joined) = self.segment_of_subset(&segment.set.union(layer, self.decomposer)) {
                *segment = joined;
                return;
            }
        }
        segments.push(self.segment_of_subset(layer).expect("a layer avoids the common zeros"));
    }

    fn segment_of_subset(&self, set: &ConstructibleSet) -> Result<Segment, ConstructibleSet> {
        let mut patches: Vec<Patch> = Vec::new();
        for (cell, fibre) in &self.pieces {
            let tops = set.intersection(&cell.to_set(), self.decomposer).tops();
            patches.extend(tops.into_iter().map(|top| Patch::new(top, fibre)));
        }
        patches.sort_by(|a, b| a.prime.cmp(&b.prime));
        self.segment(set, &patches, false)
    }

    /// One basis for `set`, or else a closed set outside which there is one. With `own_bases`,
    /// each top's fibre comes from the reduced basis of I + top, which is canonical.
    fn segment(&self, set: &ConstructibleSet, patches: &[Patch], own_bases: bool) -> Result<Segment, ConstructibleSet> {
        let lpp = self.pieces[0].1.lpp();
        let (tops, territory) = (set.tops(), Territory::new(set.cells()));
        let sources: Vec<&Patch> = patches.iter().filter(|patch| own_bases && tops.contains(&patch.prime)).collect();
        let (mut basis, mut failure): (Vec<Vec<Poly>>, Vec<Prime>) = (Vec::new(), Vec::new());
        let element = |&index: &usize| match lpp[index].is_constant() {
            true => Ok(vec![lpp[index].clone()]),
            false => self.representatives(index, &sources, patches, &territory),
        };
        // The first fills what the others share.
        let first = (!lpp.is_empty()).then(|| element(&0));
        for found in first.into_iter().chain(par_map(&(1..lpp.len()).collect::<Vec<_>>(), element)) {
            match found {
                Ok(representatives) => basis.push(representatives),
                Err(zeros) => failure.extend(zeros),
            }
        }
        if !failure.is_empty() {
            return Err(ConstructibleSet::closed(failure));
        }
        let finisher = Finisher::new(self.space, &tops, patches, &basis);
        let basis = basis.iter().enumerate().map(|(index, found)| finisher.finish(index, found)).collect();
        Ok(Segment { lpp, basis, set: set.clone() })
    }

    /// Representatives of one basis element, or the components of the place where all vanish.
    fn representatives(
        &self,
        index: usize,
        sources: &[&Patch],
        patches: &[Patch],
        territory: &Territory,
    ) -> Result<Vec<Poly>, Vec<Prime>> {
        let parameters = self.space.parameters;
        let mut candidates: Vec<Poly> = Vec::new();
        for source in sources.iter().filter(|own| index < own.basis().len()) {
            for (position, element) in source.fibre.groups[index].elements.iter().enumerate() {
                let (candidate, content) = match position {
                    0 => (source.basis()[index].clone(), source.contents()[index].clone()),
                    _ => without_content(&pseudo_reduce(element, &source.basis()[..index], &source.prime), parameters),
                };
                // Before its content went, the element lay in I + P.
                let inherits = |patch: &Patch| patch.prime.lies_on(&source.prime) && !patch.prime.contains(&content);
                if patches.iter().all(|patch| inherits(patch) || patch.accepts(index, &candidate)) {
                    candidates.push(candidate);
                }
            }
        }
        let own = Candidates::new(&candidates, parameters, territory);
        if let Some(found) = own.single() {
            return Ok(vec![found]);
        }
        if own.leads().iter().map(Poly::len).sum::<usize>() > SEARCH_LIMIT
            && let Some(found) = own.several()
        {
            return Ok(found);
        }
        let module = module_of(index, patches, parameters);
        let all = Candidates::new(&module, parameters, territory);
        let found =
            all.single().or_else(|| all.with_unit_lead(&module)).map(|single| vec![single]).or_else(|| all.several());
        found.ok_or_else(|| {
            self.decomposer
                .components(territory.cells.iter().flat_map(|cell| Locus::cut(&cell.top, all.leads())).collect())
        })
    }
}
