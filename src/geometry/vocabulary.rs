//! The functions of the construction language.
//!
//! A point that takes a division gets two variables and the equations that define it, not a
//! formula. Degenerate figures therefore stay in the system, where discovery can find them.

use super::object::{Misuse, Object, Vocabulary};
use super::shapes::{self, Circle, Line, Point, collinear};
use super::{Kind, Quantity, Ratio, Sketch};

pub const CONSTRUCTIONS: Vocabulary = Vocabulary {
    functions: &[
        ("point", "|NN"),
        ("triangle", ""),
        ("quadrilateral", ""),
        ("parameter", ""),
        ("on", "L|C|PL|PC"),
        ("midpoint", "PP|PPP"),
        ("divide", "PPN"),
        ("translate", "PPP"),
        ("foot", "PL"),
        ("reflect", "PP|PL|LL"),
        ("rotate", "PPN"),
        ("intersection", "LL|LC|CL|CC"),
        ("other_intersection", "LCP|CLP|CCP"),
        ("center", "C"),
        ("centroid", "PPP"),
        ("orthocenter", "PPP"),
        ("circumcenter", "PPP"),
        ("incenter", "PPP"),
        ("nine_point_center", "PPP"),
        ("line", "PP"),
        ("parallel", "PL|LP|LL|PPPP"),
        ("perpendicular", "PL|LP|LL|PPPP"),
        ("bisector", "PP|PPP"),
        ("tangent", "PC|LC|CL|CC"),
        ("circle", "PP|PN|PPP"),
        ("distance", "PP|PL"),
        ("radius", "C"),
        ("area", "PPP"),
        ("dot", "PPPP"),
        ("angle", "PPP|LL"),
        ("sqrt", "N"),
        ("x", "P"),
        ("y", "P"),
        ("collinear", "PPP"),
        ("concurrent", "LLL"),
        ("concyclic", "PPPP"),
        ("equal_angles", "PPPPPP"),
    ],
    apply,
};

impl Sketch {
    /// A coordinate that the equations give without a division needs no variable.
    fn meet(&mut self, first: &Line, second: &Line) -> Point {
        let (vector, determinant) = first.meet(second);
        let is_constant = |value: &Ratio| !value.is_zero() && value.as_number().is_some();
        if is_constant(&determinant) {
            return self.short_point(vector.times(&Ratio::integer(1).over(&determinant)));
        }
        for (line, other) in [(first, second), (second, first)] {
            let Point { x: a, y: b } = &line.normal;
            if a.is_zero() && is_constant(b) || b.is_zero() && is_constant(a) {
                let (known, free) = ((-&line.offset).over(&(a + b)), self.unknown(Kind::Variable, None));
                let point = if a.is_zero() { Point { x: free, y: known } } else { Point { x: known, y: free } };
                self.hypotheses.push(other.at(&point));
                return point;
            }
        }
        self.point_where(|point| vec![first.at(point), second.at(point)])
    }

    fn point_where(&mut self, equations: impl Fn(&Point) -> Vec<Ratio>) -> Point {
        let point = self.unknown_point([Kind::Variable; 2]);
        self.hypotheses.extend(equations(&point));
        point
    }

    fn foot(&mut self, point: &Point, line: &Line) -> Point {
        self.figure.curves.push(Object::Line(line.perpendicular(point)));
        self.meet(line, &line.perpendicular(point))
    }

    fn centre(&mut self, circle: &Circle) -> Point {
        let (twice, zero) = (&circle.scale * Ratio::integer(2), Ratio::integer(0));
        let vertical =
            Line { normal: Point { x: twice.clone(), y: zero.clone() }, offset: circle.linear.normal.x.clone() };
        self.meet(&vertical, &Line { normal: Point { x: zero, y: twice }, offset: circle.linear.normal.y.clone() })
    }

    fn slide(&mut self, curve: &Object) -> Point {
        let first = self.unknowns.len();
        let point = match curve {
            Object::Circle(circle) => {
                let point = self.unknown_point([Kind::Sliding, Kind::Variable]);
                self.hypotheses.push(circle.at(&point));
                point
            }
            Object::Line(line) => {
                match self.spans.iter().find(|(known, _)| known == line).map(|(_, ends)| ends.clone()) {
                    // A share of the way from one point to the other serves for lines of every direction.
                    Some([a, b]) => {
                        let point = a.towards(&b, &self.unknown(Kind::Sliding, None));
                        self.short_point(point)
                    }
                    None => {
                        let (across, position) = (self.implies(&line.normal.y), self.unknown(Kind::Sliding, None));
                        let [x, y] = if across { [0, 1] } else { [1, 0] }.map(Ratio::integer);
                        self.meet(&Line { normal: Point { x, y }, offset: -&position }, line)
                    }
                }
            }
            _ => unreachable!("the signature admits only curves"),
        };
        self.sliders.push((point.clone(), (first..self.unknowns.len()).collect()));
        self.figure.given.push(point.clone());
        point
    }

    fn length(&mut self, a: &Point, b: &Point) -> Ratio {
        self.root(&a.squared_distance(b))
    }

    fn other_end(&mut self, line: &Line, circle: &Circle, known: &Point) -> Result<Point, Misuse> {
        if !self.implies(&line.at(known)) || !self.implies(&circle.at(known)) {
            return Err(Misuse::of(
                Some(2),
                "by its construction this point is not on both; name the intersection that is already known",
            ));
        }
        let (direction, numerator, denominator) = circle.chord(known, line);
        let share = self.unknown(Kind::Variable, None);
        self.hypotheses.push(&share * denominator - numerator);
        Ok(self.short_point(known.plus(&direction.times(&share))))
    }

    /// A number that must not scale with the figure, if the frame is to be fixed.
    fn pure(&mut self, number: &Quantity) -> Ratio {
        self.invariant &= number.dimension == 0;
        number.resolved(self)
    }
}

fn apply(sketch: &mut Sketch, name: &str, arguments: &[Object]) -> Result<Object, Misuse> {
    use Object::{Circle as C, Line as L, Number as N, Point as P};
    if let Some(point) = point(sketch, name, arguments)? {
        return Ok(P(point));
    }
    if let (true, "line" | "collinear" | "parallel" | "perpendicular") = (sketch.claiming, name) {
        let ends = arguments.windows(2).step_by(if arguments.len() == 4 { 2 } else { 1 });
        sketch
            .figure
            .strokes
            .extend(ends.filter_map(|pair| if let [P(a), P(b)] = pair { Some([a.clone(), b.clone()]) } else { None }));
    }
    let claim = |value| Object::Claim(vec![value]);
    let measure = |value, dimension| N(Quantity::scaling(value, dimension));
    let object = match (name, arguments) {
        ("triangle" | "quadrilateral", _) => {
            let corners: Vec<Point> =
                (0..if name == "triangle" { 3 } else { 4 }).map(|_| sketch.free_point()).collect();
            sketch
                .figure
                .strokes
                .extend(corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| [a.clone(), b.clone()]));
            Object::Several(corners.into_iter().map(P).collect())
        }
        ("parameter", _) => N(sketch.unknown(Kind::Declared, None).into()),
        ("line", [P(a), P(b)]) => {
            sketch.spans.push((Line::through(a, b), [a.clone(), b.clone()]));
            L(Line::through(a, b))
        }
        ("parallel", [P(p), L(l)] | [L(l), P(p)]) => L(l.parallel(p)),
        ("perpendicular", [P(p), L(l)] | [L(l), P(p)]) => L(l.perpendicular(p)),
        ("bisector", [P(a), P(b)]) => L(Line::bisector(a, b)),
        ("bisector", [P(a), P(vertex), P(c)]) => {
            let direction = a
                .minus(vertex)
                .times(&sketch.length(vertex, c))
                .plus(&c.minus(vertex).times(&sketch.length(vertex, a)));
            L(Line::with_normal(vertex, direction.turned()))
        }
        ("reflect", [L(line), L(mirror)]) => L(line.mirrored(mirror)),
        ("tangent", [P(p), C(circle)]) if sketch.implies(&circle.at(p)) => L(circle.polar(p)),
        ("tangent", [P(p), C(circle)]) => {
            L(circle.polar(&sketch.point_where(|touch| vec![circle.at(touch), circle.polar(p).at(touch)])))
        }
        ("circle", [P(centre), P(p)]) => C(Circle::around(centre, &centre.squared_distance(p))),
        ("circle", [P(centre), N(radius)]) => {
            sketch.invariant &= radius.dimension == 1;
            let square = sketch.shortened(radius.square());
            C(Circle::around(centre, &square))
        }
        ("circle", [P(a), P(b), P(c)]) => C(Circle::through(a, b, c)),
        ("distance", [P(a), P(b)]) => {
            sketch.figure.strokes.push([a.clone(), b.clone()]);
            N(Quantity::length(a.squared_distance(b)))
        }
        ("distance", [P(p), L(line)]) => N(Quantity::length(sketch.foot(p, line).squared_distance(p))),
        ("radius", [C(circle)]) => {
            let square = sketch.divide(&circle.pairing(circle), &(circle.scale.squared() * Ratio::integer(4)));
            N(Quantity::length(square.ok_or_else(|| Misuse::of(Some(0), "this circle is always a line"))?))
        }
        ("area", [P(a), P(b), P(c)]) => measure(collinear(a, b, c) * Ratio::number(1, 2), 2),
        ("dot", [P(a), P(b), P(c), P(d)]) => measure(b.minus(a).dot(&d.minus(c)), 2),
        ("sqrt", [N(square)]) => {
            sketch.invariant &= square.dimension % 2 == 0;
            let value = square.resolved(sketch);
            measure(sketch.root(&value), square.dimension / 2)
        }
        ("x" | "y", [P(p)]) => {
            sketch.invariant = false;
            measure(if name == "x" { &p.x } else { &p.y }.clone(), 1)
        }
        ("angle", [P(a), P(vertex), P(c)]) => Object::Angle(shapes::angle(a, vertex, c)),
        ("angle", [L(l), L(m)]) => Object::Angle(l.normal.angle_to(&m.normal)),
        ("equal_angles", [P(a), P(b), P(c), P(d), P(e), P(f)]) => {
            claim(shapes::angle(a, b, c).cross(&shapes::angle(d, e, f)))
        }
        ("collinear", [P(a), P(b), P(c)]) => claim(collinear(a, b, c)),
        ("concurrent", [L(l), L(m), L(n)]) => claim(l.concurrent(m, n)),
        ("concyclic", [P(a), P(b), P(c), P(d)]) => {
            sketch.figure.curves.push(C(Circle::through(a, b, c)));
            claim(Circle::through(a, b, c).at(d))
        }
        ("parallel", [L(l), L(m)]) => claim(l.normal.cross(&m.normal)),
        ("perpendicular", [L(l), L(m)]) => claim(l.normal.dot(&m.normal)),
        ("parallel", [P(a), P(b), P(c), P(d)]) => claim(b.minus(a).cross(&d.minus(c))),
        ("perpendicular", [P(a), P(b), P(c), P(d)]) => claim(b.minus(a).dot(&d.minus(c))),
        ("on", [P(p), L(line)]) => claim(line.at(p)),
        ("on", [P(p), C(circle)]) => claim(circle.at(p)),
        ("tangent", [L(line), C(circle)] | [C(circle), L(line)]) => claim(circle.touches_line(line)),
        ("tangent", [C(first), C(second)]) => claim(first.touches(second)),
        ("midpoint", [P(middle), P(a), P(b)]) => Object::Claim(middle.coincides(&a.midpoint(b))),
        _ => unreachable!("every signature has a case"),
    };
    if matches!(&object, L(line) if line.normal.x.is_zero() && line.normal.y.is_zero()) {
        return Err(Misuse::of(None, "this is no line, because the points that define it always coincide"));
    }
    if matches!(object, L(_) | C(_)) {
        sketch.figure.curves.push(object.clone());
    }
    Ok(object)
}

/// The functions that give a point.
fn point(sketch: &mut Sketch, name: &str, arguments: &[Object]) -> Result<Option<Point>, Misuse> {
    use Object::{Circle as C, Line as L, Number as N, Point as P};
    let point = match (name, arguments) {
        ("point", []) => sketch.free_point(),
        ("point", [N(x), N(y)]) => {
            sketch.invariant = false;
            let point = Point { x: x.resolved(sketch), y: y.resolved(sketch) };
            let point = sketch.short_point(point);
            sketch.figure.given.push(point.clone());
            point
        }
        ("on", [curve]) => sketch.slide(curve),
        ("midpoint", [P(a), P(b)]) => a.midpoint(b),
        ("divide", [P(a), P(b), N(share)]) => a.towards(b, &sketch.pure(share)),
        ("translate", [P(p), P(from), P(to)]) => p.plus(&to.minus(from)),
        ("foot", [P(p), L(line)]) => sketch.foot(p, line),
        ("reflect", [P(p), P(centre)]) => p.mirrored(centre),
        ("reflect", [P(p), L(line)]) => p.mirrored(&sketch.foot(p, line)),
        ("rotate", [P(p), P(centre), N(degrees)]) => {
            let degrees = sketch.pure(degrees);
            let turn = sketch
                .direction(&degrees)
                .ok_or_else(|| Misuse::of(Some(2), "the angle must be a multiple of 15, in degrees"))?;
            centre.plus(&p.minus(centre).rotated(&turn))
        }
        ("intersection", [L(l), L(m)]) => sketch.meet(l, m),
        ("intersection", [L(line), C(circle)] | [C(circle), L(line)]) => {
            sketch.point_where(|p| vec![line.at(p), circle.at(p)])
        }
        ("intersection", [C(first), C(second)]) => sketch.point_where(|p| vec![first.at(p), second.at(p)]),
        ("other_intersection", [L(line), C(circle), P(known)] | [C(circle), L(line), P(known)]) => {
            sketch.other_end(line, circle, known)?
        }
        ("other_intersection", [C(first), C(second), P(known)]) => {
            sketch.other_end(&first.radical_axis(second), first, known)?
        }
        ("center", [C(circle)]) => sketch.centre(circle),
        ("centroid", [P(a), P(b), P(c)]) => a.plus(b).plus(c).times(&Ratio::number(1, 3)),
        ("orthocenter", [P(a), P(b), P(c)]) => sketch.meet(&Line::altitude(c, a, b), &Line::altitude(a, b, c)),
        ("circumcenter", [P(a), P(b), P(c)]) => sketch.meet(&Line::bisector(a, b), &Line::bisector(a, c)),
        ("nine_point_center", [P(a), P(b), P(c)]) => {
            let (first, second, third) = (a.midpoint(b), a.midpoint(c), b.midpoint(c));
            sketch.meet(&Line::bisector(&second, &third), &Line::bisector(&first, &second))
        }
        ("incenter", [P(a), P(b), P(c)]) => {
            let weights = [(a, sketch.length(b, c)), (b, sketch.length(a, c)), (c, sketch.length(a, b))];
            let balance = |p: &Point| {
                weights.iter().map(|(corner, side)| corner.minus(p).times(side)).reduce(|sum, next| sum.plus(&next))
            };
            sketch.point_where(|p| balance(p).map_or_else(Vec::new, |sum| vec![sum.x, sum.y]))
        }
        _ => return Ok(None),
    };
    Ok(Some(sketch.short_point(point)))
}
