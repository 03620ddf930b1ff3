//! The four regions, from the walks of H + T and of H with T denied.

use serde::{Deserialize, Serialize};

use super::statement::{Solutions, Statement, Verdict};
use crate::algebra::ideal::Decomposer;
use crate::algebra::poly::Var;
use crate::control::{catch_stop, join, par_map};
use crate::systems::segments::{Partial, Partition, Pieces, Segment, Start};
use crate::systems::sets::ConstructibleSet;

/// What a segment of the hypotheses and thesis together says about the thesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// Every configuration satisfies the thesis, all over the segment.
    Sufficient,
    /// All over the segment, some configurations satisfy the thesis and others do not.
    NecessaryOnly,
    /// Sufficient in some places and only necessary in others.
    Mixed,
    /// No configuration satisfies the thesis.
    Excluded,
}

impl Role {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Role::Sufficient => "sufficient",
            Role::NecessaryOnly => "necessary-only",
            Role::Mixed => "mixed",
            Role::Excluded => "excluded",
        }
    }
}

pub struct Discovery {
    /// The statement in the ring of the sets.
    pub statement: Statement,
    pub verdict: Verdict,
    pub segments: Vec<Segment>,
    pub roles: Vec<Role>,
    pub holds: ConstructibleSet,
    pub partly: ConstructibleSet,
    pub fails: ConstructibleSet,
    pub vacuous: ConstructibleSet,
    pub necessary: ConstructibleSet,
    /// Variables that stay free for generic parameters.
    pub free_variables: Vec<Var>,
}

pub fn discover(statement: &Statement) -> Result<Discovery, Box<Partial>> {
    let (start, decomposer) = (Start::graded(&statement.system(), Partition::Minimal), &Decomposer::default());
    let statement = &statement.moved_to(start.system.space.clone());
    let refuting = || Pieces::new(Start::new(statement.refutation(), Partition::Minimal), decomposer);
    let (satisfying, refutable) = join(
        || Pieces::new(start, decomposer).and_then(|pieces| Ok((pieces.segments()?, pieces))),
        || catch_stop(|| refuting().map(|pieces| pieces.solvable()).map_err(|partial| partial.reason)),
    );
    let (segments, pieces) = satisfying?;
    let classify = |refutable| catch_stop(|| classify(statement, &segments, pieces.solvable(), &refutable, decomposer));
    refutable
        .and_then(|inner| inner)
        .and_then(classify)
        .map_err(|reason| Partial { settled: segments, ..Partial::empty(reason) }.into())
}

fn classify(
    statement: &Statement,
    segments: &[Segment],
    necessary: ConstructibleSet,
    refutable: &ConstructibleSet,
    decomposer: &Decomposer,
) -> Discovery {
    let is_excluded = |segment: &Segment| segment.lpp.first().is_some_and(|lpp| lpp.is_constant());
    let excluded =
        segments.iter().find(|segment| is_excluded(segment)).map(|segment| segment.set.clone()).unwrap_or_default();
    let ((partly, holds), (fails, vacuous)) =
        join(|| necessary.split(refutable, decomposer), || excluded.split(refutable, decomposer));
    let roles = par_map(segments, |segment| {
        if is_excluded(segment) {
            return Role::Excluded;
        }
        match segment.set.split(&partly, decomposer) {
            (inside, _) if inside.is_empty() => Role::Sufficient,
            (_, outside) if outside.is_empty() => Role::NecessaryOnly,
            _ => Role::Mixed,
        }
    });
    let components = statement.admitted_components(decomposer);
    let verdict = match (necessary.is_empty(), refutable.is_empty()) {
        (true, true) => Verdict::Contradictory,
        (false, true) => Verdict::True,
        _ => Verdict::generic(components.iter().map(|p| Solutions {
            satisfied: necessary.holds_generic_point(p),
            violated: refutable.holds_generic_point(p),
        })),
    };
    let free_variables = super::generic::free_variables(statement, &components);
    Discovery {
        statement: statement.clone(),
        verdict,
        segments: segments.to_vec(),
        roles,
        holds,
        partly,
        fails,
        vacuous,
        necessary,
        free_variables,
    }
}
