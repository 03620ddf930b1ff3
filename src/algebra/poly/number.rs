//! The numbers that coordinates are made of.

use num_rational::BigRational;

pub trait Number: Clone + PartialEq + std::fmt::Debug {
    fn rational(value: &BigRational) -> Self;
    fn as_rational(&self) -> Option<BigRational>;
    /// Whether it is zero by its form.
    fn is_zero(&self) -> bool;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;

    fn fraction(numerator: i32, denominator: i32) -> Self {
        Self::rational(&BigRational::new(numerator.into(), denominator.into()))
    }

    fn integer(value: i32) -> Self {
        Self::rational(&BigRational::from_integer(value.into()))
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn scaled(&self, factor: i32) -> Self {
        self.times(&Self::integer(factor))
    }

    fn halved(&self) -> Self {
        self.times(&Self::fraction(1, 2))
    }

    fn squared(&self) -> Self {
        self.times(self)
    }
}
