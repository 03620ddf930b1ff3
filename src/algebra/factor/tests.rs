use proptest::prelude::*;

use super::*;
use crate::algebra::poly::testing::{parse, polys, seeded};
use crate::algebra::poly::{Int, Poly, Ring};

fn assert_factors(ring: Ring, irreducibles: Vec<Poly>) {
    let mut expected: Vec<Poly> = irreducibles.into_iter().map(Poly::primitive).collect();
    expected.sort();
    assert_eq!(distinct_factors(&Poly::product(ring, &expected)), expected);
}

/// The minimal polynomial in `a` of the sum of the square roots of `radicands`.
fn swinnerton_dyer(ring: Ring, radicands: &str) -> Poly {
    let (a, root) = (Poly::var(ring, 0), Poly::var(ring, 1));
    let one = Poly::one(ring);
    parse(ring, radicands).iter().fold(a.clone(), |poly, radicand| {
        let norm = &poly.substitute(0, &(&a + &root), &one) * &poly.substitute(0, &(&a - &root), &one);
        let even = norm.map_exponents(ring, |m, var| ring.exponent(m, var) / if var == 1 { 2 } else { 1 });
        even.substitute(1, radicand, &one)
    })
}

#[test]
fn polynomials_that_split_modulo_every_prime() {
    let ring = Ring::grevlex(0..5);
    assert_factors(ring, vec![swinnerton_dyer(ring, "2, 3, 5, 7, 11, 13")]);
    assert_factors(ring, vec![swinnerton_dyer(ring, "2, 3, 5, 7"), swinnerton_dyer(ring, "2, 3, 11, -1")]);
    assert_factors(ring, vec![swinnerton_dyer(ring, "c, d, e"), swinnerton_dyer(ring, "2, c")]);
}

#[test]
fn cyclotomic_factors_have_eulers_degrees() {
    let factors = distinct_factors(&parse(Ring::grevlex(0..2), "a^60 - b^60")[0]);
    assert_eq!(factors.iter().map(Poly::degree).collect::<Vec<_>>(), [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
}

#[test]
fn leading_coefficients_and_large_numbers() {
    let ring = Ring::grevlex(0..4);
    assert_factors(ring, parse(ring, "(b^2 + c^2)*a^2 + d^2*b^2 + 1, (b^2*c^2 - d^2)*a^2 + 7^90*a + c^2, a, b*c - 2"));
    assert_factors(ring, parse(ring, "3^80*a^2 + 2, 5^70*a^3 - 2, 2147483629*a - 1"));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn factors_multiply_back_and_do_not_split_again(parts in polys(4, 3, 4, 3)) {
        let ring = parts[0].ring();
        let whole = &Poly::product(ring, &parts) * &parts[0];
        let factors = factor(&whole);
        let powers: Vec<Poly> = factors.iter().map(|(factor, power)| factor.pow(*power)).collect();
        prop_assert_eq!(Poly::product(ring, &powers).scale(&whole.content()), whole);
        for (factor, _) in &factors {
            prop_assert_eq!(distinct_factors(factor), std::slice::from_ref(factor));
            prop_assert!(parts.iter().any(|part| part.exact_div(factor).is_some()));
        }
    }

    #[test]
    fn the_gcd_is_the_planted_factor(parts in polys(4, 2, 6, 4)) {
        // f and 3^50 * f^2 + 1 are coprime.
        let other = &parts[1].pow(2).scale(&Int::from(3).pow(50)) + &Poly::one(parts[0].ring());
        prop_assert_eq!(gcd(&(&parts[0] * &parts[1]), &(&parts[0] * &other)), parts[0].clone().primitive());
    }
}
