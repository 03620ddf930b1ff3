//! Real algebraic numbers as text.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::poly::{Names, Poly};

/// (p ± q√r)/s, for the larger or the smaller root of a polynomial with these coefficients.
fn surd([c, b, a]: [BigInt; 3], is_larger: bool) -> String {
    let (mut outside, mut inside) = (BigInt::one(), &b * &b - &a * c * 4u32);
    for factor in 2..2000u32 {
        while (&inside % (factor * factor)).is_zero() {
            (outside, inside) = (outside * factor, inside / (factor * factor));
        }
    }
    let [whole, share] = [-b, outside].map(|top| BigRational::new(top, &a + &a));
    let bottom = (&whole * share.denom()).denom() * share.denom();
    let [whole, share] = [whole, share.abs()].map(|own| (own * &bottom).to_integer());
    let root = format!("{}√{inside}", if share.is_one() { String::new() } else { share.to_string() });
    let top = match (whole.is_zero(), is_larger) {
        (true, _) => format!("{}{root}", if is_larger { "" } else { "-" }),
        (false, true) if whole.is_negative() => format!("{root} - {}", -&whole),
        (false, _) => format!("{whole} {} {root}", if is_larger { "+" } else { "-" }),
    };
    match (bottom.is_one(), whole.is_zero()) {
        (true, _) => top,
        (false, true) => format!("{top}/{bottom}"),
        (false, false) => format!("({top})/{bottom}"),
    }
}

/// The root of an irreducible polynomial in one unknown, in radicals where that is short.
pub fn written(poly: &Poly, value: f64) -> String {
    let var = poly.vars()[0];
    let whole = |own: &Poly| own.coefficients().first().map_or_else(BigInt::zero, BigInt::from);
    let quadratic = |own: [&BigInt; 3], root: f64| {
        surd(own.map(Clone::clone), root > BigRational::new(-own[1], own[2] + own[2]).to_f64().unwrap_or_default())
    };
    match &poly.coefficients_of(var).iter().map(whole).collect::<Vec<_>>()[..] {
        [c, b] => BigRational::new(-c, b.clone()).to_string(),
        [c, b, a] => quadratic([c, b, a], value),
        [c, odd, b, other, a] if odd.is_zero() && other.is_zero() => {
            format!("{}√({})", if value < 0.0 { "-" } else { "" }, quadratic([c, b, a], value * value))
        }
        _ => format!("the root of {} near {value:.3}", Names::new(vec!["x".to_owned(); var + 1]).show(poly)),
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
