//! Conditions on the sides, formulas, ranges, extents and school problems, against the classical answers.

mod common;

use common::{json, run, succeed};
use serde_json::{Value, json};

const TRIANGLE: &str = "A, B, C = triangle()";
const SIDES: &str = "A, B, C = triangle(); a = BC; b = CA; c = AB";

fn case(steps: &str, keys: &str) -> String {
    format!("construction = '{steps}'\n{keys}")
}

fn answer(command: &str, steps: &str, keys: &str) -> Value {
    let view: &[&str] = if command == "explore" { &[] } else { &["--view", "geometry"] };
    json(&[&[command, "-"], view].concat(), case(steps, keys))["geometry"].clone()
}

fn each<'a>(list: &'a Value, key: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|own| own[key].as_str().unwrap()).collect()
}

#[test]
fn conditions_are_given_in_the_sides() {
    let centres = "I = incenter(A, B, C); G = centroid(A, B, C); O = circumcenter(A, B, C); H = orthocenter(A, B, C)";
    for (thesis, words, sides) in [
        ("IG ∥ BC", "b + c = 2a", "2*a - b - c"),
        ("∠A = 2∠B", "a² = b(b + c)", "a^2 - b^2 - b*c"),
        ("AG ⊥ BG", "a² + b² = 5c²", "a^2 + b^2 - 5*c^2"),
        ("OH ∥ BC", "tan B · tan C = 3", "2*a^4 - a^2*b^2 - b^4 - a^2*c^2 + 2*b^2*c^2 - c^4"),
    ] {
        let found = answer("discover", &format!("{TRIANGLE}; {centres}"), &format!("thesis = '{thesis}'"));
        let first = &found["conditions"][0];
        assert!(first["words"].as_str().unwrap().contains(words), "{first}");
        assert_eq!((&first["sides"], &first["role"]), (&json!([[sides]]), &json!("sufficient")), "{thesis}");
    }
}

#[test]
fn a_ratio_of_the_radii_may_be_a_surd() {
    let steps = format!("{TRIANGLE}; I = incenter(A, B, C); O = circumcenter(A, B, C)");
    let found = answer("discover", &steps, "thesis = 'OI = inradius(A, B, C)'");
    assert_eq!(each(&found["conditions"], "words"), ["R = (1 + √2)r"]);
}

#[test]
fn conditions_name_what_a_geometer_would() {
    let (free, inner) = ("P = point()", "P = point(); inside(P, A, B, C)");
    for (steps, thesis, words) in [
        (
            free,
            "∠ACB = ∠APB",
            &["P lies on the arc AB through C", "the mirror image in AB of the arc AB through C"][..],
        ),
        (inner, "[ABP] = [ACP]", &["the median from A"]),
        (inner, "∠APB = ∠BPC = ∠CPA", &["P is the Fermat point of ABC"]),
        ("D = on(BC); E = on(CA); F = on(AB)", "concurrent(AD, BE, CF)", &["Ceva"]),
        ("D = on(BC); E = on(CA); F = on(AB)", "collinear(D, E, F)", &["Menelaus"]),
        // These hold only where a value jumps.
        ("l = bisector(A, B)", "distance(BC, l) > 0", &["the angle at B is right"]),
        ("", "abs(sign(dot(B, A, B, C))) < 1", &["the angle at B is right"]),
    ] {
        let found = answer("discover", &format!("{TRIANGLE}; {steps}"), &format!("thesis = '{thesis}'"));
        let all = each(&found["conditions"], "words");
        assert!(all.len() == words.len() && words.iter().all(|own| all.join(";").contains(own)), "{all:?}");
    }
}

#[test]
fn formulas_are_derived_and_independent_numbers_have_none() {
    let steps = format!("{SIDES}; m = median(A, B, C); R = circumradius(A, B, C); r = inradius(A, B, C)");
    let steps = format!("{steps}; d = distance(incenter(A, B, C), circumcenter(A, B, C))");
    for (names, equations) in
        [("m, a, b, c", &["4*m^2 + a^2 - 2*b^2 - 2*c^2"][..]), ("d, R, r", &["d^2 - R^2 + 2*R*r"]), ("m, a, b", &[])]
    {
        assert_eq!(
            each(&answer("discover", &steps, &format!("relate = '{names}'"))["formulas"], "equation"),
            equations
        );
    }
}

#[test]
fn angles_get_a_linear_formula_for_each_part() {
    let steps = format!("{TRIANGLE}; I = incenter(A, B, C); O = circumcenter(A, B, C)");
    assert_eq!(
        each(&answer("discover", &steps, "relate = ['∠BIC', '∠A']")["formulas"], "words"),
        ["2·∠BIC = ∠A + 180°"]
    );
    let mut parts = each(&answer("discover", &steps, "relate = ['∠BOC', '∠A']")["formulas"], "words").join("; ");
    for part in ["∠BOC = 2·∠A, when ∠BAC is acute", "∠BOC + 2·∠A = 360°, when ∠BAC is obtuse"] {
        parts = parts.replacen(part, "", 1);
    }
    assert_eq!(parts, "; ");
}

#[test]
fn expressions_and_angles_are_related_too() {
    for (asked, words) in [
        ("BC, AB, AC, ∠A", "BC = √(AB² + AC² − 2·AB·AC·cos(∠A))"),
        ("[ABC], AB, AC, ∠A", "[ABC] = AB·AC·sin(∠A)/2"),
        ("[ABC], inradius(A, B, C), AB + BC + CA", "[ABC] = inradius(A, B, C)·(AB + BC + CA)/2"),
    ] {
        assert_eq!(each(&answer("discover", TRIANGLE, &format!("relate = '{asked}'"))["formulas"], "words"), [words]);
    }
}

#[test]
fn a_condition_is_solved_and_does_not_repeat_the_thesis() {
    let (rectangle, square) = ("A, B, C, D = rectangle(); M = midpoint(A, B)", "A, B, C, D = square()");
    let cut = format!("{TRIANGLE}; D = on(segment(A, B)); E = intersection(parallel(D, BC), AC)");
    for (steps, thesis, words) in [
        (rectangle, "DM ⊥ AC", "AB = √2·BC"),
        (&cut, "[ADE] = [DBCE]", "AB = √2·AD"),
        (&cut, "DE = BD + CE", "the line DE passes through the incentre of ABC"),
        (&format!("{square}; E = on(segment(B, C)); F = on(segment(C, D))"), "AE ⊥ BF", "BE = CF"),
        ("A, B, C, D = convex_quadrilateral()", "[ABC] = [ACD]", "the line AC passes through the midpoint of BD"),
        ("A = (1, 2); B = (5, 4); C = (3, 7); D = point()", "parallelogram(A, B, C, D)", "D = (−1, 5)"),
        (TRIANGLE, "∠A > 2∠B", "a² > b(b + c)"),
        (TRIANGLE, "∠A < 2∠B", "a² < b(b + c)"),
        (TRIANGLE, "BC > circumradius(A, B, C)", "30° < ∠A < 150°"),
        (TRIANGLE, "tan(A) > tan(B)", "∠B > 90°, or CA < CB and ∠A < 90°"),
        (TRIANGLE, "∠C = 90°", "c = 2R, that is a² + b² = c²"),
        (rectangle, "∠DMC > 90°", "AB > 2·BC"),
        (rectangle, "DM < AB", "BC < (√3/2)·AB"),
        (rectangle, "DM ≥ AB", "BC ≥ (√3/2)·AB"),
    ] {
        assert_eq!(each(&answer("discover", steps, &format!("thesis = '{thesis}'"))["conditions"], "words"), [words]);
    }
}

#[test]
fn a_lone_unknown_gets_the_values_that_decide_the_thesis() {
    for (given, thesis, words) in [
        ("AB = 3; AC = 4; BC = x", "acute(A, B, C)", "√7 < x < 5"),
        ("AB = 5; AC = 12; BC = x", "right_triangle(A, B, C)", "x = √119, or x = 13"),
        ("∠A = x; ∠B = 2x", "AB > BC", "0° < x < 45°"),
    ] {
        let text = succeed(&["discover", "-"], case(&format!("{TRIANGLE}; {given}"), &format!("thesis = '{thesis}'")));
        assert!(text.contains(&format!("exactly when {words}")), "{text}");
    }
    // Two triangles have each such x, and only one is acute.
    let steps = format!("{TRIANGLE}; ∠A = 30°; AB = 2; BC = x");
    assert!(answer("discover", &steps, "thesis = '∠C < 90°'")["constant"].is_null());
    let text = succeed(&["discover", "-"], case(&steps, "thesis = 'acute(A, B, C)'"));
    assert!(!text.contains("acute exactly when the triangle ABC is acute"), "{text}");
}

#[test]
fn a_family_that_fails_is_named() {
    let steps =
        format!("{TRIANGLE}; I = incenter(A, B, C); D = intersection(BI, AC); E = intersection(CI, AB); ID = IE");
    let found = answer("prove", &steps, "thesis = 'AB = AC'");
    assert_eq!(each(&found["parts"], "words"), ["the angle at A is not 60°", "the angle at A is 60°"]);
}

#[test]
fn the_order_of_the_givens_does_not_matter() {
    let steps = "A, B, C, D = convex_quadrilateral(); tangential(A, B, C, D); AB = 7; BC = 9; CD = 12";
    assert_eq!(each(&answer("discover", steps, "find = 'DA'")["values"][0], "exact"), ["10"]);
}

#[test]
fn an_extreme_is_named() {
    for (steps, asked, words) in [
        ("A = (0, 1); B = (4, 2); P = on(line((0, 0), (1, 0)))", "AP + PB", "P = (4/3, 0)"),
        ("A, B, C, D = rectangle(); perimeter(A, B, C, D) = 20", "[ABCD]", "ABCD is a square"),
        ("A, B, C = triangle(); ∠A = 60°; BC = 2", "[ABC]", "the triangle ABC is equilateral"),
        ("A, B, C = triangle(); AB = 5; AC = 7", "∠C", "the angle at B is right"),
        // The greatest value is √6 + √2, of degree 4.
        ("A, B, C = triangle(); ∠A = 30°; BC = 1", "AB + AC", "AB = AC"),
    ] {
        let text = succeed(&["discover", "-"], case(steps, &format!("find = '{asked}'"))).replace('\n', " ");
        assert!(text.contains(&format!("exactly when {words}")), "{text}");
    }
}

#[test]
fn letters_are_unknown_lengths_and_angles_have_minutes() {
    for (steps, asked, expected) in [
        ("AB = x + 1; AC = 2x - 3; BC = x; ∠B = ∠C", "x", 4.0),
        ("AB = x; AC = y; x + y = 7; x*y = 12; ∠A = 90°", "BC", 5.0),
        ("∠A = 35°30′; ∠B = 64°45′", "∠C", 79.75),
        ("∠A = 35°30′36″; ∠B = 90°", "∠C", 54.49),
        ("∠A = 40°; AB = 8; BC = 6; ∠C < 90°", "AC", {
            let (sine, cosine) = 40f64.to_radians().sin_cos();
            8.0 * cosine + (36.0 - 64.0 * sine * sine).sqrt()
        }),
    ] {
        let found = answer("discover", &format!("{TRIANGLE}; {steps}"), &format!("find = '{asked}'"));
        let [value] = &found["values"][0].as_array().unwrap()[..] else { panic!("{found}") };
        assert!((value["approximate"].as_f64().unwrap() - expected).abs() < 1e-12, "{found}");
    }
    let minutes = case(&format!("{TRIANGLE}; ∠A = 35°20′; ∠B = 90°; AC = 2"), "find = ['∠C', 'BC']");
    assert!(
        ["∠C = 54°40′.", "BC = 2·sin 35°20′"].iter().all(|own| succeed(&["discover", "-"], &minutes).contains(own))
    );
    assert!(
        succeed(&["discover", "-"], case("A, B, C = triangle(); AB = 1; AC = 1; BC = 3", "find = '∠A'"))
            .contains("no such figure")
    );
}

#[test]
fn the_range_of_an_angle_of_a_polygon_is_linear() {
    for (steps, asked, ends) in [
        ("A, B, C, D, E = convex_polygon(5); ∠A = ∠B = ∠C = 100°", "∠D", ["60°", "180°"]),
        ("A, B, C = triangle(); ∠A = 2x + 10; ∠B = 3x - 30", "x", ["10°", "40°"]),
        ("A, B, C, D, E, F = convex_polygon(6); ∠A = ∠B = ∠C = ∠D = ∠E = ∠F", "∠A", ["120°", "120°"]),
    ] {
        let range = &answer("discover", steps, &format!("find = '{asked}'"))["ranges"][0][0];
        assert_eq!(["low", "high"].map(|end| range[end]["exact"].as_str().unwrap()), ends);
    }
}

#[test]
fn the_equations_of_an_angle_sum_can_hold() {
    let found = json(&["prove", "-"], case(TRIANGLE, "thesis = '∠A + ∠B + ∠C = 180°'"));
    assert_eq!((&found["verdict"], &found["geometry"]["verdict"]), (&json!("true-on-parts"), &json!("true")));
}

#[test]
fn ranges_have_exact_ends_and_say_which_are_attained() {
    let shown = |end: &Value| end["exact"].as_str().map(|own| (own.to_owned(), end["attained"] == true));
    for (steps, quantity, ends) in [
        (TRIANGLE, "inradius(A, B, C)/circumradius(A, B, C)", [Some(("0", false)), Some(("1/2", true))]),
        (SIDES, "(a^2 + b^2 + c^2)/(a*b + b*c + c*a)", [Some(("1", true)), Some(("2", false))]),
        ("A, B, C = right_triangle()", "(CA + CB)/AB", [Some(("1", false)), Some(("√2", true))]),
        ("A, B, C = triangle(); AB = 2; AC = 1", "∠B", [Some(("0°", false)), Some(("30°", true))]),
        (SIDES, "a/b", [Some(("0", false)), None]),
    ] {
        let found = answer("discover", steps, &format!("find = '{quantity}'"));
        let [interval] = &found["ranges"][0].as_array().unwrap()[..] else { panic!("{found}") };
        let expected = ends.map(|end| end.map(|(exact, is_attained)| (exact.to_owned(), is_attained)));
        assert_eq!([shown(&interval["low"]), shown(&interval["high"])], expected, "{quantity}");
    }
}

#[test]
fn the_angles_of_a_polygon_follow_from_their_sum() {
    for (steps, asked, exact) in [
        ("A, B, C, D = convex_quadrilateral(); ∠A : ∠B : ∠C : ∠D = 2 : 3 : 5 : 8", "∠D", "160°"),
        ("A, B, C, D = cyclic_quadrilateral(); ∠A = 3x + 5; ∠C = 2x + 15", "x", "32°"),
        ("A, B, C, D = trapezoid(); ∠A = 7x; ∠D = 13x", "∠A", "63°"),
        ("A, B, C, D, E = convex_polygon(5); ∠A = 100°; ∠B = 110°; ∠C = 120°; ∠D = 95°", "∠E", "115°"),
    ] {
        assert_eq!(each(&answer("discover", steps, &format!("find = '{asked}'"))["values"][0], "exact"), [exact]);
    }
}

#[test]
fn weitzenboecks_constant_is_the_best() {
    let found = answer("discover", &format!("{SIDES}; k = parameter()"), "thesis = 'a^2 + b^2 + c^2 >= k*[ABC]'");
    let interval = &found["constant"]["intervals"][0];
    assert_eq!([&interval["low"], &interval["high"]["exact"]], [&Value::Null, &json!("4√3")]);
}

#[test]
fn true_and_nearly_true_statements_are_told_apart() {
    let medians = "median(A, B, C) + median(B, C, A) + median(C, A, B)";
    let inner = format!("{TRIANGLE}; P = point(); inside(P, A, B, C)");
    for (steps, right, wrong) in [
        (SIDES, &format!("{medians} > 3/4*(a + b + c)")[..], &format!("{medians} > 0.751*(a + b + c)")[..]),
        (&inner, "PB + PC < AB + AC", "PB + PC < AB + BC"),
        ("A, B, C, D = rhombus()", "AC ⊥ BD", "AC = BD"),
        ("A, B, C, D = cyclic_quadrilateral()", "∠A + ∠C = 180°", "∠A + ∠B = 180°"),
        (&format!("{TRIANGLE}; D = on(segment(B, C)); BD : DC = 2 : 1"), "[ABD] = 2*[ADC]", "[ADC] = 2*[ABD]"),
        (&format!("{TRIANGLE}; ∠A = 2x; ∠B = 3x; ∠C = 4x"), "∠A = 40°", "∠A = 40.01°"),
        (&format!("{TRIANGLE}; ∠A = 37.3°; ∠B = 90°"), "BC = AC*sin(37.3°)", "BC = AC*sin(37.31°)"),
        (TRIANGLE, "∠A <= 60° or ∠B <= 60° or ∠C <= 60°", "∠A <= 60° or ∠B <= 60°"),
        (&format!("{TRIANGLE}; D = on(segment(B, C)); [ABD] = [ACD]"), "BD = DC", "AB = AC"),
        (&format!("[ABC] = 6; {TRIANGLE}; AB = 4"), "altitude(C, A, B) = 3", "AC = 3"),
        (TRIANGLE, "(not acute(A, B, C)) or (∠A < 90°)", "(not acute(A, B, C)) or (∠A < 89°)"),
        (&format!("{TRIANGLE}; M = midpoint(B, C)"), "M != A", "AM != AM"),
    ] {
        let verdict = |thesis: &str| answer("prove", steps, &format!("thesis = '{thesis}'"))["verdict"].clone();
        assert!(verdict(right) == "true" && ["false", "depends"].iter().any(|own| verdict(wrong) == *own), "{right}");
    }
}

#[test]
fn a_rigid_figure_has_no_special_cases() {
    let text = |steps: &str| succeed(&["prove", "-"], case(&format!("{TRIANGLE}; {steps}"), "thesis = '∠C = 36°'"));
    assert!(text("AB = 3; AC = 4; BC = 5").starts_with("False: the thesis holds in no proper figure."));
    assert!(text("AB = 3; AC = 4").contains("special cases"));
}

#[test]
fn coordinates_too_large_to_recognize_leave_an_end_unnamed() {
    let steps = "P = on(segment((7000000000, 1), (9000000000, 1))); X = midpoint(P, (0, 0))";
    assert_eq!(answer("locus", steps, "tracer = 'X'")["curves"][0]["equation"], "2*y - 1");
}

#[test]
fn a_given_is_never_misread_in_silence() {
    let outcome =
        |given: &str| run(&["discover", "-"], case(&format!("{TRIANGLE}; AB = 3; AC = 4; {given}"), "find = 'BC'"));
    for given in ["BC = 5 or 6", "BC = 5 or sqrt(7)", "BC and AB = 3"] {
        let own = outcome(given);
        assert!(own.status == 2 && own.err.contains("join whole statements"), "{given}");
    }
    for given in ["ABC = 90°", "area = 6", "Bc = 2"] {
        assert!(outcome(given).err.contains("only names a number"), "{given}");
    }
    assert!(outcome("BC = 2x").err.contains("stands only once"));
    assert!(outcome("BC = 2m").err.contains("no units") && outcome("BC = 2cm").status == 2);
}

#[test]
fn the_sine_rule_takes_any_angles() {
    for (angles, [at_a, at_c]) in
        [("∠B = 41.7°; ∠C = 63.2°", [75.1f64, 63.2]), ("∠A : ∠B : ∠C = 3 : 4 : 5", [45.0, 75.0])]
    {
        let found = answer("discover", &format!("{TRIANGLE}; {angles}; BC = 2"), "find = 'AB'");
        let expected = 2.0 * at_c.to_radians().sin() / at_a.to_radians().sin();
        assert!((found["values"][0][0]["approximate"].as_f64().unwrap() - expected).abs() < 1e-12, "{found}");
    }
}

#[test]
fn loci_have_their_extent() {
    let pair = "A = point(); B = point(); X = point()";
    for (steps, words) in [
        (format!("{pair}; XA + XB = AB"), "the segment AB"),
        (format!("{pair}; XA - XB = AB"), "the ray from B away from A"),
        (format!("{pair}; XA + XB = 2*AB"), "an ellipse with the foci A and B"),
        (format!("{pair}; XA - XB = AB/2"), "the branch nearer to B of a hyperbola with the foci A and B"),
        (format!("{pair}; ∠AXB = 120°"), "the minor arc AB of a circle through A, B"),
        (
            format!("{TRIANGLE}; P = on(segment(B, C)); X = midpoint(A, P)"),
            "the segment from the midpoint of AB to the midpoint of AC",
        ),
        // The equation has a root that no step takes.
        (
            format!("{TRIANGLE}; P = on(arc(A, C, B)); X = incenter(A, B, P)"),
            "the arc AB on the side of C of a circle through A, B",
        ),
    ] {
        let found = answer("locus", &steps, "tracer = 'X'");
        assert!(
            found["curves"][0].is_object() && each(&found["curves"], "words").iter().all(|own| *own == words),
            "{found}"
        );
    }
}

#[test]
fn an_envelope_has_its_fixed_points() {
    let polar =
        answer("locus", "k = circle((0, 0), 1); P = on(line((3, 0), (3, 1))); l = polar(P, k)", "envelope = 'l'");
    assert_eq!(
        [&polar["points"][0]["coordinates"], &polar["points"][0]["always"]],
        [&json!(["1/3", "0"]), &json!(true)]
    );
    let steps = format!("{TRIANGLE}; P = on(ray(A, B)); Q = on(ray(A, C)); AP + AQ = AB + AC; k = circle(A, P, Q)");
    let found = answer("locus", &steps, "envelope = 'k'");
    assert_eq!(each(&found["points"], "words"), ["A", "the midpoint of the arc BC opposite A"]);
    assert_eq!(found["points"][1]["always"], true);
    for (path, count) in [("arc(A, C, B)", 1), ("circle(A, B, C)", 2)] {
        let found = answer("locus", &format!("{TRIANGLE}; P = on({path}); l = bisector(A, P, B)"), "envelope = 'l'");
        let words = each(&found["points"], "words");
        assert!(words.len() == count && words.contains(&"the midpoint of the arc AB opposite C"), "{words:?}");
        assert_eq!(found["points"][0]["always"], count == 1);
    }
}

#[test]
fn exploring_finds_ratios_angles_similar_triangles_and_tangents() {
    let centres = format!("{TRIANGLE}; O = circumcenter(A, B, C); H = orthocenter(A, B, C); G = centroid(A, B, C)");
    let circles = format!("{TRIANGLE}; k = incircle(A, B, C); n = nine_point_circle(A, B, C)");
    for (steps, words) in [
        (&centres[..], "HG = 2·OG"),
        (&centres, "∠BAH = ∠OAC (directed)"),
        ("A, B, C = right_triangle(); H = foot(C, AB)", "△ABC ∼ △ACH ∼ △CBH"),
        (&circles, "k is tangent to n"),
    ] {
        let found = answer("explore", steps, "");
        assert!(each(&found["further"], "words").contains(&words), "{found}");
    }
    assert_eq!(each(&answer("explore", &circles, "")["further"], "kind"), ["tangent"]);
}

#[test]
fn a_picture_shows_what_is_given_and_not_what_is_claimed() {
    let picture = |steps: &str, thesis: &str| {
        succeed(&["prove", "-", "--format", "tikz"], case(steps, &format!("thesis = '{thesis}'")))
    };
    let given = picture(&format!("{TRIANGLE}; AB = AC; BC = 5; ∠A = 40°"), "AB > 0");
    assert!(
        given.matches("\\draw[notation]").count() == 3 && given.contains("{5}") && given.contains("{40"),
        "{given}"
    );
    assert!(!picture(TRIANGLE, "AB = AC").contains("notation"));
}
