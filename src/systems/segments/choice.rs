//! Choosing few representatives with no common zero on a segment. Each choice depends only on
//! canonical data, never on the route of the walk.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::{Int, Poly, Reducer, Ring};
use crate::systems::sets::Cell;

/// The highest power of a non-vanishing polynomial that is tried as a leading coefficient.
const MAX_UNIT_POWER: u32 = 4;
/// Longer polynomials are costly to test, and would make a basis harder to read.
const MAX_UNIT_TERMS: usize = 6;

/// The cells of a segment. The same leading coefficients recur in its basis, so verdicts are kept.
pub struct Territory {
    pub cells: Vec<Cell>,
    known: Mutex<HashMap<(usize, Vec<Poly>), bool>>,
}

impl Territory {
    pub fn new(cells: Vec<Cell>) -> Territory {
        Territory { cells, known: Mutex::default() }
    }

    /// Whether `polys` have no common zero on the cell with this number.
    fn cell_avoids<'a>(&self, cell: usize, polys: impl IntoIterator<Item = &'a Poly>) -> bool {
        let alive = polys.into_iter().filter(|poly| !self.cells[cell].top.contains(poly));
        let key: (usize, Vec<Poly>) = (cell, alive.map(|poly| poly.clone().primitive()).collect());
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = known().get(&key) {
            return *known;
        }
        let avoids = !key.1.is_empty() && self.cells[cell].avoids(&key.1);
        known().insert(key, avoids);
        avoids
    }

    /// Whether `poly` has no zero here.
    fn avoids(&self, poly: &Poly) -> bool {
        self.cells.iter().all(|cell| !cell.top.contains(poly))
            && distinct_factors(poly).iter().all(|own| (0..self.cells.len()).all(|cell| self.cell_avoids(cell, [own])))
    }

    /// How many of `polys`, from the first and at least `least`, leave no common zero with `others`.
    fn needed(&self, polys: &[Poly], others: &[Poly], least: usize) -> Option<usize> {
        (0..self.cells.len()).try_fold(least, |least, cell| {
            let falls_short = |&count: &usize| !self.cell_avoids(cell, polys[..count].iter().chain(others));
            let counts: Vec<usize> = (least..=polys.len()).collect();
            let position = if falls_short(counts.first()?) { 1 + counts[1..].partition_point(falls_short) } else { 0 };
            counts.get(position).copied()
        })
    }
}

/// Representatives of one basis element on a segment, simplest first.
pub struct Candidates<'a> {
    parameters: Ring,
    territory: &'a Territory,
    leads: Vec<Poly>,
    polys: Vec<Poly>,
}

impl<'a> Candidates<'a> {
    pub fn new(polys: &[Poly], parameters: Ring, territory: &'a Territory) -> Self {
        let cells = &territory.cells;
        let mut sorted: Vec<(Poly, Poly)> =
            polys.iter().map(|poly| (poly.lead_over(parameters), poly.clone())).collect();
        sorted.retain(|(lead, _)| !cells.iter().all(|cell| cell.top.contains(lead)));
        sorted.sort_by(|(a, p), (b, q)| (a.degree(), p.len(), p).cmp(&(b.degree(), q.len(), q)));
        sorted.dedup();
        let (leads, polys) = sorted.into_iter().unzip();
        Candidates { parameters, territory, leads, polys }
    }

    pub fn leads(&self) -> &[Poly] {
        &self.leads
    }

    /// One equation cannot cut out a hole of codimension two, and nothing around it.
    fn needs_several(&self) -> bool {
        let deep_zero = |cell: &Cell| {
            cell.holes.iter().any(|hole| hole.dim() + 1 < cell.top.dim() && hole.contains_all(&self.leads))
        };
        self.territory.cells.iter().any(deep_zero)
    }

    /// The simplest candidate that vanishes nowhere.
    pub fn single(&self) -> Option<Poly> {
        if self.needs_several() {
            return None;
        }
        self.leads.iter().position(|lead| self.territory.avoids(lead)).map(|index| self.polys[index].clone())
    }

    /// A combination of `module`, a Gröbner basis, whose leading coefficient is a product of
    /// polynomials that vanish only in the holes.
    pub fn with_unit_lead(&self, module: &[Poly]) -> Option<Poly> {
        if self.needs_several() {
            return None;
        }
        let units = self.units();
        let leads: Vec<Poly> = module.iter().map(|element| element.lead_over(self.parameters)).collect();
        let reducer = Reducer::new(&leads);
        let product = |powers: &[u32]| {
            units.iter().zip(powers).fold(Poly::one(self.parameters), |p, (unit, &k)| &p * &unit.pow(k))
        };
        let mut powers = (1..=MAX_UNIT_POWER)
            .map(|k| vec![k; units.len()])
            .find(|powers| reducer.reduces_to_zero(&product(powers)))?;
        for index in (0..units.len()).rev() {
            while powers[index] > 0 {
                powers[index] -= 1;
                if !reducer.reduces_to_zero(&product(&powers)) {
                    powers[index] += 1;
                    break;
                }
            }
        }
        let ring = module[0].ring();
        Some(Poly::dot(ring, ring.import(&reducer.divide(&product(&powers)).quotients).iter().zip(module)).primitive())
    }

    /// For each hole where all candidates vanish, a polynomial that vanishes there and nowhere on
    /// the segment; none at all if one is missing.
    fn units(&self) -> Vec<Poly> {
        let mut units: Vec<Poly> = Vec::new();
        for hole in
            self.territory.cells.iter().flat_map(|cell| &cell.holes).filter(|hole| hole.contains_all(&self.leads))
        {
            if units.iter().any(|unit| hole.contains(unit)) {
                continue;
            }
            // An equation of a component, shifted by a constant, vanishes nowhere on that component.
            let shifted = self.territory.cells.iter().flat_map(|cell| cell.top.basis()).filter_map(|equation| {
                let (value, scale) = hole.reducer().remainder(equation);
                (value.is_constant() && !value.is_zero()).then(|| &equation.clone().scale(&scale) - &value)
            });
            let of_holes =
                self.territory.cells.iter().flat_map(|cell| &cell.holes).flat_map(|other| other.basis()).cloned();
            let mut pool = of_holes
                .chain(shifted)
                .chain(self.leads.iter().flat_map(distinct_factors))
                .filter(|poly| poly.len() <= MAX_UNIT_TERMS && hole.contains(poly));
            match pool.find(|unit| self.territory.avoids(unit)) {
                Some(unit) => units.push(unit),
                None => return Vec::new(),
            }
        }
        units
    }

    /// Few candidates, or one sum of them, with no common zero.
    pub fn several(&self) -> Option<Vec<Poly>> {
        let (mut leads, mut chosen, mut rest) = (Vec::new(), Vec::new(), &self.leads[..]);
        while let Some(last) = self.territory.needed(rest, &leads, 2usize.saturating_sub(leads.len()))?.checked_sub(1) {
            leads.insert(0, rest[last].clone());
            chosen.insert(0, self.polys[last].clone());
            rest = &rest[..last];
        }
        let misses_a_component =
            leads.iter().any(|lead| self.territory.cells.iter().any(|cell| cell.top.contains(lead)));
        Some(if misses_a_component { self.summed(chosen) } else { chosen })
    }

    /// Candidates that each vanish on a whole component often serve together as one sum.
    fn summed(&self, chosen: Vec<Poly>) -> Vec<Poly> {
        let signed_sum = |signs: usize| {
            let sign = |index: usize| Int::from(if index < 3 && signs >> index & 1 == 1 { -1 } else { 1 });
            let add = |sum: Poly, (index, other): (usize, &Poly)| sum.combine(&Int::ONE, other, &sign(index));
            chosen[1..].iter().enumerate().fold(chosen[0].clone(), add).primitive()
        };
        let sums: Vec<Poly> = (0..1 << (chosen.len() - 1).min(3)).map(signed_sum).collect();
        Candidates::new(&sums, self.parameters, self.territory).single().map_or(chosen, |found| vec![found])
    }
}
