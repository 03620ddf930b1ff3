//! Batch folders with answers about real figures.

use std::fs;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::comparison::assert_keeps;
use crate::{common, files, read_json, records, stored};

/// An id holds a hash of its case's full path, so the copy gets the ids of where the cases are now.
fn copied(command: &str) -> PathBuf {
    let (original, folder) = (stored("batches").join(command), common::scratch(&format!("released-04cc117-{command}")));
    let ids = |entry: &Value| {
        let old = entry["id"].as_str().unwrap().split('/').next().unwrap().to_owned();
        let case = stored(entry["case"].as_str().unwrap()).canonicalize().unwrap();
        let hash = Sha256::digest(case.as_os_str().as_encoded_bytes());
        let digits: String = hash[..6].iter().map(|byte| format!("{byte:02x}")).collect();
        let new = format!("{}-{digits}", old.rsplit_once('-').unwrap().0);
        (old, new)
    };
    let ids: Vec<_> = records(&original.join("journal.jsonl")).iter().map(ids).collect();
    let moved = |text: &str| ids.iter().fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
    for file in files(&original) {
        let target = folder.join(moved(file.strip_prefix(&original).unwrap().to_str().unwrap()));
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        fs::write(target, moved(&fs::read_to_string(file).unwrap())).unwrap();
    }
    folder
}

fn summary(folder: &Path) -> Value {
    let rows = csv::Reader::from_path(folder.join("summary.csv")).unwrap().into_deserialize();
    serde_json::json!(rows.map(Result::unwrap).collect::<Vec<IndexMap<String, String>>>())
}

fn assert_opens(command: &str, arguments: &str) {
    let folder = copied(command);
    let (out, mut table) = (folder.to_str().unwrap(), summary(&folder));
    let journal: Vec<Value> = records(&folder.join("journal.jsonl"));
    let results: Vec<_> = files(&folder.join("results")).into_iter().map(|file| (read_json(&file), file)).collect();

    fs::remove_file(folder.join("summary.csv")).unwrap();
    common::succeed(&["batch", "--summarize", out], "");
    assert_keeps(&summary(&folder), &table, command);

    let mut resumed = common::command(&["batch", "--command", command, "--out", out]);
    let output = resumed.args(arguments.split(' ')).current_dir(stored("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    // A case is repeated only by another version, or by readers that were corrected since.
    let release = |entry: &Value| [entry["version"].clone(), entry["revision"].clone()];
    for entry in &records::<Value>(&folder.join("journal.jsonl"))[journal.len()..] {
        assert_ne!(release(entry), release(&journal[0]), "repeated: {entry}");
    }
    for row in table.as_array_mut().unwrap() {
        row.as_object_mut().unwrap().retain(|column, _| column != "seconds" && column != "peak_memory_bytes");
    }
    assert_keeps(&summary(&folder), &table, command);
    for (old, file) in results {
        assert_keeps(&read_json(&file), &old, file);
    }
}

#[test]
fn proofs_are_summarized_and_resumed() {
    let cases = "cases/midline.toml cases/on-a-line.toml cases/problems.txt cases/chord.ggb cases/square.toml";
    assert_opens("prove", cases);
}

#[test]
fn discoveries_are_summarized_and_resumed() {
    assert_opens("discover", "cases/medians.toml cases/diagonal.toml --view geometry");
}
