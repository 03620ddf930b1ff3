//! Prime trees, and the points that they hold.

use crate::algebra::ideal::{Locus, Prime};
use crate::algebra::poly::Poly;

/// V(`prime`) without the set `holes`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PrimeTree {
    pub prime: Prime,
    pub holes: ConstructibleSet,
}

/// A union of trees whose roots are the components of its closure.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ConstructibleSet(pub(super) Vec<PrimeTree>);

impl From<PrimeTree> for ConstructibleSet {
    fn from(tree: PrimeTree) -> Self {
        ConstructibleSet(vec![tree])
    }
}

/// V(`top`) without the varieties of `holes`.
#[derive(Clone, Debug)]
pub struct Cell {
    pub top: Prime,
    pub holes: Vec<Prime>,
}

impl Cell {
    /// Whether `polys` have no common zero here.
    pub fn avoids(&self, polys: &[Poly]) -> bool {
        Locus::is_empty_outside(&self.top, polys, &self.holes)
    }

    pub fn to_set(&self) -> ConstructibleSet {
        let holes = ConstructibleSet::closed(self.holes.clone());
        ConstructibleSet(vec![PrimeTree { prime: self.top.clone(), holes }])
    }
}

impl ConstructibleSet {
    /// The union of the varieties.
    pub fn closed(primes: Vec<Prime>) -> Self {
        let leaf = |prime| PrimeTree { prime, holes: Self::default() };
        ConstructibleSet(Prime::outermost(primes).into_iter().map(leaf).collect())
    }

    /// The common zeros of `equations`.
    pub fn trees(&self) -> &[PrimeTree] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The components of the closure.
    pub fn tops(&self) -> Vec<Prime> {
        self.0.iter().map(|tree| tree.prime.clone()).collect()
    }

    /// Cells whose union is the set.
    pub fn cells(&self) -> Vec<Cell> {
        let mut cells = Vec::new();
        for tree in &self.0 {
            cells.push(Cell { top: tree.prime.clone(), holes: tree.holes.tops() });
            cells.extend(tree.holes.0.iter().flat_map(|hole| hole.holes.cells()));
        }
        cells
    }

    /// Whether the set holds the point at which just the primes that `vanishes` accepts vanish.
    pub fn holds_point(&self, vanishes: &impl Fn(&Prime) -> bool) -> bool {
        self.0.iter().any(|tree| vanishes(&tree.prime) && !tree.holes.holds_point(vanishes))
    }

    /// Whether the set holds almost all of V(`prime`).
    pub fn holds_generic_point(&self, prime: &Prime) -> bool {
        self.holds_point(&|node| prime.lies_on(node))
    }

    /// Membership of the generic point of `prime`, and the nodes off which it holds for every
    /// point of V(`prime`).
    pub(super) fn frontier(&self, prime: &Prime) -> (bool, Vec<&Prime>) {
        let mut frontier = Vec::new();
        for tree in &self.0 {
            if !prime.lies_on(&tree.prime) {
                frontier.push(&tree.prime);
                continue;
            }
            match tree.holes.frontier(prime) {
                (false, inner) => return (true, inner),
                (true, inner) => frontier.extend(inner),
            }
        }
        (false, frontier)
    }
}
