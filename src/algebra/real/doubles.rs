//! Points and vectors in double precision, for pictures and suggestions.

pub type Xy = [f64; 2];

pub fn distance(a: Xy, b: Xy) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
