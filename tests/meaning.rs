//! What a construction means: every family of figures counts, nothing is assumed in silence, and words are claims.

mod common;

use common::{json, run, succeed};
use serde_json::Value;

const TRIANGLE: &str = "A, B, C = triangle()";
const QUADRILATERAL: &str = "A, B, C, D = quadrilateral()";

fn file(start: &str, steps: &str, theses: &[&str]) -> String {
    format!("construction = '''\n{start}\n{steps}\n'''\nthesis = {}", serde_json::to_string(theses).unwrap())
}

fn prove(start: &str, steps: &str, theses: &[&str]) -> Value {
    json(&["prove", "-", "--view", "geometry"], file(start, steps, theses))["geometry"].take()
}

fn assert_verdicts(start: &str, cases: &[(&str, &str, &str)]) {
    for (steps, thesis, verdict) in cases {
        assert_eq!(prove(start, steps, &[thesis])["verdict"], *verdict, "{steps}: {thesis}");
    }
}

#[test]
fn a_point_with_one_result_removes_no_figure() {
    let orthic = "P = foot(A, BC); Q = foot(B, AC); R = foot(C, AB); J = incenter(P, Q, R)";
    assert_verdicts(
        TRIANGLE,
        &[
            (orthic, "acute(A, B, C)", "depends"),
            ("F = foot(C, AB); M = midpoint(A, B); CA = CB", "F = M", "true"),
            ("I = incenter(A, B, C); G = centroid(A, B, C); I = G", "AB = BC = CA", "true"),
            ("O = circumcenter(A, B, C); M = midpoint(A, B); O = M", "AC = BC", "false"),
        ],
    );
}

#[test]
fn a_small_family_counts_beside_a_large_one() {
    assert_verdicts(
        QUADRILATERAL,
        &[
            ("∠A = ∠C; ∠B = ∠D", "concyclic(A, B, C, D)", "depends"),
            ("AB ∥ CD; AD = BC", "AD ∥ BC", "depends"),
            ("AB ∥ CD; AD ∥ BC", "AD = BC", "true"),
        ],
    );
}

#[test]
fn a_sliding_point_reaches_every_point_of_its_circle() {
    let steps = "D = on(circle(A, BC)); AB ∥ CD";
    assert_verdicts(TRIANGLE, &[(steps, "AD ∥ BC", "depends"), (steps, "AC = BD", "depends")]);
}

#[test]
fn a_frame_gives_no_length_a_value() {
    assert_verdicts(
        TRIANGLE,
        &[
            ("D = A + (B - A)/AB", "AD = AB", "false"),
            ("D = A + (B - A)/AB", "AD = 1", "true"),
            ("", "AB < 3", "depends"),
        ],
    );
    assert!(run(&["prove", "-"], file(TRIANGLE, "", &["π > 100"])).err.contains('π'));
}

#[test]
fn a_hypothesis_means_the_same_before_its_points() {
    for steps in ["AM = BC/2; M = midpoint(B, C)", "M = midpoint(B, C); AM = BC/2"] {
        assert_verdicts(TRIANGLE, &[(steps, "AB ⊥ AC", "true"), (steps, "AB = AC", "false")]);
    }
}

#[test]
fn one_thesis_does_not_restrict_another() {
    let answer = prove(TRIANGLE, "", &["sqrt(AB^2 - AC^2) ≥ 0", "AB ≥ AC"]);
    assert_eq!([&answer["verdict"], &answer["theses"][0]["verdict"]], ["depends", "true"]);
    assert_eq!(answer["theses"][1]["verdict"], "depends");
}

#[test]
fn a_near_coincidence_is_false() {
    let steps = "G = centroid(A, B, C); M = midpoint(B, C)";
    assert_verdicts(TRIANGLE, &[(steps, "GM = 0.3333333333*AM", "false"), (steps, "GM = AM/3", "true")]);
}

#[test]
fn the_angles_of_a_convex_quadrilateral_add_up() {
    let (total, crossing) = ("∠A + ∠B + ∠C + ∠D = 360°", "P = intersection(segment(A, C), segment(B, D))");
    assert_verdicts(
        QUADRILATERAL,
        &[
            ("convex(A, B, C, D)", total, "true"),
            ("convex(A, B, C, D)", "∠A + ∠B + ∠C + ∠D = 180°", "false"),
            ("convex(A, B, C, D)", "∠A + ∠B + ∠C < 180°", "false"),
            ("convex(A, B, C, D)", "∠A + ∠B + ∠C < 270°", "depends"),
            ("convex(A, B, C, D)", "opposite_sides(A, C, BD)", "true"),
            ("convex(A, B, C, D)", "opposite_sides(A, B, CD)", "false"),
            ("opposite_sides(A, C, BD)", total, "depends"),
            (crossing, total, "true"),
            (crossing, "convex(A, B, C, D)", "true"),
        ],
    );
}

#[test]
fn a_part_with_a_special_case_against_it_says_so() {
    let scopes = |steps, thesis| {
        let answer = prove(TRIANGLE, steps, &[thesis]);
        [0, 1].map(|part| answer["parts"][part]["scope"].as_str().unwrap().to_owned())
    };
    // On opposite arcs the angles are equal too if AC is a diameter.
    assert_eq!(scopes("D = on(circle(A, B, C))", "∠ABC = ∠ADC"), ["everywhere", "generic"]);
    assert_eq!(scopes("D = on(BC)", "BD + DC = BC"), ["everywhere", "everywhere"]);
    let text = succeed(&["prove", "-"], file(TRIANGLE, "D = on(circle(A, B, C))", &["∠ABC = ∠ADC"]));
    assert!(text.contains("Apart from special cases, it fails when B and D are on opposite sides of AC"), "{text}");
}

#[test]
fn a_counterexample_stays_one_as_it_is_printed() {
    let text = succeed(&["prove", "-"], file(TRIANGLE, "", &["cos(∠A) + cos(∠B) + cos(∠C) ≤ 1.4999"]));
    let line = text.lines().skip_while(|line| !line.contains("fails in a whole")).nth(1).unwrap();
    let numbers: Vec<f64> = line.split(['(', ',', ')']).filter_map(|own| own.trim().parse().ok()).collect();
    let side = |i: usize| {
        let (p, q) = (2 * (i % 3), 2 * ((i + 1) % 3));
        (numbers[p] - numbers[q]).hypot(numbers[p + 1] - numbers[q + 1])
    };
    let cosine = |i| (side(i).powi(2) + side(i + 1).powi(2) - side(i + 2).powi(2)) / (2.0 * side(i) * side(i + 1));
    assert!((0..3).map(cosine).sum::<f64>() > 1.4999, "{text}");
}

#[test]
fn what_nonnull_denies_is_printed_as_denied() {
    let case = file(TRIANGLE, "", &["AB + BC > AC"]) + "\nnonnull = ['AB = AC']";
    assert!(succeed(&["prove", "-"], case).contains("`nonnull` rules out that AB = AC"));
}

#[test]
fn an_avoidance_that_some_figures_cannot_keep_says_so() {
    let words = |steps| prove(TRIANGLE, steps, &["clockwise(B, D, C)"])["set_aside"][0]["words"].take();
    assert_eq!(words("D = intersection(circle(C, B), AB)"), "D is not B");
    assert_eq!(words("D = intersection(circle(C, B), segment(A, B))"), "D is not B, unless nothing else is left");
}

#[test]
fn a_circle_does_not_touch_itself() {
    assert_verdicts(TRIANGLE, &[("k = incircle(A, B, C); j = tangent_circle(AB, AC, k)", "tangent(j, k)", "true")]);
}

#[test]
fn a_flat_angle_has_its_value() {
    let case = "construction = 'A = (-1, 0); B = (1, -2); C = (0, -1)'
        find = ['oriented_angle(C, A, B)', 'oriented_angle(A, C, B)', '∠CAB', 'angle(A, C, B)']";
    let values = &json(&["discover", "-", "--view", "geometry"], case)["geometry"]["values"];
    assert_eq!([0, 1, 2, 3].map(|place| &values[place][0]["exact"]), ["0°", "180°", "0°", "0°"]);
}

fn discover(start: &str, steps: &str, thesis: &str) -> Vec<String> {
    let answer = json(&["discover", "-", "--view", "geometry"], file(start, steps, &[thesis]))["geometry"].take();
    let all = ["conditions", "degenerate"].into_iter().flat_map(|key| answer[key].as_array().unwrap().clone());
    let mut words: Vec<String> = all.map(|own| own["words"].as_str().unwrap().to_owned()).collect();
    words.sort();
    words
}

#[test]
fn a_condition_says_more_than_the_thesis() {
    assert_eq!(discover("A = point(); B = point()", "P = point()", "PA + PB = AB"), ["P is between A and B"]);
    let circles = "k = circle((0, 0), 1); j = circle((a, 0), 2)";
    assert_eq!(discover("a = parameter()", circles, "tangent(k, j)"), ["a = -1", "a = -3", "a = 1", "a = 3"]);
}

#[test]
fn every_corner_of_a_free_polygon_is_a_given_point() {
    let words = discover("A, B, C = regular_polygon(3)", "P = on(circle(A, B, C))", "PA = PB + PC");
    assert_eq!(words, ["B and C are on opposite sides of AP"]);
}

#[test]
fn a_hypothesis_is_no_discovery() {
    for steps in ["AB = AC; M = midpoint(B, C)", "MB = MC; M = foot(A, BC)"] {
        let case = format!("construction = '{TRIANGLE}; {steps}'");
        let text = succeed(&["explore", "-"], case);
        assert_eq!([text.contains("AB = AC"), text.contains("BM = CM")], [steps.starts_with('M'), false], "{text}");
    }
}

#[test]
fn a_figure_shows_its_numbers_and_what_is_not_round() {
    let text = succeed(&["prove", "-"], file("A = (0, 0)", "B = (3.000000001, 0)", &["AB = 3"]));
    assert!(text.contains("B = (3.000000001, 0)"), "{text}");
    let part = &prove("r = parameter(); A = point()", "B = on(circle(A, r))", &["AB > 2"])["parts"][0];
    assert!(part["holds"] == true && part["numbers"]["r"].as_f64().unwrap() > 2.0, "{part}");
}

#[test]
fn parallels_meet_where_they_are_one_line() {
    let (start, lines) = ("A = point(); B = point(); C = point()", "concurrent(BC, parallel(C, BC), parallel(A, BC))");
    assert_verdicts(start, &[(lines, "collinear(A, B, C)", "true"), (lines, "between(A, B, C)", "depends")]);
    let found = json(&["discover", "-", "--view", "geometry"], file(start, "", &[lines]))["geometry"].take();
    assert_eq!(found["conditions"][0]["statement"], serde_json::json!(["collinear(A, B, C)"]));
    assert_verdicts(TRIANGLE, &[("F = foot(C, AB); concyclic(A, B, F, A)", "dot(F, A, F, B) = 0", "true")]);
}

#[test]
fn a_line_that_meets_a_parabola_once_is_a_limit() {
    // D halves AB just if the angle at A is right, and then AB is parallel to the axis.
    for start in [TRIANGLE, "B, C, A = triangle()"] {
        assert_verdicts(start, &[("D = intersection(segment(B, A), parabola(B, AC))", "DA = DB", "false")]);
    }
}

#[test]
fn a_numbered_centre_needs_a_triangle() {
    let steps = "G = triangle_center(A, B, C, 2); collinear(A, B, G)";
    assert_verdicts("A = point(); B = point(); C = point()", &[(steps, "AB = AC", "impossible")]);
}

#[test]
fn a_tiny_figure_can_be_read() {
    let start = "A = point(0, 0); B = point(1/10^9, 0); C = point(1/10^9, 2/10^9)";
    let answer = prove(start, "D = on(tangent(B, hyperbola(C, A, B)))", &["DA = DC"]);
    let place = |name: &str| [0, 1].map(|axis| answer["parts"][0]["figure"][name][axis].as_f64().unwrap());
    let gap = (place("D")[0] - place("B")[0]).hypot(place("D")[1] - place("B")[1]);
    assert!((1e-11..1e-7).contains(&gap), "{gap}");
    let start =
        "A = on(circle(point(0, 1/10^9), point(2/10^9, 4/10^9))); B = point(0, 5/10^9); C = point(1/10^9, 7/10^9)";
    let steps = "D = reflect(A, common_tangent(circle(A, C), circle(C, A, B))); E = foot(A, DA)";
    assert_verdicts(start, &[(steps, "AB = AC", "false")]);
}

#[test]
fn a_figure_on_two_hypersurfaces_is_not_lost() {
    // The tangents from A and B have the lengths s − c and s, so a + b = 2c and a = c.
    let steps = "k = excircle(B, A, C); power(A, k) = AB^2/4; power(B, k) = 9/4*AB*BC";
    // D is the mirror image of C, so the angle at A is twice that at C and at D.
    let mirrored = "D = point(); 2*∠DCA = ∠CAD; on(D, perpendicular(C, AB)); on(D, reflect(parallel(C, AB), AB))";
    assert_verdicts(TRIANGLE, &[(steps, "AB = BC = CA", "true"), (mirrored, "∠CAD = 90°", "true")]);
}

#[test]
fn a_tiny_value_is_not_taken_for_zero() {
    // A line through the centre is its own inverse, so it meets DC in D alone.
    let steps = "D = reflect(C, A); E = intersection(DC, invert(DB, circle(B, A)))";
    assert_verdicts("A = point(0, -1/10^9); B = point(0, 0); C = point()", &[(steps, "E = D", "true")]);
}

#[test]
fn chance_has_no_say_in_an_answer() {
    // The special families here need about as much work as they are allowed, more with some primes and less with others.
    let steps = "D = point(); E = point(); F = on_sides(B, A, D, E, C); l, m = trisector(B, E, C)";
    let first = prove(TRIANGLE, steps, &["perpendicular(FB, l)"]);
    assert_eq!(first["verdict"], "false");
    for spaces in 1..24 {
        let spaced = format!("{}{steps}", " ".repeat(spaces));
        assert_eq!(prove(TRIANGLE, &spaced, &["perpendicular(FB, l)"]), first);
    }
}

#[test]
fn the_values_of_a_sign_leave_out_limiting_cases_and_say_so() {
    let values = |term| succeed(&["discover", "-"], format!("construction = '{TRIANGLE}'\nfind = ['{term}']"));
    assert!(values("sign(AB - AC)").contains("-1 or 1, depending on the figure, apart from limiting cases"));
    assert!(!values("∠A + ∠B + ∠C").contains("limiting"));
}

#[test]
fn one_of_several_theses_is_true_only_in_general() {
    let theses = ["OA > 2*radius(incircle(A, B, C))", "OA = AB"];
    let text = succeed(&["prove", "-"], file(TRIANGLE, "O = circumcenter(A, B, C)", &theses));
    assert!(text.contains("(true in general)") && !text.contains("(true)"));
}

#[test]
fn a_multiple_root_has_enough_digits_for_the_check() {
    // The triangle is right and isosceles, so the excircle opposite a base corner has half the hypotenuse as its radius.
    let steps = "radius(excircle(A, B, C)) = AC/2; x(C) = 1; y(C) = -1; x(B) = 1; y(B) = 3/2; x(A) = 7/2; y(A) = 3/2";
    let given =
        "k = excircle(D, C, B); radius(k) = BD/2; x(B) = 1; y(B) = -1; x(C) = 1; y(C) = 3/2; x(D) = 7/2; y(D) = 3/2";
    assert_verdicts(TRIANGLE, &[(steps, "AB = BC", "true")]);
    assert_verdicts(QUADRILATERAL, &[(given, "CD = BC", "true")]);
}
