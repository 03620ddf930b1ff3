//! `docs/steps.md`, as the table gives it.

use super::row::{Choice, Count, Extent, Kind, Need, Row, filled};
use super::signature::noun;
use super::spellings::{ALIASES, FORMS};
use super::table::STEPS;

const INTRODUCTION: &str = "# Steps

Every function and predicate of the [construction language](constructions.md). This page is made from the table of steps.

| argument | stands for |
| --- | --- |
| P, Q, R, S, T, U | a point; `…` is any number of further ones |
| l, m, n | a line, ray or segment |
| k, j | a circle |
| c | a conic or a circle |
| v, w | a vector |
| p, q, r, s, t, u | a number |
| d | a length such as `AB` |
| z | a rational constant |
| α | an angle of any kind, or a number of degrees |

A step has no result unless what it *needs* holds. The last column is what it states, with X, Y, … for its results. For a
point that is the whole defining relation, and for a statement an equivalent one. \"Either\" results are any one of them,
or as many as there are names.
";

/// The names of the arguments.
pub fn placeholders(takes: &str) -> Vec<&'static str> {
    let pools = ["PUE P Q R S T U", "L l m n", "C k j", "K c", "VW v w", "NRH t u p q r s", "D d", "Z z", "GF α"];
    let mut used = [0; 9];
    let name = |letter: char| match pools
        .iter()
        .position(|pool| pool.split(' ').next().is_some_and(|own| own.contains(letter)))
    {
        _ if letter == 'E' => "l",
        Some(pool) => {
            used[pool] += 1;
            pools[pool].split(' ').nth(used[pool]).unwrap_or("?")
        }
        None if letter == '+' => "…",
        None => noun(letter),
    };
    takes.chars().map(name).collect()
}

/// A fact of the table, about these arguments and results.
pub fn spelled(fact: &str, arguments: &[&str], results: &[&str]) -> String {
    filled(&filled(fact, arguments).replace('#', "$"), results)
}

fn gives(row: &Row) -> String {
    let kind = match row.gives {
        Kind::Line { extent: Extent::Ray, .. } => "ray",
        Kind::Line { extent: Extent::Segment, .. } => "segment",
        Kind::Circline => "circle or line",
        Kind::Measure => "angle",
        other => noun(other.letter()),
    };
    match (row.count, row.choice) {
        (Count::Exactly(1), Choice::Free) => format!("free {kind}"),
        (Count::Exactly(1), Choice::Sliding) => format!("sliding {kind}"),
        (Count::Exactly(1), _) => kind.to_owned(),
        (Count::Exactly(count), _) => format!("{count} {kind}s"),
        (Count::UpTo(1), _) => format!("either {kind}"),
        (Count::UpTo(count), Choice::Either) => format!("either of {count} {kind}s"),
        (Count::UpTo(count), _) => format!("the first of {count} {kind}s, or both"),
        (Count::Corners | Count::Arguments, _) => "corners".to_owned(),
    }
}

fn line(row: &Row) -> String {
    let names = placeholders(row.takes);
    let need = |need: &Need| match *need {
        Need::Apart(a, b) => format!("{} ≠ {}", names[a - 1], names[b - 1]),
        Need::Spread => "no three are collinear".to_owned(),
        Need::Result(words) => filled(words, &names),
    };
    let needs: Vec<String> = row.needs.iter().map(need).collect();
    let facts: Vec<String> =
        row.facts.iter().map(|fact| format!("`{}`", spelled(fact, &names, &["X", "Y", "Z", "W"]))).collect();
    let cells = [
        format!("`{}({})`", row.name, names.join(", ")),
        gives(row),
        filled(row.means, &names),
        needs.join(", "),
        facts.join("; "),
    ];
    format!("| {} |\n", cells.join(" | "))
}

fn page() -> String {
    let section = |(title, letters): (&str, &str)| {
        let rows: String = STEPS.iter().filter(|row| letters.contains(row.gives.letter())).map(line).collect();
        format!("\n## {title}\n\n| step | gives | meaning | needs | states |\n| --- | --- | --- | --- | --- |\n{rows}")
    };
    let sections = [
        ("Points", "P"),
        ("Lines", "L"),
        ("Circles and conics", "COK"),
        ("Numbers, vectors and angles", "NDVAM"),
        ("Statements", "T"),
    ];
    let form = |form: &super::spellings::Form| {
        let names = placeholders(form.takes);
        let arguments: Vec<&str> =
            if form.order.is_empty() { names.clone() } else { form.order.iter().map(|&own| names[own]).collect() };
        let meaning = match (form.takes, form.row) {
            ("E", row) => format!("`{row}(P, Q)` for the two points that l was drawn through"),
            ("U", row) => format!("`{row}` for the angle at P, in the first polygon with that corner"),
            (_, row) => format!("`{row}({})`", arguments.join(", ")),
        };
        format!("| `{}({})` | {meaning} |\n", form.name, names.join(", "))
    };
    let forms: String = FORMS.iter().filter(|own| own.row != "=").map(form).collect();
    let aliases: Vec<String> = ALIASES.iter().map(|(alias, name)| format!("`{alias}` for `{name}`")).collect();
    format!(
        "{INTRODUCTION}{}\n## Other spellings\n\n| call | means |\n| --- | --- |\n{forms}\n`congruent` of two lengths, angles or segments \
         is `=`. Letter case and `_` do not matter in a name, and `centre` is `center`.\nThese names work too: {}.\n",
        sections.map(section).concat(),
        aliases.join(", ")
    )
}

#[test]
fn the_manual_lists_every_step() {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/steps.md");
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        std::fs::write(&path, page()).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == page(), "run `UPDATE_GOLDEN=1 cargo test --lib manual`");
}
