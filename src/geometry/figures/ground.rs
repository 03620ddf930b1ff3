//! All the proper figures of a construction, as the ground for further questions.

use std::cell::Cell;

use super::family::Family;
use super::inquiry::{Trouble, survey};
use super::sample::Sighting;
use crate::construction::Construction;
use crate::construction::circuit::{End, Model, Trace, record};

const EXAMPLE_WORK: u64 = 1_500_000;

/// The coincidences that a construction makes, in each kind of its figures.
#[derive(Clone)]
pub struct Propriety(Vec<Vec<[usize; 2]>>);

impl Propriety {
    pub fn admits(&self, trace: &Trace) -> bool {
        trace.end == End::Complete && self.0.iter().any(|made| trace.merged.iter().all(|pair| made.contains(pair)))
    }

    pub fn makes(&self, pair: &[usize; 2]) -> bool {
        self.0.iter().any(|made| made.contains(pair))
    }
}

pub struct Ground {
    /// Before any hypothesis is solved.
    pub recorded: Model,
    /// None if there is no proper figure.
    pub families: Vec<Family>,
    pub propriety: Propriety,
}

impl Ground {
    pub fn new(construction: &Construction) -> Result<Ground, Trouble> {
        let recorded = record(construction, &[], &Cell::new(0))?.model;
        let mut found = survey(construction, recorded.clone(), None)?;
        found.check_trust()?;
        let kinds = found.settle(&|_, _| true, true)?;
        let least = kinds.iter().map(|kind| found.families[kind.family].dimension()).min().unwrap_or(usize::MAX);
        let (propriety, mut families) =
            (Propriety(kinds.into_iter().map(|kind| kind.trace.merged).collect()), Vec::new());
        for mut family in found.families.into_iter().filter(|family| family.dimension() >= least) {
            if family.realize(&family.kinds(|trace| propriety.admits(trace)))?.is_some() {
                families.push(family);
            }
        }
        Ok(Ground { recorded, families, propriety })
    }

    /// A clear proper figure, if there is any.
    pub fn typical(&mut self) -> Result<Option<Sighting>, Trouble> {
        let Some(family) = self.families.first_mut() else { return Ok(None) };
        let trace = family.found().find(|trace| self.propriety.admits(trace)).cloned();
        Ok(trace.map(|trace| family.search.figure(&trace, EXAMPLE_WORK)).transpose()?)
    }

    /// About `count` proper figures of one of the families.
    pub fn examples(&mut self, family: usize, count: usize) -> Result<Vec<Sighting>, Trouble> {
        let family = &mut self.families[family];
        let kinds = family.kinds(|trace| self.propriety.admits(trace));
        Ok(family.search.examples(&kinds, count, EXAMPLE_WORK)?)
    }
}
