//! Sets of real numbers, as intervals with algebraic ends.

use std::cmp::Ordering;

use crate::algebra::real::RealNumber;
use crate::geometry::figures::{Example, Span};

#[derive(Clone)]
pub struct End {
    pub value: RealNumber,
    pub is_included: bool,
    /// One that has this value.
    pub figure: Option<Example>,
}

/// From the lower end to the upper one. `None` is no bound.
pub type Interval = [Option<End>; 2];

/// Disjoint and ascending.
#[derive(Clone, Default)]
pub struct Intervals(pub Vec<Interval>);

/// How an end stands to another, each being a lower (0) or an upper one (1).
fn order([(a, first), (b, second)]: [(&Option<End>, usize); 2]) -> Ordering {
    let place = |end: &Option<End>, side: usize| if end.is_some() { 1 } else { 2 * side };
    match (a, b) {
        (Some(a), Some(b)) => a.value.compare(&b.value),
        _ => place(a, first).cmp(&place(b, second)),
    }
}

fn is_included(end: &Option<End>) -> bool {
    end.as_ref().is_some_and(|own| own.is_included)
}

impl End {
    pub fn open(value: RealNumber) -> End {
        End { value, is_included: false, figure: None }
    }
}

impl Intervals {
    pub fn open(span: Span) -> Interval {
        span.map(|end| end.map(End::open))
    }

    /// An interval of one number that it does not include stays as a mark.
    pub fn add(&mut self, mut new: Interval) {
        let is_before = |a: &Interval, b: &Interval| match order([(&a[1], 1), (&b[0], 0)]) {
            Ordering::Equal => {
                let is_mark = |own: &Interval| order([(&own[0], 0), (&own[1], 1)]).is_eq();
                !is_included(&a[1]) && !is_included(&b[0]) && !is_mark(a) && !is_mark(b)
            }
            other => other.is_lt(),
        };
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for own in std::mem::take(&mut self.0) {
            match (is_before(&own, &new), is_before(&new, &own)) {
                (true, _) => before.push(own),
                (_, true) => after.push(own),
                _ => {
                    for (side, end) in own.into_iter().enumerate() {
                        let outward = [Ordering::Less, Ordering::Greater][side];
                        let place = order([(&end, side), (&new[side], side)]);
                        if place == outward || place.is_eq() && is_included(&end) {
                            new[side] = end;
                        }
                    }
                }
            }
        }
        self.0 = [before, vec![new], after].concat();
    }

    /// The stretches between its intervals and beyond them, with the ends that it lacks.
    pub fn complement(&self) -> Intervals {
        let other = |end: &Option<End>| {
            end.as_ref().map(|own| End { is_included: !own.is_included, ..End::open(own.value.clone()) })
        };
        let (mut low, mut all) = (Some(None), Vec::new());
        for [first, last] in &self.0 {
            all.extend(low.filter(|_| first.is_some()).map(|low| [low, other(first)]));
            low = last.is_some().then(|| other(last));
        }
        all.extend(low.map(|low| [low, None]));
        Intervals(all)
    }

    pub fn without(&self, other: &Intervals) -> Intervals {
        let mut rest = self.complement();
        other.0.iter().for_each(|own| rest.add(own.clone()));
        rest.complement()
    }

    pub fn drop_marks(&mut self) {
        self.0.retain(|[low, high]| is_included(low) || order([(low, 0), (high, 1)]).is_lt());
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::poly::testing::seeded;

    fn has(set: &Intervals, halves: i32) -> bool {
        let within = |end: &Option<End>, side: f64| {
            end.as_ref().is_none_or(|own| match side * (own.value.to_f64() - f64::from(halves) / 2.0) {
                0.0 => own.is_included,
                gap => gap > 0.0,
            })
        };
        set.0.iter().any(|[low, high]| within(low, -1.0) && within(high, 1.0))
    }

    proptest! {
        #![proptest_config(seeded(200))]
        #[test]
        fn a_difference_has_the_members_that_it_should(all in prop::collection::vec((0..6, 0..3, any::<[bool; 3]>()), 0..6)) {
            let (mut sets, mut members) = ([Intervals::default(), Intervals::default()], [[false; 17]; 2]);
            for (low, width, [which, first, last]) in all {
                let end = |at: i32, is_included: bool| {
                    let value = RealNumber::rational(&BigRational::from_integer(at.into()));
                    (width == 0 || at % 7 != 0).then_some(End { value, is_included: is_included || width == 0, figure: None })
                };
                let own = Intervals(vec![[end(low, first), end(low + width, last)]]);
                (0..17).for_each(|at| members[usize::from(which)][at] |= has(&own, at as i32 - 1));
                sets[usize::from(which)].add(own.0[0].clone());
            }
            let difference = sets[0].without(&sets[1]);
            for (at, (first, second)) in (-1..).zip(members[0].into_iter().zip(members[1])) {
                prop_assert_eq!(has(&difference, at), first && !second);
            }
        }
    }
}
