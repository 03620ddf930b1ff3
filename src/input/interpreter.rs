//! Evaluating formulas whose values are points, lines, circles, numbers and statements.

use indexmap::IndexMap;

use super::syntax::expand::{check_product, exponent};
use super::syntax::expression::{Expr, Node};
use super::syntax::lexer;
use super::syntax::source::{Fault, Parsed, fault, suggestion};
use crate::geometry::{Misuse, Object, Point, Quantity, Ratio, Sketch, Vocabulary};

pub struct Interpreter {
    pub sketch: Sketch,
    pub vocabulary: &'static Vocabulary,
    pub bound: IndexMap<String, Object>,
}

/// Other spellings of functions.
const ALIASES: [(&str, &str); 9] = [
    ("intersect", "intersection"),
    ("reflection", "reflect"),
    ("rotation", "rotate"),
    ("point_on", "on"),
    ("circumcircle", "circle"),
    ("perpendicular_bisector", "bisector"),
    ("angle_bisector", "bisector"),
    ("length", "distance"),
    ("free", "point"),
];

impl lexer::Vocabulary for Interpreter {
    fn is_function(&self, name: &str) -> bool {
        self.function(name).is_some()
    }

    fn is_declared(&self, name: &str) -> bool {
        self.bound.contains_key(name)
    }
}

impl Interpreter {
    fn function(&self, name: &str) -> Option<String> {
        let plain = name.to_lowercase().replace("centre", "center");
        let alias = ALIASES.iter().find(|(other, _)| *other == plain).map_or(&plain[..], |(_, name)| name);
        [name, alias].into_iter().find(|name| self.vocabulary.signatures(name).is_some()).map(str::to_owned)
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Parsed<Object> {
        crate::control::tick(50);
        match &expr.node {
            Node::Number(numerator, denominator) => {
                Ok(Object::Number(Ratio::number(numerator.clone(), denominator.clone()).into()))
            }
            Node::Name(name) => self.bound.get(name).cloned().ok_or_else(|| {
                let hint = suggestion(name, self.bound.keys().map(String::as_str));
                Fault { at: expr.at, message: format!("`{name}` is not defined before this place.{hint}") }
            }),
            Node::Call(name, arguments) => self.call(expr.at, name, arguments),
            Node::Sum(terms) => {
                let mut total: Option<Object> = None;
                for (subtracted, term) in terms {
                    let value = self.evaluate(term)?;
                    let value = if *subtracted { negated(term.at, value)? } else { value };
                    total = Some(match total {
                        Some(total) => self.add(term.at, total, value)?,
                        None => value,
                    });
                }
                total.map_or_else(|| fault(expr.at, "a sum needs a term"), Ok)
            }
            Node::Product(factors) => {
                let mut product = self.evaluate(&factors[0].1)?;
                for (divides, factor) in &factors[1..] {
                    let mut value = self.evaluate(factor)?;
                    if *divides {
                        let inverse = number(factor.at, value)?.reciprocal(&mut self.sketch);
                        value = Object::Number(
                            inverse.ok_or_else(|| Fault { at: factor.at, message: "division by zero".to_owned() })?,
                        );
                    }
                    product = multiply(factor.at, product, value)?;
                }
                Ok(product)
            }
            Node::Power(base, raised) => {
                let (value, count) =
                    (Object::Number(number(base.at, self.evaluate(base)?)?), count(raised.at, self.evaluate(raised)?)?);
                (0..count).try_fold(Object::Number(Ratio::integer(1).into()), |power, _| {
                    multiply(expr.at, power, value.clone())
                })
            }
        }
    }

    fn call(&mut self, at: usize, name: &str, arguments: &[Expr]) -> Parsed<Object> {
        let Some(name) = self.function(name) else {
            let hint = suggestion(name, self.vocabulary.functions.iter().map(|(known, _)| *known));
            return fault(at, format!("there is no function `{name}`.{hint}"));
        };
        let values = arguments.iter().map(|argument| self.evaluate(argument)).collect::<Parsed<Vec<Object>>>()?;
        let place =
            |Misuse { argument, message }| Fault { at: argument.map_or(at, |index| arguments[index].at), message };
        self.vocabulary.call(&mut self.sketch, &name, &values).map_err(place)
    }

    /// An angle, or a number of degrees.
    fn angle(&mut self, at: usize, value: Object) -> Parsed<Point> {
        let direction = match value {
            Object::Angle(direction) => Some(direction),
            Object::Number(degrees) => {
                let degrees = degrees.resolved(&mut self.sketch);
                self.sketch.direction(&degrees)
            }
            _ => None,
        };
        direction.map_or_else(|| fault(at, "an angle goes with another angle, or with a multiple of 15 in degrees"), Ok)
    }

    fn add(&mut self, at: usize, a: Object, b: Object) -> Parsed<Object> {
        if matches!(a, Object::Angle(_)) || matches!(b, Object::Angle(_)) {
            return Ok(Object::Angle(self.angle(at, a)?.rotated(&self.angle(at, b)?)));
        }
        Ok(Object::Number(number(at, a)?.plus(&number(at, b)?, &mut self.sketch)))
    }

    /// What vanishes when two values are equal.
    pub fn equate(&mut self, left: &Expr, right: &Expr) -> Parsed<Vec<Ratio>> {
        match (self.evaluate(left)?, self.evaluate(right)?) {
            (Object::Point(a), Object::Point(b)) => Ok(a.coincides(&b)),
            (Object::Number(a), Object::Number(b)) => Ok(vec![a.equals(&b, &mut self.sketch)]),
            (a @ Object::Angle(_), b) | (a, b @ Object::Angle(_)) => {
                Ok(vec![self.angle(left.at, a)?.cross(&self.angle(right.at, b)?)])
            }
            (a, b) => fault(
                right.at,
                format!("a {} cannot be equated with a {}; equate numbers, angles or points", a.noun(), b.noun()),
            ),
        }
    }
}

pub fn number(at: usize, value: Object) -> Parsed<Quantity> {
    match value {
        Object::Number(number) => Ok(number),
        other => fault(at, format!("this is a {}, where a number belongs", other.noun())),
    }
}

fn count(at: usize, value: Object) -> Parsed<u32> {
    let value = number(at, value)?;
    match value.rational() {
        Some(value) => exponent(at, &value.to_fraction(value.numerator.ring())),
        None => fault(at, "a whole number belongs here"),
    }
}

fn negated(at: usize, value: Object) -> Parsed<Object> {
    match value {
        Object::Angle(direction) => Ok(Object::Angle(direction.conjugate())),
        other => Ok(Object::Number(number(at, other)?.negated())),
    }
}

fn multiply(at: usize, a: Object, b: Object) -> Parsed<Object> {
    let check = |a: &Ratio, b: &Ratio| {
        let [a, b] = a.aligned(b);
        check_product(at, &a.numerator, &b.numerator).and_then(|()| check_product(at, &a.denominator, &b.denominator))
    };
    match (a, b) {
        (Object::Angle(direction), times) | (times, Object::Angle(direction)) => {
            let start = Point { x: Ratio::integer(1), y: Ratio::integer(0) };
            let turn = |total: Point, _| check(&total.x, &direction.x).map(|()| total.rotated(&direction));
            (0..count(at, times)?).try_fold(start, turn).map(Object::Angle)
        }
        (a, b) => {
            let (a, b) = (number(at, a)?, number(at, b)?);
            check(&a.value, &b.value).map(|()| Object::Number(a.times(&b)))
        }
    }
}
