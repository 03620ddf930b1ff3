//! Questions about nothing but the angles at the corners of one convex polygon.
//!
//! Any angles between 0° and 180° that add up rightly belong to a convex polygon: take tangents to a circle. The named
//! quadrilaterals have further linear relations, and again no other limit. Linear algebra therefore answers in full.

use std::collections::BTreeSet;

use itertools::Itertools;
use num_rational::BigRational;

use super::chase::{Bound, Sum, angle, combined, contradict, degrees, determined, open_range, whole};
use super::program::{Id, Operation, Program};
use super::row::Kind;
use super::term::Construction;

/// Two corners whose angles are supplementary, or with the factor −1 equal.
type Tie = (usize, i32, usize);

fn ties(shape: &str) -> Option<&'static [Tie]> {
    Some(match shape {
        "triangle" | "convex_polygon" | "convex_quadrilateral" => &[],
        "cyclic_quadrilateral" => &[(0, 1, 2)],
        "trapezoid" => &[(1, 1, 2)],
        "isosceles_trapezoid" => &[(1, 1, 2), (0, -1, 1)],
        "parallelogram" | "rhombus" => &[(0, 1, 1), (1, 1, 2)],
        "kite" => &[(1, -1, 3)],
        _ => return None,
    })
}

impl Program {
    /// The ends of the range of the probed angle in degrees, if this is such a question and some figure fits it. They are
    /// one value, or else the angle has all values between them and neither of them.
    pub fn polygon_angle(&self) -> Option<[BigRational; 2]> {
        let is_naming = |place: &usize| matches!(self.instructions[*place].operation, Operation::Name(_));
        let (shape, rest) = self.instructions.split_at((0..self.instructions.len()).find(is_naming)?);
        let first =
            shape.iter().find_map(|own| if let Operation::Call(row) = own.operation { Some(row) } else { None })?;
        let ties = ties(first.name).filter(|_| first.gives == Kind::Point && !first.takes.contains('P'))?;
        let corners: Vec<Id> =
            self.names.values().flatten().copied().filter(|&id| self.values[id].kind == Kind::Point).unique().collect();
        let around = corners.iter().circular_tuple_windows().map(|(&a, &vertex, &c)| angle(a, vertex, c));
        let mut angles: Vec<Sum> = around.collect();
        angles.rotate_right(1);
        let total = angles
            .iter()
            .fold(degrees(whole(360 - 180 * corners.len() as i32)), |sum, own| combined(sum, &whole(1), own));
        let tied = |&(a, factor, b): &Tie| {
            let sum = combined(angles.get(a)?.clone(), &whole(factor), angles.get(b)?);
            Some(combined(sum, &whole(-90 * (1 + factor)), &degrees(whole(1))))
        };
        let mut zeros: Vec<Sum> = ties.iter().map(tied).chain([Some(total)]).collect::<Option<_>>()?;
        let mut bounds = BTreeSet::new();
        for own in rest {
            match &own.operation {
                Operation::Assume(_) => {
                    for id in self.conjuncts(own.arguments[0].0) {
                        let all = self.bounds(id)?;
                        zeros.extend(matches!(self.origin(id).operation, Operation::Equal).then(|| all[0].sum.clone()));
                        bounds.extend(all);
                    }
                }
                Operation::Call(row) if row.name == "degrees" => {}
                Operation::Call(row) if row.name == "measure" && angles.contains(&self.sum(own.results.start)?) => {}
                Operation::Invert if self.values[own.results.start].constant.is_some() => {}
                Operation::Name(_) | Operation::Constant(_) | Operation::Pi | Operation::And => {}
                Operation::Negate | Operation::Add | Operation::Multiply => {}
                Operation::Equal | Operation::Less | Operation::AtMost => {}
                _ => return None,
            }
        }
        for own in &angles {
            bounds.extend([
                Bound::between(&Sum::new(), own.clone(), true),
                Bound::between(own, degrees(whole(180)), true),
            ]);
        }
        for own in &zeros {
            bounds.extend([Bound::between(&Sum::new(), own.clone(), false), Bound::between(own, Sum::new(), false)]);
        }
        let probe = self.value_named(Construction::PROBE).filter(|&id| self.values[id].kind == Kind::Measure)?;
        let is_whole = corners.len() > 2 && corners.iter().all(|&id| self.values[id].origin < shape.len());
        let is_pure = is_whole
            && bounds
                .iter()
                .flat_map(|own| own.sum.keys())
                .all(|key| key.is_none() || angles.iter().any(|own| own.contains_key(key)));
        let sum = self.sum(probe).filter(|_| is_pure && contradict(bounds.clone()) == Some(false))?;
        sum.keys().all(|key| key.is_none() || angles.iter().any(|own| own.contains_key(key))).then_some(())?;
        determined(zeros, &sum).map(|own| [own.clone(), own]).or_else(|| open_range(bounds, &sum))
    }
}
