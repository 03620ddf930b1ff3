//! Upper bounds of any size, in a few machine operations.

use dashu_int::{IBig, Word};

/// More than the error of one operation, and than that of [`Bound::of`].
const SLACK: f64 = 1.0 + 1e-9;

/// `mantissa` times 2^`exponent`. The mantissa is 0, or from 1 to 2.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    mantissa: f64,
    exponent: i64,
}

/// For exponents from −1022 to 1023.
fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Bound {
    pub const ZERO: Bound = Bound { mantissa: 0.0, exponent: i64::MIN / 4 };
    pub const ONE: Bound = Bound::power_of_two(0);

    pub const fn power_of_two(exponent: i64) -> Bound {
        Bound { mantissa: 1.0, exponent }
    }

    fn raised(value: f64, exponent: i64) -> Bound {
        if value == 0.0 {
            return Bound::ZERO;
        }
        let own = ((value * SLACK).to_bits() >> 52) as i64 - 1023;
        Bound { mantissa: value * SLACK * two_to(-own), exponent: exponent + own }
    }

    /// Barely above the absolute value.
    pub fn of(value: &IBig) -> Bound {
        let words = value.as_sign_words().1;
        let (rest, top) = words.split_at(words.len().saturating_sub(2));
        let top = top.iter().rev().fold(0.0, |sum, &word| sum * two_to(Word::BITS.into()) + word as f64);
        Bound::raised(top, rest.len() as i64 * i64::from(Word::BITS))
    }

    pub fn plus(self, other: Bound) -> Bound {
        let (large, small) = if self.exponent < other.exponent { (other, self) } else { (self, other) };
        Bound::raised(
            large.mantissa + small.mantissa * two_to((small.exponent - large.exponent).max(-100)),
            large.exponent,
        )
    }

    pub fn times(self, other: Bound) -> Bound {
        Bound::raised(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    /// For a divisor other than zero that is exact or comes from [`Bound::of`].
    pub fn over(self, divisor: Bound) -> Bound {
        Bound::raised(self.mantissa * SLACK / divisor.mantissa, self.exponent - divisor.exponent)
    }

    /// True only if the number that this came from by [`Bound::of`] is over twice `other`.
    pub fn exceeds_twice(self, other: Bound) -> bool {
        self.exponent > other.exponent + 2
    }

    /// This is below 2 to that power.
    pub fn bits(self) -> usize {
        (self.exponent + 1).max(0) as usize
    }

    pub fn approximate(self) -> f64 {
        self.mantissa * (self.exponent as f64).exp2()
    }
}
