//! What each command does.

use clap::{ArgMatches, FromArgMatches};
use itertools::Itertools;

use super::arguments::{Files, Inline, Tool, syntax};
use super::failure::Failure;
use super::output::Sink;
use super::session::compute;
use super::{batch, flags, output, reading, serve};
use crate::api::{Command, Error, Job, Reply, Request, SETTINGS, examples};
use crate::control;
use crate::input::MAX_FILE_BYTES;

/// Certificates can be far larger than any case.
const MAX_CERTIFICATE_BYTES: usize = 1 << 30;

pub fn run(matches: &ArgMatches) -> Result<(), Failure> {
    let Some((name, own)) = matches.subcommand() else { return Ok(()) };
    if Command::named(name).is_some() {
        return ask(name, own);
    }
    match Tool::from_arg_matches(matches)? {
        Tool::Batch(arguments) => batch::run(arguments, own),
        Tool::Serve(arguments) => serve::run(arguments),
        Tool::Respond => crate::serve::respond(),
        Tool::Worker { folder } => crate::batch::serve(folder),
        Tool::Examples { name: None } => output::print(
            examples::titles().map(|(name, title)| format!("{name:<38} {title}\n")).collect::<String>().as_bytes(),
        ),
        Tool::Examples { name: Some(name) } => output::print(examples::text(&name)?.as_bytes()),
        Tool::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut syntax(), "orthic", &mut script);
            output::print(&script)
        }
        Tool::Man => output::print(&manual().map_err(|error| Failure::usage(error.to_string()))?),
    }
}

fn ask(command: &str, matches: &ArgMatches) -> Result<(), Failure> {
    let (mut files, mut keys) = (Files::from_arg_matches(matches)?, flags::keys(matches, SETTINGS.iter()));
    if command == "reduce" && !matches.contains_id("variables") {
        let polynomials = files.inputs.drain(1..).map(|own| own.to_string_lossy().into_owned());
        keys.0.insert("polynomials".to_owned(), polynomials.collect());
    }
    let request = Request::new(command, keys, true)?;
    let mut sink = Sink::new(files.output.as_deref(), &files.inputs)?;
    let outcome = answer(&request, &files, matches, &mut sink);
    sink.close(outcome.is_ok()).and(outcome)
}

/// As text, each call of a script, or problem of a file, is answered in turn.
fn answer(request: &Request, files: &Files, matches: &ArgMatches, sink: &mut Sink) -> Result<(), Failure> {
    let (inputs, certificate) = match (&request.job, &files.inputs[..]) {
        (Job::Evaluate, [input]) => {
            let source = reading::read(input, MAX_FILE_BYTES)?;
            return sink
                .write(&compute(request, files.threads, |limits| request.reply_to(&source, None, limits))?.bytes);
        }
        (Job::Evaluate, _) => return Err(Failure::usage("give one file")),
        (Job::Verify, [inputs @ .., certificate]) if !inputs.is_empty() => (inputs, Some(certificate)),
        (Job::Verify, _) => return Err(Failure::usage("give a case file and then its certificate")),
        (_, inputs) => (inputs, None),
    };
    let inline = &Inline::from_arg_matches(matches)?;
    let source = reading::source(inline, inputs)?;
    let proof = certificate.map(|path| reading::read(path, MAX_CERTIFICATE_BYTES)).transpose()?;
    compute(request, files.threads, |limits| {
        let read = || match &source {
            Some(source) => reading::cases(request, source),
            None => Ok(vec![(String::new(), reading::spelled_out(inline, inputs, &request.choice.theses)?)]),
        };
        let cases = control::run(limits, read).map_err(Error::from)??;
        cases.iter().flat_map(|(_, case)| case.notes()).unique().for_each(|note| output::note("warning", note));
        for (index, (label, case)) in cases.iter().enumerate() {
            let Reply { bytes, warnings, stop } = request.reply(case, proof.as_ref(), limits)?;
            warnings.iter().for_each(|warning| output::note("warning", warning));
            if cases.len() > 1 {
                let noun = if case.drawn().is_some() { "Problem" } else { "Call" };
                let label = crate::render::one_line(label);
                sink.write(format!("{}{noun} {label}\n\n", if index == 0 { "" } else { "\n" }).as_bytes())?;
            }
            sink.write(&bytes)?;
            stop.map_or(Ok(()), |reason| Err(Error::from(reason)))?;
        }
        Ok(())
    })
}

/// One page, with a section for each command.
fn manual() -> std::io::Result<Vec<u8>> {
    let (mut page, mut root) = (Vec::new(), syntax().disable_help_subcommand(true));
    root.build();
    let whole = clap_mangen::Man::new(root.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    page.extend(b".SH \"EXIT STATUS\"\n0 for any answer, 2 for bad input or usage, 3 when a limit stopped the run, 130 after Ctrl-C.\n");
    for command in root.get_subcommands().filter(|command| !command.is_hide_set()) {
        let (man, mut section) = (clap_mangen::Man::new(command.clone()), Vec::new());
        man.render_synopsis_section(&mut section)?;
        man.render_description_section(&mut section)?;
        man.render_options_section(&mut section)?;
        let section = String::from_utf8_lossy(&section).replace(".SH ", ".SS ");
        page.extend(format!(".SH \"ORTHIC {}\"\n{section}", command.get_name().to_uppercase()).bytes());
    }
    Ok(page)
}
