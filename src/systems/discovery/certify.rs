//! Finding certificates: the least power and the fewest `nonnull` factors that put the thesis in
//! the ideal, and then its cofactors.

use super::certificate::Certificate;
use super::effort::Effort;
use super::generic::Instance;
use super::proof::{Finding, prove};
use super::statement::{Statement, Verdict};
use super::subsidiary::{exceptions, simplest_condition};
use crate::algebra::groebner::TrackedBasis;
use crate::algebra::ideal::Decomposer;
use crate::algebra::poly::{Fraction, Order, Poly, Ring};
use crate::control::stop;

/// One certificate for each thesis, or `None` if the statement is neither true nor generally true
/// from its hypotheses, `null` and the single polynomials in `nonnull`.
pub fn certify(statement: &Statement, wanted: &[Verdict]) -> Option<Vec<Certificate>> {
    let mut statement = statement.clone();
    statement.nonnull.retain(|entry| entry.len() == 1 && !entry[0].is_zero());
    let components = statement.admitted_components(&Decomposer::default());
    // Where no one set of parameters is independent on all components, the condition goes in by hand.
    let free = statement.free_parameters(&components);
    let effort = Effort::new(false, None);
    let proof = prove(&statement, &effort);
    if let Some(reason) = effort.stopped() {
        stop(reason);
    }
    let strict = |verdict: Verdict| matches!(verdict, Verdict::True | Verdict::Contradictory);
    let is_enough = |(found, &wanted): (&Finding, &Verdict)| {
        strict(found.verdict) || found.verdict == Verdict::GenerallyTrue && !strict(wanted)
    };
    if !proof.theses.iter().zip(wanted).all(is_enough) {
        return None;
    }
    let mut bases: [Option<TrackedBasis>; 2] = [None, None];
    let certificate = |(index, found): (usize, &Finding)| {
        let over_field = !strict(found.verdict) && free.is_some();
        let scalars = Ring::grevlex(free.iter().flatten().copied().filter(|_| over_field));
        let ring = scalars.below(Order::Grevlex, &statement.space.flat_ring().complement(&scalars.vars));
        let basis = bases[usize::from(over_field)]
            .get_or_insert_with(|| TrackedBasis::new(ring, scalars, &statement.assumed()));
        let mut factors = ring.import(&statement.nonnull.concat());
        if !strict(found.verdict) && !over_field {
            let failures = exceptions(&statement, &Instance::whole(&statement, &[]), index);
            factors.extend(ring.import(&simplest_condition(&[failures], &components)));
        }
        certificate(&statement, basis, &statement.thesis[index].to_ring(ring), factors)
    };
    proof.theses.iter().enumerate().map(certificate).collect()
}

/// The product of `thesis` and `factors` must lie in the radical.
fn certificate(
    statement: &Statement,
    basis: &TrackedBasis,
    thesis: &Fraction,
    mut factors: Vec<Poly>,
) -> Option<Certificate> {
    let ring = thesis.numerator.ring();
    factors.insert(0, thesis.numerator.clone());
    let vanishes = |powers: &[u32]| {
        let mut repeated =
            factors.iter().zip(powers).flat_map(|(factor, &power)| std::iter::repeat_n(factor, power as usize));
        repeated
            .try_fold(Poly::one(ring), |product, factor| {
                Some(basis.divide(&(&product * factor)).remainder.primitive()).filter(|r| !r.is_zero())
            })
            .is_none()
    };
    let mut powers = (0..).map(|doublings| vec![1 << doublings; factors.len()]).find(|powers| vanishes(powers))?;
    for index in (0..powers.len()).rev() {
        let least = u32::from(index == 0)..powers[index];
        let enough = |&power: &u32| vanishes(&[&powers[..index], &[power], &powers[index + 1..]].concat());
        powers[index] = least.into_iter().find(enough).unwrap_or(powers[index]);
    }
    let extra = factors
        .iter()
        .zip(&powers)
        .skip(1)
        .fold(Poly::one(ring), |product, (factor, &power)| &product * &factor.pow(power));
    let combination = basis.express(&(&extra * &thesis.numerator.pow(powers[0])))?;
    // Only integers separate the numerators from the polynomials as they were written.
    let divisor = &combination.multiplier.content() * &thesis.denominator.pow(powers[0]);
    let scale = |(cofactor, given): (Poly, &Fraction)| {
        Fraction::new(cofactor.scale(&given.denominator), divisor.clone()).to_ring(statement.space.ring)
    };
    let cofactors =
        combination.cofactors.into_iter().zip(statement.hypotheses.iter().chain(&statement.null)).map(scale).collect();
    let multiplier = (&combination.multiplier.primitive() * &extra).to_ring(statement.space.ring).into();
    Some(Certificate { multiplier, power: powers[0], cofactors })
}
