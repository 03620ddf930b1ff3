//! What a construction adds to a result: coordinates, conditions in words, and loci.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::trees::TreePrinter;
use super::typeset::unicode;
use super::{Heading, PrimeTree};
use crate::construction::polynomial::Figure;
use crate::geometry::{LocusClass, LocusProblem, Phrasebook, Wording};
use crate::ideal::Ideal;
use crate::input::Case;
use crate::poly::{Fraction, Names, Poly, Ring};
use crate::segments::Space;
use crate::sets::ConstructibleSet;

/// How a construction was put into coordinates.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coordinates {
    /// Whether the first two free points were put at (−1, 0) and (1, 0), which is done only for
    /// a statement that is invariant under similarity.
    pub frame_fixed: bool,
    /// The points that were chosen rather than constructed.
    pub given: Vec<String>,
    /// Each named point.
    pub points: IndexMap<String, [String; 2]>,
}

impl Coordinates {
    pub(super) fn new(figure: &Figure, space: &Space) -> Coordinates {
        let pair = |point: &crate::construction::polynomial::Point| {
            [&point.x, &point.y].map(|value| space.names.show_fraction(&value.to_fraction(space.ring)))
        };
        Coordinates {
            frame_fixed: figure.framed,
            given: figure
                .points()
                .filter(|(_, point)| figure.given.contains(point))
                .map(|(name, _)| name.to_owned())
                .collect(),
            points: figure.points().map(|(name, point)| (name.to_owned(), pair(point))).collect(),
        }
    }
}

/// Words for conditions on the parameters; it has none for a case without a construction.
pub(super) struct Narrator<'a>(Option<Phrasebook>, &'a Names);

impl<'a> Narrator<'a> {
    pub fn new(case: &'a Case, ring: Ring) -> Self {
        Narrator(
            case.figure.as_ref().map(|figure| Phrasebook::new(figure, &case.statement, ring)),
            &case.statement.space.names,
        )
    }

    /// That the ideal vanishes, or with `denied` that it does not.
    pub fn say(&self, ideal: &Ideal, denied: bool) -> Option<String> {
        let pick = |holds: &'static str, fails: &'static str| if denied { fails } else { holds };
        let set = |value: &Fraction| unicode(&self.1.show_fraction(value));
        Some(match self.0.as_ref()?.describe(ideal)? {
            Wording::Sentences(holds, fails) => {
                if denied {
                    fails
                } else {
                    holds
                }
            }
            Wording::Position { point, coordinates: [x, y] } => {
                format!("{point} {} ({}, {})", pick("=", "≠"), set(&x), set(&y))
            }
            Wording::Curve { point, kind, equation } => {
                let equation = equation.to_ring(Ring::grevlex(equation.ring().vars.iter().copied())).primitive();
                let constant = equation.evaluate(
                    &equation.vars().into_iter().map(|var| (var, 0.into())).collect::<Vec<_>>(),
                    equation.ring(),
                );
                let side = |poly: Poly| set(&poly.into());
                let short = if equation.len() <= 6 {
                    format!(" {} = {}", side(&equation - &constant), side(-&constant))
                } else {
                    String::new()
                };
                format!(
                    "{point} {} on {} {kind}{short}",
                    pick("lies", "does not lie"),
                    if short.is_empty() { "this" } else { "the" }
                )
            }
        })
    }
}

/// One component of a locus.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LocusComponent {
    /// Its points.
    #[serde(flatten)]
    pub tree: PrimeTree,
    /// How it arises.
    pub class: LocusClass,
    /// Its dimension, for fixed values of the other parameters.
    pub dimension: usize,
}

/// The positions of a tracer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Locus {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// The parameters that are the tracer's coordinates.
    pub tracer: Vec<String>,
    /// The variables that place the mover.
    pub mover: Vec<String>,
    /// Normal and special components first.
    pub components: Vec<LocusComponent>,
}

impl Locus {
    pub(crate) fn new(case: &Case, problem: &LocusProblem) -> Locus {
        let (system, names) = (problem.statement.system(), &problem.statement.space.names);
        let components = problem.solve().into_iter().flat_map(|(tree, class, dimension)| {
            let set = ConstructibleSet::from(tree);
            TreePrinter::new(&system, [&set]).forest(&set).into_iter().map(move |tree| LocusComponent {
                tree,
                class,
                dimension,
            })
        });
        let heading = Heading::new(&Case { statement: problem.statement.clone(), figure: None, ..case.clone() });
        Locus {
            heading,
            tracer: names.list(&problem.tracer),
            mover: names.list(&problem.mover),
            components: components.collect(),
        }
    }
}
