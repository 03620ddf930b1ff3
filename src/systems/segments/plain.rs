//! A plain disjoint Gröbner system, without primes or gluing (Kapur, Sun and Wang 2010).

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::fibre::Fibre;
use super::partial::Partial;
use super::segment::Branch;
use super::system::System;
use crate::algebra::factor::distinct_factors;
use crate::algebra::groebner::Problem;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::control::{catch_stop, explore, report_primes};

/// The branches, the generic one first.
pub fn plain_system(system: &System) -> Result<Vec<Branch>, Box<Partial>> {
    let system = &system.regraded();
    let (ring, generators) = system.inverting(&system.excluded_solutions(), false, system.space.ring);
    let root = Branch::open(system.null.clone(), system.excluded_parameters());
    // Keyed by the path in the tree of cases, which fixes the order.
    let state = Mutex::new((BTreeMap::new(), BTreeMap::from([(Vec::new(), root.clone())])));
    report_primes(1, 0);
    let outcome = catch_stop(|| {
        explore(vec![(Vec::new(), root)], |(path, branch): (Vec<usize>, Branch)| {
            let (settled, rest) = split(system, ring, &generators, branch);
            let tasks: Vec<_> =
                rest.into_iter().enumerate().map(|(index, next)| ([&path[..], &[index]].concat(), next)).collect();
            let (done, open) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
            open.remove(&path);
            open.extend(tasks.iter().cloned());
            done.insert(path, settled);
            report_primes(tasks.len(), 1);
            tasks
        });
    });
    let (done, open) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
    let branches = done.into_values().flatten().collect();
    match outcome {
        Ok(()) => Ok(branches),
        Err(reason) => {
            Err(Partial { branches, open_branches: open.into_values().collect(), ..Partial::empty(reason) }.into())
        }
    }
}

/// An ideal of the closure of what `holes` leave; `None` if they leave nothing.
fn without(equations: &Ideal, holes: &[Vec<Poly>]) -> Option<Ideal> {
    Some(holes.iter().fold(equations.clone(), |ideal, hole| ideal.saturate_by_ideal(hole)))
        .filter(|ideal| !ideal.is_unit())
}

/// The settled parts of `branch`, and the cases that remain.
fn split(system: &System, ring: Ring, generators: &[Poly], branch: Branch) -> (Vec<Branch>, Vec<Branch>) {
    let (space, mut holes, mut settled) = (&system.space, branch.holes, Vec::new());
    let Some(mut equations) = without(&Ideal::new(space.parameters, &branch.equations), &holes) else {
        return (settled, Vec::new());
    };
    let basis = Problem::from_basis(ring, equations.basis()).and(generators).solve();
    let mut fibre = Fibre::over(&equations, &basis);
    if fibre.is_empty() {
        let beyond = fibre.leading_coefficients().concat();
        let conditions: Vec<Poly> =
            basis.iter().take_while(|e| e.lies_in(space.parameters)).map(|e| e.to_ring(space.parameters)).collect();
        let is_outside = |poly: &Poly| without(&equations.saturate(poly), &holes).is_some();
        if beyond.iter().any(is_outside) {
            let (one, mut holes) = (vec![Poly::one(space.ring)], holes.clone());
            holes.extend((!beyond[0].is_constant()).then_some(beyond));
            settled.push(Branch { lpp: one.clone(), basis: one, ..Branch::open(equations.basis().to_vec(), holes) });
        }
        equations = Ideal::new(space.parameters, &conditions);
        if equations.is_unit() {
            return (settled, Vec::new());
        }
        fibre = Fibre::over(&equations, &basis);
    }
    let mut factors: Vec<Poly> =
        fibre.leading_coefficients().iter().flat_map(|leads| distinct_factors(&leads[0])).collect();
    factors.sort();
    factors.dedup();
    let mut rest = Vec::new();
    for factor in factors {
        if !holes.iter().any(|hole| hole[..] == *std::slice::from_ref(&factor)) {
            rest.push(Branch::open([equations.basis(), std::slice::from_ref(&factor)].concat(), holes.clone()));
            holes.push(vec![factor]);
        }
    }
    if let Some(equations) = without(&equations, &holes) {
        let fibre = fibre.project(space.ring, &ring.complement(&space.ring.vars));
        settled.push(Branch {
            lpp: fibre.lpp(),
            basis: fibre.reduced_basis(&equations).0,
            equations: equations.basis().to_vec(),
            holes,
        });
    }
    (settled, rest)
}
