//! The answer about real figures as text, as a picture and as a page.

use super::html::{list, page, titled};
use super::text::Page;
use super::{markup, one_line, svg};
use crate::geometry::figures::Truth;
use crate::plane::Drawing;
use crate::report::{Geometry, GeometryPart, GeometryProof};

const LISTED_NEEDS: usize = 12;
const LINE_WIDTH: usize = 100;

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
        match lines.last_mut().filter(|line| line.len() + point.len() < LINE_WIDTH) {
            Some(line) => line.extend(["   ", &point]),
            None => lines.push(point),
        }
    }
    lines
}

fn method(geometry: &Geometry) -> Option<&'static str> {
    match geometry.verdict {
        Truth::Undecided => None,
        _ if geometry.certificate.is_some() => {
            Some("Proved exactly. With `--format json` the certificate is written too, for `orthic verify`.")
        }
        _ if geometry.exact => Some("Proved exactly, with no random step."),
        _ => Some("Identities were tested modulo a random prime; `--exact` proves them with no random step."),
    }
}

pub fn text(result: &GeometryProof) -> String {
    let (geometry, mut page) = (&result.geometry, Page::default());
    result.title.iter().for_each(|title| page.line(0, one_line(title) + "\n"));
    page.line(0, headline(geometry.verdict));
    page.section("Thesis:", theses(geometry));
    geometry.notes.iter().for_each(|note| page.line(0, format!("\n{note}")));
    for part in geometry.parts.iter().filter(|_| geometry.verdict != Truth::True) {
        let lead = if geometry.verdict == Truth::False { ":" } else { ". For example:" };
        page.section(&(caption(geometry, part) + lead), coordinates(part));
    }
    let (listed, rest) = geometry.needs.split_at(geometry.needs.len().min(LISTED_NEEDS));
    let rest = match rest {
        [_, _, .., last] => vec![format!("… and {} more, which `--format json` lists", rest.len() - 1), last.clone()],
        few => few.to_vec(),
    };
    page.section("A figure is proper when:", listed.iter().chain(&rest).map(|need| one_line(need)));
    method(geometry).iter().for_each(|method| page.line(0, format!("\n{method}")));
    page.finish()
}

fn pictures(geometry: &Geometry, drawings: &[Drawing]) -> Vec<String> {
    let caption = |part| match geometry.verdict {
        Truth::True | Truth::False => {
            let statements: Vec<&str> = geometry.theses.iter().map(|thesis| &thesis.statement[..]).collect();
            format!("{}: {}", if geometry.verdict == Truth::True { "True" } else { "False" }, statements.join("; "))
        }
        _ => caption(geometry, part),
    };
    geometry.parts.iter().zip(drawings).map(|(part, drawing)| svg::large_figure(drawing, &caption(part))).collect()
}

/// There is a drawing for each part.
pub fn picture(result: &GeometryProof, drawings: &[Drawing]) -> String {
    svg::row(&pictures(&result.geometry, drawings), headline(result.geometry.verdict))
}

/// `algebra` is the text of the other view, if that is wanted.
pub fn html(result: &GeometryProof, construction: &str, drawings: &[Drawing], algebra: Option<&str>) -> String {
    let geometry = &result.geometry;
    let paragraph = |class: &str, text: &str| format!("<p class=\"{class}\">{}</p>\n", markup(text));
    let block = |text: &str| format!("<pre>{}</pre>\n", markup(text));
    let places = |part: &GeometryPart| {
        format!(
            "<details><summary>{}</summary>{}</details>\n",
            markup(&caption(geometry, part)),
            block(&coordinates(part).join("\n"))
        )
    };
    let body = [
        result.source.iter().map(|source| paragraph("aside", source)).collect(),
        paragraph("verdict", headline(geometry.verdict)),
        list(theses(geometry).map(|thesis| markup(&thesis))),
        geometry.notes.iter().map(|note| paragraph("note", note)).collect(),
        format!("<div class=\"pictures\">\n{}</div>\n", pictures(geometry, drawings).concat()),
        titled("h2", "Construction", block(construction)),
        titled("h2", "A figure is proper when", list(geometry.needs.iter().map(|need| markup(need)))),
        titled("h2", "Coordinates", geometry.parts.iter().map(places).collect()),
        titled("h2", "The translated system", algebra.map(block).unwrap_or_default()),
        method(geometry).iter().map(|method| paragraph("aside", &method.replace('`', ""))).collect(),
    ];
    page(result.title.as_deref().unwrap_or("Orthic proof"), &body.concat())
}
