//! A case as it was read.

use crate::discovery::Statement;
use crate::poly::Poly;

/// The kind of file that a case came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    CaseFile,
    /// An OpenMath query, which may ask for cofactors.
    OpenMath {
        cofactors: bool,
    },
    ProofScheme,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub title: Option<String>,
    pub source: Option<String>,
    pub origin: Origin,
    /// As written, before any saturation.
    pub statement: Statement,
    /// Generators of an ideal to saturate the hypotheses by.
    pub saturate: Vec<Poly>,
}

impl Case {
    pub fn new(statement: Statement) -> Case {
        Case { title: None, source: None, origin: Origin::CaseFile, statement, saturate: Vec::new() }
    }

    /// The statement to work on. Saturating is a computation, so this belongs inside a run.
    pub fn posed(&self) -> Statement {
        if self.saturate.is_empty() { self.statement.clone() } else { self.statement.saturated(&self.saturate) }
    }
}
