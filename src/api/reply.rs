//! One question, answered and written in one format.

use super::answer::Answer;
use super::question::{Approach, Format, Presentation, Question};
use super::{Case, Error};
use crate::control::{Options, Stop};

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

impl Case {
    pub(crate) fn reply(
        &self,
        question: &Question,
        approach: Approach,
        format: Format,
        how: &Presentation,
        options: &Options,
    ) -> Result<Reply, Error> {
        let point = how
            .at
            .as_deref()
            .filter(|_| matches!(question, Question::Segments(_)) || !self.is_real(&approach))
            .map(|at| self.point(at, format != Format::Html))
            .transpose()?;
        let mut views = self.views(question, approach, &[format], options)?;
        if let (Some(Answer::Segments(result)), Some(point), None, false) =
            (&mut views.algebra, point, views.stop, format == Format::Html)
        {
            result.at = Some(result.at(&point.into_iter().map(|(_, value)| value).collect::<Vec<_>>())?);
        }
        Ok(Reply { bytes: self.present(&views, format, how, options)?, warnings: views.warnings, stop: views.stop })
    }
}
