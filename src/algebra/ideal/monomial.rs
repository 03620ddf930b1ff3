//! What leading monomials tell: dimension, independent sets and the number of solutions.

use crate::algebra::poly::{Int, Poly, Var};
use crate::control::tick;

/// A largest subset of `vars` that holds the support of no leading monomial, preferring late
/// unknowns. `None` if a polynomial is constant.
pub fn independent_set(vars: &[Var], basis: &[Poly]) -> Option<Vec<Var>> {
    if basis.iter().any(Poly::is_constant) {
        return None;
    }
    let mut supports: Vec<Vec<Var>> = basis.iter().map(|poly| poly.ring().support(poly.lead())).collect();
    supports.sort_by_key(Vec::len);
    let mut best = vars.to_vec();
    hit_all(&supports.iter().map(Vec::as_slice).collect::<Vec<_>>(), &mut Vec::new(), &mut best);
    Some(vars.iter().copied().filter(|var| !best.contains(var)).collect())
}

/// Branch and bound for a smallest set that meets every support.
fn hit_all(supports: &[&[Var]], chosen: &mut Vec<Var>, best: &mut Vec<Var>) {
    tick(supports.len());
    let Some(first) = supports.first() else {
        return best.clone_from(chosen);
    };
    let (mut touched, mut disjoint) = (Vec::new(), 0);
    for support in supports {
        if !support.iter().any(|var| touched.contains(var)) {
            touched.extend_from_slice(support);
            disjoint += 1;
        }
    }
    for &var in *first {
        if chosen.len() + disjoint >= best.len() {
            return;
        }
        chosen.push(var);
        hit_all(&supports.iter().copied().filter(|support| !support.contains(&var)).collect::<Vec<_>>(), chosen, best);
        chosen.pop();
    }
}

/// How many monomials in `vars` no leading monomial divides; `None` if infinitely many.
pub fn standard_count(vars: &[Var], basis: &[&Poly]) -> Option<Int> {
    tick(basis.len());
    let Some((&var, rest)) = vars.split_first() else {
        return Some(Int::from(i32::from(basis.is_empty())));
    };
    let exponent = |poly: &Poly| poly.ring().exponent(poly.lead(), var);
    let mut levels: Vec<u32> = basis.iter().map(|poly| exponent(poly)).chain([0]).collect();
    levels.sort_unstable();
    levels.dedup();
    let mut total = Int::ZERO;
    for (index, &level) in levels.iter().enumerate() {
        let applying: Vec<&Poly> = basis.iter().copied().filter(|poly| exponent(poly) <= level).collect();
        if applying.iter().any(|poly| poly.ring().degree_in(poly.lead(), rest) == 0) {
            return Some(total);
        }
        total.add_product(&Int::from(levels.get(index + 1)? - level), &standard_count(rest, &applying)?);
    }
    None
}
