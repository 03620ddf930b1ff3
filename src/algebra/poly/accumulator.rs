//! A polynomial under construction: coefficients indexed by interned monomials.

use super::int::Int;
use super::polynomial::Poly;
use super::ring::Ring;
use super::table::MonomialTable;
use crate::control::tick;

pub(super) struct Accumulator {
    ring: Ring,
    table: MonomialTable,
    coefficients: Vec<Int>,
    /// A binary max-heap of sort keys and ids, holding each id once.
    heap: Vec<(u128, u32)>,
    /// Ids from here on have not entered the heap.
    queued: u32,
}

impl Accumulator {
    pub fn new(ring: Ring, expected: usize) -> Self {
        let table = MonomialTable::new(ring, expected);
        Accumulator {
            ring,
            table,
            coefficients: Vec::with_capacity(expected),
            heap: Vec::with_capacity(expected),
            queued: 0,
        }
    }

    /// Adds `coefficient * monomial * poly`, without the first `skip` terms of `poly`.
    pub fn add_multiple(&mut self, coefficient: &Int, monomial: &[u64], poly: &Poly, skip: usize) {
        tick(2 * poly.len());
        let mut factors = poly.coefficients()[skip..].iter();
        self.table.intern_products(monomial, &poly.packed()[skip * self.ring.words..], |id| {
            let Some(factor) = factors.next() else { return };
            match self.coefficients.get_mut(id as usize) {
                Some(sum) => sum.add_product(coefficient, factor),
                None => self.coefficients.push(coefficient * factor),
            }
        });
    }

    /// Scales the terms not yet taken.
    pub fn scale(&mut self, factor: &Int) {
        self.enqueue();
        tick(self.heap.len());
        for &(_, id) in &self.heap {
            self.coefficients[id as usize] *= factor;
        }
    }

    #[inline]
    fn above(&self, a: (u128, u32), b: (u128, u32)) -> bool {
        a.0 > b.0 || a.0 == b.0 && self.table.compare(a.1, b.1).is_gt()
    }

    fn enqueue(&mut self) {
        while (self.queued as usize) < self.coefficients.len() {
            let entry = (self.ring.sort_key(self.table.get(self.queued)), self.queued);
            self.heap.push(entry);
            self.sift_up(self.heap.len() - 1, entry);
            self.queued += 1;
        }
    }

    #[inline]
    fn sift_up(&mut self, mut hole: usize, entry: (u128, u32)) {
        while hole > 0 && self.above(entry, self.heap[(hole - 1) / 2]) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = entry;
    }

    /// Removes the greatest non-zero term. Only smaller terms may be added afterwards.
    pub fn take_lead(&mut self, monomial: &mut [u64]) -> Option<Int> {
        self.enqueue();
        loop {
            let id = self.heap.first()?.1;
            let last = self.heap.pop()?;
            let (mut hole, length) = (0, self.heap.len());
            while 2 * hole + 1 < length {
                let left = 2 * hole + 1;
                let child = left + usize::from(left + 1 < length && self.above(self.heap[left + 1], self.heap[left]));
                self.heap[hole] = self.heap[child];
                hole = child;
            }
            if length > 0 {
                self.sift_up(hole, last);
            }
            let coefficient = std::mem::take(&mut self.coefficients[id as usize]);
            if !coefficient.is_zero() {
                monomial.copy_from_slice(self.table.get(id));
                return Some(coefficient);
            }
        }
    }

    pub fn into_poly(mut self) -> Poly {
        let mut ids: Vec<u32> = (0..self.table.len() as u32).collect();
        ids.retain(|&id| !self.coefficients[id as usize].is_zero());
        tick(4 * ids.len());
        self.table.sort_descending(&mut ids);
        let mut poly = Poly::with_capacity(self.ring, ids.len());
        for id in ids {
            poly.push(self.table.get(id), std::mem::take(&mut self.coefficients[id as usize]));
        }
        poly
    }
}
