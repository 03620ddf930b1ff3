//! A case, and the questions that can be asked of it.

use std::io::Read;
use std::path::Path;

use super::Error;
use crate::control::{self, Options, catch_stop, unstoppable};
use crate::discovery;
use crate::ideal::Decomposer;
use crate::input::{self, InputError, MAX_FILE_BYTES, Part, Source};
use crate::poly::Names;
use crate::render;
use crate::report::{Discovery, Kind, Locus, Segments, Translation};
use crate::segments::{Partial, Partition, Start, Survey, plain_system};

/// A polynomial system with parameters, or a statement with hypotheses and a thesis.
#[derive(Clone, Debug)]
pub struct Case {
    pub(crate) name: String,
    pub(crate) inner: input::Case,
}

impl Case {
    /// Reads the text of a case file.
    ///
    /// ```
    /// let error = orthic::Case::parse("variables = ['x']\nequations = ['x + y']").unwrap_err();
    /// assert_eq!(error.position(), Some((2, 19)));
    /// ```
    pub fn parse(text: &str) -> Result<Case, InputError> {
        Case::from_source(&input::decode("case", text.as_bytes(), MAX_FILE_BYTES)?)
    }

    /// Reads a case file, in any of the usual encodings.
    pub fn read(path: impl AsRef<Path>) -> Result<Case, InputError> {
        Case::from_source(&read_source(path.as_ref(), MAX_FILE_BYTES)?)
    }

    pub(crate) fn from_source(source: &Source) -> Result<Case, InputError> {
        let mut cases = Case::all_from(source)?;
        if cases.len() == 1 {
            return Ok(cases.remove(0).1);
        }
        let labels = cases.iter().take(10).map(|(label, _)| &label[..]).collect::<Vec<_>>().join(", ");
        let message = format!("the calls pose {} different systems; choose one with --call: {labels}", cases.len());
        Err(InputError::unplaced(&source.name, message))
    }

    /// Reads a text that may hold several cases, such as a Singular script with several calls.
    ///
    /// ```
    /// let script = "ring R = (0,a),(x),dp; grobcov(a*x - 1); grobcov(x2 - a);";
    /// assert_eq!(orthic::Case::parse_all(script)?.len(), 2);
    /// # Ok::<(), orthic::InputError>(())
    /// ```
    pub fn parse_all(text: &str) -> Result<Vec<Case>, InputError> {
        let cases = Case::all_from(&input::decode("case", text.as_bytes(), MAX_FILE_BYTES)?)?;
        Ok(cases.into_iter().map(|(_, case)| case).collect())
    }

    /// The distinct cases, each with its number and where it stands.
    pub(crate) fn all_from(source: &Source) -> Result<Vec<(String, Case)>, InputError> {
        let labelled = |(number, part): (usize, Part)| {
            Ok((format!("{number} ({})", part.label), Case { name: source.name.clone(), inner: part.case? }))
        };
        input::distinct_parts(source).into_iter().map(labelled).collect()
    }

    /// One call of a script, counted from 1.
    pub(crate) fn of_call(source: &Source, number: usize) -> Result<Case, InputError> {
        let mut parts = input::read_parts(source);
        let count = parts.len();
        let inner = parts.swap_remove(number.min(count) - 1).case?;
        if number > count {
            return Err(InputError::unplaced(&source.name, format!("there is no call {number}; the last is {count}")));
        }
        Ok(Case { name: source.name.clone(), inner })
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
        let case = &self.inner;
        let canonical = |partition| {
            let system = case.posed().system();
            let segments = Survey::new(Start::graded(&system, partition), &Decomposer::default())?.segments()?;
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
        self.run_with_partial(Kind::Minimal, options, || {
            let found = discovery::discover(&self.inner.posed())?;
            catch_stop(|| Discovery::new(&self.inner, &found))
                .map_err(|reason| Partial { settled: found.segments, ..Partial::empty(reason) }.into())
        })
    }

    /// The locus of the case's tracer. In a polynomial case that is by default all the parameters.
    pub fn locus(&self, options: &Options) -> Result<Locus, Error> {
        let case = &self.inner;
        if case.figure.is_some() && case.locus.is_none() {
            return Err(InputError::unplaced(
                &self.name,
                "there is no tracer; name the point to follow, as in tracer = \"P\"",
            )
            .into());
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

    /// The case as a case file with polynomials only.
    pub fn translate(&self) -> String {
        render::case_file::case_file(&Translation::for_file(&self.inner))
    }

    pub(crate) fn parameter_names(&self) -> Names {
        let space = &self.inner.statement.space;
        Names::new(space.names.list(&space.parameters.vars))
    }

    pub(crate) fn require_thesis(&self) -> Result<(), InputError> {
        if self.inner.statement.thesis.is_empty() {
            let message = match self.inner.origin {
                input::Origin::ProofScheme => {
                    "the scheme has no <Conclusions>, so there is no thesis; add them, or use `segments`"
                }
                _ => "there is no thesis; add one such as thesis = [\"x - y\"], or use `segments`",
            };
            return Err(InputError::unplaced(&self.name, message));
        }
        Ok(())
    }

    fn run_with_partial<T: Send>(
        &self,
        kind: Kind,
        options: &Options,
        job: impl FnOnce() -> Result<T, Box<Partial>> + Send,
    ) -> Result<T, Error> {
        control::run(options, || {
            let outcome = catch_stop(job)
                .unwrap_or_else(|reason| Err(Partial::nothing(&self.inner.statement.space, reason).into()));
            outcome.map_err(|partial| Error::Stopped {
                reason: partial.reason,
                partial: Some(Box::new(unstoppable(|| Segments::stopped(&self.inner, kind, &partial)))),
                proof: None,
            })
        })?
    }
}

/// The text of a file.
pub(crate) fn read_source(path: &Path, limit: usize) -> Result<Source, InputError> {
    let name = path.display().to_string();
    read_limited(&name, std::fs::File::open(path), limit)
}

pub(crate) fn read_limited(name: &str, reader: std::io::Result<impl Read>, limit: usize) -> Result<Source, InputError> {
    let mut bytes = Vec::new();
    reader
        .and_then(|reader| reader.take(limit as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| InputError::unplaced(name, format!("cannot read the file: {error}")))?;
    input::decode(name, &bytes, limit)
}
