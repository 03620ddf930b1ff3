//! Dense univariate polynomials over a prime field: constant term first, no trailing zero.

use crate::algebra::poly::{Field, Poly, Var};
use crate::control::tick;

pub type Dense = Vec<u32>;

/// Unreduced coefficients.
type Sums = smallvec::SmallVec<[u64; 32]>;

pub fn trimmed(mut a: Dense) -> Dense {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

/// `poly` as a polynomial in `main`, with `point` put for the other unknowns.
pub fn image(field: Field, poly: &Poly, main: Var, point: &[u32]) -> Dense {
    let mut point = point.to_vec();
    point[main] = 1;
    collect(field, poly, main, &poly.term_values(field, &point))
}

/// Sums the `values` of the terms of `poly` by their degree in `main`.
pub fn collect(field: Field, poly: &Poly, main: Var, values: &[u32]) -> Dense {
    let mut dense = vec![0; poly.degree_of(main) as usize + 1];
    for (monomial, &value) in poly.monomials().zip(values) {
        let sum = &mut dense[poly.ring().exponent(monomial, main) as usize];
        *sum = field.add(*sum, value);
    }
    trimmed(dense)
}

pub fn scale(field: Field, a: &[u32], factor: u32) -> Dense {
    trimmed(a.iter().map(|&c| field.mul(c, factor)).collect())
}

pub fn monic(field: Field, a: &[u32]) -> Dense {
    a.last().map_or_else(Vec::new, |&lead| scale(field, a, field.inv(lead)))
}

/// `sum += factor * a`.
pub fn add_scaled(field: Field, sum: &mut Dense, a: &[u32], factor: u32) {
    sum.resize(sum.len().max(a.len()), 0);
    sum.iter_mut().zip(a).for_each(|(sum, &c)| *sum = field.mul_add(*sum, c, factor));
    *sum = trimmed(std::mem::take(sum));
}

pub fn sub(field: Field, a: &[u32], b: &[u32]) -> Dense {
    let mut difference = a.to_vec();
    add_scaled(field, &mut difference, b, field.prime - 1);
    difference
}

pub fn settle(field: Field, sums: &[u64]) -> Dense {
    trimmed(sums.iter().map(|&sum| field.reduce(sum)).collect())
}

pub fn mul(field: Field, a: &[u32], b: &[u32]) -> Dense {
    tick(1 + a.len() * b.len() / 8);
    let mut sums = Sums::from_elem(0, a.len() + b.len());
    for (offset, &factor) in a.iter().enumerate() {
        field.accumulate(&mut sums[offset..], b, factor);
    }
    settle(field, &sums)
}

pub fn div_rem(field: Field, a: &[u32], b: &[u32]) -> (Dense, Dense) {
    if a.len() < b.len() {
        return (Vec::new(), a.to_vec());
    }
    let degree = b.len() - 1;
    tick(1 + (a.len() - degree) * b.len() / 8);
    let inverse = field.inv(b[degree]);
    let mut sums: Sums = a.iter().map(|&c| c.into()).collect();
    let mut quotient = a[degree..].to_vec();
    for offset in (0..quotient.len()).rev() {
        quotient[offset] = field.mul(field.reduce(sums[offset + degree]), inverse);
        field.accumulate(&mut sums[offset..], &b[..degree], field.neg(quotient[offset]));
    }
    (quotient, settle(field, &sums[..degree]))
}

pub fn mul_mod(field: Field, a: &[u32], b: &[u32], modulus: &[u32]) -> Dense {
    div_rem(field, &mul(field, a, b), modulus).1
}

pub fn pow_mod(field: Field, base: &[u32], exponent: u32, modulus: &[u32]) -> Dense {
    (0..exponent.ilog2()).rev().fold(div_rem(field, base, modulus).1, |power, bit| {
        let square = mul_mod(field, &power, &power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(field, base, &square, modulus) } else { square }
    })
}

/// The monic gcd.
pub fn gcd(field: Field, a: &[u32], b: &[u32]) -> Dense {
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while !b.is_empty() {
        a = div_rem(field, &a, &b).1;
        std::mem::swap(&mut a, &mut b);
    }
    monic(field, &a)
}

/// The inverse of `a` modulo `modulus`, if they are coprime.
pub fn inverse_mod(field: Field, a: &[u32], modulus: &[u32]) -> Option<Dense> {
    let (mut r0, mut r1) = (modulus.to_vec(), div_rem(field, a, modulus).1);
    let (mut t0, mut t1) = (Vec::new(), vec![1]);
    while r1.len() > 1 {
        let (quotient, remainder) = div_rem(field, &r0, &r1);
        t0 = sub(field, &t0, &mul(field, &quotient, &t1));
        std::mem::swap(&mut t0, &mut t1);
        r0 = std::mem::replace(&mut r1, remainder);
    }
    Some(scale(field, &t1, field.inv(*r1.first()?)))
}

pub fn is_squarefree(field: Field, a: &[u32]) -> bool {
    let derivative = a.iter().zip(0..).skip(1).map(|(&c, power)| field.mul(c, power)).collect();
    gcd(field, a, &trimmed(derivative)).len() == 1
}

pub fn evaluate(field: Field, a: &[u32], point: u32) -> u32 {
    a.iter().rev().fold(0, |value, &c| field.mul_add(c, value, point))
}

/// `a(x + offset)`.
pub fn shifted(field: Field, a: &[u32], offset: u32) -> Dense {
    tick(a.len() * a.len() / 4);
    let mut a = a.to_vec();
    for done in 1..a.len() {
        for index in (done..a.len()).rev() {
            a[index - 1] = field.mul_add(a[index - 1], a[index], offset);
        }
    }
    a
}

/// Swaps the roles of the two unknowns of a polynomial with polynomial coefficients.
pub fn transposed(rows: &[Dense]) -> Vec<Dense> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    (0..width).map(|k| trimmed(rows.iter().map(|row| row.get(k).copied().unwrap_or(0)).collect())).collect()
}

/// The Lagrange basis for distinct `nodes`, one polynomial at a time; `None` for a repeated node.
pub fn lagrange_basis(field: Field, nodes: &[u32]) -> impl Iterator<Item = Option<Dense>> {
    let whole = nodes.iter().fold(vec![1], |product, &node| mul(field, &[field.neg(node), 1], &product));
    nodes.iter().map(move |&node| {
        let others = div_rem(field, &whole, &[field.neg(node), 1]).0;
        let value = evaluate(field, &others, node);
        (value != 0).then(|| scale(field, &others, field.inv(value)))
    })
}
