//! Conditions on the parameters of a construction, in words.

use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Fraction, Names, Poly, Ring};
use crate::geometry::translation::{Phrasebook, Wording};
use crate::input::Case;
use crate::report::typeset::unicode;

/// Words for conditions on the parameters; it has none for a case without a construction.
pub(crate) struct Narrator<'a>(Option<Phrasebook>, &'a Names);

impl<'a> Narrator<'a> {
    pub fn new(case: &'a Case, ring: Ring) -> Self {
        let phrases = case.figure.as_ref().map(|figure| Phrasebook::new(figure, &case.statement, ring));
        Narrator(phrases, &case.statement.space.names)
    }

    /// That the ideal vanishes, or with `denied` that it does not.
    pub fn say(&self, ideal: &Ideal, denied: bool) -> Option<String> {
        let pick = |holds: &'static str, fails: &'static str| if denied { fails } else { holds };
        let set = |value: &Fraction| unicode(&self.1.show_fraction(value));
        Some(match self.0.as_ref()?.describe(ideal)? {
            Wording::Sentences(_, fails) if denied => fails,
            Wording::Sentences(holds, _) => holds,
            Wording::Position { point, coordinates: [x, y] } => {
                format!("{point} {} ({}, {})", pick("=", "≠"), set(&x), set(&y))
            }
            Wording::Curve { point, kind, equation } => {
                let equation = equation.to_ring(Ring::grevlex(equation.ring().vars.iter().copied())).primitive();
                let origin: Vec<_> = equation.vars().into_iter().map(|var| (var, 0.into())).collect();
                let constant = equation.evaluate(&origin, equation.ring());
                let side = |poly: Poly| set(&poly.into());
                let short = if equation.len() <= 6 {
                    format!(" {} = {}", side(&equation - &constant), side(-&constant))
                } else {
                    String::new()
                };
                let article = if short.is_empty() { "this" } else { "the" };
                format!("{point} {} on {article} {kind}{short}", pick("lies", "does not lie"))
            }
        })
    }
}
