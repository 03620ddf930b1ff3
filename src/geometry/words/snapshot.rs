//! The named points and circles of a construction, and where they are in one figure.

use std::f64::consts::PI;

pub use crate::algebra::real::distance;
use itertools::Itertools;

use crate::geometry::circuit::Circuit;
use crate::geometry::figures::{Example, SampleFigure, Xy};
use crate::geometry::language::{Symmetry, Term};

/// For a value of about 1 that comes from points in double precision.
pub const TOLERANCE: f64 = 1e-9;

/// All choices of some of the items, in order.
pub fn subsets<const N: usize>(items: &[usize]) -> Vec<[usize; N]> {
    items.iter().copied().array_combinations().collect()
}

pub struct Circle {
    pub term: Term,
    pub words: String,
    /// Its name, or else three of its points.
    source: Result<String, [usize; 3]>,
}

/// Points go by their place among the named ones.
pub struct Cast {
    pub names: Vec<String>,
    /// The points that are free, or slide, or have fixed places.
    pub given: Vec<usize>,
    pub polygons: Vec<Vec<usize>>,
    /// The named ones, and that around the first triangle.
    pub circles: Vec<Circle>,
    /// Whether a length can have a value of its own, and not only against others.
    pub has_unit: bool,
    /// Whether coordinates mean something.
    pub has_axes: bool,
}

impl Cast {
    pub fn new(circuit: &Circuit) -> Cast {
        let named = || circuit.spots.iter().filter(|spot| spot.name.is_some());
        let names: Vec<String> = named().filter_map(|spot| spot.name.clone()).collect();
        let given = named().enumerate().filter(|(_, spot)| spot.is_placed).map(|(index, _)| index).collect();
        let place = |&spot: &usize| names.iter().position(|name| Some(name) == circuit.spots[spot].name.as_ref());
        let polygons: Vec<Vec<usize>> =
            circuit.polygons.iter().filter_map(|corners| corners.iter().map(place).collect()).collect();
        let own = |name: &String| Circle { term: Term::name(name), words: name.clone(), source: Ok(name.clone()) };
        let mut cast = Cast {
            circles: circuit.circles().map(own).collect(),
            names,
            given,
            polygons,
            has_unit: circuit.frame != Symmetry::Similarity,
            has_axes: circuit.frame == Symmetry::None,
        };
        cast.triangle().into_iter().for_each(|corners| cast.add_circle(corners));
        cast
    }

    pub fn add_circle(&mut self, points: [usize; 3]) {
        let (term, words) = (Term::call(0, "circle", self.terms(&points)), format!("the circle {}", self.run(&points)));
        self.circles.push(Circle { term, words, source: Err(points) });
    }

    pub fn triangle(&self) -> Option<[usize; 3]> {
        self.polygons.iter().find_map(|corners| corners[..].try_into().ok())
    }

    /// Whether a point is given, or a corner of the first polygon.
    pub fn is_basic(&self, point: usize) -> bool {
        self.given.contains(&point) || self.polygons.first().is_some_and(|own| own.contains(&point))
    }

    /// The last corner of the polygons that a point is a corner of, or else that point.
    pub fn last_with(&self, point: usize) -> usize {
        self.polygons.iter().filter(|own| own.contains(&point)).flatten().fold(point, |last, own| last.max(*own))
    }

    pub fn sides(&self) -> impl Iterator<Item = [usize; 2]> {
        self.polygons.iter().flat_map(|own| own.iter().copied().circular_tuple_windows().map(|(a, b)| [a, b]))
    }

    pub fn is_polygon(&self, points: &[usize]) -> bool {
        self.polygons.iter().any(|own| own.len() == points.len() && points.iter().all(|point| own.contains(point)))
    }

    pub fn terms(&self, points: &[usize]) -> Vec<Term> {
        points.iter().map(|&point| Term::name(&self.names[point])).collect()
    }

    pub fn listed(&self, points: &[usize], joint: &str) -> String {
        points.iter().map(|&point| &self.names[point][..]).collect::<Vec<_>>().join(joint)
    }

    /// As in `ABC`.
    pub fn run(&self, points: &[usize]) -> String {
        self.listed(points, "")
    }

    /// The three points of an angle that is written as `∠ABC`, or as `∠B` at a corner.
    pub fn corner(&self, term: &Term) -> Option<[usize; 3]> {
        let place = |name: &str| self.names.iter().position(|own| own == name);
        let points: Vec<usize> = term.mentions(&|name| place(name).is_some()).into_iter().filter_map(place).collect();
        let [vertex] = points[..] else { return points.try_into().ok() };
        let around = |all: &Vec<usize>| {
            let place = all.iter().position(|own| *own == vertex)?;
            Some([1, 0, all.len() - 1].map(|step| all[(place + step) % all.len()]))
        };
        self.polygons.iter().find_map(around)
    }

    /// Whether it is one of the triangle.
    pub fn is_corner(&self, corner: &[usize; 3]) -> bool {
        self.triangle().is_some_and(|own| corner.iter().all(|point| own.contains(point)))
    }

    /// As in `∠ABD`, or `∠B` in the triangle.
    pub fn angle(&self, corner: &[usize; 3]) -> String {
        format!("∠{}", self.run(if self.is_corner(corner) { &corner[1..2] } else { corner }))
    }

    pub fn snapshot(&self, circuit: &Circuit, seen: &SampleFigure) -> Snapshot {
        self.placed(Example::new(circuit, seen).points.into_iter().map(|(_, place)| place).collect(), seen)
    }

    /// With these places for the points. A circle that the figure lacks is not a number.
    pub fn placed(&self, points: Vec<Xy>, seen: &SampleFigure) -> Snapshot {
        let mut snapshot = Snapshot::of(points);
        let circle = |circle: &Circle| match &circle.source {
            Ok(name) => seen.shape(name).filter(|own| own.values.len() == 6).map_or(([0.0; 2], f64::NAN), |shape| {
                let [x, y, one] = [3, 4, 5].map(|index| shape.values[index] / shape.values[0]);
                ([-x / 2.0, -y / 2.0], ((x * x + y * y) / 4.0 - one).sqrt())
            }),
            Err(points) => snapshot.circle(*points),
        };
        snapshot.circles = self.circles.iter().map(circle).collect();
        snapshot
    }
}

#[derive(Clone)]
pub struct Snapshot {
    pub points: Vec<Xy>,
    /// Centres and radii.
    pub circles: Vec<(Xy, f64)>,
    pub size: f64,
}

impl Snapshot {
    pub fn of(points: Vec<Xy>) -> Snapshot {
        let size = points.iter().flat_map(|a| points.iter().map(|b| distance(*a, *b))).fold(0.0, f64::max);
        Snapshot { points, circles: Vec::new(), size }
    }

    pub fn length(&self, [a, b]: [usize; 2]) -> f64 {
        distance(self.points[a], self.points[b])
    }

    pub fn are_apart(&self, pair: [usize; 2]) -> bool {
        self.length(pair) > 1e-7 * self.size
    }

    /// In radians; not a number if the points are one.
    pub fn direction(&self, [a, b]: [usize; 2]) -> f64 {
        let [x, y] = [0, 1].map(|axis| self.points[b][axis] - self.points[a][axis]);
        if self.are_apart([a, b]) { y.atan2(x) } else { f64::NAN }
    }

    /// The directed angle at the middle point, from −π to π.
    pub fn turn(&self, [a, vertex, c]: [usize; 3]) -> f64 {
        (self.direction([vertex, c]) - self.direction([vertex, a]) + 3.0 * PI) % (2.0 * PI) - PI
    }

    pub fn is_flat(&self, corner: [usize; 3]) -> bool {
        self.turn(corner).is_nan() || self.turn(corner).sin().abs() < 1e-7
    }

    pub fn meeting(&self, [first, second]: [[usize; 2]; 2]) -> Xy {
        let (own, other) = (self.direction(first), self.direction(second));
        let [x, y] = [0, 1].map(|axis| self.points[second[0]][axis] - self.points[first[0]][axis]);
        let along = (x * other.sin() - y * other.cos()) / (other - own).sin();
        [self.points[first[0]][0] + along * own.cos(), self.points[first[0]][1] + along * own.sin()]
    }

    /// The signed distance from a line.
    pub fn offset(&self, place: Xy, line: [usize; 2]) -> f64 {
        let ((sine, cosine), from) = (self.direction(line).sin_cos(), self.points[line[0]]);
        (place[1] - from[1]) * cosine - (place[0] - from[0]) * sine
    }

    pub fn circle(&self, [a, b, c]: [usize; 3]) -> (Xy, f64) {
        let ([a, b], slope) = ([self.points[a], self.points[b]], 0.5 / self.turn([a, c, b]).tan());
        let centre = [(a[0] + b[0]) / 2.0 - slope * (b[1] - a[1]), (a[1] + b[1]) / 2.0 + slope * (b[0] - a[0])];
        (centre, distance(centre, a))
    }
}
