//! What F4 gives modulo some primes, and how it can fail.

/// The coefficients of a list of monic polynomials.
pub type Image<const L: usize> = Vec<Vec<[u32; L]>>;

#[derive(Debug, PartialEq, Eq)]
pub enum Setback {
    /// A leading coefficient vanishes modulo some of the primes but not all.
    Unlucky,
    /// Reductions raise the degree far above that of the pairs, as they can in an elimination order.
    Diverges,
}
