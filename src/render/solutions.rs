//! Counts, solutions and real regions, as text, LaTeX or the body of a page.

use indexmap::IndexMap;
use itertools::Itertools;

use super::formula::Medium;
use super::{html, latex};
use crate::geometry::figures::Truth;
use crate::report::{AlgebraicNumber, Count, Field, RealDiscovery, SolutionCase, Solutions, SolvedForms, Subject};

const LINE_WIDTH: usize = 100;
/// Longer formulas for the solutions are left to the JSON.
const FORM_BYTES: usize = 2500;
const CELL_WIDTH: usize = 2000;
const LISTED_CELLS: usize = 2;

/// Paragraphs and lists, each set in its medium as it is added.
struct Sheet {
    medium: Medium,
    is_partial: bool,
    parts: Vec<String>,
}

impl Sheet {
    fn new(medium: Medium, subject: &Subject) -> Sheet {
        let title = subject.title.iter().map(|title| match medium {
            Medium::Text => medium.words(title) + "\n",
            Medium::Latex => format!("\\paragraph{{{}}}\n", medium.words(title)),
            Medium::Html => String::new(),
        });
        Sheet { medium, is_partial: subject.partial, parts: title.collect() }
    }

    /// `lead` and `items` are set already. An item may have further lines.
    fn add(&mut self, lead: String, items: Vec<Vec<String>>) {
        let items = items.into_iter();
        self.parts.push(match self.medium {
            Medium::Text => {
                lead + "\n" + &items.map(|lines| format!("  {}\n", lines.join("\n      "))).collect::<String>()
            }
            Medium::Latex if items.len() == 0 => format!("\\par\\noindent {lead}\n"),
            Medium::Latex => latex::itemize(&format!("\\par\\noindent {lead}"), items.map(|lines| lines.join("\n"))),
            Medium::Html => {
                let class = if self.parts.iter().all(String::is_empty) { "verdict" } else { "" };
                format!("<p class=\"{class}\">{lead}</p>\n{}", html::list(items.map(|lines| lines.join("<br>"))))
            }
        });
    }

    fn say(&mut self, words: &str) {
        self.add(self.medium.words(words), Vec::new());
    }

    fn formulas(&self, formulas: &[String], joint: &str) -> String {
        formulas.iter().map(|own| self.medium.formula(own)).collect::<Vec<_>>().join(joint)
    }

    /// `head`, and when it is so.
    fn case(&self, head: &str, when: &[Vec<String>]) -> Vec<String> {
        if when.iter().any(Vec::is_empty) {
            return vec![format!("{head} {}", if self.is_partial { "in general" } else { "always" })];
        }
        let clauses: Vec<String> = when.iter().map(|clause| self.formulas(clause, " and ")).collect();
        let is_plain = when.iter().all(|clause| clause.len() == 1);
        if clauses.len() == 1 || is_plain && head.len() + when.concat().join(" or ").chars().count() < LINE_WIDTH {
            return vec![format!("{head} when {}", clauses.join(" or "))];
        }
        let line = |(place, clause): (usize, String)| format!("{} {clause}", if place == 0 { "  " } else { "or" });
        [format!("{head} when")].into_iter().chain(clauses.into_iter().enumerate().map(line)).collect()
    }

    fn value(&self, name: &str, number: &AlgebraicNumber) -> String {
        let decimal = decimal_formula(&number.decimal);
        self.medium.formula(&match &number.exact {
            Some(exact) if !exact.contains(['√', '∛']) => format!("{name} = {exact}"),
            Some(exact) if exact == name => format!("{name} ≈ {decimal}"),
            Some(exact) => format!("{name} = {exact} ≈ {decimal}"),
            None => format!("{name} ≈ {decimal}"),
        })
    }

    fn point(&self, point: &IndexMap<String, AlgebraicNumber>) -> String {
        point.iter().map(|(name, number)| self.value(name, number)).collect::<Vec<_>>().join(", ")
    }

    fn unknowns(&self, subject: &Subject) -> String {
        let at: Vec<String> = subject.at.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        if at.is_empty() { String::new() } else { format!(" at {}", self.formulas(&at, ", ")) }
    }

    /// What the cases above refer to, and what they leave out.
    fn footnotes(&mut self, subject: &Subject) {
        let is_mirrored =
            |symbol: &String| symbol.strip_prefix('-').is_some_and(|size| subject.numbers.contains_key(size));
        let number = |(symbol, own): (&String, &AlgebraicNumber)| match own.exact {
            Some(_) => vec![self.value(symbol, own)],
            None => vec![format!("{}, a root of {}", self.value(symbol, own), self.medium.formula(&own.root_of))],
        };
        let polynomials =
            subject.polynomials.iter().map(|(symbol, poly)| vec![self.medium.formula(&format!("{symbol} = {poly}"))]);
        let numbers: Vec<Vec<String>> =
            subject.numbers.iter().filter(|(symbol, _)| !is_mirrored(symbol)).map(number).chain(polynomials).collect();
        let named = |poly: &String| {
            subject.polynomials.iter().find(|(_, own)| *own == poly).map_or(poly, |(symbol, _)| symbol).clone()
        };
        let unsettled: Vec<Vec<String>> =
            subject.unsettled.iter().map(|poly| vec![self.medium.formula(&format!("{} = 0", named(poly)))]).collect();
        for (lead, items) in [("Here", numbers), ("Not settled, and left out above:", unsettled)] {
            if !items.is_empty() {
                self.add(lead.to_owned(), items);
            }
        }
        let restrictions = subject
            .restrictions
            .iter()
            .map(|some| self.formulas(&Vec::from_iter(some.iter().map(|own| own.replace("!=", "≠"))), " or "));
        let assumed = subject.assumptions.iter().map(|own| self.medium.formula(own)).chain(restrictions).join(", ");
        if !assumed.is_empty() {
            self.add(format!("Assumed throughout: {assumed}."), Vec::new());
        }
    }

    fn forms(&mut self, result: &Solutions) {
        let bytes = |forms: &[SolvedForms]| {
            forms.iter().flat_map(|own| own.alternatives.iter().flatten()).map(String::len).sum::<usize>()
        };
        let general = result.forms.iter().take_while(|own| own.given.is_empty()).count();
        let shown = [result.forms.len(), general, 0]
            .into_iter()
            .find(|&count| bytes(&result.forms[..count]) <= FORM_BYTES)
            .unwrap_or(0);
        let is_whole = result.forms_complete && shown == result.forms.len();
        let is_useless = |own: &SolvedForms| own.alternatives.iter().all(Vec::is_empty) && result.constrained;
        if result.forms.iter().take(1).any(is_useless) {
            return;
        }
        let mut equations = result.forms[..shown].iter().flat_map(|own| own.alternatives.iter().flatten());
        let is_rational = equations.all(|own| {
            !own.contains('±')
                && own.split(' ').nth(1) == Some("=")
                && !own.split(' ').take(1).any(|left| left.contains(['^', '*']))
        });
        let kind = match (result.constrained, result.subject.field == Field::Real && !is_rational) {
            (true, true) => "those below that are real and satisfy the hypotheses",
            (true, false) => "those below that satisfy the hypotheses",
            (false, true) => "the real ones among these",
            (false, false) => "these",
        };
        for (place, forms) in result.forms[..shown].iter().enumerate() {
            let lead = match (&forms.given[..], place) {
                ([], _) if is_whole && shown == 1 => format!("The solutions, if any, are {kind}:"),
                ([], _) => format!("The solutions, if any, are {kind}. In general:"),
                (given, 0) => format!("The solutions, if any, are {kind}. When {}:", self.formulas(given, " and ")),
                (given, _) => format!("When {}:", self.formulas(given, " and ")),
            };
            let item = |(equations, free): (&Vec<String>, &Vec<String>)| {
                let free = (!free.is_empty()).then(|| format!("any {}", self.formulas(free, ", ")));
                vec![
                    free.into_iter()
                        .chain(equations.iter().map(|own| self.medium.formula(own)))
                        .collect::<Vec<_>>()
                        .join(", "),
                ]
            };
            self.add(lead, forms.alternatives.iter().zip(&forms.free).map(item).collect());
        }
        let has_solutions = result.cases.iter().any(|own| own.count != Count::Finite(0));
        if !is_whole && has_solutions && result.only.is_none() && !result.subject.partial {
            let others = if shown > 0 {
                "Special values may need other formulas"
            } else {
                "The formulas for the solutions are long"
            };
            let is_needless = result.subject.parameters.is_empty() || matches!(self.medium, Medium::Html);
            let advice = if is_needless { "" } else { "; `--at` lists the solutions at given values" };
            self.say(&format!("{others}{advice}."));
        }
    }

    fn cells(&mut self, result: &Solutions) {
        let mut counts: Vec<Count> = result.cells.iter().map(|cell| cell.count).collect();
        counts.sort_by_key(|count| std::cmp::Reverse(count.label()));
        let item = |alike: &[Count]| {
            let cells = result.cells.iter().filter(|cell| cell.count == alike[0]).take(LISTED_CELLS);
            let points = cells.map(|cell| {
                self.formulas(
                    &cell.at.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>(),
                    ", ",
                )
            });
            [format!("{} in {}, such as around", counted(alike[0], ""), super::text::plural(alike.len(), "cell"))]
                .into_iter()
                .chain(points)
                .collect()
        };
        self.add("The open cells have".to_owned(), counts.chunk_by(Count::eq).map(item).collect());
    }

    fn finish(self) -> String {
        self.parts.join(if self.medium == Medium::Text { "\n" } else { "" })
    }
}

/// `141e3` as a product.
fn decimal_formula(decimal: &str) -> String {
    let part = |part: &str| match part.trim_end_matches('i').split_once('e') {
        Some((digits, zeros)) => {
            digits.to_owned() + &"0".repeat(zeros.parse().unwrap_or(0)) + &part[part.trim_end_matches('i').len()..]
        }
        None => part.to_owned(),
    };
    decimal.split(' ').map(part).collect::<Vec<_>>().join(" ")
}

pub fn counted(count: Count, kind: &str) -> String {
    match count {
        Count::Infinite => format!("infinitely many {kind}solutions"),
        Count::Finite(0) => format!("no {kind}solution"),
        Count::Finite(count) => super::text::plural(count as usize, &format!("{kind}solution")),
    }
}

const PARTIAL: &str = "PARTIAL RESULT: the run stopped before every value was settled.";

pub fn solutions(result: &Solutions, medium: Medium) -> String {
    let (subject, mut sheet) = (&result.subject, Sheet::new(medium, &result.subject));
    let (kind, at) = (if subject.field == Field::Real { "real " } else { "complex " }, sheet.unknowns(subject));
    let verb = |count| if matches!(count, Count::Finite(0 | 1)) { "is" } else { "are" };
    if subject.partial {
        sheet.say(PARTIAL);
    }
    match (&result.cases[..], result.only) {
        ([], _) if !result.cells.is_empty() => sheet.cells(result),
        ([], _) if subject.partial => {}
        ([], Some(count)) => {
            sheet.add(format!("It never happens that there {} {}{at}.", verb(count), counted(count, kind)), Vec::new())
        }
        ([], None) => sheet.add(format!("`null` and `nonnull` admit no values{at}.").replace('`', ""), Vec::new()),
        ([only], _) if subject.parameters.is_empty() => {
            let listed = result.solutions.iter().flatten().map(|point| vec![sheet.point(point)]);
            let ranges = result.intervals.iter().flatten().map(|own| match own.is_empty() {
                true => vec![format!("any {}", sheet.formulas(&subject.variables, ""))],
                false => vec![sheet.formulas(own, " and ")],
            });
            let items: Vec<Vec<String>> = listed.chain(ranges).filter(|lines| !lines[0].is_empty()).collect();
            let end = if items.is_empty() { '.' } else { ':' };
            sheet.add(format!("There {} {}{at}{end}", verb(only.count), counted(only.count, kind)), items);
        }
        (cases, _) => {
            let unknowns = if subject.variables.is_empty() {
                String::new()
            } else {
                format!(" for {}", sheet.formulas(&subject.variables, ", "))
            };
            let heads: Vec<String> =
                cases.iter().map(|own| counted(own.count, "").replace("many solutions", "many")).collect();
            let width = heads.iter().map(String::len).max().filter(|_| medium == Medium::Text).unwrap_or(0);
            let items =
                cases.iter().zip(&heads).map(|(own, head)| sheet.case(&format!("{head:width$}"), &own.text)).collect();
            sheet.add(format!("Distinct {kind}solutions{unknowns}{at}:"), items);
        }
    }
    sheet.footnotes(subject);
    if result.solutions.is_none() && result.intervals.is_none() {
        sheet.forms(result);
    }
    sheet.finish()
}

/// The solutions if they can be listed, and otherwise their counts, for a cell of a table.
pub fn in_a_line(result: &Solutions) -> String {
    let (subject, sheet) = (&result.subject, Sheet::new(Medium::Text, &result.subject));
    let either = |when: &[Vec<String>]| when.iter().map(|clause| sheet.formulas(clause, " and ")).join(" or ");
    let case = |own: &SolutionCase| match own.text.iter().any(Vec::is_empty) {
        true => counted(own.count, ""),
        false => format!("{} when {}", counted(own.count, ""), either(&own.text)),
    };
    let mut items: Vec<String> = match (&result.solutions, &result.intervals) {
        (Some(points), _) if points.iter().any(|own| !own.is_empty()) => {
            points.iter().map(|own| sheet.point(own)).collect()
        }
        (_, Some(ranges)) if !ranges.iter().any(Vec::is_empty) => vec![either(ranges)],
        _ => result.cases.iter().map(case).collect(),
    };
    items.extend(subject.numbers.iter().map(|(symbol, own)| sheet.value(symbol, own)));
    items.extend(subject.polynomials.iter().map(|(symbol, own)| sheet.medium.formula(&format!("{symbol} = {own}"))));
    let line = items.join("; ");
    if line.chars().count() > CELL_WIDTH { format!("{line:.CELL_WIDTH$} …") } else { line }
}

/// What a region of this name says of the thesis.
fn region_words(name: &str) -> &'static str {
    match name {
        "holds" => "it holds",
        "partly" => "it holds for some solutions only",
        "fails" => "it fails",
        _ => "there is no solution",
    }
}

pub fn real_discovery(result: &RealDiscovery, medium: Medium) -> String {
    let (subject, real, mut sheet) = (&result.subject, &result.real, Sheet::new(medium, &result.subject));
    let (thesis, at) = (medium.words(&subject.thesis.join(" and ")), sheet.unknowns(subject));
    let is_parametric = !subject.parameters.is_empty();
    let verdict = match real.verdict {
        Truth::True => format!("True{at}: every real solution of the hypotheses satisfies {thesis}."),
        Truth::False if is_parametric => {
            format!("False{at}: for no values of the parameters do all real solutions satisfy {thesis}.")
        }
        Truth::False => format!("False{at}: not every real solution satisfies {thesis}."),
        Truth::Depends => format!("It depends on the parameters{at} whether all real solutions satisfy {thesis}."),
        Truth::Undecided => "Undecided: the run stopped before a verdict.".to_owned(),
        _ => format!("The hypotheses are contradictory{at}: they have no real solution."),
    };
    let regions = real
        .text
        .iter()
        .filter(|_| is_parametric && real.text.len() > 1)
        .map(|(name, when)| sheet.case(region_words(name), when));
    sheet.add(verdict, regions.collect());
    if let Some(point) = real.counterexample.as_ref().filter(|point| !point.is_empty()) {
        sheet.add("A counterexample:".to_owned(), vec![vec![sheet.point(point)]]);
    }
    if subject.partial && real.verdict != Truth::Undecided {
        sheet.say("PARTIAL RESULT: the verdict stands, but the run stopped before the regions were settled.");
    } else if real.text.is_empty() && matches!(real.verdict, Truth::Depends | Truth::False) && is_parametric {
        sheet.say("`orthic discover` says where it holds.");
    }
    sheet.footnotes(subject);
    sheet.finish()
}

/// A whole page, with an answer and its pictures.
pub fn page(subject: &Subject, answer: &str, pictures: &[String]) -> String {
    let typed = |heading: &str, lines: &[String]| match lines {
        [] => String::new(),
        _ => html::titled("h2", heading, html::preformatted(&lines.join("\n"))),
    };
    let pictures = format!("<div class=\"pictures plane\">{}</div>\n", pictures.concat());
    let body =
        [answer, &pictures, &typed("Hypotheses", &subject.hypotheses), &typed("Thesis", &subject.thesis)].concat();
    html::document(subject.title.as_ref(), subject.source.as_ref(), &body)
}

pub fn solutions_text(result: &Solutions) -> String {
    solutions(result, Medium::Text)
}

pub fn real_text(result: &RealDiscovery) -> String {
    real_discovery(result, Medium::Text)
}
