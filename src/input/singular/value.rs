//! The values of a script, and the conversions that Singular makes between them.

use std::cell::RefCell;
use std::rc::Rc;

use super::ring::{Element, ScriptRing};
use crate::algebra::poly::Int;
use crate::control::tick;
use crate::input::syntax::expression::MAX_NESTING;
use crate::input::syntax::source::{Fault, Parsed, fault};

/// In an ideal, a matrix, a list or a range.
const MAX_ENTRIES: usize = 100_000;

pub type Rows = Vec<Vec<Element>>;

#[derive(Clone, Debug)]
pub struct Ideal {
    pub generators: Vec<Element>,
    /// False if the order and signs of the non-zero generators may differ from Singular's, as after `minor`.
    pub is_ordered: bool,
}

#[derive(Clone, Debug)]
pub enum Value {
    Int(i64),
    BigInt(Int),
    Number(Element),
    Poly(Element),
    Ideal(Rc<Ideal>),
    Matrix(Rc<Rows>),
    IntVec(Rc<Vec<i64>>),
    List(Rc<Vec<Value>>),
    Text(Rc<str>),
    /// A ring, by its number.
    Ring(usize),
    /// What a call returned, by the call's number from 0.
    Answer(usize),
    /// A value that Orthic does not compute. The fault counts only if a system depends on the value.
    Unknown(Rc<Fault>),
    /// A `def` without a value, or a gap in a list.
    Nothing,
}

impl Value {
    pub fn unknown(at: usize, message: String) -> Value {
        Value::Unknown(Fault { at, message }.into())
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Value::Int(_) => "int",
            Value::BigInt(_) => "bigint",
            Value::Number(_) => "number",
            Value::Poly(_) => "poly",
            Value::Ideal(_) => "ideal",
            Value::Matrix(_) => "matrix",
            Value::IntVec(_) => "intvec",
            Value::List(_) | Value::Answer(_) => "list",
            Value::Text(_) => "string",
            Value::Ring(_) => "ring",
            Value::Unknown(_) | Value::Nothing => "def",
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Value::Int(_) | Value::BigInt(_) | Value::Number(_) | Value::Poly(_))
    }

    /// Whether it lives and dies with a ring.
    pub fn needs_ring(&self) -> bool {
        tick(1);
        match self {
            Value::Number(_) | Value::Poly(_) | Value::Ideal(_) | Value::Matrix(_) | Value::Answer(_) => true,
            Value::List(items) => items.iter().any(Value::needs_ring),
            _ => false,
        }
    }

    fn depth(&self) -> usize {
        tick(1);
        if let Value::List(items) = self { 1 + items.iter().map(Value::depth).max().unwrap_or(0) } else { 0 }
    }
}

/// Where an operation stands, and in which ring.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub at: usize,
    pub ring: Option<&'a ScriptRing>,
    /// Remarks on what Singular does and a reader might not expect.
    pub notes: &'a RefCell<Vec<Fault>>,
}

impl<'a> Site<'a> {
    pub fn ring(self) -> Parsed<&'a ScriptRing> {
        self.ring.map_or_else(|| fault(self.at, "declare a ring before this"), Ok)
    }

    pub fn note(self, message: &str) {
        let mut notes = self.notes.borrow_mut();
        if !notes.iter().any(|note| note.message == message) {
            notes.push(Fault { at: self.at, message: message.to_owned() });
        }
    }

    /// The unknown value that a computation on `values` gives, if one of them is not known.
    pub fn unknown_among<'v>(self, values: impl IntoIterator<Item = &'v Value>) -> Option<Value> {
        values.into_iter().find_map(|value| match value {
            Value::Unknown(_) => Some(value.clone()),
            Value::Answer(call) => Some(Value::unknown(
                self.at,
                format!("a system depends on the answer to call {}; write out the part that it needs", call + 1),
            )),
            _ => None,
        })
    }

    pub fn mismatch<T>(self, value: &Value, wanted: &str) -> Parsed<T> {
        match self.unknown_among([value]) {
            Some(Value::Unknown(cause)) => Err((*cause).clone()),
            _ => fault(self.at, format!("this has the type `{}`, where {wanted} belongs", value.kind())),
        }
    }

    /// Accounts for a collection of `count` entries.
    pub fn entries(self, count: usize) -> Parsed<usize> {
        if count > MAX_ENTRIES {
            return fault(self.at, format!("this has more than {MAX_ENTRIES} entries, which is the limit"));
        }
        tick(2 * count);
        Ok(count)
    }

    pub fn int(self, value: &Value) -> Parsed<i64> {
        if let Value::Int(value) = value { Ok(*value) } else { self.mismatch(value, "an int") }
    }

    /// The place of an index that counts from 1.
    pub fn position(self, index: i64, count: usize) -> Parsed<usize> {
        let position = usize::try_from(index).ok().filter(|index| (1..=count).contains(index));
        position.map_or_else(|| fault(self.at, format!("the index {index} is not from 1 to {count}")), |n| Ok(n - 1))
    }

    pub fn count(self, value: &Value) -> Parsed<usize> {
        Ok(self.position(self.int(value)?, MAX_ENTRIES)? + 1)
    }

    pub fn whole(self, value: &Value) -> Parsed<Int> {
        match value {
            Value::Int(value) => i32::try_from(*value).map(Int::from).or_else(|_| self.overflow()),
            Value::BigInt(value) => Ok(value.clone()),
            other => self.mismatch(other, "an integer"),
        }
    }

    pub fn overflow<T>(self) -> Parsed<T> {
        fault(self.at, "this overflows Singular's `int`; compute it as a number, as in number(2)^40")
    }

    pub fn element(self, value: &Value) -> Parsed<Element> {
        match value {
            Value::Int(_) | Value::BigInt(_) => Ok(self.ring()?.integer(self.whole(value)?)),
            Value::Number(element) | Value::Poly(element) => Ok(element.clone()),
            other => self.mismatch(other, "a polynomial"),
        }
    }

    /// The entries of ideals, matrices and polynomials, one after another.
    pub fn ideal(self, values: &[Value]) -> Parsed<Ideal> {
        let mut ideal = Ideal { generators: Vec::new(), is_ordered: true };
        for value in values {
            match value {
                Value::Ideal(part) => {
                    ideal.generators.extend_from_slice(&part.generators);
                    ideal.is_ordered &= part.is_ordered;
                }
                Value::Matrix(rows) => ideal.generators.extend(rows.concat()),
                scalar if scalar.is_scalar() => ideal.generators.push(self.element(scalar)?),
                other => return self.mismatch(other, "an ideal"),
            }
            if ideal.generators.len() > MAX_ENTRIES {
                break;
            }
        }
        if self.entries(ideal.generators.len())? == 0 {
            ideal.generators.push(self.ring()?.integer(0));
        }
        Ok(ideal)
    }

    pub fn ordered(self, ideal: Ideal) -> Parsed<Vec<Element>> {
        if ideal.is_ordered { Ok(ideal.generators) } else { self.unordered() }
    }

    pub fn unordered<T>(self) -> Parsed<T> {
        fault(self.at, "this depends on the order and signs that Singular gives to minors; use `det` for each one")
    }

    /// An ideal is a matrix of one row.
    pub fn rows(self, value: &Value) -> Parsed<Rows> {
        match value {
            Value::Matrix(rows) => self.entries(rows.len() * rows[0].len()).map(|_| rows.to_vec()),
            other => Ok(vec![self.ordered(self.ideal(std::slice::from_ref(other))?)?]),
        }
    }

    /// A matrix of this size, filled row by row and then with zeros.
    pub fn filled(self, rows: usize, columns: usize, values: &[Value]) -> Parsed<Value> {
        let mut entries = self.ordered(self.ideal(values)?)?;
        if entries.len() > rows * columns {
            self.note("the entries beyond the size of this matrix are dropped, as in Singular");
        }
        entries.resize(self.entries(rows * columns)?, self.ring()?.integer(0));
        Ok(Value::Matrix(Rc::new(entries.chunks(columns).map(<[Element]>::to_vec).collect())))
    }

    pub fn list(self, items: Vec<Value>) -> Parsed<Value> {
        self.entries(items.len())?;
        let list = Value::List(items.into());
        if list.depth() > MAX_NESTING {
            return fault(self.at, format!("lists are nested more than {MAX_NESTING} deep, which is the limit"));
        }
        Ok(list)
    }

    /// What a variable of type `kind` holds after `values` are assigned to it; it held `old`.
    pub fn assigned(self, kind: &str, old: &Value, values: &[Value]) -> Parsed<Value> {
        let whole_answer = matches!((kind, values), ("def" | "list", [Value::Answer(_)]));
        let is_pending = |value: &&Value| kind != "list" || matches!(value, Value::Unknown(_));
        if let Some(unknown) = self.unknown_among(values.iter().filter(is_pending)).filter(|_| !whole_answer) {
            return Ok(unknown);
        }
        Ok(match (kind, values, old) {
            ("def", [value], _)
            | ("list", [value @ (Value::List(_) | Value::Answer(_))], _)
            | ("matrix", [value @ Value::Matrix(_)], _)
            | ("int", [value @ Value::Int(_)], _)
            | ("string", [value @ Value::Text(_)], _) => value.clone(),
            ("bigint", [value], _) => Value::BigInt(self.whole(value)?),
            ("number", [value], _) if !matches!(value, Value::Poly(_)) => Value::Number(self.element(value)?),
            ("poly", [value], _) => Value::Poly(self.element(value)?),
            ("ideal", ..) => Value::Ideal(self.ideal(values)?.into()),
            ("matrix", _, Value::Matrix(rows)) => self.filled(rows.len(), rows[0].len(), values)?,
            ("matrix", _, unknown) => unknown.clone(),
            ("list", ..) => self.list(values.to_vec())?,
            ("intvec", ..) => Value::IntVec(self.ints(values)?.into()),
            (_, [value], _) => return self.mismatch(value, &format!("a value of type `{kind}`")),
            _ => return fault(self.at, format!("a `{kind}` takes one value, but there are {}", values.len())),
        })
    }

    /// Ints and intvecs, one after another.
    pub fn ints(self, values: &[Value]) -> Parsed<Vec<i64>> {
        let mut ints = Vec::new();
        for value in values {
            match value {
                Value::IntVec(part) => ints.extend_from_slice(part),
                other => ints.push(self.int(other)?),
            }
            self.entries(ints.len())?;
        }
        Ok(ints)
    }
}
