//! Determinants of polynomials, within the limits on expansion.

use super::expand::multiply;
use super::source::{Parsed, fault};
use crate::algebra::poly::{Fraction, Poly, Ring, Var};
use crate::control::tick;

/// Bareiss's elimination, in which every division is exact.
pub fn determinant(at: usize, ring: Ring, mut rows: Vec<Vec<Fraction>>) -> Parsed<Fraction> {
    if rows.iter().any(|row| row.len() != rows.len()) {
        return fault(at, "a determinant needs a square matrix");
    }
    let (mut previous, mut negated) = (Fraction::from(Poly::one(ring)), false);
    while !rows.is_empty() {
        let Some(index) = rows.iter().position(|row| !row[0].numerator.is_zero()) else {
            return Ok(Poly::zero(ring).into());
        };
        let pivot = rows.remove(index);
        negated ^= index % 2 == 1;
        let (divisor, content) = (previous.numerator.clone().primitive(), previous.numerator.content());
        let minor = |row: &[Fraction], column: usize| {
            tick(100);
            let cross = multiply(at, &pivot[0], &row[column])?.sub(&multiply(at, &row[0], &pivot[column])?);
            Ok(Fraction::new(
                cross.numerator.over(&divisor).scale(&previous.denominator),
                &cross.denominator * &content,
            ))
        };
        rows =
            rows.iter().map(|row| (1..row.len()).map(|column| minor(row, column)).collect()).collect::<Parsed<_>>()?;
        previous = pivot[0].clone();
    }
    Ok(if negated { previous.neg() } else { previous })
}

/// What vanishes where the gradients in `vars` are dependent. There is at least one equation.
pub fn jacobian_minors(at: usize, equations: &[Fraction], vars: &[Var]) -> Parsed<Vec<Fraction>> {
    let (mut pending, mut minors) = (vec![(Vec::new(), 0)], Vec::new());
    while let Some((columns, next)) = pending.pop() {
        tick(20);
        if columns.len() < equations.len() {
            pending.extend((next..vars.len()).rev().map(|place| ([&columns[..], &[vars[place]]].concat(), place + 1)));
            continue;
        }
        let row = |equation: &Fraction| columns.iter().map(|&var| equation.numerator.derivative(var).into()).collect();
        let minor = determinant(at, equations[0].numerator.ring(), equations.iter().map(row).collect())?;
        minors.extend((!minor.numerator.is_zero()).then_some(minor));
    }
    Ok(minors)
}
