//! What each command does.

use std::path::Path;

use super::arguments::{Command, Common, DiscoverArguments, Format, SegmentsArguments};
use super::session::compute;
use super::{Failure, output};
use crate::api::{Case, Error, read_limited, read_source};
use crate::input::{Source, parse_point};
use crate::poly::Names;
use crate::report::{Kind, Segments};

pub fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Segments(arguments) => segments(&arguments),
        Command::Discover(arguments) => discover(&arguments),
    }
}

fn read_case(common: &Common) -> Result<Case, Failure> {
    let path = &common.file;
    let source =
        if path == Path::new("-") { read_limited("standard input", Ok(std::io::stdin())) } else { read_source(path) };
    Ok(Case::from_source(&source?)?)
}

fn write_segments(common: &Common, result: &Segments) -> Result<(), Failure> {
    let text = match common.format {
        Format::Text => result.to_string(),
        Format::Json => result.to_json(),
        Format::Dot => result.to_dot(),
    };
    output::write(common.output.as_deref(), text.as_bytes())
}

/// Prints the partial result of a stopped run before reporting the stop.
fn or_partial<T>(common: &Common, outcome: Result<T, Error>) -> Result<T, Failure> {
    if let Err(Error::Stopped { partial: Some(partial), .. }) = &outcome {
        write_segments(common, partial)?;
    }
    Ok(outcome?)
}

fn segments(arguments: &SegmentsArguments) -> Result<(), Failure> {
    let (common, case) = (&arguments.common, read_case(&arguments.common)?);
    let space = &case.inner.statement.space;
    let parameters = Names::new(space.names.list(&space.parameters.vars));
    let read_point =
        |text: &String| parse_point(text, &parameters, true).map_err(|fault| Source::new("--at", text).locate(fault));
    let point = arguments.at.as_ref().map(read_point).transpose()?;
    let kind = if arguments.cover {
        Kind::Cover
    } else if arguments.any {
        Kind::Any
    } else {
        Kind::Minimal
    };
    let mut result = or_partial(common, compute(common, |options| case.segments(kind, options)))?;
    if let Some(point) = point {
        result.at = Some(result.at(&point.into_iter().map(|(_, value)| value).collect::<Vec<_>>())?);
    }
    write_segments(common, &result)
}

fn discover(arguments: &DiscoverArguments) -> Result<(), Failure> {
    let (common, case) = (&arguments.common, read_case(&arguments.common)?);
    let result = or_partial(common, compute(common, |options| case.discover(options)))?;
    result.warnings.iter().for_each(|warning| output::note("warning", warning));
    let text = match common.format {
        Format::Text => result.to_string(),
        Format::Json => result.to_json(),
        Format::Dot => result.segments.to_dot(),
    };
    output::write(common.output.as_deref(), text.as_bytes())
}
