//! The steps that give numbers, vectors and angles.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::points::{all_points, foot, length, sides, squared_radius};
use crate::construction::canvas::{Canvas, Symmetry};
use crate::construction::number::Number;
use crate::construction::object::{Complaint, Measure, Object, Turn, complain};
use crate::construction::operators::turn;
use crate::construction::quantity::Quantity;
use crate::construction::shapes::{Point, collinear};

/// The angle of three points, or that of the first polygon with this corner.
fn corner<C: Canvas>(canvas: &mut C, arguments: &[Object<C::N>]) -> Result<Turn<C::N>, Complaint> {
    let points = all_points(arguments);
    let around = |corners: &Vec<Point<C::N>>| {
        let index = corners.iter().position(|corner| *corner == points[0])?;
        Some([1, 0, corners.len() - 1].map(|step| corners[(index + step) % corners.len()].clone()).to_vec())
    };
    let points = if points.len() == 1 { canvas.scene().polygons.iter().find_map(around) } else { Some(points) };
    let Some([a, vertex, c]) = points.as_deref() else {
        return complain(Some(0), "this point is no corner of a triangle or polygon; name the angle by three points");
    };
    let turn = Turn::at(a, vertex, c);
    turn.squares.iter().for_each(|square| canvas.require_nonzero(square.clone()));
    if canvas.scene().claiming {
        canvas.scene().stressed.extend([a, c].map(|end| Object::Span([vertex.clone(), end.clone()])));
    }
    Ok(turn)
}

fn ordinary<N: Number>(turn: Turn<N>) -> Object<N> {
    Object::Measure(Measure { terms: vec![(One::one(), turn)], degrees: Zero::zero() })
}

/// An angle from 0° up to a full turn, as twice an ordinary one.
fn oriented<C: Canvas>(canvas: &mut C, turn: &Turn<C::N>) -> Object<C::N> {
    let length = turn.squares.iter().fold(C::N::integer(1), |product, square| product.times(&canvas.root(square)));
    let Point { x, y } = &turn.direction;
    let height = length.minus(x);
    let half = Point { x: y.plus(&canvas.indicator(&height)), y: height };
    let half = Turn { squares: vec![half.norm()], direction: half };
    Object::Measure(Measure { terms: vec![(BigRational::from_integer(2.into()), half)], degrees: Zero::zero() })
}

fn trigonometric<C: Canvas>(canvas: &mut C, name: &str, angle: &Object<C::N>) -> Result<Quantity<C::N>, Complaint> {
    let angle = if let Object::Point(_) = angle {
        ordinary(corner(canvas, std::slice::from_ref(angle))?)
    } else {
        angle.clone()
    };
    let (turn, height) = match &angle {
        // The sine of an ordinary angle is a length, and stays a formal root.
        Object::Measure(Measure { terms, degrees }) if degrees.is_zero() && terms.len() == 1 && terms[0].0.is_one() => {
            (terms[0].1.clone(), Quantity::root(terms[0].1.direction.y.squared(), 0))
        }
        _ => {
            let turn = turn(canvas, angle).or_else(|message| complain(Some(0), message))?;
            let height = turn.direction.y.clone().into();
            (turn, height)
        }
    };
    match name {
        "tan" => Ok(height.times(&canvas.reciprocal(&turn.direction.x).into())),
        _ if turn.squares.is_empty() => {
            complain(Some(0), "the angle between lines is known only up to 180°; give it by three points")
        }
        "sin" => Ok(height.times(&turn.inverse_length(canvas))),
        _ => Ok(Quantity::from(turn.direction.x.clone()).times(&turn.inverse_length(canvas))),
    }
}

pub fn apply<C: Canvas>(
    canvas: &mut C,
    name: &str,
    arguments: &[Object<C::N>],
) -> Result<Option<Object<C::N>>, Complaint> {
    use Object::{Combination as V, Conic as K, Line as L, Number as N, Point as P};
    let measured = |value, dimension| N(Quantity::scaling(value, dimension));
    Ok(Some(match (name, arguments) {
        ("parameter", _) => N(canvas.free_number(None, false).into()),
        ("vector", [P(a), P(b)]) => V(b.minus(a), C::N::integer(0).into()),
        ("distance", [P(a), P(b)]) => Object::Span([a.clone(), b.clone()]),
        ("distance", [P(p), L(line)]) => N(Quantity::length(foot(canvas, p, line).squared_distance(p))),
        ("distance", [L(line)]) => match &line.anchors[..] {
            [a, b] => Object::Span([a.clone(), b.clone()]),
            _ => return complain(Some(0), "this line has no two ends"),
        },
        ("radius", [K(circle)]) => match squared_radius(canvas, circle) {
            Some(square) => N(Quantity::length(square)),
            None => return complain(Some(0), "this circle is always a line"),
        },
        ("power", [P(p), K(circle)]) => measured(circle.at(p).times(&canvas.reciprocal(&circle.scale)), 2),
        ("area", [P(first), rest @ ..]) => {
            let triangles =
                all_points(rest).windows(2).map(|pair| collinear(first, &pair[0], &pair[1])).collect::<Vec<_>>();
            measured(triangles[1..].iter().fold(triangles[0].clone(), |sum, next| sum.plus(next)).halved(), 2)
        }
        ("perimeter", _) => measured(
            sides(&all_points(arguments)).fold(C::N::integer(0), |sum, (a, b)| sum.plus(&length(canvas, a, b))),
            1,
        ),
        ("dot", [P(a), P(b), P(c), P(d)]) => measured(b.minus(a).dot(&d.minus(c)), 2),
        ("dot", [V(u, first), V(v, second)]) => measured(u.dot(v), 2 + first.dimension + second.dimension),
        ("sqrt", [N(square)]) => {
            canvas.scene().limit(square.dimension % 2 == 0, Symmetry::Motion);
            let value = canvas.resolved(square);
            measured(canvas.root(&value), square.dimension / 2)
        }
        ("abs", [N(value)]) => N(Quantity::root(value.square(), value.dimension)),
        ("x" | "y", [P(p)]) => {
            canvas.scene().limit(false, Symmetry::None);
            measured(if name == "x" { &p.x } else { &p.y }.clone(), 1)
        }
        ("angle", [L(l), L(m)]) => Object::Angle(Turn::modulo_half(l.normal.angle_to(&m.normal))),
        ("angle", _) => Object::Angle(corner(canvas, arguments)?),
        ("measure", _) => ordinary(corner(canvas, arguments)?),
        ("oriented_angle", _) => {
            let turn = corner(canvas, arguments)?;
            oriented(canvas, &turn)
        }
        ("degrees", [N(count)]) => match count.rational() {
            Some(degrees) => Object::Measure(Measure::constant(degrees)),
            None => return complain(Some(0), "a rational number of degrees belongs here"),
        },
        ("sin" | "cos" | "tan", [angle]) => N(trigonometric(canvas, name, angle)?),
        _ => return Ok(None),
    }))
}
