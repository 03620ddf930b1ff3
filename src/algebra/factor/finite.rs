//! Factorization of squarefree polynomials over a prime field (Cantor and Zassenhaus 1981).

use super::dense::{self, Dense};
use crate::algebra::poly::Field;
use crate::control::tick;

pub const SMALL_PRIME_BITS: u32 = 7;

/// Dense polynomials over a prime field, from the constant term on and with no trailing zero. Divisors are monic.
pub trait FiniteField {
    type Value: Copy + Default;

    fn prime(&self) -> u64;
    fn one(&self) -> Self::Value;
    fn any(&self) -> Self::Value;
    fn difference(&self, a: &[Self::Value], b: &[Self::Value]) -> Vec<Self::Value>;
    fn product(&self, a: &[Self::Value], b: &[Self::Value]) -> Vec<Self::Value>;
    /// The sum of the rows, each times its factor.
    fn combination(&self, factors: &[Self::Value], rows: &[Vec<Self::Value>]) -> Vec<Self::Value>;
    fn div_rem(&self, a: &[Self::Value], b: &[Self::Value]) -> (Vec<Self::Value>, Vec<Self::Value>);
    fn gcd(&self, a: &[Self::Value], b: &[Self::Value]) -> Vec<Self::Value>;
    fn pow_mod(&self, base: &[Self::Value], exponent: u64, modulus: &[Self::Value]) -> Vec<Self::Value>;
}

/// A monic squarefree polynomial, split by the degree of its irreducible factors.
pub struct DegreeSplit<F: FiniteField = Field> {
    /// `x^(i * p)` modulo the polynomial: the matrix of the Frobenius map.
    frobenius: Vec<Vec<F::Value>>,
    /// Each degree that occurs, with the product of the factors of that degree.
    parts: Vec<(usize, Vec<F::Value>)>,
}

impl<F: FiniteField> DegreeSplit<F> {
    pub fn new(field: &F, poly: &[F::Value]) -> Self {
        let (unknown, mut rest) = (vec![F::Value::default(), field.one()], poly.to_vec());
        let step = field.pow_mod(&unknown, field.prime(), poly);
        let next = |power: &Vec<_>| Some(field.div_rem(&field.product(power, &step), poly).1);
        let frobenius: Vec<_> = std::iter::successors(Some(vec![field.one()]), next).take(poly.len() - 1).collect();
        let (mut power, mut parts) = (unknown.clone(), Vec::new());
        for degree in 1.. {
            if 2 * degree >= rest.len() {
                break;
            }
            power = field.combination(&power, &frobenius);
            let part = field.gcd(&field.difference(&power, &unknown), &rest);
            if part.len() > 1 {
                rest = field.div_rem(&rest, &part).0;
                parts.push((degree, part));
            }
        }
        parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
        DegreeSplit { frobenius, parts }
    }

    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(degree, part)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    /// The monic irreducible factors.
    pub fn factors(&self, field: &F) -> Vec<Vec<F::Value>> {
        let (mut factors, mut pending) = (Vec::new(), self.parts.clone());
        while let Some((degree, part)) = pending.pop() {
            if part.len() == degree + 1 {
                factors.push(part);
                continue;
            }
            // Modulo each factor the trace of a random element lies in the prime field, where half of all values are squares.
            let (mut conjugate, mut trace) = (Vec::from_iter((1..part.len()).map(|_| field.any())), Vec::new());
            for _ in 0..degree {
                conjugate = field.div_rem(&field.combination(&conjugate, &self.frobenius), &part).1;
                trace = field.difference(&trace, &conjugate);
            }
            let character = field.pow_mod(&trace, field.prime() / 2, &part);
            let half = field.gcd(&field.difference(&character, &[field.one()]), &part);
            let other = field.div_rem(&part, &half).0;
            pending.extend([half, other].into_iter().filter(|piece| piece.len() > 1).map(|piece| (degree, piece)));
        }
        factors
    }
}

impl FiniteField for Field {
    type Value = u32;

    fn prime(&self) -> u64 {
        self.prime.into()
    }

    fn one(&self) -> u32 {
        1
    }

    fn any(&self) -> u32 {
        self.sample()
    }

    fn difference(&self, a: &[u32], b: &[u32]) -> Dense {
        dense::sub(*self, a, b)
    }

    fn product(&self, a: &[u32], b: &[u32]) -> Dense {
        dense::mul(*self, a, b)
    }

    fn combination(&self, factors: &[u32], rows: &[Dense]) -> Dense {
        tick(factors.len() * rows.len() / 8);
        let mut sums = vec![0; rows.len()];
        factors.iter().zip(rows).for_each(|(&c, row)| self.accumulate(&mut sums, row, c));
        dense::settle(*self, &sums)
    }

    fn div_rem(&self, a: &[u32], b: &[u32]) -> (Dense, Dense) {
        dense::div_rem(*self, a, b)
    }

    fn gcd(&self, a: &[u32], b: &[u32]) -> Dense {
        dense::gcd(*self, a, b)
    }

    fn pow_mod(&self, base: &[u32], exponent: u64, modulus: &[u32]) -> Dense {
        dense::pow_mod(*self, base, exponent as u32, modulus)
    }
}

/// One root of a monic polynomial of positive degree in the prime field, if it has any.
pub fn root_modulo(field: Field, poly: &[u32]) -> Option<u32> {
    let power = dense::pow_mod(field, &[0, 1], field.prime, poly);
    let mut linear = Some(dense::gcd(field, &dense::sub(field, &power, &[0, 1]), poly)).filter(|own| own.len() > 1)?;
    while linear.len() > 2 {
        let character = dense::pow_mod(field, &[field.sample(), 1], field.prime / 2, &linear);
        let half = dense::gcd(field, &dense::sub(field, &character, &[1]), &linear);
        linear = if half.len() > 1 { half } else { linear };
    }
    Some(field.neg(linear[0]))
}

/// The degrees that a factor over Z can have, given the images seen so far.
pub struct PossibleDegrees(Vec<bool>);

impl PossibleDegrees {
    pub fn new(degree: usize) -> Self {
        PossibleDegrees(vec![true; degree + 1])
    }

    pub fn restrict(&mut self, split: &DegreeSplit) {
        let mut sums = vec![false; self.0.len()];
        sums[0] = true;
        for degree in split.degrees() {
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        self.0.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
    }

    pub fn allows(&self, degree: usize) -> bool {
        self.0[degree]
    }

    pub fn proves_irreducible(&self) -> bool {
        !self.0[1..self.0.len() - 1].contains(&true)
    }
}
