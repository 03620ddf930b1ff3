//! Settling inequalities between ordinary angles by adding them up.
//!
//! A bound such as ∠A < 31° brings in a number of degree 48, and cells between several such are out of reach. But if
//! a thesis follows from the hypotheses, the angle sum of triangles and the range of an angle, Fourier and Motzkin's
//! elimination shows that at once, for every figure. It leaves all other theses as they are.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::program::{Id, Instruction, Operation, Program};
use super::row::Need;

const MAX_BOUNDS: usize = 400;

/// A vertex, and the ends of the arms in ascending order. `None` stands for one degree.
type Angle = Option<[Id; 3]>;

pub(super) type Sum = BTreeMap<Angle, BigRational>;

/// That a sum is not negative, or positive.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bound {
    pub(super) sum: Sum,
    is_strict: bool,
}

pub(super) fn whole(count: i32) -> BigRational {
    BigRational::from_integer(count.into())
}

pub(super) fn angle(a: Id, vertex: Id, c: Id) -> Sum {
    [(Some([vertex, a.min(c), a.max(c)]), whole(1))].into()
}

pub(super) fn degrees(count: BigRational) -> Sum {
    [(None, count)].into()
}

/// `first` plus `factor` times `second`.
pub(super) fn combined(mut first: Sum, factor: &BigRational, second: &Sum) -> Sum {
    second.iter().for_each(|(angle, own)| *first.entry(*angle).or_default() += own * factor);
    first.retain(|_, own| !own.is_zero());
    first
}

impl Bound {
    pub(super) fn between(less: &Sum, more: Sum, is_strict: bool) -> Bound {
        Bound { sum: combined(more, &whole(-1), less), is_strict }
    }

    fn denied(&self) -> Bound {
        Bound::between(&self.sum, Sum::new(), !self.is_strict)
    }
}

/// Whether no numbers satisfy all the bounds. It gives up on too many.
pub(super) fn contradict(bounds: BTreeSet<Bound>) -> Option<bool> {
    let is_false = |own: &Bound| own.sum.get(&None).map_or(own.is_strict, Signed::is_negative);
    Some(projected(bounds, None)?.iter().any(is_false))
}

/// The least and the greatest degrees of a sum, if consistent bounds keep it strictly between two such.
pub(super) fn open_range(mut bounds: BTreeSet<Bound>, sum: &Sum) -> Option<[BigRational; 2]> {
    let key = Some([Id::MAX; 3]);
    let own = Sum::from([(key, whole(1))]);
    bounds.extend([Bound::between(sum, own.clone(), false), Bound::between(&own, sum.clone(), false)]);
    let rest = projected(bounds, key)?;
    let end = |sign: i32| {
        let factors =
            rest.iter().filter_map(|own| Some((own.sum.get(&key).filter(|own| own.signum() == whole(sign))?, own)));
        let ends = factors
            .map(|(factor, own)| (-own.sum.get(&None).cloned().unwrap_or_default() / factor.abs(), own.is_strict));
        ends.max().filter(|own| own.1).map(|own| own.0 * whole(sign))
    };
    Some([end(1)?, end(-1)?])
}

/// What the bounds say of one angle alone, or of none.
fn projected(mut bounds: BTreeSet<Bound>, kept: Angle) -> Option<BTreeSet<Bound>> {
    let factor = |bound: &Bound, angle: &Angle| bound.sum.get(angle).cloned().unwrap_or_default();
    while bounds.len() <= MAX_BOUNDS {
        let angles = bounds.iter().flat_map(|own| own.sum.keys().copied());
        let angles: BTreeSet<Angle> = angles.filter(|own| own.is_some() && *own != kept).collect();
        let count =
            |angle: &Angle, sign: i32| bounds.iter().filter(|own| factor(own, angle).signum() == whole(sign)).count();
        let Some(angle) = angles.into_iter().min_by_key(|angle| count(angle, 1) * count(angle, -1)) else {
            return Some(bounds);
        };
        let (own, mut rest): (BTreeSet<Bound>, BTreeSet<Bound>) =
            bounds.into_iter().partition(|own| own.sum.contains_key(&angle));
        // An equation can be substituted, and then no other pair says more.
        let reverse = |own: &Bound| Bound::between(&own.sum, Sum::new(), false);
        let equation = own.iter().find(|one| !one.is_strict && own.contains(&reverse(one)));
        let is_needed =
            |pair: [&Bound; 2]| equation.is_none_or(|own| pair.contains(&own) || pair.contains(&&reverse(own)));
        for low in own.iter().filter(|own| factor(own, &angle).is_positive()) {
            for high in own.iter().filter(|own| factor(own, &angle).is_negative() && is_needed([low, own])) {
                crate::control::tick(200);
                let sum = combined(low.sum.clone(), &(-factor(low, &angle) / factor(high, &angle)), &high.sum);
                rest.insert(Bound { sum, is_strict: low.is_strict || high.is_strict });
            }
        }
        bounds = rest;
    }
    None
}

/// What a sum comes to if all of `zeros` vanish, when that is a number of degrees.
pub(super) fn determined(zeros: impl IntoIterator<Item = Sum>, wanted: &Sum) -> Option<BigRational> {
    let reduced = |rows: &[Sum], sum: Sum| {
        rows.iter().fold(sum, |sum, row| {
            match row.last_key_value().and_then(|(pivot, lead)| Some(-sum.get(pivot)? / lead)) {
                Some(factor) => combined(sum, &factor, row),
                None => sum,
            }
        })
    };
    let mut rows: Vec<Sum> = Vec::new();
    for sum in zeros {
        rows.extend(Some(reduced(&rows, sum)).filter(|own| own.keys().any(Option::is_some)));
    }
    let rest = reduced(&rows, wanted.clone());
    rest.keys().all(Option::is_none).then(|| rest.get(&None).cloned().unwrap_or_default())
}

impl Program {
    fn operands(&self, id: Id) -> Vec<Id> {
        self.origin(id).arguments.iter().map(|(own, _)| *own).collect()
    }

    /// A value as a sum of multiples of ordinary angles, if it is one.
    pub(super) fn sum(&self, id: Id) -> Option<Sum> {
        if let Some(constant) = &self.values[id].constant {
            return Some(degrees(constant.clone()));
        }
        let scaled = |own: Id, factor: &BigRational| Some(combined(Sum::new(), factor, &self.sum(own)?));
        match (&self.origin(id).operation, &self.operands(id)[..]) {
            (Operation::Pi, _) => Some(degrees(whole(180))),
            (Operation::Call(row), &[count]) if row.name == "degrees" => self.sum(count),
            (Operation::Call(row), &[a, vertex, c]) if row.name == "measure" => Some(angle(a, vertex, c)),
            (Operation::Negate, &[own]) => scaled(own, &whole(-1)),
            (Operation::Add, &[a, b]) => Some(combined(self.sum(a)?, &whole(1), &self.sum(b)?)),
            (Operation::Multiply, &[a, b]) => match [a, b].map(|own| self.values[own].constant.as_ref()) {
                [Some(factor), _] => scaled(b, factor),
                [_, factor] => scaled(a, factor?),
            },
            _ => None,
        }
    }

    /// The bounds that a statement amounts to, if it is about ordinary angles alone.
    pub(super) fn bounds(&self, id: Id) -> Option<Vec<Bound>> {
        let (operation, operands) = (&self.origin(id).operation, self.operands(id));
        if let (Operation::Call(row), &[a, b, c]) = (operation, &operands[..]) {
            let corners = [angle(b, a, c), angle(a, b, c), angle(a, c, b)];
            return (row.name == "acute")
                .then(|| corners.map(|own| Bound::between(&own, degrees(whole(90)), true)).into());
        }
        let &[left, right] = &operands[..] else { return None };
        let (left, right) = (self.sum(left)?, self.sum(right)?);
        match operation {
            Operation::Less | Operation::AtMost => {
                Some(vec![Bound::between(&left, right, matches!(operation, Operation::Less))])
            }
            Operation::Equal => {
                Some(vec![Bound::between(&left, right.clone(), false), Bound::between(&right, left, false)])
            }
            _ => None,
        }
    }

    /// The statements that one joins by `and`.
    pub(super) fn conjuncts(&self, id: Id) -> Vec<Id> {
        match self.origin(id).operation {
            Operation::And => self.operands(id).into_iter().flat_map(|own| self.conjuncts(own)).collect(),
            _ => vec![id],
        }
    }

    /// The corners of each polygon that is convex in all figures, with more than three of them.
    fn convex_polygons(&self) -> Vec<Vec<Id>> {
        let is_call = |own: &Instruction, name: &str| matches!(own.operation, Operation::Call(row) if row.name == name);
        let assumed = self
            .instructions
            .iter()
            .filter(|own| matches!(own.operation, Operation::Assume(_)) && own.thesis.is_none());
        let stated =
            assumed.flat_map(|own| self.conjuncts(own.arguments[0].0)).filter(|&id| is_call(self.origin(id), "convex"));
        let drawn = self
            .instructions
            .iter()
            .filter(|own| is_call(own, "convex_polygon"))
            .map(|own| own.results.clone().collect());
        stated.map(|id| self.operands(id)).chain(drawn).filter(|own: &Vec<Id>| own.len() > 3).collect()
    }

    /// Whether these bounds contradict each other, the angle sum of a convex polygon, or what holds in every triangle that they speak of.
    fn is_absurd(&self, bounds: impl IntoIterator<Item = Bound>) -> bool {
        let mut bounds: BTreeSet<Bound> = bounds.into_iter().collect();
        let corners = bounds.iter().flat_map(|own| own.sum.keys().flatten()).map(|own| BTreeSet::from(*own));
        for triangle in corners.collect::<BTreeSet<_>>() {
            let &[a, b, c] = &Vec::from_iter(triangle.clone())[..] else { return false };
            let is_spread = self.instructions.iter().filter(|own| own.thesis.is_none()).any(|own| {
                let points = if own.arguments.is_empty() {
                    own.results.clone().collect()
                } else {
                    BTreeSet::from_iter(own.arguments.iter().map(|(id, _)| *id))
                };
                matches!(own.operation, Operation::Call(row) if row.needs.contains(&Need::Spread))
                    && triangle.is_subset(&points)
            });
            let angles = [angle(b, a, c), angle(a, b, c), angle(a, c, b)];
            let total = angles.iter().fold(Sum::new(), |sum, own| combined(sum, &whole(1), own));
            bounds.extend(angles.map(|sum| Bound { sum, is_strict: is_spread }));
            bounds.extend([
                Bound::between(&total, degrees(whole(180)), false),
                Bound::between(&degrees(whole(180)), total, false),
            ]);
        }
        for corners in self.convex_polygons() {
            let angles = corners.iter().circular_tuple_windows().map(|(&a, &vertex, &c)| angle(a, vertex, c));
            let (total, half_turns) =
                (angles.clone().fold(Sum::new(), |sum, own| combined(sum, &whole(1), &own)), corners.len() as i32 - 2);
            bounds.extend(angles.flat_map(|own| {
                [Bound::between(&own, degrees(whole(180)), true), Bound { sum: own, is_strict: true }]
            }));
            let full = degrees(whole(180 * half_turns));
            bounds.extend([Bound::between(&total, full.clone(), false), Bound::between(&full, total, false)]);
        }
        contradict(bounds) == Some(true)
    }

    /// The sizes of the angles at the first two corners of a triangle, if the hypotheses fix both and do not state both.
    pub fn base_angles(&self, corners: [Id; 3]) -> Option<[BigRational; 2]> {
        let stated: Vec<Sum> = self.angle_equations().into_iter().map(|own| own.1).collect();
        let [a, b, c] = corners;
        let angles = [angle(b, a, c), angle(a, b, c), angle(a, c, b)];
        let total = angles.iter().fold(degrees(whole(-180)), |sum, own| combined(sum, &whole(1), own));
        let size = |own: &Sum| {
            determined(stated.iter().chain([&total]).cloned(), own)
                .filter(|size| size.is_positive() && *size < whole(180))
        };
        let is_stated = |own: &Sum| {
            stated
                .iter()
                .take(2)
                .any(|sum| sum.len() == 2 && own.keys().chain([&None]).all(|key| sum.contains_key(key)))
        };
        (!angles[..2].iter().all(is_stated)).then_some([size(&angles[0])?, size(&angles[1])?])
    }

    /// Settles each equation among the hypotheses that follows from earlier ones and from the angle sum of this triangle.
    pub fn drop_implied_angles(&mut self, [a, b, c]: [Id; 3]) {
        let angles = [angle(b, a, c), angle(a, b, c), angle(a, c, b)];
        let mut known = vec![angles.iter().fold(degrees(whole(-180)), |sum, own| combined(sum, &whole(1), own))];
        for (id, sum) in self.angle_equations() {
            if sum.keys().any(Option::is_some) && determined(known.clone(), &sum).is_some_and(|own| own.is_zero()) {
                self.settle(id, true);
            }
            known.push(sum);
        }
    }

    /// Those among the hypotheses, each with the sum that vanishes.
    fn angle_equations(&self) -> Vec<(Id, Sum)> {
        let assumed = self.instructions.iter().filter(|own| matches!(own.operation, Operation::Assume(_)));
        let equations = assumed
            .flat_map(|own| self.conjuncts(own.arguments[0].0))
            .filter(|&id| matches!(self.origin(id).operation, Operation::Equal));
        equations.filter_map(|id| Some((id, self.bounds(id)?.remove(0).sum))).collect()
    }

    /// Replaces the parts of theses that this settles, and a hypothesis that cannot hold.
    pub fn chase_angles(&mut self) {
        let stated = |is_own: fn(&Operation) -> bool| {
            let statements = self.instructions.iter().filter(|own| is_own(&own.operation));
            let parts = statements.flat_map(|own| self.conjuncts(own.arguments[0].0));
            let about_angles = |(_, all): &(Id, Vec<Bound>)| all.iter().any(|own| own.sum.keys().any(Option::is_some));
            parts.filter_map(|id| Some((id, self.bounds(id)?))).filter(about_angles).collect::<Vec<_>>()
        };
        let (hypotheses, theses) =
            (stated(|own| matches!(own, Operation::Assume(_))), stated(|own| matches!(own, Operation::Conclude)));
        let is_equation = |(id, _): &(Id, _)| matches!(self.origin(*id).operation, Operation::Equal);
        if hypotheses.iter().chain(&theses).all(is_equation) && self.convex_polygons().is_empty() {
            return;
        }
        let given = || hypotheses.iter().flat_map(|(_, bounds)| bounds).cloned();
        let outcome = |(id, bounds): &(Id, Vec<Bound>)| {
            // A statement with a name may be a hypothesis too.
            self.origin(*id).thesis?;
            let follows = || bounds.iter().all(|own| self.is_absurd(given().chain([own.denied()])));
            self.is_absurd(given().chain(bounds.clone()))
                .then_some((*id, false))
                .or_else(|| follows().then_some((*id, true)))
        };
        let settled: Vec<(Id, bool)> = match hypotheses.first().filter(|_| self.is_absurd(given())) {
            Some((first, _)) => vec![(*first, false)],
            None => theses.iter().filter_map(outcome).collect(),
        };
        for (id, holds) in settled {
            self.settle(id, holds);
        }
    }
}
