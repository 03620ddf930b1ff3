//! The names of plane curves.
//!
//! A classical curve is recognized by a Gröbner basis: some similarity must take its usual
//! equation, for some value of its own constant, to a multiple of the given one.

use std::collections::BTreeSet;

use num_rational::BigRational;

use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Int, Poly, Ring, Var};
use crate::algebra::tower::Chain;
use crate::control::random::Stream;
use crate::control::with_budget;

const MATCHING_WORK: u64 = 3_000_000;
/// An equation with this name may be that of two lines, of which real figures know only one.
pub const LINE_PAIR: &str = "pair of lines";

/// Of x, y, their squared distance from the origin, a constant k, and a way to whole numbers.
type Equation = fn(&Poly, &Poly, &Poly, &Poly, &dyn Fn(i64) -> Poly) -> Poly;

/// By degree; a special case stands before its family.
const CLASSICAL: [(&str, u32, Equation); 13] = [
    ("cissoid of Diocles", 3, |x, y, r, _, _| &(x * r) - &y.pow(2)),
    ("right strophoid", 3, |x, y, r, _, _| &(x * r) + &(&x.pow(2) - &y.pow(2))),
    ("strophoid", 3, |x, y, r, k, _| &(x * r) + &(&(&x.pow(2) - &y.pow(2)) + &(k * &(x * y)))),
    ("witch of Agnesi", 3, |x, y, _, _, n| &(y * &(&x.pow(2) + &n(1))) - &n(1)),
    ("folium of Descartes", 3, |x, y, _, _, _| &(&x.pow(3) + &y.pow(3)) - &(x * y)),
    ("cardioid", 4, |x, _, r, _, _| &(r - x).pow(2) - r),
    ("limaçon of Pascal", 4, |x, _, r, k, _| &(r - x).pow(2) - &(k * r)),
    ("lemniscate of Bernoulli", 4, |x, y, r, _, _| &r.pow(2) - &(&x.pow(2) - &y.pow(2))),
    ("Cassini oval", 4, |x, y, r, k, _| &(&r.pow(2) - &(&x.pow(2) - &y.pow(2))) - k),
    ("conchoid of Nicomedes", 4, |_, y, r, k, n| &(r * &(y - &n(1)).pow(2)) - &(k * &y.pow(2))),
    ("deltoid", 4, |x, y, r, _, n| {
        &(&(&(r + &n(9)).pow(2) - &n(108)) - &(&n(8) * &x.pow(3))) + &(&n(24) * &(x * &y.pow(2)))
    }),
    ("astroid", 6, |x, y, r, _, n| &(r - &n(1)).pow(3) + &(&n(27) * &(x * y).pow(2))),
    ("nephroid", 6, |_, y, r, _, n| &(r - &n(4)).pow(3) - &(&n(108) * &y.pow(2))),
];

/// The coefficient of x^i·y^j.
pub fn coefficient(curve: &Poly, plane: [Var; 2], powers: [usize; 2]) -> Poly {
    plane.into_iter().zip(powers).fold(curve.clone(), |poly, (var, power)| {
        let coefficients = if poly.ring().has(var) { poly.coefficients_of(var) } else { vec![poly] };
        coefficients.into_iter().nth(power).unwrap_or_else(|| Poly::zero(curve.ring()))
    })
}

fn degree(curve: &Poly, plane: [Var; 2]) -> u32 {
    curve.degree_in(&plane.into_iter().filter(|var| curve.ring().has(*var)).collect::<Vec<_>>())
}

fn is_similar(curve: &Poly, plane: [Var; 2], chain: &Chain, equation: Equation) -> bool {
    let kept: Vec<Var> = plane.into_iter().chain(chain.0.iter().map(|(var, _)| *var)).collect();
    let ring = Ring::grevlex(0..6 + kept.len());
    let moved = |poly: &Poly| {
        poly.map_exponents(ring, |own, var| {
            var.checked_sub(6).map_or(0, |place| poly.ring().exponent(own, kept[place]))
        })
    };
    let [factor, k, u, v, p, q, x, y] = [0, 1, 2, 3, 4, 5, 6, 7].map(|var| Poly::var(ring, var));
    let (across, up) = (&(&(&u * &x) - &(&v * &y)) + &p, &(&(&v * &x) + &(&u * &y)) + &q);
    let usual =
        equation(&across, &up, &(&across.pow(2) + &up.pow(2)), &k, &|value| Poly::constant(ring, Int::from(value)));
    let difference = &(&factor * &usual) - &moved(curve);
    let mut conditions: Vec<Poly> =
        difference.coefficients_of(6).iter().flat_map(|own| own.coefficients_of(7)).collect();
    conditions.extend(chain.0.iter().map(|(_, relation)| moved(relation)));
    with_budget(MATCHING_WORK, || !Ideal::new(ring, &conditions).is_unit()).unwrap_or(false)
}

/// For an irreducible curve with real points, in the unknowns of `plane`. Any others are constants, and generic
/// unless `chain` has them.
pub fn name(curve: &Poly, plane: [Var; 2], chain: &Chain) -> Option<&'static str> {
    let [xx, xy, yy] = [[2, 0], [1, 1], [0, 2]].map(|powers| coefficient(curve, plane, powers));
    let discriminant = &xy.pow(2) - &(&xx * &yy).scale(&4.into());
    let is_degenerate = || {
        let [x, y, one] = [[1, 0], [0, 1], [0, 0]].map(|powers| coefficient(curve, plane, powers));
        let mixed = &(&(&xy * &x) * &y) - &(&discriminant * &one);
        chain.reduced(&(&mixed - &(&(&xx * &y.pow(2)) + &(&yy * &x.pow(2))))).is_zero()
    };
    let (kind, vanishes) = (chain.reduced(&discriminant), |poly: &Poly| chain.reduced(poly).is_zero());
    let is_numeric = |poly: &Poly| poly.vars().iter().all(|var| plane.contains(var) || chain.has(*var));
    match degree(curve, plane) {
        1 => Some("line"),
        2 if is_degenerate() => Some(LINE_PAIR),
        2 if vanishes(&(&xx - &yy)) && vanishes(&xy) => Some("circle"),
        2 if kind.is_zero() => Some("parabola"),
        2 if vanishes(&(&xx + &yy)) => Some("rectangular hyperbola"),
        2 if !kind.is_constant() => Some("conic"),
        2 => Some(if kind.lead_coefficient().is_negative() { "ellipse" } else { "hyperbola" }),
        degree if chain.0.iter().map(|(_, own)| own).chain([curve]).all(is_numeric) => {
            let mut own = CLASSICAL.iter().filter(|(_, own, _)| *own == degree);
            own.find(|(_, _, equation)| is_similar(curve, plane, chain, *equation)).map(|(name, ..)| *name)
        }
        _ => None,
    }
}

/// The same, but a classical curve may have free constants too. It is then recognized at two arbitrary values of those.
pub fn generic_name(curve: &Poly, plane: [Var; 2], chain: &Chain) -> Option<&'static str> {
    let chain = chain.needed_by(curve);
    name(curve, plane, &chain).or_else(|| {
        let vars = chain.0.iter().map(|(_, own)| own).chain([curve]).flat_map(Poly::vars);
        let free: BTreeSet<Var> = vars.filter(|var| !plane.contains(var) && !chain.has(*var)).collect();
        let at = |seed: u64| {
            let mut stream = Stream(seed);
            let point: Vec<_> = free.iter().map(|&var| (var, Int::from((stream.word() % 1000) as i64 + 7))).collect();
            let there = |poly: &Poly| poly.evaluate(&point, poly.ring());
            name(&there(curve), plane, &chain.map(there))
        };
        (!free.is_empty()).then(|| at(1)).flatten().filter(|&first| at(2) == Some(first))
    })
}

/// A coefficient, if it is a number.
pub fn number(curve: &Poly, plane: [Var; 2], powers: [usize; 2]) -> Option<BigRational> {
    let own = coefficient(curve, plane, powers);
    own.is_constant().then(|| BigRational::from_integer(own.coefficients().first().map(Into::into).unwrap_or_default()))
}

/// The centre and the squared radius of a circle whose coefficients are numbers.
pub fn measured_circle(curve: &Poly, plane: [Var; 2]) -> Option<([BigRational; 2], BigRational)> {
    let number = |powers| number(curve, plane, powers);
    let scale = number([2, 0])?;
    let [x, y] = [number([1, 0])?, number([0, 1])?].map(|own| -own / (&scale + &scale));
    let square = &x * &x + &y * &y - number([0, 0])? / scale;
    Some(([x, y], square))
}

/// For a curve without a name.
pub fn by_degree(degree: u32) -> String {
    match degree {
        3 => "cubic".to_owned(),
        4 => "quartic".to_owned(),
        degree => format!("curve of degree {degree}"),
    }
}

/// The same for an equation, which may be that of several curves of a lower degree.
pub fn unnamed(curve: &Poly, plane: [Var; 2]) -> String {
    let whole = curve.to_ring(Ring::grevlex(0..curve.ring().next_var().max(plane[1] + 1)));
    match Chain::default().absolute_factors(&whole, plane) {
        1 => by_degree(degree(curve, plane)),
        _ => "union of curves".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn curves_are_known_in_any_position_and_others_are_not_named() {
        for (equation, expected) in [
            ("(a^2 + b^2 - 6*b)^2 - 36*(a^2 + b^2)", Some("cardioid")),
            ("(a^2 + b^2 - 6*b)^2 - 35*(a^2 + b^2)", Some("limaçon of Pascal")),
            ("((a - 1)^2 + b^2)^2 - 7*(a - 1)*b", Some("lemniscate of Bernoulli")),
            ("(a^2 + b^2)^2 + 72*(a^2 + b^2) - 432 - 16*(b^3 - 3*b*a^2)", Some("deltoid")),
            ("(a^2 + b^2 - 4)^3 + 108*a^2*b^2", Some("astroid")),
            ("(a^2 + b^2 - 4)^3 + 107*a^2*b^2", None),
            ("(a^2 + b^2 - 16)^3 - 1728*a^2", Some("nephroid")),
            ("b^3 + a^2*b - 5*a^2", Some("cissoid of Diocles")),
            ("b^2 - a^3 - a", None),
            ("c*a^2 + b^2 - 1", Some("conic")),
            ("(a - 1)^2 - c*b^2", Some("pair of lines")),
            ("a^2 - 3*b^2 - 1", Some("hyperbola")),
        ] {
            assert_eq!(
                name(&parse(Ring::grevlex(0..3), equation)[0], [0, 1], &Chain::default()),
                expected,
                "{equation}"
            );
        }
    }
}
