//! A script's ring Q(u)[x], perhaps with a minimal polynomial, and the arithmetic in it.

use std::collections::HashMap;
use std::rc::Rc;

use itertools::Itertools;

use crate::algebra::factor::{content_over, gcd};
use crate::algebra::poly::{Fraction, Int, Monomial, Poly, Reducer, Var};
use crate::control::tick;
use crate::input::syntax::expand::{check_product, multiply, power};
use crate::input::syntax::matrix::determinant;
use crate::input::syntax::source::{Parsed, fault};
use crate::systems::segments::Space;

/// A polynomial over Q divided by a primitive one in the parameters, in lowest terms. Under a
/// minimal polynomial it is reduced, and the divisor is 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element(Rc<(Fraction, Poly)>);

impl Element {
    pub fn dividend(&self) -> &Fraction {
        &self.0.0
    }

    pub fn divisor(&self) -> &Poly {
        &self.0.1
    }

    pub fn is_zero(&self) -> bool {
        self.dividend().numerator.is_zero()
    }

    pub fn is_rational(&self) -> bool {
        self.dividend().numerator.is_constant() && self.divisor().is_one()
    }

    pub fn negated(&self) -> Element {
        tick(self.dividend().numerator.len());
        Element(Rc::new((self.dividend().neg(), self.divisor().clone())))
    }
}

#[derive(Clone, Debug)]
pub struct ScriptRing {
    pub space: Space,
    /// The unknowns as the script spells them.
    pub spelled: HashMap<String, Var>,
    pub minimal_polynomial: Option<Fraction>,
}

impl ScriptRing {
    pub fn polynomial(&self, value: impl Into<Fraction>) -> Element {
        let mut value: Fraction = value.into();
        tick(30 + 5 * value.numerator.len());
        if let Some(minimal) = &self.minimal_polynomial {
            let (remainder, scale) = Reducer::new([&minimal.numerator.clone().primitive()]).remainder(&value.numerator);
            value = Fraction::new(remainder, &value.denominator * &scale);
        }
        Element(Rc::new((value, Poly::one(self.space.ring))))
    }

    pub fn integer(&self, value: impl Into<Int>) -> Element {
        self.polynomial(Poly::constant(self.space.ring, value))
    }

    pub fn unknown(&self, var: Var) -> Element {
        self.polynomial(Poly::var(self.space.ring, var))
    }

    /// `divisor` is primitive and in the parameters.
    fn quotient(&self, dividend: Fraction, divisor: Poly) -> Element {
        if divisor.is_one() || dividend.numerator.is_zero() {
            return self.polynomial(dividend);
        }
        let content = content_over(&dividend.numerator, self.space.parameters).to_ring(self.space.ring);
        let common = gcd(&content, &divisor).primitive();
        Element(Rc::new((Fraction::new(dividend.numerator.over(&common), dividend.denominator), divisor.over(&common))))
    }

    /// Whether it is a coefficient: free of the variables.
    pub fn is_number(&self, element: &Element) -> bool {
        element.dividend().numerator.lies_in(self.space.parameters)
    }

    /// The unknown that `element` is, if it is one.
    pub fn as_unknown(&self, element: &Element) -> Option<Var> {
        element.dividend().numerator.vars().pop().filter(|&var| self.unknown(var) == *element)
    }

    pub fn add(&self, at: usize, a: &Element, b: &Element) -> Parsed<Element> {
        if a.divisor() == b.divisor() {
            return Ok(self.quotient(a.dividend().add(b.dividend()), a.divisor().clone()));
        }
        let cross = |a: &Element, b: &Element| multiply(at, a.dividend(), &b.divisor().clone().into());
        check_product(at, a.divisor(), b.divisor())?;
        Ok(self.quotient(cross(a, b)?.add(&cross(b, a)?), a.divisor() * b.divisor()))
    }

    /// Adds in a balanced tree, so that a long sum takes time n log n.
    pub fn sum(&self, at: usize, terms: &[Element]) -> Parsed<Element> {
        match terms {
            [] => Ok(self.integer(0)),
            [only] => Ok(only.clone()),
            _ => {
                let (left, right) = terms.split_at(terms.len() / 2);
                self.add(at, &self.sum(at, left)?, &self.sum(at, right)?)
            }
        }
    }

    pub fn multiply(&self, at: usize, a: &Element, b: &Element) -> Parsed<Element> {
        check_product(at, a.divisor(), b.divisor())?;
        Ok(self.quotient(multiply(at, a.dividend(), b.dividend())?, a.divisor() * b.divisor()))
    }

    pub fn power(&self, at: usize, base: &Element, exponent: u32) -> Parsed<Element> {
        let divisor = power(at, &base.divisor().clone().into(), exponent)?;
        Ok(self.quotient(power(at, base.dividend(), exponent)?, divisor.numerator))
    }

    /// The inverse of a number.
    pub fn inverse(&self, at: usize, number: &Element) -> Parsed<Element> {
        if number.is_zero() {
            return fault(at, "division by zero");
        }
        let Fraction { numerator, denominator } = number.dividend();
        let (mut rest, mut factor) = (numerator.clone(), number.divisor().clone().scale(denominator));
        // Dividing the irreducible minimal polynomial by `rest` lowers its degree, and keeps factor/rest.
        while let Some(minimal) = self.minimal_polynomial.as_ref().filter(|_| !rest.is_constant()) {
            let content = rest.content();
            let division = Reducer::new([&rest.unscale(&content)]).divide(&minimal.numerator);
            (rest, factor) = (-&division.remainder.scale(&content), &factor * &division.quotients[0]);
        }
        Ok(self.quotient(Fraction::new(factor, rest.content()), rest.primitive()))
    }

    /// The terms in the variables, greatest first, each with its coefficient.
    pub fn terms(&self, element: &Element) -> Vec<(Monomial, Element)> {
        let Fraction { numerator, denominator } = element.dividend();
        let coefficient = |poly: Poly| {
            self.quotient(Fraction::new(poly.to_ring(self.space.ring), denominator.clone()), element.divisor().clone())
        };
        tick(8 * numerator.len());
        numerator.terms_over(self.space.parameters).map(|(monomial, poly)| (monomial, coefficient(poly))).collect()
    }

    pub fn term(&self, at: usize, (monomial, coefficient): &(Monomial, Element)) -> Parsed<Element> {
        self.multiply(at, coefficient, &self.polynomial(Poly::term(self.space.ring, monomial, Int::ONE)))
    }

    pub fn lead_coefficient(&self, element: &Element) -> Element {
        let lead = element.dividend().numerator.lead_over(self.space.parameters).to_ring(self.space.ring);
        self.quotient(Fraction::new(lead, element.dividend().denominator.clone()), element.divisor().clone())
    }

    /// The quotient by a non-zero polynomial, and whether it leaves no remainder.
    pub fn divide(&self, at: usize, dividend: &Element, divisor: &Element) -> Parsed<(Element, bool)> {
        let (ring, scale) = (self.space.ring, self.inverse(at, &self.lead_coefficient(divisor))?);
        if self.is_number(divisor) {
            return Ok((self.multiply(at, dividend, &scale)?, true));
        }
        let lead = |element: &Element| ring.outer_part(element.dividend().numerator.lead(), self.space.parameters);
        let (mut rest, mut quotient, mut exact) = (dividend.clone(), Vec::new(), true);
        while !rest.is_zero() {
            let (monomial, coefficient) = (lead(&rest), self.lead_coefficient(&rest));
            let removed = if ring.divides(&lead(divisor), &monomial) {
                let mut shift = ring.unit_monomial();
                ring.divide(&mut shift, &monomial, &lead(divisor));
                quotient.push(self.term(at, &(shift, self.multiply(at, &coefficient, &scale)?))?);
                self.multiply(at, &quotient[quotient.len() - 1], divisor)?
            } else {
                exact = false;
                self.term(at, &(monomial, coefficient))?
            };
            rest = self.add(at, &rest, &removed.negated())?;
        }
        Ok((self.sum(at, &quotient)?, exact))
    }

    pub fn derivative(&self, element: &Element, variable: Var) -> Element {
        let Fraction { numerator, denominator } = element.dividend();
        tick(numerator.len());
        self.quotient(Fraction::new(numerator.derivative(variable), denominator.clone()), element.divisor().clone())
    }

    /// `var` must not occur in the divisor.
    pub fn substitute(&self, at: usize, element: &Element, var: Var, value: &Element) -> Parsed<Element> {
        let Fraction { numerator, denominator } = element.dividend();
        numerator.coefficients_of(var).into_iter().rev().try_fold(self.integer(0), |total, part| {
            let part = self.quotient(Fraction::new(part, denominator.clone()), element.divisor().clone());
            self.add(at, &self.multiply(at, &total, value)?, &part)
        })
    }

    pub fn determinant(&self, at: usize, rows: &[Vec<Element>]) -> Parsed<Element> {
        let (mut scale, mut cleared) = (self.integer(1), Vec::new());
        for row in rows {
            let lcm =
                |lcm: Poly, entry: &Element| &lcm * &entry.divisor().over(&gcd(&lcm, entry.divisor()).primitive());
            let common = self.polynomial(row.iter().fold(Poly::one(self.space.ring), lcm));
            let entry = |entry| Ok(self.multiply(at, entry, &common)?.dividend().clone());
            cleared.push(row.iter().map(entry).collect::<Parsed<Vec<_>>>()?);
            scale = self.multiply(at, &scale, &common)?;
        }
        self.multiply(at, &self.polynomial(determinant(at, self.space.ring, cleared)?), &self.inverse(at, &scale)?)
    }

    /// All minors of one size, up to sign.
    pub fn minors(&self, at: usize, rows: &[Vec<Element>], size: usize) -> Parsed<Vec<Element>> {
        let mut minors = Vec::new();
        for chosen in (0..rows.len()).combinations(size) {
            for columns in (0..rows[0].len()).combinations(size) {
                let row = |&row: &usize| columns.iter().map(|&column| rows[row][column].clone()).collect();
                tick(200);
                minors.push(self.determinant(at, &chosen.iter().map(row).collect::<Vec<_>>())?);
            }
        }
        Ok(minors)
    }

    /// The product that letters with exponents stand for, as in `ax2y`. Only unknowns of one letter take part.
    pub fn monomial(&self, at: usize, mut letters: &str) -> Option<Parsed<Element>> {
        let mut factors = Vec::new();
        while let Some(letter) = letters.chars().next() {
            let (name, rest) = letters.split_at(letter.len_utf8());
            letters = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            factors.push((*self.spelled.get(name)?, &rest[..rest.len() - letters.len()]));
        }
        Some(factors.into_iter().try_fold(self.integer(1), |product, (var, digits)| {
            let exponent = if digits.is_empty() { Ok(1) } else { digits.parse::<u16>() };
            let exponent = exponent.or_else(|_| fault(at, "the exponent exceeds the limit of 32767"))?;
            self.multiply(at, &product, &self.power(at, &self.unknown(var), exponent.into())?)
        }))
    }
}
