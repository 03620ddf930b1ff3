//! Integers that stay in a machine word while they fit.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, Sub, SubAssign};

use dashu_base::{BitTest, Gcd};
use dashu_int::IBig;
use num_bigint::BigInt;

use crate::control::tick;

/// `Big` never holds a value that fits `Small`, so equality is structural.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Int {
    Small(i64),
    Big(IBig),
}

use Int::{Big, Small};

impl Int {
    pub const ZERO: Int = Small(0);
    pub const ONE: Int = Small(1);

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(n) => *n < 0,
            Big(n) => n.sign() == dashu_base::Sign::Negative,
        }
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn bits(&self) -> usize {
        match self {
            Small(n) => 64 - n.unsigned_abs().leading_zeros() as usize,
            Big(n) => {
                let words = n.as_sign_words().1;
                (words.len() - 1) * dashu_int::Word::BITS as usize + words[words.len() - 1].bit_len()
            }
        }
    }

    /// The size in machine words, as a measure of work.
    #[inline]
    pub fn words(&self) -> usize {
        match self {
            Small(_) => 1,
            Big(n) => n.as_sign_words().1.len() + 2,
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Small(n) => Some(*n),
            Big(_) => None,
        }
    }

    /// The nearest double, or infinity.
    pub fn to_f64(&self) -> f64 {
        match self {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().value(),
        }
    }

    pub fn with_big<T>(&self, job: impl FnOnce(&IBig) -> T) -> T {
        match self {
            Small(n) => job(&IBig::from(*n)),
            Big(n) => job(n),
        }
    }

    #[inline(never)]
    fn slow(&self, other: &Int, operation: fn(&IBig, &IBig) -> IBig) -> Int {
        tick(1 + self.words() * other.words() / 16);
        self.with_big(|a| other.with_big(|b| operation(a, b))).into()
    }

    /// The non-negative greatest common divisor.
    pub fn gcd(&self, other: &Int) -> Int {
        match (self, other) {
            (Small(0), n) | (n, Small(0)) => n.abs(),
            (Small(1), _) | (_, Small(1)) => Int::ONE,
            (Small(a), Small(b)) => i128::from(a.unsigned_abs().gcd(b.unsigned_abs())).into(),
            _ => {
                tick(4 * self.words().min(other.words()));
                self.slow(other, |a, b| a.gcd(b).into())
            }
        }
    }

    pub fn lcm(&self, other: &Int) -> Int {
        if self.is_zero() { Int::ZERO } else { (&(self / &self.gcd(other)) * other).abs() }
    }

    pub fn pow(&self, exponent: u32) -> Int {
        match self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            Some(power) => Small(power),
            None => self.with_big(|n| n.pow(exponent as usize)).into(),
        }
    }

    /// Times 2^`bits`.
    pub fn shifted(&self, bits: usize) -> Int {
        self.with_big(|n| n << bits).into()
    }

    pub fn power_of_two(exponent: usize) -> Int {
        (IBig::ONE << exponent).into()
    }

    /// The quotient, when the division leaves no remainder.
    pub fn exact_div(&self, divisor: &Int) -> Option<Int> {
        if divisor.is_one() {
            return Some(self.clone());
        }
        let quotient = self / divisor;
        (&quotient * divisor == *self).then_some(quotient)
    }

    /// The residue of least absolute value.
    pub fn balanced(&self, modulus: &Int) -> Int {
        let residue = self % modulus;
        let other = if residue.is_negative() { &residue + modulus } else { &residue - modulus };
        match other.abs().cmp(&residue.abs()) {
            Ordering::Less => other,
            Ordering::Equal => other.abs(),
            Ordering::Greater => residue,
        }
    }

    /// `self += a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Int, b: &Int) {
        if let (Small(sum), Small(a), Small(b)) = (&mut *self, a, b)
            && let Some(total) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = total;
        } else {
            *self += &(a * b);
        }
    }

    pub fn parse(digits: &str) -> Option<Int> {
        digits.parse::<IBig>().ok().map(Int::from)
    }
}

impl Default for Int {
    fn default() -> Self {
        Int::ZERO
    }
}

impl From<IBig> for Int {
    #[inline]
    fn from(n: IBig) -> Self {
        i64::try_from(&n).map_or(Big(n), Small)
    }
}

impl From<i64> for Int {
    fn from(n: i64) -> Self {
        Small(n)
    }
}

impl From<i32> for Int {
    fn from(n: i32) -> Self {
        Small(n.into())
    }
}

impl From<u32> for Int {
    fn from(n: u32) -> Self {
        Small(n.into())
    }
}

impl From<i128> for Int {
    fn from(n: i128) -> Self {
        i64::try_from(n).map_or_else(|_| Big(n.into()), Small)
    }
}

impl From<&BigInt> for Int {
    fn from(n: &BigInt) -> Self {
        IBig::from_le_bytes(&n.to_signed_bytes_le()).into()
    }
}

impl From<&Int> for BigInt {
    fn from(n: &Int) -> Self {
        n.with_big(|n| BigInt::from_signed_bytes_le(&n.to_le_bytes()))
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                if let (Small(a), Small(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Small(result);
                }
                self.slow(other, |a, b| a.$method(b))
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);
operator!(Div, div, checked_div);
operator!(Rem, rem, checked_rem);

macro_rules! assignment {
    ($name:ident, $method:ident, $operator:ident) => {
        impl $name<&Int> for Int {
            #[inline]
            fn $method(&mut self, other: &Int) {
                *self = (&*self).$operator(other);
            }
        }
    };
}

assignment!(AddAssign, add_assign, add);
assignment!(SubAssign, sub_assign, sub);
assignment!(MulAssign, mul_assign, mul);

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.with_big(|a| other.with_big(|b| a.cmp(b))),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(n) => n.fmt(formatter),
            Big(n) => n.fmt(formatter),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_num_bigint_around_the_word_boundary() {
        let edges = [0, 1, -1, 6, i64::MAX.into(), i64::MIN.into(), 1 << 63, -(1 << 64), i128::MAX];
        for (a, b) in edges.iter().flat_map(|&a| edges.map(|b: i128| (a, b))) {
            let (x, y) = (Int::from(a), Int::from(b));
            let (a, b) = (BigInt::from(a), BigInt::from(b));
            assert_eq!(BigInt::from(&x), a);
            assert_eq!(x.bits() as u64, a.bits());
            assert_eq!(&x + &y, Int::from(&(&a + &b)));
            assert_eq!(&x - &y, Int::from(&(&a - &b)));
            assert_eq!(&x * &y, Int::from(&(&a * &b)));
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(BigInt::from(crate::algebra::poly::field::Field::new(7).unwrap().image(&x)), (&a % 7 + 7) % 7);
            if !y.is_zero() {
                assert_eq!(&x / &y, Int::from(&(&a / &b)));
                assert_eq!(&x % &y, Int::from(&(&a % &b)));
            }
        }
    }
}
