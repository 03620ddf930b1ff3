//! The coordinates of one figure, as text.

use super::account::LINE_WIDTH;
use crate::geometry::figures::Example;

const DIGITS: i32 = 5;

/// With these decimals, or more if it would pass for a round number that it is not.
fn rounded(value: f64, decimals: usize, noise: f64) -> String {
    let text = format!("{value:.decimals$}");
    let short = if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    let is_exact = short.parse::<f64>().is_ok_and(|shown| (shown - value).abs() <= noise);
    match short {
        _ if short.len() + 2 < text.len() && !is_exact => rounded(value, decimals + 2, noise),
        "-0" => "0".to_owned(),
        _ => short.to_owned(),
    }
}

/// The points and free numbers, on short lines. The largest has five digits, unless the figure needs more.
pub fn listed(example: &Example) -> Vec<String> {
    let number = |value: f64, largest: f64| {
        let decimals = f64::from(example.digits.unwrap_or(DIGITS) - 1) - largest.max(1e-12).log10().floor();
        rounded(value, decimals.max(0.0) as usize, 1e-14 * largest)
    };
    let size = example.points.iter().flat_map(|(_, place)| place).fold(0.0, |size: f64, own| size.max(own.abs()));
    let points =
        example.points.iter().map(|(name, [x, y])| format!("{name} = ({}, {})", number(*x, size), number(*y, size)));
    let numbers = example.numbers.iter().map(|(name, value)| format!("{name} = {}", number(*value, value.abs())));
    let mut lines: Vec<String> = Vec::new();
    for item in points.chain(numbers) {
        match lines.last_mut().filter(|line| line.len() + item.len() + 5 < LINE_WIDTH) {
            Some(line) => line.extend(["   ", &item]),
            None => lines.push(item),
        }
    }
    lines
}
