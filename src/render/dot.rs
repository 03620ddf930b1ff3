//! The segment tree for Graphviz, built as a syntax tree.

use graphviz_rust::cmd::Format;
use graphviz_rust::dot_structures::{Attribute, Edge, EdgeTy, Graph, GraphAttributes, Id, Node, NodeId, Stmt, Vertex};
use graphviz_rust::printer::{DotPrinter, PrinterContext};
use petgraph::graph::NodeIndex;

use super::diagram::{Link, Shape, View, diagram, role_style};
use crate::report::Segments;

/// Graphviz reads backslash escapes and HTML entities inside a quoted label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn attributes(pairs: &[(&str, &str)]) -> Vec<Attribute> {
    pairs
        .iter()
        .map(|(name, value)| Attribute(Id::Plain((*name).to_owned()), Id::Escaped(format!("\"{value}\""))))
        .collect()
}

fn id(node: NodeIndex) -> NodeId {
    NodeId(Id::Plain(format!("n{}", node.index())), None)
}

fn graph(result: &Segments, view: &View) -> Graph {
    let diagram = diagram(result, view);
    let font = ("fontname", "DejaVu Sans");
    let mut stmts = vec![
        Stmt::GAttribute(GraphAttributes::Graph(attributes(&[
            ("rankdir", "LR"),
            ("ordering", "out"),
            ("nodesep", "0.15"),
        ]))),
        Stmt::GAttribute(GraphAttributes::Node(attributes(&[
            font,
            ("fontsize", "11"),
            ("shape", "box"),
            ("height", "0.3"),
        ]))),
        Stmt::GAttribute(GraphAttributes::Edge(attributes(&[font, ("fontsize", "9")]))),
    ];
    for index in diagram.node_indices() {
        let node = &diagram[index];
        let label = node.lines.iter().map(|line| escaped(line)).collect::<Vec<_>>().join("\\n");
        // Graphviz refuses a string of 16 KiB.
        let tooltip = escaped(&node.tooltip.chars().take(2000).collect::<String>());
        let mut pairs = vec![("label", &label[..]), ("tooltip", &tooltip[..])];
        match node.shape {
            Shape::Root => pairs.push(("penwidth", "2")),
            Shape::Prime => pairs.push(("style", "rounded")),
            Shape::Segment(role) => {
                pairs.extend([("style", "filled"), ("fillcolor", role_style(role).0), ("color", role_style(role).1)])
            }
        }
        stmts.push(Stmt::Node(Node { id: id(index), attributes: attributes(&pairs) }));
    }
    for edge in diagram.raw_edges() {
        let label = ("label", edge.weight.label());
        let pairs = match edge.weight {
            Link::Part => vec![("arrowhead", "none")],
            Link::Minus => vec![label, ("style", "dashed"), ("arrowhead", "tee")],
            Link::PlusBack => vec![label, ("style", "bold")],
        };
        let ends = EdgeTy::Pair(Vertex::N(id(edge.source())), Vertex::N(id(edge.target())));
        stmts.push(Stmt::Edge(Edge { ty: ends, attributes: attributes(&pairs) }));
    }
    Graph::DiGraph { id: Id::Plain("segments".to_owned()), strict: false, stmts }
}

pub fn tree(result: &Segments, view: &View) -> String {
    graph(result, view).print(PrinterContext::default().always_inline()) + "\n"
}

/// The tree as drawn by the program `dot`, in the format `svg`, `png` or `pdf`.
pub fn run_graphviz(result: &Segments, view: &View, format: &str) -> std::io::Result<Vec<u8>> {
    let format = match format {
        "png" => Format::Png,
        "pdf" => Format::Pdf,
        _ => Format::Svg,
    };
    graphviz_rust::exec_dot(tree(result, view), vec![format.into()])
}
