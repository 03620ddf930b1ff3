//! What a batch folder holds: a table for the terminal, a CSV file and an HTML index.

use std::collections::BTreeMap;
use std::fmt;
use std::io;
use std::path::Path;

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
        if entry.status != Status::Done && self.failures.len() < LISTED_FAILURES {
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
        self.rows.keys().next_back().map_or(Status::Done, |(status, _)| *status)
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

fn geometry(entry: &Entry) -> String {
    entry.geometry.map(Truth::name).unwrap_or_default().to_owned()
}

/// A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text.
fn inert(cell: &str) -> String {
    let cell = one_line(cell);
    if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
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
    write_atomically(&folder.join("summary.csv"), |file| {
        let mut table = csv::Writer::from_writer(file);
        // The last column is there only for verdicts on real figures.
        let width = COLUMNS.len() + 1 + usize::from(entries().any(|entry| entry.geometry.is_some()));
        table.write_record(COLUMNS.iter().chain(&["results", "geometry"]).take(width))?;
        for entry in entries() {
            tally.add(&entry);
            let results = Vec::from_iter(entry.results.keys().cloned()).join(" ");
            let (cells, geometry) = (cells(&entry), geometry(&entry));
            table.write_record(cells.iter().chain([&results, &geometry]).take(width).map(|cell| inert(cell)))?;
        }
        table.flush()
    })?;
    write_atomically(&folder.join("index.html"), |file| {
        let page = html::page("Orthic batch", "\0");
        let (head, tail) = page.split_once('\0').unwrap_or_default();
        let header = COLUMNS.map(|name| format!("<th>{}</th>", name.replace('_', " "))).concat();
        writeln!(
            file,
            "{head}<pre>{}</pre>\n<div class=\"wide\"><table class=\"index\">\n<tr><th>results</th><th>geometry</th>{header}</tr>",
            markup(&tally.to_string())
        )?;
        for entry in entries() {
            let link = |path: &String| {
                format!("<a href=\"./{}\">{}</a> ", markup(path), markup(path.rsplit('.').next().unwrap_or_default()))
            };
            let row = cells(&entry).map(|cell| format!("<td>{}</td>", markup(&cell))).concat();
            writeln!(
                file,
                "<tr><td>{}</td><td>{}</td>{row}</tr>",
                entry.results.keys().map(link).collect::<String>(),
                geometry(&entry)
            )?;
        }
        write!(file, "</table></div>\n{tail}")
    })?;
    Ok(tally)
}
