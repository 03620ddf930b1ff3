//! Minimal primes over Q.
//!
//! Cheap steps come first: splitting by factors and solving for unknowns that occur linearly.
//! What is left goes to [`generic`](super::generic), and each component found is then removed
//! by saturation, so that no embedded or spurious piece of its size is ever decomposed.

use std::collections::HashSet;
use std::sync::{PoisonError, RwLock};

use indexmap::IndexSet;

use super::flat::has_prime_fibre;
use super::generic::components_over;
use super::operations::Ideal;
use super::prime::Prime;
use super::projection::simplest_projection;
use super::slicing::{has_zero_outside, slices_lie_within};
use crate::algebra::factor::{distinct_factors, gcd_all};
use crate::algebra::poly::{Poly, Var};
use crate::control::{is_exact, race, with_budget};

/// Work on saturations, before a random slice decides instead.
const SATURATION_WORK: u64 = 100_000;
/// Work on finding a single zero instead.
const WITNESS_WORK: u64 = 3_000_000;
/// Work over Q(U), before other ways are tried; and the work on choosing another U.
const GENERIC_WORK: u64 = 1_000_000;
const PROJECTION_WORK: u64 = 30_000_000;

/// An ideal in a grevlex ring, of whose components only those of dimension `floor` or more matter.
#[derive(Clone)]
pub struct Locus {
    ideal: Ideal,
    floor: usize,
}

impl From<Ideal> for Locus {
    fn from(ideal: Ideal) -> Locus {
        Locus { ideal, floor: 0 }
    }
}

impl Locus {
    /// The zeros of `equations` on V(`prime`), as a union. By Krull's theorem each equation
    /// lowers the dimension by at most one.
    pub fn cut(prime: &Prime, equations: &[Poly]) -> Vec<Locus> {
        Locus::cuts(prime, &[equations.to_vec()])
    }

    /// The union of the cuts by each of `systems`.
    pub fn cuts(prime: &Prime, systems: &[Vec<Poly>]) -> Vec<Locus> {
        let mut factors: Vec<Poly> = Vec::new();
        let mut joint: Vec<Vec<Poly>> = Vec::new();
        for system in systems {
            let mut system: Vec<Poly> = system.iter().filter(|equation| !equation.is_zero()).cloned().collect();
            if !system.is_empty() {
                // The common factor is a hypersurface, and the rest is smaller without it.
                let common =
                    if system.len() == 1 { system[0].clone().primitive() } else { gcd_all(prime.ring(), &system) };
                system.iter_mut().for_each(|equation| *equation = equation.over(&common));
                let new = factors.iter().fold(common, |rest, known| {
                    std::iter::successors(Some(rest), |rest| rest.exact_div(known))
                        .last()
                        .expect("the sequence has a start")
                });
                factors.extend(distinct_factors(&new));
            }
            joint.extend((!system.iter().any(Poly::is_constant)).then_some(system));
        }
        joint.extend(factors.into_iter().map(|factor| vec![factor]));
        let locus =
            |system: &Vec<Poly>| Locus { ideal: prime.plus(system), floor: prime.dim().saturating_sub(system.len()) };
        joint.iter().map(locus).collect()
    }

    /// The intersection of two varieties, as a union.
    pub fn meet(a: &Prime, b: &Prime) -> Vec<Locus> {
        let (small, large) = if a.dim() <= b.dim() { (a, b) } else { (b, a) };
        if small.lies_on(large) {
            return vec![Locus { ideal: small.ideal().clone(), floor: small.dim() }];
        }
        Locus::cut(small, large.basis())
    }

    /// Whether `equations` have no common zero on V(`prime`) outside `holes`, which are smaller.
    pub fn is_empty_outside(prime: &Prime, equations: &[Poly], holes: &[Prime]) -> bool {
        // Zeros that pass through a small hole go on beyond it, by Krull's theorem.
        let is_small = |hole: &Prime| hole.dim() + equations.len() < prime.dim();
        let is_outermost = |hole: &Prime| !holes.iter().any(|other| other != hole && hole.lies_on(other));
        if holes.iter().any(|hole| is_small(hole) && hole.contains_all(equations) && is_outermost(hole)) {
            return false;
        }
        if prime.contains_all(equations) {
            return false;
        }
        // One equation cuts out whole hypersurfaces of V(prime), which must be holes themselves.
        let may_hold_one = |hole: &&Prime| !is_small(hole) && (equations.len() > 1 || hole.contains_all(equations));
        let large: Vec<Prime> = holes.iter().filter(may_hold_one).cloned().collect();
        let floor = prime.dim().saturating_sub(equations.len());
        let surely = || match equations {
            [_] => lies_within(&prime.plus(equations), floor, &large),
            _ => Locus::cut(prime, equations).iter().all(|locus| lies_within(&locus.ideal, locus.floor, &large)),
        };
        let sliced = || slices_lie_within(prime.ring(), &[prime.basis(), equations].concat(), floor, &large);
        if floor == 0 || is_exact() {
            return surely();
        }
        with_budget(SATURATION_WORK, surely).unwrap_or_else(|| match equations {
            _ if with_budget(WITNESS_WORK, || has_zero_outside(prime, equations, &large)) == Some(true) => false,
            [_] => sliced(),
            _ => race(2, 16 * SATURATION_WORK, |strategy| if strategy == 0 { surely() } else { sliced() }),
        })
    }
}

fn lies_within(ideal: &Ideal, floor: usize, holes: &[Prime]) -> bool {
    let Some(dimension) = ideal.dimension().filter(|&dimension| dimension >= floor) else {
        return true;
    };
    if holes.iter().any(|hole| hole.dim() >= dimension && ideal.includes(hole)) {
        return true;
    }
    // A largest component must equal a hole, or lie on a larger one.
    let component = holes.iter().position(|hole| hole.dim() == dimension && hole.includes(ideal));
    let Some(index) = component.or_else(|| holes.iter().position(|hole| hole.dim() > dimension)) else {
        return false;
    };
    let others = [&holes[..index], &holes[index + 1..]].concat();
    away_from(ideal, &holes[index]).all(|part| lies_within(&part, floor, &others))
}

/// Ideals whose varieties lie in V(`ideal`), cover all of it outside V(`prime`), and have no
/// component on V(`prime`).
fn away_from<'a>(ideal: &Ideal, prime: &'a Prime) -> impl Iterator<Item = Ideal> + 'a {
    let mut rest = ideal.clone();
    let mut used: Option<&Poly> = None;
    prime.basis().iter().filter_map(move |generator| {
        if let Some(used) = used.take() {
            rest = rest.plus([used]);
        }
        if rest.contains(generator) {
            return None;
        }
        used = Some(generator);
        Some(rest.saturate(generator))
    })
}

/// The factors of some basis element that is not irreducible.
fn proper_factors(ideal: &Ideal) -> Option<Vec<Poly>> {
    let mut elements: Vec<&Poly> =
        ideal.basis().iter().filter(|element| ideal.ring.degree(element.lead()) > 1).collect();
    elements.sort_by_key(|element| element.len());
    elements.into_iter().find_map(|element| Some(distinct_factors(element)).filter(|factors| factors[0] != *element))
}

/// Decomposes ideals of one ring, and remembers the primes that it has proved.
#[derive(Default)]
pub struct Decomposer {
    proved: RwLock<IndexSet<Prime>>,
}

enum Step {
    Components(Vec<Prime>),
    /// Some largest components; there may be others.
    Largest(Vec<Prime>),
    Union(Vec<Ideal>),
}

impl Ideal {
    /// In ascending order, in the grevlex ring of the same unknowns.
    pub fn minimal_primes(&self) -> Vec<Prime> {
        Decomposer::default().components(vec![self.to_ring(self.ring.graded()).into()])
    }

    pub fn radical(&self) -> Ideal {
        let primes = self.minimal_primes();
        Ideal::intersect_all(self.ring.graded(), primes.iter().map(Prime::ideal)).to_ring(self.ring)
    }
}

impl Decomposer {
    /// The irreducible components of the union, in ascending order.
    pub fn components(&self, loci: Vec<Locus>) -> Vec<Prime> {
        let mut found: Vec<Prime> = Vec::new();
        let mut queue: Vec<(Vec<Var>, Locus)> = Vec::new();
        let mut seen: HashSet<(Ideal, usize)> = HashSet::new();
        let mut incoming = loci;
        loop {
            for locus in incoming.drain(..) {
                if let Some(free) = locus.ideal.independent_set().filter(|free| free.len() >= locus.floor)
                    && seen.insert((locus.ideal.clone(), locus.floor))
                {
                    queue.push((free, locus));
                }
            }
            // Large and simple varieties first: they make others redundant.
            let priority = |(free, locus): &(Vec<Var>, Locus)| {
                (free.len(), usize::MAX - locus.ideal.basis().iter().map(Poly::len).sum::<usize>())
            };
            let Some(next) = (0..queue.len()).max_by_key(|&index| priority(&queue[index])) else {
                return Prime::outermost(found);
            };
            let (free, Locus { ideal, floor }) = queue.swap_remove(next);
            if found.iter().any(|prime| prime.dim() >= free.len() && ideal.includes(prime)) {
                continue;
            }
            let (primes, parts) = match self.step(&ideal, &free, floor) {
                Step::Components(primes) => (primes, Vec::new()),
                Step::Largest(primes) => {
                    let parts = away_from(&ideal, &primes[0]).collect();
                    (primes, parts)
                }
                Step::Union(parts) => (Vec::new(), parts),
            };
            incoming.extend(parts.into_iter().map(|ideal| Locus { ideal, floor }));
            self.proved.write().unwrap_or_else(PoisonError::into_inner).extend(primes.iter().cloned());
            found.extend(primes);
        }
    }

    /// The same, but finite components may be left out if `is_wanted` refuses the minimal polynomial of a coordinate.
    pub fn wanted_components(&self, loci: Vec<Locus>, is_wanted: &impl Fn(&Poly) -> bool) -> Vec<Prime> {
        let (finite, larger): (Vec<Locus>, _) = loci.into_iter().partition(|locus| locus.ideal.dimension() == Some(0));
        let mut found = self.components(larger);
        for Locus { ideal, .. } in finite.into_iter().filter(|locus| locus.floor == 0) {
            if !found.iter().any(|prime| ideal.includes(prime)) {
                found.extend(self.wanted_points(ideal.clone(), &ideal.ring.vars, is_wanted));
            }
        }
        Prime::outermost(found)
    }

    /// Splits by each of `vars` in turn, which also makes the ideal radical (Seidenberg 1974).
    fn wanted_points(&self, ideal: Ideal, vars: &[Var], is_wanted: &impl Fn(&Poly) -> bool) -> Vec<Prime> {
        let Some((&var, others)) = vars.split_last() else { return self.components(vec![ideal.into()]) };
        let minimal = ideal.minimal_polynomial(var).primitive();
        let size = super::monomial::standard_count(&ideal.ring.vars, &ideal.basis().iter().collect::<Vec<_>>());
        let is_separating = size == Some(i64::from(minimal.degree()).into());
        let part = |factor: Poly| {
            let part = if factor == minimal { ideal.clone() } else { ideal.plus([&factor]) };
            if is_separating { vec![Prime::proved(part)] } else { self.wanted_points(part, others, is_wanted) }
        };
        distinct_factors(&minimal).into_iter().filter(is_wanted).flat_map(part).collect()
    }

    fn step(&self, ideal: &Ideal, free: &[Var], floor: usize) -> Step {
        let is_solved = |element: &&Poly| ideal.ring.degree(element.lead()) == 1;
        let nonlinear = ideal.basis().len() - ideal.basis().iter().filter(is_solved).count();
        let whole = || Step::Components(vec![Prime::proved(ideal.clone())]);
        if nonlinear == 0 {
            return whole();
        }
        let proved = self.proved.read().unwrap_or_else(PoisonError::into_inner);
        let peers: Vec<Prime> = proved.iter().filter(|prime| prime.dim() == free.len()).cloned().collect();
        drop(proved);
        if peers.iter().any(|prime| prime.ideal() == ideal) {
            return whole();
        }
        if let Some(factors) = proper_factors(ideal) {
            return Step::Union(factors.iter().map(|factor| ideal.plus([factor])).collect());
        }
        if nonlinear == 1 {
            return whole();
        }
        if let Some(prime) = peers.into_iter().find(|prime| prime.includes(ideal)) {
            return Step::Largest(vec![prime]);
        }
        if let Some(primes) = solve_linear(ideal, floor) {
            return Step::Components(primes);
        }
        if let Some(primes) = with_budget(GENERIC_WORK, || components_over(ideal, free)) {
            return Step::Largest(primes);
        }
        if has_prime_fibre(ideal, free) {
            return whole();
        }
        let simpler = with_budget(PROJECTION_WORK, || simplest_projection(ideal, free));
        let primes = simpler.map(|set| components_over(ideal, &set)).filter(|primes| !primes.is_empty());
        Step::Largest(primes.unwrap_or_else(|| components_over(ideal, free)))
    }
}

/// If an element is c·v + g with v not in g, the variety is a graph over one without v.
fn solve_linear(ideal: &Ideal, floor: usize) -> Option<Vec<Prime>> {
    let solvable = |element: &Poly| {
        let alone = |&var: &Var| element.degree_of(var) == 1 && element.lead_of(var).is_constant();
        element.vars().into_iter().find(alone)
    };
    let nonlinear = ideal.basis().iter().filter(|element| ideal.ring.degree(element.lead()) > 1);
    let (element, var) = nonlinear
        .filter_map(|element| Some((element, solvable(element)?)))
        .min_by_key(|(e, _)| (e.degree(), e.len()))?;
    let parts = element.coefficients_of(var);
    let images: Vec<Poly> = ideal.basis().iter().map(|other| other.substitute(var, &-&parts[0], &parts[1])).collect();
    let base = Ideal::new(ideal.ring.without(&[var]), &images);
    let lift = |prime: Prime| {
        Prime::proved(if *prime.ideal() == base { ideal.clone() } else { prime.to_ring(ideal.ring).plus([element]) })
    };
    Some(Decomposer::default().components(vec![Locus { ideal: base.clone(), floor }]).into_iter().map(lift).collect())
}
