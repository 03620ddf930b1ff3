//! Monomials interned as consecutive 32-bit ids in an open-addressing table.

use std::cmp::Ordering;

use super::ring::Ring;
use crate::control::{join, table_with_capacity, thread_count};

const EMPTY: u32 = u32::MAX;
/// In a larger table, look-ups are warmed a batch at a time.
const CACHED_SLOTS: usize = 1 << 17;
const BATCH: usize = 32;
const LONG_SORT: usize = 20_000;

pub struct MonomialTable {
    ring: Ring,
    stride: usize,
    /// The monomials, one after another.
    words: Vec<u64>,
    count: u32,
    /// A power-of-two number of ids, at most half of them occupied.
    slots: Vec<u32>,
}

#[inline]
fn hash(monomial: &[u64]) -> usize {
    let mix = |hash: u64, word: &u64| {
        let wide = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        (wide >> 64) as u64 ^ wide as u64
    };
    let hash = monomial.iter().fold(0x243f_6a88_85a3_08d3, mix);
    (hash ^ (hash >> 32)) as usize
}

impl MonomialTable {
    pub const ABSENT: u32 = EMPTY;

    pub fn new(ring: Ring, expected: usize) -> Self {
        let words = Vec::with_capacity(expected * ring.words);
        let slots = vec![EMPTY; (3 * expected).next_power_of_two().max(16)];
        MonomialTable { ring, stride: ring.words, words, count: 0, slots }
    }

    pub fn clear(&mut self) {
        self.words.clear();
        self.slots.truncate((3 * self.len()).next_power_of_two().max(256));
        self.slots.fill(EMPTY);
        self.count = 0;
    }

    pub fn len(&self) -> usize {
        self.count as usize
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u64] {
        &self.words[id as usize * self.stride..][..self.stride]
    }

    #[inline]
    pub fn compare(&self, a: u32, b: u32) -> Ordering {
        self.ring.compare(self.get(a), self.get(b))
    }

    /// Sorts ids by monomial, greatest first.
    pub fn sort_descending(&self, ids: &mut [u32]) {
        let mut keyed: Vec<(u128, u32)> = ids.iter().map(|&id| (self.ring.sort_key(self.get(id)), id)).collect();
        let order = |a: &(u128, u32), b: &(u128, u32)| b.0.cmp(&a.0).then_with(|| self.compare(b.1, a.1));
        if ids.len() > LONG_SORT && thread_count() > 1 {
            let (first, _, second) = keyed.select_nth_unstable_by(ids.len() / 2, order);
            join(|| first.sort_unstable_by(order), || second.sort_unstable_by(order));
        } else {
            keyed.sort_unstable_by(order);
        }
        ids.iter_mut().zip(keyed).for_each(|(id, (_, sorted))| *id = sorted);
    }

    pub fn intern(&mut self, monomial: &[u64]) -> u32 {
        self.reserve(1);
        self.find_or_add(monomial)
    }

    /// Interns `factor` times each of the packed `monomials`, and hands on the ids in order.
    #[inline]
    pub fn intern_products(&mut self, factor: &[u64], monomials: &[u64], mut sink: impl FnMut(u32)) {
        // Constant lengths keep a product in registers.
        match self.stride {
            1 => self.intern_with(&mut [0; 1], factor, monomials, &mut sink),
            2 => self.intern_with(&mut [0; 2], factor, monomials, &mut sink),
            3 => self.intern_with(&mut [0; 3], factor, monomials, &mut sink),
            4 => self.intern_with(&mut [0; 4], factor, monomials, &mut sink),
            _ => self.intern_with(&mut self.ring.unit_monomial(), factor, monomials, &mut sink),
        }
    }

    /// The ids of `factor` times each of the packed `monomials`, or [`ABSENT`](Self::ABSENT).
    pub fn find_products(&self, factor: &[u64], monomials: &[u64]) -> Vec<u32> {
        match self.stride {
            1 => self.find_with(&mut [0; 1], factor, monomials),
            2 => self.find_with(&mut [0; 2], factor, monomials),
            3 => self.find_with(&mut [0; 3], factor, monomials),
            4 => self.find_with(&mut [0; 4], factor, monomials),
            _ => self.find_with(&mut self.ring.unit_monomial(), factor, monomials),
        }
    }

    #[inline(always)]
    fn find_with(&self, product: &mut [u64], factor: &[u64], monomials: &[u64]) -> Vec<u32> {
        let stride = product.len();
        let (factor, mut ids) = (&factor[..stride], Vec::with_capacity(monomials.len() / stride));
        for batch in monomials.chunks(BATCH * stride) {
            self.warm(product, factor, batch);
            for monomial in batch.chunks_exact(stride) {
                self.ring.multiply(product, factor, monomial);
                ids.push(self.find(product).unwrap_or(Self::ABSENT));
            }
        }
        ids
    }

    #[inline(always)]
    fn intern_with(&mut self, product: &mut [u64], factor: &[u64], monomials: &[u64], sink: &mut impl FnMut(u32)) {
        let stride = product.len();
        self.reserve(monomials.len() / stride);
        let factor = &factor[..stride];
        for batch in monomials.chunks(BATCH * stride) {
            self.warm(product, factor, batch);
            for monomial in batch.chunks_exact(stride) {
                self.ring.multiply(product, factor, monomial);
                sink(self.find_or_add(product));
            }
        }
    }

    /// These loads do not depend on each other, so their cache misses overlap.
    #[inline(always)]
    fn warm(&self, product: &mut [u64], factor: &[u64], batch: &[u64]) {
        if self.slots.len() > CACHED_SLOTS {
            let (stride, mut ids) = (product.len(), [EMPTY; BATCH]);
            for (id, monomial) in ids.iter_mut().zip(batch.chunks_exact(stride)) {
                self.ring.multiply(product, factor, monomial);
                *id = self.slots[hash(product) & (self.slots.len() - 1)];
            }
            let last = self.words.len().saturating_sub(1);
            std::hint::black_box(
                ids.iter().fold(0, |any, &id| any ^ self.words.get((id as usize * stride).min(last)).unwrap_or(&0)),
            );
        }
    }

    /// Its id, or else the slot where it belongs.
    #[inline(always)]
    fn find(&self, monomial: &[u64]) -> Result<u32, usize> {
        let (stride, mask) = (monomial.len(), self.slots.len() - 1);
        let mut slot = hash(monomial) & mask;
        while self.slots[slot] != EMPTY {
            let id = self.slots[slot];
            let stored = &self.words[id as usize * stride..][..stride];
            if stored.iter().zip(monomial).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0 {
                return Ok(id);
            }
            slot = (slot + 1) & mask;
        }
        Err(slot)
    }

    #[inline(always)]
    fn find_or_add(&mut self, monomial: &[u64]) -> u32 {
        let slot = match self.find(monomial) {
            Ok(id) => return id,
            Err(slot) => slot,
        };
        self.slots[slot] = self.count;
        self.words.extend_from_slice(monomial);
        self.count += 1;
        self.count - 1
    }

    #[inline]
    fn reserve(&mut self, more: usize) {
        if 2 * (self.len() + more) > self.slots.len() {
            self.grow((3 * (self.len() + more)).next_power_of_two());
        }
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        if self.words.capacity() < size / 2 * self.stride {
            let mut words = table_with_capacity(size / 2 * self.stride);
            words.extend_from_slice(&self.words);
            self.words = words;
        }
        let mut slots = std::mem::take(&mut self.slots);
        if slots.capacity() < size {
            slots = table_with_capacity(size);
        }
        slots.clear();
        slots.resize(size, EMPTY);
        let mask = slots.len() - 1;
        for id in 0..self.count {
            let mut slot = hash(self.get(id)) & mask;
            while slots[slot] != EMPTY {
                slot = (slot + 1) & mask;
            }
            slots[slot] = id;
        }
        self.slots = slots;
    }
}
