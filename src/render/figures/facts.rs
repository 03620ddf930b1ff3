//! What was found in a figure without a thesis.

use std::cmp::Reverse;

use itertools::Itertools;

use super::account::{Account, Item, Told, method};
use crate::geometry::facts::Pattern;
use crate::plane::Drawing;
use crate::render::svg::Picture;
use crate::render::text::plural;
use crate::report::Exploration;

fn heading(kind: Pattern) -> &'static str {
    match kind {
        Pattern::Coincident => "Points that are one:",
        Pattern::Collinear => "Lines:",
        Pattern::Concyclic => "Circles:",
        Pattern::Concurrent => "Lines through one point:",
        Pattern::Parallel => "Parallels:",
        Pattern::Perpendicular => "Perpendiculars:",
        Pattern::EqualLengths => "Equal lengths:",
        Pattern::Tangent => "Tangencies:",
        Pattern::Ratio => "Constant ratios:",
        Pattern::EqualAngles => "Equal angles:",
        Pattern::Similar => "Similar triangles:",
    }
}

impl Told for Exploration {
    fn account(&self) -> Account {
        let all = self.facts.iter().chain(&self.further).collect_vec();
        let mut account = Account::new(match (&self.figure, all.len()) {
            (None, _) => "No proper real figure fits the construction and its hypotheses.".to_owned(),
            (_, count) if self.partial => {
                format!("PARTIAL RESULT: the run stopped with {} proved, and more may hold.", plural(count, "fact"))
            }
            (_, 0) => "Nothing was found beyond what the steps state.".to_owned(),
            (_, count) => format!("Beyond what the steps state, the proper figures show {}.", plural(count, "fact")),
        });
        let kinds = all.chunk_by(|a, b| a.kind == b.kind);
        let ranked = kinds.map(|all| all.iter().sorted_by_key(|own| Reverse(own.surprise)).collect_vec());
        for facts in ranked.sorted_by_key(|own| Reverse(own[0].surprise)) {
            let items = facts.iter().map(|fact| Item { text: fact.words.clone(), key: Some(fact.statement.clone()) });
            account.section(heading(facts[0].kind), items);
        }
        account.section("Seen in every figure tried, but not proved:", self.unproved.iter().cloned());
        if self.facts.iter().any(|fact| matches!(fact.kind, Pattern::Concyclic | Pattern::Concurrent)) {
            account.note("In a limiting case a circle may become a line, and lines through one point parallel.");
        }
        account.set_aside(&self.set_aside);
        if !all.is_empty() {
            account.note(method(self.exact));
        }
        account
    }

    fn pictures(&self) -> Vec<Picture> {
        Drawing::of_facts(self).into_iter().map(|drawing| Picture::new(drawing, "A typical figure")).collect()
    }
}
