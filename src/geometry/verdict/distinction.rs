//! Statements that tell two groups of figures apart, in words.

use std::cmp::Ordering;
use std::collections::HashSet;

use itertools::Itertools;
use num_rational::BigRational;

use crate::geometry::figures::{Xy, size};
use crate::geometry::language::{Node, Term};

/// There is a bit for each figure.
pub const MAX_FIGURES: usize = 128;
/// The candidates grow with the sixth power of the number of points.
const MAX_POINTS: usize = 14;
/// Among so many, the angles of two triangles are compared.
const FEW_POINTS: usize = 7;
const MAX_CONJUNCTS: usize = 3;
const NOISE: f64 = 1e-11;
const BETWEEN: &str = "1 is between 0 and 2";

/// A statement that holds in one group and fails in the other.
pub struct Distinction {
    pub statement: Term,
    /// The same as a user would type it, where that differs.
    pub plain: Option<Term>,
    pub words: String,
    pub denial: String,
    /// Whether it holds in the first group.
    pub marks_first: bool,
    /// What the words take for granted in both groups, as "between" does that three points are collinear.
    pub premise: Term,
}

/// A number that some points give.
#[derive(Clone, Copy, PartialEq)]
enum Gauge {
    Area([usize; 3]),
    Cross([usize; 4]),
    Dot([usize; 4]),
    /// The second distance less the first.
    Excess([usize; 4]),
}

/// That a product of gauges has a sign.
#[derive(Clone)]
struct Atom {
    gauges: Vec<Gauge>,
    sign: Ordering,
}

/// Atoms that hold together. In the words, `0` to `5` stand for the names of the points.
struct Candidate {
    atoms: Vec<Atom>,
    figures: u128,
    points: Vec<usize>,
    words: [&'static str; 2],
}

struct Finder<'a> {
    names: &'a [String],
    figures: &'a [Vec<Xy>],
    sizes: Vec<f64>,
    all: u128,
    first: u128,
    /// Those that hold in the whole of one group, the more natural ones first.
    candidates: Vec<Candidate>,
    /// A few are kept for each set of figures, since one may be easier to prove than another.
    seen: HashSet<(u128, usize, u8)>,
}

fn tuples<const N: usize>(count: usize) -> impl Iterator<Item = [usize; N]> {
    let digits = move |code: usize| std::array::from_fn(|place| code / count.pow((N - 1 - place) as u32) % count);
    (0..count.pow(N as u32))
        .map(digits)
        .filter(|tuple: &[usize; N]| (1..N).all(|place| !tuple[..place].contains(&tuple[place])))
}

impl Finder<'_> {
    /// Its value in each figure, scaled to size 1.
    fn values(&self, gauge: Gauge) -> impl Iterator<Item = f64> {
        self.figures.iter().zip(&self.sizes).map(move |(points, size)| {
            let vector = |from: usize, to: usize| [points[to][0] - points[from][0], points[to][1] - points[from][1]];
            let (dot, cross) = (|u: Xy, v: Xy| u[0] * v[0] + u[1] * v[1], |u: Xy, v: Xy| u[0] * v[1] - u[1] * v[0]);
            let value = match gauge {
                Gauge::Area([a, b, c]) => cross(vector(a, b), vector(a, c)),
                Gauge::Cross([a, b, c, d]) => cross(vector(a, b), vector(c, d)),
                Gauge::Dot([a, b, c, d]) => dot(vector(a, b), vector(c, d)),
                Gauge::Excess([a, b, c, d]) => dot(vector(c, d), vector(c, d)) - dot(vector(a, b), vector(a, b)),
            };
            value / (size * size)
        })
    }

    /// The figures in which it is positive; `None` if it is as good as zero in many.
    fn positive(&self, gauge: Gauge) -> Option<u128> {
        let (mut figures, mut zeros) = (0, 0);
        for (index, value) in self.values(gauge).enumerate() {
            figures |= u128::from(value > 0.0) << index;
            zeros += usize::from(value.abs() < NOISE);
        }
        (4 * zeros < self.figures.len()).then_some(figures)
    }

    /// Keeps the equation if it holds in one group and nowhere in the other.
    fn equation(&mut self, gauge: Gauge, points: &[usize], words: [&'static str; 2]) {
        let marks = |group: u128| {
            self.values(gauge).enumerate().all(|(index, value)| (value.abs() < NOISE) == (group >> index & 1 == 1))
        };
        if let Some(group) = [self.first, self.all ^ self.first].into_iter().find(|&group| marks(group)) {
            self.keep(group, points, words, || vec![Atom { gauges: vec![gauge], sign: Ordering::Equal }]);
        }
    }

    fn keep(&mut self, figures: u128, points: &[usize], words: [&'static str; 2], atoms: impl FnOnce() -> Vec<Atom>) {
        let (covers, last) = (|group: u128| figures & group == group, points.iter().copied().max().unwrap_or(0));
        let mut is_new = || (0..3).any(|copy| self.seen.insert((figures, last, copy)));
        if figures != self.all && (covers(self.first) || covers(self.all ^ self.first)) && is_new() {
            self.candidates.push(Candidate { atoms: atoms(), figures, points: points.to_vec(), words });
        }
    }

    /// Both signs of a product, with the words for the positive one first.
    fn either(&mut self, gauges: &[Gauge], positive: Option<u128>, points: &[usize], [plus, minus]: [&'static str; 2]) {
        let Some(positive) = positive else { return };
        for (sign, figures, words) in
            [(Ordering::Greater, positive, [plus, minus]), (Ordering::Less, self.all ^ positive, [minus, plus])]
        {
            self.keep(figures, points, words, || vec![Atom { gauges: gauges.to_vec(), sign }]);
        }
    }

    fn gather(&mut self, count: usize) {
        let (all, index) = (self.all, |[a, b, c]: [usize; 3]| (a * count + b) * count + c);
        let (mut areas, mut acute) = (vec![None; count.pow(3)], vec![None; count.pow(3)]);
        let corner = |[a, vertex, c]: [usize; 3]| Gauge::Dot([vertex, a, vertex, c]);
        for triple in tuples(count) {
            (areas[index(triple)], acute[index(triple)]) =
                (self.positive(Gauge::Area(triple)), self.positive(corner(triple)));
        }
        let alike = |first: [usize; 3], second: [usize; 3]| Some(all ^ areas[index(first)]? ^ areas[index(second)]?);
        let positive = |gauges: Vec<Gauge>| Atom { gauges, sign: Ordering::Greater };
        let all_alike = |finder: &mut Self, triples: &[[usize; 3]], points: &[usize], words| {
            if let Some(figures) =
                triples[1..].iter().try_fold(all, |so_far, own| Some(so_far & alike(triples[0], *own)?))
            {
                let atom = |own: &[usize; 3]| positive(vec![Gauge::Area(triples[0]), Gauge::Area(*own)]);
                finder.keep(figures, points, words, || triples[1..].iter().map(atom).collect());
            }
        };
        let corners = || tuples(count).filter(|[a, _, c]| a < c);
        let triangles: Vec<[usize; 3]> =
            tuples(count).filter(|own: &[usize; 3]| own.is_sorted() && areas[index(*own)].is_some()).collect();
        let mut flat: Vec<[usize; 3]> =
            corners().filter(|own| self.values(Gauge::Area(*own)).all(|area| area.abs() < NOISE)).collect();
        flat.sort_by_key(|&[_, middle, _]| std::cmp::Reverse(middle));
        for own in flat {
            self.either(&[corner(own)], acute[index(own)], &own, ["1 is outside 02", BETWEEN]);
        }
        for own in tuples(count).filter(|own: &[usize; 3]| own.is_sorted()) {
            self.equation(Gauge::Area(own), &own, ["0, 1, 2 are collinear", "0, 1, 2 are not collinear"]);
        }
        for own in tuples(count).filter(|&[a, b, c, d]| a < b.min(c) && c < d) {
            self.equation(Gauge::Cross(own), &own, ["01 is parallel to 23", "01 is not parallel to 23"]);
        }
        for &[a, b, c] in &triangles {
            let turns = [[c, a, b], [a, b, c], [b, c, a]];
            if let Some(figures) = turns.iter().try_fold(all, |so_far, own| Some(so_far & acute[index(*own)]?)) {
                let atoms = || turns.map(|own| positive(vec![corner(own)])).into();
                self.keep(figures, &[a, b, c], ["the triangle 012 is acute", "the triangle 012 is obtuse"], atoms);
            }
            for p in (0..count).filter(|p| ![a, b, c].contains(p)) {
                let words = ["3 is inside the triangle 012", "3 is outside the triangle 012"];
                all_alike(self, &[[a, b, p], [b, c, p], [c, a, p]], &[a, b, c, p], words);
            }
        }
        for [a, b, p, q] in tuples(count).filter(|[a, b, p, q]| a < b && p < q) {
            let words = ["2 and 3 are on the same side of 01", "2 and 3 are on opposite sides of 01"];
            let (first, second) = ([a, b, p], [a, b, q]);
            self.either(&[first, second].map(Gauge::Area), alike(first, second), &[a, b, p, q], words);
        }
        for own in corners().filter(|own| areas[index(*own)].is_some()) {
            self.either(&[corner(own)], acute[index(own)], &own, ["∠012 is acute", "∠012 is obtuse"]);
        }
        for &own in &triangles {
            let words = ["0, 1, 2 go round anticlockwise", "0, 1, 2 go round clockwise"];
            self.either(&[Gauge::Area(own)], areas[index(own)], &own, words);
        }
        for [a, b, c, d] in tuples(count).filter(|&[a, b, c, d]| a < b.min(c) && b < d) {
            let words = ["the quadrilateral 0123 is convex", "the quadrilateral 0123 is not convex"];
            all_alike(self, &[[a, b, c], [b, c, d], [c, d, a], [d, a, b]], &[a, b, c, d], words);
        }
        let shared = tuples(count).filter(|[_, b, c]| b < c).map(|[a, b, c]| [a, b, a, c]);
        for own in shared.chain(tuples(count).filter(|&[a, b, c, d]| a < b.min(c) && c < d)) {
            self.either(&[Gauge::Excess(own)], self.positive(Gauge::Excess(own)), &own, ["01 < 23", "01 > 23"]);
        }
        let bent: Vec<[usize; 3]> =
            corners().filter(|own| areas[index(*own)].is_some() && count <= FEW_POINTS).collect();
        for [first, second] in
            bent.into_iter().array_combinations().filter(|[a, b]| a.iter().all(|own| !b.contains(own)))
        {
            let words =
                ["∠012 and ∠345 are both acute or both obtuse", "one of ∠012 and ∠345 is acute and the other obtuse"];
            let alike = acute[index(first)].zip(acute[index(second)]).map(|(a, b)| all ^ a ^ b);
            self.either(&[first, second].map(corner), alike, [first, second].as_flattened(), words);
        }
        for (&first, &second) in
            triangles.iter().enumerate().flat_map(|(at, own)| triangles[..at].iter().map(move |other| (other, own)))
        {
            let words = [
                "the triangles 012 and 345 have the same orientation",
                "the triangles 012 and 345 have opposite orientations",
            ];
            self.either(&[first, second].map(Gauge::Area), alike(first, second), [first, second].as_flattened(), words);
        }
    }

    fn term(&self, atom: &Atom) -> Term {
        let (call, at) = (|name, arguments| Term::call(0, name, arguments), 0);
        let points =
            |own: &[usize]| own.iter().map(|&point| Term { at, node: Node::Name(self.names[point].clone()) }).collect();
        let square = |a, b| call("dot", points(&[a, b, a, b]));
        let factor = |gauge: &Gauge| match *gauge {
            Gauge::Area(own) => call("area", points(&own)),
            Gauge::Cross([a, b, c, d]) => call("area", points(&[a, c, b, d])),
            Gauge::Dot(own) => call("dot", points(&own)),
            Gauge::Excess([a, b, c, d]) => {
                Term { at, node: Node::Sum(vec![(false, square(c, d)), (true, square(a, b))]) }
            }
        };
        let product = Node::Product(atom.gauges.iter().map(|gauge| (false, factor(gauge))).collect());
        let mut sides = vec![Term { at, node: Node::Number(BigRational::default()) }, Term { at, node: product }];
        sides.rotate_left(usize::from(atom.sign.is_lt()));
        call(if atom.sign.is_eq() { "=" } else { "<" }, sides)
    }

    /// For an order of two lengths, or an angle against a right one.
    fn plain_term(&self, atom: &Atom) -> Option<Term> {
        let of =
            |name, own: &[usize]| Term::call(0, name, own.iter().map(|&own| Term::name(&self.names[own])).collect());
        let mut sides = match atom.gauges[..] {
            [Gauge::Excess([a, b, c, d])] => vec![of("distance", &[a, b]), of("distance", &[c, d])],
            [Gauge::Dot([vertex, a, _, c])] => {
                vec![of("measure", &[a, vertex, c]), Term::call(0, "degrees", vec![Term::whole(90)])]
            }
            _ => return None,
        };
        sides.rotate_left(usize::from(atom.sign.is_lt()));
        Some(Term::call(0, "<", sides))
    }

    fn distinction(&self, chosen: &[&Candidate], marks_first: bool) -> Distinction {
        let spelled = |candidate: &Candidate, which: usize| -> String {
            let name = |c: char| {
                c.to_digit(10).map_or(c.to_string(), |place| self.names[candidate.points[place as usize]].clone())
            };
            candidate.words[which].chars().map(name).collect()
        };
        let joined =
            |which, joint| chosen.iter().map(|candidate| spelled(candidate, which)).collect::<Vec<_>>().join(joint);
        let atoms = chosen.iter().flat_map(|candidate| &candidate.atoms).map(|atom| self.term(atom)).collect();
        let on_line = chosen.iter().filter(|own| own.words.contains(&BETWEEN));
        let area = |own: &&Candidate| Gauge::Area([0, 1, 2].map(|place| own.points[place]));
        let premises = on_line.map(|own| self.term(&Atom { gauges: vec![area(own)], sign: Ordering::Equal }));
        let plain = chosen.iter().flat_map(|own| &own.atoms).map(|own| self.plain_term(own)).collect::<Option<_>>();
        Distinction {
            plain: plain
                .filter(|_| !chosen.iter().any(|own| own.words.contains(&BETWEEN)))
                .map(|own| Term::call(0, "and", own)),
            premise: Term::call(0, "and", premises.collect()),
            statement: Term::call(0, "and", atoms),
            words: joined(0, ", and "),
            denial: joined(1, ", or "),
            marks_first,
        }
    }

    /// Each next one rules out as much of the other group as can be.
    fn conjunction(&self, group: u128) -> Option<Vec<&Candidate>> {
        let (mut left, mut chosen) = (self.all, Vec::new());
        while left != group && chosen.len() < MAX_CONJUNCTS {
            let covering = self.candidates.iter().filter(|candidate| candidate.figures & group == group);
            let best = covering.min_by_key(|candidate| (candidate.figures & left).count_ones())?;
            left &= best.figures;
            chosen.push(best);
        }
        (left == group && chosen.len() > 1).then_some(chosen)
    }
}

/// The simplest first. A figure has a place for each name, and the first `split` are one group.
pub fn distinctions(names: &[String], figures: &[Vec<Xy>], split: usize) -> Vec<Distinction> {
    let lowest = |count: usize| u128::MAX >> (MAX_FIGURES - count);
    let (all, first, sizes) =
        (lowest(figures.len()), lowest(split), figures.iter().map(|points| size(points)).collect());
    let mut finder = Finder { names, figures, sizes, all, first, candidates: Vec::new(), seen: HashSet::new() };
    finder.gather(names.len().min(MAX_POINTS));
    finder.candidates.sort_by_key(|candidate| candidate.points.iter().copied().max());
    // An inequality and its reverse are one distinction.
    let is_single = |own: &&Candidate| {
        own.figures == first || own.figures == all ^ first && (own.atoms.len() > 1 || own.atoms[0].sign.is_eq())
    };
    let singles =
        finder.candidates.iter().filter(is_single).map(|own| finder.distinction(&[own], own.figures == first));
    let mut several: Vec<_> =
        [first, all ^ first].into_iter().filter_map(|group| Some((finder.conjunction(group)?, group))).collect();
    several.sort_by_key(|(chosen, _)| chosen.len());
    singles.chain(several.iter().map(|(chosen, group)| finder.distinction(chosen, *group == first))).collect()
}
