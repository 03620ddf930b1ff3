//! Every option of a command. Its key in JSON is its flag on the command line.

use std::time::Duration;

use serde_json::{Value, json};

use crate::api::options::MAX_DIGITS;

#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    /// With the name of its value.
    Text(&'static str),
    Texts(&'static str),
    /// A whole number from the first to the second.
    Whole(usize, usize),
    /// The words, each followed by any other spellings after `=`.
    OneOf(&'static str),
    /// The name of its value, how that is read from the command line, and the JSON Schema of what that gives.
    Parsed {
        name: &'static str,
        parse: fn(&str) -> Result<Value, String>,
        schema: fn() -> Value,
    },
}

pub struct Setting {
    pub key: &'static str,
    pub takes: Takes,
    pub help: &'static str,
    /// Whether `batch` passes it on.
    pub is_for_batches: bool,
}

const fn single(key: &'static str, takes: Takes, help: &'static str) -> Setting {
    Setting { key, takes, help, is_for_batches: false }
}

const fn batched(key: &'static str, takes: Takes, help: &'static str) -> Setting {
    Setting { key, takes, help, is_for_batches: true }
}

const SECONDS: Takes = Takes::Parsed {
    name: "SECONDS",
    parse: |text| Ok(seconds(text)?.as_secs_f64().into()),
    schema: || json!({"type": "number", "exclusiveMinimum": 0}),
};
const COUNT: Takes = Takes::Parsed {
    name: "N",
    parse: count,
    schema: || json!({"oneOf": [{"type": "integer", "minimum": 0}, {"const": "infinite"}]}),
};
const WINDOW: Takes =
    Takes::Parsed { name: "LEFT,RIGHT,BOTTOM,TOP", parse: window, schema: || json!({"type": "object"}) };

#[rustfmt::skip]
pub const SETTINGS: &[Setting] = {
    use Takes::*;
    &[
        single("format", OneOf("text json dot svg png pdf html latex tikz singular openmath"), "How to write the result"),
        single("timeout", SECONDS, "Stop after this long, and print what is settled"),
        batched("exact", Nothing, "Verify over Q every step that is otherwise confirmed modulo random primes"),
        single("call", Whole(1, usize::MAX), "For a Singular script with several calls, the one to answer, counted from 1"),
        single("problem", Text("NAME"), "For a file with several problems or questions, the name or number of the one to answer"),
        single("thesis", Texts("STATEMENT"), "A thesis; may be repeated. With a construction or a GeoGebra file, it takes the place of the file's own"),
        batched("cover", Nothing, "Give the Gröbner cover instead of the minimal segments"),
        batched("any", Nothing, "Give a plain disjoint Gröbner system: cheaper, but not canonical"),
        batched("view", OneOf("geometry algebra both"), "Answer about the real figures of a construction, about the complex solutions of its system, or both [default: geometry, and in JSON both]"),
        batched("real", Nothing, "Take parameters and variables as real numbers; an inequality, a root or an absolute value implies this"),
        batched("count", COUNT, "Find only where there are exactly this many solutions: a number, or `infinite`"),
        batched("digits", Whole(1, MAX_DIGITS), "The significant digits of decimals [default: 10]"),
        batched("exhaustive", Nothing, "For a construction, search until the list of conditions is complete, however long that takes"),
        single("method", OneOf("segments elimination"), "Give the complete answer from the segments, or one pair of conditions from two eliminations [default: segments]"),
        single("independent", Text("NAMES"), "For elimination, the parameters U′ of the non-degeneracy condition, such as a,b"),
        batched("conditions", OneOf("none simplest all"), "Which non-degeneracy conditions to compute [default: simplest; for a proof scheme, only if quick]"),
        batched("certificate", Nothing, "Add a proof that `verify` can check"),
        single("over", OneOf("rationals=q parameters=q(u)"), "The field of coefficients: Q, with the parameters as the last unknowns, or Q(u) [default: parameters]"),
        single("matrix", Nothing, "Also write each element in terms of the input"),
        single("segments", Nothing, "Draw the plane of the segments instead"),
        single("at", Text("VALUES"), "Values for parameters, such as a=1,b=2/3: a point to answer for, or a slice to draw"),
        single("window", WINDOW, "The part of the plane to draw"),
        single("segment", Whole(1, usize::MAX), "Draw only this segment of the tree"),
        single("depth", Whole(0, usize::MAX), "Draw only this many levels of primes"),
        single("shared", Nothing, "Draw each prime of the tree once"),
        single("graphviz", Nothing, "Have Graphviz lay out the SVG of the tree"),
    ]
};

impl Takes {
    pub fn of(key: &str) -> Option<Takes> {
        SETTINGS.iter().find(|own| own.key == key).map(|own| own.takes)
    }

    /// Each word of `OneOf` with its other spellings.
    pub fn words(self) -> impl Iterator<Item = Vec<&'static str>> {
        let all = if let Takes::OneOf(all) = self { all } else { "" };
        all.split_terminator(' ').map(|word| word.split('=').collect())
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let value = text.parse().ok().filter(|own| *own > 0.0).and_then(|own| Duration::try_from_secs_f64(own).ok());
    value.ok_or_else(|| "expected a positive number of seconds, such as 60 or 0.5".to_owned())
}

fn count(text: &str) -> Result<Value, String> {
    match &text.to_lowercase()[..] {
        "infinite" | "infinity" | "inf" | "∞" => Ok("infinite".into()),
        _ => Ok(text.parse::<u64>().map_err(|_| "expected a whole number, 0 or more, or `infinite`")?.into()),
    }
}

fn window(text: &str) -> Result<Value, String> {
    let numbers: Option<Vec<f64>> =
        text.replace('−', "-").split([',', ':']).map(|number| number.trim().parse().ok()).collect();
    let is_range = |low: f64, high: f64| low.abs().max(high.abs()) < 1e15 && high - low > 1e-9 * low.abs().max(1.0);
    match numbers.as_deref() {
        Some(&[left, right, bottom, top]) if is_range(left, right) && is_range(bottom, top) => {
            Ok(json!({"x": [left, right], "y": [bottom, top]}))
        }
        _ => Err("expected four numbers, with left below right and bottom below top, such as -3,3,-2,2".to_owned()),
    }
}
