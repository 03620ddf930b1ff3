//! Components, bases, divisions and discovery by elimination.

use super::heading::shown;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Fraction, Names, Ring, Var};
use crate::input::Case;
use crate::report::{Basis, Component, Components, Division, Elimination, Heading, Reduction};
use crate::systems::discovery::{self as engine, Identity, ReducedBasis};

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

impl Basis {
    pub(crate) fn new(case: &Case, generic: bool, with_matrix: bool) -> (Basis, ReducedBasis) {
        let statement = case.posed();
        let (found, names) = (ReducedBasis::new(&statement, generic), &statement.space.names);
        let row = |(element, row): (&crate::algebra::poly::Poly, Identity)| {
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

impl Reduction {
    pub(crate) fn new(case: &Case, generic: bool, dividends: &[Fraction]) -> Reduction {
        let (basis, found) = Basis::new(case, generic, false);
        let divide = |poly| Division::new(&case.statement.space.names, poly, &found);
        Reduction { basis, divisions: dividends.iter().map(divide).collect() }
    }
}
