//! Equations as people write them down.

mod common;

use common::{json, run};
use serde_json::json as value;

#[test]
fn the_usual_letters_are_the_variables() {
    for (text, parameters, variables) in [
        ("x^2 + y^2 = 1\n\ny = a*x + b  # a line\n", value!(["a", "b"]), value!(["x", "y"])),
        ("2x + 3y = 7; x - y = k, z = 1", value!(["k"]), value!(["x", "y", "z"])),
        ("x = 1\ny = 2", value!([]), value!(["x", "y"])),
        ("x1 + x2 = k,\r\nx1*x2 = 1", value!(["k"]), value!(["x1", "x2"])),
        ("u + v = 1\nu*v = 2", value!([]), value!(["u", "v"])),
        ("variables: t\nt^2 = x", value!(["x"]), value!(["t"])),
        ("Parameters = x\nt^2 = x*y", value!(["x"]), value!(["t", "y"])),
    ] {
        let result = json(&["segments", "-"], text);
        assert_eq!((&result["parameters"], &result["variables"]), (&parameters, &variables), "{text}");
    }
    assert!(run(&["segments", "-"], "u = v").err.contains("the variables are taken to be u, v"));
}

#[test]
fn the_number_of_an_equation_is_no_factor() {
    for text in [
        "(1) x + y = 3\n(2) -y + x = 1",
        "x + y - 3\nx - y - 1",
        "x + y = 3,\nx = 1 + y.",
        "x + y = 3   (1)\nx - y = 1 (2)",
        "1. x + y = (3)\n2) x - y = 1",
        "(3) - x = y\n(2) * y = x",
    ] {
        let point = &json(&["solve", "-"], text)["solutions"][0];
        assert_eq!((&point["x"]["exact"], &point["y"]["exact"]), (&value!("2"), &value!("1")), "{text}");
    }
}

#[test]
fn a_line_can_hold_the_thesis() {
    let verdict = |thesis: &str| json(&["prove", "-"], format!("x = 2*y\nthesis: {thesis}"))["verdict"] == "true";
    assert!(verdict("x^2 = 4*y^2") && !verdict("x^2 = 2*y^2"));
}

#[test]
fn faults_name_their_line() {
    for (text, place, cause) in [
        ("x = 1\nax^2 + b = 0", ":2:1:", "a*x"),
        ("x = 1\n\ny = (x", ":3:", "("),
        ("x = 0,5", ":1:6:", "comma"),
        ("x = 1\nsweep: a", ":2:1:", "write a case file"),
        ("x^2 + I*x + 2 = 0", ":1:7:", "imaginary unit"),
        ("x^2 = pi - 4", ":1:7:", "no constant π"),
    ] {
        let outcome = run(&["solve", "-"], text);
        assert!(outcome.status == 2 && outcome.err.contains(place) && outcome.err.contains(cause), "{}", outcome.err);
    }
    assert!(run(&["solve", "-v", "x", "x(t)^2 = 4"], "").err.contains("`x(t)` is the product x*t"));
}

#[test]
fn a_thesis_alone_needs_no_file() {
    let verdict = |thesis: &str| json(&["prove", "-v", "x,y", "-t", thesis], "")["verdict"] == "true";
    assert!(verdict("(x + y)^2 = x^2 + 2*x*y + y^2") && !verdict("(x + y)^2 = x^2 + y^2"));
}

#[test]
fn a_thesis_needs_no_equation_before_it() {
    assert_eq!(json(&["prove", "-"], "thesis: x^2 + 1 > 0")["real"]["verdict"], "true");
    assert_eq!(json(&["prove", "-"], "variables: x\nthesis: x^2 + a*x + 1 > 0")["real"]["verdict"], "depends");
}
