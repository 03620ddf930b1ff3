//! The components on which given unknowns U are independent (Gianni, Trager and Zacharias 1988).
//!
//! Over Q(U) the ideal has finitely many solutions. Integers are put for U where the basis
//! specializes. If a linear form then has an irreducible minimal polynomial of full degree, so
//! it has over Q(U), and the ideal is prime there. Otherwise the form's eliminant is factored.

use super::quotient_algebra::QuotientAlgebra;
use super::{Ideal, Prime};
use crate::control::random;
use crate::factor::{distinct_factors, gcd_all};
use crate::groebner::interreduce;
use crate::poly::{Monomial, Int, Order, Poly, Ring, Var};

/// `free` is a largest independent set of `ideal`.
pub fn components_over(ideal: &Ideal, free: &[Var]) -> Vec<Prime> {
    let Some(extension) = Extension::new(ideal, free) else {
        return Vec::new();
    };
    let mut range = 8;
    loop {
        match extension.examine(range) {
            Some(Finding::Prime) => return vec![Prime::proved(extension.contract())],
            Some(Finding::Splits(factors)) => {
                let branch = |factor: &Poly| components_over(&ideal.plus([factor]), free);
                return crate::control::par_map(&factors, branch).concat();
            }
            None => range = (range * 4).min(1 << 40),
        }
    }
}

enum Finding {
    Prime,
    /// Polynomials outside the ideal, one of which vanishes on each component.
    Splits(Vec<Poly>),
}

/// An ideal over Q(U).
struct Extension<'a> {
    ideal: &'a Ideal,
    free: Ring,
    bound: Ring,
    /// A minimal Gröbner basis over Q(U), with each element's leading coefficient.
    basis: Vec<(Poly, Poly)>,
}

impl<'a> Extension<'a> {
    /// `None` if the extension is the unit ideal.
    fn new(ideal: &'a Ideal, free: &[Var]) -> Option<Self> {
        if ideal.dimension()? < free.len() {
            return None;
        }
        let bound = ideal.ring.graded_on(&ideal.ring.complement(free));
        let free = ideal.ring.graded_on(free);
        let ring = free.below(Order::Grevlex, &bound.vars);
        let mut basis: Vec<(Poly, Poly)> = Vec::new();
        let mut leads: Vec<Monomial> = Vec::new();
        for element in ideal.to_ring(ring).basis() {
            let (lead, coefficient) = element.terms_over(free).next()?;
            if ring.degree(&lead) == 0 {
                return None;
            }
            if !leads.iter().any(|smaller| ring.divides(smaller, &lead)) {
                leads.push(lead);
                basis.push((element.clone(), coefficient));
            }
        }
        Some(Extension { ideal, free, bound, basis })
    }

    /// The polynomials of the extension: the saturation by the leading coefficients.
    fn contract(&self) -> Ideal {
        let mut factors: Vec<Poly> = self.basis.iter().flat_map(|(_, lead)| distinct_factors(lead)).collect();
        factors.sort();
        factors.dedup();
        factors.iter().fold(self.ideal.clone(), |ideal, factor| ideal.saturate(&factor.to_ring(ideal.ring)))
    }

    /// `None` if the random point or form was not generic enough to tell.
    fn examine(&self, range: u64) -> Option<Finding> {
        let point: Vec<(Var, Int)> =
            self.free.vars.iter().map(|&var| (var, random::nonzero(8 * range).into())).collect();
        if self.basis.iter().any(|(_, lead)| lead.evaluate(&point, self.free).is_zero()) {
            return None;
        }
        let fibre = interreduce(self.basis.iter().map(|(element, _)| element.evaluate(&point, self.bound)).collect());
        let is_solved = |var: &Var| fibre.iter().any(|element| element.lead() == Poly::var(self.bound, *var).lead());
        let mut forms: Vec<Poly> =
            self.bound.vars.iter().rev().filter(|var| !is_solved(var)).map(|&var| Poly::var(self.bound, var)).collect();
        let Some(first) = forms.first().cloned() else {
            return Some(Finding::Prime);
        };
        forms.push(
            forms[1..].iter().fold(first, |sum, unit| sum.combine(&Int::ONE, unit, &random::nonzero(range / 2).into())),
        );
        let algebra = QuotientAlgebra::new(self.bound, fibre);
        let value = self.ideal.ring.next_var();
        for form in &forms {
            let minimal = algebra.minimal_polynomial(form, Ring::grevlex([value]), value);
            let factors = distinct_factors(&minimal);
            if factors[0].degree() < minimal.degree() {
                return self.split(form, value, factors);
            }
            if minimal.degree() as usize == algebra.dimension() {
                return Some(Finding::Prime);
            }
        }
        None
    }

    /// Splits by the eliminant of `form`, whose image has `factors` in the unknown `value`.
    fn split(&self, form: &Poly, value: Var, mut factors: Vec<Poly>) -> Option<Finding> {
        let ring = self.ideal.ring;
        let wide = ring.graded_on(&[&[value], &ring.vars[..]].concat());
        let form = form.to_ring(wide);
        let mut kept = value;
        if !self.free.vars.is_empty() {
            let graph = if form.len() == 1 {
                kept = form.vars()[0];
                self.ideal.clone()
            } else {
                Ideal::new(wide, self.ideal.basis().iter().chain([&(&Poly::var(wide, value) - &form)]))
            };
            let projection = graph.eliminate(&self.bound.complement(&[kept]));
            let eliminant = gcd_all(projection.ring, projection.basis());
            factors = distinct_factors(&eliminant);
            factors.retain(|factor| factor.degree_of(kept) > 0);
            if factors.first()?.degree_of(kept) == eliminant.degree_of(kept) {
                return None;
            }
        }
        let pull_back = |factor: &Poly| factor.to_ring(wide).substitute(value, &form, &Poly::one(wide)).to_ring(ring);
        Some(Finding::Splits(factors.iter().map(pull_back).collect()))
    }
}
