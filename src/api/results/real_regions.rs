//! The verdict and the regions of a thesis over the real numbers.

use super::ranges::Ranges;
use crate::algebra::real::Values;
use crate::control::{Stop, catch_stop, unstoppable, with_budget};
use crate::geometry::figures::Truth;
use crate::input::Case;
use crate::report::{AlgebraicNumber, RealDiscovery, RealRegions, Subject};
use crate::systems::solve::{Classification, Decomposition, Goal, Label, System, counterexample};

const DIGITS: usize = 10;

impl RealDiscovery {
    /// The verdict comes first, and the regions get `work`. If the run stops, what is settled comes with the reason.
    pub(crate) fn new(case: &Case, system: System, point: &Values, work: u64) -> (RealDiscovery, Option<Stop>) {
        let (holds, partly, fails, vacuous, text) = Default::default();
        let real = RealRegions { verdict: Truth::Undecided, holds, partly, fails, vacuous, text, counterexample: None };
        let mut result = RealDiscovery { subject: Subject::new(case, &system, point), real };
        let stop = catch_stop(|| {
            let decomposition = Decomposition::new(system, Goal::Regions);
            result.add_verdict(&decomposition);
            let found = with_budget(work, || Classification::new(&decomposition))?;
            unstoppable(|| result.add_regions(&decomposition, &found));
            found.stop
        });
        let stop = stop.unwrap_or_else(Some);
        result.subject.partial = stop.is_some();
        (result, stop)
    }

    fn add_verdict(&mut self, decomposition: &Decomposition) {
        let rows = decomposition.rows();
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
        self.real.counterexample =
            violators.find_map(|point| counterexample(decomposition.system(), point, DIGITS)).map(named);
    }

    fn add_regions(&mut self, decomposition: &Decomposition, found: &Classification) {
        let (mut ranges, real) = (Ranges::new(decomposition, found, DIGITS), &mut self.real);
        for (name, label, region) in [
            ("holds", Label::Holds, &mut real.holds),
            ("partly", Label::Partly, &mut real.partly),
            ("fails", Label::Fails, &mut real.fails),
            ("vacuous", Label::Vacuous, &mut real.vacuous),
        ] {
            *region = ranges.when(label);
            real.text.extend((!region.is_empty()).then(|| (name.to_owned(), ranges.text(label))));
        }
        self.subject.add_symbols(ranges, decomposition.system().space.names.show_all(&found.unsettled));
    }
}
