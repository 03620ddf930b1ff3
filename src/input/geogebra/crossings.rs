//! Which common point of two curves a file means. That shows in where it was drawn.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::comparison::Standing;
use super::entries::{Crossing, Script};
use super::thing::{Kind, Thing, rounded};
use super::worksheet::is_near;

/// The calls whose result can move, and those that do not have one in every figure.
const CHOOSING: [&str; 4] = ["point()", "parameter()", "on(", "on_sides("];
const RESTRICTING: [&str; 5] = ["intersection(", "tangent(", "segment(", "ray(", "sqrt("];

/// A point that stands before the crossing in the file.
struct Earlier {
    label: String,
    name: String,
    place: [f64; 2],
    entry: usize,
}

enum Meaning<'e> {
    /// The point with this label, or the other common point than that.
    Same(String),
    OtherThan(String),
    /// The other one than a new point would be. That is an earlier point with the choices of the drawing.
    Old(Option<&'e Earlier>),
    /// Either one, but no earlier point.
    New,
}

impl Script<'_> {
    fn steps_of(&self, entries: BTreeSet<usize>) -> Vec<&String> {
        let needed = self.needed(entries, [].iter());
        needed.into_iter().flat_map(|entry| &self.entries[entry].steps).collect()
    }

    /// Whether naming it would keep out figures that the present entry and the question allow.
    fn would_restrict(&self, point: &Earlier) -> bool {
        let present = self.steps_of(self.entry.needs.clone());
        let mut further = self.steps_of([point.entry].into()).into_iter().filter(|step| !present.contains(step));
        let restricts = |step: &String| !step.contains(" = ") || RESTRICTING.iter().any(|own| step.contains(own));
        !self.lessons.wanted.contains(&point.label) && further.any(restricts)
    }

    /// The earlier points that are drawn on both curves or at one of `places`, and that can be named without harm.
    fn candidates(&mut self, curves: [&Thing; 2], places: &[[f64; 2]]) -> Vec<Earlier> {
        let is_on_both = |at| curves.iter().all(|own| self.stored(own).is_some_and(|own| own.passes_through(at)));
        let earlier = self.labels.iter().filter_map(|(label, (thing, entry))| {
            let (name, place) = (thing.as_ref().ok()?.text.clone(), self.place(label)?);
            let is_there = is_on_both(place) || places.iter().any(|own| is_near(own, &place));
            is_there.then(|| Earlier { label: label.clone(), name, place, entry: *entry })
        });
        let (harmful, harmless): (Vec<_>, _) =
            earlier.sorted_by_key(|own| own.entry).partition(|own| self.would_restrict(own));
        self.entry.passed_over.extend(harmful.into_iter().map(|own| own.label));
        harmless
    }

    /// The earlier point at the place of a label, if the construction puts it on both curves, and not only the drawing.
    fn known<'e>(
        &mut self,
        label: &str,
        earlier: &'e [Earlier],
        curves: [&Thing; 2],
    ) -> Option<(&'e Earlier, Standing)> {
        let place = self.place(label)?;
        earlier.iter().filter(|own| is_near(&place, &own.place)).find_map(|point| {
            let needs = self.entry.needs.clone();
            self.entry.needs.insert(point.entry);
            let standing = self.standing(&curves.map(|own| format!("on({}, {})", point.name, own.whole())));
            self.entry.needs = needs;
            (standing != Standing::Accidental).then_some((point, standing))
        })
    }

    /// Of two curves that cannot move, the crossing is the one at its place.
    fn nearness(&self, name: &str, place: [f64; 2]) -> Option<String> {
        let steps = self.steps_of(self.entry.needs.clone());
        let is_chosen = |step: &&String| {
            let value = step.split_once(" = ").map_or("", |own| own.1);
            CHOOSING.iter().any(|own| value.starts_with(own))
        };
        let [x, y] = place.map(|own| rounded((own * 1e4).round() / 1e4));
        (!steps.iter().any(is_chosen)).then(|| format!("(x({name}) - ({x}))^2 + (y({name}) - ({y}))^2 < 1/1000000"))
    }

    /// What the crossing is, among the earlier ones of the same curves and the earlier points.
    fn meaning<'e>(&self, crossing: &Crossing, labels: &[&str], known: Option<(&'e Earlier, Standing)>) -> Meaning<'e> {
        let place = self.place(&crossing.label);
        let may_be_there = |other: &&Crossing| place.zip(self.place(&other.label)).is_none_or(|(a, b)| is_near(&a, &b));
        let siblings = || self.crossings.iter().filter(|own| own.curves == crossing.curves);
        let is_twin = |other: &&Crossing| other.index == crossing.index && !labels.contains(&&other.label[..]);
        let is_old = self.entry.unlabelled.as_ref().is_some_and(|call| self.lessons.known.contains(call));
        // Where the curves are drawn touching, only the index tells the two apart.
        match (siblings().filter(may_be_there).find(is_twin), siblings().find(may_be_there), known) {
            (Some(twin), ..) => Meaning::Same(twin.label.clone()),
            (_, Some(sibling), _) => Meaning::OtherThan(sibling.label.clone()),
            (.., Some((point, Standing::Always))) => Meaning::Same(point.label.clone()),
            (.., Some((point, _))) => {
                siblings().next().map_or(Meaning::Old(Some(point)), |own| Meaning::OtherThan(own.label.clone()))
            }
            _ if place.is_none() && is_old => Meaning::Old(None),
            _ => Meaning::New,
        }
    }

    /// Of a result without a label, only its index is known.
    pub(super) fn cross(&mut self, curves: [&Thing; 2], index: Option<&Thing>, labels: &[&str]) {
        let results = self.defined(labels, 2);
        let earlier = self.candidates(curves, &Vec::from_iter(results.iter().filter_map(|own| self.place(own))));
        let mut results = Vec::from_iter(results.into_iter().map(|own| (own, self.known(own, &earlier, curves))));
        results.sort_by_key(|(_, known)| known.is_some());
        let (needs, passed_over) = (self.entry.needs.clone(), self.entry.passed_over.clone());
        let mut pair = curves.map(|own| own.text.clone());
        let (both, wholes) = (pair.join(", "), curves.map(Thing::whole).join(", "));
        pair.sort_unstable();
        for (label, known) in results {
            (self.entry.needs, self.entry.passed_over) = (needs.clone(), passed_over.clone());
            let position = labels.iter().position(|own| *own == label).map(|own| (own + 1).to_string());
            let index = index.map(|own| own.text.clone()).or(position);
            let (crossing, name) =
                (Crossing { curves: pair.clone(), label: label.to_owned(), index }, self.names[label].clone());
            let on_short_curves =
                curves.iter().filter(|own| own.whole() != own.text).map(|own| format!("on({name}, {})", own.text));
            let meaning = self.meaning(&crossing, labels, known);
            let (text, hypotheses): (String, Vec<String>) = match &meaning {
                Meaning::Same(other) => (self.names[other].clone(), on_short_curves.collect()),
                Meaning::OtherThan(other) => (format!("other_intersection({both}, {})", self.names[other]), Vec::new()),
                Meaning::Old(point) => {
                    // Where both common points have names already, avoiding them tells nothing.
                    let rival = point.and_then(|point| earlier.iter().find(|own| !is_near(&own.place, &point.place)));
                    let apart = rival.map(|own| format!("{name} != {}", own.name));
                    (format!("other_intersection({both}, intersection({wholes}))"), Vec::from_iter(apart))
                }
                Meaning::New => {
                    let nearness = self.place(label).and_then(|own| self.nearness(&name, own));
                    // The drawing shows that it is not the known point, even where a segment has no other.
                    let bounds = on_short_curves.filter(|_| !earlier.is_empty());
                    let arguments = if earlier.is_empty() { &both } else { &wholes };
                    (format!("intersection({arguments})"), bounds.chain(nearness).collect())
                }
            };
            match meaning {
                Meaning::Same(other) | Meaning::OtherThan(other) => self.entry.needs.extend([self.labels[&other].1]),
                _ => self.entry.needs.extend(earlier.iter().map(|own| own.entry)),
            }
            self.define(label, Thing::new(Kind::Point, text));
            self.entry.steps.extend(hypotheses.into_iter().chain(curves.iter().filter_map(|curve| curve.bound(&name))));
            self.crossings.push(crossing);
            self.close();
        }
    }
}
