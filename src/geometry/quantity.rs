//! Numbers in a construction. A length stays a formal square root for as long as it can, so that
//! an equation between products of lengths needs no new unknown.

use super::{Ratio, Sketch};

/// `value` times the square roots of `radicands`.
#[derive(Clone, Debug)]
pub struct Quantity {
    pub value: Ratio,
    radicands: Vec<Ratio>,
    /// The power of a length that it scales like.
    pub(super) dimension: i64,
}

impl From<Ratio> for Quantity {
    fn from(value: Ratio) -> Quantity {
        Quantity::scaling(value, 0)
    }
}

impl Quantity {
    pub(super) fn scaling(value: Ratio, dimension: i64) -> Quantity {
        Quantity { value, radicands: Vec::new(), dimension }
    }

    pub(super) fn length(square: Ratio) -> Quantity {
        Quantity { value: Ratio::integer(1), radicands: vec![square], dimension: 1 }
    }

    /// The value, if it is a rational number.
    pub fn rational(&self) -> Option<&Ratio> {
        Some(&self.value).filter(|value| self.radicands.is_empty() && value.as_number().is_some())
    }

    pub fn times(&self, other: &Quantity) -> Quantity {
        let mut product = Quantity { value: &self.value * &other.value, ..self.clone() };
        product.dimension = self.dimension.saturating_add(other.dimension);
        for radicand in &other.radicands {
            match product.radicands.iter().position(|own| (own - radicand).is_zero()) {
                Some(index) => product.value = &product.value * product.radicands.remove(index),
                None => product.radicands.push(radicand.clone()),
            }
        }
        product
    }

    /// `None` for zero. What it divides by joins `nonnull`.
    pub fn reciprocal(&self, sketch: &mut Sketch) -> Option<Quantity> {
        let divisor = self.radicands.iter().fold(self.value.clone(), |product, radicand| product * radicand);
        let value = sketch.divide(&Ratio::integer(1), &divisor)?;
        Some(Quantity { value, radicands: self.radicands.clone(), dimension: self.dimension.saturating_neg() })
    }

    pub(super) fn square(&self) -> Ratio {
        self.times(self).value
    }

    /// The value with an unknown for each root.
    pub fn resolved(&self, sketch: &mut Sketch) -> Ratio {
        self.radicands.iter().fold(self.value.clone(), |product, radicand| product * sketch.root(radicand))
    }

    fn compare_dimensions(&self, other: &Quantity, sketch: &mut Sketch) -> i64 {
        sketch.invariant &= self.dimension == other.dimension || self.value.is_zero() || other.value.is_zero();
        if self.value.is_zero() { other.dimension } else { self.dimension }
    }

    pub fn plus(&self, other: &Quantity, sketch: &mut Sketch) -> Quantity {
        let dimension = self.compare_dimensions(other, sketch);
        Quantity::scaling(self.resolved(sketch) + other.resolved(sketch), dimension)
    }

    pub fn negated(&self) -> Quantity {
        Quantity { value: -&self.value, ..self.clone() }
    }

    /// What vanishes when the two are equal. Products of lengths are compared by their squares.
    pub fn equals(&self, other: &Quantity, sketch: &mut Sketch) -> Ratio {
        self.compare_dimensions(other, sketch);
        let is_product = |side: &Quantity| side.value.as_number().is_some() || !side.radicands.is_empty();
        let same_signs = self.value.numerator.content().is_negative() == other.value.numerator.content().is_negative();
        let has_roots = !self.radicands.is_empty() || !other.radicands.is_empty();
        if has_roots && (self.value.is_zero() || other.value.is_zero()) {
            let side = if self.value.is_zero() { other } else { self };
            return side.radicands.iter().fold(side.value.clone(), |product, radicand| product * radicand);
        }
        let signed_number = [self, other].iter().all(|side| side.value.as_number().is_some());
        if has_roots && is_product(self) && is_product(other) && (same_signs || !signed_number) {
            return self.square() - other.square();
        }
        self.resolved(sketch) - other.resolved(sketch)
    }
}
