//! Prime ideals. Only this module's parent, after a proof, can make one.

use std::cmp::Ordering;

use super::operations::Ideal;
use crate::algebra::poly::Ring;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Prime {
    ideal: Ideal,
    dimension: usize,
}

impl Prime {
    pub(super) fn proved(ideal: Ideal) -> Prime {
        let dimension = ideal.dimension().expect("a prime is a proper ideal");
        Prime { ideal, dimension }
    }

    /// The ideal of the whole space.
    pub fn zero(ring: Ring) -> Prime {
        Prime::proved(Ideal::zero(ring))
    }

    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    pub fn dim(&self) -> usize {
        self.dimension
    }

    /// Whether V(self) is a subset of V(other).
    pub fn lies_on(&self, other: &Prime) -> bool {
        if self.dimension < other.dimension { self.includes(other) } else { self == other }
    }

    /// The primes whose varieties lie on no other's, in ascending order.
    pub fn outermost(mut primes: Vec<Prime>) -> Vec<Prime> {
        primes.sort();
        let mut kept: Vec<Prime> = Vec::new();
        for prime in primes {
            if !kept.iter().any(|larger| prime.lies_on(larger)) {
                kept.push(prime);
            }
        }
        kept
    }
}

impl std::ops::Deref for Prime {
    type Target = Ideal;
    fn deref(&self) -> &Ideal {
        &self.ideal
    }
}

/// Larger varieties first, then by basis.
impl Ord for Prime {
    fn cmp(&self, other: &Prime) -> Ordering {
        other.dimension.cmp(&self.dimension).then_with(|| self.basis().cmp(other.basis()))
    }
}

impl PartialOrd for Prime {
    fn partial_cmp(&self, other: &Prime) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
