//! Weights for the unknowns under which polynomials are homogeneous.
//!
//! In an order or a pair selection that follows such weights, bases are often far smaller.

use super::{Poly, Ring, Var};
use crate::control::tick;

const MAX_WEIGHT: i64 = 64;
/// Weighted degrees must leave room to grow.
const MAX_WEIGHTED_DEGREE: u32 = 1000;

/// Weights indexed by unknown, positive on `vars` and 1 elsewhere, that extend to a grading in
/// which all of `polys` are homogeneous. They depend only on the set of such gradings.
pub fn homogenizing_weights(ring: Ring, polys: &[Poly], vars: &[Var]) -> Option<Vec<u32>> {
    let count = ring.next_var();
    let unit = |var: Var| -> Vec<i64> { (0..count).map(|other| i64::from(other == var)).collect() };
    // The reduced echelon basis of the gradings that fit all terms so far.
    let mut kernel: Vec<Vec<i64>> = (0..count).filter(|&var| ring.has(var)).map(unit).collect();
    let mut difference = vec![0; count];
    for poly in polys {
        tick(poly.len() * kernel.len());
        for monomial in poly.monomials().skip(1) {
            for &var in &ring.vars {
                difference[var] = i64::from(ring.exponent(monomial, var)) - i64::from(ring.exponent(poly.lead(), var));
            }
            restrict(&mut kernel, &difference)?;
        }
    }
    let mut weights = vec![1; count];
    let mut equal = kernel.clone();
    let tie = |pair: &[Var]| {
        restrict(&mut equal, &(0..count).map(|v| i64::from(v == pair[0]) - i64::from(v == pair[1])).collect::<Vec<_>>())
    };
    if vars.windows(2).try_for_each(tie).is_some() && equal.iter().any(|row| vars.iter().all(|&var| row[var] != 0)) {
        return Some(weights);
    }
    // The perceptron rule finds a positive combination if a modest one exists.
    let mut found = vec![0; count];
    for _ in 0..8 * vars.len() {
        let Some(&short) = vars.iter().find(|&&var| found[var] <= 0) else {
            let common = common_divisor(vars.iter().map(|&var| found[var]))?;
            for &var in vars {
                weights[var] = Some(found[var] / common).filter(|&weight| weight <= MAX_WEIGHT)? as u32;
            }
            let degree =
                |poly: &Poly| vars.iter().map(|&var| weights[var] * ring.exponent(poly.lead(), var)).sum::<u32>();
            return polys.iter().all(|poly| poly.is_zero() || degree(poly) <= MAX_WEIGHTED_DEGREE).then_some(weights);
        };
        for row in &kernel {
            found.iter_mut().zip(row).for_each(|(weight, entry)| *weight += row[short].signum() * entry);
        }
    }
    None
}

fn common_divisor(entries: impl Iterator<Item = i64>) -> Option<i64> {
    entries.filter(|&entry| entry != 0).map(i64::unsigned_abs).reduce(dashu_base::Gcd::gcd).map(|gcd| gcd as i64)
}

/// Keeps the gradings orthogonal to `difference`; `None` if none or only huge ones are left.
fn restrict(kernel: &mut Vec<Vec<i64>>, difference: &[i64]) -> Option<()> {
    let dot = |row: &[i64]| row.iter().zip(difference).map(|(a, b)| a * b).sum::<i64>();
    let Some(index) = kernel.iter().position(|row| dot(row) != 0) else {
        return Some(());
    };
    let pivot = kernel.remove(index);
    let scale = dot(&pivot);
    for row in kernel.iter_mut() {
        let factor = dot(row) * scale.signum();
        if factor != 0 {
            row.iter_mut().zip(&pivot).for_each(|(entry, other)| *entry = *entry * scale.abs() - factor * other);
            let common =
                common_divisor(row.iter().copied()).filter(|common| row.iter().all(|e| e.abs() / common < 1 << 18))?;
            row.iter_mut().for_each(|entry| *entry /= common);
        }
    }
    (!kernel.is_empty()).then_some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::parse;

    #[test]
    fn weights_are_found_only_where_they_exist() {
        let ring = Ring::grevlex(0..3);
        let weights = |text| homogenizing_weights(ring, &parse(ring, text), &[0, 1]);
        assert_eq!(weights("c^3 + a*c + b"), Some(vec![2, 3, 1]));
        assert_eq!(weights("a*c^2 + b"), Some(vec![1, 1, 1]));
        assert_eq!(weights("a*b - 1"), None);
    }
}
