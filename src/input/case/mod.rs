//! Case files in TOML, and cases spelled out on the command line.

mod choices;
pub mod construction;
mod draft;
mod polynomial;
mod relations;
mod sweep;
pub mod toml_file;

use std::cell::Cell;

use super::drawn::Problem;
use super::problem::Case;
use super::syntax::doubts::doubts;
use super::syntax::expand::within_limits;
use super::syntax::source::{Parsed, Text, fault};
pub use draft::{Draft, Inference};
pub use sweep::CaseFamily;

impl Draft {
    pub fn into_case(mut self) -> Parsed<Problem> {
        if let Some((key, _)) = self.sweep.first() {
            let message = "a file with a sweep is a family of cases; run it with `orthic batch FILE --out DIR`";
            return fault(key.at(0), message);
        }
        if let Some(steps) = &self.construction {
            return construction::read(&self, steps).map(Problem::from);
        }
        let (at, inferred) = (Cell::new(0), self.inferred());
        self.parameters.extend(inferred.iter().map(|name| Text::new(name, 0)));
        let mut case = within_limits(&at, || {
            let point = self.point()?;
            let case = polynomial::read(&self, &point, &at)?;
            Ok(if point.is_empty() { case } else { case.specialized(&point) })
        })?;
        let space = &case.statement.space;
        if !inferred.is_empty() && !space.parameters.vars.is_empty() {
            let names = space.names.list(&space.parameters.vars).join(", ");
            case.notes.insert(0, format!("no parameters are listed, so these are taken as such: {names:.500}"));
        }
        case.notes.extend(doubts(self.formulas().map(|text| &text.value[..]), None));
        Ok(Case { title: self.title, source: self.source, ..case }.into())
    }
}
