//! Products of polynomials that fill their box of exponents well, by Kronecker's substitution.

use super::polynomial::Poly;
use crate::control::tick;

const MIN_PRODUCTS: usize = 400;
const MAX_CELLS: usize = 1 << 22;

impl Poly {
    /// `None` if the box is too large, or a coefficient might not fit 128 bits.
    pub(super) fn dense_product(&self, other: &Poly) -> Option<Poly> {
        let (ring, products) = (self.ring(), self.len() * other.len());
        if products < MIN_PRODUCTS || self.height() + other.height() + products.ilog2() as usize / 2 > 125 {
            return None;
        }
        let (mut axes, mut cells) = (Vec::new(), 1usize);
        for &var in &ring.vars {
            let size = (self.degree_of(var) + other.degree_of(var)) as usize + 1;
            axes.push((var, cells, size));
            cells = Some(cells.saturating_mul(size)).filter(|&cells| cells <= MAX_CELLS.min(8 * products))?;
        }
        let placed = |poly: &Poly| -> Option<Vec<(usize, i64)>> {
            let place = |term| axes.iter().map(|&(var, stride, _)| stride * ring.exponent(term, var) as usize).sum();
            poly.terms().map(|(term, coefficient)| Some((place(term), coefficient.to_i64()?))).collect()
        };
        let (first, second, mut sums) = (placed(self)?, placed(other)?, vec![0i128; cells]);
        for (offset, factor) in first {
            tick(second.len() / 2);
            let row = &mut sums[offset..];
            second.iter().for_each(|&(place, own)| row[place] += i128::from(factor) * i128::from(own));
        }
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for (place, sum) in sums.into_iter().enumerate().filter(|(_, sum)| *sum != 0) {
            let exponent = |var| axes.iter().find(|axis| axis.0 == var).map_or(0, |axis| place / axis.1 % axis.2);
            monomials.extend(ring.pack(|var| exponent(var) as u32));
            coefficients.push(sum.into());
        }
        Some(Poly::from_terms(ring, monomials, coefficients))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::poly::int::Int;
    use crate::algebra::poly::testing::{polys, seeded};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn it_agrees_with_the_sparse_product(pair in polys(3, 2, 80, 4), bits in 0usize..64) {
            let [a, b] = [0, 1].map(|index| pair[index].clone().scale(&Int::power_of_two(bits)));
            let dense = a.dense_product(&b);
            prop_assert!(dense.is_some() || a.len() * b.len() < MIN_PRODUCTS || bits > 50);
            prop_assert!(dense.is_none_or(|dense| dense == Poly::dot(a.ring(), [(&a, &b)])));
        }
    }
}
