//! The solutions of a system without parameters, to any number of digits.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::decomposition::Decomposition;
use super::fibre::Component;
use super::system::Signs;
use crate::algebra::ideal::Parametrization;
use crate::algebra::poly::{Poly, Var};
use crate::algebra::real::{Ball, Complex, Fine, RealNumber, RealPoint, fixed_point, magnitude, precisions, surd};

/// One coordinate of a solution.
pub struct Number {
    /// As a fraction or with roots, if that is short.
    pub exact: Option<String>,
    pub decimal: String,
    pub minimal: Poly,
    /// The real and the imaginary part, roughly.
    pub place: [f64; 2],
}

/// The values of one variable on a component.
struct Coordinate {
    var: Var,
    minimal: Poly,
    /// The real roots of that.
    real: Vec<RealNumber>,
}

impl Number {
    pub fn real(number: &RealNumber, digits: usize) -> Number {
        let (exact, decimal) = (number.in_radicals(), number.decimal(digits));
        Number { exact, decimal, minimal: number.poly.clone(), place: [number.to_f64(), 0.0] }
    }

    /// `None` if the ball is too wide to tell whether the number is real, or for these digits.
    fn complex(
        ball: &Complex<Fine>,
        Coordinate { minimal, real, .. }: &Coordinate,
        digits: usize,
        bits: usize,
    ) -> Option<Number> {
        let [re, re_error] = ball.re.exactly();
        let [im, im_error] = ball.im.as_ref().map_or_else(Default::default, Fine::exactly);
        let error = re_error + im_error;
        if ball.im.is_none() {
            let is_near = |own: &&RealNumber| own.ball(bits, 0).sub(&ball.re).sign() == 0;
            return real.iter().filter(is_near).exactly_one().ok().map(|number| Number::real(number, digits));
        }
        if im.abs() <= error {
            // The number is the one root of its polynomial within the ball.
            let meets = |root: &Complex<Fine>| root.sub(ball).may_be_zero();
            let near: Vec<usize> = roots(minimal, bits)?
                .iter()
                .enumerate()
                .filter(|(_, root)| meets(root))
                .map(|(place, _)| place)
                .collect();
            let &[place] = &near[..] else { return None };
            return real.iter().rev().nth(place).map(|number| Number::real(number, digits));
        }
        let places = digits as i64 - magnitude(&re.abs().max(im.abs()));
        let part = |value: &BigRational| fixed_point(value, places);
        (magnitude(&error) < -places - 2).then(|| {
            let (sign, size) = (if im.is_negative() { "-" } else { "+" }, part(&im.abs()));
            let decimal = match part(&re).contains(|c: char| ('1'..='9').contains(&c)) {
                true => format!("{} {sign} {size}i", part(&re)),
                false => format!("{}i", part(&im)),
            };
            let ascending: Vec<BigInt> = minimal.descending().iter().rev().map(BigInt::from).collect();
            let exact = <[BigInt; 3]>::try_from(ascending).ok().map(|own| surd(own, im.is_positive()));
            let place = [Some(&ball.re), ball.im.as_ref()].map(|part| part.map_or(0.0, |own| own.approximate().0));
            Number { exact, decimal, minimal: minimal.clone(), place }
        })
    }
}

/// Each in a ball of its own, the real ones first and descending; `None` if the precision is too low.
fn roots(poly: &Poly, bits: usize) -> Option<Vec<Complex<Fine>>> {
    let descending = poly.descending();
    let over_lead = |c| Fine::of(&BigRational::new(BigInt::from(c), (&descending[0]).into()), bits).into();
    let lower: Vec<Complex<Fine>> = descending[1..].iter().rev().map(over_lead).collect();
    Complex::roots(&lower, bits).filter(|roots| roots.len() == lower.len())
}

fn complex_solutions(own: &Parametrization, coordinates: &[Coordinate], digits: usize) -> Vec<Vec<Number>> {
    let attempt = |bits: usize| {
        let solution = |root: &Complex<Fine>| {
            let at = |poly: &Poly| {
                poly.descending().iter().fold(Complex::from(root.re.integer(0)), |sum, c| {
                    sum.mul(root).add(&Complex::from(root.re.whole(c)))
                })
            };
            let scale = Some(at(&own.denominator)).filter(|own| !own.may_be_zero())?.inverse();
            let coordinate = |coordinate: &Coordinate| {
                let (_, numerator) = own.numerators.iter().find(|(var, _)| *var == coordinate.var)?;
                Number::complex(&at(numerator).mul(&scale), coordinate, digits, bits)
            };
            coordinates.iter().map(coordinate).collect::<Option<Vec<Number>>>()
        };
        roots(&own.minimal, bits)?.iter().map(solution).collect()
    };
    // Each product of rectangles may lose half a bit.
    precisions(4 * digits + 64 + 2 * own.denominator.height() + own.minimal.degree() as usize)
        .find_map(attempt)
        .unwrap_or_default()
}

/// For finitely many solutions: each with a number for each of the user's variables, the real ones first.
pub fn listing(decomposition: &Decomposition, digits: usize) -> Vec<Vec<Number>> {
    let (system, ring) = (decomposition.system(), decomposition.setting.ring);
    let shown = system.shown();
    let of_component = |own: &Component| -> Vec<Vec<Number>> {
        let coordinate = |&var: &Var| {
            let minimal = own.prime.minimal_polynomial(var);
            Coordinate { var, real: RealNumber::conjugates(&minimal.clone().primitive()), minimal }
        };
        let coordinates: Vec<Coordinate> = shown.iter().map(coordinate).collect();
        if !system.is_real && !ring.vars.is_empty() {
            let parametrizations = own.prime.parametrizations();
            return parametrizations.iter().flat_map(|own| complex_solutions(own, &coordinates, digits)).collect();
        }
        let signs = |point: &RealPoint, poly: &Poly| {
            if own.prime.contains(&poly.to_ring(ring)) { Signs::ZERO } else { Signs::of(point.sign(poly)) }
        };
        let points = own.points(ring, &Vec::new()).into_iter().filter(|point| system.allows(|poly| signs(point, poly)));
        points
            .map(|point| {
                coordinates.iter().map(|own| Number::real(&point.number_among(own.var, &own.real), digits)).collect()
            })
            .collect()
    };
    let strata: Vec<_> = decomposition.roots.iter().map(|root| decomposition.stratum(root)).collect();
    let components = strata.iter().flat_map(|own| &own.fibre).flat_map(|fibre| &fibre.components);
    let mut solutions: Vec<Vec<Number>> = components.filter(|own| own.free.is_empty()).flat_map(of_component).collect();
    let key = |own: &Vec<Number>| {
        (
            own.iter().any(|number| number.place[1] != 0.0),
            own.iter().map(|number| number.place.map(|part| part as f32)).collect::<Vec<_>>(),
        )
    };
    solutions.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    solutions
}
