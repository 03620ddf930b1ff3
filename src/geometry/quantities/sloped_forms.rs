//! A number that is algebraic over the slopes of a circuit, in the sines and cosines of their angles. This only proposes.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::numbers::{decimal_degrees, degrees};
use crate::algebra::factor::gcd;
use crate::algebra::poly::{Poly, Ring, Var};
use crate::algebra::real::{Ball, Fine, half_tangent_ball, value_at};
use crate::geometry::circuit::Circuit;
use crate::geometry::language::{Node, Term};
use crate::geometry::words::{Writer, spoken};

const BITS: usize = 200;

/// With tan(θ/2) for the unknown `slope`, a positive multiple that has cos θ for it, and sin θ for `sine`.
fn in_whole_angle(poly: &Poly, slope: Var, sine: Var) -> Poly {
    let (ring, parts) = (poly.ring(), poly.coefficients_of(slope));
    let (one, cosine, half) = (Poly::one(ring), Poly::var(ring, slope), parts.len() as u32 / 2);
    // 2·sin²(θ/2), 2·sin(θ/2)·cos(θ/2) and 2·cos²(θ/2).
    let [low, mixed, high] = [&one - &cosine, Poly::var(ring, sine), &one + &cosine];
    let term = |(own, power): (&Poly, u32)| {
        Poly::product(
            ring,
            &[own.clone(), low.pow(power / 2), mixed.pow(power % 2), high.pow(half - power.div_ceil(2))],
        )
    };
    parts.iter().zip(0..).map(term).fold(Poly::zero(ring), |sum, own| &sum + &own)
}

/// With 1 − `other`² for each square of `var`.
fn without_squares(poly: &Poly, [var, other]: [Var; 2]) -> Poly {
    let ring = poly.ring();
    let square = &Poly::one(ring) - &Poly::var_power(ring, other, 2);
    let term = |(own, power): (Poly, u32)| &(&own * &square.pow(power / 2)) * &Poly::var(ring, var).pow(power % 2);
    poly.coefficients_of(var).into_iter().zip(0..).map(term).fold(Poly::zero(ring), |sum, own| &sum + &own)
}

/// The root of a polynomial in `unknown` of degree 1 or 2, whose leading coefficient is positive. `pairs` are the unknowns for each cosine and its sine.
fn root(poly: &Poly, unknown: Var, is_rising: bool, pairs: &[[Var; 2]], writer: &Writer) -> Option<Term> {
    let size = |own: &Poly| spoken(&writer.shortest(own)).chars().count();
    let shorter = |own: Poly, &[a, b]: &[Var; 2]| {
        [without_squares(&own, [a, b]), without_squares(&own, [b, a]), own].into_iter().min_by_key(size).expect("three")
    };
    let plain = |own: &Poly| writer.shortest(&pairs.iter().fold(own.clone(), shorter));
    let over = |top: Term, bottom: &Poly| Term::quotient([top], (!bottom.is_one()).then(|| plain(bottom)));
    match &poly.coefficients_of(unknown)[..] {
        [constant, linear] => Some(over(plain(&-constant), linear)),
        [constant, linear, square] => {
            let is_even = linear.content().exact_div(&2.into()).is_some();
            let (linear, twice) = if is_even {
                (linear.clone().unscale(&2.into()), square.clone())
            } else {
                (linear.clone(), square + square)
            };
            let gap = &linear.pow(2) - &(&twice * constant).scale(&if is_even { 1 } else { 2 }.into());
            let mut parts = match plain(&-&linear) {
                Term { node: Node::Sum(parts), .. } => parts,
                own => Vec::from_iter((!linear.is_zero()).then_some((false, own))),
            };
            parts.push((!is_rising, Term::call(0, "sqrt", vec![plain(&gap)])));
            let top = Term::sum(parts.into_iter().sorted_by_key(|(is_minus, _)| *is_minus));
            Some(over(top, &twice))
        }
        _ => None,
    }
}

/// For a root of one of these polynomials, in the slopes and one last unknown, whose degree in that is at most 2.
pub fn in_slopes(circuit: &Circuit, polys: &[Poly], value: &BigRational) -> Option<(String, Term)> {
    let (unknown, slopes) = (circuit.sources.len(), Vec::from_iter(circuit.slopes()));
    let pairs: Vec<[Var; 2]> = slopes.iter().zip(unknown + 1..).map(|(own, sine)| [own.0, sine]).collect();
    let count = unknown + slopes.len() + 1;
    let mut point = vec![Fine::of(value, BITS); count];
    slopes.iter().for_each(|(var, angle)| point[*var] = half_tangent_ball(angle, BITS));
    let is_own = |poly: &&Poly| {
        let is_fixed = |&var: &usize| var == unknown || slopes.iter().any(|own| own.0 == var);
        poly.vars().len() > 1 && poly.vars().iter().all(is_fixed) && value_at(poly, &point).sign() == 0
    };
    let poly = polys.iter().find(is_own)?;
    let poly = &if value_at(&poly.lead_of(unknown), &point).sign() < 0 { -poly } else { poly.clone() };
    let is_rising = value_at(&poly.derivative(unknown), &point).sign() > 0;
    let whole =
        pairs.iter().fold(poly.to_ring(Ring::grevlex(0..count)), |own, pair| in_whole_angle(&own, pair[0], pair[1]));
    // What all coefficients share is a number, or a power of 1 ± cos θ, and so has one sign.
    let common = whole.coefficients_of(unknown).iter().fold(Poly::zero(whole.ring()), |all, own| gcd(&all, own));
    let common = common.primitive().scale(&whole.content().abs());
    let at_right_angles = common.evaluate(&Vec::from_iter(pairs.iter().map(|own| (own[0], 0.into()))), whole.ring());
    let is_turned = BigInt::from(at_right_angles.coefficients().first()?).is_negative();
    let reduced = whole.exact_div(&if is_turned { -&common } else { common })?;
    let (mut terms, mut names, mut spellings) = (vec![Term::whole(0); count], vec![Term::whole(0); count], Vec::new());
    for ((_, angle), pair) in slopes.iter().zip(&pairs) {
        for (&var, function) in pair.iter().zip(["cos", "sin"]) {
            let (size, name) = (decimal_degrees(angle), format!("({function} {})", decimal_degrees(angle)));
            (terms[var], names[var]) = (Term::call(0, function, vec![degrees((*angle).clone())]), Term::name(&name));
            let raised = |power: &str| (format!("{name}{power}"), format!("{function}{power} {size}"));
            spellings.extend(["²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", ""].map(raised));
        }
    }
    let written = |own: &[Term]| root(&reduced, unknown, is_rising, &pairs, &Writer(own));
    let words = spoken(&written(&names)?);
    // A power with two digits keeps its brackets.
    let is_low = reduced.degree() < 5;
    let words = spellings.iter().filter(|_| is_low).fold(words, |words, (from, to)| words.replace(from, to));
    Some((words, written(&terms)?))
}
