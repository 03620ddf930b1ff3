//! Rational functions of the inputs, kept as far factored as they come.
//!
//! Denominators are products of known irreducible polynomials, so cancelling takes trial
//! divisions and no gcd. A numerator is factored when it divides, or is large and multiplies.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::field::{Base, Field};
use super::univariate::Over;
use crate::algebra::factor::factor;
use crate::algebra::poly::{Fraction, Int, Poly, Ring};
use crate::control::tick;

/// The most products of terms for which two numerators are multiplied out, and not factored.
const SMALL_PRODUCT: usize = 100;

/// Irreducible polynomials by their numbers, ascending, each with an exponent other than 0.
type Powers = Vec<(usize, i32)>;

#[derive(Clone, Debug)]
pub struct Function {
    scale: BigRational,
    powers: Powers,
    /// Primitive and not constant, and no factor of the denominator divides it.
    rest: Option<Rc<Poly>>,
}

impl Function {
    /// The number by which it differs from the product of its irreducible factors.
    pub fn scale(&self) -> &BigRational {
        &self.scale
    }

    /// Whether it is a negative multiple of the product of its irreducible factors.
    pub fn has_negative_scale(&self) -> bool {
        self.scale.is_negative()
    }
}

pub struct Functions {
    /// The inputs, and one more unknown for polynomials over this field.
    ring: Ring,
    irreducibles: RefCell<IndexSet<Rc<Poly>>>,
    factored: RefCell<HashMap<Rc<Poly>, Powers>>,
}

fn merged(a: &Powers, b: &Powers, combine: impl Fn(i32, i32) -> i32) -> Powers {
    let exponent =
        |powers: &Powers, number| powers.binary_search_by_key(&number, |(own, _)| *own).map_or(0, |at| powers[at].1);
    let mut numbers: Vec<usize> = a.iter().chain(b).map(|(number, _)| *number).collect();
    numbers.sort_unstable();
    numbers.dedup();
    let combined = numbers.into_iter().map(|number| (number, combine(exponent(a, number), exponent(b, number))));
    combined.filter(|(_, exponent)| *exponent != 0).collect()
}

/// The crate's own product reduces by a binary gcd, which is slow on long numbers and counts as no work.
fn product(a: &BigRational, b: &BigRational) -> BigRational {
    let cancelled = |top: &BigInt, bottom: &BigInt| {
        let (top, bottom) = (Int::from(top), Int::from(bottom));
        tick(top.words() * bottom.words() / 4);
        let common = top.gcd(&bottom);
        [top, bottom].map(|own| own.exact_div(&common).unwrap_or(own))
    };
    let ([p, q], [r, s]) = (cancelled(a.numer(), b.denom()), cancelled(b.numer(), a.denom()));
    BigRational::new_raw((&(&p * &r)).into(), (&(&q * &s)).into())
}

impl Functions {
    pub fn new(inputs: usize) -> Functions {
        Functions { ring: Ring::grevlex(0..=inputs), irreducibles: RefCell::default(), factored: RefCell::default() }
    }

    pub fn ring(&self) -> Ring {
        self.ring
    }

    fn irreducible(&self, number: usize) -> Rc<Poly> {
        self.irreducibles.borrow()[number].clone()
    }

    fn intern(&self, irreducible: Poly) -> usize {
        self.irreducibles.borrow_mut().insert_full(Rc::new(irreducible)).0
    }

    /// `scale` times `powers` times `poly`, in lowest terms.
    fn reduced(&self, scale: BigRational, mut powers: Powers, poly: Poly) -> Function {
        if poly.is_zero() {
            return self.integer(0);
        }
        let content = poly.content();
        let mut rest = poly.unscale(&content);
        self.cancel(&mut rest, &mut powers);
        let scale = product(&scale, &BigInt::from(&content).into());
        if rest.degree() == 1 {
            return Function {
                scale,
                powers: merged(&powers, &vec![(self.intern(rest), 1)], |a, b| a + b),
                rest: None,
            };
        }
        Function { scale, powers, rest: (!rest.is_constant()).then(|| rest.into()) }
    }

    fn cancel(&self, rest: &mut Poly, powers: &mut Powers) {
        for (number, exponent) in powers.iter_mut() {
            while *exponent < 0
                && let Some(quotient) = rest.exact_div(&self.irreducible(*number))
            {
                (*rest, *exponent) = (quotient, *exponent + 1);
            }
        }
        powers.retain(|(_, exponent)| *exponent != 0);
    }

    pub fn polynomial(&self, poly: &Poly) -> Function {
        self.reduced(BigRational::one(), Vec::new(), poly.to_ring(self.ring))
    }

    /// The product of `rest` and of the powers with positive exponents.
    fn expanded(&self, powers: &Powers, rest: Option<&Rc<Poly>>) -> Poly {
        let positive = powers.iter().filter(|(_, exponent)| *exponent > 0);
        let mut factors: Vec<Rc<Poly>> = positive
            .flat_map(|&(number, exponent)| std::iter::repeat_n(self.irreducible(number), exponent as usize))
            .collect();
        factors.extend(rest.cloned());
        factors.sort_by_key(|factor| std::cmp::Reverse(factor.len()));
        let Some((first, others)) = factors.split_first() else { return Poly::one(self.ring) };
        others.iter().fold(Poly::clone(first), |product, factor| &product * factor)
    }

    /// All the irreducible factors, with their exponents.
    fn all_powers(&self, value: &Function) -> Powers {
        let Some(whole) = &value.rest else { return value.powers.clone() };
        let known = self.factored.borrow().get(whole).cloned();
        let own = known.unwrap_or_else(|| {
            let (mut rest, mut found) = (Poly::clone(whole), Vec::new());
            for (number, irreducible) in self.irreducibles.borrow().iter().enumerate() {
                while let Some(quotient) = rest.exact_div(irreducible) {
                    (rest, found) = (quotient, merged(&found, &vec![(number, 1)], |a, b| a + b));
                }
            }
            for (irreducible, exponent) in factor(&rest) {
                found = merged(&found, &vec![(self.intern(irreducible), exponent as i32)], |a, b| a + b);
            }
            self.factored.borrow_mut().insert(whole.clone(), found.clone());
            found
        });
        merged(&value.powers, &own, |a, b| a + b)
    }

    /// The irreducible factors of the numerator, and with negative exponents those of the denominator.
    pub fn irreducible_factors(&self, value: &Function) -> Vec<(Poly, i32)> {
        self.all_powers(value)
            .iter()
            .map(|&(number, exponent)| (Poly::clone(&self.irreducible(number)), exponent))
            .collect()
    }

    /// For an irreducible polynomial.
    pub fn vanishes_on(&self, value: &Function, poly: &Poly) -> bool {
        let is_factor = |(number, exponent): &(usize, i32)| *exponent > 0 && *self.irreducible(*number) == *poly;
        self.is_zero(value)
            || value.powers.iter().any(is_factor)
            || value.rest.iter().any(|rest| rest.exact_div(poly).is_some())
    }

    pub fn poles(&self, value: &Function) -> Vec<Poly> {
        let poles = value.powers.iter().filter(|(_, exponent)| *exponent < 0);
        poles.map(|(number, _)| Poly::clone(&self.irreducible(*number))).collect()
    }

    /// The value at the inputs of another field; meaningless at a pole.
    pub fn image<F: Base>(&self, value: &Function, field: &F) -> F::Value {
        let power = |&(number, exponent): &(usize, i32)| {
            let base = field.value_of(&self.irreducible(number));
            field.power(&if exponent < 0 { field.inverse(&base) } else { base }, exponent.unsigned_abs())
        };
        let factors = value.powers.iter().map(power).chain(value.rest.iter().map(|rest| field.value_of(rest)));
        factors.fold(field.constant(&value.scale), |product, factor| field.mul(&product, &factor))
    }

    /// The numerator and the primitive denominator.
    pub fn parts(&self, value: &Function) -> (Fraction, Poly) {
        let numerator = self.expanded(&value.powers, value.rest.as_ref()).scale(&value.scale.numer().into());
        let inverted = value.powers.iter().map(|&(number, exponent)| (number, -exponent)).collect();
        (Fraction::new(numerator, value.scale.denom().into()), self.expanded(&inverted, None))
    }
}

impl Field for Functions {
    type Value = Function;

    fn integer(&self, value: i64) -> Function {
        self.constant(&BigRational::from_integer(value.into()))
    }

    fn add(&self, a: &Function, b: &Function) -> Function {
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b } else { a }.clone();
        }
        tick(100);
        let common = merged(&a.powers, &b.powers, i32::min);
        let side = |value: &Function| self.expanded(&merged(&value.powers, &common, |a, b| a - b), value.rest.as_ref());
        let ratio = product(&a.scale, &b.scale.recip());
        let sum = side(a).combine(&ratio.numer().into(), &side(b), &ratio.denom().into());
        self.reduced(product(&b.scale, &BigRational::new_raw(BigInt::one(), ratio.denom().clone())), common, sum)
    }

    fn neg(&self, a: &Function) -> Function {
        Function { scale: -&a.scale, ..a.clone() }
    }

    fn mul(&self, a: &Function, b: &Function) -> Function {
        if self.is_zero(a) || self.is_zero(b) {
            return self.integer(0);
        }
        tick(50);
        // What a figure gives mostly has many factors, and those that a later sum shares need no expanding.
        let terms = |value: &Function| value.rest.as_ref().map_or(0, |rest| rest.len());
        if terms(a) * terms(b) > SMALL_PRODUCT {
            let powers = merged(&self.all_powers(a), &self.all_powers(b), |a, b| a + b);
            return Function { scale: product(&a.scale, &b.scale), powers, rest: None };
        }
        let mut powers = merged(&a.powers, &b.powers, |a, b| a + b);
        let mut cancelled = |value: &Function, other: &Function| {
            if other.powers.iter().all(|(_, exponent)| *exponent > 0) {
                return value.rest.clone();
            }
            let mut rest = Poly::clone(value.rest.as_ref()?);
            self.cancel(&mut rest, &mut powers);
            (!rest.is_constant()).then(|| Rc::new(rest))
        };
        let rest = match (cancelled(a, b), cancelled(b, a)) {
            (Some(a), Some(b)) => Some(Rc::new(&*a * &*b)),
            (a, b) => a.or(b),
        };
        Function { scale: product(&a.scale, &b.scale), powers, rest }
    }

    fn inverse(&self, a: &Function) -> Function {
        if self.is_zero(a) {
            return a.clone();
        }
        let powers = self.all_powers(a).into_iter().map(|(number, exponent)| (number, -exponent)).collect();
        Function { scale: a.scale.recip(), powers, rest: None }
    }

    fn is_zero(&self, a: &Function) -> bool {
        a.scale.is_zero()
    }
}

impl Base for Functions {
    fn constant(&self, value: &BigRational) -> Function {
        Function { scale: value.clone(), powers: Vec::new(), rest: None }
    }

    fn input(&self, index: usize) -> Function {
        self.polynomial(&Poly::var(self.ring, index))
    }

    /// Euclid's remainders would swell, and the factors are needed next anyway.
    fn squarefree(&self, poly: &[Function]) -> Vec<Function> {
        let factors = self.factors(poly);
        if factors.iter().map(|factor| factor.len() - 1).sum::<usize>() == poly.len() - 1 {
            return poly.to_vec();
        }
        factors.iter().fold(vec![self.integer(1)], |product, factor| Over(self).mul(&product, factor))
    }

    fn sqrt(&self, a: &Function) -> Option<Function> {
        let root = |whole: &BigInt| Some(whole.abs().sqrt()).filter(|root| root * root == *whole);
        let scale = BigRational::new(root(a.scale.numer())?, root(a.scale.denom())?);
        if a.powers.iter().any(|(_, exponent)| *exponent < 0 && exponent % 2 != 0) {
            return None;
        }
        let half = |(number, exponent): (usize, i32)| (exponent % 2 == 0).then_some((number, exponent / 2));
        Some(Function { scale, powers: self.all_powers(a).into_iter().map(half).collect::<Option<_>>()?, rest: None })
    }

    fn factors(&self, poly: &[Function]) -> Vec<Vec<Function>> {
        let unknown = self.ring.next_var() - 1;
        let whole =
            poly.iter().rev().fold(self.integer(0), |sum, c| self.add(&self.mul(&sum, &self.input(unknown)), c));
        let own = self.irreducible_factors(&whole).into_iter().filter(|(factor, _)| factor.degree_of(unknown) > 0);
        let monic = |(factor, _): (Poly, i32)| {
            let scale = self.inverse(&self.polynomial(&factor.lead_of(unknown)));
            factor.coefficients_of(unknown).iter().map(|c| self.mul(&self.polynomial(c), &scale)).collect()
        };
        own.map(monic).collect()
    }
}
