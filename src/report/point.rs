//! The segment of one point, and its basis there.

use indexmap::IndexMap;
use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::{PrimeTree, Segments};
use crate::input::parse_trusted;
use crate::poly::{Fraction, Var};

/// The fibre over one point.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Specialization {
    /// The value of each parameter.
    pub point: IndexMap<String, String>,
    /// The number of the segment, counted from 1; none if the point is in no segment.
    pub segment: Option<usize>,
    /// The monic reduced Gröbner basis at the point.
    pub basis: Vec<String>,
}

impl Segments {
    /// `None` if a polynomial of this result cannot be read back.
    pub(crate) fn specialize(&self, point: &[(Var, BigRational)]) -> Option<Specialization> {
        let space = self.heading.space();
        let value = |text: &String| Some(parse_trusted(text, &space.names, space.ring)?.specialize(point));
        fn holds(forest: &[PrimeTree], vanishes: &dyn Fn(&String) -> Option<bool>) -> Option<bool> {
            for tree in forest {
                if tree.ideal.iter().map(vanishes).find(|zero| *zero != Some(true)).unwrap_or(Some(true))?
                    && !holds(&tree.children, vanishes)?
                {
                    return Some(true);
                }
            }
            Some(false)
        }
        let shown = point.iter().map(|(var, value)| (space.names.all()[*var].clone(), value.to_string())).collect();
        for (index, segment) in self.segments.iter().enumerate() {
            if holds(&segment.set, &|text| Some(value(text)?.is_zero()))? {
                let element = |representatives: &Vec<String>| {
                    let poly = representatives
                        .iter()
                        .map(value)
                        .find(|poly| poly.as_ref().is_none_or(|poly| !poly.is_zero()))??;
                    Some(space.names.show_fraction(&Fraction::monic(poly)))
                };
                let basis = segment.basis.iter().map(element).collect::<Option<_>>()?;
                return Some(Specialization { point: shown, segment: Some(index + 1), basis });
            }
        }
        Some(Specialization { point: shown, segment: None, basis: Vec::new() })
    }
}
