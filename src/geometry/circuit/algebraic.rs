//! Running a circuit in a tower. Conjugate values of a fork are one branch, since the same things
//! vanish along them.

use num_rational::BigRational;

use super::arithmetic::{Arithmetic, Branch, Branching, End, Fork};
use crate::algebra::tower::{Base, Element, Field, Tower};

/// Has a say in how polynomials split, for writing or checking a certificate.
pub trait Splitter<F: Base> {
    /// Monic factors of a monic polynomial that have all its roots, each once.
    fn factors(&self, tower: &Tower<F>, poly: &[Element<F::Value>]) -> Vec<Vec<Element<F::Value>>>;
    /// Sees each division, which can fail if a factor was not irreducible.
    fn divided(&self, tower: &Tower<F>, divisor: &Element<F::Value>, inverse: &Element<F::Value>);
}

pub struct Algebraic<'a, F: Base> {
    pub tower: Tower<'a, F>,
    splitter: Option<&'a dyn Splitter<F>>,
}

impl<F: Base> Clone for Algebraic<'_, F> {
    fn clone(&self) -> Self {
        Algebraic { tower: self.tower.clone(), splitter: self.splitter }
    }
}

impl<'a, F: Base> Algebraic<'a, F> {
    pub fn new(base: &'a F) -> Self {
        Algebraic { tower: Tower::new(base), splitter: None }
    }

    pub fn splitting(base: &'a F, splitter: &'a dyn Splitter<F>) -> Self {
        Algebraic { tower: Tower::new(base), splitter: Some(splitter) }
    }
}

impl<F: Base> Arithmetic for Algebraic<'_, F> {
    type Value = Element<F::Value>;

    fn constant(&self, value: &BigRational) -> Self::Value {
        Element::Base(self.tower.base.constant(value))
    }

    fn integer(&self, value: i32) -> Self::Value {
        self.tower.integer(value.into())
    }

    fn input(&self, index: usize) -> Self::Value {
        Element::Base(self.tower.base.input(index))
    }

    fn slope(&self, index: usize, degrees: &BigRational) -> Self::Value {
        Element::Base(self.tower.base.slope(index, degrees))
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.tower.add(a, b)
    }

    fn neg(&self, a: &Self::Value) -> Self::Value {
        self.tower.neg(a)
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.tower.mul(a, b)
    }

    fn inverse(&self, a: &Self::Value) -> Self::Value {
        let inverse = self.tower.inverse(a);
        self.splitter.inspect(|splitter| splitter.divided(&self.tower, a, &inverse));
        inverse
    }

    fn is_zero(&self, a: &Self::Value) -> bool {
        self.tower.is_zero(a)
    }
}

impl<F: Base> Branching for Algebraic<'_, F> {
    fn branches(&self, _: usize, _: Option<usize>, fork: Fork<Self::Value>) -> Result<Vec<Branch<Self>>, End> {
        let with =
            |tower, value, weight| Branch { numbers: Algebraic { tower, splitter: self.splitter }, value, weight };
        let poly = match fork {
            Fork::Sign(_) => return Ok([1, -1].map(|sign| with(self.tower.clone(), self.integer(sign), 1)).into()),
            Fork::Sqrt(radicand) => vec![self.neg(&radicand), self.integer(0), self.integer(1)],
            Fork::Root(lower) => [lower, vec![self.integer(1)]].concat(),
        };
        let factors =
            self.splitter.map_or_else(|| self.tower.factors(&poly), |splitter| splitter.factors(&self.tower, &poly));
        let branch = |factor: Vec<Self::Value>| match &factor[..] {
            [constant, _] => with(self.tower.clone(), self.neg(constant), 1),
            modulus => {
                let (tower, root) = self.tower.extended(modulus.into());
                with(tower, root, modulus.len() - 1)
            }
        };
        Ok(factors.into_iter().map(branch).collect())
    }
}
