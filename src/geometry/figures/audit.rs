//! Checking a stored answer about real figures.

use std::rc::Rc;

use serde::Deserialize;

use super::inquiry::{Trouble, Truth, all_vanish, decide, holds, survey};
use super::ledger::{Certificate, Ledger, Parse};
use crate::construction::Construction;
use crate::construction::circuit::Model;

/// What a stored answer claims.
#[derive(Deserialize)]
pub struct Claims {
    pub verdict: Truth,
    #[serde(default)]
    theses: Vec<ThesisClaim>,
    pub certificate: Option<Certificate>,
}

#[derive(Deserialize)]
struct ThesisClaim {
    verdict: Truth,
}

/// What the check took besides the arithmetic of the certificate.
pub struct Audit {
    pub used_walls: bool,
    pub used_cells: bool,
}

/// The run must be exact. The error is the reason for rejecting.
pub fn audit(construction: &Construction, model: &Model, claims: &Claims, parse: Parse) -> Result<Audit, String> {
    let reason = |trouble| match trouble {
        Trouble::Misuse(misuse) => misuse.message,
        Trouble::Disagreement => {
            "with the roots that it gives, the identities of this construction do not come out".to_owned()
        }
    };
    if let Some(certificate) = claims.certificate.as_ref().filter(|certificate| certificate.version != Ledger::VERSION)
    {
        return Err(format!("the certificate has version {}; a newer Orthic reads it", certificate.version));
    }
    let ledger = claims.certificate.as_ref().map(|certificate| Rc::new(Ledger::checking(certificate, parse)));
    let mut found = survey(construction, model.clone(), ledger.clone()).map_err(reason)?;
    let (truth, _) = found.check_trust().and_then(|()| found.verdict(&holds)).map_err(reason)?;
    if truth != claims.verdict {
        return Err(format!(
            "the verdict on the figures is `{}`, and the file says `{}`",
            truth.name(),
            claims.verdict.name()
        ));
    }
    let ways = claims.certificate.iter().flat_map(|certificate| &certificate.ways);
    if let Some(index) = ways.into_iter().position(|way| !ledger.as_ref().is_some_and(|ledger| ledger.has(way))) {
        return Err(format!("the points of way {} do not follow the construction", index + 1));
    }
    if ![0, construction.theses.len()].contains(&claims.theses.len()) {
        return Err(format!("the case has {} theses, and the file {}", construction.theses.len(), claims.theses.len()));
    }
    for (index, claim) in claims.theses.iter().enumerate().filter(|(_, claim)| claim.verdict != Truth::Undecided) {
        let is_shared = claims.theses.len() == 1 || matches!(truth, Truth::True | Truth::Impossible);
        let own = || decide(construction, &|model, trace| all_vanish(&model.theses[index], trace)).map_err(reason);
        if claim.verdict != if is_shared { truth } else { own()? } {
            return Err(format!("the verdict on thesis {} is not `{}`", index + 1, claim.verdict.name()));
        }
    }
    Ok(Audit { used_walls: found.used_walls, used_cells: found.families.iter().any(|family| family.used_cells) })
}
