//! Inequalities between sums of lengths, as sums of triangle inequalities.
//!
//! The points are those with names, and the crossings of their lines. Some figures suggest which of them lie on a
//! segment, and which lengths are equal. A linear program then writes the thesis as a sum of such lemmas and of triangle
//! inequalities, which hold for any points. The prover confirms each lemma that the sum uses, so no root is ever taken.

use itertools::Itertools;
use num_rational::BigRational;

use super::effort::Effort;
use super::example::Example;
use super::prover::Figures;
use super::question::Checked;
use crate::algebra::real::{Xy, cone_members, distance};
use crate::geometry::language::{Construction, LengthSum, Node, Term};

const FIGURES: usize = 24;
/// Of those with names, and of all.
const MAX_POINTS: [usize; 2] = [7, 11];
const NOISE: f64 = 1e-9;

/// A point, with its place in each figure.
struct Place(Term, Vec<Xy>);

/// That a sum of multiples of lengths is not negative.
struct Lemma {
    sum: Vec<([usize; 2], i32)>,
    /// What must be proved for that, unless it is a triangle inequality.
    premise: Option<Term>,
}

fn call(name: &str, arguments: &[&Term]) -> Term {
    Term::call(0, name, arguments.iter().copied().cloned().collect())
}

/// Where two lines cross, with the share of the way along each.
fn crossing([a, b, c, d]: [Xy; 4]) -> (Xy, [f64; 2]) {
    let cross = |p: Xy, q: Xy, r: Xy, s: Xy| (q[0] - p[0]) * (s[1] - r[1]) - (q[1] - p[1]) * (s[0] - r[0]);
    let shares = [cross(a, c, c, d), cross(a, c, a, b)].map(|own| own / cross(a, b, c, d));
    ([0, 1].map(|axis| a[axis] + shares[0] * (b[axis] - a[axis])), shares)
}

fn with_crossings(mut places: Vec<Place>) -> Vec<Place> {
    let lines: Vec<[usize; 2]> = (0..places.len()).array_combinations().collect();
    for [[a, b], [c, d]] in lines.into_iter().array_combinations() {
        let all: Vec<_> =
            (0..places[0].1.len()).map(|figure| crossing([a, b, c, d].map(|own| places[own].1[figure]))).collect();
        let is_within = |line: usize| all.iter().all(|(_, shares)| (NOISE..1.0 - NOISE).contains(&shares[line]));
        let is_new = places.iter().all(|own| distance(own.1[0], all[0].0) > NOISE);
        if (is_within(0) || is_within(1)) && is_new && places.len() < MAX_POINTS[1] {
            let [first, second] = [[a, b], [c, d]].map(|ends| call("line", &ends.map(|own| &places[own].0)));
            places.push(Place(call("intersection", &[&first, &second]), all.into_iter().map(|own| own.0).collect()));
        }
    }
    places
}

fn lemmas(places: &[Place]) -> Vec<Lemma> {
    let length = |[a, b]: [usize; 2], figure: usize| distance(places[a].1[figure], places[b].1[figure]);
    let is_zero = |sum: &[([usize; 2], i32)]| {
        let terms = |figure: usize| sum.iter().map(move |&(pair, factor)| f64::from(factor) * length(pair, figure));
        (0..places[0].1.len())
            .all(|figure| terms(figure).sum::<f64>().abs() <= NOISE * terms(figure).map(f64::abs).sum::<f64>())
    };
    let (pairs, mut all) = (Vec::from_iter((0..places.len()).array_combinations::<2>()), Vec::new());
    for (&[a, b], via) in pairs.iter().cartesian_product(0..places.len()).filter(|(ends, via)| !ends.contains(via)) {
        let detour = |sign: i32| vec![([a, via], sign), ([via, b], sign), ([a, b], -sign)];
        let premise = || call("on", &[&places[via].0, &call("segment", &[&places[a].0, &places[b].0])]);
        all.extend(is_zero(&detour(1)).then(|| Lemma { sum: detour(-1), premise: Some(premise()) }));
        all.push(Lemma { sum: detour(1), premise: None });
    }
    for ([first, second], [p, q]) in
        pairs.iter().copied().array_combinations().cartesian_product([[1, 1], [1, 2], [2, 1]])
    {
        let side = |factor: i32, ends: [usize; 2]| {
            Term::product([Term::whole(factor), call("distance", &ends.map(|own| &places[own].0))])
        };
        for sign in [1, -1].into_iter().filter(|_| is_zero(&[(first, p), (second, -q)])) {
            let premise = Some(call("=", &[&side(p, first), &side(q, second)]));
            all.push(Lemma { sum: vec![(first, sign * p), (second, -sign * q)], premise });
        }
    }
    all.sort_by_key(|own| own.premise.is_some());
    all
}

impl Figures {
    fn places(&mut self, sum: &LengthSum) -> Checked<Vec<Place>> {
        let mut seen = Vec::new();
        for family in self.components.clone() {
            seen.extend(self.samples(family, FIGURES)?.iter().map(|own| Example::new(self.recorded(), own).points));
        }
        let Some(first) = seen.first() else { return Ok(Vec::new()) };
        let is_used = |place: &usize| sum.keys().any(|ends| ends.contains(&first[*place].0));
        let named = (0..first.len()).sorted_by_key(|own| !is_used(own)).take(MAX_POINTS[0]);
        Ok(with_crossings(
            named.map(|own| Place(Term::name(&first[own].0), seen.iter().map(|all| all[own].1).collect())).collect(),
        ))
    }

    /// Whether this shows that a sum is never negative, and if so whether it shows that it is positive.
    fn detour(&mut self, sum: &LengthSum) -> Checked<Option<bool>> {
        let places = self.places(sum)?;
        let place = |name: &String| places.iter().position(|own| own.0 == Term::name(name));
        let terms = sum.iter().map(|([a, b], factor)| Some(([place(a)?, place(b)?], factor.clone())));
        let Some(terms) = terms.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let vector = |terms: &mut dyn Iterator<Item = ([usize; 2], BigRational)>| {
            let mut own = vec![BigRational::default(); places.len() * (places.len() - 1) / 2];
            terms.for_each(|([a, b], factor)| own[a.max(b) * (a.max(b) - 1) / 2 + a.min(b)] += factor);
            own
        };
        let all = lemmas(&places);
        let column = |own: &Lemma| {
            vector(&mut own.sum.iter().map(|&(pair, factor)| (pair, BigRational::from_integer(factor.into()))))
        };
        let Some(used) = cone_members(&Vec::from_iter(all.iter().map(column)), &vector(&mut terms.into_iter())) else {
            return Ok(None);
        };
        // A crossing that the sum uses must exist.
        let points = used.iter().flat_map(|&own| &all[own].sum).flat_map(|(pair, _)| *pair).unique();
        let crossings = points
            .filter(|&own| !matches!(places[own].0.node, Node::Name(_)))
            .map(|own| call("=", &[&places[own].0; 2]));
        for premise in crossings.chain(used.iter().filter_map(|&own| all[own].premise.clone())) {
            if !self.always_has(&premise)? {
                return Ok(None);
            }
        }
        for Lemma { sum, .. } in used.iter().map(|&own| &all[own]).filter(|own| own.premise.is_none()) {
            let corners = [sum[0].0[0], sum[0].0[1], sum[1].0[1]].map(|own| &places[own].0);
            if Effort::CONDITION.shows(|| self.always_has(&call("not", &[&call("collinear", &corners)])))? {
                return Ok(Some(true));
            }
        }
        Ok(Some(false))
    }
}

/// Whether this shows that a weak inequality holds in every proper figure, and if so whether the strict one does.
pub fn by_detours(construction: &Construction, sides: &[Term]) -> Checked<Option<bool>> {
    let excess = Term::sum([(false, sides[1].clone()), (true, sides[0].clone())]);
    let Some(sum) = construction.length_sum(&excess).filter(|own| own.len() > 2) else { return Ok(None) };
    let attempt = || {
        let mut figures = Figures::new(&construction.claiming([]))?;
        // The shapes of one triangle are decided as quickly by their cells.
        if figures.recorded().inputs.len() <= 2 { Ok(None) } else { figures.detour(&sum) }
    };
    Effort::DETOURS.run(attempt).unwrap_or(Ok(None))
}

/// With those inequalities of its theses marked as proved that this shows.
pub(super) fn with_detours(construction: &Construction) -> Checked<Construction> {
    let mut own = construction.clone();
    for thesis in &mut own.theses {
        let mut parts: Vec<Term> = thesis.term.conjuncts().into_iter().cloned().collect();
        for part in &mut parts {
            let Node::Call(relation, sides) = &part.node else { continue };
            let found = if relation == "<" || relation == "≤" { by_detours(construction, sides)? } else { None };
            let proved = |relation: &str| call(Construction::PROVED, &[&Term::call(part.at, relation, sides.clone())]);
            *part = match found {
                Some(false) if relation == "<" => {
                    call("and", &[&proved("≤"), &call("not", &[&Term::call(part.at, "=", sides.clone())])])
                }
                Some(_) => proved(relation),
                None => continue,
            };
        }
        if parts.iter().ne(thesis.term.conjuncts()) {
            thesis.term = Term::call(thesis.term.at, "and", parts);
        }
    }
    Ok(own)
}
