//! A walk over primes: a DAG in which each prime has a label that holds on its variety outside
//! the varieties of its children. The tree of any set of labels needs no further decomposition.

use std::collections::{HashMap, HashSet};
use std::sync::{Mutex, PoisonError};

use petgraph::graph::{DiGraph, NodeIndex};

use super::constructible::{Cell, ConstructibleSet, PrimeTree};
use crate::algebra::ideal::Prime;
use crate::control::{self, Stop};

pub struct Stratum<L> {
    pub prime: Prime,
    /// `None` if the walk stopped before this prime was done.
    pub label: Option<L>,
}

pub struct Strata<L> {
    graph: DiGraph<Stratum<L>, ()>,
    roots: Vec<NodeIndex>,
    index: HashMap<Prime, NodeIndex>,
}

impl<L: Send> Strata<L> {
    /// Visits each prime once, in parallel. `visit` gets what its first parent handed down, and
    /// returns the label, the children, and what to hand to them.
    pub fn explore<S: Clone + Send>(
        roots: Vec<Prime>,
        seed: S,
        visit: impl Fn(&Prime, S) -> (L, Vec<Prime>, S) + Sync,
    ) -> Self {
        match Self::explore_until_stopped(roots, seed, visit) {
            (strata, None) => strata,
            (_, Some(reason)) => control::stop(reason),
        }
    }

    /// The same, keeping what was done if the run stops.
    pub fn explore_until_stopped<S: Clone + Send>(
        roots: Vec<Prime>,
        seed: S,
        visit: impl Fn(&Prime, S) -> (L, Vec<Prime>, S) + Sync,
    ) -> (Self, Option<Stop>) {
        let mut strata = Strata { graph: DiGraph::new(), roots: Vec::new(), index: HashMap::new() };
        let mut tasks = Vec::new();
        strata.roots = strata.admit(roots, &seed, &mut tasks);
        let shared = Mutex::new(strata);
        let outcome = control::catch_stop(|| {
            control::explore(tasks, |(node, prime, seed)| {
                let (label, children, seed) = visit(&prime, seed);
                let mut strata = shared.lock().unwrap_or_else(PoisonError::into_inner);
                let mut tasks = Vec::new();
                for child in strata.admit(children, &seed, &mut tasks) {
                    strata.graph.add_edge(node, child, ());
                }
                strata.graph[node].label = Some(label);
                control::report_primes(0, 1);
                tasks
            });
        });
        (shared.into_inner().unwrap_or_else(PoisonError::into_inner), outcome.err())
    }

    fn admit<S: Clone>(
        &mut self,
        primes: Vec<Prime>,
        seed: &S,
        tasks: &mut Vec<(NodeIndex, Prime, S)>,
    ) -> Vec<NodeIndex> {
        let node_of = |prime: Prime| {
            *self.index.entry(prime).or_insert_with_key(|prime| {
                let node = self.graph.add_node(Stratum { prime: prime.clone(), label: None });
                control::report_primes(1, 0);
                tasks.push((node, prime.clone(), seed.clone()));
                node
            })
        };
        primes.into_iter().map(node_of).collect()
    }
}

impl<L> Strata<L> {
    /// In no particular order.
    pub fn strata(&self) -> impl Iterator<Item = &Stratum<L>> {
        self.graph.node_weights()
    }

    /// Where the label of `prime`, a node of the walk, is known to hold.
    pub fn cell(&self, prime: &Prime) -> Cell {
        let holes = self.graph.neighbors(self.index[prime]).map(|child| self.graph[child].prime.clone());
        Cell { top: prime.clone(), holes: holes.collect() }
    }

    pub fn set_where(&self, accept: impl Fn(&L) -> bool) -> ConstructibleSet {
        self.set_of(|stratum| stratum.label.as_ref().is_some_and(&accept))
    }

    /// The union of the accepted strata. Strata that overlap must be accepted alike.
    pub fn set_of(&self, accept: impl Fn(&Stratum<L>) -> bool) -> ConstructibleSet {
        let member: Vec<bool> = self.strata().map(accept).collect();
        self.forest(self.roots.clone(), true, &member, &mut HashMap::new())
    }

    /// The variety of a node is the union of the strata that it reaches, so the components of
    /// its part with the `wanted` membership are the outermost of the first such strata below it.
    fn forest(
        &self,
        mut pending: Vec<NodeIndex>,
        wanted: bool,
        member: &[bool],
        built: &mut HashMap<NodeIndex, ConstructibleSet>,
    ) -> ConstructibleSet {
        let mut seen: HashSet<NodeIndex> = pending.iter().copied().collect();
        let mut hits = Vec::new();
        while let Some(node) = pending.pop() {
            control::tick(8);
            if member[node.index()] == wanted {
                hits.push(self.graph[node].prime.clone());
            } else {
                pending.extend(self.graph.neighbors(node).filter(|&child| seen.insert(child)));
            }
        }
        let tree = |prime: Prime| {
            let node = self.index[&prime];
            if !built.contains_key(&node) {
                let holes = self.forest(self.graph.neighbors(node).collect(), !wanted, member, built);
                built.insert(node, holes);
            }
            PrimeTree { prime, holes: built[&node].clone() }
        };
        ConstructibleSet(Prime::outermost(hits).into_iter().map(tree).collect())
    }
}
