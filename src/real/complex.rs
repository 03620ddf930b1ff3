//! Complex balls, and the roots of polynomials over them.

use num_rational::BigRational;

use super::ball::Ball;

/// Without an imaginary part, the number is known to be real.
#[derive(Clone, Debug)]
pub struct Complex<B> {
    pub re: B,
    pub im: Option<B>,
}

impl<B: Ball> From<B> for Complex<B> {
    fn from(re: B) -> Self {
        Complex { re, im: None }
    }
}

impl<B: Ball> Complex<B> {
    #[inline]
    pub fn add(&self, other: &Self) -> Self {
        let im = match (&self.im, &other.im) {
            (Some(a), Some(b)) => Some(a.add(b)),
            (a, b) => a.as_ref().or(b.as_ref()).cloned(),
        };
        Complex { re: self.re.add(&other.re), im }
    }

    #[inline]
    pub fn neg(&self) -> Self {
        Complex { re: self.re.neg(), im: self.im.as_ref().map(B::neg) }
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    #[inline]
    pub fn mul(&self, other: &Self) -> Self {
        let re = self.re.mul(&other.re);
        match (&self.im, &other.im) {
            (None, None) => re.into(),
            (Some(im), None) => Complex { re, im: Some(im.mul(&other.re)) },
            (None, Some(im)) => Complex { re, im: Some(im.mul(&self.re)) },
            (Some(a), Some(b)) => Complex { re: re.sub(&a.mul(b)), im: Some(a.mul(&other.re).add(&b.mul(&self.re))) },
        }
    }

    fn norm(&self) -> B {
        self.im.iter().fold(self.re.mul(&self.re), |sum, im| sum.add(&im.mul(im)))
    }

    /// False only if the number is certainly not zero, and can be inverted at this precision.
    #[inline]
    pub fn may_be_zero(&self) -> bool {
        if self.im.is_none() { self.re.sign() == 0 } else { self.norm().sign() == 0 }
    }

    pub fn inverse(&self) -> Self {
        let Some(im) = &self.im else { return self.re.inverse().into() };
        let scale = self.norm().inverse();
        Complex { re: self.re.mul(&scale), im: Some(im.mul(&scale).neg()) }
    }

    /// One square root of a number that is not zero, the positive one if there is one; `None` if
    /// the precision is too low.
    pub fn sqrt(&self) -> Option<Self> {
        let Some(im) = &self.im else {
            return Some(match self.re.sign() {
                1 => self.re.sqrt().into(),
                _ => Complex { re: self.re.integer(0), im: Some(self.re.neg().sqrt()) },
            });
        };
        let (half, is_right) = (self.re.integer(2).inverse(), self.re.approximate().0 >= 0.0);
        let square = self.norm().sqrt().add(&if is_right { self.re.clone() } else { self.re.neg() }).mul(&half);
        let large =
            Some(square).filter(|square| square.sign() > 0).map(|square| square.sqrt()).filter(|r| r.sign() > 0)?;
        let small = im.mul(&half).mul(&large.inverse());
        Some(if is_right { Complex { re: large, im: Some(small) } } else { Complex { re: small, im: Some(large) } })
    }

    fn midpoint(&self) -> Self {
        Complex { re: self.re.midpoint(), im: self.im.as_ref().map(B::midpoint) }
    }

    /// A ball around zero that reaches at least as far as this one's absolute value.
    fn reach(&self) -> B {
        self.im.iter().fold(self.re.integer(0).widened(&self.re), |reach, im| reach.widened(im))
    }

    /// The roots of the monic polynomial with these lower coefficients, the real ones first and
    /// descending; `None` if they cannot be told apart at this precision.
    ///
    /// The iteration is that of Weierstrass. Discs of n times its corrections that do not meet hold
    /// one root each (Smith 1970). For real coefficients, one on the real axis holds a real root.
    pub fn roots(lower: &[Self], bits: usize) -> Option<Vec<Self>> {
        let (count, one) = (lower.len(), Complex::from(lower[0].re.integer(1)));
        let size =
            |value: &Self| value.re.approximate().0.hypot(value.im.as_ref().map_or(0.0, |im| im.approximate().0));
        let bound = lower.iter().enumerate().map(|(k, c)| size(c).powf(1.0 / (count - k) as f64)).fold(0.0, f64::max);
        let ball = |value: f64| Some(B::of(&BigRational::from_float(value)?, bits).midpoint());
        let start = |index: usize| {
            let (sine, cosine) = (0.4 + std::f64::consts::TAU * index as f64 / count as f64).sin_cos();
            Some(Complex { re: ball(bound * cosine)?, im: Some(ball(bound * sine)?) })
        };
        let correction = |guesses: &[Self], index: usize| {
            let guess = &guesses[index];
            let others = guesses.iter().enumerate().filter(|(other, _)| *other != index);
            let divisor = others.fold(one.clone(), |product, (_, other)| product.mul(&guess.sub(other)));
            let value = lower.iter().rev().fold(one.clone(), |value, c| value.mul(guess).add(c));
            (!divisor.may_be_zero()).then(|| value.mul(&divisor.inverse()))
        };
        let mut guesses = (0..count).map(start).collect::<Option<Vec<Self>>>()?;
        for _ in 0..100 + 10 * count {
            let mut is_settled = true;
            for index in 0..count {
                let step = correction(&guesses, index)?;
                is_settled &= step.may_be_zero();
                guesses[index] = guesses[index].sub(&step).midpoint();
            }
            if is_settled {
                break;
            }
        }
        let is_real = lower.iter().all(|c| c.im.is_none());
        let mut roots = Vec::new();
        for (index, guess) in guesses.iter().enumerate() {
            let radius = correction(&guesses, index)?.reach().mul(&one.re.integer(count as i32));
            let im = guess.im.as_ref()?.widened(&radius);
            roots.push(match is_real && im.sign() == 0 {
                // The box must hold the mirror image of the disc too.
                true => (true, Complex { re: guess.re.widened(&radius), im: Some(im.integer(0).widened(&im)) }),
                false => (false, Complex { re: guess.re.widened(&radius), im: Some(im) }),
            });
        }
        if (0..count).any(|a| (0..a).any(|b| roots[a].1.sub(&roots[b].1).may_be_zero())) {
            return None;
        }
        let (real, others): (Vec<_>, Vec<_>) = roots.into_iter().partition(|(is_real, _)| *is_real);
        let mut real: Vec<Self> = real.into_iter().map(|(_, root)| root.re.into()).collect();
        real.sort_by(|a, b| b.re.sub(&a.re).sign().cmp(&0));
        Some(real.into_iter().chain(others.into_iter().map(|(_, root)| root)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{Fine, Rough};

    fn roots<B: Ball>(lower: &[i32]) -> Option<Vec<(f64, bool)>> {
        let lower: Vec<Complex<B>> =
            lower.iter().map(|&c| B::of(&BigRational::from_integer(c.into()), 100).into()).collect();
        let rounded = |root: &Complex<B>| ((root.re.approximate().0 * 1e9).round() / 1e9, root.im.is_none());
        Some(Complex::roots(&lower, 100)?.iter().map(rounded).collect())
    }

    #[test]
    fn real_roots_are_recognized_and_double_ones_refused() {
        // (x − 2)(x + 3)(x² + 2x + 2)
        let expected = Some(vec![(2.0, true), (-3.0, true), (-1.0, false), (-1.0, false)]);
        assert_eq!(
            [roots::<Rough>(&[-12, -10, -2, 3]), roots::<Fine>(&[-12, -10, -2, 3])],
            [expected.clone(), expected]
        );
        assert_eq!(roots::<Rough>(&[2, -3, 0]), None);
    }
}
