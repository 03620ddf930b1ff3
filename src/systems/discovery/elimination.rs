//! Discovery by elimination alone (Recio and Vélez 1999; Dalzotto and Recio 2009).

use super::statement::{Statement, numerators};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Var;

pub struct Elimination {
    /// H′ = (H + T) ∩ Q[U]: equations that the thesis needs.
    pub necessary: Ideal,
    /// U′, independent modulo H′.
    pub independent: Vec<Var>,
    /// H″ = ((H + H′) : T^∞) ∩ Q[U′]: where these do not all vanish, H′ is also sufficient.
    pub nondegeneracy: Ideal,
    /// Whether some solution of H + H′ lies outside V(H″).
    pub nontrivial: bool,
}

/// `None` if the `chosen` parameters are not independent modulo H′.
pub fn eliminate(statement: &Statement, chosen: Option<&[Var]>) -> Option<Elimination> {
    let hypotheses = statement.ideal();
    let ring = hypotheses.ring();
    let thesis = ring.import(&numerators(&statement.thesis));
    let necessary = hypotheses.plus(&thesis).eliminate(&statement.space.variables);
    let independent = chosen.map_or_else(|| necessary.independent_set().unwrap_or_default(), <[Var]>::to_vec);
    if !necessary.is_unit() && !necessary.eliminate(&necessary.ring().complement(&independent)).basis().is_empty() {
        return None;
    }
    let extended = hypotheses.plus(necessary.basis());
    let nondegeneracy = extended.saturate_by_ideal(&thesis).eliminate(&ring.complement(&independent));
    let nontrivial = ring.import(nondegeneracy.basis()).iter().any(|condition| !extended.saturate(condition).is_unit());
    Some(Elimination { necessary, independent, nondegeneracy, nontrivial })
}
