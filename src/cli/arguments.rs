//! The syntax of the command line. The commands about a case, and their flags, come from the tables of `api`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, Args, Subcommand};

use super::batch::BatchArguments;
use super::flags::flag;
use super::serve::ServeArguments;
use crate::api::{COMMANDS, Command, SETTINGS};

// Only the arguments of the command in use are set up, which shortens the start.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Tool {
    /// Run many cases, each under its own limits, and resume where a run stopped
    Batch(BatchArguments),
    /// Draw and prove in a browser, and answer over HTTP or SCSCP
    Serve(ServeArguments),
    /// List the built-in cases, or print one
    Examples {
        /// The case to print
        name: Option<String>,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
    #[command(hide = true)]
    Worker { folder: PathBuf },
    #[command(hide = true)]
    Respond,
}

pub fn syntax() -> clap::Command {
    let listed = COMMANDS.iter().filter(|own| !own.about.is_empty());
    let root = clap::Command::new("orthic")
        .version(env!("CARGO_PKG_VERSION"))
        .after_help("To start: orthic examples orthic-isosceles | orthic discover -")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(listed.map(|own| clap::Command::new(own.name).about(own.about).defer(with_arguments)));
    Tool::augment_subcommands(root).about("Polynomial systems with parameters, and the discovery of geometry theorems")
}

fn with_arguments(syntax: clap::Command) -> clap::Command {
    let Some(command) = Command::named(syntax.get_name()) else { return syntax };
    let own = SETTINGS.iter().filter(|setting| command.keys(true).any(|key| key == setting.key));
    let (syntax, inputs) = (Files::augment_args(syntax), |help| move |own: Arg| own.help(help));
    if command.name == "evaluate" {
        let help = "A file of OpenMath in XML, or - for standard input";
        let syntax = syntax.mut_arg("inputs", |own| own.required(false).num_args(1).default_value("-").help(help));
        return syntax.args(own.filter(|own| ["timeout", "exact"].contains(&own.key)).map(flag));
    }
    let syntax = Inline::augment_args(syntax.args(own.map(flag)))
        .mut_arg("format", |own| own.short('f').hide(command.formats.len() == 1))
        .mut_arg("thesis", |own| own.short('t'))
        .mut_arg("inputs", |own| own.required(false).required_unless_present_all(["variables", "thesis"]))
        .mut_arg("call", |own| own.conflicts_with("variables"))
        .mut_arg("problem", |own| own.conflicts_with_all(["variables", "call"]));
    match command.name {
        "verify" => {
            syntax.mut_arg("inputs", inputs("A case file, then the JSON of `prove --certificate`; - is standard input"))
        }
        "reduce" => {
            syntax.mut_arg("inputs", inputs("A case file, then the polynomials to divide [default: the theses]"))
        }
        "plot" => syntax.mut_arg("segments", |own| own.conflicts_with("real")),
        _ => syntax,
    }
}

#[derive(Args)]
pub struct Files {
    /// A case file, or - for standard input; with --variables, the equations themselves
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<OsString>,
    /// Write the result to this file
    #[arg(long, short, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Args)]
#[command(next_help_heading = "A case without a file")]
pub struct Inline {
    /// The variables, such as x,y
    #[arg(long, short, value_name = "NAMES")]
    pub variables: Option<String>,
    /// The parameters, such as a,b
    #[arg(long, short, value_name = "NAMES", requires = "variables")]
    pub parameters: Option<String>,
    /// The order on the variables: lex, grlex or grevlex
    #[arg(long, requires = "variables")]
    pub order: Option<String>,
    /// A polynomial in the parameters that vanishes; may be repeated
    #[arg(long, value_name = "POLYNOMIAL", requires = "variables", allow_hyphen_values = true)]
    pub null: Vec<String>,
    /// A polynomial that does not vanish; may be repeated
    #[arg(long, value_name = "POLYNOMIAL", requires = "variables", allow_hyphen_values = true)]
    pub nonnull: Vec<String>,
}

/// A formula such as `-1 < x` gets a blank in front, so that it is not taken for flags.
pub fn with_negative_formulas(arguments: Vec<OsString>) -> Vec<OsString> {
    let names_variables = |own: &str| own.starts_with("-v") || own.starts_with("--variables");
    let has_formulas = arguments.iter().filter_map(|own| own.to_str()).any(names_variables);
    let is_formula = |text: &str| {
        text.strip_prefix('-').is_some_and(|rest| {
            !rest.is_empty()
                && !rest.starts_with(['-', 'f', 'h', 'o', 'p', 't', 'v'])
                && rest.contains([' ', '<', '>', '=', '^', '*', '+'])
        })
    };
    let guarded = |own: OsString| {
        own.to_str()
            .filter(|text| has_formulas && is_formula(text))
            .map_or(own.clone(), |text| format!(" {text}").into())
    };
    arguments.into_iter().map(guarded).collect()
}
