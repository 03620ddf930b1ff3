//! A polynomial case file.

use super::text::coordinates_note;
use crate::report::Translation;

fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}

fn inline(items: &[String]) -> String {
    format!("[{}]", items.iter().map(|item| quoted(item)).collect::<Vec<_>>().join(", "))
}

fn block(key: &str, items: impl Iterator<Item = String>) -> String {
    let lines: String = items.map(|item| format!("  {item},\n")).collect();
    if lines.is_empty() && key != "hypotheses" { lines } else { format!("{key} = [\n{lines}]\n") }
}

pub fn case_file(case: &Translation) -> String {
    let heading = &case.heading;
    let mut lines: Vec<String> = coordinates_note(heading).iter().map(|line| format!("# {line}\n")).collect();
    if let Some(coordinates) = &heading.coordinates {
        let constructed = coordinates.points.iter().filter(|(name, _)| !coordinates.given.contains(name));
        lines.extend(constructed.map(|(name, [x, y])| format!("# {name} = ({x}, {y})\n")));
    }
    lines.push("format = 1\n".to_owned());
    for (key, text) in [("title", &heading.title), ("source", &heading.source)] {
        lines.extend(text.iter().map(|text| format!("{key} = {}\n", quoted(text))));
    }
    lines.push(format!("\nparameters = {}\nvariables = {}\n", inline(&heading.parameters), inline(&heading.variables)));
    lines.push(format!(
        "order = \"{}\"\nparameter_order = \"{}\"\n\n",
        heading.order.name(),
        heading.parameter_order.name()
    ));
    for (key, polys) in
        [("hypotheses", &case.hypotheses), ("thesis", &case.thesis), ("null", &case.null), ("saturate", &case.saturate)]
    {
        lines.push(block(key, polys.iter().map(|poly| quoted(poly))));
    }
    lines.push(block(
        "nonnull",
        case.nonnull.iter().map(|entry| if let [single] = &entry[..] { quoted(single) } else { inline(entry) }),
    ));
    if !case.tracer.is_empty() {
        lines.push(format!("tracer = {}\nmover = {}\n", inline(&case.tracer), inline(&case.mover)));
    }
    lines.concat()
}
