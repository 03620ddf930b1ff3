//! Writing a conjunction more plainly, with the same meaning.

use super::system::Signs;
use crate::algebra::factor::factor;
use crate::algebra::poly::{Int, Poly};

/// That a product of irreducible polynomials has one of these signs.
pub type Condition = (Vec<Poly>, Signs);

/// `None` if it takes more than one condition. Without factors it always holds.
fn condition(poly: &Poly, signs: Signs) -> Option<Condition> {
    if poly.is_constant() {
        return Some((Vec::new(), signs));
    }
    let (factors, is_order) = (factor(poly), ![Signs::ZERO, Signs::NONZERO].contains(&signs));
    let signs = signs.times(Signs::of(if poly.lead_coefficient().is_negative() { -1 } else { 1 }));
    (!is_order || factors.iter().all(|(_, power)| power % 2 == 1))
        .then(|| (factors.into_iter().map(|(own, _)| own).collect(), signs))
}

/// What a condition says where a linear equation holds, if that is shorter.
fn given(equation: &Poly, (factors, signs): &Condition) -> Option<Condition> {
    let size = |factors: &[Poly]| {
        factors.iter().map(|own| own.len() + own.degree() as usize + own.vars().len()).sum::<usize>()
    };
    let without = |var| {
        let [rest, lead] = &equation.coefficients_of(var)[..] else { return None };
        let sign = Int::from(if lead.lead_coefficient().is_negative() { -1 } else { 1 });
        let (top, bottom) = ((-rest).scale(&sign), lead.clone().scale(&sign));
        condition(
            &factors.iter().fold(Poly::one(lead.ring()), |all, own| &all * &own.substitute(var, &top, &bottom)),
            *signs,
        )
    };
    let shortest = equation.vars().into_iter().filter_map(without).min_by_key(|(own, _)| size(own));
    shortest.filter(|(own, _)| size(own) < size(factors))
}

/// What a condition says where another holds, if that is shorter.
fn under((known, known_signs): &Condition, other: &Condition) -> Option<Condition> {
    let ([known], (factors, signs)) = (&known[..], other) else { return None };
    let rest = || factors.iter().filter(|own| *own != known).cloned().collect();
    let is_order = ![Signs::ZERO, Signs::NONZERO].contains(signs);
    match (*known_signs, factors.contains(known)) {
        (Signs::ZERO, true) => Some((Vec::new(), *signs)),
        (Signs::ZERO, false) if known.degree() == 1 => given(known, other),
        (Signs::NONZERO, true) if !is_order => Some((rest(), *signs)),
        (strict, true) if [Signs::of(-1), Signs::POSITIVE].contains(&strict) => Some((rest(), signs.times(strict))),
        _ => None,
    }
}

/// For conditions that hold together somewhere.
pub fn tidied(mut clause: Vec<Condition>) -> Vec<Condition> {
    loop {
        let shortened = |known: usize| {
            (0..clause.len())
                .filter(|&other| other != known)
                .find_map(|other| Some((other, under(&clause[known], &clause[other])?)))
        };
        let Some((place, shorter)) = (0..clause.len()).find_map(shortened) else { break };
        clause[place] = shorter;
        clause.retain(|(factors, _)| !factors.is_empty());
    }
    let key = |poly: &Poly| (poly.degree(), poly.vars().len(), poly.vars(), poly.len());
    clause.iter_mut().for_each(|(factors, _)| factors.sort_by_key(key));
    clause.sort_by_key(|(factors, signs)| (factors.iter().map(key).max(), factors.clone(), *signs));
    clause.dedup();
    clause
}
