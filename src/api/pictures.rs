//! Computing what the parameter plane shows.

use num_rational::BigRational;

use super::answer::Answer;
use super::question::{Presentation, Question};
use super::{Case, Error};
use crate::control::{self, Options};
use crate::input::InputError;
use crate::plane::{Layer, Plane, Tone};
use crate::poly::Var;
use crate::render::Pictures;
use crate::render::text::solutions;
use crate::report::typeset::unicode;
use crate::report::{Kind, Locus};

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
        match &how.at {
            Some(at) => self.slice_pictures(at, &question, how, options),
            None if is_plain => Ok(Pictures::default()),
            None => plane_of(answer, how, options),
        }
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

    /// The plane of the answer to a question about segments, as SVG.
    pub(super) fn plane(&self, question: &Question, how: &Presentation, options: &Options) -> Result<String, Error> {
        let names = self.parameter_names()?;
        let pictures = match &how.at {
            Some(at) => self.slice_pictures(at, question, how, options)?,
            None if names.all().len() == 2 => plane_of(&self.answer(question, options)?, how, options)?,
            None => Pictures::default(),
        };
        let advice = if names.all().len() > 2 { "; give the others values with --at, as in --at c=1" } else { "" };
        let (count, listed) = (names.all().len(), names.all().join(", "));
        let message = format!("a plane needs two parameters, and there are {count} ({listed}){advice}");
        Ok(pictures.plane_svg(self.title()).ok_or_else(|| InputError::unplaced(&self.name, message))?)
    }
}

/// The real points of the components of a locus, as SVG.
pub(super) fn locus_picture(locus: &Locus, how: &Presentation, options: &Options) -> Result<String, Error> {
    let refusal = || InputError::unplaced("--format", "only a locus in two parameters, with no others, can be drawn");
    let axes = <[String; 2]>::try_from(locus.heading.parameters.clone()).map_err(|_| refusal())?;
    let layer = |(index, component): (usize, &crate::report::LocusComponent)| Layer {
        label: format!("{}: {}", index + 1, component.class.name()),
        tone: Tone::Numbered(index),
        set: vec![component.tree.clone()],
    };
    let layers = locus.components.iter().enumerate().map(layer).collect();
    let plane = Plane { rest: "not on the locus", ..control::run(options, || Plane::new(axes, layers, how.window))? };
    Ok(Pictures { plane: Some(plane), ..Pictures::default() }
        .plane_svg(locus.heading.title.as_ref())
        .unwrap_or_default())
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
