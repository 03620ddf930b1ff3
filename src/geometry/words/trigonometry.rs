//! Short relations among the angles of a triangle, or among its radii and other lengths, that some triangles share.

use itertools::Itertools;

use super::relations::relation;
use super::surds::Surd;
use crate::geometry::language::{Node, Term};

/// How many triangles it takes to find a relation of four terms, and to test it.
pub const MIN_TRIANGLES: usize = 5;

type Function = fn(f64) -> f64;

/// A number that a triangle has.
#[derive(Clone)]
struct Gauge {
    words: String,
    term: Term,
    /// In each triangle.
    values: Vec<f64>,
}

/// An equation in words, and in the construction language.
pub struct Saying {
    pub words: String,
    pub statement: Term,
}

struct Triangles<'a> {
    corners: &'a [String; 3],
    letters: &'a [String; 3],
    sides: Vec<[f64; 3]>,
}

fn call(name: &str, arguments: impl Into<Vec<Term>>) -> Term {
    Term::call(0, name, arguments.into())
}

fn angle(sides: &[f64; 3], corner: usize) -> f64 {
    let [a, b, c] = [0, 1, 2].map(|step| sides[(corner + step) % 3]);
    (4.0 * area(sides)).atan2(b * b + c * c - a * a)
}

fn area(&[a, b, c]: &[f64; 3]) -> f64 {
    ((a + b + c) * (b + c - a) * (c + a - b) * (a + b - c)).sqrt() / 4.0
}

impl Gauge {
    fn times(&self, other: &Gauge) -> Gauge {
        let values = self.values.iter().zip(&other.values).map(|(a, b)| a * b).collect();
        let words = match self.words.chars().count() {
            1 if self.words == other.words => format!("{}²", self.words),
            1 => format!("{}{}", self.words, other.words),
            _ => format!("{} · {}", self.words, other.words),
        };
        Gauge { words, term: Term::product([self.term.clone(), other.term.clone()]), values }
    }

    fn multiple(&self, factor: i64) -> (String, Term) {
        let joint = if self.words.contains(' ') || self.words.contains('(') { " " } else { "" };
        match factor {
            _ if self.words == "1" => (factor.to_string(), Term::whole(factor)),
            1 => (self.words.clone(), self.term.clone()),
            _ => (format!("{factor}{joint}{}", self.words), Term::product([Term::whole(factor), self.term.clone()])),
        }
    }
}

impl Triangles<'_> {
    fn gauge(&self, words: String, term: Term, value: impl Fn(&[f64; 3]) -> f64) -> Gauge {
        Gauge { words, term, values: self.sides.iter().map(value).collect() }
    }

    /// From one corner on.
    fn points(&self, corner: usize) -> [Term; 3] {
        [0, 1, 2].map(|step| Term::name(&self.corners[(corner + step) % 3]))
    }

    fn angle(&self, corner: usize) -> Term {
        call("measure", self.points(corner + 2))
    }

    /// For each function of an angle, its three values, their products, and 1.
    fn trigonometric(&self) -> Vec<Vec<Gauge>> {
        let functions: [(&str, Function); 4] =
            [("sin", f64::sin), ("cos", f64::cos), ("tan", f64::tan), ("cot", |own| own.tan().recip())];
        let one = self.gauge("1".to_owned(), Term::whole(1), |_| 1.0);
        let mut pools = Vec::new();
        for ((name, function), halves) in functions.into_iter().cartesian_product([2, 1, 4]) {
            let [a, b, c] = [0, 1, 2].map(|corner| {
                let (letter, whole) = (&self.corners[corner], self.angle(corner));
                let (words, argument) = match halves {
                    1 => (
                        format!("{name}({letter}/2)"),
                        Term { at: 0, node: Node::Product(vec![(false, whole), (true, Term::whole(2))]) },
                    ),
                    2 => (format!("{name} {letter}"), whole),
                    _ => (format!("{name} 2{letter}"), Term::product([Term::whole(2), whole])),
                };
                self.gauge(words, call(name, [argument]), |sides| {
                    function(angle(sides, corner) * f64::from(halves) / 2.0)
                })
            });
            pools.push(vec![b.times(&c), a.times(&c), a.times(&b), a.times(&b).times(&c), a, b, c, one.clone()]);
        }
        for (first, second, third) in [(1, 2, 0), (0, 2, 1), (0, 1, 2)] {
            let words = format!("cos({} − {})", self.corners[first], self.corners[second]);
            let term = call("cos", [Term::sum([(false, self.angle(first)), (true, self.angle(second))])]);
            let gap = self.gauge(words, term, |sides| (angle(sides, first) - angle(sides, second)).cos());
            let words = format!("cos {}", self.corners[third]);
            let own = self.gauge(words, call("cos", [self.angle(third)]), |sides| angle(sides, third).cos());
            pools.push(vec![gap, own, one.clone()]);
        }
        pools
    }

    /// The semiperimeter, the circumradius and the inradius.
    fn radii(&self, [s, outer, inner]: [String; 3]) -> [Gauge; 3] {
        let (half, corners) = (|sides: &[f64; 3]| sides.iter().sum::<f64>() / 2.0, self.points(0));
        let semiperimeter = Node::Product(vec![(false, call("perimeter", corners.clone())), (true, Term::whole(2))]);
        let radius = |name: &str| call("radius", [call(name, corners.clone())]);
        [
            self.gauge(s, Term { at: 0, node: semiperimeter }, half),
            self.gauge(outer, radius("circle"), |own| own.iter().product::<f64>() / (4.0 * area(own))),
            self.gauge(inner, radius("incircle"), |own| area(own) / half(own)),
        ]
    }

    fn side(&self, corner: usize) -> Gauge {
        self.gauge(self.letters[corner].clone(), call("distance", &self.points(corner)[1..]), |own| own[corner])
    }

    /// The factors of the one relation that all triangles but the last have.
    fn factors(&self, gauges: &[&Gauge]) -> Option<Vec<i64>> {
        let row = |place: usize| gauges.iter().map(|own| own.values[place]).collect::<Vec<f64>>();
        let (last, rows) = (self.sides.len() - 1, (0..self.sides.len() - 1).map(row));
        let factors = relation(rows.filter(|row| row.iter().all(|own| own.abs() < 1e6)).collect())?;
        let terms = || factors.iter().zip(row(last)).map(|(factor, value)| *factor as f64 * value);
        (terms().sum::<f64>().abs() > 1e-6 * terms().map(f64::abs).sum::<f64>()).then_some(factors)
    }

    fn linear(&self, gauges: &[&Gauge]) -> Option<Saying> {
        let factors = self.factors(gauges)?;
        let side = |sign: i64| {
            let own = gauges.iter().zip(&factors).filter(|(_, factor)| **factor * sign > 0);
            let (words, terms): (Vec<_>, Vec<_>) = own.map(|(gauge, factor)| gauge.multiple(factor.abs())).unzip();
            let words = if words.is_empty() { "0".to_owned() } else { words.join(" + ") };
            (words, Term::sum(terms.into_iter().map(|own| (false, own))))
        };
        let [(left, first), (right, second)] = [1, -1].map(side);
        Some(Saying { words: format!("{left} = {right}"), statement: call("=", [first, second]) })
    }

    /// That one is a quadratic irrational times another.
    fn multiple(&self, first: &Gauge, second: &Gauge) -> Option<Saying> {
        let ratios: Vec<f64> = first.values.iter().zip(&second.values).map(|(top, bottom)| top / bottom).collect();
        let ratio = ratios[0];
        let same = ratios.iter().take_while(|own| (*own / ratio - 1.0).abs() < 1e-9).count();
        let own = Surd::near(ratio).filter(|own| same + 1 == ratios.len() && own.coefficients[2] != 0)?;
        Some(Saying {
            words: format!("{} = ({}){}", first.words, own.words(), second.words),
            statement: call("=", [first.term.clone(), Term::product([own.term(), second.term.clone()])]),
        })
    }
}

/// What holds in all of `sides` and not in `usual`, the shortest first. `letters` are the names of the sides, and
/// `radii` those of the semiperimeter, the circumradius and the inradius.
pub fn sayings(
    corners: &[String; 3],
    letters: &[String; 3],
    sides: &[[f64; 3]],
    usual: [f64; 3],
    radii: &[String; 3],
) -> Vec<Saying> {
    let triangles = Triangles { corners, letters, sides: [sides, &[usual]].concat() };
    let (mut pools, [s, outer, inner]) = (triangles.trigonometric(), triangles.radii(radii.clone()));
    let mut found = Vec::new();
    found.extend(
        [(&outer, &inner), (&s, &inner), (&s, &outer)].into_iter().filter_map(|(a, b)| triangles.multiple(a, b)),
    );
    let is_linear =
        [&s, &outer, &inner].into_iter().tuple_combinations().any(|(a, b)| triangles.linear(&[a, b]).is_some());
    pools
        .extend((!is_linear).then(|| vec![s.times(&s), outer.times(&outer), outer.times(&inner), inner.times(&inner)]));
    pools
        .extend([&outer, &inner].map(|own| (0..3).map(|corner| triangles.side(corner)).chain([own.clone()]).collect()));
    pools.extend((0..3).map(|corner| vec![triangles.side(corner), outer.clone(), inner.clone()]));
    pools.push(vec![s, outer, inner]);
    for (pool, count) in pools.iter().cartesian_product(2..MIN_TRIANGLES) {
        found.extend(pool.iter().combinations(count).filter_map(|own| triangles.linear(&own)));
    }
    found.sort_by_key(|own| own.words.chars().count());
    found
}
