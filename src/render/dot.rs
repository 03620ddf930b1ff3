//! The segment tree for Graphviz.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use graphviz_rust::dot_structures::{Attribute, Edge, EdgeTy, Graph, GraphAttributes, Id, Node, NodeId, Stmt, Vertex};
use graphviz_rust::printer::{DotPrinter, PrinterContext};
use petgraph::graph::NodeIndex;

use super::diagram::{Link, Shape, TreeView, diagram, role_style};
use crate::report::Segments;

/// Graphviz reads backslash escapes and HTML entities inside a quoted label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// The printer writes a value as it is given, so each must be [`escaped`] already.
fn attributes(pairs: &[(&str, &str)]) -> Vec<Attribute> {
    let quoted = |value: &str| Id::Escaped(format!("\"{value}\""));
    pairs.iter().map(|&(name, value)| Attribute(Id::Plain(name.to_owned()), quoted(value))).collect()
}

fn node_id(index: NodeIndex) -> NodeId {
    NodeId(Id::Plain(format!("n{}", index.index())), None)
}

pub fn tree(result: &Segments, view: &TreeView) -> String {
    let diagram = diagram(result, view);
    let font = ("fontname", "DejaVu Sans");
    let defaults = [
        GraphAttributes::Graph(attributes(&[("rankdir", "LR"), ("ordering", "out"), ("nodesep", "0.15")])),
        GraphAttributes::Node(attributes(&[font, ("fontsize", "11"), ("shape", "box"), ("height", "0.3")])),
        GraphAttributes::Edge(attributes(&[font, ("fontsize", "9")])),
    ];
    let mut statements = Vec::from(defaults.map(Stmt::GAttribute));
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
        statements.push(Stmt::Node(Node { id: node_id(index), attributes: attributes(&pairs) }));
    }
    for edge in diagram.raw_edges() {
        let label = ("label", edge.weight.label());
        let pairs = match edge.weight {
            Link::Part => vec![("arrowhead", "none")],
            Link::Minus => vec![label, ("style", "dashed"), ("arrowhead", "tee")],
            Link::PlusBack => vec![label, ("style", "bold")],
        };
        let ends = EdgeTy::Pair(Vertex::N(node_id(edge.source())), Vertex::N(node_id(edge.target())));
        statements.push(Stmt::Edge(Edge { ty: ends, attributes: attributes(&pairs) }));
    }
    let graph = Graph::DiGraph { id: Id::Plain("segments".to_owned()), strict: false, stmts: statements };
    graph.print(&mut PrinterContext::default()) + "\n"
}

/// The tree as drawn by the program `dot`, in the format `svg`, `png` or `pdf`.
pub fn run_graphviz(result: &Segments, view: &TreeView, format: &str) -> io::Result<Vec<u8>> {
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
