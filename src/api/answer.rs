//! The answer of the algebra view, and that answer in any format.

use super::pictures::locus_picture;
use super::question::{Format, Presentation, Question};
use super::{Case, Error};
use crate::control::{Options, Stop};
use crate::discovery::Verdict;
use crate::input::{self, InputError, Origin, Query, Source, parse_point};
use crate::render;
use crate::report::{Certificate, Discovery, Locus, Proof, RealDiscovery, Segments, Solutions, Translation};

pub enum Answer {
    Segments(Box<Segments>),
    Discovery(Box<Discovery>),
    Proof(Box<Proof>),
    Locus(Box<Locus>),
    Solutions(Box<Solutions>),
    Real(Box<RealDiscovery>),
    /// A result with no other views.
    Plain(Box<dyn Plain>),
}

pub trait Plain: Send + Sync {
    fn text(&self) -> String;
    fn json(&self) -> String;
}

/// The answer to a query of OpenMath with its cofactors, if it was decided.
pub(super) fn membership<'a>(case: &input::Case, proof: &'a Proof) -> Option<(bool, Option<&'a [Certificate]>)> {
    if case.origin == Origin::OpenMath(Query::InRadical) {
        return Some((matches!(proof.verdict, Verdict::True | Verdict::Contradictory), None));
    }
    proof.in_ideal.map(|holds| (holds, proof.certificates.as_deref().filter(|_| holds)))
}

impl Answer {
    pub fn plain(result: impl Plain + 'static) -> Answer {
        Answer::Plain(Box::new(result))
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

    fn proof(&self) -> Option<&Proof> {
        if let Answer::Proof(proof) = self { Some(proof) } else { None }
    }

    pub fn warnings(&self) -> &[String] {
        match self {
            Answer::Proof(proof) => &proof.warnings,

            _ => self.discovery().map_or(&[], |found| &found.warnings),
        }
    }
}

impl Case {
    /// As much of the answer as `formats` show, and why it is partial if it is.
    pub(super) fn algebra_for(
        &self,
        question: &Question,
        formats: &[Format],
        options: &Options,
    ) -> Result<(Answer, Option<Stop>), Error> {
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
                Answer::plain(self.discover_by_elimination(independent.as_deref(), options)?)
            }
            Question::Locus => Answer::Locus(self.locus(options)?.into()),
            Question::Solve(request) => Answer::Solutions(self.solve(request, options)?.into()),
            Question::Explore => Answer::plain(self.explore(options)?),
            Question::Components => Answer::plain(self.components(options)?),
            Question::Basis { generic, matrix } => Answer::plain(self.basis(*generic, *matrix, options)?),
            Question::Reduce { generic, polynomials } => Answer::plain(self.reduce(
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

    pub(crate) fn present_algebra(
        &self,
        answer: &Answer,
        format: Format,
        how: &Presentation,
        options: &Options,
    ) -> Result<Vec<u8>, Error> {
        let refuse = |message: &str| Error::from(InputError::unplaced("--format", message));
        let text = match (answer, format) {
            (Answer::Plain(own), Format::Json) => own.json(),
            (Answer::Plain(own), _) => own.text(),
            (Answer::Solutions(own), Format::Json) => own.to_json(),
            (Answer::Solutions(own), _) => self.present_counts(
                (&own.subject, false),
                |medium| render::solutions::solutions(own, medium),
                format,
                how,
                options,
            )?,
            (Answer::Real(own), Format::Json) => own.to_json(),
            (Answer::Real(own), _) => self.present_counts(
                (&own.subject, true),
                |medium| render::solutions::real_discovery(own, medium),
                format,
                how,
                options,
            )?,
            (Answer::Locus(locus), Format::Json) => locus.to_json(),
            (Answer::Locus(locus), Format::Svg) => locus_picture(locus, how, options)?,
            (Answer::Locus(locus), _) => locus.to_string(),
            (Answer::Proof(proof), Format::Json) => proof.to_json(),
            (Answer::Proof(proof), Format::Latex) => render::latex::proof(proof),
            (Answer::Proof(proof), Format::Openmath) => match membership(self.system()?, proof) {
                Some((holds, certificates)) => render::openmath::answer(holds, certificates),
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

    /// The body of a page about segments.
    pub(super) fn report(
        &self,
        answer: &Answer,
        segments: &Segments,
        how: &Presentation,
        options: &Options,
    ) -> Result<String, Error> {
        let pictures = if segments.partial { Default::default() } else { self.pictures(answer, how, options)? };
        Ok(render::html::report(&Translation::new(self.system()?), segments, answer.discovery(), &pictures, &how.view))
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
                let heading = &segments.heading;
                render::html::document(
                    heading.title.as_ref(),
                    heading.source.as_ref(),
                    &self.report(answer, segments, how, options)?,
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
