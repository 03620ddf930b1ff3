//! Going through a worksheet, one item at a time.

use super::commands::{is_known, stored_name, unsupported};
use super::entries::{Entry, Lessons, Script};
use super::thing::{Kind, ORIGIN, Outcome, Thing, as_stored};
use super::worksheet::{Item, Making, Stored, Worksheet, is_literal};
use crate::geometry::language::split_points;
use crate::input::syntax::names::plain_names;

/// A name in the construction language for each label.
fn names_for(sheet: &Worksheet, labels: &[&str]) -> Vec<String> {
    let is_point = |own: &str| sheet.stored(own).is_some_and(|own| own.kind() == "point");
    // `AB = 2` would state a length.
    let spelled = |label: &&str| match sheet.stored(label).map(Stored::kind) {
        Some("numeric" | "angle") if !split_points(label, &is_point).is_empty() => format!("{label}."),
        _ => label.replace(['{', '}'], ""),
    };
    let spelled: Vec<String> = labels.iter().map(spelled).collect();
    let unique = |(index, own): (usize, &String)| match own.is_empty() || spelled[..index].contains(own) {
        true => format!("{own}.{index}"),
        false => own.clone(),
    };
    plain_names(&spelled.iter().enumerate().map(unique).collect::<Vec<_>>())
}

impl<'a> Script<'a> {
    pub fn new(sheet: &'a Worksheet<'a>, mover: Option<&'a str>, lessons: &'a Lessons) -> Self {
        let labels: Vec<&str> = sheet.items.iter().flat_map(|item| &item.labels).copied().collect();
        let names = names_for(sheet, &labels);
        let place = |(label, name): (&&str, &String)| {
            let stored = sheet.stored(label)?;
            let value = stored.value().map(|value| vec![value]);
            Some((name.clone(), stored.point().map(Vec::from).or(stored.line().map(Vec::from)).or(value)?))
        };
        let (places, taken) = (labels.iter().zip(&names).filter_map(place).collect(), names.iter().cloned().collect());
        let names = labels.iter().map(|label| (*label).to_owned()).zip(names).collect();
        let (entries, labels, crossings, drivers, inner, entry) = Default::default();
        let mut script =
            Script { sheet, lessons, entries, labels, names, taken, places, mover, crossings, drivers, inner, entry };
        sheet.items.iter().for_each(|item| script.take(item));
        script.entry = Entry::default();
        script
    }

    /// Gives each label of `item` its object, or the reason why it has none.
    pub fn take(&mut self, item: &Item<'a>) {
        self.entry = Entry { at: item.at, ..Entry::default() };
        let cause = self.add(item).err();
        for (label, cause) in item.labels.iter().filter_map(|label| self.lessons.refused.get_key_value(*label)) {
            self.labels.insert(label.clone(), (Err(needing(label, cause)), usize::MAX));
        }
        self.refuse(item, cause.as_deref().unwrap_or("GeoGebra gives it no place as the figure is drawn"));
    }

    /// Only the labels that have no object yet.
    pub fn refuse(&mut self, item: &Item<'a>, cause: &str) {
        for &label in item.labels.iter().filter(|label| !label.is_empty()) {
            self.labels.entry(label.to_owned()).or_insert((Err(needing(label, cause)), usize::MAX));
        }
    }

    fn add(&mut self, item: &Item<'a>) -> Outcome<()> {
        let Some(&label) = item.labels.first() else { return Ok(()) };
        if let Some(locus) = self.locus_under(item) {
            self.put_on_locus(label, &locus)?;
            self.close();
            return Ok(());
        }
        let stored = self.sheet.stored(label);
        let is_given = stored.is_some_and(|own| own.point().is_some() || own.text("slider", "min").is_some());
        let thing = match &item.making {
            Making::Formula(text) if !(is_given && is_literal(text)) => match self.read_command(text)? {
                Some((name, arguments)) => return self.carry_out(&name, arguments, &item.labels),
                None => self.read(text.strip_prefix(&format!("{label}(x) =")).unwrap_or(text))?,
            },
            Making::Free | Making::Formula(_) => self.free(label)?,
            Making::Command(name, _) if !is_known(stored_name(name)) => return Err(unsupported(name, &[])),
            Making::Command(name, inputs) => {
                let arguments = inputs.iter().map(|input| self.read(input)).collect::<Outcome<_>>()?;
                return self.carry_out(name, arguments, &item.labels);
            }
        };
        self.define_as_stored(label, thing, true)?;
        self.close();
        Ok(())
    }

    /// Points and sliders move. Any other free object is what the file has.
    fn free(&mut self, label: &str) -> Outcome<Thing> {
        let stored = self.sheet.stored(label).ok_or("the file does not say what it is")?;
        if self.mover.is_none() && matches!(stored.kind(), "vector" | "line" | "conic") {
            self.entry.notes.push(format!("`{label:.60}` is taken as it is drawn; only points and sliders move"));
        }
        match (stored.kind(), stored.value(), stored.vector(), stored.equation()) {
            ("point", ..) => {
                let place = self.fixed(label).map(|[x, y]| format!("({x}, {y})"));
                Ok(Thing::new(Kind::Point, place.unwrap_or("point()".to_owned())))
            }
            ("numeric" | "angle", Some(value), ..) => self.slider(label, value, Script::read),
            (_, _, Some([x, y]), _) => Ok(Thing::new(Kind::Vector, format!("vector({ORIGIN}, ({x}, {y}))"))),
            ("line" | "conic", .., Some(terms)) => Thing {
                parts: terms.map(|own| Thing::number(as_stored(own))).into(),
                ..Thing::new(Kind::Polynomial, "")
            }
            .curve(),
            (kind, ..) => {
                Err(format!("a free object of the type `{kind:.40}` is not supported; construct it from points"))
            }
        }
    }
}

fn needing(label: &str, cause: &str) -> String {
    match cause.starts_with("the question needs") {
        true => cause.to_owned(),
        false => format!("the question needs `{label:.60}`, and {cause}"),
    }
}
