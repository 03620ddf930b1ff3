//! Numbers in a construction. A length stays a formal square root for as long as it can, so that
//! an equation between products of lengths needs no root at all.

use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::poly::Number;

/// `value` times the square roots of `radicands`.
#[derive(Clone, Debug)]
pub struct Quantity<N> {
    pub value: N,
    pub radicands: Vec<N>,
    /// 1 if `value` is known never to be negative, −1 if never positive, and otherwise 0.
    pub sign: i8,
}

impl<N: Number> From<N> for Quantity<N> {
    fn from(value: N) -> Self {
        let sign = value.as_rational().map_or(0, |value| if value.is_negative() { -1 } else { 1 });
        Quantity { value, radicands: Vec::new(), sign }
    }
}

impl<N: Number> Quantity<N> {
    /// For a radicand that is never negative.
    pub fn root(square: N) -> Self {
        Quantity { value: N::integer(1), radicands: vec![square], sign: 1 }
    }

    pub fn rational(&self) -> Option<BigRational> {
        self.value.as_rational().filter(|_| self.radicands.is_empty())
    }

    pub fn times(&self, other: &Self) -> Self {
        let sign = if self.value == other.value { 1 } else { self.sign * other.sign };
        let mut product = Quantity { value: self.value.times(&other.value), sign, ..self.clone() };
        for radicand in &other.radicands {
            match product.radicands.iter().position(|own| own.minus(radicand).is_zero()) {
                Some(index) => product.value = product.value.times(&product.radicands.remove(index)),
                None => product.radicands.push(radicand.clone()),
            }
        }
        product
    }

    pub fn square(&self) -> N {
        self.times(self).value
    }

    /// A value without roots that has the same sign.
    pub fn rationalized(&self) -> N {
        self.radicands.iter().fold(self.value.clone(), |product, radicand| product.times(radicand))
    }

    pub fn negated(&self) -> Self {
        Quantity { value: self.value.negated(), sign: -self.sign, ..self.clone() }
    }
}
