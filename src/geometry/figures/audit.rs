//! Checking a stored answer about real figures.

use std::rc::Rc;

use serde::Deserialize;

use super::decision::Decision;
use super::proof_log::{Certificate, Parse, ProofLog};
use super::prover::Figures;
use super::question::{Trouble, Truth};
use crate::geometry::language::Construction;

/// What a stored answer claims.
#[derive(Deserialize)]
pub struct Claims {
    pub verdict: Truth,
    #[serde(default)]
    pub theses: Vec<ThesisClaim>,
    #[serde(default)]
    parts: Vec<PartClaim>,
    pub certificate: Option<Certificate>,
}

#[derive(Deserialize)]
pub struct ThesisClaim {
    pub statement: Option<String>,
    verdict: Truth,
}

#[derive(Deserialize)]
struct PartClaim {
    holds: bool,
}

impl Claims {
    /// Whether its certificate has a checksum, and lists each branch as a check finds it.
    pub fn is_current(&self) -> bool {
        self.certificate.as_ref().is_some_and(|own| own.version >= 2)
    }

    pub fn checksum(&self) -> Option<&String> {
        self.certificate.as_ref()?.checksum.as_ref()
    }

    fn do_parts_fit(&self) -> bool {
        let has = |outcome| self.parts.iter().any(|part| part.holds == outcome);
        self.parts.is_empty()
            || match self.verdict {
                Truth::True => !has(false),
                Truth::False => has(false),
                Truth::Depends => has(true) && has(false),
                _ => false,
            }
    }
}

/// What the check took besides the arithmetic of the certificate.
pub struct Audit {
    pub used_norms: bool,
    pub used_cells: bool,
}

/// The run must be exact. The error is the reason for rejecting.
pub fn audit(construction: &Construction, claims: &Claims, parse: Parse) -> Result<(Audit, Figures, Decision), String> {
    let reason = |trouble| match trouble {
        Trouble::Misuse(misuse) => misuse.message,
        Trouble::Disagreement => {
            "with the roots that it gives, the identities of this construction do not come out".to_owned()
        }
    };
    if let Some(certificate) =
        claims.certificate.as_ref().filter(|certificate| !(1..=ProofLog::VERSION).contains(&certificate.version))
    {
        return Err(format!("the certificate has version {}; a newer Orthic reads it", certificate.version));
    }
    let log = claims.certificate.as_ref().map(|certificate| Rc::new(ProofLog::checking(certificate, parse)));
    // A small family that the proof came upon must not be missed for want of work.
    let (mut joint, effort) = (Figures::default(), if claims.verdict == Truth::Depends { 64 } else { 1 });
    let decision = Decision::with(construction, &mut joint, log.clone(), effort).map_err(reason)?;
    let truth = decision.truth;
    if truth != claims.verdict {
        let (found, claimed) = (truth.name(), claims.verdict.name());
        return Err(format!("the verdict on the figures is `{found}`, and the file says `{claimed}`"));
    }
    if !claims.do_parts_fit() {
        return Err(format!("its `parts` do not fit the verdict `{}`", truth.name()));
    }
    let branches = claims.certificate.iter().flat_map(|certificate| &certificate.branches);
    if let Some(index) = branches.into_iter().position(|branch| {
        !log.as_ref().is_some_and(|log| if claims.is_current() { log.has(branch) } else { log.admits(branch) })
    }) {
        return Err(format!("the points of way {} do not follow the construction", index + 1));
    }
    if ![0, construction.theses.len()].contains(&claims.theses.len()) {
        return Err(format!("the case has {} theses, and the file {}", construction.theses.len(), claims.theses.len()));
    }
    for (index, claim) in claims.theses.iter().enumerate().filter(|(_, claim)| claim.verdict != Truth::Undecided) {
        let is_shared = claims.theses.len() == 1 || truth == Truth::True;
        let own = || {
            Decision::new(&construction.claiming([construction.theses[index].term.clone()]))
                .map(|own| own.0.truth)
                .map_err(reason)
        };
        if claim.verdict != if is_shared { truth } else { own()? } {
            return Err(format!("the verdict on thesis {} is not `{}`", index + 1, claim.verdict.name()));
        }
    }
    let used_cells = joint.strata.families.iter().any(|family| family.used_cells);
    Ok((Audit { used_norms: joint.strata.used_norms, used_cells }, joint, decision))
}
