//! One question, answered from the views that its formats show. The command line and the workers
//! of a batch share this.

use super::answer::Answer;
use super::figures::{Attempt, Figures};
use super::question::{Approach, Format, Outlook, Presentation, Question};
use super::{Case, Error};
use crate::control::{Options, Stop};
use crate::geometry::figures::Truth;
use crate::input::InputError;
use crate::render::figures::{Account, Told};
use crate::render::{self, html, svg};
use crate::report::{Geometric, Kind};

/// The work on real figures before the algebra gets its turn, and after it if nobody asked for them.
const FIRST_WORK: u64 = 150_000_000;
const UNASKED_WORK: u64 = 600_000_000;
const ALGEBRA_HEADING: &str = "The translated system, over the complex numbers";

/// What is settled of each view. There is at least one.
#[derive(Default)]
pub struct Views {
    pub geometry: Option<Geometric<Figures>>,
    pub algebra: Option<Answer>,
    pub warnings: Vec<String>,
    /// Why the answer is partial.
    pub stop: Option<Stop>,
    pub(super) outlooks: Vec<(Format, Outlook)>,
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
    fn outlook(&self, question: &Question, view: Option<Outlook>, format: Format) -> Result<Outlook, InputError> {
        let [has_geometry, has_algebra] = question.formats().map(|formats| formats.contains(&format));
        let is_figures_alone = self.drawn().is_some_and(|drawn| match question {
            Question::Prove(request) if request.conditions.is_some() => false,
            Question::Discover if drawn.construction.theses.is_empty() => true,
            Question::Locus if drawn.construction.envelope.is_some() => true,
            _ => drawn.is_olympiad || drawn.places.is_some(),
        });
        let refuse = |needed| {
            Err(InputError::unplaced(
                "--view",
                format!("here the format `{}` shows the view `{needed}`", format.name()),
            ))
        };
        Ok(match (view, question, format) {
            (Some(Outlook::Algebra), ..) if !has_algebra => return refuse("geometry"),
            (Some(Outlook::Geometry), ..) if !has_geometry => return refuse("algebra"),
            (Some(view @ (Outlook::Algebra | Outlook::Geometry)), ..) => view,
            _ if !has_geometry || has_algebra && self.drawn().is_none() => Outlook::Algebra,
            (_, Question::Explore, _) => Outlook::Geometry,
            (None, ..) if is_figures_alone => Outlook::Geometry,
            (_, Question::Discover, Format::Svg) => Outlook::Algebra,
            (.., Format::Svg) => Outlook::Geometry,
            (Some(_), ..) | (.., Format::Json) => Outlook::Both,
            (_, Question::Prove(request), _) if request.conditions.is_some() => Outlook::Both,
            _ => Outlook::Geometry,
        })
    }

    fn figures(
        &self,
        question: &Question,
        approach: Approach,
        work: u64,
        options: &Options,
    ) -> Result<Attempt<Figures>, Error> {
        Ok(match question {
            Question::Prove(request) => self.try_proving(request, work, options)?.map(Figures::Verdict),
            Question::Discover => {
                self.try_discovering(approach.exhaustive, work, options)?.map(|own| Figures::Discovery(own.into()))
            }
            Question::Locus => self.try_tracing(work, options)?.map(Figures::Locus),
            _ => self.try_exploring(options)?.map(Figures::Facts),
        })
    }

    /// Beside a geometry view, which stands if this one cannot be had.
    fn add_algebra(&self, views: &mut Views, question: &Question, options: &Options) -> Result<(), Error> {
        match self.algebra_for(question, &[Format::Json], options) {
            Ok((answer, stop)) => (views.algebra, views.stop) = (Some(answer), stop),
            Err(Error::Stopped { reason, .. }) => views.stop = Some(reason),
            Err(Error::Input(error)) if self.system().is_err() || !matches!(question, Question::Prove(_)) => {
                views.warnings.push(format!("there is no algebra view: {}", error.message()));
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }

    pub(crate) fn views(
        &self,
        question: &Question,
        approach: Approach,
        formats: &[Format],
        options: &Options,
    ) -> Result<Views, Error> {
        if let Some((answer, stop)) = self.counted(question, &approach, formats, options)? {
            return Ok(Views { algebra: Some(answer), stop, ..Views::default() });
        }
        let approach = Approach { view: approach.view.or(approach.real.then_some(Outlook::Geometry)), ..approach };
        let outlook = |&format: &Format| Ok((format, self.outlook(question, approach.view, format)?));
        let mut views =
            Views { outlooks: formats.iter().map(outlook).collect::<Result<_, InputError>>()?, ..Views::default() };
        let [wants_figures, wants_algebra] =
            [Outlook::Algebra, Outlook::Geometry].map(|other| views.outlooks.iter().any(|(_, own)| *own != other));
        if wants_figures {
            let mut attempt =
                self.figures(question, approach, if wants_algebra { FIRST_WORK } else { u64::MAX }, options)?;
            if wants_algebra {
                self.add_algebra(&mut views, question, options)?;
            }
            if matches!(attempt, Attempt::Spent(_)) && views.stop.is_none_or(|reason| reason == Stop::DegreeOverflow) {
                let is_asked = approach != Approach::default() || views.algebra.is_none();
                attempt = self.figures(question, approach, if is_asked { u64::MAX } else { UNASKED_WORK }, options)?;
                if let (Attempt::Stopped(answer, Stop::Timeout), false) = (&mut attempt, is_asked) {
                    attempt = Attempt::Spent(answer.take());
                }
            }
            if matches!(attempt, Attempt::Spent(_)) {
                views
                    .warnings
                    .push("the real figures were not settled; `--view geometry` gives them all the time".to_owned());
            }
            let (figures, stop) = attempt.into_parts();
            views.geometry = figures.zip(self.drawn()).map(|(figures, drawn)| Geometric::new(drawn, figures));
            views.stop = views.stop.or(stop);
            let is_report = matches!(question, Question::Discover) && formats.contains(&Format::Html);
            if is_report && !wants_algebra && approach.view.is_none() && views.stop.is_none() {
                views.algebra = self.discover_if_quick(options).map(|found| Answer::Discovery(found.into()));
                views
                    .outlooks
                    .iter_mut()
                    .filter(|(own, _)| *own == Format::Html)
                    .for_each(|(_, own)| *own = Outlook::Both);
            }
        } else {
            let (answer, stop) = self.algebra_for(question, formats, options)?;
            (views.algebra, views.stop) = (Some(answer), stop);
        }
        views.warnings.extend(views.algebra.iter().flat_map(Answer::warnings).cloned());
        match (&views.geometry, &views.algebra, views.stop) {
            (None, None, Some(reason)) => Err(reason.into()),
            _ => Ok(views),
        }
    }

    pub(crate) fn present(
        &self,
        views: &Views,
        format: Format,
        how: &Presentation,
        options: &Options,
    ) -> Result<Vec<u8>, Error> {
        let shows =
            |view| views.outlooks.contains(&(format, view)) || views.outlooks.contains(&(format, Outlook::Both));
        let algebra = views.algebra.as_ref().filter(|_| shows(Outlook::Algebra) || views.geometry.is_none());
        let Some(result) = views.geometry.as_ref().filter(|_| shows(Outlook::Geometry)) else {
            let missing = || {
                InputError::unplaced(
                    "--format",
                    format!("`{}` needs the algebra view, and there is none", format.name()),
                )
            };
            return self.present_algebra(algebra.ok_or_else(missing)?, format, how, options);
        };
        let written = |answer, format| {
            Ok::<_, Error>(String::from_utf8_lossy(&self.present_algebra(answer, format, how, options)?).into_owned())
        };
        let untitled = |answer| {
            let (text, title) =
                (written(answer, Format::Text)?, result.title.as_deref().map(render::one_line).unwrap_or_default());
            Ok::<_, Error>(text.strip_prefix(&title).unwrap_or(&text).trim_start().to_owned())
        };
        let text = match (format, algebra) {
            (Format::Json, Some(algebra)) => {
                render::json_with(&written(algebra, format)?, "geometry", &result.geometry)
            }
            (Format::Json, None) => render::json(result),
            (Format::Svg, _) => {
                let pictures: Vec<String> =
                    result.geometry.pictures().into_iter().map(|picture| picture.text).collect();
                svg::sheet(&pictures, &result.geometry.account().lead)
            }
            (Format::Html, _) => {
                let own = Account::of(result).html(&result.geometry.pictures(), &self.construction()?.written());
                let other = match algebra.map(|answer| (answer, answer.segments())) {
                    Some((answer, Some(segments))) => self.report(answer, segments, how, options)?,
                    Some((answer, None)) => html::preformatted(&untitled(answer)?),
                    None => String::new(),
                };
                let body = own + &html::titled("h1", ALGEBRA_HEADING, other);
                html::document(result.title.as_ref(), result.source.as_ref(), &body)
            }
            (_, Some(algebra)) => {
                format!("{}\n{ALGEBRA_HEADING}:\n\n{}", render::figures::text(result), untitled(algebra)?)
            }
            (_, None) => render::figures::text(result),
        };
        Ok(text.into_bytes())
    }

    /// The pictures of a construction or of real solutions, or else the plane of the regions or of the segments, as one SVG.
    pub(crate) fn plot(
        &self,
        by_segment: bool,
        approach: Approach,
        how: &Presentation,
        options: &Options,
    ) -> Result<String, Error> {
        let (is_real, has_thesis) = (self.is_real(&approach), self.require_thesis().is_ok());
        if !by_segment && self.drawn().is_none() && (is_real || !has_thesis) {
            let is_plane = self
                .sliced(how.at.as_deref())
                .is_ok_and(|(case, point)| case.statement.space.parameters.vars.len() == point.len() + 2);
            let work = if is_plane && !is_real { super::real_pictures::UNASKED_WORK } else { u64::MAX };
            if let Some(pictures) = self.real_pictures(has_thesis, work, how, options)? {
                return Ok(svg::sheet(&pictures, "The real solutions"));
            }
        }
        let segments = Question::Segments(Kind::Minimal);
        let question = match self.drawn().map(|drawn| &drawn.construction).filter(|_| !by_segment) {
            None if by_segment || self.require_thesis().is_err() => return self.plane(&segments, how, options),
            None => return self.plane(&Question::Discover, how, options),
            Some(own) if own.tracer.is_some() || own.envelope.is_some() => Question::Locus,
            Some(own) if own.theses.is_empty() && own.find.is_empty() => Question::Explore,
            Some(_) => Question::Discover,
        };
        let planar = if self.require_thesis().is_ok() { &Question::Discover } else { &segments };
        let plane = (how.at.is_some() || how.window.is_some()).then(|| self.plane(planar, how, options)).transpose()?;
        let (figures, stop) = self.figures(&question, Approach::default(), u64::MAX, options)?.into_parts();
        stop.map_or(Ok(()), Err)?;
        let pictures = figures.iter().flat_map(Told::pictures).map(|picture| picture.text);
        let pictures: Vec<String> = plane.into_iter().chain(pictures).collect();
        Ok(svg::sheet(&pictures, &figures.map(|own| own.account().lead).unwrap_or_default()))
    }
}
