//! A formula among ordinary angles. Only a linear one with small whole factors is looked for.

use super::formulas::Formula;
use crate::geometry::figures::{Checked, Decision, Example, Figures, Scope, Truth};
use crate::geometry::language::{Construction, Misuse, Node, Term};
use crate::geometry::words::{Cast, Fact, nearest_fraction, relation};

const FIGURES: usize = 10;

/// The three points of an angle that is written as `∠ABC`, or as `∠B` at a corner.
fn corner(term: &Term, cast: &Cast) -> Option<[usize; 3]> {
    let place = |name: &str| cast.names.iter().position(|own| own == name);
    let points: Vec<usize> = term.mentions(&|name| place(name).is_some()).into_iter().filter_map(place).collect();
    let [vertex] = points[..] else { return points.try_into().ok() };
    let around = |all: &Vec<usize>| {
        let place = all.iter().position(|own| *own == vertex)?;
        Some([1, 0, all.len() - 1].map(|step| all[(place + step) % all.len()]))
    };
    cast.polygons.iter().find_map(around)
}

/// `None` unless `relate` has angles.
pub fn angle_formula(construction: &Construction) -> Checked<Option<Formula>> {
    if !construction.relates_angles() {
        return Ok(None);
    }
    let mut figures = Figures::new(&construction.claiming([]))?;
    let (cast, family) = (Cast::new(figures.recorded()), figures.components.first().copied());
    let seen = family.map(|own| figures.samples(own, FIGURES)).transpose()?.unwrap_or_default();
    let suggestion = || {
        let corners: Vec<_> = construction.relate.iter().map(|own| corner(&own.term, &cast)).collect::<Option<_>>()?;
        let sizes = |seen| {
            let own = cast.snapshot(figures.recorded(), seen);
            Vec::from_iter(corners.iter().map(|corner| own.turn(*corner).abs().to_degrees()))
        };
        let rows: Vec<Vec<f64>> = seen.iter().map(sizes).collect();
        let change = |row: &Vec<f64>| Vec::from_iter(row.iter().zip(&rows[0]).map(|(own, first)| own - first));
        let factors = relation(rows.get(1..)?.iter().map(change).collect())?;
        let (degrees, _) = nearest_fraction(factors.iter().zip(&rows[0]).map(|(a, b)| *a as f64 * b).sum(), 1, 1e-7)?;
        Some(Fact::Angles { terms: factors.into_iter().zip(corners).collect(), degrees, is_directed: false })
    };
    if let Some(fact) = suggestion() {
        let statement = fact.term(&cast);
        let (decision, _) = Decision::new(&construction.claiming([statement.clone()]))?;
        if let (Truth::True, Scope::Everywhere, Node::Call(_, sides)) =
            (decision.truth, decision.scope, &statement.node)
        {
            let equation = Term::sum([(false, sides[0].clone()), (true, sides[1].clone())]).typed();
            let figure = Example::new(figures.recorded(), &seen[0]);
            return Ok(Some(Formula { equation, words: fact.words(&cast), statement, part: None, figure }));
        }
    }
    let message =
        "no one linear formula was found for all these angles in all figures; name their cosines, and relate those";
    Err(Misuse { at: construction.relate[0].term.at, message: message.to_owned() }.into())
}
