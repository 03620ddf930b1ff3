//! Complex balls, and the roots of polynomials over them.

use num_rational::BigRational;

use super::aberth;
use super::ball::Ball;
use crate::control::tick;

/// Beyond this, the iteration of Weierstrass is slow to find the roots at first.
const LOW_DEGREE: usize = 8;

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

/// Guesses at the roots of a monic polynomial, by the same iteration as below in plain doubles.
fn rough_roots(lower: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let (count, times) = (lower.len(), |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a * c - b * d, a * d + b * c]);
    if let Some(guesses) = (count > LOW_DEGREE).then(|| aberth::guesses(lower)).flatten() {
        return guesses;
    }
    let size = |[re, im]: [f64; 2]| re.abs() + im.abs();
    let mut bound = 1e-30;
    while bound < 1e30 && lower.iter().rev().zip(1..).any(|(c, power)| size(*c) > f64::powi(bound, power)) {
        bound *= 4.0;
    }
    let spiral = std::iter::successors(Some([bound / 2.0, bound / 5.0]), |guess| Some(times(*guess, [-0.72, 0.66])));
    let mut guesses: Vec<[f64; 2]> = spiral.take(count).collect();
    for _ in 0..100 + 10 * count {
        tick(2 * count * count);
        let mut is_settled = true;
        for index in 0..count {
            let own = guesses[index];
            let others = guesses.iter().enumerate().filter(|(other, _)| *other != index);
            let [re, im] =
                others.fold([1.0, 0.0], |all, (_, other)| times(all, [own[0] - other[0], own[1] - other[1]]));
            let value =
                lower.iter().rev().fold([1.0, 0.0], |sum, c| [0, 1].map(|part| times(sum, own)[part] + c[part]));
            let step = times(value, [re, -im].map(|part| part / (re * re + im * im)));
            if size(step).is_finite() {
                is_settled &= size(step) <= 1e-7 * size(own);
                guesses[index] = [own[0] - step[0], own[1] - step[1]];
            }
        }
        if is_settled {
            break;
        }
    }
    guesses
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

    fn widened(&self, error: &B) -> Self {
        Complex { re: self.re.widened(error), im: self.im.as_ref().map(|im| im.widened(error)) }
    }

    /// A ball around zero that reaches at least as far as this one's absolute value.
    fn reach(&self) -> B {
        self.im.iter().fold(self.re.integer(0).widened(&self.re), |reach, im| reach.widened(im))
    }

    /// Disjoint balls that hold the roots of the monic polynomial with these lower coefficients, each
    /// at least one. The real ones come first, descending. They mean little unless there are as many as
    /// there are distinct roots. `None` if the precision is too low.
    ///
    /// The iteration is that of Weierstrass. Each connected union of discs of n times its corrections
    /// holds a root (Smith 1970). For real coefficients, a lone root near the real axis is real.
    pub fn roots(lower: &[Self], bits: usize) -> Option<Vec<Self>> {
        let (count, one) = (lower.len(), Complex::from(lower[0].re.integer(1)));
        let ball = |value: f64| Some(B::of(&BigRational::from_float(value)?, bits).midpoint());
        let start = |[re, im]: [f64; 2]| Some(Complex { re: ball(re)?, im: Some(ball(im)?) });
        let rounded = |c: &Self| [c.re.approximate().0, c.im.as_ref().map_or(0.0, |im| im.approximate().0)];
        let correction = |guesses: &[Self], index: usize| {
            let guess = &guesses[index];
            let others = guesses.iter().enumerate().filter(|(other, _)| *other != index);
            let divisor = others.fold(one.clone(), |product, (_, other)| product.mul(&guess.sub(other)));
            let value = lower.iter().rev().fold(one.clone(), |value, c| value.mul(guess).add(c));
            (!divisor.may_be_zero()).then(|| value.mul(&divisor.inverse()))
        };
        let mut guesses = rough_roots(&lower.iter().map(rounded).collect::<Vec<_>>())
            .into_iter()
            .map(start)
            .collect::<Option<Vec<Self>>>()?;
        let mut boxes = Vec::new();
        for _ in 0..20 + bits.min(800) / 4 {
            tick(10 * count * count);
            let Some(steps) = (0..count).map(|index| correction(&guesses, index)).collect::<Option<Vec<_>>>() else {
                break;
            };
            let around =
                |(guess, step): (&Self, &Self)| guess.widened(&step.reach().mul(&one.re.integer(count as i32)));
            boxes = guesses.iter().zip(&steps).map(around).collect();
            if steps.iter().all(Self::may_be_zero) {
                break;
            }
            guesses = guesses.iter().zip(&steps).map(|(guess, step)| guess.sub(step).midpoint()).collect();
        }
        let (is_real, mut roots) = (lower.iter().all(|c| c.im.is_none()), Vec::<(bool, Self)>::new());
        while let Some(mut own) = boxes.pop() {
            // Such a box must hold its mirror image too.
            let is_on_axis = is_real && own.im.as_ref()?.sign() == 0;
            own.im = own.im.map(|im| if is_on_axis { im.integer(0).widened(&im) } else { im });
            match roots.iter().position(|(_, other)| other.sub(&own).may_be_zero()) {
                Some(index) => boxes.push(own.widened(&roots.remove(index).1.sub(&own.midpoint()).reach())),
                None => roots.push((is_on_axis, own)),
            }
        }
        roots.first()?;
        let (real, others): (Vec<_>, Vec<_>) = roots.into_iter().partition(|(is_real, _)| *is_real);
        let mut real: Vec<Self> = real.into_iter().map(|(_, root)| root.re.into()).collect();
        real.sort_by(|a, b| b.re.sub(&a.re).sign().cmp(&0));
        Some(real.into_iter().chain(others.into_iter().map(|(_, root)| root)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::real::ball::{Fine, Rough};

    fn roots<B: Ball>(lower: &[i32]) -> Option<Vec<(f64, bool)>> {
        let lower: Vec<Complex<B>> =
            lower.iter().map(|&c| B::of(&BigRational::from_integer(c.into()), 100).into()).collect();
        let rounded = |root: &Complex<B>| ((root.re.approximate().0 * 1e9).round() / 1e9, root.im.is_none());
        Some(Complex::roots(&lower, 100)?.iter().map(rounded).collect())
    }

    #[test]
    fn real_roots_are_recognized_and_double_ones_joined() {
        // (x − 2)(x + 3)(x² + 2x + 2)
        let expected = Some(vec![(2.0, true), (-3.0, true), (-1.0, false), (-1.0, false)]);
        assert_eq!(
            [roots::<Rough>(&[-12, -10, -2, 3]), roots::<Fine>(&[-12, -10, -2, 3])],
            [expected.clone(), expected]
        );
        // (x − 1)²(x + 2)
        assert_eq!(roots::<Fine>(&[2, -3, 0]), Some(vec![(1.0, true), (-2.0, true)]));
    }
}
