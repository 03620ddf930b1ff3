//! Which figures the conditions found so far account for.

use super::family::Family;
use super::question::{Checked, Test, all_vanish, refutes};
use crate::algebra::poly::Poly;
use crate::geometry::circuit::{Circuit, SignCondition};
use crate::geometry::language::Term;

/// The figures that a condition accounts for: those with all of this.
#[derive(Default)]
pub struct Coverage {
    pub statement: Option<Term>,
    /// A restriction that its words name, and whether that is to fail strictly instead.
    pub proviso: Option<(Term, bool)>,
    /// In the inputs.
    pub equations: Vec<Poly>,
}

/// The theses of a circuit that say that one condition holds.
struct Claim {
    condition: usize,
    theses: std::ops::Range<usize>,
    /// The one among them that is to fail strictly.
    denied: Option<usize>,
}

/// The figures of a circuit, with each condition that holds in some as further theses.
pub struct Covered {
    pub family: Family,
    /// The number of the user's theses.
    pub own: usize,
    claims: Vec<Claim>,
}

impl Claim {
    /// `None` if its equations speak of an input that has no finite value here.
    fn add(index: usize, coverage: &Coverage, circuit: &Circuit) -> Checked<Option<(Claim, Circuit)>> {
        let Coverage { statement, proviso, equations } = coverage;
        if equations.iter().flat_map(|own| own.vars()).any(|input| circuit.sources[input].is_infinite) {
            return Ok(None);
        }
        let mut stated =
            circuit.stating(&proviso.iter().map(|(own, _)| own).chain(statement).cloned().collect::<Vec<_>>())?;
        if !equations.is_empty() {
            stated = stated.claiming(std::slice::from_ref(equations), &stated.input_values());
        }
        let denied = proviso.as_ref().filter(|(_, is_denied)| *is_denied).map(|_| circuit.theses.len());
        let theses = circuit.theses.len()..stated.theses.len();
        Ok((!theses.is_empty()).then_some((Claim { condition: index, theses, denied }, stated)))
    }

    fn holds(&self, circuit: &Circuit, signs: &SignCondition) -> bool {
        let holds = |own: usize| {
            if self.denied == Some(own) {
                refutes(circuit, own, signs)
            } else {
                all_vanish(&circuit.theses[own], signs)
            }
        };
        self.theses.clone().all(holds)
    }
}

impl Covered {
    /// Only the branches that `matters` takes decide which conditions are worth stating.
    pub fn new(circuit: &Circuit, conditions: &[&Coverage], matters: Test) -> Checked<Covered> {
        let (mut stated, mut claims, mut only) = (circuit.clone(), Vec::new(), None);
        for (index, condition) in conditions.iter().enumerate() {
            let Some((claim, alone)) = Claim::add(index, condition, circuit)? else { continue };
            let alone = Family::of(alone)?;
            let branches = alone.all_branches()?;
            let branches: Vec<&SignCondition> =
                branches.iter().filter(|branch| matters(alone.circuit(), branch)).collect();
            // One that holds on every branch makes the others needless.
            if branches.iter().all(|branch| claim.holds(alone.circuit(), branch)) {
                return Ok(Covered { family: alone, own: circuit.theses.len(), claims: vec![claim] });
            }
            if branches.iter().any(|branch| claim.holds(alone.circuit(), branch)) {
                let Some((claim, more)) = Claim::add(index, condition, &stated)? else { continue };
                (stated, only) = (more, claims.is_empty().then_some(alone));
                claims.push(claim);
            }
        }
        Ok(Covered { family: only.map_or_else(|| Family::of(stated), Ok)?, own: circuit.theses.len(), claims })
    }

    pub fn circuit(&self) -> &Circuit {
        self.family.circuit()
    }

    /// Whether the user's theses hold on a branch.
    pub fn holds(&self, signs: &SignCondition) -> bool {
        self.circuit().theses[..self.own].iter().all(|thesis| all_vanish(thesis, signs))
    }

    /// The first condition that holds on a branch.
    pub fn condition(&self, signs: &SignCondition) -> Option<usize> {
        self.claims.iter().find(|claim| claim.holds(self.circuit(), signs)).map(|claim| claim.condition)
    }

    /// The values at whose zeros or jumps a condition may cease to hold, although it holds on one of these branches.
    pub fn borders(&self, branches: &[SignCondition]) -> Vec<usize> {
        let circuit = self.circuit();
        let is_used = |claim: &&Claim| branches.iter().any(|branch| self.condition(branch) == Some(claim.condition));
        let borders = |claim: &Claim| {
            let places_of = |thesis: usize| (0..circuit.theses[thesis].len()).map(move |place| [thesis, place]);
            let places = claim.theses.clone().flat_map(places_of);
            let open = places
                .filter(|place| claim.denied == Some(place[0]) || circuit.has_jumps || circuit.open.contains(place));
            open.map(|[thesis, place]| circuit.theses[thesis][place].node).collect::<Vec<_>>()
        };
        self.claims.iter().filter(is_used).flat_map(borders).collect()
    }
}
