//! Linear relations with small whole factors among numbers that several figures give.

const MAX_FACTOR: i64 = 60;

/// The numerator and the least denominator up to `limit` that come within `tolerance`.
pub fn nearest_fraction(value: f64, limit: i64, tolerance: f64) -> Option<(i64, i64)> {
    let fraction = |denominator: i64| ((value * denominator as f64).round() as i64, denominator);
    (1..=limit).map(fraction).find(|&(top, bottom)| (top as f64 / bottom as f64 - value).abs() <= tolerance)
}

/// The factors, none of them zero and the first positive, by which the columns add up to zero in
/// every row. `None` unless there is just one such relation.
pub fn relation(mut rows: Vec<Vec<f64>>) -> Option<Vec<i64>> {
    let width = rows.first()?.len();
    for row in &mut rows {
        let size = row.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
        row.iter_mut().for_each(|value| *value /= size);
    }
    for column in 0..width - 1 {
        let pivot = (column..rows.len()).max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, pivot);
        let own: Vec<f64> = rows[column].iter().map(|value| value / rows[column][column]).collect();
        (rows[column][column].abs() > 1e-8).then_some(())?;
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&own).for_each(|(value, own)| *value -= factor * own);
        }
        rows[column] = own;
    }
    rows[width - 1..].iter().all(|row| row[width - 1].abs() < 1e-8).then_some(())?;
    let ratios: Vec<f64> = rows[..width - 1].iter().map(|row| -row[width - 1]).chain([1.0]).collect();
    let scaled = |scale: i64| {
        let whole = |ratio: &f64| Some(nearest_fraction(ratio * scale as f64, 1, 1e-6)?.0);
        ratios.iter().map(whole).collect::<Option<Vec<i64>>>()
    };
    let factors =
        (1..=MAX_FACTOR).find_map(scaled).filter(|all| all.iter().all(|own| (1..=MAX_FACTOR).contains(&own.abs())))?;
    Some(factors.iter().map(|factor| factor * factors[0].signum()).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_relation_that_is_unique_and_small_is_found() {
        let rows = |third: fn(f64, f64) -> f64| {
            [(1.3, 0.7), (2.1, 0.4), (0.9, 1.7)].map(|(a, b)| vec![a, b, third(a, b)]).into()
        };
        assert_eq!(relation(rows(|a, b| (a + 3.0 * b) / 2.0)), Some(vec![1, 3, -2]));
        assert_eq!(relation(rows(|a, b| a * b)), None);
        assert_eq!(relation(rows(|a, b| a + 2f64.sqrt() * b)), None);
        assert_eq!(relation(vec![vec![1.0, 2.0, 3.0]; 4]), None);
    }
}
