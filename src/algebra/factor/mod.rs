//! Greatest common divisors and factorization in Z[x1, …, xn].
//!
//! The rest of the engine sees only the functions exported here. Random choices affect the
//! time alone: a gcd or a factor is checked by division, and "irreducible" follows from an
//! irreducible image of the same degree.

mod dense;
mod finite;
mod gcd;
mod hensel;
mod knapsack;
mod multivariate;
mod sparse;
#[cfg(test)]
mod tests;
mod univariate;

pub use finite::{DegreeSplit, FiniteField, root_modulo};
pub use gcd::{content_over, gcd, gcd_all};
pub use multivariate::{distinct_factors, factor};
