//! A rational point in every connected piece of real space outside some hypersurfaces.
//!
//! This is the open part of a cylindrical decomposition. For open cells, projecting the leading
//! coefficients, discriminants and resultants is enough (Strzeboński 2000).

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::roots::{RealRoot, real_roots};
use crate::control::random::Stream;
use crate::control::tick;
use crate::factor::distinct_factors;
use crate::poly::{Poly, Var};

type Visit<'a> = &'a mut dyn FnMut(&[(Var, BigRational)]) -> bool;

/// Calls `visit` with values for the unknowns that occur in `walls`, at least once in each piece,
/// until it returns false. The values avoid simple coincidences. Returns whether all were visited.
pub fn cell_points(walls: &[Poly], seed: u64, visit: Visit) -> bool {
    let mut rest: BTreeSet<Poly> = walls.iter().flat_map(distinct_factors).collect();
    let mut levels = Vec::new();
    while let Some(var) = cheapest(&rest) {
        let (own, mut lower): (BTreeSet<Poly>, _) = rest.into_iter().partition(|poly| poly.degree_of(var) > 0);
        for (index, poly) in own.iter().enumerate() {
            let resultants = own
                .iter()
                .take(index)
                .chain([&poly.derivative(var)])
                .map(|other| poly.resultant(other, var))
                .collect::<Vec<_>>();
            lower.extend(resultants.iter().chain([&poly.lead_of(var)]).flat_map(distinct_factors));
        }
        levels.push((var, own));
        rest = lower;
    }
    lift(&levels, &mut Vec::new(), &mut Stream(seed), visit)
}

/// The unknown to project away first, by Brown's rule: low degree, in few and small polynomials.
fn cheapest(polys: &BTreeSet<Poly>) -> Option<Var> {
    let cost = |&var: &Var| {
        let own = || polys.iter().filter(|poly| poly.degree_of(var) > 0);
        (own().map(|poly| poly.degree_of(var)).max(), own().count(), own().map(Poly::len).sum::<usize>())
    };
    polys.iter().flat_map(Poly::vars).collect::<BTreeSet<Var>>().into_iter().min_by_key(cost)
}

fn lift(
    levels: &[(Var, BTreeSet<Poly>)],
    point: &mut Vec<(Var, BigRational)>,
    stream: &mut Stream,
    visit: Visit,
) -> bool {
    let Some(((var, polys), above)) = levels.split_last() else { return visit(point) };
    tick(1000);
    // The projection makes these squarefree and coprime.
    let polys: Vec<Poly> = polys.iter().map(|poly| poly.specialize(point).primitive()).collect();
    let apart = |bits: usize| {
        let mut roots: Vec<RealRoot> = polys.iter().flat_map(|poly| real_roots(poly, bits)).collect();
        roots.sort_by(|a, b| a.low.cmp(&b.low));
        let has_room =
            |pair: &[RealRoot]| pair.iter().all(|root| &root.high - &root.low < &pair[1].low - &pair[0].high);
        roots.windows(2).all(has_room).then_some(roots)
    };
    let roots = std::iter::successors(Some(4), |bits| Some(2 * bits)).find_map(apart).unwrap_or_default();
    let margin = |end: &BigRational| end.abs() + BigRational::from_integer(2.into());
    let first = roots.first().map_or(-BigRational::one(), |root| &root.low - margin(&root.low));
    let last = roots.last().map_or(BigRational::one(), |root| &root.high + margin(&root.high));
    let ends: Vec<&BigRational> =
        [&first].into_iter().chain(roots.iter().flat_map(|root| [&root.low, &root.high])).chain([&last]).collect();
    ends.chunks(2).all(|gap| {
        point.push((*var, inside(gap[0], gap[1], stream)));
        let goes_on = lift(above, point, stream, visit);
        point.pop();
        goes_on
    })
}

/// A dyadic number in the middle third of an interval, with a dozen arbitrary bits.
fn inside(low: &BigRational, high: &BigRational, stream: &mut Stream) -> BigRational {
    let third = (high - low) / BigRational::from_integer(3.into());
    let share = BigRational::new((stream.word() % (1 << 20)).into(), (1 << 20).into());
    let bits = (third.denom().bits() + 14).saturating_sub(third.numer().bits());
    let scale = BigRational::from_integer(num_bigint::BigInt::one() << bits);
    let value = ((low + &third + third * share) * &scale).round() / scale;
    if value.is_zero() { inside(low, high, stream) } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Ring;
    use crate::poly::testing::parse;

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
    }
}
