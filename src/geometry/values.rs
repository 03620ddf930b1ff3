//! The exact values of a number or an angle that is constant in the proper figures.
//!
//! Figures suggest the values, and then it is proved that no figure has another.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::figures::{Example, Ground, Sighting, Trouble, Truth, all_vanish, relations, survey};
use super::phrases::nearest_fraction;
use crate::construction::circuit::{End, Model, Plan, ShapeKind, Trace, record};
use crate::construction::{Construction, Node, Term};
use crate::poly::{Names, Poly};
use crate::real::{RealNumber, RealRoot};

const FIGURES: usize = 12;

pub struct Value {
    pub exact: String,
    /// For an angle, in degrees.
    pub approximate: f64,
    /// That the term has this value.
    claim: Term,
}

fn measured(seen: &Sighting) -> Option<f64> {
    let shape = seen.shape(Construction::PROBE)?;
    let (values, angle) = (&shape.values, |vector: &[f64]| vector[1].atan2(vector[0]));
    Some(match shape.kind {
        ShapeKind::Turn => ((angle(values) + 1e-12).rem_euclid(PI) - 1e-12).to_degrees(),
        ShapeKind::Measure => {
            values[1..].chunks(3).fold(values[0], |sum, own| sum + own[0] * angle(&own[1..]).abs().to_degrees())
        }
        _ => values[0],
    })
}

fn differ(a: f64, b: f64) -> bool {
    (a - b).abs() > 1e-11 * (1.0 + a.abs())
}

/// Whether steps of two sizes both change the value.
fn varies(model: &Model, seen: &Sighting) -> bool {
    let (plan, own) = (Plan::whole(model).with_shapes(model), measured(seen).unwrap_or_default());
    [1.0, -1.0].into_iter().any(|side| {
        let after = |step: f64| {
            let inputs: Vec<f64> = seen
                .inputs
                .iter()
                .zip(2..)
                .map(|(value, place)| value + side * step / f64::from(place).sqrt())
                .collect();
            Some(seen.sample.moved(&inputs).look(model, &plan, true))
                .filter(|near| near.trace.end == End::Complete)
                .and_then(|near| measured(&near))
        };
        matches!([after(1e-4), after(2e-4)], [Some(a), Some(b)] if differ(own, a) && differ(a, b))
    })
}

/// That `term` is the root of `poly` in this interval.
fn is_root(term: &Term, poly: &Poly, root: &RealRoot) -> Term {
    let number = |value: &BigRational| Term::number(value.clone());
    let summand = |(c, power): (&Poly, i64)| {
        let raised = Term { at: 0, node: Node::Power(term.clone().into(), number(&BigInt::from(power).into()).into()) };
        let factor = number(&BigInt::from(c.coefficients().first()?).into());
        Some((false, Term { at: 0, node: Node::Product(vec![(false, factor), (false, raised)]) }))
    };
    let sum = Term {
        at: 0,
        node: Node::Sum(poly.coefficients_of(poly.vars()[0]).iter().zip(0..).filter_map(summand).collect()),
    };
    let bounds = [[number(&root.low), term.clone()], [term.clone(), number(&root.high)]]
        .map(|sides| Term::call(0, "<", sides.into()));
    Term::call(0, "and", [sum].into_iter().chain(bounds.into_iter().filter(|_| poly.degree() > 1)).collect())
}

/// A number as the root of one of its polynomials that is free of the inputs.
fn algebraic(construction: &Construction, term: &Term, value: f64) -> Result<Option<Value>, Trouble> {
    for family in &Ground::new(&construction.probing(term))?.families {
        let Some(probe) = family.model().shape(Construction::PROBE) else { continue };
        for poly in relations(family.model(), probe.values[0]).iter().filter(|poly| poly.vars().len() == 1) {
            if let Some(root) = RealNumber::conjugates(poly).into_iter().find(|root| !differ(value, root.to_f64())) {
                let names = Names::new(vec!["x".to_owned(); poly.ring().next_var()]);
                let exact =
                    root.in_radicals().unwrap_or_else(|| format!("the root of {} near {value:.3}", names.show(poly)));
                let bounds = RealNumber::conjugates(poly)[root.rank[0]].bounds(4);
                return Ok(Some(Value { exact, approximate: value, claim: is_root(term, poly, &bounds) }));
            }
        }
    }
    Ok(None)
}

/// `None` if no constant has this value.
fn recognized(construction: &Construction, term: &Term, is_angle: bool, value: f64) -> Result<Option<Value>, Trouble> {
    let fraction = nearest_fraction(value, if is_angle { 200 } else { 5000 }, 1e-12 * (1.0 + value.abs()));
    if let Some((top, bottom)) = fraction.filter(|_| value.abs() < 1e4) {
        let own = BigRational::new(top.into(), bottom.into());
        let own = if is_angle { Term::call(0, "degrees", vec![Term::number(own)]) } else { Term::number(own) };
        let (exact, approximate) = (own.typed(), top as f64 / bottom as f64);
        return Ok(Some(Value { exact, approximate, claim: Term::call(0, "=", vec![term.clone(), own]) }));
    }
    if !is_angle {
        return algebraic(construction, term, value);
    }
    // The tangent gives an angle up to half turns.
    let half_turns = (value / 180.0).round();
    let Some(slope) = algebraic(construction, &Term::call(0, "tan", vec![term.clone()]), value.to_radians().tan())?
    else {
        return Ok(None);
    };
    let (sign, size) = slope
        .exact
        .strip_prefix('-')
        .filter(|rest| !rest.contains(' '))
        .map_or(("+", &slope.exact[..]), |rest| ("-", rest));
    let exact = match (half_turns == 0.0, sign) {
        (true, "+") => format!("arctan({size})"),
        (true, _) => format!("-arctan({size})"),
        (false, _) => format!("{}° {sign} arctan({size})", 180.0 * half_turns),
    };
    Ok(Some(Value { exact, approximate: value, claim: slope.claim }))
}

/// Ascending, and none if there is no proper figure; `None` if the term is not constant. Fills in `figure`.
pub fn values(
    construction: &Construction,
    term: &Term,
    figure: &mut Option<Example>,
) -> Result<Option<Vec<Value>>, Trouble> {
    let (probing, mut numbers) = (construction.probing(term), Vec::new());
    let mut ground = Ground::new(&probing)?;
    if figure.is_none() {
        *figure = ground.typical()?.map(|seen| Example::new(&ground.recorded, &seen));
    }
    let is_angle = ground.recorded.shape(Construction::PROBE).is_some_and(|probe| probe.kind != ShapeKind::Number);
    for index in 0..ground.families.len() {
        for seen in ground.examples(index, FIGURES)? {
            if varies(ground.families[index].model(), &seen) {
                return Ok(None);
            }
            numbers.extend(measured(&seen));
        }
    }
    let mut values: Vec<Value> = Vec::new();
    while !numbers.is_empty() {
        for number in numbers.drain(..) {
            if values.iter().all(|known| differ(known.approximate, number)) {
                let Some(value) = recognized(construction, term, is_angle, number)? else { return Ok(None) };
                values.push(value);
            }
        }
        let claiming =
            Construction { theses: values.iter().map(|value| value.claim.clone().into()).collect(), ..probing.clone() };
        let mut found = survey(&claiming, record(&claiming, &[], &Default::default())?.model, None)?;
        let has_one = |model: &Model, trace: &Trace| model.theses.iter().any(|claim| all_vanish(claim, trace));
        let (truth, kinds) = found.verdict(&has_one)?;
        if let Some(kind) = kinds.iter().find(|kind| truth != Truth::True && !has_one(found.model(kind), &kind.trace)) {
            let seen = found.families[kind.family].search.figure(&kind.trace, 0)?;
            match measured(&seen).filter(|&number| values.iter().all(|known| differ(known.approximate, number))) {
                Some(number) if !varies(found.model(kind), &seen) => numbers.push(number),
                Some(_) => return Ok(None),
                None => return Err(Trouble::Disagreement),
            }
        }
    }
    values.sort_by(|a, b| a.approximate.total_cmp(&b.approximate));
    Ok(Some(values))
}
