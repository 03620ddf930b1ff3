//! Placing labels where they cover no other label and as little ink as possible.

use super::canvas::{Canvas, LINE_HEIGHT, text_width};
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

    pub fn avoid_text(&mut self, at: Xy, text: &str) {
        self.taken.push((at, [text_width(text) / 2.0 + 1.0, LINE_HEIGHT / 2.0]));
    }

    /// The free area with the least ink within `margin`, at one of `gaps` from one of `anchors`.
    fn best(&self, anchors: &[Xy], gaps: &[f64], margin: f64, text: &str) -> Option<(Xy, Area)> {
        const SIDES: [Xy; 8] =
            [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 1.0]];
        let half = [text_width(text) / 2.0 + 1.0, LINE_HEIGHT / 2.0];
        let beside = |anchor: Xy, side: Xy, gap: f64| {
            (anchor, ([0, 1].map(|axis| anchor[axis] + side[axis] * (half[axis] + gap)), half))
        };
        let around = |gap: f64| anchors.iter().flat_map(move |&anchor| SIDES.map(|side| beside(anchor, side, gap)));
        let is_free =
            |&(_, area): &(Xy, Area)| self.holds(area) && !self.taken.iter().any(|&other| overlap(area, other));
        let covered =
            |area: Area, margin: f64| self.ink.iter().filter(|&&dot| overlap(area, (dot, [margin; 2]))).count();
        let free = gaps.iter().copied().flat_map(around).filter(is_free);
        free.min_by_key(|&(_, area)| (covered(area, 1.5), covered(area, margin)))
    }

    fn take(&mut self, canvas: &mut Canvas, area: Area, text: &str) {
        canvas.label(area.0, "middle", text);
        self.taken.push(area);
    }

    pub fn centre(&mut self, canvas: &mut Canvas, at: Xy, text: &str) {
        canvas.label(at, "middle", text);
        self.avoid_text(at, text);
    }

    /// Takes a place for `text` beside a point, if there is room, and gives its centre.
    pub fn beside(&mut self, at: Xy, text: &str) -> Option<Xy> {
        let (_, area) = self.best(&[at], &[6.5, 13.0, 22.0], 1.5, text)?;
        self.taken.push(area);
        Some(area.0)
    }

    pub fn write(&mut self, canvas: &mut Canvas, at: Xy, text: &str) {
        self.beside(at, text).into_iter().for_each(|centre| canvas.label(centre, "middle", text));
    }

    /// Writes `text` clear of all curves, with a pointer to one of `anchors`. False if there is no room.
    pub fn point_out(&mut self, canvas: &mut Canvas, anchors: &[Xy], text: &str) -> bool {
        let Some((anchor, (centre, half))) = self.best(anchors, &[14.0], 13.0, text) else { return false };
        let edge = [0, 1].map(|axis| anchor[axis].clamp(centre[axis] - half[axis], centre[axis] + half[axis]));
        canvas.polyline(&[anchor, edge], r##"class="rule" stroke="#555""##);
        self.take(canvas, (centre, half), text);
        true
    }
}
