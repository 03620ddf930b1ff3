//! A rational point in every connected piece of real space outside some hypersurfaces.
//!
//! This is the open part of a cylindrical decomposition. For open cells, projecting the leading
//! coefficients, discriminants and resultants is enough (Strzeboński 2000).

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::number::precisions;
use super::roots::{RealRoot, real_roots};
use crate::algebra::factor::{distinct_factors, gcd_all};
use crate::algebra::poly::{Poly, Var};
use crate::control::random::Stream;
use crate::control::tick;

type Visit<'a> = &'a mut dyn FnMut(&[(Var, BigRational)]) -> bool;

type Located<'a> = &'a mut dyn FnMut(&[(Var, BigRational)], &[usize]) -> bool;

/// Projects walls, and remembers what it has computed.
#[derive(Default)]
pub struct Projector {
    projections: RefCell<HashMap<(Poly, Poly, Var), Vec<Poly>>>,
    hypersurfaces: RefCell<HashMap<Vec<Poly>, Vec<Poly>>>,
}

/// For each unknown, the walls in it and the later ones. The first is projected away first.
#[derive(Default)]
pub struct Cylinders(Vec<(Var, BTreeSet<Poly>)>);

/// A polynomial that is even in `var`, as one in its square.
fn halved(poly: &Poly, var: Var) -> Option<Poly> {
    let ring = poly.ring();
    let is_even = poly.monomials().all(|monomial| ring.exponent(monomial, var).is_multiple_of(2));
    is_even.then(|| poly.map_exponents(ring, |monomial, own| ring.exponent(monomial, own) >> u32::from(own == var)))
}

impl Projector {
    fn factors(&self, first: &Poly, second: &Poly, var: Var) -> Vec<Poly> {
        let key = (first.clone(), second.clone(), var);
        let known = self.projections.borrow().get(&key).cloned();
        let factors = known.unwrap_or_else(|| match (first == second, halved(first, var), halved(second, var)) {
            (is_one, Some(first), Some(second)) => {
                let at_zero = is_one.then(|| distinct_factors(&first.coefficients_of(var)[0]));
                [self.factors(&first, &second, var), at_zero.unwrap_or_default()].concat()
            }
            (true, ..) => [first.resultant(&first.derivative(var), var), first.lead_of(var)]
                .iter()
                .flat_map(distinct_factors)
                .collect(),
            (false, ..) => distinct_factors(&first.resultant(second, var)),
        });
        self.projections.borrow_mut().insert(key, factors.clone());
        factors
    }

    /// The irreducible hypersurfaces on which all of some polynomials vanish.
    pub fn hypersurfaces(&self, ideal: &[Poly]) -> Vec<Poly> {
        let Some(first) = ideal.first() else { return Vec::new() };
        let known = self.hypersurfaces.borrow().get(ideal).cloned();
        let walls = known.unwrap_or_else(|| distinct_factors(&gcd_all(first.ring(), ideal)));
        self.hypersurfaces.borrow_mut().insert(ideal.to_vec(), walls.clone());
        walls
    }

    /// Projects irreducible walls along the unknowns that `is_projected` takes, and gives what is left too.
    /// The order is that of `coarse`, so that with more walls than it has, each cell lies in one of its cells.
    pub fn project(
        &self,
        mut rest: BTreeSet<Poly>,
        coarse: &Cylinders,
        is_projected: impl Fn(Var) -> bool,
    ) -> (Cylinders, BTreeSet<Poly>) {
        let mut levels = Vec::new();
        let mut order = coarse.0.iter().map(|(var, _)| *var);
        let is_new = |var: Var| is_projected(var) && coarse.0.iter().all(|(own, _)| *own != var);
        // An unknown needs a value even if no wall is left for it.
        let mut waiting: BTreeSet<Var> = rest.iter().flat_map(Poly::vars).filter(|&var| is_new(var)).collect();
        while let Some(var) = cheapest(&rest, &is_new).or(waiting.first().copied()).or_else(|| order.next()) {
            waiting.remove(&var);
            let (own, mut lower): (BTreeSet<Poly>, _) = rest.into_iter().partition(|poly| poly.degree_of(var) > 0);
            for (index, poly) in own.iter().enumerate() {
                lower.extend(own.iter().take(index + 1).flat_map(|other| self.factors(poly, other, var)));
            }
            levels.push((var, own));
            rest = lower;
        }
        (Cylinders(levels), rest)
    }
}

impl Cylinders {
    /// Each wall, with its main unknown.
    pub fn walls(&self) -> impl Iterator<Item = (Var, &Poly)> {
        self.0.iter().flat_map(|(var, polys)| polys.iter().map(|poly| (*var, poly)))
    }

    /// Calls `visit` with `start` and values for the unknowns of the walls, at least once in each piece,
    /// until it returns false. The values avoid simple coincidences. Returns whether all were visited.
    pub fn visit(&self, start: &[(Var, BigRational)], stream: &mut Stream, visit: Visit) -> bool {
        let (coarse, visit): (_, Located) = (&Cylinders::default(), &mut |values, _| visit(values));
        Lifting { coarse, point: start.to_vec(), cell: Vec::new(), stream, grain: 14, visit }.lift(&self.0)
    }

    /// The same, and tells in which cell of `coarse` the values are. This must have been projected in its order.
    /// The values are short, and less so in each further attempt.
    pub fn visit_within(&self, coarse: &Cylinders, attempt: u64, visit: Located) -> bool {
        Lifting {
            coarse,
            point: Vec::new(),
            cell: Vec::new(),
            stream: &mut Stream(attempt),
            grain: 3 + 2 * attempt,
            visit,
        }
        .lift(&self.0)
    }
}

/// See [`Cylinders::visit`].
pub fn cell_points(walls: &[Poly], seed: u64, visit: Visit) -> bool {
    let (cylinders, _) =
        Projector::default()
            .project(walls.iter().flat_map(distinct_factors).collect(), &Cylinders::default(), |_| true);
    cylinders.visit(&[], &mut Stream(seed), visit)
}

/// The unknown to project away first, by Brown's rule: low degree, in few and small polynomials.
fn cheapest(polys: &BTreeSet<Poly>, is_projected: &impl Fn(Var) -> bool) -> Option<Var> {
    let cost = |&var: &Var| {
        let own = || polys.iter().filter(|poly| poly.degree_of(var) > 0);
        (own().map(|poly| poly.degree_of(var)).max(), own().count(), own().map(Poly::len).sum::<usize>())
    };
    polys
        .iter()
        .flat_map(Poly::vars)
        .collect::<BTreeSet<Var>>()
        .into_iter()
        .filter(|&var| is_projected(var))
        .min_by_key(cost)
}

struct Lifting<'a> {
    coarse: &'a Cylinders,
    point: Vec<(Var, BigRational)>,
    /// For each level of `coarse` so far, how many roots of its walls lie below the point.
    cell: Vec<usize>,
    stream: &'a mut Stream,
    /// How many bits of a value are arbitrary.
    grain: u64,
    visit: Located<'a>,
}

/// The roots of squarefree and coprime polynomials, well apart and ascending, each with the place of its own.
fn roots_apart(polys: &[Poly]) -> Vec<(usize, RealRoot)> {
    let mut roots: Vec<(usize, RealRoot)> = Vec::new();
    let mut crowded: BTreeSet<usize> = (0..polys.len()).collect();
    for bits in precisions(4) {
        roots.retain(|(place, _)| !crowded.contains(place));
        roots.extend(
            crowded
                .iter()
                .flat_map(|&place| real_roots(&polys[place], bits).into_iter().map(move |root| (place, root))),
        );
        roots.sort_by(|a, b| a.1.low.cmp(&b.1.low));
        let too_wide = |pair: &[(usize, RealRoot)]| {
            let gap = &pair[1].1.low - &pair[0].1.high;
            pair.iter().filter(|(_, root)| &root.high - &root.low >= gap).map(|(place, _)| *place).collect::<Vec<_>>()
        };
        crowded = roots.windows(2).flat_map(too_wide).collect();
        if crowded.is_empty() {
            break;
        }
    }
    roots
}

/// An interval below each root, and one above the last, with no root in it.
fn gaps(roots: &[(usize, RealRoot)]) -> Vec<[BigRational; 2]> {
    let margin = |end: &BigRational| end.abs() + BigRational::from_integer(2.into());
    let first = roots.first().map_or(-BigRational::one(), |(_, root)| &root.low - margin(&root.low));
    let last = roots.last().map_or(BigRational::one(), |(_, root)| &root.high + margin(&root.high));
    let ends: Vec<&BigRational> =
        [&first].into_iter().chain(roots.iter().flat_map(|(_, root)| [&root.low, &root.high])).chain([&last]).collect();
    ends.chunks(2).map(|gap| [gap[0].clone(), gap[1].clone()]).collect()
}

/// A value on each side of each real root of `own`, with no root of any of these between. All are squarefree and coprime.
pub fn values_beside(own: Poly, others: BTreeSet<Poly>) -> Vec<[BigRational; 2]> {
    let roots = roots_apart(&[own].into_iter().chain(others).collect::<Vec<_>>());
    let values: Vec<BigRational> =
        gaps(&roots).iter().map(|[low, high]| inside(low, high, 3, &mut Stream(1))).collect();
    roots
        .iter()
        .zip(values.windows(2))
        .filter(|((place, _), _)| *place == 0)
        .map(|(_, pair)| [pair[0].clone(), pair[1].clone()])
        .collect()
}

impl Lifting<'_> {
    fn lift(&mut self, levels: &[(Var, BTreeSet<Poly>)]) -> bool {
        let Some(((var, walls), above)) = levels.split_last() else { return (self.visit)(&self.point, &self.cell) };
        tick(1000);
        // The projection makes these squarefree and coprime.
        let roots = roots_apart(&walls.iter().map(|poly| poly.specialize(&self.point).primitive()).collect::<Vec<_>>());
        let coarse = self
            .coarse
            .0
            .iter()
            .find(|(own, _)| own == var)
            .map(|(_, own)| walls.iter().map(|wall| own.contains(wall)).collect::<Vec<bool>>());
        let depth = self.cell.len();
        gaps(&roots).iter().enumerate().all(|(below, gap)| {
            self.point.push((*var, inside(&gap[0], &gap[1], self.grain, self.stream)));
            self.cell.extend(
                coarse.iter().map(|is_coarse| roots[..below].iter().filter(|(place, _)| is_coarse[*place]).count()),
            );
            let goes_on = self.lift(above);
            self.point.pop();
            self.cell.truncate(depth);
            goes_on
        })
    }
}

/// A dyadic number in the middle third of an interval, other than 0.
fn inside(low: &BigRational, high: &BigRational, grain: u64, stream: &mut Stream) -> BigRational {
    let third = (high - low) / BigRational::from_integer(3.into());
    let share = BigRational::new((stream.word() % (1 << 20)).into(), (1 << 20).into());
    let bits = (third.denom().bits() + grain).saturating_sub(third.numer().bits());
    let scale = BigRational::from_integer(num_bigint::BigInt::one() << bits);
    let value = ((low + &third + third * share) * &scale).round() / scale;
    if value.is_zero() { inside(low, high, grain + 1, stream) } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::Ring;
    use crate::algebra::poly::testing::parse;

    fn sign_patterns(text: &str) -> usize {
        let (walls, mut patterns) = (parse(Ring::grevlex(0..3), text), BTreeSet::new());
        cell_points(&walls, 5, &mut |point| {
            patterns.insert(
                walls.iter().map(|wall| wall.specialize(point).lead_coefficient().is_negative()).collect::<Vec<_>>(),
            );
            true
        });
        patterns.len()
    }

    #[test]
    fn every_pattern_of_signs_is_met() {
        assert_eq!(sign_patterns("a, b, a + b - 1"), 7);
        assert_eq!(sign_patterns("a^2 + b^2 + c^2 - 1, a + b + c - 2"), 3);
        assert_eq!(sign_patterns("10^20*((a - 3)^2 + (b - c)^2 + c^2) - 1"), 2);
        assert_eq!(sign_patterns("a^2 + b^2, 1"), 1);
        assert_eq!(sign_patterns("8*a + 8*b + 9"), 2);
        assert_eq!(sign_patterns("a + b*c + 5, a + b*c + 6"), 3);
    }
}
