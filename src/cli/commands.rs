//! What each command does.

use std::ffi::OsString;

use clap::CommandFactory;

use super::arguments::{
    Arguments, Command, Common, Field, Method, PlotArguments, ReduceArguments, TreeArguments, presentation,
};
use super::failure::Failure;
use super::session::compute;
use super::{batch, output, reading, serve};
use crate::api::{Answer, Approach, Error, Format, Outlook, Presentation, Question, Reply, evaluate, examples};
use crate::control::Options;
use crate::input::{MAX_FILE_BYTES, Wish};

/// Certificates can be far larger than any case.
const MAX_CERTIFICATE_BYTES: usize = 1 << 30;

pub fn run(command: Command) -> Result<(), Failure> {
    let viewed = |common: Common, question, approach| {
        ask(&common, &common.inputs, &question, approach, &Presentation::default())
    };
    let plain = |common, question| viewed(common, question, Approach::default());
    match command {
        Command::Segments { common, partition, tree, plane } => ask(
            &common,
            &common.inputs,
            &Question::Segments(partition.kind()),
            Approach::default(),
            &presentation(tree, plane),
        ),
        Command::Solve { common, real, request, plane } => {
            let request = plane.at.iter().fold(request.request(), |request, at| request.at(at));
            let how = Presentation { at: None, ..presentation(TreeArguments::default(), plane) };
            ask(
                &common,
                &common.inputs,
                &Question::Solve(request),
                Approach { real: real.real, ..Approach::default() },
                &how,
            )
        }
        Command::Discover { method: Method::Elimination, real, .. } if real.real => {
            Err(Failure::usage("--method elimination is for the complex numbers; leave out --real"))
        }
        Command::Discover { common, method: Method::Elimination, independent, view, .. } => {
            viewed(common, Question::Eliminate { independent }, view.approach(false, false))
        }
        Command::Discover { independent: Some(_), .. } => {
            Err(Failure::usage("--independent goes with --method elimination"))
        }
        Command::Discover { common, plane, .. } if plane.at.is_some() && common.format != Format::Html => {
            Err(Failure::usage("here --at slices the plane of --format html; for one point use `orthic segments --at`"))
        }
        Command::Discover { common, tree, plane, view, exhaustive, real, .. } => {
            let (mut approach, how) = (view.approach(exhaustive, real.real), presentation(tree, plane));
            // These flags are about the pictures of the segments.
            if common.format == Format::Html && how != Presentation::default() {
                approach.view.get_or_insert(Outlook::Both);
            }
            ask(&common, &common.inputs, &Question::Discover, approach, &how)
        }
        Command::Prove { common, request, view, real } => {
            viewed(common, Question::Prove(request.request()), view.approach(false, real.real))
        }
        Command::Locus { common, view } => viewed(common, Question::Locus, view.approach(false, false)),
        Command::Explore(common) => plain(common, Question::Explore),
        Command::Components(common) => plain(common, Question::Components),
        Command::Basis { common, over, matrix } => {
            plain(common, Question::Basis { generic: over == Field::Parameters, matrix })
        }
        Command::Reduce { common: ReduceArguments { common }, over } => {
            let (case, rest) =
                common.inputs.split_at(if common.inline.variables.is_some() { common.inputs.len() } else { 1 });
            let polynomials = rest.iter().map(|poly| poly.to_string_lossy().into_owned()).collect();
            ask(
                &common,
                case,
                &Question::Reduce { generic: over == Field::Parameters, polynomials },
                Approach::default(),
                &Presentation::default(),
            )
        }
        Command::Verify(arguments) => verify(&arguments.common),
        Command::Plot { common: PlotArguments { common }, segments, real, plane } if common.format == Format::Svg => {
            let (case, how) =
                (reading::case(&common, &common.inputs, Wish::Any)?, presentation(TreeArguments::default(), plane));
            output::write(
                common.output.as_deref(),
                compute(&common, |options| {
                    case.plot(segments, Approach { real: real.real, ..Approach::default() }, &how, options)
                })?
                .as_bytes(),
            )
        }
        Command::Plot { .. } => Err(Failure::usage("`plot` writes SVG; leave out --format")),
        Command::Translate(common) if common.format == Format::Text => output::write(
            common.output.as_deref(),
            reading::case(&common, &common.inputs, Wish::Any)?.translation()?.as_bytes(),
        ),
        Command::Translate(_) => Err(Failure::usage("`translate` writes a case file; leave out --format")),
        Command::Batch(arguments) => batch::run(arguments),
        Command::Serve(arguments) => serve::run(arguments),
        Command::Respond => crate::serve::respond(),
        Command::Evaluate { input, output, timeout, exact } => {
            let options = timeout.into_iter().fold(Options::new().exact(exact), Options::ending_after);
            output::write(output.as_deref(), evaluate(&reading::read(&input, MAX_FILE_BYTES)?, &options)?.as_bytes())
        }
        Command::Worker { folder } => crate::batch::serve(folder),
        Command::Examples { name: None } => output::write(
            None,
            examples::titles().map(|(name, title)| format!("{name:<38} {title}\n")).collect::<String>().as_bytes(),
        ),
        Command::Examples { name: Some(name) } => output::write(None, examples::text(&name)?.as_bytes()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "orthic", &mut script);
            output::write(None, &script)
        }
        Command::Man => output::write(None, &manual().map_err(|error| Failure::usage(error.to_string()))?),
    }
}

/// As text, each call of a script, or problem of a file, is answered in turn.
fn ask(
    common: &Common,
    inputs: &[OsString],
    question: &Question,
    approach: Approach,
    how: &Presentation,
) -> Result<(), Failure> {
    question.check(common.format)?;
    let cases = reading::cases(common, inputs, question.wish(), common.format == Format::Text)?;
    let mut sink = output::Sink::new(common.output.as_deref());
    compute(common, |options| {
        for (index, (label, case)) in cases.iter().enumerate() {
            let Reply { bytes, warnings, stop } = case.reply(question, approach, common.format, how, options)?;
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

fn verify(common: &Common) -> Result<(), Failure> {
    Question::Components.check(common.format)?;
    let Some((certificate, inputs @ [_, ..])) = common.inputs.split_last() else {
        return Err(Failure::usage("give a case file and then its certificate"));
    };
    let (case, source) =
        (reading::case(common, inputs, Wish::Claim)?, reading::read(certificate, MAX_CERTIFICATE_BYTES)?);
    let bytes = compute(common, |options| {
        case.present_algebra(
            &Answer::plain(case.verify_source(&source, options)?),
            common.format,
            &Presentation::default(),
            options,
        )
    })?;
    output::write(common.output.as_deref(), &bytes)
}

/// One page, with a section for each command.
fn manual() -> std::io::Result<Vec<u8>> {
    let (mut page, mut root) = (Vec::new(), Arguments::command().disable_help_subcommand(true));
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
