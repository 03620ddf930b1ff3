//! Exact isolation of real roots by Descartes' rule and bisection (Collins and Akritas 1976).

use num_rational::BigRational;

use crate::algebra::poly::{Int, Poly};
use crate::control::tick;

/// One root: in the open interval, or equal to both ends.
#[derive(Clone, Debug)]
pub struct RealRoot {
    pub low: BigRational,
    pub high: BigRational,
}

fn shifted_by_one(mut coefficients: Vec<Int>) -> Vec<Int> {
    for done in 1..coefficients.len() {
        tick(coefficients.len());
        for index in (done..coefficients.len()).rev() {
            coefficients[index - 1] = &coefficients[index - 1] + &coefficients[index];
        }
    }
    coefficients
}

/// At least the number of roots in (0, 1), and equal to it when 0 or 1.
fn variations(coefficients: &[Int]) -> usize {
    let mapped = shifted_by_one(coefficients.iter().rev().cloned().collect());
    let signs: Vec<bool> = mapped.iter().filter(|c| !c.is_zero()).map(Int::is_negative).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// Around the one root in (0, 1), in units of 2^-`steps`. Unless there are no steps, 0 is no root.
fn bisected(coefficients: &[Int], steps: usize) -> [Int; 2] {
    let mut left = Int::ZERO;
    for depth in 1..=steps {
        tick(coefficients.len());
        let middle = &left.shifted(1) + &Int::ONE;
        let value = coefficients
            .iter()
            .rev()
            .enumerate()
            .fold(Int::ZERO, |sum, (k, c)| &(&sum * &middle) + &c.shifted(depth * k));
        if value.is_zero() {
            return [(); 2].map(|()| middle.shifted(steps - depth));
        }
        left = if value.is_negative() == coefficients[0].is_negative() { middle } else { left.shifted(1) };
    }
    [left.clone(), &left + &Int::ONE]
}

/// The real roots of a squarefree polynomial in one unknown, ascending, each in an interval no
/// wider than 2^-`bits`.
pub fn real_roots(poly: &Poly, bits: usize) -> Vec<RealRoot> {
    let degree = poly.degree() as usize;
    let dense: Vec<Int> = poly.descending().into_iter().rev().collect();
    let excess = |k: usize| (dense[degree - k].bits() + 1).saturating_sub(dense[degree].bits()).div_ceil(k);
    let range = (1..=degree).map(excess).max().unwrap_or(0) + 2;
    let point = |position: &Int, depth: usize| {
        BigRational::new((&(position * &Int::power_of_two(range))).into(), (&Int::power_of_two(depth)).into())
    };
    let mut roots = Vec::new();
    if degree > 0 && dense[0].is_zero() {
        roots.push(RealRoot { low: point(&Int::ZERO, 0), high: point(&Int::ZERO, 0) });
    }
    for sign in [Int::ONE, Int::from(-1)] {
        let unit = &sign * &Int::power_of_two(range);
        let scaled: Vec<Int> = dense.iter().zip(0..).map(|(c, power)| c * &unit.pow(power)).collect();
        // Each entry maps (0, 1) to the interval (position, position + 1) / 2^depth.
        let mut pending = vec![(scaled, Int::ZERO, 0)];
        while let Some((coefficients, position, depth)) = pending.pop() {
            let count = variations(&coefficients);
            let at = |offset: &Int, depth| point(&(&sign * offset), depth);
            if count == 1 && (depth >= range + bits || !coefficients[0].is_zero()) {
                let steps = (range + bits).saturating_sub(depth);
                let ends =
                    bisected(&coefficients, steps).map(|end| at(&(&position.shifted(steps) + &end), depth + steps));
                let [low, high] =
                    if sign.is_negative() { [&ends[1], &ends[0]] } else { [&ends[0], &ends[1]] }.map(Clone::clone);
                roots.push(RealRoot { low, high });
            } else if count > 0 {
                let left: Vec<Int> = coefficients.iter().enumerate().map(|(k, c)| c.shifted(degree - k)).collect();
                let (right, start) = (shifted_by_one(left.clone()), &position + &position);
                let middle = &start + &Int::ONE;
                if right[0].is_zero() {
                    roots.push(RealRoot { low: at(&middle, depth + 1), high: at(&middle, depth + 1) });
                }
                pending.extend([(left, start, depth + 1), (right, middle, depth + 1)]);
            }
        }
    }
    roots.sort_by(|a, b| (&a.low, &a.high).cmp(&(&b.low, &b.high)));
    roots
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::Ring;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn close_roots_are_separated_and_complex_ones_ignored() {
        let polys = parse(Ring::grevlex([0]), "a*(a + 3)*(10^30*a - 10^30 - 1)*(a - 1)*(a^2 + 1), 10^40*(a - 1)^2 + 1");
        let roots = real_roots(&polys[0], 4);
        let expected = ["-3", "0", "1", "1000000000000000000000000000001/1000000000000000000000000000000"];
        assert_eq!(roots.len(), expected.len());
        for (root, expected) in roots.iter().zip(expected) {
            assert!((&root.low..=&root.high).contains(&&expected.parse().unwrap()));
        }
        assert!(real_roots(&polys[1], 0).is_empty());
    }
}
