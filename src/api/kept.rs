//! An answer that is computed once, and then written in one format after another.

use super::answer::Answer;
use super::case::Case;
use super::error::Error;
use super::pictures::Presenter;
use super::question::{Format, Presentation, Question, View};
use super::request::{Reply, Request};
use super::views::Views;
use crate::control::{self, Options};
use crate::input::InputError;

pub struct Kept {
    case: Case,
    views: Views,
}

impl Kept {
    /// Computes what the text would show. The JSON's further parts could hold up a verdict.
    pub fn new(request: &Request, options: &Options) -> Result<Kept, Error> {
        let (question, source) = (request.question()?, request.source()?);
        let case = control::run(options, || request.choice.case(&source))??;
        let mut views = request.answer(&case, &[Format::Text], options)?;
        views.warnings.splice(..0, case.notes().iter().cloned());
        let [of_figures, of_algebra] = question.formats();
        let of_figures = if views.geometry.is_some() { of_figures } else { &[] };
        let of_algebra = match views.algebra {
            Some(Answer::Solutions(_) | Answer::Real(_)) => Question::SOLVING,
            Some(_) => of_algebra,
            None => &[],
        };
        let others =
            of_algebra.iter().filter(|own| !of_figures.contains(own) && !matches!(own, Format::Png | Format::Pdf));
        views.shown =
            of_figures.iter().map(|own| (*own, View::Both)).chain(others.map(|own| (*own, View::Algebra))).collect();
        Ok(Kept { case, views })
    }

    pub fn written(&self, format: &str, options: &Options) -> Result<Reply, Error> {
        let formats = || self.views.shown.iter().map(|(own, _)| *own);
        let format = formats().find(|own| own.name() == format).ok_or_else(|| {
            let names = Vec::from_iter(formats().map(Format::name)).join(", ");
            InputError::unplaced("format", format!("this answer has no format `{format:.60}`; use one of {names}"))
        })?;
        let bytes =
            Presenter { case: &self.case, how: &Presentation::default(), options }.present(&self.views, format)?;
        Ok(Reply { bytes, warnings: self.views.warnings.clone(), stop: self.views.stop })
    }
}
