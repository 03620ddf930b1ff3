//! Factorization of squarefree polynomials over a prime field (Cantor and Zassenhaus 1981).

use super::dense::{self, Dense};
use crate::control::tick;
use crate::poly::Field;

pub const SMALL_PRIME_BITS: u32 = 7;

/// A monic squarefree polynomial, split by the degree of its irreducible factors.
pub struct DegreeSplit {
    field: Field,
    /// `x^(i * p)` modulo the polynomial: the matrix of the Frobenius map.
    frobenius: Vec<Dense>,
    /// Each degree that occurs, with the product of the factors of that degree.
    parts: Vec<(usize, Dense)>,
}

impl DegreeSplit {
    pub fn new(field: Field, poly: &[u32]) -> DegreeSplit {
        let mut rest = dense::monic(field, poly);
        let step = dense::pow_mod(field, &[0, 1], field.prime, &rest);
        let powers = std::iter::successors(Some(vec![1]), |power| Some(dense::mul_mod(field, power, &step, &rest)));
        let mut split = DegreeSplit { field, frobenius: powers.take(poly.len() - 1).collect(), parts: Vec::new() };
        let mut power = vec![0, 1];
        for degree in 1.. {
            if 2 * degree >= rest.len() {
                break;
            }
            power = split.apply_frobenius(&power);
            let part = dense::gcd(field, &dense::sub(field, &power, &[0, 1]), &rest);
            if part.len() > 1 {
                rest = dense::div_rem(field, &rest, &part).0;
                split.parts.push((degree, part));
            }
        }
        if rest.len() > 1 {
            split.parts.push((rest.len() - 1, rest));
        }
        split
    }

    fn apply_frobenius(&self, a: &[u32]) -> Dense {
        tick(a.len() * self.frobenius.len() / 8);
        let mut sums = vec![0; self.frobenius.len()];
        a.iter().zip(&self.frobenius).for_each(|(&c, row)| self.field.accumulate(&mut sums, row, c));
        dense::settle(self.field, &sums)
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(degree, part)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    /// The monic irreducible factors.
    pub fn factors(&self) -> Vec<Dense> {
        let (field, mut factors, mut pending) = (self.field, Vec::new(), self.parts.clone());
        while let Some((degree, part)) = pending.pop() {
            if part.len() == degree + 1 {
                factors.push(part);
                continue;
            }
            // The trace lies in the prime field modulo each factor; half of the values are squares.
            let mut conjugate: Dense = (1..part.len()).map(|_| field.sample()).collect();
            let mut trace = conjugate.clone();
            for _ in 1..degree {
                conjugate = dense::div_rem(field, &self.apply_frobenius(&conjugate), &part).1;
                dense::add_scaled(field, &mut trace, &conjugate, 1);
            }
            let character = dense::pow_mod(field, &trace, field.prime / 2, &part);
            let half = dense::gcd(field, &dense::sub(field, &character, &[1]), &part);
            let other = dense::div_rem(field, &part, &half).0;
            pending.extend([half, other].into_iter().filter(|piece| piece.len() > 1).map(|piece| (degree, piece)));
        }
        factors
    }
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
