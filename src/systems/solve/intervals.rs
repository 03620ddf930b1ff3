//! The labels along the line of one real parameter.

use super::decomposition::Decomposition;
use super::separation::Table;
use super::system::Label;
use crate::algebra::real::RealNumber;

#[derive(Clone)]
pub struct End {
    pub number: RealNumber,
    pub is_included: bool,
}

/// Without an end it is unbounded.
pub struct Interval {
    pub label: Label,
    pub ends: [Option<End>; 2],
}

/// The longest intervals with one label, ascending, for a whole table.
pub fn intervals(decomposition: &Decomposition, table: &Table) -> Vec<Interval> {
    let mut marks: Vec<(RealNumber, Option<Label>, bool)> = Vec::new();
    for (row, point) in table.rows.iter().filter_map(|(row, _)| Some((row, row.point.as_ref()?))) {
        let number = match row.prime().basis() {
            [minimal] => point.number(0, minimal),
            _ => RealNumber::rational(&point.fixed[0].1),
        };
        marks.push((number, Some(row.label), row.prime().dim() == 0));
    }
    let holes = decomposition.roots.iter().flat_map(|root| decomposition.stratum(root).holes.clone());
    let excluded = holes
        .filter(|hole| decomposition.stratum(hole).fibre.is_none())
        .flat_map(|hole| RealNumber::conjugates(&hole.basis()[0]));
    marks.extend(excluded.map(|number| (number, None, true)));
    marks.sort_by(|a, b| a.0.compare(&b.0));
    let has_gaps = decomposition.roots.iter().all(|root| root.dim() == 0);
    let mut intervals = Vec::new();
    let mut start = 0;
    for run in marks.chunk_by(|a, b| a.1 == b.1 && !has_gaps) {
        let end = |inner: usize, outer: Option<usize>| {
            let (number, _, _) = if marks[inner].2 { &marks[inner] } else { marks.get(outer?)? };
            Some(End { number: number.clone(), is_included: marks[inner].2 })
        };
        let ends = [end(start, usize::checked_sub(start, 1)), end(start + run.len() - 1, Some(start + run.len()))];
        intervals.extend(run[0].1.map(|label| Interval { label, ends }));
        start += run.len();
    }
    intervals
}
