//! The case that a command line names or spells out.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::arguments::Inline;
use super::failure::Failure;
use crate::api::{Case, Format, Job, Request, read_limited, read_source};
use crate::input::{Draft, Inference, InputError, MAX_FILE_BYTES, Source, Text};

pub fn read(path: &OsStr, limit: usize) -> Result<Source, InputError> {
    let source = if path == "-" {
        read_limited("standard input", Ok(std::io::stdin()), limit)
    } else {
        read_source(Path::new(path), limit)
    }?;
    if let Some(encoding) = source.guessed_encoding {
        let advice = "if its text looks wrong, save it as UTF-8";
        super::output::note("warning", &format!("{} is not UTF-8, and was read as {encoding}; {advice}", source.name));
    }
    Ok(source)
}

/// The one file that `inputs` name, unless they are equations.
pub fn source(inline: &Inline, inputs: &[OsString]) -> Result<Option<Source>, Failure> {
    let message = "give one case file; for several use `orthic batch`, and for equations name their --variables";
    match inputs {
        _ if inline.variables.is_some() => Ok(None),
        [path] => Ok(Some(read(path, MAX_FILE_BYTES)?)),
        _ => Err(Failure::usage(message)),
    }
}

/// The cases of a file, each with its label. Only text can answer several.
pub fn cases(request: &Request, source: &Source) -> Result<Vec<(String, Case)>, InputError> {
    match matches!(request.job, Job::Ask(_)) && request.format == Format::Text {
        true => request.choice.cases(source),
        false => Ok(vec![(String::new(), request.choice.case(source)?)]),
    }
}

pub fn spelled_out(inline: &Inline, inputs: &[OsString], theses: &[String]) -> Result<Case, InputError> {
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
        thesis: texts(theses),
        null: texts(&inline.null),
        nonnull: texts(&inline.nonnull).into_iter().map(|entry| vec![entry]).collect(),
        parameters: texts(inline.parameters.as_slice()),
        variables: Some(texts(inline.variables.as_slice())),
        order: texts(inline.order.as_slice()).pop(),
        inference: inline.parameters.is_none().then_some(Inference::All),
        ..Draft::default()
    };
    let source = Source::new("arguments", &lines);
    let problem = draft.into_case().map_err(|fault| source.locate(fault))?;
    Ok(Case::new(&source.name, problem, Some(&source.clone().into())))
}
