//! Roots and factors of polynomials over a tower.

use super::extension::{Element, Tower};
use super::field::{Base, Field};
use super::univariate::Over;

type Polynomial<F> = Vec<Element<<F as Field>::Value>>;

/// For coefficients in the base field.
fn lowered<V: Clone>(poly: &[Element<V>]) -> Vec<V> {
    poly.iter().flat_map(Element::coordinates).cloned().collect()
}

impl<F: Base> Tower<'_, F> {
    fn squarefree(&self, poly: &[Element<F::Value>]) -> Polynomial<F> {
        match poly.iter().all(|c| c.level() == 0) {
            true => self.base.squarefree(&lowered(poly)).into_iter().map(Element::Base).collect(),
            false => Over(self).squarefree(poly),
        }
    }

    /// A square root, if the tower has one.
    fn sqrt(&self, square: &Element<F::Value>) -> Option<Element<F::Value>> {
        self.sqrt_within(self.levels.len(), square)
    }

    fn sqrt_within(&self, level: usize, square: &Element<F::Value>) -> Option<Element<F::Value>> {
        if let (0, Element::Base(square)) = (level, square) {
            return self.base.sqrt(square).map(Element::Base);
        }
        let below = |square: &Element<F::Value>| self.sqrt_within(level - 1, square);
        let is_odd = self.levels[level - 1].len().is_multiple_of(2);
        match (self.radicand(level), self.coefficients(square, level)) {
            (None, [lower]) if is_odd => below(lower),
            (None, _) => {
                below(&self.norm_from(level, square))?;
                let factors = self.factors_within(level, &[self.neg(square), self.integer(0), self.integer(1)]);
                factors.into_iter().find(|factor| factor.len() == 2).map(|mut linear| linear.swap_remove(0))
            }
            // (x + y√r)² has no √r only if x or y is zero.
            (Some(radicand), [lower]) => below(lower).or_else(|| {
                let root = below(&self.mul(lower, &radicand))?;
                Some(self.mul(&self.mul(&root, &self.inverse(&radicand)), &self.generator(level)))
            }),
            // Otherwise x² is half of the rational part plus or minus the root of the norm.
            (Some(_), parts) => {
                let (norm, half) = (below(&self.norm_from(level, square))?, self.inverse(&self.integer(2)));
                let x = [self.neg(&norm), norm]
                    .iter()
                    .find_map(|norm| below(&self.mul(&self.add(&parts[0], norm), &half)))?;
                let y = self.mul(&self.mul(&parts[1], &half), &self.inverse(&x));
                Some(self.on_level(level, vec![x, y]))
            }
        }
    }

    /// The distinct monic irreducible factors of a monic polynomial.
    pub fn factors(&self, poly: &[Element<F::Value>]) -> Vec<Polynomial<F>> {
        match poly {
            [constant, linear, one] if self.is_zero(linear) && !self.is_zero(constant) => {
                match self.sqrt(&self.neg(constant)) {
                    Some(root) => vec![vec![self.neg(&root), one.clone()], vec![root, one.clone()]],
                    None => vec![poly.to_vec()],
                }
            }
            _ => self.factors_within(self.levels.len(), &self.squarefree(poly)),
        }
    }

    /// Whether these are monic, and their product is `poly` or has its roots, each once.
    pub fn is_splitting(&self, poly: &[Element<F::Value>], factors: &[Polynomial<F>]) -> bool {
        let (ring, one) = (Over(self), [self.integer(1)]);
        let product = factors.iter().fold(one.to_vec(), |product, factor| ring.mul(&product, factor));
        let divides = |divisor: &[_], multiple: Vec<_>| ring.divide(multiple, divisor).1.is_empty();
        let power = || (1..poly.len()).fold(one.to_vec(), |power, _| ring.divide(ring.mul(&power, &product), poly).1);
        factors.iter().all(|factor| factor.len() > 1 && ring.sub(&factor[factor.len() - 1..], &one).is_empty())
            && divides(&product, poly.to_vec())
            && (product.len() == poly.len() || power().is_empty())
    }

    /// What vanishes where two distinct roots of a monic polynomial meet.
    pub fn discriminant(&self, poly: &[Element<F::Value>]) -> Element<F::Value> {
        let of = |poly: &[Element<F::Value>]| Over(self).resultant(poly, &Over(self).derivative(poly));
        Some(of(poly)).filter(|own| !self.is_zero(own)).unwrap_or_else(|| of(&self.squarefree(poly)))
    }

    /// Trager's method (1976): after a shift the norm is squarefree, and its factors give ours.
    fn factors_within(&self, level: usize, poly: &[Element<F::Value>]) -> Vec<Polynomial<F>> {
        if poly.len() == 2 {
            return vec![poly.to_vec()];
        }
        if level == 0 {
            return self
                .base
                .factors(&lowered(poly))
                .into_iter()
                .map(|factor| factor.into_iter().map(Element::Base).collect())
                .collect();
        }
        let (ring, degree) = (Over(self), self.levels[level - 1].len() - 1);
        let by_norm = |poly: &[Element<F::Value>]| {
            let attempt = |shift: i64| {
                let offset = self.mul(&self.integer(shift), &self.generator(level));
                let shifted = ring.shifted(poly, &offset);
                let at = |node: usize| self.norm_from(level, &ring.value(&shifted, &self.integer(node as i64)));
                let norm = ring.interpolate((0..=degree * (poly.len() - 1)).map(at).collect());
                (self.squarefree(&norm).len() == norm.len()).then(|| {
                    let own = |factor: &Polynomial<F>| ring.shifted(&ring.gcd(factor, &shifted), &self.neg(&offset));
                    match &self.factors_within(level - 1, &norm)[..] {
                        [_] => vec![poly.to_vec()],
                        several => several.iter().map(own).collect(),
                    }
                })
            };
            (1..).find_map(attempt).unwrap_or_default()
        };
        if poly.iter().any(|c| c.level() == level) {
            return by_norm(poly);
        }
        // What is irreducible stays so in an extension of coprime degree.
        let further = |factor: Polynomial<F>| match dashu_base::Gcd::gcd(factor.len() - 1, degree) {
            1 => vec![factor],
            _ => by_norm(&factor),
        };
        self.factors_within(level - 1, poly).into_iter().flat_map(further).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::tower::functions::Functions;
    use crate::algebra::tower::residues::Residues;

    /// Adjoins roots of x² − u, x³ − u − 1 and x² − 2 − √u, where they are new.
    fn laws<F: Base>(base: &F) {
        let (mut tower, u) = (Tower::new(base), Element::Base(base.input(0)));
        let mut roots = Vec::new();
        for (degree, offset) in [(2, 0), (3, 1), (2, 2)] {
            let constant = tower.add(if offset == 2 { &roots[0] } else { &u }, &tower.integer(offset));
            let mut poly = vec![tower.integer(0); degree + 1];
            (poly[0], poly[degree]) = (tower.neg(&constant), tower.integer(1));
            let factors = tower.factors(&poly);
            let product =
                factors.iter().fold(vec![tower.integer(1)], |product, factor| Over(&tower).mul(&product, factor));
            assert!(Over(&tower).sub(&product, &poly).is_empty());
            let root = match &factors[0][..] {
                [constant, _] => tower.neg(constant),
                modulus => {
                    let root;
                    (tower, root) = tower.extended(modulus.into());
                    root
                }
            };
            assert!(tower.is_zero(&Over(&tower).value(&poly, &root)));
            assert!(tower.factors(&poly).iter().any(|factor| factor.len() == 2));
            roots.push(root);
        }
        let value = tower.add(&tower.add(&roots[0], &roots[2]), &u);
        assert!(tower.is_zero(&tower.sub(&tower.mul(&value, &tower.inverse(&value)), &tower.integer(1))));
        let square = tower.mul(&value, &value);
        let root = tower.sqrt(&square).unwrap();
        assert!(tower.is_zero(&tower.sub(&tower.mul(&root, &root), &square)));
    }

    #[test]
    fn towers_are_fields_with_their_roots() {
        (0..30).for_each(|seed| laws(&Residues::new(seed)));
        laws(&Functions::new(1));
    }
}
