//! Sums, products and relations of numbers, angles and points, whose kinds are known to fit.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::angles::{TOO_FINE, direction};
use super::canvas::Canvas;
use super::object::{Claim, Measure, Object, Turn};
use super::quantity::Quantity;
use super::shapes::{Line, Point};
use crate::algebra::poly::Number;
use crate::geometry::language::Extent;

type Outcome<T> = Result<T, String>;

const MAX_EXPONENT: u32 = 32767;

pub fn number<C: Canvas>(canvas: &mut C, value: Object<C::N>) -> Outcome<Quantity<C::N>> {
    match value {
        Object::Number(number) => Ok(number),
        Object::Span([a, b]) => {
            let length = Quantity::root(a.squared_distance(&b));
            canvas.scene().figure.strokes.push([a, b]);
            Ok(length)
        }
        _ => Err("a number belongs here".to_owned()),
    }
}

fn combination<N>(value: &Object<N>) -> Option<&Point<N>> {
    if let Object::Point(point) | Object::Combination(point) = value { Some(point) } else { None }
}

fn measure<N: Number>(value: Object<N>) -> Outcome<Measure<N>> {
    match value {
        Object::Measure(measure) => Ok(measure),
        Object::Number(degrees) if degrees.rational().is_some() => {
            Ok(Measure::constant(degrees.rational().unwrap_or_default()))
        }
        _ => Err("an angle goes with another angle, or with a rational number of degrees".to_owned()),
    }
}

/// An angle, or a number of degrees.
pub fn turn<C: Canvas>(canvas: &mut C, value: Object<C::N>) -> Outcome<Turn<C::N>> {
    let found = match value {
        Object::Angle(turn) => Some(turn),
        other => match measure(other)? {
            Measure { terms, degrees } if terms.is_empty() => {
                direction(canvas, &degrees).map(|direction| Turn { direction, squares: vec![C::N::integer(1)] })
            }
            measure => measure.turn(canvas),
        },
    };
    found.ok_or_else(|| TOO_FINE.to_owned())
}

pub fn negated<C: Canvas>(canvas: &mut C, value: Object<C::N>) -> Outcome<Object<C::N>> {
    match value {
        Object::Angle(turn) => Ok(Object::Angle(turn.negated())),
        Object::Measure(_) | Object::Point(_) | Object::Combination(..) => {
            multiply(canvas, Object::Number(C::N::integer(-1).into()), value)
        }
        other => Ok(Object::Number(number(canvas, other)?.negated())),
    }
}

pub fn add<C: Canvas>(canvas: &mut C, a: Object<C::N>, b: Object<C::N>) -> Outcome<Object<C::N>> {
    if let (Some(p), Some(q)) = (combination(&a), combination(&b)) {
        return Ok(Object::Combination(p.plus(q)));
    }
    Ok(match (a, b) {
        (a @ Object::Angle(_), b) | (a, b @ Object::Angle(_)) => {
            Object::Angle(turn(canvas, a)?.plus(&turn(canvas, b)?))
        }
        (a @ Object::Measure(_), b) | (a, b @ Object::Measure(_)) => Object::Measure(measure(a)?.plus(measure(b)?)),
        (a, b) => {
            let (a, b) = (number(canvas, a)?, number(canvas, b)?);
            let sum = Quantity::from(canvas.resolved(&a).plus(&canvas.resolved(&b)));
            let keeps_sign = a.sign == b.sign && a.sign != 0 && a.radicands.is_empty() && b.radicands.is_empty();
            Object::Number(if keeps_sign { Quantity { sign: a.sign, ..sum } } else { sum })
        }
    })
}

pub fn multiply<C: Canvas>(canvas: &mut C, a: Object<C::N>, b: Object<C::N>) -> Outcome<Object<C::N>> {
    if let Some((point, factor)) = combination(&a).map(|own| (own, &b)).or(combination(&b).map(|own| (own, &a))) {
        let factor = number(canvas, factor.clone())?;
        return Ok(Object::Combination(point.times(&canvas.resolved(&factor))));
    }
    Ok(match (a, b) {
        (Object::Angle(turn), times) | (times, Object::Angle(turn)) => {
            let times = number(canvas, times)?.rational().filter(BigRational::is_integer);
            let times = times
                .ok_or("a directed angle has whole multiples only; for parts use an ordinary one, such as ∠ABC")?;
            let (start, turn) = (Point::integers(1, 0), if times.is_negative() { turn.negated() } else { turn });
            let start = Turn { direction: start, squares: vec![C::N::integer(1)] };
            Object::Angle((0..exponent(&times.abs())?).fold(start, |total, _| total.plus(&turn)))
        }
        (Object::Measure(measure), times) | (times, Object::Measure(measure)) => Object::Measure(
            measure.times(&number(canvas, times)?.rational().ok_or("an angle has rational multiples only")?),
        ),
        (a, b) => Object::Number(number(canvas, a)?.times(&number(canvas, b)?)),
    })
}

/// What it divides by is then not zero.
pub fn reciprocal<C: Canvas>(canvas: &mut C, value: Object<C::N>) -> Outcome<Object<C::N>> {
    let divisor = number(canvas, value)?;
    let value = canvas.divide(&C::N::integer(1), &divisor.rationalized()).ok_or("division by zero")?;
    Ok(Object::Number(Quantity { value, ..divisor }))
}

fn exponent(value: &BigRational) -> Outcome<u32> {
    let count = value.to_integer().to_u32().filter(|&count| value.is_integer() && count <= MAX_EXPONENT);
    count.ok_or_else(|| format!("a whole number belongs here, within the limit of {MAX_EXPONENT}"))
}

pub fn power<C: Canvas>(canvas: &mut C, base: Object<C::N>, raised: Object<C::N>) -> Outcome<Object<C::N>> {
    let raised = number(canvas, raised)?.rational().ok_or("a whole number belongs here")?;
    let base = if raised.is_negative() { reciprocal(canvas, base)? } else { base };
    let (base, count) = (number(canvas, base)?, exponent(&raised.abs())?);
    let power = (0..count).fold(Quantity::from(C::N::integer(1)), |power, _| power.times(&base));
    Ok(Object::Number(if count % 2 == 0 { Quantity { sign: 1, ..power } } else { power }))
}

/// A value that vanishes when the two are equal; with `is_signed`, one with the sign of their difference.
fn difference<C: Canvas>(canvas: &mut C, a: &Quantity<C::N>, b: &Quantity<C::N>, is_signed: bool) -> C::N {
    let has_roots = !a.radicands.is_empty() || !b.radicands.is_empty();
    if has_roots && b.value.is_zero() {
        a.rationalized()
    } else if has_roots && a.value.is_zero() {
        if is_signed { b.rationalized().negated() } else { b.rationalized() }
    } else if has_roots && (a.sign == b.sign && a.sign != 0 || a.value == b.value && !is_signed) {
        // Numbers of one sign are compared by their squares.
        a.square().minus(&b.square()).scaled(if is_signed { a.sign.into() } else { 1 })
    } else {
        canvas.resolved(a).minus(&canvas.resolved(b))
    }
}

fn measure_difference<N: Number>(a: Object<N>, b: Object<N>) -> Outcome<Measure<N>> {
    Ok(measure(a)?.plus(measure(b)?.times(&-BigRational::one())))
}

pub fn equate<C: Canvas>(canvas: &mut C, a: Object<C::N>, b: Object<C::N>) -> Outcome<Claim<C::N>> {
    if let (Some(p), Some(q)) = (combination(&a), combination(&b)) {
        return Ok(Claim { merges: vec![[p.clone(), q.clone()]], ..Claim::zero(p.coincides(q)) });
    }
    Ok(Claim::zero(match (a, b) {
        (a @ Object::Angle(_), b) | (a, b @ Object::Angle(_)) => {
            vec![turn(canvas, a)?.direction.cross(&turn(canvas, b)?.direction)]
        }
        (a @ Object::Measure(_), b) | (a, b @ Object::Measure(_)) => {
            return measure_difference(a, b)?.vanishes(canvas).ok_or_else(|| TOO_FINE.to_owned());
        }
        (Object::Line(l), Object::Line(m)) => return Ok(same_line(&l, &m)),
        (a, b) => {
            let (a, b) = (number(canvas, a)?, number(canvas, b)?);
            vec![difference(canvas, &a, &b, false)]
        }
    }))
}

/// For whole lines and rays.
fn same_line<N: Number>(l: &Line<N>, m: &Line<N>) -> Claim<N> {
    let (vector, determinant) = l.meet(m);
    match (l.rays().next(), m.rays().next()) {
        (Some((a, u)), Some((b, v))) => {
            Claim::zero([vec![determinant], a.coincides(b)].concat()).and(Claim::not_negative(vec![u.dot(&v)]))
        }
        _ if l.extent != Extent::Whole || m.extent != Extent::Whole => Claim::zero(vec![N::integer(1)]),
        _ => Claim::zero(vec![determinant, vector.x, vector.y]),
    }
}

/// A value with the sign of `a` − `b`.
pub fn excess<C: Canvas>(canvas: &mut C, a: Object<C::N>, b: Object<C::N>) -> Outcome<C::N> {
    match (a, b) {
        (a @ Object::Measure(_), b) | (a, b @ Object::Measure(_)) => {
            measure_difference(a, b)?.signed(canvas).ok_or_else(|| TOO_FINE.to_owned())
        }
        (a, b) => {
            let (a, b) = (number(canvas, a)?, number(canvas, b)?);
            Ok(difference(canvas, &a, &b, true))
        }
    }
}
