//! Missing hypotheses, values, loci and facts of real figures, against the classical answers.

mod common;

use common::{case, run, succeed};
use orthic::{Case, GeometryDiscovery, Options, Pattern, ProveOptions, Sufficiency, Truth};

const TRIANGLE: &str = "A, B, C = triangle()";
const QUADRILATERAL: &str = "A, B, C, D = quadrilateral()";

fn posed(steps: &str, keys: &str) -> Case {
    Case::parse(&format!("construction = '{steps}'\n{keys}")).unwrap()
}

fn discover(case: &Case) -> GeometryDiscovery {
    case.discover_geometry(false, &Options::new()).unwrap().geometry
}

#[test]
fn conditions_in_words_that_make_the_thesis_true() {
    let centres = "I = incenter(A, B, C); O = circumcenter(A, B, C); H = orthocenter(A, B, C)";
    for (polygon, steps, thesis, expected) in [
        (TRIANGLE, "", "∠A = ∠B", &["CA = CB"][..]),
        (TRIANGLE, "", "AB + BC = AC", &[]),
        (TRIANGLE, "", "AB^2 = AC^2 + BC^2 - AC*BC", &["the angle at C is 60°"]),
        (TRIANGLE, "", "CA + CB = 2*AB", &["a + b = 2c"]),
        (TRIANGLE, "", "radius(circle(A, B, C)) = 2*radius(incircle(A, B, C))", &["the triangle ABC is equilateral"]),
        (TRIANGLE, centres, "AH = AO", &["the angle at A is 60° or 120°"]),
        (TRIANGLE, centres, "AI ⊥ IO", &["b + c = 2a"]),
        (TRIANGLE, "P = point()", "PA = PB = PC", &["P is the circumcentre of ABC"]),
        (QUADRILATERAL, "", "AB^2 + BC^2 + CD^2 + DA^2 = AC^2 + BD^2", &["ABCD is a parallelogram"]),
        (QUADRILATERAL, "", "AB = BC = CD = DA", &["ABCD is a rhombus"]),
        (QUADRILATERAL, "", "AB^2 + CD^2 = BC^2 + DA^2", &["AC is perpendicular to BD (ABCD is orthodiagonal)"]),
    ] {
        let (steps, thesis) = (format!("{polygon}; {steps}"), format!("thesis = '{thesis}'"));
        let found = discover(&posed(&steps, &thesis));
        assert_eq!(found.conditions.iter().map(|own| &own.words).collect::<Vec<_>>(), expected, "{thesis}");
        assert!(found.complete, "{thesis}");
        for condition in &found.conditions {
            let assuming = posed(&format!("{steps}; {}", condition.statement.as_ref().unwrap().join("; ")), &thesis);
            let verdict = assuming.prove_geometry(&ProveOptions::new(), &Options::new()).unwrap().geometry.verdict;
            assert_eq!((condition.role, verdict), (Sufficiency::Sufficient, Truth::True), "{thesis}");
        }
    }
}

#[test]
fn the_showpieces() {
    let text = succeed(&["discover", "discovery-cases/constructions/orthic-isosceles.toml"], "");
    let sentence =
        "PQ = PR exactly when CA = CB, or ∠A and ∠B differ by 90°, or the angle at C is right (then Q = R = C).";
    assert!(text.contains(sentence) && text.lines().count() <= 10, "{text}");
    assert!(std::fs::read_to_string(common::path("README.md")).unwrap().contains(sentence));
    for (name, words) in [
        ("skaters-turning", "S has turned from O about P by the same angle as T from O about Q"),
        ("steiner-lehmus", "CA = CB"),
    ] {
        let found = discover(&case(&format!("constructions/{name}")));
        assert!(found.complete && found.conditions.len() == 1 && found.conditions[0].words == words, "{name}");
    }
}

#[test]
fn a_condition_that_is_not_enough_names_its_restriction() {
    let found = discover(&posed(QUADRILATERAL, "thesis = 'AC*BD = AB*CD + BC*DA'"));
    let [condition] = &found.conditions[..] else { panic!("{found:?}") };
    assert_eq!(condition.role, Sufficiency::Partly);
    assert!(condition.words.ends_with("provided that B and D are on opposite sides of AC"));
}

#[test]
fn exact_values() {
    let values = |case: &Case| -> Vec<Option<String>> {
        let listed =
            |own: Vec<orthic::GeometryValue>| own.into_iter().map(|value| value.exact).collect::<Vec<_>>().join(", ");
        discover(case).values.into_iter().map(|own| own.map(listed)).collect()
    };
    assert_eq!(values(&case("constructions/pentagon")), [Some("(1 + √5)/2".into()), Some("108°".into())]);
    let square = posed(
        "A, B, C, D = square(); M = midpoint(A, B); P = on(circle(A, B, C))",
        "find = ['DM/AB', '∠DMC', '∠APB', 'AB']",
    );
    assert_eq!(values(&square), [Some("√5/2".into()), Some("arctan(4/3)".into()), Some("45°, 135°".into()), None]);
}

#[test]
fn loci_and_envelopes() {
    for (steps, key, expected) in [
        ("P = point(); PO = 2*PA", "tracer = 'P'", &[("circle", "3*x^2 + 3*y^2 - 8*x + 4")][..]),
        ("P = on(line((0, 1), (1, 1))); H = orthocenter(O, A, P)", "tracer = 'H'", &[("parabola", "x^2 - x + y")]),
        (
            "P = on(circle(O, 3))",
            "envelope = 'circle(P, 1)'",
            &[("circle", "x^2 + y^2 - 4"), ("circle", "x^2 + y^2 - 16")],
        ),
        ("P = on(line(O, (0, 1)))", "envelope = 'perpendicular(P, PA)'", &[("parabola", "y^2 - 4*x")]),
        ("P = on(circle(O, A))", "envelope = 'OP'", &[]),
        // No real point sees OA at a right angle from so far.
        ("P = point(); PO ⊥ PA; PO > 1", "tracer = 'P'", &[]),
    ] {
        let found =
            posed(&format!("O = (0, 0); A = (1, 0); {steps}"), key).locus_geometry(&Options::new()).unwrap().geometry;
        let curves: Vec<_> =
            found.curves.iter().map(|curve| (curve.name.as_deref().unwrap(), &curve.equation[..])).collect();
        assert_eq!((&curves[..], found.notes.is_empty()), (expected, !expected.is_empty()), "{steps}");
    }
    let arcs = posed("A = (0, 0); B = (1, 0); P = point(); ∠APB = 40°", "tracer = 'P'").locus_geometry(&Options::new());
    let names: Vec<_> = arcs.unwrap().geometry.curves.into_iter().map(|curve| curve.name.unwrap()).collect();
    assert_eq!(names, ["circle", "circle"]);
    let tangents = "parameters = 'x, y'\nvariables = 't'\nenvelope = 'y = 2*t*x - t^2'";
    assert_eq!(Case::parse(tangents).unwrap().locus(&Options::new()).unwrap().components[0].tree.ideal, ["x^2 - y"]);
}

#[test]
fn exploring_finds_euler_s_line_and_the_nine_point_circle() {
    let found = case("constructions/triangle-centres").explore(&Options::new()).unwrap().geometry;
    let first = |kind| &found.facts.iter().find(|fact| fact.kind == kind).unwrap().words;
    assert_eq!(first(Pattern::Collinear), "G, H, O are collinear");
    assert_eq!(first(Pattern::Concyclic), "K, L, M, D, E, F are concyclic");
    assert!(found.facts.iter().all(|fact| !fact.words.starts_with("B, C, K")));
    // The first holds for acute triangles only, and a step states the second.
    let found = posed(&format!("{TRIANGLE}; D = foot(A, BC); E = on(circle(B, BD + DC))"), "")
        .explore(&Options::new())
        .unwrap();
    assert_eq!(found.geometry.facts, []);
}

#[test]
fn wrong_keys_are_pointed_at() {
    for (command, key, cause) in [
        ("discover", "find = 'line(A, B)'", ":2:9: `find` takes"),
        ("locus", "tracer = 'X'", ":2:11: `X` is not a point"),
        ("locus", "envelope = 'A'", ":2:13: `A` is not a line or a circle"),
        ("locus", "", "there is no tracer"),
    ] {
        let outcome = run(&[command, "-"], format!("construction = '{TRIANGLE}'\n{key}"));
        assert!(outcome.status == 2 && outcome.err.contains(cause), "{}", outcome.err);
    }
}
