//! What a tower needs of the field below it.

use num_rational::BigRational;

use crate::algebra::poly::{Poly, Var};
use crate::control::tick;

pub trait Field {
    type Value: Clone;

    fn integer(&self, value: i64) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn neg(&self, a: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// Meaningless for a value that has none.
    fn inverse(&self, a: &Self::Value) -> Self::Value;
    fn is_zero(&self, a: &Self::Value) -> bool;

    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.add(a, &self.neg(b))
    }

    fn power(&self, base: &Self::Value, exponent: u32) -> Self::Value {
        match exponent {
            0 => self.integer(1),
            1 => base.clone(),
            _ if exponent % 2 == 1 => self.mul(base, &self.power(base, exponent - 1)),
            _ => self.power(&self.mul(base, base), exponent / 2),
        }
    }
}

pub trait Base: Field {
    fn constant(&self, value: &BigRational) -> Self::Value;
    /// The value that stands for a free input of the figure.
    fn input(&self, index: usize) -> Self::Value;
    /// The tangent of half an angle, or else the input with this number as an unknown in its place.
    fn slope(&self, index: usize, _degrees: &BigRational) -> Self::Value {
        self.input(index)
    }
    /// The monic polynomial with the roots of a monic one, each once.
    fn squarefree(&self, poly: &[Self::Value]) -> Vec<Self::Value>;
    /// A square root, if the field has one.
    fn sqrt(&self, a: &Self::Value) -> Option<Self::Value>;
    /// The monic irreducible factors of a squarefree monic polynomial, constant terms first.
    fn factors(&self, poly: &[Self::Value]) -> Vec<Vec<Self::Value>>;

    /// The value of a polynomial in the inputs.
    fn value_of(&self, poly: &Poly) -> Self::Value {
        self.value_at(poly, |var| self.input(var))
    }

    /// The same at any values of its unknowns.
    fn value_at(&self, poly: &Poly, value: impl Fn(Var) -> Self::Value) -> Self::Value {
        let inputs: Vec<_> = poly.vars().into_iter().map(|var| (var, value(var))).collect();
        tick(poly.len() * (2 + inputs.len()));
        poly.terms().fold(self.integer(0), |sum, (monomial, coefficient)| {
            let powers = inputs.iter().map(|(var, value)| self.power(value, poly.ring().exponent(monomial, *var)));
            let start = self.constant(&BigRational::from_integer(coefficient.into()));
            self.add(&sum, &powers.fold(start, |term, power| self.mul(&term, &power)))
        })
    }
}
