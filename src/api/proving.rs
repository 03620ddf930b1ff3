//! The classical provers, on the same cases.

use super::case::Case;
use super::error::Error;
use super::options::{ProveOptions, Subsidiaries};
use crate::control::{self, Options};
use crate::input::{InputError, Origin, Source, parse_parameters, parse_polynomial};
use crate::report::{Basis, Certificate, Components, Elimination, Proof, Reduction, Subsidiary};
use crate::systems::discovery::{self, Effort, Verdict};

/// Work on a proof scheme for each step beyond the generic verdict: some milliseconds.
const SCHEME_BUDGET: u64 = 300_000;

impl Case {
    /// Decides whether the thesis follows from the hypotheses, over the complex numbers.
    ///
    /// ```
    /// use orthic::{Case, Options, ProveOptions, Verdict};
    ///
    /// let case = Case::parse("parameters = 'a'\nvariables = 'x'\nhypotheses = ['a*x = a']\nthesis = ['x = 1']")?;
    /// let proof = case.prove(&ProveOptions::new().certificate(true), &Options::new())?;
    /// assert_eq!(proof.verdict, Verdict::GenerallyTrue);
    /// assert_eq!(case.verify(&proof.to_json(), &Options::new())?.nondegeneracy, ["a"]);
    /// # Ok::<(), orthic::Error>(())
    /// ```
    pub fn prove(&self, request: &ProveOptions, options: &Options) -> Result<Proof, Error> {
        let case = self.system()?;
        if !matches!(case.origin, Origin::OpenMath(_)) {
            self.require_thesis()?;
        }
        let bounded = case.origin == Origin::ProofScheme
            && !request.certificate
            && request.conditions.is_none_or(|c| c == Subsidiaries::None);
        let effort = Effort::new(request.conditions != Some(Subsidiaries::None), bounded.then_some(SCHEME_BUDGET));
        control::run(options, || {
            let statement = case.posed();
            let mut proof = Proof::new(case, &statement, &effort);
            if proof.verdict == Verdict::Contradictory {
                self.require_meaning(false, options)?;
            }
            if request.conditions == Some(Subsidiaries::All) {
                proof.subsidiary = effort.finish(|| Subsidiary::new(&statement));
            }
            let provable = matches!(proof.verdict, Verdict::True | Verdict::GenerallyTrue | Verdict::Contradictory);
            if provable && (request.certificate || case.asks_for_cofactors()) {
                proof.certificates = effort.finish(|| self.certificates(&proof)).transpose()?;
            }
            match effort.stopped() {
                None => Ok(proof),
                Some(reason) => {
                    Err(Error::Stopped { reason, partial: None, proof: Some(Proof { partial: true, ..proof }.into()) })
                }
            }
        })?
    }

    fn certificates(&self, proof: &Proof) -> Result<Vec<Certificate>, Error> {
        let (statement, verdicts) = (&self.system()?.statement, proof.theses.iter().map(|thesis| thesis.verdict));
        let found = discovery::certify(statement, &verdicts.collect::<Vec<_>>()).ok_or_else(|| {
            let message = "the verdict rests on `saturate` or on a list in `nonnull`, which one multiplier cannot express; \
                put one polynomial in `nonnull` in its place, or leave out the certificate";
            InputError::unplaced(&self.name, message)
        })?;
        for (certificate, thesis) in found.iter().zip(&statement.thesis) {
            certificate.check(statement, thesis).map_err(Error::Internal)?;
        }
        Ok(found.iter().map(|certificate| Certificate::new(&statement.space.names, certificate)).collect())
    }

    /// The irreducible components of the hypotheses.
    pub fn components(&self, options: &Options) -> Result<Components, Error> {
        let case = self.system()?;
        Ok(control::run(options, || Components::new(case))?)
    }

    /// Discovery by elimination alone. `independent` lists the parameters U′, as in `"a, b"`.
    pub fn discover_by_elimination(&self, independent: Option<&str>, options: &Options) -> Result<Elimination, Error> {
        self.require_thesis()?;
        let (case, names) = (self.system()?, self.parameter_names()?);
        let read =
            |text| parse_parameters(text, &names).map_err(|fault| Source::new("independent", text).locate(fault));
        let chosen = independent.map(read).transpose()?;
        let found = control::run(options, || Elimination::new(case, chosen.as_deref()))?;
        let message =
            "these parameters are not independent modulo the necessary equations; name fewer, or let Orthic choose";
        Ok(found.ok_or_else(|| InputError::unplaced("independent", message))?)
    }

    /// The reduced basis of the hypotheses: with `generic` over Q(u), and otherwise over Q with the
    /// parameters as the last unknowns. With `matrix`, each element is also written in the input.
    pub fn basis(&self, generic: bool, matrix: bool, options: &Options) -> Result<Basis, Error> {
        let case = self.system()?;
        Ok(control::run(options, || Basis::new(case, generic, matrix).0)?)
    }

    /// Divides `polynomials`, or the theses if there are none, by the [`basis`](Self::basis).
    pub fn reduce(&self, polynomials: &[&str], generic: bool, options: &Options) -> Result<Reduction, Error> {
        let case = self.system()?;
        let space = &case.statement.space;
        let read = |text: &&str| {
            parse_polynomial(text, &space.names, space.ring).map_err(|f| Source::new("polynomial", text).locate(f))
        };
        let mut dividends = polynomials.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        if dividends.is_empty() {
            self.require_thesis()?;
            dividends.clone_from(&case.statement.thesis);
        }
        Ok(control::run(options, || Reduction::new(case, generic, &dividends))?)
    }
}
