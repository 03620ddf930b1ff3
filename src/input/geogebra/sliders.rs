//! Sliders. One is a free number, or a free angle where it is used as that. It cannot be both, since an angle is no
//! algebraic function of its size.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::entries::{Entry, Face, Script, words};
use super::thing::{Kind, Linear, Outcome, Thing, as_stored, exactly, rounded};
use super::worksheet::Stored;

const MAX_TURNS: f64 = 16.0;

/// How many degrees the number 1 stands for; `None` for a radian.
pub type Unit = Option<BigRational>;

fn in_degrees(value: f64, unit: &Unit) -> f64 {
    unit.as_ref().and_then(ToPrimitive::to_f64).map_or(value.to_degrees(), |unit| value * unit)
}

/// A stored angle as it was meant before it became radians: whole degrees, or a simple share of a turn.
pub fn meant(degrees: f64) -> Option<BigRational> {
    let is_whole = |count: f64| (count - count.round()).abs() < 1e-6;
    let parts = (1..=64).map(f64::from).chain([360.0, 720.0]).find(|parts| is_whole(degrees * parts / 360.0))?;
    Some(exactly((degrees * parts / 360.0).round() * 360.0) / exactly(parts))
}

/// An angle that is exact if it was meant so, and otherwise has a rational sine and cosine.
pub fn constant_angle(degrees: f64) -> Thing {
    meant(degrees).map_or_else(|| nearly(degrees), Thing::degrees)
}

/// An angle with a rational sine and cosine, very near this one.
pub fn nearly(degrees: f64) -> Thing {
    let quarters = (degrees / 90.0).round();
    let slope = rounded(((degrees - 90.0 * quarters) / 2.0).to_radians().tan());
    let whole = Thing::degrees(exactly(90.0 * quarters));
    if slope.is_zero() { whole } else { Thing::new(Kind::Angle, format!("{} + 2*arctan({slope})", whole.text)) }
}

impl Script<'_> {
    /// The least and the greatest value of a slider. GeoGebra may define what they name after the slider.
    fn bounds(
        &mut self,
        stored: Stored,
        read: impl Fn(&mut Self, &str) -> Outcome<Thing>,
    ) -> Outcome<Option<[Thing; 2]>> {
        let Some((low, high)) = stored.text("slider", "min").zip(stored.text("slider", "max")) else { return Ok(None) };
        let mut bound = |text: &str| {
            let later =
                self.sheet.stored(text).filter(|own| own.text("slider", "min").is_none()).and_then(Stored::value);
            let plain = text.parse().ok().filter(|own: &f64| own.is_finite());
            match plain.or(later.filter(|_| !self.labels.contains_key(text))) {
                Some(value) => Ok(Thing::number(as_stored(value))),
                None => read(self, text)?.operand(),
            }
        };
        Ok(Some([bound(low)?, bound(high)?]))
    }

    /// A free number or angle. `read` takes the formulas of its bounds.
    pub fn slider(
        &mut self,
        label: &str,
        value: f64,
        read: impl Fn(&mut Self, &str) -> Outcome<Thing>,
    ) -> Outcome<Thing> {
        let stored = self.sheet.stored(label).ok_or("the file does not say what it is")?;
        let (is_angle, is_pinned) = (stored.kind() == "angle", self.lessons.pinned.contains(label));
        let is_moving = self.mover.is_none_or(|mover| mover == label) && !is_pinned;
        let Some(bounds) = is_moving.then(|| self.bounds(stored, read)).transpose()?.flatten() else {
            let shown =
                if is_angle { format!("{}°", (value.to_degrees() * 1e6).round() / 1e6) } else { value.to_string() };
            if is_pinned || self.mover.is_none() || is_angle && meant(value.to_degrees()).is_none() {
                self.entry.notes.push(format!("`{label:.60}` is taken at its present value, {shown}"));
            }
            return Ok(if is_angle { constant_angle(value.to_degrees()) } else { Thing::number(as_stored(value)) });
        };
        let name = self.names[label].clone();
        if is_angle {
            self.entry.constants.extend(bounds.iter().map(|own| own.text.clone()));
            return self.angle_face(label, name, &bounds, &None);
        }
        let needs = self.entry.needs.clone();
        self.aside(|this| {
            let steps =
                vec![format!("{name} = parameter()"), format!("{} ≤ {name} ≤ {}", bounds[0].text, bounds[1].text)];
            let face =
                Face { slider: label.to_owned(), owner: name.clone(), name: name.clone(), parameter: name.clone() };
            let has_whole_steps = stored.number("animation", "step").is_some_and(|step| step.fract() == 0.0);
            let note = format!("the slider `{label:.60}` takes every real value in its range, and not only its steps");
            let notes = Vec::from_iter(has_whole_steps.then_some(note));
            this.entry = Entry { at: this.entry.at, steps, needs, notes, face: Some(face), ..Entry::default() };
            this.close();
        });
        let linear = Linear { slider: label.to_owned(), factor: One::one(), offset: Zero::zero() };
        Ok(Thing { linear: Some(linear), parts: bounds.into(), ..Thing::new(Kind::Number, name) })
    }

    /// The angle `name` runs between the bounds as a multiple of an arctangent, which makes its turn rational.
    fn angle_face(&mut self, slider: &str, name: String, bounds: &[Thing], unit: &Unit) -> Outcome<Thing> {
        let degrees = |bound: &Thing| {
            let value = bound.value.as_ref().and_then(ToPrimitive::to_f64)?;
            Some(if bound.kind == Kind::Angle { value } else { in_degrees(value, unit) })
        };
        // A bound that is no constant becomes one when the question is read again.
        let [low, high] = [degrees(&bounds[0]), degrees(&bounds[1])];
        let (low, high) = low.zip(high).map_or((0.0, 0.0), |(a, b)| (a.min(b), a.max(b)));
        let ends = [(low + 1e-6).floor(), (high - 1e-6).ceil()];
        let middle = ((low + high) / 180.0).round() * 90.0;
        let reach = (middle - ends[0]).max(ends[1] - middle);
        if reach > 180.0 * MAX_TURNS {
            return Err(format!("the slider `{slider:.60}` makes more than {MAX_TURNS} turns, which is the limit"));
        }
        let factor =
            std::iter::successors(Some(2.0), |own| Some(own * 2.0)).find(|own| reach < own * 90.0).unwrap_or(2.0);
        let parameter = self.fresh_name(&format!("{name}_tan"));
        let limit = |end: f64, sign: &str| match (end - middle) / factor / 45.0 {
            slope if slope.fract() == 0.0 => format!("{parameter} {sign} {slope}"),
            _ => format!("{name} {sign} {}", Thing::degrees(exactly(end)).text),
        };
        let angle = format!("{name} = {} + {factor}*arctan({parameter})", Thing::degrees(exactly(middle)).text);
        let meaning = format!("the slider `{slider:.60}` is moved by a free number: {angle}");
        let steps = vec![format!("{parameter} = parameter()"), angle, limit(ends[0], "≥"), limit(ends[1], "≤")];
        let is_widened = (ends[0] - low).abs().max((ends[1] - high).abs()) > 1e-5;
        let note = format!("the slider `{slider:.60}` is taken to turn from {}° to {}°", ends[0], ends[1]);
        if let Some(value) = self.sheet.stored(slider).and_then(Stored::value) {
            self.places
                .insert(parameter.clone(), vec![((in_degrees(value, unit) - middle) / factor).to_radians().tan()]);
        }
        let face = Face { slider: slider.to_owned(), owner: self.names[slider].clone(), name: name.clone(), parameter };
        self.aside(|this| {
            (this.entry.steps, this.entry.face) = (steps, Some(face));
            this.entry.notes.extend(is_widened.then_some(note).into_iter().chain([meaning]));
            this.close();
        });
        Ok(Thing { parts: ends.map(|end| Thing::degrees(exactly(end))).into(), ..Thing::new(Kind::Angle, name) })
    }

    /// The angle that a number stands for.
    pub fn as_angle(&mut self, number: &Thing, unit: &Unit) -> Outcome<Thing> {
        const RADIANS: &str = "a number of radians is no exact angle; write it with ° or π";
        let constant = |value: &BigRational| match unit {
            Some(unit) => Ok(Thing::degrees(value * unit)),
            None => value.to_f64().and_then(|own| meant(own.to_degrees())).map(Thing::degrees).ok_or(RADIANS),
        };
        let Some(Linear { slider, factor, offset }) = &number.linear else {
            self.entry.constants.push(number.text.clone());
            let has_slider = self.sliders_in(std::slice::from_ref(&number.text)).next().is_some();
            return match &number.value {
                Some(value) => Ok(constant(value)?),
                None if has_slider => Ok(Thing::degrees(Zero::zero())),
                None => Err("a number that changes with the figure cannot stand for an angle".to_owned()),
            };
        };
        let (owner, key) = (self.names[slider].clone(), format!("{} in {unit:?}", self.names[slider]));
        if !self.inner.contains_key(&key) {
            let bounds = self.labels[slider].0.clone()?.parts;
            let name = self.fresh_name(&format!("{owner}_angle"));
            self.angle_face(slider, name.clone(), &bounds, unit)?;
            self.entries
                .last_mut()
                .into_iter()
                .for_each(|own| own.constants.extend(bounds.iter().map(|own| own.text.clone())));
            self.inner.insert(key.clone(), vec![name]);
        }
        Thing::number(factor.clone()).times(&Thing::new(Kind::Angle, &self.inner[&key][0]))?.plus(&constant(offset)?)
    }

    /// The labels of the sliders whose names stand in these texts.
    fn sliders_in<'t>(&'t self, texts: &'t [String]) -> impl Iterator<Item = &'t String> {
        let is_written = |face: &&Face| texts.iter().any(|text| words(text).any(|word| word == face.name));
        self.entries.iter().filter_map(|entry| entry.face.as_ref()).filter(is_written).map(|face| &face.slider)
    }

    pub fn faces<'t>(&'t self, needed: &'t BTreeSet<usize>) -> impl Iterator<Item = &'t Face> + Clone {
        needed.iter().filter_map(|&index| self.entries[index].face.as_ref())
    }

    /// The sliders that these entries, with the one that is being written, cannot let move.
    pub fn to_pin(&self, needed: &BTreeSet<usize>) -> BTreeSet<String> {
        let entries = needed.iter().map(|&index| &self.entries[index]).chain([&self.entry]);
        let constants: Vec<String> = entries.flat_map(|entry| entry.constants.clone()).collect();
        let has_two = |face: &&Face| self.faces(needed).filter(|own| own.owner == face.owner).count() > 1;
        self.faces(needed)
            .filter(has_two)
            .map(|face| &face.slider)
            .chain(self.sliders_in(&constants))
            .cloned()
            .collect()
    }
}
