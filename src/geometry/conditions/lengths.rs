//! Conditions as equations between lengths: the sides of the triangle, or whichever lengths a figure has.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;

use crate::algebra::poly::{Poly, Ring};
use crate::geometry::circuit::Circuit;
use crate::geometry::figures::{Checked, Decision, Dependence, Effort, Figures, SampleFigure, Scope, Truth};
use crate::geometry::language::{Construction, Node, Step, Term};
use crate::geometry::words::{
    Cast, Fact, LengthEquation, MIN_TRIANGLES, Pair, Saying, Snapshot, Writer, sayings, solved, spoken, subsets,
};

/// How many other forms of a condition on the sides are put to the prover.
const TRIED_FORMS: usize = 3;
/// In characters: beyond this a second form does not help a reader.
const SHORT_FORM: usize = 24;
/// Among how many given points lengths are taken.
const MAX_POINTS: usize = 7;

pub struct Lengths<'a> {
    pub construction: &'a Construction,
    pub cast: &'a Cast,
    /// The figures without any extra hypothesis, and one of them.
    pub base: &'a Circuit,
    pub usual: &'a SampleFigure,
    pub effort: Effort,
}

/// The side opposite each corner.
fn sides_of([a, b, c]: [usize; 3]) -> Vec<Pair> {
    vec![[b, c], [c, a], [a, b]]
}

/// For an equation in one length, or a homogeneous one in two.
fn solved_for_length(poly: &Poly, names: &[String]) -> Option<(String, bool)> {
    let vars = poly.vars();
    let (first, second) = (*vars.first()?, vars.get(1));
    let parts = poly.coefficients_of(first);
    let is_power = |(power, own): (usize, &Poly)| {
        own.is_zero() || own.len() == 1 && own.degree() as usize == second.map_or(0, |_| parts.len() - 1 - power)
    };
    (vars.len() <= 2 && parts.iter().enumerate().all(is_power)).then_some(())?;
    let number = |own: &Poly| own.coefficients().first().map(BigInt::from).unwrap_or_default();
    solved(&Vec::from_iter(parts.iter().map(number)), &names[first], second.map(|&own| &names[own][..]))
}

impl Lengths<'_> {
    fn distances(&self, pairs: &[Pair]) -> Vec<Term> {
        pairs.iter().map(|pair| Term::call(0, "distance", self.cast.terms(pair))).collect()
    }

    /// The name that the construction gives a length, if any.
    fn own_name(&self, pair: Pair) -> Option<String> {
        let ends = pair.map(|own| &self.cast.names[own]);
        let is_it = |own: &[String; 2]| ends.iter().all(|end| own.contains(end));
        self.base.lengths.iter().find(|(_, own)| is_it(own)).map(|(name, _)| name.clone())
    }

    fn is_free(&self, name: &str) -> bool {
        self.construction.names().all(|own| own != name)
    }

    /// What words call the sides: a, b, c for the triangle ABC, unless those mean something else.
    pub fn letters(&self, corners: [usize; 3]) -> [String; 3] {
        let sides = sides_of(corners);
        let letter = |place: usize| {
            let corner = &self.cast.names[corners[place]];
            let small = Some(corner.to_lowercase()).filter(|own| own != corner && own.len() == 1 && self.is_free(own));
            self.own_name(sides[place]).or(small.filter(|own| !matches!(&own[..], "r" | "s")))
        };
        let letters: Option<Vec<String>> = (0..3).map(letter).collect();
        [0, 1, 2].map(|place| letters.as_ref().map_or_else(|| self.cast.run(&sides[place]), |all| all[place].clone()))
    }

    /// What words call the semiperimeter, the circumradius and the inradius.
    pub fn radii(&self, corners: [usize; 3]) -> [String; 3] {
        let is_defined_as = |name: &str, spellings: &[&str]| {
            let own = self.construction.steps.iter().find_map(|step| match step {
                Step::Define(names, term) if names[0].0 == name => Some(term.typed().replace(' ', "")),
                _ => None,
            });
            let lists = corners.into_iter().permutations(3).map(|own| self.cast.listed(&own, ","));
            lists.cartesian_product(spellings).any(|(list, spelling)| Some(spelling.replace('$', &list)) == own)
        };
        let spellings = [
            ("s", ["semiperimeter($)", "perimeter($)/2"]),
            ("R", ["circumradius($)", "radius(circle($))"]),
            ("r", ["inradius($)", "radius(incircle($))"]),
        ];
        spellings.map(|(name, own)| {
            if self.is_free(name) || is_defined_as(name, &own) { name.to_owned() } else { format!("{name}*") }
        })
    }

    /// `names` are what its words call the lengths.
    fn equation(&self, poly: &Poly, pairs: &[Pair], names: &[String]) -> Fact {
        let (mut term, is_turned) = Writer(&Vec::from_iter(names.iter().map(|own| Term::name(own)))).sided(poly);
        let plain_words = spoken(&term);
        let words = solved_for_length(poly, names).map_or_else(|| plain_words.clone(), |own| own.0);
        let length = |pair: &Pair| {
            let is_plain = pair.iter().all(|&own| self.cast.names[own].chars().count() == 1);
            let run = Some(self.cast.run(pair)).filter(|own| is_plain && self.is_free(own));
            run.map_or_else(|| self.distances(&[*pair]).remove(0), |own| Term::name(&own))
        };
        term.rewrite(&|own| {
            if let Some(place) = names.iter().position(|name| own.node == Node::Name(name.clone())) {
                *own = length(&pairs[place]);
            }
        });
        Fact::Equation(Arc::new(LengthEquation {
            pairs: pairs.to_vec(),
            poly: poly.clone(),
            term,
            is_turned,
            words,
            plain_words,
        }))
    }

    /// For polynomials in the sides of the triangle.
    pub fn side_facts(&self, polys: &[Poly]) -> Vec<Fact> {
        let own =
            |corners| polys.iter().map(move |poly| self.equation(poly, &sides_of(corners), &self.letters(corners)));
        self.cast.triangle().into_iter().flat_map(own).collect()
    }

    fn rank(&self, circuit: &Circuit, seen: &SampleFigure, pairs: &[Pair]) -> Checked<Vec<usize>> {
        let probed = circuit.probing_all(&self.distances(pairs))?;
        Ok(Dependence::new(&probed, &vec![1; pairs.len()], &seen.sample)?.independent(0..pairs.len()))
    }

    /// The relations among the sides on the family of a figure, if all that it lacks in freedom is in them.
    pub fn on_sides(&self, circuit: &Circuit, seen: &SampleFigure) -> Checked<Option<Vec<Poly>>> {
        let Some(sides) = self.cast.triangle().map(sides_of) else { return Ok(None) };
        let lost = self.base.inputs.len().saturating_sub(circuit.inputs.len());
        let search = || {
            let probed = circuit.probing_all(&self.distances(&sides))?;
            let own = Dependence::new(&probed, &[1; 3], &seen.sample)?;
            let is_all = own.independent(0..3).len() + lost == self.rank(self.base, self.usual, &sides)?.len();
            (lost > 0 && is_all).then(|| own.relations()).transpose()
        };
        self.effort.run(search).unwrap_or(Ok(None))
    }

    /// Lists of the lengths to speak of, each with the likeliest first: the pieces of the sides, or the whole sides and
    /// then the segments across.
    fn pairs(&self, usual: &Snapshot) -> [Vec<Pair>; 2] {
        let (cast, given) = (self.cast, &self.cast.given[..self.cast.given.len().min(MAX_POINTS)]);
        let all: Vec<Pair> = subsets(&Vec::from_iter(0..cast.names.len()));
        let named: Vec<Pair> = all.into_iter().filter(|pair| self.own_name(*pair).is_some()).collect();
        let cuts = subsets(given).into_iter().filter(|own: &[usize; 3]| usual.is_flat(*own));
        let pieces: Vec<Pair> = cuts.flat_map(|[a, b, on]| [[a, on], [on, b]]).collect();
        let is_across = |&[a, b]: &Pair| !pieces.contains(&[a, b]) && !pieces.contains(&[b, a]);
        let (sides, across) = (cast.sides().collect(), subsets(given).into_iter().filter(is_across).collect());
        [[&named, &pieces, &sides, &across], [&named, &sides, &across, &pieces]].map(|lists| {
            let pairs = lists.into_iter().flatten().copied().unique_by(|&[a, b]| [a.min(b), a.max(b)]);
            pairs.filter(|pair| usual.are_apart(*pair)).collect()
        })
    }

    /// The shortest equation between lengths that is found to hold on the family of a figure, and not in general.
    pub fn in_any(&self, circuit: &Circuit, seen: &SampleFigure) -> Checked<Option<Fact>> {
        let search = |all: &[Pair]| {
            let pairs: Vec<Pair> = self.rank(self.base, self.usual, all)?.into_iter().map(|place| all[place]).collect();
            let probed = circuit.probing_all(&self.distances(&pairs))?;
            let own = Dependence::new(&probed, &vec![1; pairs.len()], &seen.sample)?;
            let basis = own.independent(0..pairs.len());
            let Some(tied) = (0..pairs.len()).find(|place| !basis.contains(place)) else { return Ok(None) };
            let name = |pair: &Pair| self.own_name(*pair).unwrap_or_else(|| self.cast.run(pair));
            let names = Vec::from_iter(pairs.iter().map(name));
            Ok(Some(self.equation(&own.relation(tied, &basis[..tied])?, &pairs, &names)))
        };
        let lists = self.pairs(&self.cast.snapshot(self.base, self.usual));
        let found = lists.iter().dedup().map(|own| self.effort.run(|| search(own)).unwrap_or(Ok(None)));
        let found: Vec<Option<Fact>> = found.collect::<Checked<_>>()?;
        Ok(found.into_iter().flatten().min_by_key(|own| own.words(self.cast).chars().count()))
    }

    /// The families of sides of all figures with a statement.
    pub fn alternatives(&self, statement: &Term) -> Checked<Option<Vec<Vec<Poly>>>> {
        let Some(corners) = self.cast.triangle() else { return Ok(None) };
        let is_bare = statement
            .mentions(&|name| !self.is_free(name))
            .iter()
            .all(|name| corners.iter().any(|&own| self.cast.names[own] == *name));
        let is_alone = self.base.unsolved.is_empty() && self.base.solved.is_empty() && self.base.inputs.len() == 2;
        let start = if is_bare && is_alone { self.bare(corners) } else { self.construction.clone() };
        let probing = start.assuming([statement]).probing_all(&self.distances(&sides_of(corners)));
        let Some(found) = self.effort.run(|| Figures::in_sides(&probing)?.related(&[1; 3])).transpose()? else {
            return Ok(None);
        };
        let in_order = |own: &Poly| own.to_ring(Ring::grevlex(0..3));
        let all: Vec<Vec<Poly>> = found.iter().map(|own| own.relations.iter().map(in_order).collect()).collect();
        Ok(Some(all).filter(|all| !all.is_empty() && all.iter().all(|own| !own.is_empty())))
    }

    /// The triangle and nothing else.
    fn bare(&self, corners: [usize; 3]) -> Construction {
        let names = corners.iter().map(|&own| (self.cast.names[own].clone(), 0)).collect();
        Construction {
            steps: vec![Step::Define(names, Term::call(0, "triangle", Vec::new()))],
            ..Construction::default()
        }
    }

    /// Whether two statements hold in the same triangles, and have a meaning in those.
    fn are_equivalent(&self, corners: [usize; 3], statements: [&Term; 2]) -> Checked<bool> {
        let follows = |[from, to]: [usize; 2]| {
            let assuming = self.bare(corners).assuming([statements[from]]);
            let (decision, figures) = Decision::new(&assuming.claiming([statements[to].clone()]))?;
            let is_true = decision.truth == Truth::True && decision.scope == Scope::Everywhere;
            Checked::Ok(
                is_true
                    && (!figures.has_restricting_thesis || Figures::in_sides(&assuming)?.always_has(statements[to])?),
            )
        };
        self.effort.times(4).shows(|| Checked::Ok(follows([0, 1])? && follows([1, 0])?))
    }

    /// The shortest words for one polynomial in the sides. `known` is a statement about the corners, with its words.
    pub fn words(&self, poly: &Poly, figures: &[Snapshot], known: Option<(Term, String)>) -> Checked<Option<String>> {
        let (Some(corners), [Fact::Equation(own)]) =
            (self.cast.triangle(), &self.side_facts(std::slice::from_ref(poly))[..])
        else {
            return Ok(None);
        };
        let size = |words: &String| words.chars().count();
        let is_letter = |name: &str| {
            self.base.lengths.iter().any(|own| own.0 == name) || corners.iter().any(|&own| self.cast.names[own] == name)
        };
        let is_in_sides =
            |own: &Term| !own.any(&|own| matches!(&own.node, Node::Call(name, _) if name != "=" && name != "distance"));
        let is_asked = self.construction.theses.iter().all(|own| {
            is_in_sides(&own.term) && own.term.mentions(&|name| !self.is_free(name)).into_iter().all(is_letter)
        });
        let with_sides = |words: String| {
            if size(&own.words) <= SHORT_FORM && !is_asked { format!("{words}, that is {}", own.words) } else { words }
        };
        if let Some((statement, words)) = known {
            return Ok(self.are_equivalent(corners, [&own.term, &statement])?.then(|| with_sides(words)));
        }
        let lengths = |figure: &Snapshot| [0, 1, 2].map(|place| figure.length(sides_of(corners)[place]));
        let (sides, usual) =
            (Vec::from_iter(figures.iter().map(lengths)), lengths(&self.cast.snapshot(self.base, self.usual)));
        let (names, letters) = (corners.map(|own| self.cast.names[own].clone()), self.letters(corners));
        let all = if sides.len() < MIN_TRIANGLES {
            Vec::new()
        } else {
            sayings(&names, &letters, &sides, usual, &self.radii(corners))
        };
        let bare = |text: &str| text.replace([' ', '*', '·', '(', ')'], "");
        let is_new = |other: &Saying| self.construction.theses.iter().all(|own| bare(&own.text) != bare(&other.words));
        for saying in all
            .into_iter()
            .filter(is_new)
            .take(TRIED_FORMS)
            .filter(|other| is_asked || size(&other.words) + 1 < size(&own.words))
        {
            if self.are_equivalent(corners, [&own.term, &saying.statement])? {
                return Ok(Some(with_sides(saying.words)));
            }
        }
        Ok(Some(own.words.clone()))
    }
}
