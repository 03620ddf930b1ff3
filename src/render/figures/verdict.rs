//! The verdict on real figures.

use super::account::{Account, Item, LINE_WIDTH, Told, method};
use crate::geometry::figures::Truth;
use crate::plane::Drawing;
use crate::render::{one_line, svg};
use crate::report::{Geometry, GeometryEquality, GeometryPart};

const LISTED_NEEDS: usize = 12;

pub fn headline(truth: Truth) -> &'static str {
    match truth {
        Truth::True => "True: the thesis holds in every proper figure.",
        Truth::False => "False: the thesis fails in every proper figure, apart from special cases.",
        Truth::Depends => "It depends: the thesis holds in some figures, and fails in others.",
        Truth::Impossible | Truth::Contradictory => {
            "Impossible: no proper real figure fits the construction and its hypotheses."
        }
        Truth::Undecided => "Undecided: this was not settled in the time allowed.",
    }
}

impl Geometry {
    /// Whether a strict inequality fails, or may fail, in special figures.
    pub(super) fn has_exceptions(&self) -> bool {
        self.equality.iter().any(|own| own.strict && !(own.complete && own.conditions.is_empty()))
    }

    pub(super) fn remarks(&self) -> impl Iterator<Item = String> {
        let sentence = |own: &GeometryEquality| {
            let place = if self.equality.len() > 1 { format!(" in {}", own.statement) } else { String::new() };
            let link = match (own.complete, own.sufficient) {
                (true, true) => "exactly when",
                (true, false) => "only when",
                (false, true) => "when",
                (false, false) => "in some figures in which",
            };
            let ending = if own.strict { "; then the thesis fails" } else { "" };
            match (&own.conditions[..], own.complete) {
                ([], true) => (!own.strict).then(|| format!("Equality{place} holds in no proper figure.")),
                ([], false) => Some(format!(
                    "Where equality{place} holds was not settled; `discover` with `=` as the thesis looks longer."
                )),
                (all, _) => Some(format!("Equality{place} holds {link} {}{ending}.", all.join(", or "))),
            }
        };
        self.equality.iter().filter_map(sentence).chain(self.notes.iter().cloned())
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
        let mut account = Account::new(match self.has_exceptions() {
            true => "True in general: the thesis holds in every proper figure, apart from cases of equality.",
            false => headline(self.verdict),
        });
        account.section("Thesis:", theses(self));
        self.remarks().for_each(|note| account.note(note));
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

    fn parts(&self) -> &[GeometryPart] {
        if self.verdict == Truth::Depends { &self.parts } else { &[] }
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
