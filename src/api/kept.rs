//! An answer that is computed once, and then written in one format after another.

use super::answer::Answer;
use super::question::{Format, Outlook, Presentation, Question};
use super::{Case, Error, Reply, Request, Views};
use crate::control::Options;
use crate::input::InputError;

pub struct Kept {
    case: Case,
    views: Views,
}

impl Kept {
    /// Computes what the text would show. The JSON's further parts could hold up a verdict.
    pub fn new(request: &Request, options: &Options) -> Result<Kept, Error> {
        let question = request.question()?.ok_or_else(|| InputError::unplaced("request", "this is no question"))?;
        let case = request.case(&request.source()?, question.wish())?;
        let options = options.clone().exact(request.flag("exact")?);
        let mut views = case.views(&question, request.approach()?, &[Format::Text], &options)?;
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
        views.outlooks = of_figures
            .iter()
            .map(|own| (*own, Outlook::Both))
            .chain(others.map(|own| (*own, Outlook::Algebra)))
            .collect();
        Ok(Kept { case, views })
    }

    pub fn written(&self, format: &str, options: &Options) -> Result<Reply, Error> {
        let formats = || self.views.outlooks.iter().map(|(own, _)| *own);
        let format = formats().find(|own| own.name() == format).ok_or_else(|| {
            let names = Vec::from_iter(formats().map(Format::name)).join(", ");
            InputError::unplaced("format", format!("this answer has no format `{format:.60}`; use one of {names}"))
        })?;
        let bytes = self.case.present(&self.views, format, &Presentation::default(), options)?;
        Ok(Reply { bytes, warnings: self.views.warnings.clone(), stop: self.views.stop })
    }
}
