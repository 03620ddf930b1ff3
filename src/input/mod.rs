//! Reading what users write: a folder for each format, over one for the syntax that they share.

mod case;
mod certificate;
mod drawn;
mod msolve;
pub mod olympiad;
mod openmath;
mod problem;
mod scheme;
mod singular;
mod syntax;

use case::toml_file;
pub use case::{Draft, Family};
pub use certificate::{read_claims, read_figure_claims};
pub use drawn::{Drawn, Problem};
pub use problem::{Case, Origin, Part, Query, locus_problem};
pub use syntax::encoding::{MAX_FILE_BYTES, decode};
pub use syntax::expand::{parse_polynomial, parse_trusted, parse_whole};
pub use syntax::names::{declare_all, plain_names};
pub use syntax::point::{parse_parameters, parse_point};
pub use syntax::source::{Fault, InputError, Source, Text, suggestion};
use syntax::source::{Parsed, fault};
pub use syntax::terms::misused;

/// The extensions by which a batch knows a case.
pub const EXTENSIONS: [&str; 4] = ["toml", "xml", "sing", "ms"];

/// Counts the releases that corrected what some input means.
pub const REVISION: u32 = 2;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    CaseFile,
    Script,
    Msolve,
    Olympiad,
    Xml,
}

/// The content decides; the extension only says whose errors a file that fits no format gets.
fn format(source: &Source) -> Format {
    let (text, name) = (source.text.trim_start(), source.name.to_lowercase());
    let is_tag = text.strip_prefix('<').is_some_and(|rest| !rest.trim_start().starts_with('"'));
    if is_tag {
        Format::Xml
    } else if msolve::is_system(text) {
        Format::Msolve
    } else if !text.is_empty() && toml_file::is_toml(text) {
        Format::CaseFile
    } else if olympiad::is_problem(text) {
        Format::Olympiad
    } else if name.ends_with(".sing") || singular::is_script(text) {
        Format::Script
    } else if name.ends_with(".ms") {
        Format::Msolve
    } else {
        Format::CaseFile
    }
}

fn read_xml(text: &str) -> Parsed<Case> {
    let root = syntax::xml::parse(text)?;
    match &root.name[..] {
        "Construction" => scheme::read(&root),
        "OMOBJ" | "OMA" | "OMATTR" => openmath::read(&root),
        other => fault(
            root.at,
            format!(
                "the root element is <{other}>; Orthic reads <OMOBJ> (OpenMath) and <Construction> (a proof scheme)"
            ),
        ),
    }
}

/// The cases in the text of a file; there is at least one.
pub fn read_parts(source: &Source) -> Vec<Part<Problem>> {
    let located = |label, case: Parsed<Problem>| Part { label, case: case.map_err(|fault| source.locate(fault)) };
    let case = match format(source) {
        Format::Script => {
            let general = |Part { label, case }: Part<Case>| Part { label, case: case.map(Problem::from) };
            return singular::read(source).into_iter().map(general).collect();
        }
        Format::Olympiad => {
            let part = |entry: olympiad::Entry| located(entry.name.clone(), entry.read().map(Problem::from));
            return olympiad::entries(&source.text).into_iter().map(part).collect();
        }
        Format::Xml => read_xml(&source.text).map(Problem::from),
        Format::Msolve => msolve::read(&source.text).and_then(Draft::into_case),
        Format::CaseFile => toml_file::read(&source.text).and_then(Draft::into_case),
    };
    vec![located(String::new(), case)]
}

/// The parts with their numbers from 1, without those that only repeat another's system.
pub fn distinct_parts(source: &Source) -> Vec<(usize, Part<Problem>)> {
    let mut distinct: Vec<(usize, Part<Problem>)> = Vec::new();
    for (part, number) in read_parts(source).into_iter().zip(1..) {
        let repeats = |(_, earlier): &&mut (usize, Part<Problem>)| match (&earlier.case, &part.case) {
            (Ok(Problem::System(a)), Ok(Problem::System(b))) => {
                a.statement == b.statement && (a.locus == b.locus || a.locus.is_none() || b.locus.is_none())
            }
            _ => false,
        };
        match distinct.iter_mut().find(repeats) {
            Some(earlier) if matches!(&part.case, Ok(Problem::System(case)) if case.locus.is_some()) => {
                *earlier = (number, part)
            }
            Some(_) => {}
            None => distinct.push((number, part)),
        }
    }
    distinct
}

/// The numbers of the distinct calls, if this is a script with more than one.
pub fn several_calls(source: &Source) -> Option<Vec<usize>> {
    let parts = (format(source) == Format::Script).then(|| distinct_parts(source))?;
    (parts.len() > 1).then(|| parts.into_iter().map(|(number, _)| number).collect())
}

/// The problems of a file in AlphaGeometry's language.
pub fn olympiad_entries(source: &Source) -> Option<Vec<olympiad::Entry>> {
    (format(source) == Format::Olympiad).then(|| olympiad::entries(&source.text))
}

/// The family of a case file that has a sweep. Any other fault shows when the case is read.
pub fn read_family(source: &Source) -> Result<Option<Family>, InputError> {
    let draft = source.text.to_lowercase().contains("sweep").then(|| toml_file::read(&source.text).ok()).flatten();
    draft.filter(|draft| !draft.sweep.is_empty()).map(Family::new).transpose().map_err(|fault| source.locate(fault))
}

/// The last [`REVISION`] that may have changed what this text means. Older results for it are stale.
pub fn last_correction(source: &Source) -> u32 {
    if toml_file::read(&source.text).is_ok_and(|draft| draft.construction.is_some()) {
        return 2;
    }
    let has_exponent_notation = source.text.as_bytes().windows(3).any(|run| {
        run[0].is_ascii_digit()
            && run[1].eq_ignore_ascii_case(&b'e')
            && (run[2].is_ascii_digit() || b"+-".contains(&run[2]))
    });
    u32::from(has_exponent_notation || !toml_file::is_toml(&source.text))
}
