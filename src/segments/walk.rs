//! The walk over primes. For each prime P, the basis of I + P gives the leading power products
//! on V(P) outside a smaller variety, whose components are visited next.

use std::sync::Arc;

use super::fibre::Fibre;
use super::{Partition, System};
use crate::control::Stop;
use crate::groebner::Problem;
use crate::ideal::{Decomposer, Locus, Prime};
use crate::poly::{Order, Poly, Ring, Var};
use crate::sets::Strata;

pub struct Piece {
    /// Pieces with equal labels form a class: the lpp, or for the cover the homogenized lpp.
    pub label: Vec<Poly>,
    pub fibre: Fibre,
}

/// A stratum without a piece is excluded by `nonnull`.
pub type Walk = Strata<Option<Piece>>;

struct Walker<'a> {
    system: &'a System,
    partition: Partition,
    decomposer: &'a Decomposer,
    excluded: Vec<Vec<Poly>>,
    ring: Ring,
    inverses: Vec<Var>,
    generators: Vec<Poly>,
}

pub fn walk(system: &System, partition: Partition, decomposer: &Decomposer) -> (Walk, Option<Stop>) {
    let parameters = system.space.parameters;
    let (mut ring, mut generators) = system.inverting(&system.excluded_solutions(), system.space.ring);
    let inverses = ring.complement(&system.space.ring.vars);
    if partition == Partition::Cover {
        (ring, generators) = homogenized(ring, &generators, parameters);
    }
    let walker =
        Walker { system, partition, decomposer, excluded: system.excluded_parameters(), ring, inverses, generators };
    let roots = decomposer.components(Locus::cut(&Prime::zero(parameters), &system.null));
    Strata::explore_until_stopped(roots, None, |prime, parent| walker.visit(prime, parent))
}

/// The ideal of all homogenizations in the variables, with the new unknown after them.
fn homogenized(ring: Ring, generators: &[Poly], parameters: Ring) -> (Ring, Vec<Poly>) {
    let (variables, extra) = (ring.complement(&parameters.vars), ring.next_var());
    let graded = Problem::new(parameters.below(Order::Grevlex, &variables), generators).solve();
    let target = Ring::new([&ring.without(&parameters.vars).above(extra).blocks[..], &parameters.blocks].concat());
    (target, graded.iter().map(|element| element.homogenize(target, &variables, extra)).collect())
}

type Basis = Option<Arc<[Poly]>>;

impl Walker<'_> {
    fn basis(&self, prime: &Prime, parent: &Basis) -> Vec<Poly> {
        let fresh = || Problem::from_basis(self.ring, prime.basis()).and(&self.generators).solve();
        let mode = std::env::var("MODE").unwrap_or_default();
        match parent {
            Some(parent) if mode == "p" => Problem::from_basis(self.ring, parent).and(prime.basis()).solve(),
            Some(parent) if mode == "q" => Problem::from_basis(self.ring, prime.basis()).and(parent.iter()).solve(),
            Some(parent) if mode == "r" => crate::control::race(2, 1 << 17, |i| {
                if i == 0 { Problem::from_basis(self.ring, parent).and(prime.basis()).solve() } else { fresh() }
            }),
            _ => fresh(),
        }
    }

    fn visit(&self, prime: &Prime, parent: Basis) -> (Option<Piece>, Vec<Prime>, Basis) {
        if self.excluded.iter().any(|entry| prime.contains_all(entry)) {
            return (None, Vec::new(), None);
        }
        let space = &self.system.space;
        let t0 = std::time::Instant::now();
        let log = std::env::var("LOG").is_ok();
        let basis = self.basis(prime, &parent);
        if log {
            eprintln!(
                "node dim {} gens {} terms {} {:.80}: basis {} terms {} in {:?}",
                prime.dim(),
                prime.basis().len(),
                prime.basis().iter().map(Poly::len).sum::<usize>(),
                format!("{:?}", prime.basis()),
                basis.len(),
                basis.iter().map(Poly::len).sum::<usize>(),
                t0.elapsed()
            );
        }
        let t0 = std::time::Instant::now();
        let whole = Fibre::over(prime, &basis);
        let mut conditions = whole.leading_coefficients();
        conditions.extend(self.excluded.iter().cloned());
        conditions.sort();
        conditions.dedup();
        let children =
            self.decomposer.components(conditions.iter().flat_map(|polys| Locus::cut(prime, polys)).collect());
        if log {
            eprintln!("     -> {} children in {:?}", children.len(), t0.elapsed());
        }
        let fibre = if self.ring == space.ring { whole.clone() } else { whole.project(space.ring, &self.inverses) };
        let label = if self.partition == Partition::Cover { whole.lpp() } else { fibre.lpp() };
        (Some(Piece { label, fibre }), children, Some(basis.into()))
    }
}
