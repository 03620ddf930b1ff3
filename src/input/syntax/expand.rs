//! From a formula to an expanded polynomial, within stated limits.

use super::expression::{Expr, Node, parse_relation};
use super::names::{Scope, is_function_name};
use super::source::{Parsed, fault};
use crate::algebra::poly::{Fraction, Int, MAX_DEGREE, Names, Poly, Ring};
use crate::control::{Stop, catch_stop, stop, with_budget};

const MAX_TERMS: usize = 500_000;
const MAX_COEFFICIENT_BITS: usize = 1_000_000;
/// Words of memory in one expanded polynomial.
const MAX_WORDS: usize = 4_000_000;
/// Work for expanding all the formulas of a file; about a third of a second.
const EXPANSION_BUDGET: u64 = 30_000_000;

const TOO_LARGE: &str = "this expands to a polynomial beyond the limits (500000 terms, coefficients of a million bits, \
    a third of a second of work); name a part of it with a new variable";

/// Runs `job` within the limit on expansion; `at` tells where it is when the limit is reached.
pub fn within_limits<T>(at: &std::cell::Cell<usize>, job: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    within_budget(0, at, job)
}

/// The same with `extra` work allowed.
pub fn within_budget<T>(extra: u64, at: &std::cell::Cell<usize>, job: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    match catch_stop(|| with_budget(EXPANSION_BUDGET + extra, job)) {
        Ok(Some(parsed)) => parsed,
        Ok(None) => fault(at.get(), TOO_LARGE),
        Err(reason @ Stop::DegreeOverflow) => fault(at.get(), reason.to_string()),
        Err(reason) => stop(reason),
    }
}

/// Checks that a product can be formed within the limits.
pub fn check_product(at: usize, a: &Poly, b: &Poly) -> Parsed<()> {
    let (degree, bits) = (a.degree() + b.degree(), a.height() + b.height());
    if degree > MAX_DEGREE {
        return fault(at, format!("the degree exceeds the limit of {MAX_DEGREE}"));
    }
    let mut terms = a.len().saturating_mul(b.len());
    if terms > 1000 {
        let count = a.ring().vars.iter().filter(|&&var| a.degree_of(var) + b.degree_of(var) > 0).count();
        let all_monomials = (1..=count).try_fold(1usize, |c, k| Some(c.checked_mul(degree as usize + k)? / k));
        terms = terms.min(all_monomials.unwrap_or(usize::MAX));
    }
    if terms > MAX_TERMS || bits > MAX_COEFFICIENT_BITS || terms * (a.ring().words + 3 + bits / 64) > MAX_WORDS {
        return fault(at, TOO_LARGE);
    }
    Ok(())
}

pub fn multiply(at: usize, a: &Fraction, b: &Fraction) -> Parsed<Fraction> {
    if a.denominator.bits() + b.denominator.bits() > MAX_COEFFICIENT_BITS {
        return fault(at, TOO_LARGE);
    }
    check_product(at, &a.numerator, &b.numerator).map(|()| a.mul(b))
}

/// The integer value of a constant.
pub fn integer(value: &Fraction) -> Option<Int> {
    let whole = value.numerator.is_constant() && value.denominator.is_one();
    whole.then(|| value.numerator.coefficients().first().cloned().unwrap_or_default())
}

pub fn exponent(at: usize, value: &Fraction) -> Parsed<u32> {
    match integer(value).filter(|n| !n.is_negative()) {
        None => fault(
            at,
            "this exponent must be a whole number, 0 or more; for another power, add an unknown and an equation",
        ),
        Some(n) => match n.to_i64().filter(|&n| n <= i64::from(MAX_DEGREE)) {
            Some(n) => Ok(n as u32),
            None => fault(at, format!("the exponent exceeds the limit of {MAX_DEGREE}")),
        },
    }
}

pub fn power(at: usize, base: &Fraction, exponent: u32) -> Parsed<Fraction> {
    if exponent == 0 {
        return Ok(Poly::one(base.numerator.ring()).into());
    }
    if exponent.is_multiple_of(2) && base.numerator.len() <= 1 {
        let half = power(at, base, exponent / 2)?;
        return multiply(at, &half, &half);
    }
    if base.numerator.len() <= 1 {
        return multiply(at, &power(at, base, exponent - 1)?, base);
    }
    (1..exponent).try_fold(base.clone(), |power, _| multiply(at, &power, base))
}

/// A constant may have a negative exponent.
pub fn signed_power(at: usize, base: &Fraction, raised_at: usize, raised: &Fraction) -> Parsed<Fraction> {
    if base.numerator.is_constant() && integer(raised).is_some_and(|count| count.is_negative()) {
        return power(at, &reciprocal(at, base)?, exponent(raised_at, &raised.neg())?);
    }
    power(at, base, exponent(raised_at, raised)?)
}

pub fn reciprocal(at: usize, value: &Fraction) -> Parsed<Fraction> {
    if value.numerator.is_zero() {
        return fault(at, "division by zero");
    }
    if !value.numerator.is_constant() {
        return fault(at, "division by a polynomial is for `hypotheses` and `thesis`; here, multiply by it");
    }
    Ok(Fraction::new(
        Poly::constant(value.numerator.ring(), value.denominator.clone()),
        value.numerator.lead_coefficient().clone(),
    ))
}

/// Adds in a balanced tree, so that a long sum takes time n log n.
pub fn sum<T>(at: usize, ring: Ring, terms: &[T], term: &mut impl FnMut(&T) -> Parsed<Fraction>) -> Parsed<Fraction> {
    let total = match terms {
        [] => Poly::zero(ring).into(),
        [only] => term(only)?,
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            sum(at, ring, left, term)?.add(&sum(at, ring, right, term)?)
        }
    };
    if total.numerator.len() > MAX_TERMS { fault(at, TOO_LARGE) } else { Ok(total) }
}

pub fn expand(expr: &Expr, scope: &Scope, ring: Ring) -> Parsed<Fraction> {
    let inner = |expr: &Expr| expand(expr, scope, ring);
    match &expr.node {
        Node::Number(numerator, denominator) => {
            Ok(Fraction::new(Poly::constant(ring, numerator.clone()), denominator.clone()))
        }
        Node::Name(name) | Node::Call(name, _) if scope.find(name).is_none() && is_function_name(name) => fault(
            expr.at,
            format!(
                "`{name}` is not polynomial; declare an unknown for its value and give an equation, such as r^2 = 2"
            ),
        ),
        Node::Name(name) => match scope.find(name) {
            Some(var) if ring.has(var) => Ok(Poly::var(ring, var).into()),
            Some(_) => fault(
                expr.at,
                format!("`{name}` is a variable, and only parameters may appear here; move this to `hypotheses`"),
            ),
            None => fault(expr.at, scope.explain_missing(name)),
        },
        Node::Call(name, _) => fault(expr.at, scope.explain_missing(name)),
        Node::Sum(terms) => {
            sum(expr.at, ring, terms, &mut |(minus, term)| inner(term).map(|t| if *minus { t.neg() } else { t }))
        }
        Node::Product(factors) => factors[1..].iter().try_fold(inner(&factors[0].1)?, |product, (divides, factor)| {
            let value = inner(factor)?;
            multiply(factor.at, &product, &if *divides { reciprocal(factor.at, &value)? } else { value })
        }),
        Node::Power(base, raised) => {
            signed_power(expr.at, &inner(base)?, raised.at, &inner(&with_swept_values(raised, scope))?)
        }
    }
}

/// An exponent needs the values of a sweep at once. Elsewhere they are put in last, so that a divisor may vanish.
pub fn with_swept_values(expr: &Expr, scope: &Scope) -> Expr {
    let all =
        |parts: &[(bool, Expr)]| parts.iter().map(|(mark, part)| (*mark, with_swept_values(part, scope))).collect();
    let node = match &expr.node {
        Node::Name(name) => match scope.swept.iter().find(|(var, _)| scope.find(name) == Some(*var)) {
            Some((_, value)) => Node::Number(value.numer().into(), value.denom().into()),
            None => expr.node.clone(),
        },
        Node::Sum(terms) => Node::Sum(all(terms)),
        Node::Product(factors) => Node::Product(all(factors)),
        Node::Power(base, raised) => Node::Power(with_swept_values(base, scope).into(), raised.clone()),
        other => other.clone(),
    };
    Expr { at: expr.at, node }
}

/// Reads a polynomial, or an equation as the difference of its sides.
pub fn parse_equation(text: &str, scope: &Scope, ring: Ring) -> Parsed<Fraction> {
    let relation = parse_relation(text, scope)?;
    match relation.sign {
        Some(('≠', at)) => {
            fault(at, "an equation belongs here; put a condition with ≠ under `hypotheses` or `nonnull`")
        }
        _ => expand(&relation.difference, scope, ring),
    }
}

/// Reads a polynomial or an equation.
pub fn parse_polynomial(text: &str, names: &Names, ring: Ring) -> Parsed<Fraction> {
    within_limits(&0.into(), || parse_equation(text, &Scope::new(names), ring))
}

/// Reads back a polynomial that Orthic printed, up to a positive factor, with no limit on work.
pub fn parse_trusted(text: &str, names: &Names, ring: Ring) -> Option<Poly> {
    parse_equation(text, &Scope::unlimited(names), ring).ok().map(|fraction| fraction.numerator)
}

/// Reads a polynomial with whole coefficients.
pub fn parse_whole(text: &str, names: &Names, ring: Ring) -> Option<Poly> {
    let fraction = parse_equation(text, &Scope::unlimited(names), ring).ok()?;
    fraction.denominator.is_one().then_some(fraction.numerator)
}
