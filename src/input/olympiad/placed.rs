//! AlphaGeometry 2's form: points with places, and predicates about them.
//!
//! Each predicate is a hypothesis. Solving them all at once would be slow, so a point is put on the curves that up to two
//! predicates give it among earlier points. The places only propose which curves cross, and the answer prints that they do.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::phrase::{Argument, Named, Phrase, degrees};
use super::predicates::{factors, statement};
use crate::geometry::language::{Step, Term};
use crate::input::syntax::source::Parsed;

type Xy = [f64; 2];

/// Two points by their places in the problem, the earlier first.
type Pair = [usize; 2];

const FLAT: f64 = 1e-6;
const MAX_FACTOR: i32 = 4;

/// A sum of multiples of directions is `constant` degrees, or a product of powers of lengths is `constant`.
struct Balance {
    is_angular: bool,
    terms: BTreeMap<Pair, i32>,
    constant: BigRational,
}

fn cross(u: Xy, v: Xy) -> f64 {
    (u[0] * v[1] - u[1] * v[0]) / u[0].hypot(u[1]) / v[0].hypot(v[1])
}

fn line([a, b]: Pair) -> String {
    format!("line(a{}, a{})", a + 1, b + 1)
}

struct Figure<'a> {
    points: &'a [Named],
    places: &'a [Xy],
}

impl Figure<'_> {
    fn vector(&self, [a, b]: Pair) -> Xy {
        [0, 1].map(|axis| self.places[b][axis] - self.places[a][axis])
    }

    fn are_apart(&self, pair: Pair) -> bool {
        let (reach, [x, y]) =
            (self.places.iter().flatten().fold(0.0, |most: f64, own| most.max(own.abs())), self.vector(pair));
        x.hypot(y) > FLAT * reach
    }

    fn are_spread(&self, [a, b, c]: [usize; 3]) -> bool {
        [[a, b], [a, c], [b, c]].into_iter().all(|pair| self.are_apart(pair))
            && cross(self.vector([a, b]), self.vector([a, c])).abs() > FLAT
    }

    fn indices(&self, phrase: &Phrase) -> Vec<usize> {
        phrase.points().iter().filter_map(|own| self.points.iter().position(|(name, _)| *name == own.0)).collect()
    }

    fn balance(&self, phrase: &Phrase) -> Option<Balance> {
        let mut points = self.indices(phrase);
        let whole = |(all, _): (Vec<BigRational>, _)| {
            all.iter().map(|own| own.is_integer().then(|| own.to_i32())?).collect::<Option<_>>()
        };
        let (zero, one) = (BigRational::zero(), BigRational::one());
        let (is_angular, weights, constant): (_, Vec<i32>, _) = match (phrase.word, points.len()) {
            ("coll", 3) | ("cyclic", 4) => {
                points.sort_unstable();
                let [a, b, c, x] = [0, 1, 2, points.len() - 1].map(|own| points[own]);
                let weights = if c == x { vec![1, -1] } else { vec![1, -1, -1, 1] };
                points = if c == x { vec![a, x, a, b] } else { vec![a, x, b, x, a, c, b, c] };
                (true, weights, zero)
            }
            ("para", 4) => (true, vec![1, -1], zero),
            ("perp", 4) => (true, vec![1, -1], BigRational::from_integer(90.into())),
            ("aconst" | "s_angle", 4) => (true, vec![1, -1], phrase.number(true).ok()?),
            ("eqangle", 8) => (true, vec![1, -1, -1, 1], zero),
            ("angeq", _) => (true, whole(factors(phrase, 1).ok()?)?, -degrees(phrase.numbers().last()?).ok()?),
            ("cong", 4) => (false, vec![1, -1], one),
            ("rconst", 4) => (false, vec![1, -1], phrase.number(false).ok().filter(|own| *own > zero)?),
            ("eqratio", 8) => (false, vec![1, -1, -1, 1], one),
            _ => return None,
        };
        let mut terms = BTreeMap::new();
        for (pair, weight) in points.chunks(2).zip(weights) {
            (self.are_apart([pair[0], pair[1]]) && weight.abs() <= MAX_FACTOR).then_some(())?;
            *terms.entry([pair[0].min(pair[1]), pair[0].max(pair[1])]).or_default() += weight;
        }
        terms.retain(|_, weight| *weight != 0);
        (terms.values().sum::<i32>() == 0).then_some(Balance { is_angular, terms, constant })
    }

    /// The curve on which a predicate puts the point `x`, and its normal there as drawn.
    fn curve(&self, phrase: &Phrase, x: usize) -> Option<(String, Xy)> {
        let Balance { is_angular, terms, constant } = self.balance(phrase)?;
        let (own, rest): (Vec<(Pair, i32)>, Vec<_>) = terms.into_iter().partition(|(pair, _)| pair[1] == x);
        let sense = own.first()?.1.signum();
        let pull = |axis: usize| {
            let part = |(pair, weight): &(Pair, i32)| {
                let [u, v] = self.vector(*pair);
                f64::from(*weight) * if is_angular { [-v, u][axis] } else { [u, v][axis] } / (u * u + v * v)
            };
            own.iter().map(part).sum::<f64>()
        };
        // What the terms with x must equal: those that are added, and those that are subtracted.
        let side = |sign: i32| -> Vec<Pair> {
            rest.iter()
                .flat_map(|&(pair, weight)| std::iter::repeat_n(pair, (sign * sense * weight).max(0) as usize))
                .collect()
        };
        let ends: Vec<(usize, i32)> = own.iter().map(|(pair, weight)| (pair[0], weight * sense)).collect();
        let text = match is_angular {
            true => {
                self.turning(phrase, &ends, x, [side(-1), side(1)], constant * BigRational::from_integer(sense.into()))
            }
            false => stretching(&ends, [side(-1), side(1)], constant.pow(sense)),
        };
        Some((text?, [pull(0), pull(1)]))
    }

    fn turning(
        &self,
        phrase: &Phrase,
        ends: &[(usize, i32)],
        x: usize,
        [added, taken]: [Vec<Pair>; 2],
        degrees: BigRational,
    ) -> Option<String> {
        let angles = taken.iter().zip(&added).map(|(from, to)| format!("angle({}, {})", line(*from), line(*to)));
        let turn = angles.chain([format!("({degrees})")]).join(" + ");
        let share = (degrees / BigRational::from_integer(90.into()))
            .to_f64()
            .filter(|_| taken.is_empty())
            .map(|own| own.rem_euclid(2.0));
        let name = |point: usize| format!("a{}", point + 1);
        Some(match (ends, &added[taken.len()..]) {
            (&[(a, 1)], &[base]) => match share {
                Some(0.0) if base.contains(&a) => line(base),
                Some(0.0) => format!("parallel({}, {})", name(a), line(base)),
                Some(1.0) => format!("perpendicular({}, {})", name(a), line(base)),
                _ => format!("turned_line({}, {}, {turn})", name(a), line(base)),
            },
            (&[(a, 2)], &[first, second])
                if share == Some(0.0) && cross(self.vector(first), self.vector(second)).abs() > FLAT =>
            {
                let halving = format!("bisector({}, {})", line(first), line(second));
                if first.contains(&a) && second.contains(&a) {
                    halving
                } else {
                    format!("parallel({}, {halving})", name(a))
                }
            }
            (&[(a, 1), (b, -1)], _) => match (share, [a, b].map(name)) {
                (Some(0.0), _) => line([a, b]),
                (Some(1.0), [a, b]) => format!("circle(midpoint({a}, {b}), {a})"),
                _ if !self.are_spread([a, b, x]) => return None,
                _ if phrase.word == "cyclic" => {
                    format!("circle({})", self.indices(phrase).into_iter().filter(|own| *own != x).map(name).join(", "))
                }
                (_, [a, b]) => format!(
                    "circle(intersection(bisector({a}, {b}), turned_line({a}, line({a}, {b}), {turn} + 90)), {a})"
                ),
            },
            _ => return None,
        })
    }

    /// A line or a circle through many points, as one statement for each point beyond the first that fix it.
    fn split<'p>(&self, phrase: Phrase<'p>) -> Vec<Phrase<'p>> {
        let (points, fixing) = (
            self.indices(&phrase).into_iter().sorted().dedup().collect_vec(),
            if phrase.word == "coll" { 2 } else { 3 },
        );
        let is_fixed = match (phrase.word, &points[..]) {
            ("coll", [a, b, _, _, ..]) => self.are_apart([*a, *b]),
            ("cyclic", [a, b, c, _, _, ..]) => self.are_spread([*a, *b, *c]),
            _ => false,
        };
        let with = |last: &usize| {
            let own = points[..fixing]
                .iter()
                .chain([last])
                .map(|&own| Argument::Point((self.points[own].0.clone(), phrase.at)));
            Phrase { arguments: own.collect(), ..phrase.clone() }
        };
        if is_fixed { points[fixing..].iter().map(with).collect() } else { vec![phrase] }
    }
}

fn stretching(ends: &[(usize, i32)], [above, below]: [Vec<Pair>; 2], constant: BigRational) -> Option<String> {
    let length = |[a, b]: &Pair| format!("distance(a{}, a{})", a + 1, b + 1);
    let factors = (!constant.is_one() || above.is_empty())
        .then(|| format!("({constant})"))
        .into_iter()
        .chain(above.iter().map(length));
    let size = [factors.collect_vec().join("*")].into_iter().chain(below.iter().map(length)).join("/");
    Some(match *ends {
        [(a, 1)] if constant.is_one() && below.is_empty() && above[0].contains(&a) => {
            format!("circle(a{}, a{})", a + 1, above[0][0] + above[0][1] - a + 1)
        }
        [(a, 1)] => format!("circle(a{}, {size})", a + 1),
        [(a, 1), (b, -1)] if constant.is_one() && above.is_empty() => format!("bisector(a{}, a{})", a + 1, b + 1),
        [(a, 1), (b, -1)] => {
            format!("invert(circle(a{0}, {2}*{size}), circle(a{1}, a{0}))", a + 1, b + 1, length(&[a, b]))
        }
        _ => return None,
    })
}

/// The steps for points at these places, and the pairs of them that are drawn as one.
pub fn steps(points: &[Named], places: &[Xy], phrases: Vec<Phrase>) -> Parsed<(Vec<Step>, Vec<[String; 2]>)> {
    let figure = Figure { points, places };
    phrases.iter().try_for_each(|phrase| statement(phrase, true).map(drop))?;
    let phrases: Vec<Phrase> = phrases.into_iter().flat_map(|phrase| figure.split(phrase)).collect();
    let everything =
        |at| Phrase { word: "", at, arguments: points.iter().cloned().map(Argument::Point).collect(), new: Vec::new() };
    let mut steps = Vec::new();
    for (x, (name, at)) in points.iter().enumerate() {
        let (mut curves, mut hypotheses) = (Vec::<(Term, Xy)>::new(), Vec::new());
        for phrase in phrases.iter().filter(|own| figure.indices(own).into_iter().max() == Some(x)) {
            let crosses = |(_, normal): &(String, Xy)| {
                curves.len() < 2 && curves.iter().all(|own| cross(own.1, *normal).abs() > FLAT)
            };
            match figure.curve(phrase, x).filter(crosses) {
                Some((text, normal)) => curves.push((everything(phrase.at).formula(&text)?, normal)),
                None => hypotheses.push(Step::Assume(statement(phrase, true)?)),
            }
        }
        let function = ["point", "on", "intersection"][curves.len()];
        steps.push(Step::Define(
            vec![(name.clone(), *at)],
            Term::call(*at, function, curves.into_iter().map(|own| own.0).collect()),
        ));
        steps.extend(hypotheses);
    }
    // As its users do, the first three points are taken for a triangle if they are drawn as one.
    if points.len() > 2 && figure.are_spread([0, 1, 2]) {
        steps.push(everything(points[2].1).step("h1 = triangle(a1, a2, a3)")?);
    }
    let same = (0..points.len()).array_combinations().filter(|pair| !figure.are_apart(*pair));
    Ok((steps, same.map(|pair| pair.map(|own| points[own].0.clone())).collect()))
}
