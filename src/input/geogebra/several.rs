//! The commands that have several results, or that choose one.

use super::angles;
use super::entries::Script;
use super::paths::anywhere_on;
use super::thing::{Kind, Outcome, Thing, served};
use super::worksheet::{AngleStyle, Stored, is_near};

fn is_path_of_sides(thing: &Thing) -> bool {
    matches!(thing.kind, Kind::Polygon | Kind::Polyline)
}

/// The kind of the results, if a call chooses among several or lets a point slide.
pub fn chosen_kind(name: &str, arguments: &[Thing]) -> Option<Kind> {
    match (name, arguments) {
        ("Intersect", [_, _, ..]) if served("LL", &arguments[..2]).is_none() => Some(Kind::Point),
        ("Point" | "PointIn", [_]) => Some(Kind::Point),
        ("Tangent" | "AngularBisector", [_, _]) => Some(Kind::Line),
        _ => None,
    }
}

impl Script<'_> {
    /// `None` unless this is such a command, with arguments that it takes.
    pub fn several(&mut self, name: &str, arguments: &[Thing], labels: &[&str]) -> Option<Outcome<()>> {
        let has = |letters| served(letters, arguments.get(..2)?);
        match (name, arguments) {
            ("Point", [path]) => return self.put_on(labels[0], path),
            ("PointIn", [region]) => return self.put_in(labels[0], region),
            ("Intersect", [first, second, rest @ ..])
                if ["LK", "KL", "CC"].into_iter().any(|own| has(own).is_some()) =>
            {
                self.cross([first, second], rest.first().filter(|own| own.kind == Kind::Number), labels)
            }
            ("Intersect", [first, second, ..]) if has("LL").is_none() => self.meet(first, second, labels)?,
            ("AngularBisector", [_, _]) => {
                self.entry.notes.push(format!("`{:.60}` is taken as either bisector of its two lines", labels[0]));
                self.define_all(
                    &labels[..labels.len().min(2)],
                    Kind::Line,
                    &format!("bisector({})", has("LL")?.join(", ")),
                )
            }
            ("Tangent", [first, second]) if has("CC").is_some() => self.common_tangents([first, second], labels)?,
            ("Tangent", [line, conic]) if has("LK").is_some() => self.parallel_tangents(line, conic, labels),
            ("Tangent", [_, _]) => {
                self.define_all(&self.defined(labels, 2), Kind::Line, &format!("tangent({})", has("PK")?.join(", ")))
            }
            ("Polygon", [Thing { kind: Kind::List, .. }]) => return None,
            ("Polygon", _) => self.polygon(arguments, labels)?,
            ("Angle" | "InteriorAngles", [Thing { kind: Kind::Polygon, points, .. }]) => {
                let styled = |(angle, label): (&Thing, &&str)| {
                    let style = self.sheet.stored(label).and_then(Stored::angle_style);
                    angles::styled(angle, style.unwrap_or(AngleStyle::Anticlockwise))
                };
                let all =
                    angles::of_polygon(points, name != "Angle").iter().zip(labels).map(styled).collect::<Outcome<_>>();
                return Some(all.map(|all| self.define_each(labels, all)));
            }
            ("Vertex", [Thing { kind: Kind::Polygon | Kind::Polyline, points, .. }]) => {
                self.define_each(labels, points.iter().map(|corner| Thing::new(Kind::Point, corner)).collect())
            }
            ("Focus", [conic @ Thing { maker: "Ellipse" | "Hyperbola" | "Parabola", .. }]) => {
                let foci = &conic.parts[..if conic.maker == "Parabola" { 1 } else { 2 }];
                let focus = |label: &&str| {
                    let [x, y] = self.place(label)?.map(super::thing::rounded);
                    let gaps = self.as_drawn(&Vec::from_iter(
                        foci.iter().map(|own| format!("distance({}, ({x}, {y}))", own.text)),
                    ))?;
                    foci.iter().zip(gaps).min_by(|a, b| a.1.total_cmp(&b.1)).map(|own| own.0.clone())
                };
                let labels = self.defined(labels, foci.len());
                let all = labels.iter().map(focus).collect::<Option<_>>()?;
                self.define_each(&labels, all);
            }
            _ => return None,
        }
        Some(Ok(()))
    }

    /// An entry for each.
    fn define_each(&mut self, labels: &[&str], things: Vec<Thing>) {
        let needs = [self.close()].into();
        for (label, thing) in labels.iter().zip(things).filter(|(label, _)| !label.is_empty()) {
            self.entry.needs.clone_from(&needs);
            self.define(label, thing);
            self.close();
        }
    }

    /// Up to `most` of the labels that are not stored as undefined, and at least one.
    pub(super) fn defined<'l>(&self, labels: &[&'l str], most: usize) -> Vec<&'l str> {
        let is_defined =
            |label: &&str| !label.is_empty() && self.sheet.stored(label).is_none_or(|own| !own.is_undefined());
        let defined: Vec<&str> = labels.iter().copied().filter(is_defined).take(most).collect();
        if defined.is_empty() { labels[..1].to_vec() } else { defined }
    }

    fn common_tangents(&mut self, circles: [&Thing; 2], labels: &[&str]) -> Option<()> {
        let coordinates = circles.map(|own| ["x", "y"].map(|axis| format!("{axis}(center({}))", own.text)));
        let centres = self.as_drawn(&coordinates.concat())?;
        let is_outer = |label: &&str| {
            let [a, b, c] = self.sheet.stored(label)?.line()?;
            Some(centres.chunks(2).map(|own| a * own[0] + b * own[1] + c).product::<f64>() > 0.0)
        };
        let labels = self.defined(labels, 4);
        labels.iter().try_for_each(|label| self.sheet.stored(label).map(drop))?;
        let (outer, inner): (Vec<&str>, _) = labels.into_iter().partition(|label| is_outer(label).unwrap_or(true));
        for (own, function) in [(outer, "external_tangent"), (inner, "internal_tangent")] {
            if !own.is_empty() {
                let (needs, text) =
                    (self.entry.needs.clone(), format!("{function}({}, {})", circles[0].text, circles[1].text));
                self.define_all(&own[..own.len().min(2)], Kind::Line, &text);
                self.close();
                self.entry.needs = needs;
            }
        }
        Some(())
    }

    /// Each tangent gets a name for the point where it touches.
    fn parallel_tangents(&mut self, line: &Thing, conic: &Thing, labels: &[&str]) {
        let (labels, [l, c]) = (self.defined(labels, 2), [line, conic].map(|own| own.text.clone()));
        let stem = self.names[labels[0]].clone();
        let count = if conic.kind == Kind::Conic { labels.len() } else { 2 };
        let touching: Vec<String> = (1..=count).map(|number| self.fresh_name(&format!("T{number}_{stem}"))).collect();
        self.entry.steps.extend(match conic.kind {
            Kind::Conic => touching
                .iter()
                .flat_map(|own| [format!("{own} = on({c})"), format!("polar({own}, {c}) ∥ {l}")])
                .collect(),
            _ => vec![format!("{} = intersection(perpendicular(center({c}), {l}), {c})", touching.join(", "))],
        });
        for (label, point) in labels.iter().zip(touching) {
            self.define(
                label,
                Thing { points: vec![point.clone()], ..Thing::new(Kind::Line, format!("parallel({point}, {l})")) },
            );
        }
    }

    /// The results are the polygon, its sides, and for a regular one its further corners. That keeps the sides and
    /// corners that it once had, without a place.
    fn polygon(&mut self, arguments: &[Thing], labels: &[&str]) -> Option<()> {
        let is_point = |label: &&str| self.sheet.stored(label).is_some_and(|own| own.kind() == "point");
        let (further, sides): (Vec<&str>, Vec<&str>) = labels[1..].iter().copied().partition(is_point);
        let mut corners = served("PPP+", arguments).or_else(|| served("PP", &arguments[..arguments.len().min(2)]))?;
        if corners.len() == 2 {
            let (count, placed) =
                (arguments.get(2)?, further.iter().filter(|label| self.place(label).is_some()).count());
            self.entry.constants.push(count.serving('N')?);
            let stated = count.value.as_ref().and_then(|own| usize::try_from(own.round().to_integer()).ok());
            let further = further.get(..stated.unwrap_or(placed + 2).checked_sub(2).filter(|own| *own > 0)?)?;
            self.define_all(
                further,
                Kind::Point,
                &format!("regular_polygon({}, {})", corners.join(", "), further.len() + 2),
            );
            corners.extend(further.iter().map(|label| self.names[*label].clone()));
            self.close();
        }
        let is_free = |corner: &String| self.entries.iter().any(|entry| entry.steps == [format!("{corner} = point()")]);
        let mut whole = Thing::through(Kind::Polygon, corners.clone());
        if corners.len() == 3 && corners.iter().all(is_free) {
            whole.text = whole.text.replacen("polygon", "triangle", 1);
        }
        let ends = whole
            .sides()
            .into_iter()
            .map(|ends| Thing::through(Kind::Segment, ends.map(String::clone).into()))
            .collect();
        self.define(labels[0], whole);
        self.define_each(&sides, ends);
        Some(())
    }

    /// The common points of a polygon and a curve, or of two conics: each slides on the one, and lies on the other.
    fn meet(&mut self, first: &Thing, second: &Thing, labels: &[&str]) -> Option<()> {
        let [path, curve] = if is_path_of_sides(second) { [second, first] } else { [first, second] };
        let (sliding, held) = (anywhere_on(path)?, curve.serving('L').or_else(|| curve.serving('K'))?);
        let is_on_both = |place| self.stored(curve).is_some_and(|own| own.passes_through(place));
        let is_own = |point: &String| curve.points.contains(point) && path.points.contains(point);
        let earlier: Vec<([f64; 2], &Thing, usize)> = (self.labels.iter())
            .filter_map(|(label, (thing, entry))| Some((self.place(label)?, thing.as_ref().ok()?, *entry)))
            .filter(|(place, thing, _)| is_own(&thing.text) || path.kind == Kind::Conic && is_on_both(*place))
            .collect();
        let mut needs = self.entry.needs.clone();
        needs.extend(earlier.iter().map(|own| own.2));
        let labels = self.defined(labels, usize::MAX);
        let shared = |label: &&str| {
            let is_there = |place: &[f64; 2]| self.place(label).is_some_and(|own| is_near(&own, place));
            earlier
                .iter()
                .find(|(place, thing, _)| is_own(&thing.text) && is_there(place))
                .map(|own| own.1.text.clone())
        };
        for (known, label) in labels.iter().map(shared).collect::<Vec<_>>().into_iter().zip(labels) {
            let name = self.names[label].clone();
            self.entry.needs.clone_from(&needs);
            self.define(label, Thing::new(Kind::Point, known.as_ref().unwrap_or(&sliding)));
            let bounds = [path, curve].into_iter().filter_map(|own| own.bound(&name));
            self.entry
                .steps
                .extend([format!("on({name}, {held})")].into_iter().chain(bounds).filter(|_| known.is_none()));
            self.close();
        }
        Some(())
    }
}
