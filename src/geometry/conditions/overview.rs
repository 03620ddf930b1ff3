//! Where one free point must lie for each condition, with the other given points held fixed.

use super::condition::Condition;
use super::sentences::Sentence;
use crate::algebra::poly::Poly;
use crate::geometry::circuit::{Circuit, Freedom};
use crate::geometry::figures::{Example, Xy};
use crate::geometry::words::{Chart, Fact, Snapshot, section};

#[derive(Clone, Debug, PartialEq)]
pub struct Overview {
    /// Its place among the points of the figure.
    pub point: usize,
    pub figure: Example,
    /// For each condition its curve, as exponents of x and y with factors; none if it is no curve.
    pub curves: Vec<Vec<([u32; 2], f64)>>,
    /// What each condition says of the free points alone.
    facts: Vec<Vec<Fact>>,
}

fn curve(condition: &Condition, input: usize) -> Option<&Poly> {
    match &condition.equations[..] {
        [equation] if equation.vars().iter().any(|var| (input..=input + 1).contains(var)) => Some(equation),
        _ => None,
    }
}

impl Overview {
    /// For the free point on which most conditions are curves.
    pub fn new(circuit: &Circuit, chart: &Chart, conditions: &[&Condition]) -> Option<Overview> {
        let free = (1..circuit.sources.len()).filter(|&input| circuit.sources[input].freedom == Freedom::Coordinate(1));
        // A hypothesis would not let the point move on its own.
        let free = free.filter(|_| circuit.unsolved.is_empty()).map(|input| input - 1);
        let input = free.max_by_key(|&input| conditions.iter().filter_map(|own| curve(own, input)).count())?;
        let shown = conditions.iter().find(|own| curve(own, input).is_some())?;
        let traced = |own: &&Condition| {
            curve(own, input).map_or_else(Vec::new, |poly| section(poly, [input, input + 1], &shown.inputs))
        };
        let points = &shown.figure.points;
        let is_plain = |fact: &&Fact| {
            !matches!(fact, Fact::On(..) | Fact::Tangent(..) | Fact::Touching(_))
                && fact.points().iter().all(|&point| chart.frame.iter().any(|(name, _)| *name == points[point].0))
        };
        let facts =
            |own: &&Condition| own.sentence.iter().flat_map(Sentence::facts).filter(is_plain).cloned().collect();
        Some(Overview {
            point: points.iter().position(|(name, _)| Some(name) == circuit.sources[input].name.as_ref())?,
            figure: Example { marks: Vec::new(), ..shown.figure.clone() },
            curves: conditions.iter().map(traced).collect(),
            facts: conditions.iter().map(facts).collect(),
        })
    }

    /// For a place near the curve of a condition, which may hold on only a part of it.
    pub fn admits(&self, condition: usize, place: Xy) -> bool {
        let mut points: Vec<Xy> = self.figure.points.iter().map(|(_, own)| *own).collect();
        points[self.point] = place;
        let figure = Snapshot::of(points);
        !self.facts[condition].iter().flat_map(|fact| fact.residuals(&figure)).any(|residual| residual.abs() > 0.01)
    }
}
