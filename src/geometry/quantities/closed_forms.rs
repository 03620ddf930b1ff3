//! A number in terms of the angles that a construction was built from, such as 10·sin 37°. This only proposes.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::numbers::{decimal_degrees, degrees};
use crate::geometry::language::{Construction, Node, Term};
use crate::geometry::words::nearest_fraction;

const MAX_ANGLES: usize = 14;
const TOLERANCE: f64 = 2e-13;
/// For the factor of the cosine in the law of cosines.
const MAX_FACTOR: i64 = 2000;

#[derive(Clone)]
struct Factor {
    words: String,
    term: Term,
    value: f64,
}

fn typed_angles(term: &Term, found: &mut Vec<BigRational>) {
    match &term.node {
        Node::Call(name, own) if name == "degrees" => found.extend(
            own.iter().filter_map(|own| if let Node::Number(count) = &own.node { Some(count.clone()) } else { None }),
        ),
        Node::Call(name, own) if name.contains("polygon") => {
            let count = own.last().and_then(|own| if let Node::Number(count) = &own.node { Some(count) } else { None });
            found.extend(count.filter(|own| !own.is_zero()).map(|own| own.recip() * BigInt::from(180)));
        }
        _ => {}
    }
    term.parts().into_iter().for_each(|own| typed_angles(own, found));
}

/// Acute ones that the typed angles give, the plainest first. There are none if square roots do as well.
pub fn angles(construction: &Construction, term: &Term) -> Vec<BigRational> {
    let mut typed = Vec::new();
    construction.givens().chain([term]).for_each(|own| typed_angles(own, &mut typed));
    let is_plain = |own: &BigRational| {
        [30, 36, 45].map(BigInt::from).iter().any(|step| (own * BigInt::from(2) / step).is_integer())
    };
    if typed.iter().all(is_plain) {
        return Vec::new();
    }
    let (half, right) = (BigRational::from_integer(180.into()), BigRational::from_integer(90.into()));
    let sums = typed.iter().array_combinations().flat_map(|[a, b]| [a + b, a - b]);
    let multiples = typed.iter().flat_map(|own| [own * BigInt::from(2), own / BigInt::from(2), own * BigInt::from(3)]);
    let acute = |own: BigRational| {
        let rest = own.abs() % &half;
        Some((&half - &rest).min(rest)).filter(|own| own.is_positive() && *own < right)
    };
    let mut seen = BTreeSet::new();
    typed
        .iter()
        .cloned()
        .chain(sums)
        .chain(multiples)
        .filter_map(acute)
        .filter(|own| seen.insert(own.clone()))
        .take(MAX_ANGLES)
        .collect()
}

fn factor(name: &str, angle: &BigRational) -> Factor {
    let (sine, cosine) = angle.to_f64().unwrap_or_default().to_radians().sin_cos();
    let value = match name {
        "sin" => sine,
        "cos" => cosine,
        _ => sine / cosine,
    };
    Factor {
        words: format!("{name} {}", decimal_degrees(angle)),
        term: Term::call(0, name, vec![degrees(angle.clone())]),
        value,
    }
}

/// As a fraction times these, divided by those.
fn multiple(value: f64, top: &[&Factor], bottom: &[&Factor]) -> Option<(String, Term)> {
    let product = |own: &[&Factor]| own.iter().map(|own| own.value).product::<f64>();
    let ratio = value / product(top) * product(bottom);
    let (numerator, denominator) =
        nearest_fraction(ratio, 100, TOLERANCE * ratio.abs()).filter(|own| own.0.abs() < 1_000_000)?;
    let side = |number: i64, own: &[&Factor]| {
        let all = (number != 1).then(|| number.to_string()).into_iter().chain(own.iter().map(|own| own.words.clone()));
        (
            all.collect::<Vec<_>>(),
            [Term::whole(number)].into_iter().chain(own.iter().map(|own| own.term.clone())).collect::<Vec<_>>(),
        )
    };
    let [(above, first), (below, second)] = [side(numerator, top), side(denominator, bottom)];
    let above = if above.is_empty() { "1".to_owned() } else { above.join("·") };
    let above = above.strip_prefix("-1·").map_or(above.clone(), |rest| format!("-{rest}"));
    let words = match &below[..] {
        [] => above,
        [one] if top.is_empty() || !bottom.is_empty() => format!("{above}/{one}"),
        [one] => format!("({above})/{one}"),
        _ => format!("{above}/({})", below.join("·")),
    };
    Some((words, Term::quotient(first, second)))
}

/// As p + q times a factor, or as the root of that.
fn affine(value: f64, own: &Factor, is_root: bool) -> Option<(String, Term)> {
    let target = if is_root { value * value } else { value };
    let (whole, times, parts) =
        iproduct!([1, 2, 4], (1..=MAX_FACTOR).flat_map(|own| [own, -own])).find_map(|(parts, times)| {
            let rest = target * parts as f64 - times as f64 * own.value;
            nearest_fraction(rest, 1, TOLERANCE * (target.abs() + times.abs() as f64))
                .map(|(whole, _)| (whole, times, parts))
        })?;
    let [whole, size] = [whole, times.abs()].map(|own| BigRational::new(own.into(), parts.into()));
    let words = format!(
        "{whole} {} {}{}",
        if times < 0 { "-" } else { "+" },
        if size == BigInt::from(1).into() { String::new() } else { format!("{size}·") },
        own.words
    );
    let term =
        Term::sum([(false, Term::number(whole)), (times < 0, Term::product([Term::number(size), own.term.clone()]))]);
    Some(if is_root { (format!("√({words})"), Term::call(0, "sqrt", vec![term])) } else { (words, term) })
        .filter(|_| value > 0.0 || !is_root)
}

/// The plainest form that fits a double, in words and in the construction language.
pub fn closed_form(value: f64, angles: &[BigRational]) -> Option<(String, Term)> {
    let all: Vec<Factor> = iproduct!(angles, ["sin", "cos", "tan"]).map(|(angle, name)| factor(name, angle)).collect();
    let sines: Vec<&Factor> = all.iter().step_by(3).collect();
    let single = || all.iter().find_map(|own| multiple(value, &[own], &[]).or_else(|| multiple(value, &[], &[own])));
    let pair = || {
        iproduct!(&all, &all).find_map(|(a, b)| multiple(value, &[a], &[b]).or_else(|| multiple(value, &[a, b], &[])))
    };
    let sum = || iproduct!([true, false], &all).find_map(|(is_root, own)| affine(value, own, is_root));
    let triple =
        || iproduct!(sines.iter().array_combinations(), &sines).find_map(|([a, b], c)| multiple(value, &[a, b], &[c]));
    single().or_else(pair).or_else(sum).or_else(triple)
}
