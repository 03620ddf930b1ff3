//! Constructions, against the classical answers.

mod common;

use common::{case, json, run, shape};
use orthic::{Case, Condition, LocusClass, Options, ProveOptions, Verdict};

fn gallery(name: &str) -> Case {
    case(&format!("constructions/{name}"))
}

fn words(conditions: &[Condition]) -> Vec<&str> {
    conditions.iter().filter_map(|condition| condition.words.as_deref()).collect()
}

fn verdict(case: &Case) -> Verdict {
    case.prove(&ProveOptions::new().conditions(orthic::Subsidiaries::None), &Options::new()).unwrap().verdict
}

fn holds(case: &Case) -> bool {
    matches!(verdict(case), Verdict::True | Verdict::GenerallyTrue)
}

fn file(steps: &str, thesis: &str) -> String {
    format!("construction = '''\nA, B, C = triangle()\n{steps}\n'''\nthesis = ['{thesis}']")
}

#[test]
fn missing_hypotheses_in_words() {
    for (name, expected) in [
        ("orthic-isosceles", &["CA = CB", "C lies on the hyperbola a² − b² = 1", "the angle at C is right"][..]),
        ("orthic-equilateral", &["the triangle ABC is equilateral"]),
        ("skaters", &["T = M", "S = M"]),
        ("simson-converse", &["A, B, C, D are concyclic"]),
        ("inscribed-angle", &["A, B, C, D are concyclic"]),
        ("euler-line-parallel", &["C lies on the ellipse 3a² + b² = 3"]),
        ("perpendicular-medians", &["C lies on the circle a² + b² = 9"]),
        ("varignon-rectangle", &["AC is perpendicular to BD"]),
        ("varignon-rhombus", &["AC = BD"]),
        ("pythagoras", &["the angle at C is right"]),
    ] {
        let found = gallery(name).discover(&Options::new()).unwrap();
        assert_eq!((found.verdict, &words(&found.conditions.holds)[..]), (Verdict::GenerallyFalse, expected), "{name}");
    }
    let orthic = gallery("orthic-isosceles").discover(&Options::new()).unwrap();
    assert_eq!(words(&orthic.conditions.holds[2].exceptions), ["C = B", "C = A"]);
    let bisectors = gallery("steiner-lehmus").discover(&Options::new()).unwrap();
    assert_eq!(words(&bisectors.conditions.partly), ["CA = CB", "C lies on this curve of degree 10"]);
}

#[test]
fn classical_theorems() {
    for name in [
        "altitudes",
        "euler-line",
        "napoleon",
        "nine-point-circle",
        "orthocenter-reflection",
        "pappus",
        "reim",
        "simson-line",
    ] {
        assert!(holds(&gallery(name)), "{name}");
    }
    assert_eq!(verdict(&gallery("ptolemy")), Verdict::TrueOnParts);
    let euler = gallery("euler-line").prove(&ProveOptions::new(), &Options::new()).unwrap();
    assert_eq!(euler.nondegeneracy_words, [Some("A, B, C are not collinear".to_owned())]);
}

#[test]
fn each_function_means_what_it_says() {
    for (steps, truth, falsehood) in [
        (
            "I = incenter(A, B, C)",
            "distance(I, line(A, B)) = distance(I, line(B, C))",
            "distance(I, A) = distance(I, B)",
        ),
        (
            "I = incenter(A, B, C); k = circle(I, foot(I, line(A, B)))",
            "tangent(k, circle(midpoint(A, B), midpoint(B, C), midpoint(A, C)))",
            "tangent(k, circle(A, B, C))",
        ),
        ("k = circle(A, B); t = tangent(C, k)", "tangent(t, k)", "on(B, t)"),
        (
            "k = circle(A, B, C); t = tangent(A, k)",
            "angle(t, line(A, B)) = angle(A, C, B)",
            "angle(line(A, B), t) = angle(A, C, B)",
        ),
        ("O = center(circle(A, B, C))", "angle(A, O, B) = 2*angle(A, C, B)", "equal_angles(A, O, B, A, C, B)"),
        ("", "angle(B, A, C) + angle(C, B, A) + angle(A, C, B) = 180", "angle(B, A, C) = 90"),
        ("D = rotate(B, A, 75)", "angle(B, A, D) = 75", "angle(B, A, D) = 105"),
        (
            "D = rotate(B, A, 90); E = rotate(B, A, -150)",
            "area(A, B, D) = -2*area(A, B, E)",
            "area(A, B, D) = 2*area(A, B, E)",
        ),
        (
            "N = nine_point_centre(A, B, C)",
            "midpoint(N, orthocentre(A, B, C), circumcentre(A, B, C))",
            "N = centroid(A, B, C)",
        ),
        ("l = reflect(line(A, C), line(A, B))", "on(reflect(C, line(A, B)), l)", "on(C, l)"),
        (
            "",
            "concurrent(bisector(A, B), bisector(B, C), bisector(A, C))",
            "concurrent(line(A, B), line(B, C), line(A, C))",
        ),
        (
            "t = parameter(); D = divide(A, B, t); E = intersection(parallel(D, line(B, C)), line(A, C))",
            "E = divide(A, C, t)",
            "E = divide(C, A, t)",
        ),
        (
            "D = translate(C, A, B)",
            "dot(A, D, B, C) = distance(A, C)^2 - distance(A, B)^2",
            "perpendicular(A, D, B, C)",
        ),
        ("D = other_intersection(circle(A, C), circle(B, C), C)", "D = reflect(C, line(A, B))", "D = C"),
        (
            "R = radius(circle(A, B, C))",
            "4*R*abs(area(A, B, C)) = distance(A, B)*distance(B, C)*distance(C, A)",
            "2*R = distance(A, B)",
        ),
        (
            "D = point(); parallel(A, B, C, D); parallel(A, C, B, D); not collinear(A, B, C)",
            "distance(A, B) = distance(C, D)",
            "distance(A, D) = distance(B, C)",
        ),
        ("D = on(bisector(A, B))", "distance(D, A) = distance(D, B)", "collinear(A, B, D)"),
    ] {
        assert!(holds(&Case::parse(&file(steps, truth)).unwrap()), "{truth}");
        assert_eq!(verdict(&Case::parse(&file(steps, falsehood)).unwrap()), Verdict::GenerallyFalse, "{falsehood}");
    }
}

#[test]
fn the_frame_is_fixed_only_under_similarity() {
    for (steps, thesis, fixed) in [
        ("", "distance(A, B) = 2*distance(A, C)", true),
        ("", "distance(A, B) = 2", false),
        ("", "area(A, B, C) = distance(A, B)", false),
        ("D = (0, 1)", "collinear(A, B, D)", false),
        ("", "y(A) = 0", false),
        ("", "on(B, circle(A, 2))", false),
    ] {
        let proof = json(&["prove", "-"], file(steps, thesis));
        assert_eq!(
            (&proof["coordinates"]["frame_fixed"], &proof["verdict"]),
            (&fixed.into(), &"generally-false".into()),
            "{thesis}"
        );
    }
}

#[test]
fn mistakes_are_pointed_at() {
    for (steps, place, cause) in [
        ("P = foot(D, line(A, B))", ":3:10:", "`D` is not defined"),
        ("l = line(A, B)\nP = midpoint(A, l)", ":4:17:", "this is a line, where a point belongs"),
        ("P = midpont(A, B)", ":3:5:", "Did you mean `midpoint`?"),
        ("A = point()", ":3:1:", "already defined"),
        ("D, E = triangle()", ":3:1:", "2 names"),
        ("l = line(A, A)", ":3:5:", "no line"),
        ("l = polar(A, circle(A, B))", ":3:5:", "the centre of the conic"),
        ("l = radical_axis(circle(A, B), circle(A, C))", ":3:5:", "the same centre"),
        ("D = other_intersection(line(A, B), circle(A, B), C)", ":3:50:", "not on both"),
    ] {
        let outcome = run(&["prove", "-"], file(steps, "collinear(A, B, C)"));
        assert!(
            outcome.status == 2 && outcome.err.contains(place) && outcome.err.contains(cause),
            "{steps}: {}",
            outcome.err
        );
    }
}

#[test]
fn a_translation_has_the_same_answer() {
    for name in ["orthic-isosceles", "skaters", "napoleon"] {
        let regions = |case: &Case| case.discover(&Options::new()).unwrap().regions;
        assert_eq!(regions(&gallery(name)), regions(&Case::parse(&gallery(name).translate()).unwrap()), "{name}");
    }
}

#[test]
fn loci_of_each_class() {
    let classes = |case: Case| -> Vec<(LocusClass, String)> {
        case.locus(&Options::new())
            .unwrap()
            .components
            .into_iter()
            .map(|found| (found.class, shape(&[found.tree])))
            .collect()
    };
    let limacon = [
        (LocusClass::Special, "V(x^2 + y^2 - 4*y + 3)"),
        (LocusClass::Normal, "V(x^4 + 2*x^2*y^2 + y^4 - 9*x^2 - 9*y^2 + 4*y + 12)"),
    ];
    assert_eq!(classes(gallery("limacon")), limacon.map(|(class, set)| (class, set.to_owned())));
    assert_eq!(classes(Case::parse(&gallery("limacon").translate()).unwrap()), classes(gallery("limacon")));
    // By the parallelogram law the midpoint of the bar is on a sextic, tricircular.
    let watt = classes(gallery("watt-linkage"));
    assert!(watt.len() == 1 && watt[0].1.starts_with("V(4*x^6 + 12*x^4*y^2 + 12*x^2*y^4 + 4*y^6"));
    let traced = |tracer: &str| {
        Case::parse(&format!("tracer = 'P'\nconstruction = 'O = (0, 0); M = on(circle(O, 1)); {tracer}'")).unwrap()
    };
    assert_eq!(classes(traced("P = midpoint(M, reflect(M, O))")), [(LocusClass::Accumulation, "V(y, x)".to_owned())]);
    assert_eq!(classes(traced("P = on(line(O, (1, 1)))")), [(LocusClass::Degenerate, "V(x - y)".to_owned())]);
}

fn scheme(assignments: &str, conclusion: &str) -> String {
    format!(
        "<?xml version='1.0'?><Construction><Title> t </Title><parameters>u1,u2</parameters><Points>
        <Point id='$c_0'>Point[0, 0]</Point><Point id='$c_1'>Point[1, 0]</Point><Point id='$c_2'>Point[u1, u2]</Point></Points>
        <Assignments>{assignments}</Assignments><Conclusions><prop>{conclusion}</prop></Conclusions></Construction>"
    )
}

#[test]
fn proof_schemes() {
    let centre = "<Point id='$c_3'>circumcenter[$c_0, $c_1, $c_2]</Point>";
    assert_eq!(json(&["prove", "-"], scheme(centre, "eq_dist[$c_3, $c_0, $c_3, $c_2]"))["verdict"], "true");
    assert_eq!(json(&["prove", "-"], scheme(centre, "is_collinear[$c_3, $c_0, $c_2]"))["verdict"], "generally-false");
    let malformed = run(&["prove", "-"], scheme(centre, "is_collinear[$c_03, $c_0, $c2]"));
    assert!(malformed.status == 2 && malformed.err.contains("$c_03, $c2"), "{}", malformed.err);
}
