//! Reading what users write: a folder for each format, over one for the syntax that they share.

mod case;
mod certificate;
mod drawn;
mod editable;
mod equations;
mod geogebra;
mod msolve;
pub mod olympiad;
pub mod openmath;
mod problem;
mod scheme;
mod singular;
mod syntax;

use case::toml_file;
pub use case::{CaseFamily, Draft, Inference};
pub use certificate::{read_claims, read_figure_claims};
pub use drawn::{Drawn, Problem};
pub use editable::Editable;
pub use geogebra::Purpose;
pub use problem::{Case, Origin, Part, Query, locus_problem};
pub use syntax::encoding::{MAX_FILE_BYTES, decode, size_limit};
pub use syntax::expand::{parse_polynomial, parse_trusted, parse_whole};
pub use syntax::names::{declare_all, plain_names};
pub use syntax::point::{parse_parameters, parse_point};
pub use syntax::source::{Fault, InputError, Source, Text, suggestion};
use syntax::source::{Parsed, fault};
pub use syntax::terms::misused;
#[cfg(feature = "python")]
pub use syntax::{inference::undeclared, tree::tree};

/// The extensions by which a batch knows a case.
pub const EXTENSIONS: [&str; 5] = ["toml", "xml", "sing", "ms", "ggb"];

/// Counts the releases that corrected what some input means.
pub const REVISION: u32 = 3;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    CaseFile,
    Script,
    Msolve,
    Olympiad,
    Equations,
    Xml,
}

/// The content decides; the extension only says whose errors a file that fits no format gets.
fn format(source: &Source) -> Format {
    let (text, name) = (source.text.trim_start(), source.name.to_lowercase());
    let is_tag = text.strip_prefix('<').is_some_and(|rest| !rest.trim_start().starts_with('"'));
    let is_list = equations::is_list(text) && !EXTENSIONS.iter().any(|own| name.ends_with(&format!(".{own}")));
    if is_tag {
        Format::Xml
    } else if msolve::is_system(text) {
        Format::Msolve
    } else if !text.is_empty() && !is_list && toml_file::is_toml(text) {
        Format::CaseFile
    } else if olympiad::is_problem(text) {
        Format::Olympiad
    } else if name.ends_with(".sing") || singular::is_script(text) {
        Format::Script
    } else if name.ends_with(".ms") {
        Format::Msolve
    } else if is_list {
        Format::Equations
    } else {
        Format::CaseFile
    }
}

/// What a command line adds to a file.
#[derive(Clone, Copy, Default)]
pub struct Asking<'a> {
    pub purpose: Purpose,
    /// Claims in place of the file's own, with offsets beyond its end.
    pub theses: &'a [Text],
}

type Parts = Vec<(String, Parsed<Problem>)>;

fn read_xml(text: &str, asking: Asking) -> Parsed<Parts> {
    let root = syntax::xml::parse(text)?;
    let case = match &root.name[..] {
        "Construction" => scheme::read(&root),
        "OMOBJ" | "OMA" | "OMATTR" => openmath::read(&root),
        "geogebra" => return geogebra::read(&root, asking.purpose, asking.theses),
        other => fault(
            root.at,
            format!(
                "the root element is <{other}>; Orthic reads <OMOBJ> (OpenMath), <geogebra> and <Construction> (a proof scheme)"
            ),
        ),
    };
    Ok(vec![(String::new(), case.map(Problem::from))])
}

fn read_equations(text: &str) -> Parsed<Problem> {
    let (draft, note) = equations::read(text)?;
    let mut problem = draft.into_case()?;
    if let Problem::System(case) = &mut problem {
        case.notes.splice(..0, note);
    }
    Ok(problem)
}

fn claiming(problem: Problem, theses: &[Text]) -> Parsed<Problem> {
    match (problem, theses.first()) {
        (Problem::Drawn(drawn), Some(_)) if drawn.places.is_none() || drawn.is_olympiad => {
            drawn.claiming(theses).map(Problem::from)
        }
        (Problem::System(_), Some(first)) => {
            fault(first.at(0), "--thesis goes with a construction or with --variables; put this one into the file")
        }
        (problem, _) => Ok(problem),
    }
}

/// The cases in the text of a file; there is at least one.
pub fn read_parts(source: &Source, asking: Asking) -> Vec<Part<Problem>> {
    let one = |case| vec![(String::new(), case)];
    let parts: Parts = match format(source) {
        Format::Script if asking.theses.is_empty() => {
            let general = |Part { label, case }: Part<Case>| Part { label, case: case.map(Problem::from) };
            return singular::read(source).into_iter().map(general).collect();
        }
        Format::Script => one(fault(asking.theses[0].at(0), "--thesis does not go with a script")),
        Format::Olympiad => olympiad::entries(&source.text)
            .iter()
            .map(|own| (own.name.clone(), own.read().map(Problem::from)))
            .collect(),
        Format::Xml => read_xml(&source.text, asking).unwrap_or_else(|fault| one(Err(fault))),
        Format::Msolve => one(msolve::read(&source.text).and_then(Draft::into_case)),
        Format::Equations => one(read_equations(&source.text)),
        Format::CaseFile => one(toml_file::read(&source.text).and_then(Draft::into_case)),
    };
    let part = |(label, case): (String, Parsed<Problem>)| {
        let case = case.and_then(|problem| claiming(problem, asking.theses));
        Part { label, case: case.map_err(|fault| source.locate_among(asking.theses, fault)) }
    };
    parts.into_iter().map(part).collect()
}

/// Numbers from 1, each with a label.
type Listing = Vec<(usize, String)>;

fn editable(source: &Source, index: usize) -> Parsed<(Option<Editable>, Listing)> {
    let numbered = |labels: Vec<String>| (1..).zip(labels).collect();
    Ok(match format(source) {
        Format::CaseFile => {
            let draft = toml_file::read(&source.text)?;
            let is_editable = draft.construction.is_some() && draft.sweep.is_empty();
            (is_editable.then(|| Editable::of_case_file(&draft, &source.text)), Vec::new())
        }
        Format::Xml => match syntax::xml::parse(&source.text)? {
            root if root.name == "geogebra" => {
                let (own, labels) = geogebra::editable(&root, index)?;
                (Some(Editable::new(&own.draft, own.places, own.notes)), numbered(labels))
            }
            _ => (None, Vec::new()),
        },
        Format::Olympiad => {
            let entries = olympiad::entries(&source.text);
            let rewritten = entries.get(index).and_then(|entry| entry.read().ok()).and_then(|drawn| {
                let (draft, places) = olympiad::rewritten(&drawn);
                draft.clone().into_case().ok().map(|_| Editable::new(&draft, places, drawn.notes))
            });
            (rewritten, numbered(entries.into_iter().map(|entry| entry.name).collect()))
        }
        Format::Script => {
            let parts = distinct_parts(source, Asking::default()).into_iter();
            (None, parts.map(|(number, part)| (number, part.label)).collect())
        }
        Format::Msolve | Format::Equations => (None, Vec::new()),
    })
}

/// One problem of a file as a construction, if it can be one; and all its problems, if there are several.
pub fn read_editable(source: &Source, call: Option<usize>) -> Result<(Option<Editable>, Listing), InputError> {
    let (editable, listing) = editable(source, call.unwrap_or(1).max(1) - 1).map_err(|fault| source.locate(fault))?;
    Ok((editable, if listing.len() > 1 { listing } else { Vec::new() }))
}

/// The parts with their numbers from 1, without those that only repeat another's system.
pub fn distinct_parts(source: &Source, asking: Asking) -> Vec<(usize, Part<Problem>)> {
    let mut distinct: Vec<(usize, Part<Problem>)> = Vec::new();
    for (part, number) in read_parts(source, asking).into_iter().zip(1..) {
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

/// The numbers of the distinct calls of a script, or of the questions of a GeoGebra file, if there are several.
pub fn several_calls(source: &Source, purpose: Purpose) -> Option<Vec<usize>> {
    let may_have_several =
        format(source) == Format::Script || format(source) == Format::Xml && source.text.contains("<geogebra");
    let parts = may_have_several.then(|| distinct_parts(source, Asking { purpose, theses: &[] }))?;
    (parts.len() > 1).then(|| parts.into_iter().map(|(number, _)| number).collect())
}

/// The problems of a file in AlphaGeometry's language.
pub fn olympiad_entries(source: &Source) -> Option<Vec<olympiad::Entry>> {
    (format(source) == Format::Olympiad).then(|| olympiad::entries(&source.text))
}

/// The family of a case file that has a sweep. Any other fault shows when the case is read.
pub fn read_family(source: &Source) -> Result<Option<CaseFamily>, InputError> {
    let draft = source.text.to_lowercase().contains("sweep").then(|| toml_file::read(&source.text).ok()).flatten();
    draft.filter(|draft| !draft.sweep.is_empty()).map(CaseFamily::new).transpose().map_err(|fault| source.locate(fault))
}

/// The last [`REVISION`] that may have changed what this text means. Older results for it are stale.
pub fn last_correction(source: &Source) -> u32 {
    let has_line_break = |draft: &Draft| {
        let lists = draft.hypotheses.iter().chain(&draft.nonnull).chain([&draft.thesis, &draft.null, &draft.saturate]);
        lists.flatten().any(|text| text.value.trim().contains('\n'))
    };
    let is_geometry = format(source) == Format::Olympiad || source.text.contains("<geogebra");
    let has_transpose = format(source) == Format::Xml && source.text.contains("transpose");
    let draft = toml_file::read(&source.text);
    if draft.as_ref().is_ok_and(|draft| draft.construction.is_some()) || is_geometry || has_transpose {
        return 3;
    }
    if draft.is_ok_and(|draft| has_line_break(&draft)) {
        return 2;
    }
    let has_exponent_notation = source.text.as_bytes().windows(3).any(|run| {
        run[0].is_ascii_digit()
            && run[1].eq_ignore_ascii_case(&b'e')
            && (run[2].is_ascii_digit() || b"+-".contains(&run[2]))
    });
    u32::from(has_exponent_notation || !toml_file::is_toml(&source.text))
}
