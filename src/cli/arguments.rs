//! The syntax of the command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser, Subcommand, ValueEnum};

use super::batch_arguments::BatchArguments;
use super::flags::{Partition, ProveArguments, RealArgument, SolveArguments, ViewArgument, seconds};
use super::serve::ServeArguments;
use crate::api::{Format, Presentation};
use crate::plane::Window;
use crate::render::View;

/// Polynomial systems with parameters, and the discovery of geometry theorems.
#[derive(Parser)]
#[command(name = "orthic", version, after_help = "To start: orthic examples orthic-isosceles | orthic discover -")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

// Only the arguments of the command in use are set up, which shortens the start.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Split parameter space into segments, each with its reduced Gröbner basis
    Segments {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        partition: Partition,
        #[command(flatten)]
        tree: TreeArguments,
        #[command(flatten)]
        plane: PlaneArguments,
    },
    /// Count the distinct or real solutions for every value of the parameters, and give them
    Solve {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        real: RealArgument,
        #[command(flatten)]
        request: SolveArguments,
        #[command(flatten)]
        plane: PlaneArguments,
    },
    /// Find the extra hypotheses under which the thesis holds, and the values under `find`
    Discover {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        view: ViewArgument,
        #[command(flatten)]
        real: RealArgument,
        /// For a construction, search until the list of conditions is complete, however long that takes
        #[arg(long)]
        exhaustive: bool,
        /// How to find them
        #[arg(long, value_enum, default_value_t = Method::Segments)]
        method: Method,
        /// For elimination, the parameters U′ of the non-degeneracy condition, such as a,b
        #[arg(long, value_name = "NAMES")]
        independent: Option<String>,
        #[command(flatten)]
        tree: TreeArguments,
        #[command(flatten)]
        plane: PlaneArguments,
    },
    /// Decide whether the thesis follows, and under which non-degeneracy conditions
    Prove {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        view: ViewArgument,
        #[command(flatten)]
        real: RealArgument,
        #[command(flatten)]
        request: ProveArguments,
    },
    /// Check a certificate by multiplying out, and whatever else it claims
    Verify(VerifyArguments),
    /// Find the locus of a tracer point, or the envelope of a moving curve
    Locus {
        #[command(flatten)]
        common: Common,
        #[command(flatten)]
        view: ViewArgument,
    },
    /// List what holds among the points of a construction, each fact proved
    Explore(Common),
    /// Draw the conditions, locus or facts of a construction, or the real solutions by one or two parameters, as SVG
    Plot {
        #[command(flatten)]
        common: PlotArguments,
        #[command(flatten)]
        real: RealArgument,
        /// Draw the plane of the segments instead
        #[arg(long, conflicts_with = "real")]
        segments: bool,
        #[command(flatten)]
        plane: PlaneArguments,
    },
    /// Print a construction, a proof scheme or a Singular script as a polynomial case file
    Translate(Common),
    /// List the irreducible components of the hypotheses
    Components(Common),
    /// Print the reduced Gröbner basis of the hypotheses
    Basis {
        #[command(flatten)]
        common: Common,
        /// The field of coefficients
        #[arg(long, value_enum, default_value_t = Field::Parameters, ignore_case = true)]
        over: Field,
        /// Also write each element in terms of the input
        #[arg(long)]
        matrix: bool,
    },
    /// Divide polynomials by the reduced basis of the hypotheses
    Reduce {
        #[command(flatten)]
        common: ReduceArguments,
        /// The field of coefficients
        #[arg(long, value_enum, default_value_t = Field::Parameters, ignore_case = true)]
        over: Field,
    },
    /// Run many cases, each in its own process, and resume where a run stopped
    Batch(BatchArguments),
    /// Draw and prove in a browser, and answer over HTTP or SCSCP
    Serve(ServeArguments),
    /// Evaluate an OpenMath object
    Evaluate {
        /// A file of OpenMath in XML, or - for standard input
        #[arg(default_value = "-")]
        input: OsString,
        /// Write the result to this file
        #[arg(long, short, value_name = "PATH")]
        output: Option<PathBuf>,
        /// Stop after this long
        #[arg(long, value_name = "SECONDS", value_parser = seconds)]
        timeout: Option<Duration>,
        /// Verify over Q every step that is otherwise confirmed modulo random primes
        #[arg(long)]
        exact: bool,
    },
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

#[derive(Args)]
pub struct Common {
    /// A case file, or - for standard input; with --variables, the equations themselves
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<OsString>,
    /// How to write the result
    #[arg(long, short, value_enum, default_value = "text", ignore_case = true)]
    pub format: Format,
    /// Write the result to this file
    #[arg(long, short, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop after this long, and print what is settled
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Verify over Q every step that is otherwise confirmed modulo random primes
    #[arg(long)]
    pub exact: bool,
    /// For a Singular script with several calls, the one to answer, counted from 1
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..), conflicts_with = "variables")]
    pub call: Option<usize>,
    /// For a file with several problems or questions, the name or number of the one to answer
    #[arg(long, value_name = "NAME", conflicts_with_all = ["variables", "call"])]
    pub problem: Option<String>,
    #[command(flatten)]
    pub inline: Inline,
}

#[derive(Args)]
#[command(mut_arg("inputs", |inputs| inputs.help("A case file, then the JSON of `prove --certificate`; - is standard input")))]
pub struct VerifyArguments {
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(mut_arg("format", |format| format.default_value("svg").hide(true)))]
pub struct PlotArguments {
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(mut_arg("inputs", |inputs| inputs.help("A case file, then the polynomials to divide [default: the theses]")))]
pub struct ReduceArguments {
    #[command(flatten)]
    pub common: Common,
}

const INLINE: &str = "A case without a file";

#[derive(Args)]
pub struct Inline {
    /// The variables, such as x,y
    #[arg(long, short, value_name = "NAMES", help_heading = INLINE)]
    pub variables: Option<String>,
    /// The parameters, such as a,b
    #[arg(long, short, value_name = "NAMES", requires = "variables", help_heading = INLINE)]
    pub parameters: Option<String>,
    /// The order on the variables: lex, grlex or grevlex
    #[arg(long, requires = "variables", help_heading = INLINE)]
    pub order: Option<String>,
    /// A thesis; may be repeated. With a construction or a GeoGebra file, it takes the place of the file's own
    #[arg(long, short, value_name = "STATEMENT", allow_hyphen_values = true, help_heading = INLINE)]
    pub thesis: Vec<String>,
    /// A polynomial in the parameters that vanishes; may be repeated
    #[arg(long, value_name = "POLYNOMIAL", requires = "variables", allow_hyphen_values = true, help_heading = INLINE)]
    pub null: Vec<String>,
    /// A polynomial that does not vanish; may be repeated
    #[arg(long, value_name = "POLYNOMIAL", requires = "variables", allow_hyphen_values = true, help_heading = INLINE)]
    pub nonnull: Vec<String>,
}

const PICTURES: &str = "Pictures";

#[derive(Args, Default)]
pub struct TreeArguments {
    /// Draw only this segment of the tree
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..), help_heading = PICTURES)]
    segment: Option<usize>,
    /// Draw only this many levels of primes
    #[arg(long, value_name = "N", help_heading = PICTURES)]
    depth: Option<usize>,
    /// Draw each prime once
    #[arg(long, help_heading = PICTURES)]
    shared: bool,
    /// Have Graphviz lay out the SVG
    #[arg(long, help_heading = PICTURES)]
    graphviz: bool,
}

#[derive(Args)]
pub struct PlaneArguments {
    /// Values for parameters, such as a=1,b=2/3: a point to answer for, or a slice to draw
    #[arg(long, value_name = "VALUES")]
    pub at: Option<String>,
    /// The part of the plane to draw
    #[arg(long, value_name = "LEFT,RIGHT,BOTTOM,TOP", value_parser = window, allow_hyphen_values = true, help_heading = PICTURES)]
    window: Option<Window>,
}

pub fn presentation(tree: TreeArguments, plane: PlaneArguments) -> Presentation {
    let view = View { segment: tree.segment, depth: tree.depth, shared: tree.shared };
    Presentation { view, graphviz: tree.graphviz, at: plane.at, window: plane.window }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// The complete answer, from the segments
    Segments,
    /// One pair of conditions, from two eliminations
    Elimination,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Field {
    /// Q, with the parameters as the last unknowns
    #[value(alias = "q")]
    Rationals,
    /// Q(u), the rational functions of the parameters
    #[value(alias = "q(u)")]
    Parameters,
}

/// A formula such as `-1 < x` gets a blank in front, so that it is not taken for flags.
pub fn with_negative_formulas(arguments: Vec<OsString>) -> Vec<OsString> {
    let has_formulas = arguments
        .iter()
        .filter_map(|own| own.to_str())
        .any(|own| own.starts_with("-v") || own.starts_with("--variables"));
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

fn window(text: &str) -> Result<Window, String> {
    let numbers: Option<Vec<f64>> =
        text.replace('−', "-").split([',', ':']).map(|number| number.trim().parse().ok()).collect();
    let is_range = |low: f64, high: f64| low.abs().max(high.abs()) < 1e15 && high - low > 1e-9 * low.abs().max(1.0);
    match numbers.as_deref() {
        Some(&[left, right, bottom, top]) if is_range(left, right) && is_range(bottom, top) => {
            Ok(Window { x: [left, right], y: [bottom, top] })
        }
        _ => Err("expected four numbers, with left below right and bottom below top, such as -3,3,-2,2".to_owned()),
    }
}
