//! Equations with sign conditions, and what is asked about their solutions.

use std::collections::BTreeSet;

use num_rational::BigRational;

use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Var};
use crate::systems::discovery::Statement;
use crate::systems::segments::Space;

/// A set of signs. A complex number is zero or [`NONZERO`](Self::NONZERO).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signs(u8);

impl Signs {
    pub const ZERO: Signs = Signs(2);
    pub const POSITIVE: Signs = Signs(4);
    pub const NONZERO: Signs = Signs(5);
    pub const ANY: Signs = Signs(7);
    /// Those that a relation can say.
    pub const RELATIONS: [(Signs, &str); 6] =
        [(Signs(1), "<"), (Signs(2), "="), (Signs(4), ">"), (Signs(3), "<="), (Signs(6), ">="), (Signs(5), "!=")];

    pub fn of(sign: i32) -> Signs {
        Signs(1 << (sign + 1))
    }

    pub fn relation(self) -> &'static str {
        Signs::RELATIONS.iter().find(|(own, _)| *own == self).map_or("", |(_, relation)| relation)
    }

    pub fn symbol(self) -> char {
        ['∅', '<', '=', '≤', '>', '≠', '≥', '∀'][usize::from(self.0)]
    }

    pub fn complement(self) -> Signs {
        Signs(7 - self.0)
    }

    pub fn or(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }

    pub fn meets(self, other: Signs) -> bool {
        self.0 & other.0 != 0
    }

    pub fn within(self, other: Signs) -> bool {
        self.or(other) == other
    }

    /// The signs of a product.
    pub fn times(self, other: Signs) -> Signs {
        let members = |signs: Signs| (-1..=1).filter(move |&sign| signs.meets(Signs::of(sign)));
        members(self).flat_map(|a| members(other).map(move |b| Signs::of(a * b))).fold(Signs(0), Signs::or)
    }
}

/// That a polynomial has one of these signs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    pub poly: Poly,
    pub signs: Signs,
}

/// What the solutions at some parameter values are like. Ascending in the order of printing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    Holds,
    Partly,
    Fails,
    Vacuous,
    Finite(u64),
    Infinite,
    /// Any count but the one that was asked for.
    Other,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Counts,
    Only(Label),
    /// Whether some solution satisfies the thesis, and whether some violates it.
    Regions,
}

/// All polynomials are in `space.ring`. In each inner list, some literal holds.
#[derive(Clone, Debug)]
pub struct System {
    pub space: Space,
    /// The last so many variables stand for roots and absolute values.
    pub hidden: usize,
    pub is_real: bool,
    pub equations: Vec<Poly>,
    pub conditions: Vec<Vec<Literal>>,
    pub thesis: Vec<Literal>,
    pub null: Vec<Poly>,
    /// Lists in the parameters, none of which vanishes as a whole at an admitted value.
    pub excluded: Vec<Vec<Poly>>,
}

impl From<&Statement> for System {
    fn from(statement: &Statement) -> System {
        let (own, ring) = (statement.construction(), statement.space.ring);
        let literal = |poly: &Poly, signs| Literal { poly: poly.clone(), signs };
        let clause = |entry: &Vec<Poly>| entry.iter().map(|poly| literal(poly, Signs::NONZERO)).collect();
        System {
            hidden: 0,
            is_real: false,
            conditions: own.excluded_solutions().iter().map(clause).collect(),
            thesis: statement.thesis.iter().map(|thesis| literal(&thesis.numerator, Signs::ZERO)).collect(),
            null: ring.import(&own.null),
            excluded: own.excluded_parameters().iter().map(|entry| ring.import(entry)).collect(),
            equations: own.equations,
            space: own.space,
        }
    }
}

impl System {
    pub fn assume(&mut self, literal: Literal) {
        match literal.signs {
            Signs::ZERO => self.equations.push(literal.poly),
            _ => self.conditions.push(vec![literal]),
        }
    }

    /// With the thesis among the hypotheses.
    pub fn joined(mut self) -> System {
        std::mem::take(&mut self.thesis).into_iter().for_each(|literal| self.assume(literal));
        self
    }

    /// Replaces the equations by their saturation by the ideal of `polys`.
    pub fn saturate(&mut self, polys: &[Poly]) {
        let ring = self.space.flat_ring();
        let ideal =
            Ideal::new(ring, &[&self.equations[..], &self.null].concat()).saturate_by_ideal(&ring.import(polys));
        self.equations = self.space.ring.import(ideal.basis());
    }

    /// Whether a condition involves the variables.
    pub fn is_constrained(&self) -> bool {
        self.conditions.iter().flatten().any(|own| !own.poly.lies_in(self.space.parameters))
    }

    /// The user's own variables.
    pub fn shown(&self) -> &[Var] {
        &self.space.variables[..self.space.variables.len() - self.hidden]
    }

    /// With values for some parameters, which then leave the space.
    pub fn specialized(&self, point: &[(Var, BigRational)]) -> System {
        self.arranged(&self.space.parameters.complement(&point.iter().map(|(var, _)| *var).collect::<Vec<_>>()), point)
    }

    /// With one of the variables as the last parameter.
    pub fn against(&self, var: Var) -> System {
        self.arranged(&[&self.space.parameters.vars[..], &[var]].concat(), &[])
    }

    /// With these as the parameters, and without the unknowns that `point` gives values.
    pub(super) fn arranged(&self, parameters: &[Var], point: &[(Var, BigRational)]) -> System {
        let old = &self.space;
        let is_left = |var: &Var| !parameters.contains(var) && point.iter().all(|(own, _)| own != var);
        let variables: Vec<Var> = (0..old.names.all().len()).filter(is_left).collect();
        let space = Space::new(old.names.list(parameters), old.names.list(&variables), old.order, old.parameter_order);
        let former = [parameters, &variables].concat();
        let moved = |poly: &Poly| {
            poly.specialize(point).map_exponents(space.ring, |monomial, var| old.ring.exponent(monomial, former[var]))
        };
        let polys = |list: &Vec<Poly>| list.iter().map(moved).collect();
        let literals =
            |list: &Vec<Literal>| list.iter().map(|own| Literal { poly: moved(&own.poly), ..*own }).collect();
        System {
            equations: polys(&self.equations),
            conditions: self.conditions.iter().map(literals).collect(),
            thesis: literals(&self.thesis),
            null: polys(&self.null),
            excluded: self.excluded.iter().map(polys).collect(),
            space: space.clone(),
            ..*self
        }
    }

    /// The irreducible polynomials at whose zeros a condition or the thesis may change.
    pub(super) fn boundaries(&self) -> BTreeSet<Poly> {
        let polys =
            self.conditions.iter().flatten().chain(&self.thesis).map(|own| own.poly.to_ring(self.space.flat_ring()));
        polys.filter(|poly| !poly.is_zero()).flat_map(|poly| distinct_factors(&poly)).collect()
    }

    /// Whether the conditions can hold, if each polynomial has one of the signs that `signs` gives.
    pub(super) fn allows(&self, signs: impl Fn(&Poly) -> Signs) -> bool {
        self.conditions.iter().all(|clause| clause.iter().any(|literal| signs(&literal.poly).meets(literal.signs)))
    }
}
