//! The primes of parameter space at which something changes, and a labelled point on each piece of them.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;
use std::rc::Rc;

use num_rational::BigRational;

use super::chart::{Chart, free_unknowns};
use super::fibre::{Fibre, Setting, Tally};
use super::loci::{critical, shadow};
use super::system::{Goal, Label, Signs, System};
use crate::algebra::factor::{distinct_factors, gcd_all};
use crate::algebra::ideal::Prime;
use crate::algebra::poly::{Poly, Var};
use crate::algebra::real::{Cylinders, RealPoint, Values, values_beside};
use crate::control::{report_primes, with_budget};

/// Work on the components over a hypersurface, before single points are tried instead.
const DECOMPOSITION_WORK: u64 = 2_000_000;
/// Of the solutions at one value of a single parameter.
const HIGH_DEGREE: u64 = 64;

struct Memo<K, V>(RefCell<HashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let known = self.0.borrow().get(&key).cloned();
        known.unwrap_or_else(|| {
            let value = compute();
            self.0.borrow_mut().insert(key, value.clone());
            value
        })
    }
}

/// The variety of a prime, without its holes.
pub struct Stratum {
    pub chart: Chart,
    /// `None` if it has no admitted point, or no smooth real one.
    pub fibre: Option<Fibre>,
    pub holes: Vec<Prime>,
    /// For a guest, the stratum that it runs through, with no change of label. Its own holes are its singular points.
    pub host: Option<Rc<Stratum>>,
}

/// A piece of a stratum.
pub struct Row {
    pub stratum: Rc<Stratum>,
    /// `None` for the generic complex point.
    pub point: Option<RealPoint>,
    pub label: Label,
    pub tally: Tally,
    signs: Memo<Poly, Signs>,
}

/// The pieces of a stratum between some more walls.
#[derive(Default)]
pub struct Sampling {
    pub rows: Vec<Rc<Row>>,
    pub cylinders: Cylinders,
    /// The labels of the sheets over each cell, where their order is sure.
    labels: HashMap<Vec<usize>, Vec<Label>>,
}

pub struct Decomposition {
    pub setting: Setting,
    /// The components of the admitted values.
    pub roots: Vec<Prime>,
    strata: Memo<Prime, Rc<Stratum>>,
    folds: Memo<Prime, bool>,
    guests: Memo<Prime, Rc<Stratum>>,
    cuts: Memo<(Prime, Poly), Vec<Prime>>,
    shadows: Memo<(Prime, Vec<Poly>), Vec<Poly>>,
    /// By prime, walls and whether it is a guest.
    samplings: Memo<(Prime, Vec<Poly>, bool), Option<Rc<Sampling>>>,
}

impl Row {
    fn new(stratum: &Rc<Stratum>, point: Option<RealPoint>, label: Label, tally: Tally) -> Rc<Row> {
        Rc::new(Row { stratum: stratum.clone(), point, label, tally, signs: Memo::default() })
    }

    pub fn prime(&self) -> &Prime {
        &self.stratum.chart.prime
    }

    /// Unless `is_wall`, so that the point is known to avoid its zeros, a tiny value may pass for zero.
    pub fn signs(&self, poly: &Poly, is_wall: bool) -> Signs {
        let Some(point) = &self.point else {
            return self
                .signs
                .get(poly.clone(), || if self.prime().contains(poly) { Signs::ZERO } else { Signs::NONZERO });
        };
        let first = || match point.sign_within(poly, 0) {
            0 if !self.prime().contains(poly) => Signs::of(point.sign_within(poly, 400)),
            sign => Signs::of(sign),
        };
        match self.signs.get(poly.clone(), first) {
            Signs::ZERO if is_wall && !self.prime().contains(poly) => Signs::of(point.sign(poly)),
            signs => signs,
        }
    }
}

impl Decomposition {
    pub fn new(system: System, goal: Goal) -> Decomposition {
        let (ring, setting) = (system.space.parameters, Setting::new(system, goal));
        let roots = setting.cuts(&Prime::zero(ring), &[ring.import(&setting.system.null)]);
        let (strata, folds, guests, cuts, shadows, samplings) = Default::default();
        Decomposition { setting, roots, strata, folds, guests, cuts, shadows, samplings }
    }

    pub fn system(&self) -> &System {
        &self.setting.system
    }

    /// The components of the zeros of a polynomial on a variety.
    pub fn cut(&self, prime: &Prime, poly: &Poly) -> Vec<Prime> {
        self.cuts.get((prime.clone(), poly.clone()), || self.setting.cuts(prime, &[vec![poly.clone()]]))
    }

    pub fn stratum(&self, prime: &Prime) -> Rc<Stratum> {
        self.strata.get(prime.clone(), || {
            report_primes(1, 0);
            let stratum = self.surveyed(prime);
            report_primes(0, 1);
            stratum.into()
        })
    }

    fn fibre(&self, prime: &Prime, free: &[Var]) -> Fibre {
        let general = || Fibre::new(&self.setting, prime, free);
        let whole = self
            .roots
            .first()
            .filter(|root| root.basis().is_empty() && *root != prime && self.system().is_real)
            .map(|root| self.stratum(root));
        let count =
            whole.as_ref().and_then(|own| own.fibre.as_ref()).map(|own| own.complex_tally().label(Goal::Counts));
        let is_high =
            |degree: u32| matches!(count, Some(Label::Finite(count)) if count * u64::from(degree) > HIGH_DEGREE);
        match whole.and_then(|whole| whole.fibre.as_ref()?.along(&self.setting, prime, &whole.holes)) {
            Some(pointwise) if prime.dim() > 0 => with_budget(DECOMPOSITION_WORK, general).unwrap_or(pointwise),
            // The solutions at a number of a high degree are of a higher one still, and a fold needs none of them.
            Some(pointwise) if is_high(prime.basis()[0].degree()) && self.is_fold(prime) => pointwise,
            _ => general(),
        }
    }

    /// For a hypersurface of the whole space.
    fn is_fold(&self, prime: &Prime) -> bool {
        let only_folds = |own: &Fibre| self.folds.get(prime.clone(), || own.only_folds(&self.setting, prime));
        self.stratum(&self.roots[0]).fibre.as_ref().is_some_and(only_folds)
    }

    fn surveyed(&self, prime: &Prime) -> Stratum {
        let (setting, ring, free) = (&self.setting, prime.ring(), free_unknowns(prime));
        let (chart, mut holes) = (Chart::new(prime, &free, setting.system.is_real), Vec::new());
        let excluded: Vec<Vec<Poly>> = setting.system.excluded.iter().map(|entry| ring.import(entry)).collect();
        if excluded.iter().any(|entry| prime.contains_all(entry)) {
            return Stratum { chart, fibre: None, holes, host: None };
        }
        let fibre = (!setting.system.is_real || chart.is_real(&setting.projector)).then(|| self.fibre(prime, &free));
        if prime.dim() > 0 {
            let mut ideals: Vec<Vec<Poly>> =
                fibre.iter().flat_map(|own| own.holes.iter().chain(&excluded)).cloned().collect();
            ideals.push(critical(prime, &[], &ring.vars, ring.vars.len() - prime.dim()));
            ideals.iter_mut().for_each(|ideal| ideal.retain(|poly| !prime.contains(poly)));
            holes = setting.cuts(prime, &ideals);
        }
        Stratum { chart, fibre, holes, host: None }
    }

    /// The variety as a guest of the stratum that has its generic point, unless it is that stratum.
    pub fn guest(&self, prime: &Prime) -> Option<Rc<Stratum>> {
        let below = |primes: &[Prime]| primes.iter().find(|own| prime.lies_on(own)).cloned();
        let mut host = below(&self.roots)?;
        while let Some(hole) = (host != *prime).then(|| below(&self.stratum(&host).holes)).flatten() {
            host = hole;
        }
        let guest = || {
            let (ring, host) = (prime.ring(), self.stratum(&host));
            let singular =
                || self.setting.cuts(prime, &[critical(prime, &[], &ring.vars, ring.vars.len() - prime.dim())]);
            let mut holes = if prime.dim() > 0 && host.fibre.is_some() { singular() } else { Vec::new() };
            holes.retain(|own| !host.holes.iter().any(|hole| own.lies_on(hole)));
            let chart = Chart::new(prime, &free_unknowns(prime), true);
            Rc::new(Stratum { chart, fibre: None, holes, host: Some(host) })
        };
        (host != *prime && self.system().is_real).then(|| self.guests.get(prime.clone(), guest))
    }

    /// The ideals of the base of a chart, over whose zeros lie the holes and the zeros of `walls`.
    fn shadows(&self, stratum: &Stratum, walls: &[Poly]) -> Vec<Vec<Poly>> {
        let (chart, key) = (&stratum.chart, |ideal: &[Poly]| (stratum.chart.prime.clone(), ideal.to_vec()));
        let of_hole = |hole: &Prime| self.shadows.get(key(hole.basis()), || hole_shadow(hole, chart));
        let of_cut = |cut: &[Poly]| self.shadows.get(key(cut), || shadow(&chart.prime, cut, chart.base));
        let crossed = stratum.host.iter().flat_map(|host| &host.holes).map(|hole| hole.basis());
        let cuts = crossed.chain(walls.iter().map(std::slice::from_ref)).filter(|_| chart.prime.dim() > 0);
        stratum.holes.iter().map(of_hole).chain(cuts.map(of_cut)).collect()
    }

    /// A row for each piece of a stratum between the zeros of `walls`, none of which is in its prime.
    pub fn sampling(&self, stratum: &Rc<Stratum>, walls: Vec<Poly>) -> Rc<Sampling> {
        let (setting, chart) = (&self.setting, &stratum.chart);
        let Some(fibre) = &stratum.fibre else { return Rc::default() };
        let counted = |point, tally: Tally| Row::new(stratum, point, tally.label(setting.goal), tally);
        let walls = if chart.prime.dim() > 0 && setting.system.is_real { walls } else { Vec::new() };
        let sample = || {
            if !setting.system.is_real {
                return Sampling { rows: vec![counted(None, fibre.complex_tally())], ..Sampling::default() };
            }
            let coarse = if walls.is_empty() { Rc::default() } else { self.sampling(stratum, Vec::new()) };
            let (ideals, mut rows, mut labels) = (self.shadows(stratum, &walls), Vec::new(), HashMap::new());
            let whole = fibre.pointwise.as_ref().map(|_| self.stratum(&self.roots[0]));
            let fold = whole.filter(|_| self.is_fold(&chart.prime));
            let cylinders = chart.cells(&ideals, &coarse.cylinders, &setting.projector);
            for (values, cell) in
                chart.samples(&ideals, &cylinders, if walls.is_empty() { &cylinders } else { &coarse.cylinders })
            {
                let (points, first) = (chart.points(&values), rows.len());
                let is_ordered = chart.is_ordered(&points);
                if let Some(known) = coarse.labels.get(&cell).filter(|_| is_ordered) {
                    rows.extend(
                        points
                            .into_iter()
                            .zip::<&Vec<Label>>(known)
                            .map(|(point, label)| Row::new(stratum, Some(point), *label, Tally::default())),
                    );
                } else if !points.is_empty() {
                    let beside = fold.as_ref().and_then(|whole| self.beside(whole, chart, &values, &points));
                    let tallies = beside.unwrap_or_else(|| fibre.tallies(setting, &values, &points));
                    rows.extend(points.into_iter().zip(tallies).map(|(point, tally)| counted(Some(point), tally)));
                    labels.extend(is_ordered.then(|| (cell, rows[first..].iter().map(|row| row.label).collect())));
                }
            }
            Sampling { rows, cylinders, labels }
        };
        self.samplings.get((chart.prime.clone(), walls.clone(), false), || Some(sample().into())).unwrap_or_default()
    }

    /// The tallies at the points of a fold over `values`, from the two sides of each in the `whole` space.
    fn beside(&self, whole: &Stratum, chart: &Chart, values: &Values, points: &[RealPoint]) -> Option<Vec<Tally>> {
        let ring = chart.prime.ring();
        let (fibre, &var) =
            (whole.fibre.as_ref()?, ring.complement(&chart.base.vars).first().filter(|_| chart.is_ordered(points))?);
        let section =
            |hole: &Prime| gcd_all(ring, &hole.basis().iter().map(|own| own.specialize(values)).collect::<Vec<_>>());
        let own = section(&chart.prime);
        let others: BTreeSet<Poly> = whole
            .holes
            .iter()
            .filter(|hole| **hole != chart.prime)
            .flat_map(|hole| distinct_factors(&section(hole)))
            .collect();
        let tally = |value: BigRational| {
            let values = [&values[..], &[(var, value)]].concat();
            fibre.tallies(&self.setting, &values, &whole.chart.points(&values)).remove(0)
        };
        Some(values_beside(own, others).into_iter().map(|[low, high]| tally(low).between(&tally(high))).collect())
    }

    /// The same for a guest, with the labels that `inherit` gives to rows; `None` if it fails to give one.
    pub fn guest_sampling(
        &self,
        guest: &Rc<Stratum>,
        walls: Vec<Poly>,
        inherit: impl Fn(&Row) -> Option<Label>,
    ) -> Option<Rc<Sampling>> {
        let (chart, none) = (&guest.chart, Cylinders::default());
        let walls = if chart.prime.dim() > 0 { walls } else { Vec::new() };
        let sample = || {
            let ideals = self.shadows(guest, &walls);
            let cylinders = chart.cells(&ideals, &none, &self.setting.projector);
            let labelled = |point: RealPoint| {
                let row = Rc::into_inner(Row::new(guest, Some(point), Label::Other, Tally::default()))?;
                Some(Rc::new(Row { label: inherit(&row)?, ..row }))
            };
            let rows = chart
                .samples(&ideals, &cylinders, &none)
                .iter()
                .flat_map(|(values, _)| chart.points(values))
                .map(labelled)
                .collect::<Option<_>>()?;
            Some(Rc::new(Sampling { rows, cylinders, labels: HashMap::new() }))
        };
        self.samplings.get((chart.prime.clone(), walls.clone(), true), sample)
    }

    /// A row for each piece of each stratum.
    pub fn rows(&self) -> Vec<Rc<Row>> {
        let mut rows = Vec::new();
        self.explore(0, |stratum| {
            rows.extend(self.sampling(stratum, Vec::new()).rows.iter().cloned());
            stratum.holes.clone()
        });
        rows
    }

    /// The isolated real points that are known by now not to be admitted.
    pub fn excluded_points(&self) -> Vec<(RealPoint, Prime)> {
        let strata = self.strata.0.borrow();
        let mut charts: Vec<&Chart> = strata
            .values()
            .filter(|own| own.fibre.is_none() && own.chart.prime.dim() == 0)
            .map(|own| &own.chart)
            .collect();
        charts.sort_by_key(|chart| &chart.prime);
        charts
            .into_iter()
            .flat_map(|chart| chart.points(&Vec::new()).into_iter().map(|point| (point, chart.prime.clone())))
            .collect()
    }

    /// False if the components over some hole of a root are known to be missing.
    pub fn has_all_components(&self) -> bool {
        let strata = self.strata.0.borrow();
        let holes = self.roots.iter().filter_map(|root| strata.get(root)).flat_map(|own| &own.holes);
        holes.filter_map(|hole| strata.get(hole)?.fibre.as_ref()).all(|own| own.pointwise.is_none())
    }

    /// The rows of the largest strata, if they are known by now.
    pub fn known_cells(&self) -> Vec<Rc<Row>> {
        let samplings = self.samplings.0.borrow();
        let largest = self.roots.iter().filter(|root| root.dim() == self.roots[0].dim());
        largest
            .filter_map(|root| samplings.get(&(root.clone(), Vec::new(), false))?.as_ref())
            .flat_map(|own| own.rows.iter().cloned())
            .collect()
    }

    /// Of what is known by now: polynomials, one of which vanishes wherever a value is in none of the largest strata.
    pub fn borders(&self) -> Vec<Poly> {
        let strata = self.strata.0.borrow();
        let (largest, smaller): (Vec<&Prime>, Vec<&Prime>) =
            self.roots.iter().partition(|root| root.dim() == self.roots[0].dim());
        let holes = largest.iter().filter_map(|root| strata.get(*root)).flat_map(|own| &own.holes).chain(smaller);
        let cost =
            |poly: &&Poly| (largest.iter().filter(|root| root.contains(poly)).count(), poly.degree(), poly.len());
        holes.filter_map(|hole| hole.basis().iter().min_by_key(cost).cloned()).collect()
    }

    /// Visits the roots and all that `next` leads to, each once and the larger first, down to a dimension.
    pub fn explore(&self, floor: usize, mut next: impl FnMut(&Rc<Stratum>) -> Vec<Prime>) {
        self.descend(floor, |prime| next(&self.stratum(prime)));
    }

    pub fn descend(&self, floor: usize, mut next: impl FnMut(&Prime) -> Vec<Prime>) {
        let mut pending: BTreeSet<Prime> = self.roots.iter().cloned().collect();
        while let Some(prime) = pending.pop_first().filter(|prime| prime.dim() >= floor) {
            pending.extend(next(&prime));
        }
    }
}

fn hole_shadow(hole: &Prime, chart: &Chart) -> Vec<Poly> {
    match (hole.dim(), &chart.base.vars[..]) {
        (0, &[var]) => vec![hole.minimal_polynomial(var).to_ring(chart.base)],
        _ => chart.base.import(hole.eliminate(&hole.ring().complement(&chart.base.vars)).basis()),
    }
}
