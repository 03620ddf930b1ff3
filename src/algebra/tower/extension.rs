//! Arithmetic in a tower of finite extensions.

use std::rc::Rc;

use super::field::{Base, Field};
use super::univariate::Over;
use crate::control::tick;

/// An element stands on the lowest level that has it, so most arithmetic stays near the base.
#[derive(Clone, Debug)]
pub enum Element<V> {
    Base(V),
    /// A polynomial in the generator of a level, counted from 1, that is not constant.
    Over(usize, Rc<[Element<V>]>),
}

impl<V> Element<V> {
    pub fn level(&self) -> usize {
        if let Element::Over(level, _) = self { *level } else { 0 }
    }

    /// Its coefficients in the base field.
    pub fn coordinates(&self) -> Vec<&V> {
        match self {
            Element::Base(value) => vec![value],
            Element::Over(_, coefficients) => coefficients.iter().flat_map(Element::coordinates).collect(),
        }
    }
}

/// A monic irreducible polynomial over the levels below.
pub type Modulus<V> = Rc<[Element<V>]>;

pub struct Tower<'a, F: Base> {
    pub base: &'a F,
    pub levels: Vec<Modulus<F::Value>>,
}

impl<F: Base> Clone for Tower<'_, F> {
    fn clone(&self) -> Self {
        Tower { base: self.base, levels: self.levels.clone() }
    }
}

impl<'a, F: Base> Tower<'a, F> {
    pub fn new(base: &'a F) -> Self {
        Tower { base, levels: Vec::new() }
    }

    /// The tower with a root of `modulus` on top, and that root.
    pub fn extended(&self, modulus: Modulus<F::Value>) -> (Self, Element<F::Value>) {
        let tower = Tower { base: self.base, levels: [&self.levels[..], &[modulus]].concat() };
        let generator = self.generator(tower.levels.len());
        (tower, generator)
    }

    pub fn generator(&self, level: usize) -> Element<F::Value> {
        Element::Over(level, [self.integer(0), self.integer(1)].into())
    }

    pub(super) fn on_level(&self, level: usize, mut coefficients: Vec<Element<F::Value>>) -> Element<F::Value> {
        while coefficients.len() > 1 && self.is_zero(&coefficients[coefficients.len() - 1]) {
            coefficients.pop();
        }
        if coefficients.len() > 1 {
            Element::Over(level, coefficients.into())
        } else {
            coefficients.pop().unwrap_or_else(|| self.integer(0))
        }
    }

    /// The coefficients of an element that stands no higher than `level`.
    pub(super) fn coefficients<'e>(&self, element: &'e Element<F::Value>, level: usize) -> &'e [Element<F::Value>] {
        match element {
            Element::Over(own, coefficients) if *own == level => coefficients,
            lower => std::slice::from_ref(lower),
        }
    }

    /// The r of a level that is a square root of r.
    pub(super) fn radicand(&self, level: usize) -> Option<Element<F::Value>> {
        match &self.levels[level - 1][..] {
            [constant, linear, _] if self.is_zero(linear) => Some(self.neg(constant)),
            _ => None,
        }
    }

    /// The product of the conjugates over the level below `level`.
    pub(super) fn norm_from(&self, level: usize, element: &Element<F::Value>) -> Element<F::Value> {
        match (self.radicand(level), self.coefficients(element, level)) {
            (Some(radicand), [a, b]) => self.sub(&self.mul(a, a), &self.mul(&self.mul(b, b), &radicand)),
            (_, coefficients) => Over(self).resultant(&self.levels[level - 1], coefficients),
        }
    }

    /// A product of conjugates, the element itself among them, that lies in the base field.
    pub fn norm(&self, element: &Element<F::Value>) -> F::Value {
        match element {
            Element::Base(value) => value.clone(),
            Element::Over(level, _) => self.norm(&self.norm_from(*level, element)),
        }
    }
}

impl<F: Base> Field for Tower<'_, F> {
    type Value = Element<F::Value>;

    fn integer(&self, value: i64) -> Self::Value {
        Element::Base(self.base.integer(value))
    }

    #[inline]
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        if let (Element::Base(a), Element::Base(b)) = (a, b) {
            return Element::Base(self.base.add(a, b));
        }
        let level = a.level().max(b.level());
        self.on_level(level, Over(self).add(self.coefficients(a, level), self.coefficients(b, level)))
    }

    fn neg(&self, a: &Self::Value) -> Self::Value {
        match a {
            Element::Base(a) => Element::Base(self.base.neg(a)),
            Element::Over(level, coefficients) => {
                Element::Over(*level, coefficients.iter().map(|c| self.neg(c)).collect())
            }
        }
    }

    #[inline]
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        if let (Element::Base(a), Element::Base(b)) = (a, b) {
            return Element::Base(self.base.mul(a, b));
        }
        tick(8);
        let level = a.level().max(b.level());
        let product = Over(self).mul(self.coefficients(a, level), self.coefficients(b, level));
        self.on_level(level, Over(self).divide(product, &self.levels[level - 1]).1)
    }

    fn inverse(&self, a: &Self::Value) -> Self::Value {
        let (level, coefficients) = match a {
            Element::Base(a) => return Element::Base(self.base.inverse(a)),
            Element::Over(level, coefficients) => (*level, coefficients),
        };
        if self.radicand(level).is_none() {
            return self.on_level(level, Over(self).inverse(coefficients, &self.levels[level - 1]));
        }
        let conjugate = self.on_level(level, vec![coefficients[0].clone(), self.neg(&coefficients[1])]);
        self.mul(&conjugate, &self.inverse(&self.norm_from(level, a)))
    }

    #[inline]
    fn is_zero(&self, a: &Self::Value) -> bool {
        matches!(a, Element::Base(a) if self.base.is_zero(a))
    }
}
