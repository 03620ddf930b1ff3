//! Values, ranges and formulas in words.

use super::example::listed;
use crate::report::{GeometryBound, GeometryConstant, GeometryDiscovery, GeometryInterval, GeometryValue};

/// In characters: a longer exact form stands after its decimal.
const LONG_FORM: usize = 28;
const UNREADABLE: usize = 140;

/// Such as 22.5° for 45/2, and 33°20′ for 100/3, if whole seconds do.
fn plain_degrees(fraction: &str) -> Option<String> {
    let (top, bottom) = fraction.split_once('/').unwrap_or((fraction, "1"));
    let (top, bottom) = (top.parse::<i32>().ok()?, bottom.parse::<u32>().ok()?);
    if 1000u32.is_multiple_of(bottom) {
        return Some(format!("{}°", f64::from(top) / f64::from(bottom)));
    }
    let all = 3600u32.is_multiple_of(bottom).then(|| u64::from(top.unsigned_abs()) * u64::from(3600 / bottom))?;
    let seconds = if all % 60 == 0 { String::new() } else { format!("{}″", all % 60) };
    Some(format!("{}{}°{}′{seconds}", if top < 0 { "-" } else { "" }, all / 3600, all / 60 % 60))
}

/// The same for each such angle, like (45/2)°, in a number.
fn with_plain_degrees(exact: &str) -> String {
    let plain = |part: &str| {
        let (start, fraction) = part.strip_suffix(")°")?.rsplit_once('(')?;
        Some(start.to_owned() + &plain_degrees(fraction)?)
    };
    exact.split_inclusive('°').map(|part| plain(part).unwrap_or(part.to_owned())).collect()
}

fn number(exact: &str, approximate: f64) -> String {
    let unit = if exact.contains('°') && !exact.contains(['s', 't']) || exact.contains("arc") { "°" } else { "" };
    let exact = &with_plain_degrees(exact);
    match exact.chars().count() {
        _ if !exact.contains(['√', '∛', '(', ' ']) => exact.to_owned(),
        0..=LONG_FORM => format!("{exact} ≈ {approximate:.6}{unit}"),
        count if count <= UNREADABLE => format!("{approximate:.6}…{unit}, exactly {exact}"),
        _ => format!("{approximate:.6}…{unit}, whose long exact form the JSON has"),
    }
}

fn values(name: &str, all: &[GeometryValue]) -> String {
    let shown = |own: &GeometryValue| match own.point {
        Some([x, y]) if own.exact.contains(['√', '∛', '^']) => format!("{} ≈ ({x:.6}, {y:.6})", own.exact),
        Some(_) => own.exact.clone(),
        None => number(&own.exact, own.approximate),
    };
    let limits = if all.iter().any(|own| own.scope.is_some()) { ", apart from limiting cases" } else { "" };
    match all {
        [] => format!("{name} has no value in any proper figure."),
        [value] => format!("{name} = {}{limits}.", shown(value)),
        _ => format!(
            "{name} is {}, depending on the figure{limits}.",
            Vec::from_iter(all.iter().map(shown)).join(if all.iter().any(|own| shown(own).contains('…')) {
                "; or "
            } else {
                " or "
            })
        ),
    }
}

fn short(own: &GeometryBound) -> String {
    if own.exact.chars().count() > LONG_FORM {
        format!("{:.6}…", own.approximate)
    } else {
        with_plain_degrees(&own.exact)
    }
}

/// As inequalities for a name.
fn inequalities(name: &str, all: &[GeometryInterval]) -> String {
    let sign = |own: &GeometryBound, signs: [&'static str; 2]| signs[usize::from(own.attained)];
    let interval = |own: &GeometryInterval| match (&own.low, &own.high) {
        (Some(low), Some(high)) if low.exact == high.exact => format!("{name} = {}", short(low)),
        (Some(low), Some(high)) => {
            format!("{} {} {name} {} {}", short(low), sign(low, ["<", "≤"]), sign(high, ["<", "≤"]), short(high))
        }
        (Some(low), None) => format!("{name} {} {}", sign(low, [">", "≥"]), short(low)),
        (None, Some(high)) => format!("{name} {} {}", sign(high, ["<", "≤"]), short(high)),
        (None, None) => format!("{name} is any real number"),
    };
    Vec::from_iter(all.iter().map(interval)).join(", or ")
}

fn bounds(all: &[GeometryInterval]) -> impl Iterator<Item = &GeometryBound> {
    all.iter().flat_map(|own| own.low.iter().chain(own.high.iter().filter(|high| Some(*high) != own.low.as_ref())))
}

/// The ends that an inequality gives only in one of their two forms.
fn decimals(all: &[GeometryInterval]) -> String {
    let long = bounds(all).map(|own| number(&own.exact, own.approximate)).filter(|own| own.contains(['≈', '…']));
    let long = Vec::from_iter(itertools::Itertools::dedup(long)).join("; ");
    if long.is_empty() { long } else { format!(" ({long})") }
}

impl GeometryConstant {
    pub(super) fn sentence(&self) -> String {
        match &self.intervals[..] {
            [] => format!("For no value of {} does the thesis hold in every proper figure.", self.name),
            all => format!(
                "The thesis holds in every proper figure exactly when {}{}.",
                inequalities(&self.name, all),
                decimals(all)
            ),
        }
    }
}

impl GeometryDiscovery {
    /// The lines for one entry of `find`.
    pub(super) fn found(&self, place: usize) -> Vec<String> {
        let name = &self.find[place];
        let all = match (self.values.get(place), self.ranges.get(place)) {
            (Some(Some(all)), _) => return vec![values(name, all)],
            (_, Some(Some(all))) => all,
            (None, _) => return vec![format!("{name} was not settled in the time allowed.")],
            _ if self.unordered.contains(&place) => {
                return vec![format!(
                    "{name} is not constant. Points, directed angles and quotients of angles get no range."
                )];
            }
            _ => {
                return vec![format!(
                    "{name} is not constant. Its range was not settled; `--exhaustive` looks longer."
                )];
            }
        };
        let reached: Vec<&GeometryBound> = bounds(all).filter(|own| own.attained).collect();
        let lead = format!("{}{}", inequalities(name, all), decimals(all));
        if let [GeometryBound { words: Some(words), .. }] = reached[..] {
            return vec![format!("{lead}, with equality {words}. Every such value is taken.")];
        }
        let line = |own: &&GeometryBound| match (&own.words, &own.example) {
            (Some(words), _) => Some(format!("It is {} {words}.", short(own))),
            (None, example) => {
                example.as_ref().map(|example| format!("It is {} for {}.", short(own), listed(example).join("   ")))
            }
        };
        [format!("{lead}. Every such value is taken.")].into_iter().chain(reached.iter().filter_map(line)).collect()
    }

    /// The lines for `relate`.
    pub(super) fn related(&self) -> Vec<String> {
        let names = self.relate.join(", ");
        match self.formulas.as_deref() {
            _ if self.relate.is_empty() => Vec::new(),
            None => vec![format!("A formula for {names} was not settled in the time allowed.")],
            Some([]) => vec![format!("{names} are independent: no formula ties them in all proper figures.")],
            Some(all) => all.iter().map(|own| format!("{}.", own.words)).collect(),
        }
    }
}
