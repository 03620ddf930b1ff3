//! The values of a parameter for which a thesis holds in every proper figure.
//!
//! If the thesis is A + k·B ≥ 0 for a B of one sign, those lie beyond the range of −A/B. Otherwise they are the values
//! that k has in some figure, and in none that refutes the thesis.

use super::intervals::{End, Intervals};
use super::ranges::{Range, Search, numbers, plain, sizes};
use crate::geometry::circuit::{Circuit, Freedom};
use crate::geometry::figures::{Checked, Figures};
use crate::geometry::language::{Construction, Node, Term};

/// If the parameter stands only in the one thesis, and that is linear in it.
fn by_quotient(construction: &Construction, name: &str) -> Checked<Option<Intervals>> {
    let is_apart = !construction.givens().any(|own| own.has(name));
    let theses: Vec<&Term> = construction.theses.iter().flat_map(|own| own.term.conjuncts()).collect();
    let (true, [Term { node: Node::Call(relation, sides), .. }]) = (is_apart, &theses[..]) else { return Ok(None) };
    let ("=" | "<" | "≤", [less, more]) = (&relation[..], &sides[..]) else { return Ok(None) };
    let Some([rest, Some(factor)]) = Term::sum([(false, more.clone()), (true, less.clone())]).linear_in(name) else {
        return Ok(None);
    };
    let without = construction.without_parameter(name);
    let [positive, negative] =
        [false, true].map(|is_minus| Term::call(0, "<", vec![Term::whole(0), Term::sum([(is_minus, factor.clone())])]));
    let figures = Figures::by_shape(&without.probing_all(&[rest.clone().unwrap_or(Term::whole(0)), factor.clone()]))?;
    let has_sign = |own: &Term| Figures::by_shape(&without.claiming([own.clone()]))?.always_holds();
    let is_rising = has_sign(&positive)?;
    if figures.components.is_empty() || !is_rising && !has_sign(&negative)? {
        return Ok(None);
    }
    let mut all = numbers(&without, &Term::quotient([Term::sum(rest.map(|own| (true, own)))], [factor]))?.0;
    if relation == "=" {
        let is_point = matches!(&all[..], [[Some(low), Some(high)]] if low.value.compare(&high.value).is_eq());
        return Ok(Some(Intervals(if is_point { all } else { Vec::new() })));
    }
    let extreme =
        if is_rising { all.pop().and_then(|[_, high]| high) } else { all.into_iter().next().and_then(|[low, _]| low) };
    let interval = |end: End| {
        let end = Some(End { is_included: relation == "≤" || !end.is_included, ..end });
        if is_rising { [end, None] } else { [None, end] }
    };
    Ok(Some(Intervals(extreme.map(interval).into_iter().collect())))
}

/// The name of the one parameter of a construction, if its thesis depends on that and on a figure.
pub fn parameter(circuit: &Circuit) -> Option<&String> {
    let mut numbers = circuit.sources.iter().enumerate().filter(|(_, own)| own.freedom == Freedom::Number);
    let (input, source) = numbers.next().filter(|_| numbers.next().is_none())?;
    let inputs = circuit.inputs_of(&Vec::from_iter(circuit.theses.iter().flatten().map(|own| own.node)));
    let is_given = circuit.inputs_of(&Vec::from_iter(circuit.unsolved.iter().map(|own| own.node))).contains(&input);
    source.name.as_ref().filter(|_| inputs.contains(&input) && !is_given)
}

pub fn best_constants(construction: &Construction, name: &str) -> Checked<Range> {
    if let Some(found) = by_quotient(construction, name)? {
        return Ok(plain(found));
    }
    let mut probing = construction.probing_all(&[Term::name(name)]);
    probing.theses.clone_from(&construction.theses);
    let figures = Figures::by_shape(&probing)?;
    let theses = figures.recorded().theses.concat();
    let failing = figures.restrict(figures.recorded().restricted(&[], &[&theses]))?;
    let [all, refuted] =
        [&figures, &failing].map(|figures| Search { figures, construction: &probing, term: None }.values(&[]));
    Ok(plain(all?.without(&refuted?)))
}

/// The values of a named number or angle in the figures with the theses, if no other figure has one of those.
pub fn deciding_values(construction: &Construction, name: &str) -> Checked<Option<Range>> {
    let all = Term::call(0, "and", construction.theses.iter().map(|own| own.term.clone()).collect());
    let values = |given: &Term| sizes(&construction.assuming([given]).claiming([]), &Term::name(name));
    let Some((holding, scale)) = values(&all)? else { return Ok(None) };
    let Some((failing, _)) = values(&Term::call(0, "not", vec![all]))? else { return Ok(None) };
    let is_apart = holding.without(&failing.complement()).0.is_empty();
    Ok((is_apart && !holding.0.is_empty()).then(|| scale.bounds(holding)))
}
