//! A request, answered and written in its format.

use serde::Deserialize;

use super::commands::Job;
use super::keys::invalid;
use super::reading::Request;
use crate::api::answer::Answer;
use crate::api::case::Case;
use crate::api::drawing::Gesture;
use crate::api::error::Error;
use crate::api::evaluation::evaluate;
use crate::api::opening::Opened;
use crate::api::pictures::Presenter;
use crate::api::question::{Format, Question};
use crate::api::views::Views;
use crate::control::{self, Options, Stop};
use crate::input::{InputError, Source};
use crate::render;

#[derive(Default)]
pub struct Reply {
    pub bytes: Vec<u8>,
    pub warnings: Vec<String>,
    /// Why this is only a part of the answer.
    pub stop: Option<Stop>,
}

impl From<String> for Reply {
    fn from(text: String) -> Reply {
        Reply { bytes: text.into_bytes(), ..Reply::default() }
    }
}

impl Request {
    /// The answer to a question, with the views that these formats show.
    pub fn answer(&self, case: &Case, formats: &[Format], limits: &Options) -> Result<Views, Error> {
        let question = self.question()?;
        let wanted = case.wanted(question, self.approach, formats)?;
        case.views(question, self.approach, wanted, &limits.clone().exact(self.exact))
    }

    fn ask(&self, case: &Case, options: &Options) -> Result<Reply, Error> {
        let is_point = matches!(self.question()?, Question::Segments(_)) || !case.is_real(&self.approach);
        let at = self.how.at.as_deref().filter(|_| is_point);
        let point = at.map(|at| case.point(at, self.format != Format::Html)).transpose()?;
        let mut views = self.answer(case, &[self.format], options)?;
        if let (Some(Answer::Segments(result)), Some(point), None, false) =
            (&mut views.algebra, point, views.stop, self.format == Format::Html)
        {
            result.at = Some(result.at(&point.into_iter().map(|(_, value)| value).collect::<Vec<_>>())?);
        }
        let bytes = Presenter { case, how: &self.how, options }.present(&views, self.format)?;
        let is_cut_short = options.has_timed_out() && !views.gave_up_unasked;
        Ok(Reply { bytes, warnings: views.warnings, stop: views.stop.or(is_cut_short.then_some(Stop::Timeout)) })
    }

    /// `proof` is the certificate that `verify` checks.
    pub fn reply(&self, case: &Case, proof: Option<&Source>, limits: &Options) -> Result<Reply, Error> {
        let options = &limits.clone().exact(self.exact);
        let presenter = Presenter { case, how: &self.how, options };
        Ok(match self.job {
            Job::Plot { by_segment } => presenter.plot(by_segment, self.approach, self.format)?.into(),
            Job::Translate => case.translation()?.into(),
            Job::Draw => {
                let refuse = |error| InputError::unplaced("request", format!("{error:.200}"));
                let scene = case.scene(&Gesture::deserialize(&self.keys.0).map_err(refuse)?, options)?;
                serde_json::to_string(&scene).map_err(|error| Error::Internal(error.to_string()))?.into()
            }
            Job::Verify => {
                let proof = proof.ok_or_else(|| invalid("proof", "needed: the JSON of a certificate"))?;
                let answer = Answer::plain(case.verify_source(proof, options)?);
                Reply { bytes: presenter.present_algebra(&answer, self.format)?, ..Reply::default() }
            }
            _ => self.ask(case, options)?,
        })
    }

    /// The same for a text, which need not be a case.
    pub fn reply_to(&self, source: &Source, proof: Option<&Source>, limits: &Options) -> Result<Reply, Error> {
        let case = match self.job {
            Job::Open => {
                return Ok(render::json(&control::run(limits, || Opened::new(source, self.choice.call))??).into());
            }
            Job::Evaluate => return evaluate(source, &limits.clone().exact(self.exact)).map(Reply::from),
            _ => control::run(limits, || self.choice.case(source))??,
        };
        let mut reply = self.reply(&case, proof, limits)?;
        reply.warnings.splice(..0, case.notes().iter().cloned());
        Ok(reply)
    }
}
