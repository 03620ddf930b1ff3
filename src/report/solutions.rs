//! The result of `solve`.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::FORMAT;
use super::ranges::{AlgebraicNumber, Ranges, When};
use super::spelling::{relation, solved};
use crate::control::{Stop, catch_stop, unstoppable, with_budget};
use crate::input::Case;
use crate::poly::Poly;
use crate::real::Values;
use crate::solve::{Atlas, Classification, Family, Form, Goal, Label, Row, Signs, System, listing, solved_forms};

/// Work on the solved forms, beyond the counts: some tenths of a second.
const FORM_WORK: u64 = 12_000_000;

/// The numbers that solutions and parameters range over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Field {
    /// Real numbers.
    Real,
    /// Complex numbers.
    Complex,
}

/// A number of distinct solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Count {
    /// Infinitely many.
    Infinite,
    /// So many.
    #[serde(untagged)]
    Finite(u64),
}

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

/// What the answers about distinct or real solutions start with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Subject {
    /// The version of the JSON.
    pub format: u32,
    /// The title of the case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// Where the case comes from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The numbers that the unknowns range over.
    pub field: Field,
    /// Those that have no value under `at`.
    pub parameters: Vec<String>,
    /// What is solved for.
    pub variables: Vec<String>,
    /// The values that were given to parameters.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub at: IndexMap<String, String>,
    /// As they were typed.
    pub hypotheses: Vec<String>,
    /// As they were typed.
    pub thesis: Vec<String>,
    /// What `null` and `nonnull` say of the parameters. Nothing is said of other values.
    pub assumptions: Vec<String>,
    /// The irrational numbers in the text, by their symbols there.
    pub numbers: IndexMap<String, AlgebraicNumber>,
    /// The long polynomials in the text, by their symbols there.
    pub polynomials: IndexMap<String, String>,
    /// Whether the run stopped early. Then some values are in no case.
    pub partial: bool,
    /// In a partial result, the polynomials whose zeros are not settled.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unsettled: Vec<String>,
}

impl Subject {
    pub(super) fn add_symbols(&mut self, ranges: Ranges, unsettled: Vec<String>) {
        (self.numbers, self.polynomials, self.unsettled) = (ranges.numbers, ranges.polynomials, unsettled);
    }

    /// `system` is that of the case, at `point`.
    pub(super) fn new(case: &Case, system: &System, point: &Values) -> Subject {
        let (names, own) = (&system.space.names, &case.statement.space.names);
        let equations =
            |list: &[crate::poly::Fraction]| list.iter().map(|value| own.show_fraction(value) + " = 0").collect();
        let [hypotheses, thesis] = match &case.written {
            Some(written) => written.typed.clone(),
            None => [equations(&case.statement.hypotheses), equations(&case.statement.thesis)],
        };
        let unequal = |entry: &Vec<Poly>| match &names.show_all(entry)[..] {
            [only] => format!("{only} ≠ 0"),
            several => format!("({}) ≠ 0", several.join(", ")),
        };
        let null = system.null.iter().filter(|own| !own.is_constant()).map(|poly| names.show(poly) + " = 0");
        Subject {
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

/// The parameter values with one count.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolutionCase {
    /// How many distinct solutions there are.
    pub count: Count,
    /// Alternatives, each a list of atoms `POLYNOMIAL RELATION 0` that all hold.
    pub when: Vec<Vec<String>>,
    /// The same for people: factored, or as intervals.
    pub text: Vec<Vec<String>>,
}

/// Formulas for the solutions where some equations in the parameters hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolvedForms {
    /// The equations; none for the general case. Of the entries that apply, the last one counts.
    pub given: Vec<String>,
    /// Each solution satisfies one of these lists, in which a variable that is left out is free.
    pub alternatives: Vec<Vec<String>>,
    /// The free variables of each alternative.
    pub free: Vec<Vec<String>>,
}

/// A point of an open cell, on all of which the count is the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolutionCell {
    /// Rational values of the parameters.
    pub at: IndexMap<String, String>,
    /// How many distinct solutions there are.
    pub count: Count,
}

/// How many distinct solutions there are, for which parameters, and what they are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solutions {
    /// The problem.
    #[serde(flatten)]
    pub subject: Subject,
    /// The one count that was asked for, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only: Option<Count>,
    /// One for each count that occurs, the largest first.
    pub cases: Vec<SolutionCase>,
    /// In a partial result without cases: a point in each connected piece outside `unsettled`, if those are known.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<SolutionCell>,
    /// Without parameters, all solutions if they are finitely many.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Vec<IndexMap<String, AlgebraicNumber>>>,
    /// Without parameters, the intervals of solutions of one real variable.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub intervals: Option<Vec<Vec<String>>>,
    /// Formulas that give every solution, and perhaps more that fail a hypothesis or are not real.
    pub forms: Vec<SolvedForms>,
    /// Whether `forms` covers the special values too. If not, it has at most the general case.
    pub forms_complete: bool,
    /// Whether a hypothesis that is no polynomial equation may rule out what `forms` gives.
    pub constrained: bool,
}

impl SolvedForms {
    fn new(system: &System, family: &Family) -> SolvedForms {
        let names = &system.space.names;
        let equations = |form: &Form| form.equations.iter().map(|(var, poly)| solved(names, poly, *var)).collect();
        SolvedForms {
            given: family
                .prime
                .basis()
                .iter()
                .rev()
                .map(|poly| relation(names, std::slice::from_ref(poly), Signs::ZERO))
                .collect(),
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
        let atlas = Atlas::new(system, only.map_or(Goal::Counts, |count| Goal::Only(count.label())));
        let found = Classification::new(&atlas);
        let (cases, cells, solutions, intervals, forms) = Default::default();
        let mut result =
            Solutions { subject, only, cases, cells, solutions, intervals, forms, forms_complete: false, constrained };
        unstoppable(|| result.add_cases(&atlas, &found, digits));
        let stop = found.stop.or_else(|| catch_stop(|| result.add_solutions(&atlas, digits)).err());
        // The counts stand without the formulas, but a list of solutions is the answer itself.
        let stop = stop.filter(|&reason| {
            found.stop.is_some() || reason == Stop::Cancelled || result.subject.parameters.is_empty()
        });
        result.subject.partial = stop.is_some();
        (result, stop)
    }

    fn add_cases(&mut self, atlas: &Atlas, found: &Classification, digits: usize) {
        let (mut ranges, names) = (Ranges::new(atlas, found, digits), &atlas.system().space.names);
        for &(label, _) in found.formulas.iter().rev() {
            self.cases.extend(Count::of(label).map(|count| SolutionCase {
                count,
                when: ranges.when(label),
                text: ranges.text(label),
            }));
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
            self.cells = atlas.known_cells().iter().filter_map(|row| cell(row)).collect();
        }
    }

    fn add_solutions(&mut self, atlas: &Atlas, digits: usize) {
        let (system, variables) = (atlas.system(), &self.subject.variables);
        let count = self.cases.first().map(|own| own.count);
        match (&self.subject.parameters[..], count, system.shown()) {
            ([], Some(Count::Finite(_)), _) => {
                let named = |numbers| {
                    variables
                        .iter()
                        .zip::<Vec<_>>(numbers)
                        .map(|(name, own)| (name.clone(), AlgebraicNumber::new(own, name)))
                        .collect()
                };
                self.solutions = Some(listing(atlas, digits).into_iter().map(named).collect());
            }
            ([], Some(Count::Infinite), &[var]) if system.is_real => {
                (self.intervals, self.subject.numbers) = solution_set(system.against(var), digits)
            }
            (_, Some(_), _) if self.only.is_none() => {
                let attempt = |floor: usize| {
                    let forms = || {
                        Some(
                            solved_forms(atlas, floor)?.iter().map(|family| SolvedForms::new(system, family)).collect(),
                        )
                    };
                    with_budget(FORM_WORK, forms).flatten()
                };
                let Some(general) = attempt(atlas.roots[0].dim()) else { return };
                self.forms = general;
                attempt(0).into_iter().for_each(|all| (self.forms, self.forms_complete) = (all, true));
            }
            _ => {}
        }
    }
}

/// The values of the one parameter at which there is a solution.
fn solution_set(system: System, digits: usize) -> (Option<When>, IndexMap<String, AlgebraicNumber>) {
    let atlas = Atlas::new(system, Goal::Only(Label::Finite(0)));
    let found = Classification::new(&atlas);
    if let Some(reason) = found.stop {
        crate::control::stop(reason);
    }
    let mut ranges = Ranges::new(&atlas, &found, digits);
    (Some(ranges.text(Label::Other)), ranges.numbers)
}
