//! The questions about distinct and real solutions.

use super::answer::Answer;
use super::case::Case;
use super::error::Error;
use super::options::SolveOptions;
use super::question::{Approach, Question};
use super::wanted::Want;
use crate::algebra::poly::Names;
use crate::algebra::real::Values;
use crate::control::{self, Options, Stop};
use crate::geometry::figures::Truth;
use crate::input::{self, Fault, InputError, Source, parse_point};
use crate::report::{RealDiscovery, Solutions};
use crate::systems::solve::{Decomposition, Goal, Label, System};

/// Work on the regions when only a verdict is asked for: some tenths of a second.
const BESIDE_VERDICT: u64 = 20_000_000;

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
        let (found, stop) = control::run(options, || RealDiscovery::new(case, system(), &point, work))?;
        if found.real.verdict == Truth::Contradictory && point.is_empty() {
            self.require_meaning(true, options)?;
        }
        Ok((found, stop))
    }

    /// For a system without solutions: refuses it if the hypotheses have some, and the thesis a meaning at none.
    pub(super) fn require_meaning(&self, is_real: bool, options: &Options) -> Result<(), Error> {
        let Some((alone, at)) = self.polynomial().and_then(|case| case.written.as_ref()?.without_thesis.as_ref())
        else {
            return Ok(());
        };
        let is_solvable = || {
            let cells = Decomposition::new(System { is_real, ..alone.solvable() }, Goal::Only(Label::Finite(0)));
            cells.rows().iter().any(|row| row.label != Label::Finite(0))
        };
        let message = "the hypotheses have solutions, but the thesis has a meaning at none of them: there a divisor is \
                       zero, or a radicand negative";
        match control::run(options, is_solvable)? {
            true => Err(self.locate(Fault { at: *at, message: message.to_owned() }).into()),
            false => Ok(()),
        }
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
        regions: Want,
        options: &Options,
    ) -> Result<Option<(Answer, Option<Stop>)>, Error> {
        Ok(match question {
            Question::Solve(request) => {
                let (own, stop) = self.solved(&SolveOptions { real: approach.real, ..request.clone() }, options)?;
                Some((Answer::Solutions(own.into()), stop))
            }
            Question::Prove(_) | Question::Discover if self.is_real(approach) => {
                let work = if regions == Want::IfQuick { BESIDE_VERDICT } else { u64::MAX };
                let (own, stop) = self.sorted(None, work, options)?;
                Some((Answer::Real(own.into()), stop))
            }
            _ => None,
        })
    }
}
