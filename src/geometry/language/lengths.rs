//! Terms that are sums of multiples of the distances between named points.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::elaborate::elaborate;
use super::program::{Id, Operation, Program};
use super::row::Kind;
use super::term::{Construction, Term};

/// The factor of each distance, under the names of its ends.
pub type LengthSum = BTreeMap<[String; 2], BigRational>;

impl Program {
    fn add_lengths(&self, id: Id, factor: &BigRational, sum: &mut LengthSum) -> Option<()> {
        let operands: Vec<Id> = self.origin(id).arguments.iter().map(|(own, _)| *own).collect();
        let name = |point: Id| {
            self.names.iter().find(|(name, ids)| ids[..] == [point] && !name.starts_with('.')).map(|own| own.0.clone())
        };
        let mut add = |a: Id, b: Id| {
            let mut ends = [
                name(a).filter(|_| self.values[a].kind == Kind::Point)?,
                name(b).filter(|_| self.values[b].kind == Kind::Point)?,
            ];
            ends.sort();
            *sum.entry(ends).or_default() += factor;
            (a != b).then_some(())
        };
        match (&self.origin(id).operation, &operands[..]) {
            _ if self.values[id].constant.as_ref().is_some_and(Zero::is_zero) => Some(()),
            (Operation::Call(row), &[a, b]) if row.name == "distance" => add(a, b),
            (Operation::Call(row), all) if row.name == "perimeter" => {
                (0..all.len()).try_for_each(|own| add(all[own], all[(own + 1) % all.len()]))
            }
            (Operation::Length, &[own]) => self.add_lengths(own, factor, sum),
            (Operation::Negate, &[own]) => self.add_lengths(own, &-factor, sum),
            (Operation::Add, both) => both.iter().try_for_each(|&own| self.add_lengths(own, factor, sum)),
            (Operation::Multiply, &[a, b]) => match [a, b].map(|own| self.values[own].constant.as_ref()) {
                [Some(own), _] => self.add_lengths(b, &(factor * own), sum),
                [_, own] => self.add_lengths(a, &(factor * own?), sum),
            },
            _ => None,
        }
    }
}

impl Construction {
    /// `None` if a term about its objects is no such sum.
    pub fn length_sum(&self, term: &Term) -> Option<LengthSum> {
        let (program, mut sum) = (elaborate(&self.probing_all(std::slice::from_ref(term))).ok()?, LengthSum::new());
        program.add_lengths(program.value_named(&Construction::probe(0))?, &BigRational::one(), &mut sum)?;
        sum.retain(|_, own| !own.is_zero());
        Some(sum)
    }
}
