//! The commands that have several results.

use std::collections::BTreeSet;

use super::commands::served;
use super::entries::Script;
use super::thing::{Kind, Thing};
use super::worksheet::{Stored, is_near};

impl<'a> Script<'a> {
    /// `None` unless this is a command with several results.
    pub fn several(&mut self, name: &str, inputs: &[&'a str], arguments: &[Thing], labels: &[&'a str]) -> Option<()> {
        let has = |letters| served(letters, arguments.get(..2)?);
        match name {
            "Intersect" if ["LK", "KL", "CC"].into_iter().any(|letters| has(letters).is_some()) => {
                self.cross([inputs[0], inputs[1]], [&arguments[0], &arguments[1]], labels)
            }
            "AngularBisector" if arguments.len() == 2 => self.define_all(
                &labels[..labels.len().min(2)],
                Kind::Line,
                &format!("bisector({})", has("LL")?.join(", ")),
            ),
            "Tangent" if has("CC").is_some() => self.common_tangents([inputs[0], inputs[1]], &has("CC")?, labels)?,
            "Tangent" => {
                self.define_all(&self.defined(labels, 2), Kind::Line, &format!("tangent({})", has("PK")?.join(", ")))
            }
            "Polygon" => self.polygon(arguments, labels)?,
            _ => return None,
        }
        Some(())
    }

    /// Up to `most` of the labels that have a place as drawn, and at least one.
    fn defined(&self, labels: &[&'a str], most: usize) -> Vec<&'a str> {
        let is_defined = |label: &&str| self.sheet.stored(label).is_some_and(|own| !own.is_undefined());
        let defined: Vec<&str> = labels.iter().copied().filter(is_defined).take(most).collect();
        if defined.is_empty() { labels[..1].to_vec() } else { defined }
    }

    fn common_tangents(&mut self, circles: [&str; 2], texts: &[String], labels: &[&'a str]) -> Option<()> {
        let centre = |label| self.sheet.stored(label)?.conic().map(|[scale, .., x, y]| [-x / scale, -y / scale]);
        let centres = [centre(circles[0])?, centre(circles[1])?];
        let (outer, inner): (Vec<&str>, _) = self.defined(labels, 4).into_iter().partition(|label| {
            let line = self.sheet.stored(label).and_then(Stored::line);
            line.is_none_or(|[a, b, c]| centres.map(|[x, y]| a * x + b * y + c).iter().product::<f64>() > 0.0)
        });
        for (own, function) in [(outer, "external_tangent"), (inner, "internal_tangent")] {
            if !own.is_empty() {
                let needs = self.entry.needs.clone();
                self.define_all(&own[..own.len().min(2)], Kind::Line, &format!("{function}({})", texts.join(", ")));
                self.close();
                self.entry.needs = needs;
            }
        }
        Some(())
    }

    /// The results are the polygon, its sides, and for a regular one its further corners.
    fn polygon(&mut self, arguments: &[Thing], labels: &[&'a str]) -> Option<()> {
        let is_point = |label: &&str| self.sheet.stored(label).is_some_and(|own| own.kind() == "point");
        let (further, sides): (Vec<&str>, Vec<&str>) = labels[1..].iter().copied().partition(is_point);
        let mut corners = served("PPP+", arguments).or_else(|| served("PP", &arguments[..arguments.len().min(2)]))?;
        if corners.len() == 2 {
            // The count may be a slider, which is taken at its present value.
            let count = arguments.get(2)?.text.parse().unwrap_or(further.len() + 2);
            self.entry.note =
                arguments[2].text.parse::<usize>().is_err().then(|| {
                    format!("the regular polygon `{:.60}` is taken with its present {count} corners", labels[0])
                });
            (count == further.len() + 2 && count > 2).then_some(())?;
            self.define_all(&further, Kind::Point, &format!("regular_polygon({}, {count})", corners.join(", ")));
            corners.extend(further.iter().map(|label| self.names[label].clone()));
            self.close();
        }
        let is_free = |corner: &String| self.entries.iter().any(|entry| entry.steps == [format!("{corner} = point()")]);
        let mut whole = Thing::through(Kind::Polygon, corners.clone());
        if corners.len() == 3 && corners.iter().all(is_free) {
            whole.text = whole.text.replacen("polygon", "triangle", 1);
        }
        self.define(labels[0], whole);
        let own = self.close();
        for (index, &side) in sides.iter().enumerate().take(corners.len()).filter(|(_, side)| !side.is_empty()) {
            self.entry.needs = [own].into();
            let ends = vec![corners[index].clone(), corners[(index + 1) % corners.len()].clone()];
            self.define(side, Thing::through(Kind::Segment, ends));
            self.close();
        }
        Some(())
    }

    /// Which common point is meant shows in where it was drawn. One that lies on an earlier point is the other one
    /// than a new point would be, so it is that earlier point only if the construction puts that on both curves.
    fn cross(&mut self, inputs: [&'a str; 2], curves: [&Thing; 2], labels: &[&'a str]) {
        let earlier: Vec<([f64; 2], usize)> = (self.labels.iter())
            .filter_map(|(label, (thing, entry))| Some((self.place(label).filter(|_| thing.is_ok())?, *entry)))
            .collect();
        let is_on_both =
            |place| inputs.iter().all(|curve| self.sheet.stored(curve).is_some_and(|own| own.passes_through(place)));
        let known = earlier.iter().filter(|(place, _)| is_on_both(*place)).map(|(_, entry)| *entry);
        let needs: BTreeSet<usize> = self.entry.needs.iter().copied().chain(known).collect();
        let is_taken =
            |place: Option<[f64; 2]>| place.is_some_and(|own| earlier.iter().any(|(other, _)| is_near(&own, other)));
        let (mut results, mut pair) = (self.defined(labels, 2), inputs);
        results.sort_by_key(|label| is_taken(self.place(label)));
        pair.sort_unstable();
        let both = format!("{}, {}", curves[0].text, curves[1].text);
        for label in results {
            self.entry.needs = needs.clone();
            let place = self.place(label);
            let siblings = || self.crossings.iter().filter(|(own, _)| *own == pair).map(|(_, other)| *other);
            let is_same = |other: &&str| {
                !labels.contains(other) && place.zip(self.place(other)).is_some_and(|(a, b)| is_near(&a, &b))
            };
            let (twin, sibling) = (siblings().find(is_same), siblings().next().filter(|_| is_taken(place)));
            let text = match (twin, sibling) {
                (Some(twin), _) => self.names[twin].clone(),
                (_, Some(sibling)) => format!("other_intersection({both}, {})", self.names[sibling]),
                _ if is_taken(place) => {
                    format!("other_intersection({both}, intersection({}, {}))", curves[0].whole(), curves[1].whole())
                }
                _ => format!("intersection({both})"),
            };
            self.entry.needs.extend(twin.or(sibling).map(|other| self.labels[other].1));
            self.define(label, Thing::new(Kind::Point, text));
            self.entry.steps.extend(curves.iter().filter_map(|curve| curve.bound(&self.names[label])));
            self.crossings.push((pair, label));
            self.close();
        }
    }
}
