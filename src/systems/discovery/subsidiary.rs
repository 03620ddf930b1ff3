//! Non-degeneracy conditions. By Winkler (1990) they form the radical of H : T^∞.

use super::generic::Instance;
use super::statement::Statement;
use crate::algebra::factor::distinct_factors;
use crate::algebra::groebner::Problem;
use crate::algebra::ideal::{Decomposer, Ideal, Locus, Prime};
use crate::algebra::poly::{Order, Poly};
use crate::control::par_map;

/// An ideal of the closure of the parameter values at which some solution violates a thesis.
pub fn exceptions(statement: &Statement, whole: &Instance, thesis: usize) -> Ideal {
    let parameters = statement.space.parameters;
    let reduced = whole.clone().without_linear(&parameters.vars);
    let (ring, equations) = reduced.system(&[], Some(&reduced.thesis[thesis]));
    let others = ring.complement(&parameters.vars);
    Ideal::new(
        parameters,
        &Problem::new(parameters.below(Order::Grevlex, &others), &equations).eliminating(&others).solve(),
    )
}

fn simplicity(poly: &Poly) -> (u32, usize, Poly) {
    (poly.degree(), poly.len(), poly.clone())
}

/// The factors of a polynomial of least degree that vanishes on all `failures` and on none of
/// the admitted `components`.
pub fn simplest_condition(failures: &[Ideal], components: &[Prime]) -> Vec<Poly> {
    let ring = components[0].ring();
    let primes = Decomposer::default().components(failures.iter().cloned().map(Locus::from).collect());
    let mut basis = Ideal::intersect_all(ring, primes.iter().map(Prime::ideal)).basis().to_vec();
    basis.sort_by_key(simplicity);
    // In a graded order the elements up to a degree generate all that the ideal has up to that
    // degree. So nothing lower than the first that a component misses can serve.
    let mut needed: Vec<&Poly> =
        components.iter().filter_map(|component| basis.iter().find(|poly| !component.contains(poly))).collect();
    needed.sort_by_key(|poly| simplicity(poly));
    needed.dedup();
    let degree = needed.last().map_or(0, |poly| poly.degree());
    // Each component misses one of `needed`, so it holds only a few of these combinations.
    let combination = |base: i64| needed.iter().fold(Poly::zero(ring), |sum, poly| &sum.scale(&base.into()) + poly);
    let combinations = (1..=(components.len() * needed.len()) as i64).map(combination);
    let mut candidates = basis.iter().filter(|poly| poly.degree() <= degree).cloned().chain(combinations);
    let condition = candidates.find(|poly| !components.iter().any(|component| component.contains(poly)));
    distinct_factors(&condition.expect("a generally true thesis fails on no whole component"))
}

/// The ideal of all conditions under which the thesis holds.
pub struct Subsidiary {
    pub ideal: Ideal,
    pub in_parameters: Ideal,
    /// The elements of the two bases that the hypotheses do not imply, lowest degree first.
    pub conditions: Vec<Poly>,
}

impl Subsidiary {
    pub fn new(statement: &Statement) -> Subsidiary {
        let hypotheses = statement.ideal();
        let (ring, variables) = (hypotheses.ring(), &statement.space.variables);
        let violated =
            par_map(&statement.thesis, |thesis| Locus::from(hypotheses.saturate(&thesis.numerator.to_ring(ring))));
        let primes = Decomposer::default().components(violated);
        let ideal = Ideal::intersect_all(ring, primes.iter().map(Prime::ideal));
        let in_parameters = ideal.eliminate(variables);
        let mut conditions = [ideal.basis(), &ring.import(in_parameters.basis())].concat();
        conditions.sort_by_key(simplicity);
        conditions.dedup();
        conditions.retain(|condition| !hypotheses.saturate(condition).is_unit());
        Subsidiary { ideal, in_parameters, conditions }
    }
}
