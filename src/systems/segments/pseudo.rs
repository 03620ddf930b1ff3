//! Reduction over the fraction field of Q[u]/E.
//!
//! Each coefficient has its own denominator, a product of factors of the divisors' leading
//! coefficients. They are cleared once at the end, so a step touches only the terms it changes.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};

use indexmap::IndexMap;

use crate::algebra::factor::factor;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Fraction, Int, Monomial, Poly, Reducer};

/// `value` over the product of the factors raised to `powers`.
struct Coefficient {
    value: Fraction,
    powers: Vec<u32>,
}

struct Denominators {
    factors: Vec<Poly>,
    /// Products of powers of the factors, which recur often.
    products: HashMap<Vec<u32>, Poly>,
}

fn power_at(powers: &[u32], index: usize) -> u32 {
    powers.get(index).copied().unwrap_or(0)
}

impl Denominators {
    /// Coprime factors of `leads`, and the powers of them in each. Irreducible factors that always
    /// come together stay together, which keeps quotients sparse.
    fn of(leads: &[Poly]) -> (Denominators, Vec<Vec<u32>>) {
        let mut powers: IndexMap<Poly, Vec<u32>> = IndexMap::new();
        for (index, lead) in leads.iter().enumerate() {
            for (factor, power) in factor(lead) {
                powers.entry(factor).or_insert_with(|| vec![0; leads.len()])[index] = power;
            }
        }
        let mut grouped: IndexMap<Vec<u32>, Poly> = IndexMap::new();
        for (factor, powers) in powers {
            grouped.entry(powers).and_modify(|product| *product = &*product * &factor).or_insert(factor);
        }
        let by_lead = (0..leads.len()).map(|index| grouped.keys().map(|powers| powers[index]).collect()).collect();
        (Denominators { factors: grouped.into_values().collect(), products: HashMap::new() }, by_lead)
    }

    fn combine(&self, a: &[u32], b: &[u32], operation: fn(u32, u32) -> u32) -> Vec<u32> {
        (0..self.factors.len()).map(|index| operation(power_at(a, index), power_at(b, index))).collect()
    }

    /// The numerator of `coefficient` over the larger denominator `powers`.
    fn raise(&mut self, Coefficient { mut value, powers: own }: Coefficient, powers: &[u32]) -> Fraction {
        if powers.iter().enumerate().any(|(index, &power)| power > power_at(&own, index)) {
            let ring = value.numerator.ring();
            let product = self.products.entry(self.combine(powers, &own, |a, b| a - b)).or_insert_with_key(|missing| {
                self.factors
                    .iter()
                    .zip(missing)
                    .fold(Poly::one(ring), |product, (factor, &power)| &product * &factor.pow(power))
            });
            value.numerator = &value.numerator * product;
        }
        value
    }

    fn add(&mut self, a: Coefficient, b: Coefficient) -> Coefficient {
        let powers = self.combine(&a.powers, &b.powers, u32::max);
        Coefficient { value: self.raise(a, &powers).add(&self.raise(b, &powers)), powers }
    }

    fn cancel(&self, Coefficient { value, powers }: &mut Coefficient) {
        for (factor, power) in self.factors.iter().zip(powers) {
            while *power > 0
                && let Some(quotient) = value.numerator.exact_div(factor)
            {
                (value.numerator, *power) = (quotient, *power - 1);
            }
        }
    }
}

fn modulo(equations: &Reducer, value: Fraction) -> Fraction {
    let (remainder, scale) = equations.remainder(&value.numerator);
    Fraction::new(remainder, &scale * &value.denominator)
}

/// A multiple of `element`, by factors of the leading coefficients of `divisors`, that is fully
/// reduced by them over Q[u] and modulo `equations`.
pub fn pseudo_reduce<'a>(element: &Poly, divisors: impl IntoIterator<Item = &'a Poly>, equations: &Ideal) -> Poly {
    let divisors: Vec<&Poly> = divisors.into_iter().collect();
    let (ring, parameters) = (element.ring(), equations.ring());
    let leads: Vec<Monomial> = divisors.iter().map(|divisor| ring.outer_part(divisor.lead(), parameters)).collect();
    let masks: Vec<u64> = leads.iter().map(|lead| ring.divisor_mask(lead)).collect();
    let divisor_of = |monomial: &[u64]| {
        let absent = !ring.divisor_mask(monomial);
        masks.iter().zip(&leads).position(|(mask, lead)| mask & absent == 0 && ring.divides(lead, monomial))
    };
    if element.monomials().all(|monomial| divisor_of(monomial).is_none()) {
        return Reducer::new(&ring.import(equations.basis())).reduce(element).primitive();
    }
    let pivots: Vec<Poly> = divisors.iter().map(|divisor| divisor.lead_over(parameters)).collect();
    let (equations, (mut denominators, pivot_powers)) = (equations.reducer(), Denominators::of(&pivots));
    let mut tails: Vec<Option<Vec<(Monomial, Poly)>>> = vec![None; divisors.len()];
    let whole = |(monomial, value): (Monomial, Poly)| {
        (ring.order_key(&monomial), Coefficient { value: value.into(), powers: Vec::new() })
    };
    let mut pending: BTreeMap<Monomial, Coefficient> = element.terms_over(parameters).map(whole).collect();
    let (mut done, mut shift, mut product) = (Vec::new(), ring.unit_monomial(), ring.unit_monomial());
    while let Some((key, mut coefficient)) = pending.pop_last() {
        let monomial = ring.order_key(&key);
        let index = divisor_of(&monomial);
        if index.is_none() {
            denominators.cancel(&mut coefficient);
        }
        coefficient.value = modulo(&equations, coefficient.value);
        if coefficient.value.numerator.is_zero() {
            continue;
        }
        let Some(index) = index else {
            done.push((monomial, coefficient));
            continue;
        };
        let tail = tails[index].get_or_insert_with(|| divisors[index].terms_over(parameters).skip(1).collect());
        let value =
            Fraction::new(-&coefficient.value.numerator, &coefficient.value.denominator * &pivots[index].content());
        let mut quotient = Coefficient {
            value,
            powers: denominators.combine(&coefficient.powers, &pivot_powers[index], |a, b| a + b),
        };
        denominators.cancel(&mut quotient);
        ring.divide(&mut shift, &monomial, &leads[index]);
        for (term, factor) in &*tail {
            ring.multiply(&mut product, &shift, term);
            let value = Fraction::new(&quotient.value.numerator * factor, quotient.value.denominator.clone());
            let addend = Coefficient { value, powers: quotient.powers.clone() };
            match pending.entry(ring.order_key(&product)) {
                Entry::Vacant(entry) => drop(entry.insert(addend)),
                Entry::Occupied(mut entry) => {
                    let empty = Coefficient { value: Poly::zero(parameters).into(), powers: Vec::new() };
                    let former = entry.insert(empty);
                    entry.insert(denominators.add(former, addend));
                }
            }
        }
    }
    let powers = done.iter().fold(Vec::new(), |powers, (_, c)| denominators.combine(&powers, &c.powers, u32::max));
    let terms: Vec<(Monomial, Fraction)> =
        done.into_iter().map(|(m, c)| (m, modulo(&equations, denominators.raise(c, &powers)))).collect();
    let common = terms.iter().fold(Int::ONE, |common, (_, value)| common.lcm(&value.denominator));
    let mut result = Poly::zero(ring);
    for (monomial, value) in terms {
        let term = value.numerator.to_ring(ring).mul_term(&monomial, &(&common / &value.denominator));
        term.terms().for_each(|(monomial, c)| result.push(monomial, c.clone()));
    }
    result.primitive()
}
