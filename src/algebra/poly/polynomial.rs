//! Sparse polynomials over Z.

use std::cmp::Ordering;

use super::int::Int;
use super::ring::{Ring, Var};
use crate::control::tick;

/// Terms with non-zero coefficients, greatest monomial first.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Poly {
    pub(super) ring: Ring,
    /// `ring.words` words for each term.
    monomials: Vec<u64>,
    coefficients: Vec<Int>,
}

impl Poly {
    pub fn zero(ring: Ring) -> Poly {
        Poly::with_capacity(ring, 0)
    }

    pub fn with_capacity(ring: Ring, terms: usize) -> Poly {
        Poly { ring, monomials: Vec::with_capacity(terms * ring.words), coefficients: Vec::with_capacity(terms) }
    }

    pub fn term(ring: Ring, monomial: &[u64], coefficient: Int) -> Poly {
        let mut term = Poly::with_capacity(ring, 1);
        term.push(monomial, coefficient);
        term
    }

    pub fn constant(ring: Ring, value: impl Into<Int>) -> Poly {
        Poly::term(ring, &ring.unit_monomial(), value.into())
    }

    pub fn one(ring: Ring) -> Poly {
        Poly::constant(ring, 1)
    }

    pub fn var(ring: Ring, var: Var) -> Poly {
        Poly::var_power(ring, var, 1)
    }

    pub fn var_power(ring: Ring, var: Var, exponent: u32) -> Poly {
        debug_assert!(ring.has(var));
        Poly::term(ring, &ring.pack(|other| if other == var { exponent } else { 0 }), Int::ONE)
    }

    /// From the coefficients of the powers of `var`, the highest first.
    pub fn univariate(ring: Ring, var: Var, descending: Vec<Int>) -> Poly {
        let powers = (0..descending.len() as u32).rev().flat_map(|k| Poly::var_power(ring, var, k).lead().to_vec());
        Poly::from_terms(ring, powers.collect(), descending)
    }

    /// The coefficients of a polynomial in one unknown, the highest first.
    pub fn descending(&self) -> Vec<Int> {
        let degree = self.degree() as usize;
        let mut dense = vec![Int::ZERO; degree + 1];
        self.terms().for_each(|(monomial, c)| dense[degree - self.ring.degree(monomial) as usize] = c.clone());
        dense
    }

    /// The sum of terms given in any order.
    pub fn from_terms(ring: Ring, monomials: Vec<u64>, mut coefficients: Vec<Int>) -> Poly {
        tick(4 * coefficients.len());
        let monomial = |index: usize| &monomials[index * ring.words..][..ring.words];
        let descending = (1..coefficients.len()).all(|i| ring.compare(monomial(i - 1), monomial(i)).is_gt());
        if descending && !coefficients.iter().any(Int::is_zero) {
            return Poly { ring, monomials, coefficients };
        }
        let mut order: Vec<usize> = (0..coefficients.len()).collect();
        order.sort_unstable_by(|&a, &b| ring.compare(monomial(b), monomial(a)));
        let mut sum = Poly::with_capacity(ring, order.len());
        for equal in order.chunk_by(|&a, &b| monomial(a) == monomial(b)) {
            let mut coefficient = std::mem::take(&mut coefficients[equal[0]]);
            equal[1..].iter().for_each(|&index| coefficient += &coefficients[index]);
            sum.push(monomial(equal[0]), coefficient);
        }
        sum
    }

    /// Appends a term below all present ones; a zero is dropped.
    #[inline]
    pub fn push(&mut self, monomial: &[u64], coefficient: Int) {
        debug_assert!(self.is_zero() || self.ring.compare(self.monomial(self.len() - 1), monomial).is_gt());
        if !coefficient.is_zero() {
            self.monomials.extend_from_slice(monomial);
            self.coefficients.push(coefficient);
        }
    }

    #[inline]
    pub fn ring(&self) -> Ring {
        self.ring
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.is_zero() || self.lead().iter().all(|&word| word == 0)
    }

    pub fn is_one(&self) -> bool {
        self.len() == 1 && self.is_constant() && self.lead_coefficient().is_one()
    }

    #[inline]
    pub fn monomial(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.ring.words..][..self.ring.words]
    }

    /// The leading monomial of a non-zero polynomial.
    #[inline]
    pub fn lead(&self) -> &[u64] {
        self.monomial(0)
    }

    pub fn lead_coefficient(&self) -> &Int {
        &self.coefficients[0]
    }

    pub fn monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.ring.words)
    }

    /// All monomials, one after another.
    pub fn packed(&self) -> &[u64] {
        &self.monomials
    }

    pub fn coefficients(&self) -> &[Int] {
        &self.coefficients
    }

    #[inline]
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u64], &Int)> + ExactSizeIterator {
        self.monomials().zip(&self.coefficients)
    }

    pub fn scale(mut self, factor: &Int) -> Poly {
        if factor.is_zero() {
            return Poly::zero(self.ring);
        }
        if !factor.is_one() {
            tick(self.len());
            self.coefficients.iter_mut().for_each(|coefficient| *coefficient *= factor);
        }
        self
    }

    /// `divisor` must divide every coefficient.
    pub fn unscale(mut self, divisor: &Int) -> Poly {
        if !divisor.is_one() {
            self.coefficients.iter_mut().for_each(|coefficient| *coefficient = &*coefficient / divisor);
        }
        self
    }

    /// The gcd of the coefficients, with the sign of the leading one; 1 for zero.
    pub fn content(&self) -> Int {
        let Some(mut gcd) = self.coefficients.iter().min_by_key(|c| c.words()).map(Int::abs) else {
            return Int::ONE;
        };
        for coefficient in &self.coefficients {
            if gcd.is_one() {
                break;
            }
            if !(coefficient % &gcd).is_zero() {
                gcd = gcd.gcd(coefficient);
            }
        }
        if self.lead_coefficient().is_negative() { -&gcd } else { gcd }
    }

    /// The multiple with coprime coefficients and a positive leading one.
    pub fn primitive(self) -> Poly {
        let content = self.content();
        self.unscale(&content)
    }

    /// The bits of the largest coefficient.
    pub fn height(&self) -> usize {
        self.coefficients.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// The same polynomial in a ring that has all the unknowns that occur.
    pub fn to_ring(&self, ring: Ring) -> Poly {
        if ring == self.ring {
            return self.clone();
        }
        debug_assert!(self.vars().into_iter().all(|var| ring.has(var)));
        self.map_exponents(ring, |monomial, var| self.ring.exponent(monomial, var))
    }

    /// Rewrites each monomial; `exponent(old, var)` gives the new exponent of `var`.
    pub fn map_exponents(&self, ring: Ring, exponent: impl Fn(&[u64], Var) -> u32) -> Poly {
        let mut monomials = vec![0; self.len() * ring.words];
        for (new, old) in monomials.chunks_exact_mut(ring.words).zip(self.monomials()) {
            ring.pack_into(new, |var| exponent(old, var));
        }
        Poly::from_terms(ring, monomials, self.coefficients.clone())
    }
}

/// Term by term from the lead, so that sorting is independent of how a polynomial was found.
impl Ord for Poly {
    fn cmp(&self, other: &Poly) -> Ordering {
        let mut pairs = self.terms().zip(other.terms());
        let difference = pairs.find_map(|((m, a), (n, b))| {
            Some(self.ring.compare(m, n).then_with(|| a.cmp(b))).filter(|order| order.is_ne())
        });
        difference.unwrap_or(self.len().cmp(&other.len()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Poly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
