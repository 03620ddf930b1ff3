//! The answers in `tests/golden/` are those of the gallery's constructions, so that each change shows in a diff.
//! `UPDATE_GOLDEN=1 cargo test --test golden` rewrites them.

mod common;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

fn stems(folder: &Path) -> BTreeSet<String> {
    let stem = |entry: fs::DirEntry| entry.path().file_stem().unwrap().to_str().unwrap().to_owned();
    fs::read_dir(folder).unwrap().map(Result::unwrap).map(stem).collect()
}

/// What each command that suits the case prints.
fn transcript(name: &str) -> String {
    let file = format!("discovery-cases/constructions/{name}.toml");
    let keys: toml::Table = fs::read_to_string(common::path(&file)).unwrap().parse().unwrap();
    let has = |key| keys.contains_key(key);
    let is_locus = has("tracer") || has("envelope");
    let commands =
        [("prove", has("thesis")), ("discover", has("thesis") || has("find")), ("locus", is_locus), ("explore", true)];
    let answer = |(command, _)| format!("$ orthic {command} {name}.toml\n{}", common::succeed(&[command, &file], ""));
    commands.into_iter().filter(|(_, suits)| *suits).map(answer).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_golden_answers_are_current() {
    let (names, folder) = (stems(&common::path("discovery-cases/constructions")), common::path("tests/golden"));
    let mut changes = Vec::new();
    for name in &names {
        let (file, new) = (folder.join(format!("{name}.txt")), transcript(name));
        if std::env::var_os("UPDATE_GOLDEN").is_some() {
            fs::write(&file, &new).unwrap();
        }
        let old = fs::read_to_string(&file).unwrap_or_default().replace("\r\n", "\n");
        if old != new {
            let same = old.lines().zip(new.lines()).take_while(|(old, new)| old == new).count();
            let [old, new] = [&old, &new].map(|text| text.lines().nth(same).unwrap_or_default());
            changes.push(format!("tests/golden/{name}.txt:{}\n- {old}\n+ {new}", same + 1));
        }
    }
    assert!(changes.is_empty(), "UPDATE_GOLDEN=1 rewrites these:\n{}", changes.join("\n"));
    assert_eq!(stems(&folder), names, "a golden file has no case");
}
