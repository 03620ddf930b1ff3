//! The irreducible components of the hypotheses, and the thesis on each.

use super::statement::{Statement, numerators};
use crate::algebra::ideal::{Decomposer, Prime};
use crate::control::par_map;

pub struct Component {
    pub prime: Prime,
    /// Whether the parameters meet a relation on it that `null` does not impose.
    pub degenerate: bool,
    /// For each thesis, whether it vanishes on the whole component.
    pub theses: Vec<bool>,
}

/// Those that are not degenerate come first.
pub fn components(statement: &Statement) -> Vec<Component> {
    let (ideal, admitted) = (statement.ideal(), statement.admitted_components(&Decomposer::default()));
    let thesis = ideal.ring().import(&numerators(&statement.thesis));
    let mut components = par_map(&ideal.minimal_primes(), |prime| {
        let relations = prime.eliminate(&statement.space.variables);
        let degenerate = !admitted.iter().any(|component| *component.ideal() == relations);
        Component { prime: prime.clone(), degenerate, theses: thesis.iter().map(|poly| prime.contains(poly)).collect() }
    });
    components.sort_by_key(|component| component.degenerate);
    components
}
