//! Imports point down the layers, and the files of a folder form no circle.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// From the top.
const LAYERS: &str = "python cli serve batch api render plane report input \
    geometry::facts geometry::loci geometry::quantities geometry::conditions geometry::verdict geometry::sketch \
    geometry::translation geometry::words geometry::figures geometry::circuit geometry::steps geometry::language \
    systems::solve systems::discovery systems::segments systems::sets \
    algebra::tower algebra::real algebra::ideal algebra::groebner algebra::factor algebra::poly control";

fn lies_in(path: &str, module: &str) -> bool {
    format!("{path}::").starts_with(&format!("{module}::"))
}

/// Asserts that no file of `users` names anything in `used`, unless `is_allowed` takes the file and the path.
fn assert_apart(users: &[&str], used: &[&str], is_allowed: impl Fn(&str, &str) -> bool) {
    let files = modules().into_iter().filter(|(name, _)| users.iter().any(|user| lies_in(name, user)));
    let uses: Vec<_> =
        files.flat_map(|(name, paths)| paths.into_iter().map(move |path| (name.clone(), path))).collect();
    assert!(!uses.is_empty());
    for (name, path) in uses {
        assert!(!used.iter().any(|own| lies_in(&path, own)) || is_allowed(&name, &path), "{name} uses {path}");
    }
}

/// Each source file of the product as a module path, with the paths that its code names.
fn modules() -> BTreeMap<String, Vec<String>> {
    let root = common::path("src");
    let files = walkdir::WalkDir::new(&root).min_depth(2).into_iter().map(|entry| entry.unwrap().into_path());
    let module = |file: std::path::PathBuf| {
        let name = file.strip_prefix(&root).unwrap().with_extension("").to_str().unwrap().replace(['/', '\\'], "::");
        let (name, text) = (name.trim_end_matches("::mod").to_owned(), fs::read_to_string(&file).unwrap());
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines().filter(|line| !line.contains("//!"));
        let code = code.map(str::trim).collect::<String>().replace(", ", ",");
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
                .filter_map(|line| {
                    line.trim_start_matches("pub ")
                        .trim_start_matches("pub(crate) ")
                        .strip_prefix("mod ")?
                        .strip_suffix(';')
                })
                .map(|child| format!("{name}::{child}")),
        );
        (name, paths)
    };
    files
        .filter(|file| file.is_file() && file.extension().unwrap() == "rs")
        .map(module)
        .filter(|(name, _)| !name.contains("::test"))
        .collect()
}

#[test]
fn imports_point_down() {
    let rank = |path: &str| LAYERS.split(' ').position(|layer| lies_in(path, layer));
    let is_group = |name: &str| ["geometry", "systems"].contains(&name);
    for (name, paths) in modules().into_iter().filter(|(name, _)| !is_group(name)) {
        let own = rank(&name).unwrap_or_else(|| panic!("{name} is in no layer"));
        assert_eq!(paths.iter().find(|path| rank(path).is_some_and(|rank| rank < own)), None, "in {name}");
    }
}

#[test]
fn files_form_no_circle() {
    let all = modules();
    let owner = |path: &String| all.keys().filter(|name| lies_in(path, name)).max_by_key(|name| name.len());
    let mut left: BTreeMap<&String, BTreeSet<&String>> = all
        .iter()
        .map(|(name, paths)| (name, paths.iter().filter_map(owner).filter(|used| *used != name).collect()))
        .collect();
    assert!(left.len() > 300);
    while let Some(&leaf) =
        left.iter().find(|(_, used)| !used.iter().any(|used| left.contains_key(used))).map(|(name, _)| name)
    {
        left.remove(leaf);
    }
    assert!(left.is_empty(), "on or above a circle: {:?}", left.keys());
}

#[test]
fn only_the_translation_links_geometry_to_systems() {
    assert_apart(&["geometry"], &["systems"], |file, _| lies_in(file, "geometry::translation"));
}

#[test]
fn reports_and_their_text_compute_nothing() {
    let data = "Order Membership Role Verdict LocusClass Truth Scope Sufficiency Pattern Certificate Example Overview Shape Sweep PolynomialRing";
    let is_data = |_: &str, path: &str| path.split("::").any(|name| data.split(' ').any(|own| own == name));
    assert_apart(&["report", "render"], &["algebra", "systems", "geometry", "input", "control"], is_data);
}

#[test]
fn pictures_parse_nothing() {
    assert_apart(&["plane"], &["input"], |_, _| false);
}

#[test]
fn what_proposes_to_the_prover_has_no_budget_of_its_own() {
    let proposers = ["verdict", "conditions", "quantities", "loci", "facts"].map(|own| format!("geometry::{own}"));
    let budgets = ["control::with_budget", "control::if_affordable", "control::spent"];
    assert_apart(&proposers.each_ref().map(String::as_str), &budgets, |_, _| false);
}
