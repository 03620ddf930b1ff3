//! Points, lines and circles in coordinates, and the formulas that need no division.
//! A predicate is a value that vanishes when it holds.

use super::Ratio;

/// Also a vector, or a complex number whose argument is an angle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    pub x: Ratio,
    pub y: Ratio,
}

/// `normal · P + offset = 0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub normal: Point,
    pub offset: Ratio,
}

/// `scale * |P|² + linear(P) = 0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circle {
    pub scale: Ratio,
    pub linear: Line,
}

impl Point {
    pub fn plus(&self, other: &Point) -> Point {
        Point { x: &self.x + &other.x, y: &self.y + &other.y }
    }

    pub fn minus(&self, other: &Point) -> Point {
        Point { x: &self.x - &other.x, y: &self.y - &other.y }
    }

    pub fn times(&self, factor: &Ratio) -> Point {
        Point { x: &self.x * factor, y: &self.y * factor }
    }

    pub fn dot(&self, other: &Point) -> Ratio {
        &self.x * &other.x + &self.y * &other.y
    }

    pub fn cross(&self, other: &Point) -> Ratio {
        &self.x * &other.y - &self.y * &other.x
    }

    pub fn norm(&self) -> Ratio {
        self.dot(self)
    }

    /// A quarter turn clockwise.
    pub fn turned(&self) -> Point {
        Point { x: self.y.clone(), y: -&self.x }
    }

    pub fn conjugate(&self) -> Point {
        Point { x: self.x.clone(), y: -&self.y }
    }

    /// The product as complex numbers.
    pub fn rotated(&self, by: &Point) -> Point {
        self.conjugate().angle_to(by)
    }

    /// A vector at the angle that leads from this one to `other`.
    pub fn angle_to(&self, other: &Point) -> Point {
        Point { x: self.dot(other), y: self.cross(other) }
    }

    pub fn towards(&self, other: &Point, share: &Ratio) -> Point {
        self.plus(&other.minus(self).times(share))
    }

    pub fn midpoint(&self, other: &Point) -> Point {
        self.towards(other, &Ratio::number(1, 2))
    }

    pub fn mirrored(&self, centre: &Point) -> Point {
        self.towards(centre, &Ratio::integer(2))
    }

    pub fn squared_distance(&self, other: &Point) -> Ratio {
        self.minus(other).norm()
    }

    pub fn coincides(&self, other: &Point) -> Vec<Ratio> {
        vec![&self.x - &other.x, &self.y - &other.y]
    }
}

/// Twice the signed area.
pub fn collinear(a: &Point, b: &Point, c: &Point) -> Ratio {
    b.minus(a).cross(&c.minus(a))
}

/// The directed angle at `vertex`.
pub fn angle(a: &Point, vertex: &Point, c: &Point) -> Point {
    a.minus(vertex).angle_to(&c.minus(vertex))
}

impl Line {
    pub fn with_normal(point: &Point, normal: Point) -> Line {
        Line { offset: -&normal.dot(point), normal }
    }

    pub fn through(a: &Point, b: &Point) -> Line {
        Line::with_normal(a, b.minus(a).turned())
    }

    pub fn parallel(&self, point: &Point) -> Line {
        Line::with_normal(point, self.normal.clone())
    }

    pub fn perpendicular(&self, point: &Point) -> Line {
        Line::with_normal(point, self.normal.turned())
    }

    pub fn bisector(a: &Point, b: &Point) -> Line {
        Line::through(a, b).perpendicular(&a.midpoint(b))
    }

    pub fn altitude(a: &Point, b: &Point, c: &Point) -> Line {
        Line::through(b, c).perpendicular(a)
    }

    /// `a * self + b * other`.
    pub fn combine(&self, a: &Ratio, other: &Line, b: &Ratio) -> Line {
        Line { normal: self.normal.times(a).plus(&other.normal.times(b)), offset: &self.offset * a + &other.offset * b }
    }

    pub fn mirrored(&self, mirror: &Line) -> Line {
        self.combine(&mirror.normal.norm(), mirror, &(self.normal.dot(&mirror.normal) * Ratio::integer(-2)))
    }

    pub fn at(&self, point: &Point) -> Ratio {
        self.normal.dot(point) + &self.offset
    }

    /// The common point, as a vector and its denominator.
    pub fn meet(&self, other: &Line) -> (Point, Ratio) {
        let vector = self.normal.times(&other.offset).minus(&other.normal.times(&self.offset)).turned();
        (vector, self.normal.cross(&other.normal))
    }

    pub fn concurrent(&self, second: &Line, third: &Line) -> Ratio {
        let (vector, denominator) = self.meet(second);
        third.normal.dot(&vector) + &third.offset * denominator
    }
}

impl Circle {
    pub fn around(centre: &Point, squared_radius: &Ratio) -> Circle {
        Circle {
            scale: Ratio::integer(1),
            linear: Line { normal: centre.times(&Ratio::integer(-2)), offset: centre.norm() - squared_radius },
        }
    }

    pub fn through(a: &Point, b: &Point, c: &Point) -> Circle {
        let (u, v) = (b.minus(a), c.minus(a));
        let scale = u.cross(&v);
        let normal = u.times(&(c.norm() - a.norm())).minus(&v.times(&(b.norm() - a.norm()))).turned();
        let offset = -&(&scale * a.norm() + normal.dot(a));
        Circle { scale, linear: Line { normal, offset } }
    }

    pub fn nine_point(a: &Point, b: &Point, c: &Point) -> Circle {
        Circle::through(&a.midpoint(b), &a.midpoint(c), &b.midpoint(c))
    }

    pub fn at(&self, point: &Point) -> Ratio {
        &self.scale * point.norm() + self.linear.at(point)
    }

    pub fn gradient(&self, point: &Point) -> Point {
        point.times(&(&self.scale * Ratio::integer(2))).plus(&self.linear.normal)
    }

    /// For a point of the circle, the tangent there.
    pub fn polar(&self, point: &Point) -> Line {
        Line { normal: self.gradient(point), offset: self.linear.at(point) + &self.linear.offset }
    }

    pub fn radical_axis(&self, other: &Circle) -> Line {
        other.linear.combine(&self.scale, &self.linear, &-&other.scale)
    }

    /// With itself, the squared diameter times `scale`².
    pub fn pairing(&self, other: &Circle) -> Ratio {
        let mixed = &self.scale * &other.linear.offset + &other.scale * &self.linear.offset;
        self.linear.normal.dot(&other.linear.normal) - mixed * Ratio::integer(2)
    }

    pub fn touches(&self, other: &Circle) -> Ratio {
        self.pairing(other).squared() - self.pairing(self) * other.pairing(other)
    }

    pub fn touches_line(&self, line: &Line) -> Ratio {
        self.touches(&Circle { scale: Ratio::integer(0), linear: line.clone() })
    }

    /// The chord from `point` along `line` ends at `point + s * direction`: the direction, and the
    /// numerator and denominator of s.
    pub fn chord(&self, point: &Point, line: &Line) -> (Point, Ratio, Ratio) {
        let direction = line.normal.turned();
        let (numerator, denominator) = (-&direction.dot(&self.gradient(point)), &self.scale * direction.norm());
        (direction, numerator, denominator)
    }
}
