//! The components on which given unknowns U are independent (Gianni, Trager and Zacharias 1988).
//!
//! Over Q(U) the ideal has finitely many solutions. Integers are put for U where the basis
//! specializes. If a linear form then has an irreducible minimal polynomial of full degree, so
//! it has over Q(U), and the ideal is prime there. Otherwise the form's eliminant is factored.

use std::mem::replace;

use super::flat::has_prime_fibre;
use super::operations::Ideal;
use super::prime::Prime;
use crate::algebra::factor::{distinct_factors, gcd_all};
use crate::algebra::groebner::{QuotientAlgebra, interreduce};
use crate::algebra::poly::{Int, Order, Poly, Ring, Var};
use crate::control::{random, with_budget};

/// Work on a saturation, before the ideal is tested for being prime already.
const SATURATION_WORK: u64 = 2_000_000;

/// `free` is a largest independent set of `ideal`.
pub fn components_over(ideal: &Ideal, free: &[Var]) -> Vec<Prime> {
    let Some(extension) = Extension::new(ideal, free) else {
        return Vec::new();
    };
    let mut range = 8;
    loop {
        match extension.examine(range) {
            Some(Finding::Prime) => return vec![Prime::proved(extension.contract())],
            Some(Finding::Splits { factors, reduced, separating }) => {
                let contracted = extension.contract();
                let branch = |factor: &Poly| {
                    // Saturating by the other factors, unlike adding this one, creates no new components.
                    let part = factors
                        .iter()
                        .filter(|other| *other != factor)
                        .fold(contracted.clone(), |part, other| part.saturate(other));
                    match (reduced, separating) {
                        (true, true) => vec![Prime::proved(part)],
                        (true, false) => components_over(&part, free),
                        (false, _) => components_over(&part.plus([factor]), free),
                    }
                };
                return crate::control::par_map(&factors, branch).concat();
            }
            None => range = (range * 4).min(1 << 40),
        }
    }
}

enum Finding {
    Prime,
    Splits {
        /// The irreducible factors of an eliminant; just one vanishes on each component.
        factors: Vec<Poly>,
        /// Whether the eliminant is squarefree.
        reduced: bool,
        /// Whether its degree is the number of solutions.
        separating: bool,
    },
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
        let basis = ideal.problem_in(ring).over(free).solve();
        if basis.iter().any(|element| element.lies_in(free)) {
            return None;
        }
        let basis = basis
            .into_iter()
            .map(|element| {
                let lead = element.lead_over(free);
                (element, lead)
            })
            .collect();
        Some(Extension { ideal, free, bound, basis })
    }

    /// The polynomials of the extension: the saturation by the leading coefficients.
    fn contract(&self) -> Ideal {
        let mut factors: Vec<Poly> = self.basis.iter().flat_map(|(_, lead)| distinct_factors(lead)).collect();
        factors.sort();
        factors.dedup();
        let (mut ideal, mut tested) = (self.ideal.clone(), self.ideal.clone());
        for factor in self.ideal.ring.import(&factors) {
            // The long factors often change nothing, and cannot change a prime.
            ideal = match with_budget(SATURATION_WORK, || ideal.saturate(&factor)) {
                Some(saturated) => saturated,
                None if replace(&mut tested, ideal.clone()) != ideal && has_prime_fibre(&ideal, &self.free.vars) => {
                    break;
                }
                None => ideal.saturate(&factor),
            };
        }
        ideal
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
                return self.split(form, minimal, factors, algebra.dimension());
            }
            if minimal.degree() as usize == algebra.dimension() {
                return Some(Finding::Prime);
            }
        }
        None
    }

    /// Splits by the eliminant of `form`, given its image and the `factors` of that.
    fn split(&self, form: &Poly, mut eliminant: Poly, mut factors: Vec<Poly>, solutions: usize) -> Option<Finding> {
        let (ring, value) = (self.ideal.ring, self.ideal.ring.next_var());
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
            eliminant = gcd_all(projection.ring, projection.basis());
            factors = distinct_factors(&eliminant);
            factors.retain(|factor| factor.degree_of(kept) > 0);
            if factors.first()?.degree_of(kept) == eliminant.degree_of(kept) {
                return None;
            }
        }
        let pull_back = |factor: &Poly| factor.to_ring(wide).substitute(value, &form, &Poly::one(wide)).to_ring(ring);
        let degree = eliminant.degree_of(kept);
        let reduced = factors.iter().map(|factor| factor.degree_of(kept)).sum::<u32>() == degree;
        Some(Finding::Splits {
            factors: factors.iter().map(pull_back).collect(),
            reduced,
            separating: degree as usize == solutions,
        })
    }
}
