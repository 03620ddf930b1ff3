//! The results of `components`, `basis`, `reduce` and discovery by elimination.

use serde::{Deserialize, Serialize};

use super::Heading;
use super::proof::shown;
use crate::discovery::{self as engine, Identity, ReducedBasis};
use crate::ideal::Ideal;
use crate::input::Case;
use crate::poly::{Fraction, Names, Ring, Var};

/// An irreducible component of the hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Component {
    /// Its prime ideal, in grevlex on the variables and then the parameters.
    pub ideal: Vec<String>,
    /// Its dimension, counting parameters and variables.
    pub dimension: usize,
    /// Whether the parameters lose their independence on it.
    pub degenerate: bool,
    /// Whether every thesis holds on all of it; none if there is no thesis.
    pub thesis_holds: Option<bool>,
    /// The same for each thesis.
    pub theses: Vec<bool>,
}

/// The irreducible components of the hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Components {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// Those that are not degenerate come first.
    pub components: Vec<Component>,
}

impl Components {
    pub(crate) fn new(case: &Case) -> Components {
        let components = engine::components(&case.posed()).into_iter().map(|found| Component {
            ideal: case.statement.space.names.show_all(found.prime.basis()),
            dimension: found.prime.dim(),
            degenerate: found.degenerate,
            thesis_holds: found.theses.iter().copied().reduce(|a, b| a && b),
            theses: found.theses,
        });
        Components { heading: Heading::new(case), components: components.collect() }
    }
}

/// Extra hypotheses found by elimination alone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Elimination {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// H′: equations in the parameters that the thesis needs.
    pub necessary: Vec<String>,
    /// U′: parameters that are independent modulo H′.
    pub independent: Vec<String>,
    /// H″: polynomials in U′. Where they do not all vanish, H′ is also sufficient.
    pub nondegeneracy: Vec<String>,
    /// Whether some configuration satisfies H′ and not H″.
    pub nontrivial: bool,
}

impl Elimination {
    pub(crate) fn new(case: &Case, independent: Option<&[Var]>) -> Option<Elimination> {
        let (found, space) = (engine::eliminate(&case.posed(), independent)?, &case.statement.space);
        let show = |ideal: &Ideal| space.names.show_all(ideal.to_ring(space.shown_parameters()).basis());
        Some(Elimination {
            heading: Heading::new(case),
            necessary: show(&found.necessary),
            independent: space.names.list(&found.independent),
            nondegeneracy: show(&found.nondegeneracy),
            nontrivial: found.nontrivial,
        })
    }
}

/// The identity `multiplier * dividend = Σ quotients[i] * divisors[i] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Division {
    /// What is divided.
    pub dividend: String,
    /// A polynomial in the scalars; 1 over Q.
    pub multiplier: String,
    /// One for each divisor.
    pub quotients: Vec<String>,
    /// What is left.
    pub remainder: String,
}

impl Division {
    pub(super) fn new(names: &Names, dividend: &Fraction, basis: &ReducedBasis) -> Division {
        Division::of(names, dividend, basis.ring, &basis.divide(dividend))
    }

    fn of(names: &Names, dividend: &Fraction, ring: Ring, identity: &Identity) -> Division {
        Division {
            dividend: names.show_fraction(&dividend.to_ring(ring)),
            multiplier: names.show(&identity.multiplier),
            quotients: shown(names, &identity.factors),
            remainder: names.show_fraction(&identity.remainder),
        }
    }
}

/// The reduced Gröbner basis of the hypotheses and `null`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Basis {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// The parameters u of the field Q(u); none over Q.
    pub scalars: Vec<String>,
    /// Ascending, with denominators cleared.
    pub basis: Vec<String>,
    /// The hypotheses followed by `null`, expanded.
    pub hypotheses: Vec<String>,
    /// If asked for, each element with the hypotheses as divisors and no remainder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub matrix: Option<Vec<Division>>,
}

impl Basis {
    pub(crate) fn new(case: &Case, generic: bool, with_matrix: bool) -> (Basis, ReducedBasis) {
        let statement = case.posed();
        let (found, names) = (ReducedBasis::new(&statement, generic), &statement.space.names);
        let row = |(element, row): (&crate::poly::Poly, Identity)| {
            Division::of(names, &element.clone().into(), found.ring, &row)
        };
        let basis = Basis {
            heading: Heading::new(case),
            scalars: names.list(&found.scalars.vars),
            basis: names.show_all(&found.elements),
            hypotheses: shown(names, statement.hypotheses.iter().chain(&statement.null)),
            matrix: with_matrix.then(|| found.elements.iter().zip(found.matrix(&statement)).map(row).collect()),
        };
        (basis, found)
    }
}

/// Polynomials divided by the reduced basis of the hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reduction {
    /// The divisors.
    #[serde(flatten)]
    pub basis: Basis,
    /// One for each polynomial.
    pub divisions: Vec<Division>,
}

impl Reduction {
    pub(crate) fn new(case: &Case, generic: bool, dividends: &[Fraction]) -> Reduction {
        let (basis, found) = Basis::new(case, generic, false);
        Reduction {
            basis,
            divisions: dividends.iter().map(|poly| Division::new(&case.statement.space.names, poly, &found)).collect(),
        }
    }
}
