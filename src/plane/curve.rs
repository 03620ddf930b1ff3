//! Tracing an irreducible plane curve by a sweep in x.
//!
//! Between two critical values of x the real branches never meet, so the k-th root at one
//! abscissa joins the k-th at the next. Crossings and cusps are the ends of such arcs.

use num_rational::BigRational;

use super::real_points::{roots, to_float};
use super::window::{Window, Xy};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Var};
use crate::algebra::real::real_roots;

/// How far a chord may stray from its arc, as a share of the window.
const TOLERANCE: f64 = 2e-4;
/// How close to a critical value the sweep goes, as a share of the window.
const MARGIN: f64 = 1e-11;
const FIRST_PIECES: usize = 12;

/// The values of `along` at which branches meet, turn back or escape.
pub fn critical_values(curve: &Poly, along: Var, across: Var) -> Vec<f64> {
    let mut values = roots(&curve.lead_of(across), 70);
    let turning = Ideal::new(curve.ring(), [curve, &curve.derivative(across)]);
    if turning.dimension() == Some(0) {
        values.extend(roots(&turning.minimal_polynomial(along), 70));
    }
    values.sort_by(f64::total_cmp);
    values
}

/// The `critical` values at which the number of real branches changes.
pub fn turning_values(curve: &Poly, along: Var, critical: &[f64]) -> Vec<f64> {
    let branches =
        |value: f64| BigRational::from_float(value).map(|value| roots(&curve.specialize(&[(along, value)]), 0).len());
    let changes = |value: &f64| branches(value - 1e-7 * value.abs()) != branches(value + 1e-7 * value.abs());
    critical.iter().copied().filter(changes).collect()
}

struct Sweep<'a> {
    curve: &'a Poly,
    window: Window,
    bits: usize,
}

type Column = (f64, Vec<f64>);

impl Sweep<'_> {
    fn column(&self, x: f64) -> Column {
        let section = BigRational::from_float(x).map(|x| self.curve.specialize(&[(0, x)]));
        // Off the critical values a section is squarefree.
        (x, section.iter().flat_map(|section| real_roots(section, self.bits)).map(|root| to_float(&root.low)).collect())
    }

    /// Appends the columns after `left`, up to `right`.
    fn refine(&self, left: &Column, right: Column, columns: &mut Vec<Column>) {
        let ([x0, x1], [y0, y1]) = (self.window.x, self.window.y);
        let middle = self.column((left.0 + right.0) / 2.0);
        let strays = |((a, b), c): ((&f64, &f64), &f64)| {
            let visible = a.max(*b).max(*c) > y0 && a.min(*b).min(*c) < y1;
            let (run, rise, offset) =
                ((right.0 - left.0) / (x1 - x0), (c - a) / (y1 - y0), (b - (a + c) / 2.0) / (y1 - y0));
            let length = (run * run + rise * rise).sqrt();
            visible && (length > 0.05 || offset.abs() * run > TOLERANCE * length)
        };
        if right.0 - left.0 > MARGIN * (x1 - x0) && left.1.iter().zip(&middle.1).zip(&right.1).any(strays) {
            self.refine(left, middle.clone(), columns);
            self.refine(&middle, right, columns);
        } else {
            columns.extend([middle, right]);
        }
    }
}

/// The arcs of a curve in the unknowns 0 and 1, given its critical values of x.
pub fn trace(curve: &Poly, critical: &[f64], window: Window) -> Vec<Vec<Xy>> {
    let ([x0, x1], [y0, y1]) = (window.x, window.y);
    if curve.degree_of(1) == 0 {
        return critical
            .iter()
            .filter(|x| (x0..=x1).contains(x))
            .map(|&x| (0..=32).map(|k| [x, y0 + (y1 - y0) * f64::from(k) / 32.0]).collect())
            .collect();
    }
    let sweep = Sweep { curve, window, bits: (16.0 - (y1 - y0).log2()).max(0.0) as usize };
    let margin = (MARGIN * (x1 - x0)).max(8.0 * f64::EPSILON * x0.abs().max(x1.abs()));
    let stops: Vec<f64> =
        [x0].into_iter().chain(critical.iter().copied().filter(|x| x0 < *x && *x < x1)).chain([x1]).collect();
    let mut arcs = Vec::new();
    for ends in stops.windows(2).filter(|ends| ends[1] - ends[0] > 4.0 * margin) {
        let (start, end) = (ends[0] + margin, ends[1] - margin);
        let mut columns = vec![sweep.column(start)];
        for piece in 1..=if columns[0].1.is_empty() { 0 } else { FIRST_PIECES } {
            let left = columns[columns.len() - 1].clone();
            sweep.refine(&left, sweep.column(start + (end - start) * piece as f64 / FIRST_PIECES as f64), &mut columns);
        }
        for branch in 0..columns[0].1.len() {
            let points: Vec<Xy> = columns.iter().filter_map(|(x, ys)| Some([*x, *ys.get(branch)?])).collect();
            let side = |point: &Xy| i8::from(point[1] > y1) - i8::from(point[1] < y0);
            let runs = points.chunk_by(|a, b| side(a) == 0 || side(a) != side(b)).filter(|run| run.len() > 1);
            arcs.extend(runs.map(|run| run.iter().map(|[x, y]| [*x, y.clamp(2.0 * y0 - y1, 2.0 * y1 - y0)]).collect()));
        }
    }
    arcs
}
