//! The segment tree as a graph with labels, before any layout.

use std::collections::HashMap;

use itertools::Itertools;
use petgraph::graph::{DiGraph, NodeIndex};

use super::text::{solutions, variety};
use super::writing::one_line;
use crate::report::typeset::{lettered, wrap};
use crate::report::{PrimeTree, Segments};
use crate::systems::discovery::Role;

/// Which part of the tree to draw, and how.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TreeView {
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

/// A paragraph of a label, before it is set.
pub enum Line {
    Words(String),
    /// After some plain words.
    Formula(String, String),
    Role(Role),
}

pub struct Node {
    pub shape: Shape,
    pub content: Vec<Line>,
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

fn node(shape: Shape, content: Vec<Line>) -> Node {
    let set = |line: &Line| match line {
        Line::Words(words) => one_line(words),
        Line::Formula(lead, formula) => lead.clone() + &formula.split(", ").map(lettered).join(", "),
        Line::Role(role) => format!("{} {}", role_style(Some(*role)).2, role.name()),
    };
    let paragraphs: Vec<String> = content.iter().map(set).collect();
    let lines = paragraphs.iter().flat_map(|paragraph| wrap(paragraph, LINE_WIDTH, MAX_LINES)).collect();
    Node { shape, content, lines, tooltip: paragraphs.join("; "), ideal: Vec::new() }
}

/// The column of each node. A shared prime stands to the right of all its parents.
pub fn columns(diagram: &Diagram) -> Vec<usize> {
    let mut columns = vec![0; diagram.node_count()];
    for node in petgraph::algo::toposort(diagram, None).unwrap_or_else(|_| diagram.node_indices().collect()) {
        for child in diagram.neighbors(node) {
            columns[child.index()] = columns[child.index()].max(columns[node.index()] + 1);
        }
    }
    columns
}

/// Node 0 is the root.
pub fn diagram(result: &Segments, view: &TreeView) -> Diagram {
    let heading = &result.heading;
    let ring = format!("ℚ[{}][{}]", heading.parameters.join(", "), heading.variables.join(", "));
    let note = (!result.canonical).then(|| if result.partial { "partial result" } else { "not canonical" }.to_owned());
    let lines = heading.title.clone().map(Line::Words).into_iter().chain([Line::Formula("ideal I of ".into(), ring)]);
    let mut builder = Builder { graph: Diagram::new(), view, primes: HashMap::new() };
    let root = builder.graph.add_node(node(Shape::Root, lines.chain(note.map(Line::Words)).collect()));
    for (segment, number) in
        result.segments.iter().zip(1..).filter(|(_, number)| view.segment.is_none_or(|only| only == *number))
    {
        let lpp = Line::Formula(format!("{number}: "), format!("[{}]", segment.lpp.join(", ")));
        let lines = [lpp, Line::Words(solutions(segment))].into_iter().chain(segment.role.map(Line::Role));
        builder.branch(root, node(Shape::Segment(segment.role), lines.collect()), &segment.set);
    }
    if let Some(open) = &result.open {
        builder.branch(root, node(Shape::Segment(None), vec![Line::Words("left open".to_owned())]), open);
    }
    builder.graph
}

struct Builder<'a> {
    graph: Diagram,
    view: &'a TreeView,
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
            let (Node { lines, content, .. }, note) = (&mut self.graph[parent], "(more below)".to_owned());
            if lines.last() != Some(&note) {
                content.push(Line::Words(note.clone()));
                lines.push(note);
            }
            return;
        }
        let link = [Link::Part, Link::Minus, Link::PlusBack][if depth == 0 { 0 } else { 2 - depth % 2 }];
        for tree in trees {
            let known = self.primes.get(&tree.ideal[..]).copied().filter(|_| self.view.shared);
            let child = known.unwrap_or_else(|| {
                let words = variety(&tree.ideal);
                let label =
                    if tree.ideal.is_empty() { Line::Words(words) } else { Line::Formula(String::new(), words) };
                self.graph.add_node(Node { ideal: tree.ideal.clone(), ..node(Shape::Prime, vec![label]) })
            });
            self.primes.insert(&tree.ideal, child);
            if !self.graph.edges_connecting(parent, child).any(|edge| *edge.weight() == link) {
                self.graph.add_edge(parent, child, link);
            }
            self.hang(child, &tree.children, depth + 1);
        }
    }
}
