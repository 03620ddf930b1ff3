//! A segment, and what its basis says.

use super::fibre;
use crate::algebra::ideal::{Ideal, monomial};
use crate::algebra::poly::{Int, Poly, Ring, Var};
use crate::systems::sets::ConstructibleSet;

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

/// The zeros of `equations` at which no list of `holes` vanishes as a whole, with their basis.
#[derive(Clone)]
pub struct Branch {
    pub equations: Vec<Poly>,
    pub holes: Vec<Vec<Poly>>,
    pub lpp: Vec<Poly>,
    pub basis: Vec<Poly>,
}

impl Branch {
    pub(super) fn open(equations: Vec<Poly>, holes: Vec<Vec<Poly>>) -> Branch {
        Branch { equations, holes, lpp: Vec::new(), basis: Vec::new() }
    }
}
