//! Guesses at all roots of a polynomial of a high degree, in doubles: Aberth's iteration, started on the circles that
//! the Newton polygon gives (Bini 1996).

use std::f64::consts::TAU;

use crate::control::tick;

type Number = [f64; 2];

const ROUNDS: usize = 200;

fn times([a, b]: Number, [c, d]: Number) -> Number {
    [a * c - b * d, a * d + b * c]
}

fn inverse([re, im]: Number) -> Number {
    let size = re.hypot(im);
    [re / size / size, -im / size / size]
}

fn minus(a: Number, b: Number) -> Number {
    [a[0] - b[0], a[1] - b[1]]
}

fn size([re, im]: Number) -> f64 {
    re.hypot(im)
}

/// Each edge of the upper hull of the logarithms has as many roots as it is long, of about one size.
fn starts(ascending: &[Number]) -> Vec<Number> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    for point in ascending.iter().map(|own| size(*own).max(f64::MIN_POSITIVE).ln()).enumerate() {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let circle = |edge: &[(usize, f64)]| {
        let (first, count, radius) = (edge[0].0, edge[1].0 - edge[0].0, (-slope(edge[0], edge[1])).exp());
        let angle = move |place: usize| TAU * place as f64 / count as f64 + 0.7 + first as f64;
        (0..count).map(move |place| [radius * angle(place).cos(), radius * angle(place).sin()])
    };
    hull.windows(2).flat_map(circle).collect()
}

/// p′/p, and whether p is zero but for rounding. Outside the unit circle it goes by the reversed polynomial, so that
/// nothing overflows.
fn log_derivative(ascending: &[Number], at: Number) -> (Number, bool) {
    let (is_far, degree) = (size(at) > 1.0, ascending.len() - 1);
    let own = if is_far { inverse(at) } else { at };
    let (mut value, mut slope, mut bound, reach) = ([0.0; 2], [0.0; 2], 0.0, size(own));
    for place in 0..=degree {
        let c = ascending[if is_far { place } else { degree - place }];
        let [next, product] = [times(slope, own), times(value, own)];
        (slope, value) = ([next[0] + value[0], next[1] + value[1]], [product[0] + c[0], product[1] + c[1]]);
        bound = bound * reach + c[0].abs() + c[1].abs();
    }
    let ratio = times(slope, inverse(value));
    let ratio = if is_far { times(own, minus([degree as f64, 0.0], times(own, ratio))) } else { ratio };
    (ratio, size(value) <= 4.0 * f64::EPSILON * bound)
}

/// For the monic polynomial with these lower coefficients. `None` if doubles cannot hold it.
pub fn guesses(lower: &[Number]) -> Option<Vec<Number>> {
    let ascending = [lower, &[[1.0, 0.0]]].concat();
    ascending.iter().all(|own| size(*own) < 1e300).then_some(())?;
    let mut guesses = starts(&ascending);
    let mut open: Vec<usize> = (0..guesses.len()).collect();
    for _ in 0..ROUNDS {
        tick(4 * open.len() * guesses.len());
        open.retain(|&index| {
            let own = guesses[index];
            let (ratio, is_settled) = log_derivative(&ascending, own);
            let others = guesses.iter().enumerate().filter(|(other, _)| *other != index);
            let step = inverse(others.fold(ratio, |rest, (_, other)| minus(rest, inverse(minus(own, *other)))));
            if !is_settled && size(step).is_finite() {
                guesses[index] = minus(own, step);
            }
            !is_settled
        });
    }
    Some(guesses)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_of_very_different_sizes_are_all_found() {
        // (z²⁰ − 1)(z²⁰ − 10⁶⁰)
        let mut lower = vec![[0.0; 2]; 40];
        (lower[0][0], lower[20][0]) = (1e60, -1e60);
        let found = guesses(&lower).unwrap();
        for (radius, place) in [1.0, 1000.0].into_iter().flat_map(|own| (0..20).map(move |place| (own, place))) {
            let (sine, cosine) = (TAU * f64::from(place) / 20.0).sin_cos();
            assert!(found.iter().any(|own| size(minus(*own, [radius * cosine, radius * sine])) < 1e-9 * radius));
        }
    }
}
