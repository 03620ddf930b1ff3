//! Reduced Gröbner bases over Q and over prime fields.
//!
//! A basis over Q is returned as primitive integer polynomials with positive leading
//! coefficients, in ascending order. Tiny problems go to Buchberger's algorithm over Z; the
//! rest go to F4 modulo random primes, confirmed at two more, or verified when the run is exact.

mod buchberger;
mod f4;

mod modular;
mod module;
mod pairs;
#[cfg(test)]
mod tests;

use crate::control::{self, race, with_budget};
use crate::poly::{Field, Int, Order, Poly, Ring, Var};

pub use buchberger::interreduce;
pub use module::FreeModule;
use pairs::Selection;

/// Work after which Buchberger's algorithm gives way to F4.
const TINY_BUDGET: u64 = 6_000;
const FIRST_RACE_BUDGET: u64 = 1 << 21;

/// Generators of an ideal, and which part of its basis is wanted.
#[derive(Clone)]
pub struct Problem {
    ring: Ring,
    generators: Vec<Poly>,
    /// This many generators, from the first, are a Gröbner basis already.
    known: usize,
    /// For a submodule, the unknown whose exponent tells the component.
    marker: Option<Var>,
    /// Elements are wanted if their leading monomial has at most this degree in these unknowns.
    wanted: (Vec<Var>, u32),
}

impl Problem {
    /// The generators may come from any ring whose unknowns `ring` has.
    pub fn new<'a>(ring: Ring, generators: impl IntoIterator<Item = &'a Poly>) -> Problem {
        Problem { ring, generators: Vec::new(), known: 0, marker: None, wanted: (Vec::new(), 0) }.and(generators)
    }

    /// Starts from a Gröbner basis for the order of `ring`.
    pub fn from_basis(ring: Ring, basis: &[Poly]) -> Problem {
        Problem { known: basis.len(), ..Problem::new(ring, basis) }
    }

    pub fn and<'a>(mut self, generators: impl IntoIterator<Item = &'a Poly>) -> Problem {
        let nonzero = generators.into_iter().filter(|poly| !poly.is_zero());
        self.generators.extend(nonzero.map(|poly| poly.to_ring(self.ring).primitive()));
        self
    }

    /// Keeps only the elements free of `vars`, which must be the greatest unknowns.
    pub fn eliminating(self, vars: &[Var]) -> Problem {
        Problem { wanted: (vars.to_vec(), 0), ..self }
    }

    fn wants(&self, lead: &[u64]) -> bool {
        self.ring.degree_in(lead, &self.wanted.0) <= self.wanted.1
    }

    /// The reduced basis over Q.
    pub fn solve(&self) -> Vec<Poly> {
        if self.generators.iter().any(Poly::is_constant) {
            return vec![Poly::one(self.ring)];
        }
        if self.generators.len() <= self.known.max(1) {
            return self.finish(self.generators.clone());
        }
        let terms: usize = self.generators.iter().map(Poly::len).sum();
        let tiny = std::env::var("TINY").map_or(TINY_BUDGET, |s| s.parse().unwrap());
        if 8 * terms as u64 <= tiny
            && let Some(basis) = with_budget(tiny, || buchberger::basis(self))
        {
            return basis;
        }
        if control::is_exact() {
            return race(2, FIRST_RACE_BUDGET, |strategy| match strategy {
                0 => buchberger::basis(self),
                _ => self.solve_and_verify(),
            });
        }
        modular::basis(self)
    }

    /// The wanted part of the reduced basis, from any Gröbner basis.
    fn finish(&self, mut basis: Vec<Poly>) -> Vec<Poly> {
        basis.retain(|element| self.wants(element.lead()));
        interreduce(basis)
    }

    /// For a homogeneous ideal, a Gröbner basis that generates at least the ideal, with the
    /// leading monomials seen modulo a prime, generates exactly the ideal (Arnold 2003).
    fn solve_and_verify(&self) -> Vec<Poly> {
        let extra = self.ring.next_var();
        let ring = self.ring.above(extra);
        let generators = self.generators.iter().map(|g| g.homogenize(ring, &self.ring.vars, extra)).collect();
        let problem = Problem { ring, generators, known: 0, marker: self.marker, wanted: (Vec::new(), 0) };
        loop {
            let basis = modular::basis(&problem);
            if buchberger::verify(&problem, &basis) {
                return self.finish(basis.iter().map(|element| element.dehomogenize(self.ring)).collect());
            }
        }
    }

    fn selection(&self) -> Selection {
        match std::env::var("SEL").as_deref() { Ok("n") => return Selection::Normal, Ok("s") => return Selection::Sugar, _ => {} }
        match self.ring.blocks[..] {
            [(Order::Grevlex | Order::Grlex, _)] => Selection::Normal,
            _ => Selection::Sugar,
        }
    }
}

/// The reduced basis over `field`: monic, with coefficients in `0..prime`.
pub fn basis_modulo(ring: Ring, generators: &[Poly], field: Field) -> Vec<Poly> {
    let with_residues = |monomials: &mut dyn Iterator<Item = (&[u64], u32)>| {
        let mut poly = Poly::zero(ring);
        monomials.for_each(|(monomial, residue)| poly.push(monomial, Int::from(residue)));
        poly
    };
    let image = |poly: &Poly| with_residues(&mut poly.terms().map(|(m, c)| (m, field.image(c))));
    let problem = Problem::new(ring, &ring.import(generators).iter().map(image).collect::<Vec<_>>());
    let learnt = f4::learn(&problem, [field]).expect("with one prime, lanes cannot disagree");
let element = |(monomials, residues): (&Vec<u64>, &Vec<[u32; 1]>)| {
        with_residues(&mut monomials.chunks(ring.words).zip(residues.iter().map(|[residue]| *residue)))
    };
    learnt.supports.iter().zip(&learnt.image).map(element).collect()
}
