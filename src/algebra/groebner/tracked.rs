//! Division and Buchberger's algorithm over Q(u), keeping the way from the input to each result.
//!
//! Coefficients stay in Z[u], so every identity has a multiplier in u. With no u it is over Q.

use super::pairs::Pairs;
use super::problem::{Problem, Selection};
use crate::algebra::factor::{content_over, gcd, gcd_all};
use crate::algebra::poly::{Int, Monomial, Poly, Reducer, Ring};

/// `multiplier * dividend = Σ quotients[i] * divisors[i] + remainder`.
pub struct PseudoDivision {
    pub multiplier: Poly,
    pub quotients: Vec<Poly>,
    pub remainder: Poly,
}

/// The gcd in Z[u], integer content included, with the sign of `b`.
pub(super) fn full_gcd(a: &Poly, b: &Poly) -> Poly {
    let content = a.content().gcd(&b.content());
    gcd(a, b).scale(&if b.content().is_negative() { -&content } else { content })
}

/// Divides over the fraction field of `scalars`, the last block of the ring.
pub fn pseudo_divide(dividend: &Poly, divisors: &[&Poly], scalars: Ring) -> PseudoDivision {
    let ring = dividend.ring();
    if scalars.vars.is_empty() {
        let division = Reducer::new(divisors.iter().copied()).divide(dividend);
        return PseudoDivision {
            multiplier: Poly::constant(ring, division.scale),
            quotients: division.quotients,
            remainder: division.remainder,
        };
    }
    let leads: Vec<Monomial> = divisors.iter().map(|divisor| ring.outer_part(divisor.lead(), scalars)).collect();
    let mut state = PseudoDivision {
        multiplier: Poly::one(ring),
        quotients: vec![Poly::zero(ring); divisors.len()],
        remainder: dividend.clone(),
    };
    loop {
        let reducible = |(monomial, c): (Monomial, Poly)| {
            Some((leads.iter().position(|lead| ring.divides(lead, &monomial))?, monomial, c))
        };
        let Some((index, monomial, coefficient)) = state.remainder.terms_over(scalars).find_map(reducible) else {
            return state;
        };
        let (pivot, mut shift) = (divisors[index].lead_over(scalars), ring.unit_monomial());
        let common = full_gcd(&coefficient, &pivot);
        ring.divide(&mut shift, &monomial, &leads[index]);
        let (scale, factor) =
            (pivot.over(&common).to_ring(ring), coefficient.over(&common).to_ring(ring).mul_term(&shift, &Int::ONE));
        state.remainder = Poly::dot(ring, [(&scale, &state.remainder), (&-&factor, divisors[index])]);
        if !scale.is_one() {
            state.quotients.iter_mut().chain([&mut state.multiplier]).for_each(|poly| *poly = &*poly * &scale);
        }
        state.quotients[index] = &state.quotients[index] + &factor;
    }
}

/// `multiplier * poly = Σ cofactors[i] * input[i]`, with the multiplier in the scalars.
#[derive(Clone)]
pub struct Combination {
    pub poly: Poly,
    pub multiplier: Poly,
    pub cofactors: Vec<Poly>,
}

/// A minimal Gröbner basis whose elements are written in the input.
pub struct TrackedBasis {
    scalars: Ring,
    inputs: usize,
    /// Ascending.
    pub elements: Vec<Combination>,
}

impl TrackedBasis {
    pub fn new(ring: Ring, scalars: Ring, input: &[Poly]) -> TrackedBasis {
        let mut basis = TrackedBasis { scalars, inputs: input.len(), elements: Vec::new() };
        let mut pairs = Pairs::new(&Problem::new(ring, []), Selection::Normal, None);
        let unit = |index: usize| Combination {
            poly: input[index].to_ring(ring),
            multiplier: Poly::one(ring),
            cofactors: (0..input.len()).map(|other| Poly::constant(ring, i32::from(other == index))).collect(),
        };
        let mut waiting: Vec<Combination> =
            (0..input.len()).filter(|&index| !input[index].is_zero()).map(unit).collect();
        waiting.sort_by(|a, b| ring.compare(b.poly.lead(), a.poly.lead()));
        loop {
            let next = waiting.pop();
            let parts: Vec<(Poly, &Combination)> = if let Some(input) = &next {
                vec![(Poly::one(ring), input)]
            } else if let Some(pair) = pairs.take_least() {
                let (a, b) = (&basis.elements[pair.first], &basis.elements[pair.second]);
                let (a_lead, b_lead) = (a.poly.lead_over(scalars), b.poly.lead_over(scalars));
                let (common, mut shift) = (full_gcd(&a_lead, &b_lead), ring.unit_monomial());
                let mut factor = |element: usize, lead: &Poly, sign: i32| {
                    ring.divide(&mut shift, &pair.lcm, pairs.lead(element));
                    lead.over(&common).to_ring(ring).mul_term(&shift, &sign.into())
                };
                vec![(factor(pair.first, &b_lead, 1), a), (factor(pair.second, &a_lead, -1), b)]
            } else {
                break;
            };
            let mut divisors: Vec<&Combination> = pairs.active().map(|index| &basis.elements[index]).collect();
            divisors.sort_by_key(|divisor| divisor.poly.len());
            if let Some(element) = basis.remainder(parts, &divisors) {
                pairs.insert(&ring.outer_part(element.poly.lead(), scalars), 0, false);
                basis.elements.push(element);
            }
        }
        basis.elements = pairs.active().map(|index| basis.elements[index].clone()).collect();
        basis.elements.sort_by(|a, b| ring.compare(a.poly.lead(), b.poly.lead()));
        basis
    }

    pub fn divide(&self, poly: &Poly) -> PseudoDivision {
        pseudo_divide(poly, &self.elements.iter().map(|element| &element.poly).collect::<Vec<_>>(), self.scalars)
    }

    /// `poly` in terms of the input, if it lies in the ideal.
    pub fn express(&self, poly: &Poly) -> Option<Combination> {
        let division = Some(self.divide(poly)).filter(|division| division.remainder.is_zero())?;
        let parts: Vec<(Poly, &Combination)> = division.quotients.into_iter().zip(&self.elements).collect();
        Some(self.combine(poly.clone(), &division.multiplier, &parts))
    }

    /// The primitive remainder of a combination, unless it is zero.
    fn remainder<'a>(&self, parts: Vec<(Poly, &'a Combination)>, divisors: &[&'a Combination]) -> Option<Combination> {
        let ring = parts[0].0.ring();
        let sum = Poly::dot(ring, parts.iter().map(|(factor, part)| (factor, &part.poly)));
        let division =
            pseudo_divide(&sum, &divisors.iter().map(|divisor| &divisor.poly).collect::<Vec<_>>(), self.scalars);
        if division.remainder.is_zero() {
            return None;
        }
        let content =
            content_over(&division.remainder, self.scalars).to_ring(ring).scale(&division.remainder.content());
        let scaled = parts.into_iter().map(|(factor, part)| (&factor * &division.multiplier, part));
        let parts: Vec<_> =
            scaled.chain(division.quotients.iter().map(|quotient| -quotient).zip(divisors.iter().copied())).collect();
        Some(self.combine(division.remainder.over(&content), &content, &parts))
    }

    /// The combination for `poly`, given that `scale * poly` is the sum of the `parts`.
    fn combine(&self, poly: Poly, scale: &Poly, parts: &[(Poly, &Combination)]) -> Combination {
        let ring = poly.ring();
        let parts: Vec<_> = parts.iter().filter(|(factor, _)| !factor.is_zero()).collect();
        let common = parts
            .iter()
            .fold(Poly::one(ring), |lcm, (_, part)| &lcm * &part.multiplier.over(&full_gcd(&lcm, &part.multiplier)));
        let factors: Vec<Poly> = parts.iter().map(|(factor, part)| factor * &common.over(&part.multiplier)).collect();
        let cofactor =
            |index: usize| Poly::dot(ring, factors.iter().zip(parts.iter().map(|(_, part)| &part.cofactors[index])));
        let (multiplier, cofactors): (Poly, Vec<Poly>) = (&common * scale, (0..self.inputs).map(cofactor).collect());
        let all = || cofactors.iter().filter(|cofactor| !cofactor.is_zero()).chain([&multiplier]);
        let coefficients: Vec<Poly> = if multiplier.is_constant() {
            vec![Poly::one(self.scalars)]
        } else {
            all().flat_map(|poly| poly.terms_over(self.scalars).map(|(_, c)| c)).collect()
        };
        let content = all().fold(Int::ZERO, |content, poly| content.gcd(&poly.content()));
        let content = if multiplier.lead_coefficient().is_negative() { -&content } else { content };
        let divisor = gcd_all(self.scalars, &coefficients).to_ring(ring).scale(&content);
        Combination {
            poly,
            multiplier: multiplier.over(&divisor),
            cofactors: cofactors.iter().map(|c| c.over(&divisor)).collect(),
        }
    }
}
