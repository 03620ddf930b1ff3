//! Constructible sets, each as its one canonical forest of primes (Manubens and Montes 2006).

mod boolean;
mod constructible;
mod strata;
#[cfg(test)]
mod tests;

pub use constructible::{Cell, ConstructibleSet, PrimeTree};
pub use strata::Strata;
