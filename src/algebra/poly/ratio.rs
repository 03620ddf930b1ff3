//! Rational functions in unknowns that are still being introduced.

use std::ops::{Add, Mul, Neg, Sub};

use num_rational::BigRational;

use super::fraction::Fraction;
use super::int::Int;
use super::number::Number;
use super::polynomial::Poly;
use super::ring::{Ring, Var};

/// Only integer factors are cancelled, so a denominator keeps every condition that it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    pub numerator: Poly,
    pub denominator: Poly,
}

/// A ring with the first `count` unknowns and room for a few more.
fn ring_for(count: usize) -> Ring {
    Ring::grevlex(0..(count + 1).next_multiple_of(8) - 1)
}

impl From<Poly> for Ratio {
    fn from(numerator: Poly) -> Ratio {
        Ratio { denominator: Poly::one(numerator.ring()), numerator }
    }
}

impl Ratio {
    fn new(numerator: Poly, denominator: Poly) -> Ratio {
        if numerator.is_zero() {
            return numerator.into();
        }
        let (content, common) = (denominator.content(), numerator.content().gcd(&denominator.content()));
        let common = if content.is_negative() { -&common } else { common };
        Ratio { numerator: numerator.unscale(&common), denominator: denominator.unscale(&common) }
    }

    pub fn number(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Ratio {
        Ratio::new(Poly::constant(ring_for(0), numerator), Poly::constant(ring_for(0), denominator))
    }

    pub fn unknown(var: Var) -> Ratio {
        Poly::var(ring_for(var + 1), var).into()
    }

    /// The numerator and the positive denominator of a constant.
    pub fn as_number(&self) -> Option<(Int, Int)> {
        let value = |poly: &Poly| poly.is_constant().then(|| poly.coefficients().first().cloned().unwrap_or_default());
        Some((value(&self.numerator)?, value(&self.denominator)?))
    }

    /// The unknown that this is.
    pub fn as_unknown(&self) -> Option<Var> {
        let poly = &self.numerator;
        (self.denominator.is_one() && poly.len() == 1 && poly.degree() == 1 && poly.lead_coefficient().is_one())
            .then(|| poly.vars()[0])
    }

    /// For a ratio with a constant denominator.
    pub fn to_fraction(&self, ring: Ring) -> Fraction {
        Fraction::new(self.numerator.to_ring(ring), self.denominator.lead_coefficient().clone())
    }

    /// `old[new]` is the former number of each unknown.
    pub fn renumbered(&self, old: &[Var]) -> Ratio {
        let ring = ring_for(old.len());
        let moved = |poly: &Poly| {
            poly.map_exponents(ring, |monomial, var| old.get(var).map_or(0, |&old| poly.ring().exponent(monomial, old)))
        };
        Ratio::new(moved(&self.numerator), moved(&self.denominator))
    }

    /// Both in the larger of their rings.
    fn aligned(&self, other: &Ratio) -> [Ratio; 2] {
        let ring = std::cmp::max_by_key(self.numerator.ring(), other.numerator.ring(), |ring| ring.next_var());
        [self, other].map(|ratio| Ratio {
            numerator: ratio.numerator.to_ring(ring),
            denominator: ratio.denominator.to_ring(ring),
        })
    }

    /// The quotient by a ratio that is not zero.
    pub fn over(&self, divisor: &Ratio) -> Ratio {
        self * Ratio::new(divisor.denominator.clone(), divisor.numerator.clone())
    }

    fn sum(&self, other: &Ratio, sign: i32) -> Ratio {
        let [a, b] = self.aligned(other);
        if a.denominator == b.denominator {
            return Ratio::new(a.numerator.combine(&Int::ONE, &b.numerator, &sign.into()), a.denominator);
        }
        let numerator =
            (&a.numerator * &b.denominator).combine(&Int::ONE, &(&b.numerator * &a.denominator), &sign.into());
        Ratio::new(numerator, &a.denominator * &b.denominator)
    }

    fn product(&self, other: &Ratio) -> Ratio {
        let [a, b] = self.aligned(other);
        Ratio::new(&a.numerator * &b.numerator, &a.denominator * &b.denominator)
    }
}

impl Number for Ratio {
    fn rational(value: &BigRational) -> Ratio {
        Ratio::number(value.numer(), value.denom())
    }

    fn as_rational(&self) -> Option<BigRational> {
        self.as_number()
            .map(|(numerator, denominator)| BigRational::new_raw((&numerator).into(), (&denominator).into()))
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    fn plus(&self, other: &Ratio) -> Ratio {
        self + other
    }

    fn minus(&self, other: &Ratio) -> Ratio {
        self - other
    }

    fn times(&self, other: &Ratio) -> Ratio {
        self * other
    }

    fn negated(&self) -> Ratio {
        -self
    }
}

/// Formulas read better without a `&` on every intermediate result, so both sides take either.
macro_rules! operator {
    ($name:ident, $method:ident, $apply:expr) => {
        operator!($name, $method, $apply, Ratio);
        operator!($name, $method, $apply, &Ratio);
    };
    ($name:ident, $method:ident, $apply:expr, $left:ty) => {
        impl<R: std::borrow::Borrow<Ratio>> $name<R> for $left {
            type Output = Ratio;
            fn $method(self, other: R) -> Ratio {
                $apply(std::borrow::Borrow::<Ratio>::borrow(&self), other.borrow())
            }
        }
    };
}

operator!(Add, add, |a: &Ratio, b| a.sum(b, 1));
operator!(Sub, sub, |a: &Ratio, b| a.sum(b, -1));
operator!(Mul, mul, Ratio::product);

impl Neg for &Ratio {
    type Output = Ratio;
    fn neg(self) -> Ratio {
        Ratio { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}
