//! Critical pairs, pruned by the criteria of Gebauer and Möller (1988).

use super::problem::{Problem, Selection};
use crate::algebra::poly::{Monomial, Poly, Ring, Var};
use crate::control::tick;

pub struct Pair {
    pub first: usize,
    pub second: usize,
    pub lcm: Monomial,
    pub degree: u32,
    mask: u64,
}

pub struct Pairs {
    ring: Ring,
    marker: Option<Var>,
    selection: Selection,
    weights: Option<Vec<u32>>,
    leads: Vec<u64>,
    /// For each element, its sugar less the degree of its leading monomial.
    excess: Vec<u32>,
    /// Divisor masks and numbers of the elements whose lead no later lead divides.
    active: Vec<(u64, usize)>,
    pub queue: Vec<Pair>,
}

/// Elements in the order in which they are tried as divisors.
pub struct Ranked<'a> {
    pairs: &'a Pairs,
    masks: Vec<u64>,
    elements: Vec<usize>,
}

impl Ranked<'_> {
    #[inline]
    pub fn first_divisor(&self, monomial: &[u64]) -> Option<usize> {
        const RUN: usize = 16;
        let (ring, absent) = (self.pairs.ring, !self.pairs.ring.divisor_mask(monomial));
        // Most runs have no candidate, which shows without a branch: only zero less 1 gains the top bit.
        let is_clear = |mask: &u64| (mask & absent).wrapping_sub(1) & !(mask & absent);
        let runs = self.masks.chunks(RUN).zip(self.elements.chunks(RUN));
        runs.filter(|(masks, _)| masks.iter().fold(0, |any, mask| any | is_clear(mask)) >> 63 == 1).find_map(
            |(masks, elements)| {
                let divides = |(mask, element): &(&u64, &usize)| {
                    *mask & absent == 0 && ring.divides(self.pairs.lead(**element), monomial)
                };
                masks.iter().zip(elements).find(divides).map(|(_, element)| *element)
            },
        )
    }
}

impl Pairs {
    pub fn new(problem: &Problem, selection: Selection, weights: Option<Vec<u32>>) -> Pairs {
        let (ring, marker) = (problem.ring, problem.marker);
        let weights =
            weights.or_else(|| Some(ring.weights.clone())).filter(|weights| weights.iter().any(|&weight| weight != 1));
        Pairs {
            ring,
            marker,
            selection,
            weights,
            leads: Vec::new(),
            excess: Vec::new(),
            active: Vec::new(),
            queue: Vec::new(),
        }
    }

    pub fn lead(&self, element: usize) -> &[u64] {
        &self.leads[element * self.ring.words..][..self.ring.words]
    }

    pub fn degree(&self, monomial: &[u64]) -> u32 {
        match &self.weights {
            None => self.ring.degree(monomial),
            Some(weights) => self.ring.vars.iter().map(|&var| weights[var] * self.ring.exponent(monomial, var)).sum(),
        }
    }

    pub fn sugar(&self, poly: &Poly) -> u32 {
        poly.monomials().map(|monomial| self.degree(monomial)).max().unwrap_or(0)
    }

    pub fn active(&self) -> impl Iterator<Item = usize> {
        self.active.iter().map(|&(_, element)| element)
    }

    /// The active elements whose leading monomial divides `monomial`, oldest first.
    #[inline]
    pub fn divisors<'a>(&'a self, monomial: &'a [u64]) -> impl Iterator<Item = usize> + 'a {
        let absent = !self.ring.divisor_mask(monomial);
        let divides = move |&&(mask, element): &&(u64, usize)| {
            mask & absent == 0 && self.ring.divides(self.lead(element), monomial)
        };
        self.active.iter().filter(divides).map(|&(_, element)| element)
    }

    /// The active elements, the cheapest first and then the oldest.
    pub fn ranked<K: Ord>(&self, cost: impl Fn(usize) -> K) -> Ranked<'_> {
        let mut active = self.active.clone();
        active.sort_by_key(|&(_, element)| cost(element));
        let (masks, elements) = active.into_iter().unzip();
        Ranked { pairs: self, masks, elements }
    }

    pub fn excess(&self, element: usize) -> u32 {
        self.excess[element]
    }

    /// Adds the next element. With `settled`, its pairs with the earlier ones reduce to zero.
    pub fn insert(&mut self, lead: &[u64], sugar: u32, settled: bool) {
        let (ring, new, mask) = (self.ring, self.excess.len(), self.ring.divisor_mask(lead));
        self.leads.extend_from_slice(lead);
        self.excess.push(if self.selection == Selection::Sugar { sugar.saturating_sub(self.degree(lead)) } else { 0 });
        if !settled {
            tick(self.queue.len() / 4 + 4 * self.active.len());
            self.drop_chained(lead, mask);
            self.add_pairs(new);
        }
        let leads = &self.leads;
        let multiple = |old: usize| ring.divides(lead, &leads[old * ring.words..][..ring.words]);
        self.active.retain(|&(old_mask, old)| mask & !old_mask != 0 || !multiple(old));
        self.active.push((mask, new));
    }

    /// Drops the pairs that two smaller pairs with the new element make unnecessary.
    fn drop_chained(&mut self, lead: &[u64], mask: u64) {
        let (ring, mut scratch) = (self.ring, self.ring.unit_monomial());
        let mut queue = std::mem::take(&mut self.queue);
        queue.retain(|pair| {
            let mut same_lcm = |element| {
                ring.bare_lcm(&mut scratch, self.lead(element), lead);
                ring.degree(&scratch) == ring.degree(&pair.lcm)
            };
            mask & !pair.mask != 0 || !ring.divides(lead, &pair.lcm) || same_lcm(pair.first) || same_lcm(pair.second)
        });
        self.queue = queue;
    }

    fn add_pairs(&mut self, new: usize) {
        let (ring, words, lead) = (self.ring, self.ring.words, self.lead(new));
        let mut lcms = vec![0; self.active.len() * words];
        // Sorted by degree, so that a divisor comes before its multiples and a coprime pair
        // before the others with its lcm.
        let mut candidates: Vec<(u32, bool, u32, usize)> = Vec::with_capacity(self.active.len());
        for (slot, (lcm, old)) in lcms.chunks_exact_mut(words).zip(self.active()).enumerate() {
            if self.marker.is_none_or(|marker| ring.exponent(lead, marker) == ring.exponent(self.lead(old), marker)) {
                ring.bare_lcm(lcm, lead, self.lead(old));
                candidates.push((ring.degree(lcm), !ring.coprime(lead, self.lead(old)), self.excess[old], slot));
            }
        }
        candidates.sort_unstable();
        let mut minimal: Vec<(u64, &[u64])> = Vec::new();
        for (_, needed, excess, slot) in candidates {
            let bare = &lcms[slot * words..][..words];
            let mask = ring.divisor_mask(bare);
            if minimal.iter().any(|(other_mask, other)| other_mask & !mask == 0 && ring.divides(other, bare)) {
                continue;
            }
            minimal.push((mask, bare));
            if needed {
                let mut lcm = Monomial::from_slice(bare);
                ring.restore_degrees(&mut lcm);
                let degree = self.degree(&lcm) + excess.max(self.excess[new]);
                self.queue.push(Pair { first: self.active[slot].1, second: new, lcm, degree, mask });
            }
        }
    }

    pub fn least_degree(&self) -> Option<u32> {
        self.queue.iter().map(|pair| pair.degree).min()
    }

    /// At most `limit`, those with the least lcm.
    pub fn take_degree(&mut self, degree: u32, limit: usize) -> Vec<Pair> {
        let mut taken: Vec<Pair> = self.queue.extract_if(.., |pair| pair.degree == degree).collect();
        if taken.len() > limit {
            taken.sort_by(|a, b| self.ring.compare(&a.lcm, &b.lcm));
            self.queue.extend(taken.drain(limit..));
        }
        taken
    }

    pub fn take_least(&mut self) -> Option<Pair> {
        tick(self.queue.len() / 2);
        let order = |a: &Pair, b: &Pair| a.degree.cmp(&b.degree).then_with(|| self.ring.compare(&a.lcm, &b.lcm));
        let (index, _) = self.queue.iter().enumerate().min_by(|a, b| order(a.1, b.1))?;
        Some(self.queue.swap_remove(index))
    }
}
