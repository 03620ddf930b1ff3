//! The locus of a tracer, classed after Abánades, Botana, Montes and Recio (2014).

use serde::{Deserialize, Serialize};

use crate::algebra::ideal::Decomposer;
use crate::algebra::poly::Var;
use crate::control::stop;
use crate::systems::discovery::Statement;
use crate::systems::segments::{Partition, Pieces, Start};
use crate::systems::sets::PrimeTree;

/// How a component of a locus arises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LocusClass {
    /// Each point comes from finitely many figures, and the mover moves with it.
    Normal,
    /// Each point comes from finitely many figures, but the mover has fewer degrees of freedom.
    Special,
    /// Each point comes from infinitely many figures, and the component has codimension two or more.
    Accumulation,
    /// Each point comes from infinitely many figures, and the component is larger than that.
    Degenerate,
}

impl LocusClass {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            LocusClass::Normal => "normal",
            LocusClass::Special => "special",
            LocusClass::Accumulation => "accumulation",
            LocusClass::Degenerate => "degenerate",
        }
    }
}

/// The tracer's coordinates are parameters. Any other parameters are generic constants.
#[derive(Clone, Debug, PartialEq)]
pub struct LocusProblem {
    pub statement: Statement,
    pub tracer: Vec<Var>,
    pub mover: Vec<Var>,
}

impl LocusProblem {
    /// Each component with its class, and its dimension for fixed constants.
    pub fn solve(&self) -> Vec<(PrimeTree, LocusClass, usize)> {
        let decomposer = Decomposer::default();
        let pieces = Pieces::new(Start::graded(&self.statement.system(), Partition::Minimal), &decomposer);
        let pieces = pieces.unwrap_or_else(|partial| stop(partial.reason));
        let mut statement = self.statement.moved_to(pieces.system.space.clone());
        statement.hypotheses.append(&mut statement.thesis);
        let fixed = statement.space.parameters.complement(&self.tracer);
        let constants = statement
            .admitted_components(&decomposer)
            .iter()
            .filter_map(|prime| prime.eliminate(&self.tracer).dimension())
            .max()
            .unwrap_or(0);
        let mut components = Vec::new();
        for finite in [true, false] {
            let set = pieces.where_dimension(|dimension| (dimension == 0) == finite);
            for tree in
                set.trees().iter().filter(|tree| tree.prime.eliminate(&self.tracer).dimension() == Some(constants))
            {
                let dimension = tree.prime.dim() - constants;
                let class = match finite {
                    true if self.mover_stalls(&statement, tree, &fixed) => LocusClass::Special,
                    true => LocusClass::Normal,
                    false if dimension + 1 < self.tracer.len() => LocusClass::Accumulation,
                    false => LocusClass::Degenerate,
                };
                components.push((tree.clone(), class, dimension));
            }
        }
        components
    }

    /// Whether the mover's positions over the component have a smaller dimension than it has.
    fn mover_stalls(&self, statement: &Statement, tree: &PrimeTree, fixed: &[Var]) -> bool {
        if self.mover.is_empty() {
            return false;
        }
        let mut statement = statement.clone();
        let ring = statement.space.ring;
        statement.hypotheses.extend(ring.import(tree.prime.basis()).into_iter().map(Into::into));
        for hole in tree.holes.tops() {
            statement.nonnull.extend(
                hole.basis().iter().find(|poly| !tree.prime.contains(poly)).map(|poly| vec![poly.to_ring(ring)]),
            );
        }
        statement.ideal().eliminate(&ring.complement(&[&self.mover, fixed].concat())).dimension()
            < Some(tree.prime.dim())
    }
}
