//! The lines, circles, directions and lengths that named points share in several figures.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::f64::consts::{FRAC_PI_2, PI};

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use serde::{Deserialize, Serialize};

use super::stated::Stated;
use crate::control::tick;
use crate::geometry::language::Term;
use crate::geometry::words::{Cast, Fact, Pair, Snapshot, TOLERANCE, subsets};

pub struct Observer<'a> {
    pub(super) cast: &'a Cast,
    pub(super) figures: &'a [Snapshot],
    pub(super) stated: &'a Stated,
    /// What fits the figures as far as doubles can tell, and is known to be false.
    refuted: &'a [Fact],
    /// What it has taken to hold.
    pub believed: RefCell<Vec<Fact>>,
    /// One for each place.
    pub(super) points: Vec<usize>,
    /// The points on each line through two.
    pub(super) lines: Vec<Vec<usize>>,
    /// The same for each circle through four.
    pub(super) circles: Vec<Vec<usize>>,
}

/// Whether the sets make up `whole` when those with `overlap` common points are joined.
fn add_up_to(mut sets: Vec<Vec<usize>>, overlap: usize, whole: &[usize]) -> bool {
    while let Some(mut grown) = sets.pop() {
        while let Some(index) =
            sets.iter().position(|own| own.iter().filter(|point| grown.contains(point)).count() >= overlap)
        {
            let new: Vec<usize> = sets.swap_remove(index).into_iter().filter(|point| !grown.contains(point)).collect();
            grown.extend(new);
        }
        if whole.iter().all(|point| grown.contains(point)) {
            return true;
        }
    }
    false
}

/// Whether the links join all of `count` things.
fn are_joined(count: usize, links: impl IntoIterator<Item = [usize; 2]>) -> bool {
    let mut sets = UnionFind::new(count);
    links.into_iter().filter(|[a, b]| sets.union(*a, *b)).count() + 1 == count
}

pub(super) fn within(points: &[usize], whole: &[usize]) -> Vec<usize> {
    points.iter().copied().filter(|point| whole.contains(point)).collect()
}

impl<'a> Observer<'a> {
    pub fn new(cast: &'a Cast, figures: &'a [Snapshot], stated: &'a Stated, refuted: &'a [Fact]) -> Self {
        let (believed, points, lines, circles) = Default::default();
        let mut observer = Observer { cast, figures, stated, refuted, believed, points, lines, circles };
        observer.points =
            (0..cast.names.len()).filter(|&own| (0..own).all(|other| !observer.are_one(own, other))).collect();
        observer.lines = observer.all_lines();
        observer.circles = observer.all_circles();
        observer
    }

    pub(super) fn always(&self, fact: &Fact) -> bool {
        tick(20);
        let seems_true = self.figures.iter().all(|figure| fact.holds(figure)) && !self.refuted.contains(fact);
        self.believed.borrow_mut().extend(seems_true.then(|| fact.clone()));
        seems_true
    }

    fn are_one(&self, later: usize, earlier: usize) -> bool {
        self.always(&Fact::Balance(vec![(1, later), (-1, earlier)]))
    }

    fn all_lines(&self) -> Vec<Vec<usize>> {
        let on_line = |first: Pair| {
            let is_on = |&point: &usize| {
                !first.contains(&point) && self.always(&Fact::Collinear(vec![first[0], first[1], point]))
            };
            let others: Vec<usize> = self.points.iter().copied().filter(is_on).collect();
            others.iter().all(|&point| point > first[1]).then(|| [&first[..], &others].concat())
        };
        subsets(&self.points).into_iter().filter_map(on_line).collect()
    }

    /// Each is found from its first two points, which the others see at one angle.
    fn all_circles(&self) -> Vec<Vec<usize>> {
        let (figure, mut all) = (&self.figures[0], Vec::new());
        for [a, b] in subsets(&self.points) {
            let others = Vec::from_iter(self.points.iter().copied().filter(|&own| !figure.is_flat([a, own, b])));
            let angle = |&own: &usize| figure.turn([a, own, b]).rem_euclid(PI);
            let classes = self.classes(&others, angle, |&p, &q| Fact::Concyclic(vec![a, b, p, q]));
            all.extend(classes.into_iter().filter(|own| own[0] > b).map(|own| [vec![a, b], own].concat()));
        }
        all
    }

    /// The items in classes of two or more with nearly one key, each in the order of the items.
    pub(super) fn close<T: Clone>(&self, items: &[T], key: impl Fn(&T) -> f64) -> Vec<Vec<T>> {
        tick(4 * items.len());
        let mut order: Vec<(f64, usize)> = items.iter().map(key).zip(0..).filter(|(key, _)| key.is_finite()).collect();
        order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let runs = order.chunk_by(|a, b| b.0 - a.0 < 100.0 * TOLERANCE).filter(|run| run.len() > 1);
        let runs = runs.map(|run| run.iter().map(|own| own.1).sorted().collect_vec()).sorted();
        runs.map(|run| run.into_iter().map(|index| items[index].clone()).collect()).collect()
    }

    /// The same, where `fact` finds a relation to the first of the class that always holds.
    pub(super) fn classes<T: Clone>(
        &self,
        items: &[T],
        key: impl Fn(&T) -> f64,
        fact: impl Fn(&T, &T) -> Fact,
    ) -> Vec<Vec<T>> {
        let mut classes: Vec<Vec<T>> = Vec::new();
        for run in self.close(items, key) {
            let start = classes.len();
            for item in run {
                match classes[start..].iter_mut().find(|class| self.always(&fact(&class[0], &item))) {
                    Some(class) => class.push(item),
                    None => classes.push(vec![item]),
                }
            }
        }
        classes.retain(|class| class.len() > 1);
        classes
    }

    pub(super) fn single(&self, pattern: Pattern, fact: Fact) -> Observation {
        Observation { pattern, words: fact.words(self.cast), size: fact.points().len(), facts: vec![fact] }
    }

    fn stated_lengths(&self, segments: &[Pair]) -> bool {
        let equal = self.stated.among(|points| {
            let own: Vec<usize> =
                (0..segments.len()).filter(|&index| within(&segments[index], points).len() == 2).collect();
            subsets(&own).into_iter().map(|[a, b]| Fact::equal_lengths(segments[a], segments[b])).collect()
        });
        let links = subsets(&(0..segments.len()).collect::<Vec<_>>());
        are_joined(
            segments.len(),
            links.into_iter().filter(|&[a, b]| equal.contains(&Fact::equal_lengths(segments[a], segments[b]))),
        )
    }

    fn collinear(&self) -> Vec<Observation> {
        let is_stated = |line: &Vec<usize>| {
            let triples = self.stated.among(|points| {
                subsets::<3>(&within(points, line)).into_iter().map(|own| Fact::Collinear(own.into())).collect()
            });
            add_up_to(triples.iter().map(Fact::points).collect(), 2, line)
        };
        let new = self.lines.iter().filter(|line| line.len() > 2 && !is_stated(line));
        new.map(|line| self.single(Pattern::Collinear, Fact::Collinear(line.clone()))).collect()
    }

    fn concyclic(&self) -> Vec<Observation> {
        let observed = |circle: Vec<usize>| {
            let radii = |centre: usize| circle.iter().map(|&point| [centre, point]).collect::<Vec<Pair>>();
            let is_centre =
                |&centre: &usize| radii(centre).windows(2).all(|own| self.always(&Fact::equal_lengths(own[0], own[1])));
            let centre = self.points.iter().copied().find(is_centre);
            let stated = self.stated.among(|points| {
                subsets::<4>(&within(points, &circle)).into_iter().map(|own| Fact::Concyclic(own.into())).collect()
            });
            let mut sets: Vec<Vec<usize>> = stated.iter().map(Fact::points).collect();
            sets.extend(
                centre
                    .iter()
                    .flat_map(|&centre| {
                        subsets::<4>(&circle)
                            .into_iter()
                            .filter(move |own| self.stated_lengths(&own.map(|point| [centre, point])))
                    })
                    .map(Vec::from),
            );
            let mut observation = self.single(Pattern::Concyclic, Fact::Concyclic(circle.clone()));
            if let Some(centre) = centre {
                observation.words += &format!(", around {}", self.cast.names[centre]);
                observation
                    .facts
                    .extend((1..3).map(|other| Fact::equal_lengths(radii(centre)[0], radii(centre)[other])));
            }
            (!add_up_to(sets, 3, &circle)).then_some(observation)
        };
        self.circles.iter().cloned().filter_map(observed).collect()
    }

    fn concurrent(&self) -> Vec<Observation> {
        let (figure, ends) = (&self.figures[0], |line: usize| [self.lines[line][0], self.lines[line][1]]);
        let mut crossings: Vec<[usize; 2]> = subsets(&(0..self.lines.len()).collect::<Vec<_>>());
        crossings.retain(|&[a, b]| {
            within(&self.lines[a], &self.lines[b]).is_empty() && !Fact::Parallel([ends(a), ends(b)]).holds(figure)
        });
        let key = |own: &[usize; 2]| {
            let [x, y] = figure.meeting(own.map(ends));
            ((x + 0.37 * y) / figure.size).atan()
        };
        let classes =
            self.classes(&crossings, key, |a, b| Fact::Concurrent([*a, *b].concat().into_iter().map(ends).collect()));
        let observed = |class: Vec<[usize; 2]>| {
            let lines: BTreeSet<usize> = class.concat().into_iter().collect();
            let observation =
                self.single(Pattern::Concurrent, Fact::Concurrent(lines.iter().copied().map(ends).collect()));
            Observation { size: lines.len(), ..observation }
        };
        classes.into_iter().map(observed).collect()
    }

    fn relation(&self, pairs: [Pair; 2]) -> Fact {
        Some(Fact::Parallel(pairs)).filter(|own| own.holds(&self.figures[0])).unwrap_or(Fact::Perpendicular(pairs))
    }

    /// Of lines that are parallel or perpendicular.
    pub(super) fn direction_classes(&self) -> Vec<Vec<Vec<usize>>> {
        let key = |line: &Vec<usize>| (self.figures[0].direction([line[0], line[1]]) + 0.1).rem_euclid(FRAC_PI_2);
        self.classes(&self.lines, key, |a, b| self.relation([[a[0], a[1]], [b[0], b[1]]]))
    }

    pub(super) fn length_classes(&self) -> Vec<Vec<Pair>> {
        self.classes(
            &subsets(&self.points),
            |pair| self.figures[0].length(*pair).ln(),
            |a, b| Fact::equal_lengths(*a, *b),
        )
    }

    fn directions(&self) -> Vec<Observation> {
        let (figure, ends) = (&self.figures[0], |line: &Vec<usize>| [line[0], line[1]]);
        let relation = |pairs: [Pair; 2]| self.relation(pairs);
        let observed = |class: Vec<Vec<usize>>| {
            let is_linked = |&[a, b]: &[usize; 2]| {
                let facts = |points: &[usize]| match [a, b].map(|line| within(points, &class[line])) {
                    [first, second] if first.len() > 1 && second.len() > 1 => {
                        vec![relation([ends(&first), ends(&second)])]
                    }
                    _ => Vec::new(),
                };
                !self.stated.among(facts).is_empty()
            };
            let facts: Vec<Fact> = class[1..].iter().map(|line| relation([ends(&class[0]), ends(line)])).collect();
            let (along, across): (Vec<_>, Vec<_>) =
                class.iter().partition(|line| Fact::Parallel([ends(&class[0]), ends(line)]).holds(figure));
            let listed = |lines: &[&Vec<usize>]| {
                lines.iter().map(|line| self.cast.run(&ends(line))).collect::<Vec<_>>().join(" ∥ ")
            };
            let (pattern, words) = match across.is_empty() {
                true => (Pattern::Parallel, listed(&along)),
                false => (Pattern::Perpendicular, format!("{} ⊥ {}", listed(&along), listed(&across))),
            };
            let links = subsets(&(0..class.len()).collect::<Vec<_>>()).into_iter().filter(is_linked);
            (!are_joined(class.len(), links)).then_some(Observation { pattern, words, facts, size: class.len() })
        };
        self.direction_classes().into_iter().filter_map(observed).collect()
    }

    fn lengths(&self) -> Vec<Observation> {
        let equal = |a: &Pair, b: &Pair| Fact::equal_lengths(*a, *b);
        let observed = |class: Vec<Pair>| Observation {
            pattern: Pattern::EqualLengths,
            words: class.iter().map(|pair| self.cast.run(pair)).collect::<Vec<_>>().join(" = "),
            facts: class[1..].iter().map(|pair| equal(&class[0], pair)).collect(),
            size: class.len(),
        };
        self.length_classes().into_iter().filter(|class| !self.stated_lengths(class)).map(observed).collect()
    }

    /// All that no step states.
    pub fn observations(&self) -> Vec<Observation> {
        let same = |own: usize| {
            let first = self.points.iter().find(|&&first| first <= own && self.are_one(own, first));
            Some(self.single(
                Pattern::Coincident,
                Fact::Balance(vec![(1, own), (-1, *first.filter(|first| **first != own)?)]),
            ))
        };
        let coincident = (0..self.cast.names.len()).filter_map(same).collect();
        let others = [self.collinear(), self.concyclic(), self.concurrent(), self.directions(), self.lengths()];
        let proportions = [self.tangencies(), self.ratios(), self.angles(), self.similar()];
        [coincident].into_iter().chain(others).chain(proportions).flatten().collect()
    }
}

/// The kind of a fact about a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Pattern {
    /// Two points are one.
    Coincident,
    /// Points lie on a line.
    Collinear,
    /// Points lie on a circle.
    Concyclic,
    /// Lines meet in a point that has no name.
    Concurrent,
    /// Lines are parallel.
    Parallel,
    /// Some parallel lines are perpendicular to some others.
    Perpendicular,
    /// Segments are equally long.
    EqualLengths,
    /// A line or a circle touches a circle.
    Tangent,
    /// One segment is a constant multiple of another.
    Ratio,
    /// Directed angles are equal.
    EqualAngles,
    /// Triangles are similar.
    Similar,
}

pub struct Observation {
    pub(super) pattern: Pattern,
    pub(super) words: String,
    pub(super) facts: Vec<Fact>,
    /// How many things it is about.
    pub(super) size: usize,
}

impl Observation {
    /// Greater for a rarer kind, for more things at once, and for points that rest on more steps.
    pub(super) fn surprise(&self, stated: &Stated) -> usize {
        let (rarity, least) = match self.pattern {
            Pattern::Coincident | Pattern::Tangent => (12, self.size),
            Pattern::Collinear | Pattern::Concurrent => (8, 3),
            Pattern::Concyclic => (8, 4),
            Pattern::Ratio => (6, self.size),
            Pattern::Perpendicular | Pattern::EqualAngles | Pattern::Similar => (2, 2),
            Pattern::Parallel | Pattern::EqualLengths => (1, 2),
        };
        rarity + 2 * self.size.saturating_sub(least).min(rarity) + stated.depth(&self.facts[0].points())
    }

    pub(super) fn statement(&self, cast: &Cast) -> Term {
        Term::call(0, "and", self.facts.iter().map(|fact| fact.term(cast)).collect())
    }
}
