//! Files that a run writes or checks, and runs that a limit cuts short.

mod common;

use std::fs;

use common::{ENDLESS, json, run, scratch};
use serde_json::{Value, json as value};

const LINEAR: &str = "parameters = 'a b'\nvariables = 'x'\nequations = ['a*x - b']\n";

#[test]
fn the_output_never_takes_the_place_of_the_input_or_of_a_file_that_it_cannot_replace() {
    let folder = scratch("output");
    let [case, link, old, astray] =
        ["case.toml", "link", "old", "none/out"].map(|name| folder.join(name).display().to_string());
    fs::write(&case, LINEAR).unwrap();
    fs::hard_link(&case, &link).unwrap();
    for target in [&case, &link].into_iter().take(if cfg!(unix) { 2 } else { 1 }) {
        assert!(run(&["segments", &case, "--output", target], "").err.contains("it is the input of this run"));
    }
    assert_eq!(fs::read_to_string(&case).unwrap(), LINEAR);
    // This would never end if the work came first.
    assert_eq!(run(&["segments", "-", "--output", &astray], ENDLESS).status, 2);
    fs::write(&old, "earlier").unwrap();
    assert_eq!(run(&["segments", "-", "--output", &old], "variables = ").status, 2);
    if cfg!(unix) {
        let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" segments \"$1\" --format html --output \"$2\"";
        let full =
            std::process::Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_orthic"), &case, &old]).output();
        assert_eq!(full.unwrap().status.code(), Some(2));
    }
    assert_eq!(fs::read_to_string(&old).unwrap(), "earlier");
    assert_eq!(run(&["segments", &case, "--output", &old], "").status, 0);
    assert!(fs::read_to_string(&old).unwrap().contains("3 segments") && fs::read_dir(&folder).unwrap().count() == 3);
}

#[test]
fn a_partial_answer_keeps_the_earlier_file() {
    let target = scratch("partial").join("out").display().to_string();
    fs::write(&target, "earlier").unwrap();
    assert_eq!(run(&["segments", "-", "--timeout", "0.3", "--output", &target], ENDLESS).status, 3);
    assert!(fs::read_to_string(&target).unwrap().contains("PARTIAL"));
    assert_eq!(fs::read_to_string(target + ".~1~").unwrap(), "earlier");
}

#[test]
fn a_verdict_on_the_algebra_needs_its_certificate() {
    let case = scratch("unproved").join("case.toml").display().to_string();
    fs::write(&case, "construction = 'A, B, C = triangle()'\nthesis = ['AB = AC']").unwrap();
    let mut proof = json(&["prove", &case, "--certificate"], "");
    assert_eq!(run(&["verify", &case, "-"], proof.to_string()).status, 0);
    proof["verdict"] = value!("true");
    assert!(run(&["verify", &case, "-"], proof.to_string()).err.contains("rejected"));
}

#[test]
fn a_geometry_certificate_is_rejected_when_its_words_are_edited() {
    let case = scratch("edited").join("case.toml").display().to_string();
    fs::write(&case, "construction = 'A, B, C = triangle(); D = on(BC)'\nthesis = ['BD + DC = BC']").unwrap();
    let proof = json(&["prove", &case, "--view", "geometry", "--certificate"], "");
    let verify = |proof: &Value| run(&["verify", &case, "-"], proof.to_string());
    let told = verify(&proof).out;
    for words in
        ["The certificate is valid", "BD + DC = BC", "holds when D is between B and C", "A figure is proper when"]
    {
        assert!(told.contains(words) && !told.contains("other words"), "{told}");
    }
    for (place, edit) in [
        ("theses/0/statement", value!("BD = DC")),
        ("parts/0/words", value!("D is outside BC")),
        ("parts/1/holds", value!(true)),
        ("parts/0/figure/D/0", value!(77.0)),
        ("needs", value!([])),
        ("needs/0", value!("nothing")),
        ("set_aside", value!([{"points": ["A", "B"], "words": "A is not B"}])),
    ] {
        let mut edited = proof.clone();
        *edited["geometry"].pointer_mut(&format!("/{place}")).unwrap() = edit;
        assert!(verify(&edited).err.contains("rejected"), "{place}");
        edited["geometry"]["certificate"].as_object_mut().unwrap().remove("checksum");
        assert!(verify(&edited).err.contains("rejected"), "{place}");
    }
}

#[test]
fn the_time_limit_covers_reading() {
    let script = "ring R = (0,a),(x,y,z),dp; poly f; int i; for (i = 1; i < 900; i++) { f = (x+y+z)^9; } grobcov(f);";
    let stopped = run(&["segments", "-", "--timeout", "0.000001"], script);
    assert!(stopped.status == 3 && stopped.out.is_empty(), "{}", stopped.out);
}

#[test]
fn many_linear_equations_are_solved_one_by_one() {
    let names: Vec<String> = (0..400).map(|index| format!("x{index}")).collect();
    let equations: Vec<String> = names.windows(2).map(|pair| format!("{} + 1 = {}", pair[0], pair[1])).collect();
    let case = format!("variables = {names:?}\nhypotheses = {equations:?}\nthesis = 'x399 = x0 + 399'");
    assert_eq!(json(&["prove", "-"], case)["verdict"], "true");
}

/// At whatever moment the limit falls, a run that succeeds has the whole answer, and one that does not says so.
#[test]
fn a_run_that_is_cut_short_never_succeeds() {
    let weitzenboeck =
        "construction = 'A, B, C = triangle()'\nthesis = ['AB^2 + BC^2 + CA^2 >= 4*sqrt(3)*area(A, B, C)']";
    let feet = "construction = 'A, B, C = triangle(); D = foot(A, BC); E = foot(B, CA); F = foot(C, AB); H = intersection(AD, BE)'";
    for (command, case) in [("prove", weitzenboeck), ("explore", feet)] {
        let view = if command == "prove" { &["--view", "geometry"][..] } else { &[] };
        let whole = json(&[&[command, "-"], view].concat(), case);
        for step in 0..16 {
            let seconds = (0.001 * 1.5f64.powi(step)).to_string();
            let outcome = run(&[&[command, "-", "-f", "json", "--timeout", &seconds], view].concat(), case);
            let found: Value = serde_json::from_str(&outcome.out).unwrap_or_default();
            let [found, whole] = [&found["geometry"], &whole["geometry"]];
            match outcome.status {
                0 => assert_eq!([&found["equality"], &found["facts"]], [&whole["equality"], &whole["facts"]]),
                status => assert!(status == 3 && (found["facts"].is_null() || found["partial"] == true), "{found}"),
            }
        }
    }
}

#[test]
fn latex_of_a_construction_says_which_question_it_answers() {
    let case = "construction = 'A, B, C = triangle(); D = on(segment(B, C))'\nthesis = ['BD + DC = BC']";
    for command in ["prove", "discover"] {
        assert!(run(&[command, "-", "-f", "latex"], case).out.contains("over the complex numbers"));
    }
}

#[test]
fn latex_has_no_line_that_is_too_long_for_tex() {
    let written =
        run(&["prove", "-", "-f", "latex"], "variables = 'x y z'\nequations = ['(x + y + z + 1)^36']\nthesis = ['1']");
    assert!(written.out.len() > 200_000 && written.out.lines().all(|line| line.len() < 50_000), "{}", written.err);
}
