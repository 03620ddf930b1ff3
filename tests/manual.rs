//! Every command that the README and the manual show runs as it is written, and prints what is shown.
#![cfg(unix)]

mod common;

use std::path::Path;
use std::process::{Command, Stdio};

fn blocks<'a>(text: &'a str, language: &str) -> Vec<&'a str> {
    text.split(&format!("```{language}\n")).skip(1).map(|rest| rest.split("```").next().unwrap()).collect()
}

/// A line `…` stands for any lines.
fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["…", rest @ ..] => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        [first, rest @ ..] => printed.first() == Some(first) && fits(rest, &printed[1..]),
    }
}

#[test]
fn the_shown_commands_succeed() {
    let folder = common::scratch("manual");
    std::os::unix::fs::symlink(common::path("discovery-cases"), folder.join("discovery-cases")).unwrap();
    let binary = Path::new(env!("CARGO_BIN_EXE_orthic"));
    let search_path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let pages = std::fs::read_dir(common::path("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|own| own == "md")).chain([common::path("README.md")])
    {
        let text = std::fs::read_to_string(&page).unwrap();
        for case in blocks(&text, "toml") {
            if let Some(name) = case.lines().next().unwrap().strip_prefix("# ") {
                std::fs::write(folder.join(name), case).unwrap();
            }
        }
        let mut run = |line: &str| {
            let mut shell = Command::new("sh");
            shell.args(["-c", line]).current_dir(&folder).env("PATH", &search_path).stdin(Stdio::null());
            let output = shell.output().unwrap();
            assert!(output.status.success(), "{}: {line}\n{}", page.display(), String::from_utf8_lossy(&output.stderr));
            count += 1;
            String::from_utf8_lossy(&output.stdout).into_owned()
        };
        for line in blocks(&text, "sh").into_iter().flat_map(str::lines).filter(|line| line.contains("orthic ")) {
            run(line);
        }
        for session in blocks(&text, "console") {
            let shown: Vec<&str> = session.lines().collect();
            let printed = run(shown[0].strip_prefix("$ ").unwrap());
            assert!(fits(&shown[1..], &Vec::from_iter(printed.lines())), "{}:\n{session}\n{printed}", page.display());
        }
    }
    assert!(count > 30);
}
