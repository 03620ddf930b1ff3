//! The families of figures that do not count because a chosen point avoids another.

use super::effort::Effort;
use super::nondegeneracy::{Collisions, is_within};
use super::prover::Figures;
use super::question::{Checked, Depth, Question};
use super::stratification::{Stratification, Stratum};
use crate::control::with_budget;
use crate::geometry::language::Construction;

/// For a look at whether one stratum is real.
const GLANCE_WORK: u64 = 120_000;

pub struct Avoidance {
    /// The chosen point, and the one that it avoids.
    pub points: [String; 2],
    /// Whether they are one all the same in some proper figures, where the step has no other result.
    pub has_exceptions: bool,
}

impl Stratification {
    fn is_plainly_real(&mut self, Stratum { family, signs }: &Stratum) -> Checked<bool> {
        let found = with_budget(GLANCE_WORK, || self.families[*family].realize(std::slice::from_ref(signs)));
        Ok(found.transpose()?.flatten().is_some())
    }

    /// Calls `visit` with strata of improper families that are no limits of proper ones, as samples show them.
    fn improper_families(&mut self, visit: &mut dyn FnMut(&Stratum, &Stratification)) -> Checked<()> {
        let counting = self.counting(Question::EXISTENCE);
        let Some(allowed) = counting.first().map(|stratum| self.collisions(stratum)) else { return Ok(()) };
        let largest = counting.iter().map(|stratum| self.dimension(stratum)).max().unwrap_or(0);
        let (mut is_seen, mut reported) = (Vec::new(), Vec::<Collisions>::new());
        loop {
            is_seen.resize(self.families.len(), false);
            let unseen = (0..is_seen.len()).filter(|&index| !is_seen[index]);
            let family = unseen.map(|index| (self.families[index].dimension(), index)).max_by_key(|own| own.0);
            let pending = self.pending.iter().enumerate().filter(|(_, own)| !own.is_on_edge);
            let piece = pending.map(|(index, own)| (own.piece.dimension, index)).max_by_key(|own| own.0);
            match (family, piece) {
                (Some((dimension, index)), _) if piece.is_none_or(|own| own.0 <= dimension) => {
                    is_seen[index] = true;
                    let (standing, own) =
                        (self.standing(&counting, Question::EXISTENCE, Depth::All), &self.families[index]);
                    let mut improper = own.strata(|signs| standing.is_improper(&own.circuit().collisions(signs)));
                    improper.sort_by_key(|signs| own.circuit().collisions(signs).len());
                    for stratum in improper.into_iter().map(|signs| Stratum { family: index, signs }) {
                        let collisions = self.collisions(&stratum);
                        if !reported.iter().any(|known| is_within(known, &collisions))
                            && self.is_plainly_real(&stratum)?
                            && (dimension >= largest || !self.probe(&stratum, &allowed)?)
                        {
                            visit(&stratum, self);
                            reported.push(collisions);
                        }
                    }
                }
                (_, Some((_, index))) => self.follow(index)?,
                _ => return Ok(()),
            }
        }
    }
}

impl Figures {
    /// Those that remove a whole family, as far as a short search finds them.
    pub fn set_aside(&mut self, construction: &Construction) -> Checked<Vec<Avoidance>> {
        if construction.are_points_distinct {
            return Ok(Vec::new());
        }
        let (mut pairs, tolerated) = (self.strata.recorded.passed_over.clone(), self.tolerated().concat());
        let search = || {
            self.strata.improper_families(&mut |stratum, strata| {
                let own = strata.collisions(stratum).into_iter().rev().filter(|pair| !tolerated.contains(pair));
                let runs_into = |a, b| strata.circuit(stratum).runs_into(a, b, &stratum.signs);
                let mut own = own.map(|[a, b]| if runs_into(b, a) { [b, a] } else { [a, b] });
                if !own.clone().any(|pair| pairs.contains(&pair)) {
                    pairs.extend(own.next());
                }
            })
        };
        Effort::SET_ASIDE.run(search).transpose()?;
        let proper = self.strata.counting(Question::EXISTENCE);
        let avoidance = |[a, b]: [usize; 2]| Avoidance {
            points: [a, b].map(|spot| self.spot_name(spot)),
            has_exceptions: proper.iter().any(|stratum: &Stratum| stratum.signs.merged.contains(&[a.min(b), a.max(b)])),
        };
        Ok(pairs.into_iter().map(avoidance).collect())
    }
}
