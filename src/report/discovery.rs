//! The result of `discover`.

use serde::{Deserialize, Serialize};

use super::geometry::Narrator;
use super::trees::TreePrinter;
use super::{Kind, PrimeTree, Segment, Segments};
use crate::discovery::{self as engine, Phrasing, Verdict};
use crate::input::Case;
use crate::poly::Var;
use crate::segments::Space;

/// The admitted parameter values, sorted by what the solutions of the hypotheses do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Regions {
    /// There are solutions, and all satisfy the thesis.
    pub holds: Vec<PrimeTree>,
    /// Some solutions satisfy the thesis and some violate it.
    pub partly: Vec<PrimeTree>,
    /// There are solutions, and all violate the thesis.
    pub fails: Vec<PrimeTree>,
    /// There is no solution.
    pub vacuous: Vec<PrimeTree>,
    /// `holds` and `partly` together.
    pub necessary: Vec<PrimeTree>,
}

/// A prime tree for reading: without what `null` and `nonnull` already say.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Condition {
    /// The prime, as in the trees.
    pub ideal: Vec<String>,
    /// Polynomials that vanish; with `null` and `nonnull` they give the prime.
    pub equations: Vec<String>,
    /// For a construction, the condition in words, if there are any for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub words: Option<String>,
    /// Whether it is proved that no real point meets the condition.
    pub no_real_point: bool,
    /// Where the condition does not apply.
    pub exceptions: Vec<Condition>,
}

/// The regions as conditions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conditions {
    /// The sufficient extra hypotheses.
    pub holds: Vec<Condition>,
    /// What is only necessary.
    pub partly: Vec<Condition>,
    /// Where the thesis fails.
    pub fails: Vec<Condition>,
    /// Where the construction does not exist.
    pub vacuous: Vec<Condition>,
}

/// Where a thesis follows from its hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Discovery {
    /// The segments of hypotheses and thesis together, each with its role.
    #[serde(flatten)]
    pub segments: Segments,
    /// The status of the statement as it stands.
    pub verdict: Verdict,
    /// The regions as canonical trees.
    pub regions: Regions,
    /// The regions for reading.
    pub conditions: Conditions,
    /// What the conditions take for granted.
    pub assumptions: Vec<String>,
    /// Doubts about the way the case is posed.
    pub warnings: Vec<String>,
}

impl Discovery {
    pub(crate) fn new(case: &Case, found: &engine::Discovery) -> Discovery {
        let (system, space) = (case.statement.system(), &case.statement.space);
        let regions = [&found.holds, &found.partly, &found.fails, &found.vacuous, &found.necessary];
        let printer = TreePrinter::new(&system, found.segments.iter().map(|segment| &segment.set).chain(regions));
        let with_role = |(segment, role)| Segment { role: Some(role), ..Segment::canonical(space, segment, &printer) };
        let segments = found.segments.iter().zip(found.roles.iter().copied()).map(with_role).collect();
        let [holds, partly, fails, vacuous, necessary] = regions.map(|set| printer.forest(set));
        let phrasing = Phrasing::new(&found.statement);
        let narrator = Narrator::new(case, found.statement.space.parameters);
        let phrase = |set| conditions(case, &narrator, &printer, &phrasing.conditions(set));
        Discovery {
            segments: Segments::whole(case, Kind::Minimal, segments),
            verdict: found.verdict,
            regions: Regions { holds, partly, fails, vacuous, necessary },
            conditions: Conditions {
                holds: phrase(&found.holds),
                partly: phrase(&found.partly),
                fails: phrase(&found.fails),
                vacuous: phrase(&found.vacuous),
            },
            assumptions: assumptions(case),
            warnings: freedom_warning(space, &found.free_variables),
        }
    }
}

fn conditions(case: &Case, narrator: &Narrator, printer: &TreePrinter, found: &[engine::Condition]) -> Vec<Condition> {
    let space = &case.statement.space;
    let convert = |condition: &engine::Condition| Condition {
        equations: condition
            .equations
            .iter()
            .map(|e| space.names.show(&e.to_ring(space.shown_parameters()).primitive()))
            .collect(),
        no_real_point: condition.no_real_point,
        ideal: printer.ideal(&condition.prime),
        words: (!(condition.equations.is_empty() || condition.no_real_point && condition.exceptions.is_empty()))
            .then(|| narrator.say(&condition.prime, false))
            .flatten(),
        exceptions: conditions(case, narrator, printer, &condition.exceptions),
    };
    found.iter().map(convert).collect()
}

pub(crate) fn assumptions(case: &Case) -> Vec<String> {
    let (statement, names) = (&case.statement, &case.statement.space.names);
    let null = statement.null.iter().map(|poly| format!("{} = 0", names.show_fraction(poly)));
    let nonnull = statement.nonnull.iter().map(|entry| match &names.show_all(entry)[..] {
        [single] => format!("{single} ≠ 0"),
        several => format!("({}) ≠ 0", several.join(", ")),
    });
    null.chain(nonnull).collect()
}

pub(super) fn freedom_warning(space: &Space, free: &[Var]) -> Vec<String> {
    if free.is_empty() || space.parameters.vars.is_empty() {
        return Vec::new();
    }
    vec![format!(
        "for generic parameters the hypotheses have infinitely many solutions, so the parameters are not a maximal \
         independent set; with {} they would be one",
        space.names.list(free).join(", ")
    )]
}
