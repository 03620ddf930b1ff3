//! Running a circuit on balls. A value counts as zero if its ball holds zero, so a sign condition has every
//! zero that is really there, and perhaps more.

use num_rational::BigRational;

use super::arithmetic::{Arithmetic, Branch, Branching, End, Fork};
use crate::algebra::real::{Ball, Complex, half_tangent_ball};

#[derive(Clone, Copy)]
pub enum Policy<'a> {
    /// The real figure with these choices.
    Real(&'a [u8]),
    /// Every complex branch. It counts as real if it is so at the forks marked here.
    All(&'a [bool]),
}

#[derive(Clone)]
pub struct Balls<'a, B> {
    inputs: &'a [BigRational],
    bits: usize,
    zero: B,
    policy: Policy<'a>,
    /// The choices made so far, as long as the branch counts as real.
    pub real_choices: Option<Vec<(usize, u8)>>,
}

impl<'a, B: Ball> Balls<'a, B> {
    pub fn new(inputs: &'a [BigRational], bits: usize, policy: Policy<'a>) -> Self {
        Balls { inputs, bits, zero: B::of(&BigRational::default(), bits), policy, real_choices: Some(Vec::new()) }
    }

    /// The real values come first, the largest in front.
    pub(super) fn values(&self, fork: Fork<Complex<B>>) -> Result<Vec<Complex<B>>, End> {
        Ok(match fork {
            Fork::Sqrt(radicand) => radicand.sqrt().map(|root| vec![root.clone(), root.neg()]).ok_or(End::Stuck)?,
            Fork::Root(lower) => Complex::roots(&lower, self.bits).ok_or(End::Stuck)?,
            Fork::Sign(value) => {
                let sign = if value.is_some_and(|value| value.re.sign() < 0) { -1 } else { 1 };
                vec![self.integer(sign), self.integer(-sign)]
            }
        })
    }
}

impl<B: Ball> Arithmetic for Balls<'_, B> {
    type Value = Complex<B>;

    fn constant(&self, value: &BigRational) -> Complex<B> {
        B::of(value, self.bits).into()
    }

    fn integer(&self, value: i32) -> Complex<B> {
        self.zero.integer(value).into()
    }

    fn input(&self, index: usize) -> Complex<B> {
        self.constant(&self.inputs[index])
    }

    fn slope(&self, _: usize, degrees: &BigRational) -> Complex<B> {
        half_tangent_ball::<B>(degrees, self.bits).into()
    }

    #[inline]
    fn add(&self, a: &Complex<B>, b: &Complex<B>) -> Complex<B> {
        a.add(b)
    }

    #[inline]
    fn neg(&self, a: &Complex<B>) -> Complex<B> {
        a.neg()
    }

    #[inline]
    fn mul(&self, a: &Complex<B>, b: &Complex<B>) -> Complex<B> {
        a.mul(b)
    }

    fn inverse(&self, a: &Complex<B>) -> Complex<B> {
        a.inverse()
    }

    fn is_zero(&self, a: &Complex<B>) -> bool {
        a.may_be_zero()
    }
}

impl<B: Ball> Branching for Balls<'_, B> {
    fn branches(&self, node: usize, choice: Option<usize>, fork: Fork<Complex<B>>) -> Result<Vec<Branch<Self>>, End> {
        let values = self.values(fork)?;
        let real = values.iter().filter(|value| value.im.is_none()).count();
        let allowed = if choice.is_some() { real } else { real.min(1) };
        match self.policy {
            Policy::Real(_) if allowed == 0 => Err(End::Unreal(node)),
            Policy::Real(choices) => {
                let value = values[choice.map_or(0, |choice| usize::from(choices[choice]) % allowed)].clone();
                Ok(vec![Branch { numbers: self.clone(), value, weight: values.len() }])
            }
            Policy::All(is_strict) => {
                let branch = |(index, value)| {
                    let mut real_choices = self.real_choices.clone().filter(|_| !is_strict[node] || index < allowed);
                    real_choices.iter_mut().for_each(|made| made.extend(choice.map(|choice| (choice, index as u8))));
                    Branch { numbers: Balls { real_choices, ..self.clone() }, value, weight: 1 }
                };
                Ok(values.into_iter().enumerate().map(branch).collect())
            }
        }
    }
}
