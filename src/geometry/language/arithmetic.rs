//! The kinds and dimensions of sums, products and relations.
//!
//! A similarity of ratio s multiplies a number of dimension d by s^d. So a statement is invariant if whatever it
//! adds or compares has one dimension. Otherwise only motions keep it, and no frame may fix a length.

use std::collections::{BTreeSet, HashMap};

use indexmap::IndexSet;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::draft::{Draft, Outcome, Placed};
use super::program::{Id, Operation, Symmetry};
use super::row::{Extent, Kind};
use super::term::misuse;
use crate::algebra::poly::{Number, Ratio};

const DEGREES: &str = "an angle goes with another angle, or with a rational number of degrees";
/// The most bits of a constant that is worked out here.
const CONSTANT_BITS: u64 = 4096;

fn is_points(kind: Kind) -> bool {
    matches!(kind, Kind::Point | Kind::Weighted | Kind::Vector)
}

fn is_angle(kind: Kind) -> bool {
    matches!(kind, Kind::Angle { .. } | Kind::Measure | Kind::Pi)
}

/// Numbers as rational functions of those that arithmetic does not give.
#[derive(Default)]
struct Formulas {
    unknowns: IndexSet<(String, BTreeSet<Id>)>,
    known: HashMap<Id, Ratio>,
}

impl Formulas {
    /// For a sum of points, the sum of its factors.
    fn of(&mut self, draft: &Draft, id: Id) -> Ratio {
        if let Some(known) = self.known.get(&id) {
            return known.clone();
        }
        let (value, origin) = (draft.value(id), draft.program.origin(id));
        let arguments: Vec<Id> = origin.arguments.iter().map(|(own, _)| *own).collect();
        let exponent = || draft.value(arguments[1]).constant.as_ref()?.to_usize().filter(|&count| count <= 8);
        let formula = match (&value.constant, &origin.operation) {
            (Some(constant), _) => Ratio::rational(constant),
            _ if value.kind == Kind::Point => Ratio::integer(1),
            (_, Operation::Length) => self.of(draft, arguments[0]),
            (_, Operation::Negate) => self.of(draft, arguments[0]).negated(),
            (_, Operation::Add) => self.of(draft, arguments[0]) + self.of(draft, arguments[1]),
            (_, Operation::Multiply) => self.of(draft, arguments[0]) * self.of(draft, arguments[1]),
            (_, Operation::Invert) if !self.of(draft, arguments[0]).is_zero() => {
                Ratio::integer(1).over(&self.of(draft, arguments[0]))
            }
            (_, Operation::Power) if exponent().is_some() => {
                let base = self.of(draft, arguments[0]);
                (0..exponent().unwrap_or(0)).fold(Ratio::integer(1), |power, _| power * &base)
            }
            _ if value.kind == Kind::Vector => Ratio::integer(0),
            _ => {
                let key = match value.kind {
                    Kind::Span => format!("{:?}", BTreeSet::from_iter(&arguments)),
                    _ => value.words.clone(),
                };
                Ratio::unknown(self.unknowns.insert_full((key, value.choices.clone())).0)
            }
        };
        self.known.insert(id, formula.clone());
        formula
    }
}

impl Draft {
    /// Whether the factors of two sums of points add up to the same, or without a second one to 1.
    fn is_balanced(&self, first: Id, second: Option<Id>) -> bool {
        let mut formulas = Formulas::default();
        let other = second.map_or(Ratio::integer(1), |id| formulas.of(self, id));
        (formulas.of(self, first) - other).is_zero()
    }

    /// The point that a sum of multiples of points is. Unless the factors add up to 1, it depends on the origin.
    pub fn place(&mut self, (id, at): Placed) -> Id {
        if self.kind(id) == Kind::Point {
            return id;
        }
        self.limit(self.is_balanced(id, None), Symmetry::None);
        self.limit(self.value(id).dimension == 0, Symmetry::Motion);
        let point = self.convert(Operation::Place, (id, at), Kind::Point);
        self.program.values[point].dimension = 0;
        point
    }

    fn operand_words(&self, id: Id, is_power: bool) -> String {
        let is_compound = match self.program.origin(id).operation {
            Operation::Add | Operation::Negate => true,
            Operation::Multiply | Operation::Invert | Operation::Power => is_power,
            _ => false,
        };
        if is_compound && !self.value(id).is_named {
            format!("({})", self.words(id))
        } else {
            self.words(id).to_owned()
        }
    }

    fn computed(&mut self, operation: Operation, arguments: &[Placed], result: (Kind, i64, String)) -> Id {
        let constants: Option<Vec<&BigRational>> =
            arguments.iter().map(|(id, _)| self.value(*id).constant.as_ref()).collect();
        let size = |value: &BigRational| value.numer().bits() + value.denom().bits();
        let constant = match (&operation, constants.as_deref()) {
            (Operation::Negate, Some([a])) => Some(-*a),
            (Operation::Invert, Some([a])) if !a.is_zero() => Some(a.recip()),
            (Operation::Add, Some([a, b])) => Some(*a + *b),
            (Operation::Multiply, Some([a, b])) => Some(*a * *b),
            (Operation::Power, Some([a, b])) if b.is_integer() && !(a.is_zero() && b.is_negative()) => {
                b.to_i32().filter(|count| u64::from(count.unsigned_abs()) * size(a) <= CONSTANT_BITS).map(|n| a.pow(n))
            }
            _ => None,
        };
        let id = self.emit(operation, arguments, arguments[arguments.len() - 1].1, result);
        self.program.values[id].constant = constant.filter(|own| size(own) <= CONSTANT_BITS);
        if self.kind(id) == Kind::Weighted && Formulas::default().of(self, id).is_zero() {
            self.program.values[id].kind = Kind::Vector;
        }
        id
    }

    pub fn negated(&mut self, (id, at): Placed) -> Outcome<Id> {
        let (id, kind) = match self.kind(id) {
            kind if is_points(kind) => (id, Kind::Weighted),
            kind if is_angle(kind) => (id, kind),
            _ => (self.number((id, at))?, Kind::Number),
        };
        let result = (kind, self.value(id).dimension, format!("−{}", self.operand_words(id, false)));
        Ok(self.computed(Operation::Negate, &[(id, at)], result))
    }

    pub fn inverted(&mut self, (id, at): Placed) -> Outcome<Id> {
        let id = self.number((id, at))?;
        let words = format!("1/{}", self.operand_words(id, true));
        Ok(self.computed(
            Operation::Invert,
            &[(id, at)],
            (Kind::Number, self.value(id).dimension.saturating_neg(), words),
        ))
    }

    /// The kind of a sum or difference with an angle in it.
    fn angle_kind(&self, sides: [Placed; 2]) -> Outcome<Kind> {
        let kinds = sides.map(|(id, _)| self.kind(id));
        for (side, kind) in sides.into_iter().zip(kinds).filter(|(_, kind)| !is_angle(*kind)) {
            match kind {
                Kind::Number | Kind::Span if kinds.contains(&Kind::Pi) => return misuse(sides[1].1, Draft::LONE_PI),
                Kind::Number => self.require_fixed((side.0, sides[1].1), DEGREES)?,
                _ => return misuse(sides[1].1, DEGREES),
            }
        }
        let order = [Kind::Angle { is_full: false }, Kind::Angle { is_full: true }, Kind::Measure];
        Ok(order.into_iter().find(|kind| kinds.contains(kind)).unwrap_or(Kind::Pi))
    }

    /// Two things that are added or compared, and the kind and dimension of their sum.
    fn alike(&mut self, [a, b]: [Placed; 2]) -> Outcome<([Placed; 2], Kind, i64)> {
        let kinds = [a, b].map(|(id, _)| self.kind(id));
        let (sides, kind) = match kinds {
            _ if kinds.into_iter().all(is_points) => ([a, b], Kind::Weighted),
            _ if kinds.into_iter().any(is_angle) => return Ok(([a, b], self.angle_kind([a, b])?, 0)),
            _ => ([(self.number((a.0, b.1))?, a.1), (self.number(b)?, b.1)], Kind::Number),
        };
        // Zero has every dimension.
        let values = sides.iter().map(|(id, _)| self.value(*id));
        let dimensions: Vec<i64> =
            values.filter(|own| !own.constant.as_ref().is_some_and(Zero::is_zero)).map(|own| own.dimension).collect();
        self.limit(dimensions.first() == dimensions.last(), Symmetry::Motion);
        Ok((sides, kind, dimensions.first().copied().unwrap_or(0)))
    }

    pub fn sum(&mut self, sides: [Placed; 2]) -> Outcome<Id> {
        let (sides, kind, dimension) = self.alike(sides)?;
        let [left, right] = sides.map(|(id, _)| self.words(id));
        let words = right.strip_prefix('−').map_or(format!("{left} + {right}"), |rest| format!("{left} − {rest}"));
        Ok(self.computed(Operation::Add, &sides, (kind, dimension, words)))
    }

    pub fn product(&mut self, mut sides: [Placed; 2]) -> Outcome<Id> {
        let kinds = sides.map(|(id, _)| self.kind(id));
        let scaled = kinds.iter().position(|&kind| is_points(kind)).or(kinds.iter().position(|&kind| is_angle(kind)));
        for place in (0..2).filter(|&place| Some(place) != scaled) {
            sides[place].0 = self.number((sides[place].0, sides[1].1))?;
        }
        let kind = match scaled.map(|place| (kinds[place], (sides[1 - place].0, sides[1].1))) {
            None => Kind::Number,
            Some((kind, _)) if is_points(kind) => Kind::Weighted,
            Some((Kind::Pi, factor)) => self.require_fixed(factor, Draft::LONE_PI).map(|()| Kind::Pi)?,
            Some((kind, factor)) => {
                self.require_fixed(factor, "an angle has rational multiples only").map(|()| kind)?
            }
        };
        let [left, right] = sides.map(|(id, _)| self.operand_words(id, false));
        let words = right.strip_prefix("1/").map_or(format!("{left}·{right}"), |rest| format!("{left}/{rest}"));
        let dimension = self.value(sides[0].0).dimension.saturating_add(self.value(sides[1].0).dimension);
        Ok(self.computed(Operation::Multiply, &sides, (kind, dimension, words)))
    }

    /// `base` is a number.
    pub fn power(&mut self, base: Placed, (exponent, at): Placed) -> Outcome<Id> {
        let exponent = self.number((exponent, at))?;
        self.require_fixed((exponent, at), "a whole number belongs here")?;
        let (own, count) =
            (self.value(base.0).dimension, self.value(exponent).constant.as_ref().and_then(|c| c.to_i64()));
        self.limit(own == 0 || count.is_some(), Symmetry::Motion);
        let raised =
            if count == Some(2) { "²".to_owned() } else { format!("^{}", self.operand_words(exponent, true)) };
        let result = (Kind::Number, own.saturating_mul(count.unwrap_or(0)), self.operand_words(base.0, true) + &raised);
        Ok(self.computed(Operation::Power, &[base, (exponent, at)], result))
    }

    fn related(&mut self, operation: Operation, sign: &str, sides: [Placed; 2]) -> Id {
        let words = format!("{} {sign} {}", self.words(sides[0].0), self.words(sides[1].0));
        self.emit(operation, &sides, sides[1].1, (Kind::STATEMENT, 0, words))
    }

    pub fn equation(&mut self, sides: [Placed; 2]) -> Outcome<Id> {
        let has_line = sides.iter().any(|(id, _)| matches!(self.kind(*id), Kind::Line { .. }));
        let sides = sides.map(|(id, at)| match self.kind(id) {
            Kind::Line { extent: Extent::Segment, .. } => (self.convert(Operation::Extent, (id, at), Kind::Span), at),
            Kind::Circline if has_line => (self.convert(Operation::AsLine, (id, at), Kind::LINE), at),
            _ => (id, at),
        });
        let is_number = |kind| matches!(kind, Kind::Number | Kind::Span);
        let sides = match sides.map(|(id, _)| self.kind(id)) {
            [Kind::Line { .. }, Kind::Line { .. }] => sides,
            [a, b] if is_points(a) && is_points(b) => {
                self.limit(self.is_balanced(sides[0].0, Some(sides[1].0)), Symmetry::None);
                self.alike(sides)?.0
            }
            [a, b] if is_angle(a) || is_angle(b) || is_number(a) && is_number(b) => self.alike(sides)?.0,
            _ => {
                let [a, b] = sides.map(|(id, _)| self.noun(id));
                let message = format!("a {a} cannot be equated with a {b}; equate numbers, angles, points or lines");
                return misuse(sides[1].1, message);
            }
        };
        Ok(self.related(Operation::Equal, "=", sides))
    }

    pub fn inequality(&mut self, is_strict: bool, sides: [Placed; 2]) -> Outcome<Id> {
        if let Some(&side) = sides.iter().find(|(id, _)| is_points(self.kind(*id))) {
            self.number(side)?;
        }
        let (sides, kind, _) = self.alike(sides)?;
        if let Kind::Angle { .. } = kind {
            return misuse(sides[1].1, "directed angles have no order; use ordinary ones, such as ∠ABC");
        }
        Ok(if is_strict {
            self.related(Operation::Less, "<", sides)
        } else {
            self.related(Operation::AtMost, "≤", sides)
        })
    }
}
