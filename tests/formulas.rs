//! Formulas as people paste them, and what a file leaves unsaid.

mod common;

use common::{json, run};
use serde_json::{Value, json as value};

fn solutions(formulas: &[&str]) -> Vec<String> {
    let found = json(&[&["solve", "--real", "-v", "x"], formulas].concat(), "");
    found["solutions"].as_array().unwrap().iter().map(|own| own["x"]["exact"].as_str().unwrap().to_owned()).collect()
}

fn solved(case: &str) -> (Value, String) {
    let outcome = run(&["solve", "-", "-f", "json"], case);
    (serde_json::from_str(&outcome.out).unwrap_or_default(), outcome.err)
}

#[test]
fn the_spellings_of_sympy_and_julia_have_their_values() {
    for (formulas, expected) in [
        (&["x - Rational(3, 5)"][..], &["3/5"][..]),
        (&["x*Integer(2) = Rational(-1, 3)^2"], &["1/18"]),
        (&["x ~ 1//2"], &["1/2"]),
        (&["x = 1/2//3"], &["3/2"]),
        (&["x = 2^2//3"], &["4/3"]),
        (&["x^2 = 4", "~(x > 0)"], &["-2"]),
        (&["x^2 = 4", "~Eq(x, 2)"], &["-2"]),
        (&["x^2 = 4", "x ~= -2"], &["2"]),
        (&["x^2 = x", "~(x < 1)"], &["1"]),
    ] {
        assert_eq!(solutions(formulas), expected, "{formulas:?}");
    }
    for (formula, message) in [
        ("x - 1 // 2 roots", "found `/`"),
        ("x~+1", "as in Maple"),
        ("~(0 < x < 1)", "only one relation"),
        ("~x", "only one"),
    ] {
        let refused = run(&["solve", "-v", "x", "--", formula], "");
        assert!(refused.status == 2 && refused.err.contains(message), "{formula}: {}", refused.err);
    }
}

#[test]
fn parameters_that_nobody_lists_are_inferred_aloud() {
    let (found, warnings) = solved("variables = 'x'\nequations = ['b(x + 1) = a_1 + a1']\nnonnull = ['c']");
    assert_eq!(found["parameters"], value!(["a1", "b", "c"]));
    assert!(warnings.contains("these are taken as such: a1, b, c"), "{warnings}");
    for (equation, message) in [
        ("ax = 1", "`a*x`"),
        ("x + y = a", "`y` is not declared"),
        ("x2 = a", "`x^2`"),
        ("sin(x) = a", "`sin` is not polynomial"),
        ("sin x = a", "`sin` is not polynomial"),
        ("f(x) = a", "`f` is not declared"),
        ("x = S(1)/2", "`S1` is not declared"),
        ("gamma(x + 1) = 1", "`gamma` is not declared"),
    ] {
        let (_, error) = solved(&format!("variables = 'x'\nequations = ['{equation}']"));
        assert!(error.starts_with("error") && error.contains(message), "{equation}: {error}");
    }
    assert_eq!(json(&["solve", "-v", "x", "x + y = a"], "")["parameters"], value!(["a", "y"]));
    assert!(solved("parameters = []\nvariables = 'x'\nequations = ['x = a']").1.contains("`a` is not declared"));
}

#[test]
fn a_factor_after_a_divisor_gets_a_warning() {
    let warnings =
        |formula: &str| solved(&format!("parameters = 'a b'\nvariables = 'x'\nequations = ['x = {formula}']")).1;
    assert!(warnings("-b/2a").contains("write /(2*a)"));
    assert!(warnings("1/(a + 1)(b - 1)").contains("write /((a + 1)*(b - 1))"));
    for plain in ["-b/(2a)", "-b/2*a", "1/2 a", "a/b - 2a", "b/a^2"] {
        assert_eq!(warnings(plain), "", "{plain}");
    }
}

#[test]
fn a_thesis_needs_no_hypotheses() {
    for (thesis, verdict) in [("u^2 + 4*v^2 >= 4*u*v", "true"), ("u^2 + v^2 >= 4*u*v", "false")] {
        assert_eq!(
            json(&["prove", "-"], format!("variables = 'u v'\nthesis = '{thesis}'"))["real"]["verdict"],
            verdict
        );
    }
    assert_eq!(json(&["prove", "-"], "variables = 'u'\nthesis = '(u + 1)^2 = u^2 + 2u + 1'")["verdict"], "true");
}

#[test]
fn a_thesis_without_a_meaning_does_not_make_the_hypotheses_contradictory() {
    let case =
        |hypotheses: &str, thesis: &str| format!("variables = 'u v'\nhypotheses = [{hypotheses}]\nthesis = '{thesis}'");
    for command in ["prove", "discover"] {
        for (hypotheses, thesis) in [
            ("'u + v = 2'", "1/(u + v - 2) >= 0"),
            ("'u = v'", "1/(u - v) = 1"),
            ("'u < 0'", "sqrt(u) = v"),
            ("", "u = sqrt(-1)"),
        ] {
            let refused = run(&[command, "-"], case(hypotheses, thesis));
            assert!(
                refused.status == 2 && refused.err.contains(":3:11: the hypotheses have solutions"),
                "{}",
                refused.err
            );
        }
        assert!(run(&[command, "-"], case("'u = 1', 'u = 2'", "1/v = 1")).out.contains("contradictory"));
    }
}

#[test]
fn a_spelling_that_means_something_else_in_geogebra_gets_a_warning() {
    let warnings = |thesis: &str| {
        run(&["prove", "-"], format!("construction = 'A, B, C = triangle(); M = midpoint(A, B)'\nthesis = '{thesis}'"))
            .err
    };
    assert!(warnings("Area(A, M, C) = Area(B, M, C)").contains("`Area` is signed"));
    assert!(warnings("Angle(A, M, C) = Angle(B, M, C)").contains("`Angle` is directed"));
    assert!(warnings("AreEqual(AM, MB)").contains("`AreEqual` compares the lengths"));
    assert!(warnings("AreConcyclic(A, B, C, M)").contains("`AreConcyclic` needs a circle"));
    assert!(warnings("AreConcurrent(AC, BC, MC)").contains("`AreConcurrent` needs a common point"));
    assert!(warnings("Rotate(midpoint(B, C), 60, A) = C").contains("`Rotate` takes a plain number as degrees"));
    assert_eq!(warnings("Rotate(midpoint(B, C), 60°, A) = C") + &warnings("Rotate(B, ∠BAC, A) = C"), "");
    assert_eq!(warnings("AreEqual(M, midpoint(B, A))") + &warnings("area(A, M, C) = area(M, B, C)"), "");
}

#[test]
fn openmath_keeps_kinds_apart() {
    let apply = |symbol: &str, arguments: &[&str]| {
        let (cd, name) = symbol.split_once('.').unwrap();
        format!("<OMA><OMS cd='{cd}' name='{name}'/>{}</OMA>", arguments.concat())
    };
    let (one, evaluate) = ("<OMI>1</OMI>", |text: &str| run(&["evaluate", "-"], text));
    let vector = apply("linalg2.vector", &[one, "<OMI>2</OMI>"]);
    let column = apply("linalg1.transpose", &[&vector]);
    for (other, holds) in [(apply("linalg1.transpose", &[&column]), "true"), (column, "false")] {
        assert!(evaluate(&apply("relation1.eq", &[&other, &vector])).out.contains(holds));
    }
    assert!(evaluate("<OMI> -x78 </OMI>").out.contains("<OMI>-120<"));
    for digits in ["1x2", "x-1", "1_0", "--1", ""] {
        assert!(evaluate(&format!("<OMI>{digits}</OMI>")).err.contains("an OMI holds an integer"), "{digits}");
    }
    let refused = evaluate(&apply("arith1.plus", &[one, &apply("relation1.eq", &[one, one])]));
    assert!(refused.status == 2 && refused.err.contains("gives a truth value"), "{}", refused.err);
}
