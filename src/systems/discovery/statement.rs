//! Hypotheses and theses, and the verdicts on them.

use serde::{Deserialize, Serialize};

use crate::algebra::ideal::{Decomposer, Ideal, Locus, Prime};
use crate::algebra::poly::{Fraction, Poly, Var};
use crate::systems::segments::{Space, System};

/// All polynomials are in `space.ring`, scaled as the user wrote them.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub space: Space,
    pub hypotheses: Vec<Fraction>,
    pub thesis: Vec<Fraction>,
    pub null: Vec<Fraction>,
    pub nonnull: Vec<Vec<Poly>>,
}

pub fn numerators(fractions: &[Fraction]) -> Vec<Poly> {
    fractions.iter().map(|fraction| fraction.numerator.clone()).collect()
}

impl Statement {
    pub fn empty(space: Space) -> Statement {
        Statement { space, hypotheses: Vec::new(), thesis: Vec::new(), null: Vec::new(), nonnull: Vec::new() }
    }

    /// The hypotheses followed by `null`.
    pub fn assumed(&self) -> Vec<Poly> {
        [numerators(&self.hypotheses), numerators(&self.null)].concat()
    }

    /// The ideal of what is assumed, saturated by `nonnull`, in the flat ring.
    pub fn ideal(&self) -> Ideal {
        let ring = self.space.flat_ring();
        self.nonnull
            .iter()
            .fold(Ideal::new(ring, &self.assumed()), |ideal, entry| ideal.saturate_by_ideal(&ring.import(entry)))
    }

    /// This statement with its hypotheses replaced by their saturation by the ideal of `polys`.
    pub fn saturated(&self, polys: &[Poly]) -> Statement {
        let ring = self.space.flat_ring();
        let ideal = Ideal::new(ring, &self.assumed()).saturate_by_ideal(&ring.import(polys));
        Statement {
            hypotheses: self.space.ring.import(ideal.basis()).into_iter().map(Fraction::from).collect(),
            ..self.clone()
        }
    }

    /// Parameters that are a largest independent set on each of `components`, if one choice serves.
    pub fn free_parameters(&self, components: &[Prime]) -> Option<Vec<Var>> {
        let free = components.first()?.independent_set()?;
        let others = self.space.parameters.complement(&free);
        components
            .iter()
            .all(|prime| prime.dim() == free.len() && prime.eliminate(&others).basis().is_empty())
            .then_some(free)
    }

    /// The same statement in a space with other weights.
    pub fn moved_to(&self, space: Space) -> Statement {
        let moved = |list: &[Fraction]| list.iter().map(|fraction| fraction.to_ring(space.ring)).collect();
        let nonnull = self.nonnull.iter().map(|entry| space.ring.import(entry)).collect();
        Statement {
            hypotheses: moved(&self.hypotheses),
            thesis: moved(&self.thesis),
            null: moved(&self.null),
            nonnull,
            space,
        }
    }

    /// The hypotheses alone.
    pub fn construction(&self) -> System {
        let null = self.space.parameters.import(&numerators(&self.null));
        System {
            space: self.space.clone(),
            equations: numerators(&self.hypotheses),
            null,
            nonnull: self.nonnull.clone(),
        }
    }

    /// Hypotheses and thesis together.
    pub fn system(&self) -> System {
        let mut system = self.construction();
        system.equations.extend(numerators(&self.thesis));
        system
    }

    /// A system that is solvable just where some solution of the hypotheses violates the thesis.
    pub fn refutation(&self) -> System {
        let mut system = self.construction().moved_to(self.space.widened(self.thesis.len()));
        let inverses = &system.space.variables[..self.thesis.len()];
        system.equations.push(System::not_all_zero(system.space.ring, &numerators(&self.thesis), inverses));
        system
    }

    /// The components of the closure of the admitted parameter values.
    pub fn admitted_components(&self, decomposer: &Decomposer) -> Vec<Prime> {
        let system = self.construction();
        let excluded = system.excluded_parameters();
        let mut components = decomposer.components(Locus::cut(&Prime::zero(self.space.parameters), &system.null));
        components.retain(|prime| !excluded.iter().any(|entry| prime.contains_all(entry)));
        components
    }
}

/// Whether some solution of the hypotheses satisfies a thesis, and whether some violates it.
#[derive(Clone, Copy, Default)]
pub struct Solutions {
    pub satisfied: bool,
    pub violated: bool,
}

/// The status of a statement over the complex numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The hypotheses have no solution at all.
    Contradictory,
    /// Every solution of the hypotheses satisfies the thesis.
    True,
    /// For generic parameter values there are solutions, and all satisfy the thesis.
    GenerallyTrue,
    /// For generic parameter values some solutions satisfy the thesis and others do not.
    TrueOnParts,
    /// For generic parameter values there are solutions, and none satisfies the thesis.
    GenerallyFalse,
    /// For generic parameter values there is no solution.
    ParametersNotFree,
}

impl Verdict {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Contradictory => "contradictory",
            Verdict::True => "true",
            Verdict::GenerallyTrue => "generally-true",
            Verdict::TrueOnParts => "true-on-parts",
            Verdict::GenerallyFalse => "generally-false",
            Verdict::ParametersNotFree => "parameters-not-free",
        }
    }

    /// From the solutions over the generic point of each component of the admitted space.
    pub(super) fn generic(components: impl IntoIterator<Item = Solutions>) -> Verdict {
        let verdicts = components.into_iter().map(|found| match (found.satisfied, found.violated) {
            (true, false) => Verdict::GenerallyTrue,
            (true, true) => Verdict::TrueOnParts,
            (false, true) => Verdict::GenerallyFalse,
            (false, false) => Verdict::ParametersNotFree,
        });
        verdicts.reduce(|a, b| if a == b { a } else { Verdict::TrueOnParts }).unwrap_or(Verdict::Contradictory)
    }
}
