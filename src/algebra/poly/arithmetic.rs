//! Sums, products and powers.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::accumulator::Accumulator;
use super::int::Int;
use super::polynomial::Poly;
use super::ring::Ring;
use crate::control::tick;

impl Poly {
    /// `a * self + b * other`.
    pub fn combine(&self, a: &Int, other: &Poly, b: &Int) -> Poly {
        let ring = self.ring();
        debug_assert!(ring == other.ring());
        tick(self.len() + other.len());
        let mut sum = Poly::with_capacity(ring, self.len() + other.len());
        let (mut i, mut j) = (0, 0);
        while i < self.len() || j < other.len() {
            let order = match (i < self.len(), j < other.len()) {
                (true, true) => ring.compare(self.monomial(i), other.monomial(j)),
                (true, false) => Ordering::Greater,
                _ => Ordering::Less,
            };
            let mut coefficient = if order.is_ge() { a * &self.coefficients()[i] } else { Int::ZERO };
            if order.is_le() {
                coefficient.add_product(b, &other.coefficients()[j]);
            }
            sum.push(if order.is_ge() { self.monomial(i) } else { other.monomial(j) }, coefficient);
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        sum
    }

    pub fn mul_term(&self, monomial: &[u64], coefficient: &Int) -> Poly {
        tick(self.len());
        let ring = self.ring();
        let (mut product, mut scratch) = (Poly::with_capacity(ring, self.len()), ring.unit_monomial());
        for (term, factor) in self.terms() {
            ring.multiply(&mut scratch, term, monomial);
            product.push(&scratch, factor * coefficient);
        }
        product
    }

    pub fn pow(&self, exponent: u32) -> Poly {
        if self.len() == 1 {
            let ring = self.ring();
            let monomial = ring.pack(|var| ring.exponent(self.lead(), var).saturating_mul(exponent));
            return Poly::term(ring, &monomial, self.lead_coefficient().pow(exponent));
        }
        // For sparse polynomials repeated multiplication beats squaring (Fateman 1974).
        (0..exponent).fold(Poly::one(self.ring()), |power, _| &power * self)
    }

    pub fn product<'a>(ring: Ring, factors: impl IntoIterator<Item = &'a Poly>) -> Poly {
        factors.into_iter().fold(Poly::one(ring), |product, factor| &product * factor)
    }

    /// The sum of the products of the pairs.
    pub fn dot<'a>(ring: Ring, pairs: impl IntoIterator<Item = (&'a Poly, &'a Poly)>) -> Poly {
        let mut sum = Accumulator::new(ring, 32);
        for (a, b) in pairs {
            debug_assert!(a.ring() == ring && b.ring() == ring);
            let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
            for (monomial, coefficient) in short.terms() {
                sum.add_multiple(coefficient, monomial, long, 0);
            }
        }
        sum.into_poly()
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        self.combine(&Int::ONE, other, &Int::ONE)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        self.combine(&Int::ONE, other, &Int::from(-1))
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.clone().scale(&Int::from(-1))
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        debug_assert!(self.ring() == other.ring());
        match (self.len(), other.len()) {
            (_, 1) => self.mul_term(other.lead(), other.lead_coefficient()),
            (1, _) => other.mul_term(self.lead(), self.lead_coefficient()),
            _ => self.dense_product(other).unwrap_or_else(|| Poly::dot(self.ring(), [(self, other)])),
        }
    }
}
