//! Proving for real figures, alone or beside the translated system.

use serde::{Deserialize, Serialize};

use super::answer::Format;
use super::{Case, Error, ProveOptions};
use crate::control::{self, Options, Stop, with_budget};
use crate::geometry::figures::{Finding, Trouble, Truth};
use crate::input::{Drawn, InputError, misused};
use crate::plane::Drawing;
use crate::render;
use crate::report::{Geometry, GeometryProof, Proof};

/// The work on real figures before the algebra gets its turn, and after it if nobody asked for them.
const FIRST_WORK: u64 = 30_000_000;
const UNASKED_WORK: u64 = 600_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Outlook {
    /// The proper real figures of a construction
    Geometry,
    /// The complex solutions of its polynomial system
    Algebra,
    /// Both
    Both,
}

/// What is settled of each view.
pub struct Views {
    pub geometry: GeometryProof,
    pub algebra: Option<Proof>,
    pub warnings: Vec<String>,
    request: ProveOptions,
}

#[derive(Serialize)]
struct Both<'a> {
    #[serde(flatten)]
    algebra: &'a Proof,
    geometry: &'a Geometry,
}

impl Case {
    /// Decides whether the thesis of a construction holds in its proper real figures. A run that
    /// is stopped gives the verdict [`Truth::Undecided`], with any figures that it has found.
    ///
    /// ```
    /// use orthic::{Case, Options, ProveOptions, Truth};
    ///
    /// let case = Case::parse("construction = 'A, B, C = triangle(); D = on(BC)'\nthesis = ['BD + DC = BC']")?;
    /// let answer = case.prove_geometry(&ProveOptions::new(), &Options::new())?.geometry;
    /// assert_eq!(answer.verdict, Truth::Depends);
    /// assert_eq!(answer.parts[0].words, "D is between B and C");
    /// # Ok::<(), orthic::Error>(())
    /// ```
    pub fn prove_geometry(&self, request: &ProveOptions, options: &Options) -> Result<GeometryProof, Error> {
        Ok(self.figures(request, u64::MAX, options)?.0)
    }

    pub(super) fn construction(&self) -> Result<&Drawn, InputError> {
        let message = "only a construction has real figures, and this case is polynomial; use the view `algebra`";
        self.drawn().ok_or_else(|| InputError::unplaced(&self.name, message))
    }

    fn figures(
        &self,
        request: &ProveOptions,
        work: u64,
        options: &Options,
    ) -> Result<(GeometryProof, Option<Stop>), Error> {
        let drawn = self.construction()?;
        self.require_thesis()?;
        let options = if request.certificate { options.clone().exact(true) } else { options.clone() };
        control::run(&options, || {
            let found = control::catch_stop(|| {
                with_budget(work, || Finding::new(&drawn.construction, &drawn.recording.model, request.certificate))
            });
            let found = match found {
                Ok(Some(Ok(found))) => found,
                Ok(Some(Err(Trouble::Misuse(misuse)))) => return Err(self.locate(misused(misuse)).into()),
                Ok(Some(Err(Trouble::Disagreement))) => {
                    return Err(Error::Internal("a real figure contradicts the algebra".to_owned()));
                }
                Ok(None) | Err(_) => Finding::bare(Truth::Undecided, &drawn.construction, found.err()),
            };
            Ok((GeometryProof::new(drawn, &found), found.stop))
        })?
    }

    pub(super) fn outlook(&self, request: &ProveOptions, format: Format) -> Result<Outlook, InputError> {
        let is_picture = matches!(format, Format::Svg | Format::Html);
        let outlook = match (request.view, self.drawn(), format) {
            (Some(Outlook::Both) | None, None, _) if !is_picture => Outlook::Algebra,
            (Some(view), ..) => view,
            (None, _, Format::Latex | Format::Openmath) => Outlook::Algebra,
            (None, Some(drawn), _) if request.conditions.is_some() || format == Format::Json && !drawn.is_olympiad => {
                Outlook::Both
            }
            (None, ..) => Outlook::Geometry,
        };
        let needed = match (outlook, format) {
            (Outlook::Algebra, _) if is_picture => "geometry",
            (Outlook::Geometry | Outlook::Both, Format::Latex | Format::Openmath) => "algebra",
            _ => return Ok(outlook),
        };
        Err(InputError::unplaced("--view", format!("the format `{}` shows the view `{needed}`", format.name())))
    }

    /// Gives also why the answer is partial, if it is.
    pub(super) fn views(
        &self,
        request: &ProveOptions,
        with_algebra: bool,
        options: &Options,
    ) -> Result<(Views, Option<Stop>), Error> {
        let (mut geometry, mut stop) =
            self.figures(request, if with_algebra { FIRST_WORK } else { u64::MAX }, options)?;
        let (mut algebra, mut warnings) = (None, Vec::new());
        if with_algebra {
            (algebra, stop) = match self.system().map(|_| self.prove(request, options)) {
                Ok(Ok(proof)) => (Some(proof), None),
                Ok(Err(Error::Stopped { reason, proof, .. })) => (proof.map(|proof| *proof), Some(reason)),
                Ok(Err(error)) => return Err(error),
                Err(error) => {
                    warnings.push(format!("there is no algebra view: {}", error.message()));
                    (None, None)
                }
            };
            warnings.extend(algebra.iter().flat_map(|proof| proof.warnings.clone()));
            if geometry.geometry.verdict == Truth::Undecided && stop.is_none_or(|reason| reason == Stop::DegreeOverflow)
            {
                let is_asked = request.view.is_some() || algebra.is_none();
                let (again, reason) = self.figures(request, if is_asked { u64::MAX } else { UNASKED_WORK }, options)?;
                (geometry, stop) = (again, stop.or(reason.filter(|_| is_asked)));
            }
            if geometry.geometry.verdict == Truth::Undecided && request.view.is_none() {
                geometry.geometry.notes.push("`--view geometry` gives real figures all the time.".to_owned());
            }
        }
        Ok((Views { geometry, algebra, warnings, request: request.clone() }, stop))
    }

    pub(super) fn present_views(&self, views: &Views, format: Format) -> Result<String, InputError> {
        let algebra =
            views.algebra.as_ref().filter(|_| matches!(self.outlook(&views.request, format), Ok(Outlook::Both)));
        let (result, steps) = (&views.geometry, self.construction()?.written());
        let drawings = || result.geometry.parts.iter().map(Drawing::of_part).collect::<Vec<_>>();
        let untitled = algebra.cloned().map(|mut proof| {
            proof.heading.title = None;
            proof.to_string()
        });
        Ok(match (format, algebra, untitled) {
            (Format::Json, Some(algebra), _) => render::json(&Both { algebra, geometry: &result.geometry }),
            (Format::Json, None, _) => result.to_json(),
            (Format::Svg, ..) => render::figures::picture(result, &drawings()),
            (Format::Html, _, text) => render::figures::html(result, &steps, &drawings(), text.as_deref()),
            (.., Some(text)) => format!("{result}\nThe translated system, over the complex numbers:\n\n{text}"),
            _ => result.to_string(),
        })
    }
}
