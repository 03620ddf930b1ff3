//! What is asked of a Gröbner basis.

use std::sync::Arc;

use super::hilbert;
use crate::algebra::poly::{Monomial, Order, Poly, Ring, Var};

/// Generators of an ideal, and which part of its basis is wanted.
#[derive(Clone)]
pub struct Problem {
    pub(super) ring: Ring,
    pub(super) generators: Vec<Poly>,
    /// This many generators, from the first, are a Gröbner basis already.
    pub(super) known: usize,
    /// For a submodule, the unknown whose exponent tells the component.
    pub(super) marker: Option<Var>,
    /// Elements are wanted if their leading monomial has at most this degree in these unknowns.
    pub(super) wanted: (Vec<Var>, u32),
    /// If set, only a minimal basis over the fraction field of this ring is wanted.
    pub(super) scalars: Option<Ring>,
    /// Whether the generators were made homogeneous.
    pub(super) homogeneous: bool,
    /// For homogeneous generators, their Hilbert series if it is known.
    pub(super) series: Option<hilbert::Series>,
    /// With a series, the greatest degree that is wanted.
    pub(super) ceiling: u32,
    /// Whether F4 ends with the first degree that brings a wanted element, and so with no basis.
    pub(super) is_brief: bool,
    /// Whether F4 goes on when the degrees of its reducers run away.
    pub(super) is_patient: bool,
    /// An unknown that only makes the generators homogeneous, and is 1 in the result.
    pub(super) dropped: Option<Var>,
    /// The reduced basis in a graded order, if it is known.
    pub(super) graded: Option<Arc<[Poly]>>,
}

impl Problem {
    /// The generators may come from any ring whose unknowns `ring` has.
    pub fn new<'a>(ring: Ring, generators: impl IntoIterator<Item = &'a Poly>) -> Problem {
        Problem {
            ring,
            generators: Vec::new(),
            known: 0,
            marker: None,
            wanted: (Vec::new(), 0),
            scalars: None,
            homogeneous: false,
            series: None,
            ceiling: u32::MAX,
            is_brief: false,
            is_patient: false,
            dropped: None,
            graded: None,
        }
        .and(generators)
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

    /// Tells the reduced basis of the generators in another order.
    pub fn equal_to(self, basis: &Arc<[Poly]>) -> Problem {
        let is_usable = |old: Ring| old.is_grevlex() && old.vars.len() == self.ring.vars.len();
        Problem { graded: basis.first().filter(|own| is_usable(own.ring())).map(|_| basis.clone()), ..self }
    }

    /// Keeps only the elements free of `vars`, which must be the greatest unknowns.
    pub fn eliminating(self, vars: &[Var]) -> Problem {
        Problem { wanted: (vars.to_vec(), 0), ..self }
    }

    /// Keeps only a minimal basis over the fraction field of `scalars`, the last block.
    pub fn over(self, scalars: Ring) -> Problem {
        Problem { scalars: Some(scalars), ..self }
    }

    /// A test that accepts, of leading monomials given in ascending order, those that `over` keeps.
    pub(super) fn minimality_filter(&self) -> impl FnMut(&[u64]) -> bool {
        let mut kept: Vec<Monomial> = Vec::new();
        move |lead| {
            self.scalars.is_none_or(|scalars| {
                let minimal = !kept.iter().any(|smaller| self.ring.divides(smaller, lead));
                kept.extend(minimal.then(|| self.ring.outer_part(lead, scalars)));
                minimal
            })
        }
    }

    pub(super) fn wants(&self, lead: &[u64]) -> bool {
        self.ring.degree_in(lead, &self.wanted.0) <= self.wanted.1
    }

    /// The most sugar that a reducer may have in a step of this degree.
    pub(super) fn sugar_ceiling(&self, degree: u32) -> Option<u32> {
        (!self.homogeneous && !self.is_patient && self.selection() == Selection::Sugar)
            .then_some(degree + degree / 2 + 4)
    }

    pub(super) fn selection(&self) -> Selection {
        match self.ring.blocks[..] {
            [(Order::Grevlex | Order::Grlex, _)] => Selection::Normal,
            _ => Selection::Sugar,
        }
    }
}

/// Which pairs come first.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Selection {
    /// Those whose lcm has the least degree.
    Normal,
    /// Those that would have the least degree if the input were homogenized (Giovini et al. 1991).
    Sugar,
}
