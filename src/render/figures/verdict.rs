//! The verdict on real figures.

use super::account::{Account, Told, method};
use super::example::listed;
use crate::geometry::figures::{Scope, Truth};
use crate::plane::Drawing;
use crate::render::svg::Picture;
use crate::render::writing::one_line;
use crate::report::{Geometry, GeometryEquality, GeometryPart};

const LISTED_NEEDS: usize = 12;

fn headline(truth: Truth) -> &'static str {
    match truth {
        Truth::True => "True: the thesis holds in every proper figure.",
        Truth::False => "False: the thesis fails in general, and holds at most in special cases.",
        Truth::Depends => "It depends: the thesis holds in some figures, and fails in others.",
        Truth::Impossible | Truth::Contradictory => {
            "Impossible: no proper real figure fits the construction and its hypotheses."
        }
        Truth::Undecided => "Undecided: this was not settled in the time allowed.",
    }
}

impl Geometry {
    pub(super) fn headline(&self) -> &'static str {
        if self.verdict == Truth::Impossible && self.notes.iter().any(|note| note == Geometry::MEANINGLESS) {
            return "Impossible: the thesis is neither true nor false in any proper figure.";
        }
        if self.verdict == Truth::False && self.scope == Some(Scope::Everywhere) {
            return "False: the thesis holds in no proper figure.";
        }
        headline(self.verdict)
    }

    /// For a true thesis, the figures in which it fails or may fail.
    pub(super) fn exceptions(&self) -> Option<&'static str> {
        let has_equality = self.equality.iter().any(|own| own.strict && !(own.complete && own.conditions.is_empty()));
        let is_limited = self.verdict == Truth::True && self.scope.is_some_and(|scope| scope != Scope::Everywhere);
        if has_equality { Some("cases of equality") } else { is_limited.then_some("any limiting cases") }
    }

    pub(super) fn remarks(&self) -> impl Iterator<Item = String> {
        let sentence = |own: &GeometryEquality| {
            let place = if self.equality.len() > 1 { format!(" in {}", own.statement) } else { String::new() };
            let link = GeometryEquality::link(own.complete, own.sufficient);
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
    let is_mixed =
        geometry.theses.len() > 1 && matches!(geometry.verdict, Truth::False | Truth::Depends | Truth::Undecided);
    geometry.theses.iter().map(move |thesis| {
        let own = match thesis.verdict {
            _ if !is_mixed => String::new(),
            Truth::Undecided if geometry.verdict != Truth::Undecided => {
                "   (not settled at once; ask it alone)".to_owned()
            }
            // Its limiting cases are looked at only when it is asked alone.
            verdict @ (Truth::True | Truth::False) => format!("   ({} in general)", verdict.name()),
            verdict => format!("   ({})", verdict.name()),
        };
        one_line(&thesis.statement) + &own
    })
}

fn caption(geometry: &Geometry, part: &GeometryPart) -> String {
    let verb = if part.holds { "holds" } else { "fails" };
    match geometry.verdict {
        Truth::True => "A typical figure".to_owned(),
        Truth::False => "A counterexample".to_owned(),
        _ if part.words == GeometryPart::WORDLESS => format!("It {verb} in a whole range of figures"),
        _ if part.words.starts_with(GeometryPart::UNPROVED) => {
            format!("By samples, and without a proof, it {verb} when {}", &part.words[GeometryPart::UNPROVED.len()..])
        }
        _ if part.scope == Some(Scope::Generic) => format!("Apart from special cases, it {verb} when {}", part.words),
        _ => format!("It {verb} {} {}", if part.characterized { "when" } else { "in" }, part.words),
    }
}

impl Told for Geometry {
    fn account(&self) -> Account {
        let mut account = Account::new(match self.exceptions() {
            Some(cases) => format!("True in general: the thesis holds in the proper figures, apart from {cases}."),
            None => self.headline().to_owned(),
        });
        account.section("Thesis:", theses(self));
        self.remarks().for_each(|note| account.note(note));
        for part in self.parts.iter().filter(|_| self.verdict != Truth::True) {
            let lead = if self.verdict == Truth::False { ":" } else { ". For example:" };
            account.section(&(caption(self, part) + lead), listed(&part.example));
        }
        let (listed, rest) = self.needs.split_at(self.needs.len().min(LISTED_NEEDS));
        let rest = match rest {
            [_, _, .., last] => vec![format!("… and {} more, which the JSON lists", rest.len() - 1), last.clone()],
            few => few.to_vec(),
        };
        account.section("A figure is proper when:", listed.iter().cloned().chain(rest));
        account.set_aside(&self.set_aside);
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

    fn pictures(&self) -> Vec<Picture> {
        let statements: Vec<&str> = self.theses.iter().map(|thesis| &thesis.statement[..]).collect();
        let caption = |part| match self.verdict {
            Truth::True => format!("True: {}", statements.join("; ")),
            Truth::False => format!("False: {}", statements.join("; ")),
            _ => caption(self, part),
        };
        self.parts.iter().map(|part| Picture::new(Drawing::new(&part.example), &caption(part))).collect()
    }
}
