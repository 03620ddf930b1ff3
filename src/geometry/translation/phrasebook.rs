//! Conditions in words: a prime is matched with the predicates whose ideal is exactly that prime.

use itertools::Itertools;

use super::objects::{Circle, Figure, Object, Point};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Fraction, Int, Poly, Ratio, Ring};
use crate::geometry::steps::{angle, collinear};
use crate::systems::discovery::Statement;

/// The predicates grow with the sixth power of the number of points.
const MAX_POINTS: usize = 9;
const MAX_ANGLE_POINTS: usize = 5;
const MAX_CONJUNCTS: usize = 12;

pub enum Wording {
    /// What holds, and its denial.
    Sentences(String, String),
    /// A point lies on a kind of curve, with this equation.
    Curve { point: String, kind: String, equation: Poly },
    /// A point has these coordinates.
    Position { point: String, coordinates: [Fraction; 2] },
}

struct Phrase {
    equations: Vec<Poly>,
    holds: String,
    fails: String,
}

pub struct Phrasebook {
    null: Ideal,
    /// Simplest first; those that mention constructed points come after all others.
    phrases: Vec<Phrase>,
    over_given_points: usize,
    thesis: Option<Ideal>,
    /// The points whose coordinates are two parameters.
    free: Vec<(String, [usize; 2])>,
}

type Named<'a> = (&'a str, &'a Point);

struct Collector {
    ring: Ring,
    phrases: Vec<Phrase>,
}

impl Collector {
    /// In `text`, `<is|is not>` gives the words of the statement and of its denial.
    fn add(&mut self, values: Vec<Ratio>, text: String) {
        let values: Vec<&Poly> = values.iter().map(|value| &value.numerator).filter(|poly| !poly.is_zero()).collect();
        let usable = !values.is_empty() && values.iter().all(|poly| !poly.is_constant() && poly.lies_in(self.ring));
        if let (true, [before, holds, fails, after]) = (usable, &text.split(['<', '|', '>']).collect::<Vec<_>>()[..]) {
            let equations = values.into_iter().map(|poly| poly.to_ring(self.ring).primitive()).collect();
            self.phrases.push(Phrase {
                equations,
                holds: [*before, holds, after].concat(),
                fails: [*before, fails, after].concat(),
            });
        }
    }

    /// The predicates that involve at least one of the points from `first_new` on.
    fn over(&mut self, points: &[Named], first_new: usize, curves: &[(String, Object)]) {
        fn pick<'a, const N: usize>(points: &[Named<'a>], first_new: usize) -> Vec<[Named<'a>; N]> {
            (0..points.len())
                .array_combinations::<N>()
                .filter(|choice| choice[N - 1] >= first_new)
                .map(|choice| choice.map(|index| points[index]))
                .collect()
        }
        let (pairs, triples, quadruples) =
            (pick::<2>(points, first_new), pick::<3>(points, first_new), pick::<4>(points, first_new));
        let corners: Vec<[Named; 3]> =
            triples.iter().flat_map(|&[a, b, c]| [[a, c, b], [a, b, c], [b, a, c]]).collect();
        let opposite: Vec<[Named; 4]> =
            quadruples.iter().flat_map(|&[a, b, c, d]| [[a, b, c, d], [a, c, b, d], [a, d, b, c]]).collect();
        for [(a, p), (b, q)] in &pairs {
            self.add(q.coincides(p), format!("{b} <=|≠> {a}"));
        }
        for [(a, p), (b, q), (c, r)] in &triples {
            self.add(vec![collinear(p, q, r)], format!("{a}, {b}, {c} <are|are not> collinear"));
        }
        for [(a, p), (b, q), (c, r)] in &corners {
            self.add(q.coincides(&p.midpoint(r)), format!("{b} <is|is not> the midpoint of {a}{c}"));
            self.add(vec![q.squared_distance(p) - q.squared_distance(r)], format!("{b}{a} <=|≠> {b}{c}"));
            let name = if points.len() == 3 { format!("at {b}") } else { format!("{a}{b}{c}") };
            self.add(vec![angle(p, q, r).x], format!("the angle {name} <is|is not> right"));
        }
        for [(a, p), (b, q), (c, r)] in &triples {
            let sides = [(q, r), (r, p)].map(|(from, to)| from.squared_distance(to) - p.squared_distance(q));
            self.add(sides.into(), format!("the triangle {a}{b}{c} <is|is not> equilateral"));
        }
        for [(a, p), (b, q), (c, r), (d, s)] in &opposite {
            let (u, v) = (q.minus(p), s.minus(r));
            self.add(vec![u.cross(&v)], format!("{a}{b} <is|is not> parallel to {c}{d}"));
            self.add(vec![u.dot(&v)], format!("{a}{b} <is|is not> perpendicular to {c}{d}"));
            self.add(vec![u.norm() - v.norm()], format!("{a}{b} <=|≠> {c}{d}"));
            self.add(p.plus(q).coincides(&r.plus(s)), format!("{a}{c}{b}{d} <is|is not> a parallelogram"));
        }
        for [(a, p), (b, q), (c, r), (d, s)] in &quadruples {
            self.add(vec![Circle::through(p, q, r).at(s)], format!("{a}, {b}, {c}, {d} <are|are not> concyclic"));
        }
        for ((a, p), (name, curve)) in
            points[first_new..].iter().flat_map(|point| curves.iter().map(move |curve| (point, curve)))
        {
            match curve {
                Object::Line(line) => self.add(vec![line.at(p)], format!("{a} <lies|does not lie> on {name}")),
                Object::Conic(circle) => self.add(vec![circle.at(p)], format!("{a} <lies|does not lie> on {name}")),
                _ => {}
            }
        }
        for [(a, p), (b, q)] in &pairs {
            self.add(vec![p.squared_distance(q)], format!("{a}{b} <has length zero|has a non-zero length>"));
        }
        for [first, second] in
            (0..if points.len() <= MAX_ANGLE_POINTS { corners.len() } else { 0 }).array_combinations::<2>()
        {
            let [[(a, p), (b, q), (c, r)], [(d, s), (e, t), (f, u)]] = [corners[first], corners[second]];
            for (name, other) in [(format!("{d}{e}{f}"), angle(s, t, u)), (format!("{f}{e}{d}"), angle(u, t, s))] {
                self.add(
                    vec![angle(p, q, r).cross(&other)],
                    format!("the directed angles {a}{b}{c} and {name} <are|are not> equal"),
                );
            }
        }
    }

    fn between_curves(&mut self, curves: &[(String, Object)]) {
        use crate::geometry::steps::Object::{Conic as C, Line as L};
        for [(a, first), (b, second)] in
            (0..curves.len()).array_combinations::<2>().map(|choice| choice.map(|index| &curves[index]))
        {
            match (first, second) {
                (L(l), L(m)) => {
                    self.add(vec![l.normal.cross(&m.normal)], format!("{a} <is|is not> parallel to {b}"));
                    self.add(vec![l.normal.dot(&m.normal)], format!("{a} <is|is not> perpendicular to {b}"));
                }
                (L(line), C(circle)) | (C(circle), L(line)) => {
                    self.add(vec![circle.touches_line(line)], format!("{a} <is|is not> tangent to {b}"))
                }
                (C(k), C(l)) => self.add(vec![k.touches(l)], format!("{a} <is|is not> tangent to {b}")),
                _ => {}
            }
        }
        for choice in (0..curves.len()).array_combinations::<3>() {
            if let [(a, L(l)), (b, L(m)), (c, L(n))] = choice.map(|index| &curves[index]) {
                self.add(vec![l.concurrent(m, n)], format!("{a}, {b}, {c} <are|are not> concurrent"));
            }
        }
    }
}

impl Phrasebook {
    /// For ideals of `ring`, which has the parameters.
    pub fn new(figure: &Figure, statement: &Statement, ring: Ring) -> Phrasebook {
        let explicit = |(_, point): &Named| point.x.numerator.lies_in(ring) && point.y.numerator.lies_in(ring);
        let (mut points, constructed): (Vec<Named>, Vec<Named>) =
            figure.points().filter(explicit).partition(|(_, point)| figure.given.contains(point));
        let curves: Vec<_> = figure
            .named
            .iter()
            .filter(|(_, object)| !matches!(object, Object::Point(_)))
            .take(MAX_POINTS)
            .cloned()
            .collect();
        let mut collector = Collector { ring, phrases: Vec::new() };
        points.truncate(MAX_POINTS);
        collector.over(&points, 0, &curves);
        let (over_given_points, given) = (collector.phrases.len(), points.len());
        let free = points
            .iter()
            .filter_map(|(name, point)| Some(((*name).to_owned(), [point.x.as_unknown()?, point.y.as_unknown()?])))
            .collect();
        points.extend(constructed.into_iter().take(MAX_POINTS - given));
        collector.over(&points, given, &curves);
        collector.between_curves(&curves);
        let null = Ideal::new(ring, statement.null.iter().map(|equation| &equation.numerator));
        let thesis = statement.thesis.iter().map(|thesis| &thesis.numerator);
        let thesis = thesis.clone().all(|poly| poly.lies_in(ring)).then(|| null.plus(thesis));
        Phrasebook { null, phrases: collector.phrases, over_given_points, thesis, free }
    }

    /// Words for `ideal`, which includes `null`.
    pub fn describe(&self, ideal: &Ideal) -> Option<Wording> {
        // Constructed points would only repeat the thesis.
        let usable =
            if self.thesis.as_ref() == Some(ideal) { &self.phrases[..self.over_given_points] } else { &self.phrases };
        let implied: Vec<&Phrase> = usable
            .iter()
            .filter(|phrase| ideal.contains_all(&phrase.equations) && !self.null.contains_all(&phrase.equations))
            .collect();
        if let Some(phrase) = implied.iter().find(|phrase| self.null.plus(&phrase.equations) == *ideal) {
            return Some(Wording::Sentences(phrase.holds.clone(), phrase.fails.clone()));
        }
        let mut distinct: Vec<&Phrase> = Vec::new();
        for phrase in implied {
            distinct.extend(
                (distinct.len() < MAX_CONJUNCTS && distinct.iter().all(|seen| seen.equations != phrase.equations))
                    .then_some(phrase),
            );
        }
        let mut pairs = (0..distinct.len()).array_combinations::<2>().map(|choice| choice.map(|index| distinct[index]));
        match pairs.find(|[a, b]| self.null.plus(a.equations.iter().chain(&b.equations)) == *ideal) {
            Some([a, b]) => {
                Some(Wording::Sentences(format!("{} and {}", a.holds, b.holds), format!("{} or {}", a.fails, b.fails)))
            }
            None => self.place(ideal),
        }
    }

    /// The condition as a place for the last free point that it involves.
    fn place(&self, ideal: &Ideal) -> Option<Wording> {
        let equations: Vec<&Poly> = ideal.basis().iter().filter(|equation| !self.null.contains(equation)).collect();
        let (point, axes) =
            self.free.iter().rfind(|(_, axes)| equations.iter().any(|equation| equation.degree_in(axes) > 0))?;
        if let [equation] = equations[..] {
            return Some(Wording::Curve {
                point: point.clone(),
                kind: curve_kind(equation, *axes),
                equation: equation.clone(),
            });
        }
        let coordinates = axes.map(|axis| {
            let (remainder, scale) = ideal.reducer().remainder(&Poly::var(ideal.ring(), axis));
            Fraction::new(remainder, scale)
        });
        let solved =
            equations.len() == 2 && coordinates.iter().all(|coordinate| coordinate.numerator.degree_in(axes) == 0);
        solved.then(|| Wording::Position { point: point.clone(), coordinates })
    }
}

/// What kind of plane curve an irreducible equation is, in the unknowns `axes`.
pub fn curve_kind(equation: &Poly, [x, y]: [usize; 2]) -> String {
    let zero = Poly::zero(equation.ring());
    let coefficient = |i: usize, j: usize| {
        equation
            .coefficients_of(x)
            .get(i)
            .and_then(|part| part.coefficients_of(y).get(j).cloned())
            .unwrap_or(zero.clone())
    };
    match equation.degree_in(&[x, y]) {
        1 => return "line".to_owned(),
        2 => {}
        degree => return format!("curve of degree {degree}"),
    }
    let [a, b, c, d, e, f] = [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)].map(|(i, j)| coefficient(i, j));
    let discriminant = &b.pow(2) - &(&a * &c).scale(&Int::from(4));
    let determinant = &(&(&(&b * &d) * &e) - &(&discriminant * &f)) - &(&(&a * &e.pow(2)) + &(&c * &d.pow(2)));
    let kind = match discriminant.coefficients() {
        _ if determinant.is_zero() => "pair of lines",
        _ if b.is_zero() && a == c => "circle",
        [] => "parabola",
        [sign] if discriminant.is_constant() => ["hyperbola", "ellipse"][usize::from(sign.is_negative())],
        _ => "conic",
    };
    kind.to_owned()
}
