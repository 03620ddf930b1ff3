//! Sums, products and relations of numbers, angles and points.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::angles::{TOO_FINE, direction};
use super::canvas::{Canvas, Symmetry};
use super::number::Number;
use super::object::{Claim, Measure, Object, Turn};
use super::quantity::Quantity;
use super::shapes::Point;

type Outcome<T> = Result<T, String>;

const MAX_EXPONENT: u32 = 32767;

pub fn number<C: Canvas>(canvas: &mut C, value: Object<C::N>) -> Outcome<Quantity<C::N>> {
    match value {
        Object::Number(number) => Ok(number),
        Object::Span([a, b]) => {
            let length = Quantity::length(a.squared_distance(&b));
            canvas.scene().figure.strokes.push([a, b]);
            Ok(length)
        }
        other => Err(format!("this is a {}, where a number belongs", other.noun())),
    }
}

/// A number that must not scale with the figure, if its frame is to be fixed.
pub fn pure<C: Canvas>(canvas: &mut C, number: &Quantity<C::N>) -> C::N {
    canvas.scene().limit(number.dimension == 0, Symmetry::Motion);
    canvas.resolved(number)
}

/// The point that a sum of multiples of points is. Unless the factors add up to 1, it depends on the origin.
pub fn placed<C: Canvas>(canvas: &mut C, point: Point<C::N>, weight: &Quantity<C::N>) -> Point<C::N> {
    let is_affine = weight.dimension == 0 && canvas.always_vanishes(&weight.value.minus(&C::N::integer(1)));
    canvas.scene().limit(is_affine, Symmetry::None);
    canvas.short_point(point)
}

fn combination<N: Number>(value: &Object<N>) -> Option<(Point<N>, Quantity<N>)> {
    match value {
        Object::Point(point) => Some((point.clone(), N::integer(1).into())),
        Object::Combination(point, weight) => Some((point.clone(), weight.clone())),
        _ => None,
    }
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

fn common_dimension<C: Canvas>(canvas: &mut C, a: &Quantity<C::N>, b: &Quantity<C::N>) -> i64 {
    canvas.scene().limit(a.dimension == b.dimension || a.value.is_zero() || b.value.is_zero(), Symmetry::Motion);
    if a.value.is_zero() { b.dimension } else { a.dimension }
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
    if let (Some((p, v)), Some((q, w))) = (combination(&a), combination(&b)) {
        canvas.scene().limit(v.dimension == w.dimension, Symmetry::Motion);
        return Ok(Object::Combination(p.plus(&q), Quantity::scaling(v.value.plus(&w.value), v.dimension)));
    }
    Ok(match (a, b) {
        (a @ Object::Angle(_), b) | (a, b @ Object::Angle(_)) => {
            Object::Angle(turn(canvas, a)?.plus(&turn(canvas, b)?))
        }
        (a @ Object::Measure(_), b) | (a, b @ Object::Measure(_)) => Object::Measure(measure(a)?.plus(measure(b)?)),
        (a, b) => {
            let (a, b) = (number(canvas, a)?, number(canvas, b)?);
            let dimension = common_dimension(canvas, &a, &b);
            let sum = Quantity::scaling(canvas.resolved(&a).plus(&canvas.resolved(&b)), dimension);
            let keeps_sign = a.sign == b.sign && a.sign != 0 && a.radicands.is_empty() && b.radicands.is_empty();
            Object::Number(if keeps_sign { Quantity { sign: a.sign, ..sum } } else { sum })
        }
    })
}

pub fn multiply<C: Canvas>(canvas: &mut C, a: Object<C::N>, b: Object<C::N>) -> Outcome<Object<C::N>> {
    if let Some(((point, weight), factor)) =
        combination(&a).map(|own| (own, &b)).or(combination(&b).map(|own| (own, &a)))
    {
        let factor = number(canvas, factor.clone())?;
        let factor = Quantity::scaling(canvas.resolved(&factor), factor.dimension);
        return Ok(Object::Combination(point.times(&factor.value), weight.times(&factor)));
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
    Ok(Object::Number(Quantity { value, dimension: divisor.dimension.saturating_neg(), ..divisor }))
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
    common_dimension(canvas, a, b);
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
    if let (Some((p, v)), Some((q, w))) = (combination(&a), combination(&b)) {
        let is_balanced = v.dimension == w.dimension && canvas.always_vanishes(&v.value.minus(&w.value));
        canvas.scene().limit(is_balanced, Symmetry::None);
        return Ok(Claim { merges: vec![[p.clone(), q.clone()]], ..Claim::zero(p.coincides(&q)) });
    }
    Ok(Claim::zero(match (a, b) {
        (a @ Object::Angle(_), b) | (a, b @ Object::Angle(_)) => {
            vec![turn(canvas, a)?.direction.cross(&turn(canvas, b)?.direction)]
        }
        (a @ Object::Measure(_), b) | (a, b @ Object::Measure(_)) => {
            return measure_difference(a, b)?.vanishes(canvas).ok_or_else(|| TOO_FINE.to_owned());
        }
        (Object::Line(l), Object::Line(m)) => {
            let (vector, determinant) = l.meet(&m);
            vec![determinant, vector.x, vector.y]
        }
        (a @ (Object::Number(_) | Object::Span(_)), b @ (Object::Number(_) | Object::Span(_))) => {
            let (a, b) = (number(canvas, a)?, number(canvas, b)?);
            vec![difference(canvas, &a, &b, false)]
        }
        (a, b) => {
            return Err(format!(
                "a {} cannot be equated with a {}; equate numbers, angles, points or lines",
                a.noun(),
                b.noun()
            ));
        }
    }))
}

/// A value with the sign of `a` − `b`.
pub fn excess<C: Canvas>(canvas: &mut C, a: Object<C::N>, b: Object<C::N>) -> Outcome<C::N> {
    match (a, b) {
        (Object::Angle(_), _) | (_, Object::Angle(_)) => {
            Err("directed angles have no order; use ordinary ones, such as ∠ABC".to_owned())
        }
        (a @ Object::Measure(_), b) | (a, b @ Object::Measure(_)) => {
            measure_difference(a, b)?.signed(canvas).ok_or_else(|| TOO_FINE.to_owned())
        }
        (a, b) => {
            let (a, b) = (number(canvas, a)?, number(canvas, b)?);
            Ok(difference(canvas, &a, &b, true))
        }
    }
}
