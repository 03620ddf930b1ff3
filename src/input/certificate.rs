//! Stored certificates: the JSON of `prove --certificate`, with everything that it claims.

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

use super::syntax::expand::{parse_equation, within_budget};
use super::syntax::names::Scope;
use super::syntax::source::{Fault, InputError, Source};
use crate::algebra::poly::{Fraction, Poly};
use crate::geometry::figures;
use crate::systems::discovery::{Certificate, Claims, Membership, ThesisClaim, Verdict};
use crate::systems::segments::Space;

#[derive(Deserialize)]
struct Stored {
    format: Option<u32>,
    parameters: Option<Vec<String>>,
    verdict: Option<Verdict>,
    in_ideal: Option<bool>,
    nondegeneracy: Option<Vec<String>>,
    hypotheses: Option<Vec<String>>,
    theses: Option<Vec<StoredThesis>>,
    #[serde(default)]
    subsidiary_ideal: Vec<String>,
    #[serde(default)]
    subsidiary_ideal_in_parameters: Vec<String>,
    #[serde(default)]
    subsidiary_conditions: Vec<StoredCondition>,
    certificates: Vec<StoredCertificate>,
}

#[derive(Deserialize)]
struct StoredThesis {
    thesis: Option<String>,
    verdict: Option<Verdict>,
    membership: Option<Membership>,
    remainder: Option<IgnoredAny>,
    counterexample: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct StoredCondition {
    polynomial: String,
    factors: Option<Vec<String>>,
}

#[derive(Deserialize)]
struct StoredCertificate {
    multiplier: String,
    power: u32,
    cofactors: Vec<String>,
}

#[derive(Deserialize)]
struct StoredViews<G> {
    format: Option<u32>,
    geometry: Option<G>,
    certificates: Option<IgnoredAny>,
    verdict: Option<Verdict>,
    #[serde(default)]
    partial: bool,
}

fn stored<T: DeserializeOwned>(source: &Source) -> Result<T, InputError> {
    serde_json::from_str(&source.text).map_err(|error| {
        let line_start: usize =
            source.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = format!("{error}; expected the output of `orthic prove --certificate --format json`");
        source.locate(Fault { at: line_start + error.column().saturating_sub(1), message })
    })
}

/// What a file claims about real figures, also as it stands, and whether it has certificates for the algebra too.
pub fn read_figure_claims(source: &Source) -> Result<(Option<(figures::Claims, Value)>, bool), InputError> {
    let views: StoredViews<figures::Claims> = stored(source)?;
    let needs_proof = matches!(views.verdict, Some(Verdict::True | Verdict::GenerallyTrue | Verdict::Contradictory));
    let has_certificate = views.geometry.as_ref().is_some_and(|own| own.certificate.is_some());
    if needs_proof && has_certificate && views.certificates.is_none() && !views.partial {
        return Err(InputError::unplaced(
            &source.name,
            "rejected: its `verdict` on the translated system has no certificate",
        ));
    }
    let claims = views.geometry.filter(|_| views.format.is_none_or(|format| format == 1));
    Ok((claims.zip(stored::<StoredViews<Value>>(source)?.geometry), views.certificates.is_some()))
}

pub fn read_claims(source: &Source, space: &Space) -> Result<Claims, InputError> {
    let stored: Stored = stored(source)?;
    if stored.format.is_some_and(|format| format != 1) {
        return Err(InputError::unplaced(
            &source.name,
            "this version of Orthic reads certificates of format 1; install a newer one",
        ));
    }
    let scope = Scope::unlimited(&space.names);
    let read = |text: &String| {
        within_budget(200 * text.len() as u64, &0.into(), || parse_equation(text, &scope, space.ring)).map_err(
            |fault| source.locate(Fault { at: source.text.find(text).map_or(0, |start| start + fault.at), ..fault }),
        )
    };
    let fractions = |texts: &[String]| texts.iter().map(read).collect::<Result<Vec<Fraction>, _>>();
    let polys =
        |texts: &[String]| Ok(fractions(texts)?.into_iter().map(|value| value.numerator).collect::<Vec<Poly>>());
    let certificate = |stored: &StoredCertificate| {
        Ok(Certificate {
            multiplier: read(&stored.multiplier)?,
            power: stored.power,
            cofactors: fractions(&stored.cofactors)?,
        })
    };
    let thesis = |stored: &StoredThesis| {
        Ok(ThesisClaim {
            thesis: stored.thesis.as_ref().map(read).transpose()?,
            verdict: stored.verdict,
            membership: stored.membership,
            is_refuted: stored.remainder.is_some() || stored.counterexample.is_some(),
        })
    };
    let alone = stored.subsidiary_conditions.iter().map(|condition| &condition.polynomial);
    let alone =
        alone.chain(&stored.subsidiary_ideal).chain(&stored.subsidiary_ideal_in_parameters).map(std::slice::from_ref);
    let factored = stored.subsidiary_conditions.iter().filter_map(|condition| condition.factors.as_deref());
    Ok(Claims {
        certificates: stored.certificates.iter().map(certificate).collect::<Result<_, InputError>>()?,
        theses: stored.theses.map(|theses| theses.iter().map(thesis).collect::<Result<_, InputError>>()).transpose()?,
        hypotheses: stored.hypotheses.as_deref().map(fractions).transpose()?,
        nondegeneracy: stored.nondegeneracy.as_deref().map(polys).transpose()?,
        sufficient: alone.chain(factored).map(polys).collect::<Result<_, InputError>>()?,
        parameters: stored.parameters,
        verdict: stored.verdict,
        in_ideal: stored.in_ideal,
    })
}
