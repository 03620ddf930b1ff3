//! Going through a worksheet, one item at a time.

use super::commands::{apply, is_known, stored_name};
use super::entries::{Entry, Script};
use super::formulas::{Outcome, limited, unsupported};
use super::thing::{Kind, Thing};
use super::worksheet::{Item, Making, Stored, Worksheet, is_literal};
use crate::construction::split_points;
use crate::input::syntax::names::plain_names;

/// A number of degrees, as it was meant before it became radians.
fn degrees(radians: f64) -> String {
    format!("{}°", (radians.to_degrees() * 1e8).round() / 1e8)
}

impl<'a> Script<'a> {
    pub fn new(sheet: &'a Worksheet<'a>, mover: Option<&'a str>) -> Self {
        let labels: Vec<&str> = sheet.items.iter().flat_map(|item| &item.labels).copied().collect();
        let is_point = |own: &str| sheet.stored(own).is_some_and(|own| own.kind() == "point");
        // `AB = 2` would state a length.
        let spelled = |label: &&str| match sheet.stored(label).map(Stored::kind) {
            Some("numeric") if !split_points(label, &is_point).is_empty() => format!("{label}."),
            _ => label.replace(['{', '}'], ""),
        };
        let spelled: Vec<String> = labels.iter().map(spelled).collect();
        let unique = |(index, own): (usize, &String)| match own.is_empty() || spelled[..index].contains(own) {
            true => format!("{own}.{index}"),
            false => own.clone(),
        };
        let names =
            labels.iter().copied().zip(plain_names(&spelled.iter().enumerate().map(unique).collect::<Vec<_>>()));
        let (names, (entries, labels, crossings, drivers, copied_names, entry)) = (names.collect(), Default::default());
        let mut script = Script { sheet, entries, labels, names, mover, crossings, drivers, copied_names, entry };
        sheet.items.iter().for_each(|item| script.take(item));
        script
    }

    /// Gives each label of `item` its object, or the reason why it has none.
    pub fn take(&mut self, item: &Item<'a>) {
        self.entry = Entry { at: item.at, ..Entry::default() };
        let cause = self.add(item).err();
        self.refuse(item, cause.as_deref().unwrap_or("GeoGebra gives it no place as the figure is drawn"));
    }

    /// Only the labels that have no object yet.
    pub fn refuse(&mut self, item: &Item<'a>, cause: &str) {
        for &label in item.labels.iter().filter(|label| !label.is_empty()) {
            let cause = match cause.starts_with("the question needs") {
                true => cause.to_owned(),
                false => format!("the question needs `{label:.60}`, and {cause}"),
            };
            self.labels.entry(label).or_insert((Err(cause), usize::MAX));
        }
    }

    /// Its coordinates, if it is not the one that moves.
    fn fixed(&self, label: &str) -> Option<[f64; 2]> {
        self.place(label).filter(|_| self.mover.is_some_and(|mover| mover != label))
    }

    fn add(&mut self, item: &Item<'a>) -> Outcome<()> {
        let Some(&label) = item.labels.first() else { return Ok(()) };
        if let Some(locus) = self.locus_under(item) {
            self.put_on_locus(label, &locus)?;
            self.close();
            return Ok(());
        }
        match &item.making {
            Making::Free => self.free(label)?,
            Making::Formula(text) if is_literal(text) && self.place(label).is_some() => self.free(label)?,
            Making::Formula(text) => {
                let thing = self.read(text)?;
                self.define(label, thing);
            }
            Making::Command(name, _) if !is_known(stored_name(name)) => return Err(unsupported(name, &[])),
            Making::Command(name, inputs) => {
                let arguments = inputs.iter().map(|input| self.read(input)).collect::<Outcome<Vec<_>>>()?;
                let stored = stored_name(name);
                let is_done = self.several(stored, inputs, &arguments, &item.labels).is_some();
                if !is_done {
                    let thing = self.single(stored, &arguments, label).ok_or_else(|| unsupported(name, &arguments))?;
                    self.define(label, limited(thing)?);
                    let bound =
                        arguments.first().filter(|_| stored == "Point").and_then(|arc| arc.bound(&self.names[label]));
                    self.entry.steps.extend(bound);
                }
            }
        }
        self.close();
        Ok(())
    }

    fn free(&mut self, label: &'a str) -> Outcome<()> {
        let (stored, name) =
            (self.sheet.stored(label).ok_or("the file does not say what it is")?, self.names[label].clone());
        let range = stored.number("slider", "min").zip(stored.number("slider", "max"));
        let thing = match (stored.kind(), stored.number("value", "val")) {
            ("point", _) => {
                Thing::new(Kind::Point, self.fixed(label).map_or("point()".to_owned(), |[x, y]| format!("({x}, {y})")))
            }
            ("numeric", Some(value)) => match range.filter(|_| self.mover.is_none_or(|mover| mover == label)) {
                Some((low, high)) => {
                    self.entry.steps.extend([format!("{name} = parameter()"), format!("{low} ≤ {name} ≤ {high}")]);
                    Thing::new(Kind::Number, name)
                }
                None => Thing::new(Kind::Number, value.to_string()),
            },
            ("angle", Some(value)) if self.mover != Some(label) => {
                self.entry.note =
                    Some(format!("the angle `{label:.60}` is taken at its present value, {}", degrees(value)));
                Thing::new(Kind::Angle, degrees(value))
            }
            (kind, _) => {
                return Err(format!(
                    "a free object of the type `{kind:.40}` is not supported; construct it from points"
                ));
            }
        };
        self.define(label, thing);
        Ok(())
    }

    fn single(&self, name: &str, arguments: &[Thing], label: &str) -> Option<Thing> {
        let stored = self.sheet.stored(label);
        match (name, arguments) {
            ("Point", [path]) => {
                let text = path.serving('L').or_else(|| path.serving('K'))?;
                let near = self.fixed(label).map(|[x, y]| format!("({x:.6}, {y:.6})"));
                let text = match (near, path.points.first(), path.serving('L')) {
                    (Some(near), _, Some(_)) => format!("foot({near}, {text})"),
                    (Some(near), Some(known), None) => {
                        format!("other_intersection(line({known}, {near}), {text}, {known})")
                    }
                    _ => format!("on({text})"),
                };
                Some(Thing::new(Kind::Point, text))
            }
            ("Angle", _) => {
                let ordinary = |own: Thing| own.text.replacen("oriented_angle", "measure", 1);
                let (own, style) = (apply(name, arguments)?, |tag| stored.and_then(|own| own.text(tag, "val")));
                Some(match (style("angleStyle"), style("allowReflexAngle"), style("forceReflexAngle")) {
                    (Some("2"), ..) | (.., Some("true")) => {
                        Thing::new(Kind::Angle, format!("360° - {}", ordinary(own)))
                    }
                    (Some("1"), ..) | (_, Some("false"), _) => Thing::new(Kind::Angle, ordinary(own)),
                    _ => own,
                })
            }
            _ => apply(name, arguments),
        }
    }
}
