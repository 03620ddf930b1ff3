//! A case as it was read.

use crate::discovery::Statement;
use crate::geometry::{Figure, LocusProblem};
use crate::poly::{Poly, Var};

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
    /// The points of a construction, in the unknowns of the statement.
    pub figure: Option<Figure>,
    /// Set if the case names a tracer or a mover.
    pub locus: Option<LocusProblem>,
}

impl Case {
    pub fn new(statement: Statement) -> Case {
        Case {
            title: None,
            source: None,
            origin: Origin::CaseFile,
            statement,
            saturate: Vec::new(),
            figure: None,
            locus: None,
        }
    }

    /// The statement to work on. Saturating is a computation, so this belongs inside a run.
    pub fn posed(&self) -> Statement {
        if self.saturate.is_empty() { self.statement.clone() } else { self.statement.saturated(&self.saturate) }
    }
}

/// A polynomial case as a locus. By default the tracer is all the parameters, and the mover is as
/// many variables, from the last.
pub fn locus_problem(statement: Statement, tracer: Option<Vec<Var>>, mover: Option<Vec<Var>>) -> LocusProblem {
    let (space, tracer) = (&statement.space, tracer.unwrap_or_else(|| statement.space.parameters.vars.clone()));
    let mover = mover.unwrap_or_else(|| space.variables[space.variables.len().saturating_sub(tracer.len())..].to_vec());
    LocusProblem { statement, tracer, mover }
}
