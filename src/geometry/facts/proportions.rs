//! Equal angles, constant ratios, similar triangles and tangencies.
//!
//! Most of these follow at once from a simpler fact. Only those that do not are kept, and of each kind the plainest.

use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_2, PI};

use itertools::{Itertools, iproduct};
use petgraph::unionfind::UnionFind;

use super::patterns::{Observation, Observer, Pattern, within};
use crate::geometry::words::{Fact, Pair, nearest_fraction, subsets};

/// How many facts of one kind are listed, and how many equal things one of them names.
const MAX_FACTS: usize = 8;
const MAX_MEMBERS: usize = 3;

/// Angles as pairs of directions, each modulo 90°, in classes that one simple fact makes equal.
struct Evident {
    /// For each two points, the number of the direction of their line.
    direction: HashMap<Pair, usize>,
    numbers: HashMap<[usize; 2], usize>,
    equal: UnionFind<usize>,
}

impl Evident {
    fn number(&mut self, [a, vertex, c]: [usize; 3]) -> usize {
        let mut arms = [a, c].map(|end| self.direction[&[end.min(vertex), end.max(vertex)]]);
        arms.sort_unstable();
        *self.numbers.entry(arms).or_insert_with(|| self.equal.new_set())
    }

    fn join(&mut self, corners: [[usize; 3]; 2]) {
        let [a, b] = corners.map(|own| self.number(own));
        self.equal.union(a, b);
    }

    fn class(&mut self, corner: [usize; 3]) -> usize {
        let own = self.number(corner);
        self.equal.find_mut(own)
    }
}

fn equal_angles(first: [usize; 3], second: [usize; 3]) -> Fact {
    Fact::Angles { terms: vec![(1, first), (-1, second)], degrees: 0, is_directed: true }
}

impl Observer<'_> {
    /// Lower for what is said of earlier points.
    fn cost(points: &[usize]) -> usize {
        points.iter().sum()
    }

    fn plainest(mut all: Vec<Observation>) -> Vec<Observation> {
        all.sort_by_cached_key(|own| Observer::cost(&own.facts[0].points()));
        all.truncate(MAX_FACTS);
        all
    }

    fn evident(&self) -> Evident {
        let mut direction = HashMap::new();
        let turned = self.direction_classes();
        for (place, line) in self.lines.iter().enumerate() {
            let number = turned.iter().position(|own| own.contains(line)).unwrap_or(turned.len() + place);
            direction.extend(subsets::<2>(line).into_iter().map(|[a, b]| ([a.min(b), a.max(b)], number)));
        }
        let mut unused = turned.len() + self.lines.len()..;
        subsets(&self.points).into_iter().zip(&mut unused).for_each(|(own, number)| {
            direction.entry(own).or_insert(number);
        });
        let mut evident = Evident { direction, numbers: HashMap::new(), equal: UnionFind::new_empty() };
        for circle in &self.circles {
            for [a, b] in subsets(circle) {
                let others = circle.iter().filter(|own| ![a, b].contains(own));
                others.tuple_windows().for_each(|(&p, &q)| evident.join([[a, p, b], [a, q, b]]));
            }
        }
        for (first, second) in self.length_classes().iter().flat_map(|class| class.iter().tuple_combinations()) {
            if let [apex] = within(first, second)[..] {
                let [a, b] = [first, second].map(|own| own[0] + own[1] - apex);
                evident.join([[apex, a, b], [a, b, apex]]);
            }
        }
        evident
    }

    pub(super) fn angles(&self) -> Vec<Observation> {
        let (figure, mut evident) = (&self.figures[0], self.evident());
        let mut corners = Vec::new();
        for &vertex in &self.points {
            let arms = self.lines.iter().filter(|line| line.contains(&vertex));
            let ends: Vec<usize> = arms.filter_map(|line| line.iter().copied().find(|own| *own != vertex)).collect();
            for [a, c] in subsets(&ends) {
                let turn = figure.turn([a, vertex, c]).rem_euclid(PI);
                let corner = if turn < FRAC_PI_2 { [a, vertex, c] } else { [c, vertex, a] };
                corners.extend(((turn - FRAC_PI_2).abs() > 1e-6).then_some(corner));
            }
        }
        corners.sort_by_key(|own| Observer::cost(own));
        let mut classes = self.classes(&corners, |own| figure.turn(*own).rem_euclid(PI), |a, b| equal_angles(*a, *b));
        let mut found = Vec::new();
        for class in &mut classes {
            if class.iter().map(|own| evident.class(*own)).all_equal() {
                continue;
            }
            // A step may name other points of the same arms.
            let restated = |&[a, vertex, c]: &[usize; 3], points: &[usize]| {
                let on_arm = |end: usize| {
                    let line = self.lines.iter().find(|own| own.contains(&end) && own.contains(&vertex))?;
                    line.iter().copied().find(|own| *own != vertex && points.contains(own))
                };
                points.contains(&vertex).then(|| Some([on_arm(a)?, vertex, on_arm(c)?])).flatten()
            };
            let pairs = |points: &[usize]| {
                let own = Vec::from_iter(class.iter().filter_map(|own| restated(own, points)));
                own.into_iter().tuple_combinations().map(|(a, b)| equal_angles(a, b)).collect()
            };
            for fact in self.stated.among(pairs) {
                if let Fact::Angles { terms, .. } = fact {
                    evident.join([terms[0].1, terms[1].1]);
                }
            }
            let own: Vec<[usize; 3]> =
                class.iter().copied().unique_by(|own| evident.class(*own)).take(MAX_MEMBERS).collect();
            let words = own.iter().map(|corner| format!("∠{}", self.cast.run(corner))).join(" = ") + " (directed)";
            let facts: Vec<Fact> = own[1..].iter().map(|other| equal_angles(own[0], *other)).collect();
            found.extend((own.len() > 1).then_some(Observation {
                pattern: Pattern::EqualAngles,
                words,
                facts,
                size: own.len(),
            }));
            if found.len() == 4 * MAX_FACTS {
                break;
            }
        }
        Observer::plainest(found)
    }

    /// If the lengths or their squares are as small whole numbers, and differ.
    fn ratio(&self, pairs: [Pair; 2]) -> Option<Fact> {
        let [long, short] = if self.figures[0].length(pairs[0]) > self.figures[0].length(pairs[1]) {
            pairs
        } else {
            [pairs[1], pairs[0]]
        };
        let ratio = self.figures[0].length(long) / self.figures[0].length(short);
        [1, 2].into_iter().find_map(|power| {
            let (top, bottom) =
                nearest_fraction(ratio.powi(power as i32), 9, 1e-9).filter(|own| own.0 != own.1 && own.0 <= 16)?;
            Some(Fact::Lengths(vec![(bottom, vec![long; power]), (-top, vec![short; power])]))
        })
    }

    pub(super) fn ratios(&self) -> Vec<Observation> {
        let (first, other) = (&self.figures[0], &self.figures[self.figures.len() - 1]);
        let growth = |pair: &Pair| (other.length(*pair) / first.length(*pair)).ln();
        let observed = |class: Vec<Pair>| {
            let mut known = UnionFind::new(class.len());
            let place = |pair: &Pair| class.iter().position(|own| own == pair).unwrap_or_default();
            let stated = self.stated.among(|points| {
                let own = class.iter().filter(|own| within(&own[..], points).len() == 2);
                own.tuple_combinations().filter_map(|(a, b)| self.ratio([*a, *b])).collect()
            });
            for fact in &stated {
                if let Fact::Lengths(terms) = fact {
                    known.union(place(&terms[0].1[0]), place(&terms[1].1[0]));
                }
            }
            let mut links: Vec<[usize; 2]> = subsets(&Vec::from_iter(0..class.len().min(24)));
            links.iter().filter(|&&[a, b]| Fact::equal_lengths(class[a], class[b]).holds(first)).for_each(|&[a, b]| {
                known.union(a, b);
            });
            // Parts of one line come first, and then the least whole multiples.
            links.sort_by_cached_key(|&[a, b]| {
                let factors = if let Some(Fact::Lengths(own)) = self.ratio([class[a], class[b]]) {
                    5 * own[0].0 - own[1].0 + 9 * own[0].1.len() as i64
                } else {
                    0
                };
                (within(&class[a], &class[b]).is_empty(), factors, a + b)
            });
            let is_new = |&[a, b]: &[usize; 2]| {
                self.ratio([class[a], class[b]])
                    .filter(|own| known.find(a) != known.find(b) && self.always(own))
                    .inspect(|_| {
                        known.union(a, b);
                    })
            };
            let is_joined = |own: &Fact| own.points().len();
            let facts: Vec<Fact> = links.iter().filter_map(is_new).collect();
            facts.into_iter().min_by_key(is_joined).map(|own| self.single(Pattern::Ratio, own))
        };
        let classes = self.close(&subsets(&self.points), growth);
        Observer::plainest(classes.into_iter().filter_map(observed).collect())
    }

    pub(super) fn similar(&self) -> Vec<Observation> {
        let figure = &self.figures[0];
        let by_sides = |mut own: [usize; 3]| {
            let sum = Observer::cost(&own);
            let opposite = own.map(|point| (point, own.iter().copied().find(|other| *other != point).unwrap_or(point)));
            let length = |point: &usize| {
                let other = opposite.iter().find(|own| own.0 == *point).map_or(0, |own| own.1);
                figure.length([other, sum - point - other])
            };
            own.sort_by(|a, b| length(a).total_cmp(&length(b)));
            own
        };
        let mut triangles: Vec<[usize; 3]> =
            subsets(&self.points).into_iter().filter(|own| !figure.is_flat(*own)).collect();
        triangles.sort_by_key(|own| Observer::cost(own));
        let triangles: Vec<[usize; 3]> = triangles.into_iter().map(by_sides).collect();
        let shape =
            |&[a, b, c]: &[usize; 3]| (figure.length([b, c]) + 0.37 * figure.length([a, c])) / figure.length([a, b]);
        // Congruent triangles follow from equal lengths, and those with parallel sides from the parallels.
        let is_evident = |a: &[usize; 3], b: &[usize; 3]| {
            let sides = |place: usize| [a, b].map(|own| [own[place], own[place + 1]]);
            (0..2).all(|place| Fact::Parallel(sides(place)).holds(figure))
                || Fact::equal_lengths(sides(0)[0], sides(0)[1]).holds(figure)
        };
        let observed = |class: Vec<[usize; 3]>| {
            let mut own = vec![class[0]];
            for other in &class[1..] {
                let is_new = own.len() < MAX_MEMBERS && !own.iter().any(|known| is_evident(known, other));
                let is_stated = || {
                    !self
                        .stated
                        .among(|points| {
                            let has_all = class[0].iter().chain(other).all(|own| points.contains(own));
                            Vec::from_iter(has_all.then_some(Fact::Similar([class[0], *other])))
                        })
                        .is_empty()
                };
                own.extend((is_new && !is_stated()).then_some(*other));
            }
            let order: Vec<usize> = (0..3).sorted_by_key(|&place| class[0][place]).collect();
            let own: Vec<[usize; 3]> = own.iter().map(|corners| [0, 1, 2].map(|place| corners[order[place]])).collect();
            let words = own.iter().map(|corners| format!("△{}", self.cast.run(corners))).join(" ∼ ");
            let facts = own[1..].iter().map(|other| Fact::Similar([own[0], *other])).collect();
            (own.len() > 1).then_some(Observation { pattern: Pattern::Similar, words, facts, size: own.len() })
        };
        let classes = self.classes(&triangles, shape, |a, b| Fact::Similar([*a, *b]));
        Observer::plainest(classes.into_iter().filter_map(observed).take(4 * MAX_FACTS).collect())
    }

    pub(super) fn tangencies(&self) -> Vec<Observation> {
        let all = &self.figures[0].circles;
        let is_first = |&own: &usize| {
            let is_same = |other: &([f64; 2], f64)| {
                (other.1 - all[own].1).abs() + (0..2).map(|axis| (other.0[axis] - all[own].0[axis]).abs()).sum::<f64>()
                    < 1e-9 * all[own].1
            };
            !all[..own].iter().any(is_same)
        };
        let circles: Vec<usize> = (0..all.len()).filter(is_first).collect();
        let is_stated = |line: &[usize], circle: usize| {
            let own = |points: &[usize]| {
                subsets(&within(points, line)).into_iter().map(|own| Fact::Tangent(own, circle)).collect()
            };
            !self.stated.among(own).is_empty()
        };
        let lines = iproduct!(&circles, &self.lines).filter_map(|(&circle, line)| {
            Some(Fact::Tangent([line[0], line[1]], circle)).filter(|own| self.always(own) && !is_stated(line, circle))
        });
        let pairs = subsets(&circles).into_iter().map(Fact::Touching);
        let pairs = pairs.filter(|own| self.always(own) && self.stated.among(|_| vec![own.clone()]).is_empty());
        pairs.chain(lines).take(MAX_FACTS).map(|own| self.single(Pattern::Tangent, own)).collect()
    }
}
