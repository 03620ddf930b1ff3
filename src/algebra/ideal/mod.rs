//! Ideals of Q[x], each held as its reduced Gröbner basis, so equal ideals are equal values.

mod decompose;
mod flat;
mod generic;
mod lift;
pub mod monomial;
mod operations;
mod parametrization;
mod points;
mod prime;
mod projection;
mod slicing;
#[cfg(test)]
mod tests;

pub use decompose::{Decomposer, Locus};
pub use lift::Lift;
pub use operations::Ideal;
pub use parametrization::Parametrization;
pub use points::ModularPoint;
pub use prime::Prime;
