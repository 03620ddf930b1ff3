//! Every command that is about a case.

use super::keys::{Keys, invalid};
use crate::api::options::{ProveOptions, SolveOptions};
use crate::api::question::{Format, Question};
use crate::input::InputError;
use crate::report::Kind;

#[derive(Clone)]
pub enum Job {
    Ask(Question),
    Verify,
    Plot { by_segment: bool },
    Translate,
    Evaluate,
    Open,
    Draw,
}

type Reader = fn(&Keys) -> Result<Job, InputError>;

pub struct Command {
    pub name: &'static str,
    /// Empty if only the page has this command.
    pub about: &'static str,
    /// Its keys, beside those that all commands have. One that is no setting has no flag.
    keys: &'static str,
    /// Those that only the command line takes.
    local_keys: &'static str,
    /// Unless it is empty, all its formats, the usual one first.
    pub formats: &'static [Format],
    pub is_for_batches: bool,
    pub(super) job: Reader,
}

const fn command(name: &'static str, keys: &'static str, job: Reader, about: &'static str) -> Command {
    Command { name, about, keys, local_keys: "", formats: &[], is_for_batches: false, job }
}

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command("segments", "cover any at segment depth shared", segments, "Split parameter space into segments, each with its reduced Gröbner basis")
        .locally("window graphviz").batched(),
    command("solve", "real count digits at", solve, "Count the distinct or real solutions for every value of the parameters, and give them")
        .locally("window").batched(),
    command("discover", "view real exhaustive segment depth shared", discover, "Find the extra hypotheses under which the thesis holds, and the values under `find`")
        .locally("method independent at window graphviz").batched(),
    command("prove", "view real conditions certificate", prove, "Decide whether the thesis follows, and under which non-degeneracy conditions").batched(),
    command("verify", "proof", |_| Ok(Job::Verify), "Check a certificate by multiplying out, and whatever else it claims"),
    command("locus", "view", |_| Ok(Job::Ask(Question::Locus)), "Find the locus of a tracer point, or the envelope of a moving curve").batched(),
    command("explore", "", |_| Ok(Job::Ask(Question::Explore)), "List what holds among the points of a construction, each fact proved").batched(),
    command("plot", "real segments at", plot, "Draw the conditions, locus or facts of a construction, or the real solutions by one or two parameters, as SVG")
        .locally("window").writing(&[Format::Svg, Format::Tikz]),
    command("translate", "", |_| Ok(Job::Translate), "Print a construction, a proof scheme or a Singular script as a polynomial case file").writing(&[Format::Text]),
    command("components", "", |_| Ok(Job::Ask(Question::Components)), "List the irreducible components of the hypotheses").batched(),
    command("basis", "over matrix", basis, "Print the reduced Gröbner basis of the hypotheses").batched(),
    command("reduce", "over polynomials", reduce, "Divide polynomials by the reduced basis of the hypotheses"),
    command("evaluate", "", |_| Ok(Job::Evaluate), "Evaluate an OpenMath object").writing(&[Format::Openmath]),
    command("open", "", |_| Ok(Job::Open), "").writing(&[Format::Json]),
    command("draw", "places choices viewport point to conditions snap guides", |_| Ok(Job::Draw), "").writing(&[Format::Json]),
];

impl Command {
    const fn locally(self, local_keys: &'static str) -> Command {
        Command { local_keys, ..self }
    }

    const fn writing(self, formats: &'static [Format]) -> Command {
        Command { formats, ..self }
    }

    const fn batched(self) -> Command {
        Command { is_for_batches: true, ..self }
    }

    pub fn named(name: &str) -> Option<&'static Command> {
        COMMANDS.iter().find(|own| own.name == name)
    }

    /// With `is_local`, also those that only the command line takes.
    pub fn keys(&self, is_local: bool) -> impl Iterator<Item = &'static str> + Clone {
        let local = if is_local { self.local_keys } else { "" };
        ["case file thesis problem call format exact timeout", self.keys, local]
            .into_iter()
            .flat_map(str::split_whitespace)
    }
}

fn segments(keys: &Keys) -> Result<Job, InputError> {
    Ok(Job::Ask(Question::Segments(match (keys.flag("cover")?, keys.flag("any")?) {
        (true, true) => return Err(invalid("cover", "not to be set together with `any`")),
        (true, _) => Kind::Cover,
        (_, true) => Kind::Any,
        _ => Kind::Minimal,
    })))
}

fn solve(keys: &Keys) -> Result<Job, InputError> {
    let count = keys.get("count").map_err(|_| invalid("count", "a whole number, or `infinite`"))?;
    let (at, digits) = (keys.get("at")?, keys.whole("digits")?);
    Ok(Job::Ask(Question::Solve(SolveOptions { real: false, count, at, digits })))
}

fn discover(keys: &Keys) -> Result<Job, InputError> {
    let (independent, is_page) = (keys.get("independent")?, keys.word("format")? == Some("html"));
    match keys.word("method")? {
        Some("elimination") if keys.flag("real")? => Err(invalid("real", "not for --method elimination")),
        Some("elimination") => Ok(Job::Ask(Question::Eliminate { independent })),
        _ if independent.is_some() => Err(invalid("independent", "only for --method elimination")),
        _ if keys.0.contains_key("at") && !is_page => {
            Err(invalid("at", "here a slice of the plane of --format html; for one point use `orthic segments --at`"))
        }
        _ => Ok(Job::Ask(Question::Discover)),
    }
}

fn prove(keys: &Keys) -> Result<Job, InputError> {
    let (conditions, certificate) = (keys.variant("conditions")?, keys.flag("certificate")?);
    Ok(Job::Ask(Question::Prove(ProveOptions { conditions, certificate })))
}

fn plot(keys: &Keys) -> Result<Job, InputError> {
    Ok(Job::Plot { by_segment: keys.flag("segments")? })
}

fn basis(keys: &Keys) -> Result<Job, InputError> {
    Ok(Job::Ask(Question::Basis { generic: keys.word("over")? != Some("rationals"), matrix: keys.flag("matrix")? }))
}

fn reduce(keys: &Keys) -> Result<Job, InputError> {
    let generic = keys.word("over")? != Some("rationals");
    Ok(Job::Ask(Question::Reduce { generic, polynomials: keys.texts("polynomials")? }))
}
