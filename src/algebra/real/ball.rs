//! Balls: a midpoint with a radius that covers every rounding error, so that a sign is certain
//! whenever the ball misses zero.

use dashu_base::SquareRoot;
use dashu_int::IBig;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::bound::Bound;
use crate::algebra::poly::Int;
use crate::control::tick;

pub trait Ball: Clone {
    /// `bits` is the precision, where there is a choice.
    fn of(value: &BigRational, bits: usize) -> Self;
    /// An integer, at the precision of this ball.
    fn whole(&self, value: &Int) -> Self;
    fn integer(&self, value: i32) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn neg(&self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    /// For a ball that misses zero.
    fn inverse(&self) -> Self;
    /// For a positive ball.
    fn sqrt(&self) -> Self;
    /// 1 or −1; 0 if the ball holds zero.
    fn sign(&self) -> i32;
    fn midpoint(&self) -> Self;
    /// This ball, with the largest absolute value in `error` added to its radius.
    fn widened(&self, error: &Self) -> Self;
    /// The midpoint and the radius, rounded.
    fn approximate(&self) -> (f64, f64);

    fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }
}

/// In double precision.
#[derive(Clone, Copy, Debug)]
pub struct Rough {
    middle: f64,
    radius: f64,
}

impl Rough {
    /// For what [`Ball::approximate`] gives.
    pub fn around((middle, radius): (f64, f64)) -> Rough {
        Rough::rounded(middle, radius + 4.0 * f64::EPSILON * middle.abs())
    }

    /// `radius` was computed with a few roundings, and `middle` with one.
    #[inline]
    fn rounded(middle: f64, radius: f64) -> Rough {
        Rough { middle, radius: (radius + middle.abs() * f64::EPSILON) * (1.0 + 8.0 * f64::EPSILON) + 1e-290 }
    }

    /// Sums and products of such numbers are not rounded.
    #[inline]
    fn is_small_dyadic(self) -> bool {
        self.radius == 0.0
            && self.middle.abs() <= 4096.0
            && (self.middle * 4096.0) as i64 as f64 == self.middle * 4096.0
    }
}

impl Ball for Rough {
    fn of(value: &BigRational, _: usize) -> Rough {
        let (numerator, denominator) = (value.numer().to_i32(), value.denom().to_u32());
        match numerator.zip(denominator) {
            Some((top, bottom)) if bottom.is_power_of_two() => {
                Rough { middle: f64::from(top) / f64::from(bottom), radius: 0.0 }
            }
            Some((top, bottom)) => Rough::rounded(f64::from(top) / f64::from(bottom), 0.0),
            None => Rough::rounded(value.to_f64().unwrap_or(f64::NAN), 0.0),
        }
    }

    fn whole(&self, value: &Int) -> Rough {
        Rough::rounded(value.to_f64(), 0.0)
    }

    fn integer(&self, value: i32) -> Rough {
        Rough { middle: value.into(), radius: 0.0 }
    }

    #[inline]
    fn add(&self, other: &Rough) -> Rough {
        if self.is_small_dyadic() && other.is_small_dyadic() {
            return Rough { middle: self.middle + other.middle, radius: 0.0 };
        }
        Rough::rounded(self.middle + other.middle, self.radius + other.radius)
    }

    #[inline]
    fn neg(&self) -> Rough {
        Rough { middle: -self.middle, ..*self }
    }

    #[inline]
    fn mul(&self, other: &Rough) -> Rough {
        let is_zero = |ball: &Rough| ball.middle == 0.0 && ball.radius == 0.0;
        if is_zero(self) || is_zero(other) {
            return self.integer(0);
        }
        if self.is_small_dyadic() && other.is_small_dyadic() {
            return Rough { middle: self.middle * other.middle, radius: 0.0 };
        }
        let radius = self.middle.abs() * other.radius + (other.middle.abs() + other.radius) * self.radius;
        Rough::rounded(self.middle * other.middle, radius)
    }

    fn inverse(&self) -> Rough {
        let least = self.middle.abs() - self.radius;
        Rough::rounded(1.0 / self.middle, self.radius / least / self.middle.abs())
    }

    fn sqrt(&self) -> Rough {
        Rough::rounded(self.middle.sqrt(), self.radius / self.middle.sqrt())
    }

    /// After an overflow no comparison holds, so the sign is not known.
    #[inline]
    fn sign(&self) -> i32 {
        i32::from(self.middle > self.radius) - i32::from(-self.middle > self.radius)
    }

    fn midpoint(&self) -> Rough {
        Rough { radius: 0.0, ..*self }
    }

    fn widened(&self, error: &Rough) -> Rough {
        Rough::rounded(self.middle, self.radius + error.middle.abs() + error.radius)
    }

    fn approximate(&self) -> (f64, f64) {
        (self.middle, self.radius)
    }
}

/// In fixed point: the middle and the radius count units of 2^-`bits`.
#[derive(Clone, Debug)]
pub struct Fine {
    middle: IBig,
    radius: Bound,
    bits: usize,
}

impl Fine {
    /// `middle` was cut to a whole number.
    fn truncated(&self, middle: IBig, radius: Bound) -> Fine {
        tick(20 + middle.as_sign_words().1.len().pow(2) / 8);
        Fine { middle, radius: radius.plus(Bound::ONE), bits: self.bits }
    }

    /// The middle and a bound on the radius, exactly.
    pub fn exactly(&self) -> [BigRational; 2] {
        let scaled = |units: Int| BigRational::new((&units).into(), (&Int::power_of_two(self.bits)).into());
        [scaled(self.middle.clone().into()), scaled(Int::power_of_two(self.radius.bits()))]
    }

    fn unit(&self) -> Bound {
        Bound::power_of_two(self.bits as i64)
    }
}

impl Ball for Fine {
    fn of(value: &BigRational, bits: usize) -> Fine {
        let [numerator, denominator] = [value.numer(), value.denom()].map(|part| match Int::from(part) {
            Int::Small(small) => IBig::from(small),
            Int::Big(big) => big,
        });
        Fine { middle: (numerator << bits) / denominator, radius: Bound::ONE, bits }
    }

    fn whole(&self, value: &Int) -> Fine {
        Fine { middle: value.with_big(|own| own << self.bits), radius: Bound::ZERO, bits: self.bits }
    }

    fn integer(&self, value: i32) -> Fine {
        Fine { middle: IBig::from(value) << self.bits, radius: Bound::ZERO, bits: self.bits }
    }

    fn add(&self, other: &Fine) -> Fine {
        tick(6);
        Fine { middle: &self.middle + &other.middle, radius: self.radius.plus(other.radius), bits: self.bits }
    }

    fn neg(&self) -> Fine {
        Fine { middle: -&self.middle, ..*self }
    }

    fn mul(&self, other: &Fine) -> Fine {
        let [own, others] = [self, other].map(|ball| Bound::of(&ball.middle));
        let spread = own.times(other.radius).plus(others.plus(other.radius).times(self.radius));
        self.truncated((&self.middle * &other.middle) >> self.bits, spread.over(self.unit()))
    }

    /// A ball with a sign is at least half its middle away from zero.
    fn inverse(&self) -> Fine {
        let (middle, size) = ((IBig::ONE << (2 * self.bits)) / &self.middle, Bound::of(&self.middle));
        let radius = Bound::of(&middle).plus(Bound::ONE).times(self.radius).over(size);
        self.truncated(middle, radius.plus(radius))
    }

    fn sqrt(&self) -> Fine {
        let root = IBig::from((self.middle.clone().into_parts().1 << self.bits).sqrt());
        let radius = self.radius.times(self.unit()).over(Bound::of(&root));
        self.truncated(root, radius)
    }

    fn sign(&self) -> i32 {
        match Bound::of(&self.middle).exceeds_twice(self.radius) {
            true if self.middle > IBig::ZERO => 1,
            true => -1,
            false => 0,
        }
    }

    fn midpoint(&self) -> Fine {
        Fine { radius: Bound::ZERO, ..self.clone() }
    }

    fn widened(&self, error: &Fine) -> Fine {
        Fine { radius: self.radius.plus(Bound::of(&error.middle)).plus(error.radius), ..self.clone() }
    }

    fn approximate(&self) -> (f64, f64) {
        let excess = dashu_base::BitTest::bit_len(&self.middle).saturating_sub(64);
        let middle = (&self.middle >> excess).to_f64().value() * (excess as f64 - self.bits as f64).exp2();
        (middle, self.radius.over(self.unit()).approximate())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::random::Stream;

    /// Whether each ball of a random calculation holds the rational number that it stands for.
    fn encloses<B: Ball>(bits: usize) {
        let mut stream = Stream(bits as u64);
        for _ in 0..200 {
            let mut draw =
                || BigRational::new(((stream.word() % 41) as i64 - 20).into(), (1 + stream.word() % 8).into());
            let (mut exact, operands) = (draw(), [(); 12].map(|()| draw()));
            let mut ball = B::of(&exact, bits);
            for (step, operand) in operands.iter().enumerate() {
                let other = B::of(operand, bits);
                (exact, ball) = match step % 4 {
                    0 => (exact - operand, ball.sub(&other)),
                    1 => (exact * operand, ball.mul(&other)),
                    2 if ball.sign() != 0 => (exact.recip(), ball.inverse()),
                    3 if ball.sign() > 0 => (exact, ball.sqrt().mul(&ball.sqrt())),
                    _ => (exact, ball),
                };
                assert_eq!(ball.sub(&B::of(&exact, bits)).sign(), 0);
            }
            assert!(ball.approximate().1 < 1e-3 * (1.0 + ball.approximate().0.abs()));
        }
    }

    #[test]
    fn balls_hold_the_exact_value_and_stay_small() {
        encloses::<Rough>(0);
        encloses::<Fine>(80);
    }
}
