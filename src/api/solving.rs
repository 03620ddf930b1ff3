//! The questions about distinct and real solutions.

use serde::{Deserialize, Serialize};

use super::answer::Answer;
use super::question::{Approach, Format, Presentation, Question};
use super::{Case, Error};
use crate::control::{self, Options, Stop};
use crate::input::{self, InputError, Source, parse_point};
use crate::poly::Names;
use crate::real::Values;
use crate::render::formula::Medium;
use crate::render::{self, solutions};
use crate::report::{Count, RealDiscovery, Solutions, Subject};
use crate::solve::System;

pub(crate) const MAX_DIGITS: usize = 100_000;
/// Work on the regions when only a verdict is asked for: some tenths of a second.
const BESIDE_VERDICT: u64 = 20_000_000;

/// What [`Case::solve`] should count and list.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SolveOptions {
    real: bool,
    count: Option<Count>,
    at: Option<String>,
    digits: Option<usize>,
}

impl SolveOptions {
    /// All counts of complex solutions, or of real ones if the case has an inequality, a root or an absolute value.
    pub fn new() -> Self {
        Self::default()
    }

    /// Counts real solutions, for real parameters.
    pub fn real(self, real: bool) -> Self {
        Self { real, ..self }
    }

    /// Finds only where there are so many, which can be much faster.
    pub fn count(self, count: Count) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Gives values to some or all parameters, as in `"a=1, b=2/3"`.
    pub fn at(self, values: &str) -> Self {
        Self { at: Some(values.to_owned()), ..self }
    }

    /// Rounds decimals to so many significant digits, from 1 to 100000. The default is 10.
    pub fn digits(self, digits: usize) -> Self {
        Self { digits: Some(digits.clamp(1, MAX_DIGITS)), ..self }
    }
}

impl Case {
    /// Counts the distinct solutions of hypotheses and thesis together, for every value of the parameters.
    /// If the run stops while counting, the result is `partial`.
    ///
    /// ```
    /// use orthic::{Case, Count, Options, SolveOptions};
    ///
    /// let case = Case::parse("parameters = 'a'\nvariables = 'x'\nequations = ['x^2 = a']")?;
    /// let result = case.solve(&SolveOptions::new().real(true), &Options::new())?;
    /// assert_eq!((result.cases[0].count, &result.cases[0].when[0][0][..]), (Count::Finite(2), "a > 0"));
    /// # Ok::<(), orthic::Error>(())
    /// ```
    pub fn solve(&self, request: &SolveOptions, options: &Options) -> Result<Solutions, Error> {
        Ok(self.solved(request, options)?.0)
    }

    /// Finds where the thesis follows from the hypotheses over the real numbers. If the run stops, the
    /// result is `partial`.
    ///
    /// ```
    /// use orthic::{Case, Options, Truth};
    ///
    /// let case = Case::parse("parameters = 'a'\nvariables = 'x'\nhypotheses = ['x > a']\nthesis = ['x^2 > 1']")?;
    /// let result = case.discover_real(&Options::new())?.real;
    /// assert_eq!((result.verdict, &result.holds[0][0][..]), (Truth::Depends, "a - 1 >= 0"));
    /// # Ok::<(), orthic::Error>(())
    /// ```
    pub fn discover_real(&self, options: &Options) -> Result<RealDiscovery, Error> {
        Ok(self.sorted(None, u64::MAX, options)?.0)
    }

    /// The polynomial case, and the values of `--at`.
    pub(super) fn sliced(&self, at: Option<&str>) -> Result<(&input::Case, Values), InputError> {
        let message = "this is a construction; `prove` and `discover` answer for its real figures, and `translate` gives its system";
        let case = self.polynomial().ok_or_else(|| InputError::unplaced(&self.name, message))?;
        let (space, text) = (&case.statement.space, at.unwrap_or_default());
        let point = parse_point(text, &Names::new(space.names.list(&space.parameters.vars)), false);
        Ok((case, point.map_err(|fault| Source::new("--at", text).locate(fault))?))
    }

    fn solved(&self, request: &SolveOptions, options: &Options) -> Result<(Solutions, Option<Stop>), Error> {
        let (case, point) = self.sliced(request.at.as_deref())?;
        Ok(control::run(options, || {
            let system = case.solvable().specialized(&point).joined();
            let system = System { is_real: system.is_real || request.real, ..system };
            Solutions::new(case, system, &point, request.count, request.digits.unwrap_or(10))
        })?)
    }

    fn sorted(&self, at: Option<&str>, work: u64, options: &Options) -> Result<(RealDiscovery, Option<Stop>), Error> {
        let (case, point) = self.sliced(at)?;
        self.require_thesis()?;
        let system = || System { is_real: true, ..case.solvable().specialized(&point) };
        Ok(control::run(options, || RealDiscovery::new(case, system(), &point, work))?)
    }

    /// Whether a question about this case is about its real solutions.
    pub(crate) fn is_real(&self, approach: &Approach) -> bool {
        self.polynomial().is_some() && (approach.real || self.system().is_err())
    }

    /// The answer, if the question is about distinct or real solutions.
    pub(super) fn counted(
        &self,
        question: &Question,
        approach: &Approach,
        formats: &[Format],
        options: &Options,
    ) -> Result<Option<(Answer, Option<Stop>)>, Error> {
        let work = match question {
            Question::Solve(request) => {
                let request = SolveOptions { real: approach.real, ..request.clone() };
                return self.solved(&request, options).map(|(own, stop)| Some((Answer::Solutions(own.into()), stop)));
            }
            _ if !self.is_real(approach) => return Ok(None),
            Question::Prove(request) if request.certificate || request.conditions.is_some() => {
                return Err(InputError::unplaced(
                    &self.name,
                    "--certificate and --conditions are for proofs over the complex numbers",
                )
                .into());
            }
            Question::Prove(_) if !formats.contains(&Format::Json) => BESIDE_VERDICT,
            Question::Prove(_) | Question::Discover => u64::MAX,
            _ => return Ok(None),
        };
        if let Some(format) = formats.iter().find(|format| !Question::SOLVING.contains(format)) {
            let message = format!(
                "an answer over the real numbers has no format `{}`; use text, json, latex, html or svg",
                format.name()
            );
            return Err(InputError::unplaced("--format", message).into());
        }
        self.sorted(None, work, options).map(|(own, stop)| Some((Answer::Real(own.into()), stop)))
    }

    /// `set` writes the answer in a medium.
    pub(super) fn present_counts(
        &self,
        (subject, has_regions): (&Subject, bool),
        set: impl Fn(Medium) -> String,
        format: Format,
        how: &Presentation,
        options: &Options,
    ) -> Result<String, Error> {
        let values: Vec<String> = subject.at.iter().map(|(name, value)| format!("{name}={value}")).collect();
        let how = Presentation { at: how.at.clone().or((!values.is_empty()).then(|| values.join(","))), ..how.clone() };
        Ok(match format {
            Format::Latex => set(Medium::Latex),
            Format::Svg => render::svg::sheet(
                &self.real_pictures(has_regions, u64::MAX, &how, options)?.unwrap_or_default(),
                "The real solutions",
            ),
            Format::Html => {
                let is_drawn = subject.field == crate::Field::Real && !subject.partial;
                let pictures = is_drawn
                    .then(|| self.real_pictures(has_regions, super::real_pictures::UNASKED_WORK, &how, options).ok());
                solutions::page(subject, &set(Medium::Html), &pictures.flatten().flatten().unwrap_or_default())
            }
            _ => set(Medium::Text),
        })
    }
}
