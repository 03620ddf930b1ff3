//! The segment tree as a matrix of nodes, which TeX measures.

use itertools::Itertools;
use petgraph::graph::NodeIndex;

use super::frame::{colour, picture};
use crate::render::diagram::{Diagram, Line, Link, ROLES, Shape, TreeView, columns, diagram, role_style};
use crate::render::latex::{escaped, math};
use crate::report::Segments;
use crate::report::typeset::wrap;

const LINE_WIDTH: usize = 40;
/// TeX cannot set a box of any height.
const MAX_LINES: usize = 40;

fn set(line: &Line) -> Vec<String> {
    let lines = |text: &str| wrap(text, LINE_WIDTH, MAX_LINES);
    match line {
        Line::Words(words) => lines(words).iter().map(|own| escaped(own)).collect(),
        Line::Role(role) => vec![role.name().to_owned()],
        Line::Formula(lead, formula) => {
            let formulas = lines(formula).into_iter().enumerate();
            formulas.map(|(row, own)| format!("{}${}$", if row == 0 { lead } else { "" }, math(&own))).collect()
        }
    }
}

/// Puts a node into the last row, and each of its children but the first into a new one.
fn place(diagram: &Diagram, node: NodeIndex, rows: &mut Vec<Vec<NodeIndex>>, is_placed: &mut [bool]) {
    is_placed[node.index()] = true;
    rows.last_mut().into_iter().for_each(|row| row.push(node));
    for child in diagram.neighbors(node).collect_vec().into_iter().rev() {
        if !is_placed[child.index()] {
            rows.extend((rows.last().and_then(|row| row.last()) != Some(&node)).then(Vec::new));
            place(diagram, child, rows, is_placed);
        }
    }
}

pub fn tree(result: &Segments, view: &TreeView) -> String {
    let (diagram, mut rows) = (diagram(result, view), vec![Vec::new()]);
    let (columns, mut body) = (columns(&diagram), String::new());
    place(&diagram, NodeIndex::new(0), &mut rows, &mut vec![false; columns.len()]);
    for role in ROLES.into_iter().map(Some).chain([None]) {
        if diagram.node_weights().any(|node| node.shape == Shape::Segment(role)) {
            body += &colour(role.map_or("segment", |own| own.name()), role_style(role).0);
        }
    }
    body += "\\matrix[column sep=9mm, row sep=1.5mm] {\n";
    for row in rows {
        let mut column = 0;
        for index in row {
            let style = match diagram[index].shape {
                Shape::Root => "box, thick".to_owned(),
                Shape::Segment(role) => format!("box, fill={}", role.map_or("segment", |own| own.name())),
                Shape::Prime => "prime".to_owned(),
            };
            let skipped = columns[index.index()] - std::mem::replace(&mut column, columns[index.index()]);
            let text = diagram[index].content.iter().flat_map(set).join(" \\\\ ");
            body += &format!(
                "  {}\\node[{style}] (n{}) {{{text}}};\n",
                "\\pgfmatrixnextcell ".repeat(skipped),
                index.index()
            );
        }
        body += "  \\\\\n";
    }
    body += "};\n";
    for edge in diagram.raw_edges() {
        let (from, to) = (edge.source().index(), edge.target().index());
        let route = if view.shared && from > 0 { "--" } else { "-- ++(2mm, 0) |-" };
        let (style, sign) = match edge.weight {
            Link::Part => ("", ""),
            Link::Minus => ("[dashed]", " node[sign] {$-$}"),
            Link::PlusBack => ("[very thick]", " node[sign] {$+$}"),
        };
        body += &format!("\\draw{style} (n{from}.east) {route} (n{to}.west){sign};\n");
    }
    let options = [
        "font=\\footnotesize",
        "box/.style={draw, anchor=west, align=left, inner sep=3pt}",
        "prime/.style={box, rounded corners=4pt}",
        "sign/.style={draw, solid, thin, circle, fill=white, anchor=east, inner sep=0pt, font=\\tiny}",
    ];
    picture(&options.map(str::to_owned), &body)
}
