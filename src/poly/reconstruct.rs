//! From residues back to integers and fractions: Garner's algorithm and Wang's reconstruction.

use super::{Field, Int};
use crate::control::tick;

/// Primes above 2^30 that take no part in a reconstruction and must agree with it.
pub const CONFIRMING_PRIMES: usize = 2;

/// Chinese remaindering over fixed primes.
pub struct Crt {
    fields: Vec<Field>,
    /// For each prime, the product of the earlier ones and its inverse modulo that prime.
    prefixes: Vec<(Int, u32)>,
    modulus: Int,
}

impl Crt {
    pub fn new(fields: &[Field]) -> Crt {
        let mut modulus = Int::ONE;
        let mut prefixes = Vec::with_capacity(fields.len());
        for field in fields {
            let next = &modulus * &Int::from(field.prime);
            let inverse = field.inv(field.image(&modulus));
            prefixes.push((std::mem::replace(&mut modulus, next), inverse));
        }
        Crt { fields: fields.to_vec(), prefixes, modulus }
    }

    /// The integer of least absolute value with the given residues.
    pub fn combine(&self, residue: impl Fn(usize) -> u32) -> Int {
        let mut value = Int::ZERO;
        for (index, (field, (prefix, inverse))) in self.fields.iter().zip(&self.prefixes).enumerate() {
            let digit = i64::from(field.mul(field.sub(residue(index), field.image(&value)), *inverse));
            let prime = i64::from(field.prime);
            if digit != 0 {
                value.add_product(prefix, &Int::from(if 2 * digit > prime { digit - prime } else { digit }));
            }
        }
        tick(self.fields.len());
        value
    }
}

/// Lifts vectors over Q from their images, confirming each entry at the last primes.
pub struct Lifter {
    crt: Crt,
    fields: Vec<Field>,
}

impl Lifter {
    pub fn new(fields: &[Field]) -> Lifter {
        Lifter { crt: Crt::new(&fields[..fields.len() - CONFIRMING_PRIMES]), fields: fields.to_vec() }
    }

    /// Numerators and their common denominator, or `None` if more primes are needed.
    /// `residue(entry, prime)` gives the images.
    pub fn lift(&self, length: usize, residue: impl Fn(usize, usize) -> u32) -> Option<(Vec<Int>, Int)> {
        let mut numerators = vec![Int::ZERO; length];
        let mut denominator = Int::ONE;
        let mut denominator_images = vec![1; self.fields.len()];
        // The last entries tend to be the largest, so a lack of primes shows at once.
        for entry in (0..length).rev() {
            let scaled = |prime: usize| self.fields[prime].mul(residue(entry, prime), denominator_images[prime]);
            let confirmed = |numerator: &Int, divisor: &Int| {
                (self.crt.fields.len()..self.fields.len()).all(|prime| {
                    let field = self.fields[prime];
                    field.image(numerator) == field.mul(scaled(prime), field.image(divisor))
                })
            };
            let mut value = self.crt.combine(scaled);
            if !confirmed(&value, &Int::ONE) {
                let (numerator, divisor) = self.fraction(&value, confirmed)?;
                numerators[entry + 1..].iter_mut().for_each(|later| *later *= &divisor);
                denominator *= &divisor;
                denominator_images = self.fields.iter().map(|field| field.image(&denominator)).collect();
                if denominator_images.contains(&0) {
                    return None;
                }
                value = numerator;
            }
            numerators[entry] = value;
        }
        Some((numerators, denominator))
    }

    /// The convergent before the largest partial quotient (Monagan 2004), which needs no
    /// balance between numerator and denominator.
    fn fraction(&self, value: &Int, confirmed: impl Fn(&Int, &Int) -> bool) -> Option<(Int, Int)> {
        let (mut r0, mut r1) = (self.crt.modulus.clone(), value.abs());
        let (mut t0, mut t1) = (Int::ZERO, Int::from(if value.is_negative() { -1 } else { 1 }));
        let mut best = (Int::ZERO, Int::ZERO, Int::ONE);
        while !r1.is_zero() {
            let quotient = &r0 / &r1;
            if quotient > best.0 {
                best = (quotient.clone(), r1.clone(), t1.clone());
                if quotient.bits() > 40 {
                    break;
                }
            }
            let minus = -&quotient;
            r0.add_product(&minus, &r1);
            t0.add_product(&minus, &t1);
            std::mem::swap(&mut r0, &mut r1);
            std::mem::swap(&mut t0, &mut t1);
        }
        let (_, numerator, divisor) = best;
        let numerator = if divisor.is_negative() { -&numerator } else { numerator };
        let divisor = divisor.abs();
        confirmed(&numerator, &divisor).then_some((numerator, divisor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lifts_only_with_enough_primes() {
        let numerators = [Int::from(3).pow(100), Int::from(-5), Int::ZERO];
        let denominator = Int::from(7).pow(20);
        let fields: Vec<Field> = (0..).filter_map(|k| Field::new((1 << 30) + k)).take(12).collect();
        let lift = |count| {
            Lifter::new(&fields[..count]).lift(3, |entry, prime| {
                let field = fields[prime];
                field.mul(field.image(&numerators[entry]), field.inv(field.image(&denominator)))
            })
        };
        assert_eq!(lift(5), None);
        assert_eq!(lift(12), Some((numerators.to_vec(), denominator.clone())));
    }
}
