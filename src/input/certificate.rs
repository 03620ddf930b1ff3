//! Stored certificates: the JSON of `prove --certificate`.

use serde::Deserialize;

use super::expand::{parse_entry, within_budget};
use super::names::Scope;
use super::source::{Fault, InputError, Source};
use crate::discovery::{Certificate, Verdict};
use crate::segments::Space;

#[derive(Deserialize)]
struct Stored {
    format: Option<u32>,
    verdict: Option<Verdict>,
    certificates: Vec<StoredCertificate>,
}

#[derive(Deserialize)]
struct StoredCertificate {
    multiplier: String,
    power: u32,
    cofactors: Vec<String>,
}

/// The certificates, and the verdict claimed beside them.
pub fn read_certificates(source: &Source, space: &Space) -> Result<(Vec<Certificate>, Option<Verdict>), InputError> {
    let stored: Stored = serde_json::from_str(&source.text).map_err(|error| {
        let line_start: usize =
            source.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let message = format!("{error}; expected the output of `orthic prove --certificate --format json`");
        source.locate(Fault { at: line_start + error.column().saturating_sub(1), message })
    })?;
    if stored.format.is_some_and(|format| format != 1) {
        return Err(InputError::unplaced(
            &source.name,
            "this version of Orthic reads certificates of format 1; install a newer one",
        ));
    }
    let scope = Scope::unlimited(&space.names);
    let read = |text: &String| {
        within_budget(200 * text.len() as u64, &0.into(), || parse_entry(text, &scope, space.ring, '=')).map_err(
            |fault| source.locate(Fault { at: source.text.find(text).map_or(0, |start| start + fault.at), ..fault }),
        )
    };
    let certificate = |stored: &StoredCertificate| {
        let cofactors = stored.cofactors.iter().map(read).collect::<Result<_, InputError>>()?;
        Ok(Certificate { multiplier: read(&stored.multiplier)?, power: stored.power, cofactors })
    };
    Ok((stored.certificates.iter().map(certificate).collect::<Result<_, InputError>>()?, stored.verdict))
}
