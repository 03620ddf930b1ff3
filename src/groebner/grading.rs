//! Weights for the unknowns under which the generators are homogeneous, if there are any.
//!
//! Taking pairs by such a weighted degree makes an elimination behave like a homogeneous one.

use crate::poly::{Poly, Ring};

/// Positive weights indexed by unknown; all 1 when no better ones are found.
pub fn weights(ring: Ring, generators: &[Poly]) -> Vec<u32> {
    let mut weights = vec![1; ring.next_var()];
    if let Some(found) = homogenizing_weights(ring, generators) {
        ring.vars.iter().zip(found).for_each(|(&var, weight)| weights[var] = weight);
    }
    weights
}

fn homogenizing_weights(ring: Ring, generators: &[Poly]) -> Option<Vec<u32>> {
    let homogeneous = |poly: &Poly| poly.monomials().all(|m| ring.degree(m) == ring.degree(poly.lead()));
    if generators.iter().all(homogeneous) {
        return None;
    }
    let count = ring.vars.len();
    // A basis of the weights that fit all terms so far. Each has a private unknown with a positive entry.
    let mut kernel: Vec<Vec<i64>> = (0..count).map(|i| (0..count).map(|j| i64::from(i == j)).collect()).collect();
    let mut difference = vec![0; count];
    for poly in generators {
        for monomial in poly.monomials().skip(1).step_by(1 + poly.len() / 16) {
            for (entry, &var) in difference.iter_mut().zip(&ring.vars) {
                *entry = i64::from(ring.exponent(monomial, var)) - i64::from(ring.exponent(poly.lead(), var));
            }
            restrict(&mut kernel, &difference)?;
        }
    }
    // The perceptron rule finds a positive combination if a modest one exists.
    let mut weights: Vec<i64> = (0..count).map(|j| kernel.iter().map(|row| row[j]).sum()).collect();
    for _ in 0..4 * count {
        let Some(short) = weights.iter().position(|&weight| weight <= 0) else {
            return weights.iter().map(|&weight| (weight <= 256).then_some(weight as u32)).collect();
        };
        for row in &kernel {
            weights.iter_mut().zip(row).for_each(|(weight, entry)| *weight += row[short].signum() * entry);
        }
    }
    None
}

/// Keeps the weights orthogonal to `difference`; `None` if none or only huge ones are left.
fn restrict(kernel: &mut Vec<Vec<i64>>, difference: &[i64]) -> Option<()> {
    let dot = |row: &[i64]| row.iter().zip(difference).map(|(a, b)| a * b).sum::<i64>();
    let Some(index) = kernel.iter().position(|row| dot(row) != 0) else {
        return Some(());
    };
    let pivot = kernel.remove(index);
    let scale = dot(&pivot);
    for row in kernel.iter_mut() {
        let factor = dot(row) * scale.signum();
        row.iter_mut().zip(&pivot).for_each(|(entry, other)| *entry = *entry * scale.abs() - factor * other);
        let common = row.iter().filter(|&&e| e != 0).map(|e| e.unsigned_abs()).reduce(dashu_base::Gcd::gcd)?;
        row.iter_mut().for_each(|entry| *entry /= common as i64);
    }
    (!kernel.is_empty() && kernel.iter().flatten().all(|entry| entry.abs() < 1 << 12)).then_some(())
}
