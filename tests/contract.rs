//! What holds of every run: partial results, equal bytes for equal ideals, and content 1.

mod common;

use common::{ENDLESS, json, run, succeed};
use orthic::algebra::Ring;
use orthic::{Case, Kind, Options, Order};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

fn stopped(arguments: &[&str], input: &str) -> Value {
    let outcome = run(&[arguments, &["-", "--format", "json", "--timeout", "1"]].concat(), input);
    assert_eq!(outcome.status, 3, "{}", outcome.err);
    serde_json::from_str(&outcome.out).unwrap()
}

#[test]
fn a_stopped_run_with_null_has_a_partial_result() {
    for command in [&["segments"][..], &["segments", "--any"], &["discover"]] {
        let result = stopped(command, &format!("null = 'k - 1'\nthesis = '0'\n{ENDLESS}"));
        assert!(result["partial"] == true && !result["open"].as_array().unwrap().is_empty());
    }
}

/// Three general cubics in two variables have no common zero, and the condition for that is their resultant.
#[test]
fn a_stopped_proof_keeps_its_verdict() {
    let monomials = ["1", "x", "y", "x^2", "x*y", "y^2", "x^3", "x^2*y", "x*y^2", "y^3"];
    let cubic =
        |name: &str| monomials.iter().zip(0..).map(|(m, n)| format!("{name}{n}*{m}")).collect::<Vec<_>>().join("+");
    let parameters: Vec<String> =
        ["a", "b", "c"].iter().flat_map(|name| (0..10).map(move |n| format!("{name}{n}"))).collect();
    let case = format!(
        "parameters = {parameters:?}\nvariables = 'x y z'\nhypotheses = ['{}', '{}', 'z*({})']\nthesis = 'z'",
        cubic("a"),
        cubic("b"),
        cubic("c")
    );
    let proof = stopped(&["prove"], &case);
    assert!(proof["verdict"] == "generally-true" && proof["partial"] == true && proof["nondegeneracy"].is_null());
}

#[test]
fn the_text_says_how_solutions_are_counted() {
    assert!(succeed(&["segments", "-v", "x", "x^2"], "").contains("2 solutions with multiplicity"));
}

#[test]
fn weights_of_high_degree_depend_on_the_ideal_alone() {
    let system = |more: &str| {
        let equations = format!("['a^16*b^55*x', '(a - b^59)*x', 'a*y', '(b^2 + c^2)*z', '{more}']");
        json(&["segments", "-"], format!("parameters = 'a b c'\nvariables = 'x y z'\nequations = {equations}"))
    };
    for redundant in ["a*y*(1 + a)", "a^30*y", "a^600*y"] {
        assert_eq!(system(redundant), system("0"), "{redundant}");
    }
}

fn product() -> impl Strategy<Value = String> {
    let factors = vec!["a", "a - b", "a^2 - b", "x - 1", "(a + b)*x - 2", "b*x - a - b", "a*x - b^2", "x - b + a^2"];
    prop::collection::vec(prop::sample::select(factors), 1..4).prop_map(|factors| format!("({})", factors.join(")*(")))
}

fn segments(equations: &[String], rest: &str) -> orthic::Segments {
    let case = Case::parse(&format!("parameters = 'a b'\nvariables = 'x'\nequations = {equations:?}\n{rest}")).unwrap();
    case.segments(Kind::Minimal, &Options::new()).unwrap()
}

fn assert_content_one(result: &orthic::Segments) {
    let ring = Ring::new(&["x", "a", "b"], Order::Lex).unwrap();
    for representative in result.segments.iter().flat_map(|segment| segment.basis.concat()) {
        let factors = ring.factor(&representative).unwrap();
        assert!(factors.iter().all(|(factor, _)| factor.contains('x')), "{representative}");
    }
}

#[test]
fn a_representative_from_the_module_has_content_one() {
    let equations = ["(a-b)*(x-1)*((a+b)*x-2)", "(b*x-a-b)*(x-1)*((a+b)*x-2)"].map(String::from);
    assert_content_one(&segments(&equations, "nonnull = 'x - b + a^2'"));
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn bases_have_content_one_and_ignore_redundant_generators(f in product(), g in product(), h in product(), excluded: bool) {
        let rest = if excluded { "nonnull = 'x - b + a^2'" } else { "" };
        let result = segments(&[f.clone(), g.clone()], rest);
        assert_content_one(&result);
        prop_assert_eq!(segments(&[format!("{g} + {h}*{f}"), format!("{f}*{h}"), f], rest), result);
    }
}
