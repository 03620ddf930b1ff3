//! Weights for the unknowns under which polynomials are homogeneous.
//!
//! In an order or a pair selection that follows such weights, bases are often far smaller.

use super::int::Int;
use super::polynomial::Poly;
use super::ring::{Ring, Var};
use crate::control::tick;

const MAX_WEIGHT: i64 = 64;
/// Weighted degrees must leave room to grow.
const MAX_WEIGHTED_DEGREE: u32 = 1000;

/// Whether `polys` have modest degrees under `weights`, which are indexed by unknown and apply to `vars`.
pub fn leave_room(weights: &[u32], polys: &[Poly], vars: &[Var]) -> bool {
    let weight = |var: Var| weights.get(var).copied().unwrap_or(1);
    polys.iter().all(|poly| {
        let degree = |monomial| vars.iter().map(|&var| weight(var) * poly.ring().exponent(monomial, var)).sum::<u32>();
        poly.monomials().all(|monomial| degree(monomial) <= MAX_WEIGHTED_DEGREE)
    })
}

/// Weights indexed by unknown, positive on `vars` and 1 elsewhere, that extend to a grading in
/// which all of `polys` are homogeneous. They depend only on the set of such gradings.
pub fn homogenizing_weights(ring: Ring, polys: &[Poly], vars: &[Var]) -> Option<Vec<u32>> {
    let count = ring.next_var();
    let unit = |var: Var| -> Vec<Int> { (0..count).map(|other| i64::from(other == var).into()).collect() };
    // The reduced echelon basis of the gradings that fit all terms so far.
    let mut kernel: Vec<Vec<Int>> = (0..count).filter(|&var| ring.has(var)).map(unit).collect();
    let mut difference = Vec::new();
    for poly in polys {
        tick(poly.len() * kernel.len());
        for monomial in poly.monomials().skip(1) {
            let step = |var| i64::from(ring.exponent(monomial, var)) - i64::from(ring.exponent(poly.lead(), var));
            difference.clear();
            difference.extend(ring.vars.iter().map(|&var| (var, step(var))).filter(|(_, step)| *step != 0));
            restrict(&mut kernel, &difference)?;
        }
    }
    let mut weights = vec![1; count];
    let mut equal = kernel.clone();
    if vars.windows(2).try_for_each(|pair| restrict(&mut equal, &[(pair[0], 1), (pair[1], -1)])).is_some()
        && equal.iter().any(|row| vars.iter().all(|&var| !row[var].is_zero()))
    {
        return Some(weights);
    }
    // The perceptron rule finds a positive combination if a modest one exists.
    let mut found = vec![Int::ZERO; count];
    for _ in 0..8 * vars.len() {
        let Some(&short) = vars.iter().find(|&&var| found[var] <= Int::ZERO) else {
            let common = vars.iter().fold(Int::ZERO, |gcd, &var| gcd.gcd(&found[var]));
            for &var in vars {
                weights[var] = (&found[var] / &common).to_i64().filter(|&weight| weight <= MAX_WEIGHT)? as u32;
            }
            return Some(weights);
        };
        for row in &kernel {
            let sign = Int::from(row[short].cmp(&Int::ZERO) as i64);
            found.iter_mut().zip(row).for_each(|(weight, entry)| weight.add_product(&sign, entry));
        }
    }
    None
}

/// Keeps the gradings orthogonal to `difference`; `None` if none is left.
fn restrict(kernel: &mut Vec<Vec<Int>>, difference: &[(Var, i64)]) -> Option<()> {
    let dot = |row: &[Int]| {
        let mut sum = Int::ZERO;
        difference.iter().for_each(|&(var, step)| sum.add_product(&row[var], &step.into()));
        sum
    };
    let Some(index) = kernel.iter().position(|row| !dot(row).is_zero()) else {
        return Some(());
    };
    let pivot = kernel.remove(index);
    let scale = dot(&pivot);
    for row in kernel.iter_mut() {
        let factor = if scale.is_negative() { -&dot(row) } else { dot(row) };
        if !factor.is_zero() {
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, other)| *entry = &(&*entry * &scale.abs()) - &(&factor * other));
            let common = row.iter().fold(Int::ZERO, |gcd, entry| gcd.gcd(entry));
            row.iter_mut().for_each(|entry| *entry = &*entry / &common);
        }
    }
    (!kernel.is_empty()).then_some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn weights_are_found_only_where_they_exist() {
        let ring = Ring::grevlex(0..3);
        let weights = |text| homogenizing_weights(ring, &parse(ring, text), &[0, 1]);
        assert_eq!(weights("c^3 + a*c + b"), Some(vec![2, 3, 1]));
        assert_eq!(weights("a*c^2 + b"), Some(vec![1, 1, 1]));
        assert_eq!(weights("a*b - 1"), None);
    }
}
