//! Which modular factors belong together, by lattice reduction (van Hoeij 2002).
//!
//! The power sums of the roots of a true factor are small integers, so its 0/1 vector is
//! short in a lattice built from the power sums of the modular factors.

use indexmap::IndexMap;

use super::hensel::{Integral, Modulus};
use crate::algebra::poly::Int;
use crate::control::tick;

/// A lattice that holds the vector of every true factor.
pub struct Knapsack {
    count: usize,
    /// Each row: a weight for each modular factor, then one entry for each power sum used.
    rows: Vec<Vec<Int>>,
}

impl Knapsack {
    pub fn new(count: usize) -> Knapsack {
        let unit = |row| (0..count).map(|column| Int::from(if row == column { count as i64 } else { 0 })).collect();
        Knapsack { count, rows: (0..count).map(unit).collect() }
    }

    /// Uses the fact that each true factor's share of `sums` is, modulo `modulus`, below
    /// `modulus / 2^bits`.
    pub fn add_condition(&mut self, sums: &[Int], modulus: &Int, bits: usize) {
        let (scale, weight) = (Int::power_of_two(bits), Int::from(self.count as i64));
        let scaled: Vec<Int> = sums.iter().map(|sum| &(sum * &scale) / modulus).collect();
        for row in &mut self.rows {
            let mut entry = Int::ZERO;
            row.iter().zip(&scaled).for_each(|(weighted, sum)| entry.add_product(&(weighted / &weight), sum));
            row.push(entry.balanced(&scale));
        }
        let width = self.rows[0].len();
        let mut wrap = vec![Int::ZERO; width];
        wrap[width - 1] = scale;
        self.rows.insert(0, wrap);
        // With rounding, no entry of a true factor's vector exceeds count + 1.
        let bound = Int::from((width * (self.count + 1).pow(2)) as i64);
        let determinants = reduce(&mut self.rows);
        while determinants[self.rows.len()] > &bound * &determinants[self.rows.len() - 1] {
            self.rows.pop();
        }
    }

    /// The sets of modular factors that no vector tells apart, once there are no more than the rank.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: IndexMap<Vec<&Int>, Vec<usize>> = IndexMap::new();
        for column in 0..self.count {
            classes.entry(self.rows.iter().map(|row| &row[column]).collect()).or_default().push(column);
        }
        (classes.len() <= self.rows.len()).then(|| classes.into_values().collect())
    }
}

/// The power sums 1 to `count` of the roots of a monic polynomial, by Newton's identities.
pub fn power_sums(poly: &Integral, count: usize, modulus: &Modulus) -> Vec<Int> {
    let degree = poly.len() - 1;
    let mut sums: Vec<Int> = Vec::new();
    for power in 1..=count {
        let mut sum = if power <= degree { &poly[degree - power] * &Int::from(power as i64) } else { Int::ZERO };
        poly[..degree].iter().rev().zip(sums.iter().rev()).for_each(|(c, earlier)| sum.add_product(c, earlier));
        sums.push((-&sum).balanced(&modulus.0));
    }
    sums
}

/// LLL reduction in integers (de Weger 1987). Returns the Gram determinants of the leading rows.
fn reduce(rows: &mut [Vec<Int>]) -> Vec<Int> {
    let mut determinants = vec![Int::ONE];
    // gram[k][j] is the Gram–Schmidt coefficient times determinants[j + 1].
    let mut gram: Vec<Vec<Int>> = Vec::new();
    let mut k = 0;
    while k < rows.len() {
        tick(rows.len() * 4);
        if k == gram.len() {
            let mut row: Vec<Int> = Vec::new();
            for j in 0..=k {
                let mut value = Int::ZERO;
                rows[k].iter().zip(&rows[j]).for_each(|(a, b)| value.add_product(a, b));
                for i in 0..j {
                    let other = if j == k { &row[i] } else { &gram[j][i] };
                    value = &(&(&determinants[i + 1] * &value) - &(&row[i] * other)) / &determinants[i];
                }
                row.push(value);
            }
            determinants.extend(row.pop());
            gram.push(row);
        }
        if k == 0 {
            k = 1;
            continue;
        }
        shorten(rows, &mut gram, &determinants, k, k - 1);
        let coefficient = gram[k][k - 1].clone();
        let swapped = &(&(&determinants[k - 1] * &determinants[k + 1]) + &coefficient.pow(2)) / &determinants[k];
        if &swapped * &Int::from(4) >= &determinants[k] * &Int::from(3) {
            (0..k - 1).rev().for_each(|j| shorten(rows, &mut gram, &determinants, k, j));
            k += 1;
            continue;
        }
        rows.swap(k, k - 1);
        gram.swap(k, k - 1);
        gram[k - 1].pop();
        gram[k].push(coefficient.clone());
        for row in &mut gram[k + 1..] {
            let former = row[k].clone();
            row[k] = &(&(&determinants[k + 1] * &row[k - 1]) - &(&coefficient * &former)) / &determinants[k];
            row[k - 1] = &(&(&swapped * &former) + &(&coefficient * &row[k])) / &determinants[k + 1];
        }
        determinants[k] = swapped;
        k -= 1;
    }
    determinants
}

/// Subtracts from row `k` the nearest multiple of row `j`.
fn shorten(rows: &mut [Vec<Int>], gram: &mut [Vec<Int>], determinants: &[Int], k: usize, j: usize) {
    let rest = gram[k][j].balanced(&determinants[j + 1]);
    if rest == gram[k][j] {
        return;
    }
    let minus = &(&rest - &gram[k][j]) / &determinants[j + 1];
    gram[k][j] = rest;
    for table in [rows, gram] {
        let (earlier, later) = table.split_at_mut(k);
        later[0].iter_mut().zip(&earlier[j]).for_each(|(entry, other)| entry.add_product(&minus, other));
    }
}
