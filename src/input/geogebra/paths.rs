//! Points on paths and in regions: free to slide, at a given parameter, or kept where they are while another moves.

use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::entries::Script;
use super::sliders::nearly;
use super::thing::Kind::*;
use super::thing::{ORIGIN, Outcome, Thing, rounded};

const NO_PLACE: &str = "it has no exact place on this path at which to stay while another object moves";

/// The corners of a closed path that runs along a polygon or a polyline.
fn circuit(path: &Thing) -> Vec<String> {
    let back = path.points[1..].iter().rev().skip(1).filter(|_| path.kind == Polyline);
    path.points.iter().chain(back).cloned().collect()
}

/// The step that gives any point of a path. An arc has a bound too.
pub fn anywhere_on(path: &Thing) -> Option<String> {
    match path.kind {
        Polyline if path.points.len() == 2 => Some(format!("on(segment({}))", path.points.join(", "))),
        Polygon | Polyline => Some(format!("on_sides({})", circuit(path).join(", "))),
        Sector => None,
        _ => Some(format!("on({})", path.serving('L').or_else(|| path.serving('K'))?)),
    }
}

/// The point of a circle in a direction from its centre.
fn towards(circle: &Thing, angle: &Thing) -> String {
    let centre = format!("center({})", circle.text);
    format!("rotate({centre} + radius({})*vector({ORIGIN}, (1, 0)), {centre}, {})", circle.text, angle.text)
}

impl Script<'_> {
    /// Whether the entry that is being written changes with the mover.
    fn is_moved(&self) -> bool {
        self.mover.is_some_and(|mover| !self.moved_by(mover).is_disjoint(&self.entry.needs))
    }

    /// The coordinates of a point, if it is to stay while another object moves.
    pub fn fixed(&self, label: &str) -> Option<[f64; 2]> {
        self.place(label).filter(|_| self.mover.is_some_and(|mover| mover != label))
    }

    /// As GeoGebra does, the point keeps its share of the way along a line, and its direction on a circle.
    fn staying(&self, path: &Thing, [x, y]: [f64; 2]) -> Option<String> {
        let near = format!("({}, {})", rounded(x), rounded(y));
        let sides = match path.kind {
            Polygon | Polyline => path.sides(),
            Line | Ray | Segment if !self.is_moved() => return Some(format!("closest_point({near}, {})", path.text)),
            Line | Ray | Segment => vec![[path.points.first()?, path.points.get(1)?]],
            Arc | Conic if self.is_moved() => return None,
            Circle | Arc | Conic => {
                let known = path.points.first().filter(|_| !self.is_moved());
                if let Some(known) = known {
                    let is_there = self.as_drawn(&[format!("distance({known}, {near})")])?[0] < 1e-6;
                    let other = format!("other_intersection(line({known}, {near}), {}, {known})", path.text);
                    return Some(if is_there { known.clone() } else { other });
                }
                if path.kind == Conic {
                    // A short stroke across the curve has one point of it.
                    let [xx, xy, yy, u, v, _] = self.stored(path)?.equation()?;
                    let is_steep = (2.0 * xx * x + xy * y + u).abs() > (2.0 * yy * y + xy * x + v).abs();
                    let reach = if is_steep { "(1/10000, 0)" } else { "(0, 1/10000)" };
                    let ends = format!("translate({near}, {ORIGIN}, {reach}), translate({near}, {reach}, {ORIGIN})");
                    return Some(format!("intersection(segment({ends}), {})", path.text));
                }
                let centre = self.as_drawn(&["x", "y"].map(|axis| format!("{axis}(center({}))", path.text)))?;
                return Some(towards(path, &nearly((y - centre[1]).atan2(x - centre[0]).to_degrees())));
            }
            _ => return None,
        };
        let probes = sides.iter().flat_map(|[a, b]| {
            [
                format!("distance({near}, segment({a}, {b}))"),
                format!("dot({a}, {b}, {a}, {near})/dot({a}, {b}, {a}, {b})"),
            ]
        });
        let values = self.as_drawn(&probes.collect::<Vec<_>>())?;
        let ([a, b], own) = sides.iter().zip(values.chunks(2)).min_by(|a, b| a.1[0].total_cmp(&b.1[0]))?;
        Some(format!("divide({a}, {b}, {})", rounded(own[1])))
    }

    /// `None` unless this is a path.
    pub fn put_on(&mut self, label: &str, path: &Thing) -> Option<Outcome<()>> {
        let (sliding, place) = (anywhere_on(path)?, self.fixed(label));
        let Some(text) = place.map_or(Some(sliding), |place| self.staying(path, place)) else {
            return Some(Err(NO_PLACE.to_owned()));
        };
        self.define(label, Thing::new(Point, text));
        self.entry.steps.extend(path.bound(&self.names[label]).filter(|_| place.is_none()));
        Some(Ok(()))
    }

    /// `None` unless this is a region.
    pub fn put_in(&mut self, label: &str, region: &Thing) -> Option<Outcome<()>> {
        let inside = format!("inside({}, {})", self.names[label], region.serving('G').or_else(|| region.serving('O'))?);
        match self.fixed(label) {
            Some(_) if self.is_moved() => return Some(Err(NO_PLACE.replace("on this path", "in this region"))),
            Some([x, y]) => self.define(label, Thing::new(Point, format!("({}, {})", rounded(x), rounded(y)))),
            None => {
                self.define(label, Thing::new(Point, "point()"));
                self.entry.steps.push(inside);
            }
        }
        Some(Ok(()))
    }

    /// GeoGebra runs through every path with a parameter from 0 to 1, and takes others for the nearer end.
    pub fn at_parameter(&mut self, path: &Thing, parameter: &Thing) -> Option<Outcome<Thing>> {
        let clamped = |own: &BigRational| own.clone().clamp(Zero::zero(), One::one());
        let is_inside = |bound: &Thing| bound.value.as_ref().is_some_and(|own| *own == clamped(own));
        let is_within = parameter.parts.len() == 2 && parameter.parts.iter().all(is_inside);
        let own = parameter.serving('N')?;
        let share = match &parameter.value {
            Some(value) => Thing::number(clamped(value)),
            None if is_within => parameter.clone(),
            None => Thing::new(Number, format!("(abs({own}) - abs({own} - 1) + 1)/2")),
        };
        let along = |[a, b]: [&String; 2], share: &str| Ok(Thing::new(Point, format!("divide({a}, {b}, {share})")));
        let t = format!("({})", share.text);
        Some(match (path.kind, &path.points[..]) {
            (Segment, [a, b]) => along([a, b], &share.text),
            (Ray, [a, b]) => along([a, b], &format!("{t}/(1 - {t})")),
            (Line, [a, b]) => along([a, b], &format!("(2*{t} - 1)/(1 - abs(2*{t} - 1))")),
            (Circle, _) => self
                .as_angle(&share, &Some(BigRational::from_integer(360.into())))
                .map(|angle| Thing::new(Point, towards(path, &Thing::new(Angle, format!("{} - 180°", angle.text))))),
            (Polygon | Polyline, _) => {
                self.entry.constants.push(own);
                let sides = path.sides();
                let way = share.value.unwrap_or_default() * BigRational::from_integer(sides.len().into());
                let side = way.floor().to_usize()?.min(sides.len() - 1);
                if parameter.value.is_none() && parameter.linear.is_none() {
                    return None;
                }
                along(sides[side], &(way - BigRational::from_integer(side.into())).to_string())
            }
            _ => return None,
        })
    }
}
