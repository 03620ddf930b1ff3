//! One question of a file as a construction. Only what it needs is kept, since another object could restrict the figures.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::comparison::Mismatch;
use super::entries::{Lessons, Script};
use super::thing::Kind;
use super::worksheet::{Item, Making, Worksheet, is_near};
use crate::geometry::language::Construction;
use crate::geometry::sketch::Places;
use crate::input::case::{Draft, construction};
use crate::input::drawn::Drawn;
use crate::input::syntax::source::{Fault, Parsed, Text, fault};

/// How often a question is read again with what the last reading showed.
const MAX_ROUNDS: usize = 40;

/// Which of the questions of a file a command can answer.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    #[default]
    Any,
    Claim,
    Locus,
    /// None of them, but all objects.
    Figure,
    /// All objects, with the first question.
    Everything,
}

impl Purpose {
    pub(super) fn is_asked_by(self, item: &Item) -> bool {
        match (&item.making, self) {
            (_, Purpose::Figure) => false,
            (Making::Command("Prove" | "ProveDetails", _), _) => self != Purpose::Locus,
            (Making::Command("LocusEquation" | "Locus" | "Envelope", _), _) => self != Purpose::Claim,
            _ => false,
        }
    }
}

/// A question in the construction language.
pub struct Reading {
    pub draft: Draft,
    pub places: Places,
    pub notes: Vec<String>,
}

impl Reading {
    /// Points that are drawn at one place may coincide.
    fn drawn(&self) -> Parsed<Drawn> {
        let mut drawn = construction::read(&self.draft, self.draft.construction.as_ref().unwrap_or(&Text::default()))?;
        let names = drawn.recording.circuit.spots.iter().filter_map(|spot| spot.name.as_ref());
        let pairs = names.filter_map(|name| self.places.get_key_value(name)).array_combinations();
        let coinciding: Vec<_> =
            pairs.filter(|[a, b]| is_near(a.1, b.1)).map(|pair| pair.map(|own| own.0.clone())).collect();
        if !coinciding.is_empty() {
            drawn.change(Construction { coinciding, ..drawn.construction.clone() })?;
        }
        Ok(Drawn { places: Some(self.places.clone()), ..drawn })
    }
}

fn claims(script: &mut Script, text: &Text) -> Parsed<Vec<Text>> {
    let thing = script.read(&text.value).or_else(|message| fault(text.at(0), message))?;
    if !matches!(thing.kind, Kind::Statement | Kind::Other) {
        return fault(text.at(0), format!("`{:.60}` is a {}, where a statement belongs", text.value, thing.noun()));
    }
    Ok(thing.text.lines().map(|line| Text::new(line, text.at(0))).collect())
}

/// Fills in what `item` asks.
fn pose(script: &mut Script, item: &Item, draft: &mut Draft) -> Parsed<()> {
    let Making::Command(name, inputs) = &item.making else { return Ok(()) };
    let (text, placed) = (|own: &str| Text::new(own, item.at), |message| Fault { at: item.at, message });
    let (subject, label) = match (*name, &inputs[..]) {
        ("Prove" | "ProveDetails", [claim]) => return claims(script, &text(claim)).map(|all| draft.thesis = all),
        ("LocusEquation" | "Locus" | "Envelope", [subject, mover]) => (subject, *mover),
        _ => return fault(item.at, format!("the command `{name}` is not supported with {} arguments", inputs.len())),
    };
    if script.lessons.pinned.contains(label) {
        return fault(
            item.at,
            format!("`{label:.60}` cannot move: it is needed as a constant, or as both a number and an angle"),
        );
    }
    let (followed, mover) = (script.read(subject).map_err(placed)?, script.read(label).map_err(placed)?.text);
    match followed.kind {
        _ if *name == "Envelope" => draft.envelope = Some(text(&followed.whole())),
        Kind::Point => draft.tracer = vec![text(&followed.text)],
        _ => (draft.thesis, draft.tracer) = (claims(script, &text(subject))?, vec![text(&mover)]),
    }
    draft.mover = Some(vec![text(script.drivers.get(label).or(script.names.get(label)).unwrap_or(&mover))]);
    Ok(())
}

/// Why each point and curve is missing that cannot be said.
fn omissions(script: &Script) -> Vec<String> {
    let is_drawn =
        |label: &&&str| script.sheet.stored(label).is_some_and(|own| own.point().is_some() || own.equation().is_some());
    let omission = |label: &&str| {
        let cause = script.labels.get(*label)?.0.as_ref().err()?;
        Some(format!("`{label:.60}` is left out: {}", cause.split_once("`, and ").map_or(&cause[..], |(_, own)| own)))
    };
    script.sheet.items.iter().flat_map(|item| &item.labels).filter(is_drawn).filter_map(omission).collect()
}

pub struct Question<'a> {
    pub sheet: &'a Worksheet<'a>,
    pub item: Option<&'a Item<'a>>,
    pub theses: &'a [Text],
    pub purpose: Purpose,
}

/// One try at a question.
struct Round {
    reading: Reading,
    drawn: Parsed<Drawn>,
    mismatch: Option<Mismatch>,
    /// The common points without a label that it needs.
    unlabelled: Vec<String>,
}

impl Question<'_> {
    /// Whether it takes every object that can be said.
    fn is_whole(&self) -> bool {
        self.purpose == Purpose::Everything || self.item.is_none() && self.theses.is_empty()
    }

    /// The entries of the objects that have a step, and a place as the figure is drawn.
    fn objects(script: &Script) -> BTreeSet<usize> {
        let is_placed = |label: &String| script.sheet.stored(label).is_none_or(|own| !own.is_undefined());
        // The step of a point on a locus stands among those that are repeated for it.
        let has_step = |label: &str, entry: usize| {
            let entry = script.entries.get(entry).filter(|own| !own.is_auxiliary);
            entry.is_some_and(|own| !own.steps.is_empty() || script.drivers.contains_key(label))
        };
        script
            .labels
            .iter()
            .filter(|(label, own)| is_placed(label) && has_step(label, own.1))
            .map(|(_, own)| own.1)
            .collect()
    }

    /// Sliders that cannot move, and points that need not be passed over, are added to the lessons.
    fn round(&self, lessons: &mut Lessons) -> Parsed<Round> {
        let locus = self.item.filter(|item| Purpose::Locus.is_asked_by(item));
        let mover =
            locus.and_then(|item| if let Making::Command(_, inputs) = &item.making { inputs.get(1) } else { None });
        let so_far = lessons.clone();
        let mut script = Script::new(self.sheet, mover.copied(), &so_far);
        let mut draft = Draft { title: self.sheet.title.map(str::to_owned), ..Draft::default() };
        script.entry.at = self.item.map_or(0, |item| item.at);
        self.item.iter().try_for_each(|item| pose(&mut script, item, &mut draft))?;
        for thesis in self.theses {
            script.entry.at = thesis.at(0);
            draft.thesis.extend(claims(&mut script, thesis)?);
        }
        let objects = if self.is_whole() { Self::objects(&script) } else { BTreeSet::new() };
        let asked = draft.thesis.iter().chain(&draft.envelope).map(|own| &own.value);
        let needed = script.needed(&objects | &script.entry.needs, asked);
        lessons.pinned.extend(script.to_pin(&needed));
        let passed_over = needed.iter().flat_map(|&entry| &script.entries[entry].passed_over);
        let is_needed = |label: &&String| script.labels.get(*label).is_some_and(|own| needed.contains(&own.1));
        lessons.wanted.extend(passed_over.filter(is_needed).cloned());
        if lessons.pinned != so_far.pinned || lessons.wanted != so_far.wanted {
            return self.round(lessons);
        }
        for mover in draft.mover.iter_mut().flatten() {
            script
                .faces(&needed)
                .find(|face| face.owner == mover.value)
                .inspect(|face| mover.value.clone_from(&face.parameter));
        }
        let entries = || needed.iter().map(|&index| &script.entries[index]);
        let omitted = if self.is_whole() { omissions(&script) } else { Vec::new() };
        let notes = omitted.into_iter().chain(entries().flat_map(|entry| entry.notes.clone())).collect();
        let draft = Draft { construction: Some(script.steps(&needed)), ..draft };
        let reading = Reading { draft, places: script.places.clone(), notes };
        let drawn = reading.drawn();
        let mismatch = drawn.as_ref().ok().and_then(|drawn| script.mismatch(&needed, drawn));
        Ok(Round { reading, drawn, mismatch, unlabelled: entries().filter_map(|own| own.unlabelled.clone()).collect() })
    }

    /// A common point without a label is the one that was there before, if more of the figure then agrees with the file.
    fn other_choice(&self, round: &Round, lessons: &Lessons, at: usize) -> Option<Lessons> {
        let helps = |call: &String| {
            let mut other = lessons.clone();
            other.known.insert(call.clone()).then_some(())?;
            let next = self.round(&mut other).ok().filter(|own| own.drawn.is_ok())?;
            next.mismatch.is_none_or(|own| own.at > at || !own.is_gross).then_some(other)
        };
        round.unlabelled.iter().take(MAX_ROUNDS).find_map(helps)
    }

    /// An object that is far from where the file has it is refused, since the answer would be about another figure.
    pub fn read(&self) -> Parsed<(Reading, Drawn)> {
        let mut lessons = Lessons::default();
        for count in 1.. {
            let mut round = self.round(&mut lessons)?;
            let (labels, cause) = match (&round.drawn, &round.mismatch) {
                (_, Some(Mismatch { label, at, words, is_gross: true })) if count < MAX_ROUNDS => {
                    if let Some(other) = self.other_choice(&round, &lessons, *at) {
                        lessons = other;
                        continue;
                    }
                    (vec![&label[..]], words)
                }
                (_, Some(Mismatch { label, at, words, is_gross: true })) => {
                    return fault(*at, format!("for `{label:.60}` {words}"));
                }
                (Err(own), _) => {
                    let item = self.sheet.items.iter().rfind(|item| item.at <= own.at);
                    match item.filter(|item| self.is_whole() && count < MAX_ROUNDS && !Purpose::Any.is_asked_by(item)) {
                        Some(item) => (item.labels.clone(), &own.message),
                        None => return Err(own.clone()),
                    }
                }
                (Ok(_), mismatch) => {
                    round
                        .reading
                        .notes
                        .extend(mismatch.iter().map(|own| format!("for `{:.60}` {}", own.label, own.words)));
                    let notes = round.reading.notes.clone();
                    return round.drawn.map(|drawn| (round.reading, Drawn { notes, ..drawn }));
                }
            };
            lessons.refused.extend(labels.into_iter().map(|label| (label.to_owned(), cause.clone())));
        }
        unreachable!("the last round gives an answer")
    }
}
