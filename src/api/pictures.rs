//! Computing what the parameter plane shows.

use indexmap::IndexMap;
use num_rational::BigRational;

use super::answer::Answer;
use super::case::Case;
use super::error::Error;
use super::question::{Presentation, Question};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Names, Poly, Ring, Var};
use crate::control::{self, Options};
use crate::input::{InputError, parse_trusted};
use crate::plane::{Layer, Partition, Plane, Tone};
use crate::render::Pictures;
use crate::render::text::solutions;
use crate::report::typeset::lettered;
use crate::report::{Kind, Locus, PrimeTree};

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
        label: format!("{}: [{}], {}", index + 1, lettered(&segment.lpp.join(", ")), solutions(segment)),
        tone: if segment.dimension < 0 { Tone::Empty } else { Tone::Numbered(index) },
        set: segment.set.clone(),
    };
    segments.map(layer).collect()
}

/// The released results hold their ideals as text.
fn read_ideals(forest: &[PrimeTree], names: &Names, ideals: &mut IndexMap<Vec<String>, Ideal>) -> Result<(), Error> {
    let ring = Ring::grevlex(0..2);
    let read = |text: &String| {
        parse_trusted(text, names, ring).ok_or_else(|| Error::Internal(format!("`{text:.60}` cannot be read back")))
    };
    for tree in forest {
        if !ideals.contains_key(&tree.ideal) {
            let generators: Vec<Poly> = tree.ideal.iter().map(read).collect::<Result<_, _>>()?;
            ideals.insert(tree.ideal.clone(), Ideal::new(ring, &generators));
        }
        read_ideals(&tree.children, names, ideals)?;
    }
    Ok(())
}

/// Writes answers about one case. A picture may take work of its own, under `options`.
#[derive(Clone, Copy)]
pub struct Presenter<'a> {
    pub case: &'a Case,
    pub how: &'a Presentation,
    pub options: &'a Options,
}

impl Presenter<'_> {
    /// The case with the values of `point`, if that leaves two parameters.
    fn slice(&self, point: &[(Var, BigRational)]) -> Result<Case, Error> {
        let left = self.case.parameter_names()?.all().len() - point.len();
        let refusal = InputError::unplaced("--at", format!("this leaves {left} parameters free; a plane needs two"));
        (left == 2).then_some(()).ok_or(refusal)?;
        Ok(Case::new(&self.case.name, self.case.system()?.specialized(point).into(), None))
    }

    /// `answer` is that of this case; a slice is computed afresh.
    pub(super) fn pictures(&self, answer: &Answer) -> Result<Pictures, Error> {
        let question =
            if answer.discovery().is_some() { Question::Discover } else { Question::Segments(Kind::Minimal) };
        let is_plain = answer.segments().is_some_and(|result| !result.canonical);
        match &self.how.at {
            Some(at) => self.slice_pictures(at, &question),
            None if is_plain => Ok(Pictures::default()),
            None => self.plane_of(answer),
        }
    }

    fn slice_pictures(&self, at: &str, question: &Question) -> Result<Pictures, Error> {
        let (names, point) = (self.case.parameter_names()?, self.case.point(at, false)?);
        let values: Vec<String> = point.iter().map(|(var, value)| format!("{} = {value}", names.all()[*var])).collect();
        let answer = self.slice(&point)?.answer(question, self.options)?;
        Ok(Pictures { slice: Some(values.join(", ")), ..self.plane_of(&answer)? })
    }

    /// The plane of the answer to a question about segments, as SVG.
    pub(super) fn plane(&self, question: &Question) -> Result<String, Error> {
        let names = self.case.parameter_names()?;
        let pictures = match &self.how.at {
            Some(at) => self.slice_pictures(at, question)?,
            None if names.all().len() == 2 => self.plane_of(&self.case.answer(question, self.options)?)?,
            None => Pictures::default(),
        };
        let advice = if names.all().len() > 2 { "; give the others values with --at, as in --at c=1" } else { "" };
        let (count, listed) = (names.all().len(), names.all().join(", "));
        let message = format!("a plane needs two parameters, and there are {count} ({listed}){advice}");
        Ok(pictures.plane_svg(self.case.title()).ok_or_else(|| InputError::unplaced(&self.case.name, message))?)
    }

    /// The real points of the components of a locus, as SVG.
    pub(super) fn locus_picture(&self, locus: &Locus) -> Result<String, Error> {
        let refusal =
            || InputError::unplaced("--format", "only a locus in two parameters, with no others, can be drawn");
        let axes = <[String; 2]>::try_from(locus.heading.parameters.clone()).map_err(|_| refusal())?;
        let layer = |(index, component): (usize, &crate::report::LocusComponent)| Layer {
            label: format!("{}: {}", index + 1, component.class.name()),
            tone: Tone::Numbered(index),
            set: vec![component.tree.clone()],
        };
        let layers = locus.components.iter().enumerate().map(layer).collect();
        let mut plane = self.partitioned(axes, layers)?;
        plane.rest = "not on the locus";
        Ok(Pictures { plane: Some(plane), ..Pictures::default() }
            .plane_svg(locus.heading.title.as_ref())
            .unwrap_or_default())
    }

    fn partitioned(&self, axes: [String; 2], layers: Vec<Layer>) -> Result<Plane, Error> {
        control::run(self.options, || {
            let (names, mut ideals) = (Names::new(axes.to_vec()), IndexMap::new());
            layers.iter().try_for_each(|layer| read_ideals(&layer.set, &names, &mut ideals))?;
            Ok(Plane::new(axes, Partition { layers, ideals }, self.how.window))
        })?
    }

    fn plane_of(&self, answer: &Answer) -> Result<Pictures, Error> {
        let axes = answer.segments().and_then(|result| <[String; 2]>::try_from(result.heading.parameters.clone()).ok());
        let plane = axes.map(|axes| self.partitioned(axes, layers(answer))).transpose()?;
        let all = |own: &crate::report::Conditions| [&own.holds[..], &own.partly, &own.fails, &own.vacuous].concat();
        let conditions = answer.discovery().map(|found| all(&found.conditions));
        Ok(Pictures { plane, conditions: conditions.unwrap_or_default(), ..Pictures::default() })
    }
}
