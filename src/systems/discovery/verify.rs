//! Checking everything that a certificate file claims.
//!
//! An identity is checked by multiplying out. It shows the implication wherever its multiplier is
//! not zero, and no more: that there are such places, that the hypotheses have solutions there, and
//! any claim beyond the identity take a Gröbner basis.

use super::certificate::Certificate;
use super::generic::Instance;
use super::proof::Membership;
use super::statement::{Statement, Verdict};
use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::{Decomposer, Ideal, Prime};
use crate::algebra::poly::{Fraction, Poly};

/// What a file says. It need hold nothing but the certificates.
pub struct Claims {
    pub certificates: Vec<Certificate>,
    pub parameters: Option<Vec<String>>,
    pub hypotheses: Option<Vec<Fraction>>,
    pub verdict: Option<Verdict>,
    pub in_ideal: Option<bool>,
    pub theses: Option<Vec<ThesisClaim>>,
    pub nondegeneracy: Option<Vec<Poly>>,
    /// Lists of which each makes the statement true, where none of its polynomials vanishes.
    pub sufficient: Vec<Vec<Poly>>,
}

pub struct ThesisClaim {
    pub thesis: Option<Fraction>,
    pub verdict: Option<Verdict>,
    pub membership: Option<Membership>,
    /// Whether it comes with a remainder or a counterexample.
    pub is_refuted: bool,
}

/// Something that was checked, beyond the identities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Check {
    MultipliersSurviveNull,
    Solvable,
    GenericallySolvable,
    Unsolvable,
    ConditionsDivide,
    ConditionsSuffice,
    Membership,
    SubsidiariesSuffice,
}

pub struct Verified {
    /// The verdict that is established.
    pub verdict: Verdict,
    /// The irreducible factors of the multipliers, beyond `nonnull`.
    pub conditions: Vec<Poly>,
    pub checks: Vec<Check>,
}

struct Checker<'a> {
    /// After any saturation.
    posed: &'a Statement,
    components: Vec<Prime>,
    /// For each component, whether the hypotheses have a solution over its generic point.
    solvable: Vec<bool>,
    is_contradictory: bool,
    checks: Vec<Check>,
}

/// `written` is the statement that the identities are about, and `posed` gives it after any saturation.
pub fn verify(written: &Statement, posed: impl FnOnce() -> Statement, claims: &Claims) -> Result<Verified, String> {
    check_subject(written, claims)?;
    let mut each = Vec::new();
    for ((certificate, thesis), number) in claims.certificates.iter().zip(&written.thesis).zip(1..) {
        let condition =
            certificate.check(written, thesis).map_err(|reason| format!("for thesis {number}, {reason}"))?;
        each.push(distinct_factors(&condition));
    }
    let mut conditions = each.concat();
    conditions.sort();
    conditions.dedup();
    let posed = posed();
    let mut checker = Checker::new(&posed);
    checker.survive(&conditions, "the multiplier")?;
    let verdict = checker.verdict(claims.verdict, &conditions)?;
    for (index, claim) in claims.theses.iter().flatten().enumerate() {
        let about = |reason: String| format!("for thesis {}, {reason}", index + 1);
        checker.verdict(claim.verdict, &each[index]).map_err(about)?;
        checker.membership(claim.membership, index, &claims.certificates[index], &each[index]).map_err(about)?;
    }
    match claims.in_ideal {
        Some(true) => (0..each.len()).try_for_each(|index| {
            checker.membership(Some(Membership::Ideal), index, &claims.certificates[index], &each[index])
        })?,
        Some(false) if claims.certificates.iter().all(shows_ideal) && posed == *written => {
            return Err("`in_ideal` is false, but the identities put every thesis in the ideal".to_owned());
        }
        _ => {}
    }
    if let Some(claimed) = &claims.nondegeneracy {
        if !claimed.iter().all(|poly| poly.lies_in(posed.space.parameters)) {
            return Err("`nondegeneracy` involves variables".to_owned());
        }
        checker.survive(claimed, "an entry of `nondegeneracy`")?;
        if !checker.suffice(claimed, &each, Check::ConditionsSuffice) {
            return Err("the thesis fails somewhere although `nondegeneracy` holds".to_owned());
        }
        checker.checks.extend((!checker.checks.contains(&Check::ConditionsSuffice)).then_some(Check::ConditionsDivide));
    }
    if !claims.sufficient.iter().all(|claimed| checker.suffice(claimed, &each, Check::SubsidiariesSuffice)) {
        return Err("the thesis fails somewhere although a subsidiary condition holds".to_owned());
    }
    let mut checks = checker.checks;
    checks.retain(|check| *check != Check::ConditionsDivide || !conditions.is_empty());
    checks.sort();
    checks.dedup();
    Ok(Verified { verdict, conditions, checks })
}

/// That the file is about this statement.
fn check_subject(statement: &Statement, claims: &Claims) -> Result<(), String> {
    let count = statement.thesis.len();
    if claims.certificates.len() != count {
        return Err(format!("there are {} certificates for {count} theses", claims.certificates.len()));
    }
    let own = statement.space.names.list(&statement.space.parameters.vars);
    let same_set = |names: &Vec<String>| names.len() == own.len() && own.iter().all(|name| names.contains(name));
    let same_theses = |theses: &Vec<ThesisClaim>| {
        theses.len() == count
            && theses.iter().zip(&statement.thesis).all(|(claim, own)| claim.thesis.as_ref().is_none_or(|t| t == own))
    };
    let same_hypotheses = |listed: &Vec<Fraction>| listed.iter().eq(statement.hypotheses.iter().chain(&statement.null));
    let agreement = [
        ("parameters", claims.parameters.as_ref().is_none_or(same_set)),
        ("hypotheses", claims.hypotheses.as_ref().is_none_or(same_hypotheses)),
        ("theses", claims.theses.as_ref().is_none_or(same_theses)),
    ];
    if let Some((key, _)) = agreement.iter().find(|(_, agrees)| !agrees) {
        return Err(format!("its `{key}` are not those of the case"));
    }
    match claims.theses.iter().flatten().position(|claim| claim.is_refuted) {
        Some(index) => Err(format!("thesis {} has both a certificate and a remainder or counterexample", index + 1)),
        None => Ok(()),
    }
}

fn shows_ideal(certificate: &Certificate) -> bool {
    certificate.power == 1 && certificate.multiplier.numerator.is_constant()
}

impl<'a> Checker<'a> {
    fn new(posed: &'a Statement) -> Self {
        let components = posed.admitted_components(&Decomposer::default());
        let solvable: Vec<bool> =
            components.iter().map(|component| Instance::generic(posed, component).is_solvable(&[], None)).collect();
        let is_contradictory =
            !solvable.contains(&true) && !Instance::whole(posed, &[]).without_linear(&[]).is_solvable(&[], None);
        Checker { posed, components, solvable, is_contradictory, checks: Vec::new() }
    }

    /// That none of `polys`, in the parameters, vanishes on a whole component of the admitted values.
    fn survive(&mut self, polys: &[Poly], noun: &str) -> Result<(), String> {
        let polys = self.posed.space.parameters.import(polys);
        if !polys.is_empty() && !self.posed.null.is_empty() {
            self.checks.push(Check::MultipliersSurviveNull);
        }
        match self.components.iter().find(|component| polys.iter().any(|poly| component.contains(poly))) {
            Some(whole) if whole.basis().is_empty() => Err(format!("{noun} is zero")),
            Some(component) => Err(format!(
                "{noun} vanishes on all of V({}), a component of `null`",
                self.posed.space.names.show_all(component.basis()).join(", ")
            )),
            None => Ok(()),
        }
    }

    /// The verdict that identities with these conditions establish, if it bears out the `claimed` one.
    fn verdict(&mut self, claimed: Option<Verdict>, conditions: &[Poly]) -> Result<Verdict, String> {
        let refuse = |reason: &str| match claimed {
            Some(verdict) => Err(format!("the verdict is `{}`, but {reason}", verdict.name())),
            None => Err(reason.to_owned()),
        };
        let (verdict, check) = match claimed {
            Some(Verdict::Contradictory) | None if self.is_contradictory => (Verdict::Contradictory, Check::Unsolvable),
            Some(Verdict::Contradictory) => return refuse("the hypotheses have a solution"),
            Some(Verdict::TrueOnParts | Verdict::GenerallyFalse | Verdict::ParametersNotFree) => {
                return refuse("a certificate can only show that a thesis follows");
            }
            Some(Verdict::True) if !conditions.is_empty() => return refuse("the multiplier can vanish"),
            _ if self.is_contradictory => return refuse("the hypotheses have no solution"),
            Some(Verdict::True) | None if conditions.is_empty() => (Verdict::True, Check::Solvable),
            _ if self.solvable.contains(&false) => {
                return refuse("for general parameter values the hypotheses have no solution");
            }
            _ if conditions.is_empty() => (Verdict::True, Check::GenericallySolvable),
            _ => (Verdict::GenerallyTrue, Check::GenericallySolvable),
        };
        self.checks.push(check);
        Ok(verdict)
    }

    fn membership(
        &mut self,
        claimed: Option<Membership>,
        index: usize,
        certificate: &Certificate,
        conditions: &[Poly],
    ) -> Result<(), String> {
        let is_shown = match claimed {
            Some(Membership::None) => return Err("`membership` says that it does not follow".to_owned()),
            Some(Membership::Ideal) => shows_ideal(certificate),
            Some(Membership::Radical) => certificate.multiplier.numerator.is_constant(),
            Some(Membership::Saturation) => conditions.is_empty(),
            Some(Membership::Generic) | None => true,
        };
        if is_shown {
            return Ok(());
        }
        self.checks.push(Check::Membership);
        let whole = Instance::whole(self.posed, &[]);
        let ideal = || Ideal::new(whole.ring, &whole.equations);
        let holds = match claimed {
            Some(Membership::Ideal) => ideal().contains(&whole.thesis[index]),
            Some(Membership::Radical) => ideal().saturate(&whole.thesis[index]).is_unit(),
            _ => !whole.clone().without_linear(&[]).violates(index),
        };
        holds.then_some(()).ok_or_else(|| "the thesis does not follow in the sense that is claimed".to_owned())
    }

    /// Whether every thesis holds where none of `claimed` vanishes. `each` has the conditions of
    /// the identities; `check` is recorded if those are not enough to see it.
    fn suffice(&mut self, claimed: &[Poly], each: &[Vec<Poly>], check: Check) -> bool {
        let mut whole = Instance::whole(self.posed, &[]);
        whole.nonnull.extend(claimed.iter().map(|poly| vec![poly.to_ring(whole.ring)]));
        let is_covered = |condition: &Poly| claimed.iter().any(|poly| poly.exact_div(condition).is_some());
        each.iter().enumerate().filter(|(_, conditions)| !conditions.iter().all(is_covered)).all(|(index, _)| {
            self.checks.push(check);
            !whole.clone().without_linear(&[]).violates(index)
        })
    }
}
