//! Checking a stored proof.

use serde_json::Value;

use super::case::Case;
use super::error::Error;
use super::figures::described;
use super::results::checksum::{WORDED, checksum};
use crate::control::{self, Options, random};
use crate::geometry::figures::{Claims, Truth, audit};
use crate::geometry::language::Term;
use crate::geometry::verdict::Finding;
use crate::input::{Drawn, InputError, Source, Text, parse_whole, read_claims, read_figure_claims};
use crate::render::figures::Told;
use crate::report::{Geometry, Verification};
use crate::systems::discovery;

/// The first thesis of the file that is not that of the case.
fn foreign_thesis<'a>(drawn: &Drawn, claims: &'a Claims) -> Option<&'a String> {
    // The first release put the claims of other people's files into other words.
    let is_reworded = !claims.is_current() && (drawn.places.is_some() || drawn.is_olympiad);
    let read = |text: &str| drawn.formula(&Text::new(text, 0)).ok().map(|own| Term::typed(&own.term));
    let pairs = claims.theses.iter().zip(&drawn.construction.theses).filter(|_| !is_reworded);
    pairs.into_iter().find_map(|(claim, own)| {
        claim.statement.as_ref().filter(|text| **text != own.text && read(text) != Some(own.term.typed()))
    })
}

/// Whether the file words the proof as this release does. The error is the reason for rejecting.
///
/// Another release may choose other words and figures. The checksum tells those from an edit.
fn has_same_words(stored: &Value, found: &Geometry, claims: &Claims) -> Result<bool, String> {
    let (own, is_edited) =
        (serde_json::json!(found), claims.is_current() && claims.checksum() != Some(&checksum(stored)));
    let differs = |key: &&str| {
        let part = |all: &Value| checksum(&serde_json::json!({*key: all[*key]}));
        stored.get(key).is_some() && part(stored) != part(&own)
    };
    let words =
        |all: &Value| Vec::from_iter(all["parts"].as_array().into_iter().flatten().map(|own| own["words"].clone()));
    match WORDED.into_iter().find(differs) {
        Some(key) if is_edited => Err(format!("its `{key}` is not what was proved, and was changed after the proof")),
        _ => Ok(words(stored) == words(&own) && !WORDED.iter().any(|key| *key != "parts" && differs(key))),
    }
}

impl Case {
    /// Checks the certificates in the JSON of a proof by multiplying out, and then whatever else it
    /// claims. A file that claims more than holds is an [`Error::Input`].
    pub fn verify(&self, json: &str, options: &Options) -> Result<Verification, Error> {
        self.verify_source(&Source::new("certificate", json), options)
    }

    pub(crate) fn verify_source(&self, source: &Source, options: &Options) -> Result<Verification, Error> {
        self.require_thesis()?;
        let (figures, has_algebra) = read_figure_claims(source)?;
        let Some((claims, stored)) = figures.filter(|(claims, _)| claims.verdict != Truth::Undecided) else {
            return self.verify_algebra(source, options);
        };
        let (drawn, reject) = (self.construction()?, |reason| rejection(source, reason));
        if let Some(thesis) = foreign_thesis(drawn, &claims) {
            return Err(reject(format!("its thesis `{thesis:.100}` is not that of the case")));
        }
        let verification = match has_algebra || claims.certificate.is_none() {
            true => self.verify_algebra(source, options)?,
            false => Verification::without_algebra(drawn),
        };
        let check = || {
            let (audit, joint, decision) = audit(&drawn.construction, &claims, parse_whole).map_err(reject)?;
            let found = Finding::of(&drawn.construction, joint, decision, None).and_then(|own| described(drawn, own));
            let (finding, geometry) = found.map_err(|trouble| self.blame(trouble))?;
            finding.stop.map_or(Ok(()), Err)?;
            let mut account = geometry.account();
            if !has_same_words(&stored, &geometry, &claims).map_err(reject)? {
                account.note(
                    "The file has other words for this, as another release may. Only those above are vouched for.",
                );
            }
            if !has_algebra && claims.certificate.is_some() {
                account.note(
                    "The file has no certificate about the translated system, so nothing about that was checked.",
                );
            }
            Ok(verification.with_figures(&claims, &audit, account.text(None)))
        };
        control::run(&options.clone().exact(true), || random::drawn_from(&drawn.construction.fingerprint(), check))?
    }

    fn verify_algebra(&self, source: &Source, options: &Options) -> Result<Verification, Error> {
        let case = self.system()?;
        control::run(options, || {
            let claims = read_claims(source, &case.statement.space)?;
            let verified = discovery::verify(&case.statement, || case.posed(), &claims);
            Ok(Verification::new(case, verified.map_err(|reason| rejection(source, reason))?))
        })?
    }
}

fn rejection(source: &Source, reason: String) -> Error {
    InputError::unplaced(&source.name, format!("rejected: {reason}")).into()
}
