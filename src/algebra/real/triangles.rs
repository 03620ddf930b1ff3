//! The plane of the shapes of triangles, cut by forms in the sides.
//!
//! A shape is three positive numbers x, y, z up to a factor, with the sides y + z, z + x and x + y. Its coordinates are
//! x/z and y/z. Where the forms are symmetric they are p = xy + yz + zx and q = xyz for x + y + z = 1, which takes the
//! degrees down to a half and a third. The triangles are then those with p, q and the discriminant positive.

use std::collections::BTreeSet;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::ball::{Ball, Fine};
use super::cells::{Cylinders, Projector, cell_points};
use super::cone::{composed, sign_in_triangles};
use super::number::{RealNumber, precisions};
use super::point::value_at;
use crate::algebra::factor::{distinct_factors, factor};
use crate::algebra::poly::{Order, Poly, Reducer, Ring, Var};
use crate::control::tick;

/// Three sides.
pub type Lengths = [BigRational; 3];
/// The sides of a triangle on a curve are right to this many bits.
pub const SIDE_BITS: usize = 140;

struct Plane {
    is_symmetric: bool,
}

/// The forms that permutations of the sides make of one.
fn orbit(form: &Poly) -> BTreeSet<Poly> {
    let ring = form.ring();
    let image = |order: Vec<Var>| form.map_exponents(ring, |own, var| ring.exponent(own, order[var])).primitive();
    (0..3).permutations(3).map(image).collect()
}

fn is_isosceles(form: &Poly) -> bool {
    form.degree() == 1 && form.len() == 2 && (&form.coefficients()[0] + &form.coefficients()[1]).is_zero()
}

/// The real parts of the roots of T³ − T² + pT − q, to about this many bits, for p and q between 0 and 1.
///
/// The root that is farthest from the inflection is real, and Newton's method approaches it from outside.
fn cubic_roots(point: &[BigRational; 2], bits: usize) -> Lengths {
    let one = BigInt::one() << (3 * bits);
    let [p, q] = point.each_ref().map(|own| own.numer() * &one / own.denom());
    let times = |a: &BigInt, b: &BigInt| (a * b) >> (3 * bits);
    let value = |at: &BigInt| times(&(times(&(at - &one), at) + &p), at) - &q;
    let mut root = if value(&(&one / 3)).is_positive() { -&one } else { &one * 2 };
    loop {
        tick(200 + bits * bits / 200);
        let (height, slope) = (value(&root), times(&(&root * 3 - &one * 2), &root) + &p);
        if height.bits() <= 4 || !slope.is_positive() {
            break;
        }
        root -= (height << (3 * bits)) / slope;
    }
    let half: BigInt = (&one - &root) / 2;
    let square: BigInt = &half * (&half + &root * 2) - &p * &one;
    let gap = square.max(BigInt::ZERO).sqrt();
    [root, &half - &gap, half + gap].map(|own| BigRational::new(own >> (2 * bits), BigInt::one() << bits))
}

impl Plane {
    fn ring() -> Ring {
        Ring::grevlex(0..2)
    }

    /// The curves of irreducible forms, in the plane that suits them.
    fn with_curves(forms: &[Poly]) -> (Plane, Vec<Poly>) {
        let orbits: BTreeSet<BTreeSet<Poly>> = forms.iter().filter(|own| !is_isosceles(own)).map(orbit).collect();
        let degrees = [orbits.iter().flatten().map(Poly::degree).sum::<u32>(), forms.iter().map(Poly::degree).sum()];
        let plane = Plane { is_symmetric: degrees[0] > 4 && 2 * degrees[0] <= 3 * degrees[1] };
        let curves = match plane.is_symmetric {
            true => orbits.iter().map(|all| plane.curve(&Poly::product(Ring::grevlex(0..3), all))).collect(),
            false => forms.iter().map(|form| plane.curve(form)).collect(),
        };
        (plane, curves)
    }

    fn curve(&self, form: &Poly) -> Poly {
        let ring = Ring::new(vec![(Order::Lex, vec![3, 2]), (Order::Grevlex, vec![0, 1])]);
        let ([p, q, z, y], one) = ([0, 1, 2, 3].map(|var| Poly::var(ring, var)), Poly::one(ring));
        let sides = match self.is_symmetric {
            true => [&y + &z, &one - &y, &one - &z],
            false => [&q + &one, &one + &p, &p + &q],
        };
        let quadratic = &(&(&(&y + &z) - &one) * &y) + &(&(&(&z - &one) * &z) + &p);
        let cubic = &(&(&(&(&z - &one) * &z) + &p) * &z) - &q;
        Reducer::new([&quadratic, &cubic])
            .reduce(&composed(form, ring, &|side| sides[side].clone()))
            .to_ring(Plane::ring())
    }

    /// A form in the sides that vanishes where a polynomial in the first coordinate does.
    fn form(&self, poly: &Poly) -> Poly {
        let ring = Ring::grevlex(0..4);
        let [a, b, c] = [0, 1, 2].map(|var| Poly::var(ring, var));
        let [x, y, z] = [&(&b + &c) - &a, &(&c + &a) - &b, &(&a + &b) - &c];
        let (top, bottom) = match self.is_symmetric {
            true => (&(&x * &y) + &(&z * &(&x + &y)), (&(&a + &b) + &c).pow(2)),
            false => (x, z),
        };
        composed(poly, ring, &|_| Poly::var(ring, 3)).substitute(3, &top, &bottom).to_ring(Ring::grevlex(0..3))
    }

    /// What is positive just for the triangles.
    fn borders(&self) -> Vec<Poly> {
        let [p, q] = [0, 1].map(|var| Poly::var(Plane::ring(), var));
        let terms = [(1, p.pow(2)), (-4, p.pow(3)), (-4, q.clone()), (18, &p * &q), (-27, q.pow(2))];
        let discriminant =
            terms.into_iter().fold(Poly::zero(Plane::ring()), |sum, (c, own)| &sum + &own.scale(&c.into()));
        [p, q].into_iter().chain(self.is_symmetric.then_some(discriminant)).collect()
    }

    /// Those at a point, each about this many bits away from it.
    fn triangles(&self, point: &[BigRational; 2], bits: usize) -> Vec<Lengths> {
        let sides = |own: Vec<&BigRational>| [own[1] + own[2], own[2] + own[0], own[0] + own[1]];
        match self.is_symmetric {
            true => cubic_roots(point, bits).iter().permutations(3).map(sides).collect(),
            false => vec![sides(vec![&point[0], &point[1], &BigRational::one()])],
        }
    }

    /// The same, but so near that none of the curves lies between.
    fn triangles_in_cell(&self, point: &[BigRational; 2], curves: &[Poly]) -> Vec<Lengths> {
        let is_near = |&bits: &usize| {
            let [x, y, z] = cubic_roots(point, bits);
            let sum = &x + &y + &z;
            let own = [(&x * &y + &z * (&x + &y)) / (&sum * &sum), x * y * z / (&sum * &sum * &sum)];
            let ball = |axis: usize| {
                Fine::of(&point[axis], 4 * bits).widened(&Fine::of(&(&own[axis] - &point[axis]), 4 * bits))
            };
            curves.iter().all(|curve| value_at(curve, &[ball(0), ball(1)]).sign() != 0)
        };
        self.triangles(point, precisions(32).find(|bits| !self.is_symmetric || is_near(bits)).unwrap_or_default())
    }

    /// Whether `may_vanish` takes a triangle at a point that may be one.
    fn has_zero(&self, point: [&RealNumber; 2], may_vanish: &dyn Fn(&Lengths) -> bool) -> bool {
        // A root of a cubic moves by no more than the cube root of a change in its coefficients.
        let bits = 3 * SIDE_BITS + 12;
        let balls = point.map(|own| own.ball(SIDE_BITS, 64));
        self.borders().iter().all(|border| value_at(border, &balls).sign() >= 0)
            && point.iter().all(|own| own.as_rational().is_none_or(|own| own.is_positive()))
            && self.triangles(&point.map(|own| own.bounds(bits).low), SIDE_BITS + 8).iter().any(may_vanish)
    }

    /// Whether it takes one on some arc of a curve, between its special points.
    fn has_zero_arc(&self, curve: &Poly, may_vanish: &dyn Fn(&Lengths) -> bool) -> bool {
        let walls = self.borders().into_iter().chain([curve.clone()]).collect();
        let (_, below) = Projector::default().project(walls, &Cylinders::default(), |var| var == 1);
        !cell_points(&Vec::from_iter(below), 0, &mut |point| {
            let first = RealNumber::rational(&point[0].1);
            let roots = || RealNumber::roots(&curve.specialize(point).primitive());
            point[0].1.is_negative() || !roots().iter().any(|second| self.has_zero([&first, second], may_vanish))
        })
    }
}

/// Calls `visit` with a triangle in each open piece that irreducible forms leave, until it returns false. Returns
/// whether all were visited.
pub fn triangle_cells(forms: &[Poly], seed: u64, visit: &mut dyn FnMut(&Lengths) -> bool) -> bool {
    let crossing: Vec<Poly> = forms.iter().filter(|own| sign_in_triangles(own) == 0).cloned().collect();
    let (plane, curves) = Plane::with_curves(&crossing);
    let (borders, walls) = (plane.borders(), [curves, plane.borders()].concat());
    cell_points(&walls, seed, &mut |values| {
        let is_inside = borders.iter().all(|own| !own.specialize(values).lead_coefficient().is_negative());
        let point =
            [0, 1].map(|axis| values.iter().find(|own| own.0 == axis).map(|own| own.1.clone()).unwrap_or_default());
        !is_inside || plane.triangles_in_cell(&point, &walls).iter().all(&mut *visit)
    })
}

/// For a function that is analytic in all triangles, forms of a few points that hold its zeros on the curve of an
/// irreducible form. `None` if it may vanish along an arc. `may_vanish` must take each triangle that is a zero.
///
/// The complex zeros of the function are curves. So if it vanishes at a smooth point of this one, and on no other
/// curve there, it does on the arcs beside that point. The singular points are multiple roots of both discriminants.
pub fn isolated_zeros(form: &Poly, may_vanish: &dyn Fn(&Lengths) -> bool) -> Option<Vec<Poly>> {
    let (plane, curves) = Plane::with_curves(std::slice::from_ref(form));
    let curve = curves.first().filter(|own| own.vars().len() == 2)?.clone().primitive();
    (distinct_factors(&curve) == [curve.clone()] && !plane.has_zero_arc(&curve, may_vanish)).then_some(())?;
    let slopes = [0, 1].map(|var| curve.derivative(var));
    let [firsts, seconds] = [1, 0].map(|var| {
        let repeated = factor(&curve.resultant(&slopes[var], var)).into_iter().filter(|(_, count)| *count > 1);
        let roots = repeated.flat_map(|(own, _)| RealNumber::conjugates(&own));
        roots.filter(|root| root.bounds(8).high.is_positive()).collect::<Vec<_>>()
    });
    let is_zero = |point: [&RealNumber; 2]| {
        let balls = point.map(|own| own.ball(64, 64));
        slopes.iter().chain([&curve]).all(|own| value_at(own, &balls).sign() == 0) && plane.has_zero(point, may_vanish)
    };
    let zeros = firsts.iter().filter(|first| seconds.iter().any(|second| is_zero([first, second])));
    let is_equilateral = |first: &RealNumber| first.as_rational() == Some(BigRational::new(1.into(), 3.into()));
    let mut forms = BTreeSet::new();
    let [a, b] = [0, 1].map(|var| Poly::var(Ring::grevlex(0..3), var));
    for first in zeros {
        forms.insert(if plane.is_symmetric && is_equilateral(first) { &a - &b } else { plane.form(&first.poly) });
    }
    // The symmetric plane is folded along the isosceles triangles, so there a smooth point may be an isolated zero.
    forms.extend(orbit(&(&a - &b)).into_iter().filter(|_| plane.is_symmetric));
    Some(forms.iter().flat_map(distinct_factors).unique().collect())
}

#[cfg(test)]
mod tests {
    use num_traits::ToPrimitive;

    use super::*;

    /// Σa² − k·Σab for k = top/bottom, which has zeros in triangles just for 1 ≤ k < 2.
    fn spread(top: i64, bottom: i64) -> Poly {
        let [a, b, c] = [0, 1, 2].map(|var| Poly::var(Ring::grevlex(0..3), var));
        let (squares, mixed) = (&(&a.pow(2) + &b.pow(2)) + &c.pow(2), &(&a * &b) + &(&c * &(&a + &b)));
        squares.combine(&bottom.into(), &mixed, &(-top).into())
    }

    #[test]
    fn each_ring_between_symmetric_curves_has_a_triangle() {
        let bounds = [1.0, 1.0001, 1.0002, 1.9999, 2.0];
        let mut is_met = [false; 4];
        let forms = [10001, 10002, 19999].map(|top| spread(top, 10000));
        assert!(Plane::with_curves(&forms).0.is_symmetric);
        assert!(triangle_cells(&forms, 0, &mut |sides| {
            let [a, b, c] = sides.each_ref().map(|own| own.to_f64().unwrap());
            assert!(a < b + c && b < c + a && c < a + b);
            let ratio = (a * a + b * b + c * c) / (a * b + b * c + c * a);
            is_met[bounds.windows(2).position(|own| own[0] < ratio && ratio < own[1]).unwrap()] = true;
            true
        }));
        assert_eq!(is_met, [true; 4]);
    }
}
