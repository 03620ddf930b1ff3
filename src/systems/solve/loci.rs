//! Where the projection of a variety is not a covering: its critical points, and where points escape.

use std::collections::{BTreeSet, VecDeque};

use crate::algebra::groebner::Problem;
use crate::algebra::ideal::{Ideal, monomial};
use crate::algebra::poly::{Order, Poly, Ring, Var};

/// More minors only make the locus more exact, and any number gives one that is large enough.
const MAX_MINORS: usize = 6;
const MAX_ATTEMPTS: usize = 24;

/// A row or a column of a matrix.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    Row(usize),
    Column(usize),
}

/// A minor of this size that is not in the prime and avoids some lines, with its own lines. By Bareiss's elimination.
fn minor(prime: &Ideal, matrix: &[Vec<Poly>], size: usize, avoided: &BTreeSet<Line>) -> Option<(Poly, Vec<Line>)> {
    let (mut pivots, mut lines, mut last) = (Vec::<(usize, Vec<Poly>)>::new(), Vec::new(), Poly::one(prime.ring()));
    for (index, row) in matrix.iter().enumerate().filter(|(index, _)| !avoided.contains(&Line::Row(*index))) {
        if pivots.len() == size {
            break;
        }
        let (mut row, mut previous) = (row.clone(), Poly::one(prime.ring()));
        for (column, pivot) in &pivots {
            let cross =
                |(own, other): (&Poly, &Poly)| (&(own * &pivot[*column]) - &(other * &row[*column])).over(&previous);
            (row, previous) = (row.iter().zip(pivot).map(cross).collect(), pivot[*column].clone());
        }
        let usable =
            (0..row.len()).filter(|&column| !avoided.contains(&Line::Column(column)) && !prime.contains(&row[column]));
        if let Some(column) = usable.min_by_key(|&column| (row[column].degree(), row[column].len())) {
            last = row[column].clone();
            lines.extend([Line::Column(column), Line::Row(index)]);
            pivots.push((column, row));
        }
    }
    (pivots.len() == size).then_some((last, lines))
}

/// Polynomials outside a prime that vanish wherever the Jacobian matrix of the prime, in `vars`, has less
/// than its generic `rank`. `known` are some more of its elements.
pub fn critical(prime: &Ideal, known: &[Poly], vars: &[Var], rank: usize) -> Vec<Poly> {
    let mut rows: Vec<&Poly> =
        prime.basis().iter().chain(known.iter().filter(|own| !prime.basis().contains(own))).collect();
    rows.sort_by_key(|row| (row.degree(), row.len()));
    let matrix: Vec<Vec<Poly>> = rows.iter().map(|row| vars.iter().map(|&var| row.derivative(var)).collect()).collect();
    let (mut pending, mut minors) = (VecDeque::from([BTreeSet::new()]), BTreeSet::new());
    for _ in 0..MAX_ATTEMPTS {
        let Some(avoided) = pending.pop_front().filter(|_| minors.len() < MAX_MINORS) else { break };
        if let Some((own, lines)) = minor(prime, &matrix, rank, &avoided) {
            let own = prime.reducer().reduce(&own).primitive();
            if own.is_constant() {
                return vec![own];
            }
            minors.insert(own);
            let is_replaceable =
                |line: &Line| if let Line::Row(_) = line { rows.len() > rank } else { vars.len() > rank };
            pending.extend(lines.into_iter().filter(is_replaceable).map(|line| &avoided | &BTreeSet::from([line])));
        }
    }
    minors.into_iter().collect()
}

/// A variety seen over some of its unknowns.
pub struct Projection {
    base: Ring,
    fibre: Vec<Var>,
    /// The elements of a basis that involve the fibre.
    pub upper: Vec<Poly>,
    /// The ideal of the image.
    pub image: Vec<Poly>,
}

impl Projection {
    pub fn new(ideal: &Ideal, base: Ring) -> Projection {
        let fibre = ideal.ring().complement(&base.vars);
        let (image, upper): (Vec<Poly>, _) = ideal
            .to_ring(base.below(Order::Grevlex, &fibre))
            .basis()
            .iter()
            .cloned()
            .partition(|own| own.lies_in(base));
        Projection { base, fibre, upper, image: base.import(&image) }
    }

    fn leads(&self) -> Vec<Poly> {
        self.upper
            .iter()
            .map(|own| Poly::term(own.ring(), &own.ring().outer_part(own.lead(), self.base), 1.into()))
            .collect()
    }

    /// Unknowns that are free in the generic fibre.
    pub fn free(&self) -> Vec<Var> {
        monomial::independent_set(&self.fibre, &self.leads()).unwrap_or_default()
    }

    /// The number of points in the generic fibre of a prime, if that is finite.
    pub fn degree(&self) -> Option<u64> {
        Some(monomial::standard_count(&self.fibre, &self.leads().iter().collect::<Vec<_>>())?.to_i64()?.unsigned_abs())
    }

    /// For finite fibres: ideals, outside whose zeros no point goes to infinity (Lazard and Rouillier 2007).
    pub fn escapes(&self) -> Vec<Vec<Poly>> {
        let leads = self.leads();
        let of_unknown = |&var: &Var| {
            let pure = self.upper.iter().zip(&leads).filter(|(_, lead)| lead.vars() == [var]);
            pure.map(|(own, _)| own.lead_over(self.base)).collect::<Vec<Poly>>()
        };
        self.fibre.iter().map(of_unknown).filter(|list| !list.iter().any(Poly::is_constant)).collect()
    }
}

/// Polynomials of `base` that vanish on the image of the zeros of `more` on a variety.
pub fn shadow(ideal: &Ideal, more: &[Poly], base: Ring) -> Vec<Poly> {
    let fibre = ideal.ring().complement(&base.vars);
    match (ideal.basis(), more, &fibre[..]) {
        _ if more.iter().all(|own| own.lies_in(base)) => base.import(more),
        ([own], [other], &[var]) if own.degree_of(var) > 0 => {
            vec![own.resultant(other, var).to_ring(base)]
        }
        _ => {
            let both = ideal.plus(more);
            match (both.dimension(), &base.vars[..]) {
                (None, _) => vec![Poly::one(base)],
                (Some(0), &[var]) => vec![both.minimal_polynomial(var).to_ring(base)],
                _ => base.import(
                    &Problem::new(base.below(Order::Grevlex, &fibre), both.basis()).eliminating(&fibre).solve(),
                ),
            }
        }
    }
}
