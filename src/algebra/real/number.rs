//! Real algebraic numbers, refined on demand by quadratic interval refinement (Abbott 2014).

use std::cell::RefCell;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::ball::{Ball, Fine};
use super::roots::{RealRoot, real_roots};
use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::{Int, Poly, Ring};

/// The interval from `position` to `position` + 1, in units of 2^-`depth`.
#[derive(Clone, Debug)]
struct Cell {
    position: Int,
    depth: usize,
    /// How many bits the next step tries to gain.
    stride: usize,
}

#[derive(Clone, Debug)]
pub struct RealNumber {
    /// In one unknown. It is irreducible.
    pub poly: Poly,
    /// Its place among the real roots of that, and how many there are.
    pub rank: [usize; 2],
    cell: RefCell<Cell>,
}

/// A positive multiple of the value at `position` / 2^`depth`.
fn value(descending: &[Int], position: &Int, depth: usize) -> Int {
    descending.iter().enumerate().fold(Int::ZERO, |sum, (k, c)| &(&sum * position) + &c.shifted(depth * k))
}

impl Cell {
    /// `None` if it meets the root itself.
    fn narrowed(&self, descending: &[Int]) -> Option<Cell> {
        let at = |position: &Int, depth| Some(value(descending, position, depth)).filter(|own| !own.is_zero());
        let (low, high) = (at(&self.position, self.depth)?, at(&(&self.position + &Int::ONE), self.depth)?);
        let position = &self.position.shifted(self.stride) + &(&low.shifted(self.stride) / &(&low - &high));
        let depth = self.depth + self.stride;
        if at(&position, depth)?.is_negative() != at(&(&position + &Int::ONE), depth)?.is_negative() {
            return Some(Cell { position, depth, stride: 2 * self.stride });
        }
        let (left, depth) = (self.position.shifted(1), self.depth + 1);
        let middle = &left + &Int::ONE;
        let position = if at(&middle, depth)?.is_negative() == low.is_negative() { middle } else { left };
        Some(Cell { position, depth, stride: self.stride.div_ceil(2) })
    }
}

impl RealNumber {
    /// The real roots of an irreducible polynomial in one unknown, ascending.
    pub fn conjugates(poly: &Poly) -> Vec<RealNumber> {
        let roots = real_roots(poly, 0);
        let number = |(index, root): (usize, &RealRoot)| {
            let depth = (&root.high - &root.low).denom().bits() as usize - 1;
            let position = Int::from(&(&root.low * (BigInt::from(1) << depth)).to_integer());
            RealNumber {
                poly: poly.clone(),
                rank: [index, roots.len()],
                cell: Cell { position, depth, stride: 2 }.into(),
            }
        };
        roots.iter().enumerate().map(number).collect()
    }

    /// The real roots of any polynomial in one unknown.
    pub fn roots(poly: &Poly) -> Vec<RealNumber> {
        distinct_factors(poly).iter().flat_map(RealNumber::conjugates).collect()
    }

    pub fn rational(value: &BigRational) -> RealNumber {
        let poly = Poly::univariate(Ring::grevlex([0]), 0, vec![value.denom().into(), (&-value.numer()).into()]);
        RealNumber { poly, rank: [0, 1], cell: Cell { position: Int::ZERO, depth: 0, stride: 1 }.into() }
    }

    pub fn as_rational(&self) -> Option<BigRational> {
        let [lead, constant] = &(self.poly.degree() == 1).then(|| self.poly.descending())?[..] else { return None };
        Some(BigRational::new((&-constant).into(), lead.into()))
    }

    /// No wider than 2^-`bits`.
    pub fn bounds(&self, bits: usize) -> RealRoot {
        if let Some(own) = self.as_rational() {
            return RealRoot { low: own.clone(), high: own };
        }
        let mut cell = self.cell.borrow_mut();
        while cell.depth < bits {
            cell.stride = cell.stride.min(bits - cell.depth);
            *cell = cell.narrowed(&self.poly.descending()).expect("the polynomial is irreducible");
        }
        let end = |position: &Int| {
            let top = BigInt::from(position);
            let twos = top.trailing_zeros().map_or(cell.depth, |own| cell.depth.min(own as usize));
            BigRational::new_raw(top >> twos, BigInt::from(1) << (cell.depth - twos))
        };
        RealRoot { low: end(&cell.position), high: end(&(&cell.position + &Int::ONE)) }
    }

    /// About 2^-`bits` wide, for arithmetic with `extra` more bits.
    pub fn ball(&self, bits: usize, extra: usize) -> Fine {
        let RealRoot { low, high } = self.bounds(bits);
        let width =
            BigRational::new_raw(high.numer() * low.denom() - low.numer() * high.denom(), low.denom() * high.denom());
        Fine::of(&low, bits + extra).widened(&Fine::of(&width, bits + extra))
    }

    pub fn to_f64(&self) -> f64 {
        self.bounds(80).low.to_f64().unwrap_or(f64::NAN)
    }

    /// A whole number less this one.
    pub fn negated_plus(&self, whole: &BigInt) -> RealNumber {
        let (ring, var) = (self.poly.ring(), self.poly.vars()[0]);
        let poly = self.poly.substitute(var, &(&Poly::constant(ring, whole) - &Poly::var(ring, var)), &Poly::one(ring));
        RealNumber::conjugates(&poly.primitive()).swap_remove(self.rank[1] - 1 - self.rank[0])
    }

    /// A short fraction strictly between two numbers that differ. `None` is no bound.
    pub fn between([low, high]: [Option<&RealNumber>; 2]) -> BigRational {
        let at = |bits: usize| {
            let (unit, one) = (BigInt::from(1) << bits, BigInt::from(1));
            match (low.map(|own| own.bounds(bits + 2).high), high.map(|own| own.bounds(bits + 2).low)) {
                (Some(low), Some(high)) => {
                    let middle = ((&low + &high) * &unit / BigInt::from(2)).round() / unit;
                    (low < middle && middle < high).then_some(middle)
                }
                (Some(low), None) => Some(low.floor() + one),
                (None, high) => Some(high.unwrap_or_default().ceil() - one),
            }
        };
        (0..).map(|step| 4 * step).find_map(at).unwrap_or_default()
    }

    pub fn compare(&self, other: &RealNumber) -> Ordering {
        if self.rank == other.rank
            && self.poly.clone().primitive().descending() == other.poly.clone().primitive().descending()
        {
            return Ordering::Equal;
        }
        let at = |bits: usize| {
            let (own, other) = (self.bounds(bits), other.bounds(bits));
            (own.high < other.low).then_some(Ordering::Less).or((other.high < own.low).then_some(Ordering::Greater))
        };
        precisions(16).find_map(at).unwrap_or(Ordering::Equal)
    }

    /// Rounded to this many significant digits.
    pub fn decimal(&self, digits: usize) -> String {
        let at = |bits: usize| {
            let RealRoot { low, high } = self.bounds(bits);
            Some(decimal(&low, digits)).filter(|own| *own == decimal(&high, digits))
        };
        precisions(4 * digits + 16).find_map(at).unwrap_or_default()
    }
}

/// Doubling, without end.
pub fn precisions(first: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(first), |bits| Some(2 * bits))
}

fn ten_to(power: i64) -> BigRational {
    BigRational::from_integer(10.into()).pow(power as i32)
}

/// How many digits stand before the point; 0 or less for a number below 1, and 1 for 0.
pub fn magnitude(value: &BigRational) -> i64 {
    let estimate =
        ((value.numer().bits() as f64 - value.denom().bits() as f64 - 2.0) * std::f64::consts::LOG10_2) as i64 - 1;
    if value.numer().bits() == 0 {
        1
    } else {
        (estimate..).find(|&power| value.abs() < ten_to(power)).unwrap_or(estimate)
    }
}

/// Rounded to this many places after the point, which may be negative.
pub fn fixed_point(value: &BigRational, places: i64) -> String {
    // Cancelling long fractions would take far longer than all else.
    let scale = ten_to(places);
    let (top, bottom) = (value.numer() * scale.numer(), value.denom() * scale.denom());
    let units: BigInt = (&top * 2 + &bottom * top.signum()) / (bottom * 2);
    let (sign, digits) = (if units.is_negative() { "-" } else { "" }, units.magnitude().to_string());
    match places {
        0 => format!("{sign}{digits}"),
        ..0 => format!("{sign}{digits}e{}", -places),
        _ => {
            let padded = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
            let (whole, fraction) = padded.split_at(padded.len() - places as usize);
            format!("{sign}{whole}.{fraction}")
        }
    }
}

/// Rounded to this many significant digits.
pub fn decimal(value: &BigRational, digits: usize) -> String {
    fixed_point(value, digits as i64 - magnitude(value))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::Ring;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn digits_are_rounded_correctly() {
        let roots = |text: &str, digits| {
            RealNumber::roots(&parse(Ring::grevlex([0]), text)[0])
                .iter()
                .map(|root| root.decimal(digits))
                .collect::<Vec<_>>()
        };
        assert_eq!(roots("a^2 - 2", 30)[1], "1.41421356237309504880168872421");
        assert_eq!(roots("10^12*a^3 + 2", 4), ["-0.0001260"]);
        assert_eq!(roots("a^2 - 2*10^10", 3), ["-141e3", "141e3"]);
        assert_eq!(roots("8*a - 1", 2), ["0.13"]);
    }
}
