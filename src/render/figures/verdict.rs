//! The verdict on real figures.

use super::account::{Account, Item, LINE_WIDTH, Told, method};
use crate::geometry::figures::Truth;
use crate::plane::Drawing;
use crate::render::{one_line, svg};
use crate::report::{Geometry, GeometryPart};

const LISTED_NEEDS: usize = 12;

pub fn headline(truth: Truth) -> &'static str {
    match truth {
        Truth::True => "True: the thesis holds in every proper figure.",
        Truth::False => "False: the thesis fails in every proper figure, apart from special cases.",
        Truth::Depends => "It depends: the thesis holds in some figures, and fails in others.",
        Truth::Impossible => "Impossible: no proper real figure fits the construction and its hypotheses.",
        Truth::Undecided => "Undecided: this was not settled in the time allowed.",
    }
}

fn theses(geometry: &Geometry) -> impl Iterator<Item = String> {
    let is_mixed = geometry.theses.len() > 1 && matches!(geometry.verdict, Truth::False | Truth::Depends);
    geometry.theses.iter().map(move |thesis| {
        let own = if is_mixed { format!("   ({})", thesis.verdict.name()) } else { String::new() };
        one_line(&thesis.statement) + &own
    })
}

fn caption(geometry: &Geometry, part: &GeometryPart) -> String {
    let verb = if part.holds { "holds" } else { "fails" };
    match geometry.verdict {
        Truth::True => "A typical figure".to_owned(),
        Truth::False => "A counterexample".to_owned(),
        _ => format!("It {verb} {} {}", if part.characterized { "when" } else { "in" }, part.words),
    }
}

/// The points, with five digits for the largest coordinate, on short lines.
fn coordinates(part: &GeometryPart) -> Vec<String> {
    let largest = part.figure.values().flatten().fold(1e-12, |largest: f64, value| largest.max(value.abs()));
    let decimals = (4.0 - largest.log10().floor()).max(0.0) as usize;
    let number = |value: f64| {
        let text = format!("{value:.decimals$}");
        let text = if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
        if text == "-0" { "0" } else { text }.to_owned()
    };
    let mut lines: Vec<String> = Vec::new();
    for point in part.figure.iter().map(|(name, [x, y])| format!("{name} = ({}, {})", number(*x), number(*y))) {
        match lines.last_mut().filter(|line| line.len() + point.len() + 5 < LINE_WIDTH) {
            Some(line) => line.extend(["   ", &point]),
            None => lines.push(point),
        }
    }
    lines
}

impl Told for Geometry {
    fn account(&self) -> Account {
        let mut account = Account::new(headline(self.verdict));
        account.section("Thesis:", theses(self));
        self.notes.iter().for_each(|note| account.note(note));
        for part in self.parts.iter().filter(|_| self.verdict != Truth::True) {
            let lead = if self.verdict == Truth::False { ":" } else { ". For example:" };
            account.section(&(caption(self, part) + lead), coordinates(part));
        }
        let (listed, rest) = self.needs.split_at(self.needs.len().min(LISTED_NEEDS));
        let rest = match rest {
            [_, _, .., last] => vec![format!("… and {} more, which the JSON lists", rest.len() - 1), last.clone()],
            few => few.to_vec(),
        };
        account.section("A figure is proper when:", listed.iter().cloned().chain(rest));
        if self.certificate.is_some() {
            account.note("Proved exactly. With `--format json` the certificate is written too, for `orthic verify`.");
        } else if self.verdict != Truth::Undecided {
            account.note(method(self.exact));
        }
        account
    }

    fn pictures(&self) -> Vec<Item> {
        let statements: Vec<&str> = self.theses.iter().map(|thesis| &thesis.statement[..]).collect();
        let caption = |part| match self.verdict {
            Truth::True => format!("True: {}", statements.join("; ")),
            Truth::False => format!("False: {}", statements.join("; ")),
            _ => caption(self, part),
        };
        self.parts
            .iter()
            .map(|part| svg::figure(&Drawing::new(&part.example), &caption(part), svg::LARGE).into())
            .collect()
    }
}
