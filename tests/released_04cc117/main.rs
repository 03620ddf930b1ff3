//! What commit 04cc117 promised. The scripts in `released/04cc117/` made the files, and these tests must keep
//! passing as they stand.

mod api;
mod batches;
mod commands;
#[path = "../common/mod.rs"]
mod common;
mod comparison;
mod service;

use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

fn stored(relative: &str) -> PathBuf {
    common::path("tests/released/04cc117").join(relative)
}

fn records<T: DeserializeOwned>(file: &Path) -> Vec<T> {
    std::fs::read_to_string(file).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.unwrap().into_path());
    entries.filter(|entry| entry.is_file()).collect()
}

fn read_json(file: &Path) -> serde_json::Value {
    serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap()
}
