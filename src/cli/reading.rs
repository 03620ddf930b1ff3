//! The case that a command line names or spells out.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::arguments::{Common, Inline};
use super::failure::Failure;
use crate::api::{Case, Choice, read_limited, read_source};
use crate::input::{Draft, InputError, MAX_FILE_BYTES, Source, Text, Wish};

pub fn read(path: &OsStr, limit: usize) -> Result<Source, InputError> {
    let source = if path == "-" {
        read_limited("standard input", Ok(std::io::stdin()), limit)
    } else {
        read_source(Path::new(path), limit)
    }?;
    if source.guessed_encoding {
        super::output::note(
            "warning",
            &format!(
                "{} is not UTF-8, and was read as Windows-1252; if its text looks wrong, save it as UTF-8",
                source.name
            ),
        );
    }
    Ok(source)
}

/// The one case of `inputs`.
pub fn case(common: &Common, inputs: &[OsString], wish: Wish) -> Result<Case, Failure> {
    Ok(cases(common, inputs, wish, false)?.remove(0).1)
}

/// The cases of `inputs`, which are one file or else equations. Each has a label, if there may be `several`.
pub fn cases(common: &Common, inputs: &[OsString], wish: Wish, several: bool) -> Result<Vec<(String, Case)>, Failure> {
    if common.inline.variables.is_some() {
        return Ok(vec![(String::new(), spelled_out(&common.inline, inputs)?)]);
    }
    let [path] = inputs else {
        let message = "give one case file; for several use `orthic batch`, and for equations name their --variables";
        return Err(Failure::usage(message));
    };
    let source = read(path, MAX_FILE_BYTES)?;
    let choice =
        Choice { wish, call: common.call, problem: common.problem.clone(), theses: common.inline.thesis.clone() };
    let cases = if several { choice.cases(&source)? } else { vec![(String::new(), choice.case(&source)?)] };
    cases.iter().take(1).flat_map(|(_, case)| case.notes()).for_each(|note| super::output::note("warning", note));
    Ok(cases)
}

fn spelled_out(inline: &Inline, inputs: &[OsString]) -> Result<Case, Failure> {
    // Each argument becomes a line of one source, for errors to point into.
    let mut lines = String::new();
    let mut texts = |values: &[String]| -> Vec<Text> {
        let line = |value: &String| {
            let text = Text::new(value, lines.len());
            lines.extend([&value.replace('\r', " "), "\n"]);
            text
        };
        values.iter().map(line).collect()
    };
    let equations: Vec<String> = inputs.iter().map(|input| input.to_string_lossy().into_owned()).collect();
    let draft = Draft {
        hypotheses: Some(texts(&equations)),
        thesis: texts(&inline.thesis),
        null: texts(&inline.null),
        nonnull: texts(&inline.nonnull).into_iter().map(|entry| vec![entry]).collect(),
        parameters: texts(inline.parameters.as_slice()),
        variables: Some(texts(inline.variables.as_slice())),
        order: texts(inline.order.as_slice()).pop(),
        ..Draft::default()
    };
    let source = Source::new("arguments", &lines);
    let case =
        Case::new(&source.name, draft.into_case().map_err(|fault| source.locate(fault))?, Some(&source.clone().into()));
    case.notes().iter().for_each(|note| super::output::note("warning", note));
    Ok(case)
}
