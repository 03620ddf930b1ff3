//! The functions of GeoCode, the language of the SymbolicData proof schemes.
//!
//! Everything that a scheme divides by is taken to be non-zero. Each quotient and each long
//! polynomial gets a variable with a linear definition, so the system stays triangular.

use std::cell::Cell;

use indexmap::IndexMap;

use super::sketch::{Kind, Sketch};
use crate::algebra::poly::{Number, Order, Ratio};
use crate::geometry::language::{Misuse, Node, Term, misfit, misuse};
use crate::geometry::steps::object::{self, Complaint, complain};
use crate::geometry::steps::{Canvas, collinear, number, operators, shapes};
use crate::systems::discovery::Statement;

type Point = shapes::Point<Ratio>;
type Line = shapes::Line<Ratio>;
type Circle = shapes::Conic<Ratio>;
type Object = object::Object<Ratio>;

pub const GEOCODE: &[(&str, &str)] = &[
    ("Point", "NN"),
    ("varpoint", "PPN"),
    ("fixedpoint", "PPN"),
    ("midpoint", "PP"),
    ("csym_point", "PP"),
    ("par_point", "PPP"),
    ("rotate", "PPN"),
    ("intersection_point", "LL"),
    ("pedalpoint", "PL"),
    ("sym_point", "PL"),
    ("line_slider", "LN"),
    ("circle_slider", "PPN"),
    ("centroid", "PPP"),
    ("orthocenter", "PPP"),
    ("circumcenter", "PPP"),
    ("other_incenter", "PPP"),
    ("circle_center", "C"),
    ("p9_center", "PPP"),
    ("other_cl_point", "PCL"),
    ("other_cc_point", "PCC"),
    ("pp_line", "PP"),
    ("par_line", "PL"),
    ("ortho_line", "PL"),
    ("altitude", "PPP"),
    ("median", "PPP"),
    ("p_bisector", "PP"),
    ("sym_line", "LL"),
    ("pappus_line", "PPPPPP"),
    ("radical_axis", "CC"),
    ("pc_circle", "PP"),
    ("p3_circle", "PPP"),
    ("p9_circle", "PPP"),
    ("sqrdist", "PP"),
    ("sqrdist_pl", "PL"),
    ("circle_sqradius", "C"),
    ("triangle_area", "PPP"),
    ("l2_angle", "LL"),
    ("p3_angle", "PPP"),
    ("angle_sum", "NN"),
    ("Sqrt", "N"),
    ("is_equal", "NN"),
    ("eq_dist", "PPPP"),
    ("is_collinear", "PPP"),
    ("on_line", "PL"),
    ("is_parallel", "LL"),
    ("is_orthogonal", "LL"),
    ("is_concurrent", "LLL"),
    ("on_circle", "PC"),
    ("is_concyclic", "PPPP"),
    ("eq_angle", "PPPPPP"),
    ("on_bisector", "PPPP"),
    ("is_cl_tangent", "CL"),
    ("is_cc_tangent", "CC"),
];

/// A proof scheme, as far as it has been read.
pub struct Scheme<'a> {
    sketch: Sketch,
    names: IndexMap<String, Object>,
    /// Follows the formula that is being read.
    at: &'a Cell<usize>,
}

impl<'a> Scheme<'a> {
    pub fn new(at: &'a Cell<usize>) -> Self {
        Scheme { sketch: Sketch::default(), names: IndexMap::new(), at }
    }

    pub fn declare(&mut self, name: &str, is_variable: bool) {
        let value =
            self.sketch.unknown(if is_variable { Kind::Variable } else { Kind::Declared }, Some(name.to_owned()));
        self.names.insert(name.to_owned(), Object::Number(value.into()));
    }

    pub fn define(&mut self, name: &str, term: &Term) -> Result<(), Misuse> {
        self.at.set(term.at);
        self.value(term).map(|value| drop(self.names.insert(name.to_owned(), value)))
    }

    /// That the term vanishes, as a hypothesis or as a thesis.
    pub fn state(&mut self, term: &Term, is_thesis: bool) -> Result<(), Misuse> {
        self.at.set(term.at);
        let (value, sketch) = (self.value(term)?, &mut self.sketch);
        let value = number(sketch, value).or_else(|cause| misuse(term.at, cause))?.value;
        if is_thesis { &mut sketch.thesis } else { &mut sketch.hypotheses }.push(value);
        Ok(())
    }

    pub fn statement(&self) -> Statement {
        self.sketch.statement([Order::Grevlex; 2]).0
    }

    fn number(&mut self, term: &Term) -> Result<Object, Misuse> {
        let value = self.value(term)?;
        number(&mut self.sketch, value).map(Object::Number).or_else(|cause| misuse(term.at, cause))
    }

    fn value(&mut self, term: &Term) -> Result<Object, Misuse> {
        crate::control::tick(50);
        let place = |at: usize| move |message: String| Misuse { at, message };
        match &term.node {
            Node::Number(value) => Ok(Object::Number(Ratio::rational(value).into())),
            Node::Name(name) => {
                self.names.get(name).cloned().map_or_else(|| Misuse::undefined(term.at, name, self.names.keys()), Ok)
            }
            Node::Call(name, terms) => self.call(term.at, name, terms),
            Node::Sum(parts) | Node::Product(parts) => {
                let is_sum = matches!(term.node, Node::Sum(_));
                let start = Object::Number(Ratio::integer((!is_sum).into()).into());
                parts.iter().try_fold(start, |total, (is_inverse, part)| {
                    let (mut value, sketch) = (self.number(part)?, &mut self.sketch);
                    if *is_inverse {
                        let inverse = if is_sum { operators::negated } else { operators::reciprocal };
                        value = inverse(sketch, value).map_err(place(part.at))?;
                    }
                    let join = if is_sum { operators::add } else { operators::multiply };
                    join(sketch, total, value).map_err(place(part.at))
                })
            }
            Node::Power(base, raised) => {
                let (base, count) = (self.number(base)?, self.value(raised)?);
                operators::power(&mut self.sketch, base, count).map_err(place(raised.at))
            }
        }
    }

    fn call(&mut self, at: usize, name: &str, terms: &[Term]) -> Result<Object, Misuse> {
        let arguments = terms.iter().map(|term| self.value(term)).collect::<Result<Vec<_>, _>>()?;
        let letter = |value: &Object| match value {
            Object::Point(_) => 'P',
            Object::Line(_) => 'L',
            Object::Conic(_) => 'C',
            _ => 'N',
        };
        let signatures: Vec<&str> = GEOCODE.iter().filter(|(own, _)| *own == name).map(|(_, takes)| *takes).collect();
        let outcome = match misfit(name, &signatures, &arguments.iter().map(letter).collect::<Vec<_>>()) {
            Some((argument, message)) => complain(argument, message),
            None => apply(&mut self.sketch, name, &arguments),
        };
        outcome.or_else(|Complaint { argument, message }| misuse(argument.map_or(at, |index| terms[index].at), message))
    }
}

/// A step gives `None` when it divides by something that is always zero.
impl Sketch {
    fn short_line(&mut self, line: Line) -> Line {
        Line::new(self.short_point(line.normal), self.shortened(line.offset))
    }

    fn quotient_point(&mut self, vector: &Point, divisor: &Ratio) -> Option<Point> {
        let point = vector.times(&self.divide(&Ratio::integer(1), divisor)?);
        Some(self.short_point(point))
    }

    fn common_point(&mut self, first: &Line, second: &Line) -> Option<Point> {
        let (vector, determinant) = first.meet(second);
        self.quotient_point(&vector, &determinant)
    }

    /// `point + direction * numerator / denominator`.
    fn step(&mut self, point: &Point, (direction, numerator, denominator): (Point, Ratio, Ratio)) -> Option<Point> {
        let share = self.divide(&numerator, &denominator)?;
        Some(point.plus(&direction.times(&self.shortened(share))))
    }

    fn pedal(&mut self, point: &Point, line: &Line) -> Option<Point> {
        self.step(point, (line.normal.clone(), -&line.at(point), line.normal.norm()))
    }

    fn middle(&mut self, circle: &Circle) -> Option<Point> {
        self.quotient_point(&circle.linear.normal, &(&circle.scale * Ratio::integer(-2)))
    }

    /// The tangent of the clockwise turn.
    fn tangent_of(&mut self, angle: &Point) -> Option<Ratio> {
        self.divide(&-&angle.y, &angle.x)
    }
}

fn apply(sketch: &mut Sketch, name: &str, arguments: &[Object]) -> Result<Object, Complaint> {
    if let ("rotate", [Object::Point(centre), Object::Point(p), Object::Number(turns)]) = (name, arguments) {
        return match sketch.direction(&(&turns.value * Ratio::integer(180))) {
            Some(turn) => Ok(Object::Point(sketch.short_point(centre.plus(&p.minus(centre).rotated(&turn))))),
            None => complain(Some(2), "the angle, as a share of π, must be a multiple of 1/12"),
        };
    }
    Ok(match evaluate(sketch, name, arguments) {
        Some(Object::Point(point)) => Object::Point(sketch.short_point(point)),
        Some(Object::Line(line)) => Object::Line(sketch.short_line(line)),
        Some(Object::Conic(circle)) => {
            Object::Conic(Circle::circle(sketch.shortened(circle.scale), sketch.short_line(circle.linear)))
        }
        Some(number) => number,
        None => return complain(None, "this divides by something that is always zero"),
    })
}

fn evaluate(sketch: &mut Sketch, name: &str, arguments: &[Object]) -> Option<Object> {
    use object::Object::{Conic as C, Line as L, Number as N, Point as P};
    let (number, one) = (|value: Ratio| N(value.into()), Ratio::integer(1));
    let median = |a: &Point, b: &Point, c: &Point| Line::through(a, &b.midpoint(c));
    Some(match (name, arguments) {
        ("Point", [N(x), N(y)]) => P(Point { x: x.value.clone(), y: y.value.clone() }),
        ("varpoint" | "fixedpoint", [P(a), P(b), N(share)]) => P(a.towards(b, &share.value)),
        ("midpoint", [P(a), P(b)]) => P(a.midpoint(b)),
        ("csym_point", [P(p), P(centre)]) => P(p.mirrored(centre)),
        ("par_point", [P(a), P(b), P(c)]) => P(a.minus(b).plus(c)),
        ("intersection_point", [L(l), L(m)]) => P(sketch.common_point(l, m)?),
        ("pedalpoint", [P(p), L(line)]) => P(sketch.pedal(p, line)?),
        ("sym_point", [P(p), L(line)]) => P(p.mirrored(&sketch.pedal(p, line)?)),
        ("line_slider", [L(Line { normal, offset, .. }), N(t)]) if sketch.implies(&normal.y) => {
            P(Point { x: sketch.divide(&-offset, &normal.x)?, y: t.value.clone() })
        }
        ("line_slider", [L(Line { normal, offset, .. }), N(t)]) => {
            P(Point { x: t.value.clone(), y: sketch.divide(&-&(offset + &normal.x * &t.value), &normal.y)? })
        }
        ("circle_slider", [P(centre), P(a), N(slope)]) => {
            let direction = Point { x: one, y: slope.value.clone() };
            let (numerator, denominator) = (direction.dot(&centre.minus(a)) * Ratio::integer(2), direction.norm());
            P(sketch.step(a, (direction, numerator, denominator))?)
        }
        ("centroid", [P(a), P(b), P(c)]) => P(sketch.common_point(&median(a, b, c), &median(b, c, a))?),
        ("orthocenter", [P(a), P(b), P(c)]) => {
            P(sketch.common_point(&Line::altitude(a, b, c), &Line::altitude(b, c, a))?)
        }
        ("circumcenter", [P(a), P(b), P(c)]) => P(sketch.common_point(&Line::bisector(a, b), &Line::bisector(b, c))?),
        ("other_incenter", [P(m), P(a), P(b)]) => {
            P(sketch.common_point(&Line::altitude(a, m, a), &Line::altitude(b, m, b))?)
        }
        ("circle_center", [C(circle)]) => P(sketch.middle(circle)?),
        ("p9_center", [P(a), P(b), P(c)]) => P(sketch.middle(&Circle::nine_point(a, b, c))?),
        ("other_cl_point", [P(p), C(circle), L(line)]) => P(sketch.step(p, circle.chord(p, line))?),
        ("other_cc_point", [P(p), C(first), C(second)]) => {
            let axis = sketch.short_line(first.radical_axis(second));
            P(sketch.step(p, first.chord(p, &axis))?)
        }
        ("pp_line", [P(a), P(b)]) => L(Line::through(a, b)),
        ("par_line", [P(p), L(line)]) => L(line.parallel(p)),
        ("ortho_line", [P(p), L(line)]) => L(line.perpendicular(p)),
        ("altitude", [P(a), P(b), P(c)]) => L(Line::altitude(a, b, c)),
        ("median", [P(a), P(b), P(c)]) => L(median(a, b, c)),
        ("p_bisector", [P(a), P(b)]) => L(Line::bisector(a, b)),
        ("sym_line", [L(line), L(mirror)]) => L(line.mirrored(mirror)),
        ("pappus_line", [P(a), P(b), P(c), P(d), P(e), P(f)]) => {
            let first = sketch.common_point(&Line::through(a, e), &Line::through(b, d))?;
            L(Line::through(&first, &sketch.common_point(&Line::through(a, f), &Line::through(c, d))?))
        }
        ("radical_axis", [C(first), C(second)]) => L(first.radical_axis(second)),
        ("pc_circle", [P(centre), P(a)]) => C(Circle::around(centre, &centre.squared_distance(a))),
        ("p3_circle", [P(a), P(b), P(c)]) => C(Circle::through(a, b, c)),
        ("p9_circle", [P(a), P(b), P(c)]) => C(Circle::nine_point(a, b, c)),
        ("sqrdist", [P(a), P(b)]) => number(a.squared_distance(b)),
        ("sqrdist_pl", [P(p), L(line)]) => number(sketch.divide(&line.at(p).squared(), &line.normal.norm())?),
        ("circle_sqradius", [C(circle)]) => {
            number(sketch.divide(&circle.pairing(circle), &(circle.scale.squared() * Ratio::integer(4)))?)
        }
        ("triangle_area", [P(a), P(b), P(c)]) => number(collinear(a, b, c) * Ratio::number(1, 2)),
        ("l2_angle", [L(l), L(m)]) => number(sketch.tangent_of(&l.normal.angle_to(&m.normal))?),
        ("p3_angle", [P(a), P(b), P(c)]) => number(sketch.tangent_of(&shapes::angle(a, b, c))?),
        ("angle_sum", [N(s), N(t)]) => {
            let (s, t) = (sketch.shortened(s.value.clone()), sketch.shortened(t.value.clone()));
            number(sketch.divide(&(&s + &t), &(one - s * t))?)
        }
        ("Sqrt", [N(square)]) => number(sketch.root(&square.value)),
        ("is_equal", [N(s), N(t)]) => number(&s.value - &t.value),
        ("eq_dist", [P(a), P(b), P(c), P(d)]) => number(a.squared_distance(b) - c.squared_distance(d)),
        ("is_collinear", [P(a), P(b), P(c)]) => number(collinear(a, b, c)),
        ("on_line", [P(p), L(line)]) => number(line.at(p)),
        ("is_parallel", [L(l), L(m)]) => number(l.normal.cross(&m.normal)),
        ("is_orthogonal", [L(l), L(m)]) => number(l.normal.dot(&m.normal)),
        ("is_concurrent", [L(l), L(m), L(n)]) => number(l.concurrent(m, n)),
        ("on_circle", [P(p), C(circle)]) => number(circle.at(p)),
        ("is_concyclic", [P(a), P(b), P(c), P(d)]) => number(Circle::through(a, b, c).at(d)),
        ("eq_angle", [P(a), P(b), P(c), P(d), P(e), P(f)]) => {
            number(sketch.tangent_of(&shapes::angle(a, b, c))? - sketch.tangent_of(&shapes::angle(d, e, f))?)
        }
        ("on_bisector", [P(p), P(a), P(b), P(c)]) => number(shapes::angle(p, b, c).cross(&shapes::angle(a, b, p))),
        ("is_cl_tangent", [C(circle), L(line)]) => number(-&circle.touches_line(line)),
        ("is_cc_tangent", [C(first), C(second)]) => number(first.touches(second)),
        _ => unreachable!("every signature has a case"),
    })
}
