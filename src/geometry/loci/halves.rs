//! Two lines or two circles that only a square root tells apart, which the figure itself may never take.

use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::{Int, Poly, Ring, Var};
use crate::geometry::words::curves::coefficient;

/// The curves `middle` ± √`square` · `offset`.
pub struct Halves {
    pub middle: Poly,
    pub offset: Poly,
    pub square: Poly,
}

/// The root of a polynomial that is not zero, as the first times the root of the second.
pub fn square_parts(mut rest: Poly) -> [Poly; 2] {
    let ring = rest.ring();
    let mut outer = Poly::one(ring);
    for factor in distinct_factors(&rest) {
        while let Some(own) = rest.exact_div(&factor.pow(2)) {
            (outer, rest) = (&outer * &factor, own);
        }
    }
    for whole in (2..200).map(Int::from) {
        let square = Poly::constant(ring, whole.clone()).pow(2);
        while Poly::constant(ring, rest.content()).exact_div(&square).is_some() {
            (outer, rest) = (outer.scale(&whole), rest.unscale(square.lead_coefficient()));
        }
    }
    [outer, rest]
}

impl Halves {
    /// `rest` is `middle`² less a multiple of the equation.
    fn with_rest(middle: Poly, rest: Poly, plane: [Var; 2]) -> Option<Halves> {
        let [offset, square] = square_parts(Some(rest).filter(|own| !own.is_zero())?);
        (square.degree_in(&plane) == 0).then_some(Halves { middle, offset, square })
    }

    /// By completing the square.
    fn of_lines(curve: &Poly, plane: [Var; 2]) -> Option<Halves> {
        let var = plane.into_iter().find(|&var| curve.degree_of(var) == 2)?;
        let (middle, lead) = (curve.derivative(var), curve.coefficients_of(var).pop()?);
        let rest = &middle.pow(2) - &(&lead * curve).scale(&4.into());
        Halves::with_rest(middle, rest, plane)
    }

    /// The terms of degree three give the middle circle but for its constant, which makes the rest a square.
    fn of_circles(curve: &Poly, plane: [Var; 2]) -> Option<Halves> {
        let unknown = curve.ring().next_var();
        let ring = Ring::grevlex(0..=unknown);
        let (whole, [x, y]) = (curve.to_ring(ring), plane.map(|var| Poly::var(ring, var)));
        let [lead, across, up] = [[4, 0], [3, 0], [0, 3]].map(|powers| coefficient(&whole, plane, powers));
        let round = (&lead * &(&x.pow(2) + &y.pow(2))).scale(&2.into());
        let middle = &(&round + &Poly::var(ring, unknown)) + &(&(&across * &x) + &(&up * &y));
        let rest = &middle.pow(2) - &(&lead * &whole).scale(&4.into());
        let [xx, xy, yy] = [[2, 0], [1, 1], [0, 2]].map(|powers| coefficient(&rest, plane, powers));
        let rank = Some(&xy.pow(2) - &(&xx * &yy).scale(&4.into())).filter(|own| !own.is_zero())?;
        distinct_factors(&rank).iter().filter(|own| own.degree_of(unknown) == 1).find_map(|own| {
            let parts = own.coefficients_of(unknown);
            let middle = middle.substitute(unknown, &-&parts[0], &parts[1]).to_ring(curve.ring());
            let multiple = (&(&lead * &parts[1].pow(2)) * &whole).scale(&4.into()).to_ring(curve.ring());
            Halves::with_rest(middle.clone(), &middle.pow(2) - &multiple, plane)
        })
    }

    pub fn of(curve: &Poly, plane: [Var; 2]) -> Option<Halves> {
        match curve.degree_in(&plane) {
            2 => Halves::of_lines(curve, plane),
            4 => Halves::of_circles(curve, plane),
            _ => None,
        }
    }

    /// Both equations, with this unknown for the root, and without a factor that is only in the constants.
    pub fn curves(&self, ring: Ring, root: Var, plane: [Var; 2]) -> [Poly; 2] {
        let [mut middle, mut offset] = [&self.middle, &self.offset].map(|own| own.to_ring(ring));
        for factor in distinct_factors(&offset).iter().filter(|own| own.degree_in(&plane) == 0) {
            while let Some(both) = middle.exact_div(factor).zip(offset.exact_div(factor)) {
                (middle, offset) = both;
            }
        }
        let offset = &offset * &Poly::var(ring, root);
        [&middle + &offset, &middle - &offset].map(Poly::primitive)
    }
}
