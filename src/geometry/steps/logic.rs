//! The opposite of a statement, and one of several.

use super::canvas::Canvas;
use super::object::Claim;
use crate::algebra::poly::Number;

/// 1 if it holds, and otherwise 0.
fn holds<C: Canvas>(canvas: &mut C, claim: &Claim<C::N>) -> C::N {
    canvas.conditions(claim).iter().fold(C::N::integer(1), |all, value| all.times(&canvas.indicator(value)))
}

/// The same number as a sum. An exclusion of that form may be zero in special figures of a family where it is not.
fn with_loophole<N: Number>(value: &N) -> N {
    N::integer(1).minus(&N::integer(1).minus(value))
}

/// That a claim fails, whether or not it is marked as denied.
pub fn opposite<C: Canvas>(canvas: &mut C, claim: Claim<C::N>) -> Claim<C::N> {
    let is_plain = claim.counts.is_empty() && claim.exclusions.is_empty();
    let exclusion = match (&claim.equations[..], &claim.positive[..], &claim.not_negative[..]) {
        ([], [value], []) if is_plain => return Claim::not_negative(vec![value.negated()]),
        ([], [], [value]) if is_plain => return Claim::positive(vec![value.negated()]),
        (_, [], []) if is_plain => holds(canvas, &claim),
        _ => with_loophole(&holds(canvas, &claim)),
    };
    Claim { exclusions: vec![exclusion], ..Claim::zero(Vec::new()) }
}

/// That one of the claims holds.
pub fn either<C: Canvas>(canvas: &mut C, claims: Vec<Claim<C::N>>) -> Claim<C::N> {
    let one = C::N::integer(1);
    // One list of equations vanishes just if all products of one from each list do.
    let products = |all: Vec<C::N>, claim: &Claim<C::N>| {
        all.iter().flat_map(|a| claim.equations.iter().map(|b| a.times(b))).collect()
    };
    let mut joint = Claim::zero(claims.iter().fold(vec![one.clone()], products));
    let mut none_holds =
        |all: &[Claim<C::N>]| all.iter().fold(one.clone(), |none, own| none.times(&one.minus(&holds(canvas, own))));
    if claims.iter().any(|own| !(own.counts.is_empty() && own.positive.is_empty() && own.not_negative.is_empty())) {
        let weakened = |own: &Claim<C::N>| Claim {
            not_negative: [&own.not_negative[..], &own.positive].concat(),
            counts: own.counts.clone(),
            ..Claim::zero(own.equations.clone())
        };
        joint.not_negative.push(none_holds(&Vec::from_iter(claims.iter().map(weakened))).negated());
    }
    if claims.iter().any(|own| !own.exclusions.is_empty() || !own.positive.is_empty()) {
        joint.exclusions.push(with_loophole(&none_holds(&claims)));
    }
    joint
}
