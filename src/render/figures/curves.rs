//! Loci and envelopes.

use super::account::{Account, Item, Told, coordinates};
use crate::plane::Drawing;
use crate::render::svg;
use crate::report::{GeometryCurve, GeometryLocus};

impl GeometryLocus {
    fn sentence(&self) -> String {
        let verb = if self.moving.len() > 1 { "move" } else { "moves" };
        let others: Vec<&str> = self.moving.iter().map(String::as_str).collect();
        let counted = |alike: &[GeometryCurve]| match alike.len() {
            1 => alike[0].words.clone(),
            count => format!("{} (there are {count})", alike[0].words),
        };
        let curves: Vec<String> = self.curves.chunk_by(|a, b| a.words == b.words).map(counted).collect();
        let (subject, curves) = (&self.subject, curves.join(", and "));
        match (self.envelope, others == [subject]) {
            (true, _) => format!("As {} {verb}, the envelope of {subject} is {curves}", others.join(", ")),
            (false, true) => format!("{subject} lies on {curves}"),
            (false, false) => format!("As {} {verb}, {subject} runs along {curves}", others.join(", ")),
        }
    }
}

impl Told for GeometryLocus {
    fn account(&self) -> Account {
        if self.curves.is_empty() {
            return Account::new(self.notes.join(" "));
        }
        let mut account = Account::new(self.sentence() + ":");
        account.section("", self.curves.iter().map(|curve| format!("{} = 0", curve.equation)));
        account.note(match self.frame.is_empty() {
            true => "The frame is that of the construction's own coordinates.".to_owned(),
            false => format!("The frame is {}.", coordinates(&self.frame)),
        });
        self.notes.iter().for_each(|note| account.note(note));
        account
    }

    fn pictures(&self) -> Vec<Item> {
        Drawing::of_locus(self)
            .iter()
            .map(|drawing| svg::figure(drawing, &self.sentence(), svg::LARGE).into())
            .collect()
    }
}
