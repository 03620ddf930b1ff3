//! A field of algebraic constants, given by a triangular set, and plane curves over it.

use super::field::{Base, Field};
use super::residues::Residues;
use crate::algebra::poly::{Poly, Var};
use crate::control::{random, tick};

/// Unknowns, each with its minimal polynomial over the earlier ones. All other unknowns are independent.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Chain(pub Vec<(Var, Poly)>);

fn rank(field: &Residues, mut rows: Vec<Vec<u64>>) -> usize {
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let Some(pivot) = row.iter().position(|own| *own != 0) else { continue };
        let scale = field.neg(&field.inverse(&row[pivot]));
        tick(rows.len() * (row.len() - pivot) / 4);
        for other in &mut rows {
            let factor = field.mul(&other[pivot], &scale);
            other.iter_mut().zip(&row).skip(pivot).for_each(|(own, c)| *own = field.add(own, &field.mul(&factor, c)));
        }
        rank += 1;
    }
    rank
}

impl Chain {
    pub fn has(&self, var: Var) -> bool {
        self.0.iter().any(|(own, _)| *own == var)
    }

    /// With `change` applied to each polynomial.
    pub fn map(&self, change: impl Fn(&Poly) -> Poly) -> Chain {
        Chain(self.0.iter().map(|(var, relation)| (*var, change(relation))).collect())
    }

    /// The part that the constants in `poly` need.
    pub fn needed_by(&self, poly: &Poly) -> Chain {
        let mut needed: Vec<(Var, Poly)> = Vec::new();
        for (var, relation) in self.0.iter().rev() {
            if needed.iter().map(|(_, own)| own).chain([poly]).any(|own| own.vars().contains(var)) {
                needed.insert(0, (*var, relation.clone()));
            }
        }
        Chain(needed)
    }

    /// `poly` times a square that is not zero, in lower powers of the constants. It is 0 if the value of `poly` is.
    pub fn reduced(&self, poly: &Poly) -> Poly {
        self.0.iter().rev().fold(poly.clone(), |mut rest, (var, relation)| {
            let initial = relation.lead_of(*var);
            while let Some(excess) = rest.degree_of(*var).checked_sub(relation.degree_of(*var)) {
                let top = &rest.lead_of(*var) * &Poly::var_power(rest.ring(), *var, excess);
                rest = &initial * &(&(&initial * &rest) - &(&top * relation));
            }
            rest
        })
    }

    /// Random values for `count` unknowns that satisfy the chain, if the prime has such.
    fn point(&self, field: &Residues, count: usize) -> Option<Vec<u64>> {
        let mut point: Vec<u64> = (0..count).map(|var| field.input(var)).collect();
        for (var, relation) in &self.0 {
            let values: Vec<u64> =
                relation.coefficients_of(*var).iter().map(|own| field.value_at(own, |var| point[var])).collect();
            let scale = field.inverse(values.last().filter(|own| **own != 0)?);
            let monic: Vec<u64> = values.iter().map(|own| field.mul(own, &scale)).collect();
            point[*var] = field.neg(&field.factors(&field.squarefree(&monic)).iter().find(|own| own.len() == 2)?[0]);
        }
        Some(point)
    }

    /// Into how many factors a squarefree curve splits once the constants have values and all roots are allowed.
    ///
    /// That is the dimension of the closed forms (g·dx + h·dy)/f in which g and h have a lower degree than f (Ruppert
    /// 1986). Taking random residues can only make it larger, so that 1 is proved.
    pub fn absolute_factors(&self, curve: &Poly, [x, y]: [Var; 2]) -> u32 {
        let (degree, chain) = (curve.degree_in(&[x, y]), self.needed_by(curve));
        let powers: Vec<[u32; 2]> = (0..degree).flat_map(|sum| (0..=sum).map(move |i| [i, sum - i])).collect();
        let (field, mut point) = loop {
            let field = Residues::new(random::word());
            if let Some(point) = chain.point(&field, curve.ring().next_var()) {
                break (field, point);
            }
        };
        let (polys, known) = ([curve.clone(), curve.derivative(x), curve.derivative(y)], point.len());
        let row = |index: usize| {
            [point[x], point[y]] = [0, 1].map(|axis| field.input(known + 2 * index + axis));
            let [value, across, up] = polys.each_ref().map(|own| field.value_at(own, |var| point[var]));
            // The numerator of the derivative of x^i·y^j/f along an axis.
            let rate = |[i, j]: [u32; 2], exponent: u32, inverse: &u64, slope: &u64| {
                let own = field.mul(&field.mul(&field.integer(exponent.into()), inverse), &value);
                field.mul(&field.mul(&field.power(&point[x], i), &field.power(&point[y], j)), &field.sub(&own, slope))
            };
            let [by_x, by_y] = [x, y].map(|var| field.inverse(&point[var]));
            powers.iter().flat_map(|&own| [rate(own, own[1], &by_y, &up), rate(own, own[0], &by_x, &across)]).collect()
        };
        let rows = (0..2 * powers.len()).map(row).collect();
        (2 * powers.len() - rank(&field, rows)) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::Ring;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn factors_over_the_algebraic_closure_are_counted() {
        let poly = |text| parse(Ring::grevlex(0..4), text).remove(0);
        for (curve, count) in [
            ("a + 2*b", 1),
            ("a^2 + b^2 - 1", 1),
            ("b^2 - a^3", 1),
            ("a^2 - 3", 2),
            ("a^2 - c*b^2", 2),
            ("a^5 - 2*b^5", 5),
            ("(a^2 + b^2 - 1)^2 - c*b^2", 2),
            ("(a^2 + b^2 - 1)^2 - c*b^2 + a", 1),
            ("a^2 - 2*b^2 + d^2 - c", 1),
        ] {
            assert_eq!(Chain::default().absolute_factors(&poly(curve), [0, 1]), count, "{curve}");
        }
        let root = Chain(vec![(3, poly("d^2 - c"))]);
        assert_eq!(root.absolute_factors(&poly("a^2 - 2*b^2 + d^2 - c"), [0, 1]), 2);
        assert!(root.reduced(&poly("d^4 - c^2")).is_zero() && !root.reduced(&poly("d^3 - c^2")).is_zero());
    }
}
