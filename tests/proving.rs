//! `prove`, `verify`, `components`, `basis`, `reduce`, elimination and OpenMath.

mod common;

use common::{case, json};
use orthic::algebra::Ring;
use orthic::{Case, Membership, Options, Order, Proof, ProveOptions, Subsidiaries, Verdict};
use serde_json::json;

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
fn the_simplest_condition_has_least_degree_under_a_reducible_null() {
    let case = parse("a b c", "null = ['a*b']\nhypotheses = ['a*x', 'b*x', '(c^5 - c - 1)*x', 'y']\nthesis = ['x']");
    assert_eq!(prove(&case, ProveOptions::new()).nondegeneracy.unwrap(), ["a + b"]);
}

#[test]
fn a_verdict_that_rests_on_a_list_has_no_certificate() {
    let rest = "null = ['a*b', 'a*c']\nhypotheses = ['(a + b - 1)*x', 'y*(y - 1)', 'x*y']\nthesis = ['x', 'y - 1']";
    let case = parse("a b c", &format!("{rest}\nnonnull = [['y', 'x']]"));
    let refusal = case.prove(&ProveOptions::new().certificate(true), &Options::new()).unwrap_err();
    assert!(refusal.to_string().contains("a list in `nonnull`"), "{refusal}");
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
