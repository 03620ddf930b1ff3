//! A polynomial seen in some of its unknowns: degrees, coefficients and substitution.

use super::field::Field;
use super::int::Int;
use super::monomial::Monomial;
use super::polynomial::Poly;
use super::ring::{Ring, Var};
use crate::control::tick;

impl Poly {
    pub fn degree(&self) -> u32 {
        self.monomials().map(|monomial| self.ring().degree(monomial)).max().unwrap_or(0)
    }

    pub fn degree_of(&self, var: Var) -> u32 {
        self.monomials().map(|monomial| self.ring().exponent(monomial, var)).max().unwrap_or(0)
    }

    pub fn degree_in(&self, vars: &[Var]) -> u32 {
        self.monomials().map(|monomial| self.ring().degree_in(monomial, vars)).max().unwrap_or(0)
    }

    /// The unknowns that occur, greatest first.
    pub fn vars(&self) -> Vec<Var> {
        let mut seen = self.ring().unit_monomial();
        for monomial in self.monomials() {
            seen.iter_mut().zip(monomial).for_each(|(seen, word)| *seen |= word);
        }
        self.ring().support(&seen)
    }

    /// Whether `ring` has all the unknowns that occur.
    pub fn lies_in(&self, ring: Ring) -> bool {
        self.vars().into_iter().all(|var| ring.has(var))
    }

    /// The coefficients of the powers of `var`, constant term first.
    pub fn coefficients_of(&self, var: Var) -> Vec<Poly> {
        tick(2 * self.len());
        let ring = self.ring();
        let mut parts = vec![Poly::zero(ring); self.degree_of(var) as usize + 1];
        let (unit, mut rest) = (Poly::var(ring, var), ring.unit_monomial());
        for (monomial, coefficient) in self.terms() {
            let exponent = ring.exponent(monomial, var);
            for ((rest, word), step) in rest.iter_mut().zip(monomial).zip(unit.lead()) {
                *rest = word - step * u64::from(exponent);
            }
            parts[exponent as usize].push(&rest, coefficient.clone());
        }
        parts
    }

    /// The coefficient of the highest power of `var`.
    pub fn lead_of(&self, var: Var) -> Poly {
        self.coefficients_of(var).pop().unwrap_or_else(|| self.clone())
    }

    /// The terms over Z[`inner`], greatest first: monomials of this ring, coefficients in `inner`.
    /// The other unknowns must form the leading blocks.
    pub fn terms_over(&self, inner: Ring) -> impl Iterator<Item = (Monomial, Poly)> {
        let ring = self.ring();
        let outer = ring.complement(&inner.vars);
        let mut start = 0;
        std::iter::from_fn(move || {
            let first = self.monomials().nth(start)?;
            let same = |m: &[u64]| outer.iter().all(|&var| ring.exponent(m, var) == ring.exponent(first, var));
            let count = self.monomials().skip(start).take_while(|m| same(m)).count();
            let mut monomials = vec![0; count * inner.words];
            for (new, old) in monomials.chunks_exact_mut(inner.words).zip(self.monomials().skip(start)) {
                inner.pack_into(new, |var| ring.exponent(old, var));
            }
            let coefficients = self.coefficients()[start..start + count].to_vec();
            start += count;
            Some((ring.outer_part(first, inner), Poly::from_terms(inner, monomials, coefficients)))
        })
    }

    /// The leading coefficient over Z[`inner`].
    pub fn lead_over(&self, inner: Ring) -> Poly {
        self.terms_over(inner).next().map_or_else(|| Poly::zero(inner), |(_, coefficient)| coefficient)
    }

    pub fn derivative(&self, var: Var) -> Poly {
        let ring = self.ring();
        let (unit, mut lower) = (Poly::var(ring, var), ring.unit_monomial());
        let mut derivative = Poly::zero(ring);
        for (monomial, coefficient) in self.terms() {
            let exponent = ring.exponent(monomial, var);
            if exponent > 0 {
                ring.divide(&mut lower, monomial, unit.lead());
                derivative.push(&lower, coefficient * &Int::from(exponent));
            }
        }
        derivative
    }

    /// Puts `numerator / denominator` for `var`, and multiplies by `denominator^degree_of(var)`.
    pub fn substitute(&self, var: Var, numerator: &Poly, denominator: &Poly) -> Poly {
        let mut parts = self.coefficients_of(var).into_iter().rev();
        let mut value = parts.next().unwrap_or_else(|| self.clone());
        let mut power = Poly::one(self.ring());
        for part in parts {
            power = &power * denominator;
            value = Poly::dot(self.ring(), [(&value, numerator), (&part, &power)]);
        }
        value
    }

    /// Puts integers for some unknowns; `ring` has the others.
    pub fn evaluate(&self, point: &[(Var, Int)], ring: Ring) -> Poly {
        let powers: Vec<Vec<Int>> = point
            .iter()
            .map(|(var, value)| {
                let powers = std::iter::successors(Some(Int::ONE), |power| Some(power * value));
                powers.take(self.degree_of(*var) as usize + 1).collect()
            })
            .collect();
        let mut kept = vec![true; ring.next_var()];
        point.iter().filter(|(var, _)| ring.has(*var)).for_each(|(var, _)| kept[*var] = false);
        let mut monomials = vec![0; self.len() * ring.words];
        let mut coefficients = self.coefficients().to_vec();
        let slots = monomials.chunks_exact_mut(ring.words).zip(&mut coefficients);
        for ((new, coefficient), old) in slots.zip(self.monomials()) {
            ring.pack_into(new, |var| if kept[var] { self.ring().exponent(old, var) } else { 0 });
            for ((var, _), powers) in point.iter().zip(&powers) {
                *coefficient *= &powers[self.ring().exponent(old, *var) as usize];
            }
        }
        Poly::from_terms(ring, monomials, coefficients)
    }

    /// The value of each term in `field`; `point` is indexed by unknown.
    pub fn term_values(&self, field: Field, point: &[u32]) -> Vec<u32> {
        let mut values: Vec<u32> = self.coefficients().iter().map(|c| field.image(c)).collect();
        self.scale_by_monomials(&mut values, field, point);
        values
    }

    /// Multiplies each of `values` by the value of the corresponding monomial.
    pub fn scale_by_monomials(&self, values: &mut [u32], field: Field, point: &[u32]) {
        let ring = self.ring();
        for &var in ring.vars.iter().filter(|&&var| point[var] != 1) {
            tick(self.len() / 2);
            let mut powers = vec![1];
            for (value, monomial) in values.iter_mut().zip(self.monomials()) {
                let exponent = ring.exponent(monomial, var) as usize;
                while powers.len() <= exponent {
                    powers.push(field.mul(powers[powers.len() - 1], point[var]));
                }
                *value = field.mul(*value, powers[exponent]);
            }
        }
    }

    /// Makes all terms of equal degree in `vars` with powers of `extra`.
    pub fn homogenize(&self, ring: Ring, vars: &[Var], extra: Var) -> Poly {
        let (old, degree) = (self.ring(), self.degree_in(vars));
        self.map_exponents(ring, |monomial, var| {
            if var == extra { degree - old.degree_in(monomial, vars) } else { old.exponent(monomial, var) }
        })
    }

    /// Puts 1 for the unknowns that `ring` lacks.
    pub fn dehomogenize(&self, ring: Ring) -> Poly {
        self.map_exponents(ring, |monomial, var| self.ring().exponent(monomial, var))
    }
}

impl Ring {
    /// `monomial` without the unknowns of `inner`.
    pub fn outer_part(self, monomial: &[u64], inner: Ring) -> Monomial {
        self.pack(|var| if inner.has(var) { 0 } else { self.exponent(monomial, var) })
    }

    /// Moves polynomials into this ring.
    pub fn import(self, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|poly| poly.to_ring(self)).collect()
    }
}
