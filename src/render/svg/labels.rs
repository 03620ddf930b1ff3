//! Placing labels where they cover no other label and as little ink as possible.

use super::{Canvas, LINE_HEIGHT, text_width};
use crate::plane::{Xy, distance};

/// A centre and half the size.
type Area = (Xy, Xy);

pub struct Labels {
    bounds: [Xy; 2],
    ink: Vec<Xy>,
    taken: Vec<Area>,
}

fn overlap((a, p): Area, (b, q): Area) -> bool {
    (0..2).all(|axis| (a[axis] - b[axis]).abs() < p[axis] + q[axis])
}

impl Labels {
    pub fn within(low: Xy, high: Xy) -> Labels {
        Labels { bounds: [low, high], ink: Vec::new(), taken: Vec::new() }
    }

    pub fn holds(&self, (centre, half): Area) -> bool {
        (0..2).all(|axis| {
            self.bounds[0][axis] <= centre[axis] - half[axis] && centre[axis] + half[axis] <= self.bounds[1][axis]
        })
    }

    pub fn avoid_line(&mut self, points: &[Xy]) {
        for ends in points.windows(2) {
            let steps = (distance(ends[0], ends[1]) / 4.0).ceil().clamp(1.0, 2000.0);
            let along = |step: u32| {
                [0, 1].map(|axis| ends[0][axis] + (ends[1][axis] - ends[0][axis]) * f64::from(step) / steps)
            };
            self.ink.extend((0..steps as u32).map(along));
        }
    }

    pub fn avoid_point(&mut self, at: Xy) {
        self.taken.push((at, [6.0; 2]));
    }

    /// Writes `text` beside one of `anchors`, the earlier ones preferred. False if there is no room.
    pub fn write(&mut self, canvas: &mut Canvas, anchors: &[Xy], text: &str) -> bool {
        const SIDES: [Xy; 8] =
            [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0]];
        let half = [text_width(text) / 2.0 + 1.0, LINE_HEIGHT / 2.0];
        let beside =
            |anchor: Xy, side: Xy, gap: f64| ([0, 1].map(|axis| anchor[axis] + side[axis] * (half[axis] + gap)), half);
        let areas = [6.5, 13.0]
            .into_iter()
            .flat_map(|gap| anchors.iter().flat_map(move |&anchor| SIDES.map(|side| beside(anchor, side, gap))));
        let free = areas.filter(|&area| self.holds(area) && !self.taken.iter().any(|&other| overlap(area, other)));
        let best = free.min_by_key(|&area| self.ink.iter().filter(|&&dot| overlap(area, (dot, [1.5; 2]))).count());
        if let Some(area) = best {
            canvas.label(area.0, "middle", text);
            self.taken.push(area);
        }
        best.is_some()
    }
}
