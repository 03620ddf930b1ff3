//! Bad input, stopping, and exit status.

mod common;

use common::{ENDLESS, json, run, succeed};

const HEAD: &str = "parameters = [\"a\"]\nvariables = [\"x\", \"y\"]\n";

#[test]
fn bad_input_is_pointed_at() {
    for (rest, place, advice) in [
        ("equations = [\"a*x +* y\"]", ":3:20:", "expected a number"),
        ("equations = [\"a*x + z\"]", ":3:21:", "`z` is not declared"),
        ("equations = [\"x/(a - a)\"]", ":3:18:", "division by zero"),
        ("equations = [\"(x + y\"]", ":3:15:", "never closed"),
        ("equations = [\"x\\t+ \\u0061 + q\"]", ":3:29:", "`q` is not declared"),
        ("equations = [\"x^(1/3)\"]", ":3:18:", "whole number"),
        ("equations = [\"x\"]\nnul = [\"a\"]", ":4:1:", "Did you mean `null`?"),
        ("equations = [\"x\"]\nnull = [\"x\"]", ":4:10:", "only parameters"),
        ("equations = [\"x\"]\norder = \"lexx\"", ":4:10:", "Did you mean `lex`?"),
        ("equations = [\"x\"", ":3:17:", "TOML"),
    ] {
        let outcome = run(&["segments", "-"], format!("{HEAD}{rest}"));
        assert_eq!(outcome.status, 2, "{rest}");
        assert!(outcome.err.contains(place) && outcome.err.contains(advice), "{rest}: {}", outcome.err);
    }
    let both = run(&["segments", "-"], "parameters = ['a']\nvariables = ['x', 'a']\nequations = []");
    assert!(both.status == 2 && both.err.contains(":2:20: `a` is both a parameter and a variable"), "{}", both.err);
    assert!(run(&["discover", "discovery-cases/linear-equation.toml"], "").err.contains("no thesis"));
    assert!(
        run(&["segments", "discovery-cases/linear-equation.toml", "--at", "a=1"], "").err.contains("`b` has no value")
    );
}

#[test]
fn an_overflowing_degree_is_reported() {
    let outcome = run(&["segments", "-"], format!("{HEAD}order = 'lex'\nequations = ['x - y^20000', 'x^2']"));
    assert!(outcome.status == 3 && outcome.err.contains("exceeds 32767"), "{}", outcome.err);
}

#[test]
fn a_timeout_prints_a_partial_result() {
    for mode in [&[][..], &["--cover"], &["--any"]] {
        let outcome = run(&[&["segments", "-", "--timeout", "0.2", "--format", "json"], mode].concat(), ENDLESS);
        let result: serde_json::Value = serde_json::from_str(&outcome.out).unwrap();
        assert_eq!((outcome.status, &result["partial"], &result["canonical"]), (3, &true.into(), &false.into()));
        assert!(!result["open"].as_array().unwrap().is_empty());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_a_partial_result() {
    use std::io::Write;
    let mut child = common::command(&["segments", "-"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(ENDLESS.as_bytes()).unwrap();
    let catches_interrupt = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !catches_interrupt() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    let signal = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&output.stdout).contains("PARTIAL RESULT"));
}

#[test]
fn verdicts_at_the_edges() {
    for (rest, verdict) in [
        ("hypotheses = ['x', 'x - 1']\nthesis = ['y']", "contradictory"),
        ("hypotheses = ['x^2', 'y']\nthesis = ['x']", "true"),
        ("hypotheses = ['a', 'x', 'y']\nthesis = ['x - 1']", "parameters-not-free"),
        ("hypotheses = ['a*x', 'y']\nthesis = ['x']\nnonnull = ['a']", "true"),
        ("hypotheses = ['x*(x - 1)', 'y']\nthesis = ['x']\nnonnull = ['x - 1']", "true"),
        ("hypotheses = ['x - a', 'y']\nthesis = ['x']\nnull = ['a*(a - 1)']", "true-on-parts"),
    ] {
        assert_eq!(json(&["discover", "-"], format!("{HEAD}{rest}"))["verdict"], verdict, "{rest}");
    }
    let loose = run(&["discover", "-"], format!("{HEAD}hypotheses = ['x - a']\nthesis = ['x - 1']"));
    assert!(loose.err.contains("not a maximal independent set; with y"), "{}", loose.err);
}

#[test]
fn every_case_file_is_built_in() {
    let listing = succeed(&["examples"], "");
    for folder in ["", "constructions/"] {
        for entry in std::fs::read_dir(common::path(&format!("discovery-cases/{folder}"))).unwrap().flatten() {
            if let Some(stem) = entry.file_name().to_str().unwrap().strip_suffix(".toml") {
                assert!(listing.contains(&format!("{folder}{stem} ")), "{stem}");
                assert_eq!(
                    succeed(&["examples", &format!("{folder}{stem}")], ""),
                    std::fs::read_to_string(entry.path()).unwrap()
                );
            }
        }
    }
    assert!(run(&["examples", "napolean"], "").err.contains("Did you mean `napoleon`?"));
    assert!(succeed(&["completions", "bash"], "").contains("--certificate"));
    assert!(succeed(&["man"], "").contains("ORTHIC DISCOVER"));
}

#[test]
fn a_closed_pipe_or_an_unwritable_output_gives_no_panic() {
    let arguments = ["segments", "discovery-cases/skaters.toml"];
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let closed = common::command(&arguments).stdout(writer).output().unwrap();
    assert_eq!((closed.status.code(), closed.stderr.len()), (Some(0), 0));
    let unwritable = run(&[&arguments[..], &["--output", "no/such/folder/out.txt"]].concat(), "");
    assert!(unwritable.status == 2 && unwritable.err.contains("cannot write no/such/folder/out.txt"));
}

#[test]
fn odd_cases_give_an_answer_or_an_error_in_every_command() {
    let commands = [
        "segments --any -f html",
        "segments --cover",
        "discover -f html",
        "discover -f latex",
        "discover -f singular",
        "discover --method elimination",
        "prove --certificate --conditions all",
        "components",
        "basis --matrix",
        "reduce",
        "locus",
        "plot",
        "translate",
    ];
    for case in [
        "variables = []\nequations = []\nthesis = ['0']",
        "variables = 'x'\nparameters = 'a b'\nequations = ['a*x']\nthesis = ['x']\nnonnull = ['0']",
        "variables = 'x'\nparameters = 'a b'\nequations = ['0']\nthesis = ['1']\nnull = ['1']",
        "construction = 'A, B, C = triangle(); D = foot(C, line(A, B))'\nthesis = ['D = A']\ntracer = 'D'",
    ] {
        for command in commands {
            let outcome = run(&[&command.split(' ').collect::<Vec<_>>()[..], &["-"]].concat(), case);
            assert!(matches!(outcome.status, 0 | 2), "{command} on {case}: {}", outcome.err);
        }
    }
}
