//! Imports point down the layers, and the files of a folder form no circle.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// From the top.
const LAYERS: &str = "python cli serve batch api render plane report input geometry construction solve discovery real segments sets ideal groebner factor poly control";
/// The folders whose files share types through the `mod.rs` that also uses them.
const WITH_CIRCLES: [&str; 13] = [
    "api",
    "render",
    "plane",
    "report",
    "geometry",
    "discovery",
    "segments",
    "sets",
    "ideal",
    "groebner",
    "factor",
    "poly",
    "control",
];

/// Each source file as a module path, with the paths that its code names.
fn modules() -> BTreeMap<String, Vec<String>> {
    let root = common::path("src");
    let files = walkdir::WalkDir::new(&root).min_depth(2).into_iter().map(|entry| entry.unwrap().into_path());
    let module = |file: std::path::PathBuf| {
        let name = file.strip_prefix(&root).unwrap().with_extension("").to_str().unwrap().replace(['/', '\\'], "::");
        let (name, text) = (name.trim_end_matches("::mod").to_owned(), fs::read_to_string(&file).unwrap());
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines().filter(|line| !line.contains("//!"));
        let code = code.collect::<String>().replace(", ", ",");
        let mut paths = Vec::new();
        for word in code.split(|c: char| !c.is_alphanumeric() && !"_:{,".contains(c)) {
            let (stem, members) = word.split_once("::{").unwrap_or((word, ""));
            let parent = name.rsplit_once("::").map_or("", |(parent, _)| parent);
            let stem = stem
                .strip_prefix("super")
                .filter(|_| word != "super")
                .map(|rest| format!("{parent}{rest}"))
                .or(stem.strip_prefix("crate::").map(Into::into));
            paths
                .extend(stem.iter().flat_map(|stem| members.split(',').map(move |member| format!("{stem}::{member}"))));
        }
        paths.extend(
            text.lines()
                .filter_map(|line| line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';'))
                .map(|child| format!("{name}::{child}")),
        );
        (name, paths)
    };
    files.filter(|file| file.is_file() && file.extension().unwrap() == "rs").map(module).collect()
}

#[test]
fn imports_point_down() {
    let rank =
        |path: &str| LAYERS.split(' ').position(|layer| path.trim_start_matches(':').split(':').next() == Some(layer));
    for (name, paths) in modules().into_iter().filter(|(name, _)| !name.contains("::test")) {
        let own = rank(&name).unwrap_or_else(|| panic!("{name} is in no layer"));
        assert_eq!(paths.iter().find(|path| rank(path).is_some_and(|rank| rank < own)), None, "in {name}");
    }
}

#[test]
fn files_form_no_circle() {
    let all = modules();
    let owner = |path: &String| {
        all.keys().filter(|name| format!("{path}::").starts_with(&format!("{name}::"))).max_by_key(|name| name.len())
    };
    let checked = all.iter().filter(|(name, _)| !WITH_CIRCLES.contains(&name.split(':').next().unwrap()));
    let mut left: BTreeMap<&String, BTreeSet<&String>> = checked
        .map(|(name, paths)| (name, paths.iter().filter_map(owner).filter(|used| *used != name).collect()))
        .collect();
    assert!(left.len() > 40);
    while let Some(&leaf) =
        left.iter().find(|(_, used)| !used.iter().any(|used| left.contains_key(used))).map(|(name, _)| name)
    {
        left.remove(leaf);
    }
    assert!(left.is_empty(), "on or above a circle: {:?}", left.keys());
}
