//! Every command that the README and the manual show runs as it is written.
#![cfg(unix)]

mod common;

use std::path::Path;
use std::process::{Command, Stdio};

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
        let blocks = text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        for line in blocks.flat_map(str::lines).filter(|line| line.contains("orthic ")) {
            let mut shell = Command::new("sh");
            shell.args(["-c", line]).current_dir(&folder).env("PATH", &search_path).stdin(Stdio::null());
            let output = shell.output().unwrap();
            assert!(output.status.success(), "{}: {line}\n{}", page.display(), String::from_utf8_lossy(&output.stderr));
            count += 1;
        }
    }
    assert!(count > 30);
}
