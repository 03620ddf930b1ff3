//! A script as a tree.

use crate::algebra::poly::Int;
use crate::input::syntax::source::Fault;

#[derive(Debug)]
pub struct Expr {
    pub at: usize,
    pub node: Node,
}

#[derive(Debug)]
pub enum Node {
    Integer(Int),
    Monomial(Int, Int, String),
    Text(String),
    /// A name with the lists in parentheses after it: a function's arguments, or indices as in `x(1)(2)`.
    Name(String, Vec<Vec<Expr>>),
    Index(Box<Expr>, Vec<Expr>),
    /// A list in parentheses.
    Group(Vec<Expr>),
    Unary(&'static str, Box<Expr>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expr>, Vec<(&'static str, Expr)>),
}

impl Expr {
    /// Whether `accept` takes every name in this, given with whether parentheses follow it.
    pub fn all_names(&self, accept: &dyn Fn(&str, bool) -> bool) -> bool {
        let all = |exprs: &Vec<Expr>| exprs.iter().all(|expr| expr.all_names(accept));
        match &self.node {
            Node::Integer(_) | Node::Monomial(..) | Node::Text(_) => true,
            Node::Name(name, groups) => accept(name, !groups.is_empty()) && groups.iter().all(all),
            Node::Index(base, indices) => base.all_names(accept) && all(indices),
            Node::Group(members) => all(members),
            Node::Unary(_, operand) => operand.all_names(accept),
            Node::Chain(first, rest) => first.all_names(accept) && rest.iter().all(|(_, next)| next.all_names(accept)),
        }
    }
}

#[derive(Debug)]
pub struct Statement {
    pub at: usize,
    pub action: Action,
}

#[derive(Debug)]
pub struct RingDeclaration {
    pub name: Expr,
    /// The characteristic, then the parameters.
    pub field: Vec<Expr>,
    pub variables: Vec<Expr>,
    /// Empty for the default order.
    pub order: Vec<Expr>,
}

#[derive(Debug)]
pub enum Action {
    /// A type, names (a matrix with its size as indices) and any values.
    Declare(String, Vec<Expr>, Vec<Expr>),
    Assign(Vec<Expr>, Vec<Expr>),
    /// `++` or `--`.
    Count(Expr, i64),
    /// Expressions whose values are only shown.
    Show(Vec<Expr>),
    Ring(RingDeclaration),
    SetRing(Expr),
    Kill(Vec<Expr>),
    Procedure(String),
    Block(Vec<Statement>),
    If(Expr, Vec<Statement>, Vec<Statement>),
    /// A condition, a body, and the step of a `for`.
    While(Expr, Vec<Statement>, Option<Box<Statement>>),
    Break,
    Continue,
    Quit,
    /// An error only if the script comes to it.
    Unreadable(Fault),
}
