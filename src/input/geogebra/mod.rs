//! GeoGebra's files: the construction, and the questions that it asks.

mod commands;
mod entries;
mod formulas;
mod loci;
mod script;
mod several;
mod thing;
mod worksheet;

use std::collections::BTreeSet;

use super::case::Draft;
use super::drawn::Problem;
use super::syntax::source::{Fault, Parsed, Text, fault};
use super::syntax::xml::Element;
use crate::construction::Construction;
use crate::geometry::sketch::Places;
use entries::Script;
use thing::Kind;
use worksheet::{Item, Making, Worksheet, is_near};

/// Which of the questions of a file a command can answer.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Wish {
    #[default]
    Any,
    Claim,
    Locus,
    /// None of them, but all objects.
    Figure,
    /// All objects, with the first question.
    Everything,
}

/// A question in the construction language.
pub struct Reading {
    pub draft: Draft,
    pub places: Places,
    pub notes: Vec<String>,
}

impl Reading {
    pub fn into_problem(self) -> Parsed<Problem> {
        let mut problem = self.draft.into_case()?;
        if let Problem::Drawn(drawn) = &mut problem {
            let names = drawn.recording.model.spots.iter().filter_map(|spot| spot.name.as_ref());
            let points: Vec<_> = names.filter_map(|name| self.places.get_key_value(name)).collect();
            let pairs = points
                .iter()
                .enumerate()
                .flat_map(|(at, later)| points[..at].iter().map(move |earlier| [earlier, later]));
            let coinciding: Vec<_> =
                pairs.filter(|[a, b]| is_near(a.1, b.1)).map(|pair| pair.map(|(name, _)| (*name).clone())).collect();
            if !coinciding.is_empty() {
                drawn.change(Construction { coinciding, ..drawn.construction.clone() })?;
            }
            (drawn.places, drawn.notes) = (Some(self.places), self.notes);
        }
        Ok(problem)
    }
}

fn asks(item: &Item, wish: Wish) -> bool {
    match (&item.making, wish) {
        (_, Wish::Figure) => false,
        (Making::Command("Prove" | "ProveDetails", _), _) => wish != Wish::Locus,
        (Making::Command("LocusEquation" | "Locus" | "Envelope", _), _) => wish != Wish::Claim,
        _ => false,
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
    let (subject, mover) = match (*name, &inputs[..]) {
        ("Prove" | "ProveDetails", [claim]) => return claims(script, &text(claim)).map(|all| draft.thesis = all),
        ("LocusEquation" | "Locus" | "Envelope", [subject, mover]) => (subject, mover),
        _ => return fault(item.at, format!("the command `{name}` is not supported with {} arguments", inputs.len())),
    };
    let driver = script.drivers.get(mover).map(|name| text(name));
    let (followed, mover) = (script.read(subject).map_err(placed)?, text(&script.read(mover).map_err(placed)?.text));
    match followed.kind {
        _ if *name == "Envelope" => draft.envelope = Some(text(&followed.whole())),
        Kind::Point => draft.tracer = vec![text(&followed.text)],
        _ => (draft.thesis, draft.tracer) = (claims(script, &text(subject))?, vec![mover.clone()]),
    }
    draft.mover = Some(vec![driver.unwrap_or(mover)]);
    Ok(())
}

fn places(script: &Script) -> Places {
    let place = |label: &&str| {
        let stored = script.sheet.stored(label)?;
        let value = stored.number("value", "val").map(|value| vec![value]);
        Some((script.names[label].clone(), stored.point().map(Vec::from).or(stored.line().map(Vec::from)).or(value)?))
    };
    script.sheet.items.iter().flat_map(|item| &item.labels).filter_map(place).collect()
}

/// Why each point and curve is missing that cannot be said.
fn omissions(script: &Script) -> Vec<String> {
    let is_drawn = |label: &&&str| {
        script
            .sheet
            .stored(label)
            .is_some_and(|own| own.point().is_some() || own.line().is_some() || own.conic().is_some())
    };
    let omission = |label: &&str| {
        let cause = script.labels.get(label)?.0.as_ref().err()?;
        Some(format!("`{label:.60}` is left out: {}", cause.split_once("`, and ").map_or(&cause[..], |(_, own)| own)))
    };
    script.sheet.items.iter().flat_map(|item| &item.labels).filter(is_drawn).filter_map(omission).collect()
}

/// Only what a question needs is kept, since another object could restrict the figures.
fn reading(sheet: &Worksheet, question: Option<&Item>, theses: &[Text], wish: Wish) -> Parsed<Reading> {
    let mover = question.filter(|item| asks(item, Wish::Locus) && wish != Wish::Everything);
    let mover = mover.and_then(|item| if let Making::Command(_, inputs) = &item.making { inputs.get(1) } else { None });
    let mut script = Script::new(sheet, mover.copied());
    let mut draft = Draft { title: sheet.title.map(str::to_owned), ..Draft::default() };
    script.entry = Default::default();
    question.iter().try_for_each(|item| pose(&mut script, item, &mut draft))?;
    for thesis in theses {
        draft.thesis.extend(claims(&mut script, thesis)?);
    }
    let is_whole = wish == Wish::Everything || question.is_none() && theses.is_empty();
    let objects = (0..script.entries.len()).filter(|&index| is_whole && !script.entries[index].is_auxiliary);
    let mut needed: BTreeSet<usize> = objects.chain(script.entry.needs.clone()).collect();
    for (index, entry) in script.entries.iter().enumerate().rev() {
        if needed.contains(&index) {
            needed.extend(&entry.needs);
        }
    }
    let (mut steps, mut notes) = (Text::default(), if is_whole { omissions(&script) } else { Vec::new() });
    for entry in needed.iter().filter_map(|&index| script.entries.get(index)) {
        for step in &entry.steps {
            steps.anchors.push((steps.value.len(), entry.at));
            steps.value.extend([step, "\n"]);
        }
        notes.extend(entry.note.clone());
    }
    Ok(Reading { draft: Draft { construction: Some(steps), ..draft }, places: places(&script), notes })
}

/// Each question that fits `wish` with its label, or else the one of `theses`, or else the figure alone.
pub fn read(root: &Element, wish: Wish, theses: &[Text]) -> Parsed<Vec<(String, Parsed<Reading>)>> {
    const MAX_QUESTIONS: usize = 50;
    let sheet = Worksheet::new(root)?;
    let questions: Vec<&Item> = sheet.items.iter().filter(|item| theses.is_empty() && asks(item, wish)).collect();
    if let Some(item) = questions.get(MAX_QUESTIONS) {
        return fault(item.at, format!("the file asks more than {MAX_QUESTIONS} questions, which is the limit"));
    }
    if questions.is_empty() {
        return Ok(vec![(String::new(), reading(&sheet, None, theses, wish))]);
    }
    let label = |item: &Item| item.labels.first().copied().unwrap_or_default().to_owned();
    Ok(questions.iter().map(|item| (label(item), reading(&sheet, Some(item), &[], wish))).collect())
}

/// All objects, with the first question if that can be said.
pub fn editable(root: &Element) -> Parsed<Reading> {
    read(root, Wish::Everything, &[])?.remove(0).1.or_else(|fault| {
        let mut figure = read(root, Wish::Figure, &[])?.remove(0).1?;
        figure.notes.push(fault.message);
        Ok(figure)
    })
}
