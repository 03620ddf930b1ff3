//! What a batch folder holds: a table for the terminal, a CSV file and an HTML index.

use std::collections::BTreeMap;
use std::fmt;
use std::io;
use std::path::Path;

use indexmap::IndexSet;
use itertools::Itertools;

use super::journal::{Entry, Index, Status};
use super::shards;
use super::storage::{naming, write_atomically};
use crate::geometry::figures::Truth;
use crate::render::{html, markup, one_line};

const COLUMNS: [&str; 9] =
    ["case", "instance", "title", "status", "verdict", "segments", "seconds", "peak_memory_bytes", "message"];
const LISTED_FAILURES: usize = 10;

/// Cases and seconds by outcome, and the first cases without an answer.
#[derive(Default)]
pub struct Tally {
    rows: BTreeMap<(Status, &'static str), (usize, f64)>,
    failures: Vec<String>,
    /// The shards that are missing or unfinished, in words.
    pub incomplete: Vec<String>,
}

impl Tally {
    pub(super) fn add(&mut self, entry: &Entry) {
        let verdict = entry.geometry.map(Truth::name).or(entry.verdict.map(|verdict| verdict.name()));
        let row = self.rows.entry((entry.status, verdict.unwrap_or_default())).or_default();
        *row = (row.0 + 1, row.1 + entry.seconds);
        if entry.status > Status::Done && self.failures.len() < LISTED_FAILURES {
            let (message, instance) = (
                entry.message.as_deref().and_then(|text| text.lines().next()).unwrap_or_default(),
                entry.instance.iter(),
            );
            let place = if message.starts_with(&entry.case) { String::new() } else { format!("{}: ", entry.case) };
            self.failures.push(one_line(&format!(
                "{place}{message}{}",
                instance.map(|label| format!(" [{label}]")).collect::<String>()
            )));
        }
    }

    pub fn worst(&self) -> Status {
        self.rows.keys().next_back().map_or(Status::Done, |(status, _)| Status::Done.max(*status))
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{:<10} {:<20} {:>8} {:>10}", "status", "verdict", "cases", "seconds")?;
        for ((status, verdict), (cases, seconds)) in &self.rows {
            writeln!(out, "{:<10} {verdict:<20} {cases:>8} {seconds:>10.2}", status.name())?;
        }
        self.failures.iter().try_for_each(|failure| writeln!(out, "  {failure}"))?;
        self.incomplete.iter().try_for_each(|gap| writeln!(out, "INCOMPLETE: {gap}."))
    }
}

fn cells(entry: &Entry) -> [String; 9] {
    fn shown(value: Option<impl ToString>) -> String {
        value.map_or_else(String::new, |value| value.to_string())
    }
    [
        entry.case.clone(),
        shown(entry.instance.as_ref()),
        shown(entry.title.as_ref()),
        entry.status.name(),
        shown(entry.verdict.map(|verdict| verdict.name())),
        shown(entry.segments),
        format!("{:.3}", entry.seconds),
        shown(entry.peak_memory_bytes),
        shown(entry.message.as_ref().and_then(|message| message.lines().next())),
    ]
}

/// The columns that only some batches have, which follow the others.
#[derive(Default)]
struct Further {
    has_geometry: bool,
    has_answers: bool,
    swept: IndexSet<String>,
}

impl Further {
    fn add(&mut self, entry: Entry) {
        self.has_geometry |= entry.geometry.is_some();
        self.has_answers |= entry.answer.is_some();
        self.swept.extend(entry.values.into_keys());
    }

    fn chosen(&self, [geometry, solutions, answer]: [String; 3], swept: impl Fn(&String) -> String) -> Vec<String> {
        let fixed = [(self.has_geometry, geometry), (self.has_answers, solutions), (self.has_answers, answer)];
        let fixed = fixed.into_iter().filter_map(|(is_there, cell)| is_there.then_some(cell));
        fixed.chain(self.swept.iter().map(swept)).collect()
    }

    fn header(&self) -> Vec<String> {
        let names = ["geometry", "solutions", "answer"];
        let is_taken = |key: &str| key == "results" || COLUMNS.contains(&key) || names.contains(&key);
        self.chosen(names.map(str::to_owned), |key| if is_taken(key) { format!("sweep.{key}") } else { key.clone() })
    }

    fn cells(&self, entry: &Entry) -> Vec<String> {
        let count = entry.solutions.map(|own| serde_json::json!(own).to_string().replace('"', ""));
        // Earlier releases kept the values only in the label.
        let labelled = |key: &String| {
            let mut pairs =
                entry.instance.iter().flat_map(|label| label.split(", ")).filter(|_| entry.values.is_empty());
            pairs.find_map(|pair| Some(pair.strip_prefix(key)?.strip_prefix('=')?.to_owned()))
        };
        let fixed = [entry.geometry.map(|own| own.name().to_owned()), count, entry.answer.clone()];
        let swept = |key: &String| entry.values.get(key).cloned().or_else(|| labelled(key)).unwrap_or_default();
        self.chosen(fixed.map(Option::unwrap_or_default), swept)
    }
}

/// A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text.
fn inert(cell: &str) -> String {
    let cell = one_line(cell);
    let is_number = cell.parse::<f64>().is_ok_and(f64::is_finite);
    if cell.trim_start().starts_with(['=', '+', '-', '@']) && !is_number { format!("'{cell}") } else { cell }
}

/// Merges the journals of `folder` into `summary.csv` and `index.html`.
pub fn summarize(folder: &Path) -> io::Result<Tally> {
    let index = Index::read(folder)?;
    let places = index.sorted();
    let journals = index.shards();
    if places.is_empty() && journals.is_empty() {
        return Err(naming(folder)(io::Error::other("there is no journal here; give the --out folder of a batch")));
    }
    let (entries, mut tally) = (|| places.iter().filter_map(|&place| index.at(place)), Tally::default());
    tally.incomplete = shards::incomplete(folder, &journals);
    let mut further = Further::default();
    for entry in entries() {
        tally.add(&entry);
        further.add(entry);
    }
    if let Some((count, _)) = tally.rows.get(&(Status::Stale, "")) {
        tally.incomplete.push(format!(
            "{} of an earlier input or other options; run every shard again",
            match count {
                1 => "1 case has the result".to_owned(),
                _ => format!("{count} cases have the results"),
            }
        ));
    }
    write_atomically(&folder.join("summary.csv"), |file| {
        let mut table = csv::Writer::from_writer(file);
        let header = further.header();
        table
            .write_record(COLUMNS.into_iter().chain(["results"]).chain(header.iter().map(String::as_str)).map(inert))?;
        for entry in entries() {
            let row = cells(&entry).into_iter().chain([entry.results.keys().join(" ")]).chain(further.cells(&entry));
            table.write_record(row.map(|cell| inert(&cell)))?;
        }
        table.flush()
    })?;
    write_atomically(&folder.join("index.html"), |file| {
        let page = html::page("Orthic batch", "\0");
        let (head, tail) = page.split_once('\0').unwrap_or_default();
        let names = further.header().into_iter().chain(COLUMNS.map(|name| name.replace('_', " ")));
        let header: String = names.map(|name| format!("<th>{}</th>", markup(&name))).collect();
        writeln!(
            file,
            "{head}<pre>{}</pre>\n<div class=\"wide\"><table class=\"index\">\n<tr><th>results</th>{header}</tr>",
            markup(&tally.to_string())
        )?;
        for entry in entries() {
            let link = |path: &String| {
                format!("<a href=\"./{}\">{}</a> ", markup(path), markup(path.rsplit('.').next().unwrap_or_default()))
            };
            let cells = further.cells(&entry).into_iter().chain(cells(&entry));
            let row: String = cells.map(|cell| format!("<td>{}</td>", markup(&cell))).collect();
            writeln!(file, "<tr><td>{}</td>{row}</tr>", entry.results.keys().map(link).collect::<String>())?;
        }
        write!(file, "</table></div>\n{tail}")
    })?;
    Ok(tally)
}
