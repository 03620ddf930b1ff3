//! Prime trees in the user's order of parameters.

use std::cmp::Reverse;
use std::collections::HashMap;

use indexmap::IndexSet;

use crate::algebra::ideal::{Ideal, Prime};
use crate::algebra::poly::{Poly, Ring};
use crate::control::par_map;
use crate::report::PrimeTree;
use crate::systems::segments::System;
use crate::systems::sets::ConstructibleSet;

/// The printed form of every prime in some sets.
pub struct TreePrinter(HashMap<Prime, (Ideal, PrimeTree)>);

impl TreePrinter {
    pub fn new<'a>(system: &System, sets: impl IntoIterator<Item = &'a ConstructibleSet>) -> TreePrinter {
        TreePrinter::in_ring(Some(system.space.shown_parameters()), system, sets)
    }

    /// Without a `ring`, each prime keeps the order in which it was computed.
    pub fn in_ring<'a>(
        ring: Option<Ring>,
        system: &System,
        sets: impl IntoIterator<Item = &'a ConstructibleSet>,
    ) -> TreePrinter {
        fn collect<'a>(set: &'a ConstructibleSet, primes: &mut IndexSet<&'a Prime>) {
            for tree in set.trees() {
                if primes.insert(&tree.prime) || !tree.holes.is_empty() {
                    collect(&tree.holes, primes);
                }
            }
        }
        let mut primes = IndexSet::new();
        sets.into_iter().for_each(|set| collect(set, &mut primes));
        let (space, excluded): (_, Vec<Vec<Poly>>) = (&system.space, system.excluded_parameters());
        let print = |&prime: &&Prime| {
            let shown = prime.to_ring(ring.unwrap_or(prime.ring()));
            let excluded = excluded.iter().any(|entry| prime.contains_all(&prime.ring().import(entry)));
            let leaf = PrimeTree { excluded, ..PrimeTree::leaf(space.names.show_all(shown.basis())) };
            (prime.clone(), (shown, leaf))
        };
        TreePrinter(par_map(&Vec::from_iter(primes), print).into_iter().collect())
    }

    pub fn ideal(&self, prime: &Prime) -> Vec<String> {
        self.0[prime].1.ideal.clone()
    }

    /// Larger varieties come first, then smaller printed bases.
    pub fn forest(&self, set: &ConstructibleSet) -> Vec<PrimeTree> {
        let mut trees: Vec<_> = set.trees().iter().map(|tree| (tree, &self.0[&tree.prime])).collect();
        trees.sort_by_key(|(tree, (shown, _))| (Reverse(tree.prime.dim()), shown.basis()));
        let grown = |holes, leaf: &PrimeTree| PrimeTree { children: self.forest(holes), ..leaf.clone() };
        trees.into_iter().map(|(tree, (_, leaf))| grown(&tree.holes, leaf)).collect()
    }
}
