//! How much of a line or a conic is traced.
//!
//! The path in one figure suggests an extent that it fills. That the tracer never leaves it is then proved.

use std::f64::consts::{PI, TAU};

use super::places::{Place, Places};
use crate::algebra::real::distance;
use crate::geometry::circuit::Circuit;
use crate::geometry::figures::Xy;
use crate::geometry::language::Term;

/// As shares of the size of the figure: a gap that is only a missed position, the same where the path also has other
/// curves, and how far it is followed.
const LEAST_GAP: f64 = 0.001;
const SMALL_GAP: f64 = 0.03;
const FAR: f64 = 12.0;

/// The terms of an equation, as exponents with a factor.
pub struct Track(pub Vec<([u32; 2], f64)>);

/// The part of a curve that a path fills.
pub enum Filled {
    Whole,
    /// From one place to another, with a place in between. On a line that may be by way of infinity.
    Between([Xy; 2], Xy),
    /// Its start, and a later place.
    Ray([Xy; 2]),
    /// Of a hyperbola, by one of its places.
    Branch(Xy),
    Pieces,
}

/// Words in which `{}` stands for those of the whole curve.
pub struct Proposal {
    pub words: String,
    pub statements: Vec<Term>,
    /// The places that the words take to be on the curve.
    pub ends: Vec<Term>,
}

fn dot(from: Xy, a: Xy, b: Xy) -> f64 {
    (0..2).map(|axis| (a[axis] - from[axis]) * (b[axis] - from[axis])).sum()
}

fn area(from: Xy, a: Xy, b: Xy) -> f64 {
    (a[0] - from[0]) * (b[1] - from[1]) - (a[1] - from[1]) * (b[0] - from[0])
}

impl Track {
    fn factor(&self, powers: [u32; 2]) -> f64 {
        self.0.iter().filter(|own| own.0 == powers).map(|own| own.1).sum()
    }

    fn gradient(&self, [x, y]: Xy) -> Xy {
        let [xx, xy, yy, u, v] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1]].map(|powers| self.factor(powers));
        [2.0 * xx * x + xy * y + u, xy * x + 2.0 * yy * y + v]
    }

    fn has(&self, at: Xy, reach: f64) -> bool {
        let value: f64 = self.0.iter().map(|([i, j], own)| own * at[0].powi(*i as i32) * at[1].powi(*j as i32)).sum();
        value.abs() < 1e-7 * (reach + distance(at, [0.0; 2])) * distance(self.gradient(at), [0.0; 2])
    }

    /// An angle that grows along the curve: that of its normal, or for a line one that is ±π at infinity.
    fn position(&self, at: Xy, is_line: bool, reach: f64) -> f64 {
        let [x, y] = self.gradient(at);
        if is_line { 2.0 * ((x * at[1] - y * at[0]) / (x.hypot(y) * reach)).atan() } else { y.atan2(x) }
    }

    /// `name` is that of a line or a conic.
    pub fn filled(&self, arcs: &[Vec<Xy>], name: &str, reach: f64) -> Option<Filled> {
        let (is_line, is_closed) =
            (name == "line", self.factor([1, 1]).powi(2) < 3.999 * self.factor([2, 0]) * self.factor([0, 2]));
        let slack = if arcs.iter().flatten().all(|at| self.has(*at, reach)) { LEAST_GAP } else { SMALL_GAP };
        let placed = |at: Xy| (self.position(at, is_line, reach), at);
        let steps = arcs.iter().flat_map(|arc| arc.windows(2)).filter(|own| own.iter().all(|at| self.has(*at, reach)));
        let ordered = |[a, b]: [(f64, Xy); 2]| {
            let [low, high] = if (b.0 - a.0).rem_euclid(TAU) < PI { [a, b] } else { [b, a] };
            [low, (low.0 + (high.0 - low.0).rem_euclid(TAU), high.1)]
        };
        let mut steps: Vec<_> = steps.map(|own| ordered([placed(own[0]), placed(own[1])])).collect();
        steps.sort_by(|a, b| a[0].0.total_cmp(&b[0].0));
        let last = steps.iter().map(|own| own[1]).max_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| steps.len() > 8)?;
        let (mut reached, mut gaps) = ((last.0 - TAU, last.1), Vec::new());
        for [low, high] in &steps {
            let width = low.0 - reached.0;
            if width > 0.0 && (width > 1.0 || distance(low.1, reached.1) > slack * reach) {
                gaps.push(([low.1, reached.1], width));
            }
            reached = if high.0 > reached.0 { *high } else { reached };
        }
        let is_far = |at: &Xy| !is_closed && distance(*at, [0.0; 2]) > FAR * reach;
        let is_one_branch = self.factor([1, 1]).powi(2) > 4.001 * self.factor([2, 0]) * self.factor([0, 2])
            && gaps.iter().any(|own| own.1 > PI);
        gaps.retain(|(ends, _)| !ends.iter().all(is_far));
        let from_ends =
            |at: &Xy| gaps.iter().flat_map(|own| own.0).map(|end| distance(end, *at)).fold(f64::MAX, f64::min);
        let near = steps.iter().map(|own| own[0].1).filter(|at| !is_far(at));
        let inner = near.max_by(|a, b| from_ends(a).total_cmp(&from_ends(b)))?;
        Some(match gaps[..] {
            [] if is_one_branch => Filled::Branch(inner),
            [] => Filled::Whole,
            [([a, b], _)] if is_line && (is_far(&a) || is_far(&b)) => {
                Filled::Ray([if is_far(&a) { b } else { a }, inner])
            }
            [(ends, width)] if is_line || is_closed || name == "parabola" && width > PI && !ends.iter().any(is_far) => {
                Filled::Between(ends, inner)
            }
            _ => Filled::Pieces,
        })
    }

    /// The best first.
    pub fn proposals(&self, filled: &Filled, name: &str, places: &Places, has_letters: bool) -> Vec<Proposal> {
        let named: Vec<&Place> = places.all.iter().filter(|own| own.is_named()).collect();
        let at = |spot: Xy| {
            // Where a path goes on along another curve, its last place on this one is a step short.
            let close = named
                .iter()
                .filter(move |own| distance(own.at, spot) < SMALL_GAP * places.reach)
                .map(|own| (*own).clone());
            let exact = places.near(spot, has_letters);
            let count = usize::from(exact.is_empty());
            exact.into_iter().chain(close.take(count)).filter(|own| self.has(own.at, places.reach))
        };
        match *filled {
            Filled::Between([first, last], inner) => {
                let pairs = itertools::iproduct!(at(first), Vec::from_iter(at(last))).take(2);
                let own = |ends: (Place, Place)| match name {
                    "line" => vec![segment(ends.into(), inner)],
                    _ => arcs(ends.into(), inner, &named, name == "circle"),
                };
                pairs.flat_map(own).collect()
            }
            Filled::Ray([start, inner]) => {
                let on: Vec<&Place> = places.all.iter().filter(|own| self.has(own.at, places.reach)).collect();
                let ray = |start: Place| {
                    let is_telling = |own: &&Place| dot(start.at, inner, own.at).abs() > 1e-6 * places.reach.powi(2);
                    let guide = on.iter().chain(&named).copied().find(is_telling)?;
                    Some(ray(&start, guide, inner, self.has(guide.at, places.reach)))
                };
                at(start).filter_map(ray).collect()
            }
            Filled::Branch(inner) => {
                // The two branches lie on either side of an axis, which the foci are mirror images in.
                let is_axis = |(a, b): &(&&Place, &&Place)| {
                    let middle = [0, 1].map(|axis| (a.at[axis] + b.at[axis]) / 2.0);
                    let slope = |at: Xy| distance(self.gradient(at), [0.0; 2]);
                    distance(a.at, inner) < distance(b.at, inner) && slope(middle) < 1e-7 * slope(a.at)
                };
                let branch = |(a, b): (&&Place, &&Place)| {
                    let gap = |own: &Place| call("distance", [&tracer(), &own.term]).raised(2);
                    let words = format!("the branch nearer to {} of {{}}", a.words);
                    Proposal { words, statements: vec![call("≤", [&gap(a), &gap(b)])], ends: Vec::new() }
                };
                itertools::iproduct!(&named, &named).filter(is_axis).map(branch).collect()
            }
            Filled::Whole | Filled::Pieces => Vec::new(),
        }
    }
}

fn call<const N: usize>(name: &str, arguments: [&Term; N]) -> Term {
    Term::call(0, name, arguments.map(Term::clone).into())
}

fn tracer() -> Term {
    Term::name(Circuit::TRACER)
}

/// That a term is zero or has the sign of `like`.
fn signed(term: Term, like: f64) -> Term {
    let zero = Term::whole(0);
    call("≤", if like > 0.0 { [&zero, &term] } else { [&term, &zero] })
}

/// Run together if both have names.
fn joined([a, b]: [&Place; 2]) -> String {
    let [a, b] = if (!a.is_named(), &a.words) < (!b.is_named(), &b.words) { [a, b] } else { [b, a] };
    if b.is_named() { format!("{}{}", a.words, b.words) } else { format!("from {} to {}", a.words, b.words) }
}

/// Whether the ends are seen from the tracer at an acute or an obtuse angle, as from `inner`.
fn seen([a, b]: [&Place; 2], inner: Xy) -> Term {
    signed(call("dot", [&tracer(), &a.term, &tracer(), &b.term]), dot(inner, a.at, b.at))
}

fn segment([a, b]: [Place; 2], inner: Xy) -> Proposal {
    let lead = if dot(inner, a.at, b.at) > 0.0 { "{}, outside " } else { "" };
    let words = format!("{lead}the segment {}", joined([&a, &b]));
    Proposal { words, statements: vec![seen([&a, &b], inner)], ends: vec![a.term, b.term] }
}

fn ray(start: &Place, guide: &Place, inner: Xy, is_on_line: bool) -> Proposal {
    let (side, from) = (dot(start.at, inner, guide.at), &start.words);
    let words = match (is_on_line, side > 0.0) {
        (true, true) => format!("the ray from {from} through {}", guide.words),
        (true, false) => format!("the ray from {from} away from {}", guide.words),
        (false, true) => format!("half of {{}}, from {from} on the side of {}", guide.words),
        (false, false) => format!("half of {{}}, from {from} on the side opposite {}", guide.words),
    };
    let ends = [start].into_iter().chain(is_on_line.then_some(guide)).map(|own| own.term.clone()).collect();
    Proposal {
        words,
        statements: vec![signed(call("dot", [&start.term, &tracer(), &start.term, &guide.term]), side)],
        ends,
    }
}

fn arcs([a, b]: [Place; 2], inner: Xy, named: &[&Place], is_circle: bool) -> Vec<Proposal> {
    let (chord, side) = (joined([&a, &b]), area(a.at, b.at, inner));
    let beside = |term: &Term| call("area", [&a.term, &b.term, term]);
    let proposal = |words, statements| Proposal { words, statements, ends: vec![a.term.clone(), b.term.clone()] };
    let is_clear = |value: f64| value.abs() > 1e-6 * distance(a.at, b.at).powi(2);
    let by_point = |own: &&Place| {
        let like = side * area(a.at, b.at, own.at);
        let words =
            format!("the arc {chord} {} {} of {{}}", if like > 0.0 { "on the side of" } else { "opposite" }, own.words);
        proposal(words, vec![signed(Term::product([beside(&tracer()), beside(&own.term)]), like)])
    };
    let mut all: Vec<Proposal> =
        named.iter().filter(|own| is_clear(area(a.at, b.at, own.at))).take(2).map(by_point).collect();
    let angle = dot(inner, a.at, b.at);
    if is_circle && is_clear(angle) {
        let size = if angle > 0.0 { "major" } else { "minor" };
        all.push(proposal(format!("the {size} arc {chord} of {{}}"), vec![seen([&a, &b], inner)]));
    }
    let [from, to] = if side < 0.0 { [&a, &b] } else { [&b, &a] };
    let words = format!("the arc anticlockwise from {} to {} of {{}}", from.words, to.words);
    all.push(proposal(words, vec![signed(beside(&tracer()), side)]));
    all
}
