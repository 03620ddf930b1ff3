//! The sign of a form in the sides of a triangle, where its coefficients show it.
//!
//! The sides are y + z, z + x and x + y for positive x, y, z. In each order of these three, the least and the two
//! steps up are new unknowns that are not negative. This is one round of difference substitution (Yang 2006).

use itertools::Itertools;

use crate::algebra::poly::{Poly, Ring, Var};

/// The value of a polynomial at other polynomials, which are of one ring.
pub fn composed(poly: &Poly, ring: Ring, value: &dyn Fn(Var) -> Poly) -> Poly {
    let Some(&var) = poly.vars().first() else {
        return poly.coefficients().first().map_or(Poly::zero(ring), |own| Poly::constant(ring, own.clone()));
    };
    let own = value(var);
    let step = |sum: Poly, c: &Poly| &(&sum * &own) + &composed(c, ring, value);
    poly.coefficients_of(var).iter().rev().fold(Poly::zero(ring), step)
}

/// 1 or −1 if that shows a form in the unknowns 0, 1 and 2 to have this sign in every triangle, and otherwise 0.
pub fn sign_in_triangles(form: &Poly) -> i32 {
    let ring = Ring::grevlex(0..3);
    let [least, first, second] = [0, 1, 2].map(|var| Poly::var(ring, var));
    let steps = [least.clone(), &least + &first, &(&least + &first) + &second];
    let sign = |order: Vec<&Poly>| {
        let own = composed(form, ring, &|side| order[(side + 1) % 3] + order[(side + 2) % 3]);
        // The steps may be zero, so the power of the least must be there.
        let is_strict = own.degree_of(0) == form.degree() && !own.is_zero();
        let signs = own.coefficients().iter().map(|c| if c.is_negative() { -1 } else { 1 });
        signs.dedup().exactly_one().ok().filter(|_| is_strict).unwrap_or(0)
    };
    let mut signs = steps.iter().permutations(3).map(sign);
    signs.next().filter(|&first| first != 0 && signs.all(|own| own == first)).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_forms_that_never_vanish_get_a_sign() {
        let ring = Ring::grevlex(0..3);
        let [a, b, c] = [0, 1, 2].map(|var| Poly::var(ring, var));
        let median = &(&b.pow(2) + &c.pow(2)).scale(&2.into()) - &a.pow(2);
        let spread = &(&a - &b).pow(2) + &(&b - &c).pow(2);
        let forms = [&(&b + &c) - &a, -&median, &(&b.pow(2) + &c.pow(2)) - &a.pow(2), spread, &a - &b];
        assert_eq!(forms.each_ref().map(sign_in_triangles), [1, -1, 0, 0, 0]);
    }
}
