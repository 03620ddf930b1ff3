//! Computing what the plane and the figures show.

use num_rational::BigRational;

use super::answer::{Answer, Presentation, Question};
use super::{Case, Error};
use crate::control::{self, Options, par_map};
use crate::input::InputError;
use crate::plane::{Layer, Plane, Tone, drawing};
use crate::poly::Var;
use crate::render::Pictures;
use crate::render::text::solutions;
use crate::report::typeset::unicode;
use crate::report::{Condition, Kind};

const MAX_FIGURES: usize = 12;

fn layers(answer: &Answer) -> Vec<Layer> {
    if let Some(found) = answer.discovery() {
        let regions = [
            ("holds: the thesis is true", Tone::Holds, &found.regions.holds),
            ("partly: true for some configurations only", Tone::Partly, &found.regions.partly),
            ("fails: the thesis is false", Tone::Fails, &found.regions.fails),
            ("vacuous: no configuration exists", Tone::Empty, &found.regions.vacuous),
        ];
        return regions.map(|(label, tone, set)| Layer { label: label.to_owned(), tone, set: set.clone() }).into();
    }
    let segments = answer.segments().into_iter().flat_map(|result| result.segments.iter().enumerate());
    let layer = |(index, segment): (usize, &crate::report::Segment)| Layer {
        label: format!("{}: [{}], {}", index + 1, unicode(&segment.lpp.join(", ")), solutions(segment)),
        tone: if segment.dimension < 0 { Tone::Empty } else { Tone::Numbered(index) },
        set: segment.set.clone(),
    };
    segments.map(layer).collect()
}

impl Case {
    /// The case with the values of `point`, if that leaves two parameters.
    fn slice(&self, point: &[(Var, BigRational)]) -> Result<Case, Error> {
        let left = self.parameter_names()?.all().len() - point.len();
        if left != 2 {
            return Err(
                InputError::unplaced("--at", format!("this leaves {left} parameters free; a plane needs two")).into()
            );
        }
        Ok(Case::new(&self.name, self.system()?.specialized(point).into(), None))
    }

    /// `answer` is that of this case; a slice is computed afresh.
    pub(super) fn pictures(&self, answer: &Answer, how: &Presentation, options: &Options) -> Result<Pictures, Error> {
        let question =
            if answer.discovery().is_some() { Question::Discover } else { Question::Segments(Kind::Minimal) };
        let is_plain = answer.segments().is_some_and(|result| !result.canonical);
        let mut pictures = match &how.at {
            Some(at) => self.slice_pictures(at, &question, how, options)?,
            None if is_plain => Pictures::default(),
            None => plane_of(answer, how, options)?,
        };
        let case = self.system()?;
        if let (Some(figure), Some(found)) = (&case.figure, answer.discovery()) {
            let real = found
                .conditions
                .holds
                .iter()
                .chain(&found.conditions.partly)
                .filter(|condition| !condition.no_real_point);
            let (holds, mut wanted): (_, Vec<&Condition>) = (&found.conditions.holds, real.take(MAX_FIGURES).collect());
            // What is only an exception to a sufficient condition is a degenerate figure.
            wanted.retain(|condition| {
                !holds.iter().flat_map(|other| &other.exceptions).any(|exception| exception.ideal == condition.ideal)
            });
            let draw =
                |condition: &&Condition| Some(((*condition).clone(), drawing(&case.statement, figure, condition)?));
            pictures.figures = control::run(options, || par_map(&wanted, draw))?.into_iter().flatten().collect();
        }
        Ok(pictures)
    }

    fn slice_pictures(
        &self,
        at: &str,
        question: &Question,
        how: &Presentation,
        options: &Options,
    ) -> Result<Pictures, Error> {
        let (names, point) = (self.parameter_names()?, self.point(at, false)?);
        let values: Vec<String> = point.iter().map(|(var, value)| format!("{} = {value}", names.all()[*var])).collect();
        let answer = self.slice(&point)?.answer(question, options)?;
        Ok(Pictures { slice: Some(values.join(", ")), ..plane_of(&answer, how, options)? })
    }

    /// The plane and any figures, as one SVG. It shows the regions, or else the segments.
    pub(crate) fn plot(&self, by_segment: bool, how: &Presentation, options: &Options) -> Result<String, Error> {
        let case = self.system()?;
        let discovers = !by_segment && !case.statement.thesis.is_empty();
        let question = if discovers { Question::Discover } else { Question::Segments(Kind::Minimal) };
        let names = self.parameter_names()?;
        let no_plane = || {
            let advice = if names.all().len() > 2 { "; give the others values with --at, as in --at c=1" } else { "" };
            Error::from(InputError::unplaced(
                &self.name,
                format!(
                    "a plane needs two parameters, and there are {} ({}){advice}",
                    names.all().len(),
                    names.all().join(", ")
                ),
            ))
        };
        let pictures = match &how.at {
            Some(at) if case.figure.is_none() => self.slice_pictures(at, &question, how, options)?,
            None if names.all().len() != 2 && (case.figure.is_none() || !discovers) => return Err(no_plane()),
            _ => self.pictures(&self.answer(&question, options)?, how, options)?,
        };
        if pictures.plane.is_none() && pictures.figures.is_empty() {
            return Err(no_plane());
        }
        Ok(pictures.sheet(case.title.as_ref()))
    }
}

fn plane_of(answer: &Answer, how: &Presentation, options: &Options) -> Result<Pictures, Error> {
    let axes = answer.segments().and_then(|result| <[String; 2]>::try_from(result.heading.parameters.clone()).ok());
    let plane = control::run(options, || axes.map(|axes| Plane::new(axes, layers(answer), how.window)))?;
    let conditions = answer
        .discovery()
        .map(|found| &found.conditions)
        .map(|c| [&c.holds[..], &c.partly, &c.fails, &c.vacuous].concat());
    Ok(Pictures { plane, conditions: conditions.unwrap_or_default(), ..Pictures::default() })
}
