//! From residues back to integers and fractions: Chinese remaindering and rational reconstruction.

use dashu_int::{DoubleWord, IBig, UBig, Word};

use super::field::Field;
use super::int::Int;
use crate::control::tick;

/// Primes above 2^30 that take no part in a reconstruction and must agree with it.
pub const CONFIRMING_PRIMES: usize = 2;

/// Chinese remaindering over fixed primes.
pub struct Crt {
    fields: Vec<Field>,
    /// For each prime, the words of the product of the others, and its inverse modulo that prime.
    cofactors: Vec<(Vec<Word>, u32)>,
    /// The inverse of the first prime modulo the second.
    pair_inverse: u32,
    modulus: Int,
}

impl Crt {
    pub fn new(fields: &[Field]) -> Crt {
        let modulus = fields.iter().fold(UBig::ONE, |product, field| product * field.prime);
        let cofactor = |field: &Field| {
            tick(fields.len());
            let others = &modulus / field.prime;
            (others.as_words().to_vec(), field.inv(&others % field.prime))
        };
        let cofactors = fields.iter().map(cofactor).collect();
        let pair_inverse = fields.get(1).map_or(0, |second| second.inv(second.reduce(fields[0].prime.into())));
        Crt { fields: fields.to_vec(), cofactors, pair_inverse, modulus: IBig::from(modulus).into() }
    }

    /// The integer of least absolute value with the given residues.
    pub fn combine(&self, residue: impl Fn(usize) -> u32) -> Int {
        // Most values fit a word, and the first two primes give them.
        if let [first, second, rest @ ..] = &self.fields[..] {
            let low = residue(0);
            let digit = second.mul(second.sub(residue(1), second.reduce(low.into())), self.pair_inverse);
            let (value, modulus) = (
                i64::from(low) + i64::from(digit) * i64::from(first.prime),
                i64::from(first.prime) * i64::from(second.prime),
            );
            let value = Int::from(if value > modulus / 2 { value - modulus } else { value });
            if rest.iter().zip(2..).all(|(field, index)| field.image(&value) == residue(index)) {
                return value;
            }
        }
        let mut sum: Vec<Word> = vec![0; self.modulus.words() + 2];
        tick(self.fields.len() * sum.len() / 8);
        for (index, (field, (words, inverse))) in self.fields.iter().zip(&self.cofactors).enumerate() {
            let (factor, mut carry) = (DoubleWord::from(field.mul(residue(index), *inverse)), 0);
            for (total, &word) in sum.iter_mut().zip(words.iter().chain(std::iter::repeat(&0))) {
                carry += DoubleWord::from(*total) + factor * DoubleWord::from(word);
                (*total, carry) = (carry as Word, carry >> Word::BITS);
            }
        }
        Int::from(IBig::from(UBig::from_words(&sum))).balanced(&self.modulus)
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
