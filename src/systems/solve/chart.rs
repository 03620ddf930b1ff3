//! A variety as sheets over the space of some of its unknowns, and a real point on each piece of them.

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::loci::{Projection, critical, shadow};
use crate::algebra::ideal::Prime;
use crate::algebra::poly::{Poly, Ring, Var};
use crate::algebra::real::{Cylinders, Projector, RealPoint, Values};
use crate::control::random::Stream;

pub struct Chart {
    pub prime: Prime,
    /// The independent unknowns.
    pub base: Ring,
    /// Ideals of the base, outside whose zeros the sheets are apart and go on.
    pub walls: Vec<Vec<Poly>>,
}

/// Unknowns that are independent on a variety, and give few sheets if it is a hypersurface.
pub fn free_unknowns(prime: &Prime) -> Vec<Var> {
    let lowest = |own: &Poly| own.vars().into_iter().min_by_key(|&var| (own.degree_of(var), own.lead_of(var).degree()));
    match prime.basis() {
        [only] => prime.ring().complement(&Vec::from_iter(lowest(only))),
        _ => prime.independent_set().unwrap_or_default(),
    }
}

/// `values`, with an arbitrary one for each of `vars` that has none.
pub fn completed(values: &[(Var, BigRational)], vars: &[Var], stream: &mut Stream) -> Values {
    let missing = vars.iter().filter(|var| values.iter().all(|(own, _)| own != *var));
    let arbitrary = |&var: &Var| (var, BigRational::new((((stream.word() % 4096) | 1) + 1024).into(), 2048.into()));
    values.iter().cloned().chain(missing.map(arbitrary)).collect()
}

impl Chart {
    /// Without `has_folds`, for complex points, only those walls at which a sheet ends.
    pub fn new(prime: &Prime, free: &[Var], has_folds: bool) -> Chart {
        let (base, bound) = (Ring::grevlex(free.iter().copied()), prime.ring().complement(free));
        let mut walls = Vec::new();
        if !free.is_empty() && !bound.is_empty() {
            walls = Projection::new(prime, base).escapes();
            walls.extend(has_folds.then(|| shadow(prime, &critical(prime, &[], &bound, bound.len()), base)));
        }
        Chart { prime: prime.clone(), base, walls }
    }

    /// With one dependent unknown they ascend, unless two are very close.
    pub fn points(&self, values: &Values) -> Vec<RealPoint> {
        let (ring, bound) = (self.prime.ring(), self.prime.ring().complement(&self.base.vars));
        let is_finite = self.prime.dim() == 0 && values.is_empty();
        let mut points = if is_finite {
            RealPoint::of_prime(&self.prime)
        } else {
            RealPoint::all(self.prime.basis(), &ring.vars, values)
        };
        bound.iter().take(1).for_each(|&var| points.sort_by(|a, b| a.coordinate(var).total_cmp(&b.coordinate(var))));
        points
    }

    /// Whether the order of these points over a cell is that of their sheets.
    pub fn is_ordered(&self, points: &[RealPoint]) -> bool {
        let is_below = |pair: &[RealPoint], var: Var| {
            pair[1].coordinate(var) - pair[0].coordinate(var) > 1e-12 * (1.0 + pair[0].coordinate(var).abs())
        };
        let bound = self.prime.ring().complement(&self.base.vars);
        points.windows(2).all(|pair| bound.len() == 1 && is_below(pair, bound[0]))
    }

    /// The cells between these ideals of the base and the chart's own.
    pub fn cells(&self, more: &[Vec<Poly>], coarse: &Cylinders, projector: &Projector) -> Cylinders {
        // What has no hypersurface separates nothing.
        let walls: BTreeSet<Poly> =
            self.walls.iter().chain(more).flat_map(|ideal| projector.hypersurfaces(ideal)).collect();
        projector.project(walls, coarse, |_| true).0
    }

    /// Values in each of those cells that avoid all the ideals, each with its cell of `coarse`.
    pub fn samples(&self, more: &[Vec<Poly>], cells: &Cylinders, coarse: &Cylinders) -> Vec<(Values, Vec<usize>)> {
        let attempt = |seed: u64| {
            let (mut samples, mut stream) = (Vec::new(), Stream(seed));
            let is_clear = cells.visit_within(coarse, seed, &mut |values, cell| {
                let values = completed(values, &self.base.vars, &mut stream);
                let mut thin = self.walls.iter().chain(more).filter(|own| own.len() > 1);
                let is_clear = thin.all(|ideal| ideal.iter().any(|poly| !poly.specialize(&values).is_zero()));
                samples.push((values, cell.to_vec()));
                is_clear
            });
            is_clear.then_some(samples)
        };
        (0..).find_map(attempt).unwrap_or_default()
    }

    /// Whether some smooth point is real.
    pub fn is_real(&self, projector: &Projector) -> bool {
        let none = Cylinders::default();
        self.samples(&[], &self.cells(&[], &none, projector), &none)
            .iter()
            .any(|(values, _)| !self.points(values).is_empty())
    }
}
