//! Counts of solutions, and the solutions themselves.

use indexmap::IndexMap;

use super::ranges::{Ranges, When};
use super::spelling::{relation, solved};
use crate::algebra::poly::Poly;
use crate::algebra::real::Values;
use crate::control::{Stop, catch_stop, unstoppable, with_budget};
use crate::input::Case;
use crate::report::{
    AlgebraicNumber, Count, FORMAT, Field, SolutionCase, SolutionCell, Solutions, SolvedForms, Subject,
};
use crate::systems::solve::{
    Classification, Decomposition, Form, FormsOnPrime, Goal, Label, Row, Signs, System, listing, solved_forms,
};

/// Work on the solved forms, beyond the counts: some tenths of a second.
const FORM_WORK: u64 = 12_000_000;

impl Count {
    pub(crate) fn label(self) -> Label {
        if let Count::Finite(count) = self { Label::Finite(count) } else { Label::Infinite }
    }

    pub(crate) fn of(label: Label) -> Option<Count> {
        if let Label::Finite(count) = label {
            Some(Count::Finite(count))
        } else {
            (label == Label::Infinite).then_some(Count::Infinite)
        }
    }
}

impl Subject {
    pub(super) fn add_symbols(&mut self, ranges: Ranges, unsettled: Vec<String>) {
        (self.numbers, self.polynomials, self.unsettled) = (ranges.numbers, ranges.polynomials, unsettled);
    }

    /// `system` is that of the case, at `point`.
    pub(super) fn new(case: &Case, system: &System, point: &Values) -> Subject {
        let (names, own) = (&system.space.names, &case.statement.space.names);
        let equations = |list: &[crate::algebra::poly::Fraction]| {
            list.iter().map(|value| own.show_fraction(value) + " = 0").collect()
        };
        let [hypotheses, thesis] = match &case.written {
            Some(written) => written.typed.clone(),
            None => [equations(&case.statement.hypotheses), equations(&case.statement.thesis)],
        };
        let unequal = |entry: &Vec<Poly>| match &names.show_all(entry)[..] {
            [only] => format!("{only} ≠ 0"),
            several => format!("({}) ≠ 0", several.join(", ")),
        };
        let null = system.null.iter().filter(|own| !own.is_constant()).map(|poly| names.show(poly) + " = 0");
        let listed = case.written.as_ref().map_or(usize::MAX, |written| written.nonnull_count);
        let has_variable = |entry: &&Vec<Poly>| !entry.iter().all(|poly| poly.lies_in(case.statement.space.parameters));
        let nonnull = case.statement.nonnull.iter().take(listed).filter(has_variable);
        let saturated = system.equations.iter().filter(|_| !case.saturate.is_empty() && system.hidden == 0);
        let restrictions = (nonnull.map(|entry| entry.iter().map(|poly| own.show(poly) + " != 0").collect()))
            .chain(saturated.map(|poly| vec![names.show(poly) + " = 0"]))
            .collect();
        Subject {
            restrictions,
            format: FORMAT,
            title: case.title.clone(),
            source: case.source.clone(),
            field: if system.is_real { Field::Real } else { Field::Complex },
            parameters: names.list(&system.space.parameters.vars),
            variables: names.list(system.shown()),
            at: point.iter().map(|(var, value)| (own.all()[*var].clone(), value.to_string())).collect(),
            hypotheses,
            thesis,
            assumptions: null
                .chain(system.excluded.iter().filter(|entry| !entry.iter().all(Poly::is_constant)).map(unequal))
                .collect(),
            numbers: IndexMap::new(),
            polynomials: IndexMap::new(),
            partial: false,
            unsettled: Vec::new(),
        }
    }
}

impl SolvedForms {
    fn new(system: &System, family: &FormsOnPrime) -> SolvedForms {
        let names = &system.space.names;
        let equations = |form: &Form| form.equations.iter().map(|(var, poly)| solved(names, poly, *var)).collect();
        let vanishes = |poly| relation(names, std::slice::from_ref(poly), Signs::ZERO);
        SolvedForms {
            given: family.prime.basis().iter().rev().map(vanishes).collect(),
            alternatives: family.forms.iter().map(equations).collect(),
            free: family.forms.iter().map(|form| names.list(&form.free)).collect(),
        }
    }
}

impl Solutions {
    /// `system` is that of the case, at `point`. If the run stops, what is settled comes with the reason.
    pub(crate) fn new(
        case: &Case,
        system: System,
        point: &Values,
        only: Option<Count>,
        digits: usize,
    ) -> (Solutions, Option<Stop>) {
        let (subject, constrained) = (Subject::new(case, &system, point), system.is_constrained());
        let decomposition = Decomposition::new(system, only.map_or(Goal::Counts, |count| Goal::Only(count.label())));
        let found = Classification::new(&decomposition);
        let (cases, cells, solutions, intervals, forms) = Default::default();
        let mut result =
            Solutions { subject, only, cases, cells, solutions, intervals, forms, forms_complete: false, constrained };
        unstoppable(|| result.add_cases(&decomposition, &found, digits));
        let stop = found.stop.or_else(|| catch_stop(|| result.add_solutions(&decomposition, digits)).err());
        // The counts stand without the formulas, but a list of solutions is the answer itself.
        result.subject.partial = stop.is_some_and(|reason| {
            found.stop.is_some() || reason == Stop::Cancelled || result.subject.parameters.is_empty()
        });
        let stop = stop.filter(|&reason| result.subject.partial || reason == Stop::Timeout);
        (result, stop)
    }

    fn add_cases(&mut self, decomposition: &Decomposition, found: &Classification, digits: usize) {
        let (mut ranges, names) = (Ranges::new(decomposition, found, digits), &decomposition.system().space.names);
        for &(label, _) in found.formulas.iter().rev() {
            let case = |count| SolutionCase { count, when: ranges.when(label), text: ranges.text(label) };
            self.cases.extend(Count::of(label).map(case));
        }
        self.subject.add_symbols(ranges, names.show_all(&found.unsettled));
        let cell = |row: &Row| {
            let fixed = &row.point.as_ref().filter(|_| row.prime().basis().is_empty())?.fixed;
            let mut at: Vec<_> = fixed.iter().collect();
            at.sort();
            Some(SolutionCell {
                at: at.iter().map(|(var, value)| (names.all()[*var].clone(), value.to_string())).collect(),
                count: Count::of(row.label)?,
            })
        };
        if found.formulas.is_empty() {
            self.cells = decomposition.known_cells().iter().filter_map(|row| cell(row)).collect();
        }
    }

    fn add_solutions(&mut self, decomposition: &Decomposition, digits: usize) {
        let (system, variables) = (decomposition.system(), &self.subject.variables);
        let count = self.cases.first().map(|own| own.count);
        match (&self.subject.parameters[..], count, system.shown()) {
            ([], Some(Count::Finite(_)), _) => {
                let entry = |(name, own): (&String, _)| (name.clone(), AlgebraicNumber::new(own, name));
                let named = |numbers: Vec<_>| variables.iter().zip(numbers).map(entry).collect();
                self.solutions = Some(listing(decomposition, digits).into_iter().map(named).collect());
            }
            ([], Some(Count::Infinite), &[var]) if system.is_real => {
                (self.intervals, self.subject.numbers) = solution_set(system.against(var), digits)
            }
            (_, Some(_), _) if self.only.is_none() => {
                let attempt = |floor: usize| {
                    let written = |own: &FormsOnPrime| SolvedForms::new(system, own);
                    let forms = || Some(solved_forms(decomposition, floor)?.iter().map(written).collect());
                    with_budget(FORM_WORK, forms).flatten()
                };
                let Some(general) = attempt(decomposition.roots[0].dim()) else { return };
                self.forms = general;
                let all = decomposition.has_all_components().then(|| attempt(0)).flatten();
                all.into_iter().for_each(|all| (self.forms, self.forms_complete) = (all, true));
            }
            _ => {}
        }
    }
}

/// The values of the one parameter at which there is a solution.
fn solution_set(system: System, digits: usize) -> (Option<When>, IndexMap<String, AlgebraicNumber>) {
    let decomposition = Decomposition::new(system, Goal::Only(Label::Finite(0)));
    let found = Classification::new(&decomposition);
    if let Some(reason) = found.stop {
        crate::control::stop(reason);
    }
    let mut ranges = Ranges::new(&decomposition, &found, digits);
    (Some(ranges.text(Label::Other)), ranges.numbers)
}
