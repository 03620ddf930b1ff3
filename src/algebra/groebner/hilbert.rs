//! Hilbert series of monomial ideals, by pivots (Bigatti 1997).

use std::collections::BTreeMap;

use crate::algebra::poly::{Int, Poly, Ring};
use crate::control::tick;

/// The numerator of the series, by degree, without its zero terms.
#[derive(Clone, PartialEq)]
pub struct Series {
    /// Indexed by unknown.
    pub weights: Vec<u32>,
    numerator: BTreeMap<u32, Int>,
}

type Exponents = Vec<u32>;

fn minimal(mut monomials: Vec<Exponents>) -> Vec<Exponents> {
    monomials.sort_by_cached_key(|own| own.iter().sum::<u32>());
    let mut kept: Vec<Exponents> = Vec::new();
    for monomial in monomials {
        tick(1 + kept.len() / 4);
        if !kept.iter().any(|smaller| smaller.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            kept.push(monomial);
        }
    }
    kept
}

impl Series {
    pub fn new<'a>(ring: Ring, leads: impl Iterator<Item = &'a [u64]>, weights: &[u32]) -> Series {
        let mut series = Series { weights: weights.to_vec(), numerator: BTreeMap::new() };
        series.add(
            minimal(leads.map(|lead| (0..ring.next_var()).map(|var| ring.exponent(lead, var)).collect()).collect()),
            0,
        );
        series.numerator.retain(|_, c| !c.is_zero());
        series
    }

    /// Adds the numerator for minimal generators, times t^`shift`.
    fn add(&mut self, mut generators: Vec<Exponents>, shift: u32) {
        let count = |var: usize| generators.iter().filter(|own| own[var] > 0).count();
        tick(8 + generators.len() * self.weights.len());
        let Some(var) =
            (0..generators.first().map_or(0, Vec::len)).max_by_key(|&var| count(var)).filter(|&var| count(var) > 1)
        else {
            let mut product = BTreeMap::from([(shift, Int::ONE)]);
            for degree in generators.iter().map(|own| own.iter().zip(&self.weights).map(|(a, b)| a * b).sum::<u32>()) {
                product
                    .clone()
                    .into_iter()
                    .for_each(|(own, c)| product.entry(own + degree).or_default().add_product(&c, &Int::from(-1)));
            }
            return product
                .into_iter()
                .for_each(|(own, c)| self.numerator.entry(own).or_default().add_product(&c, &Int::ONE));
        };
        // A pure power has the highest exponent of its unknown, so the lower median is in no generator alone.
        let mut exponents: Vec<u32> = generators.iter().map(|own| own[var]).filter(|&own| own > 0).collect();
        exponents.sort_unstable();
        let power = exponents[(exponents.len() - 1) / 2];
        let mut quotient = generators.clone();
        quotient.iter_mut().for_each(|own| own[var] = own[var].saturating_sub(power));
        let pivot = (0..generators[0].len()).map(|own| if own == var { power } else { 0 }).collect();
        generators.retain(|own| own[var] < power);
        generators.push(pivot);
        self.add(generators, shift);
        self.add(minimal(quotient), shift + power * self.weights[var]);
    }

    /// For the series of a part of the ideal of `whole`: the first degree in which monomials are missing, and how many.
    pub fn shortfall(&self, whole: &Series) -> Option<(u32, usize)> {
        let at = |series: &Series, degree: &u32| series.numerator.get(degree).cloned().unwrap_or_default();
        let degree =
            self.numerator.keys().chain(whole.numerator.keys()).filter(|own| at(self, own) != at(whole, own)).min()?;
        Some((
            *degree,
            (&at(self, degree) - &at(whole, degree)).to_i64().map_or(usize::MAX, |own| own.unsigned_abs() as usize),
        ))
    }
}

/// The degree of the ideal with this basis in a graded order, where every unknown weighs 1.
pub fn multiplicity(ring: Ring, basis: &[Poly], codimension: usize) -> Int {
    let series = Series::new(ring, basis.iter().map(Poly::lead), &vec![1; ring.next_var()]);
    // The numerator over (1 - t)^codimension at t = 1, by that many derivatives.
    let mut sum = Int::ZERO;
    for (&degree, c) in &series.numerator {
        let step = |ways: Int, taken: i64| &(&ways * &Int::from(taken - i64::from(degree))) / &Int::from(taken + 1);
        sum.add_product(c, &(0..codimension as i64).fold(Int::ONE, step));
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn the_numerator_of_three_axes() {
        let (ring, terms) =
            (Ring::grevlex(0..3), |own: &[(u32, i32)]| own.iter().map(|&(degree, c)| (degree, Int::from(c))).collect());
        let series = |text, weights| Series::new(ring, parse(ring, text).iter().map(Poly::lead), weights);
        assert!(series("a*b, b*c, a*c, a^2*b", &[1, 1, 1]).numerator == terms(&[(0, 1), (2, -3), (3, 2)]));
        assert!(series("a^2, a*b", &[2, 3, 1]).numerator == terms(&[(0, 1), (4, -1), (5, -1), (7, 1)]));
        assert_eq!(series("a*b", &[1, 1, 1]).shortfall(&series("a*b, b*c, a*c", &[1, 1, 1])), Some((2, 2)));
    }
}
