//! The questions about the real figures of a construction.

use serde::Serialize;

use super::{Case, Error, ProveOptions};
use crate::control::{self, Options, Stop, catch_stop, with_budget};
use crate::geometry::conditions::Conditions;
use crate::geometry::exploration::Theorems;
use crate::geometry::figures::{Finding, Trouble, Truth};
use crate::geometry::tracing::Tracing;
use crate::geometry::values::values;
use crate::input::{Drawn, InputError, misused};
use crate::render::figures::{Account, Item, Told};
use crate::report::{Exploration, Geometric, Geometry, GeometryDiscovery, GeometryLocus, GeometryPart, GeometryProof};

/// The answer to any of them.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Figures {
    Verdict(Geometry),
    Discovery(Box<GeometryDiscovery>),
    Locus(GeometryLocus),
    Facts(Exploration),
}

impl Figures {
    fn told(&self) -> &dyn Told {
        match self {
            Figures::Verdict(own) => own,
            Figures::Discovery(own) => &**own,
            Figures::Locus(own) => own,
            Figures::Facts(own) => own,
        }
    }

    pub fn truth(&self) -> Option<Truth> {
        match self {
            Figures::Verdict(own) => Some(own.verdict),
            Figures::Discovery(own) => own.statement.as_ref().map(|own| own.verdict),
            _ => None,
        }
    }
}

impl Told for Figures {
    fn account(&self) -> Account {
        self.told().account()
    }

    fn pictures(&self) -> Vec<Item> {
        self.told().pictures()
    }

    fn parts(&self) -> &[GeometryPart] {
        self.told().parts()
    }
}

/// What a limited amount of work gave.
pub enum Attempt<T> {
    Done(T),
    /// With what is settled, if anything can be.
    Stopped(Option<T>, Stop),
    Spent(Option<T>),
}

impl<T> Attempt<T> {
    fn of(answer: T, stop: Option<Stop>) -> Self {
        match stop {
            Some(reason) => Attempt::Stopped(Some(answer), reason),
            None => Attempt::Done(answer),
        }
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Attempt<U> {
        match self {
            Attempt::Done(answer) => Attempt::Done(change(answer)),
            Attempt::Stopped(answer, reason) => Attempt::Stopped(answer.map(change), reason),
            Attempt::Spent(answer) => Attempt::Spent(answer.map(change)),
        }
    }

    pub fn into_parts(self) -> (Option<T>, Option<Stop>) {
        match self {
            Attempt::Done(answer) => (Some(answer), None),
            Attempt::Stopped(answer, reason) => (answer, Some(reason)),
            Attempt::Spent(answer) => (answer, None),
        }
    }
}

fn discovered(drawn: &Drawn, is_exhaustive: bool) -> Result<Attempt<GeometryDiscovery>, Trouble> {
    let (construction, model) = (&drawn.construction, &drawn.recording.model);
    let finding = (!construction.theses.is_empty()).then(|| Finding::new(construction, model, false)).transpose()?;
    let (mut answer, mut is_complete) = (GeometryDiscovery::new(drawn, finding.as_ref()), true);
    let outcome = catch_stop(|| {
        if let Some(finding) = &finding {
            let found = Conditions::new(construction, model, finding, is_exhaustive)?;
            let stop = found.stop;
            is_complete = found.is_complete;
            answer.add_conditions(found);
            if let Some(reason) = stop {
                control::stop(reason);
            }
        }
        for formula in &construction.find {
            let found = values(construction, &formula.term, &mut answer.example)?;
            answer.add_values(found);
        }

        Ok::<(), Trouble>(())
    });
    let stop = outcome.as_ref().err().copied();
    outcome.unwrap_or(Ok(()))?;
    answer.complete = is_complete && stop.is_none();
    Ok(Attempt::of(answer, stop))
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
        self.settled(self.try_proving(request, u64::MAX, options)?)
    }

    /// Finds the extra hypotheses under which the thesis of a construction holds in real figures,
    /// and the values that `find` asks for. Unless `exhaustive`, the search gets about two seconds.
    /// If that or the time limit ends it, the answer is not `complete`.
    ///
    /// ```
    /// use orthic::{Case, Options};
    ///
    /// let case = Case::parse("construction = 'A, B, C = triangle()'\nthesis = ['CA^2 + CB^2 = AB^2']")?;
    /// let answer = case.discover_geometry(false, &Options::new())?.geometry;
    /// assert!(answer.complete && answer.conditions[0].words == "the angle at C is right");
    /// # Ok::<(), orthic::Error>(())
    /// ```
    pub fn discover_geometry(
        &self,
        exhaustive: bool,
        options: &Options,
    ) -> Result<Geometric<GeometryDiscovery>, Error> {
        self.settled(self.try_discovering(exhaustive, u64::MAX, options)?)
    }

    /// The curves that the `tracer` of a construction runs along, or its `envelope`.
    pub fn locus_geometry(&self, options: &Options) -> Result<Geometric<GeometryLocus>, Error> {
        self.settled(self.try_tracing(u64::MAX, options)?)
    }

    /// Finds and proves what holds among the named points of a construction. It needs no thesis.
    pub fn explore(&self, options: &Options) -> Result<Geometric<Exploration>, Error> {
        self.settled(self.try_exploring(options)?)
    }

    pub(super) fn construction(&self) -> Result<&Drawn, InputError> {
        let message = "only a construction has real figures, and this case is polynomial";
        self.drawn().ok_or_else(|| InputError::unplaced(&self.name, message))
    }

    fn settled<A>(&self, attempt: Attempt<A>) -> Result<Geometric<A>, Error> {
        let (answer, stop) = attempt.into_parts();
        Ok(Geometric::new(self.construction()?, answer.ok_or(stop.unwrap_or(Stop::Timeout))?))
    }

    /// `bare` is the answer when nothing is settled.
    fn attempt<T>(
        &self,
        work: u64,
        options: &Options,
        job: impl FnOnce(&Drawn) -> Result<Attempt<T>, Trouble>,
        bare: impl FnOnce(&Drawn, &Finding) -> Option<T>,
    ) -> Result<Attempt<T>, Error> {
        let drawn = self.construction()?;
        let bare = || bare(drawn, &Finding::bare(Truth::Undecided, &drawn.construction, None));
        control::run(options, || match catch_stop(|| with_budget(work, || job(drawn))) {
            Ok(Some(Ok(attempt))) => Ok(attempt),
            Ok(Some(Err(Trouble::Misuse(misuse)))) => Err(self.locate(misused(misuse)).into()),
            Ok(Some(Err(Trouble::Disagreement))) => {
                Err(Error::Internal("a real figure contradicts the algebra".to_owned()))
            }
            Ok(None) => Ok(Attempt::Spent(bare())),
            Err(reason) => Ok(Attempt::Stopped(bare(), reason)),
        })?
    }

    pub(super) fn try_proving(
        &self,
        request: &ProveOptions,
        work: u64,
        options: &Options,
    ) -> Result<Attempt<Geometry>, Error> {
        self.require_thesis()?;
        let options = if request.certificate { options.clone().exact(true) } else { options.clone() };
        let job = |drawn: &Drawn| {
            let found = Finding::new(&drawn.construction, &drawn.recording.model, request.certificate)?;
            Ok(Attempt::of(Geometry::new(drawn, &found), found.stop))
        };
        self.attempt(work, &options, job, |drawn, bare| Some(Geometry::new(drawn, bare)))
    }

    pub(super) fn try_discovering(
        &self,
        is_exhaustive: bool,
        work: u64,
        options: &Options,
    ) -> Result<Attempt<GeometryDiscovery>, Error> {
        if self.construction()?.construction.find.is_empty() {
            self.require_thesis()?;
        }
        let bare = |drawn: &Drawn, bare: &Finding| {
            Some(GeometryDiscovery::new(drawn, Some(bare).filter(|_| !drawn.construction.theses.is_empty())))
        };
        self.attempt(work, options, |drawn| discovered(drawn, is_exhaustive), bare)
    }

    pub(super) fn try_tracing(&self, work: u64, options: &Options) -> Result<Attempt<GeometryLocus>, Error> {
        self.require_tracer()?;
        let job = |drawn: &Drawn| {
            let mut tracing = Tracing::new(&drawn.construction, &drawn.recording.model)?;
            if drawn.places.is_some() {
                tracing.add_point(&drawn.construction)?;
            }
            Ok(Attempt::Done(GeometryLocus::new(drawn, tracing)))
        };
        self.attempt(work, options, job, |_, _| None)
    }

    pub(super) fn try_exploring(&self, options: &Options) -> Result<Attempt<Exploration>, Error> {
        let job = |drawn: &Drawn| Ok(Attempt::Done(Exploration::new(Theorems::new(&drawn.construction)?)));
        self.attempt(u64::MAX, options, job, |_, _| None)
    }
}
