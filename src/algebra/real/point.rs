//! Real points with algebraic coordinates, and the signs of polynomials at them.

use std::cell::RefCell;
use std::rc::Rc;

use num_rational::BigRational;

use super::ball::{Ball, Fine, Rough};
use super::number::{RealNumber, precisions};
use crate::algebra::ideal::{Ideal, Parametrization, Prime};
use crate::algebra::poly::{Poly, Var};
use crate::control::tick;

/// Rational values for some unknowns.
pub type Values = Vec<(Var, BigRational)>;

pub struct RealPoint {
    pub fixed: Values,
    /// What gives the other coordinates.
    rest: Option<(Rc<Parametrization>, RealNumber)>,
    /// The finest balls so far, by unknown, with their precision.
    fine: RefCell<(usize, Rc<[Fine]>)>,
    rough: Vec<Rough>,
}

/// `point` is indexed by unknown, and has at least one entry.
pub fn value_at<B: Ball>(poly: &Poly, point: &[B]) -> B {
    let (ring, one) = (poly.ring(), point[0].integer(1));
    let powers = |var: Var| {
        let all = std::iter::successors(Some(one.clone()), |power| Some(power.mul(&point[var])));
        (var, all.take(poly.degree_of(var) as usize + 1).collect::<Vec<B>>())
    };
    let powers: Vec<(Var, Vec<B>)> = poly.vars().into_iter().map(powers).collect();
    tick(poly.len() * (1 + powers.len()));
    poly.terms().fold(one.integer(0), |sum, (monomial, c)| {
        let factors = powers
            .iter()
            .map(|(var, own)| (ring.exponent(monomial, *var) as usize, own))
            .filter(|(exponent, _)| *exponent > 0);
        sum.add(&factors.fold(one.whole(c), |term, (exponent, own)| term.mul(&own[exponent])))
    })
}

impl RealPoint {
    fn new(fixed: Values, rest: Option<(Rc<Parametrization>, RealNumber)>) -> RealPoint {
        let mut point = RealPoint { fixed, rest, fine: RefCell::new((0, Rc::new([]))), rough: Vec::new() };
        let is_sharp = |balls: &Rc<[Fine]>| balls.iter().all(|ball| ball.approximate().1 < 1e-18);
        let balls = precisions(96).map(|bits| point.balls(bits)).find(is_sharp).unwrap_or_default();
        point.rough = balls.iter().map(|ball| Rough::around(ball.approximate())).collect();
        point
    }

    /// The real zeros of `polys` that have these values. None may lie on a complex curve of such zeros.
    pub fn all(polys: &[Poly], unknowns: &[Var], fixed: &Values) -> Vec<RealPoint> {
        let ring = crate::algebra::poly::Ring::grevlex(
            unknowns.iter().copied().filter(|var| fixed.iter().all(|(own, _)| own != var)),
        );
        let ideal = Ideal::new(ring, &polys.iter().map(|poly| poly.specialize(fixed)).collect::<Vec<_>>());
        if ring.vars.is_empty() {
            return Vec::from_iter((!ideal.is_unit()).then(|| RealPoint::new(fixed.clone(), None)));
        }
        let points = |own: Parametrization| {
            let own = Rc::new(own);
            RealNumber::roots(&own.minimal)
                .into_iter()
                .map(move |root| RealPoint::new(fixed.clone(), Some((own.clone(), root))))
        };
        let finite = match ideal.dimension() {
            Some(1..) => ideal
                .minimal_primes()
                .iter()
                .filter(|own| own.dim() == 0)
                .flat_map(|own| own.parametrizations())
                .collect(),
            _ => ideal.parametrizations(),
        };
        finite.into_iter().flat_map(points).collect()
    }

    /// The same for a prime with finitely many zeros, whose polynomials need no factoring.
    pub fn of_prime(prime: &Prime) -> Vec<RealPoint> {
        if prime.ring().vars.is_empty() {
            return vec![RealPoint::new(Vec::new(), None)];
        }
        let points = |own: Parametrization| {
            let own = Rc::new(own);
            let roots = RealNumber::conjugates(&own.minimal.clone().primitive());
            roots.into_iter().map(move |root| RealPoint::new(Vec::new(), Some((own.clone(), root))))
        };
        prime.parametrizations().into_iter().flat_map(points).collect()
    }

    fn balls_at(&self, bits: usize) -> Option<Rc<[Fine]>> {
        let extra = self.rest.as_ref().map_or(0, |(own, _)| own.denominator.height());
        let mut balls: Vec<(Var, Fine)> =
            self.fixed.iter().map(|(var, value)| (*var, Fine::of(value, bits + extra))).collect();
        if let Some((own, root)) = &self.rest {
            let root = root.ball(bits, extra);
            let at = |poly: &Poly| {
                poly.descending().iter().fold(root.integer(0), |sum, c| sum.mul(&root).add(&root.whole(c)))
            };
            let scale = Some(at(&own.denominator)).filter(|own| own.sign() != 0)?.inverse();
            balls.extend(own.numerators.iter().map(|(var, numerator)| (*var, at(numerator).mul(&scale))));
        }
        let mut all = vec![
            Fine::of(&BigRational::default(), bits + extra);
            balls.iter().map(|(var, _)| var + 1).max().unwrap_or(1)
        ];
        balls.into_iter().for_each(|(var, ball)| all[var] = ball);
        Some(all.into())
    }

    /// By unknown. They shrink to the point as `bits` grows.
    pub fn balls(&self, bits: usize) -> Rc<[Fine]> {
        let mut fine = self.fine.borrow_mut();
        if fine.0 < bits {
            *fine = (bits, precisions(bits).find_map(|bits| self.balls_at(bits)).unwrap_or_default());
        }
        fine.1.clone()
    }

    pub fn coordinate(&self, var: Var) -> f64 {
        self.rough[var].approximate().0
    }

    /// −1 or 1; 0 if the value is zero, or has more than about `limit` leading zero bits.
    pub fn sign_within(&self, poly: &Poly, limit: usize) -> i32 {
        let exact = || Some(poly.specialize(&self.fixed)).filter(Poly::is_constant);
        let finer =
            || precisions(96).take_while(|&bits| bits <= limit).map(|bits| value_at(poly, &self.balls(bits)).sign());
        match value_at(poly, &self.rough).sign() {
            0 => match exact() {
                Some(value) => value.coefficients().first().map_or(0, |c| if c.is_negative() { -1 } else { 1 }),
                None => finer().find(|&sign| sign != 0).unwrap_or(0),
            },
            sign => sign,
        }
    }

    /// For a polynomial that does not vanish here.
    pub fn sign(&self, poly: &Poly) -> i32 {
        self.sign_within(poly, usize::MAX)
    }

    /// The place of the one among `others` that shares the coordinates `vars` with this point.
    pub fn place_among(&self, others: &[RealPoint], vars: &[Var]) -> usize {
        let mut left: Vec<usize> = (0..others.len()).collect();
        left.retain(|&other| vars.iter().all(|&var| self.rough[var].sub(&others[other].rough[var]).sign() == 0));
        for bits in precisions(192) {
            if left.len() < 2 {
                break;
            }
            let meets = |other: &RealPoint, var: Var| {
                let ([a, r], [b, s]) = (self.balls(bits)[var].exactly(), other.balls(bits)[var].exactly());
                num_traits::Signed::abs(&(a - b)) <= r + s
            };
            left.retain(|&other| vars.iter().all(|&var| meets(&others[other], var)));
        }
        left.first().copied().unwrap_or(0)
    }

    /// One coordinate, given a polynomial in one unknown that vanishes at it.
    pub fn number(&self, var: Var, poly: &Poly) -> RealNumber {
        self.number_among(var, &RealNumber::roots(poly))
    }

    /// The same, given some numbers of which it is one.
    pub fn number_among(&self, var: Var, numbers: &[RealNumber]) -> RealNumber {
        let mut left = Vec::from_iter(numbers);
        let mut all_bits = precisions(96);
        while let (Some(bits), true) = (all_bits.next(), left.len() > 1) {
            let [middle, radius] = self.balls(bits)[var].exactly();
            left.retain(|root| {
                root.bounds(bits).low <= &middle + &radius && &middle - &radius <= root.bounds(bits).high
            });
        }
        left[0].clone()
    }
}
