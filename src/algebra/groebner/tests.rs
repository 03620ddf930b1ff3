use proptest::prelude::*;

use super::*;
use crate::algebra::poly::testing::{parse, polys, seeded};
use crate::algebra::poly::{Field, Int, Order, Poly, Reducer, Ring};
use crate::control::{self, with_budget};

fn rings() -> [Ring; 4] {
    let one_block = |order| Ring::new(vec![(order, vec![0, 1, 2])]);
    let block = Ring::grevlex(0..3).below(Order::Lex, &[2]);
    [one_block(Order::Lex), one_block(Order::Grlex), one_block(Order::Grevlex), block]
}

#[test]
fn a_textbook_basis() {
    // Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, §2.8.
    let ring = rings()[0];
    let problem = Problem::new(ring, &parse(ring, "a^2 + b^2 + c^2 - 1, a^2 + c^2 - b, a - c"));
    assert_eq!(modular::basis(&problem), parse(ring, "4*c^4 + 2*c^2 - 1, b - 2*c^2, a - c"));
}

#[test]
fn coefficients_divisible_by_the_primes_in_use_give_no_wrong_basis() {
    let ring = rings()[2];
    let primes = [2_147_483_647, 2_147_483_629, 2_147_483_587, 2_147_483_579];
    let fields = primes.map(|prime| Field::new(prime).unwrap());
    let three = "2147483647*2147483629*2147483587";
    let problem = Problem::new(ring, &parse(ring, &format!("a*b + c, a*b + c + {three}*b, c^2 - a")));
    assert_eq!(f4::learn(&problem, fields).err(), Some(f4::Setback::Unlucky));
    assert_eq!(modular::basis(&problem), parse(ring, "c, b, a"));
    let problem = Problem::new(ring, &parse(ring, &format!("a - b, b - {three}")));
    assert_eq!(
        modular::lift(&problem, f4::learn(&problem, fields).unwrap(), fields),
        Some(parse(ring, &format!("b - {three}, a - {three}")))
    );
}

#[test]
fn the_prime_matters_over_a_prime_field() {
    let ring = rings()[2];
    let generators = parse(ring, "a + b, a - b + 2*c^2");
    assert_eq!(basis_modulo(ring, &generators, Field::new(2).unwrap()), parse(ring, "a + b"));
    assert_eq!(basis_modulo(ring, &generators, Field::new(7).unwrap()), parse(ring, "a + b, c^2 + 6*b"));
}

#[test]
fn threads_that_share_large_matrices_find_every_solution() {
    // Noonburg's neural network in n unknowns has 3^n - 2n solutions.
    let (ring, names) = (Ring::grevlex(0..7), 'a'..='g');
    let equation = |own: char| {
        let squares: String = names.clone().filter(|&other| other != own).map(|other| format!("+{other}^2")).collect();
        format!("10*{own}*(0{squares}) - 11*{own} + 10")
    };
    let generators = parse(ring, &names.clone().map(equation).collect::<Vec<_>>().join(","));
    let [alone, shared] = [1, 3].map(|threads| {
        let job = || basis_modulo(ring, &generators, Field::new(2_147_483_647).unwrap());
        control::run(&control::Options::new().threads(threads), job).unwrap()
    });
    assert_eq!(multiplicity(ring, &shared, 7), Int::from(2187 - 14));
    assert!(alone == shared);
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn all_algorithms_agree_and_s_polynomials_vanish(generators in polys(3, 3, 3, 3), ring in 0..4usize) {
        let ring = rings()[ring];
        let problem = Problem::new(ring, &generators);
        let basis = modular::basis(&problem);
        prop_assert_eq!(&basis, &problem.solve_and_verify());
        prop_assert_eq!(&basis, &problem.through_homogenization(modular::basis));
        if let Some(plain) = with_budget(1 << 22, || buchberger::basis(&problem)) {
            prop_assert_eq!(&basis, &plain);
        }
        let reducer = Reducer::new(&basis);
        for (index, a) in basis.iter().enumerate() {
            for b in &basis[..index] {
                let lcm = Poly::term(ring, &ring.lcm(a.lead(), b.lead()), a.lead_coefficient() * b.lead_coefficient());
                let lift = |p: &Poly| &lcm.over(&Poly::term(ring, p.lead(), p.lead_coefficient().clone())) * p;
                prop_assert!(reducer.reduces_to_zero(&(&lift(a) - &lift(b))));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn converting_a_graded_basis_gives_the_same(generators in polys(3, 3, 3, 3), ring in 0..4usize, count in 2..4usize) {
        let problem = Problem::new(rings()[ring], generators.iter().take(count));
        let graded = Problem::new(Ring::weighted(vec![(Order::Grevlex, vec![0, 1, 2])], &[2, 1, 3]), &problem.generators).solve();
        prop_assert_eq!(problem.converted(&graded), modular::basis(&problem));
    }

    #[test]
    fn a_basis_over_fractions_is_that_of_the_block_order(generators in polys(3, 2, 3, 3)) {
        let scalars = Ring::grevlex([2]);
        let problem = Problem::new(scalars.below(Order::Grevlex, &[0, 1]), &generators).over(scalars);
        let reduced = |minimal: Vec<Poly>| crate::systems::segments::reduced_over(scalars, &minimal);
        prop_assert_eq!(reduced(fractions::basis(&problem, scalars)), reduced(problem.solve()));
    }

    #[test]
    fn syzygies_are_the_same_in_either_order_of_a_module(generators in polys(3, 3, 2, 3)) {
        let scalars = Ring::grevlex(0..3);
        let rows = |module: FreeModule| -> Vec<Poly> {
            let row = |(index, own)| &module.vector(0, [own]) + &module.vector(1 + index, [&Poly::one(scalars)]);
            generators.iter().enumerate().map(row).collect()
        };
        let (by_position, by_terms) = (FreeModule::new(scalars, 4), FreeModule::by_terms(scalars, 4, 1));
        let reduced = |vectors: Vec<Vec<Poly>>| {
            by_position.eliminate(&[], &vectors.iter().map(|own| by_position.vector(1, own)).collect::<Vec<_>>(), 1)
        };
        let syzygies = by_position.eliminate(&[], &rows(by_position), 1);
        prop_assert_eq!(reduced(by_terms.eliminate(&[], &rows(by_terms), 1)), syzygies);
        let first = by_terms.glimpse(&[], &rows(by_terms), 1);
        prop_assert!(!first.is_empty());
        prop_assert!(first.iter().all(|own| Poly::dot(scalars, own.iter().zip(&generators)).is_zero()));
    }
}
