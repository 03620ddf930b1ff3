//! The integers modulo a random prime of 62 bits, with a random value for each input.

use std::cell::RefCell;
use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Euclid, ToPrimitive};

use super::field::{Base, Field};
use super::univariate::Over;
use crate::control::random::Stream;
use crate::control::tick;

/// A value x is held as x·2^64 (Montgomery 1985). The prime is 3 modulo 4.
pub struct Residues {
    prime: u64,
    /// −1/prime modulo 2^64.
    reciprocal: u64,
    /// 2^128 modulo the prime.
    squared_radix: u64,
    stream: RefCell<Stream>,
    inputs: RefCell<Vec<u64>>,
    /// Many ways meet the same polynomial.
    factored: RefCell<HashMap<Vec<u64>, Vec<Vec<u64>>>>,
}

impl Residues {
    pub fn new(seed: u64) -> Residues {
        let mut stream = Stream(seed);
        loop {
            let prime = stream.word() >> 2 | 1 << 61 | 3;
            if [3, 5, 7, 11, 13, 17, 19, 23, 29, 31].iter().any(|small| prime.is_multiple_of(*small)) {
                continue;
            }
            let inverse = (0..5).fold(prime, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
            let squared_radix = ((u128::MAX % u128::from(prime)) as u64 + 1) % prime;
            let (stream, inputs) = (Stream(stream.word()).into(), RefCell::default());
            let field = Residues {
                prime,
                reciprocal: inverse.wrapping_neg(),
                squared_radix,
                stream,
                inputs,
                factored: RefCell::default(),
            };
            // These bases decide primality below 2^64 (Sorenson and Webster 2017).
            let is_witness = |&base: &i64| {
                let power = field.pow(field.integer(base), prime / 2);
                power != field.integer(1) && power != field.integer(-1)
            };
            if ![2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].iter().any(is_witness) {
                return field;
            }
        }
    }

    fn any(&self) -> u64 {
        self.stream.borrow_mut().word() % self.prime
    }

    fn pow(&self, base: u64, exponent: u64) -> u64 {
        tick(20);
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.integer(1), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &base) } else { square }
        })
    }

    fn image(&self, value: &BigInt) -> u64 {
        let small = value.to_i64().or_else(|| value.rem_euclid(&self.prime.into()).to_i64());
        self.integer(small.unwrap_or_default())
    }

    /// For a value below four times the square of the prime.
    #[inline]
    fn reduced(&self, value: u128) -> u64 {
        let multiple = u128::from((value as u64).wrapping_mul(self.reciprocal)) * u128::from(self.prime);
        self.add(&(((value + multiple) >> 64) as u64), &0)
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let part = |(a, b): (&[u64], &[u64])| a.iter().zip(b).map(|(a, b)| u128::from(*a) * u128::from(*b)).sum();
        a.chunks(4).zip(b.chunks(4)).fold(0, |sum, pair| self.add(&sum, &self.reduced(part(pair))))
    }

    /// `base` to a power, modulo a monic polynomial.
    fn power_modulo(&self, base: &[u64], exponent: u64, modulus: &[u64]) -> Vec<u64> {
        let degree = modulus.len() - 1;
        tick(25 * modulus.len() * modulus.len());
        let padded = |poly: Vec<u64>| {
            let mut rest = Over(self).divide(poly, modulus).1;
            rest.resize(degree, 0);
            rest
        };
        let one = padded(vec![self.integer(1)]);
        let shifted = |row: &Vec<u64>| Some(padded([&[0], &row[..]].concat()));
        let high: Vec<Vec<u64>> =
            std::iter::successors(Some(one.clone()), shifted).skip(degree).take(degree - 1).collect();
        let columns: Vec<Vec<u64>> = (0..degree).map(|place| high.iter().map(|row| row[place]).collect()).collect();
        let times = |a: &[u64], b: &[u64]| {
            let reversed: Vec<u64> = b.iter().rev().copied().collect();
            let at = |power: usize| {
                self.dot(&a[(power + 1).saturating_sub(degree)..], &reversed[(degree - 1).saturating_sub(power)..])
            };
            let top: Vec<u64> = (degree..2 * degree - 1).map(at).collect();
            (0..degree).map(|power| self.add(&at(power), &self.dot(&top, &columns[power]))).collect::<Vec<u64>>()
        };
        let base = padded(base.to_vec());
        let power = (0..u64::BITS - exponent.leading_zeros()).rev().fold(one, |power, bit| {
            let square = times(&power, &power);
            if exponent >> bit & 1 == 1 { times(&square, &base) } else { square }
        });
        Over(self).add(&power, &[])
    }

    /// The p-th powers of 1, x, x², … modulo a monic polynomial.
    fn frobenius(&self, modulus: &[u64]) -> Vec<Vec<u64>> {
        let power = self.power_modulo(&[0, self.integer(1)], self.prime, modulus);
        let next = |row: &Vec<u64>| Some(Over(self).divide(Over(self).mul(row, &power), modulus).1);
        tick(modulus.len().pow(3));
        std::iter::successors(Some(vec![self.integer(1)]), next).take(modulus.len() - 1).collect()
    }

    /// The p-th power, which is linear, modulo a divisor of the modulus of `frobenius`.
    fn conjugate(&self, poly: &[u64], frobenius: &[Vec<u64>], modulus: &[u64]) -> Vec<u64> {
        tick(poly.len() * frobenius.len());
        let add = |sum: Vec<u64>, (c, row): (&u64, &Vec<u64>)| Over(self).add(&sum, &Over(self).scale(row, c));
        Over(self).divide(poly.iter().zip(frobenius).fold(Vec::new(), add), modulus).1
    }

    /// Splits a product of irreducible polynomials of one degree (Cantor and Zassenhaus 1981).
    fn split(&self, poly: Vec<u64>, degree: usize, frobenius: &[Vec<u64>]) -> Vec<Vec<u64>> {
        if poly.len() == degree + 1 {
            return vec![poly];
        }
        loop {
            let mut conjugate: Vec<u64> = (1..poly.len()).map(|_| self.any()).collect();
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.conjugate(&conjugate, frobenius, &poly);
                norm = Over(self).divide(Over(self).mul(&norm, &conjugate), &poly).1;
            }
            let character = self.power_modulo(&norm, self.prime / 2, &poly);
            let part = Over(self).gcd(&poly, &Over(self).sub(&character, &[self.integer(1)]));
            if (2..poly.len()).contains(&part.len()) {
                return [Over(self).divide(poly, &part).0, part].map(|own| self.split(own, degree, frobenius)).concat();
            }
        }
    }
}

impl Field for Residues {
    type Value = u64;

    #[inline]
    fn integer(&self, value: i64) -> u64 {
        if value == 0 { 0 } else { self.mul(&(value.rem_euclid(self.prime as i64) as u64), &self.squared_radix) }
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.prime - a }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduced(u128::from(*a) * u128::from(*b))
    }

    fn inverse(&self, a: &u64) -> u64 {
        self.pow(*a, self.prime - 2)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
}

impl Base for Residues {
    fn constant(&self, value: &BigRational) -> u64 {
        let numerator = self.image(value.numer());
        if value.is_integer() { numerator } else { self.mul(&numerator, &self.inverse(&self.image(value.denom()))) }
    }

    fn input(&self, index: usize) -> u64 {
        let mut inputs = self.inputs.borrow_mut();
        let count = inputs.len().max(index + 1);
        inputs.resize_with(count, || self.any());
        inputs[index]
    }

    fn squarefree(&self, poly: &[u64]) -> Vec<u64> {
        Over(self).squarefree(poly)
    }

    fn sqrt(&self, a: &u64) -> Option<u64> {
        Some(self.pow(*a, self.prime / 4 + 1)).filter(|root| self.mul(root, root) == *a)
    }

    fn factors(&self, poly: &[u64]) -> Vec<Vec<u64>> {
        if let Some(known) = self.factored.borrow().get(poly) {
            return known.clone();
        }
        let (unknown, frobenius) = (vec![0, self.integer(1)], self.frobenius(poly));
        let (mut rest, mut power, mut factors) = (poly.to_vec(), unknown.clone(), Vec::new());
        for degree in 1.. {
            if rest.len() <= 2 * degree {
                break;
            }
            power = self.conjugate(&power, &frobenius, &rest);
            let part = Over(self).gcd(&rest, &Over(self).sub(&power, &unknown));
            if part.len() > 1 {
                rest = Over(self).divide(rest, &part).0;
                factors.extend(self.split(part, degree, &frobenius));
            }
        }
        factors.extend((rest.len() > 1).then_some(rest));
        self.factored.borrow_mut().insert(poly.to_vec(), factors.clone());
        factors
    }
}
