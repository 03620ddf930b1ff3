//! Steps in the construction language, each with what it needs. An object that cannot be said keeps the
//! reason, which matters only to a question that needs it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::thing::{Kind, Outcome, Thing};
use super::worksheet::{Stored, Worksheet, is_near};
use crate::geometry::sketch::Places;
use crate::input::syntax::source::Text;

/// A slider as a number, or as an angle. It is needed wherever its name is written.
#[derive(Clone)]
pub struct Face {
    pub slider: String,
    /// The name of the slider itself.
    pub owner: String,
    pub name: String,
    /// The free number behind it.
    pub parameter: String,
}

/// Some steps, and the earlier entries that they need.
#[derive(Default)]
pub struct Entry {
    pub at: usize,
    pub steps: Vec<String>,
    pub needs: BTreeSet<usize>,
    /// What its reader should know.
    pub notes: Vec<String>,
    /// It is no object of the file, and matters only where it is needed.
    pub is_auxiliary: bool,
    pub face: Option<Face>,
    /// Numbers that must be constant, so that the sliders in them have to stand still.
    pub constants: Vec<String>,
    /// The call that it stands for, if that is a common point without a label.
    pub unlabelled: Option<String>,
    /// The earlier points that would tell which common point it is, but that exist only in some figures.
    pub passed_over: Vec<String>,
}

/// What an earlier reading of the same question has shown.
#[derive(Clone, Default)]
pub struct Lessons {
    /// The sliders that keep their values.
    pub pinned: BTreeSet<String>,
    /// The common points without a label that are a point which was there before.
    pub known: BTreeSet<String>,
    /// The points that were passed over, although the question needs them anyway.
    pub wanted: BTreeSet<String>,
    /// The objects to leave out, each with the reason.
    pub refused: BTreeMap<String, String>,
}

/// A common point of two curves.
#[derive(Clone)]
pub struct Crossing {
    pub curves: [String; 2],
    pub label: String,
    /// Which one GeoGebra was asked for.
    pub index: Option<String>,
}

pub struct Script<'a> {
    pub sheet: &'a Worksheet<'a>,
    pub lessons: &'a Lessons,
    pub entries: Vec<Entry>,
    /// What each label stands for, or why that cannot be said; and the entry that defines it.
    pub labels: HashMap<String, (Outcome<Thing>, usize)>,
    pub names: HashMap<String, String>,
    /// Every name that was given out.
    pub taken: HashSet<String>,
    /// By name, where the objects are drawn.
    pub places: Places,
    /// If set, every other free object stays where it was drawn.
    pub mover: Option<&'a str>,
    pub crossings: Vec<Crossing>,
    /// For each point on a locus, the name of what moves it.
    pub drivers: HashMap<&'a str, String>,
    /// The labels that were made up for the results of inner calls, by the call.
    pub inner: HashMap<String, Vec<String>>,
    /// The one that is being written.
    pub entry: Entry,
}

/// The names in a text, without those of functions.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_gap = |c: char| !c.is_alphanumeric() && !"_'".contains(c);
    text.split_inclusive(is_gap).filter(|word| !word.ends_with('(')).map(move |word| word.trim_end_matches(is_gap))
}

impl<'a> Script<'a> {
    /// Ends the entry that is being written, and starts one that needs it.
    pub fn close(&mut self) -> usize {
        let next = Entry { at: self.entry.at, needs: [self.entries.len()].into(), ..Entry::default() };
        self.entries.push(std::mem::replace(&mut self.entry, next));
        self.entries.len() - 1
    }

    /// Writes auxiliary entries, and then goes on with the present one.
    pub fn aside<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let (first, fresh) = (self.entries.len(), Entry { at: self.entry.at, ..Entry::default() });
        let present = std::mem::replace(&mut self.entry, fresh);
        let outcome = job(self);
        self.entries[first..].iter_mut().for_each(|entry| entry.is_auxiliary = true);
        self.entry = present;
        outcome
    }

    /// A name that nothing has yet. It serves as a label too.
    pub fn fresh_name(&mut self, wish: &str) -> String {
        let mut name = wish.to_owned();
        while self.names.contains_key(&name) || !self.taken.insert(name.clone()) {
            name.push('\'');
        }
        self.names.insert(name.clone(), name.clone());
        name
    }

    /// Gives a label to the result of the entry that is being written.
    pub fn label(&mut self, label: &str, thing: Thing) {
        self.labels
            .insert(label.to_owned(), (Ok(Thing { label: Some(label.to_owned()), ..thing }), self.entries.len()));
    }

    /// Points and curves get a step; anything else is written out where it is used. So is a segment that is drawn
    /// with the length 0, which as a step would have no result.
    pub fn define(&mut self, label: &str, thing: Thing) {
        let (name, ends) = (self.names[label].clone(), thing.points.iter().map(|end| self.places.get(end)));
        let is_drawn = match (thing.kind, &ends.collect::<Vec<_>>()[..]) {
            (Kind::Segment, [Some(a), Some(b)]) => !is_near(a, b),
            (Kind::Number | Kind::Angle | Kind::Vector | Kind::Statement | Kind::Other, _) => false,
            (Kind::List | Kind::Polyline | Kind::Polynomial, _) => false,
            _ => true,
        };
        match thing.kind {
            Kind::Point => {
                self.entry.steps.push(format!("{name} = {}", thing.position()));
                self.label(label, Thing::new(Kind::Point, name));
            }
            _ if is_drawn => {
                self.entry.steps.push(format!("{name} = {}", thing.text));
                self.label(label, Thing { text: name, ..thing });
            }
            _ => self.label(label, thing),
        }
    }

    /// Several results of one step. One that has no label gets a name too.
    pub fn define_all(&mut self, labels: &[&str], kind: Kind, text: &str) {
        let name =
            |label: &&str| if label.is_empty() { self.fresh_name("unnamed") } else { self.names[*label].clone() };
        let names: Vec<String> = labels.iter().map(name).collect();
        self.entry.steps.push(format!("{} = {text}", names.join(", ")));
        labels.iter().zip(names).for_each(|(label, name)| self.label(label, Thing::new(kind, name)));
    }

    pub fn stored(&self, thing: &Thing) -> Option<Stored<'a>> {
        self.sheet.stored(thing.label.as_ref()?)
    }

    pub fn place(&self, label: &str) -> Option<[f64; 2]> {
        self.sheet.stored(label)?.point()
    }

    /// The entries that these need, themselves included, and that the names in `texts` need.
    pub fn needed<'t>(
        &'t self,
        mut needed: BTreeSet<usize>,
        texts: impl Iterator<Item = &'t String>,
    ) -> BTreeSet<usize> {
        let mut written: HashSet<&str> = texts.flat_map(|text| words(text)).collect();
        for (index, entry) in self.entries.iter().enumerate().rev() {
            if needed.contains(&index) || entry.face.as_ref().is_some_and(|face| written.contains(&face.name[..])) {
                needed.extend(entry.needs.iter().chain([&index]));
                written.extend(entry.steps.iter().flat_map(|step| words(step)));
            }
        }
        needed.retain(|&index| index < self.entries.len());
        needed
    }

    /// The entries that change with the object that has this label.
    pub fn moved_by(&self, label: &str) -> BTreeSet<usize> {
        let mut moved: BTreeSet<usize> = self.labels.get(label).map(|(_, entry)| *entry).into_iter().collect();
        for (index, entry) in self.entries.iter().enumerate() {
            moved.extend((!entry.needs.is_disjoint(&moved)).then_some(index));
        }
        moved
    }

    pub fn steps(&self, needed: &BTreeSet<usize>) -> Text {
        let mut steps = Text::default();
        for entry in needed.iter().map(|&index| &self.entries[index]) {
            for step in &entry.steps {
                steps.anchors.push((steps.value.len(), entry.at));
                steps.value.extend([step, "\n"]);
            }
        }
        steps
    }
}
