//! Certificates d·T^k = Σ c_i·H_i, and their check by multiplying out.

use super::statement::Statement;
use crate::algebra::factor::gcd;
use crate::algebra::poly::{Fraction, Poly};

/// The H_i are the hypotheses followed by `null`. All polynomials are in the statement's ring.
#[derive(Clone)]
pub struct Certificate {
    pub multiplier: Fraction,
    pub power: u32,
    pub cofactors: Vec<Fraction>,
}

impl Certificate {
    /// The part of the multiplier that `nonnull` does not account for, which is in the parameters
    /// alone; or why the certificate proves nothing. No Gröbner basis is computed.
    pub fn check(&self, statement: &Statement, thesis: &Fraction) -> Result<Poly, String> {
        let given: Vec<&Fraction> = statement.hypotheses.iter().chain(&statement.null).collect();
        if self.cofactors.len() != given.len() {
            return Err(format!("it has {} cofactors for {} hypotheses", self.cofactors.len(), given.len()));
        }
        if self.power == 0 {
            return Err("the power of the thesis is 0".to_owned());
        }
        let mut condition = self.multiplier.numerator.clone().primitive();
        if condition.is_zero() {
            return Err("the multiplier is zero".to_owned());
        }
        for entry in statement.nonnull.iter().filter(|entry| entry.len() == 1 && !entry[0].is_zero()) {
            while let Some(common) = Some(gcd(&condition, &entry[0])).filter(|common| !common.is_constant()) {
                condition = condition.over(&common);
            }
        }
        if !condition.lies_in(statement.space.parameters) {
            return Err("the multiplier involves variables, beyond the entries of `nonnull`".to_owned());
        }
        let zero = Fraction::from(Poly::zero(statement.space.ring));
        let right = self
            .cofactors
            .iter()
            .zip(given)
            .fold(zero, |sum, (cofactor, hypothesis)| sum.add(&cofactor.mul(hypothesis)));
        // Comparing degrees first keeps a huge power from being expanded.
        let degree = u64::from(self.multiplier.numerator.degree())
            + u64::from(self.power) * u64::from(thesis.numerator.degree());
        let holds = if thesis.numerator.is_zero() {
            right.numerator.is_zero()
        } else {
            degree == u64::from(right.numerator.degree()) && self.power <= crate::algebra::poly::MAX_DEGREE && {
                let quotient = (0..self.power)
                    .try_fold(right.numerator.clone(), |rest, _| rest.exact_div(&thesis.numerator.clone().primitive()));
                quotient.is_some() && (0..self.power).fold(self.multiplier.clone(), |left, _| left.mul(thesis)) == right
            }
        };
        if holds { Ok(condition) } else { Err("the two sides of the identity differ".to_owned()) }
    }
}
