//! A case and its result as a Singular script.

use super::writing::one_line;
use crate::algebra::poly::Order;
use crate::report::{Discovery, PrimeTree, Segments, Translation};

/// Singular's reserved words and predefined names of at most two letters.
const SHORT_RESERVED: [&str; 21] = [
    "IN", "NF", "if", "or", "dp", "Dp", "ds", "Ds", "lp", "ls", "rp", "rs", "wp", "Wp", "ws", "Ws", "aa", "am", "IS",
    "QQ", "ZZ",
];

/// A name that Singular accepts and does not know. Distinct names stay distinct.
fn safe_name(name: &str) -> String {
    let stem = name.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
    let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    // Longer words, such as `nc_algebra`, start with two letters too.
    let is_short = stem.len() == 2 && !name[2..].contains(|c: char| c.is_ascii_lowercase());
    if plain && (stem.len() == 1 || is_short && !SHORT_RESERVED.contains(&name)) {
        return name.to_owned();
    }
    let spell = |c: char| if c.is_ascii_alphanumeric() { c.to_string() } else { format!("_{:x}_", u32::from(c)) };
    format!("our_{}", name.chars().map(spell).collect::<String>())
}

fn polynomial(text: &str) -> String {
    let is_operator = |c: char| " +*/^".contains(c);
    let piece = |piece: &str| {
        let (sign, unsigned) = piece.split_at(usize::from(piece.starts_with('-')));
        let word = unsigned.trim_end_matches(is_operator);
        if word.is_empty() || word.starts_with(|c: char| c.is_ascii_digit()) {
            piece.to_owned()
        } else {
            [sign, &safe_name(word), &unsigned[word.len()..]].concat()
        }
    };
    text.split_inclusive(is_operator).map(piece).collect()
}

fn joined(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

fn ideal(polys: &[String]) -> String {
    format!(
        "ideal({})",
        if polys.is_empty() { "0".to_owned() } else { joined(polys.iter().map(|poly| polynomial(poly))) }
    )
}

fn forest(trees: &[PrimeTree]) -> String {
    format!(
        "list({})",
        joined(trees.iter().map(|tree| format!("list({}, {})", ideal(&tree.ideal), forest(&tree.children))))
    )
}

fn string(text: &str) -> String {
    format!("\"{}\"", one_line(text).replace('\\', "\\\\").replace('"', "\\\""))
}

pub fn script(case: &Translation, result: &Segments, discovery: Option<&Discovery>) -> String {
    let heading = &result.heading;
    let names = |names: &[String]| names.iter().map(|name| safe_name(name)).collect::<Vec<_>>();
    let field = if heading.parameters.is_empty() {
        "0".to_owned()
    } else {
        format!("(0, {})", joined(names(&heading.parameters)))
    };
    let variables =
        if heading.variables.is_empty() { "orthic_unused".to_owned() } else { joined(names(&heading.variables)) };
    let order = match heading.order {
        Order::Lex => "lp",
        Order::Grlex => "Dp",
        Order::Grevlex => "dp",
    };
    let renamed = heading.parameters.iter().chain(&heading.variables).filter(|name| safe_name(name) != **name);
    let mut lines = vec![
        "// A segment is list(lpp, basis, set). A basis lists an ideal of representatives for each lpp.".to_owned(),
        "// A set is a list of trees list(prime, set): the zeros of the prime, without the inner set.".to_owned(),
    ];
    lines.extend(renamed.map(|name| format!("// {} stands for {}.", safe_name(name), name.replace('\'', "′"))));
    for (key, text) in [("title", &heading.title), ("source", &heading.source)] {
        lines.extend(text.iter().map(|text| format!("string orthic_{key} = {};", string(text))));
    }
    lines.push(format!("ring orthic_ring = {field}, ({variables}), {order};\nshort = 0;"));
    for (key, polys) in
        [("hypotheses", &case.hypotheses), ("thesis", &case.thesis), ("null", &case.null), ("saturate", &case.saturate)]
    {
        lines.push(format!("ideal orthic_{key} = {};", ideal(polys)));
    }
    lines.push(format!("list orthic_nonnull = list({});", joined(case.nonnull.iter().map(|entry| ideal(entry)))));
    lines.push(format!("int orthic_canonical = {};\nlist orthic_segments;", u8::from(result.canonical)));
    for (segment, number) in result.segments.iter().zip(1..) {
        let basis = joined(segment.basis.iter().map(|representatives| ideal(representatives)));
        lines.push(format!(
            "orthic_segments[{number}] = list(\n  {},\n  list({basis}),\n  {});",
            ideal(&segment.lpp),
            forest(&segment.set)
        ));
    }
    lines.extend(result.open.iter().map(|open| format!("list orthic_open = {};", forest(open))));
    if let Some(Discovery { verdict, regions, .. }) = discovery {
        lines.push(format!("string orthic_verdict = {};", string(verdict.name())));
        lines.push(format!(
            "list orthic_roles = list({});",
            joined(result.segments.iter().filter_map(|segment| Some(string(segment.role?.name()))))
        ));
        for (key, set) in [
            ("holds", &regions.holds),
            ("partly", &regions.partly),
            ("fails", &regions.fails),
            ("vacuous", &regions.vacuous),
        ] {
            lines.push(format!("list orthic_{key} = {};", forest(set)));
        }
    }
    lines.join("\n") + "\n"
}
