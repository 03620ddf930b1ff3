//! Distinct and real solutions. The expected values are worked out by hand.

mod common;

use common::{json, run, succeed};
use serde_json::json;

/// Each count with its conditions as a person reads them.
fn counts(arguments: &[&str]) -> Vec<String> {
    let line = |case: &serde_json::Value| {
        let text: Vec<Vec<String>> = serde_json::from_value(case["text"].clone()).unwrap();
        format!("{}: {}", case["count"], text.iter().map(|clause| clause.join(", ")).collect::<Vec<_>>().join(" | "))
    };
    json(&[&["solve"], arguments].concat(), "")["cases"].as_array().unwrap().iter().map(line).collect()
}

fn in_a(hypotheses: &[&str]) -> Vec<String> {
    counts(&[&["--real", "-v", "x", "-p", "a"], hypotheses].concat())
}

#[test]
fn one_parameter_gives_intervals_with_exact_ends() {
    let expected = [
        "4: -2√2 < a < -2 | -2 < a < 2 | 2 < a < 2√2",
        "3: a = -2 | a = 2",
        "2: a = -2√2 | a = 2√2",
        "0: a < -2√2 | a > 2√2",
    ];
    assert_eq!(counts(&["--real", "discovery-cases/solving/circle-and-cross.toml"]), expected);
    assert_eq!(in_a(&["x^3 - 3x = a"]), ["3: -2 < a < 2", "2: a = -2 | a = 2", "1: a < -2 | a > 2"]);
    let text = succeed(&["solve", "--real", "-v", "x", "-p", "a", "x^2 = a^3 - a - 1"], "");
    assert!(text.contains("a > α₁") && text.contains("α₁ ≈ 1.324717957, a root of a³ − a − 1"), "{text}");
}

#[test]
fn roots_bars_quotients_and_chains_are_hypotheses() {
    assert_eq!(in_a(&["sqrt(x + a) = x - 1"]), ["2: -5/4 < a ≤ -1", "1: a = -5/4 | a > -1", "0: a < -5/4"]);
    assert_eq!(in_a(&["(x + a)^(1/2) = x - 1"]), in_a(&["√(x + a) = x - 1"]));
    assert!(run(&["solve", "-v", "x", "√x² = 1"], "").err.contains("ambiguous"));
    assert_eq!(in_a(&["||x| - 1| = a"]), ["4: 0 < a < 1", "3: a = 1", "2: a = 0 | a > 1", "0: a < 0"]);
    assert_eq!(in_a(&["2|x| = x + a"]), in_a(&["Eq(2*Abs(x), x + a)"]));
    assert_eq!(in_a(&["(x^2 - 1)/(x - 1) = a"]), ["1: a ≠ 2", "0: a = 2"]);
    assert_eq!(in_a(&["x^2 = a", "-1 < x <= 2"]), ["2: 0 < a < 1", "1: a = 0 | 1 ≤ a ≤ 4", "0: a < 0 | a > 4"]);
    assert_eq!(in_a(&["x = a", "1/x < 1"]), ["1: a < 0 | a > 1", "0: 0 ≤ a ≤ 1"]);
    assert_eq!(in_a(&["x^-1 = a"]), ["1: a ≠ 0", "0: a = 0"]);
}

#[test]
fn a_failed_hypothesis_counts_zero_but_nonnull_is_not_admitted() {
    assert_eq!(in_a(&["x = 1/a"]), ["1: a ≠ 0", "0: a = 0"]);
    assert_eq!(in_a(&["a x = 1", "--nonnull", "a"]), ["1: a ≠ 0"]);
    assert_eq!(in_a(&["x^2 = a", "--null", "a^2 - 2"]), ["2: a = √2", "0: a = -√2"]);
}

#[test]
fn isolated_and_infinite_real_solutions_are_found() {
    assert_eq!(
        counts(&["--real", "-v", "x,y", "-p", "a", "x^2 + y^2 = a"]),
        ["\"infinite\": a > 0", "1: a = 0", "0: a < 0"]
    );
    assert_eq!(counts(&["--real", "-v", "x", "-p", "a,b", "x^2 + a^2 + b^2"]).len(), 2);
    assert_eq!(counts(&["--real", "-v", "x", "-p", "a,b,c", "x^2 = a + b + 3"])[0], "2: a + b + 3 > 0");
    let arm = json(&["solve", "--real", "discovery-cases/solving/robot-arm.toml", "--count", "1"], "");
    assert_eq!(arm["cases"][0]["text"], json!([["x^2 + y^2 = 9"], ["x^2 + y^2 = 1"]]));
}

#[test]
fn the_solutions_are_written_as_a_textbook_does() {
    let text = succeed(&["solve", "-v", "x", "-p", "a,b,c", "a x^2 + b x + c"], "");
    for line in ["x = (−b ± √(b² − 4ac))/(2a)", "When a = 0:\n  x = −c/b", "when a = 0 and b = 0 and c = 0"] {
        assert!(text.contains(line), "{text}");
    }
    assert!(succeed(&["solve", "-v", "x", "-p", "a", "a*x - 2*x - 2*a + 1"], "").contains("x = (2a − 1)/(a − 2)"));
    assert!(succeed(&["solve", "-v", "x,y", "x + y = 1"], "").contains("any y, x = 1 − y"));
    assert!(succeed(&["solve", "-v", "x", "(x - 1)/(x^2 - 2) >= 0"], "").contains("−√2 < x ≤ 1\n  x > √2"));
    assert!(succeed(&["solve", "-v", "x", "-p", "a", "x^2 = 3a", "-f", "latex"], "").contains(r"\pm \sqrt{3a}"));
}

#[test]
fn the_imaginary_unit_is_not_written_as_an_unknown() {
    let formula = |name: &str| {
        json(&["solve", "-v", "x", "-p", name, &format!("x^2 + {name}^2")], "")["forms"][0]["alternatives"].clone()
    };
    assert_eq!((formula("a"), formula("i")), (json!([["x = ±a*i"]]), json!([["x = ±i*√(-1)"]])));
}

#[test]
fn solutions_are_listed_to_any_digits() {
    let real = json(&["solve", "--real", "-v", "x", "-p", "a", "x^3 = a", "--at", "a=2", "--digits", "30"], "");
    assert_eq!(
        real["solutions"],
        json!([{"x": {"exact": "∛2", "decimal": "1.25992104989487316476721060728", "root_of": "x^3 - 2"}}])
    );
    let complex = json(&["solve", "-v", "x,y", "(x^2 + x + 1)^2", "y = 1", "--digits", "4"], "");
    assert_eq!(
        complex["solutions"][1]["x"],
        json!({"exact": "(-1 + i√3)/2", "decimal": "-0.5000 + 0.8660i", "root_of": "x^2 + x + 1"})
    );
    assert_eq!(complex["cases"], json!([{"count": 2, "when": [[]], "text": [[]]}]));
}

#[test]
fn real_verdicts_tell_true_from_nearly_true() {
    let verdict =
        |arguments: &[&str]| json(&[&["prove", "--real", "-v", "x,y"], arguments].concat(), "")["real"].clone();
    assert_eq!(verdict(&["x > 0", "y > 0", "-t", "x/y + y/x >= 2"])["verdict"], "true");
    let strict = verdict(&["x > 0", "y > 0", "-t", "x/y + y/x > 2"]);
    assert_eq!(
        (&strict["verdict"], &strict["counterexample"]["x"]["exact"]),
        (&json!("false"), &strict["counterexample"]["y"]["exact"])
    );
    assert_eq!(verdict(&["x^2 + y^2 = 0", "-t", "x = 0"])["verdict"], "true");
    assert_eq!(verdict(&["x^2 + y^2 < 0", "-t", "x = 0"])["verdict"], "contradictory");
    assert_eq!(verdict(&["x = x", "-t", "x^4*y^2 + x^2*y^4 + 1 >= 3*x^2*y^2"])["verdict"], "true");
    assert_eq!(verdict(&["x = x", "-t", "x^4*y^2 + x^2*y^4 + 0.999999 >= 3*x^2*y^2"])["verdict"], "false");
    let regions = verdict(&["-p", "a", "x^2 + y^2 = 1", "-t", "x + y <= a"]);
    assert_eq!(regions["text"], json!({"holds": [["a ≥ √2"]], "partly": [["-√2 ≤ a < √2"]], "fails": [["a < -√2"]]}));
}

#[test]
fn the_other_commands_divide_but_refuse_order() {
    let divided = json(&["segments", "-v", "x", "-p", "a", "(x^2 - 1)/(x - 1) = a"], "");
    assert_eq!(divided, json(&["segments", "-v", "x", "-p", "a", "x^2 - 1 = a*(x - 1)", "--nonnull", "x - 1"], ""));
    for hypothesis in ["x > 0", "sqrt(x) = 2", "|x| = 1"] {
        for command in ["segments", "basis", "translate", "components"] {
            let outcome = run(&[command, "-v", "x", hypothesis], "");
            assert!(
                outcome.status == 2 && outcome.err.contains("arguments:1:") && outcome.err.contains("`solve`"),
                "{}",
                outcome.err
            );
        }
    }
}

#[test]
fn a_stopped_run_claims_nothing_unsettled() {
    let outcome = run(&["solve", "--real", "-", "--timeout", "0.3", "-f", "json"], common::ENDLESS);
    assert_eq!(outcome.status, 3);
    assert!(outcome.out.is_empty() || outcome.out.contains("\"partial\": true"));
}

#[test]
fn inequalities_in_figures_name_their_case_of_equality() {
    let euler = succeed(&["prove", "discovery-cases/constructions/euler-inequality.toml"], "");
    assert!(
        euler.contains("True:") && euler.contains("Equality holds exactly when the triangle ABC is equilateral."),
        "{euler}"
    );
    let about = |thesis: &str| {
        succeed(&["prove", "-"], format!("construction = 'A, B, C = triangle()'\nthesis = ['{thesis}']"))
    };
    let strict = about("AB^2 + BC^2 + CA^2 > 4*sqrt(3)*abs(area(A, B, C))");
    assert!(
        strict.contains("apart from cases of equality") && strict.contains("equilateral; then the thesis fails"),
        "{strict}"
    );
    assert!(about("AB + BC > CA").starts_with("True:"));
}

#[test]
fn plots_have_an_area_for_each_count() {
    let plane = succeed(&["plot", "discovery-cases/solving/cusp.toml"], "");
    assert!(["1 real solution<", "2 real solutions", "3 real solutions"].iter().all(|words| plane.contains(words)));
    assert_eq!(plane.matches("<path").count(), 2);
    assert!(succeed(&["plot", "-v", "x", "-p", "a", "x^3 = a*x"], "").contains("↑ x"));
}

#[test]
fn a_batch_solves_each_instance_of_a_sweep() {
    let folder = common::scratch("solving-batch");
    let (case, out) = (folder.join("roots.toml"), folder.join("out"));
    std::fs::write(&case, "parameters = 'a'\nvariables = 'x'\nequations = ['|x| = a']\n[sweep]\na = '-1..1'").unwrap();
    succeed(&["batch", case.to_str().unwrap(), "--command", "solve", "--out", out.to_str().unwrap()], "");
    let count = |entry: walkdir::DirEntry| {
        serde_json::from_slice::<orthic::Solutions>(&std::fs::read(entry.path()).ok()?).ok()?.solutions
    };
    let mut counts: Vec<usize> = walkdir::WalkDir::new(out.join("results"))
        .into_iter()
        .flatten()
        .filter_map(count)
        .map(|own| own.len())
        .collect();
    counts.sort_unstable();
    assert_eq!(counts, [0, 1, 2]);
}

#[test]
fn many_absolute_values_are_split_by_their_signs() {
    let sum = |count: usize| Vec::from_iter((1..=count).map(|k| format!("|x - {k}|"))).join(" + ");
    // The sum falls to 25 on [5, 6], and is 6x − 17 on [8, 9].
    assert_eq!(in_a(&[&format!("{} = a", sum(10))]), ["\"infinite\": a = 25", "2: a > 25", "0: a < 25"]);
    let text = succeed(&["solve", "-v", "x", &format!("{} = 34", sum(10))], "");
    assert!(text.contains("2 real solutions") && text.contains("x = 5/2") && text.contains("x = 17/2"), "{text}");
    // The only solution lies where two of the signs change.
    assert_eq!(counts(&["-v", "x,y", "|x - 1| + |x - y| + |x - 2| + |y - 3| + |2x - 4| + |2y - 4| = 2"]), ["1: "]);
}

#[test]
fn all_roots_of_a_high_degree_are_listed() {
    let found = json(&["solve", "-v", "z", "z^33 = 2"], "");
    let decimals = found["solutions"].as_array().unwrap().iter().map(|own| own["z"]["decimal"].as_str().unwrap());
    let parts: Vec<f64> = decimals.map(|own| own.split(' ').next().unwrap().parse().unwrap()).collect();
    assert_eq!(parts.len(), 33);
    for turn in (0..33).map(|k| f64::from(k) * std::f64::consts::TAU / 33.0) {
        assert!(parts.iter().any(|own| (own - 2f64.powf(1.0 / 33.0) * turn.cos()).abs() < 1e-8), "{turn}");
    }
}

#[test]
fn counts_change_rightly_at_numbers_of_a_high_degree() {
    // a³⁵ − a − 1 has one real root, and is negative below it.
    let fold = in_a(&["x^2 = a^35 - a - 1"]);
    assert_eq!(fold, ["2: a > α1", "1: a = α1", "0: a < α1"]);
    assert_eq!(in_a(&["x^3 = (a^35 - a - 1)x"]), ["3: a > α1", "1: a ≤ α1"]);
    assert_eq!(in_a(&["x^2 = a^35 - a - 1", "x > 0"]), ["1: a > α1", "0: a ≤ α1"]);
}
