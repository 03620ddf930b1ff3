//! The questions about the real figures of a construction.

use serde::Serialize;

use super::case::Case;
use super::error::Error;
use super::options::ProveOptions;
use crate::control::{self, Options, Stop, catch_stop, random};
use crate::geometry::circuit::Freedom;
use crate::geometry::conditions::equality::Equality;
use crate::geometry::conditions::{Conditions, Sufficiency};
use crate::geometry::facts::Theorems;
use crate::geometry::figures::{Checked, Effort, Figures, Scope, Trouble, Truth, with_slopes};
use crate::geometry::language::Formula;
use crate::geometry::loci::Tracing;
use crate::geometry::quantities::angle_sums::angle_formulas;
use crate::geometry::quantities::constants::{best_constants, deciding_values, parameter};
use crate::geometry::quantities::formulas::formulas;
use crate::geometry::quantities::ranges::{name_extremes, range};
use crate::geometry::quantities::values::{polygon_angle, values};
use crate::geometry::verdict::Finding;
use crate::input::{Drawn, InputError, misused};
use crate::render::figures::{Account, Told};
use crate::render::svg::Picture;
use crate::report::{Exploration, Geometric, Geometry, GeometryDiscovery, GeometryLocus, GeometryPart, GeometryProof};

/// The answer to any of them.
#[derive(Serialize)]
#[serde(untagged)]
pub enum GeometryAnswer {
    Verdict(Geometry),
    Discovery(Box<GeometryDiscovery>),
    Locus(GeometryLocus),
    Facts(Exploration),
}

impl GeometryAnswer {
    fn told(&self) -> &dyn Told {
        match self {
            GeometryAnswer::Verdict(own) => own,
            GeometryAnswer::Discovery(own) => &**own,
            GeometryAnswer::Locus(own) => own,
            GeometryAnswer::Facts(own) => own,
        }
    }

    pub fn truth(&self) -> Option<Truth> {
        match self {
            GeometryAnswer::Verdict(own) => Some(own.verdict),
            GeometryAnswer::Discovery(own) => own.statement.as_ref().map(|own| own.verdict),
            _ => None,
        }
    }
}

impl Told for GeometryAnswer {
    fn account(&self) -> Account {
        self.told().account()
    }

    fn pictures(&self) -> Vec<Picture> {
        self.told().pictures()
    }

    fn parts(&self) -> &[GeometryPart] {
        self.told().parts()
    }
}

/// What a limited effort gave.
pub struct Attempt<T> {
    /// What is settled, if anything can be.
    pub answer: Option<T>,
    pub stop: Option<Stop>,
    /// Whether the effort ran out.
    pub is_spent: bool,
}

impl<T> Attempt<T> {
    fn of(answer: T, stop: Option<Stop>) -> Self {
        Attempt { answer: Some(answer), stop, is_spent: false }
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Attempt<U> {
        Attempt { answer: self.answer.map(change), stop: self.stop, is_spent: self.is_spent }
    }
}

fn proved(drawn: &Drawn, certifies: bool) -> Checked<(Finding, Geometry)> {
    described(drawn, Finding::new(&drawn.construction, certifies)?)
}

/// The verdict, with the cases of equality of a true inequality. A stop on the way is the finding's.
pub(super) fn described(drawn: &Drawn, mut finding: Finding) -> Checked<(Finding, Geometry)> {
    let mut equalities =
        if finding.truth == Truth::True { Equality::unsettled(&drawn.construction) } else { Vec::new() };
    match catch_stop(|| Equality::settle(&mut equalities, &drawn.construction)) {
        Ok(outcome) => outcome?,
        Err(reason) => finding.stop = Some(reason),
    }
    if !drawn.recording.circuit.has_jumps && Equality::leave_no_exception(&equalities, &drawn.construction) {
        finding.scope = Scope::Everywhere;
    }
    let geometry = Geometry::new(drawn, &finding, &equalities);
    Ok((finding, geometry))
}

fn discovered(drawn: &Drawn, is_exhaustive: bool) -> Checked<Attempt<GeometryDiscovery>> {
    let construction = &drawn.construction;
    let (finding, statement) = (!construction.theses.is_empty()).then(|| proved(drawn, false)).transpose()?.unzip();
    let (mut answer, mut is_complete) = (GeometryDiscovery::new(drawn, statement), true);
    let outcome = catch_stop(|| {
        if let Some(finding) = &finding {
            let found = Conditions::new(construction, finding, is_exhaustive)?;
            let stop = found.stop;
            is_complete = found.is_complete;
            answer.add_conditions(found);
            if let Some(reason) = stop {
                control::stop(reason);
            }
        }
        let construction = &construction.with_lengths_first();
        for formula in &construction.find {
            let found = values(construction, &formula.term, &mut answer.example)?;
            answer.add_values(found);
        }
        if finding.is_none() && answer.values.iter().all(|own| own.as_ref().is_some_and(Vec::is_empty)) {
            let is_empty = |own| Checked::Ok(Figures::sloped(&construction.claiming([]), own)?.components.is_empty());
            answer.is_impossible = with_slopes(is_empty)?;
        }
        if !construction.relate.is_empty() {
            answer.set_formulas(angle_formulas(construction)?.map_or_else(|| formulas(construction), Ok)?);
        }
        let is_linear = |own: &Formula| polygon_angle(construction, &own.term).is_some();
        if finding.is_none() && !(construction.relate.is_empty() && construction.find.iter().all(is_linear)) {
            answer.add_set_aside(&with_slopes(|own| Figures::sloped(construction, own)?.set_aside(construction))?);
        }
        Ok::<(), Trouble>(())
    });
    let stop = outcome.as_ref().err().copied().or(finding.and_then(|own| own.stop));
    outcome.unwrap_or(Ok(()))?;
    answer.complete = is_complete && stop.is_none();
    // What is settled so far is the whole of a released answer, so running out of time here is no failure.
    let is_open =
        answer.statement.as_ref().is_some_and(|own| own.verdict != Truth::True && own.verdict != Truth::Impossible);
    match stop.is_none().then(|| catch_stop(|| add_ranges(&mut answer, drawn, is_open, is_exhaustive))) {
        Some(Ok(outcome)) => outcome?,
        Some(Err(reason)) if reason != Stop::Timeout => return Ok(Attempt::of(answer, Some(reason))),
        _ => {}
    }
    Ok(Attempt::of(answer, stop))
}

/// With `is_open`, the thesis fails in some figures.
fn add_ranges(answer: &mut GeometryDiscovery, drawn: &Drawn, is_open: bool, is_exhaustive: bool) -> Checked<()> {
    let (construction, effort) =
        (&drawn.construction.with_lengths_first(), |own| if is_exhaustive { Effort::UNLIMITED } else { own });
    if let Some(name) = parameter(&drawn.recording.circuit).filter(|_| is_open) {
        match effort(Effort::CONSTANT).run(|| best_constants(construction, name)) {
            Some(Ok(range)) => {
                let are_enough = answer.all_conditions().all(|own| own.role == Sufficiency::Sufficient);
                answer.is_parameter_alone = drawn.recording.circuit.inputs.len() == 1 && are_enough;
                answer.set_constant(name, range);
            }
            Some(Err(Trouble::Disagreement)) => return Err(Trouble::Disagreement),
            _ => {}
        }
    } else if let Some(name) = construction.lone_unknown().filter(|_| is_open) {
        match effort(Effort::CONSTANT).run(|| deciding_values(construction, name)) {
            Some(Ok(Some(range))) => {
                answer.is_parameter_alone = true;
                answer.set_constant(name, range);
            }
            Some(Err(Trouble::Disagreement)) => return Err(Trouble::Disagreement),
            _ => {}
        }
    }
    answer.has_ends_left_out = drawn.recording.circuit.sources.iter().any(|own| own.freedom == Freedom::Slide);
    let open: Vec<usize> = (0..answer.values.len()).filter(|&place| answer.ranges[place].is_none()).collect();
    let left = effort(Effort::RANGES).shared();
    for (done, &place) in open.iter().enumerate() {
        let term = &construction.find[place].term;
        match left().divided(open.len() - done).run(|| range(construction, term)) {
            Some(Err(Trouble::Disagreement)) => return Err(Trouble::Disagreement),
            Some(Ok(Some(mut found))) => {
                let named = catch_stop(|| name_extremes(&mut found, construction, term));
                answer.set_range(place, found);
                named.unwrap_or_else(|reason| control::stop(reason))?;
            }
            Some(Ok(None)) => answer.unordered.push(place),
            // An angle may be too fine for this.
            _ => {}
        }
    }
    Ok(())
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
        self.settled(self.try_proving(request, Effort::UNLIMITED, options)?)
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
        self.settled(self.try_discovering(exhaustive, Effort::UNLIMITED, options)?)
    }

    /// The curves that the `tracer` of a construction runs along, or its `envelope`.
    pub fn locus_geometry(&self, options: &Options) -> Result<Geometric<GeometryLocus>, Error> {
        self.settled(self.try_tracing(Effort::UNLIMITED, options)?)
    }

    /// Finds and proves what holds among the named points of a construction. It needs no thesis. If the run
    /// stops after it has a figure, the answer is `partial`.
    pub fn explore(&self, options: &Options) -> Result<Geometric<Exploration>, Error> {
        self.settled(self.try_exploring(options)?)
    }

    pub(super) fn construction(&self) -> Result<&Drawn, InputError> {
        let message =
            "this case is polynomial, and only a construction has real figures and the formats that draw them";
        self.drawn().ok_or_else(|| InputError::unplaced(&self.name, message))
    }

    pub(super) fn blame(&self, trouble: Trouble) -> Error {
        match trouble {
            Trouble::Misuse(misuse) => self.locate(misused(misuse)).into(),
            Trouble::Disagreement => Error::Internal("a real figure contradicts the algebra".to_owned()),
        }
    }

    fn settled<A>(&self, Attempt { answer, stop, .. }: Attempt<A>) -> Result<Geometric<A>, Error> {
        Ok(Geometric::new(self.construction()?, answer.ok_or(stop.unwrap_or(Stop::Timeout))?))
    }

    /// `bare` is the answer when nothing is settled.
    fn attempt<T>(
        &self,
        effort: Effort,
        options: &Options,
        job: impl FnOnce(&Drawn) -> Checked<Attempt<T>>,
        bare: impl FnOnce(&Drawn, &Finding) -> Option<T>,
    ) -> Result<Attempt<T>, Error> {
        let drawn = self.construction()?;
        let bare = || bare(drawn, &Finding::bare(Truth::Undecided, &drawn.construction, None));
        let job = || random::drawn_from(&drawn.construction.fingerprint(), || job(drawn));
        control::run(options, || match catch_stop(|| effort.run(job)) {
            Ok(Some(attempt)) => attempt.map_err(|trouble| self.blame(trouble)),
            ended => Ok(Attempt { answer: bare(), is_spent: ended.is_ok(), stop: ended.err() }),
        })?
    }

    pub(super) fn try_proving(
        &self,
        request: &ProveOptions,
        effort: Effort,
        options: &Options,
    ) -> Result<Attempt<Geometry>, Error> {
        self.require_thesis()?;
        let options = if request.certificate { options.clone().exact(true) } else { options.clone() };
        let job = |drawn: &Drawn| {
            let (found, geometry) = proved(drawn, request.certificate)?;
            Ok(Attempt::of(geometry, found.stop))
        };
        self.attempt(effort, &options, job, |drawn, bare| Some(Geometry::new(drawn, bare, &[])))
    }

    pub(super) fn try_discovering(
        &self,
        is_exhaustive: bool,
        effort: Effort,
        options: &Options,
    ) -> Result<Attempt<GeometryDiscovery>, Error> {
        if !self.construction()?.construction.asks_for_numbers() {
            self.require_thesis()?;
        }
        let bare = |drawn: &Drawn, bare: &Finding| {
            let statement = (!drawn.construction.theses.is_empty()).then(|| Geometry::new(drawn, bare, &[]));
            Some(GeometryDiscovery::new(drawn, statement))
        };
        self.attempt(effort, options, |drawn| discovered(drawn, is_exhaustive), bare)
    }

    pub(super) fn try_tracing(&self, effort: Effort, options: &Options) -> Result<Attempt<GeometryLocus>, Error> {
        self.require_tracer()?;
        let job = |drawn: &Drawn| {
            let mut tracing = Tracing::new(&drawn.construction, &drawn.recording.circuit)?;
            if drawn.places.is_some() {
                tracing.add_point(&drawn.construction)?;
            }
            Ok(Attempt::of(GeometryLocus::new(drawn, tracing), None))
        };
        self.attempt(effort, options, job, |_, _| None)
    }

    pub(super) fn try_exploring(&self, options: &Options) -> Result<Attempt<Exploration>, Error> {
        let job = |drawn: &Drawn| {
            let mut found = Theorems::default();
            let stop = match catch_stop(|| found.search(&drawn.construction)) {
                Ok(outcome) => outcome.map(|()| None)?,
                Err(reason) if found.figure.is_some() => Some(reason),
                Err(reason) => control::stop(reason),
            };
            Ok(Attempt::of(Exploration { partial: stop.is_some(), ..Exploration::new(found) }, stop))
        };
        self.attempt(Effort::UNLIMITED, options, job, |_, _| None)
    }
}
