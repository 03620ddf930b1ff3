//! Operations on packed monomials, a word at a time.

use std::cmp::Ordering;

use super::ring::{MAX_DEGREE, Ring, Var, shift};
use crate::control::{Stop, stop};

pub type Monomial = smallvec::SmallVec<[u64; 4]>;

const GUARD: u64 = 0x8000_8000_8000_8000;
const LOW: u64 = 0x0001_0001_0001_0001;

#[inline]
fn field(monomial: &[u64], index: usize) -> u32 {
    (monomial[index / 4] >> shift(index)) as u32 & 0xffff
}

#[inline]
fn field_sum(word: u64) -> u32 {
    let pairs = (word & 0x0000_ffff_0000_ffff) + ((word >> 16) & 0x0000_ffff_0000_ffff);
    (pairs + (pairs >> 32)) as u32
}

fn set_field(monomial: &mut [u64], index: usize, value: u32) {
    if value > MAX_DEGREE {
        stop(Stop::DegreeOverflow);
    }
    let word = &mut monomial[index / 4];
    *word = *word & !(0xffff << shift(index)) | u64::from(value) << shift(index);
}

impl Ring {
    pub fn unit_monomial(self) -> Monomial {
        Monomial::from_elem(0, self.words)
    }

    /// The exponent of `var`; zero if the ring lacks it.
    #[inline]
    pub fn exponent(self, monomial: &[u64], var: Var) -> u32 {
        match self.field_of.get(var) {
            Some(Some(index)) => field(monomial, *index),
            _ => 0,
        }
    }

    #[inline]
    pub fn pack_into(self, monomial: &mut [u64], exponent: impl Fn(Var) -> u32) {
        for &var in &self.vars {
            if let Some(index) = self.field_of[var] {
                set_field(monomial, index, exponent(var));
            }
        }
        self.restore_degrees(monomial);
    }

    pub fn pack(self, exponent: impl Fn(Var) -> u32) -> Monomial {
        let mut monomial = self.unit_monomial();
        self.pack_into(&mut monomial, exponent);
        monomial
    }

    /// Sets the degree fields from the exponents.
    pub fn restore_degrees(self, monomial: &mut [u64]) {
        for (index, weights) in &self.degree_fields {
            let degree = weights.iter().zip(index + 1..).map(|(weight, index)| weight * field(monomial, index)).sum();
            set_field(monomial, *index, degree);
        }
    }

    #[inline]
    pub fn compare(self, a: &[u64], b: &[u64]) -> Ordering {
        for ((a, b), flip) in a.iter().zip(b).zip(&self.flip) {
            if a != b {
                return (a ^ flip).cmp(&(b ^ flip));
            }
        }
        Ordering::Equal
    }

    /// Words that compare like their monomial; applied twice it gives the monomial back.
    pub fn order_key(self, monomial: &[u64]) -> Monomial {
        monomial.iter().zip(&self.flip).map(|(word, flip)| word ^ flip).collect()
    }

    /// The first two words, such that unequal keys compare like their monomials.
    #[inline]
    pub fn sort_key(self, monomial: &[u64]) -> u128 {
        let second = monomial.get(1).map_or(0, |word| word ^ self.flip[1]);
        u128::from(monomial[0] ^ self.flip[0]) << 64 | u128::from(second)
    }

    #[inline]
    pub fn degree(self, monomial: &[u64]) -> u32 {
        monomial.iter().zip(&self.exponent_bits).map(|(word, bits)| field_sum(word & bits)).sum()
    }

    pub fn degree_in(self, monomial: &[u64], vars: &[Var]) -> u32 {
        vars.iter().map(|&var| self.exponent(monomial, var)).sum()
    }

    /// The unknowns that occur, greatest first.
    pub fn support(self, monomial: &[u64]) -> Vec<Var> {
        self.vars.iter().copied().filter(|&var| self.exponent(monomial, var) > 0).collect()
    }

    #[inline]
    pub fn multiply(self, product: &mut [u64], a: &[u64], b: &[u64]) {
        let mut seen = 0;
        for ((product, a), b) in product.iter_mut().zip(a).zip(b) {
            *product = a + b;
            seen |= *product;
        }
        if seen & GUARD != 0 {
            stop(Stop::DegreeOverflow);
        }
    }

    /// `b` must divide `a`.
    #[inline]
    pub fn divide(self, quotient: &mut [u64], a: &[u64], b: &[u64]) {
        for ((quotient, a), b) in quotient.iter_mut().zip(a).zip(b) {
            *quotient = a - b;
        }
    }

    #[inline]
    pub fn divides(self, divisor: &[u64], multiple: &[u64]) -> bool {
        divisor.iter().zip(multiple).all(|(d, m)| ((m | GUARD) - d) & GUARD == GUARD)
    }

    /// The least common multiple with its degree fields zero, which is enough to test divisibility.
    #[inline]
    pub fn bare_lcm(self, lcm: &mut [u64], a: &[u64], b: &[u64]) {
        for (((lcm, a), b), bits) in lcm.iter_mut().zip(a).zip(b).zip(&self.exponent_bits) {
            let a_wins = ((((a | GUARD) - b) & GUARD) >> 15) * 0xffff;
            *lcm = (a & a_wins | b & !a_wins) & bits;
        }
    }

    pub fn lcm(self, a: &[u64], b: &[u64]) -> Monomial {
        let mut lcm = self.unit_monomial();
        self.bare_lcm(&mut lcm, a, b);
        self.restore_degrees(&mut lcm);
        lcm
    }

    #[inline]
    pub fn coprime(self, a: &[u64], b: &[u64]) -> bool {
        let occupied = |word: u64| ((word | GUARD) - LOW) & GUARD;
        a.iter().zip(b).zip(&self.exponent_bits).all(|((a, b), bits)| occupied(*a) & occupied(*b) & bits == 0)
    }

    /// Bits that a divisor can only lack: one for each field that reaches 1, 2, 4 or 7.
    #[inline]
    pub fn divisor_mask(self, monomial: &[u64]) -> u64 {
        let mut mask = 0u64;
        for (word, bits) in monomial.iter().zip(&self.exponent_bits) {
            let reaches = |level: u64| (((word & bits) | GUARD) - level * LOW) & GUARD;
            mask = mask.rotate_left(4) | reaches(1) | reaches(2) >> 1 | reaches(4) >> 2 | reaches(7) >> 3;
        }
        mask
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::ring::Order;
    use crate::control::catch_stop;

    #[test]
    fn packed_operations_match_the_definitions() {
        let cube: Vec<[u32; 5]> = (0..243).map(|n| [n % 3, n / 3 % 3, n / 9 % 3, n / 27 % 3, n / 81 * 4]).collect();
        let key = |order, e: &[u32]| -> Vec<i64> {
            let (degree, plain) = (e.iter().sum::<u32>().into(), e.iter().map(|&x| i64::from(x)));
            match order {
                Order::Lex => plain.collect(),
                Order::Grlex => [degree].into_iter().chain(plain).collect(),
                Order::Grevlex => [degree].into_iter().chain(plain.rev().map(|x| -x)).collect(),
            }
        };
        for order in [Order::Lex, Order::Grlex, Order::Grevlex] {
            let ring = Ring::new(vec![(order, vec![0, 1, 2]), (Order::Grevlex, vec![3, 4])]);
            let block_key = |e: &[u32]| (key(order, &e[..3]), key(Order::Grevlex, &e[3..]));
            for (a, b) in cube.iter().flat_map(|a| cube.iter().step_by(7).map(move |b| (a, b))) {
                let (x, y) = (ring.pack(|v| a[v]), ring.pack(|v| b[v]));
                assert_eq!(ring.compare(&x, &y), block_key(a).cmp(&block_key(b)));
                assert_eq!(ring.divides(&x, &y), (0..5).all(|v| a[v] <= b[v]));
                assert_eq!(ring.coprime(&x, &y), (0..5).all(|v| a[v] * b[v] == 0));
                assert_eq!(ring.lcm(&x, &y), ring.pack(|v| a[v].max(b[v])));
                assert_eq!(ring.degree(&x), a.iter().sum::<u32>());
                assert!(!ring.divides(&x, &y) || ring.divisor_mask(&x) & !ring.divisor_mask(&y) == 0);
            }
        }
    }

    #[test]
    fn overflow_is_detected_with_many_unknowns() {
        let ring = Ring::grevlex(0..300);
        let power = ring.pack(|var| if var == 299 { 20_000 } else { 0 });
        let squared = catch_stop(|| ring.multiply(&mut ring.unit_monomial(), &power, &power));
        assert_eq!(squared, Err(Stop::DegreeOverflow));
    }
}
