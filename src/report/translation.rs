//! A case as a polynomial case file.

use super::Heading;
use super::proof::shown;
use crate::construction::polynomial::Figure;
use crate::discovery::Statement;
use crate::input::{Case, plain_names};
use crate::poly::Names;

/// The lists of a case file, by key. An entry of several polynomials is a list in `nonnull`.
pub struct Translation {
    pub heading: Heading,
    pub construction: Option<String>,
    pub hypotheses: Vec<String>,
    pub thesis: Vec<String>,
    pub null: Vec<String>,
    pub nonnull: Vec<Vec<String>>,
    pub saturate: Vec<String>,
    pub tracer: Vec<String>,
    pub mover: Vec<String>,
}

impl Translation {
    pub fn new(case: &Case) -> Translation {
        Translation::of(case, &case.statement, case.figure.clone())
    }

    /// A construction with a tracer is translated as its locus problem. A name that only OpenMath
    /// allows is respelled.
    pub fn for_file(case: &Case) -> Translation {
        let Some(locus) = &case.locus else {
            let mut statement = case.statement.clone();
            statement.space.names = Names::new(plain_names(statement.space.names.all()));
            return Translation::of(case, &statement, case.figure.clone());
        };
        let names = &locus.statement.space.names;
        Translation {
            tracer: names.list(&locus.tracer),
            mover: names.list(&locus.mover),
            ..Translation::of(case, &locus.statement, None)
        }
    }

    fn of(case: &Case, statement: &Statement, figure: Option<Figure>) -> Translation {
        let names = &statement.space.names;
        Translation {
            heading: Heading::new(&Case { statement: statement.clone(), figure, ..case.clone() }),
            construction: case.construction.clone(),
            hypotheses: shown(names, &statement.hypotheses),
            thesis: shown(names, &statement.thesis),
            null: shown(names, &statement.null),
            nonnull: statement.nonnull.iter().map(|entry| names.show_all(entry)).collect(),
            saturate: names.show_all(&case.saturate),
            tracer: Vec::new(),
            mover: Vec::new(),
        }
    }
}
