//! A problem written out in the construction language, so that it can be drawn and changed.

use indexmap::IndexMap;
use itertools::Itertools;

use crate::geometry::language::{Formula, Node, Step, Term};
use crate::geometry::sketch::Places;
use crate::input::case::Draft;
use crate::input::drawn::Drawn;
use crate::input::syntax::source::Text;

/// Points get capitals where that keeps them apart, and what has no name gets one.
fn new_names(steps: &[Step]) -> IndexMap<String, String> {
    let defined = steps.iter().flat_map(|step| if let Step::Define(names, _) = step { &names[..] } else { &[] });
    let (hidden, points): (Vec<&String>, Vec<&String>) =
        defined.map(|own| &own.0).partition(|own| own.starts_with('.'));
    let capitalized = |name: &&String| {
        let mut letters = name.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let shown: Vec<String> = match points.iter().map(capitalized).all_unique() {
        true => points.iter().map(capitalized).collect(),
        false => points.iter().copied().cloned().collect(),
    };
    let fresh = (1..).map(|number| format!("t{number}")).filter(|own| !shown.contains(own));
    hidden.into_iter().cloned().zip(fresh).chain(points.into_iter().cloned().zip(shown.iter().cloned())).collect()
}

pub fn rewritten(drawn: &Drawn) -> (Draft, Places) {
    let (construction, names) = (&drawn.construction, new_names(&drawn.construction.steps));
    let typed = |term: &Term| {
        let mut renamed = term.clone();
        renamed.rewrite(&|own| {
            if let Node::Name(name) = &mut own.node {
                *name = names.get(name).unwrap_or(name).clone();
            }
        });
        renamed.typed()
    };
    let step = |step: &Step| match step {
        Step::Define(own, term) => format!("{} = {}", own.iter().map(|own| &names[&own.0]).join(", "), typed(term)),
        Step::Assume(term) => term.conjuncts().into_iter().map(typed).join("\n"),
    };
    let texts = |all: &[Formula]| {
        all.iter().flat_map(|own| own.term.conjuncts()).map(|own| Text::new(&typed(own), 0)).collect()
    };
    let draft = Draft {
        title: drawn.title.clone(),
        construction: Some(Text::new(&construction.steps.iter().map(step).join("\n"), 0)),
        thesis: texts(&construction.theses),
        find: texts(&construction.find),
        ..Draft::default()
    };
    (draft, drawn.places.iter().flatten().map(|(name, place)| (names[name].clone(), place.clone())).collect())
}
