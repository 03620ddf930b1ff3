//! The predicates.

use super::points::{all_points, sides};
use crate::construction::canvas::Canvas;
use crate::construction::number::Number;
use crate::construction::object::{Claim, Object};
use crate::construction::shapes::{Conic, Point, angle, collinear};

/// All ways to choose `count` of the items, in order.
fn choices<T>(items: &[T], count: usize) -> Vec<Vec<&T>> {
    if count == 0 {
        return vec![Vec::new()];
    }
    let with = |(index, first)| {
        choices(&items[index + 1..], count - 1).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    items.iter().enumerate().flat_map(with).collect()
}

/// The choices that show that all items lie on one curve through `count` − 1 of them. If the first
/// few are known to determine the curve, each other item is compared with those alone.
fn groups<T>(items: &[T], count: usize, is_determined: bool) -> Vec<Vec<&T>> {
    let with_first = |item| items[..count - 1].iter().chain([item]).collect();
    if is_determined { items[count - 1..].iter().map(with_first).collect() } else { choices(items, count) }
}

/// Up to this many items, every choice is stated, so that a few may coincide.
const FEW: usize = 6;

fn on_one_curve<C: Canvas, T>(
    canvas: &mut C,
    items: &[T],
    count: usize,
    first: impl Fn() -> C::N,
    value: impl Fn(&[&T]) -> C::N,
) -> Vec<C::N> {
    if items.len() > FEW {
        canvas.require_nonzero(first());
    }
    groups(items, count, items.len() > FEW).iter().map(|group| value(group)).collect()
}

pub fn apply<C: Canvas>(canvas: &mut C, name: &str, arguments: &[Object<C::N>]) -> Claim<C::N> {
    use Object::{Conic as K, Line as L, Point as P};
    let points = all_points(arguments);
    let squared_sides =
        |corners: &[Point<C::N>]| sides(corners).map(|(a, b)| a.squared_distance(b)).collect::<Vec<_>>();
    Claim::zero(match (name, arguments) {
        ("equal_angles", [P(a), P(b), P(c), P(d), P(e), P(f)]) => {
            let turns = [angle(a, b, c), angle(d, e, f)];
            turns.iter().for_each(|turn| canvas.require_nonzero(turn.norm()));
            vec![turns[0].cross(&turns[1])]
        }
        ("collinear", [P(a), P(b), ..]) => {
            on_one_curve(canvas, &points, 3, || a.squared_distance(b), |p| collinear(p[0], p[1], p[2]))
        }
        ("concyclic", [P(a), P(b), P(c), ..]) => {
            let circle = Conic::through(a, b, c);
            canvas.scene().figure.curves.push(K(circle.clone()));
            // The equation also holds for points on one line, which lie on no circle.
            let is_flat = choices(&points[..4], 3)
                .iter()
                .fold(C::N::integer(1), |all, p| all.times(&canvas.indicator(&collinear(p[0], p[1], p[2]))));
            let equations = on_one_curve(
                canvas,
                &points,
                4,
                || circle.scale.clone(),
                |p| Conic::through(p[0], p[1], p[2]).at(p[3]),
            );
            return Claim { counts: Vec::from_iter((!is_flat.is_zero()).then_some(is_flat)), ..Claim::zero(equations) };
        }
        ("concurrent", [L(first), L(second), ..]) => {
            let lines: Vec<_> = arguments
                .iter()
                .filter_map(|argument| if let L(line) = argument { Some(line) } else { None })
                .collect();
            on_one_curve(canvas, &lines, 3, || first.normal.cross(&second.normal), |l| l[0].concurrent(l[1], l[2]))
        }
        ("parallel", [L(l), L(m)]) => vec![l.normal.cross(&m.normal)],
        ("perpendicular", [L(l), L(m)]) => vec![l.normal.dot(&m.normal)],
        ("parallel" | "perpendicular", [P(a), P(b), P(c), P(d)]) => {
            let (u, v) = (b.minus(a), d.minus(c));
            [&u, &v].iter().for_each(|vector| canvas.require_nonzero(vector.norm()));
            vec![if name == "parallel" { u.cross(&v) } else { u.dot(&v) }]
        }
        ("on", [P(p), L(line)]) => return Claim::zero(vec![line.at(p)]).and(Claim::not_negative(line.bounds(p))),
        ("on", [P(p), K(conic)]) => vec![conic.at(p)],
        ("tangent", [L(line), K(conic)] | [K(conic), L(line)]) => vec![conic.touches_line(line)],
        ("tangent", [K(first), K(second)]) => {
            canvas.require_nonzero(
                first.radical_axis(second).normal.norm().plus(&first.radical_axis(second).offset.squared()),
            );
            vec![first.touches(second)]
        }
        ("midpoint", [P(middle), P(a), P(b)]) => middle.coincides(&a.midpoint(b)),
        ("between", [P(a), P(p), P(b)]) => {
            return Claim::zero(vec![collinear(a, p, b)]).and(Claim::positive(vec![p.minus(a).dot(&b.minus(p))]));
        }
        ("acute", [P(a), P(b), P(c)]) => {
            return Claim::positive([(c, a, b), (a, b, c), (b, c, a)].map(|(p, q, r)| angle(p, q, r).x).into());
        }
        ("clockwise", [P(a), P(b), P(c)]) => return Claim::positive(vec![collinear(a, b, c).negated()]),
        ("same_side", [P(p), P(q), L(line)]) => return Claim::positive(vec![line.at(p).times(&line.at(q))]),
        ("inside", [P(p), K(circle)]) => return Claim::positive(vec![circle.at(p).times(&circle.scale).negated()]),
        ("inside", [P(p), ..]) => {
            let turns: Vec<C::N> = sides(&points[1..]).map(|(a, b)| collinear(a, b, p)).collect();
            return Claim::positive(turns[1..].iter().map(|turn| turn.times(&turns[0])).collect());
        }
        ("similar" | "congruent", _) => {
            let (first, second) = (squared_sides(&points[..3]), squared_sides(&points[3..]));
            first.iter().chain(&second).for_each(|square| canvas.require_nonzero(square.clone()));
            match name {
                "similar" => {
                    [1, 2].map(|side| first[0].times(&second[side]).minus(&second[0].times(&first[side]))).into()
                }
                _ => first.iter().zip(&second).map(|(own, other)| own.minus(other)).collect(),
            }
        }
        _ => unreachable!("every signature has a case"),
    })
}
