//! Splitting parameter space by the reduced Gröbner basis of the fibre.
//!
//! A walk over primes finds the leading power products everywhere; pieces with equal ones are
//! collected and glued into minimal canonical segments (Manubens and Montes 2006). On the
//! homogenized ideal the same walk gives the Gröbner cover (Montes and Wibmer 2010).

mod choice;
mod fibre;
mod finish;
mod glue;
mod partial;
mod patch;
mod plain;
mod pseudo;
mod system;
mod walk;

use indexmap::IndexMap;

use crate::control::{Stop, catch_stop, par_map};

use crate::ideal::{Decomposer, Ideal, Prime, monomial};
use crate::poly::{Int, Poly, Ring, Var};
use crate::sets::ConstructibleSet;

pub use partial::Partial;
pub use plain::{Branch, plain_system};
pub use system::{Space, System};
pub use walk::Start;
use walk::{Piece, Walk};

/// Parameter values that share their leading power products and one basis.
#[derive(Clone, Debug)]
pub struct Segment {
    /// Monomials in the variables, ascending.
    pub lpp: Vec<Poly>,
    /// For each lpp, its representatives.
    pub basis: Vec<Vec<Poly>>,
    pub set: ConstructibleSet,
}

/// Which canonical partition to compute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Partition {
    Minimal,
    Cover,
}

/// The dimension of the solutions (`None` if there are none), and their number if finite.
pub fn solutions(variables: &[Var], lpp: &[Poly]) -> (Option<usize>, Option<Int>) {
    let dimension = monomial::independent_set(variables, lpp).map(|free| free.len());
    (dimension, monomial::standard_count(variables, &lpp.iter().collect::<Vec<_>>()))
}

/// The reduced basis over the fraction field of `scalars`, from a minimal one.
pub fn reduced_over(scalars: Ring, minimal: &[Poly]) -> Vec<Poly> {
    let no_equations = Ideal::zero(scalars);
    fibre::Fibre::over(&no_equations, minimal).reduced_basis(&no_equations).0
}

/// The finished walk of a system.
pub struct Survey<'a> {
    pub system: System,
    decomposer: &'a Decomposer,
    walk: Walk,
}

impl<'a> Survey<'a> {
    pub fn new(start: Start, decomposer: &'a Decomposer) -> Result<Self, Box<Partial>> {
        let (walk, stopped) = start.walk(decomposer);
        let survey = Survey { system: start.system, decomposer, walk };
        match stopped {
            None => Ok(survey),
            Some(reason) => Err(survey.partial(reason).into()),
        }
    }

    /// The admitted values at which the system has a solution.
    pub fn solvable(&self) -> ConstructibleSet {
        self.walk.set_where(|piece| piece.as_ref().is_some_and(|piece| !piece.fibre.is_empty()))
    }

    /// The admitted values at which there are solutions, of a dimension that `accept` takes.
    pub fn where_dimension(&self, accept: impl Fn(usize) -> bool) -> ConstructibleSet {
        let dimension = |piece: &Piece| {
            monomial::independent_set(&self.system.space.variables, &piece.fibre.lpp()).map(|free| free.len())
        };
        self.walk.set_where(|piece| piece.as_ref().and_then(dimension).is_some_and(&accept))
    }

    /// The pieces with each label, outermost first.
    fn classes(&self) -> Vec<Vec<(&Prime, &Piece)>> {
        let mut pieces: Vec<(&Prime, &Piece)> = self
            .walk
            .strata()
            .filter_map(|stratum| Some((&stratum.prime, stratum.label.as_ref()?.as_ref()?)))
            .collect();
        pieces.sort_by_key(|(prime, _)| *prime);
        let mut classes: IndexMap<&[Poly], Vec<(&Prime, &Piece)>> = IndexMap::new();
        pieces.into_iter().for_each(|(prime, piece)| classes.entry(&piece.label).or_default().push((prime, piece)));
        classes.into_values().collect()
    }

    /// The segments, the generic one first.
    pub fn segments(&self) -> Result<Vec<Segment>, Box<Partial>> {
        let glue_class = |pieces: &Vec<(&Prime, &Piece)>| self.class(pieces).glue(self.set_of_class(pieces));
        let glued: Result<_, Stop> = catch_stop(|| par_map(&self.classes(), glue_class).concat());
        let mut segments = glued.map_err(|reason| self.partial(reason))?;
        segments.sort_by(|a, b| a.set.cmp(&b.set));
        Ok(segments)
    }

    fn set_of_class(&self, pieces: &[(&Prime, &Piece)]) -> ConstructibleSet {
        self.walk.set_where(|piece| piece.as_ref().is_some_and(|piece| piece.label == pieces[0].1.label))
    }

    fn class<'b>(&'b self, pieces: &[(&Prime, &'b Piece)]) -> glue::Class<'b> {
        let pieces = pieces.iter().map(|(prime, piece)| (self.walk.cell(prime), &piece.fibre)).collect();
        glue::Class { space: &self.system.space, decomposer: self.decomposer, pieces }
    }
}
