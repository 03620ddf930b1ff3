//! Whether a variety lies within some others, by a random slice modulo primes.

use super::monomial::independent_set;
use super::points::ModularPoint;
use super::prime::Prime;
use crate::algebra::groebner::{QuotientAlgebra, basis_modulo};
use crate::algebra::poly::{Field, Int, Order, Poly, Ring, Var};

/// By Horner's rule, modulo the prime.
fn substituted(poly: &Poly, values: &[(Var, Poly)], field: Field, ring: Ring) -> Poly {
    let Some(((var, value), others)) = values.split_first().filter(|_| !poly.is_constant()) else {
        return poly.to_ring(ring);
    };
    poly.coefficients_of(*var).iter().rev().fold(Poly::zero(ring), |sum, part| {
        let mut residues = Poly::zero(ring);
        (&(&sum * value) + &substituted(part, others, field, ring))
            .terms()
            .for_each(|(monomial, c)| residues.push(monomial, field.image(c).into()));
        residues
    })
}

/// Whether the zeros on a random slice lie within the holes. There the unknowns `sliced` are constant, or with `is_general`
/// affine in the others.
fn at_one_prime(ring: Ring, generators: &[Poly], (sliced, is_general): (&[Var], bool), holes: &[Prime]) -> bool {
    let (field, left) = (Field::random(), &ring.complement(sliced)[..]);
    // The basis then has each of these unknowns with the normal form of a polynomial of its hole.
    let names: Vec<Var> = (ring.next_var()..).take(holes.len()).collect();
    let small = Ring::grevlex(left.iter().copied());
    let wide = small.below(Order::Lex, &names);
    let combination = |polys: &[Poly]| {
        polys.iter().fold(Poly::zero(wide), |sum, own| sum.combine(&Int::ONE, own, &Int::from(field.sample())))
    };
    let affine: Vec<Poly> = left.iter().map(|&var| Poly::var(wide, var)).chain([Poly::one(wide)]).collect();
    let values: Vec<(Var, Poly)> =
        sliced.iter().filter(|_| is_general).map(|&var| (var, combination(&affine))).collect();
    let point = ModularPoint::arbitrary(ring, sliced, field);
    let value = |own: &Poly| {
        if is_general { substituted(own, &values, field, wide) } else { point.value(own, small).to_ring(wide) }
    };
    let on_slice = |polys: &[Poly]| polys.iter().map(value).collect::<Vec<Poly>>();
    let marks: Vec<(Poly, Poly)> = names
        .iter()
        .zip(holes)
        .map(|(&name, hole)| (Poly::var(wide, name), combination(&on_slice(hole.basis()))))
        .collect();
    let named = marks.iter().map(|(name, mark)| name - mark);
    let basis = basis_modulo(wide, &named.chain(on_slice(generators)).collect::<Vec<_>>(), field);
    let points: Vec<Poly> = basis.iter().filter(|own| own.lies_in(small)).map(|own| own.to_ring(small)).collect();
    match independent_set(left, &points) {
        None => return true,
        Some(free) if !free.is_empty() => {
            let inverted = marks.iter().map(|(name, mark)| &(name * mark) - &Poly::one(wide));
            let outside = basis_modulo(wide.graded(), &inverted.chain(points).collect::<Vec<_>>(), field);
            return outside.first().is_some_and(Poly::is_constant);
        }
        Some(_) => {}
    }
    let values = basis
        .iter()
        .filter(|own| own.degree_in(&names) > 0)
        .map(|own| (own - &Poly::term(wide, own.lead(), Int::ONE)).to_ring(small));
    QuotientAlgebra::new(small, points).product_is_nilpotent(&values.collect::<Vec<_>>(), field)
}

/// For zeros with no component below `dimension`, so that the slice meets each. One prime misleads with a chance of
/// about their degree over 2^30, and two must agree.
pub fn slices_lie_within(ring: Ring, generators: &[Poly], dimension: usize, holes: &[Prime]) -> bool {
    loop {
        let [first, second] = [(); 2].map(|()| at_one_prime(ring, generators, (&ring.vars[..dimension], true), holes));
        if first == second {
            return first;
        }
    }
}

/// Whether `equations` are found to have a zero on V(`prime`) outside `holes`; `false` says nothing.
///
/// Values for single unknowns keep the equations sparse, as a general slice does not, but they may miss a component. So
/// ever fewer unknowns get one. Three primes must agree.
pub fn has_zero_outside(prime: &Prime, equations: &[Poly], holes: &[Prime]) -> bool {
    let (ring, generators) = (prime.ring(), [prime.basis(), equations].concat());
    let mut free = prime.independent_set().unwrap_or_default();
    let weight = |&var: &Var| equations.iter().filter(|own| own.degree_of(var) > 0).count();
    free.sort_by_key(weight);
    let is_outside = |count: usize| (0..3).all(|_| !at_one_prime(ring, &generators, (&free[..count], false), holes));
    (1..free.len()).rev().any(is_outside)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::ideal::operations::Ideal;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn components_of_every_dimension_count() {
        let ring = Ring::grevlex(0..3);
        let lie_within = |holes: &[&str]| {
            let holes: Vec<Prime> =
                holes.iter().map(|own| Prime::proved(Ideal::new(ring, &parse(ring, own)))).collect();
            slices_lie_within(ring, &parse(ring, "a*b, a*c"), 1, &holes)
        };
        assert!(lie_within(&["a", "b, c"]) && lie_within(&["a", "b - c"]));
        assert!(!lie_within(&["a"]) && !lie_within(&["b, c"]) && !lie_within(&["a, b", "b, c"]));
        assert!(!lie_within(&["a", "b, c - 1"]) && !lie_within(&[]));
    }

    #[test]
    fn a_zero_is_found_only_outside_the_holes() {
        let ring = Ring::grevlex(0..3);
        let is_found = |hole: &str| {
            let hole = Prime::proved(Ideal::new(ring, &parse(ring, hole)));
            has_zero_outside(&Prime::zero(ring), &parse(ring, "a - b*c, b - 1"), &[hole])
        };
        assert!(is_found("a - 1") && !is_found("a - c") && !is_found("b - 1, a - c"));
    }
}
