//! What each command does.

use std::path::Path;

use super::arguments::{Command, Common, Field, Format, Method};
use super::session::compute;
use super::{Failure, output};
use crate::api::{Case, Error, ProveOptions, read_limited, read_source};
use crate::input::{InputError, MAX_FILE_BYTES, Source, parse_point};
use crate::render;
use crate::report::{Kind, Segments};

/// Certificates can be far larger than any case.
const MAX_CERTIFICATE_BYTES: usize = 1 << 30;

fn read(path: &Path, limit: usize) -> Result<Source, InputError> {
    if path == Path::new("-") {
        read_limited("standard input", Ok(std::io::stdin()), limit)
    } else {
        read_source(path, limit)
    }
}

/// Reads the case, once it is clear that the result can be written as asked.
fn read_case(common: &Common, more_formats: &[Format]) -> Result<Case, Failure> {
    let formats = [&[Format::Text, Format::Json], more_formats].concat();
    if !formats.contains(&common.format) {
        let names: Vec<String> = formats.iter().map(|format| format.name()).collect();
        return Err(Failure::usage(format!(
            "this command has no format `{}`; use one of {}",
            common.format.name(),
            names.join(", ")
        )));
    }
    Ok(Case::from_source(&read(&common.file, MAX_FILE_BYTES)?)?)
}

fn write(common: &Common, text: &str) -> Result<(), Failure> {
    output::write(common.output.as_deref(), text.as_bytes())
}

fn write_plain(common: &Common, result: &(impl ToString + serde::Serialize)) -> Result<(), Failure> {
    write(common, &if common.format == Format::Json { render::json(result) } else { result.to_string() })
}

fn write_segments(common: &Common, result: &Segments) -> Result<(), Failure> {
    if common.format == Format::Dot { write(common, &result.to_dot()) } else { write_plain(common, result) }
}

/// Prints the partial result of a stopped run before reporting the stop.
fn or_partial<T>(common: &Common, outcome: Result<T, Error>) -> Result<T, Failure> {
    if let Err(Error::Stopped { partial: Some(partial), .. }) = &outcome {
        write_segments(common, partial)?;
    }
    Ok(outcome?)
}

fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| output::note("warning", warning));
}

pub fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Segments { common, cover, any, at } => segments(
            &common,
            if cover {
                Kind::Cover
            } else if any {
                Kind::Any
            } else {
                Kind::Minimal
            },
            at.as_deref(),
        ),
        Command::Discover { common, method: Method::Segments, independent: None } => discover(&common),
        Command::Discover { method: Method::Segments, .. } => {
            Err(Failure::usage("--independent goes with --method elimination"))
        }
        Command::Discover { common, independent, .. } => {
            let case = read_case(&common, &[])?;
            write_plain(
                &common,
                &compute(&common, |options| case.discover_by_elimination(independent.as_deref(), options))?,
            )
        }
        Command::Prove { common, conditions, certificate } => {
            let request = ProveOptions::new().certificate(certificate);
            prove(&common, &conditions.into_iter().fold(request, ProveOptions::conditions))
        }
        Command::Verify { common, certificate } => {
            let (case, source) = (read_case(&common, &[])?, read(&certificate, MAX_CERTIFICATE_BYTES)?);
            write_plain(&common, &compute(&common, |options| case.verify_source(&source, options))?)
        }
        Command::Locus { common } => {
            let case = read_case(&common, &[])?;
            write_plain(&common, &compute(&common, |options| case.locus(options))?)
        }
        Command::Translate { common } if common.format == Format::Text => {
            write(&common, &read_case(&common, &[])?.translate())
        }
        Command::Translate { .. } => Err(Failure::usage("`translate` writes a case file; leave out --format")),
        Command::Components { common } => {
            let case = read_case(&common, &[])?;
            write_plain(&common, &compute(&common, |options| case.components(options))?)
        }
        Command::Basis { common, over, matrix } => {
            let case = read_case(&common, &[])?;
            write_plain(&common, &compute(&common, |options| case.basis(over == Field::Parameters, matrix, options))?)
        }
        Command::Reduce { common, over, polynomials } => {
            let (case, polynomials) =
                (read_case(&common, &[])?, polynomials.iter().map(String::as_str).collect::<Vec<_>>());
            write_plain(
                &common,
                &compute(&common, |options| case.reduce(&polynomials, over == Field::Parameters, options))?,
            )
        }
    }
}

fn segments(common: &Common, kind: Kind, at: Option<&str>) -> Result<(), Failure> {
    let case = read_case(common, &[Format::Dot])?;
    let read_point = |text| {
        parse_point(text, &case.parameter_names(), true).map_err(|fault| Source::new("--at", text).locate(fault))
    };
    let point = at.map(read_point).transpose()?;
    let mut result = or_partial(common, compute(common, |options| case.segments(kind, options)))?;
    if let Some(point) = point {
        result.at = Some(result.at(&point.into_iter().map(|(_, value)| value).collect::<Vec<_>>())?);
    }
    write_segments(common, &result)
}

fn discover(common: &Common) -> Result<(), Failure> {
    let case = read_case(common, &[Format::Dot])?;
    let result = or_partial(common, compute(common, |options| case.discover(options)))?;
    warn(&result.warnings);
    if common.format == Format::Dot { write_segments(common, &result.segments) } else { write_plain(common, &result) }
}

fn prove(common: &Common, request: &ProveOptions) -> Result<(), Failure> {
    let case = read_case(common, &[Format::Latex, Format::Openmath])?;
    let result = compute(common, |options| case.prove(request, options))?;
    warn(&result.warnings);
    match common.format {
        Format::Latex => write(common, &render::latex::proof(&result)),
        Format::Openmath if result.in_ideal.is_none() => {
            Err(Failure::usage("membership in the ideal was not decided; add `--conditions simplest`"))
        }
        Format::Openmath => write(common, &render::openmath::answer(&result)),
        _ => write_plain(common, &result),
    }
}
