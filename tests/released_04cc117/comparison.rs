//! Which changes to the JSON a later release may make.

use std::mem::discriminant;

use serde_json::{Value, json};

/// The ends of the paths under which only keys and types are kept: wording, and the choice of a sample or a stroke.
const FREE: [&str; 17] = [
    "/words",
    "/nondegeneracy_words",
    "/needs",
    "/notes",
    "/warnings",
    "/checks",
    "/error/message",
    "/equality/conditions",
    "/parts/characterized",
    "/geometry/figure",
    "/parts/figure",
    "/conditions/figure",
    "/degenerate/figure",
    "/curves/figure",
    "/guides",
    "/locus",
    "/ghosts",
];

fn has_shape(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| has_shape(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.is_empty() || old.iter().all(|old| new.iter().any(|new| has_shape(new, old)))
        }
        _ => old.is_null() || discriminant(new) == discriminant(old),
    }
}

/// The first place at which `new` drops or changes something of `old`.
fn change(new: &Value, old: &Value, path: &str) -> Option<String> {
    let is_kept = match (new, old) {
        _ if FREE.iter().any(|end| path.ends_with(end)) || path == "/curves" => has_shape(new, old),
        // A proof may be found another way. That the old one stays valid is for `verify` to say.
        _ if path == "/geometry/certificate" => new.is_object(),
        // Parts may be cut and ordered otherwise.
        (Value::Array(new), Value::Array(old)) if path.ends_with("/parts") => {
            let matches = |new, old| change(new, old, path).is_none();
            old.iter().all(|old| new.iter().any(|new| matches(new, old)))
                && new.iter().all(|new| old.iter().any(|old| matches(new, old)))
        }
        (Value::Object(new), Value::Object(old)) => {
            return old.iter().find_map(|(key, old)| match new.get(key) {
                Some(new) => change(new, old, &format!("{path}/{key}")),
                None => Some(format!("{path}/{key} is gone")),
            });
        }
        (Value::Array(new), Value::Array(old)) if new.len() == old.len() => {
            return new.iter().zip(old).find_map(|(new, old)| change(new, old, path));
        }
        (Value::Number(new), Value::Number(old)) if old.is_f64() => {
            (new.as_f64().unwrap() - old.as_f64().unwrap()).abs() < 1e-9
        }
        _ => new == old,
    };
    (!is_kept).then(|| format!("{path} was {old}, and is {new}"))
}

pub fn assert_keeps(new: &Value, old: &Value, subject: impl std::fmt::Debug) {
    if let Some(change) = change(new, old, "") {
        panic!("{subject:?}: {change}");
    }
}

#[test]
fn only_wording_samples_and_new_keys_may_differ() {
    let part = json!({"holds": true, "words": "all", "figure": {"A": [0.5, 1.0]}});
    let old = json!({"geometry": {"verdict": "true", "parts": [part], "needs": ["A"], "values": [0.5]}});
    for (pointer, value, is_allowed) in [
        ("/geometry/parts/0/words", json!("every"), true),
        ("/geometry/parts/0/figure", json!({"A": [2.0, 3.0], "B": [0.0, 0.0]}), true),
        ("/geometry/parts", json!([part, part]), true),
        ("/geometry/needs", json!(["B", "C"]), true),
        ("/geometry/needs", json!([{"words": "A"}]), false),
        ("/geometry/parts", json!([]), false),
        ("/geometry/parts/0/holds", json!(false), false),
        ("/geometry/parts/0/words", json!(null), false),
        ("/geometry/parts/0/figure", json!({"B": [0.5, 1.0]}), false),
        ("/geometry/verdict", json!("depends"), false),
        ("/geometry/values/0", json!(0.6), false),
        ("/geometry", json!({}), false),
    ] {
        let mut new = old.clone();
        *new.pointer_mut(pointer).unwrap() = value;
        assert_eq!(change(&new, &old, "").is_none(), is_allowed, "{new}");
    }
}
