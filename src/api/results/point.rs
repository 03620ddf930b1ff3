//! The segment of one point, and its basis there.

use num_rational::BigRational;

use crate::algebra::poly::{Fraction, Var};
use crate::input::parse_trusted;
use crate::report::{PrimeTree, Segments, Specialization};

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
                    let mut values = representatives.iter().map(value);
                    let poly = values.find(|poly| poly.as_ref().is_none_or(|poly| !poly.is_zero()))??;
                    Some(space.names.show_fraction(&Fraction::monic(poly)))
                };
                let basis = segment.basis.iter().map(element).collect::<Option<_>>()?;
                return Some(Specialization { point: shown, segment: Some(index + 1), basis });
            }
        }
        Some(Specialization { point: shown, segment: None, basis: Vec::new() })
    }
}
