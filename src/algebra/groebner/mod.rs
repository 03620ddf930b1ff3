//! Reduced Gröbner bases over Q and over prime fields.
//!
//! A basis over Q is returned as primitive integer polynomials with positive leading
//! coefficients, in ascending order. Tiny problems go to Buchberger's algorithm over Z; the
//! rest go to F4 modulo random primes, confirmed at two more, or verified when the run is exact.

mod buchberger;
mod conversion;
mod f4;
mod fractions;
mod hilbert;
mod modular;
mod module;
mod pairs;
mod problem;
mod quotient_algebra;
mod strategy;
#[cfg(test)]
mod tests;
mod tracked;

pub use buchberger::interreduce;
pub use hilbert::multiplicity;
pub use module::FreeModule;
pub use problem::Problem;
pub use quotient_algebra::QuotientAlgebra;
pub use strategy::basis_modulo;
pub use tracked::{TrackedBasis, pseudo_divide};
