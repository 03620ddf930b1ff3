//! The segment tree as a graph with labels, before any layout.

use std::collections::HashMap;

use petgraph::graph::{DiGraph, NodeIndex};

use super::one_line;
use super::text::solutions;
use crate::discovery::Role;
use crate::report::typeset::{unicode, wrap};
use crate::report::{PrimeTree, Segments};

/// Which part of the tree to draw, and how.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {
    /// Only this segment, counted from 1.
    pub segment: Option<usize>,
    /// Only this many levels of primes.
    pub depth: Option<usize>,
    /// Each prime once.
    pub shared: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Root,
    Segment(Option<Role>),
    Prime,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    Part,
    Minus,
    PlusBack,
}

impl Link {
    pub fn label(self) -> &'static str {
        match self {
            Link::Part => "",
            Link::Minus => "minus",
            Link::PlusBack => "plus back",
        }
    }
}

pub struct Node {
    pub shape: Shape,
    pub lines: Vec<String>,
    /// The whole text, which `lines` may shorten.
    pub tooltip: String,
    pub ideal: Vec<String>,
}

pub type Diagram = DiGraph<Node, Link>;

pub const ROLES: [Role; 4] = [Role::Sufficient, Role::NecessaryOnly, Role::Mixed, Role::Excluded];

/// A light fill, a dark line and a sign for a role. The hues are those of Okabe and Ito (2008).
pub fn role_style(role: Option<Role>) -> (&'static str, &'static str, &'static str) {
    match role {
        Some(Role::Sufficient) => ("#bfe0f5", "#0072b2", "✓"),
        Some(Role::NecessaryOnly) => ("#fbdca0", "#b36b00", "◐"),
        Some(Role::Mixed) => ("#eccadd", "#a0457c", "±"),
        Some(Role::Excluded) => ("#e6e6e6", "#666666", "✗"),
        None => ("#f4f1e8", "#444444", ""),
    }
}

const LINE_WIDTH: usize = 34;
const MAX_LINES: usize = 4;

fn node(shape: Shape, paragraphs: &[String]) -> Node {
    let lines = paragraphs.iter().flat_map(|paragraph| wrap(paragraph, LINE_WIDTH, MAX_LINES)).collect();
    Node { shape, lines, tooltip: paragraphs.join("; "), ideal: Vec::new() }
}

fn list(polys: &[String]) -> String {
    polys.iter().map(|poly| unicode(poly)).collect::<Vec<_>>().join(", ")
}

/// Node 0 is the root.
pub fn diagram(result: &Segments, view: &View) -> Diagram {
    let heading = &result.heading;
    let ring = format!("ideal I of ℚ[{}][{}]", list(&heading.parameters), list(&heading.variables));
    let note = (!result.canonical).then(|| if result.partial { "partial result" } else { "not canonical" }.to_owned());
    let paragraphs: Vec<String> = heading.title.iter().map(|title| one_line(title)).chain([ring]).chain(note).collect();
    let mut builder = Builder { graph: Diagram::new(), view, primes: HashMap::new() };
    let root = builder.graph.add_node(node(Shape::Root, &paragraphs));
    for (segment, number) in
        result.segments.iter().zip(1..).filter(|(_, number)| view.segment.is_none_or(|only| only == *number))
    {
        let mut paragraphs = vec![format!("{number}: [{}]", list(&segment.lpp)), solutions(segment)];
        paragraphs.extend(segment.role.map(|role| format!("{} {}", role_style(Some(role)).2, role.name())));
        builder.branch(root, node(Shape::Segment(segment.role), &paragraphs), &segment.set);
    }
    if let Some(open) = &result.open {
        builder.branch(root, node(Shape::Segment(None), &["left open".to_owned()]), open);
    }
    builder.graph
}

struct Builder<'a> {
    graph: Diagram,
    view: &'a View,
    primes: HashMap<&'a [String], NodeIndex>,
}

impl<'a> Builder<'a> {
    fn branch(&mut self, root: NodeIndex, head: Node, set: &'a [PrimeTree]) {
        let head = self.graph.add_node(head);
        self.graph.add_edge(root, head, Link::Part);
        self.hang(head, set, 0);
    }

    fn hang(&mut self, parent: NodeIndex, trees: &'a [PrimeTree], depth: usize) {
        if !trees.is_empty() && self.view.depth == Some(depth) {
            let (lines, note) = (&mut self.graph[parent].lines, "(more below)".to_owned());
            lines.extend((lines.last() != Some(&note)).then_some(note));
            return;
        }
        let link = [Link::Part, Link::Minus, Link::PlusBack][if depth == 0 { 0 } else { 2 - depth % 2 }];
        for tree in trees {
            let known = self.primes.get(&tree.ideal[..]).copied().filter(|_| self.view.shared);
            let child = known.unwrap_or_else(|| {
                let label =
                    if tree.ideal.is_empty() { "all values".to_owned() } else { format!("V({})", list(&tree.ideal)) };
                self.graph.add_node(Node { ideal: tree.ideal.clone(), ..node(Shape::Prime, &[label]) })
            });
            self.primes.insert(&tree.ideal, child);
            if !self.graph.edges_connecting(parent, child).any(|edge| *edge.weight() == link) {
                self.graph.add_edge(parent, child, link);
            }
            self.hang(child, &tree.children, depth + 1);
        }
    }
}
