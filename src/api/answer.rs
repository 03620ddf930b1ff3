//! The answer of the algebra view.

use super::case::Case;
use super::error::Error;
use super::question::Question;
use crate::algebra::real::Values;
use crate::control::{Options, Stop};
use crate::input::{self, InputError, Origin, Query, Source, parse_point};
use crate::report::{Certificate, Discovery, Locus, Proof, RealDiscovery, Segments, Solutions};
use crate::systems::discovery::Verdict;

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
    /// As much of the answer as is settled, and why it is partial if it is.
    pub(super) fn algebra_for(&self, question: &Question, options: &Options) -> Result<(Answer, Option<Stop>), Error> {
        match self.answer(question, options) {
            Ok(answer) => Ok((answer, None)),
            Err(Error::Stopped { reason, partial: Some(partial), .. }) => Ok((Answer::Segments(partial), Some(reason))),
            Err(Error::Stopped { reason, proof: Some(proof), .. }) => Ok((Answer::Proof(proof), Some(reason))),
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
    pub(crate) fn point(&self, text: &str, complete: bool) -> Result<Values, InputError> {
        parse_point(text, &self.parameter_names()?, complete).map_err(|fault| Source::new("--at", text).locate(fault))
    }
}
