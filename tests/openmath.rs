//! OpenMath queries and their answers.

mod common;

use common::{json, run, succeed};
use serde_json::Value;

fn apply(symbol: &str, arguments: &[String]) -> String {
    let (dictionary, name) = symbol.split_once('.').unwrap();
    format!(r#"<OMA><OMS cd="{dictionary}" name="{name}"/>{}</OMA>"#, arguments.concat())
}

/// `(symbol arguments…)`, integers and variables, as OpenMath.
fn openmath(words: &mut dyn Iterator<Item = &str>) -> Option<String> {
    Some(match words.next()? {
        ")" => return None,
        "(" => apply(words.next()?, &std::iter::from_fn(|| openmath(words)).collect::<Vec<_>>()),
        word if word.parse::<i32>().is_ok() => format!("<OMI> {word} </OMI>"),
        word => format!(r#"<OMV name="{word}"/>"#),
    })
}

fn object(text: &str) -> String {
    openmath(&mut text.replace('(', " ( ").replace(')', " ) ").split_whitespace()).unwrap()
}

fn query(hypotheses: &str, theses: &str, flag: &str) -> String {
    format!(
        "<OMOBJ>{}</OMOBJ>",
        object(&format!(
            "(polygb2.extended_in (list1.list x y) (list1.list {hypotheses}) (list1.list {theses}) {flag})"
        ))
    )
}

#[test]
fn the_openmath_query_is_answered_in_openmath() {
    let answer = |query: String| succeed(&["prove", "-", "--format", "openmath"], query);
    let hypotheses = "(arith1.plus x y) (arith1.plus x (arith1.times 2 y))";
    let found = answer(query(hypotheses, "y", "1"));
    assert!(found.contains(r#"name="true""#) && found.contains("<OMI>-1</OMI><OMI>1</OMI>"), "{found}");
    assert!(answer(query("(arith1.power x 2)", "x", "1")).contains(r#"<OMS cd="logic1" name="false"/>"#));
    let unknown = run(&["prove", "-"], query("(transc1.sin x)", "x", ""));
    assert!(unknown.status == 2 && unknown.err.contains("transc1.sin"));
}

#[test]
fn openmath_symbols_have_their_values() {
    let matrix = "(linalg2.matrix (linalg2.matrixrow 0 x 1) (linalg2.matrixrow y 2 0) (linalg2.matrixrow 1 0 (nums1.rational 1 2)))";
    let (u, v) = ("(linalg2.vector x y 1)", "(linalg2.vector 1 2 3)");
    for (formula, value) in [
        ("(relation1.eq (arith1.unary_minus x) (arith1.divide y 2))".to_owned(), "-x - 1/2*y"),
        ("(arith1.minus (arith1.abs -3) (arith1.power 2 -1))".to_owned(), "5/2"),
        ("(arith1.plus (arith1.gcd 12 -18) (arith1.lcm 4 6))".to_owned(), "18"),
        ("(arith1.times (integer1.quotient -7 2) (integer1.remainder -7 2))".to_owned(), "3"),
        (format!("(linalg1.determinant {matrix})"), "-1/2*x*y - 2"),
        (format!("(linalg1.matrix_selector 1 2 (linalg1.transpose {matrix}))"), "y"),
        (format!("(linalg1.scalarproduct {u} {v})"), "x + 2*y + 3"),
        (format!("(linalg1.vector_selector 2 (linalg1.vectorproduct {u} {v}))"), "-3*x + 1"),
        (format!("(linalg1.matrix_selector 2 3 (linalg1.outerproduct {u} {v}))"), "3*y"),
    ] {
        assert_eq!(json(&["prove", "-"], query(&formula, "x", ""))["hypotheses"][0], Value::from(value), "{formula}");
    }
}

/// The first hypothesis of a query in x and y, or the error.
fn read(polynomial: &str) -> String {
    let outcome = run(&["prove", "-", "-f", "json"], query("0", "x", "").replacen("<OMI> 0 </OMI>", polynomial, 1));
    serde_json::from_str::<Value>(&outcome.out).map_or(outcome.err, |proof| proof["hypotheses"][0].to_string())
}

#[test]
fn annotations_references_and_floats() {
    let annotated =
        |key: &str, value: &str| format!(r#"<OMATTR><OMATP><OMS {key}/>{value}</OMATP><OMV name="x"/></OMATTR>"#);
    let times = |inner: &str| format!(r#"<OMA id="p"><OMS cd="arith1" name="times"/>{inner}</OMA>"#);
    for (polynomial, expected) in [
        (annotated(r#"cdbase="urn:other" cd="style" name="colour""#, "<OMSTR>red</OMSTR>"), "\"x\""),
        (annotated(r#"cd="sts" name="type""#, r#"<OMS cd="setname1" name="C"/>"#), "\"x\""),
        (annotated(r#"cd="sts" name="type""#, r#"<OMS cd="setname2" name="H"/>"#), "could change the meaning"),
        (times(r##"<OMR href="#v"/><OMV id="v" name="y"/>"##), "\"y^2\""),
        (times(r##"<OMR href="#p"/>"##), "circle"),
        (times(r##"<OMR href="other.xml#p"/>"##), "no id in this file"),
        (times(r#"<OMF dec="-2.5e-1"/><OMF hex="4008000000000000"/>"#), "\"-3/4\""),
        (times(r#"<OMF dec="0.1"/>"#), "nums1.rational"),
        (times(r#"<OMF dec="NaN"/>"#), "not a finite number"),
        (times("").replace("id=\"p\"", "cdbase=\"urn:other\""), "not the standard symbol"),
        (times("").replace("id=\"p\"", "cdbase=\"http://www.openmath.org/cd\""), "\"1\""),
    ] {
        assert!(read(&polynomial).contains(expected), "{polynomial}: {}", read(&polynomial));
    }
    let doubled = |n| {
        format!(r##"<OMA id="e{n}"><OMS cd="arith1" name="plus"/><OMR href="#e{0}"/><OMR href="#e{0}"/></OMA>"##, n - 1)
    };
    assert!(
        read(&times(&((1..60).map(doubled).collect::<String>() + r#"<OMV id="e0" name="x"/>"#))).contains("limits")
    );
}

#[test]
fn names_stay_as_they_are_written() {
    for name in ["A.x", "x₁", "y-1", "x_1"] {
        let query = object(&format!(
            "(polygb2.extended_in (list1.list {name} x1 y) (list1.list y) (list1.list (arith1.times {name} y)) 1)"
        ));
        assert!(succeed(&["prove", "-", "-f", "openmath"], &query).contains(&format!(r#"<OMV name="{name}"/></OMA>"#)));
        let case = orthic::Case::parse(&query).unwrap();
        assert!(case.verify(&succeed(&["prove", "-", "-f", "json"], &query), &Default::default()).unwrap().valid);
        assert_eq!(json(&["basis", "-"], case.translate())["variables"].as_array().unwrap().len(), 3);
    }
}

#[test]
fn membership_in_the_ideal_and_in_its_radical() {
    for (symbol, polynomial, answer) in
        [("in", "x", "false"), ("in_radical", "x", "true"), ("in_radical", "y", "false")]
    {
        let query = format!(
            "(polygb2.{symbol} {polynomial} (list1.list x y) (polyd2.ordering) (list1.list (arith1.power x 2)))"
        );
        assert!(succeed(&["prove", "-", "-f", "openmath"], object(&query)).contains(&format!(r#"name="{answer}""#)));
    }
}

fn evaluated(text: &str) -> String {
    common::succeed(&["evaluate"], format!("<OMOBJ>{}</OMOBJ>", object(text))).lines().nth(1).unwrap().to_owned()
}

fn truth(holds: bool) -> String {
    format!(r#"<OMS cd="logic1" name="{holds}"/>"#)
}

#[test]
fn the_connectives_have_their_tables() {
    let constant = |own: char| if own == '1' { "(relation1.eq 0 0)" } else { "(relation1.lt 0 0)" };
    for (name, table) in [
        ("and", "000110"),
        ("nand", "111001"),
        ("or", "011111"),
        ("nor", "100000"),
        ("xor", "011010"),
        ("xnor", "100101"),
        ("implies", "1101"),
        ("equivalent", "1001"),
    ] {
        for (arguments, expected) in ["00", "01", "10", "11", "111", "110"].iter().zip(table.chars()) {
            let arguments = arguments.chars().map(constant).collect::<String>();
            assert_eq!(
                evaluated(&format!("(logic1.{name} {arguments})")),
                truth(expected == '1'),
                "{name} {arguments}"
            );
        }
    }
}

#[test]
fn relations_divisors_and_intervals() {
    for (text, holds) in [
        (
            "(relation1.eq (arith1.times (arith1.plus x 1) (arith1.minus x 1)) (arith1.minus (arith1.power x 2) 1))",
            true,
        ),
        ("(relation1.neq x y)", true),
        ("(relation1.lt (nums1.rational 1 -2) (nums1.rational -1 3))", true),
        ("(relation1.gt x (arith1.plus x 1))", false),
        ("(relation1.leq 2 2)", true),
        ("(relation1.geq 1 2)", false),
        ("(relation1.approx 2 (arith1.divide 4 2))", true),
        ("(integer1.factorof -3 12)", true),
        ("(integer1.factorof 12 3)", false),
        ("(integer1.factorof 0 3)", false),
        ("(integer1.factorof 0 0)", true),
        ("(relation1.eq (interval1.integer_interval 3 1) (interval1.integer_interval 5 4))", true),
        ("(logic1.not (polygb2.extended_in (list1.list) (list1.list (arith1.power x 2)) (list1.list x)))", true),
        ("(polygb2.in_radical x (list1.list) 0 (list1.list (arith1.power x 2)))", true),
        ("(polygb2.in x (list1.list) 0 (interval1.integer_interval 0 1))", true),
        ("(polygb2.in x (list1.list) 0 (interval1.integer_interval 0 0))", false),
    ] {
        assert_eq!(evaluated(text), truth(holds), "{text}");
    }
    let binding = r#"<OMS cd="fns1" name="lambda"/><OMBVAR><OMV name="k"/></OMBVAR>"#;
    let square = format!("<OMBIND>{binding}{}</OMBIND>", object("(arith1.power k 2)"));
    let sum = apply("arith1.sum", &[object("(interval1.integer_interval 1 10)"), square]);
    assert!(common::succeed(&["evaluate", "-"], sum).contains("\n<OMI>385</OMI>\n"));
    for text in ["(relation1.lt x 1)", "(relation1.approx 1 2)", "(logic1.and 1)"] {
        assert_eq!(common::run(&["evaluate"], object(text)).status, 2, "{text}");
    }
}

#[test]
fn a_basis_comes_back_in_the_form_of_the_question() {
    let ordering = apply("polyd2.ordering", &[r#"<OMS cd="polyd2" name="lexicographic"/>"#.to_owned()]);
    let asked =
        |name, variables: &str, polynomials: String| apply(name, &[object(variables), ordering.clone(), polynomials]);
    let basis = |polynomials| common::run(&["evaluate"], asked("polygb1.groebner", "(list1.list)", polynomials));
    let assert_basis = |polynomials, expected| {
        let (found, expected) = (basis(polynomials).out, asked("polygb1.groebner_basis", "(list1.list x y)", expected));
        assert!(found.replace(' ', "").contains(&expected.replace(' ', "")), "{found}");
    };
    // x − y and 2xy − 1 give y² − 1/2.
    assert_basis(
        object("(list1.list (arith1.minus x y) (arith1.minus (arith1.times 2 x y) 1))"),
        object(
            "(list1.list (arith1.plus (arith1.power y 2) (nums1.rational -1 2)) (arith1.plus x (arith1.unary_minus y)))",
        ),
    );
    let ring = |name: &str| {
        apply("polyd1.poly_ring_d_named", &[format!(r#"<OMS cd="setname1" name="{name}"/>"#), object("x"), object("y")])
    };
    let sparse =
        |[first, second]: [&str; 2]| object(&format!("(polyd1.SDMP (polyd1.term {first}) (polyd1.term {second}))"));
    let list = |name| apply("polyd1.DMPL", &[ring(name), sparse(["1 1 0", "-1 0 1"]), sparse(["2 1 1", "-1 0 0"])]);
    let reduced = [["1 0 2", "(nums1.rational -1 2) 0 0"], ["1 1 0", "-1 0 1"]];
    assert_basis(
        list("Q"),
        apply("list1.list", &reduced.map(|terms| apply("polyd1.DMP", &[ring("Q"), sparse(terms)]))),
    );
    assert!(basis(list("Z")).err.contains("ideals over Z differ"));
}
