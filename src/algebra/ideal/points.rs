//! Random points of an irreducible variety modulo a prime. A polynomial outside its ideal vanishes at one with a chance
//! of about their two degrees' product over 2^30.

use indexmap::IndexMap;

use super::prime::Prime;
use crate::algebra::groebner::{QuotientAlgebra, basis_modulo};
use crate::algebra::poly::{Field, Int, Monomial, Poly, Ring, Var};

/// A fibre has a point over the prime field about two times in three, unless the variety splits over a larger field.
const ATTEMPTS: usize = 12;

pub struct ModularPoint {
    pub field: Field,
    /// By unknown.
    values: Vec<u32>,
    known: Ring,
}

impl ModularPoint {
    /// With random values for some unknowns of a ring.
    pub(super) fn arbitrary(ring: Ring, known: &[Var], field: Field) -> ModularPoint {
        let values = (0..ring.next_var()).map(|_| field.sample()).collect();
        ModularPoint { field, values, known: Ring::grevlex(known.iter().copied()) }
    }

    /// Modulo the prime, in the other unknowns, which `ring` has.
    pub fn value(&self, poly: &Poly, ring: Ring) -> Poly {
        let own = poly.ring();
        let point =
            Vec::from_iter((0..own.next_var()).map(|var| if self.known.has(var) { self.values[var] } else { 1 }));
        let mut sums = IndexMap::<Monomial, u32>::new();
        for (monomial, value) in poly.monomials().zip(poly.term_values(self.field, &point)) {
            let sum = sums.entry(ring.pack(|var| own.exponent(monomial, var))).or_default();
            *sum = self.field.add(*sum, value);
        }
        sums.retain(|_, sum| *sum != 0);
        Poly::from_terms(
            ring,
            sums.keys().flatten().copied().collect(),
            sums.values().map(|&sum| Int::from(sum)).collect(),
        )
    }
}

impl Prime {
    fn point_over(&self, free: &[Var], field: Field) -> Option<ModularPoint> {
        let (ring, bound) = (self.ring(), Ring::grevlex(self.ring().complement(free)));
        let mut point = ModularPoint::arbitrary(ring, free, field);
        self.basis().iter().all(|own| field.image(own.lead_coefficient()) != 0).then_some(())?;
        if !bound.vars.is_empty() {
            let fibre =
                basis_modulo(bound, &Vec::from_iter(self.basis().iter().map(|own| point.value(own, bound))), field);
            super::monomial::independent_set(&bound.vars, &fibre).filter(Vec::is_empty)?;
            let rest = QuotientAlgebra::new(bound, fibre).point_modulo(field)?;
            bound.vars.iter().zip(rest).for_each(|(&var, value)| point.values[var] = value);
        }
        Some(ModularPoint { known: ring, ..point })
    }

    /// Each modulo a prime of its own. `None` if they are hard to come by.
    pub fn random_points(&self, count: usize) -> Option<Vec<ModularPoint>> {
        let (free, mut used) = (self.independent_set()?, Vec::new());
        let attempt = |_| {
            used.push(Field::fresh(&used));
            self.point_over(&free, used[used.len() - 1])
        };
        Some(Vec::from_iter((0..count * ATTEMPTS).filter_map(attempt).take(count))).filter(|all| all.len() == count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::ideal::operations::Ideal;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn just_the_elements_of_a_prime_vanish_at_its_points() {
        let (ring, none) = (Ring::grevlex(0..4), Ring::grevlex([]));
        for (generators, outside) in
            [("a*c - b^2, b*d - c^2, a*d - b*c", "a*d - b^2, a"), ("a^2 - 2*b^2, c^3 - d", "a - b, d")]
        {
            let prime = Prime::proved(Ideal::new(ring, &parse(ring, generators)));
            for point in prime.random_points(3).unwrap() {
                assert!(prime.basis().iter().all(|own| point.value(own, none).is_zero()));
                assert!(parse(ring, outside).iter().all(|own| !point.value(own, none).is_zero()));
            }
        }
    }
}
