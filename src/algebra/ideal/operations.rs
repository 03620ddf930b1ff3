//! Membership, sums, intersections, quotients and elimination.

use std::sync::Arc;

use super::monomial;
use crate::algebra::groebner::{FreeModule, Problem, QuotientAlgebra};
use crate::algebra::poly::{Order, Poly, Reducer, Ring, Var};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal {
    pub(super) ring: Ring,
    pub(super) basis: Arc<[Poly]>,
}

impl Ideal {
    pub fn new<'a>(ring: Ring, generators: impl IntoIterator<Item = &'a Poly>) -> Ideal {
        Ideal { ring, basis: Problem::new(ring, generators).solve().into() }
    }

    pub fn zero(ring: Ring) -> Ideal {
        Ideal { ring, basis: Arc::new([]) }
    }

    pub fn unit(ring: Ring) -> Ideal {
        Ideal { ring, basis: Arc::new([Poly::one(ring)]) }
    }

    pub fn ring(&self) -> Ring {
        self.ring
    }

    /// Primitive, with positive leading coefficients, in ascending order.
    pub fn basis(&self) -> &[Poly] {
        &self.basis
    }

    pub fn is_unit(&self) -> bool {
        self.basis.first().is_some_and(Poly::is_constant)
    }

    pub fn reducer(&self) -> Reducer<'_> {
        Reducer::new(self.basis())
    }

    pub fn contains(&self, poly: &Poly) -> bool {
        self.reducer().reduces_to_zero(poly)
    }

    pub fn contains_all(&self, polys: &[Poly]) -> bool {
        let has_lead =
            |poly: &Poly| poly.is_zero() || self.basis.iter().any(|own| self.ring.divides(own.lead(), poly.lead()));
        polys.iter().all(has_lead) && {
            let reducer = self.reducer();
            polys.iter().all(|poly| reducer.reduces_to_zero(poly))
        }
    }

    pub fn includes(&self, other: &Ideal) -> bool {
        self.contains_all(&other.basis)
    }

    pub fn plus<'a>(&self, generators: impl IntoIterator<Item = &'a Poly>) -> Ideal {
        Ideal { ring: self.ring, basis: Problem::from_basis(self.ring, &self.basis).and(generators).solve().into() }
    }

    /// The ideal with the same generators in a ring with another order or more unknowns.
    pub fn to_ring(&self, ring: Ring) -> Ideal {
        if ring == self.ring {
            return self.clone();
        }
        Ideal { ring, basis: self.problem_in(ring).solve().into() }
    }

    /// Enough of the basis in another order to reduce `polys`, in which other unknowns may occur too.
    pub fn basis_for(&self, ring: Ring, polys: &[&Poly]) -> Vec<Poly> {
        if ring == self.ring { self.basis.to_vec() } else { self.problem_in(ring).solve_for(polys) }
    }

    pub(super) fn problem_in(&self, ring: Ring) -> Problem {
        let moved = ring.import(&self.basis);
        let same_lead = |(new, old): (&Poly, &Poly)| {
            ring.vars.iter().all(|&var| ring.exponent(new.lead(), var) == self.ring.exponent(old.lead(), var))
        };
        // With the same leading monomials, the same standard monomials span the quotient.
        if moved.iter().zip(self.basis()).all(same_lead) {
            Problem::from_basis(ring, &moved)
        } else {
            Problem::new(ring, &moved).equal_to(&self.basis)
        }
    }

    pub(super) fn restricted(ring: Ring, basis: &[Poly]) -> Ideal {
        Ideal { ring, basis: ring.import(basis).into() }
    }

    /// The elements free of `vars`, as an ideal of the ring without them.
    pub fn eliminate(&self, vars: &[Var]) -> Ideal {
        let problem = self.problem_in(self.ring.below(Order::Grevlex, vars));
        Ideal::restricted(self.ring.without(vars), &problem.eliminating(vars).solve())
    }

    /// The last entries of the vectors with first entry zero, in the span of this ideal in the
    /// first component and `rows`.
    fn second_entries<'a>(&self, rows: impl Iterator<Item = [&'a Poly; 2]>) -> Ideal {
        let module = FreeModule::new(self.ring, 2);
        let known: Vec<Poly> = self.basis.iter().map(|element| module.vector(0, [element])).collect();
        let others: Vec<Poly> = rows.map(|row| module.vector(0, row)).collect();
        Ideal { ring: self.ring, basis: module.eliminate(&known, &others, 1).into_iter().flatten().collect() }
    }

    pub fn intersect(&self, other: &Ideal) -> Ideal {
        match (self.basis(), other.basis()) {
            _ if self.includes(other) => other.clone(),
            _ if other.includes(self) => self.clone(),
            ([a], [b]) => Ideal::new(self.ring, [&(a * &b.over(&crate::algebra::factor::gcd(a, b)))]),
            (_, theirs) => self.second_entries(theirs.iter().map(|element| [element, element])),
        }
    }

    pub fn intersect_all<'a>(ring: Ring, ideals: impl IntoIterator<Item = &'a Ideal>) -> Ideal {
        ideals.into_iter().fold(Ideal::unit(ring), |meet, ideal| meet.intersect(ideal))
    }

    /// `self : (divisors)`.
    pub fn quotient(&self, divisors: &[Poly]) -> Ideal {
        let one = Poly::one(self.ring);
        let by = |divisor| self.second_entries([[divisor, &one]].into_iter());
        Ideal::intersect_all(self.ring, &divisors.iter().map(by).collect::<Vec<_>>())
    }

    /// `self : poly^∞`, by eliminating an inverse of `poly`.
    pub fn saturate(&self, poly: &Poly) -> Ideal {
        let poly = self.reducer().reduce(poly);
        if poly.is_zero() {
            return Ideal::unit(self.ring);
        }
        if poly.is_constant() || self.basis.is_empty() {
            return self.clone();
        }
        let inverse = self.ring.next_var();
        let ring = self.ring.below(Order::Lex, &[inverse]);
        let relation = &(&Poly::var(ring, inverse) * &poly.to_ring(ring)) - &Poly::one(ring);
        let problem = Problem::from_basis(ring, &self.basis).and([&relation]).eliminating(&[inverse]);
        Ideal::restricted(self.ring, &problem.solve())
    }

    /// `self : (polys)^∞`.
    pub fn saturate_by_ideal(&self, polys: &[Poly]) -> Ideal {
        Ideal::intersect_all(self.ring, &polys.iter().map(|poly| self.saturate(poly)).collect::<Vec<_>>())
    }

    /// A largest set of unknowns with no relation; `None` for the unit ideal.
    pub fn independent_set(&self) -> Option<Vec<Var>> {
        monomial::independent_set(&self.ring.vars, &self.basis)
    }

    /// `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        self.independent_set().map(|set| set.len())
    }

    /// The generator of the elements in `var` alone, for an ideal of dimension zero.
    pub fn minimal_polynomial(&self, var: Var) -> Poly {
        let algebra = QuotientAlgebra::new(self.ring, self.basis.to_vec());
        algebra.minimal_polynomial(&Poly::var(self.ring, var), self.ring, var)
    }
}
