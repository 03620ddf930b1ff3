//! A prime tree as a reader wants it: few equations, and nothing that `null` and `nonnull` imply.

use super::real::has_no_real_point;
use super::statement::Statement;
use crate::algebra::ideal::{Decomposer, Ideal, Prime};
use crate::algebra::poly::Poly;
use crate::control::par_map;
use crate::systems::sets::{ConstructibleSet, PrimeTree};

pub struct Condition {
    pub prime: Prime,
    /// With `null` and `nonnull`, these describe the prime's variety.
    pub equations: Vec<Poly>,
    pub no_real_point: bool,
    pub exceptions: Vec<Condition>,
}

pub struct Phrasing {
    null: Ideal,
    excluded: Vec<Vec<Poly>>,
    decomposer: Decomposer,
}

impl Phrasing {
    pub fn new(statement: &Statement) -> Phrasing {
        let system = statement.construction();
        let null = Ideal::new(system.space.parameters, &system.null);
        Phrasing { null, excluded: system.excluded_parameters(), decomposer: Decomposer::default() }
    }

    /// Whether `nonnull` excludes all of the variety.
    pub fn excludes(&self, prime: &Prime) -> bool {
        self.excluded.iter().any(|entry| prime.contains_all(entry))
    }

    pub fn conditions(&self, set: &ConstructibleSet) -> Vec<Condition> {
        let trees: Vec<&PrimeTree> = set.trees().iter().filter(|tree| !self.excludes(&tree.prime)).collect();
        par_map(&trees, |tree| Condition {
            prime: tree.prime.clone(),
            equations: self.few_equations(&tree.prime),
            no_real_point: has_no_real_point(tree, &self.decomposer),
            exceptions: self.conditions(&tree.holes),
        })
    }

    fn few_equations(&self, prime: &Prime) -> Vec<Poly> {
        let mut candidates = prime.basis().to_vec();
        candidates.sort_by_key(|element| (element.degree(), element.len()));
        let (mut ideal, mut chosen) = (self.null.clone(), Vec::new());
        for candidate in candidates {
            if !ideal.contains(&candidate) {
                ideal =
                    self.excluded.iter().fold(ideal.plus([&candidate]), |ideal, entry| ideal.saturate_by_ideal(entry));
                chosen.push(candidate);
            }
        }
        chosen.sort_by(|a, b| b.cmp(a));
        chosen
    }
}
