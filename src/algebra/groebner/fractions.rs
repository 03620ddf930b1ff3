//! Buchberger's algorithm over Q(u), on primitive polynomials over Z[u].
//!
//! A block order also tracks everything that happens at special values of u, which can be far more.

use super::pairs::Pairs;
use super::problem::{Problem, Selection};
use super::tracked::full_gcd;
use crate::algebra::factor::gcd_all;
use crate::algebra::poly::{Int, Monomial, Poly, Ring};
use crate::control::tick;

/// Terms over Z[u], the greatest last.
type Terms = Vec<(Monomial, Poly)>;

/// So many steps of a reduction may each raise the content, before it is taken out.
const STEPS_BETWEEN_CONTENTS: usize = 3;

fn primitive(mut terms: Terms) -> Terms {
    let coefficients: Vec<Poly> = terms.iter().map(|(_, c)| c.clone()).collect();
    let Some(first) = coefficients.first() else { return terms };
    let number = coefficients.iter().fold(Int::ZERO, |all, c| all.gcd(&c.content()));
    let content = gcd_all(first.ring(), &coefficients).scale(&number);
    terms.iter_mut().for_each(|(_, c)| *c = c.over(&content));
    terms
}

/// `terms` without the term at `place`, by a multiple of `divisor`; and whether that scaled them by a polynomial.
fn cancelled(ring: Ring, terms: Terms, place: usize, divisor: &Terms) -> (Terms, bool) {
    let ((monomial, coefficient), (lead, pivot)) = (&terms[place], &divisor[divisor.len() - 1]);
    let (common, mut shift) = (full_gcd(coefficient, pivot), ring.unit_monomial());
    ring.divide(&mut shift, monomial, lead);
    let (scale, factor) = (pivot.over(&common), -&coefficient.over(&common));
    let shifted = divisor.iter().map(|(own, c)| {
        let mut product = ring.unit_monomial();
        ring.multiply(&mut product, own, &shift);
        (product, c)
    });
    let (mut others, mut sum) = (shifted.peekable(), Terms::with_capacity(terms.len() + divisor.len()));
    tick(4 * sum.capacity());
    for (monomial, c) in terms {
        while let Some((own, other)) = others.next_if(|(own, _)| ring.compare(own, &monomial).is_lt()) {
            sum.push((own, &factor * other));
        }
        let value = match others.next_if(|(own, _)| *own == monomial) {
            Some((_, other)) => Poly::dot(c.ring(), [(&scale, &c), (&factor, other)]),
            None if scale.is_one() => c,
            None => &scale * &c,
        };
        sum.extend((!value.is_zero()).then_some((monomial, value)));
    }
    (sum, !scale.is_constant())
}

fn remainder(ring: Ring, mut terms: Terms, pairs: &Pairs, elements: &[Terms]) -> Terms {
    let (mut settled, mut scalings) = (0, 0);
    let size = |&element: &usize| {
        (
            elements[element].last().map(|(_, lead)| lead.len()),
            elements[element].iter().map(|(_, c)| c.len()).sum::<usize>(),
        )
    };
    while let Some(place) = terms.len().checked_sub(settled + 1) {
        let Some(divisor) = pairs.divisors(&terms[place].0).min_by_key(size) else {
            settled += 1;
            continue;
        };
        let (rest, is_scaled) = cancelled(ring, terms, place, &elements[divisor]);
        scalings += usize::from(is_scaled);
        terms = if is_scaled && scalings % STEPS_BETWEEN_CONTENTS == 0 { primitive(rest) } else { rest };
    }
    primitive(terms)
}

/// The wanted part of a minimal basis over the fraction field of `scalars`, ascending.
pub(super) fn basis(problem: &Problem, scalars: Ring) -> Vec<Poly> {
    let (ring, mut elements) = (problem.ring, Vec::<Terms>::new());
    let mut pairs = Pairs::new(problem, Selection::Normal, None);
    let split = |poly: &Poly| primitive(poly.terms_over(scalars).collect::<Terms>().into_iter().rev().collect());
    let mut inputs: Vec<Terms> = problem.generators.iter().map(split).collect();
    let urgency = |terms: &Terms| {
        (terms.iter().map(|(own, _)| ring.degree(own)).max(), terms.iter().map(|(_, c)| c.len()).sum::<usize>())
    };
    while let Some(candidate) = match (0..inputs.len()).min_by_key(|&place| urgency(&inputs[place])) {
        Some(place) => Some(inputs.swap_remove(place)),
        None => pairs.take_least().map(|pair| {
            let (mut shift, mut multiple) = (ring.unit_monomial(), elements[pair.first].clone());
            ring.divide(&mut shift, &pair.lcm, pairs.lead(pair.first));
            multiple.iter_mut().for_each(|(own, _)| {
                let former = own.clone();
                ring.multiply(own, &former, &shift);
            });
            cancelled(ring, multiple, elements[pair.first].len() - 1, &elements[pair.second]).0
        }),
    } {
        let element = remainder(ring, candidate, &pairs, &elements);
        let Some((lead, _)) = element.last() else { continue };
        if ring.degree(lead) == 0 {
            return vec![Poly::one(ring)];
        }
        pairs.insert(lead, 0, false);
        elements.push(element);
    }
    let joined = |terms: &Terms| {
        let mut poly = Poly::zero(ring);
        for (monomial, c) in terms.iter().rev() {
            c.to_ring(ring).mul_term(monomial, &Int::ONE).terms().for_each(|(own, c)| poly.push(own, c.clone()));
        }
        poly.primitive()
    };
    let mut basis: Vec<Poly> =
        pairs.active().filter(|&own| problem.wants(pairs.lead(own))).map(|own| joined(&elements[own])).collect();
    basis.sort_by(|a, b| ring.compare(a.lead(), b.lead()));
    basis
}
