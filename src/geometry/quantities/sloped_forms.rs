//! A number that is algebraic over the slopes of a circuit, in the sines and cosines of their angles. This only proposes.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::numbers::{decimal_degrees, degrees};
use crate::algebra::factor::{factor, gcd_all};
use crate::algebra::poly::{Int, Poly, Ring, Var};
use crate::algebra::real::{Ball, Fine, half_tangent_ball, value_at};
use crate::geometry::circuit::Circuit;
use crate::geometry::language::{Node, Term};
use crate::geometry::words::{Writer, section, spoken};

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

/// The sines and cosines of some angles.
struct Functions {
    /// The unknowns for each cosine and its sine.
    pairs: Vec<[Var; 2]>,
    values: Vec<f64>,
}

impl Functions {
    fn is_negative(&self, poly: &Poly) -> bool {
        section(poly, [Var::MAX; 2], &self.values).iter().map(|own| own.1).sum::<f64>() < 0.0
    }

    fn shortest(&self, poly: &Poly) -> Poly {
        let size = |own: &Poly| (factor(own).iter().map(|own| own.0.len() - 1).sum::<usize>(), own.len());
        self.pairs.iter().fold(poly.clone(), |own, &[a, b]| {
            let others = [without_squares(&own, [a, b]), without_squares(&own, [b, a])];
            others.into_iter().fold(own, |best, own| if size(&own) < size(&best) { own } else { best })
        })
    }

    /// A positive polynomial whose square divides this one, and the quotient.
    fn square_part(&self, poly: &Poly) -> [Poly; 2] {
        let content = poly.content().abs();
        let whole =
            (1..1000).rev().map(Int::from).find(|own| content.exact_div(&own.pow(2)).is_some()).unwrap_or(Int::ONE);
        let halves = Vec::from_iter(factor(poly).into_iter().map(|(own, count)| own.pow(count / 2)));
        let root = Poly::product(poly.ring(), &halves).scale(&whole);
        [if self.is_negative(&root) { -&root } else { root.clone() }, poly.over(&root.pow(2))]
    }

    /// p, q, r and s for the root (p + q√r)/s of a polynomial of degree 1 or 2, with s positive.
    fn root(&self, coefficients: &[Poly], is_rising: bool) -> Option<[Poly; 4]> {
        let ring = coefficients[0].ring();
        let (start, [times, radicand], bottom) = match coefficients {
            [constant, linear] => (-constant, [Poly::zero(ring), Poly::one(ring)], linear.clone()),
            [constant, linear, square] => {
                let gap = &linear.pow(2) - &(square * constant).scale(&4.into());
                let [times, radicand] = self.square_part(&self.shortest(&gap));
                (-linear, [if is_rising { times } else { -&times }, radicand], square + square)
            }
            _ => return None,
        };
        let all = [start, times, bottom].map(|own| if own.is_zero() { own } else { self.shortest(&own) });
        let content =
            all.iter().fold(Int::from(0), |content, own| own.coefficients().iter().fold(content, |all, c| all.gcd(c)));
        let common = gcd_all(ring, &all).primitive().scale(&content);
        let common = if self.is_negative(&all[2].over(&common)) { -&common } else { common };
        let [start, times, bottom] = all.map(|own| own.over(&common));
        Some([start, times, radicand, bottom])
    }
}

fn written([start, times, radicand, bottom]: &[Poly; 4], writer: Writer) -> Term {
    let summands = |own: &Poly| match writer.shortest(own) {
        Term { node: Node::Sum(parts), .. } => parts,
        term => Vec::from_iter((!own.is_zero()).then_some((false, term))),
    };
    let is_minus = times.coefficients().first().is_some_and(Int::is_negative);
    let size = Some(if is_minus { -times } else { times.clone() }).filter(|own| !own.is_one());
    let factors = size.into_iter().flat_map(|own| match writer.shortest(&own) {
        Term { node: Node::Product(parts), .. } => parts.into_iter().map(|own| own.1).collect(),
        term => vec![term],
    });
    let root = Term::product(factors.chain([Term::call(0, "sqrt", vec![writer.shortest(radicand)])]));
    let parts = summands(start).into_iter().chain((!times.is_zero()).then_some((is_minus, root)));
    let top = Term::sum(parts.sorted_by_key(|(is_minus, _)| *is_minus));
    Term::quotient([top], (!bottom.is_one()).then(|| writer.shortest(bottom)))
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
    let is_rising = value_at(&poly.derivative(unknown), &point).sign() > 0;
    let whole =
        pairs.iter().fold(poly.to_ring(Ring::grevlex(0..count)), |own, pair| in_whole_angle(&own, pair[0], pair[1]));
    let mut functions = Functions { pairs: pairs.clone(), values: vec![0.0; count] };
    for ((_, angle), &[cosine, sine]) in slopes.iter().zip(&pairs) {
        (functions.values[sine], functions.values[cosine]) = angle.to_f64()?.to_radians().sin_cos();
    }
    let root = functions.root(&whole.coefficients_of(unknown), is_rising)?;
    let (mut terms, mut names, mut spellings) = (vec![Term::whole(0); count], vec![Term::whole(0); count], Vec::new());
    for ((_, angle), pair) in slopes.iter().zip(&pairs) {
        for (&var, function) in pair.iter().zip(["cos", "sin"]) {
            let (size, name) = (decimal_degrees(angle), format!("({function} {})", decimal_degrees(angle)));
            (terms[var], names[var]) = (Term::call(0, function, vec![degrees((*angle).clone())]), Term::name(&name));
            let raised = |power: &str| (format!("{name}{power}"), format!("{function}{power} {size}"));
            spellings.extend(["²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", ""].map(raised));
        }
    }
    // A power with two digits keeps its brackets.
    let spellings = spellings.iter().filter(|_| root.iter().all(|own| own.degree() < 10));
    let words = spellings.fold(spoken(&written(&root, Writer(&names))), |words, (from, to)| words.replace(from, to));
    Some((words, written(&root, Writer(&terms))))
}
