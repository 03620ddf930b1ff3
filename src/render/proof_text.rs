//! The text views of proofs and of the plain algebra.

use super::text::{Page, plural, variety, verdict_sentence, worded};
use crate::report::{Basis, Certificate, Components, Division, Elimination, Proof, Reduction, Thesis, Verification};
use crate::systems::discovery::{Membership, Verdict};

fn numbered<'a>(letter: &'a str, polys: &'a [String]) -> impl Iterator<Item = String> + 'a {
    polys.iter().zip(1..).map(move |(poly, number)| format!("{letter}{number} = {poly}"))
}

fn grouped(poly: &str) -> String {
    if poly.contains(' ') || poly.starts_with('-') { format!("({poly})") } else { poly.to_owned() }
}

fn times(factor: &str, name: &str) -> String {
    if factor == "1" { name.to_owned() } else { format!("{}*{name}", grouped(factor)) }
}

/// `left = Σ factors[i]*{letter}i + remainder`, a term on each line.
fn identity(left: String, letter: &str, factors: &[String], remainder: &str) -> Vec<String> {
    let terms = factors
        .iter()
        .zip(1..)
        .filter(|(factor, _)| *factor != "0")
        .map(|(factor, n)| times(factor, &format!("{letter}{n}")));
    let mut terms: Vec<String> = terms.collect();
    if remainder != "0" || terms.is_empty() {
        terms.push(grouped(remainder));
    }
    let signed =
        terms.iter().enumerate().map(|(index, term)| format!("  {} {term}", if index == 0 { '=' } else { '+' }));
    std::iter::once(left).chain(signed).collect()
}

fn thesis_lines(number: usize, thesis: &Thesis) -> Vec<String> {
    let sense = match thesis.membership {
        Some(Membership::Ideal) => ": it lies in the ideal of the hypotheses",
        Some(Membership::Radical) => ": it lies in the radical of the hypotheses, but not in their ideal",
        Some(Membership::Saturation) => ": it holds on the solutions that `nonnull` admits",
        Some(Membership::Generic) => ": it follows over Q(u), for generic parameters u",
        _ => "",
    };
    let mut lines = vec![format!("T{number} = {}", thesis.thesis), format!("  {}{sense}", thesis.verdict.name())];
    lines.extend(thesis.remainder.iter().map(|remainder| format!("  remainder: {remainder}")));
    lines.extend(thesis.counterexample.iter().map(|values| {
        format!(
            "  counterexample: {}",
            values.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
        )
    }));
    lines
}

fn certificate_lines(number: usize, certificate: &Certificate) -> Vec<String> {
    let power = if certificate.power == 1 { String::new() } else { format!("^{}", certificate.power) };
    identity(times(&certificate.multiplier, &format!("T{number}{power}")), "H", &certificate.cofactors, "0")
}

/// Each non-degeneracy condition, in words if there are any, and as a formula.
pub fn provisos(result: &Proof) -> impl Iterator<Item = (Option<&String>, String)> {
    let words = |index: usize| result.nondegeneracy_words.get(index).and_then(Option::as_ref);
    result
        .nondegeneracy
        .iter()
        .flatten()
        .enumerate()
        .map(move |(index, condition)| (words(index), format!("{condition} ≠ 0")))
}

pub fn proof(result: &Proof) -> String {
    let mut page = Page::new(&result.heading);
    page.line(0, format!("{}.", verdict_sentence(result.verdict)));
    if matches!(result.verdict, Verdict::TrueOnParts | Verdict::GenerallyFalse) {
        page.line(0, "Complex solutions count here too.");
    }
    page.section("It holds provided that", provisos(result).map(|(words, condition)| worded(words, condition)));
    if result.partial {
        page.line(0, "PARTIAL RESULT: the run stopped after this verdict.");
    } else if result.nondegeneracy.is_none() {
        page.line(0, "The special cases were not computed; `--conditions simplest` gives them.");
    }
    page.section("Thesis:", result.theses.iter().zip(1..).flat_map(|(thesis, number)| thesis_lines(number, thesis)));
    if let Some(subsidiary) = &result.subsidiary {
        let lines = subsidiary.subsidiary_conditions.iter().map(|condition| {
            let product = match &condition.factors[..] {
                [] => "1".to_owned(),
                [single] => single.clone(),
                several => several.iter().map(|factor| grouped(factor)).collect::<Vec<_>>().join("*"),
            };
            format!("{product} ≠ 0{}", if condition.parameters_only { "   (parameters only)" } else { "" })
        });
        page.section("The thesis follows from any one of these conditions:", lines);
        if subsidiary.subsidiary_conditions.is_empty() {
            page.line(0, "\nNo condition of the form p ≠ 0 makes the thesis follow without excluding every solution.");
        } else if !matches!(result.verdict, Verdict::True | Verdict::GenerallyTrue) {
            page.line(0, "These exclude general configurations, not just special ones: the statement is no theorem.");
        }
    }
    if let Some(certificates) = &result.certificates {
        page.section("Hypotheses:", numbered("H", &result.hypotheses));
        page.section(
            "Certificate:",
            certificates.iter().zip(1..).flat_map(|(found, number)| certificate_lines(number, found)),
        );
    }
    page.assumptions(&result.assumptions);
    page.finish()
}

pub fn verification(result: &Verification) -> String {
    let mut page = Page::new(&result.heading);
    let meaning = match result.verdict {
        Some(Verdict::Contradictory) => "the hypotheses have no solution, so they imply anything",
        _ if result.nondegeneracy.is_empty() => "the hypotheses imply the thesis",
        _ => "the hypotheses imply the thesis outside special cases",
    };
    let figures = result.proved.as_ref().map(|proved| format!("The certificate is valid. {}", proved.trim_end()));
    match (figures, result.verdict) {
        (Some(figures), Some(_)) => page.line(0, format!("{figures}\n\nIn the translated system, {meaning}.")),
        (Some(figures), None) => page.line(0, figures),
        (None, _) => page.line(0, format!("The certificate is valid: {meaning}.")),
    }
    let conditions = result.nondegeneracy.iter().map(|condition| format!("{condition} ≠ 0"));
    page.section("Multiplying out proves this where", conditions);
    page.line(0, "\nEach identity was checked by multiplying out, with exact arithmetic and nothing else.");
    page.section("Also checked:", result.checks.iter().cloned());
    page.assumptions(&result.assumptions);
    page.finish()
}

pub fn components(result: &Components) -> String {
    let mut page = Page::new(&result.heading);
    let degenerate = result.components.iter().filter(|component| component.degenerate).count();
    page.line(
        0,
        format!(
            "The hypotheses have {}, {degenerate} of them degenerate.",
            plural(result.components.len(), "irreducible component")
        ),
    );
    for (component, number) in result.components.iter().zip(1..) {
        let kind = if component.degenerate { "degenerate" } else { "parameters independent" };
        let thesis =
            component.thesis_holds.map_or("", |holds| if holds { ", the thesis holds" } else { ", the thesis fails" });
        page.section(
            &format!("Component {number}: dimension {}, {kind}{thesis}", component.dimension),
            [variety(&component.ideal)],
        );
    }
    page.finish()
}

pub fn elimination(result: &Elimination) -> String {
    let mut page = Page::new(&result.heading);
    let ideal = |polys: &[String]| format!("({})", if polys.is_empty() { "0".to_owned() } else { polys.join(", ") });
    page.line(
        0,
        if result.nontrivial {
            "The thesis needs H′ = 0, and follows from it wherever some element of H″ is not zero."
        } else {
            "The pair is trivial: the thesis needs H′ = 0, but no configuration with H′ = 0 meets the condition H″."
        },
    );
    page.line(0, "");
    page.line(2, format!("H′ = {}", ideal(&result.necessary)));
    page.line(2, format!("U′ = {{{}}}", result.independent.join(", ")));
    page.line(2, format!("H″ = {}", ideal(&result.nondegeneracy)));
    page.finish()
}

fn basis_page(result: &Basis) -> Page {
    let mut page = Page::new(&result.heading);
    let field = if result.scalars.is_empty() { "Q".to_owned() } else { format!("Q({})", result.scalars.join(", ")) };
    page.line(0, format!("The reduced Gröbner basis over {field} has {}.", plural(result.basis.len(), "element")));
    numbered("G", &result.basis).for_each(|line| page.line(2, line));
    page
}

pub fn basis(result: &Basis) -> String {
    let mut page = basis_page(result);
    if let Some(matrix) = &result.matrix {
        let row = |(row, number): (&Division, usize)| {
            identity(times(&row.multiplier, &format!("G{number}")), "H", &row.quotients, "0")
        };
        page.section("Input:", numbered("H", &result.hypotheses));
        page.section("The basis in terms of the input:", matrix.iter().zip(1..).flat_map(row));
    }
    page.finish()
}

pub fn reduction(result: &Reduction) -> String {
    let mut page = basis_page(&result.basis);
    for division in &result.divisions {
        let lines = identity(
            times(&division.multiplier, &grouped(&division.dividend)),
            "G",
            &division.quotients,
            &division.remainder,
        );
        page.section(&format!("Remainder {}:", division.remainder), lines);
    }
    page.finish()
}
