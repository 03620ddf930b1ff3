//! Hensel lifting: from p to a power of p, and from one unknown to two.

use super::dense::{self, Dense};
use crate::algebra::poly::{Field, Int};
use crate::control::tick;

/// A dense polynomial over Z, constant term first.
pub type Integral = Vec<Int>;

/// Arithmetic modulo an integer, on residues of least absolute value.
pub struct Modulus(pub Int);

impl Modulus {
    pub fn reduce(&self, a: &[Int]) -> Integral {
        let mut a: Integral = a.iter().map(|c| c.balanced(&self.0)).collect();
        while a.last().is_some_and(Int::is_zero) {
            a.pop();
        }
        a
    }

    /// `sum + a * b`.
    fn mul_add(&self, sum: &[Int], a: &[Int], b: &[Int]) -> Integral {
        let mut sum = sum.to_vec();
        sum.resize(sum.len().max(a.len() + b.len()), Int::ZERO);
        for (offset, x) in a.iter().enumerate() {
            tick(b.len());
            sum[offset..].iter_mut().zip(b).for_each(|(sum, y)| sum.add_product(x, y));
        }
        self.reduce(&sum)
    }

    pub fn mul(&self, a: &[Int], b: &[Int]) -> Integral {
        self.mul_add(&[], a, b)
    }

    /// `divisor` is monic.
    fn div_rem(&self, a: &[Int], divisor: &[Int]) -> (Integral, Integral) {
        let (degree, mut rest) = (divisor.len() - 1, a.to_vec());
        let mut quotient = vec![Int::ZERO; a.len().saturating_sub(degree)];
        for offset in (0..quotient.len()).rev() {
            quotient[offset] = rest[offset + degree].balanced(&self.0);
            let minus = -&quotient[offset];
            rest[offset..].iter_mut().zip(&divisor[..degree]).for_each(|(rest, c)| rest.add_product(&minus, c));
        }
        (quotient, self.reduce(&rest[..degree.min(rest.len())]))
    }

    fn mul_mod(&self, a: &[Int], b: &[Int], divisor: &[Int]) -> Integral {
        self.div_rem(&self.mul(a, b), divisor).1
    }
}

/// Lifts the monic factors of `poly` modulo p to a power of p with more than `bits` bits.
///
/// Each factor g takes Newton steps g += (poly mod g) / (poly div g) modulo g, and so does the
/// inverse that the step needs.
pub fn lift_p_adic(field: Field, poly: &[Int], factors: &[Dense], bits: usize) -> (Modulus, Vec<Integral>) {
    let prime = Int::from(field.prime);
    let mut exponents = vec![bits.div_ceil(prime.bits() - 1).max(2) as u32];
    while let Some(&last @ 3..) = exponents.last() {
        exponents.push(last.div_ceil(2));
    }
    let moduli: Vec<Modulus> = exponents.iter().rev().map(|&exponent| Modulus(prime.pow(exponent))).collect();
    let image: Dense = poly.iter().map(|c| field.image(c)).collect();
    let integral = |a: &[u32]| -> Integral { a.iter().map(|&c| Int::from(c)).collect() };
    let lift = |factor: &Dense| {
        let cofactor = dense::div_rem(field, &image, factor).0;
        let mut inverse = integral(&dense::inverse_mod(field, &cofactor, factor).expect("the image is squarefree"));
        let mut factor = integral(factor);
        for (step, modulus) in moduli.iter().enumerate() {
            let (cofactor, error) = modulus.div_rem(poly, &factor);
            if step > 0 {
                let former = &moduli[step - 1];
                let unit = former.mul_mod(&former.div_rem(&cofactor, &factor).1, &inverse, &factor);
                let correction = former.mul_add(&[Int::from(2)], &unit, &[Int::from(-1)]);
                inverse = former.mul_mod(&inverse, &correction, &factor);
            }
            factor = modulus.mul_add(&factor, &modulus.mul_mod(&error, &inverse, &factor), &[Int::ONE]);
        }
        factor
    };
    (Modulus(prime.pow(exponents[0])), factors.iter().map(lift).collect())
}

/// A polynomial in x, constant term first, whose coefficients are polynomials in y.
pub type Bivariate = Vec<Dense>;

/// Lifts coprime factors of `poly` at y = `at` to its true factors, each scaled to have the
/// leading coefficient of `poly`. `None` if they are not images of true factors.
pub fn lift_bivariate(field: Field, poly: &Bivariate, at: u32, factors: &[Dense]) -> Option<Vec<Bivariate>> {
    let shifted: Bivariate = poly.iter().map(|c| dense::shifted(field, c, at)).collect();
    let lead = shifted.last().filter(|lead| lead.first().is_some_and(|&c| c != 0))?;
    // Series in y whose coefficients are polynomials in x; one order more than a factor needs.
    let mut rest = dense::transposed(&shifted);
    rest.push(Vec::new());
    let lift = |factor: &Dense| {
        let (series, cofactor) = split_series(field, &rest, dense::monic(field, factor))?;
        rest = cofactor;
        let scaled = dense::transposed(&series).into_iter().map(|coefficient| {
            let mut product = dense::mul(field, &coefficient, lead);
            product.resize(series.len(), 0);
            (product.pop() == Some(0)).then(|| dense::shifted(field, &dense::trimmed(product), field.neg(at)))
        });
        scaled.collect()
    };
    factors.iter().map(lift).collect()
}

/// Writes `series` as a monic series that starts with `first`, times a cofactor.
fn split_series(field: Field, series: &[Dense], first: Dense) -> Option<(Vec<Dense>, Vec<Dense>)> {
    let mut cofactor = vec![dense::div_rem(field, &series[0], first.last().map(|_| &first)?).0];
    let inverse = dense::inverse_mod(field, &cofactor[0], &first)?;
    let mut factor = vec![first];
    for order in 1..series.len() {
        let mut known = vec![0; series[0].len()];
        for (left, right) in factor[1..].iter().zip(cofactor[1..].iter().rev()) {
            tick(1 + left.len() * right.len() / 8);
            left.iter().enumerate().for_each(|(at, &c)| field.accumulate(&mut known[at..], right, c));
        }
        let error = dense::sub(field, &series[order], &dense::settle(field, &known));
        factor.push(dense::mul_mod(field, &error, &inverse, &factor[0]));
        let remaining = dense::sub(field, &error, &dense::mul(field, &factor[order], &cofactor[0]));
        cofactor.push(dense::div_rem(field, &remaining, &factor[0]).0);
    }
    Some((factor, cofactor))
}
