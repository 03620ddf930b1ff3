//! The reduced basis of the hypotheses over Q or Q(u), and division by it.

use super::statement::Statement;
use crate::algebra::groebner::{Problem, TrackedBasis, pseudo_divide};
use crate::algebra::ideal::Decomposer;
use crate::algebra::poly::{Fraction, Poly, Ring, Var};
use crate::systems::segments::reduced_over;

/// The reduced basis, each element up to a factor in the scalars.
pub struct ReducedBasis {
    pub ring: Ring,
    pub scalars: Ring,
    pub elements: Vec<Poly>,
}

/// `multiplier * dividend = Σ factors[i] * divisors[i] + remainder`, with a primitive multiplier.
pub struct Identity {
    pub multiplier: Poly,
    pub factors: Vec<Fraction>,
    pub remainder: Fraction,
}

impl ReducedBasis {
    /// With `generic`, the parameters that `null` leaves independent are scalars. All others are
    /// unknowns below the variables.
    pub fn new(statement: &Statement, generic: bool) -> ReducedBasis {
        let space = &statement.space;
        let free = generic.then(|| statement.free_parameters(&statement.admitted_components(&Decomposer::default())));
        let free: Vec<Var> = free.flatten().unwrap_or_default();
        let scalars = Ring::new(vec![(space.parameter_order, free.clone())]);
        let ring = scalars
            .below(space.parameter_order, &space.parameters.complement(&free))
            .below(space.order, &space.variables);
        let minimal = Problem::new(ring, &statement.assumed()).solve_over(scalars);
        ReducedBasis {
            ring,
            scalars,
            elements: if scalars.vars.is_empty() { minimal } else { reduced_over(scalars, &minimal) },
        }
    }

    pub fn divide(&self, dividend: &Fraction) -> Identity {
        let division = pseudo_divide(
            &dividend.numerator.to_ring(self.ring),
            &self.elements.iter().collect::<Vec<_>>(),
            self.scalars,
        );
        let divisor = &division.multiplier.content() * &dividend.denominator;
        let scaled = |poly| Fraction::new(poly, divisor.clone());
        Identity {
            multiplier: division.multiplier.primitive(),
            factors: division.quotients.into_iter().map(scaled).collect(),
            remainder: scaled(division.remainder),
        }
    }

    /// Each element in terms of the hypotheses followed by `null`.
    pub fn matrix(&self, statement: &Statement) -> Vec<Identity> {
        let tracked = TrackedBasis::new(self.ring, self.scalars, &statement.assumed());
        let row = |element: &Poly| {
            let combination = tracked.express(element).expect("a basis element lies in the ideal");
            let divisor = combination.multiplier.content();
            let given = statement.hypotheses.iter().chain(&statement.null);
            let factors = combination
                .cofactors
                .into_iter()
                .zip(given)
                .map(|(c, given)| Fraction::new(c.scale(&given.denominator), divisor.clone()));
            Identity {
                factors: factors.collect(),
                multiplier: combination.multiplier.primitive(),
                remainder: Poly::zero(self.ring).into(),
            }
        };
        self.elements.iter().map(row).collect()
    }
}
