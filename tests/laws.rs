//! Laws of segments, on seeded random systems in the parameters a, b and the variables x, y.

use orthic::algebra::Ring;
use orthic::{BigRational, Case, Kind, Options, Order};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn polynomial() -> impl Strategy<Value = String> {
    let pick = |choices: &'static [&'static str]| prop::sample::select(choices);
    let term =
        (pick(&["1", "(-1)", "2"]), pick(&["1", "a", "b", "a*b", "(a - 1)"]), pick(&["1", "x", "y", "x*y", "x^2"]));
    prop::collection::vec(term.prop_map(|(c, u, x)| format!("{c}*{u}*{x}")), 2..4).prop_map(|terms| terms.join(" + "))
}

/// Each element scaled as `Ring::basis` prints it.
fn scaled(ring: &Ring, basis: &[String]) -> Vec<String> {
    basis.iter().flat_map(|element| ring.basis(&[element]).unwrap()).collect()
}

fn case(order: Order, equations: &[String], more: &str) -> Case {
    let order = order.name();
    Case::parse(&format!("parameters = 'a b'\nvariables = 'x y'\norder = '{order}'\nequations = {equations:?}\n{more}"))
        .unwrap()
}

fn order() -> impl Strategy<Value = Order> {
    prop::sample::select(&[Order::Lex, Order::Grlex, Order::Grevlex][..])
}

fn grid() -> impl Iterator<Item = [i32; 2]> {
    (0..16).map(|n| [n % 4 - 1, n / 4 - 1])
}

fn at(polys: &[String], [a, b]: [i32; 2]) -> Vec<String> {
    polys.iter().map(|poly| poly.replace('a', &format!("({a})")).replace('b', &format!("({b})"))).collect()
}

fn rational(point: [i32; 2]) -> [BigRational; 2] {
    point.map(|value| BigRational::from_integer(value.into()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(2007), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_basis_specializes_to_the_direct_one(equations in prop::collection::vec(polynomial(), 1..4), order in order()) {
        let ring = Ring::new(&["x", "y"], order).unwrap();
        for kind in [Kind::Minimal, Kind::Cover, Kind::Any] {
            let result = case(order, &equations, "nonnull = [['a', 'b - 1']]").segments(kind, &Options::new()).unwrap();
            for point in grid() {
                let fibre = result.at(&rational(point)).unwrap();
                prop_assert_eq!(fibre.segment.is_none(), point == [0, 1]);
                // Each element alone, so that only its scale is normalized.
                prop_assert!(fibre.segment.is_none() || scaled(&ring, &fibre.basis) == ring.basis(&at(&equations, point)).unwrap());
            }
        }
    }

    #[test]
    fn nonnull_with_variables_saturates_each_fibre(equations in prop::collection::vec(polynomial(), 2), factor in polynomial()) {
        let (wide, ring) = (Ring::new(&["t", "x", "y"], Order::Lex).unwrap(), Ring::new(&["x", "y"], Order::Lex).unwrap());
        let result = case(Order::Lex, &equations, &format!("nonnull = ['x + {factor}']")).segments(Kind::Minimal, &Options::new()).unwrap();
        let inverted = [&equations[..], &[format!("t*(x + {factor}) - 1")]].concat();
        for point in grid() {
            let mut direct = wide.basis(&at(&inverted, point)).unwrap();
            direct.retain(|element| !element.contains('t'));
            prop_assert_eq!(ring.basis(&result.at(&rational(point)).unwrap().basis).unwrap(), direct);
        }
    }

    #[test]
    fn the_bytes_depend_only_on_the_ideal(f in polynomial(), g in polynomial(), h in polynomial(), order in order()) {
        let recombined = [format!("{g} + ({h})*({f})"), format!("({f})*({g})"), format!("-3*({f})")];
        for kind in [Kind::Minimal, Kind::Cover] {
            let json = |equations: &[String], options| case(order, equations, "").segments(kind, &options).unwrap().to_json();
            let plain = json(&[f.clone(), g.clone()], Options::new().threads(1));
            prop_assert_eq!(&plain, &json(&recombined, Options::new().threads(3)));
            prop_assert_eq!(&plain, &json(&[g.clone(), f.clone()], Options::new().exact(true)));
        }
    }

    #[test]
    fn nodes_are_prime_and_no_lpp_has_more_segments_than_in_the_cover(equations in prop::collection::vec(polynomial(), 2..4)) {
        let [minimal, cover] = [Kind::Minimal, Kind::Cover].map(|kind| case(Order::Lex, &equations, "").segments(kind, &Options::new()).unwrap().segments);
        let ring = Ring::new(&["a", "b"], Order::Grevlex).unwrap();
        for segment in &minimal {
            let count = |list: &[orthic::Segment]| list.iter().filter(|other| other.lpp == segment.lpp).count();
            let most = if segment.lpp == ["1"] { 1 } else { count(&cover) };
            prop_assert!(count(&minimal) <= most);
            let mut trees: Vec<_> = segment.set.iter().collect();
            while let Some(tree) = trees.pop() {
                prop_assert_eq!(ring.minimal_primes(&tree.ideal).unwrap(), [tree.ideal.clone()]);
                trees.extend(&tree.children);
            }
        }
    }
}

#[test]
fn pieces_are_joined_exactly_when_their_bases_agree_where_they_meet() {
    let count = |equations: &[&str]| {
        let equations: Vec<String> = equations.iter().map(|equation| (*equation).to_owned()).collect();
        let result = case(Order::Lex, &equations, "").segments(Kind::Minimal, &Options::new()).unwrap();
        result.segments.iter().filter(|segment| segment.lpp == ["y", "x"]).count()
    };
    // On two parallel lines, x = 0 and x = 1 are one polynomial function.
    assert_eq!(count(&["y", "a*(a - 1)", "x - a"]), 1);
    // So they are on the two axes without the origin: x = b/(a + b) has no pole there.
    assert_eq!(count(&["y", "a*b", "a*x", "b*(x - 1)", "x*(x - 1)"]), 1);
    // x = -1/a has no limit at a = 0, where x = 0.
    assert_eq!(count(&["y", "a*x^2 + x", "a^2*x + a"]), 2);
}

#[test]
fn a_hankel_system_specializes_at_every_sequence_of_zeros_and_ones() {
    let equations = |entry: &dyn Fn(usize) -> String| -> Vec<String> {
        let left = |row: usize| (0..4).map(|j| format!("{}*x{j}", entry(row + j))).collect::<Vec<_>>().join(" + ");
        (0..4).map(|row| format!("{} - {}", left(row), entry(row + 4))).collect()
    };
    let names = "parameters = 'a0 a1 a2 a3 a4 a5 a6 a7'\nvariables = 'x0 x1 x2 x3'\norder = 'grevlex'";
    let case = Case::parse(&format!("{names}\nequations = {:?}", equations(&|index| format!("a{index}")))).unwrap();
    let result = case.segments(Kind::Minimal, &Options::new()).unwrap();
    let ring = Ring::new(&["x0", "x1", "x2", "x3"], Order::Grevlex).unwrap();
    for bits in 0..256 {
        let point: Vec<_> = (0..8).map(|index| BigRational::from_integer((bits >> index & 1).into())).collect();
        let basis = result.at(&point).unwrap().basis;
        assert_eq!(
            scaled(&ring, &basis),
            ring.basis(&equations(&|index| point[index].to_string())).unwrap(),
            "{bits:08b}"
        );
    }
}

#[test]
fn a_cover_whose_degrees_run_away_and_come_back_specializes() {
    let equations = |a: &str, b: &str| {
        [
            format!("y - 2*{a}*x + {b} - 2*{b}^2 - 2*{a}*z"),
            format!("3*{b}*z - 2*{b}*x + 2*x^2 - {a}"),
            format!("{a}*{b} + {a} + 2*{b}*x - 2*{a}^2*x - 2*{a}*{b}*y^2"),
        ]
    };
    let names = "parameters = 'a b'\nvariables = 'x y z'\norder = 'lex'";
    let case = Case::parse(&format!("{names}\nequations = {:?}", equations("a", "b"))).unwrap();
    let result = case.segments(Kind::Cover, &Options::new()).unwrap();
    let ring = Ring::new(&["x", "y", "z"], Order::Lex).unwrap();
    for (a, b) in (-2..=2).flat_map(|a| (-2..=2).map(move |b| (a, b))) {
        let basis = result.at(&[a, b].map(|value| BigRational::from_integer(value.into()))).unwrap().basis;
        assert_eq!(
            scaled(&ring, &basis),
            ring.basis(&equations(&format!("({a})"), &format!("({b})"))).unwrap(),
            "{a}, {b}"
        );
    }
}

#[test]
fn a_cover_with_a_huge_graded_basis_specializes() {
    let text = "parameters = 'a b c'\nvariables = 'x y'\norder = 'lex'\nparameter_order = 'grevlex'
        equations = ['c*x^2 - 2*a*x*y - a^2*x^2 - 3*b*y^2', 'x + 2*c^2*y - a*b*y']
        null = ['a^4 - 3*b*c^2 - 2*c']
        nonnull = [['2*a*x + 2*a - 2', 'a*x - a^2*x + 2*a - 3']]";
    let result = Case::parse(text).unwrap().segments(Kind::Cover, &Options::new()).unwrap();
    let ring = Ring::new(&["x", "y"], Order::Lex).unwrap();
    // At a = c = 0 the equations are b*y^2 and x, and `nonnull` excludes nothing.
    for (b, expected) in [(0, vec!["x"]), (1, vec!["x", "y^2"])] {
        let basis = result.at(&[0, b, 0].map(|value| BigRational::from_integer(value.into()))).unwrap().basis;
        assert_eq!(basis, ring.basis(&expected).unwrap());
    }
}

#[test]
fn multiple_roots_have_a_component_for_each_partition_of_the_degree() {
    let equations =
        ["x^7 + a*x^5 + b*x^4 + c*x^3 + d*x^2 + e*x + f", "7*x^6 + 5*a*x^4 + 4*b*x^3 + 3*c*x^2 + 2*d*x + e"];
    for parameters in ["a b c d e f", "f e d c b a"] {
        let case = Case::parse(&format!("parameters = '{parameters}'\nvariables = 'x'\nequations = {equations:?}"));
        let segments = case.unwrap().segments(Kind::Minimal, &Options::new()).unwrap().segments;
        // The partitions of 7 into seven parts, six, and so on.
        assert_eq!(segments.iter().map(|segment| segment.set.len()).collect::<Vec<_>>(), [1, 1, 2, 3, 4, 3, 1]);
    }
}
