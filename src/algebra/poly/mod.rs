//! Integers, prime fields, packed monomials and sparse polynomials over Z.
//!
//! Ideals of Q[x] are held through integer generators, so only [`Fraction`] has a denominator.

mod accumulator;
mod arithmetic;
mod dense_product;
mod division;
mod field;
mod fraction;
mod grading;
mod int;
mod monomial;
pub mod number;
mod polynomial;
mod print;
mod ratio;
mod reconstruct;
mod resultant;
mod ring;
mod structure;
mod table;
#[cfg(test)]
pub mod testing;

pub use division::Reducer;
pub use field::Field;
pub use fraction::Fraction;
pub use grading::{homogenizing_weights, leave_room};
pub use int::Int;
pub use monomial::Monomial;
pub use number::Number;
pub use polynomial::Poly;
pub use print::Names;
pub use ratio::Ratio;
pub use reconstruct::{CONFIRMING_PRIMES, Crt, Lifter};
pub use ring::{MAX_DEGREE, Order, Ring, Var};
pub use table::MonomialTable;
