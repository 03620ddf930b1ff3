//! One question, answered from the views that are wanted. Nothing here knows a format.

use super::answer::Answer;
use super::case::Case;
use super::error::Error;
use super::figures::{Attempt, GeometryAnswer};
use super::question::{Approach, Format, Question, View};
use super::wanted::{Want, Wanted};
use crate::control::{Options, Stop};
use crate::geometry::figures::{Effort, Truth};
use crate::report::Geometric;

/// What is settled of each view. There is at least one.
#[derive(Default)]
pub struct Views {
    pub geometry: Option<Geometric<GeometryAnswer>>,
    pub algebra: Option<Answer>,
    pub warnings: Vec<String>,
    /// Why the answer is partial.
    pub stop: Option<Stop>,
    /// Whether the time ran out on real figures that nobody asked for, which is no reason to fail.
    pub(super) gave_up_unasked: bool,
    pub(super) shown: Vec<(Format, View)>,
}

impl Views {
    /// The verdict on real figures or real solutions.
    pub fn truth(&self) -> Option<Truth> {
        match &self.algebra {
            Some(Answer::Real(own)) => Some(own.real.verdict),
            _ => self.geometry.as_ref()?.geometry.truth(),
        }
    }
}

impl Case {
    pub(super) fn figures(
        &self,
        question: &Question,
        approach: Approach,
        effort: Effort,
        options: &Options,
    ) -> Result<Attempt<GeometryAnswer>, Error> {
        Ok(match question {
            Question::Prove(request) => self.try_proving(request, effort, options)?.map(GeometryAnswer::Verdict),
            Question::Discover => self
                .try_discovering(approach.exhaustive, effort, options)?
                .map(|own| GeometryAnswer::Discovery(own.into())),
            Question::Locus => self.try_tracing(effort, options)?.map(GeometryAnswer::Locus),
            _ => self.try_exploring(options)?.map(GeometryAnswer::Facts),
        })
    }

    /// Beside a geometry view, which stands if this one cannot be had.
    fn add_algebra(&self, views: &mut Views, question: &Question, options: &Options) -> Result<(), Error> {
        match self.algebra_for(question, options) {
            Ok((answer, stop)) => (views.algebra, views.stop) = (Some(answer), stop),
            Err(Error::Stopped { reason, .. }) => views.stop = Some(reason),
            Err(Error::Input(error)) if self.system().is_err() || !matches!(question, Question::Prove(_)) => {
                views.warnings.push(format!("there is no algebra view: {}", error.message()));
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }

    pub(super) fn views(
        &self,
        question: &Question,
        approach: Approach,
        Wanted { figures, algebra, shown }: Wanted,
        options: &Options,
    ) -> Result<Views, Error> {
        if let Some((answer, stop)) = self.counted(question, &approach, algebra, options)? {
            return Ok(Views { algebra: Some(answer), stop, ..Views::default() });
        }
        let mut views = Views { shown, ..Views::default() };
        if figures != Want::No {
            let effort = if algebra == Want::Yes { Effort::BEFORE_ALGEBRA } else { Effort::UNLIMITED };
            let mut attempt = self.figures(question, approach, effort, options)?;
            if algebra == Want::Yes {
                self.add_algebra(&mut views, question, options)?;
            }
            if attempt.is_spent && views.stop.is_none_or(|reason| reason == Stop::DegreeOverflow) {
                let is_asked = figures == Want::Yes || views.algebra.is_none();
                let effort = if is_asked { Effort::UNLIMITED } else { Effort::UNASKED };
                attempt = self.figures(question, approach, effort, options)?;
                if attempt.stop == Some(Stop::Timeout) && !is_asked {
                    (attempt.stop, attempt.is_spent, views.gave_up_unasked) = (None, true, true);
                }
            }
            if attempt.is_spent {
                let advice = "`--view geometry` gives them all the time";
                views.warnings.push(format!("the real figures were not settled; {advice}"));
            }
            views.geometry = attempt.answer.zip(self.drawn()).map(|(figures, drawn)| Geometric::new(drawn, figures));
            views.stop = views.stop.or(attempt.stop);
            if algebra == Want::IfQuick && views.stop.is_none() {
                views.algebra = self.discover_if_quick(options).map(|found| Answer::Discovery(found.into()));
            }
        } else {
            let (answer, stop) = self.algebra_for(question, options)?;
            (views.algebra, views.stop) = (Some(answer), stop);
        }
        views.warnings.extend(views.algebra.iter().flat_map(Answer::warnings).cloned());
        match (&views.geometry, &views.algebra, views.stop) {
            (None, None, Some(reason)) => Err(reason.into()),
            _ => Ok(views),
        }
    }
}
