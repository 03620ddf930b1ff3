//! GeoGebra's files: the construction, and the questions that it asks.

mod angles;
mod arithmetic;
mod claims;
mod commands;
mod comparison;
mod crossings;
mod entries;
mod formulas;
mod images;
mod loci;
mod notation;
mod paths;
mod question;
mod script;
mod several;
mod sliders;
mod thing;
mod worksheet;

use super::drawn::Problem;
use super::syntax::source::{Parsed, Text, fault};
use super::syntax::xml::Element;
pub use question::Purpose;
use question::{Question, Reading};
use worksheet::{Item, Worksheet};

const MAX_QUESTIONS: usize = 50;

fn questions<'a>(sheet: &'a Worksheet<'a>, purpose: Purpose) -> Parsed<Vec<&'a Item<'a>>> {
    let items: Vec<&Item> = sheet.items.iter().filter(|item| purpose.is_asked_by(item)).collect();
    match items.get(MAX_QUESTIONS) {
        Some(item) => fault(item.at, format!("the file asks more than {MAX_QUESTIONS} questions, which is the limit")),
        None => Ok(items),
    }
}

fn label(item: &Item) -> String {
    item.labels.first().copied().unwrap_or_default().to_owned()
}

/// Each question that fits `purpose` with its label, or else the one of `theses`, or else the figure alone.
pub fn read(root: &Element, purpose: Purpose, theses: &[Text]) -> Parsed<Vec<(String, Parsed<Problem>)>> {
    let sheet = Worksheet::new(root)?;
    let items = if theses.is_empty() { questions(&sheet, purpose)? } else { Vec::new() };
    let read = |item: Option<&Item>| {
        let reading = Question { sheet: &sheet, item, theses, purpose }.read();
        (item.map(label).unwrap_or_default(), reading.map(|(_, drawn)| drawn.into()))
    };
    Ok(if items.is_empty() { vec![read(None)] } else { items.into_iter().map(Some).map(read).collect() })
}

/// All objects, with the question at `index` if that can be said; and the labels of all questions.
pub fn editable(root: &Element, index: usize) -> Parsed<(Reading, Vec<String>)> {
    let sheet = Worksheet::new(root)?;
    let items = questions(&sheet, Purpose::Everything)?;
    let read = |item, purpose| Question { sheet: &sheet, item, theses: &[], purpose }.read().map(|own| own.0);
    let reading = read(items.get(index).copied(), Purpose::Everything).or_else(|fault| {
        let mut figure = read(None, Purpose::Figure)?;
        figure.notes.push(fault.message);
        Ok(figure)
    })?;
    Ok((reading, items.into_iter().map(label).collect()))
}
