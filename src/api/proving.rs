//! The classical provers, on the same cases.

use super::{Case, Error};
use crate::control::{self, Options};
use crate::discovery::{self, Effort, Verdict};
use crate::input::{InputError, Origin, Source, parse_parameters, parse_polynomial, read_certificates};
use crate::report::{Basis, Certificate, Components, Elimination, Heading, Proof, Reduction, Subsidiary, Verification};

/// Work on a proof scheme for each step beyond the generic verdict: some milliseconds.
const SCHEME_BUDGET: u64 = 300_000;

/// Which non-degeneracy conditions to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Subsidiaries {
    /// None: only the verdict.
    None,
    /// One of least degree in the parameters alone.
    Simplest,
    /// Also the whole ideal of conditions.
    All,
}

/// What [`Case::prove`] should give beyond the verdict.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct ProveOptions {
    conditions: Option<Subsidiaries>,
    certificate: bool,
}

impl ProveOptions {
    /// The simplest condition (for a proof scheme, only if it comes quickly) and no certificate.
    pub fn new() -> Self {
        Self::default()
    }

    /// Computes these conditions, however long it takes.
    pub fn conditions(self, conditions: Subsidiaries) -> Self {
        Self { conditions: Some(conditions), ..self }
    }

    /// Adds a checked certificate for each thesis.
    pub fn certificate(self, certificate: bool) -> Self {
        Self { certificate, ..self }
    }
}

impl Case {
    /// Decides whether the thesis follows from the hypotheses.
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
        let case = &self.inner;
        if !matches!(case.origin, Origin::OpenMath { .. }) {
            self.require_thesis()?;
        }
        let bounded = case.origin == Origin::ProofScheme
            && !request.certificate
            && request.conditions.is_none_or(|c| c == Subsidiaries::None);
        let effort = Effort {
            conditions: request.conditions != Some(Subsidiaries::None),
            budget: bounded.then_some(SCHEME_BUDGET),
        };
        control::run(options, || {
            let statement = case.posed();
            let mut proof = Proof::new(case, &statement, effort);
            proof.subsidiary = (request.conditions == Some(Subsidiaries::All)).then(|| Subsidiary::new(&statement));
            let provable = matches!(proof.verdict, Verdict::True | Verdict::GenerallyTrue | Verdict::Contradictory);
            if provable && (request.certificate || case.origin == (Origin::OpenMath { cofactors: true })) {
                proof.certificates = Some(self.certificates(&proof)?);
            }
            Ok(proof)
        })?
    }

    fn certificates(&self, proof: &Proof) -> Result<Vec<Certificate>, Error> {
        let (statement, verdicts) = (&self.inner.statement, proof.theses.iter().map(|thesis| thesis.verdict));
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

    /// Checks the certificates in the JSON of a proof by multiplying out. One that proves nothing,
    /// or less than the verdict beside it, is an [`Error::Input`].
    pub fn verify(&self, json: &str, options: &Options) -> Result<Verification, Error> {
        self.verify_source(&Source::new("certificate", json), options)
    }

    pub(crate) fn verify_source(&self, source: &Source, options: &Options) -> Result<Verification, Error> {
        self.require_thesis()?;
        let statement = &self.inner.statement;
        let reject = |reason: String| InputError::unplaced(&source.name, format!("rejected: {reason}"));
        control::run(options, || {
            let (certificates, claimed) = read_certificates(source, &statement.space)?;
            if certificates.len() != statement.thesis.len() {
                return Err(reject(format!(
                    "there are {} certificates for {} theses",
                    certificates.len(),
                    statement.thesis.len()
                ))
                .into());
            }
            let mut conditions = Vec::new();
            for ((certificate, thesis), number) in certificates.iter().zip(&statement.thesis).zip(1..) {
                let condition = certificate
                    .check(statement, thesis)
                    .map_err(|reason| reject(format!("for thesis {number}, {reason}")))?;
                conditions.extend(crate::factor::distinct_factors(&condition));
            }
            conditions.sort();
            conditions.dedup();
            if claimed == Some(Verdict::True) && !conditions.is_empty() {
                return Err(reject("the verdict is `true`, but the multiplier can vanish".to_owned()).into());
            }
            Ok(Verification {
                valid: true,
                heading: Heading::new(&self.inner),
                nondegeneracy: statement.space.names.show_all(&conditions),
            })
        })?
    }

    /// The irreducible components of the hypotheses.
    pub fn components(&self, options: &Options) -> Result<Components, Error> {
        Ok(control::run(options, || Components::new(&self.inner))?)
    }

    /// Discovery by elimination alone. `independent` lists the parameters U′, as in `"a, b"`.
    pub fn discover_by_elimination(&self, independent: Option<&str>, options: &Options) -> Result<Elimination, Error> {
        self.require_thesis()?;
        let read = |text| {
            parse_parameters(text, &self.parameter_names())
                .map_err(|fault| Source::new("independent", text).locate(fault))
        };
        let chosen = independent.map(read).transpose()?;
        let found = control::run(options, || Elimination::new(&self.inner, chosen.as_deref()))?;
        let message =
            "these parameters are not independent modulo the necessary equations; name fewer, or let Orthic choose";
        Ok(found.ok_or_else(|| InputError::unplaced("independent", message))?)
    }

    /// The reduced basis of the hypotheses: with `generic` over Q(u), and otherwise over Q with the
    /// parameters as the last unknowns. With `matrix`, each element is also written in the input.
    pub fn basis(&self, generic: bool, matrix: bool, options: &Options) -> Result<Basis, Error> {
        Ok(control::run(options, || Basis::new(&self.inner, generic, matrix).0)?)
    }

    /// Divides `polynomials`, or the theses if there are none, by the [`basis`](Self::basis).
    pub fn reduce(&self, polynomials: &[&str], generic: bool, options: &Options) -> Result<Reduction, Error> {
        let space = &self.inner.statement.space;
        let read = |text: &&str| {
            parse_polynomial(text, &space.names, space.ring).map_err(|f| Source::new("polynomial", text).locate(f))
        };
        let mut dividends = polynomials.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        if dividends.is_empty() {
            self.require_thesis()?;
            dividends.clone_from(&self.inner.statement.thesis);
        }
        Ok(control::run(options, || Reduction::new(&self.inner, generic, &dividends))?)
    }
}
