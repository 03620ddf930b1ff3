//! The subcommands, their flags, and what they print.

use indexmap::IndexMap;
use orthic::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::comparison::assert_keeps;
use crate::{common, files, read_json, records, stored};

#[derive(Deserialize)]
struct Run {
    arguments: Vec<String>,
    json: Option<Value>,
    contains: Option<String>,
}

#[derive(Deserialize)]
struct Subcommand {
    command: String,
    flags: IndexMap<String, Option<Takes>>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Takes {
    Named(String),
    OneOf(Vec<String>),
}

fn printed(arguments: &[impl AsRef<str>]) -> String {
    let arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
    let output = common::command(&arguments).current_dir(stored("cases")).output().unwrap();
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn example_of(name: &str) -> &'static str {
    match name {
        "ADDRESS" => "127.0.0.1",
        "I/N" => "1/2",
        "LEFT,RIGHT,BOTTOM,TOP" => "-1,3,-2,2",
        "N" | "PORT" => "1",
        "ORDER" => "grlex",
        "SECONDS" => "0.5",
        "SIZE" => "500M",
        "VALUES" => "a=1,b=2/3",
        _ => "a",
    }
}

/// Arguments are read from the left, so `--help` answers only if those before it are accepted.
#[test]
fn every_flag_is_accepted_with_its_values() {
    for refused in [["prove", "--vieww", "both"], ["prove", "--view", "neither"], ["prove", "--threads", "x"]] {
        assert_eq!(common::run(&[&refused[..], &["--help"]].concat(), "").status, 2, "{refused:?}");
    }
    let subcommands: Vec<Subcommand> = records(&stored("flags.jsonl"));
    assert_eq!(subcommands.len(), 18);
    for Subcommand { command, flags } in subcommands {
        printed(&[&command, "--help"]);
        for (flag, takes) in flags {
            let forms = match takes {
                None => vec![flag],
                Some(Takes::Named(name)) => vec![format!("{flag}={}", example_of(&name))],
                Some(Takes::OneOf(values)) => values.iter().map(|value| format!("{flag}={value}")).collect(),
            };
            for form in forms {
                printed(&[&command, &form, "--help"]);
            }
        }
    }
}

/// The `verify` commands among these check the stored certificates.
#[test]
fn the_same_commands_give_the_same_keys_and_values() {
    let runs: Vec<Run> = records(&stored("commands.jsonl"));
    assert_eq!(runs.iter().filter(|run| run.arguments[0] == "verify").count(), 20);
    for Run { arguments, json, contains } in runs {
        let text = printed(&arguments);
        match json {
            Some(old) => assert_keeps(&serde_json::from_str(&text).unwrap(), &old, &arguments),
            None => assert!(text.contains(&contains.unwrap()), "{arguments:?}: {text}"),
        }
    }
}

#[test]
fn what_the_page_saved_is_verified() {
    let text = printed(&["verify", "../page/figure.toml", "../page/certificate.json", "--format", "json"]);
    let checked: Verification = serde_json::from_str(&text).unwrap();
    assert_eq!((checked.valid, checked.geometry), (true, Some(Truth::True)));
}

fn reloaded<T: Serialize + DeserializeOwned + ToString>(old: &Value) -> Value {
    let result: T = T::deserialize(old).unwrap_or_else(|error| panic!("{error}: {old}"));
    assert!(!result.to_string().is_empty());
    serde_json::to_value(result).unwrap()
}

/// A result with both views is read once for each, and the two readings together have all of it.
fn reloaded_whole(command: &str, old: &Value) -> Value {
    let has = |key| old.get(key).is_some();
    let geometry = match command {
        _ if !has("geometry") || command == "verify" => None,
        "prove" => Some(reloaded::<GeometryProof>(old)),
        "discover" => Some(reloaded::<Geometric<GeometryDiscovery>>(old)),
        "locus" => Some(reloaded::<Geometric<GeometryLocus>>(old)),
        _ => Some(reloaded::<Geometric<Exploration>>(old)),
    };
    let algebra = has("parameters").then(|| match command {
        _ if has("real") => reloaded::<RealDiscovery>(old),
        _ if has("nontrivial") => reloaded::<Elimination>(old),
        "segments" => reloaded::<Segments>(old),
        "solve" => reloaded::<Solutions>(old),
        "discover" => reloaded::<Discovery>(old),
        "prove" => reloaded::<Proof>(old),
        "verify" => reloaded::<Verification>(old),
        "locus" => reloaded::<Locus>(old),
        "components" => reloaded::<Components>(old),
        "basis" => reloaded::<Basis>(old),
        "reduce" => reloaded::<Reduction>(old),
        other => panic!("no type for {other}"),
    });
    [geometry, algebra].iter().flatten().flat_map(|view| view.as_object().unwrap().clone()).collect()
}

#[test]
fn results_load_into_the_library_and_lose_nothing() {
    for Run { arguments, json, .. } in records(&stored("commands.jsonl")) {
        if let Some(old) = json {
            assert_keeps(&reloaded_whole(&arguments[0], &old), &old, &arguments);
        }
    }
}

#[test]
fn a_certificate_that_the_library_loads_and_writes_stays_valid() {
    let certificates = files(&stored("certificates"));
    assert_eq!(certificates.len(), 20);
    for file in certificates {
        let name = file.file_name().unwrap().to_str().unwrap().split('.').next().unwrap();
        let (case, old) = (Case::read(stored(&format!("cases/{name}.toml"))).unwrap(), read_json(&file));
        let again = reloaded_whole("prove", &old);
        assert_keeps(&again, &old, &file);
        let checked = case.verify(&again.to_string(), &Options::new());
        assert!(checked.unwrap_or_else(|error| panic!("{name}: {error}")).valid);
    }
}
