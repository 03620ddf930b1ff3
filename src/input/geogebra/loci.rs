//! A point on a locus. The steps from the mover on are carried out once more, for a second mover.

use super::entries::Script;
use super::thing::{Kind, Outcome, Thing};
use super::worksheet::{Item, Making, is_literal};

/// Each may double the steps.
const MAX_POINTS: usize = 20;

/// A locus of a point or of a statement.
pub struct Locus<'a> {
    subject: &'a str,
    mover: &'a str,
    is_equation: bool,
}

impl<'a> Script<'a> {
    /// The locus on which `item` puts a point.
    pub fn locus_under(&self, item: &Item<'a>) -> Option<Locus<'a>> {
        let Making::Command("Point", inputs) = &item.making else { return None };
        let [curve] = inputs[..] else { return None };
        match &self.sheet.items.iter().find(|own| own.labels.contains(&curve))?.making {
            Making::Command(name @ ("Locus" | "LocusEquation"), inputs) if inputs.len() == 2 => {
                Some(Locus { subject: inputs[0], mover: inputs[1], is_equation: *name == "LocusEquation" })
            }
            _ => None,
        }
    }

    pub fn put_on_locus(&mut self, label: &'a str, locus: &Locus<'a>) -> Outcome<()> {
        if self.mover.is_some_and(|mover| mover != label) {
            return Err("a point on a locus has no exact place at which to stay while another moves".to_owned());
        }
        if self.drivers.len() == MAX_POINTS {
            return Err(format!("more than {MAX_POINTS} points lie on loci, which is the limit"));
        }
        let (at, first, name) = (self.entry.at, self.entries.len(), self.names[label].clone());
        self.drivers.insert(label, name);
        let saved = (self.labels.clone(), self.names.clone(), self.crossings.clone(), self.inner.clone());
        let mover = self.mover.replace(locus.mover);
        let outcome = self.repeat(label, locus);
        ((self.labels, self.names, self.crossings, self.inner), self.mover) = (saved, mover);
        self.entries[first..].iter_mut().for_each(|entry| entry.is_auxiliary = true);
        let point = outcome?;
        self.entry.at = at;
        self.entry.notes.extend(locus.is_equation.then(|| {
            format!("`{label:.60}` is taken on what proper real figures trace, which may be less than GeoGebra's curve")
        }));
        if point.text == self.names[label] {
            self.label(label, point);
        } else {
            self.define(label, point);
        }
        Ok(())
    }

    /// The mover's item, and the later ones before `label` that it moves.
    fn moved(&self, label: &str, mover: &str) -> Vec<&'a Item<'a>> {
        let moved = self.moved_by(mover);
        let moves =
            |own: &&str| self.labels.get(*own).is_some_and(|(thing, entry)| thing.is_ok() && moved.contains(entry));
        let earlier = self.sheet.items.iter().take_while(|item| !item.labels.contains(&label));
        earlier.filter(|item| item.labels.iter().any(moves)).collect()
    }

    /// The point, with its hypothesis in the entry that is being written.
    fn repeat(&mut self, label: &'a str, locus: &Locus<'a>) -> Outcome<Thing> {
        let is_traced = self.read(locus.subject)?.kind == Kind::Point;
        let mover = self.read(locus.mover)?;
        let items = self.moved(label, locus.mover);
        let is_given = |item: &Item| match &item.making {
            Making::Command(name, inputs) => *name == "Point" && inputs.len() == 1,
            Making::Formula(text) => is_literal(text),
            Making::Free => true,
        };
        if !items.first().is_some_and(|item| is_given(item)) || !is_traced && mover.kind != Kind::Point {
            return Err(format!("`{:.60}` cannot be the mover of its locus", locus.mover));
        }
        let (name, followed) = (self.names[label].clone(), if is_traced { locus.subject } else { locus.mover });
        for &own in items.iter().flat_map(|item| &item.labels) {
            let copy =
                if own == followed { name.clone() } else { self.fresh_name(&format!("{}_{name}", self.names[own])) };
            self.names.insert(own.to_owned(), copy);
            self.labels.remove(own);
        }
        self.crossings.retain(|own| self.labels.contains_key(&own.label));
        let (first, places) = (self.entries.len(), self.places.clone());
        for (index, item) in items.iter().enumerate() {
            match self.locus_under(item) {
                Some(_) => self.refuse(item, "it lies on one locus and traces another"),
                None if index > 0 && is_given(item) => self.refuse(item, "it slides on a path that moves with a locus"),
                None => self.take(item),
            }
        }
        self.places = places;
        self.entry.needs.clear();
        let subject = self.read(locus.subject)?;
        if self.entry.needs.last().is_none_or(|&last| last < first) {
            return Err(format!("its locus does not depend on `{:.60}`", locus.mover));
        }
        let mover = self.read(locus.mover)?;
        self.drivers.insert(label, self.names[locus.mover].clone());
        if is_traced {
            return Ok(subject);
        }
        let claim = subject.serving('T').ok_or_else(|| format!("a {} has no locus", subject.noun()))?;
        self.entry.steps.extend(claim.lines().map(str::to_owned));
        Ok(mover)
    }
}
