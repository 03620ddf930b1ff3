//! Recording the points of a conic: a sliding one, and those that it shares with a line.

use super::builder::Wire;
use super::definition::{Freedom, Rival};
use super::op::Ref;
use super::recorder::{Mode, Recorder};
use crate::algebra::poly::Number;
use crate::geometry::language::{Extent, Id};
use crate::geometry::steps::{Canvas, Conic, Line, Point};

/// Four points that lie on no circle or line.
const SCATTERED: [[i32; 2]; 4] = [[3, -5], [4, -5], [3, -4], [5, -2]];

impl Recorder<'_> {
    pub fn anchor(&mut self, line: &Line<Wire>) -> Point<Wire> {
        let nearest =
            |this: &mut Self| line.normal.times(&line.offset.negated().times(&this.reciprocal(&line.normal.norm())));
        line.anchors.first().cloned().unwrap_or_else(|| nearest(self))
    }

    /// The two common points, in either order.
    fn both_crossings(&mut self, line: &Line<Wire>, conic: &Conic<Wire>) -> [Point<Wire>; 2] {
        let base = self.anchor(line);
        let (direction, slope, leading) = conic.chord(&base, line);
        let (value, one) = (conic.at(&base), Wire::integer(1));
        let root = self.either_root(&slope.squared().minus(&leading.times(&value).scaled(4)));
        // A line along an asymptote or the axis of a parabola meets it once.
        let once = if conic.is_circle() { Wire::integer(0) } else { self.indicator(&leading) };
        let either = |if_twice: Wire, if_once: &Wire| if_twice.times(&one.minus(&once)).plus(&if_once.times(&once));
        let scale = self.reciprocal(&either(leading.scaled(2), &slope));
        [root.clone(), root.negated()]
            .map(|root| base.plus(&direction.times(&either(slope.plus(&root), &value).times(&scale))))
    }

    pub fn either_crossing(&mut self, line: &Line<Wire>, conic: &Conic<Wire>) -> Point<Wire> {
        let [point, _] = self.both_crossings(line, conic);
        point
    }

    /// The spot that seems to lie on both curves, if there is just one such place.
    fn common_spot(&self, line: &Line<Wire>, conic: &Conic<Wire>) -> Option<(Id, Point<Wire>)> {
        let named = self.circuit.spots.iter().zip(&self.origins).filter(|(spot, _)| spot.name.is_some());
        let place = |[x, y]: [Ref; 2]| Point { x: self.builder.wire(x), y: self.builder.wire(y) };
        let mut known = named
            .map(|(spot, origin)| (origin.id, place(spot.coordinates)))
            .filter(|(_, point)| self.builder.seems_zero(&line.at(point)) && self.builder.seems_zero(&conic.at(point)));
        let first = known.next()?;
        known
            .all(|(_, other)| other.coincides(&first.1).iter().all(|gap| self.builder.seems_zero(gap)))
            .then_some(first)
    }

    /// A point from which every chord is a true one.
    fn viewpoint(&mut self, conic: &Conic<Wire>) -> Point<Wire> {
        let [last, others @ ..] = SCATTERED.map(|[x, y]| Point::integers(x, y).times(&Wire::fraction(1, 7)));
        let off = |later: Point<Wire>, own: &Point<Wire>| own.towards(&later, &self.builder.is_zero(&conic.at(own)));
        conic.focus.clone().unwrap_or_else(|| others.iter().fold(last, off))
    }

    pub fn point_on_conic(&mut self, conic: &Conic<Wire>) -> Point<Wire> {
        if self.mode == Mode::Pinned {
            return self.point_where(|point| vec![conic.at(point)]);
        }
        if conic.skew.is_none() && conic.scale.is_zero() {
            return self.slide_on_line(&conic.linear);
        }
        let (slope, one, input) = (self.input(Freedom::Slide, None), Wire::integer(1), self.circuit.sources.len() - 1);
        // This direction runs through all lines.
        let around = Point { x: one.minus(&slope.squared()), y: slope.scaled(2) };
        let point = match &conic.anchor {
            Some(anchor) if conic.is_circle() => {
                // Against the tangent each chord has a slope. The anchor itself is reached at an infinite one.
                let chord = Line::along(anchor, &conic.gradient(anchor).rotated(&Point { x: one, y: slope }));
                let (direction, numerator, denominator) = conic.chord(anchor, &chord);
                let share = numerator.times(&self.reciprocal(&denominator));
                self.circuit.sources[input].at_infinity = Some(self.builder.reference(&share));
                anchor.plus(&direction.times(&share))
            }
            Some(anchor) => self.other_crossing(&Line::along(anchor, &around), conic, anchor, true),
            None => {
                let through = self.viewpoint(conic);
                self.either_crossing(&Line::along(&through, &around), conic)
            }
        };
        self.given(point, input)
    }

    pub fn common_point(&mut self, line: Line<Wire>, second: &Conic<Wire>, is_alone: bool) -> Point<Wire> {
        if self.mode == Mode::Pinned && is_alone {
            return self.point_where(|point| vec![line.at(point), second.at(point)]);
        }
        // Where curves touch there is nothing to choose.
        if self.always_vanishes(&second.touches_line(&line)) {
            let point = self.meet(&line, &second.diameter(&line.normal.turned()));
            let overshoot = self.builder.reference(&Wire::integer(0));
            self.last_crossing = (is_alone.then(|| Rival { coordinates: self.coordinates(&point), overshoot }), None);
            return point;
        }
        // A second common point is rational.
        let known = self.common_spot(&line, second).filter(|_| is_alone && second.is_circle());
        let lemmas = known.as_ref().map(|(_, known)| [line.at(known), second.at(known)]);
        let is_known = self.shortcut(lemmas.as_ref().map(|own| &own[..]));
        let known = known.filter(|_| is_known);
        let [point, rival] = match &known {
            None => self.both_crossings(&line, second),
            Some((id, known)) => {
                let other = self.other_crossing(&line, second, known, true);
                // The known point is the result only if the other is none, or if nothing else is left.
                if line.extent == Extent::Whole && self.mode == Mode::Plain {
                    self.last_crossing = (None, Some(*id));
                    return other;
                }
                let share = self.either_root(&Wire::integer(1)).plus(&Wire::integer(1)).halved();
                [known.towards(&other, &share), other.towards(known, &share)]
            }
        };
        if is_alone {
            let overshoot =
                line.bounds(&rival).iter().fold(Wire::integer(0), |sum, own| sum.plus(&self.is_negative(own)));
            let rival = Rival { coordinates: self.coordinates(&rival), overshoot: self.builder.reference(&overshoot) };
            self.last_crossing = (Some(rival), known.map(|(id, _)| id));
        }
        point
    }
}
