use proptest::prelude::*;

use super::*;
use crate::algebra::poly::testing::{parse, polys, seeded};
use crate::algebra::poly::{Int, Order, Poly, Ring};

fn ideal(text: &str) -> Ideal {
    let ring = Ring::grevlex(0..4);
    Ideal::new(ring, &parse(ring, text))
}

fn assert_primes(text: &str, expected: &[&str]) {
    let primes = ideal(text).minimal_primes();
    assert_eq!(primes.len(), expected.len(), "{primes:?}");
    for expected in expected {
        assert!(primes.iter().any(|prime| *prime.ideal() == ideal(expected)), "{expected} in {primes:?}");
    }
}

#[test]
fn components_that_no_basis_element_shows() {
    assert_primes("a^2 - 2, b^2 - 2", &["a - b, b^2 - 2", "a + b, b^2 - 2"]);
    assert_primes("a^2 - c, b^2 - c", &["a - b, b^2 - c", "a + b, b^2 - c"]);
    assert_primes("a^2 - 2, b^2 - 3", &["a^2 - 2, b^2 - 3"]);
    assert_primes(
        "a^2 - c^2 - d^2, b^2 - c^2 - d^2 + (a - b)*c",
        &["a - b, a^2 - c^2 - d^2", "a + b - c, a^2 - c^2 - d^2"],
    );
    assert_primes("a*c - b^2, b*d - c^2", &["a*c - b^2, b*d - c^2, a*d - b*c", "b, c"]);
    assert_primes("1", &[]);
    assert_primes("", &[""]);
}

#[test]
fn operations_on_known_ideals() {
    let embedded = ideal("a^2, a*b");
    let polys = |text| parse(embedded.ring, text);
    assert_eq!(embedded.radical(), ideal("a"));
    assert_eq!(embedded.quotient(&polys("a")), ideal("a, b"));
    assert_eq!(embedded.saturate_by_ideal(&polys("a, b")), ideal("a"));
    assert_eq!(ideal("a, b").intersect(&ideal("a, c")), ideal("a, b*c"));
    assert_eq!(ideal("b - a^2, c - a^3").eliminate(&[0]).to_ring(embedded.ring), ideal("b^3 - c^2"));
    assert_eq!(ideal("a*b, a*c").independent_set(), Some(vec![1, 2, 3]));
    assert_eq!((ideal("a, a - 1").dimension(), ideal("").dimension()), (None, Some(4)));
    let staircase = polys("a^3, a*b, b^20000");
    assert_eq!(monomial::standard_count(&[0, 1], &staircase.iter().collect::<Vec<_>>()), Some(Int::from(20002)));
    assert_eq!(monomial::standard_count(&[0, 1], &staircase[..2].iter().collect::<Vec<_>>()), None);
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn primes_intersect_to_the_radical(parts in polys(3, 4, 3, 2)) {
        let ring = parts[0].ring();
        let ideal = Ideal::new(ring, &[&parts[0] * &parts[1], &parts[2].pow(2) + &(&parts[3] * &parts[0])]);
        let radical = ideal.radical();
        prop_assert!(radical.includes(&ideal));
        prop_assert!(radical.basis().iter().all(|element| ideal.saturate(element).is_unit()));
        for prime in ideal.minimal_primes() {
            for probe in parts.iter().filter(|probe| !prime.contains(probe)) {
                prop_assert_eq!(&prime.saturate(probe), prime.ideal());
            }
        }
    }

    #[test]
    fn planted_components_are_found(parts in polys(2, 4, 3, 3)) {
        // The graph of a map from the plane is irreducible.
        let ring = Ring::grevlex(0..4);
        let graph = |maps: &[Poly]| Ideal::new(ring, &[2, 3].map(|var| &Poly::var(ring, var) - &maps[var - 2].to_ring(ring)));
        let graphs = [graph(&parts[..2]), graph(&parts[2..])];
        let primes = graphs[0].intersect(&graphs[1]).minimal_primes();
        prop_assert!(primes.iter().all(|prime| graphs.contains(prime.ideal())));
        prop_assert_eq!(primes.len(), if graphs[0] == graphs[1] { 1 } else { 2 });
    }
}

#[test]
fn a_slice_tells_whether_every_component_is_a_hole() {
    let ring = Ring::grevlex(0..3);
    let (zeros, primes) = (parse(ring, "a*b - c^2, c^3"), |text| Ideal::new(ring, &parse(ring, text)).minimal_primes());
    assert!(slicing::slices_lie_within(ring, &zeros, 1, &primes("a*b, c")));
    assert!(!slicing::slices_lie_within(ring, &zeros, 1, &primes("a, c")));
    assert!(!slicing::slices_lie_within(ring, &zeros, 1, &[]));
}

#[test]
fn the_singular_points_of_the_swallowtail_are_found_among_the_roots() {
    let parameters = Ring::grevlex(0..3);
    let ring = parameters.below(Order::Grevlex, &[3]);
    let lift = Lift::new(ring, parameters, &parse(ring, "d^4 + a*d^2 + b*d + c, 4*d^3 + 2*a*d + b")).unwrap();
    let primes = |text| Ideal::new(parameters, &parse(parameters, text)).minimal_primes();
    let surface = primes("16*a^4*c - 4*a^3*b^2 - 128*a^2*c^2 + 144*a*b^2*c - 27*b^4 + 256*c^3").remove(0);
    let slopes = [(0..3).map(|var| surface.basis()[0].derivative(var)).collect()];
    let expected = [primes("b, a^2 - 4*c"), primes("a^2 + 12*c, 8*a^3 + 27*b^2")].concat();
    assert_eq!(lift.cuts(&surface, &slopes), Some(Prime::outermost(expected)));
    assert_eq!(lift.cuts(&Prime::zero(parameters), &slopes), None);
}
