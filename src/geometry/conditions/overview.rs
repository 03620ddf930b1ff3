//! Where one free point must lie for each condition, with the other given points held fixed.

use super::condition::Condition;
use super::sentences::Sentence;
use crate::algebra::poly::Poly;
use crate::geometry::circuit::{Circuit, Freedom};
use crate::geometry::figures::{Example, Xy};
use crate::geometry::language::Construction;
use crate::geometry::sketch::Sketch;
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
    provisos: Vec<Option<Proviso>>,
}

/// A construction whose thesis must hold for a condition to be enough, or else must fail.
#[derive(Clone, Debug)]
struct Proviso {
    claiming: Construction,
    is_denied: bool,
}

impl PartialEq for Proviso {
    fn eq(&self, other: &Proviso) -> bool {
        self.is_denied == other.is_denied && self.claiming.terms().eq(other.claiming.terms())
    }
}

fn curve(condition: &Condition, input: usize) -> Option<&Poly> {
    match &condition.equations[..] {
        [equation] if equation.vars().iter().any(|var| (input..=input + 1).contains(var)) => Some(equation),
        _ => None,
    }
}

impl Overview {
    /// For the free point on which most conditions are curves.
    pub fn new(
        construction: &Construction,
        circuit: &Circuit,
        chart: &Chart,
        conditions: &[&Condition],
    ) -> Option<Overview> {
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
        let proviso = |own: &&Condition| {
            let (statement, is_denied) = own.coverage.proviso.clone()?;
            Some(Proviso { claiming: construction.claiming([statement]), is_denied })
        };
        Some(Overview {
            provisos: conditions.iter().map(proviso).collect(),
            point: points.iter().position(|(name, _)| Some(name) == circuit.sources[input].name.as_ref())?,
            figure: Example { marks: Vec::new(), ..shown.figure.clone() },
            curves: conditions.iter().map(traced).collect(),
            facts: conditions.iter().map(facts).collect(),
        })
    }

    /// A test for places near the curve of a condition, which may hold on only a part of it.
    pub fn admits(&self, condition: usize) -> impl FnMut(Xy) -> bool {
        let points = &self.figure.points;
        let mut proviso = self.provisos[condition].as_ref().and_then(|own| {
            let numbers = self.figure.numbers.iter().map(|(name, value)| (name.clone(), vec![*value]));
            let places = points.iter().map(|(name, at)| (name.clone(), at.to_vec())).chain(numbers).collect();
            let sketch = Sketch::new(&own.claiming, &places).ok()?;
            Some((sketch.field(&[0], sketch.inputs(&points[self.point].0).try_into().ok()?), own.is_denied))
        });
        move |place| {
            let mut moved: Vec<Xy> = points.iter().map(|(_, own)| *own).collect();
            moved[self.point] = place;
            let figure = Snapshot::of(moved);
            !self.facts[condition].iter().flat_map(|fact| fact.residuals(&figure)).any(|residual| residual.abs() > 0.01)
                && proviso.as_mut().is_none_or(|(gauge, is_denied)| gauge(place).are_signs_met != *is_denied)
        }
    }
}
