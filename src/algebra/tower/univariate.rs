//! Polynomials in one unknown over a field, as lists of coefficients from the constant term on.

use super::field::Field;

pub struct Over<'a, F>(pub &'a F);

impl<F: Field> Over<'_, F> {
    fn trimmed(&self, mut poly: Vec<F::Value>) -> Vec<F::Value> {
        poly.truncate(poly.iter().rposition(|c| !self.0.is_zero(c)).map_or(0, |last| last + 1));
        poly
    }

    pub fn add(&self, a: &[F::Value], b: &[F::Value]) -> Vec<F::Value> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let sum = long.iter().enumerate().map(|(k, c)| short.get(k).map_or_else(|| c.clone(), |d| self.0.add(c, d)));
        self.trimmed(sum.collect())
    }

    pub fn scale(&self, poly: &[F::Value], factor: &F::Value) -> Vec<F::Value> {
        self.trimmed(poly.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    pub fn sub(&self, a: &[F::Value], b: &[F::Value]) -> Vec<F::Value> {
        self.add(a, &b.iter().map(|c| self.0.neg(c)).collect::<Vec<_>>())
    }

    pub fn mul(&self, a: &[F::Value], b: &[F::Value]) -> Vec<F::Value> {
        let mut product = vec![self.0.integer(0); (a.len() + b.len()).saturating_sub(1)];
        for (i, a) in a.iter().enumerate().filter(|(_, a)| !self.0.is_zero(a)) {
            for (j, b) in b.iter().enumerate().filter(|(_, b)| !self.0.is_zero(b)) {
                product[i + j] = self.0.add(&product[i + j], &self.0.mul(a, b));
            }
        }
        self.trimmed(product)
    }

    pub fn monic(&self, poly: &[F::Value]) -> Vec<F::Value> {
        poly.last().map_or_else(Vec::new, |lead| self.scale(poly, &self.0.inverse(lead)))
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn divide(&self, mut rest: Vec<F::Value>, divisor: &[F::Value]) -> (Vec<F::Value>, Vec<F::Value>) {
        let (degree, mut quotient) = (divisor.len() - 1, Vec::new());
        while rest.len() > degree {
            let (top, shift) = (rest.remove(rest.len() - 1), rest.len() - degree);
            for (index, c) in divisor[..degree].iter().enumerate().filter(|(_, c)| !self.0.is_zero(c)) {
                rest[shift + index] = self.0.sub(&rest[shift + index], &self.0.mul(&top, c));
            }
            quotient.push(top);
        }
        quotient.reverse();
        (quotient, self.trimmed(rest))
    }

    pub fn gcd(&self, a: &[F::Value], b: &[F::Value]) -> Vec<F::Value> {
        let (mut a, mut b) = (a.to_vec(), self.monic(b));
        while !b.is_empty() {
            (b, a) = (self.monic(&self.divide(a, &b).1), b);
        }
        self.monic(&a)
    }

    pub fn derivative(&self, poly: &[F::Value]) -> Vec<F::Value> {
        poly.iter().zip(0..).skip(1).map(|(c, power)| self.0.mul(c, &self.0.integer(power))).collect()
    }

    /// The monic polynomial with the roots of a monic one, each once.
    pub fn squarefree(&self, poly: &[F::Value]) -> Vec<F::Value> {
        self.divide(poly.to_vec(), &self.gcd(poly, &self.derivative(poly))).0
    }

    /// The product of the values of `poly` at the roots of a monic `modulus` of higher degree.
    pub fn resultant(&self, modulus: &[F::Value], poly: &[F::Value]) -> F::Value {
        let Some(lead) = poly.last() else { return self.0.integer(0) };
        let power = (1..modulus.len()).fold(self.0.integer(1), |power, _| self.0.mul(&power, lead));
        if poly.len() == 1 {
            return power;
        }
        let monic = self.monic(poly);
        let swapped = self.0.mul(&power, &self.resultant(&monic, &self.divide(modulus.to_vec(), &monic).1));
        if (modulus.len() - 1) * (poly.len() - 1) % 2 == 1 { self.0.neg(&swapped) } else { swapped }
    }

    /// The inverse of `poly` modulo a monic irreducible polynomial of higher degree.
    pub fn inverse(&self, poly: &[F::Value], modulus: &[F::Value]) -> Vec<F::Value> {
        let (mut older, mut newer) = ((modulus.to_vec(), Vec::new()), (poly.to_vec(), vec![self.0.integer(1)]));
        loop {
            let Some(unit) = newer.0.last().map(|lead| self.0.inverse(lead)) else { return Vec::new() };
            newer = (self.scale(&newer.0, &unit), self.scale(&newer.1, &unit));
            if newer.0.len() <= 1 {
                return newer.1;
            }
            let (quotient, remainder) = self.divide(older.0, &newer.0);
            let next = (remainder, self.sub(&older.1, &self.mul(&quotient, &newer.1)));
            (older, newer) = (newer, next);
        }
    }

    /// `poly` at x + `offset`.
    pub fn shifted(&self, poly: &[F::Value], offset: &F::Value) -> Vec<F::Value> {
        let linear = [offset.clone(), self.0.integer(1)];
        poly.iter().rev().fold(Vec::new(), |sum, c| self.add(&self.mul(&sum, &linear), std::slice::from_ref(c)))
    }

    pub fn value(&self, poly: &[F::Value], at: &F::Value) -> F::Value {
        poly.iter().rev().fold(self.0.integer(0), |sum, c| self.0.add(&self.0.mul(&sum, at), c))
    }

    /// The polynomial with these values at 0, 1, 2, …, by Newton's differences.
    pub fn interpolate(&self, mut values: Vec<F::Value>) -> Vec<F::Value> {
        for order in 1..values.len() {
            let scale = self.0.inverse(&self.0.integer(order as i64));
            for index in (order..values.len()).rev() {
                values[index] = self.0.mul(&self.0.sub(&values[index], &values[index - 1]), &scale);
            }
        }
        values.iter().enumerate().rev().fold(Vec::new(), |sum, (node, difference)| {
            let linear = [self.0.integer(-(node as i64)), self.0.integer(1)];
            self.add(&self.mul(&sum, &linear), std::slice::from_ref(difference))
        })
    }
}
