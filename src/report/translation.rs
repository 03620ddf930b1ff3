//! A case as a polynomial case file.

use super::Heading;
use super::proof::shown;
use crate::discovery::Statement;
use crate::input::Case;

/// The lists of a case file, by key. An entry of several polynomials is a list in `nonnull`.
pub struct Translation {
    pub heading: Heading,
    pub hypotheses: Vec<String>,
    pub thesis: Vec<String>,
    pub null: Vec<String>,
    pub nonnull: Vec<Vec<String>>,
    pub saturate: Vec<String>,
    pub tracer: Vec<String>,
    pub mover: Vec<String>,
}

impl Translation {
    /// A construction with a tracer is translated as its locus problem.
    pub fn new(case: &Case) -> Translation {
        let statement: &Statement = case.locus.as_ref().map_or(&case.statement, |locus| &locus.statement);
        let (names, figure) = (&statement.space.names, case.figure.clone().filter(|_| case.locus.is_none()));
        Translation {
            heading: Heading::new(&Case { statement: statement.clone(), figure, ..case.clone() }),
            hypotheses: shown(names, &statement.hypotheses),
            thesis: shown(names, &statement.thesis),
            null: shown(names, &statement.null),
            nonnull: statement.nonnull.iter().map(|entry| names.show_all(entry)).collect(),
            saturate: names.show_all(&case.saturate),
            tracer: case.locus.iter().flat_map(|locus| names.list(&locus.tracer)).collect(),
            mover: case.locus.iter().flat_map(|locus| names.list(&locus.mover)).collect(),
        }
    }
}
