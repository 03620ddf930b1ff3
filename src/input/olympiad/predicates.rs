//! The statements of a problem: its goals, and in AlphaGeometry 2's form its hypotheses.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::Zero;

use super::meanings::{PREDICATES, VALUES};
use super::phrase::{Argument, Phrase, degrees};
use crate::geometry::language::Term;
use crate::input::syntax::point::parse_rational;
use crate::input::syntax::source::{Parsed, Text, fault};

/// Those with any number of arguments, and the fewest points of each.
const VARIADIC: [(&str, usize); 11] = [
    ("coll", 3),
    ("ncoll", 3),
    ("cyclic", 4),
    ("circle", 4),
    ("diff", 2),
    ("cyclic_with_centers", 3),
    ("distseq", 2),
    ("distmeq", 2),
    ("angeq", 2),
    ("lequation", 2),
    ("aequation", 4),
];

pub fn is_predicate(word: &str) -> bool {
    PREDICATES
        .iter()
        .chain(VALUES)
        .map(|(name, _)| name)
        .chain(VARIADIC.iter().map(|(name, _)| name))
        .any(|name| *name == word)
}

/// The factor of each pair of points, and what follows them.
pub fn factors<'p>(phrase: &'p Phrase, further: usize) -> Parsed<(Vec<BigRational>, Option<&'p Text>)> {
    let (numbers, points) = (phrase.numbers(), phrase.points().len());
    if points % 2 == 1 || numbers.len() != points / 2 + further {
        let more = if further == 1 { ", and a constant" } else { "" };
        return fault(phrase.at, format!("`{}` takes pairs of points, then a factor for each pair{more}", phrase.word));
    }
    Ok((
        numbers[..points / 2].iter().map(|own| parse_rational(own)).collect::<Parsed<_>>()?,
        numbers.get(points / 2).copied(),
    ))
}

/// Newclid's equations: a factor before each product of lengths or each angle, and then a constant.
fn equation(phrase: &Phrase) -> Parsed<String> {
    let (is_angular, mut sum, mut next) = (phrase.word == "aequation", String::from("0"), 1);
    let width = if is_angular { 4 } else { 2 };
    let misfit = || {
        fault(
            phrase.at,
            format!("`{}` takes a factor and {width} points for each term, and then a constant", phrase.word),
        )
    };
    let Some((Argument::Number(constant), terms)) = phrase.arguments.split_last() else { return misfit() };
    for term in terms.chunks(width + 1) {
        let Argument::Number(factor) = &term[0] else { return misfit() };
        if term[1..].iter().filter(|own| matches!(own, Argument::Point(_))).count() != width {
            return misfit();
        }
        let [a, b, c, d] = [0, 1, 2, 3].map(|own| next + own);
        sum += &match (&factor.value[..], is_angular) {
            ("*", false) if next > 1 => format!("*distance(a{a}, a{b})"),
            (_, false) => format!(" + ({})*distance(a{a}, a{b})", parse_rational(factor)?),
            (_, true) => format!(" + ({})*angle(line(a{a}, a{b}), line(a{c}, a{d}))", parse_rational(factor)?),
        };
        next += width;
    }
    let constant = if is_angular { degrees(constant)? } else { parse_rational(constant)? };
    Ok(format!("{} = {constant}", sum.trim_start_matches("0 + ")))
}

fn variadic(phrase: &Phrase) -> Parsed<String> {
    let points: Vec<String> = (1..=phrase.points().len()).map(|own| format!("a{own}")).collect();
    let (listed, pairs) = (points.join(", "), || points.chunks(2).map(|pair| pair.join(", ")));
    let around =
        |centre: &String, others: &[String]| others.iter().map(|own| format!("distance({centre}, {own})")).join(" = ");
    Ok(match phrase.word {
        "lequation" | "aequation" => equation(phrase)?,
        "distseq" => {
            pairs().zip(factors(phrase, 0)?.0).map(|(pair, own)| format!("({own})*distance({pair})")).join(" + ")
                + " = 0"
        }
        "distmeq" => {
            let (powers, constant) = factors(phrase, 1)?;
            let common = powers.iter().fold(num_bigint::BigInt::from(1), |all, own| (own * &all).denom() * all);
            let product =
                pairs().zip(powers).map(|(pair, own)| format!("distance({pair})^({})", own * &common)).join("*");
            format!("({})^{common}*{product} = 1", constant.map_or(Ok(BigRational::default()), parse_rational)?)
        }
        "angeq" => {
            let (factors, constant) = factors(phrase, 1)?;
            // Directions count from the first line if the factors cancel, and otherwise from the first axis.
            let is_turnable = factors.iter().sum::<BigRational>().is_zero();
            let base = if is_turnable { "line(a1, a2)" } else { "line((0, 0), (1, 0))" };
            let sum =
                pairs().zip(factors).map(|(pair, own)| format!("({own})*angle({base}, line({pair}))")).join(" + ");
            format!("{sum} = {}", -constant.map_or(Ok(BigRational::default()), degrees)?)
        }
        "cyclic_with_centers" => {
            match phrase.numbers().iter().map(|own| own.value.parse::<usize>()).collect::<Vec<_>>()[..] {
                [Ok(count)] if count < points.len() - 1 => {
                    let (centres, others) = points.split_at(count);
                    let circle = (count == 0).then(|| format!("concyclic({listed})"));
                    centres.iter().map(|centre| around(centre, others)).chain(circle).join("; ")
                }
                _ => {
                    return fault(
                        phrase.at,
                        "`cyclic_with_centers` takes the centres, two or more points, and the number of centres",
                    );
                }
            }
        }
        word if !phrase.numbers().is_empty() => {
            return fault(phrase.numbers()[0].at(0), format!("`{word}` takes points only"));
        }
        "coll" => format!("collinear({listed})"),
        "cyclic" => format!("concyclic({listed})"),
        "circle" => around(&points[0], &points[1..]),
        "diff" => points.iter().array_combinations().map(|[a, b]| format!("distance({a}, {b})^2 > 0")).join("; "),
        _ => points[2..].iter().map(|own| format!("area(a1, a2, {own})^2")).join(" + ") + " > 0",
    })
}

/// AlphaGeometry 2, whose problems `are_placed`, measures an angle from the second line to the first.
pub fn statement(phrase: &Phrase, are_placed: bool) -> Parsed<Term> {
    let mut phrase = phrase.clone();
    if are_placed && matches!(phrase.word, "aconst" | "s_angle" | "acompute") && phrase.points().len() == 4 {
        phrase.arguments[..4].rotate_left(2);
    }
    let meaning = match VARIADIC.iter().find(|(name, _)| *name == phrase.word) {
        Some((word, least)) if phrase.points().len() < *least => {
            return fault(
                phrase.at,
                format!("`{word}` takes at least {least} points, and has {}", phrase.points().len()),
            );
        }
        Some(_) => variadic(&phrase)?,
        None => phrase.meaning(&[PREDICATES, VALUES, &[("coll", ""), ("cyclic", ""), ("circle", "")]], 0)?,
    };
    phrase.formula(&meaning)
}
