//! The integers modulo a random prime of 62 bits, with a random value for each input.

use std::cell::RefCell;
use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Euclid, ToPrimitive};
use primal_check::miller_rabin;

use super::field::{Base, Field};
use super::univariate::Over;
use crate::algebra::factor::{DegreeSplit, FiniteField};
use crate::algebra::poly::Int;
use crate::control::random::Stream;
use crate::control::tick;

/// A value x is held as x·2^64 (Montgomery 1985). The prime is 3 modulo 4.
pub struct Residues {
    prime: u64,
    /// −1/prime modulo 2^64.
    reciprocal: u64,
    /// 2^128 modulo the prime.
    squared_radix: u64,
    /// A number n, and the cosine and sine of the n-th part of a full turn.
    turn: Option<(u64, [u64; 2])>,
    stream: RefCell<Stream>,
    inputs: RefCell<Vec<u64>>,
    /// Many ways meet the same polynomial.
    factored: RefCell<HashMap<Vec<u64>, Vec<Vec<u64>>>>,
}

impl Residues {
    pub fn new(seed: u64) -> Residues {
        Residues::with_order(seed, 4)
    }

    /// In which the half tangents of these numbers of degrees are images of the true ones, all under one embedding.
    pub fn with_angles<'a>(seed: u64, angles: impl Iterator<Item = &'a BigRational>) -> Residues {
        let orders = angles.filter_map(|own| (own / BigInt::from(360)).denom().to_u64());
        let Some(order) = orders
            .map(|own| Int::from(own as i64))
            .reduce(|a, b| a.lcm(&b))
            .and_then(|own| own.lcm(&4.into()).to_i64())
        else {
            return Residues::new(seed);
        };
        let (own, order) = (Residues::with_order(seed, order as u64), order as u64);
        let primes: Vec<u64> = (2..=order).filter(|&own| order.is_multiple_of(own) && miller_rabin(own)).collect();
        let on_circle = |slope: u64| {
            let (square, one) = (own.mul(&slope, &slope), own.integer(1));
            [own.sub(&one, &square), own.add(&slope, &slope)]
                .map(|part| own.mul(&part, &own.inverse(&own.add(&one, &square))))
        };
        let mut roots = std::iter::repeat_with(|| own.turned(on_circle(own.any()), (own.prime + 1) / order));
        let is_first = |root: &[u64; 2]| {
            own.turned(*root, order / 4)[1] == own.integer(1)
                && primes.iter().all(|prime| own.turned(*root, order / prime)[0] != own.integer(1))
        };
        let turn = roots.find(is_first).map(|root| (order, root));
        Residues { turn, ..own }
    }

    /// The power of a complex number.
    fn turned(&self, base: [u64; 2], exponent: u64) -> [u64; 2] {
        let times =
            |[a, b]: [u64; 2], [c, d]: [u64; 2]| [self.dot(&[a, self.neg(&b)], &[c, d]), self.dot(&[a, b], &[d, c])];
        (0..u64::BITS - exponent.leading_zeros()).rev().fold([self.integer(1), 0], |power, bit| {
            if exponent >> bit & 1 == 1 { times(times(power, power), base) } else { times(power, power) }
        })
    }

    /// With a prime that is −1 modulo a multiple of 4.
    fn with_order(seed: u64, order: u64) -> Residues {
        let mut stream = Stream(seed);
        let is_prime =
            |own: &u64| [3, 5, 7, 11, 13].iter().all(|small| !own.is_multiple_of(*small)) && miller_rabin(*own);
        let prime = std::iter::repeat_with(|| ((stream.word() >> 2 | 1 << 61) / order + 1) * order - 1)
            .filter(|own| own >> 62 == 0)
            .find(is_prime)
            .unwrap_or_default();
        let inverse = (0..5).fold(prime, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
        let squared_radix = ((u128::MAX % u128::from(prime)) as u64 + 1) % prime;
        let (inputs, factored) = Default::default();
        Residues {
            prime,
            reciprocal: inverse.wrapping_neg(),
            squared_radix,
            stream: stream.into(),
            inputs,
            factored,
            turn: None,
        }
    }

    /// Gives each input another random value.
    pub(super) fn draw_again(&self) {
        self.inputs.borrow_mut().clear();
    }

    /// The number below the prime that a value stands for.
    pub(super) fn whole(&self, value: u64) -> u64 {
        self.reduced(value.into())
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
}

impl FiniteField for Residues {
    type Value = u64;

    fn prime(&self) -> u64 {
        self.prime
    }

    fn one(&self) -> u64 {
        self.integer(1)
    }

    fn any(&self) -> u64 {
        self.stream.borrow_mut().word() % self.prime
    }

    fn difference(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        Over(self).sub(a, b)
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        tick(a.len() * b.len());
        Over(self).mul(a, b)
    }

    fn combination(&self, factors: &[u64], rows: &[Vec<u64>]) -> Vec<u64> {
        tick(factors.len() * rows.len());
        factors.iter().zip(rows).fold(Vec::new(), |sum, (c, row)| Over(self).add(&sum, &Over(self).scale(row, c)))
    }

    fn div_rem(&self, a: &[u64], b: &[u64]) -> (Vec<u64>, Vec<u64>) {
        Over(self).divide(a.to_vec(), b)
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        Over(self).gcd(a, b)
    }

    fn pow_mod(&self, base: &[u64], exponent: u64, modulus: &[u64]) -> Vec<u64> {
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

    fn slope(&self, index: usize, degrees: &BigRational) -> u64 {
        let Some((order, root)) = self.turn else { return self.input(index) };
        let [cosine, sine] =
            self.turned(root, (degrees * BigInt::from(order) / BigInt::from(360)).to_u64().unwrap_or_default());
        self.mul(&sine, &self.inverse(&self.add(&cosine, &self.integer(1))))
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
        let factors = DegreeSplit::new(self, poly).factors(self);
        self.factored.borrow_mut().insert(poly.to_vec(), factors.clone());
        factors
    }
}
