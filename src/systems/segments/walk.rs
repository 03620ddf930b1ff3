//! The walk over primes. For each prime P, the basis of I + P gives the leading power products
//! on V(P) outside a smaller variety, whose components are visited next.

use std::sync::{Arc, OnceLock};

use super::fibre::Fibre;
use super::segment::Partition;
use super::system::System;
use crate::algebra::groebner::Problem;
use crate::algebra::ideal::{Decomposer, Lift, Locus, Prime};
use crate::algebra::poly::{Order, Poly, Ring, Var, homogenizing_weights, leave_room};
use crate::control::{Stop, computed_once, unless_overflow, with_budget};
use crate::systems::sets::Strata;

/// Work on the components of a locus, before they are sought among the solutions.
const DIRECT_WORK: u64 = 300_000;

pub struct Piece {
    /// Pieces with equal labels form a class: the lpp, or for the cover the homogenized lpp.
    pub label: Vec<Poly>,
    pub fibre: Fibre,
}

/// A stratum without a piece is excluded by `nonnull`.
pub type Walk = Strata<Option<Piece>>;

/// A system made ready for the walk, with a basis that is valid wherever `null` holds.
pub struct Start {
    /// Its parameters have weights under which the ideal is homogeneous, if there are any.
    pub system: System,
    partition: Partition,
    ring: Ring,
    inverses: Vec<Var>,
    /// The user's equations, or for the cover their homogenized ideal.
    generators: Vec<Poly>,
    basis: Arc<[Poly]>,
    lift: OnceLock<Option<Lift>>,
}

impl Start {
    /// The weights depend on the ideal alone, and the generators only suggest them: any reduced
    /// basis gives the same gradings, and the one in the weighted order says if there is room.
    pub fn graded(system: &System, partition: Partition) -> Start {
        let (first, vars) = (Start::new(system.regraded(), partition), &system.space.parameters.vars);
        let weights = homogenizing_weights(first.ring, &first.basis, vars).unwrap_or_default();
        let has = |start: &Start, weights: &[u32]| start.system.space.ring == system.space.weighted(weights).ring;
        let unweighted =
            |start: Start| if has(&start, &[]) { start } else { Start::new(system.weighted(&[]), partition) };
        if weights.iter().all(|&weight| weight == 1) {
            return unweighted(first);
        }
        let weighted = || {
            // Redundant generators may be too high for the weights where a basis is not.
            let mut system = system.clone();
            if !system.leaves_room(&weights) {
                system.equations = Problem::new(system.space.ring, &system.equations).and(&system.null).solve();
            }
            Start::new(system.weighted(&weights), partition)
        };
        let fits = |start: &Start| leave_room(&weights, &start.basis, vars);
        match (!has(&first, &weights)).then(|| unless_overflow(weighted)) {
            None if fits(&first) => first,
            Some(Some(second)) if fits(&second) => second,
            _ => unweighted(first),
        }
    }

    pub fn new(system: System, partition: Partition) -> Start {
        // The segments of the cover depend on how the inverses are written. Otherwise powers pay off with a second list.
        let excluded = system.excluded_solutions();
        let is_linear = partition == Partition::Cover || excluded.iter().filter(|entry| entry.len() > 1).count() < 2;
        let (mut ring, mut generators) = system.inverting(&excluded, is_linear, system.space.ring);
        let inverses = ring.complement(&system.space.ring.vars);
        if partition == Partition::Cover {
            (ring, generators) = homogenized(ring, &generators, system.space.parameters);
        }
        let basis = Problem::new(ring, &generators).and(&system.null).solve().into();
        Start { system, partition, ring, inverses, generators, basis, lift: OnceLock::new() }
    }

    pub fn walk(&self, decomposer: &Decomposer) -> (Walk, Option<Stop>) {
        let roots = decomposer.components(Locus::cut(&Prime::zero(self.system.space.parameters), &self.system.null));
        let excluded = self.system.excluded_parameters();
        Strata::explore_until_stopped(roots, self.basis.clone(), |prime, parent| {
            self.visit(prime, parent, &excluded, decomposer)
        })
    }

    /// The reduced basis of I + `prime`, from that of a smaller ideal.
    fn basis_over(&self, prime: &Prime, parent: Arc<[Poly]>) -> Arc<[Poly]> {
        let equations = self.ring.import(prime.basis());
        if equations.iter().all(|equation| parent.contains(equation)) {
            return parent;
        }
        // A parent basis much larger than the equations costs more to reduce than to do without.
        let size = |polys: &[Poly]| polys.iter().map(Poly::len).sum::<usize>();
        let problem = if size(&parent) < 4 * size(&self.generators) {
            Problem::from_basis(self.ring, &parent).and(&equations)
        } else {
            Problem::from_basis(self.ring, &equations).and(&self.generators)
        };
        problem.solve().into()
    }

    fn cuts(&self, prime: &Prime, systems: &[Vec<Poly>], decomposer: &Decomposer) -> Vec<Prime> {
        let (space, directly) = (&self.system.space, || decomposer.components(Locus::cuts(prime, systems)));
        let lifted = || {
            computed_once(&self.lift, || Lift::new(space.ring, space.parameters, &self.system.equations))
                .as_ref()?
                .cuts(prime, systems)
        };
        if !Lift::may_apply(space.parameters, &self.system.equations) {
            return directly();
        }
        with_budget(DIRECT_WORK, directly).or_else(lifted).unwrap_or_else(directly)
    }

    fn visit(
        &self,
        prime: &Prime,
        parent: Arc<[Poly]>,
        excluded: &[Vec<Poly>],
        decomposer: &Decomposer,
    ) -> (Option<Piece>, Vec<Prime>, Arc<[Poly]>) {
        if excluded.iter().any(|entry| prime.contains_all(entry)) {
            return (None, Vec::new(), parent);
        }
        let basis = self.basis_over(prime, parent);
        let whole = Fibre::over(prime, &basis);
        let mut conditions = whole.leading_coefficients();
        conditions.extend(excluded.iter().cloned());
        conditions.sort();
        conditions.dedup();
        let children = self.cuts(prime, &conditions, decomposer);
        let (ring, homogenized_lpp) =
            (self.system.space.ring, (self.partition == Partition::Cover).then(|| whole.lpp()));
        let fibre = if self.ring == ring { whole } else { whole.project(ring, &self.inverses) };
        (Some(Piece { label: homogenized_lpp.unwrap_or_else(|| fibre.lpp()), fibre }), children, basis)
    }
}

/// The ideal of all homogenizations in the variables, with the new unknown after them.
fn homogenized(ring: Ring, generators: &[Poly], parameters: Ring) -> (Ring, Vec<Poly>) {
    let (variables, extra) = (ring.complement(&parameters.vars), ring.next_var());
    let graded = Problem::new(parameters.below(Order::Grevlex, &variables), generators).solve();
    let target = Ring::weighted(
        [&ring.without(&parameters.vars).above(extra).blocks[..], &parameters.blocks].concat(),
        &parameters.weights,
    );
    (target, graded.iter().map(|element| element.homogenize(target, &variables, extra)).collect())
}
