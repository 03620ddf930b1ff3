//! The missing hypotheses, and the values that were asked for.

use super::account::{Account, Item, LINE_WIDTH, Told, coordinates};
use super::example::listed;
use crate::geometry::conditions::Sufficiency;
use crate::geometry::figures::{Scope, Truth};
use crate::plane::Drawing;
use crate::render::svg::{self, Picture};
use crate::report::typeset::unicode;
use crate::report::{Geometry, GeometryCondition, GeometryDiscovery};

const MAX_FIGURES: usize = 12;
/// Longer equations are left to the JSON.
const EQUATION_CHARACTERS: usize = 200;

fn item(condition: &GeometryCondition, text: String) -> Item {
    Item { text, key: Some(condition.equations.clone()) }
}

fn words(condition: &GeometryCondition) -> String {
    let doubt = if condition.role == Sufficiency::Undecided {
        " (in some figures; whether in all was not settled)"
    } else {
        ""
    };
    condition.words.clone() + doubt
}

/// Unless the statement says as much, or they are long.
fn equations(condition: &GeometryCondition) -> Option<String> {
    let limit = if condition.statement.is_some() { EQUATION_CHARACTERS / 4 } else { EQUATION_CHARACTERS };
    let text = (condition.is_roundabout && !condition.equations.is_empty())
        .then(|| condition.equations.join(" = 0, ") + " = 0");
    text.filter(|text| text.len() <= limit).map(|text| unicode(&text))
}

fn formula(condition: &GeometryCondition) -> String {
    let caveat = if condition.role == Sufficiency::Partly { "   (not enough by itself)" } else { "" };
    match (&condition.statement, equations(condition)) {
        (Some(statement), Some(equations)) => format!("{}, together with {equations}{caveat}", statement.join("; ")),
        (Some(statement), None) => statement.join("; ") + caveat,
        (None, Some(equations)) => equations + caveat,
        (None, None) if condition.equations.is_empty() => "(no statement was found for this)".to_owned(),
        (None, None) => "(a long equation, which the JSON has)".to_owned(),
    }
}

impl GeometryDiscovery {
    fn quantities(&self) -> Vec<String> {
        (0..self.find.len()).flat_map(|place| self.found(place)).chain(self.related()).collect()
    }

    /// For a thesis that fails in some figures, and has conditions.
    fn listing(&self) -> Account {
        let all: Vec<&GeometryCondition> = self.all_conditions().collect();
        let (claim, scopes) = (&self.claim, all.iter().map(|own| own.scope).collect::<Option<Vec<Scope>>>());
        let lead = match (self.complete, scopes) {
            (true, Some(all)) if all.iter().all(|own| *own == Scope::Everywhere) => format!("{claim} exactly when"),
            (true, Some(_)) => format!("Apart from limiting cases, {claim} if and only if"),
            (true, None) => format!("{claim} only when"),
            (false, _) => format!("{claim} when"),
        };
        let alternatives: Vec<String> = all.iter().map(|own| words(own)).collect();
        let sentence = format!("{lead} {}.", alternatives.join(", or "));
        // In one sentence a proviso could belong to all the alternatives before it.
        let has_proviso = all.iter().any(|own| own.role != Sufficiency::Sufficient);
        let is_listed = all.len() > 1 && (has_proviso || sentence.chars().count() > LINE_WIDTH);
        let mut account = Account::new(if is_listed { lead } else { sentence });
        let number = |index: usize| if all.len() > 1 { format!("{}. ", index + 1) } else { String::new() };
        let line = |index: usize| {
            let end = if index + 1 < all.len() { ", or" } else { "." };
            item(all[index], format!("{}{}{end}", number(index), alternatives[index]))
        };
        account.section("", (0..all.len()).filter(|_| is_listed).map(line));
        if !self.legend.is_empty() {
            account.note(format!("Here {}.", self.legend.join(", ")));
        }
        let needs_frame = all.iter().any(|own| equations(own).is_some()) && !self.frame.is_empty();
        let frame = if needs_frame { format!(", with {}", coordinates(&self.frame)) } else { String::new() };
        let heading = format!("As {}{frame}:", if all.len() > 1 { "hypotheses" } else { "a hypothesis" });
        account.section(&heading, all.iter().enumerate().map(|(index, own)| item(own, number(index) + &formula(own))));
        for (index, own) in
            all.iter().enumerate().filter(|(_, own)| own.statement.is_none() && own.equations.is_empty())
        {
            let owner = if all.len() > 1 { format!(" of {}", index + 1) } else { String::new() };
            account.section(&format!("An example{owner}:"), listed(&own.example));
        }
        if !self.degenerate.is_empty() {
            account.note("Figures in which two given points are one do not count.");
        }
        account
    }

    fn on_thesis(&self, statement: &Geometry) -> Account {
        let truth = statement.verdict;
        let (claim, has_conditions) = (&self.claim, self.all_conditions().next().is_some());
        let mut account = match truth {
            Truth::True => Account::new(match statement.exceptions() {
                Some(cases) => format!("No hypothesis is missing, apart from {cases}: {claim} in the proper figures."),
                None => format!("No hypothesis is missing: {claim} in every proper figure."),
            }),
            Truth::Depends if self.all_conditions().map(|own| &own.words).eq([claim]) => Account::new(format!(
                "In some figures {claim}, and in others not. No simpler words were found for those."
            )),
            Truth::False | Truth::Depends if has_conditions => self.listing(),
            Truth::False if self.complete => {
                Account::new(format!("No hypothesis helps: there is no proper figure in which {claim}."))
            }
            _ => Account::new(statement.headline()),
        };
        if !self.complete && matches!(truth, Truth::False | Truth::Depends) && self.values.len() == self.find.len() {
            let advice = if self.is_cut_short { " `--exhaustive` lifts its limit on work." } else { "" };
            account.note(format!("The search is not complete, so there may be more conditions.{advice}"));
        }
        account
    }
}

impl Told for GeometryDiscovery {
    fn account(&self) -> Account {
        let mut values = self.quantities().into_iter();
        let Some(statement) = &self.statement else {
            if self.is_impossible {
                return Account::new("There is no such figure: the hypotheses hold in no proper one.".to_owned());
            }
            let is_single = self.find.len() == 1 && self.relate.is_empty() || values.len() == 1;
            let mut account = Account::new(if is_single {
                values.next().unwrap_or_default()
            } else {
                "In the proper figures:".to_owned()
            });
            account.section("", values);
            let ends = self.ranges.iter().flatten().flatten().flat_map(|own| own.low.iter().chain(&own.high));
            if self.has_ends_left_out && ends.into_iter().any(|own| !own.attained && own.approximate != 0.0) {
                account.note("A point that is chosen on a segment or a curve is none of its named points or ends.");
            }
            account.set_aside(self.set_aside.as_deref().unwrap_or_default());
            return account;
        };
        let is_vague = self.is_parameter_alone || self.all_conditions().all(|own| own.statement.is_none());
        let mut account =
            if self.constant.is_some() && is_vague { Account::default() } else { self.on_thesis(statement) };
        self.constant.iter().for_each(|own| account.lead_with(own.sentence()));
        statement.remarks().for_each(|note| account.note(note));
        account.set_aside(&statement.set_aside);
        account.section("Without any extra hypothesis:", values);
        account
    }

    fn parts(&self) -> &[crate::report::GeometryPart] {
        self.statement.as_ref().map_or(&[], Told::parts)
    }

    fn pictures(&self) -> Vec<Picture> {
        let overview = Drawing::of_conditions(self).zip(self.overview.as_ref()).map(|(drawing, overview)| {
            let caption = format!("Where {} must lie so that {}", drawing.points[overview.point].0, self.claim);
            Picture::new(drawing, &caption)
        });
        let side = if self.all_conditions().count() > 1 { svg::SMALL } else { svg::LARGE };
        let figure = |own: &GeometryCondition| Picture {
            side,
            key: Some(own.equations.clone()),
            ..Picture::new(Drawing::new(&own.example), &own.words)
        };
        let pictures: Vec<Picture> =
            overview.into_iter().chain(self.all_conditions().take(MAX_FIGURES).map(figure)).collect();
        match (&self.statement, &self.example) {
            _ if !pictures.is_empty() => pictures,
            (Some(statement), _) => statement.pictures(),
            (None, example) => {
                let bounds = self
                    .ranges
                    .iter()
                    .zip(&self.find)
                    .flat_map(|(all, name)| all.iter().flatten().map(move |own| (name, own)));
                let ends = bounds.flat_map(|(name, own)| own.low.iter().chain(&own.high).map(move |end| (name, end)));
                let extremes =
                    ends.filter_map(|(name, end)| Some((end.example.as_ref()?, format!("{name} = {}", end.exact))));
                let formulas = self.formulas.iter().flatten().map(|own| (&own.example, own.words.clone()));
                let usual = example.iter().map(|own| (own, self.quantities().join(" ")));
                let all = usual.chain(formulas).chain(extremes).take(MAX_FIGURES);
                all.map(|(own, caption)| Picture::new(Drawing::new(own), &caption)).collect()
            }
        }
    }
}
