//! The polynomials that may tell labels apart, each with a cost.

use std::collections::{BTreeMap, HashMap};

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::decomposition::{Decomposition, Row, Sampling, Stratum};
use super::fibre::Component;
use super::loci::shadow;
use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::{Ideal, Prime};
use crate::algebra::poly::{Fraction, Poly, Ring, Var};
use crate::control::with_budget;

/// For each eliminant with its subresultants.
const INVARIANT_WORK: u64 = 3_000_000;
/// How much a kind of polynomial is disliked.
pub const BORDER: f64 = 0.02;
pub const KNOWN: f64 = 0.3;
const INVARIANT: f64 = 1.0;
const INCIDENTAL: f64 = 4.0;

#[derive(Default)]
pub struct Pool(BTreeMap<Poly, f64>);

/// Remembers the invariants of each stratum.
#[derive(Default)]
pub struct Supplier(HashMap<Prime, Vec<Poly>>);

impl Pool {
    /// For an irreducible polynomial.
    pub fn offer(&mut self, poly: Poly, dislike: f64) {
        let known = self.0.entry(poly).or_insert(dislike);
        *known = known.min(dislike);
    }

    /// Of those that are disliked no more than `limit`.
    pub fn costs(&self, limit: f64) -> Vec<(&Poly, f64)> {
        let size = |poly: &Poly| f64::from(poly.degree()) + (poly.len() * (1 + poly.height() / 24)) as f64 / 2.0;
        let allowed = self.0.iter().filter(|(_, dislike)| **dislike <= limit);
        allowed.map(|(poly, dislike)| (poly, dislike * size(poly).sqrt())).collect()
    }

    fn offer_factors(&mut self, poly: &Poly, ring: Ring, dislike: f64) {
        if !poly.is_constant() {
            distinct_factors(&poly.to_ring(ring)).into_iter().for_each(|factor| self.offer(factor, dislike));
        }
    }
}

/// Their signs give the number of real roots in `var`, and of positive ones (Sturm; Descartes).
fn root_invariants(poly: &Poly, var: Var) -> Vec<Poly> {
    if poly.degree_of(var) == 0 {
        return Vec::new();
    }
    [poly.coefficients_of(var), poly.subresultants(&poly.derivative(var), var)].concat()
}

/// Those of the polynomial whose roots are the values of `form` in a finite fibre.
fn value_invariants(component: &Component, form: &Poly, parameters: Ring) -> Vec<Poly> {
    let value = component.prime.ring().next_var();
    let ring = Ring::grevlex([&[value], &component.prime.ring().vars[..]].concat());
    let graph = [&Poly::var(ring, value) - &form.to_ring(ring)];
    let target = Ring::grevlex([&[value], &parameters.vars[..]].concat());
    let image = shadow(&Ideal::new(ring, component.prime.basis()), &graph, target);
    let lowest =
        image.iter().filter(|own| own.degree_of(value) > 0).min_by_key(|own| (own.degree_of(value), own.len()));
    lowest.map_or_else(Vec::new, |own| root_invariants(own, value))
}

/// The fraction with the least denominator between two numbers.
fn simplest_between(low: BigRational, high: BigRational) -> BigRational {
    let next = low.floor() + BigRational::one();
    if low < BigRational::zero() && high <= BigRational::zero() {
        -simplest_between(-high, -low)
    } else if next < high {
        next.max(BigRational::zero())
    } else if low.is_integer() {
        &low + ((high - &low).recip().floor() + BigRational::one()).recip()
    } else {
        let whole = low.floor();
        simplest_between((high - &whole).recip(), (low - &whole).recip()).recip() + whole
    }
}

impl Supplier {
    fn invariants(&mut self, decomposition: &Decomposition, stratum: &Stratum) -> &[Poly] {
        let (setting, parameters) = (&decomposition.setting, stratum.chart.prime.ring());
        let variables = setting.system.space.variables.iter().map(|&var| Poly::var(setting.ring, var));
        let forms: Vec<Poly> =
            variables.chain(setting.boundaries.iter().filter(|own| own.len() > 1).cloned()).collect();
        let of_component = |own: &Component| -> Vec<Poly> {
            let attempts: Vec<Option<Vec<Poly>>> = match &own.cylinders {
                Some(cells) => cells
                    .walls()
                    .map(|(var, wall)| with_budget(INVARIANT_WORK, || root_invariants(wall, var)))
                    .collect(),
                None => forms
                    .iter()
                    .map(|form| with_budget(INVARIANT_WORK, || value_invariants(own, form, parameters)))
                    .collect(),
            };
            let own =
                attempts.into_iter().flatten().flatten().filter(|poly| !poly.is_constant() && poly.lies_in(parameters));
            own.flat_map(|poly| distinct_factors(&poly.to_ring(parameters))).collect()
        };
        let all = || stratum.fibre.iter().flat_map(|fibre| &fibre.components).flat_map(of_component).collect();
        self.0.entry(stratum.chart.prime.clone()).or_insert_with(all)
    }

    /// The equations of a stratum and of its holes.
    pub fn borders(stratum: &Stratum, pool: &mut Pool) {
        for prime in
            stratum.host.iter().flat_map(|host| &host.holes).chain(&stratum.holes).chain([&stratum.chart.prime])
        {
            match prime.basis() {
                [only] => pool.offer(only.clone(), BORDER),
                several => several.iter().for_each(|poly| pool.offer_factors(poly, prime.ring(), INVARIANT)),
            }
        }
    }

    /// What the theory of real roots suggests.
    pub fn natural(&mut self, decomposition: &Decomposition, stratum: &Stratum, pool: &mut Pool) {
        let ring = stratum.chart.prime.ring();
        ring.vars.iter().for_each(|&var| pool.offer(Poly::var(ring, var), INVARIANT));
        let stratum = stratum.host.as_deref().unwrap_or(stratum);
        if stratum.chart.prime.dim() > 0 {
            self.invariants(decomposition, stratum).iter().for_each(|poly| pool.offer(poly.clone(), INVARIANT));
        }
    }

    /// The walls of the cells and the equations of the sheets, with their derivatives. By Thom's
    /// lemma one of these separates any two pieces.
    pub fn incidental(stratum: &Stratum, sampling: &Sampling, pool: &mut Pool) {
        let (prime, base) = (&stratum.chart.prime, stratum.chart.base);
        let mut walls: Vec<(Var, Poly)> = sampling.cylinders.walls().map(|(var, wall)| (var, wall.clone())).collect();
        for var in prime.ring().complement(&base.vars) {
            let sheets = match prime.dim() {
                0 => vec![prime.minimal_polynomial(var)],
                _ => prime.eliminate(&prime.ring().complement(&[&[var], &base.vars[..]].concat())).basis().to_vec(),
            };
            walls.extend(sheets.into_iter().map(|own| (var, own)));
        }
        for (var, wall) in walls {
            let derivatives =
                std::iter::successors(Some(wall), |own| Some(own.derivative(var)).filter(|next| !next.is_constant()));
            derivatives.for_each(|poly| pool.offer_factors(&poly, prime.ring(), INCIDENTAL));
        }
    }

    /// Plain numbers between the coordinates of neighbouring points.
    pub fn thresholds(rows: &[&Row], pool: &mut Pool) {
        let ring = rows[0].prime().ring();
        for &var in &ring.vars {
            let mut places: Vec<(f64, _)> =
                rows.iter().filter_map(|row| Some((row.point.as_ref()?.coordinate(var), row.label))).collect();
            places.sort_by(|a, b| a.0.total_cmp(&b.0));
            let gaps = places
                .windows(2)
                .filter(|pair| pair[0].1 != pair[1].1 && pair[1].0 - pair[0].0 > 1e-12 * pair[1].0.abs());
            for (low, high) in
                gaps.filter_map(|pair| BigRational::from_float(pair[0].0).zip(BigRational::from_float(pair[1].0)))
            {
                let threshold =
                    Fraction::from(Poly::var(ring, var)).sub(&Fraction::constant(ring, &simplest_between(low, high)));
                pool.offer(threshold.numerator, INCIDENTAL);
            }
        }
    }
}
