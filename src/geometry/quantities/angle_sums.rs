//! Formulas among ordinary angles. These are linear, with small whole factors, and may differ from part to part.

use itertools::Itertools;

use super::formulas::{Formula, part_words};
use crate::geometry::figures::{Checked, Decision, Example, Figures, Scope, Truth};
use crate::geometry::language::{Construction, Term};
use crate::geometry::words::{Cast, Fact, Snapshot, nearest_fraction, relation};

const FIGURES: usize = 10;
const MAX_PARTS: usize = 6;
/// For a formula that only some figures have, all factors up to this are tried among so many angles.
const MAX_FACTOR: i64 = 4;
const MAX_ANGLES: usize = 4;

/// The factors and the degrees of the relation that the first figure shares with most others.
fn shared_relation(rows: &[Vec<f64>]) -> Option<(Vec<i64>, i64)> {
    let sum = |factors: &[i64], row: &[f64]| factors.iter().zip(row).map(|(a, b)| *a as f64 * b).sum::<f64>();
    let change = |row: &Vec<f64>| Vec::from_iter(row.iter().zip(&rows[0]).map(|(own, first)| own - first));
    let whole = relation(rows.get(1..)?.iter().map(change).collect());
    let small = rows[0].iter().map(|_| (-MAX_FACTOR..=MAX_FACTOR).filter(|own| *own != 0)).multi_cartesian_product();
    let small = small.filter(|own| own[0] > 0).take(if rows[0].len() <= MAX_ANGLES { usize::MAX } else { 0 });
    let small = small.sorted_by_key(|own| own.iter().map(|own| own.abs()).sum::<i64>());
    let with_degrees = |own: Vec<i64>| Some((nearest_fraction(sum(&own, &rows[0]), 1, 1e-7)?.0, own));
    whole.into_iter().chain(small).find_map(with_degrees).map(|(degrees, factors)| (factors, degrees))
}

/// Linear formulas of which one holds in each of these figures, each with one of those.
fn suggestions(corners: &[[usize; 3]], figures: &[Snapshot]) -> Option<Vec<(Fact, usize)>> {
    let (mut found, mut left) = (Vec::new(), Vec::from_iter(0..figures.len()));
    while let Some(&first) = left.first() {
        let sizes = |&own: &usize| corners.iter().map(|corner| figures[own].turn(*corner).abs().to_degrees()).collect();
        let (factors, degrees) = shared_relation(&Vec::from_iter(left.iter().map(sizes)))?;
        let terms = factors.into_iter().zip(corners.iter().copied()).collect();
        let fact = Fact::Angles { terms, degrees, is_directed: false };
        left.retain(|&own| own != first && !fact.holds(&figures[own]));
        found.push((fact, first));
        (found.len() <= MAX_PARTS).then_some(())?;
    }
    Some(found)
}

/// `None` unless `relate` has only ordinary angles, and one of a few linear formulas holds in every proper figure.
pub fn angle_formulas(construction: &Construction) -> Checked<Option<Vec<Formula>>> {
    if !construction.relates_angles() {
        return Ok(None);
    }
    let mut figures = Figures::new(&construction.claiming([]))?;
    let (cast, family) = (Cast::new(figures.recorded()), figures.components.first().copied());
    let seen = family.map(|own| figures.samples(own, FIGURES)).transpose()?.unwrap_or_default();
    let mut examples: Vec<Example> = seen.iter().map(|own| Example::new(figures.recorded(), own)).collect();
    let corners: Option<Vec<_>> = construction.relate.iter().map(|own| cast.corner(&own.term)).collect();
    let Some(corners) = corners.filter(|_| !seen.is_empty()) else { return Ok(None) };
    for _ in 0..MAX_PARTS {
        let snapshots = examples.iter().map(|own| Snapshot::of(own.points.iter().map(|point| point.1).collect()));
        let Some(found) = suggestions(&corners, &Vec::from_iter(snapshots)) else { break };
        let claiming =
            construction.claiming([Term::call(0, "or", found.iter().map(|own| own.0.term(&cast)).collect())]);
        let (decision, mut claimed) = Decision::new(&claiming)?;
        if decision.truth == Truth::True && decision.scope == Scope::Everywhere {
            let formula = |(fact, place): &(Fact, usize)| {
                let statement = fact.term(&cast);
                let sides = statement.parts().into_iter().zip([false, true]);
                let equation = Term::sum(sides.map(|(own, is_minus)| (is_minus, own.clone()))).typed();
                let own = || Ok(Decision::new(&construction.claiming([statement.clone()]))?.1);
                let part = (found.len() > 1).then(|| part_words(own)).transpose()?;
                Ok(Formula { equation, words: fact.words(&cast), statement, part, figure: examples[*place].clone() })
            };
            return found.iter().map(formula).collect::<Checked<_>>().map(Some);
        }
        let Some(other) = claimed.example(&claiming, false, true)? else { break };
        examples.push(other);
    }
    Ok(None)
}
