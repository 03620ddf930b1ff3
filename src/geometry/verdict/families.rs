//! Words for figures that fail a thesis because they form a family of their own, such as those with an angle of 60°.

use super::distinction::Distinction;
use crate::geometry::circuit::Circuit;
use crate::geometry::figures::Xy;
use crate::geometry::language::Term;
use crate::geometry::words::{Cast, Phrase, Snapshot, phrases};

const FIGURES: usize = 8;

/// The plainest equation that all of the second group have, and none of the first.
pub fn exceptional_family(circuit: &Circuit, groups: &[Vec<Vec<Xy>>; 2]) -> Option<Distinction> {
    let mut cast = Cast::new(circuit);
    cast.circles.clear();
    let [holding, failing] = groups.each_ref().map(|own| Vec::from_iter(own.iter().cloned().map(Snapshot::of)));
    let is_shared = |own: &Phrase| matches!(&own.facts[..], [fact] if failing.iter().all(|figure| fact.holds(figure)));
    let all = phrases(&cast, &Vec::from_iter(failing.iter().take(FIGURES)), &holding[..holding.len().min(FIGURES)]);
    let Phrase { words, facts, .. } = all.into_iter().find(is_shared)?;
    let (sign, denied) = [(" = ", " ≠ "), (" is ", " is not "), (" are ", " are not ")]
        .into_iter()
        .find(|own| words.contains(own.0) && !words.contains(['(', ',']) && !words.contains(" or "))?;
    Some(Distinction {
        statement: facts[0].term(&cast),
        plain: None,
        denial: words.replacen(sign, denied, 1),
        words,
        marks_first: false,
        premise: Term::call(0, "and", Vec::new()),
    })
}
