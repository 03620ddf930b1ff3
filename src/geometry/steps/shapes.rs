//! Points, lines and conics in coordinates, and the formulas that need no division.
//! A predicate is a value that vanishes when it holds.

use crate::algebra::poly::Number;
pub use crate::geometry::language::Extent;

/// Also a vector, or a complex number whose argument is an angle.
#[derive(Clone, Debug, PartialEq)]
pub struct Point<N> {
    pub x: N,
    pub y: N,
}

/// `normal · P + offset = 0`.
#[derive(Clone, Debug)]
pub struct Line<N> {
    pub normal: Point<N>,
    pub offset: N,
    /// The points that it was drawn through: none, one or two.
    pub anchors: Vec<Point<N>>,
    pub extent: Extent,
}

/// `scale * |P|² + skew[0] * x² + skew[1] * xy + linear(P) = 0`. A circle has no `skew`.
#[derive(Clone, Debug)]
pub struct Conic<N> {
    pub scale: N,
    pub skew: Option<[N; 2]>,
    pub linear: Line<N>,
    /// The centre of a circle or a focus, if it was drawn from one.
    pub focus: Option<Point<N>>,
    /// A point that is known to lie on it.
    pub anchor: Option<Point<N>>,
    /// Whether `scale` may be zero for a circle, which is then a line.
    pub may_be_line: bool,
}

impl<N: Number> Point<N> {
    pub fn integers(x: i32, y: i32) -> Self {
        Point { x: N::integer(x), y: N::integer(y) }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Point { x: self.x.plus(&other.x), y: self.y.plus(&other.y) }
    }

    pub fn minus(&self, other: &Self) -> Self {
        Point { x: self.x.minus(&other.x), y: self.y.minus(&other.y) }
    }

    pub fn times(&self, factor: &N) -> Self {
        Point { x: self.x.times(factor), y: self.y.times(factor) }
    }

    pub fn dot(&self, other: &Self) -> N {
        self.x.times(&other.x).plus(&self.y.times(&other.y))
    }

    pub fn cross(&self, other: &Self) -> N {
        self.x.times(&other.y).minus(&self.y.times(&other.x))
    }

    pub fn norm(&self) -> N {
        self.dot(self)
    }

    /// A quarter turn clockwise.
    pub fn turned(&self) -> Self {
        Point { x: self.y.clone(), y: self.x.negated() }
    }

    pub fn conjugate(&self) -> Self {
        Point { x: self.x.clone(), y: self.y.negated() }
    }

    /// The product as complex numbers.
    pub fn rotated(&self, by: &Self) -> Self {
        self.conjugate().angle_to(by)
    }

    /// The power as a complex number, or for a negative exponent that of the conjugate.
    pub fn power(&self, exponent: i64) -> Self {
        match exponent {
            ..0 => self.conjugate().power(-exponent),
            0 => Point::integers(1, 0),
            1 => self.clone(),
            _ => self.rotated(self).power(exponent / 2).rotated(&self.power(exponent % 2)),
        }
    }

    /// A vector at the angle that leads from this one to `other`.
    pub fn angle_to(&self, other: &Self) -> Self {
        Point { x: self.dot(other), y: self.cross(other) }
    }

    pub fn towards(&self, other: &Self, share: &N) -> Self {
        self.plus(&other.minus(self).times(share))
    }

    pub fn midpoint(&self, other: &Self) -> Self {
        self.towards(other, &N::fraction(1, 2))
    }

    pub fn mirrored(&self, centre: &Self) -> Self {
        self.towards(centre, &N::integer(2))
    }

    pub fn squared_distance(&self, other: &Self) -> N {
        self.minus(other).norm()
    }

    pub fn coincides(&self, other: &Self) -> Vec<N> {
        vec![self.x.minus(&other.x), self.y.minus(&other.y)]
    }

    pub fn map<M>(&self, change: impl Fn(&N) -> M) -> Point<M> {
        Point { x: change(&self.x), y: change(&self.y) }
    }
}

/// Twice the signed area.
pub fn collinear<N: Number>(a: &Point<N>, b: &Point<N>, c: &Point<N>) -> N {
    b.minus(a).cross(&c.minus(a))
}

/// The directed angle at `vertex`.
pub fn angle<N: Number>(a: &Point<N>, vertex: &Point<N>, c: &Point<N>) -> Point<N> {
    a.minus(vertex).angle_to(&c.minus(vertex))
}

impl<N: Number> Line<N> {
    pub fn new(normal: Point<N>, offset: N) -> Self {
        Line { normal, offset, anchors: Vec::new(), extent: Extent::Whole }
    }

    pub fn with_normal(point: &Point<N>, normal: Point<N>) -> Self {
        let offset = normal.dot(point).negated();
        Line { anchors: vec![point.clone()], ..Line::new(normal, offset) }
    }

    pub fn along(point: &Point<N>, direction: &Point<N>) -> Self {
        Line::with_normal(point, direction.turned())
    }

    pub fn through(a: &Point<N>, b: &Point<N>) -> Self {
        Line { anchors: vec![a.clone(), b.clone()], ..Line::along(a, &b.minus(a)) }
    }

    pub fn parallel(&self, point: &Point<N>) -> Self {
        Line::with_normal(point, self.normal.clone())
    }

    pub fn perpendicular(&self, point: &Point<N>) -> Self {
        Line::with_normal(point, self.normal.turned())
    }

    pub fn bisector(a: &Point<N>, b: &Point<N>) -> Self {
        Line::through(a, b).perpendicular(&a.midpoint(b))
    }

    pub fn altitude(a: &Point<N>, b: &Point<N>, c: &Point<N>) -> Self {
        Line::through(b, c).perpendicular(a)
    }

    /// `a * self + b * other`.
    pub fn combine(&self, a: &N, other: &Self, b: &N) -> Self {
        Line::new(self.normal.times(a).plus(&other.normal.times(b)), self.offset.times(a).plus(&other.offset.times(b)))
    }

    pub fn mirrored(&self, mirror: &Self) -> Self {
        self.combine(&mirror.normal.norm(), mirror, &self.normal.dot(&mirror.normal).scaled(-2))
    }

    pub fn at(&self, point: &Point<N>) -> N {
        self.normal.dot(point).plus(&self.offset)
    }

    /// The common point, as a vector and its denominator.
    pub fn meet(&self, other: &Self) -> (Point<N>, N) {
        let vector = self.normal.times(&other.offset).minus(&other.normal.times(&self.offset)).turned();
        (vector, self.normal.cross(&other.normal))
    }

    pub fn concurrent(&self, second: &Self, third: &Self) -> N {
        let (vector, denominator) = self.meet(second);
        third.normal.dot(&vector).plus(&third.offset.times(&denominator))
    }

    /// The rays whose common part is the extent, each as its start and its direction.
    pub fn rays(&self) -> impl Iterator<Item = (&Point<N>, Point<N>)> {
        let count = match self.extent {
            Extent::Whole => 0,
            Extent::Ray => 1,
            Extent::Segment => 2,
        };
        (0..count).map(|from| (&self.anchors[from], self.anchors[1 - from].minus(&self.anchors[from])))
    }

    /// What is not negative when a point of the whole line lies within the extent.
    pub fn bounds(&self, point: &Point<N>) -> Vec<N> {
        self.bounds_at(point, &N::integer(1))
    }

    /// The same for a point that is a vector over a denominator.
    pub fn bounds_at(&self, vector: &Point<N>, denominator: &N) -> Vec<N> {
        self.rays()
            .map(|(start, ahead)| vector.minus(&start.times(denominator)).dot(&ahead).times(denominator))
            .collect()
    }
}

impl<N: Number> Conic<N> {
    pub fn circle(scale: N, linear: Line<N>) -> Self {
        Conic { scale, skew: None, linear, focus: None, anchor: None, may_be_line: false }
    }

    /// Whether it is one in every figure.
    pub fn is_circle(&self) -> bool {
        self.skew.is_none() && !self.may_be_line
    }

    pub fn around(centre: &Point<N>, squared_radius: &N) -> Self {
        let linear = Line::new(centre.times(&N::integer(-2)), centre.norm().minus(squared_radius));
        Conic { focus: Some(centre.clone()), ..Conic::circle(N::integer(1), linear) }
    }

    pub fn through(a: &Point<N>, b: &Point<N>, c: &Point<N>) -> Self {
        let (u, v) = (b.minus(a), c.minus(a));
        let scale = u.cross(&v);
        let normal = u.times(&c.norm().minus(&a.norm())).minus(&v.times(&b.norm().minus(&a.norm()))).turned();
        let offset = scale.times(&a.norm()).plus(&normal.dot(a)).negated();
        Conic { anchor: Some(a.clone()), ..Conic::circle(scale, Line::new(normal, offset)) }
    }

    pub fn nine_point(a: &Point<N>, b: &Point<N>, c: &Point<N>) -> Self {
        Conic::through(&a.midpoint(b), &a.midpoint(c), &b.midpoint(c))
    }

    /// The product of two lines.
    pub fn pair(l: &Line<N>, m: &Line<N>) -> Self {
        let (a, b) = (&l.normal, &m.normal);
        let linear = Line::new(a.times(&m.offset).plus(&b.times(&l.offset)), l.offset.times(&m.offset));
        let Point { x, y } = a.rotated(b);
        Conic { skew: Some([x, y]), ..Conic::circle(a.y.times(&b.y), linear) }
    }

    /// `a * self + b * other`.
    pub fn combine(&self, a: &N, other: &Self, b: &N) -> Self {
        let part = |conic: &Self, index: usize| conic.skew.as_ref().map_or(N::integer(0), |skew| skew[index].clone());
        let skew = [0, 1].map(|index| part(self, index).times(a).plus(&part(other, index).times(b)));
        let scale = self.scale.times(a).plus(&other.scale.times(b));
        Conic { skew: Some(skew), ..Conic::circle(scale, self.linear.combine(a, &other.linear, b)) }
    }

    /// The terms of degree two.
    pub fn leading(&self, vector: &Point<N>) -> N {
        let round = self.scale.times(&vector.norm());
        let skewed = |[p, q]: &[N; 2]| vector.x.times(&p.times(&vector.x).plus(&q.times(&vector.y)));
        self.skew.iter().fold(round, |round, skew| round.plus(&skewed(skew)))
    }

    pub fn at(&self, point: &Point<N>) -> N {
        self.leading(point).plus(&self.linear.at(point))
    }

    pub fn gradient(&self, point: &Point<N>) -> Point<N> {
        let round = point.times(&self.scale.scaled(2)).plus(&self.linear.normal);
        self.skew.iter().fold(round, |round, [p, q]| {
            round.plus(&Point { x: p.times(&point.x).scaled(2).plus(&q.times(&point.y)), y: q.times(&point.x) })
        })
    }

    /// For a point of the conic, the tangent there.
    pub fn polar(&self, point: &Point<N>) -> Line<N> {
        Line::new(self.gradient(point), self.linear.at(point).plus(&self.linear.offset))
    }

    /// Where the gradient is perpendicular to `direction`: the polar of its point at infinity.
    pub fn diameter(&self, direction: &Point<N>) -> Line<N> {
        Line::new(self.gradient(direction).minus(&self.linear.normal), self.linear.normal.dot(direction))
    }

    /// For two circles.
    pub fn radical_axis(&self, other: &Self) -> Line<N> {
        other.linear.combine(&self.scale, &self.linear, &other.scale.negated())
    }

    /// For two circles; with itself, the squared diameter times `scale`².
    pub fn pairing(&self, other: &Self) -> N {
        let mixed = self.scale.times(&other.linear.offset).plus(&other.scale.times(&self.linear.offset));
        self.linear.normal.dot(&other.linear.normal).minus(&mixed.scaled(2))
    }

    /// For two circles.
    pub fn touches(&self, other: &Self) -> N {
        self.pairing(other).squared().minus(&self.pairing(self).times(&other.pairing(other)))
    }

    pub fn touches_line(&self, line: &Line<N>) -> N {
        if self.skew.is_none() {
            return self.touches(&Conic::circle(N::integer(0), line.clone()));
        }
        // The discriminant along the line, from its point nearest the origin, with that point's denominator cleared.
        let (direction, near, weight) =
            (line.normal.turned(), line.normal.times(&line.offset.negated()), line.normal.norm());
        let diameter = self.diameter(&direction);
        let middle = diameter.normal.dot(&near).plus(&diameter.offset.times(&weight));
        let linear = self.linear.normal.dot(&near).plus(&self.linear.offset.times(&weight));
        middle
            .squared()
            .minus(&self.leading(&direction).times(&self.leading(&near).plus(&linear.times(&weight))).scaled(4))
    }

    /// The chord from `point` along `line` ends at `point + s * direction`: the direction, and the
    /// numerator and denominator of s.
    pub fn chord(&self, point: &Point<N>, line: &Line<N>) -> (Point<N>, N, N) {
        let direction = line.normal.turned();
        let (numerator, denominator) = (direction.dot(&self.gradient(point)).negated(), self.leading(&direction));
        (direction, numerator, denominator)
    }
}
