//! Which views to compute. A format only supplies the view that the request leaves open.

use super::case::Case;
use super::question::{Approach, Format, Question, View};
use crate::input::InputError;

#[derive(Clone, Copy, PartialEq)]
pub enum Want {
    No,
    /// Nobody asked for it, so it must not hold up the rest.
    IfQuick,
    Yes,
}

pub struct Wanted {
    pub figures: Want,
    /// Over the real numbers, this is about the regions beside the verdict.
    pub algebra: Want,
    /// What each format shows.
    pub shown: Vec<(Format, View)>,
}

impl Case {
    fn view_of(&self, question: &Question, view: Option<View>, format: Format) -> Result<View, InputError> {
        let [has_geometry, has_algebra] = question.formats().map(|formats| formats.contains(&format));
        let is_figures_alone = self.drawn().is_some_and(|drawn| match question {
            Question::Prove(request) if request.conditions.is_some() => false,
            Question::Prove(_) | Question::Discover if drawn.construction.connective().is_some() => true,
            Question::Discover if drawn.construction.theses.is_empty() => true,
            Question::Locus if drawn.construction.envelope.is_some() => true,
            _ => drawn.is_olympiad || drawn.places.is_some(),
        });
        let refuse = |needed| {
            let message = format!("here the format `{}` shows the view `{needed}`", format.name());
            Err(InputError::unplaced("--view", message))
        };
        Ok(match (view, question, format) {
            (Some(View::Algebra), ..) if !has_algebra => return refuse("geometry"),
            (Some(View::Geometry), ..) if !has_geometry => return refuse("algebra"),
            (Some(view @ (View::Algebra | View::Geometry)), ..) => view,
            _ if !has_geometry || has_algebra && self.drawn().is_none() => View::Algebra,
            (_, Question::Explore, _) => View::Geometry,
            (None, ..) if is_figures_alone => View::Geometry,
            (_, Question::Discover, Format::Svg) => View::Algebra,
            (.., Format::Svg | Format::Tikz) => View::Geometry,
            (Some(_), ..) | (.., Format::Json) => View::Both,
            (_, Question::Prove(request), _) if request.conditions.is_some() => View::Both,
            _ => View::Geometry,
        })
    }

    /// For the regions of a thesis over the real numbers. The JSON of `prove` has keys for them.
    fn wanted_regions(&self, question: &Question, formats: &[Format]) -> Result<Want, InputError> {
        if matches!(question, Question::Prove(request) if request.certificate || request.conditions.is_some()) {
            let message = "a certificate, and conditions of non-degeneracy, are for proofs over the complex numbers";
            return Err(InputError::unplaced(&self.name, message));
        }
        if let Some(name) = formats.iter().find(|format| !Question::SOLVING.contains(format)).map(|own| own.name()) {
            let message =
                format!("an answer over the real numbers has no format `{name}`; use text, json, latex, html or svg");
            return Err(InputError::unplaced("--format", message));
        }
        Ok(if matches!(question, Question::Discover) || formats.contains(&Format::Json) {
            Want::Yes
        } else {
            Want::IfQuick
        })
    }

    pub(super) fn wanted(
        &self,
        question: &Question,
        approach: Approach,
        formats: &[Format],
    ) -> Result<Wanted, InputError> {
        if matches!(question, Question::Prove(_) | Question::Discover) && self.is_real(&approach) {
            let algebra = self.wanted_regions(question, formats)?;
            return Ok(Wanted { figures: Want::No, algebra, shown: Vec::new() });
        }
        let implies_figures = approach.real && !matches!(question, Question::Solve(_));
        let view = approach.view.or(implies_figures.then_some(View::Geometry));
        let view_of = |&format: &Format| Ok((format, self.view_of(question, view, format)?));
        let mut shown: Vec<(Format, View)> = formats.iter().map(view_of).collect::<Result<_, InputError>>()?;
        let want = |other| if shown.iter().any(|(_, own)| *own != other) { Want::Yes } else { Want::No };
        let (mut figures, mut algebra) = (want(View::Algebra), want(View::Geometry));
        // A program that reads only the algebra keys of the default JSON must not wait for the figures without end.
        if figures == Want::Yes && algebra == Want::Yes && approach == Approach::default() {
            figures = Want::IfQuick;
        }
        // A report on conditions has the segments too.
        if matches!(question, Question::Discover) && algebra == Want::No && view.is_none() {
            for (_, own) in shown.iter_mut().filter(|(format, _)| *format == Format::Html) {
                (*own, algebra) = (View::Both, Want::IfQuick);
            }
        }
        Ok(Wanted { figures, algebra, shown })
    }
}
