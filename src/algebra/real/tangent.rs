//! The tangent of half an angle, to any precision.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::ball::Ball;
use crate::control::tick;

/// The arctangent of 1/`whole`, in units of 1/`one`.
fn arccotangent(whole: u32, one: &BigInt) -> BigInt {
    let powers =
        std::iter::successors(Some(one / whole), |power| Some(-power / (whole * whole)).filter(|own| !own.is_zero()));
    powers.zip((1u32..).step_by(2)).map(|(power, count)| power / count).sum()
}

/// Within 2^−`bits`, for up to 90 degrees. π is by Machin's formula, and the rest by Taylor's.
pub fn half_tangent(degrees: &BigRational, bits: usize) -> BigRational {
    tick(200 + bits * bits / 400);
    let places = bits + 40;
    let one = BigInt::one() << places;
    let angle = (arccotangent(5, &one) * 16 - arccotangent(239, &one) * 4) * degrees.numer() / (degrees.denom() * 360);
    let (mut parts, mut term) = ([BigInt::zero(), BigInt::zero()], one.clone());
    for power in 0u32.. {
        parts[power as usize % 2] += if power % 4 < 2 { term.clone() } else { -&term };
        term = ((term * &angle) >> places) / (power + 1);
        if term.is_zero() {
            break;
        }
    }
    BigRational::new((&parts[1] << (bits + 2)) / &parts[0], BigInt::one() << (bits + 2))
}

/// A ball that holds it. Doubles have the precision 0.
pub fn half_tangent_ball<B: Ball>(degrees: &BigRational, bits: usize) -> B {
    let own = bits.max(56);
    B::of(&half_tangent(degrees, own), bits).widened(&B::of(&BigRational::new(1.into(), BigInt::one() << own), bits))
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;

    #[test]
    fn the_tangent_of_15_degrees_is_two_less_the_root_of_three() {
        let value = half_tangent(&BigRational::from_integer(30.into()), 500);
        let gap = (BigRational::from_integer(2.into()) - value).pow(2) - BigInt::from(3);
        assert!(gap.abs() < BigRational::new(4.into(), BigInt::one() << 500));
    }
}
