//! The languages of AlphaGeometry, Newclid and AlphaGeometry 2. Each goal comes with a false neighbour.

mod common;

use common::{json, run, succeed};

fn verdict(problem: &str) -> String {
    json(&["prove", "-"], problem)["geometry"]["verdict"].as_str().unwrap().to_owned()
}

#[test]
fn numbers_and_constructions_have_their_meanings() {
    let thales = "u v = segment u v; w = on_dia w u v; m = midpoint m u v";
    let turned = |angle: &str| format!("a b = segment a b; x = s_angle a b x {angle}");
    let ratio = |ratio: &str| format!("a b = segment a b; x = rconst2 x a b {ratio}");
    for (steps, right, wrong) in [
        (thales, "aconst w u w v 1pi/2", "aconst w u w v 1pi/3"),
        (thales, "rconst m w u v 1/2", "rconst u v m w 1/2"),
        (&turned("30"), "aconst b a b x 1pi/6", "aconst b x b a 1pi/6"),
        (&turned("1pi/4"), "aconst b a b x 45o", "aconst b a b x 135o"),
        ("a = free a; x = lconst x a 5", "lconst a x 5", "lconst a x 25"),
        (&ratio("1/2"), "rconst x a x b 1/2", "rconst x b x a 1/2"),
        (&ratio("1/1"), "cong x a x b", "cong x a a b"),
        ("a b c = triangle a b c; m = midpoint m a b; x = eqratio6 x a c m a m b", "cong x a x c", "cong x a x b"),
        (
            "p q r = triangle p q r; x y z n = ninepoints x y z n p q r; h = foot h q p r",
            "cong n h n x",
            "cong n h n p",
        ),
        ("a b c = triangle a b c; m = midpoint m a b; n = midpoint n a c", "simtri a m n a b c", "contri a m n a b c"),
    ] {
        assert_eq!([right, wrong].map(|goal| verdict(&format!("{steps} ? {goal}"))), ["true", "false"], "{steps}");
    }
}

#[test]
fn placed_points_are_tied_by_their_predicates() {
    let midline = "p@0.0_0.0 = ; q@4.0_0.0 = ; r@1.0_3.0 = ; m@2.0_0.0 = ; n@0.5_1.5 = coll p q m, cong m p m q, coll p r n, cong n p n r";
    // As drawn, the angle at r is not right; and what only the places say is no hypothesis.
    for (goal, expected) in [
        ("para m n q r", "true"),
        ("distseq m n q r 2 -1", "true"),
        ("perp r p r q", "false"),
        ("cong q p q r", "false"),
    ] {
        assert_eq!(verdict(&format!("{midline} ? {goal}")), expected, "{goal}");
    }
}

#[test]
fn a_name_may_have_an_equals_sign_and_a_value_may_be_asked_for() {
    let file =
        "half=1\na b = segment a b; m = midpoint m a b ? rcompute a m a b\nk=2\na b = segment a b ? cong a b b a\n";
    assert!(succeed(&["discover", "-", "--problem", "half=1"], file).contains("1/2"));
    assert!(succeed(&["prove", "-", "--problem", "k=2"], file).contains("True"));
    assert!(run(&["explore", "-"], "a b = segment a b; x = s_angle a b x 1/2").err.contains("warning"));
}
