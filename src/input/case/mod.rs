//! Case files in TOML, and cases spelled out on the command line.

mod choices;
mod construction;
mod draft;
mod polynomial;
mod relations;
mod sweep;
pub mod toml_file;

use std::cell::Cell;

use super::drawn::Problem;
use super::problem::Case;
use super::syntax::expand::within_limits;
use super::syntax::source::{Parsed, fault};
pub use draft::Draft;
pub use sweep::Family;

impl Draft {
    pub fn into_case(self) -> Parsed<Problem> {
        if let Some((key, _)) = self.sweep.first() {
            let message = "a file with a sweep is a family of cases; run it with `orthic batch FILE --out DIR`";
            return fault(key.at(0), message);
        }
        if let Some(steps) = &self.construction {
            return construction::read(&self, steps).map(Problem::from);
        }
        let at = Cell::new(0);
        let case = within_limits(&at, || {
            let case = polynomial::read(&self, &at)?;
            Ok(if self.values.is_empty() { case } else { case.specialized(&self.point()?) })
        })?;
        Ok(Case { title: self.title, source: self.source, ..case }.into())
    }
}
