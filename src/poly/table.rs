//! Monomials interned as consecutive 32-bit ids in an open-addressing table.

use std::cmp::Ordering;

use super::Ring;

const EMPTY: u32 = u32::MAX;

pub struct MonomialTable {
    ring: Ring,
    stride: usize,
    /// The monomials, one after another; the first is scratch space for products.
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
    pub fn new(ring: Ring, expected: usize) -> Self {
        let mut words = Vec::with_capacity((expected + 1) * ring.words);
        words.resize(ring.words, 0);
        let slots = vec![EMPTY; (2 * expected).next_power_of_two().max(16)];
        MonomialTable { ring, stride: ring.words, words, count: 0, slots }
    }

    pub fn clear(&mut self) {
        self.words.truncate(self.stride);
        self.slots.truncate((4 * self.len()).next_power_of_two().max(512));
        self.slots.fill(EMPTY);
        self.count = 0;
    }

    pub fn len(&self) -> usize {
        self.count as usize
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u64] {
        &self.words[(id as usize + 1) * self.stride..][..self.stride]
    }

    #[inline]
    pub fn compare(&self, a: u32, b: u32) -> Ordering {
        self.ring.compare(self.get(a), self.get(b))
    }

    /// Sorts ids by monomial, greatest first.
    pub fn sort_descending(&self, ids: &mut [u32]) {
        let mut keyed: Vec<(u128, u32)> = ids.iter().map(|&id| (self.ring.sort_key(self.get(id)), id)).collect();
        keyed.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| self.compare(b.1, a.1)));
        ids.iter_mut().zip(keyed).for_each(|(id, (_, sorted))| *id = sorted);
    }

    pub fn intern(&mut self, monomial: &[u64]) -> u32 {
        self.words[..self.stride].copy_from_slice(monomial);
        self.intern_scratch(self.stride)
    }

    #[inline]
    pub fn intern_product(&mut self, a: &[u64], b: &[u64]) -> u32 {
        // Constant lengths let the compiler unroll the word loops.
        match self.stride {
            1 => self.intern_product_of(1, a, b),
            2 => self.intern_product_of(2, a, b),
            3 => self.intern_product_of(3, a, b),
            4 => self.intern_product_of(4, a, b),
            stride => self.intern_product_of(stride, a, b),
        }
    }

    #[inline(always)]
    fn intern_product_of(&mut self, stride: usize, a: &[u64], b: &[u64]) -> u32 {
        self.ring.multiply(&mut self.words[..stride], &a[..stride], &b[..stride]);
        self.intern_scratch(stride)
    }

    #[inline(always)]
    fn intern_scratch(&mut self, stride: usize) -> u32 {
        let scratch = &self.words[..stride];
        let mask = self.slots.len() - 1;
        let mut slot = hash(scratch) & mask;
        while self.slots[slot] != EMPTY {
            let id = self.slots[slot];
            let stored = &self.words[(id as usize + 1) * stride..][..stride];
            if stored.iter().zip(scratch).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0 {
                return id;
            }
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = self.count;
        self.words.extend_from_within(..stride);
        self.count += 1;
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        self.count - 1
    }

    #[cold]
    fn grow(&mut self) {
        let mut slots = vec![EMPTY; self.slots.len() * 4];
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
