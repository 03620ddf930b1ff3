//! The segment tree, laid out from left to right.

use petgraph::graph::NodeIndex;

use super::canvas::{Canvas, LINE_HEIGHT, text_width};
use crate::plane::Xy;
use crate::render::diagram::{Diagram, Link, ROLES, Shape, TreeView, columns, diagram, role_style};
use crate::report::Segments;

const MARGIN: f64 = 12.0;
const PADDING: f64 = 8.0;
const COLUMN_GAP: f64 = 56.0;
const ROW_GAP: f64 = 8.0;

struct Layout<'a> {
    diagram: &'a Diagram,
    columns: Vec<usize>,
    sizes: Vec<Xy>,
    /// The top of each node that has been placed.
    tops: Vec<Option<f64>>,
}

impl Layout<'_> {
    fn children(&self, node: NodeIndex) -> Vec<NodeIndex> {
        let mut children: Vec<NodeIndex> = self.diagram.neighbors(node).collect();
        children.reverse();
        children
    }

    /// Each node is level with its first child, so that a long tree reads from the top.
    /// Returns the first free height below the subtree.
    fn place(&mut self, node: NodeIndex, top: f64, own: f64) -> f64 {
        let height = self.sizes[node.index()][1];
        self.tops[node.index()] = Some(top);
        let mut next = top;
        for child in self.children(node) {
            if self.tops[child.index()].is_none() {
                // A shorter first child is centred on its parent, for a straight link.
                let drop =
                    if next == top { (own.min(height) - self.sizes[child.index()][1]).max(0.0) / 2.0 } else { 0.0 };
                next = self.place(child, next + drop, self.sizes[child.index()][1]);
            }
        }
        next.max(top + height + ROW_GAP)
    }
}

fn link_style(link: Link) -> &'static str {
    match link {
        Link::Part => r##"class="rule" stroke="#555" stroke-width="1""##,
        Link::Minus => r##"class="rule" stroke="#555" stroke-width="1.2" stroke-dasharray="4 3""##,
        Link::PlusBack => r##"class="rule" stroke="#555" stroke-width="2.6""##,
    }
}

/// The sign at the end of a link.
fn badge(canvas: &mut Canvas, [x, y]: Xy, link: Link) {
    if link != Link::Part {
        let upright = if link == Link::PlusBack { "m-4 -4v8" } else { "" };
        canvas.push(format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="7" fill="#fff" stroke="#555"/>"##));
        canvas.push(format!(r##"<path d="M{:.1} {y:.1}h8{upright}" stroke="#1a1a1a" stroke-width="1.5"/>"##, x - 4.0));
    }
}

fn node_box(canvas: &mut Canvas, shape: Shape, [x, y]: Xy, [width, height]: Xy, lines: &[String]) {
    let (fill, stroke, weight, radius) = match shape {
        Shape::Root => ("#fff", "#1a1a1a", 2, 0),
        Shape::Segment(role) => (role_style(role).0, role_style(role).1, 2, 0),
        Shape::Prime => ("#fff", "#777", 1, 9),
    };
    canvas.push(format!(
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius}" fill="{fill}" stroke="{stroke}" stroke-width="{weight}"/>"#
    ));
    for (line, row) in lines.iter().zip(0..) {
        canvas.text(
            [x + PADDING, y + PADDING / 2.0 + LINE_HEIGHT * (f64::from(row) + 0.5)],
            r##"fill="#1a1a1a""##,
            line,
        );
    }
}

fn size_of(lines: &[String]) -> Xy {
    [
        lines.iter().map(|line| text_width(line)).fold(0.0, f64::max) + 2.0 * PADDING,
        lines.len() as f64 * LINE_HEIGHT + PADDING,
    ]
}

/// A line of text above the tree, with nothing that looks like a node. Returns its width.
fn legend(canvas: &mut Canvas, diagram: &Diagram) -> f64 {
    let (mut x, y) = (MARGIN + text_width("Key:") + 12.0, MARGIN + 8.0);
    canvas.label([MARGIN, y], "start", "Key:");
    for link in [Link::Minus, Link::PlusBack] {
        canvas.polyline(&[[x, y], [x + 16.0, y]], link_style(link));
        badge(canvas, [x + 23.0, y], link);
        canvas.label([x + 35.0, y], "start", link.label());
        x += 53.0 + text_width(link.label());
    }
    let is_used = |role: &_| diagram.node_weights().any(|node| node.shape == Shape::Segment(Some(*role)));
    for role in ROLES.into_iter().filter(is_used) {
        let (fill, stroke, sign) = role_style(Some(role));
        let text = format!("{sign} {}", role.name());
        canvas.push(format!(
            r#"<rect x="{x:.1}" y="{:.1}" width="11" height="11" fill="{fill}" stroke="{stroke}"/>"#,
            y - 5.5
        ));
        canvas.label([x + 16.0, y], "start", &text);
        x += 34.0 + text_width(&text);
    }
    x
}

pub fn tree(result: &Segments, view: &TreeView) -> String {
    let diagram = diagram(result, view);
    let sizes: Vec<Xy> = diagram.node_weights().map(|node| size_of(&node.lines)).collect();
    let mut layout = Layout { diagram: &diagram, columns: columns(&diagram), tops: vec![None; sizes.len()], sizes };
    let height = layout.place(NodeIndex::new(0), 2.0 * MARGIN + 34.0, 0.0) + MARGIN;
    let mut lefts = vec![MARGIN];
    for column in 0..=layout.columns.iter().copied().max().unwrap_or(0) {
        let widths =
            layout.sizes.iter().zip(&layout.columns).filter(|(_, own)| **own == column).map(|(size, _)| size[0]);
        lefts.push(lefts[column] + widths.fold(0.0, f64::max) + COLUMN_GAP);
    }
    let corner = |node: NodeIndex| [lefts[layout.columns[node.index()]], layout.tops[node.index()].unwrap_or(0.0)];
    let middle = |node: NodeIndex| corner(node)[1] + layout.sizes[node.index()][1] / 2.0;
    let mut canvas = Canvas::default();
    let legend_width = legend(&mut canvas, &diagram);
    for edge in diagram.raw_edges() {
        let (from, to) = (edge.source(), edge.target());
        let (start, end) =
            ([corner(from)[0] + layout.sizes[from.index()][0], middle(from)], [corner(to)[0], middle(to)]);
        // The two kinds of link into one shared prime end at different heights.
        let both = diagram.edges_directed(to, petgraph::Incoming).any(|other| *other.weight() != edge.weight);
        let end = [end[0], end[1] + if both { [0.0, -7.5, 7.5][edge.weight as usize] } else { 0.0 }];
        let bend = lefts[layout.columns[from.index()] + 1] - COLUMN_GAP + 8.0;
        let path = if view.shared && from.index() > 0 {
            vec![start, [bend, start[1]], [end[0] - 16.0, end[1]], end]
        } else {
            vec![start, [bend + 10.0, start[1]], [bend + 10.0, end[1]], end]
        };
        canvas.polyline(&path, link_style(edge.weight));
        badge(&mut canvas, [end[0] - 7.0, end[1]], edge.weight);
    }
    for index in diagram.node_indices() {
        let node = &diagram[index];
        canvas.open((node.shape == Shape::Prime).then_some(&node.ideal), &node.tooltip);
        node_box(&mut canvas, node.shape, corner(index), layout.sizes[index.index()], &node.lines);
        canvas.close();
    }
    let (right, below) = ((lefts[lefts.len() - 1] - COLUMN_GAP).max(legend_width), MARGIN + 26.0);
    canvas.polyline(&[[MARGIN, below], [right, below]], r##"class="rule" stroke="#555" stroke-opacity="0.35""##);
    canvas.finish([right + MARGIN, height], "The tree of segments and their primes")
}
