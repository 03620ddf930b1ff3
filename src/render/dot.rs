//! The segment tree for Graphviz.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use super::diagram::{Link, Shape, View, diagram, role_style};
use crate::report::Segments;

/// Graphviz reads backslash escapes and HTML entities inside a quoted label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn statement(subject: &str, attributes: &[(&str, &str)]) -> String {
    let pairs: Vec<String> = attributes.iter().map(|(name, value)| format!("{name}=\"{value}\"")).collect();
    format!("  {subject} [{}]\n", pairs.join(" "))
}

pub fn tree(result: &Segments, view: &View) -> String {
    let diagram = diagram(result, view);
    let font = ("fontname", "DejaVu Sans");
    let mut statements = vec![
        statement("graph", &[("rankdir", "LR"), ("ordering", "out"), ("nodesep", "0.15")]),
        statement("node", &[font, ("fontsize", "11"), ("shape", "box"), ("height", "0.3")]),
        statement("edge", &[font, ("fontsize", "9")]),
    ];
    for index in diagram.node_indices() {
        let node = &diagram[index];
        let label = node.lines.iter().map(|line| escaped(line)).collect::<Vec<_>>().join("\\n");
        // Graphviz refuses a string of 16 KiB, and reads the backslashes of a tooltip twice.
        let tooltip = escaped(&node.tooltip.chars().take(2000).collect::<String>().replace('\\', "\\\\"));
        let mut pairs = vec![("label", &label[..]), ("tooltip", &tooltip[..])];
        match node.shape {
            Shape::Root => pairs.push(("penwidth", "2")),
            Shape::Prime => pairs.push(("style", "rounded")),
            Shape::Segment(role) => {
                pairs.extend([("style", "filled"), ("fillcolor", role_style(role).0), ("color", role_style(role).1)])
            }
        }
        statements.push(statement(&format!("n{}", index.index()), &pairs));
    }
    for edge in diagram.raw_edges() {
        let label = ("label", edge.weight.label());
        let pairs = match edge.weight {
            Link::Part => vec![("arrowhead", "none")],
            Link::Minus => vec![label, ("style", "dashed"), ("arrowhead", "tee")],
            Link::PlusBack => vec![label, ("style", "bold")],
        };
        statements.push(statement(&format!("n{} -> n{}", edge.source().index(), edge.target().index()), &pairs));
    }
    format!("digraph segments {{\n{}}}\n", statements.concat())
}

/// The tree as drawn by the program `dot`, in the format `svg`, `png` or `pdf`.
pub fn run_graphviz(result: &Segments, view: &View, format: &str) -> io::Result<Vec<u8>> {
    let mut command = Command::new("dot");
    command.arg(format!("-T{format}")).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let (mut child, graph) = (command.spawn()?, tree(result, view));
    let input = child.stdin.take();
    let output = std::thread::scope(|scope| {
        scope.spawn(|| input.map(|mut pipe| pipe.write_all(graph.as_bytes())));
        child.wait_with_output()
    })?;
    if !output.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&output.stderr).trim().to_owned()));
    }
    Ok(output.stdout)
}
