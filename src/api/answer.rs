//! One question about a case, its answer, and that answer in any format. The command line and
//! the workers of a batch share this.

use serde::{Deserialize, Serialize};

use super::figures::{Outlook, Views};
use super::{Case, Error, ProveOptions};
use crate::control::{Options, Stop};
use crate::discovery::Verdict;
use crate::geometry::figures::Truth;
use crate::input::{InputError, Origin, Query, Source, parse_point};
use crate::plane::Window;
use crate::render::{self, View};
use crate::report::{Discovery, Kind, Proof, Segments, Translation};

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
    Components,
    Basis { generic: bool, matrix: bool },
    Reduce { generic: bool, polynomials: Vec<String> },
}

/// How to show an answer.
#[derive(Clone, Debug, Default)]
pub struct Presentation {
    pub view: View,
    pub graphviz: bool,
    /// Values for parameters: a point for `segments`, or a slice for the plane.
    pub at: Option<String>,
    pub window: Option<Window>,
}

pub enum Answer {
    Segments(Box<Segments>),
    Discovery(Box<Discovery>),
    Proof(Box<Proof>),
    Views(Box<Views>),
    /// A result with no other views.
    Plain {
        text: String,
        json: String,
    },
}

impl Answer {
    pub fn plain(result: &(impl ToString + Serialize)) -> Answer {
        Answer::Plain { text: result.to_string(), json: render::json(result) }
    }

    pub fn segments(&self) -> Option<&Segments> {
        match self {
            Answer::Segments(segments) => Some(segments),
            Answer::Discovery(discovery) => Some(&discovery.segments),
            _ => None,
        }
    }

    pub fn discovery(&self) -> Option<&Discovery> {
        if let Answer::Discovery(discovery) = self { Some(discovery) } else { None }
    }

    pub fn verdict(&self) -> Option<Verdict> {
        self.proof().map(|proof| proof.verdict).or(self.discovery().map(|found| found.verdict))
    }

    pub fn truth(&self) -> Option<Truth> {
        if let Answer::Views(views) = self { Some(views.geometry.geometry.verdict) } else { None }
    }

    fn proof(&self) -> Option<&Proof> {
        match self {
            Answer::Proof(proof) => Some(proof),
            Answer::Views(views) => views.algebra.as_ref(),
            _ => None,
        }
    }

    pub fn warnings(&self) -> &[String] {
        match self {
            Answer::Proof(proof) => &proof.warnings,
            Answer::Views(views) => &views.warnings,
            _ => self.discovery().map_or(&[], |found| &found.warnings),
        }
    }
}

impl Question {
    /// Refuses a format that the answer will not have, before any work is done.
    pub fn check(&self, format: Format) -> Result<(), InputError> {
        use Format::*;
        let formats: &[Format] = match self {
            Question::Segments(_) | Question::Discover => &[Text, Json, Dot, Svg, Png, Pdf, Html, Latex, Singular],
            Question::Prove(_) => &[Text, Json, Svg, Html, Latex, Openmath],
            _ => &[Text, Json],
        };
        let names: Vec<String> = formats.iter().map(|format| format.name()).collect();
        let refusal = || {
            InputError::unplaced(
                "--format",
                format!("this command has no format `{}`; use one of {}", format.name(), names.join(", ")),
            )
        };
        formats.contains(&format).then_some(()).ok_or_else(refusal)
    }
}

impl Case {
    /// As much of the answer as `formats` show, and why it is partial if it is.
    pub(crate) fn answer_for(
        &self,
        question: &Question,
        formats: &[Format],
        options: &Options,
    ) -> Result<(Answer, Option<Stop>), Error> {
        if let Question::Prove(request) = question {
            let outlooks =
                formats.iter().map(|format| self.outlook(request, *format)).collect::<Result<Vec<_>, _>>()?;
            if outlooks.iter().any(|outlook| *outlook != Outlook::Algebra) {
                let (views, stop) =
                    self.views(request, outlooks.iter().any(|outlook| *outlook != Outlook::Geometry), options)?;
                return Ok((Answer::Views(views.into()), stop));
            }
        }
        match self.answer(question, options) {
            Ok(answer) => Ok((answer, None)),
            Err(Error::Stopped { reason, partial: Some(partial), .. }) => Ok((Answer::Segments(partial), Some(reason))),
            // An OpenMath answer has no way to say that it is partial.
            Err(Error::Stopped { reason, proof: Some(proof), .. }) if formats != [Format::Openmath] => {
                Ok((Answer::Proof(proof), Some(reason)))
            }
            Err(error) => Err(error),
        }
    }

    pub(super) fn answer(&self, question: &Question, options: &Options) -> Result<Answer, Error> {
        Ok(match question {
            Question::Segments(kind) => Answer::Segments(self.segments(*kind, options)?.into()),
            Question::Discover => Answer::Discovery(self.discover(options)?.into()),
            Question::Prove(request) => Answer::Proof(self.prove(request, options)?.into()),
            Question::Eliminate { independent } => {
                Answer::plain(&self.discover_by_elimination(independent.as_deref(), options)?)
            }
            Question::Locus => Answer::plain(&self.locus(options)?),
            Question::Components => Answer::plain(&self.components(options)?),
            Question::Basis { generic, matrix } => Answer::plain(&self.basis(*generic, *matrix, options)?),
            Question::Reduce { generic, polynomials } => Answer::plain(&self.reduce(
                &polynomials.iter().map(String::as_str).collect::<Vec<_>>(),
                *generic,
                options,
            )?),
        })
    }

    /// The values of `--at`; with `complete` there must be one for each parameter.
    pub(crate) fn point(
        &self,
        text: &str,
        complete: bool,
    ) -> Result<Vec<(usize, num_rational::BigRational)>, InputError> {
        parse_point(text, &self.parameter_names()?, complete).map_err(|fault| Source::new("--at", text).locate(fault))
    }

    pub(crate) fn present(
        &self,
        answer: &Answer,
        format: Format,
        how: &Presentation,
        options: &Options,
    ) -> Result<Vec<u8>, Error> {
        let refuse = |message: &str| Error::from(InputError::unplaced("--format", message));
        let text = match (answer, format) {
            (Answer::Plain { json, .. }, Format::Json) => json.clone(),
            (Answer::Plain { text, .. }, _) => text.clone(),
            (Answer::Views(views), Format::Latex | Format::Openmath) => {
                let proof = views.algebra.clone().ok_or_else(|| refuse("this format needs the algebra view"))?;
                return self.present(&Answer::Proof(proof.into()), format, how, options);
            }
            (Answer::Views(views), _) => self.present_views(views, format)?,
            (Answer::Proof(proof), Format::Json) => proof.to_json(),
            (Answer::Proof(proof), Format::Latex) => render::latex::proof(proof),
            (Answer::Proof(proof), Format::Openmath) if self.system()?.origin == Origin::OpenMath(Query::InRadical) => {
                render::openmath::answer(matches!(proof.verdict, Verdict::True | Verdict::Contradictory), None)
            }
            (Answer::Proof(proof), Format::Openmath) => match proof.in_ideal {
                Some(in_ideal) => {
                    render::openmath::answer(in_ideal, proof.certificates.as_deref().filter(|_| in_ideal))
                }
                None => return Err(refuse("membership in the ideal was not decided; add `--conditions simplest`")),
            },
            (Answer::Proof(proof), _) => proof.to_string(),
            (Answer::Discovery(found), Format::Json) => found.to_json(),
            (Answer::Discovery(found), Format::Text) => found.to_string(),
            (Answer::Discovery(found), _) => {
                return self.present_segments(answer, &found.segments, format, how, options);
            }
            (Answer::Segments(segments), _) => return self.present_segments(answer, segments, format, how, options),
        };
        Ok(text.into_bytes())
    }

    fn present_segments(
        &self,
        answer: &Answer,
        segments: &Segments,
        format: Format,
        how: &Presentation,
        options: &Options,
    ) -> Result<Vec<u8>, Error> {
        let count = segments.segments.len();
        if !segments.partial && how.view.segment.is_some_and(|number| number > count) {
            return Err(
                InputError::unplaced("--segment", format!("the segments are numbered from 1 to {count}")).into()
            );
        }
        let text = match format {
            Format::Json => segments.to_json(),
            Format::Dot => render::dot::tree(segments, &how.view),
            Format::Svg if !how.graphviz => render::svg::tree(segments, &how.view),
            Format::Svg | Format::Png | Format::Pdf => {
                return render::dot::run_graphviz(segments, &how.view, &format.name()).map_err(|error| {
                    InputError::unplaced(
                        "--format",
                        format!("Graphviz's `dot` did not run ({error}); install Graphviz, or use plain --format svg"),
                    )
                    .into()
                });
            }
            Format::Html => {
                let pictures = if segments.partial { Default::default() } else { self.pictures(answer, how, options)? };
                render::html::report(
                    &Translation::new(self.system()?),
                    segments,
                    answer.discovery(),
                    &pictures,
                    &how.view,
                )
            }
            Format::Latex => render::latex::segments(segments, answer.discovery()),
            Format::Singular => {
                render::singular::script(&Translation::new(self.system()?), segments, answer.discovery())
            }
            Format::Text | Format::Openmath => segments.to_string(),
        };
        Ok(text.into_bytes())
    }
}
