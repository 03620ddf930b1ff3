//! GeoGebra's files, written here in its format.

mod common;

use std::io::{Cursor, Write};

use common::{json, run, scratch, succeed};
use proptest::prelude::*;

/// `A 0 0` is a point, `f = Line A B` a command with its results first, and `a := …` a formula. A point that follows
/// its command tells where it was drawn. `~` is an empty label.
fn worksheet(lines: &str) -> String {
    let attributes = |words: &[&str]| {
        words
            .iter()
            .enumerate()
            .map(|(index, word)| format!(r#" a{index}="{}""#, word.replace('~', "")))
            .collect::<String>()
    };
    let item = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        match (words.iter().position(|word| *word == "="), &words[..]) {
            _ if line.trim().starts_with('<') => line.to_owned(),
            (Some(at), _) => format!(
                r#"<command name="{}"><input{}/><output{}/></command>"#,
                words[at + 1],
                attributes(&words[at + 2..]),
                attributes(&words[..at])
            ),
            (_, [label, ":=", rest @ ..]) => format!(r#"<expression label="{label}" exp="{}"/>"#, rest.join(" ")),
            (_, [label, x, y]) => {
                format!(r#"<element type="point" label="{label}"><coords x="{x}" y="{y}" z="1"/></element>"#)
            }
            _ => panic!("{line}"),
        }
    };
    format!(
        "<geogebra><construction>\n{}\n</construction></geogebra>",
        lines.split(';').map(item).collect::<Vec<_>>().join("\n")
    )
}

fn zipped(name: &str, text: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(text.as_bytes()).unwrap();
    archive.finish().unwrap().into_inner()
}

fn file(lines: &str) -> Vec<u8> {
    zipped("geogebra.xml", &worksheet(lines))
}

/// The verdict, and whether the claim holds as drawn.
fn verdict(lines: &str, claim: &str) -> (String, bool) {
    let result = json(&["prove", "-", "--thesis", claim], file(lines));
    (result["geometry"]["verdict"].as_str().unwrap().to_owned(), result["drawn"]["holds"].as_bool().unwrap())
}

const TRIANGLE: &str = "A 0 0; B 4 0; C 1 3; t c a b = Polygon A B C; D = Midpoint a; E = Midpoint b; f = Segment D E";
const CIRCLE: &str = "O 0 0; A 5 0; k = Circle O A; l = Line O A";

#[test]
fn claims_are_read_in_either_language() {
    for (claim, expected) in [
        ("f ∥ c", true),
        ("(2 * f) ≟ c", true),
        ("f ≟ c", false),
        ("AreParallel[Line[D, E], Line[A, B]]", true),
        ("ArePerpendicular(f, c)", false),
        ("t ≟ 4 Area[C, D, E] ∧ f < c", true),
        ("AreEqual[a, Segment[C, B]]", true),
        ("AreEqual[Segment[B, D], Segment[D, C]]", false),
        ("AB = 2*DE", true),
        ("collinear(A, E, C)", true),
        ("collinear(A, D, C)", false),
        ("∠CDE = ∠CBA", true),
        ("Mirror[C, D] ≟ B", true),
        ("Dilate[A, 1/2, C] ≟ E", true),
        ("E ∈ Dilate[Circle[A, B, C], 0.5, C]", true),
        ("E ∈ Rotate[Circle[A, B, C], 90°, C]", false),
        ("Rotate[Line[A, B], 90°, C] ⊥ f", true),
        ("D ∈ Translate[Line[A, B], Vector[A, E]]", true),
    ] {
        assert_eq!(verdict(TRIANGLE, claim), (expected.to_string(), expected), "{claim}");
    }
}

#[test]
fn angles_run_anticlockwise_unless_they_may_not_be_reflex() {
    let angles = format!("{TRIANGLE}; α = Angle B A C; β = Angle C B A; γ = Angle A C B");
    assert_eq!(verdict(&angles, "α + β + γ ≟ 180°"), ("depends".to_owned(), true));
    assert_eq!(verdict(&angles, "α + Angle[C, A, B] ≟ 360°").0, "true");
    assert_eq!(verdict(&angles, "α ≟ Angle[C, A, B]").0, "false");
    let style =
        ["α", "β", "γ"].map(|own| format!(r#"<element type="angle" label="{own}"><angleStyle val="1"/></element>"#));
    assert_eq!(verdict(&format!("{angles};{}", style.join(";")), "α + β + γ ≟ 180°").0, "true");
}

#[test]
fn stored_coordinates_tell_which_intersection_is_meant() {
    for (steps, is_known) in [
        ("P = Intersect k l 1; P 5 0", true),
        ("P = Intersect k l 1; P -5 0", false),
        ("P Q = Intersect k l; P 5 0; Q -5 0", true),
        ("Q P = Intersect k l; Q 5 0; P -5 0", false),
    ] {
        let lines = format!("{CIRCLE}; {steps}");
        assert_eq!(verdict(&lines, "P ≟ A"), (is_known.to_string(), is_known), "{steps}");
        assert_eq!(verdict(&lines, "Midpoint[P, A] ≟ O").0, (!is_known).to_string(), "{steps}");
    }
    let both = format!("{CIRCLE}; R S = Intersect k l; R -5 0; S 5 0; X = Mirror A O; X -5 0");
    for claim in ["Midpoint[R, S] ≟ O", "S ≟ A ∧ R ≟ X", "Midpoint[X, S] ≟ O"] {
        assert_eq!(verdict(&both, claim), ("true".to_owned(), true), "{claim}");
    }
    // B only happens to lie there.
    let chance = format!("{CIRCLE}; B 0 5; C 1 7; m = Line C B; P = Intersect k m 1; P 0 5");
    assert_eq!(verdict(&chance, "P ≟ B"), ("false".to_owned(), true));
}

#[test]
fn an_intersection_on_a_named_point_is_not_the_other_named_one() {
    // The nine-point circle meets a side in its midpoint and in the foot of the altitude.
    let figure = "A 1 3; B 0 0; C 4 0; f = Line B C; D = Midpoint B C; D 2 0; E = Midpoint A C; E 2.5 1.5; \
        F = Midpoint A B; F 0.5 1.5; k = Circle D E F; H = ClosestPoint f A; H 1 0; G = Intersect k f 2";
    let stored = r#"<element type="line" label="f"><coords x="0" y="1" z="0"/></element>;
        <element type="conic" label="k"><matrix A0="1" A1="1" A2="2" A3="0" A4="-1.5" A5="-1"/></element>"#;
    for (place, is_foot) in [("1 0", true), ("2 0", false)] {
        let lines = format!("{figure}; G {place}; {stored}");
        assert_eq!(verdict(&lines, "G ≟ H"), (is_foot.to_string(), is_foot));
    }
}

#[test]
fn the_drawing_tells_no_more_of_an_intersection_than_the_construction_does() {
    let unused = "A 0 0; B 5 0; C 6 8; k = Circle A B; s = Segment A C; E = Intersect k s 1; E 3 4; l = Line A C; \
        G = Intersect k l 2; G 3 4";
    assert_eq!(verdict(unused, "Distance[A, G] ≤ Distance[A, C]"), ("depends".to_owned(), true));
    assert_eq!(verdict(unused, "G ≟ E"), ("true".to_owned(), true));
    let touching =
        "A 0 0; B 2 0; C 2 3; k = Circle A B; l = Line B C; D = Intersect k l 1; D 2 0; E = Intersect k l 2; E 2 0";
    assert_eq!(verdict(touching, "D ≟ E"), ("false".to_owned(), true));
    let isosceles = "A 0 0; B 4 0; C 2 3; k = Circle C A; l = Line A B; D = Intersect k l 2; D 4 0";
    assert_eq!(verdict(isosceles, "Midpoint[A, D] ≟ ClosestPoint[l, C]"), ("true".to_owned(), true));
    assert_eq!(verdict(isosceles, "D ≟ B"), ("false".to_owned(), true));
    let fixed = "k := x^2+y^2=25; l := y=x+1; A = Intersect k l 1; A 3 4";
    assert_eq!([verdict(fixed, "x(A) ≟ 3").0, verdict(fixed, "x(A) ≟ -4").0], ["true", "false"]);
    let thirds =
        r#"<element type="line" label="f"><coords x="-0.3333333333333333" y="1" z="0"/></element>; g := y=-3x"#;
    assert_eq!(verdict(thirds, "f ⊥ g").0, "true");
}

#[test]
fn what_a_reading_assumes_is_printed() {
    let lines = format!(
        "{TRIANGLE}; M = Midpoint A B; k = Circle M A; F = Intersect k a 2; F 2 2; \
        <element type=\"segment\" label=\"a\"><coords x=\"1\" y=\"1\" z=\"-4\"/></element>; \
        <element type=\"conic\" label=\"k\"><matrix A0=\"1\" A1=\"1\" A2=\"0\" A3=\"0\" A4=\"-2\" A5=\"0\"/></element>"
    );
    let answer = succeed(&["prove", "-", "-t", "Line[A, F] ⊥ a"], file(&lines));
    assert!(answer.starts_with("True") && answer.contains("F is on a"), "{answer}");
}

#[test]
fn lines_are_concurrent_at_infinity_only_if_the_construction_makes_them_parallel() {
    let trapezoid =
        "A 0 0; B 4 0; D 1 3; f = Line A B; g = Line D f; C = Point g; C 5 3; M = Midpoint A B; N = Midpoint C D";
    let result =
        json(&["prove", "-", "--thesis", "AreConcurrent[Line[A, D], Line[B, C], Line[M, N]]"], file(trapezoid));
    assert_eq!(result["geometry"]["verdict"], "true");
    let claim = "AreConcurrent[OrthogonalLine[A, c], OrthogonalLine[B, c], OrthogonalLine[C, c]]";
    assert_eq!(verdict(TRIANGLE, claim), ("true".to_owned(), true));
    assert_eq!(verdict(TRIANGLE, "AreConcurrent[Line[A, B], Line[D, E], Line[A, C]]").0, "false");
}

#[test]
fn a_picture_without_two_points_frames_its_curves() {
    let picture =
        succeed(&["prove", "-", "-t", "IsTangent[f, c]", "-f", "svg"], file("c := x^2+y^2=25; f := 3x+4y=25"));
    let numbers = picture.split("points=\"").skip(1).map(|rest| rest.split('"').next().unwrap().split([' ', ',']));
    let circle: Vec<f64> =
        numbers.max_by_key(|own| own.clone().count()).unwrap().map(|own| own.parse().unwrap()).collect();
    let [low, high] = [f64::min, f64::max].map(|pick| circle.iter().copied().reduce(pick).unwrap());
    assert!(low > 0.0 && high < 470.0 && high - low > 200.0, "{low} to {high}");
}

#[test]
fn a_point_of_contact_that_is_a_named_point_is_set_aside() {
    let case = "construction = '''A = point(); B = point(); c = circle(A, B); C = point()
        E = intersection(c, circle(midpoint(A, C), C)); G = intersection(c, tangent(C, c))'''\nthesis = ['E = G']";
    // E and G are the same two points of contact, and each avoids the other.
    let answer = &json(&["prove", "-", "--view", "geometry"], case)["geometry"];
    assert!(answer["verdict"] == "false" && answer["set_aside"][0]["words"] == "E is not G", "{answer}");
}

#[test]
fn the_drawn_figure_is_placed_in_its_part() {
    for (x, words) in [(1, "holds: C is between A and B"), (7, "fails: C is outside AB")] {
        let lines = format!(
            "A 0 0; B 4 0; l = Line A B; C = Point l; C {x} 0; p = Prove Distance[A,C]+Distance[C,B]≟Distance[A,B]"
        );
        let text = succeed(&["prove", "-"], file(&lines));
        assert!(
            text.contains(&format!("As it is drawn, the figure is in the part where the thesis {words}.")),
            "{text}"
        );
        let place = json(&["prove", "-"], file(&lines))["drawn"]["figure"]["C"][0].as_f64().unwrap();
        assert!((place - f64::from(x)).abs() < 1e-9);
    }
    assert_eq!(
        verdict("A 0 0; B 4 0; s = Semicircle A B; C = Point s; C 2 2", "Angle[A, C, B] ≟ 90°"),
        ("true".to_owned(), true)
    );
}

#[test]
fn loci_are_in_the_coordinates_of_the_file() {
    let lines = format!(
        "{CIRCLE}; P = Point k; P 3 4; F 1.5 0; M = Midpoint P F; u = LocusEquation M P; t = OrthogonalLine P Line[O,P];
        v = Envelope t P; w = LocusEquation Distance[F,O]≟Distance[F,A] F; p = Prove P∈k"
    );
    for (label, equation) in [("u", "16*x^2 + 16*y^2 - 24*x - 91"), ("v", "x^2 + y^2 - 25"), ("w", "2*x - 5")] {
        assert_eq!(
            json(&["locus", "-", "--problem", label], file(&lines))["geometry"]["curves"][0]["equation"],
            equation
        );
    }
    assert_eq!(json(&["prove", "-"], file(&lines))["geometry"]["verdict"], "true");
    let folder = scratch("geogebra-batch");
    std::fs::write(folder.join("loci.ggb"), file(&lines)).unwrap();
    let out = folder.join("out");
    succeed(&["batch", folder.to_str().unwrap(), "--command", "locus", "--out", out.to_str().unwrap()], "");
    assert_eq!(std::fs::read_to_string(out.join("summary.csv")).unwrap().matches(",done,").count(), 3);
}

fn assert_drawn_at(lines: &str, name: &str, place: [f64; 2]) {
    let figure = &json(&["explore", "-"], file(lines))["drawn"]["figure"];
    let gap = |axis: usize| figure[name][axis].as_f64().unwrap() - place[axis];
    assert!(gap(0).hypot(gap(1)) < 1e-6, "{name} in {figure}");
}

#[test]
fn a_point_on_the_locus_of_a_statement_makes_it_true() {
    let lines = "A -5 0; B 5 0; C 1 7; f = Line A C; g = Line B C; a = LocusEquation f⊥g C; D = Point a; D 3 4
        ; M = Midpoint A B; E = Point a; E -4 -3";
    for (claim, expected) in [
        ("MD = MA", true),
        ("concyclic(A, B, D, E)", true),
        ("f ⊥ g", false),
        ("MC = MD", false),
        ("DA = DB", false),
        ("D ≟ E", false),
    ] {
        assert_eq!(verdict(lines, claim), (expected.to_string(), expected), "{claim}");
    }
    assert_drawn_at(lines, "D", [3.0, 4.0]);
    let halves = format!("{lines}; N = Midpoint D B; u = Locus N D");
    let curves = &json(&["locus", "-", "--problem", "u"], file(&halves))["geometry"]["curves"];
    assert_eq!(curves[0]["equation"], "x^2 + y^2 - 5*x");
}

#[test]
fn a_point_on_a_locus_is_drawn_with_the_intersection_that_fits() {
    for y in [8.0, -8.0] {
        let lines = format!(
            "{CIRCLE}; C 1 7; m = Line O C; P = Intersect k m 1; P 0.7 4.9; a = LocusEquation Distance[A,P]≟Distance[O,A]*2/5^(1/2) C
            ; D = Point a; D 6 {y}"
        );
        assert_drawn_at(&lines, "D", [6.0, y]);
        assert_drawn_at(&lines.replace(&format!("D 6 {y}"), &format!("D -6 {y}")), "D", [-6.0, y]);
    }
}

#[test]
fn a_point_on_the_locus_of_a_point_has_a_mover_of_its_own() {
    let lines = format!("{CIRCLE}; P = Point k; P 3 4; F 2 0; M = Midpoint P F; u = Locus M P; D = Point u; D -1 -1.5");
    for (claim, expected) in [("Mirror[F, D] ∈ k", true), ("D ∈ k", false), ("D ≟ M", false), ("DO = MO", false)]
    {
        assert_eq!(verdict(&lines, claim), (expected.to_string(), expected), "{claim}");
    }
    assert_drawn_at(&lines, "D", [-1.0, -1.5]);
    assert_drawn_at(&lines, "P_D", [-4.0, -3.0]);
    let back = format!("{lines}; R = Mirror F D; v = Locus R D");
    assert_eq!(
        json(&["locus", "-", "--problem", "v"], file(&back))["geometry"]["curves"][0]["equation"],
        "x^2 + y^2 - 25"
    );

    let slider = r#"<element type="numeric" label="t"><value val="0.5"/><slider min="0" max="1"/></element>"#;
    let lines = format!("A 0 0; B 4 0; {slider}; M = Dilate B t A; M 2 0; u = Locus M t; D = Point u; D 3 0");
    assert_eq!(verdict(&lines, "AD + DB = AB"), ("true".to_owned(), true));
    assert_drawn_at(&lines, "D", [3.0, 0.0]);
}

#[test]
fn a_point_on_a_locus_that_cannot_be_said_is_refused() {
    for (steps, message) in [
        ("u = Locus A P", "does not depend on `P`"),
        ("u = Locus P M", "`M` cannot be the mover"),
        ("m = Line O P; Q = Point m; Q 6 8; u = Locus Q P", "`Q`, and it slides on a path that moves"),
        ("v = Locus M P; Q = Point v; Q 4 2; R = Midpoint Q O; u = Locus R Q", "lies on one locus and traces another"),
        ("m = Line A P; u = Envelope m P", "`Envelope` is not supported"),
    ] {
        let lines = format!("{CIRCLE}; P = Point k; P 3 4; M = Midpoint P A; {steps}; D = Point u; D 4 2");
        let refused = run(&["prove", "-", "--thesis", "D ≟ A"], file(&lines));
        assert!(refused.status == 2 && refused.err.contains(message), "{steps}: {}", refused.err);
    }
}

#[test]
fn a_product_of_complex_numbers_is_no_scalar_product() {
    let lines =
        r#"<element type="point" label="z"><coords x="1" y="2" z="1"/><coordStyle style="complex"/></element>; A 3 1"#;
    for thesis in ["z^2 ≟ abs(z)^2", "abs(z * A) ≟ abs(z) * abs(A)", "(A + 2*z) * A ≟ 1"] {
        let refused = run(&["prove", "-", "--thesis", thesis], file(lines));
        assert!(refused.status == 2 && refused.err.contains("`z` is a complex number"), "{thesis}: {}", refused.err);
    }
    assert_eq!(verdict(lines, "abs(2*z) ≟ 2*abs(z)").0, "true");
    assert_eq!(verdict(lines, "A^2 ≟ abs(A)^2").0, "true");
}

#[test]
fn two_points_are_a_line_for_a_function_of_orthic() {
    assert_eq!(verdict(TRIANGLE, "distance(B, foot(A, BC)) + distance(foot(A, BC), C) = BC").0, "depends");
    assert_eq!(verdict(TRIANGLE, "on(reflect(A, B), AB)").0, "true");
    assert_eq!(verdict(TRIANGLE, "on(reflect(A, B), c)").0, "false");
}

#[test]
fn a_free_object_that_stands_still_is_named() {
    let vector = r#"<element type="vector" label="u"><coords x="3" y="4" z="0"/></element>"#;
    let lines =
        format!(r#"{vector}; <element type="numeric" label="n"><value val="5"/></element>; A 0 0; B = Translate A u"#);
    let outcome = run(&["prove", "-", "--thesis", "Distance(A, B) ≟ n"], file(&lines));
    assert!(
        outcome.out.starts_with("True") && outcome.err.contains("`u` is taken") && outcome.err.contains("`n` is taken")
    );
}

#[test]
fn an_unsupported_command_matters_only_to_a_question_that_needs_it() {
    let lines = format!("{TRIANGLE}; X = RandomPointIn t; X 2 2; Y = Midpoint X A");
    assert_eq!(verdict(&lines, "f ∥ c").0, "true");
    let refused = run(&["prove", "-", "--thesis", "Y ≟ A"], file(&lines));
    assert!(
        refused.status == 2 && refused.err.contains("`X`, and the command `RandomPointIn` is not supported"),
        "{}",
        refused.err
    );
    let explored = run(&["explore", "-"], file(&lines));
    assert!(explored.status == 0 && explored.err.contains("`X` is left out"), "{}", explored.err);
}

fn slider(kind: &str, label: &str, value: f64, [low, high]: [&str; 2]) -> String {
    format!(
        r#"<element type="{kind}" label="{label}"><value val="{value}"/><slider min="{low}" max="{high}"/></element>"#
    )
}

#[test]
fn objects_mean_what_they_mean_in_geogebra() {
    let outlying = r#"<element type="segment" label="f"><outlyingIntersections val="true"/></element>"#;
    let (turn, bounded) =
        (slider("angle", "α", 1.0, ["0", "6.283185307179586"]), slider("numeric", "s", 1.0, ["0", "c"]));
    let square = "p m n o q F G = Polygon A B 4; F 4 4; G 0 4";
    for (steps, right, wrong) in [
        (&format!("{outlying}; l = OrthogonalLine B c; P = Intersect f l; P 4 1.5")[..], "P ∈ l", "P ≟ D"),
        ("u = Mirror t Line[A,B]", "AreCongruent[t, u]", "AreEqual[t, u]"),
        ("u = Semicircle A B; v = Semicircle B A", "AreCongruent[u, v]", "AreEqual[u, v]"),
        ("u = CircleArc D B C; v = CircleArc D B E", "Radius[u] ≟ Radius[v]", "AreCongruent[u, v]"),
        (&format!("{bounded}; P = Dilate B s/c A; P 1 0"), "P ∈ c", "P ∈ b"),
        ("u := Vector[(1, 2)]; P = Translate A u; P 1 2", "Distance[A, P]^2 ≟ 5", "y(P) ≟ 2"),
        ("P := A + 2 (D - E); P 4 0", "P ≟ B", "P ≟ C"),
        ("Z = Segment A A", "Z ≟ 0", "Z ≟ c"),
        ("g := y=2x+1; P = Point g; P 1 3", "y(P) ≟ 2 x(P) + 1", "y(P) ≟ 3"),
        ("k := (x - 1)^2 + y^2=4; P = Point k; P 3 0", "Distance[P, (1, 0)] ≟ 2", "Distance[P, (0, 0)] ≟ 3"),
        (
            &format!("{square}; P = Point p; P 4 1"),
            "Distance[P, Midpoint[A, F]] < c",
            "Distance[P, Midpoint[A, F]] < c / 2",
        ),
        ("P = Mirror A B; P 8 0", "Distance[P, c] ≟ c", "Distance[P, c] ≟ 0"),
        ("α β γ = InteriorAngles t", "α + β + γ ≟ 180°", "α ≟ β"),
        ("α = Angle Vector[A,B] Vector[A,C]", "α ≟ Angle[B, A, C]", "α ≟ Angle[C, A, B]"),
        (&format!("{turn}; P = Rotate B α A"), "Distance[A, P] ≟ c", "Distance[B, P] ≟ c"),
        ("k = Circle A B; P = Midpoint A Intersect[k,Line[A,C],1]", "2 Distance[A, P] ≟ c", "P ≟ E"),
    ] {
        let lines = format!("{TRIANGLE}; {steps}");
        assert_eq!([right, wrong].map(|claim| verdict(&lines, claim).0), ["true", "false"], "{steps}");
    }
}

#[test]
fn an_object_that_is_not_where_the_file_has_it_is_named() {
    let outcome = |place: &str| {
        run(&["prove", "-", "--thesis", "M ∈ c"], file(&format!("{TRIANGLE}; M = Midpoint A B; M {place}")))
    };
    let [right, rounded, astray] = ["2 0", "2.01 0", "3 0"].map(outcome);
    assert_eq!((right.status, &right.err[..], rounded.status, astray.status), (0, "", 0, 2));
    assert!(
        rounded.err.contains("`M`")
            && astray.err.contains("`M`")
            && astray.err.contains("(2, 0) where the file has (3, 0)")
    );
}

#[test]
fn bad_archives_are_refused() {
    let doubling: String = (0..60).map(|n| format!("; n{} := n{n} + n{n}", n + 1)).collect();
    for (bytes, message) in [
        (zipped("geogebra.xml", &" ".repeat(5 << 20)), "unpacked, its geogebra.xml is larger than the limit"),
        (zipped("other.xml", ""), "has no geogebra.xml"),
        (file(TRIANGLE)[..60].to_vec(), "cannot be unpacked"),
        (file(TRIANGLE), "has no Prove or ProveDetails"),
        (file(&format!("{TRIANGLE}; n0 := a{doubling}; p = Prove n60≟0")), "longer than the limit"),
    ] {
        let outcome = run(&["prove", "-"], bytes);
        assert!(outcome.status == 2 && outcome.err.contains(message), "{}", outcome.err);
    }
}

#[test]
fn a_thesis_on_the_command_line_replaces_that_of_a_construction() {
    let case = "construction = 'A, B, C = triangle(); M = midpoint(A, B)'\nthesis = ['CA = CB']";
    assert_eq!(json(&["prove", "-", "--thesis", "MA = MB"], case)["geometry"]["verdict"], "true");
    assert!(run(&["prove", "-", "--thesis", "MA = MX"], case).err.starts_with("error: --thesis:1:6:"));
}

fn one_of(words: &'static str) -> impl Strategy<Value = &'static str> {
    prop::sample::select(words.split(' ').collect::<Vec<_>>())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]
    #[test]
    fn any_commands_are_read_or_refused(steps in prop::collection::vec((
        prop::collection::vec(one_of("P Q g h A ~"), 0..4),
        one_of("Intersect Polygon Tangent AngularBisector Point Mirror Rotate Angle Circle Semicircle Locus LocusEquation Envelope Prove"),
        prop::collection::vec(one_of("A B C P Q a t g h 3 0 30° a≟g xAxis"), 0..4),
    ), 1..6)) {
        let line = |(results, name, inputs): &(Vec<&str>, &str, Vec<&str>)| {
            format!("; {} = {name} {}", results.join(" "), inputs.join(" "))
        };
        let lines = format!("{TRIANGLE}; h = Circle A B; g = Circle B C{}", steps.iter().map(line).collect::<String>());
        if let Err(error) = orthic::Case::parse_all(&worksheet(&lines)) {
            prop_assert!(error.position().is_some(), "{error}");
        }
    }
}
