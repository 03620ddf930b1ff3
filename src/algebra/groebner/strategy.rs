//! Choosing the algorithm for a problem.

use std::cell::OnceCell;

use super::buchberger::{self, interreduce};
use super::problem::{Problem, Selection};
use super::{f4, fractions, modular};
use crate::algebra::poly::{Field, Int, Monomial, Order, Poly, Ring, homogenizing_weights, leave_room};
use crate::control::{self, race, unless_overflow, with_budget};

/// Work after which Buchberger's algorithm gives way to F4.
const TINY_BUDGET: u64 = 6_000;
/// Work of F4 in an order that is not graded, after which a graded basis is sought, to convert.
const DIRECT_BUDGET: u64 = 1 << 22;
/// The same from a known basis, a head start that converting would give up.
const HEAD_START_BUDGET: u64 = 32 * DIRECT_BUDGET;
const TURN_BUDGETS: [u64; 2] = [4 * DIRECT_BUDGET, 32 * DIRECT_BUDGET];
const FIRST_RACE_BUDGET: u64 = 1 << 21;

impl Problem {
    /// The reduced basis over Q.
    pub fn solve(&self) -> Vec<Poly> {
        if self.generators.iter().any(Poly::is_constant) {
            return vec![Poly::one(self.ring)];
        }
        if self.generators.len() <= self.known.max(1) {
            return self.finish(self.generators.clone());
        }
        let terms: usize = self.generators.iter().map(Poly::len).sum();
        if 8 * terms as u64 <= TINY_BUDGET
            && let Some(basis) = with_budget(TINY_BUDGET, || buchberger::basis(self))
        {
            return basis;
        }
        if let Some(graded) = &self.graded {
            return self.converted(graded);
        }
        let is_convertible = self.marker.is_none() && self.selection() == Selection::Sugar;
        match (control::is_exact(), is_convertible) {
            // The graded basis can be far harder to prove than the one that is wanted.
            (true, _) => race(2 + usize::from(is_convertible), FIRST_RACE_BUDGET, |strategy| match strategy {
                0 => buchberger::basis(self),
                1 if is_convertible => self.converted(&self.graded_basis()),
                _ => self.solve_and_verify(),
            }),
            (false, true) => self.solve_or_convert(),
            (false, false) => modular::basis(self),
        }
    }

    fn graded_basis(&self) -> Vec<Poly> {
        Problem::new(self.graded_ring(), &self.generators).solve()
    }

    /// Takes turns for a while: converting is usually the easier way, but it can be far harder, and degrees
    /// that run away may come back.
    fn solve_or_convert(&self) -> Vec<Poly> {
        let first = if self.known > 0 { HEAD_START_BUDGET } else { DIRECT_BUDGET };
        let tried = match modular::basis_within(self, first) {
            Ok(Some(basis)) => return basis,
            Ok(None) => first,
            Err(_) => 0,
        };
        let patient = Problem { is_patient: true, ..self.clone() };
        let graded = OnceCell::new();
        let graded = || graded.get_or_init(|| self.graded_basis());
        for budget in TURN_BUDGETS.into_iter().filter(|&budget| budget > tried) {
            if self.known == 0 {
                // With no head start to lose, reaching the graded basis settles the choice.
                if with_budget(budget, graded).is_some() {
                    break;
                }
            } else if let Some(basis) = with_budget(budget, || self.converted(graded())) {
                return basis;
            }
            // Homogeneous generators bring components at infinity, but no degree runs away.
            let homogeneous = || modular::basis_within(&self.homogenized(&self.generators), budget);
            if let Some(Ok(Some(basis))) = (budget == TURN_BUDGETS[0]).then(|| unless_overflow(homogeneous)).flatten() {
                return modular::basis(&self.dehomogenized(&basis));
            }
            let Some(outcome) = unless_overflow(|| modular::basis_within(&patient, budget)) else { break };
            if let Ok(Some(basis)) = outcome {
                return basis;
            }
        }
        self.converted(graded())
    }

    /// One graded block, with weights that make the generators homogeneous if there are any.
    fn graded_ring(&self) -> Ring {
        let weights = homogenizing_weights(self.ring, &self.generators, &self.ring.vars)
            .filter(|own| leave_room(own, &self.generators, &self.ring.vars));
        Ring::weighted(
            vec![(Order::Grevlex, self.ring.vars.clone())],
            &weights.unwrap_or_else(|| self.ring.weights.clone()),
        )
    }

    /// A minimal basis over the fraction field of `scalars`, the last block. Its elements need not lie in the ideal over Q.
    pub fn solve_over(self, scalars: Ring) -> Vec<Poly> {
        let problem = self.over(scalars);
        race(if scalars.vars.is_empty() { 1 } else { 2 }, FIRST_RACE_BUDGET, |strategy| {
            match strategy == 0 && !scalars.vars.is_empty() {
                true => fractions::basis(&problem, scalars),
                false => problem.solve(),
            }
        })
    }

    /// The wanted part of the reduced basis, from any Gröbner basis.
    pub(super) fn finish(&self, mut basis: Vec<Poly>) -> Vec<Poly> {
        basis.retain(|element| self.wants(element.lead()));
        let (mut basis, mut minimal) = (interreduce(basis), self.minimality_filter());
        basis.retain(|element| minimal(element.lead()));
        basis
    }

    /// The leading monomials of [`solve_over`](Self::solve_over), without lifting the rest where that is allowed.
    pub fn leading_monomials(self, scalars: Ring) -> Vec<Monomial> {
        let modular = (!control::is_exact() && !self.generators.is_empty() && scalars.vars.is_empty())
            .then(|| modular::leading_monomials(&self));
        modular.flatten().unwrap_or_else(|| {
            self.solve_over(scalars).iter().map(|element| Monomial::from_slice(element.lead())).collect()
        })
    }

    /// For a homogeneous ideal, a Gröbner basis that generates at least the ideal, with the
    /// leading monomials seen modulo a prime, generates exactly the ideal (Arnold 2003).
    pub(super) fn solve_and_verify(&self) -> Vec<Poly> {
        let problem = Problem { wanted: (Vec::new(), 0), ..self.homogenized(&self.generators) };
        loop {
            let basis = modular::basis(&problem);
            if buchberger::verify(&problem, &basis) {
                return self.finish(basis.iter().map(|element| element.dehomogenize(self.ring)).collect());
            }
        }
    }

    fn homogenized(&self, generators: &[Poly]) -> Problem {
        let (extra, ring) = (self.ring.next_var(), self.ring.above(self.ring.next_var()));
        let generators = generators.iter().map(|g| g.homogenize(ring, &self.ring.vars, extra).primitive()).collect();
        Problem {
            generators,
            marker: self.marker,
            wanted: self.wanted.clone(),
            homogeneous: true,
            ..Problem::new(ring, [])
        }
    }

    /// Solves a homogeneous problem instead, where no reduction can raise a degree. Starting from
    /// a grevlex basis leaves out the components at infinity.
    pub(super) fn through_homogenization(&self, solve: impl Fn(&Problem) -> Vec<Poly>) -> Vec<Poly> {
        let graded = Problem {
            marker: self.marker,
            ..Problem::new(Ring::grevlex(self.ring.vars.iter().copied()), &self.generators)
        };
        solve(&self.dehomogenized(&solve(&self.homogenized(&solve(&graded)))))
    }

    /// From a basis of homogenized generators. Only its tails are left to reduce.
    fn dehomogenized(&self, basis: &[Poly]) -> Problem {
        let generators = buchberger::minimal(basis.iter().map(|element| element.dehomogenize(self.ring)).collect());
        Problem { known: generators.len(), generators, ..self.clone() }
    }
}

/// The reduced basis over `field`: monic, with coefficients in `0..prime`.
pub fn basis_modulo(ring: Ring, generators: &[Poly], field: Field) -> Vec<Poly> {
    let image = |poly: &Poly| with_residues(ring, poly.terms().map(|(m, c)| (m, field.image(c))));
    let problem = Problem::new(ring, &ring.import(generators).iter().map(image).collect::<Vec<_>>());
    solve_modulo(&problem, field)
}

fn with_residues<'a>(ring: Ring, terms: impl Iterator<Item = (&'a [u64], u32)>) -> Poly {
    let mut poly = Poly::zero(ring);
    terms.for_each(|(monomial, residue)| poly.push(monomial, Int::from(residue)));
    poly
}

fn solve_modulo(problem: &Problem, field: Field) -> Vec<Poly> {
    let ring = problem.ring;
    // With one prime, lanes cannot disagree.
    let Ok(learnt) = f4::learn(problem, [field]) else {
        return problem.through_homogenization(|inner| solve_modulo(inner, field));
    };
    let element = |(monomials, residues): (&Vec<u64>, &Vec<[u32; 1]>)| {
        with_residues(ring, monomials.chunks(ring.words).zip(residues.iter().map(|[residue]| *residue)))
    };
    learnt.supports.iter().zip(&learnt.image).map(element).collect()
}
