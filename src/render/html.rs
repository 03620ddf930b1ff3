//! A report in one HTML file that uses no network.

use super::diagram::TreeView;
use super::pictures::Pictures;
use super::svg;
use super::text::{
    condition_groups, coordinates_note, discovery_sentence, plural, real_mark, solutions, summary, tree_label,
};
use super::writing::{markup, prime_key};
use crate::report::typeset::{Atom, atoms, needs_dots, with_greek};
use crate::report::{Condition, Discovery, PrimeTree, Segment, Segments, Translation};

/// Longer text is folded.
const FOLD_BYTES: usize = 300;

/// A whole page. Its policy forbids every request, whatever the content.
pub fn page(title: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <title>{0}</title>\n<style>\n{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n{body}</body>\n</html>\n",
        markup(title),
        include_str!("report.css")
    )
}

pub const SCRIPT: &str = concat!("\n", include_str!("report.js"));

/// A page on which pointing at a condition lights up its pictures.
pub fn document(title: Option<&String>, source: Option<&String>, body: &str) -> String {
    let source = source.map(|source| paragraph("aside", source)).unwrap_or_default();
    page(title.map_or("Orthic report", |title| title), &format!("{source}{body}<script>{SCRIPT}</script>\n"))
}

pub(super) fn paragraph(class: &str, text: &str) -> String {
    format!("<p class=\"{class}\">{}</p>\n", markup(text))
}

pub fn preformatted(text: &str) -> String {
    format!("<pre>{}</pre>\n", markup(text))
}

/// Each term is a formula of its own, since browsers do not break lines inside MathML.
fn math(text: &str) -> String {
    format!("<math>{}</math>", math_row(text))
}

pub(super) fn math_row(text: &str) -> String {
    let text = with_greek(text);
    let atoms = atoms(&text);
    let times = if needs_dots(&atoms) { "<mo lspace=\"0\" rspace=\"0\">·</mo>" } else { "" };
    let token = |text: &str| {
        format!(
            "<{0}>{1}</{0}>",
            if text.starts_with(|c: char| c.is_ascii_digit()) { "mn" } else { "mi" },
            markup(text)
        )
    };
    let script = |base: String, tag: &str, text: &str| {
        if text.is_empty() { base } else { format!("<{tag}>{base}{}</{tag}>", token(text)) }
    };
    let set = |(position, atom): (usize, &Atom)| match *atom {
        Atom::Number(digits) => digits
            .split_once('/')
            .map_or(token(digits), |(top, bottom)| format!("<mfrac>{}{}</mfrac>", token(top), token(bottom))),
        Atom::Name { stem, index, exponent } if !index.is_empty() && !exponent.is_empty() => {
            format!("<msubsup>{}</msubsup>", [stem, index, exponent].map(token).concat())
        }
        Atom::Name { stem, index, exponent } => script(script(token(stem), "msub", index), "msup", exponent),
        Atom::Sign('*') => times.to_owned(),
        Atom::Sign(' ') if matches!(atoms[position.saturating_sub(1)], Atom::Sign('+' | '-' | '=' | '≠')) => {
            "<mspace width=\"0.25em\"/>".to_owned()
        }
        Atom::Sign(' ') => "</math> <math>".to_owned(),
        Atom::Sign(sign) => format!(
            "<mo lspace=\"0\" rspace=\"0\" stretchy=\"false\">{}</mo>",
            markup(&sign.to_string()).replace('-', "−")
        ),
    };
    atoms.iter().enumerate().map(set).collect()
}

pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    let items: String = items.into_iter().map(|item| format!("<li>{item}</li>\n")).collect();
    if items.is_empty() { items } else { format!("<ul>\n{items}</ul>\n") }
}

pub fn titled(tag: &str, heading: &str, content: String) -> String {
    if content.is_empty() { content } else { format!("<{tag}>{}</{tag}>\n{content}", markup(heading)) }
}

/// A part that stays folded until its reader asks for it, and that starts by saying what it is.
pub fn aside(heading: &str, preface: &str, content: String) -> String {
    if content.is_empty() {
        return content;
    }
    format!(
        "<details class=\"other\"><summary>{}</summary>\n{}{content}</details>\n",
        markup(heading),
        paragraph("aside", preface)
    )
}

fn folded(bytes: usize, summary: String, content: String) -> String {
    if bytes > FOLD_BYTES { format!("<details><summary>{summary}</summary>{content}</details>") } else { content }
}

fn condition(condition: &Condition, lead: &str) -> String {
    let words = condition.words.as_ref().map_or(String::new(), |words| format!("<b>{}</b>: ", markup(words)));
    let formula = if condition.equations.is_empty() {
        "the parameters have any values".to_owned()
    } else {
        math(&(condition.equations.join(" = 0, ") + " = 0"))
    };
    let mark = if condition.no_real_point {
        format!("<span class=\"aside\">{}</span>", real_mark(condition))
    } else {
        String::new()
    };
    let exceptions = list(condition.exceptions.iter().map(|exception| self::condition(exception, "except ")));
    format!(
        "{lead}<span class=\"condition\" tabindex=\"0\" data-prime=\"{}\">{words}{formula}</span>{mark}{exceptions}",
        prime_key(&condition.ideal)
    )
}

fn forest(trees: &[PrimeTree], depth: usize) -> String {
    let item = |tree: &PrimeTree| {
        let variety = if tree.ideal.is_empty() {
            "all values".to_owned()
        } else {
            math(&format!("V({})", tree.ideal.join(", ")))
        };
        format!("{} {variety}{}", tree_label(depth), forest(&tree.children, depth + 1))
    };
    list(trees.iter().map(item))
}

fn forest_bytes(trees: &[PrimeTree]) -> usize {
    trees.iter().map(|tree| 20 + tree.ideal.iter().map(String::len).sum::<usize>() + forest_bytes(&tree.children)).sum()
}

fn row((segment, number): (&Segment, usize)) -> String {
    let role = segment.role.map_or(String::new(), |role| format!(", {}", role.name()));
    let set = folded(forest_bytes(&segment.set), plural(segment.set.len(), "component"), forest(&segment.set, 0));
    let elements = segment
        .basis
        .iter()
        .map(|choices| choices.iter().map(|choice| math(choice)).collect::<Vec<_>>().join(" <i>or</i> "));
    let basis = folded(
        segment.basis.iter().flatten().map(String::len).sum(),
        plural(segment.basis.len(), "element"),
        list(elements),
    );
    let lpp = math(&format!("[{}]", segment.lpp.join(", ")));
    format!(
        "<tr><td><b>{number}</b>: {lpp}<br>{}{role}</td><td data-name=\"Set\">{set}</td><td data-name=\"Basis\">{basis}</td></tr>\n",
        solutions(segment)
    )
}

fn statement(case: &Translation) -> String {
    let equations = |polys: &[String], sign: &str| list(polys.iter().map(|poly| math(&format!("{poly} {sign} 0"))));
    let nonnull: Vec<String> = case
        .nonnull
        .iter()
        .map(|entry| if let [single] = &entry[..] { single.clone() } else { format!("({})", entry.join(", ")) })
        .collect();
    let unknowns = |noun: &str, names: &[String]| {
        if names.is_empty() { String::new() } else { format!("{noun} {}. ", math(&names.join(", "))) }
    };
    let polynomials = [
        format!(
            "<p>{}{}</p>\n",
            unknowns("Parameters", &case.heading.parameters),
            unknowns("Variables", &case.heading.variables)
        ),
        titled("h3", if case.thesis.is_empty() { "Equations" } else { "Hypotheses" }, equations(&case.hypotheses, "=")),
        titled("h3", "Saturated by", list(case.saturate.iter().map(|poly| math(poly)))),
        titled("h3", "Assumed", equations(&case.null, "=") + &equations(&nonnull, "≠")),
        titled("h3", "Thesis", equations(&case.thesis, "=")),
    ];
    match &case.construction {
        None => polynomials.concat(),
        Some(text) => {
            let note = markup(&coordinates_note(&case.heading).concat());
            format!(
                "<pre>{}</pre>\n<p>{note}</p>\n{}",
                markup(text),
                folded(usize::MAX, "As polynomials".to_owned(), polynomials.concat())
            )
        }
    }
}

/// What a page says of the segments.
pub fn report(
    case: &Translation,
    segments: &Segments,
    discovery: Option<&Discovery>,
    pictures: &Pictures,
    view: &TreeView,
) -> String {
    let heading = &segments.heading;
    let groups = discovery.into_iter().flat_map(condition_groups);
    let conditions =
        groups.map(|(title, group)| titled("h3", title, list(group.into_iter().map(|found| condition(found, "")))));
    let plane = match pictures.plane_svg(None) {
        Some(plane) => format!("<div class=\"pictures plane\">{plane}</div>\n"),
        None if heading.parameters.len() > 2 => {
            paragraph("aside", "There is no plane, since more than two parameters are free.")
        }
        None => String::new(),
    };
    let rows: String = segments.segments.iter().zip(1..).map(row).collect();
    [

        format!(
            "<p class=\"verdict\">{}</p>\n",
            markup(&discovery.map_or_else(|| summary(segments), discovery_sentence))
        ),
        discovery
            .iter()
            .flat_map(|found| &found.warnings)
            .map(|warning| format!("<p>Warning: {}.</p>\n", markup(warning)))
            .collect(),
        titled("h2", "Statement", statement(case)),
        titled("h2", "Conditions", conditions.collect()),
        titled("h2", "Parameter plane", plane),

        titled("h2", "Tree", format!("<div class=\"tree\">{}</div>\n", svg::tree(segments, view))),
        titled(
            "h2",
            "Segments",
            format!(
                "<table class=\"segments\">\n<thead><tr><th>Segment</th><th>Set</th><th>Basis</th></tr></thead>\n<tbody>\n{rows}</tbody>\n</table>\n"
            ),
        ),
        titled("h2", "Left open", forest(segments.open.as_deref().unwrap_or_default(), 0)),

    ].concat()
}
