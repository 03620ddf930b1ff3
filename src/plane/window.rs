//! Points of the plane, and the part of it that is drawn.

pub use crate::algebra::real::{Xy, distance};

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Window {
    pub x: [f64; 2],
    pub y: [f64; 2],
}

/// A square around `landmarks`, less any that lie far beyond the others.
pub fn window_around(landmarks: [Vec<f64>; 2]) -> Window {
    let mut sizes: Vec<f64> =
        landmarks.iter().flatten().map(|value| value.abs()).filter(|size| *size > 0.0 && size.is_finite()).collect();
    sizes.sort_by(f64::total_cmp);
    let typical = sizes.get(sizes.len() / 2).copied().unwrap_or(1.0);
    let [x, y] = landmarks.map(|values| {
        values
            .into_iter()
            .filter(|value| value.abs() <= 8.0 * typical)
            .fold([0.0f64; 2], |[low, high], value| [low.min(value), high.max(value)])
    });
    let half = (0.6 * (x[1] - x[0]).max(y[1] - y[0]) + 0.8 * typical).max(1.5 * typical);
    let around = |[low, high]: [f64; 2]| [(low + high) / 2.0 - half, (low + high) / 2.0 + half];
    Window { x: around(x), y: around(y) }
}

impl Window {
    pub fn holds(self, [x, y]: Xy) -> bool {
        (self.x[0]..=self.x[1]).contains(&x) && (self.y[0]..=self.y[1]).contains(&y)
    }
}
