//! The steps that give numbers, vectors and angles.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::distances::between;
use super::points::{all_points, length, nearest, sides, squared_radius};
use crate::algebra::poly::Number;
use crate::geometry::steps::canvas::Canvas;
use crate::geometry::steps::object::{Computed, Measure, Object, Turn, complain};
use crate::geometry::steps::operators::{excess, turn};
use crate::geometry::steps::quantity::Quantity;
use crate::geometry::steps::shapes::{Point, collinear};

fn corner<C: Canvas>(canvas: &mut C, [a, vertex, c]: [&Point<C::N>; 3]) -> Turn<C::N> {
    if canvas.scene().claiming {
        canvas.scene().stressed.extend([a, c].map(|end| Object::Span([vertex.clone(), end.clone()])));
    }
    Turn::at(a, vertex, c)
}

fn ordinary<N: Number>(turn: Turn<N>) -> Object<N> {
    Object::Measure(Measure { terms: vec![(One::one(), turn)], degrees: Zero::zero() })
}

/// An angle from 0° to a full turn, as twice an ordinary one. No turn at all is 0° if `flat` is 1, and 360° if it is −1.
fn oriented<C: Canvas>(canvas: &mut C, turn: &Turn<C::N>, flat: &C::N) -> Object<C::N> {
    let length = turn.squares.iter().fold(C::N::integer(1), |product, square| product.times(&canvas.root(square)));
    let Point { x, y } = &turn.direction;
    let height = length.minus(x);
    canvas.may_jump_at(y);
    let half = Point { x: y.plus(&canvas.indicator(&height).times(flat)), y: height };
    let half = Turn { squares: vec![half.norm()], direction: half };
    Object::Measure(Measure { terms: vec![(BigRational::from_integer(2.into()), half)], degrees: Zero::zero() })
}

fn reduced<C: Canvas>(canvas: &mut C, angle: &Object<C::N>) -> Computed<Object<C::N>> {
    let (turn, zero) = (turn(canvas, angle.clone())?, Object::Number(C::N::integer(0).into()));
    let shortfall = match angle {
        Object::Angle(_) => C::N::integer(0),
        // The sign matters only where the turn is flat. Elsewhere zeros take the place of the terms, and split no figures.
        Object::Measure(measure) => {
            let (flat, mut masked) = (canvas.indicator(&turn.direction.y), measure.clone());
            masked.terms.iter_mut().for_each(|(_, own)| own.direction = own.direction.times(&flat));
            excess(canvas, zero, Object::Measure(masked))?
        }
        _ => excess(canvas, zero, angle.clone())?,
    };
    let flat = C::N::integer(1).minus(&canvas.is_negative(&shortfall).scaled(2));
    Ok(oriented(canvas, &turn, &flat))
}

fn trigonometric<C: Canvas>(canvas: &mut C, name: &str, angle: &Object<C::N>) -> Computed<Quantity<C::N>> {
    let (turn, height) = match angle {
        // The sine of an ordinary angle is a length, and stays a formal root.
        Object::Measure(Measure { terms, degrees }) if degrees.is_zero() && terms.len() == 1 && terms[0].0.is_one() => {
            (terms[0].1.clone(), Quantity::root(terms[0].1.direction.y.squared()))
        }
        _ => {
            let turn = turn(canvas, angle.clone()).or_else(|message| complain(Some(0), message))?;
            let height = turn.direction.y.clone().into();
            (turn, height)
        }
    };
    match name {
        "tan" => Ok(height.times(&canvas.reciprocal(&turn.direction.x).into())),
        "cot" => {
            let inverse = Quantity { value: canvas.reciprocal(&height.rationalized()), ..height };
            Ok(inverse.times(&turn.direction.x.into()))
        }
        "sin" => Ok(height.times(&turn.inverse_length(canvas))),
        _ => Ok(Quantity::from(turn.direction.x.clone()).times(&turn.inverse_length(canvas))),
    }
}

pub fn apply<C: Canvas>(canvas: &mut C, name: &str, arguments: &[Object<C::N>]) -> Computed<Option<Object<C::N>>> {
    use Object::{Combination as V, Conic as K, Line as L, Number as N, Point as P};
    let measured = |value: C::N| N(value.into());
    Ok(Some(match (name, arguments) {
        ("parameter", _) => N(canvas.free_number(None, false).into()),
        ("vector", [P(a), P(b)]) => V(b.minus(a)),
        ("distance", [P(a), P(b)]) => Object::Span([a.clone(), b.clone()]),
        ("distance", [P(p), L(line)]) => N(Quantity::root(nearest(canvas, p, line).squared_distance(p))),
        ("distance", [first, second]) => N(between(canvas, first, second)),
        ("ratio", [P(a), P(on), P(b)]) => {
            measured(on.minus(a).dot(&b.minus(on)).times(&canvas.reciprocal(&b.squared_distance(on))))
        }
        ("radius", [K(circle)]) => match squared_radius(canvas, circle) {
            Some(square) => N(Quantity::root(square)),
            None => return complain(Some(0), "this circle is always a line"),
        },
        ("power", [P(p), K(circle)]) => measured(circle.at(p).times(&canvas.reciprocal(&circle.scale))),
        ("area", [P(first), rest @ ..]) => {
            let triangles =
                all_points(rest).windows(2).map(|pair| collinear(first, &pair[0], &pair[1])).collect::<Vec<_>>();
            measured(triangles[1..].iter().fold(triangles[0].clone(), |sum, next| sum.plus(next)).halved())
        }
        ("perimeter", _) => measured(
            sides(&all_points(arguments)).fold(C::N::integer(0), |sum, (a, b)| sum.plus(&length(canvas, a, b))),
        ),
        ("dot", [P(a), P(b), P(c), P(d)]) => measured(b.minus(a).dot(&d.minus(c))),
        ("dot", [V(u), V(v)]) => measured(u.dot(v)),
        ("sqrt", [N(square)]) => {
            let value = canvas.resolved(square);
            if square.sign != 1 {
                canvas.may_end_at(&value);
            }
            measured(canvas.root(&value))
        }
        ("abs", [N(value)]) => N(Quantity::root(value.square())),
        ("sign", [N(value)]) => {
            canvas.may_jump_at(&value.rationalized());
            measured(canvas.sign(&value.rationalized()))
        }
        ("x", [P(p)]) => measured(p.x.clone()),
        ("y", [P(p)]) => measured(p.y.clone()),
        ("angle", [L(l), L(m)]) => Object::Angle(Turn::modulo_half(l.normal.angle_to(&m.normal))),
        ("angle", [P(a), P(b), P(c)]) => Object::Angle(corner(canvas, [a, b, c])),
        ("measure", [P(a), P(b), P(c)]) => ordinary(corner(canvas, [a, b, c])),
        ("oriented_angle", [P(a), P(b), P(c)]) => {
            let turn = corner(canvas, [a, b, c]);
            oriented(canvas, &turn, &C::N::integer(1))
        }
        ("measure", [angle]) => ordinary(turn(canvas, angle.clone())?),
        ("reduced_angle", [angle]) => reduced(canvas, angle)?,
        ("arctan", [N(slope)]) => {
            let direction = Point { x: canvas.resolved(slope), y: C::N::integer(1) };
            let complement = Turn { squares: vec![direction.norm()], direction };
            Object::Measure(Measure {
                terms: vec![(-BigRational::one(), complement)],
                degrees: BigRational::from_integer(90.into()),
            })
        }
        ("degrees", [N(count)]) => match count.rational() {
            Some(degrees) => Object::Measure(Measure::constant(degrees)),
            None => return complain(Some(0), "a rational number of degrees belongs here"),
        },
        ("sin" | "cos" | "tan" | "cot", [angle]) => N(trigonometric(canvas, name, angle)?),
        _ => return Ok(None),
    }))
}
