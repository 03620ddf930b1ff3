//! Choosing polynomials whose signs determine the label.
//!
//! The choice is made on the points seen so far, and is then checked on a point of every piece that
//! it cuts out. A polynomial that is needed only where others vanish cuts only there.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use super::candidates::{BORDER, KNOWN, Pool, Supplier};
use super::decomposition::{Decomposition, Row, Sampling, Stratum};
use super::system::{Label, Signs};
use crate::algebra::ideal::Prime;
use crate::algebra::poly::Poly;
use crate::control::tick;

/// How often a choice is made afresh, before it only grows.
const FRESH_ROUNDS: usize = 6;
/// Plain numbers may never part two branches of a curve, so they get only the first rounds.
const THRESHOLD_ROUNDS: usize = 2;

#[derive(Clone, PartialEq)]
struct Column {
    poly: Poly,
    /// It is known where all these vanish.
    scope: Vec<Poly>,
}

/// Every combination of signs that occurs, with its label.
#[derive(Clone, Default)]
pub struct Table {
    pub polys: Vec<Poly>,
    pub rows: Vec<(Rc<Row>, Vec<Signs>)>,
}

/// Rows that the columns do not tell apart.
type Class<'a> = Vec<&'a Row>;

struct Search<'a> {
    decomposition: &'a Decomposition,
    supplier: Supplier,
    columns: Vec<Column>,
    samplings: BTreeMap<Prime, (Rc<Stratum>, Rc<Sampling>)>,
    /// All rows so far.
    evidence: Vec<Rc<Row>>,
    seen: HashSet<*const Row>,
}

fn walls<'a>(columns: &'a [Column], prime: &Prime) -> BTreeSet<&'a Poly> {
    columns.iter().filter(|own| prime.contains_all(&own.scope)).map(|own| &own.poly).collect()
}

/// The number of pairs with different labels.
fn discord(class: &[&Row]) -> usize {
    let mut counts: BTreeMap<Label, usize> = BTreeMap::new();
    class.iter().for_each(|row| *counts.entry(row.label).or_default() += 1);
    (class.len().pow(2) - counts.values().map(|count| count * count).sum::<usize>()) / 2
}

/// The parts that still have several labels.
fn split<'a>(classes: &[Class<'a>], poly: &Poly) -> Vec<Class<'a>> {
    let parts = |class: &Class<'a>| {
        tick(20 * class.len());
        let mut parts: BTreeMap<Signs, Class> = BTreeMap::new();
        class.iter().for_each(|row| parts.entry(row.signs(poly, false)).or_default().push(row));
        parts.into_values()
    };
    classes.iter().flat_map(parts).filter(|part| discord(part) > 0).collect()
}

/// Cheap polynomials that do as much for the classes as the whole pool, and the classes that are left.
fn cover<'a>(mut classes: Vec<Class<'a>>, pool: &Pool, dislike: f64, chosen: &mut Vec<Poly>) -> Vec<Class<'a>> {
    let total = |classes: &[Class]| classes.iter().map(|class| discord(class)).sum::<usize>();
    let mut left: Vec<(&Poly, f64)> = pool.costs(dislike);
    while !classes.is_empty() {
        let before = total(&classes);
        let mut gains: Vec<(f64, &Poly, f64)> = left
            .iter()
            .map(|&(poly, cost)| {
                (((1 + before) as f64 / (1 + total(&split(&classes, poly))) as f64).ln() / cost, poly, cost)
            })
            .collect();
        gains.retain(|(gain, ..)| *gain > 0.0);
        let Some(&(_, best, _)) = gains.iter().rev().max_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        left = gains.iter().map(|&(_, poly, cost)| (poly, cost)).collect();
        classes = split(&classes, best);
        chosen.push(best.clone());
    }
    classes
}

impl Search<'_> {
    /// A point of a guest has the label of the pieces of its host around it. Their signs are its own,
    /// except where that has a zero. If all such pieces agree, no solution needs to be computed.
    fn as_guest(&self, prime: &Prime, own: &[Poly]) -> Option<(Rc<Stratum>, Rc<Sampling>)> {
        let guest = self.decomposition.guest(prime)?;
        let host = guest.host.clone()?;
        if host.fibre.is_none() {
            return Some((guest, Rc::default()));
        }
        let shared: Vec<&Poly> =
            walls(&self.columns, &host.chart.prime).into_iter().filter(|poly| own.contains(poly)).collect();
        let signs = |row: &Row| shared.iter().map(|poly| row.signs(poly, true)).collect::<Vec<Signs>>();
        let mut labels: HashMap<Vec<Signs>, Option<Label>> = HashMap::new();
        for row in &self.samplings.get(&host.chart.prime)?.1.rows {
            let label = labels.entry(signs(row)).or_insert(Some(row.label));
            *label = label.filter(|own| *own == row.label);
        }
        Some((guest.clone(), self.decomposition.guest_sampling(&guest, own.to_vec(), |row| *labels.get(&signs(row))?)?))
    }

    fn table(&mut self, floor: usize) -> Table {
        let polys: Vec<Poly> =
            self.columns.iter().map(|own| own.poly.clone()).collect::<BTreeSet<_>>().into_iter().collect();
        let (decomposition, mut rows) = (self.decomposition, Vec::new());
        decomposition.descend(floor, |prime| {
            let own: Vec<Poly> =
                walls(&self.columns, prime).into_iter().filter(|poly| !prime.contains(poly)).cloned().collect();
            let (stratum, sampling) = self.as_guest(prime, &own).unwrap_or_else(|| {
                let stratum = decomposition.stratum(prime);
                (stratum.clone(), decomposition.sampling(&stratum, own.clone()))
            });
            for row in &sampling.rows {
                let is_known = |poly: &Poly| prime.dim() == 0 || own.contains(poly) || prime.contains(poly);
                rows.push((
                    row.clone(),
                    polys.iter().map(|poly| if is_known(poly) { row.signs(poly, true) } else { Signs::ANY }).collect(),
                ));
                self.evidence.extend(self.seen.insert(Rc::as_ptr(row)).then(|| row.clone()));
            }
            self.samplings.insert(prime.clone(), (stratum.clone(), sampling));
            let host = stratum.host.as_ref().unwrap_or(&stratum);
            let cuts = own
                .iter()
                .filter(|_| prime.dim() > floor && host.fibre.is_some())
                .flat_map(|poly| decomposition.cut(prime, poly));
            cuts.filter(|cut| !host.holes.iter().any(|hole| cut.lies_on(hole)))
                .chain(stratum.holes.iter().cloned())
                .collect()
        });
        Table { polys, rows }
    }

    /// The classes with several labels, by the columns that vanish on them.
    fn conflicts<'a>(&self, rows: impl Iterator<Item = &'a Row>, is_sure: bool) -> BTreeMap<Vec<Poly>, Vec<Class<'a>>> {
        let (mut classes, mut known) = (BTreeMap::<Vec<(&Poly, Signs)>, Class>::new(), HashMap::new());
        for row in rows {
            let own = known.entry(row.prime()).or_insert_with(|| walls(&self.columns, row.prime()));
            classes.entry(own.iter().map(|&poly| (poly, row.signs(poly, is_sure))).collect()).or_default().push(row);
        }
        let mut conflicts: BTreeMap<Vec<Poly>, Vec<Class>> = BTreeMap::new();
        for (signs, class) in classes.into_iter().filter(|(_, class)| discord(class) > 0) {
            let zeros = signs
                .into_iter()
                .filter(|(poly, own)| *own == Signs::ZERO && class.iter().all(|row| row.prime().contains(poly)));
            conflicts.entry(zeros.map(|(poly, _)| poly.clone()).collect()).or_default().push(class);
        }
        conflicts
    }

    /// Polynomials that settle the classes, from the plainest source that will do.
    fn separators(&mut self, classes: Vec<Class>, has_thresholds: bool) -> Vec<Poly> {
        let (mut pool, mut left, mut chosen) = (Pool::default(), classes.clone(), Vec::new());
        self.columns.iter().for_each(|own| pool.offer(own.poly.clone(), KNOWN));
        for stage in 0..4 {
            let primes: BTreeSet<&Prime> = left.iter().flatten().map(|row| row.prime()).collect();
            for (stratum, sampling) in primes.iter().map(|prime| &self.samplings[*prime]) {
                match stage {
                    0 => Supplier::borders(stratum, &mut pool),
                    2 => self.supplier.natural(self.decomposition, stratum, &mut pool),
                    3 => Supplier::incidental(stratum, sampling, &mut pool),
                    _ => {}
                }
            }
            if stage == 1 {
                self.decomposition.roots.iter().for_each(|root| {
                    self.supplier.natural(self.decomposition, &self.decomposition.stratum(root), &mut pool)
                });
                let is_small =
                    |class: &&Class| class.iter().all(|row| row.prime().dim() <= usize::from(has_thresholds));
                left.iter().filter(is_small).for_each(|class| Supplier::thresholds(class, &mut pool));
            }
            // At first only the hypersurfaces at which the count may change are tried.
            left = cover(left, &pool, if stage == 0 { BORDER } else { f64::MAX }, &mut chosen);
            if left.is_empty() {
                break;
            }
        }
        chosen.sort_by_key(|poly| Reverse((poly.degree(), poly.len())));
        let rest = |polys: &[Poly]| {
            let finer = polys.iter().fold(classes.clone(), |classes, poly| split(&classes, poly));
            finer.iter().map(|class| discord(class)).sum::<usize>()
        };
        for poly in chosen.clone() {
            let others: Vec<Poly> = chosen.iter().filter(|own| **own != poly).cloned().collect();
            chosen = if rest(&others) == rest(&chosen) { others } else { chosen };
        }
        chosen
    }

    /// Adds columns until the rows have no conflict that a candidate settles.
    fn settle(&mut self, rows: &[Rc<Row>], has_thresholds: bool) {
        let mut hopeless = BTreeSet::new();
        loop {
            let conflicts = self
                .conflicts(rows.iter().map(|row| &**row), false)
                .into_iter()
                .filter(|(scope, _)| !hopeless.contains(scope));
            let Some((scope, classes)) = conflicts.min_by_key(|(scope, _)| scope.len()) else { return };
            let column = |poly: Poly| Column { poly, scope: scope.clone() };
            let new: Vec<Column> = self
                .separators(classes, has_thresholds)
                .into_iter()
                .map(column)
                .filter(|own| !self.columns.contains(own))
                .collect();
            hopeless.extend(new.is_empty().then_some(scope));
            self.columns.extend(new);
        }
    }
}

impl Table {
    /// Shows `reached` the tables of the strata down to each dimension, from the largest.
    pub fn new(decomposition: &Decomposition, mut reached: impl FnMut(&Table)) -> Table {
        let mut whole = Table::default();
        let (supplier, columns, samplings, evidence, seen) = Default::default();
        let mut search = Search { decomposition, supplier, columns, samplings, evidence, seen };
        for floor in (0..=decomposition.roots.first().map_or(0, Prime::dim)).rev() {
            let settled = search.columns.len();
            for round in 0.. {
                let table = search.table(floor);
                if search.conflicts(table.rows.iter().map(|(row, _)| &**row), true).is_empty() {
                    reached(&table);
                    whole = table;
                    break;
                }
                if round < FRESH_ROUNDS {
                    search.columns.truncate(settled);
                    search.settle(
                        &search.evidence.clone(),
                        round < THRESHOLD_ROUNDS || decomposition.system().space.parameters.vars.len() == 1,
                    );
                } else {
                    search.settle(&table.rows.into_iter().map(|(row, _)| row).collect::<Vec<_>>(), false);
                }
            }
        }
        whole
    }
}
