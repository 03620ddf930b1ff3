//! What can be asked of a case, from which view, and in which formats.

use serde::{Deserialize, Serialize};

use super::options::{ProveOptions, SolveOptions};
use crate::input::{InputError, Purpose};
use crate::plane::Window;
use crate::render::TreeView;
use crate::report::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Text,
    Json,
    Dot,
    Svg,
    Png,
    Pdf,
    Html,
    Latex,
    Singular,
    Openmath,
    Tikz,
}

impl Format {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn extension(self) -> String {
        match self {
            Format::Text => "txt".to_owned(),
            Format::Latex => "tex".to_owned(),
            Format::Singular => "sing".to_owned(),
            Format::Openmath => "xml".to_owned(),
            other => other.name(),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Question {
    Segments(Kind),
    Discover,
    Eliminate { independent: Option<String> },
    Prove(ProveOptions),
    Locus,
    Explore,
    Solve(SolveOptions),
    Components,
    Basis { generic: bool, matrix: bool },
    Reduce { generic: bool, polynomials: Vec<String> },
}

/// How to show an answer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Presentation {
    pub view: TreeView,
    pub graphviz: bool,
    /// Values for parameters: a point for `segments`, or a slice for the plane.
    pub at: Option<String>,
    pub window: Option<Window>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum View {
    /// The proper real figures of a construction
    Geometry,
    /// The complex solutions of its polynomial system
    Algebra,
    /// Both
    Both,
}

/// How to go about a case. A batch's journal holds hashes of this, so what is not set stays out of the JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Approach {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub view: Option<View>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub exhaustive: bool,
    /// Whether a polynomial case is taken over the real numbers.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub real: bool,
}

impl Question {
    /// The formats of answers about distinct or real solutions.
    pub(super) const SOLVING: &[Format] = &[Format::Text, Format::Json, Format::Latex, Format::Html, Format::Svg];

    pub fn purpose(&self) -> Purpose {
        match self {
            Question::Discover | Question::Eliminate { .. } | Question::Prove(_) | Question::Reduce { .. } => {
                Purpose::Claim
            }
            Question::Locus => Purpose::Locus,
            Question::Explore => Purpose::Figure,
            _ => Purpose::Any,
        }
    }

    /// The formats of the geometry view, and those of the algebra view.
    pub(super) fn formats(&self) -> [&'static [Format]; 2] {
        use Format::*;
        const FIGURES: &[Format] = &[Text, Json, Svg, Html, Tikz];
        const SEGMENTS: &[Format] = &[Text, Json, Dot, Svg, Png, Pdf, Html, Latex, Singular, Tikz];
        match self {
            Question::Segments(_) => [&[], SEGMENTS],
            Question::Discover => [FIGURES, SEGMENTS],
            Question::Prove(_) => [FIGURES, &[Text, Json, Latex, Openmath]],
            Question::Locus => [FIGURES, &[Text, Json, Svg]],
            Question::Explore => [FIGURES, &[]],
            Question::Solve(_) => [&[], Question::SOLVING],
            _ => [&[], &[Text, Json]],
        }
    }

    /// Refuses a format that the answer will not have, before any work is done.
    pub fn check(&self, format: Format) -> Result<(), InputError> {
        let names: indexmap::IndexSet<String> = self.formats().concat().into_iter().map(Format::name).collect();
        if names.contains(&format.name()) {
            return Ok(());
        }
        let message =
            format!("this command has no format `{}`; use one of {}", format.name(), Vec::from_iter(names).join(", "));
        Err(InputError::unplaced("--format", message))
    }
}
