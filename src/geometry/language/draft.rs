//! A program while it is being written.

use std::collections::BTreeSet;
use std::ops::Range;

use num_rational::BigRational;

use super::program::{Id, Instruction, Operation, Program, Symmetry, Value};
use super::row::Kind;
use super::signature::{misplaced, noun};
use super::term::{Misuse, misuse};

pub type Outcome<T> = Result<T, Misuse>;

/// A value, and the offset of the term that gave it.
pub type Placed = (Id, usize);

#[derive(Clone)]
pub struct Draft {
    pub program: Program,
    /// The corners of each polygon, in their order.
    pub polygons: Vec<Vec<Id>>,
    pub thesis: Option<usize>,
}

impl Draft {
    pub fn new() -> Draft {
        let program = Program { symmetry: Symmetry::Similarity, ..Program::default() };
        Draft { program, polygons: Vec::new(), thesis: None }
    }

    pub fn value(&self, id: Id) -> &Value {
        &self.program.values[id]
    }

    pub fn kind(&self, id: Id) -> Kind {
        self.value(id).kind
    }

    pub fn noun(&self, id: Id) -> &'static str {
        noun(self.kind(id).letter())
    }

    pub fn words(&self, id: Id) -> &str {
        &self.value(id).words
    }

    /// Notes that the construction keeps at most this symmetry, unless `keeps_more`.
    pub fn limit(&mut self, keeps_more: bool, symmetry: Symmetry) {
        if !keeps_more {
            self.program.symmetry = self.program.symmetry.min(symmetry);
        }
    }

    /// An instruction whose results have this kind, dimension and words.
    pub fn emit_several(
        &mut self,
        operation: Operation,
        arguments: &[Placed],
        at: usize,
        count: usize,
        (kind, dimension, words): (Kind, i64, String),
    ) -> Range<Id> {
        crate::control::tick(50);
        let choices: BTreeSet<Id> = arguments.iter().flat_map(|(id, _)| &self.value(*id).choices).copied().collect();
        let Program { instructions, values, .. } = &mut self.program;
        let value =
            Value { kind, dimension, constant: None, choices, words, is_named: false, origin: instructions.len() };
        let results = values.len()..values.len() + count;
        values.extend(std::iter::repeat_n(value, count));
        let (arguments, thesis) = (arguments.to_vec(), self.thesis);
        instructions.push(Instruction { operation, arguments, results: results.clone(), at, thesis, is_inner: false });
        results
    }

    pub fn emit(&mut self, operation: Operation, arguments: &[Placed], at: usize, result: (Kind, i64, String)) -> Id {
        self.emit_several(operation, arguments, at, 1, result).start
    }

    pub fn constant(&mut self, value: &BigRational, at: usize) -> Id {
        let id = self.emit(Operation::Constant(value.clone()), &[], at, (Kind::Number, 0, value.to_string()));
        self.program.values[id].constant = Some(value.clone());
        id
    }

    /// The same statement, as one that is not denied.
    pub fn affirmed(&mut self, (id, at): Placed) -> Placed {
        (
            if self.kind(id) == Kind::STATEMENT {
                id
            } else {
                self.convert(Operation::Fails, (id, at), Kind::STATEMENT)
            },
            at,
        )
    }

    /// Statements joined by `and` or `or`, or one under `not`.
    pub fn connected(&mut self, name: &str, claims: &[Placed], at: usize) -> Id {
        if name == "not" {
            let (own, words) = (claims[0], self.words(claims[0].0));
            let is_equation = matches!(self.program.origin(own.0).operation, Operation::Equal);
            let words = if is_equation { words.replacen(" = ", " ≠ ", 1) } else { format!("not ({words})") };
            return self.emit(
                Operation::Not,
                &[own],
                at,
                (Kind::Statement { is_denied: self.kind(own.0) == Kind::STATEMENT }, 0, words),
            );
        }
        let claims: Vec<Placed> = claims.iter().map(|own| self.affirmed(*own)).collect();
        let part = |&(id, _): &Placed| match self.program.origin(id).operation {
            Operation::Or if claims.len() > 1 => format!("({})", self.words(id)),
            _ => self.words(id).to_owned(),
        };
        let words = claims.iter().map(part).collect::<Vec<_>>().join(&format!(" {name} "));
        self.emit(if name == "or" { Operation::Or } else { Operation::And }, &claims, at, (Kind::STATEMENT, 0, words))
    }

    /// An instruction without a result.
    pub fn state(&mut self, operation: Operation, argument: Placed) {
        self.emit_several(operation, &[argument], argument.1, 0, (Kind::STATEMENT, 0, String::new()));
    }

    /// The same thing as another kind.
    pub fn convert(&mut self, operation: Operation, (id, at): Placed, kind: Kind) -> Id {
        let Value { dimension, words, is_named, .. } = self.value(id).clone();
        let dimension = if kind == Kind::Span { 1 } else { dimension };
        let converted = self.emit(operation, &[(id, at)], at, (kind, dimension, words));
        self.program.values[converted].is_named = is_named;
        converted
    }

    pub fn number(&mut self, (id, at): Placed) -> Outcome<Id> {
        match self.kind(id) {
            Kind::Number => Ok(id),
            Kind::Span => Ok(self.convert(Operation::Length, (id, at), Kind::Number)),
            Kind::Pi => misuse(at, Draft::LONE_PI),
            other => misuse(at, misplaced(other.letter(), 'N')),
        }
    }

    pub const LONE_PI: &str =
        "π is 180° beside an angle, and cannot stand for a number; exact numbers here are algebraic";

    /// Refuses a number that changes with the figure. A frame could make it look constant.
    pub fn require_fixed(&self, (id, at): Placed, message: &str) -> Outcome<()> {
        if self.value(id).choices.is_empty() { Ok(()) } else { misuse(at, message) }
    }
}
