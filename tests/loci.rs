//! A locus is that of one figure: its equation has the constants of that figure, and no curve of another.

mod common;

use common::{json, succeed};
use serde_json::Value;

fn file(steps: &str, subject: &str) -> String {
    let key = if subject.starts_with(char::is_lowercase) { "envelope" } else { "tracer" };
    format!("construction = '{steps}'\n{key} = '{subject}'")
}

fn locus(steps: &str, subject: &str) -> Value {
    json(&["locus", "-", "--view", "geometry"], file(steps, subject))["geometry"].take()
}

fn names(answer: &Value) -> Vec<&str> {
    answer["curves"].as_array().unwrap().iter().map(|curve| curve["name"].as_str().unwrap_or_default()).collect()
}

#[test]
fn a_hypothesis_on_fixed_points_brings_no_mirror_image() {
    for (steps, subject, name) in [
        ("AB = AC; P = on(BC); M = midpoint(A, P)", "M", "line"),
        ("∠C = 90°; P = on(circle(A, B, C)); M = midpoint(C, P)", "M", "circle"),
        ("AB = AC; P = point(); PB = PC", "P", "line"),
        ("AB = AC; P = point(); PC = distance(P, AB)", "P", "parabola"),
        ("AB = AC; P = on(BC); l = perpendicular(P, AP)", "l", "parabola"),
        ("AB = BC; BC = CA; P = point(); PA^2 + PB^2 = PC^2", "P", "circle"),
        ("D = point(); concyclic(A, B, C, D); P = on(CD); M = midpoint(A, P)", "M", "line"),
        ("AB = AC; P = on(circle(A, B, C)); F = foot(C, tangent(P, circle(A, B, C)))", "F", "cardioid"),
    ] {
        assert_eq!(names(&locus(&format!("A, B, C = triangle(); {steps}"), subject)), [name], "{steps}");
    }
}

#[test]
fn the_incircle_brings_no_excircle() {
    for (steps, name) in [
        ("P = on(incircle(A, B, C)); M = midpoint(A, P)", "circle"),
        ("P = on(excircle(A, B, C)); M = centroid(P, B, C)", "circle"),
        ("I = incenter(A, B, C); M = point(); MI = distance(M, AB)", "parabola"),
        ("P = on(bisector(B, A, C)); M = midpoint(B, P)", "line"),
    ] {
        assert_eq!(names(&locus(&format!("A, B, C = triangle(); {steps}"), "M")), [name], "{steps}");
    }
}

#[test]
fn each_choice_of_a_fixed_point_has_its_own_curve() {
    let steps = "A = (0, 0); B = (2, 0); C = intersection(circle(A, B), circle(B, A)); P = on(AC); M = midpoint(P, B)";
    assert_eq!(names(&locus(steps, "M")), ["line", "line"]);
}

#[test]
fn curves_that_cannot_be_told_apart_get_no_name() {
    let answer = locus("A, B, C = triangle(); l, m = trisectors(B, A, C); P = on(l); M = midpoint(P, B)", "M");
    assert_eq!(names(&answer), [""]);
    assert_eq!(answer["curves"][0]["words"], "a line, or else several, within this curve");
}

#[test]
fn the_frame_has_what_hypotheses_decide() {
    // With AB = 5, BC = 6 and CA = 7, the foot of C is (25 + 49 - 36)/10 from A.
    let answer = locus("A, B, C = triangle(); AB = 5; BC = 6; CA = 7; P = on(BC); M = midpoint(A, P)", "M");
    assert_eq!(answer["frame"]["B"], serde_json::json!(["5", "0"]));
    assert_eq!(answer["frame"]["C"][0], "19/5");
}

#[test]
fn a_tracer_that_stays_in_place_says_what_was_held() {
    let steps = "A = (0, 0); B = (4, 0); C = point(); D = point(); BC = 2; CD = 4; DA = 2; M = midpoint(C, D)";
    assert!(succeed(&["locus", "-"], file(steps, "M")).contains("with C held fixed"));
}

#[test]
fn a_hypothesis_ties_the_mover_and_not_the_number_before_it() {
    let ladder = "O = (0, 0); t = parameter(); A = on(line(O, (1, 0))); B = on(line(O, (0, 1))); AB = t";
    for (steps, subject, name) in [
        (format!("{ladder}; m = line(A, B)"), "m", "astroid"),
        (format!("{ladder}; M = midpoint(A, B)"), "M", "circle"),
        ("A = (0, 0); B = (4, 0); P = point(); t = parameter(); PA = t*PB".to_owned(), "P", "circle"),
        ("A = point(); B = point(); t = parameter(); P = point(); PA + PB = t".to_owned(), "P", "conic"),
    ] {
        assert_eq!(names(&locus(&steps, subject)), [name], "{steps}");
    }
}

#[test]
fn a_later_point_follows_the_mover() {
    let start = "O = (0, 0); P = on(circle(O, 2)); Q = point()";
    assert_eq!(names(&locus(&format!("{start}; OQ + QP = 2; OQ = QP; M = midpoint(P, Q)"), "M")), ["circle"]);
    // With one hypothesis Q keeps some freedom, and no coordinate of it is held.
    let loose = locus(&format!("{start}; PQ = 1; M = midpoint(P, Q)"), "M");
    assert!(names(&loose).is_empty() && loose["notes"][0].as_str().unwrap().contains("covers a region"));
}

#[test]
fn the_envelope_of_a_segment_is_said_to_be_that_of_its_line() {
    let steps = "O = (0, 0); P = on(circle(O, 1)); Q = rotate(O, P, 90°); m = segment(Q, reflect(P, Q))";
    assert!(succeed(&["locus", "-"], file(steps, "m")).contains("m counts as its whole line"));
    assert!(!succeed(&["locus", "-"], file(&steps.replace("segment", "line"), "m")).contains("whole line"));
}

#[test]
fn the_order_of_the_hypotheses_changes_no_curve() {
    // Van Schooten's theorem: in an equilateral triangle PA = PB + PC on the arc BC.
    for steps in
        ["PA = PB + PC; AB = BC; BC = CA", "AB = BC; PA = PB + PC; BC = CA", "PA = PB + PC; ∠A = 60°; ∠B = 60°"]
    {
        let answer = locus(&format!("A, B, C = triangle(); P = point(); {steps}"), "P");
        assert_eq!(answer["curves"][0]["words"], "the arc BC opposite A of a circle through A, B, C", "{steps}");
    }
}

#[test]
fn a_root_that_a_later_hypothesis_makes_double_still_moves() {
    let case = "construction = 'A, B, C = triangle(); P = point(); PA = PB + PC; AB = BC; BC = CA'\nfind = ['PA/AB']";
    // P is on the arc BC, so PA is between a side and a diameter.
    assert!(succeed(&["discover", "-"], case).starts_with("1 < PA/AB ≤ 2√3/3"));
}

#[test]
fn a_locus_says_when_it_needs_a_special_figure() {
    // The British flag theorem holds in rectangles only.
    let notes = |steps| {
        locus(&format!("{steps}; D = A + C - B; P = point(); PA^2 + PC^2 = PB^2 + PD^2"), "P")["notes"].to_string()
    };
    assert!(notes("A, B, C = triangle()").contains("only for special C"));
    assert!(!notes("A, B, C = triangle(); ∠B = 90°").contains("special"));
}

#[test]
fn curves_of_mirror_images_are_said_to_be_such() {
    let notes = |steps| locus(&format!("A, B, C = triangle(); {steps}"), "P")["notes"].to_string();
    assert!(notes("∠A = 60°; ∠B = 60°; P = point(); PA = PB + PC").contains("mirror images"));
    assert_eq!(notes("P = point(); distance(P, AB) = distance(P, AC)"), "[]");
}
