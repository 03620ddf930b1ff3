//! `verify` accepts what holds, and nothing that claims more.

mod common;

use orthic::{Case, Options, ProveOptions};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

fn parse(rest: &str) -> Case {
    Case::parse(&format!("parameters = 'a b'\nvariables = 'x y'\n{rest}")).unwrap()
}

fn verify(case: &Case, file: &Value) -> String {
    case.verify(&file.to_string(), &Options::new()).map_or_else(|error| error.to_string(), |_| "valid".to_owned())
}

fn file(verdict: &str, multiplier: &str, power: u32, cofactors: &[&str]) -> Value {
    json!({"verdict": verdict, "certificates": [{"multiplier": multiplier, "power": power, "cofactors": cofactors}]})
}

#[test]
fn a_false_identity_is_rejected() {
    let case = parse("hypotheses = ['a*x', 'y']\nthesis = ['x + y']");
    for (stored, outcome) in [
        (file("generally-true", "a", 1, &["1", "a"]), "valid"),
        (file("generally-true", "0", 1, &["0", "0"]), "is zero"),
        (file("generally-true", "y", 1, &["0", "x + y"]), "involves variables"),
        (file("generally-true", "a", 1, &["1", "2*a"]), "differ"),
        (file("generally-true", "a", 4_000_000_000, &["1", "a"]), "differ"),
        (file("generally-true", "a", 1, &["1"]), "1 cofactors for 2"),
    ] {
        assert!(verify(&case, &stored).contains(outcome), "{stored}");
    }
}

#[test]
fn a_true_identity_that_shows_less_than_the_verdict_is_rejected() {
    let general = |multiplier, cofactors| file("generally-true", multiplier, 1, cofactors);
    for (rest, stored, reason) in [
        ("hypotheses = 'x - 1'\nnull = ['a^2 - 1', 'a^2 - a']", general("a - 1", &["0", "x - 2", "2 - x"]), "V(a - 1)"),
        ("hypotheses = 'x - 1'\nnull = 'a*b'\nnonnull = 'a'", general("a*b", &["0", "x - 2"]), "V(b)"),
        ("hypotheses = 'b*(x - 2)'\nnull = 'a*b'", general("b", &["1", "0"]), "V(b)"),
        ("hypotheses = 'x - 1'\nnull = 'a^2'", general("a^2", &["0", "x - 2"]), "V(a)"),
        ("hypotheses = ['x - 1', 'x - a']", general("a - 1", &["x - 2", "2 - x"]), "for general parameter values"),
        ("hypotheses = ['x - 2', 'b*y - 1']\nnull = 'a*b'", general("1", &["1", "0", "0"]), "for general parameter"),
        ("hypotheses = ['x - 2']\nnonnull = 'x - 2'", file("true", "1", 1, &["1"]), "have no solution"),
        ("hypotheses = ['x - 2']\nsaturate = 'x - 2'", file("true", "1", 1, &["1"]), "have no solution"),
        ("hypotheses = 'a*(x - 2)'", file("true", "a", 1, &["1"]), "can vanish"),
        ("hypotheses = 'a*(x - 2)'", file("contradictory", "a", 1, &["1"]), "have a solution"),
        ("hypotheses = 'a*(x - 2)'", file("generally-false", "a", 1, &["1"]), "can only show"),
    ] {
        let (case, mut stored) = (parse(&format!("thesis = 'x - 2'\n{rest}")), stored);
        assert!(verify(&case, &stored).contains(reason), "{rest}: {}", verify(&case, &stored));
        if stored["verdict"] == "generally-true" && stored["certificates"][0]["multiplier"] != "1" {
            stored.as_object_mut().unwrap().remove("verdict");
            assert_ne!(verify(&case, &stored), "valid", "{rest}");
        }
    }
}

#[test]
fn the_output_says_what_took_more_than_arithmetic() {
    // Each of a and b is enough for x = 0, and the identity uses a.
    let (case, mut stored) =
        (parse("hypotheses = ['a*x', 'b*x']\nthesis = 'x'"), file("generally-true", "a", 1, &["1", "0"]));
    let mut checks = |conditions: Value| {
        stored["nondegeneracy"] = conditions;
        case.verify(&stored.to_string(), &Options::new())
            .map(|found| found.checks.join("\n"))
            .map_err(|e| e.to_string())
    };
    assert!(checks(json!(["a"])).unwrap().contains("covers the multipliers: by division"));
    assert!(checks(json!(["b"])).unwrap().contains("weaker than the multipliers: by a Gröbner basis"));
    assert!(checks(json!(["a - 1"])).unwrap_err().contains("fails somewhere"));
}

/// Ways to make a proof of a statement that is only generally true claim something false.
fn mutate(proof: &mut Value, kind: usize, thesis: usize, number: i32) {
    let mut change = |path: &str, change: &dyn Fn(&str) -> Value| {
        let place = proof.pointer_mut(&path.replace('#', &thesis.to_string())).unwrap();
        *place = change(place.as_str().unwrap_or_default());
    };
    let verdicts = ["true", "contradictory", "true-on-parts", "generally-false", "parameters-not-free"];
    match kind {
        0 => change("/verdict", &|_| json!(verdicts[number as usize % 5])),
        1 => change("/theses/#/verdict", &|_| json!(verdicts[number as usize % 5])),
        2 => {
            change("/theses/#/membership", &|_| json!(["ideal", "radical", "saturation", "none"][number as usize % 4]))
        }
        3 => change("/in_ideal", &|_| json!(true)),
        4 => change("/nondegeneracy", &|_| json!([])),
        5 => change("/nondegeneracy/0", &|old| json!(format!("{old} + {number}000"))),
        6 => change("/nondegeneracy/0", &|old| json!(format!("({old})*x"))),
        7 => change("/nondegeneracy/0", &|_| json!("0")),
        8 => change("/certificates/#/multiplier", &|old| json!(format!("{old} + {number}"))),
        9 => change("/certificates/#/cofactors/0", &|old| json!(format!("{old} + {number}*y"))),
        10 => change("/certificates/#/power", &|_| json!(number + 4)),
        11 => change("/theses/#/thesis", &|old| json!(format!("{old} + {number}"))),
        12 => change("/hypotheses/0", &|_| json!("0")),
        _ => change("/parameters", &|_| json!(["a"])),
    }
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// f·(x − p) = 0 and y = qx imply x = p and y = pq, except where f vanishes.
    #[test]
    fn a_real_certificate_is_accepted_until_it_is_changed(
        (factor, null) in prop::sample::select(vec![
            ("a", ""), ("a^2 - b", ""), ("(a - 1)*(b + 2)", ""), ("a + b", "a*b"), ("a - 1", "a^2 + b^2 - 1"),
        ]),
        (p, q, power) in (-5..5, 1..5, 1..3),
        (kind, thesis, number) in (0..14usize, 0..2usize, 1..9),
    ) {
        let null = if null.is_empty() { String::new() } else { format!("null = '{null}'") };
        let case = parse(&format!(
            "hypotheses = ['({factor})*(x - {p})^{power}', 'y - {q}*x']\nthesis = ['x - {p}', 'y - {q}*{p}']\n{null}"
        ));
        let mut proof = json!(case.prove(&ProveOptions::new().certificate(true), &Options::new()).unwrap());
        prop_assert_eq!(verify(&case, &proof), "valid");
        mutate(&mut proof, kind, thesis, number);
        prop_assert!(verify(&case, &proof).contains("rejected"), "{}", proof);
    }
}
