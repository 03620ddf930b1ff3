//! The choices for one key of a sweep.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use serde::{Deserialize, Serialize};

use crate::input::syntax::point::parse_rational;
use crate::input::syntax::source::{Parsed, Text, fault};

const MAX_DECIMALS: usize = 40;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Choices {
    /// Each choice is one text, or for a thesis several.
    Listed(Vec<Vec<Text>>),
    #[serde(skip)]
    Range { first: BigRational, step: BigRational, count: usize, is_decimal: bool, at: usize },
}

/// With a decimal point, if that is exact.
fn decimal(value: &BigRational) -> Option<String> {
    let scaled = std::iter::successors(Some(value.abs()), |own| Some(own * BigRational::from_integer(10.into())));
    let (places, whole) = scaled.take(MAX_DECIMALS).enumerate().find(|(_, own)| own.is_integer())?;
    let mut digits = format!("{:0>1$}", whole.to_string(), places + 1);
    if places > 0 {
        digits.insert(digits.len() - places, '.');
    }
    Some(if value.is_negative() { format!("-{digits}") } else { digits })
}

impl Choices {
    /// `"1..100"` and `"0..1 step 0.25"` are ranges, with both ends.
    pub fn new(listed: Vec<Vec<Text>>) -> Parsed<Choices> {
        let [[text]] = &listed.iter().map(Vec::as_slice).collect::<Vec<_>>()[..] else {
            return Ok(Choices::Listed(listed));
        };
        let Some((first, rest)) = text.value.split_once("..") else {
            return Ok(Choices::Listed(listed));
        };
        let stepped = rest.split_once("step").or_else(|| rest.split_once("by"));
        let range = || {
            let (last, step) = stepped.unwrap_or((rest, "1"));
            let number = |own: &str| parse_rational(&Text::new(own, 0)).ok().filter(|_| !own.starts_with('.'));
            let (first, last, step) = (number(first)?, number(last)?, number(step)?);
            if step.is_zero() || stepped.is_none() && !(first.is_integer() && last.is_integer()) {
                return None;
            }
            let count = ((last - &first) / &step).floor().to_integer().to_usize()?.checked_add(1)?;
            Some(Choices::Range { first, step, count, is_decimal: !text.value.contains('/'), at: text.at(0) })
        };
        let advice = "a range goes up from one integer to another, as in \"1..100\", or has a step: \"0..1 step 0.1\"";
        range().map_or_else(|| fault(text.at(0), advice), Ok)
    }

    pub fn len(&self) -> usize {
        match self {
            Choices::Listed(listed) => listed.len(),
            Choices::Range { count, .. } => *count,
        }
    }

    pub fn get(&self, index: usize) -> Vec<Text> {
        match self {
            Choices::Listed(listed) => listed[index].clone(),
            Choices::Range { first, step, is_decimal, at, .. } => {
                let value = first + step * BigRational::from_integer(index.into());
                vec![Text::new(&decimal(&value).filter(|_| *is_decimal).unwrap_or_else(|| value.to_string()), *at)]
            }
        }
    }
}
