//! The facts that hold in a figure and not in typical ones, each with how plain it is.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use itertools::iproduct;

use super::central::Central;
use super::fact::{Fact, Pair};
use super::passing::Waypoint;
use super::relations::{nearest_fraction, relation};
use super::shapes::shapes;
use super::snapshot::{Cast, Snapshot, TOLERANCE, distance, subsets};
use super::surds::Surd;
use crate::control::tick;

/// Beyond these many points, only the given and the first are used: for all, for shapes and for sums.
const MAX_POINTS: usize = 26;
const SHAPE_POINTS: usize = 10;
const SUM_POINTS: usize = 6;
/// How many members of a class of equal values are compared.
const COMPARED: usize = 4;

#[derive(Clone)]
pub struct Phrase {
    pub words: String,
    pub facts: Vec<Fact>,
    /// Lower for what a geometer would rather say.
    pub cost: usize,
    /// Whether it gives a shape its name, which is news even if its facts are not.
    pub is_name: bool,
    /// The predicate that says what this name says, if there is one.
    pub predicate: &'static str,
}

struct Finder<'a> {
    cast: &'a Cast,
    /// The first is the one to describe. The others help to find the factors of a sum.
    figures: &'a [&'a Snapshot],
    typical: &'a [Snapshot],
    found: Vec<Phrase>,
}

/// Each pair with their common point first, if they have one.
fn from_common([a, b]: [Pair; 2]) -> [Pair; 2] {
    let turned = |own: Pair, other: Pair| if other.contains(&own[1]) { [own[1], own[0]] } else { own };
    [turned(a, b), turned(b, a)]
}

fn corners(points: &[usize]) -> Vec<[usize; 3]> {
    subsets(points).into_iter().flat_map(|[a, b, c]| [[b, a, c], [c, b, a], [a, c, b]]).collect()
}

impl Finder<'_> {
    fn is_news(&self, facts: &[Fact]) -> bool {
        tick(20);
        let hold = |figure| facts.iter().all(|fact| fact.holds(figure));
        hold(self.figures[0]) && !self.typical.iter().any(hold)
    }

    fn constructed(&self, points: &[usize]) -> usize {
        points.iter().filter(|&&point| !self.cast.is_basic(point)).count()
    }

    /// Whether it is a side of a polygon, or a piece of one.
    fn is_on_side(&self, pair: &Pair) -> bool {
        self.cast.sides().any(|[a, b]| pair.iter().all(|&own| self.typical.iter().all(|all| all.is_flat([a, own, b]))))
    }

    /// Less than one step of weight, for large factors and for lengths that are on no side.
    fn clumsiness(&self, fact: &Fact) -> usize {
        let Fact::Lengths(terms) = fact else { return 0 };
        let factors: i64 = terms.iter().filter(|own| !own.1.is_empty()).map(|own| own.0.abs() - 1).sum();
        let strays = terms.iter().flat_map(|own| own.1.first()).filter(|own| !self.is_on_side(own)).count();
        (25 * strays + 8 * factors as usize).min(90)
    }

    fn push(&mut self, weight: usize, words: String, facts: Vec<Fact>) {
        let mut points: Vec<usize> = facts.iter().flat_map(Fact::points).collect();
        points.sort_unstable();
        points.dedup();
        let constructed = self.constructed(&points);
        let cost = 100 * (weight + 3 * constructed.min(1) + 2 * constructed) + points.last().unwrap_or(&0);
        let cost = cost + if let [fact] = &facts[..] { self.clumsiness(fact) } else { 0 };
        self.found.push(Phrase { words, facts, cost, is_name: false, predicate: "" });
    }

    fn offer(&mut self, weight: usize, fact: Fact) {
        if self.is_news(std::slice::from_ref(&fact)) {
            self.push(weight, fact.words(self.cast), vec![fact]);
        }
    }

    /// Pairs of items that have one value in the figure, but not in a typical one. The items come
    /// plainest first, and of those that are always equal only the first is used.
    fn matches<T: Clone>(&self, items: &[T], value: impl Fn(&Snapshot, &T) -> f64) -> Vec<[T; 2]> {
        tick(30 * items.len());
        let valued = items.iter().enumerate().map(|(index, item)| (value(self.figures[0], item), index));
        let mut valued: Vec<(f64, usize)> = valued.filter(|(value, _)| value.is_finite()).collect();
        valued.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut pairs = Vec::new();
        for class in valued.chunk_by_mut(|a, b| b.0 - a.0 < TOLERANCE).filter(|class| class.len() > 1) {
            class.sort_by_key(|(_, index)| *index);
            let mut kept: Vec<(f64, usize)> = Vec::new();
            for (usual, index) in class.iter().map(|(_, index)| (value(&self.typical[0], &items[*index]), *index)) {
                if kept.len() < COMPARED && kept.iter().all(|(other, _)| (other - usual).abs() > TOLERANCE) {
                    pairs.extend(kept.iter().map(|(_, other)| [items[*other].clone(), items[index].clone()]));
                    kept.push((usual, index));
                }
            }
        }
        pairs
    }

    fn incidences(&mut self, points: &[usize], segments: &[Pair]) {
        subsets::<3>(points).into_iter().for_each(|own| self.offer(1, Fact::Collinear(own.into())));
        let is_in_line = |own: &[usize; 3]| self.typical.iter().all(|figure| figure.is_flat(*own));
        let crossing: Vec<[usize; 3]> = corners(points).into_iter().filter(|own| !is_in_line(own)).collect();
        crossing.into_iter().for_each(|own| self.offer(2, Fact::Between(own)));
        subsets::<4>(points).into_iter().for_each(|own| self.offer(3, Fact::Concyclic(own.into())));
        for [first, second] in subsets(&(0..segments.len()).collect::<Vec<_>>()) {
            let lines = from_common([segments[first], segments[second]]);
            let is_joined = lines[0][0] == lines[1][0];
            let equal = Fact::equal_lengths(lines[0], lines[1]);
            if self.is_news(std::slice::from_ref(&equal)) {
                let is_plain = is_joined || lines.iter().all(|own| self.is_on_side(own));
                self.push(if is_plain { 2 } else { 4 }, equal.words(self.cast), vec![equal]);
            }
            self.offer(if is_joined { 2 } else { 3 }, Fact::Perpendicular(lines));
            if !self.figures[0].is_flat([lines[0][0], lines[0][1], lines[1][1]]) {
                self.offer(3, Fact::Parallel(lines));
            }
        }
        for circle in 0..self.cast.circles.len() {
            points.iter().for_each(|&point| self.offer(4, Fact::On(point, circle)));
            segments.iter().for_each(|&line| self.offer(5, Fact::Tangent(line, circle)));
            (0..circle).for_each(|other| self.offer(7, Fact::Touching([other, circle])));
        }
    }

    /// That the first is this multiple of the second, or else has this length.
    fn multiple(&mut self, weights: [usize; 2], first: Pair, second: Option<Pair>) {
        let ratio = |figure: &Snapshot| figure.length(first) / second.map_or(1.0, |own| figure.length(own));
        let value = ratio(self.figures[0]);
        let is_shared = |figure: &Snapshot| (ratio(figure) / value - 1.0).abs() < TOLERANCE;
        let is_steady = self.figures.len() < 4 || self.figures[1..].iter().any(|own| is_shared(own));
        let own = (is_steady && !self.typical.iter().any(is_shared)).then(|| Surd::near(value)).flatten();
        let Some(Surd { coefficients, .. }) = own.filter(Surd::is_only_positive_root) else { return };
        let degree = if coefficients[2] == 0 { 1 } else { 2 };
        let term = |power: usize| {
            let rest = second.into_iter().flat_map(|own| vec![own; degree - power]);
            (coefficients[power], vec![first; power].into_iter().chain(rest).collect())
        };
        let mut terms: Vec<(i64, Vec<Pair>)> = (0..=degree).rev().map(term).filter(|own| own.0 != 0).collect();
        if second.is_some() && degree == 1 && terms[0].0 > -terms[1].0 {
            terms = terms.into_iter().rev().map(|(factor, own)| (-factor, own)).collect();
        }
        if second.is_none() || coefficients != [-1, 1, 0] {
            self.offer(weights[degree - 1] + 2 * (terms.len() - 2), Fact::Lengths(terms));
        }
    }

    fn constants(&mut self, points: &[usize], segments: &[Pair]) {
        segments.iter().filter(|_| self.cast.has_unit).for_each(|&pair| self.multiple([3, 5], pair, None));
        for &point in points.iter().filter(|own| self.cast.has_axes && self.cast.given.contains(own)) {
            let at = self.figures[0].points[point];
            let has_moved = self.typical.iter().all(|own| distance(own.points[point], at) > TOLERANCE * own.size);
            if let Some([Some(x), Some(y)]) = has_moved.then(|| at.map(Surd::near)) {
                self.offer(0, Fact::Place(point, [x, y]));
            }
        }
    }

    fn waypoints(&mut self, points: &[usize]) {
        let (figure, lines) = (self.figures[0], subsets::<2>(points));
        let centres = self.cast.triangle().into_iter().flat_map(Waypoint::centres);
        let is_unnamed =
            |own: &Waypoint| figure.points.iter().all(|at| distance(*at, own.place(figure)) > 1e-6 * figure.size);
        for own in lines.iter().copied().map(Waypoint::Midpoint).chain(centres).filter(is_unnamed) {
            let shared = own.points().len() - 2;
            for &line in
                lines.iter().filter(|line| line.iter().filter(|end| own.points().contains(end)).count() <= shared)
            {
                self.offer(7, Fact::Through(line, own));
            }
        }
    }

    fn concurrences(&mut self, points: &[usize]) {
        for [a, b, c, d, e, f] in subsets(points) {
            for (partner, [p, q, r, s]) in
                [(b, [c, d, e, f]), (c, [b, d, e, f]), (d, [b, c, e, f]), (e, [b, c, d, f]), (f, [b, c, d, e])]
            {
                for [second, third] in [[[p, q], [r, s]], [[p, r], [q, s]], [[p, s], [q, r]]] {
                    let (figure, meeting) = (self.figures[0], self.figures[0].meeting([second, third]));
                    if figure.points.iter().all(|point| distance(*point, meeting) > 1e-6 * figure.size) {
                        self.offer(8, Fact::Concurrent(vec![[a, partner], second, third]));
                    }
                }
            }
        }
    }

    /// For a point on each side of a triangle, the products of Ceva and Menelaus.
    fn ratios(&mut self, points: &[usize]) {
        let usual = self.typical;
        let on = |a: usize, b: usize| {
            let is_on =
                move |&own: &usize| own != a && own != b && usual.iter().all(|figure| figure.is_flat([a, own, b]));
            points.iter().copied().filter(is_on).map(move |own| [a, own, b])
        };
        for [a, b, c] in subsets(points).into_iter().filter(|own| !usual[0].is_flat(*own)) {
            for (first, second, third, product) in iproduct!(on(b, c), on(c, a), on(a, b), [1, -1]) {
                self.offer(3, Fact::Ratios([first, second, third], product));
            }
        }
    }

    fn angles(&mut self, points: &[usize]) {
        let (figure, directed) = (self.figures[0], |terms, degrees| Fact::Angles { terms, degrees, is_directed: true });
        let mut corners: Vec<[usize; 3]> =
            corners(points).into_iter().filter(|corner| !figure.is_flat(*corner)).collect();
        corners.sort_by_key(|corner| self.constructed(corner));
        for &corner in &corners {
            let degrees = nearest_fraction(figure.turn(corner).to_degrees(), 1, 1e-7).map(|(degrees, _)| degrees);
            if let Some(degrees) = degrees.filter(|degrees| degrees.abs() != 90) {
                self.offer(5, Fact::Angles { terms: vec![(1, corner)], degrees: degrees.abs(), is_directed: false });
                self.offer(6, Fact::Slant(corner, degrees.abs().min(180 - degrees.abs())));
                self.offer(7, directed(vec![(1, corner)], degrees.rem_euclid(180)));
            }
        }
        let both_ways: Vec<[usize; 3]> = corners.iter().flat_map(|&[a, b, c]| [[a, b, c], [c, b, a]]).collect();
        // Two angles with two points in the same places say that points are collinear or concyclic.
        let is_new = |[first, second]: &[[usize; 3]; 2]| {
            let shared = (0..3).filter(|&place| first[place] == second[place]).count();
            first[0] < first[2] && *second != [first[2], first[1], first[0]] && shared < 2
        };
        // The offset keeps whole degrees away from the ends of the range.
        let matches = self.matches(&both_ways, |figure, corner| (figure.turn(*corner) + 0.1).rem_euclid(PI / 2.0));
        for [first, second] in matches.into_iter().filter(is_new) {
            self.offer(8, directed(vec![(1, first), (-1, second)], 0));
            self.offer(10, directed(vec![(1, first), (1, [second[2], second[1], second[0]])], 90));
            self.offer(9, Fact::Angles { terms: vec![(1, first), (-1, second)], degrees: 0, is_directed: false });
            self.offer(9, Fact::Angles { terms: vec![(1, first), (1, second)], degrees: 180, is_directed: false });
        }
        let has_equal_arms =
            |&[a, b, c]: &[usize; 3]| self.typical.iter().all(|own| Fact::equal_lengths([b, a], [b, c]).holds(own));
        let turns: Vec<[usize; 3]> = both_ways.into_iter().filter(has_equal_arms).collect();
        for [first, second] in self.matches(&turns, |figure, corner| figure.turn(*corner)) {
            if first[0] < first[2] {
                self.offer(5, Fact::Turns([first, second]));
            }
        }
    }

    fn products(&mut self, segments: &[Pair]) {
        let mut products: Vec<[Pair; 2]> =
            (0..segments.len()).flat_map(|b| (0..=b).map(move |a| [segments[a], segments[b]])).collect();
        products.sort_by_key(|own| self.constructed(&own.concat()));
        let product = |figure: &Snapshot, own: &[Pair; 2]| (figure.length(own[0]) * figure.length(own[1])).ln();
        for [first, second] in self.matches(&products, product) {
            if first.iter().all(|own| !second.contains(own)) && (first[0] != first[1] || second[0] != second[1]) {
                self.offer(9, Fact::Lengths(vec![(1, first.into()), (-1, second.into())]));
            }
        }
    }

    fn sum_of_lengths(&mut self, weight: usize, products: Vec<Vec<Pair>>) {
        tick(40 * products.len() * self.figures.len());
        let value = |figure: &Snapshot, pairs: &Vec<Pair>| pairs.iter().map(|pair| figure.length(*pair)).product();
        let rows =
            self.figures.iter().map(|figure| products.iter().map(|pairs| value(figure, pairs)).collect()).collect();
        if let Some(factors) = relation(rows) {
            // The longer side goes first.
            let sign = if 2 * factors.iter().filter(|factor| **factor > 0).count() < factors.len() { -1 } else { 1 };
            self.offer(weight, Fact::Lengths(factors.into_iter().map(|factor| sign * factor).zip(products).collect()));
        }
    }

    fn sums(&mut self, points: &[usize]) {
        let segments: Vec<Pair> = subsets(points).into_iter().filter(|pair| self.figures[0].are_apart(*pair)).collect();
        let numbers: Vec<usize> = (0..segments.len()).collect();
        for [first, second] in subsets(&numbers) {
            self.multiple([6, 7], segments[first], Some(segments[second]));
        }
        for power in [1, 2] {
            let pairs: Vec<[Pair; 2]> = subsets(&numbers).into_iter().map(|own| own.map(|own| segments[own])).collect();
            let sum = |figure: &Snapshot, own: &[Pair; 2]| {
                own.iter().map(|pair| (figure.length(*pair) / figure.size).powi(power as i32)).sum()
            };
            for sides in self
                .matches(&pairs, sum)
                .into_iter()
                .filter(|[left, right]| left.iter().all(|own| !right.contains(own)))
            {
                let terms =
                    [1, 1, -1, -1].into_iter().zip(sides.concat()).map(|(sign, pair)| (sign, vec![pair; power]));
                self.offer(9 + power, Fact::Lengths(terms.collect()));
            }
            for own in subsets::<3>(&numbers) {
                self.sum_of_lengths(7 + power, own.map(|own| vec![segments[own]; power]).into());
            }
        }
        for [a, b, c] in subsets(points).into_iter().filter(|corner| !self.figures[0].is_flat(*corner)) {
            let [p, q, r] = [[a, b], [b, c], [c, a]];
            let all = [[p, p], [q, q], [r, r], [p, q], [q, r], [r, p]];
            // All six, or the squares with one product.
            for own in [&[0, 1, 2, 3, 4, 5][..], &[0, 1, 2, 3], &[0, 1, 2, 4], &[0, 1, 2, 5]] {
                self.sum_of_lengths(19, own.iter().map(|&own| all[own].into()).collect());
            }
            for [first, second] in [[[b, a, c], [c, b, a]], [[c, b, a], [a, c, b]], [[a, c, b], [b, a, c]]] {
                self.sums_of_angles(first, second);
            }
        }
    }

    /// For two corners of a triangle.
    fn sums_of_angles(&mut self, first: [usize; 3], second: [usize; 3]) {
        for (p, q) in [(1, -1i64), (1, -2), (2, -1), (1, 2), (2, 1), (1, -3), (3, -1), (1, 3), (3, 1), (2, -3), (3, -2)]
        {
            for is_directed in [false, true] {
                let angle = |own: f64| if is_directed { own } else { own.abs() }.to_degrees();
                let sum = [(p, first), (q, second)]
                    .map(|(factor, corner)| factor as f64 * angle(self.figures[0].turn(corner)));
                if let Some((degrees, _)) = nearest_fraction(sum[0] + sum[1], 1, 1e-7) {
                    let degrees = if is_directed { degrees.rem_euclid(180) } else { degrees };
                    let weight = 4 + (p + q.abs() + 1) as usize / 2 + usize::from(is_directed);
                    self.offer(weight, Fact::Angles { terms: vec![(p, first), (q, second)], degrees, is_directed });
                }
            }
        }
    }
}

/// That a given point is on an arc of three earlier ones, in all of these figures.
pub fn arcs(cast: &Cast, figures: &[Snapshot]) -> Vec<Fact> {
    let places = subsets(&cast.given[..cast.given.len().min(SHAPE_POINTS)]).into_iter();
    let places = places.flat_map(|[a, b, c, point]| [[a, c, b], [a, b, c], [b, a, c]].map(|arc| (point, arc)));
    let all = iproduct!([false, true], [false, true], places);
    all.map(|(is_mirrored, is_opposite, (point, arc))| Fact::OnArc { point, arc, is_mirrored, is_opposite })
        .filter(|own| figures.iter().all(|figure| own.holds(figure)))
        .collect()
}

/// What holds in the first of `figures` and in none that is `typical`, the plainest first.
pub fn phrases(cast: &Cast, figures: &[&Snapshot], typical: &[Snapshot]) -> Vec<Phrase> {
    let (mut finder, figure) = (Finder { cast, figures, typical, found: Vec::new() }, figures[0]);
    let mut ranked: Vec<usize> =
        (0..cast.names.len()).filter(|&own| (0..own).all(|other| figure.are_apart([other, own]))).collect();
    ranked.sort_by_key(|point| !cast.given.contains(point));
    let first = |count: usize| {
        let mut points = ranked[..count.min(ranked.len())].to_vec();
        points.sort_unstable();
        points
    };
    let (points, segments) = (first(MAX_POINTS), subsets(&first(MAX_POINTS)));
    for (predicate, words, facts) in
        shapes(cast, &first(SHAPE_POINTS), |corner| figure.is_flat(corner), |facts| finder.is_news(facts))
    {
        let is_declared = cast
            .is_polygon(&facts.iter().flat_map(Fact::points).collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>());
        let halves_side =
            matches!(&facts[..], [Fact::Balance(own)] if own.len() == 3 && finder.is_on_side(&[own[1].1, own[2].1]));
        finder.push(
            if is_declared {
                0
            } else if halves_side {
                1
            } else {
                3
            },
            words,
            facts,
        );
        // A square is better called that than a rhombus.
        let narrow = |own: &mut Phrase| (own.predicate, own.cost) = (predicate, own.cost + 3 - own.facts.len());
        finder.found.last_mut().into_iter().for_each(narrow);
    }
    for (corners, point) in iproduct!(cast.triangle(), first(SHAPE_POINTS)) {
        let own = Central::all(point, corners).filter(|_| cast.given.contains(&point) && !corners.contains(&point));
        own.for_each(|own| finder.offer(4, Fact::Central(own)));
    }
    finder.found.iter_mut().for_each(|phrase| phrase.is_name = true);
    finder.incidences(&points, &segments);
    finder.constants(&points, &segments);
    finder.waypoints(&first(SUM_POINTS));
    finder.concurrences(&first(SHAPE_POINTS));
    finder.ratios(&first(SHAPE_POINTS));
    finder.angles(&points);
    finder.products(&segments);
    finder.sums(&first(SUM_POINTS));
    finder.found.sort_by_key(|phrase| phrase.cost);
    finder.found
}
