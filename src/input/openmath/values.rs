//! OpenMath objects that stand for polynomials, and vectors and matrices of them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::object::{Kind, Object};
use super::rings::PolynomialRing;
use crate::algebra::poly::{Fraction, Int, Poly, Ring, Var};
use crate::control::tick;
use crate::input::syntax::expand::{exponent, integer, multiply, power, reciprocal, signed_power, sum};
use crate::input::syntax::matrix::determinant;
use crate::input::syntax::source::{Parsed, fault};

type Matrix = Vec<Vec<Fraction>>;

/// A vector is kept as a matrix of one row.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Scalar,
    Vector,
    Matrix,
    /// The transpose of a vector: a matrix of one column, whose transpose is that vector again.
    Column,
}

pub struct Value(pub Shape, pub Matrix);

impl Value {
    fn plain(self) -> Value {
        if self.0 == Shape::Column { Value(Shape::Matrix, self.1) } else { self }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        let is_matrix = |own: &Value| matches!(own.0, Shape::Matrix | Shape::Column);
        (self.0 == other.0 || is_matrix(self) && is_matrix(other)) && self.1 == other.1
    }
}

impl From<Fraction> for Value {
    fn from(scalar: Fraction) -> Value {
        Value(Shape::Scalar, vec![vec![scalar]])
    }
}

fn transposed(matrix: &Matrix) -> Matrix {
    (0..matrix[0].len()).map(|column| matrix.iter().map(|row| row[column].clone()).collect()).collect()
}

fn map(matrix: &Matrix, change: impl Fn(&Fraction) -> Parsed<Fraction>) -> Parsed<Matrix> {
    matrix.iter().map(|row| row.iter().map(&change).collect()).collect()
}

pub struct Evaluator<'a> {
    unknowns: HashMap<&'a str, Var>,
    ring: Ring,
    /// The variables of the sums and products that are under way, with their values.
    bound: RefCell<Vec<(String, Int)>>,
}

impl<'a> Evaluator<'a> {
    pub fn new(names: &'a [String], ring: Ring) -> Self {
        Evaluator { unknowns: names.iter().map(String::as_str).zip(0..).collect(), ring, bound: RefCell::default() }
    }

    fn variable(&self, at: usize, name: &str) -> Parsed<Fraction> {
        match (self.bound.borrow().iter().rfind(|(own, _)| own == name), self.unknowns.get(name)) {
            (Some((_, value)), _) => Ok(self.constant(value.clone())),
            (_, Some(&var)) => Ok(Poly::var(self.ring, var).into()),
            _ => fault(at, format!("the variable `{name:.60}` is not in the query's list; add it there")),
        }
    }

    /// The integers of an interval, one at a time.
    fn members(&self, ends: &[Rc<Object>]) -> Parsed<impl Iterator<Item = Int>> {
        let (first, last) = (self.integer(&ends[0])?, self.integer(&ends[1])?);
        let all = std::iter::successors(Some(first), |own| Some(own + &Int::ONE));
        Ok(all.take_while(move |own| *own <= last).inspect(|_| tick(500)))
    }

    /// A polynomial, or an equation as the difference of its sides.
    pub fn generator(&self, element: &Object) -> Parsed<Fraction> {
        match element.applying("relation1.eq") {
            Some([left, right]) => Ok(self.scalar(left)?.sub(&self.scalar(right)?)),
            _ => self.scalar(element),
        }
    }

    /// As `scalars`, where a list may also hold equations.
    pub fn generators(&self, list: &Object) -> Parsed<Vec<Fraction>> {
        let each = |items: &[Rc<Object>]| items.iter().map(|item| self.generator(item)).collect();
        list.applying("list1.list").map_or_else(|| self.scalars(list), each)
    }

    /// The polynomials of a list, of an interval or of a `DMPL`.
    pub fn scalars(&self, list: &Object) -> Parsed<Vec<Fraction>> {
        match ["list1.list", "interval1.integer_interval", "polyd1.DMPL"].map(|symbol| list.applying(symbol)) {
            [Some(items), ..] => items.iter().map(|item| self.scalar(item)).collect(),
            [_, Some(ends @ [_, _]), _] => Ok(self.members(ends)?.map(|own| self.constant(own)).collect()),
            [.., Some([ring, all @ ..])] => all.iter().map(|own| self.distributed(ring, own)).collect(),
            _ if list.symbol() == Some("set1.emptyset") => Ok(Vec::new()),
            _ => fault(list.at, "expected an application of list1.list"),
        }
    }

    fn distributed(&self, ring: &Object, terms: &Object) -> Parsed<Fraction> {
        let names = PolynomialRing::read(ring)?.names;
        let Some(terms) = terms.applying("polyd1.SDMP") else { return fault(terms.at, "expected polyd1.SDMP") };
        sum(ring.at, self.ring, terms, &mut |term| {
            let Some([factor, exponents @ ..]) =
                term.applying("polyd1.term").filter(|own| own.len() == names.len() + 1)
            else {
                return fault(
                    term.at,
                    format!("expected polyd1.term with a coefficient and {} exponents", names.len()),
                );
            };
            exponents.iter().zip(&names).try_fold(self.scalar(factor)?, |product, (raised, name)| {
                if matches!(&raised.kind, Kind::Number(value, _) if value.is_zero()) {
                    return Ok(product);
                }
                let count = exponent(raised.at, &self.scalar(raised)?)?;
                multiply(term.at, &product, &power(term.at, &self.variable(raised.at, name)?, count)?)
            })
        })
    }

    /// A sum or a product over an interval.
    fn folded(&self, at: usize, is_sum: bool, range: &Object, function: &Object) -> Parsed<Fraction> {
        let (Some(ends @ [_, _]), Kind::Lambda(name, body)) =
            (range.applying("interval1.integer_interval"), &function.kind)
        else {
            return fault(at, "a sum or a product takes interval1.integer_interval and fns1.lambda of one variable");
        };
        self.members(ends)?.try_fold(self.constant(i64::from(!is_sum)), |total, member| {
            self.bound.borrow_mut().push((name.clone(), member));
            let own = self.scalar(body);
            self.bound.borrow_mut().pop();
            if is_sum { Ok(total.add(&own?)) } else { multiply(at, &total, &own?) }
        })
    }

    fn constant(&self, value: impl Into<Int>) -> Fraction {
        Poly::constant(self.ring, value).into()
    }

    fn shaped(&self, element: &Object, shape: Shape) -> Parsed<Matrix> {
        match self.value(element)?.plain() {
            Value(found, entries) if found == shape => Ok(entries),
            _ => fault(element.at, format!("expected a {} here", ["polynomial", "vector", "matrix"][shape as usize])),
        }
    }

    pub fn scalar(&self, element: &Object) -> Parsed<Fraction> {
        Ok(self.shaped(element, Shape::Scalar)?.remove(0).remove(0))
    }

    pub fn integer(&self, element: &Object) -> Parsed<Int> {
        integer(&self.scalar(element)?).map_or_else(|| fault(element.at, "expected an integer here"), Ok)
    }

    /// The entry at an index that counts from 1.
    fn select<T: Clone>(&self, index: &Object, entries: &[T]) -> Parsed<T> {
        let position = self.integer(index)?.to_i64().and_then(|index| usize::try_from(index).ok()?.checked_sub(1));
        let entry = position.and_then(|position| entries.get(position)).cloned();
        entry.map_or_else(|| fault(index.at, format!("the index must be from 1 to {}", entries.len())), Ok)
    }

    pub fn value(&self, object: &Object) -> Parsed<Value> {
        // Shared references can make a small file a huge formula.
        tick(50);
        let at = object.at;
        match &object.kind {
            Kind::Number(numerator, denominator) => {
                Ok(Fraction::new(Poly::constant(self.ring, numerator.clone()), denominator.clone()).into())
            }
            Kind::Variable(name) => self.variable(at, name).map(Value::from),
            Kind::Symbol(symbol) => match &symbol[..] {
                "alg1.zero" => Ok(self.constant(0).into()),
                "alg1.one" => Ok(self.constant(1).into()),
                other => fault(at, format!("the symbol {other} is not supported as a value in a polynomial")),
            },
            Kind::Application(symbol, arguments) => self.apply(at, symbol, arguments),
            Kind::Lambda(..) => fault(at, "a function belongs in arith1.sum or arith1.product"),
            Kind::Other(name) => fault(at, format!("this <{name}> is not supported in a polynomial")),
        }
    }

    fn apply(&self, at: usize, symbol: &str, arguments: &[Rc<Object>]) -> Parsed<Value> {
        let integers = || arguments.iter().map(|argument| self.integer(argument)).collect::<Parsed<Vec<Int>>>();
        let vector = |element: &Rc<Object>| self.shaped(element, Shape::Vector);
        let matrix = |element: &Rc<Object>| self.shaped(element, Shape::Matrix);
        Ok(match (symbol, arguments) {
            ("arith1.plus", _) => self.add(at, arguments, false)?,
            _ if symbol.starts_with("relation1.") || symbol.starts_with("logic1.") => {
                return fault(
                    at,
                    format!("{symbol:.60} gives a truth value, and a number or a polynomial belongs here"),
                );
            }
            ("arith1.minus", [_, _]) => self.add(at, arguments, true)?,
            ("arith1.unary_minus", [a]) => self.times(at, self.constant(-1).into(), self.value(a)?)?,
            ("arith1.times", _) => arguments
                .iter()
                .try_fold(self.constant(1).into(), |product, a| self.times(at, product, self.value(a)?))?,
            ("arith1.divide" | "nums1.rational", [a, b]) => {
                self.times(at, self.value(a)?, reciprocal(b.at, &self.scalar(b)?)?.into())?
            }
            ("arith1.power" | "polyd1.power", [base, raised]) => {
                signed_power(at, &self.scalar(base)?, raised.at, &self.scalar(raised)?)?.into()
            }
            ("arith1.sum" | "arith1.product", [range, function]) => {
                self.folded(at, symbol == "arith1.sum", range, function)?.into()
            }
            ("polyd1.DMP", [ring, terms]) => self.distributed(ring, terms)?.into(),
            ("polyd1.plus", [list]) => sum(at, self.ring, &self.scalars(list)?, &mut |own| Ok(own.clone()))?.into(),
            ("polyd1.times", [list]) => {
                self.scalars(list)?.iter().try_fold(self.constant(1), |all, own| multiply(at, &all, own))?.into()
            }
            ("arith1.abs", [a]) => match self.scalar(a)? {
                value if !value.numerator.is_constant() => {
                    return fault(a.at, "arith1.abs of anything but a constant is not a polynomial");
                }
                value if value.numerator.content().is_negative() => value.neg().into(),
                value => value.into(),
            },
            ("arith1.gcd", _) => self.constant(integers()?.iter().fold(Int::ZERO, |gcd, n| gcd.gcd(n))).into(),
            ("arith1.lcm", _) => self.constant(integers()?.iter().fold(Int::ONE, |lcm, n| lcm.lcm(n))).into(),
            ("integer1.quotient" | "integer1.remainder", [a, b]) => match (self.integer(a)?, self.integer(b)?) {
                (_, divisor) if divisor.is_zero() => return fault(b.at, "division by zero"),
                (a, b) => self.constant(if symbol == "integer1.quotient" { &a / &b } else { &a % &b }).into(),
            },
            ("linalg2.vector" | "linalg2.matrixrow", [_, ..]) => {
                Value(Shape::Vector, vec![arguments.iter().map(|entry| self.scalar(entry)).collect::<Parsed<_>>()?])
            }
            ("linalg2.matrix", [_, ..]) => {
                match arguments.iter().map(vector).collect::<Parsed<Vec<Matrix>>>()?.concat() {
                    rows if rows.iter().all(|row| row.len() == rows[0].len()) => Value(Shape::Matrix, rows),
                    _ => return fault(at, "the rows of this matrix differ in length"),
                }
            }
            ("linalg1.determinant", [a]) => determinant(at, self.ring, matrix(a)?)?.into(),
            ("linalg1.transpose", [a]) => match self.value(a)? {
                Value(Shape::Scalar, _) => return fault(a.at, "expected a matrix or a vector here"),
                Value(Shape::Vector, entries) => Value(Shape::Column, transposed(&entries)),
                Value(Shape::Column, entries) => Value(Shape::Vector, transposed(&entries)),
                Value(Shape::Matrix, entries) => Value(Shape::Matrix, transposed(&entries)),
            },
            ("linalg1.vector_selector", [index, a]) => self.select(index, &vector(a)?[0])?.into(),
            ("linalg1.matrix_selector", [row, column, a]) => {
                self.select(column, &self.select(row, &matrix(a)?)?)?.into()
            }
            ("linalg1.scalarproduct", [a, b]) => {
                Value(Shape::Scalar, self.product(at, &vector(a)?, &transposed(&vector(b)?))?)
            }
            ("linalg1.outerproduct", [a, b]) => {
                Value(Shape::Matrix, self.product(at, &transposed(&vector(a)?), &vector(b)?)?)
            }
            ("linalg1.vectorproduct", [a, b]) => {
                let (a, b) = (vector(a)?.remove(0), vector(b)?.remove(0));
                if a.len() != 3 || b.len() != 3 {
                    return fault(at, "linalg1.vectorproduct takes two vectors of three entries");
                }
                let entry = |(i, j): (usize, usize)| Ok(multiply(at, &a[i], &b[j])?.sub(&multiply(at, &a[j], &b[i])?));
                Value(Shape::Vector, vec![[(1, 2), (2, 0), (0, 1)].into_iter().map(entry).collect::<Parsed<_>>()?])
            }
            _ => return fault(at, format!("the symbol {symbol} is not supported with {} arguments", arguments.len())),
        })
    }

    fn add(&self, at: usize, terms: &[Rc<Object>], subtract: bool) -> Parsed<Value> {
        let mut values = terms.iter().map(|term| self.value(term)).collect::<Parsed<Vec<Value>>>()?;
        if values.iter().any(|own| own.0 != Shape::Column) {
            values = values.into_iter().map(Value::plain).collect();
        }
        let size = |Value(shape, entries): &Value| (*shape, entries.len(), entries[0].len());
        let (shape, rows, columns) = values.first().map_or((Shape::Scalar, 1, 1), size);
        if values.iter().any(|value| size(value) != (shape, rows, columns)) {
            return fault(at, "these terms differ in shape, so they cannot be added");
        }
        let signed: Vec<(usize, &Value)> = values.iter().enumerate().collect();
        let entry = |row: usize, column: usize| {
            sum(at, self.ring, &signed, &mut |(index, Value(_, entries))| {
                Ok(if subtract && *index > 0 { entries[row][column].neg() } else { entries[row][column].clone() })
            })
        };
        Ok(Value(
            shape,
            (0..rows).map(|row| (0..columns).map(|column| entry(row, column)).collect()).collect::<Parsed<_>>()?,
        ))
    }

    fn times(&self, at: usize, a: Value, b: Value) -> Parsed<Value> {
        Ok(match (a, b) {
            (Value(Shape::Scalar, scalar), Value(shape, entries))
            | (Value(shape, entries), Value(Shape::Scalar, scalar)) => {
                Value(shape, map(&entries, |entry| multiply(at, entry, &scalar[0][0]))?)
            }
            (Value(Shape::Matrix, a), Value(Shape::Column, b)) => Value(Shape::Column, self.product(at, &a, &b)?),
            (Value(Shape::Column, a), b) => self.times(at, Value(Shape::Matrix, a), b)?,
            (a, Value(Shape::Column, b)) => self.times(at, a, Value(Shape::Matrix, b))?,
            (Value(Shape::Matrix, a), Value(Shape::Vector, b)) => {
                Value(Shape::Vector, transposed(&self.product(at, &a, &transposed(&b))?))
            }
            (Value(shape, a), Value(Shape::Matrix, b)) => Value(shape, self.product(at, &a, &b)?),
            _ => return fault(at, "to multiply two vectors, use linalg1.scalarproduct, vectorproduct or outerproduct"),
        })
    }

    fn product(&self, at: usize, a: &Matrix, b: &Matrix) -> Parsed<Matrix> {
        if a[0].len() != b.len() || a.len() * b[0].len() > 100_000 {
            return fault(at, "the sizes of these factors do not match, or their product has more than 100000 entries");
        }
        let inner: Vec<usize> = (0..b.len()).collect();
        let entry = |row: &[Fraction], column: usize| {
            sum(at, self.ring, &inner, &mut |&k| multiply(at, &row[k], &b[k][column]))
        };
        a.iter().map(|row| (0..b[0].len()).map(|column| entry(row, column)).collect()).collect()
    }
}
