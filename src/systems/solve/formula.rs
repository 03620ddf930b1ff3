//! Short formulas for the labels of a table. Combinations of signs that do not occur may go either way.

use std::collections::{BTreeSet, HashSet};

use fixedbitset::FixedBitSet;

use super::separation::Table;
use super::system::{Label, Signs};
use super::tidying::{Condition, tidied};
use crate::control::tick;

/// Products are tried too, of the polynomials with so few terms.
const SHORT: usize = 4;
const MAX_PRODUCTS: usize = 60;

/// Alternatives, each a list of conditions on the sign of a product of irreducible polynomials.
pub type Formula = Vec<Vec<Condition>>;

struct Atom {
    factors: Vec<usize>,
    signs: Signs,
    cost: f64,
    /// The rows on all of which it holds, and those on some of which it may.
    sure: FixedBitSet,
    possible: FixedBitSet,
}

struct Minimizer<'a> {
    atoms: &'a [Atom],
    own: FixedBitSet,
    others: FixedBitSet,
}

impl Minimizer<'_> {
    fn covered(&self, clause: &[usize]) -> FixedBitSet {
        clause.iter().fold(self.own.clone(), |rows, &atom| &rows & &self.atoms[atom].sure)
    }

    fn is_valid(&self, clause: &[usize]) -> bool {
        tick(10 * clause.len());
        clause.iter().fold(self.others.clone(), |rows, &atom| &rows & &self.atoms[atom].possible).is_clear()
    }

    fn cost(&self, clause: &[usize]) -> f64 {
        clause.iter().map(|&atom| self.atoms[atom].cost).sum()
    }

    /// A valid clause that holds on a row, and on many of `wanted`. `greed` weighs those against shortness.
    fn clause(&self, row: usize, wanted: &FixedBitSet, greed: i32, first: Option<usize>) -> Vec<usize> {
        let usable: Vec<usize> = (0..self.atoms.len()).filter(|&atom| self.atoms[atom].sure[row]).collect();
        let (mut kept, mut left, mut clause) = (wanted.clone(), self.others.clone(), Vec::new());
        while !left.is_clear() {
            tick(usable.len() * (4 + left.len() / 64));
            let gain = |&atom: &usize| {
                let Atom { sure, possible, cost, .. } = &self.atoms[atom];
                (left.difference_count(possible) as f64) * (kept.intersection_count(sure) as f64).powi(greed) / cost
            };
            let best = usable.iter().map(|atom| (gain(atom), *atom)).rev().max_by(|a, b| a.0.total_cmp(&b.0));
            let Some(atom) =
                first.filter(|_| clause.is_empty()).or(best.filter(|(gain, _)| *gain > 0.0).map(|(_, atom)| atom))
            else {
                break;
            };
            (kept, left) = (&kept & &self.atoms[atom].sure, &left & &self.atoms[atom].possible);
            clause.push(atom);
        }
        for place in (0..clause.len()).rev() {
            let atom = clause.remove(place);
            if !self.is_valid(&clause) {
                // The weakest atom that will do covers the most.
                let with = |other: usize| [&clause[..], &[other]].concat();
                let fits = usable.iter().copied().filter(|&other| {
                    self.atoms[other].factors == self.atoms[atom].factors && self.is_valid(&with(other))
                });
                clause.insert(
                    place,
                    fits.rev().max_by_key(|&other| self.covered(&with(other)).count_ones(..)).unwrap_or(atom),
                );
            }
        }
        clause.sort_unstable();
        clause
    }

    fn cover(&self, greed: i32, is_thrifty: bool) -> Vec<Vec<usize>> {
        let (mut wanted, mut chosen) = (self.own.clone(), Vec::<Vec<usize>>::new());
        while !wanted.is_clear() {
            let stride = 1 + wanted.count_ones(..) / 12;
            let starts = |row: usize| {
                (0..self.atoms.len()).filter(move |&atom| {
                    self.atoms[atom].factors.len() == 1
                        && self.atoms.len() * self.own.len() < 20_000
                        && self.atoms[atom].sure[row]
                })
            };
            let of_row = |row: usize| {
                let firsts = starts(row).map(Some).chain([None]);
                firsts.map(|first| self.clause(row, &wanted, greed, first)).collect::<Vec<_>>()
            };
            let clauses: BTreeSet<Vec<usize>> = wanted.ones().step_by(stride).flat_map(of_row).collect();
            let worth = |clause: &Vec<usize>| {
                let count = self.covered(clause).intersection_count(&wanted) as f64;
                if is_thrifty { count / (self.cost(clause) + 0.01) } else { count - self.cost(clause) / 100.0 }
            };
            let best = clauses.into_iter().rev().max_by(|a, b| worth(a).total_cmp(&worth(b))).unwrap_or_default();
            wanted.difference_with(&self.covered(&best));
            chosen.push(best);
        }
        for place in (0..chosen.len()).rev() {
            let clause = chosen.remove(place);
            let mut alone = self.covered(&clause);
            chosen.iter().for_each(|other| alone.difference_with(&self.covered(other)));
            if !alone.is_clear() {
                chosen.insert(place, clause);
            }
        }
        chosen
    }
}

fn atoms(table: &Table, rows: &[(Label, Vec<Signs>)], is_real: bool) -> Vec<Atom> {
    let short: Vec<usize> = (0..table.polys.len()).filter(|&column| table.polys[column].len() <= SHORT).collect();
    let (mut products, mut longest): (Vec<Vec<usize>>, Vec<Vec<usize>>) =
        (Vec::new(), short.iter().map(|&column| vec![column]).collect());
    while !longest.is_empty() && products.len() < MAX_PRODUCTS {
        let longer = |own: &Vec<usize>| {
            let later = short.iter().filter(|&column| own.last() < Some(column));
            later.map(|&column| [&own[..], &[column]].concat()).collect::<Vec<_>>()
        };
        longest = longest.iter().flat_map(longer).collect();
        products.extend(longest.clone());
    }
    let mut atoms = Vec::new();
    for factors in (0..table.polys.len()).map(|column| vec![column]).chain(products.into_iter().take(MAX_PRODUCTS)) {
        let of_row = |(_, signs): &(Label, Vec<Signs>)| {
            factors.iter().fold(Signs::POSITIVE, |all, &column| all.times(signs[column]))
        };
        let column: Vec<Signs> = rows.iter().map(of_row).collect();
        let terms: usize = factors.iter().map(|&column| table.polys[column].len()).sum();
        for (signs, _) in
            Signs::RELATIONS.into_iter().filter(|(own, _)| is_real || [Signs::ZERO, Signs::NONZERO].contains(own))
        {
            let set = |test: &dyn Fn(Signs) -> bool| {
                let mut set = FixedBitSet::with_capacity(rows.len());
                set.extend((0..rows.len()).filter(|&row| test(column[row])));
                set
            };
            let cost = 0.75 + 0.25 * factors.len() as f64 + (terms as f64).ln() / 20.0;
            atoms.push(Atom {
                factors: factors.clone(),
                signs,
                cost,
                sure: set(&|own| own.within(signs)),
                possible: set(&|own| own.meets(signs)),
            });
        }
    }
    atoms.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut seen = HashSet::new();
    atoms.retain(|own| {
        !own.sure.is_clear() && !own.possible.is_full() && seen.insert((own.sure.clone(), own.possible.clone()))
    });
    atoms
}

/// For each label that occurs. Of a table that is not whole, they are right only off the smaller strata.
pub fn formulas(table: &Table, is_real: bool) -> Vec<(Label, Formula)> {
    let rows: Vec<(Label, Vec<Signs>)> =
        table.rows.iter().map(|(row, signs)| (row.label, signs.clone())).collect::<BTreeSet<_>>().into_iter().collect();
    let atoms = atoms(table, &rows, is_real);
    let formula = |label: Label| {
        let mut own = FixedBitSet::with_capacity(rows.len());
        own.extend((0..rows.len()).filter(|&row| rows[row].0 == label));
        let mut others = own.clone();
        others.toggle_range(..);
        let minimizer = Minimizer { atoms: &atoms, own, others };
        let cost = |clauses: &Vec<Vec<usize>>| clauses.iter().map(|clause| minimizer.cost(clause)).sum::<f64>();
        let attempts = [(1, true), (2, false)].map(|(greed, is_thrifty)| minimizer.cover(greed, is_thrifty));
        let best = attempts.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default();
        let atom = |&atom: &usize| {
            (atoms[atom].factors.iter().map(|&column| table.polys[column].clone()).collect(), atoms[atom].signs)
        };
        (label, best.iter().map(|clause| tidied(clause.iter().map(atom).collect())).collect())
    };
    rows.iter().map(|(label, _)| *label).collect::<BTreeSet<Label>>().into_iter().map(formula).collect()
}
