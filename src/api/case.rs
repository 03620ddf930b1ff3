//! A case, and the questions that can be asked of it.

use std::sync::{Arc, OnceLock};

use super::error::Error;
use crate::algebra::ideal::Decomposer;
use crate::algebra::poly::Names;
use crate::control::{self, Options, catch_stop, unstoppable};
use crate::input::{self, Drawn, Fault, InputError, Problem, Source};
use crate::render;
use crate::report::{Discovery, Kind, Locus, Segments, Translation};
use crate::systems::discovery;
use crate::systems::segments::{Partial, Partition, Pieces, Start, plain_system};

/// Some tenths of a second.
const QUICK_WORK: u64 = 15_000_000;

/// A polynomial system with parameters, or a statement with hypotheses and a thesis.
#[derive(Clone, Debug)]
pub struct Case {
    pub(crate) name: String,
    problem: Problem,
    /// A construction is translated when its system is first needed.
    translation: OnceLock<input::Case>,
    /// For faults that show only later.
    source: Option<Arc<Source>>,
}

impl Case {
    pub(crate) fn new(name: &str, problem: Problem, source: Option<&Arc<Source>>) -> Case {
        Case { name: name.to_owned(), problem, translation: OnceLock::new(), source: source.cloned() }
    }

    pub(crate) fn drawn(&self) -> Option<&Drawn> {
        if let Problem::Drawn(drawn) = &self.problem { Some(drawn) } else { None }
    }

    pub(super) fn polynomial(&self) -> Option<&input::Case> {
        if let Problem::System(case) = &self.problem { Some(case) } else { None }
    }

    pub(crate) fn title(&self) -> Option<&String> {
        match &self.problem {
            Problem::System(case) => case.title.as_ref(),
            Problem::Drawn(drawn) => drawn.title.as_ref(),
        }
    }

    /// Where the file means something that its author might not expect, such as parameters that it does not list.
    pub fn notes(&self) -> &[String] {
        match &self.problem {
            Problem::System(case) => &case.notes,
            Problem::Drawn(drawn) => &drawn.notes,
        }
    }

    pub(crate) fn locate(&self, fault: Fault) -> InputError {
        match &self.source {
            Some(source) => source.locate(fault),
            None => InputError::unplaced(&self.name, fault.message),
        }
    }

    /// The system over the complex numbers.
    pub(crate) fn system(&self) -> Result<&input::Case, InputError> {
        match (&self.problem, self.translation.get()) {
            (Problem::System(case), _) => match case.written.as_ref().and_then(|own| own.needs_reals.clone()) {
                Some(fault) => Err(self.locate(fault)),
                None => Ok(case),
            },
            (_, Some(case)) => Ok(case),
            (Problem::Drawn(drawn), None) => {
                let case = unstoppable(|| drawn.translated()).map_err(|fault| self.locate(fault))?;
                Ok(self.translation.get_or_init(|| case))
            }
        }
    }

    /// Splits parameter space for the hypotheses and thesis together.
    ///
    /// ```
    /// use orthic::{Case, Kind, Options};
    ///
    /// let case = Case::parse("parameters = 'a, b'\nvariables = 'x'\nequations = ['a*x = b']")?;
    /// let result = case.segments(Kind::Minimal, &Options::new())?;
    /// assert_eq!(result.segments.len(), 3);
    /// assert_eq!(result.segments[0].basis, [["a*x - b"]]);
    /// # Ok::<(), orthic::Error>(())
    /// ```
    pub fn segments(&self, kind: Kind, options: &Options) -> Result<Segments, Error> {
        let case = self.system()?;
        let canonical = |partition| {
            let system = case.posed().system();
            let segments = Pieces::new(Start::graded(&system, partition), &Decomposer::default())?.segments()?;
            catch_stop(|| Segments::canonical(case, &system, kind, &segments))
                .map_err(|reason| Partial { settled: segments, ..Partial::empty(reason) }.into())
        };
        self.run_with_partial(kind, options, || match kind {
            Kind::Minimal => canonical(Partition::Minimal),
            Kind::Cover => canonical(Partition::Cover),
            Kind::Any => plain_system(&case.posed().system()).map(|branches| Segments::plain(case, &branches)),
        })
    }

    /// Finds where the thesis follows from the hypotheses.
    ///
    /// ```
    /// use orthic::{Case, Options, Verdict};
    ///
    /// let case = Case::parse("parameters = 'a'\nvariables = 'x'\nhypotheses = ['x = 2*a']\nthesis = ['x = a + 1']")?;
    /// let result = case.discover(&Options::new())?;
    /// assert_eq!(result.verdict, Verdict::GenerallyFalse);
    /// assert_eq!(result.regions.holds[0].ideal, ["a - 1"]);
    /// # Ok::<(), orthic::Error>(())
    /// ```
    pub fn discover(&self, options: &Options) -> Result<Discovery, Error> {
        self.require_thesis()?;
        let case = self.system()?;
        let found = self.run_with_partial(Kind::Minimal, options, || {
            let found = discovery::discover(&case.posed())?;
            catch_stop(|| Discovery::new(case, &found))
                .map_err(|reason| Partial { settled: found.segments, ..Partial::empty(reason) }.into())
        })?;
        if found.verdict == discovery::Verdict::Contradictory {
            self.require_meaning(false, options)?;
        }
        Ok(found)
    }

    /// For a report that nobody should wait for.
    pub(super) fn discover_if_quick(&self, options: &Options) -> Option<Discovery> {
        self.require_thesis().ok()?;
        let case = self.system().ok()?;
        let job = || Some(Discovery::new(case, &discovery::discover(&case.posed()).ok()?));
        control::run(options, || control::if_affordable(QUICK_WORK, job)).ok()??
    }

    /// The locus of the case's tracer. In a polynomial case that is by default all the parameters.
    pub fn locus(&self, options: &Options) -> Result<Locus, Error> {
        let case = self.system()?;
        self.require_tracer()?;
        if case.figure.is_some() && case.locus.is_none() {
            let message = "the envelope of a construction has the view `geometry` only";
            return Err(InputError::unplaced(&self.name, message).into());
        }
        Ok(control::run(options, || {
            let mut problem =
                case.locus.clone().unwrap_or_else(|| input::locus_problem(case.statement.clone(), None, None));
            if case.figure.is_none() {
                problem.statement = case.posed();
            }
            Locus::new(case, &problem)
        })?)
    }

    /// The case as a case file with polynomials only. For a case with inequalities, or a construction
    /// that is too large, the file has only a comment that says why.
    pub fn translate(&self) -> String {
        self.translation().unwrap_or_else(|error| format!("# {}\n", render::one_line(error.message())))
    }

    pub(crate) fn translation(&self) -> Result<String, InputError> {
        Ok(render::case_file::case_file(&Translation::for_file(self.system()?)))
    }

    pub(crate) fn parameter_names(&self) -> Result<Names, InputError> {
        let space = &self.system()?.statement.space;
        Ok(Names::new(space.names.list(&space.parameters.vars)))
    }

    pub(super) fn require_tracer(&self) -> Result<(), InputError> {
        let message = "there is no tracer; name the point to follow, as in tracer = \"P\", or a moving line or circle, \
                       as in envelope = \"l\"";
        match self.drawn().map(|drawn| &drawn.construction) {
            Some(own) if own.tracer.is_none() && own.envelope.is_none() => {
                let is_drawing = self.drawn().is_some_and(|drawn| drawn.places.is_some() && !drawn.is_olympiad);
                let message = if is_drawing { "the file has no Locus, LocusEquation or Envelope" } else { message };
                Err(InputError::unplaced(&self.name, message))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn require_thesis(&self) -> Result<(), InputError> {
        let message = match &self.problem {
            Problem::Drawn(drawn) if !drawn.construction.theses.is_empty() => return Ok(()),
            Problem::System(case) if case.has_thesis() => return Ok(()),
            Problem::Drawn(drawn) if drawn.construction.asks_for_numbers() => {
                "there is nothing to prove, only values to find; use `discover`"
            }
            Problem::Drawn(drawn) if drawn.is_olympiad => "there is no goal; add one, such as `? cong o a o b`",
            Problem::Drawn(drawn) if drawn.places.is_some() => {
                "the file has no Prove or ProveDetails; give a claim, such as --thesis 'AreCollinear(A, B, C)', or use `explore`"
            }
            Problem::Drawn(_) => "there is no thesis; add one such as thesis = [\"AB = AC\"], or use `explore`",
            Problem::System(case) if case.origin == input::Origin::ProofScheme => {
                "the scheme has no <Conclusions>, so there is no thesis; add them, or use `segments`"
            }
            Problem::System(_) => "there is no thesis; add one such as thesis = [\"x - y\"], or use `segments`",
        };
        Err(InputError::unplaced(&self.name, message))
    }

    fn run_with_partial<T: Send>(
        &self,
        kind: Kind,
        options: &Options,
        job: impl FnOnce() -> Result<T, Box<Partial>> + Send,
    ) -> Result<T, Error> {
        let case = self.system()?;
        control::run(options, || {
            let outcome =
                catch_stop(job).unwrap_or_else(|reason| Err(Partial::nothing(&case.statement.space, reason).into()));
            outcome.map_err(|partial| Error::Stopped {
                reason: partial.reason,
                partial: Some(Box::new(unstoppable(|| Segments::stopped(case, kind, &partial)))),
                proof: None,
            })
        })?
    }
}
