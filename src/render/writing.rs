//! JSON, and the text of users as it is safe to write.

use serde::Serialize;

pub fn json(result: &impl Serialize) -> String {
    serde_json::to_string_pretty(result).expect("results have only strings as keys") + "\n"
}

/// The JSON of an object, with one more key.
pub fn json_with(object: &str, key: &str, value: &impl Serialize) -> String {
    let mut object: serde_json::Map<_, _> = serde_json::from_str(object).expect("a result is an object");
    object.insert(key.to_owned(), serde_json::to_value(value).expect("results have only strings as keys"));
    json(&object)
}

/// A user's text on one line, with nothing that a terminal would obey.
pub fn one_line(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// A user's text inside XML or HTML, as content or as a quoted attribute.
pub fn markup(text: &str) -> String {
    let allowed = |c: char| if c == '\n' || !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}') { c } else { ' ' };
    quick_xml::escape::escape(text.chars().map(allowed).collect::<String>()).into_owned()
}

/// A short name for a prime, the same wherever it is drawn (FNV-1a).
pub(super) fn prime_key(ideal: &[String]) -> String {
    let hash = ideal
        .join(",")
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    format!("{hash:016x}")
}
