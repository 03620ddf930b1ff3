//! The open intervals of values that the probed number takes in the typical figures of a family.
//!
//! Some hypersurfaces cut the inputs into connected cells on which each real branch is proper and continuous. On each it
//! takes an interval of values. The ends of those are among the numbers k that are left when the inputs are projected
//! away from the hypersurfaces and from the equation of "the value is k". So one level k between two neighbouring
//! candidates shows which cells have values on both sides of it, and thereby all between those two.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;

use super::family::Family;
use super::projection::{continuity_walls, relations};
use super::prover::Figures;
use super::question::Checked;
use super::sample::{SamplePoint, precisions};
use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::Poly;
use crate::algebra::real::{Ball, Cylinders, Fine, Projector, RealNumber};
use crate::geometry::circuit::{Circuit, Plan};

/// `None` is no bound. If both ends are one number, that may be a value, but need not.
pub type Span = [Option<RealNumber>; 2];

/// A cell, and the choices of a branch.
type Piece = (Vec<usize>, Vec<u8>);

struct Levels<'a> {
    figures: &'a Figures,
    family: Family,
    /// For the inputs that no wall has.
    start: SamplePoint,
    projector: Projector,
    walls: BTreeSet<Poly>,
    cells: Cylinders,
    /// In the inputs and the level, which is the unknown after them.
    equations: Vec<Poly>,
}

impl Levels<'_> {
    fn side(&self, sample: &SamplePoint, level: &BigRational) -> Option<i32> {
        let circuit = self.family.circuit();
        let plan = Plan::whole(circuit).with_shapes(circuit);
        precisions(sample.bits.max(1)).take(4).find_map(|bits| {
            let (_, mut values) = SamplePoint { bits, ..sample.clone() }.balls(circuit, &plan, &circuit.probes())?;
            Some(values.pop()?.sub(&Fine::of(level, bits)).sign()).filter(|&sign| sign != 0)
        })
    }

    /// The pieces that have values on both sides of a level. `None` if a point was not generic.
    fn crossing(&self, level: &BigRational, attempt: u64) -> Option<Vec<Piece>> {
        let (circuit, mut sides) = (self.family.circuit(), BTreeMap::<Piece, BTreeSet<i32>>::new());
        let curves = self
            .equations
            .iter()
            .flat_map(|own| distinct_factors(&own.specialize(&[(circuit.sources.len(), level.clone())])));
        let (finer, _) = self.projector.project(curves.chain(self.walls.clone()).collect(), &self.cells, |_| true);
        let is_whole = finer.visit_within(&self.cells, attempt, &mut |point, cell| {
            let mut sample = self.start.clone();
            point.iter().for_each(|(var, value)| sample.inputs[*var] = value.clone());
            if !circuit.may_have(&sample.inputs) {
                return true;
            }
            let Some(branches) = self.family.sampler.real_branches(&sample, &vec![true; circuit.ops.len()]) else {
                return false;
            };
            branches.iter().filter(|(signs, _)| self.figures.nondegeneracy.admits(circuit, signs)).all(|(_, own)| {
                let piece = sides.entry((cell.to_vec(), own.choices.clone())).or_default();
                self.side(own, level).map(|side| piece.insert(side)).is_some()
            })
        });
        is_whole.then(|| sides.into_iter().filter(|(_, own)| own.len() == 2).map(|(piece, _)| piece).collect())
    }
}

impl Figures {
    /// For a circuit with no hypothesis to solve. Each number strictly within a span is the value of a proper figure.
    pub fn image(&self, circuit: &Circuit) -> Checked<Vec<Span>> {
        let Some(value) = circuit.probes().pop() else { return Ok(Vec::new()) };
        let (mut family, level) = (Family::of(circuit.clone())?, circuit.sources.len());
        let walls: BTreeSet<Poly> = continuity_walls(circuit, &family.sampler.plan).into_iter().collect();
        let (constants, equations): (Vec<Poly>, Vec<Poly>) =
            relations(circuit, value).into_iter().partition(|own| own.vars() == [level]);
        let points = constants.iter().flat_map(RealNumber::conjugates).map(|own| [Some(own.clone()), Some(own)]);
        let mut spans: Vec<Span> = points.collect();
        if equations.is_empty() {
            return Ok(spans);
        }
        let projector = Projector::default();
        let (cells, _) = projector.project(walls.clone(), &Cylinders::default(), |_| true);
        let (_, rest) =
            projector.project(walls.iter().chain(&equations).cloned().collect(), &cells, |var| var != level);
        let mut ends: Vec<RealNumber> = rest.iter().flat_map(RealNumber::conjugates).collect();
        ends.sort_by(RealNumber::compare);
        let levels =
            Levels { figures: self, start: family.sampler.fresh(), family, projector, walls, cells, equations };
        let end = |place: usize| place.checked_sub(1).and_then(|place| ends.get(place));
        let mut reach: BTreeMap<Piece, [usize; 2]> = BTreeMap::new();
        for gap in 0..=ends.len() {
            let level = RealNumber::between([end(gap), end(gap + 1)]);
            for piece in (2..).find_map(|attempt| levels.crossing(&level, attempt)).unwrap_or_default() {
                reach.entry(piece).or_insert([gap; 2])[1] = gap + 1;
            }
        }
        spans.extend(
            BTreeSet::from_iter(reach.into_values()).into_iter().map(|own| own.map(|place| end(place).cloned())),
        );
        Ok(spans)
    }
}
