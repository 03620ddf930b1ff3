//! An answer in any format.

use super::answer::{Answer, membership};
use super::error::Error;
use super::pictures::Presenter;
use super::question::{Approach, Format, Presentation, Question, View};
use super::real_pictures::UNASKED_WORK;
use super::views::Views;
use crate::control::Stop;
use crate::geometry::figures::Effort;
use crate::input::InputError;
use crate::render::figures::{Account, Told};
use crate::render::formula::Medium;
use crate::render::svg::{self, Picture};
use crate::render::{self, html, solutions, tikz};
use crate::report::{Field, Kind, Segments, Subject, Translation};

const ALGEBRA_HEADING: &str = "The translated system, over the complex numbers";
const ALGEBRA_DIFFERENCE: &str = "This is another question than the one about real figures. Equations know no order and no sign: \
    they say nothing about an inequality, and they also count points with complex coordinates, degenerate figures, and the other value of each root, such as an \
    excentre in place of the incentre. So a theorem that is true of real figures can fail here.";
const REAL_HEADING: &str = "The real solutions";

fn refusal(flag: &str, message: impl Into<String>) -> Error {
    InputError::unplaced(flag, message.into()).into()
}

/// The pictures of an answer about real figures, in SVG after a `plane`, or in TikZ.
fn drawn(plane: Option<String>, answer: &impl Told, format: Format) -> String {
    let (pictures, lead) = (answer.pictures(), answer.account().lead);
    match format {
        Format::Tikz => tikz::figures(&pictures, &lead),
        _ => svg::sheet(&Vec::from_iter(plane.into_iter().chain(pictures.iter().map(Picture::svg))), &lead),
    }
}

impl Presenter<'_> {
    pub fn present(&self, views: &Views, format: Format) -> Result<Vec<u8>, Error> {
        // OpenMath has no way to say that an answer is partial.
        views.stop.filter(|_| format == Format::Openmath).map_or(Ok(()), Err)?;
        let shows = |view| views.shown.contains(&(format, view)) || views.shown.contains(&(format, View::Both));
        let algebra = views.algebra.as_ref().filter(|_| shows(View::Algebra) || views.geometry.is_none());
        let Some(result) = views.geometry.as_ref().filter(|_| shows(View::Geometry)) else {
            let missing =
                || refusal("--format", format!("`{}` needs the algebra view, and there is none", format.name()));
            return self.present_algebra(algebra.ok_or_else(missing)?, format);
        };
        let written = |answer, format| {
            Ok::<_, Error>(String::from_utf8_lossy(&self.present_algebra(answer, format)?).into_owned())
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
            (Format::Svg | Format::Tikz, _) => drawn(None, &result.geometry, format),
            (Format::Html, _) => {
                let own = Account::of(result).html(&result.geometry.pictures(), &self.case.construction()?.written());
                let other = match algebra.map(|answer| (answer, answer.segments())) {
                    Some((answer, Some(segments))) => self.report(answer, segments)?,
                    Some((answer, None)) => html::preformatted(&untitled(answer)?),
                    None => String::new(),
                };
                let body = own + &html::aside(ALGEBRA_HEADING, ALGEBRA_DIFFERENCE, other);
                html::document(result.title.as_ref(), result.source.as_ref(), &body)
            }
            (_, Some(algebra)) => {
                format!("{}\n{ALGEBRA_HEADING}:\n\n{}", render::figures::text(result), untitled(algebra)?)
            }
            (_, None) => render::figures::text(result),
        };
        Ok(text.into_bytes())
    }

    /// The pictures of a construction or of real solutions, or else the plane of regions or segments, as one SVG.
    pub fn plot(&self, by_segment: bool, approach: Approach, format: Format) -> Result<String, Error> {
        let has_plane = by_segment || self.case.drawn().is_none() || self.how.at.is_some() || self.how.window.is_some();
        if format == Format::Tikz && has_plane {
            return Err(refusal(
                "--format",
                "the plane of the parameters is drawn in svg only; `segments` draws its tree in tikz",
            ));
        }
        let (is_real, has_thesis) = (self.case.is_real(&approach), self.case.require_thesis().is_ok());
        if !by_segment && self.case.drawn().is_none() && (is_real || !has_thesis) {
            let is_plane = self
                .case
                .sliced(self.how.at.as_deref())
                .is_ok_and(|(case, point)| case.statement.space.parameters.vars.len() == point.len() + 2);
            let work = if is_plane && !is_real { UNASKED_WORK } else { u64::MAX };
            if let Some(pictures) = self.real_pictures(has_thesis, work)? {
                return Ok(svg::sheet(&pictures, REAL_HEADING));
            }
        }
        let segments = Question::Segments(Kind::Minimal);
        let question = match self.case.drawn().map(|drawn| &drawn.construction).filter(|_| !by_segment) {
            None if by_segment || !has_thesis => return self.plane(&segments),
            None => return self.plane(&Question::Discover),
            Some(own) if own.tracer.is_some() || own.envelope.is_some() => Question::Locus,
            Some(own) if own.theses.is_empty() && !own.asks_for_numbers() => Question::Explore,
            Some(_) => Question::Discover,
        };
        let planar = if has_thesis { &Question::Discover } else { &segments };
        let plane = (self.how.at.is_some() || self.how.window.is_some()).then(|| self.plane(planar)).transpose()?;
        let attempt = self.case.figures(&question, Approach::default(), Effort::UNLIMITED, self.options)?;
        let figures = attempt.stop.map_or(attempt.answer.ok_or(Stop::Timeout), Err)?;
        Ok(drawn(plane, &figures, format))
    }

    pub fn present_algebra(&self, answer: &Answer, format: Format) -> Result<Vec<u8>, Error> {
        let text = match (answer, format) {
            (Answer::Plain(own), Format::Json) => own.json(),
            (Answer::Plain(own), _) => own.text(),
            (Answer::Solutions(own), Format::Json) => own.to_json(),
            (Answer::Solutions(own), _) => {
                self.present_counts((&own.subject, false), |medium| solutions::solutions(own, medium), format)?
            }
            (Answer::Real(own), Format::Json) => own.to_json(),
            (Answer::Real(own), _) => {
                self.present_counts((&own.subject, true), |medium| solutions::real_discovery(own, medium), format)?
            }
            (Answer::Locus(locus), Format::Json) => locus.to_json(),
            (Answer::Locus(locus), Format::Svg) => self.locus_picture(locus)?,
            (Answer::Locus(locus), _) => locus.to_string(),
            (Answer::Proof(proof), Format::Json) => proof.to_json(),
            (Answer::Proof(proof), Format::Latex) => self.latex_caution() + &render::latex::proof(proof),
            (Answer::Proof(proof), Format::Openmath) => match membership(self.case.system()?, proof) {
                Some((holds, certificates)) => render::openmath::answer(holds, certificates),
                None => return Err(refusal("--format", "membership is not decided; add `--conditions simplest`")),
            },
            (Answer::Proof(proof), _) => proof.to_string(),
            (Answer::Discovery(found), Format::Json) => found.to_json(),
            (Answer::Discovery(found), Format::Text) => found.to_string(),
            (Answer::Discovery(found), _) => {
                return self.present_segments(answer, &found.segments, format);
            }
            (Answer::Segments(segments), _) => return self.present_segments(answer, segments, format),
        };
        Ok(text.into_bytes())
    }

    /// LaTeX has only the algebra view, so its reader may not have chosen that.
    fn latex_caution(&self) -> String {
        let caution = |_| format!("\\par\\noindent\\emph{{{ALGEBRA_HEADING}.}} {ALGEBRA_DIFFERENCE}\n\n");
        self.case.drawn().map(caution).unwrap_or_default()
    }

    /// The body of a page about segments.
    fn report(&self, answer: &Answer, segments: &Segments) -> Result<String, Error> {
        let pictures = if segments.partial { Default::default() } else { self.pictures(answer)? };
        let case = Translation::new(self.case.system()?);
        Ok(html::report(&case, segments, answer.discovery(), &pictures, &self.how.view))
    }

    fn present_segments(&self, answer: &Answer, segments: &Segments, format: Format) -> Result<Vec<u8>, Error> {
        let count = segments.segments.len();
        if !segments.partial && self.how.view.segment.is_some_and(|number| number > count) {
            return Err(refusal("--segment", format!("the segments are numbered from 1 to {count}")));
        }
        let text = match format {
            Format::Json => segments.to_json(),
            Format::Dot => render::dot::tree(segments, &self.how.view),
            Format::Svg if !self.how.graphviz => svg::tree(segments, &self.how.view),
            Format::Svg | Format::Png | Format::Pdf => {
                let advice = "install Graphviz, or use plain --format svg";
                let refuse = |error| refusal("--format", format!("Graphviz's `dot` did not run ({error}); {advice}"));
                return render::dot::run_graphviz(segments, &self.how.view, &format.name()).map_err(refuse);
            }
            Format::Html => {
                let heading = &segments.heading;
                html::document(heading.title.as_ref(), heading.source.as_ref(), &self.report(answer, segments)?)
            }
            Format::Tikz => tikz::tree(segments, &self.how.view),
            Format::Latex => self.latex_caution() + &render::latex::segments(segments, answer.discovery()),
            Format::Singular => {
                render::singular::script(&Translation::new(self.case.system()?), segments, answer.discovery())
            }
            Format::Text | Format::Openmath => segments.to_string(),
        };
        Ok(text.into_bytes())
    }

    /// `set` writes the answer in a medium.
    fn present_counts(
        &self,
        (subject, has_regions): (&Subject, bool),
        set: impl Fn(Medium) -> String,
        format: Format,
    ) -> Result<String, Error> {
        let values: Vec<String> = subject.at.iter().map(|(name, value)| format!("{name}={value}")).collect();
        let at = self.how.at.clone().or((!values.is_empty()).then(|| values.join(",")));
        let own = Presenter { how: &Presentation { at, ..self.how.clone() }, ..*self };
        Ok(match format {
            Format::Latex => set(Medium::Latex),
            Format::Svg => svg::sheet(&own.real_pictures(has_regions, u64::MAX)?.unwrap_or_default(), REAL_HEADING),
            Format::Html => {
                let is_drawn = subject.field == Field::Real && !subject.partial;
                let pictures = is_drawn.then(|| own.real_pictures(has_regions, UNASKED_WORK).ok());
                solutions::page(subject, &set(Medium::Html), &pictures.flatten().flatten().unwrap_or_default())
            }
            _ => set(Medium::Text),
        })
    }
}
