//! The families that have proper figures.

use super::effort::Effort;
use super::family::Family;
use super::nondegeneracy::{Nondegeneracy, is_within};
use super::prover::{Figures, Inputs};
use super::question::{Checked, Depth, Question, Test, Truth};
use super::sample::SampleFigure;
use super::stratification::Stratum;
use crate::geometry::circuit::{Circuit, SignCondition};
use crate::geometry::language::Construction;

/// The proper figures of one family, with further statements about them.
pub struct Component<'a> {
    family: Family,
    nondegeneracy: &'a Nondegeneracy,
}

impl Component<'_> {
    pub fn circuit(&self) -> &Circuit {
        self.family.circuit()
    }

    fn taken_by(&self, test: Test) -> Vec<SignCondition> {
        self.family.strata(|signs| self.nondegeneracy.admits(self.circuit(), signs) && test(self.circuit(), signs))
    }

    /// Whether some typical real figure passes `test`.
    pub fn has(&mut self, test: Test) -> Checked<bool> {
        Ok(self.family.realize(&self.taken_by(test))?.is_some())
    }

    /// Whether a short search proves that none does.
    pub fn lacks(&mut self, test: Test) -> Checked<bool> {
        Effort::LANDMARK.shows(|| Ok(!self.has(test)?))
    }

    /// A clear figure that passes `test`, if there is any.
    pub fn sample(&mut self, test: Test) -> Checked<Option<SampleFigure>> {
        let signs = self.family.realize(&self.taken_by(test))?;
        signs.map(|signs| self.family.sampler.figure(&signs, Effort::CLEAR_FIGURE)).transpose()
    }
}

impl Figures {
    /// With the largest families as its `components`.
    pub fn new(construction: &Construction) -> Checked<Figures> {
        Figures::with(construction, (Inputs::Coordinates, false))
    }

    /// The same, perhaps with slopes; see [`with_slopes`](super::prover::with_slopes).
    pub fn sloped(construction: &Construction, takes_slopes: bool) -> Checked<Figures> {
        Figures::with(construction, (Inputs::Coordinates, takes_slopes))
    }

    /// Like [`new`](Self::new), with the sides of its triangle as inputs if those take fewer roots.
    pub fn in_sides(construction: &Construction) -> Checked<Figures> {
        Figures::with(construction, (Inputs::Sides, false))
    }

    /// The same, and with those inputs anyway if nothing but the triangle is free.
    pub fn by_shape(construction: &Construction) -> Checked<Figures> {
        Figures::with(construction, (Inputs::Shape, false))
    }

    pub fn component_circuits(&self) -> Vec<Circuit> {
        self.components.iter().map(|&family| self.circuit(family).clone()).collect()
    }

    fn with(construction: &Construction, inputs: (Inputs, bool)) -> Checked<Figures> {
        let mut figures = Figures::default();
        figures.open(construction, inputs, None)?;
        let (mut own, strata) =
            (Nondegeneracy { tolerated: figures.tolerated(), made: Vec::new() }, &mut figures.strata);
        let least = strata.counting(Question::EXISTENCE).iter().map(|stratum| strata.dimension(stratum)).min();
        for (index, family) in strata.families.iter_mut().enumerate() {
            let proper = |family: &Family| family.strata(|signs| own.admits(family.circuit(), signs));
            if least.is_some_and(|least| family.dimension() >= least) && family.realize(&proper(family))?.is_some() {
                own.made.extend(proper(family).iter().map(|signs| family.circuit().coincidences(signs)));
                figures.components.push(index);
            }
        }
        own.made.sort();
        own.made.dedup();
        Ok(Figures { nondegeneracy: own, ..figures })
    }

    /// The circuit of a family.
    pub fn circuit(&self, family: usize) -> &Circuit {
        self.strata.families[family].circuit()
    }

    /// For a circuit that was derived from that of a family.
    pub fn component(&self, circuit: Circuit) -> Checked<Component<'_>> {
        Ok(Component { family: Family::of(circuit)?, nondegeneracy: &self.nondegeneracy })
    }

    fn search_smaller_components(&mut self) -> Checked<bool> {
        if self.decide(Question::EXISTENCE, Depth::All)? == Truth::Impossible {
            return Ok(true);
        }
        let strata = &mut self.strata;
        let allowed = strata.collisions(&strata.counting(Question::EXISTENCE)[0]);
        for family in 0..strata.families.len() {
            let own = &strata.families[family];
            for signs in own.strata(|signs| is_within(&own.circuit().collisions(signs), &allowed)) {
                let is_real = strata.families[family].realize(std::slice::from_ref(&signs))?.is_some();
                if is_real && !strata.probe(&Stratum { family, signs }, &allowed)? {
                    self.components.extend((!self.components.contains(&family)).then_some(family));
                    break;
                }
            }
        }
        Ok(true)
    }

    /// Adds the smaller families that are no limits of others. Returns whether the search for them ended.
    pub fn add_smaller_components(&mut self) -> Checked<bool> {
        self.special_effort().shows(|| self.search_smaller_components())
    }

    /// The further families that it takes to hold every figure that a list of conditions is about, limits included.
    pub fn other_families(&mut self) -> Checked<Vec<usize>> {
        let (recorded, own) = (self.recorded().clone(), &self.nondegeneracy);
        let all = self.strata.cover(&|collisions| own.lists(&recorded, collisions))?;
        Ok(all.into_iter().filter(|family| !self.components.contains(family)).collect())
    }
}
