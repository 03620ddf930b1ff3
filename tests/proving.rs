//! `prove`, `verify`, `components`, `basis`, `reduce`, elimination and OpenMath.

mod common;

use common::{case, json, run, succeed};
use orthic::algebra::Ring;
use orthic::{Case, Membership, Options, Order, Proof, ProveOptions, Subsidiaries, Verdict};
use serde_json::{Value, json};

fn parse(parameters: &str, rest: &str) -> Case {
    Case::parse(&format!("parameters = '{parameters}'\nvariables = 'x y'\n{rest}")).unwrap()
}

fn prove(case: &Case, request: ProveOptions) -> Proof {
    case.prove(&request, &Options::new()).unwrap()
}

#[test]
fn each_kind_of_truth_has_a_certificate() {
    use Membership::*;
    for (parameters, rest, verdict, membership, multiplier, power) in [
        ("", "hypotheses = ['x/2 + y/3', 'x + 2*y']\nthesis = ['y/5']", Verdict::True, Ideal, "1", 1),
        ("", "hypotheses = ['x^2 + y^2', 'x*y']\nthesis = ['x + y']", Verdict::True, Radical, "1", 2),
        ("", "hypotheses = ['x^3*y']\nthesis = ['x']\nnonnull = ['y', 'x - 1']", Verdict::True, Saturation, "y", 3),
        ("a", "hypotheses = ['a*x^2', 'y']\nthesis = ['x']", Verdict::GenerallyTrue, Generic, "a", 2),
        ("r", "hypotheses = ['r*x - 2', 'y']\nthesis = ['x - r']\nnull = ['r^2 - 2']", Verdict::True, Ideal, "1", 1),
        (
            "a b",
            "hypotheses = ['(a + b)*x', 'y']\nthesis = ['x']\nnull = ['a*b']",
            Verdict::GenerallyTrue,
            Generic,
            "a + b",
            1,
        ),
        ("a", "hypotheses = ['x', 'x - 1']\nthesis = ['y']", Verdict::Contradictory, Ideal, "1", 1),
    ] {
        let case = parse(parameters, rest);
        let proof = prove(&case, ProveOptions::new().certificate(true));
        let certificate = &proof.certificates.as_ref().unwrap()[0];
        assert_eq!((proof.verdict, proof.theses[0].membership), (verdict, Some(membership)), "{rest}");
        assert_eq!((&certificate.multiplier[..], certificate.power), (multiplier, power), "{rest}");
        assert_eq!(case.verify(&proof.to_json(), &Options::new()).unwrap().nondegeneracy, proof.nondegeneracy.unwrap());
        assert_eq!(case.discover(&Options::new()).unwrap().verdict, verdict, "{rest}");
    }
}

#[test]
fn a_tampered_certificate_is_rejected() {
    let case = parse("a", "hypotheses = ['a*x', 'y']\nthesis = ['x + y']");
    let verify = |verdict: &str, multiplier: &str, power: u32, cofactors: &[&str]| {
        let stored = json!({"verdict": verdict, "certificates": [{"multiplier": multiplier, "power": power, "cofactors": cofactors}]});
        case.verify(&stored.to_string(), &Options::new()).map_or_else(|error| error.to_string(), |_| "valid".to_owned())
    };
    assert_eq!(verify("generally-true", "a", 1, &["1", "a"]), "valid");
    assert!(verify("generally-true", "0", 1, &["0", "0"]).contains("is zero"));
    assert!(verify("generally-true", "y", 1, &["0", "x + y"]).contains("involves variables"));
    assert!(verify("generally-true", "a", 1, &["1", "2*a"]).contains("differ"));
    assert!(verify("generally-true", "a", 4_000_000_000, &["1", "a"]).contains("differ"));
    assert!(verify("generally-true", "a", 1, &["1"]).contains("1 cofactors for 2"));
    assert!(verify("true", "a", 1, &["1", "a"]).contains("can vanish"));
}

#[test]
fn a_false_statement_has_a_remainder_and_a_counterexample() {
    let thesis = &prove(&parse("", "hypotheses = ['x + y', 'x^2 + y']\nthesis = ['x']"), ProveOptions::new()).theses[0];
    assert_eq!((thesis.verdict, thesis.remainder.as_deref()), (Verdict::TrueOnParts, Some("-y")));
    assert_eq!(Vec::from_iter(thesis.counterexample.as_ref().unwrap().values()), ["1", "-1"]);
}

#[test]
fn winklers_conditions() {
    let all = || ProveOptions::new().conditions(Subsidiaries::All);
    let chord = "parameters = 'a x1 x2 y1'\nvariables = 'b y2'\nthesis = 'a*(y1 + y2) = b*(x1 + x2)'
        hypotheses = ['x1^2 + y1^2 = x2^2 + y2^2', 'a*(x2 - x1) + b*(y2 - y1)']";
    let listed = |proof: Proof| -> Vec<(String, bool)> {
        proof.subsidiary.unwrap().subsidiary_conditions.into_iter().map(|c| (c.polynomial, c.parameters_only)).collect()
    };
    assert_eq!(
        listed(prove(&Case::parse(chord).unwrap(), all())),
        [("x1 - x2".to_owned(), true), ("y2 - y1".to_owned(), false)]
    );
    let isosceles = prove(&case("every-triangle-isosceles"), all());
    assert_eq!((isosceles.verdict, isosceles.nondegeneracy.clone()), (Verdict::GenerallyFalse, Some(Vec::new())));
    assert_eq!(listed(isosceles), [("y3^2 + y2^2 - y1*y2".to_owned(), false)]);
    assert_eq!(prove(&case("parallelogram"), ProveOptions::new()).nondegeneracy.unwrap(), ["u3", "u1"]);
}

#[test]
fn the_parallelogram_has_one_proper_component() {
    let components = case("parallelogram").components(&Options::new()).unwrap().components;
    assert_eq!(components.iter().map(|component| component.degenerate).collect::<Vec<_>>(), [false, true, true, true]);
    assert_eq!((components[0].dimension, components[0].thesis_holds), (3, Some(true)));
}

#[test]
fn elimination_on_the_tangent_from_raw_or_saturated_hypotheses() {
    for name in ["tangent-to-circle", "tangent-to-circle-raw"] {
        let found = case(name).discover_by_elimination(Some("u2"), &Options::new()).unwrap();
        assert_eq!(found.necessary, ["u1^5 - 2*u1^4 + u1^3*u2^2"]);
        assert_eq!((&found.nondegeneracy[..], found.nontrivial), (&["u2^3".to_owned()][..], true));
    }
    assert!(case("tangent-to-circle").discover_by_elimination(Some("u1, u2"), &Options::new()).is_err());
    assert!(!case("undecidable").discover_by_elimination(None, &Options::new()).unwrap().nontrivial);
}

#[test]
fn bases_matrices_and_quotients() {
    let system = "parameters = 'a'\nvariables = 'x y'\norder = 'lex'\nequations = ['a*x + y', 'x - y/2 - 1']";
    let basis = json(&["basis", "-", "--matrix"], system);
    assert_eq!(basis["basis"], json!(["a*y + 2*y + 2*a", "a*x + 2*x - 2"]));
    assert_eq!(
        [&basis["matrix"][0]["quotients"], &basis["matrix"][1]["quotients"]],
        [&json!(["2", "-2*a"]), &json!(["1", "2"])]
    );
    assert_eq!(json(&["basis", "-", "--over", "Q"], system)["basis"], json!(["a*y + 2*y + 2*a", "2*x - y - 2"]));
    let division = &json(&["reduce", "-", "x"], system)["divisions"][0];
    assert_eq!(*division, json!({"dividend": "x", "multiplier": "a + 2", "quotients": ["0", "1"], "remainder": "2"}));
    assert_eq!(Ring::new(&["x", "y"], Order::Lex).unwrap().syzygies(&["x*y", "y^2/2"]).unwrap(), [["y", "-2*x"]]);
}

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
