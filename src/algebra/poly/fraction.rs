//! Polynomials over Q, as an integer polynomial over a positive integer.

use num_rational::BigRational;

use super::int::Int;
use super::polynomial::Poly;
use super::ring::{Ring, Var};

/// In lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    pub numerator: Poly,
    pub denominator: Int,
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Fraction { numerator, denominator: Int::ONE }
    }
}

impl Fraction {
    pub fn new(numerator: Poly, denominator: Int) -> Fraction {
        if denominator.is_one() || numerator.is_zero() {
            return numerator.into();
        }
        let common = numerator.content().gcd(&denominator);
        let common = if denominator.is_negative() { -&common } else { common };
        Fraction { numerator: numerator.unscale(&common), denominator: &denominator / &common }
    }

    pub fn constant(ring: Ring, value: &BigRational) -> Fraction {
        Fraction::new(Poly::constant(ring, value.numer()), value.denom().into())
    }

    /// `poly` divided by its leading coefficient.
    pub fn monic(poly: Poly) -> Fraction {
        let lead = poly.coefficients().first().cloned().unwrap_or(Int::ONE);
        Fraction::new(poly, lead)
    }

    pub fn add(&self, other: &Fraction) -> Fraction {
        let sum = self.numerator.combine(&other.denominator, &other.numerator, &self.denominator);
        Fraction::new(sum, &self.denominator * &other.denominator)
    }

    pub fn neg(&self) -> Fraction {
        Fraction { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    pub fn sub(&self, other: &Fraction) -> Fraction {
        self.add(&other.neg())
    }

    pub fn mul(&self, other: &Fraction) -> Fraction {
        Fraction::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }

    /// Puts rationals for some unknowns.
    pub fn specialize(&self, point: &[(Var, BigRational)]) -> Fraction {
        point.iter().fold(self.clone(), |Fraction { numerator, denominator }, (var, value)| {
            let constant = |n| Poly::constant(numerator.ring(), n);
            let scale = Int::from(value.denom()).pow(numerator.degree_of(*var));
            Fraction::new(
                numerator.substitute(*var, &constant(value.numer()), &constant(value.denom())),
                &denominator * &scale,
            )
        })
    }

    pub fn to_ring(&self, ring: Ring) -> Fraction {
        Fraction { numerator: self.numerator.to_ring(ring), denominator: self.denominator.clone() }
    }
}

impl Poly {
    /// A positive multiple of this polynomial with rationals put for some unknowns.
    pub fn specialize(&self, point: &[(Var, BigRational)]) -> Poly {
        Fraction::from(self.clone()).specialize(point).numerator
    }
}
