//! The result of `prove` and `discover` over the real numbers.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::ranges::{AlgebraicNumber, Ranges};
use super::solutions::Subject;
use crate::control::{Stop, catch_stop, unstoppable, with_budget};
use crate::geometry::figures::Truth;
use crate::input::Case;
use crate::real::Values;
use crate::solve::{Atlas, Classification, Goal, Label, System, counterexample};

/// The real parameter values, by what their real solutions say of the thesis. Each region is a list
/// of alternatives, each a list of atoms `POLYNOMIAL RELATION 0` that all hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RealRegions {
    /// `false` means that there is no parameter value at which the thesis follows.
    pub verdict: Truth,
    /// There are solutions, and all satisfy the thesis.
    pub holds: Vec<Vec<String>>,
    /// Some solutions satisfy it, and others do not.
    pub partly: Vec<Vec<String>>,
    /// There are solutions, and none satisfies it.
    pub fails: Vec<Vec<String>>,
    /// There is no solution.
    pub vacuous: Vec<Vec<String>>,
    /// The regions that are not empty, for people: factored, or as intervals.
    pub text: IndexMap<String, Vec<Vec<String>>>,
    /// Values of the parameters and variables that satisfy the hypotheses and violate the thesis.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<IndexMap<String, AlgebraicNumber>>,
}

/// Where a thesis follows over the real numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RealDiscovery {
    /// The problem.
    #[serde(flatten)]
    pub subject: Subject,
    /// The answer.
    pub real: RealRegions,
}

const DIGITS: usize = 10;

impl RealDiscovery {
    /// The verdict comes first, and the regions get `work`. If the run stops, what is settled comes with the reason.
    pub(crate) fn new(case: &Case, system: System, point: &Values, work: u64) -> (RealDiscovery, Option<Stop>) {
        let (holds, partly, fails, vacuous, text) = Default::default();
        let real = RealRegions { verdict: Truth::Undecided, holds, partly, fails, vacuous, text, counterexample: None };
        let mut result = RealDiscovery { subject: Subject::new(case, &system, point), real };
        let stop = catch_stop(|| {
            let atlas = Atlas::new(system, Goal::Regions);
            result.add_verdict(&atlas);
            let found = with_budget(work, || Classification::new(&atlas))?;
            unstoppable(|| result.add_regions(&atlas, &found));
            found.stop
        });
        let stop = stop.unwrap_or_else(Some);
        result.subject.partial = stop.is_some();
        (result, stop)
    }

    fn add_verdict(&mut self, atlas: &Atlas) {
        let rows = atlas.rows();
        let occurs = |label| rows.iter().any(|row| row.label == label);
        self.real.verdict = match (occurs(Label::Holds), occurs(Label::Partly) || occurs(Label::Fails)) {
            (false, false) => Truth::Contradictory,
            (true, false) => Truth::True,
            (false, true) => Truth::False,
            (true, true) => Truth::Depends,
        };
        let mut violators = rows.iter().filter_map(|row| row.tally.violator.as_deref()).take(3);
        let names = || self.subject.parameters.iter().chain(&self.subject.variables);
        let named = |numbers: Vec<_>| {
            names().zip(numbers).map(|(name, own)| (name.clone(), AlgebraicNumber::new(own, name))).collect()
        };
        self.real.counterexample = violators.find_map(|point| counterexample(atlas.system(), point, DIGITS)).map(named);
    }

    fn add_regions(&mut self, atlas: &Atlas, found: &Classification) {
        let (mut ranges, real) = (Ranges::new(atlas, found, DIGITS), &mut self.real);
        for (name, label, region) in [
            ("holds", Label::Holds, &mut real.holds),
            ("partly", Label::Partly, &mut real.partly),
            ("fails", Label::Fails, &mut real.fails),
            ("vacuous", Label::Vacuous, &mut real.vacuous),
        ] {
            *region = ranges.when(label);
            real.text.extend((!region.is_empty()).then(|| (name.to_owned(), ranges.text(label))));
        }
        self.subject.add_symbols(ranges, atlas.system().space.names.show_all(&found.unsettled));
    }
}
