//! Arithmetic modulo a prime below 2^31, with Barrett reduction.

use super::int::Int;
use crate::control::random;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub prime: u32,
    reciprocal: u64,
}

impl Field {
    /// The field with `prime` elements, if that is a prime below 2^31.
    pub fn new(prime: u32) -> Option<Field> {
        Field::residues(prime.into()).filter(|_| primal_check::miller_rabin(prime.into()))
    }

    /// The integers modulo a number below 2^31 that need not be prime; all but `inv` works.
    pub(super) fn residues(modulus: u64) -> Option<Field> {
        (2..1 << 31).contains(&modulus).then(|| Field { prime: modulus as u32, reciprocal: u64::MAX / modulus })
    }

    /// One of the 50 million primes between 2^30 and 2^31, drawn unpredictably.
    pub fn random() -> Field {
        Field::of_size(30)
    }

    /// A random prime from 2^`bits` to twice that; `bits` is 2 to 30.
    pub fn of_size(bits: u32) -> Field {
        loop {
            if let Some(field) = Field::new((random::word() >> (64 - bits)) as u32 | (1 << bits) | 1) {
                return field;
            }
        }
    }

    /// A random field that is none of `used`.
    pub fn fresh(used: &[Field]) -> Field {
        loop {
            let field = Field::random();
            if !used.contains(&field) {
                return field;
            }
        }
    }

    #[inline]
    pub fn reduce(self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.prime)) as u32;
        rest.min(rest.wrapping_sub(self.prime))
    }

    #[inline]
    pub fn image(self, value: &Int) -> u32 {
        match value {
            Int::Small(n) if *n < 0 => self.neg(self.reduce(n.unsigned_abs())),
            Int::Small(n) => self.reduce(n.unsigned_abs()),
            Int::Big(n) => {
                let halves = |word: &dashu_int::Word| {
                    (0..dashu_int::Word::BITS / 32).rev().map({
                        let word = *word;
                        move |half| (word >> (32 * half)) as u32
                    })
                };
                let magnitude = n
                    .as_sign_words()
                    .1
                    .iter()
                    .rev()
                    .flat_map(halves)
                    .fold(0, |rest, half| self.reduce(u64::from(rest) << 32 | u64::from(half)));
                if value.is_negative() { self.neg(magnitude) } else { magnitude }
            }
        }
    }

    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(self, a: u32, b: u32) -> u32 {
        self.add(a, self.prime - b)
    }

    #[inline]
    pub fn neg(self, a: u32) -> u32 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// `sum + a * b`.
    #[inline]
    pub fn mul_add(self, sum: u32, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(sum) + u64::from(a) * u64::from(b))
    }

    /// `sums += factor * a`, keeping each sum below p² without a division.
    #[inline]
    pub fn accumulate(self, sums: &mut [u64], a: &[u32], factor: u32) {
        let square = u64::from(self.prime) * u64::from(self.prime);
        for (sum, &c) in sums.iter_mut().zip(a) {
            let excess = (*sum + u64::from(c) * u64::from(factor)).wrapping_sub(square);
            *sum = excess.wrapping_add(square & 0u64.wrapping_sub(excess >> 63));
        }
    }

    pub fn pow(self, mut base: u32, mut exponent: u64) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    pub fn inv(self, a: u32) -> u32 {
        debug_assert!(a != 0);
        let (mut r0, mut r1, mut t0, mut t1) = (self.prime, a, 0i64, 1i64);
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1, t0, t1) = (r1, r0 - quotient * r1, t1, t0 - i64::from(quotient) * t1);
        }
        (if t1 < 0 { t1 + i64::from(self.prime) } else { t1 }) as u32
    }

    /// A random non-zero element.
    pub fn sample(self) -> u32 {
        (random::word() % u64::from(self.prime - 1)) as u32 + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in (0..2000).chain(2_147_483_500..2_147_483_648) {
            let prime = n > 1 && (2..=u32::isqrt(n)).all(|d| n % d != 0);
            assert_eq!(Field::new(n).is_some(), prime, "{n}");
        }
    }

    #[test]
    fn inverses_and_reduction() {
        for field in [Field::new(2_147_483_647).unwrap(), Field::new(2).unwrap(), Field::new(32003).unwrap()] {
            for value in [1, 12345, u64::MAX, u64::MAX - 1, 1 << 62] {
                let a = field.reduce(value);
                assert_eq!(u64::from(a), value % u64::from(field.prime));
                assert!(a == 0 || field.mul(a, field.inv(a)) == 1);
            }
        }
    }
}
