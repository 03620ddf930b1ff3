//! Exact division, and fraction-free reduction by a list of polynomials.

use smallvec::SmallVec;

use super::accumulator::Accumulator;
use super::field::Field;
use super::int::Int;
use super::polynomial::Poly;
use crate::control::random::Stream;
use crate::control::tick;

impl Poly {
    /// The quotient in Z[x], if there is one.
    pub fn exact_div(&self, divisor: &Poly) -> Option<Poly> {
        let ring = self.ring();
        if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        let last = |poly: &Poly| poly.len() - 1;
        if divisor.is_zero()
            || !ring.divides(divisor.lead(), self.lead())
            || !ring.divides(divisor.monomial(last(divisor)), self.monomial(last(self)))
        {
            return None;
        }
        if divisor.len() == 1 {
            let (mut quotient, mut shift) = (Poly::with_capacity(ring, self.len()), ring.unit_monomial());
            for (monomial, coefficient) in self.terms() {
                ring.divides(divisor.lead(), monomial).then(|| ring.divide(&mut shift, monomial, divisor.lead()))?;
                quotient.push(&shift, coefficient.exact_div(divisor.lead_coefficient())?);
            }
            return Some(quotient);
        }
        let degree = self.degree().checked_sub(divisor.degree())?;
        if self.len() > 4 * divisor.len() && !self.value_is_divisible(divisor) {
            return None;
        }
        let (mut lead, mut shift) = (ring.unit_monomial(), ring.unit_monomial());
        let mut rest = Accumulator::new(ring, self.len());
        rest.add_multiple(&Int::ONE, &shift, self, 0);
        let mut quotient = Poly::zero(ring);
        while let Some(coefficient) = rest.take_lead(&mut lead) {
            if !ring.divides(divisor.lead(), &lead) {
                return None;
            }
            ring.divide(&mut shift, &lead, divisor.lead());
            let factor = coefficient.exact_div(divisor.lead_coefficient())?;
            if ring.degree(&shift) > degree {
                return None;
            }
            rest.add_multiple(&-&factor, &shift, divisor, 1);
            quotient.push(&shift, factor);
        }
        Some(quotient)
    }

    /// A quick necessary test: at an integer point, the divisor's value divides this one's.
    fn value_is_divisible(&self, divisor: &Poly) -> bool {
        let (ring, spread) = (self.ring(), 1 << (20 / divisor.degree()).max(1));
        let mut stream = Stream(self.len() as u64);
        let point: SmallVec<[u32; 16]> = (0..ring.next_var()).map(|_| 2 + (stream.word() % spread) as u32).collect();
        let term = |(monomial, c): (&[u64], &Int)| {
            let mut powers =
                ring.vars.iter().map(|&var| i64::from(point[var]).checked_pow(ring.exponent(monomial, var)));
            powers.try_fold(c.to_i64()?, |product, power| product.checked_mul(power?))
        };
        let value = divisor.terms().try_fold(0i64, |sum, next| sum.checked_add(term(next)?));
        let Some(residues) = value.and_then(|value| Field::residues(value.unsigned_abs())) else {
            return true;
        };
        self.term_values(residues, &point).into_iter().fold(0, |sum, value| residues.add(sum, value)) == 0
    }

    /// The quotient by a polynomial known to divide this one in Z[x].
    pub fn over(&self, divisor: &Poly) -> Poly {
        self.exact_div(divisor).expect("a known factor divides")
    }
}

/// Divisors prepared for many reductions.
#[derive(Default)]
pub struct Reducer<'a> {
    divisors: Vec<(u64, &'a Poly)>,
}

/// `scale * dividend = Σ quotients[i] * divisor[i] + remainder`.
pub struct Division {
    pub scale: Int,
    pub quotients: Vec<Poly>,
    pub remainder: Poly,
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    ZeroTest,
    Remainder,
    Quotients,
}

impl<'a> Reducer<'a> {
    /// The first divisor that applies is used. None may be zero.
    pub fn new(divisors: impl IntoIterator<Item = &'a Poly>) -> Self {
        let masked = |poly: &'a Poly| (poly.ring().divisor_mask(poly.lead()), poly);
        Reducer { divisors: divisors.into_iter().map(masked).collect() }
    }

    #[inline]
    fn divisor_of(&self, poly: &Poly, monomial: &[u64]) -> Option<usize> {
        let ring = poly.ring();
        let absent = !ring.divisor_mask(monomial);
        self.divisors.iter().position(|(mask, divisor)| mask & absent == 0 && ring.divides(divisor.lead(), monomial))
    }

    /// A positive multiple of the remainder.
    pub fn reduce(&self, poly: &Poly) -> Poly {
        self.remainder(poly).0
    }

    /// The remainder of `scale * poly`, and that positive `scale`.
    pub fn remainder(&self, poly: &Poly) -> (Poly, Int) {
        let division = self.run(poly, Goal::Remainder);
        (division.remainder, division.scale)
    }

    pub fn divide(&self, poly: &Poly) -> Division {
        self.run(poly, Goal::Quotients)
    }

    pub fn reduces_to_zero(&self, poly: &Poly) -> bool {
        poly.is_zero()
            || self.divisor_of(poly, poly.lead()).is_some() && self.run(poly, Goal::ZeroTest).remainder.is_zero()
    }

    fn run(&self, poly: &Poly, goal: Goal) -> Division {
        let ring = poly.ring();
        debug_assert!(self.divisors.iter().all(|(_, divisor)| divisor.ring() == ring));
        let mut scale = Int::ONE;
        let mut quotients = vec![Poly::zero(ring); if goal == Goal::Quotients { self.divisors.len() } else { 0 }];
        tick(poly.len());
        if poly.monomials().all(|monomial| self.divisor_of(poly, monomial).is_none()) {
            return Division { scale, quotients, remainder: poly.clone() };
        }
        let (mut lead, mut shift) = (ring.unit_monomial(), ring.unit_monomial());
        let mut rest = Accumulator::new(ring, 2 * poly.len() + 16);
        rest.add_multiple(&Int::ONE, &shift, poly, 0);
        let mut remainder = Poly::with_capacity(ring, if goal == Goal::ZeroTest { 0 } else { poly.len() });
        while let Some(coefficient) = rest.take_lead(&mut lead) {
            tick(4 + self.divisors.len() / 8);
            let Some(index) = self.divisor_of(poly, &lead) else {
                remainder.push(&lead, coefficient);
                if goal == Goal::ZeroTest {
                    break;
                }
                continue;
            };
            let divisor = self.divisors[index].1;
            let pivot = divisor.lead_coefficient();
            let common = if pivot.is_negative() { -&coefficient.gcd(pivot) } else { coefficient.gcd(pivot) };
            let (multiplier, factor) = (pivot / &common, &coefficient / &common);
            if !multiplier.is_one() {
                rest.scale(&multiplier);
                remainder = remainder.scale(&multiplier);
                quotients = quotients.into_iter().map(|quotient| quotient.scale(&multiplier)).collect();
                scale *= &multiplier;
            }
            ring.divide(&mut shift, &lead, divisor.lead());
            rest.add_multiple(&-&factor, &shift, divisor, 1);
            if goal == Goal::Quotients {
                quotients[index].push(&shift, factor);
            }
        }
        Division { scale, quotients, remainder }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::poly::testing::{polys, seeded};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn division_recomposes(list in polys(3, 4, 5, 3)) {
            let (product, ring) = (&list[0] * &list[1], list[0].ring());
            prop_assert_eq!(product.exact_div(&list[1]), Some(list[0].clone()));
            let reducer = Reducer::new(&list[2..]);
            let Division { scale, quotients, remainder } = reducer.divide(&product);
            let sum = &Poly::dot(ring, quotients.iter().zip(&list[2..])) + &remainder;
            prop_assert_eq!(sum, product.scale(&scale));
            prop_assert!(remainder.monomials().all(|m| !ring.divides(list[2].lead(), m)));
        }
    }
}
