//! A vector as a sum of others with factors that are not negative, by the first phase of the simplex method.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::control::tick;

/// The places of the columns that such a sum needs, if there is one. Bland's rule prefers the early ones.
pub fn cone_members(columns: &[Vec<BigRational>], target: &[BigRational]) -> Option<Vec<usize>> {
    let row = |place: usize| {
        let entries = columns.iter().map(|own| &own[place]).chain([&target[place]]);
        entries.map(|own| if target[place].is_negative() { -own } else { own.clone() }).collect::<Vec<_>>()
    };
    let (mut rows, last) = (Vec::from_iter((0..target.len()).map(row)), columns.len());
    // Each row starts with an artificial unknown, which never comes back once it has left.
    let mut basis: Vec<Option<usize>> = vec![None; rows.len()];
    loop {
        let open = || rows.iter().zip(&basis).filter(|(_, own)| own.is_none()).map(|(row, _)| row);
        if open().all(|row| row[last].is_zero()) {
            return Some(
                rows.iter().zip(&basis).filter(|(row, _)| !row[last].is_zero()).filter_map(|(_, own)| *own).collect(),
            );
        }
        let gain = |&column: &usize| {
            open().map(|row| &row[column]).filter(|own| !own.is_zero()).sum::<BigRational>().is_positive()
        };
        let entering = (0..last).find(gain)?;
        let bounding = (0..rows.len()).filter(|&place| rows[place][entering].is_positive());
        let leaving = bounding.min_by_key(|&place| (&rows[place][last] / &rows[place][entering], basis[place]))?;
        let pivot: Vec<BigRational> = rows[leaving].iter().map(|own| own / &rows[leaving][entering]).collect();
        for row in rows.iter_mut().filter(|row| !row[entering].is_zero()) {
            tick(4 * last);
            let factor = row[entering].clone();
            row.iter_mut()
                .zip(&pivot)
                .filter(|(_, known)| !known.is_zero())
                .for_each(|(own, known)| *own -= known * &factor);
        }
        (rows[leaving], basis[leaving]) = (pivot, Some(entering));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_vectors_of_the_cone_are_sums() {
        let vector = |own: [i32; 3]| own.map(|own| BigRational::from_integer(own.into())).to_vec();
        let columns = [[1, 1, -1], [1, -1, 1], [-1, 1, 1]].map(vector);
        assert_eq!(cone_members(&columns, &vector([2, 0, 0])).map(|own| own.len()), Some(2));
        assert_eq!(cone_members(&columns, &vector([3, 1, -2])), None);
    }
}
