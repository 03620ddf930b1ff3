//! What a released version stored still opens, whole. `released/record.py` made the files.

mod common;

use std::fs;
use std::path::Path;

use common::{path, run, scratch};
use orthic::{Basis, Case, Components, Discovery, Elimination, Locus, Proof, Reduction, Segments, Verification};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use sha2::{Digest, Sha256};

/// Keys whose wording may improve.
const PROSE: [&str; 3] = ["words", "nondegeneracy_words", "warnings"];

/// Each stored result, with the arguments that made it.
fn results() -> Vec<(Vec<String>, String)> {
    let index = fs::read_to_string(path("tests/released/commands.json")).unwrap();
    let index: indexmap::IndexMap<String, Vec<String>> = serde_json::from_str(&index).unwrap();
    let read = |name: String| fs::read_to_string(path("tests/released/results").join(name)).unwrap();
    index.into_iter().map(|(name, arguments)| (arguments, read(name))).collect()
}

/// Later versions may add keys, but not drop or change one.
fn assert_keeps(new: &Value, old: &Value, place: &str) {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            for (key, value) in old {
                let kept = new.get(key).unwrap_or_else(|| panic!("{place}: `{key}` is gone"));
                if !PROSE.contains(&&key[..]) {
                    assert_keeps(kept, value, &format!("{place}/{key}"));
                }
            }
        }
        (Value::Array(new), Value::Array(old)) if new.len() == old.len() => {
            new.iter().zip(old).for_each(|(new, old)| assert_keeps(new, old, place));
        }
        _ => assert_eq!(new, old, "{place}"),
    }
}

fn files(folder: &Path) -> Vec<std::path::PathBuf> {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path());
    entries.filter(|entry| entry.is_file()).collect()
}

#[test]
fn case_files_are_read() {
    let cases = files(&path("tests/released/cases"));
    assert_eq!(cases.len(), 46);
    for file in cases {
        Case::read(&file).unwrap_or_else(|error| panic!("{error}"));
    }
}

#[test]
fn results_load_into_the_library_and_lose_nothing() {
    fn reloaded<T: Serialize + DeserializeOwned + ToString>(text: &str) -> Value {
        let result: T = serde_json::from_str(text).unwrap();
        assert!(!result.to_string().is_empty());
        serde_json::to_value(result).unwrap()
    }
    for (arguments, text) in results() {
        let again = match &arguments[0][..] {
            "segments" => reloaded::<Segments>(&text),
            "discover" if arguments.contains(&"elimination".to_owned()) => reloaded::<Elimination>(&text),
            "discover" => reloaded::<Discovery>(&text),
            "prove" => reloaded::<Proof>(&text),
            "verify" => reloaded::<Verification>(&text),
            "locus" => reloaded::<Locus>(&text),
            "components" => reloaded::<Components>(&text),
            "basis" => reloaded::<Basis>(&text),
            "reduce" => reloaded::<Reduction>(&text),
            other => panic!("no type for {other}"),
        };
        assert_keeps(&again, &serde_json::from_str(&text).unwrap(), &arguments.join(" "));
    }
}

/// The `verify` commands among these check the stored certificates.
#[test]
fn the_same_commands_give_the_same_keys_and_values() {
    for (arguments, text) in results() {
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        let output = common::command(&arguments).current_dir(path("tests/released/cases")).output().unwrap();
        assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
        let (new, old) = (serde_json::from_slice(&output.stdout).unwrap(), serde_json::from_str(&text).unwrap());
        assert_keeps(&new, &old, &arguments.join(" "));
    }
}

#[test]
fn a_batch_folder_is_summarized_and_resumed() {
    let (stored, folder) = (path("tests/released/batch"), scratch("released-batch"));
    let cases = ["cases/aligned-points.toml", "cases/linear-equation.toml", "family.toml"];
    // An id holds a hash of its case's full path, so the folder is moved to where the cases are now.
    let journals = [1, 2].map(|shard| fs::read_to_string(stored.join(format!("journal-{shard}-of-2.jsonl"))).unwrap());
    let names: Vec<String> = (journals.concat().lines())
        .map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["id"].as_str().unwrap().to_owned())
        .collect();
    let moved = |text: &str| {
        cases.iter().fold(text.to_owned(), |text, case| {
            let full = path("tests/released").join(case).canonicalize().unwrap();
            let stem = full.file_stem().unwrap().to_str().unwrap();
            let hash = Sha256::digest(full.as_os_str().as_encoded_bytes());
            let id = format!("{stem}-{}", hash[..6].iter().map(|byte| format!("{byte:02x}")).collect::<String>());
            let old = names.iter().find(|name| name.starts_with(stem)).unwrap();
            text.replace(&old[..id.len()], &id)
        })
    };
    for file in files(&stored) {
        let target = folder.join(moved(file.strip_prefix(&stored).unwrap().to_str().unwrap()));
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        fs::write(target, moved(&fs::read_to_string(file).unwrap())).unwrap();
    }
    let table = || fs::read_to_string(folder.join("summary.csv")).unwrap();
    let (before, out) = (table(), folder.to_str().unwrap());
    fs::remove_file(folder.join("summary.csv")).unwrap();
    // One of the cases has no thesis, which is bad input.
    assert_eq!((run(&["batch", "--summarize", out], "").status, table()), (2, before));
    let arguments = [&["batch", "--command", "discover", "--out", out], &cases[..]].concat();
    let output = common::command(&arguments).current_dir(path("tests/released")).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(printed.contains("Already done before this run: 5."), "{printed}");
    assert_eq!(table().lines().count(), 7);
}
