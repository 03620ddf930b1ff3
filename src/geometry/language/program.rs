//! A construction in typed form: instructions in the order in which they run, each on earlier values.

use std::collections::BTreeSet;
use std::ops::Range;

use indexmap::IndexMap;
use num_rational::BigRational;

use super::row::{Choice, Kind, Row};

/// The number of a value.
pub type Id = usize;

/// The maps of the plane under which no statement of a construction changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symmetry {
    #[default]
    None,
    Motion,
    Similarity,
}

#[derive(Clone, Debug)]
pub struct Value {
    pub kind: Kind,
    /// The power of a length that it scales like; for a sum of points, that its factors do.
    pub dimension: i64,
    /// If it is a rational number by arithmetic alone.
    pub constant: Option<BigRational>,
    /// The values that a figure chooses and that this one depends on, perhaps itself among them.
    pub choices: BTreeSet<Id>,
    /// What an answer calls it.
    pub words: String,
    pub is_named: bool,
    /// The place of the instruction that gives it.
    pub origin: usize,
}

#[derive(Clone, Debug)]
pub enum Operation {
    Constant(BigRational),
    Pi,
    /// A declared parameter, or with the flag a variable.
    Unknown(String, bool),
    /// The value with this number, of those that exist before the program runs.
    Given(usize),
    /// The two ends of a line.
    Ends,
    /// Conversions: a span to a number, a segment to a span, a sum of points to a point.
    Length,
    Extent,
    Place,
    /// What may be a circle or a line, as one of the two.
    AsCircle,
    AsLine,
    Call(&'static Row),
    Negate,
    Invert,
    Add,
    Multiply,
    Power,
    Equal,
    Less,
    AtMost,
    /// A statement that is known to hold in every figure, or in none.
    Settled(bool),
    And,
    Or,
    Not,
    /// The opposite as a statement like any other, which can be part of one or a thesis.
    Fails,
    /// Gives the argument a name.
    Name(String),
    /// A hypothesis; with the flag, one of the key `null`.
    Assume(bool),
    Conclude,
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub operation: Operation,
    /// Each with its offset in the file.
    pub arguments: Vec<(Id, usize)>,
    pub results: Range<Id>,
    pub at: usize,
    /// The thesis that it is part of. Its side conditions bind that one alone.
    pub thesis: Option<usize>,
    /// Whether it is a helper within another step, and draws no curve.
    pub is_inner: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    pub values: Vec<Value>,
    /// A name stands for one value, or for the corners of a polygon.
    pub names: IndexMap<String, Vec<Id>>,
    /// What the dimensions allow a frame to use up.
    pub symmetry: Symmetry,
    /// Each thesis as a geometer would say it, if there are such words.
    pub claims: Vec<Option<String>>,
    /// What each entry of `nonnull` denies.
    pub denials: Vec<String>,
}

impl Program {
    pub fn value_named(&self, name: &str) -> Option<Id> {
        self.names.get(name).filter(|ids| ids.len() == 1).map(|ids| ids[0])
    }

    pub fn point_named(&self, name: &str) -> Option<Id> {
        self.value_named(name).filter(|&id| self.values[id].kind == Kind::Point)
    }

    pub fn is_chosen(&self, id: Id) -> bool {
        self.values[id].choices.contains(&id)
    }

    pub fn is_free(&self, id: Id) -> bool {
        matches!(self.origin(id).operation, Operation::Call(row) if matches!(row.choice, Choice::Free))
    }

    /// For a statement that is known to hold in every figure, or in none.
    pub fn settle(&mut self, id: Id, holds: bool) {
        self.instructions[self.values[id].origin].operation = Operation::Settled(holds);
    }

    pub fn origin(&self, id: Id) -> &Instruction {
        &self.instructions[self.values[id].origin]
    }
}
