//! Real algebraic numbers as text.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::number::RealNumber;

/// (p ± q√r)/s, for the larger or the smaller root of an irreducible polynomial with these
/// coefficients. Of complex roots, the upper one counts as the larger.
pub fn surd([c, b, a]: [BigInt; 3], is_larger: bool) -> String {
    let (mut outside, mut inside) = (BigInt::one(), &b * &b - &a * c * 4u32);
    for factor in 2..2000u32 {
        while (&inside % (factor * factor)).is_zero() {
            (outside, inside) = (outside * factor, inside / (factor * factor));
        }
    }
    let [whole, share] = [-b, outside].map(|top| BigRational::new(top, &a + &a));
    let bottom = (&whole * share.denom()).denom() * share.denom();
    let [whole, share] = [whole, share.abs()].map(|own| (own * &bottom).to_integer());
    let root = match (inside.is_negative(), inside.abs().is_one()) {
        (true, true) => "i".to_owned(),
        (true, false) => format!("i√{}", inside.abs()),
        (false, _) => format!("√{inside}"),
    };
    let root = if share.is_one() { root } else { format!("{share}{root}") };
    let top = match (whole.is_zero(), is_larger) {
        (true, _) => format!("{}{root}", if is_larger { "" } else { "-" }),
        (false, true) if whole.is_negative() && inside.is_positive() => format!("{root} - {}", -&whole),
        (false, _) => format!("{whole} {} {root}", if is_larger { "+" } else { "-" }),
    };
    match (bottom.is_one(), whole.is_zero()) {
        (true, _) => top,
        (false, true) => format!("{top}/{bottom}"),
        (false, false) => format!("({top})/{bottom}"),
    }
}

impl RealNumber {
    /// As a fraction or with roots, where that is short.
    pub fn in_radicals(&self) -> Option<String> {
        let [index, count] = self.rank;
        let quadratic = |own: [&BigInt; 3], is_larger| surd(own.map(Clone::clone), is_larger);
        Some(match &self.poly.descending().iter().rev().map(BigInt::from).collect::<Vec<_>>()[..] {
            [c, b] => BigRational::new(-c, b.clone()).to_string(),
            [c, b, a] => quadratic([c, b, a], index == 1),
            [c, first, second, a] if first.is_zero() && second.is_zero() => {
                let (sign, cube) = (if c.is_positive() { "-" } else { "" }, BigRational::new(c.abs(), a.clone()));
                if a.is_one() { format!("{sign}∛{cube}") } else { format!("{sign}∛({cube})") }
            }
            [c, odd, b, other, a] if odd.is_zero() && other.is_zero() => {
                let sign = if 2 * index < count { "-" } else { "" };
                format!("{sign}√({})", quadratic([c, b, a], index == 0 || index + 1 == count))
            }
            _ => return None,
        })
    }
}

/// For a positive `square`.
pub fn square_root(square: &BigRational) -> String {
    let root = BigRational::new(square.numer().sqrt(), square.denom().sqrt());
    if &root * &root == *square {
        root.to_string()
    } else {
        surd([-square.numer(), BigInt::zero(), square.denom().clone()], true)
    }
}
