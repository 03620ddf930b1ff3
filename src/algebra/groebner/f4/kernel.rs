//! The inner loop of row reduction, with AVX2 or AVX-512 where the processor has it.
//!
//! A dense entry stays in `0..p²`, so a product can be subtracted without a division.

use super::outcome::Image;
use crate::algebra::poly::{Field, Poly};

pub struct Lanes<const L: usize> {
    fields: [Field; L],
    squares: [i64; L],
    vectorized: bool,
    is_wide: bool,
}

impl<const L: usize> Lanes<L> {
    pub fn new(fields: [Field; L]) -> Self {
        #[cfg(target_arch = "x86_64")]
        let (vectorized, is_wide) =
            (L == 4 && std::arch::is_x86_feature_detected!("avx2"), std::arch::is_x86_feature_detected!("avx512f"));
        #[cfg(not(target_arch = "x86_64"))]
        let (vectorized, is_wide) = (false, false);
        Lanes { fields, squares: fields.map(|field| i64::from(field.prime).pow(2)), vectorized, is_wide }
    }

    /// The bits of assurance that a random combination gives by vanishing in all lanes.
    pub fn assurance(&self) -> u32 {
        self.fields.iter().map(|field| field.prime.ilog2()).sum()
    }

    pub fn sample(&self) -> [u32; L] {
        self.fields.map(Field::sample)
    }

    #[inline]
    pub fn reduce(&self, entry: [i64; L]) -> [u32; L] {
        std::array::from_fn(|lane| self.fields[lane].reduce(entry[lane] as u64))
    }

    /// `None` if the leading coefficient is zero in some lane.
    pub fn make_monic(&self, coefficients: &mut [[u32; L]]) -> Option<()> {
        let lead = *coefficients.first().filter(|lead| !lead.contains(&0))?;
        if lead != [1; L] {
            let inverse: [u32; L] = std::array::from_fn(|lane| self.fields[lane].inv(lead[lane]));
            for coefficient in coefficients {
                *coefficient = std::array::from_fn(|lane| self.fields[lane].mul(coefficient[lane], inverse[lane]));
            }
        }
        Some(())
    }

    pub fn monic_images(&self, polys: &[Poly]) -> Option<Image<L>> {
        let image = |poly: &Poly| {
            crate::control::tick(poly.len());
            let mut image: Vec<[u32; L]> =
                poly.coefficients().iter().map(|c| self.fields.map(|f| f.image(c))).collect();
            self.make_monic(&mut image).map(|()| image)
        };
        polys.iter().map(image).collect()
    }

    /// `dense -= factor * row`.
    #[inline]
    pub fn subtract(&self, dense: &mut [[i64; L]], factor: [u32; L], columns: &[u32], coefficients: &[[u32; L]]) {
        #[cfg(target_arch = "x86_64")]
        if L == 4 && self.vectorized && self.is_wide {
            // SAFETY: `is_wide` is set only when the processor has AVX-512.
            return unsafe { self.subtract_avx512(dense, factor, columns, coefficients) };
        }
        #[cfg(target_arch = "x86_64")]
        if L == 4 && self.vectorized {
            // SAFETY: `vectorized` is set only when the processor has AVX2.
            return unsafe { self.subtract_avx2(dense, factor, columns, coefficients) };
        }
        for (&column, coefficient) in columns.iter().zip(coefficients) {
            let entry = &mut dense[column as usize];
            for lane in 0..L {
                let value = entry[lane] - i64::from(factor[lane]) * i64::from(coefficient[lane]);
                entry[lane] = value + ((value >> 63) & self.squares[lane]);
            }
        }
    }

    /// Two entries at a time. The columns of a row differ, so the two stores do not overlap.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx2")]
    fn subtract_avx512(&self, dense: &mut [[i64; L]], factor: [u32; L], columns: &[u32], coefficients: &[[u32; L]]) {
        use std::arch::x86_64::*;
        assert!(L == 4);
        let ((pairs, last), (wide, rest)) = (columns.as_chunks::<2>(), coefficients.as_chunks::<2>());
        // SAFETY: each pointer comes from a reference of the width of its load or store, and none needs alignment.
        unsafe {
            let twice = _mm512_broadcast_i64x4(_mm256_cvtepu32_epi64(_mm_loadu_si128(factor.as_ptr().cast())));
            let squares = _mm512_broadcast_i64x4(_mm256_loadu_si256(self.squares.as_ptr().cast()));
            for (&[first, second], both) in pairs.iter().zip(wide) {
                let low = _mm256_loadu_si256(dense[first as usize].as_ptr().cast());
                let entries = _mm512_inserti64x4::<1>(
                    _mm512_castsi256_si512(low),
                    _mm256_loadu_si256(dense[second as usize].as_ptr().cast()),
                );
                let value = _mm512_sub_epi64(
                    entries,
                    _mm512_mul_epu32(twice, _mm512_cvtepu32_epi64(_mm256_loadu_si256(both.as_ptr().cast()))),
                );
                let value = _mm512_min_epu64(value, _mm512_add_epi64(value, squares));
                _mm256_storeu_si256(dense[first as usize].as_mut_ptr().cast(), _mm512_castsi512_si256(value));
                _mm256_storeu_si256(dense[second as usize].as_mut_ptr().cast(), _mm512_extracti64x4_epi64::<1>(value));
            }
        }
        self.subtract_avx2(dense, factor, last, rest);
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn subtract_avx2(&self, dense: &mut [[i64; L]], factor: [u32; L], columns: &[u32], coefficients: &[[u32; L]]) {
        use std::arch::x86_64::*;
        assert!(L == 4);
        // SAFETY: each pointer comes from a reference to four lanes, which is the width of the
        // load or store, and none of these instructions needs alignment.
        unsafe {
            let factor = _mm256_cvtepu32_epi64(_mm_loadu_si128(factor.as_ptr().cast()));
            let squares = _mm256_loadu_si256(self.squares.as_ptr().cast());
            for (&column, coefficient) in columns.iter().zip(coefficients) {
                let entry = dense[column as usize].as_mut_ptr().cast::<__m256i>();
                let coefficient = _mm256_cvtepu32_epi64(_mm_loadu_si128(coefficient.as_ptr().cast()));
                let value = _mm256_sub_epi64(_mm256_loadu_si256(entry), _mm256_mul_epu32(factor, coefficient));
                let negative = _mm256_cmpgt_epi64(_mm256_setzero_si256(), value);
                _mm256_storeu_si256(entry, _mm256_add_epi64(value, _mm256_and_si256(negative, squares)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_kernels_subtract_modulo_each_prime() {
        let primes = [2_147_483_647, 2_147_483_629, 1_073_741_827, 5];
        let mut lanes = Lanes::new(primes.map(|prime| Field::new(prime).unwrap()));
        let minus_one = primes.map(|prime| prime - 1);
        for kernel in [(lanes.vectorized, lanes.is_wide), (lanes.vectorized, false), (false, false)] {
            (lanes.vectorized, lanes.is_wide) = kernel;
            let mut dense = [[0; 4]; 4];
            (0..3).for_each(|_| lanes.subtract(&mut dense, minus_one, &[1, 2, 3], &[minus_one; 3]));
            let thrice = primes.map(|prime| prime - 3);
            assert_eq!(dense.map(|entry| lanes.reduce(entry)), [[0; 4], thrice, thrice, thrice]);
        }
    }
}
