//! A case as it was read.

use num_rational::BigRational;

use crate::discovery::Statement;
use crate::geometry::{Figure, LocusProblem};
use crate::poly::{Fraction, Poly, Var};
use crate::segments::Space;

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
    /// A construction and its claims, as they were written.
    pub construction: Option<String>,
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
            construction: None,
            locus: None,
        }
    }

    /// The polynomial case with values for some parameters, which then leave its space.
    pub fn specialized(&self, point: &[(Var, BigRational)]) -> Case {
        let (statement, old) = (&self.statement, &self.statement.space);
        let kept = old.parameters.complement(&point.iter().map(|(var, _)| *var).collect::<Vec<_>>());
        let space = Space::new(old.names.list(&kept), old.names.list(&old.variables), old.order, old.parameter_order);
        let former = [kept, old.variables.clone()].concat();
        let poly = |poly: &Poly| {
            poly.specialize(point).map_exponents(space.ring, |monomial, var| old.ring.exponent(monomial, former[var]))
        };
        let polys = |list: &Vec<Poly>| list.iter().map(poly).collect();
        let fractions = |list: &[Fraction]| {
            list.iter()
                .map(|value| {
                    let value = value.specialize(point);
                    Fraction::new(poly(&value.numerator), value.denominator)
                })
                .collect()
        };
        let renumbered = |vars: &[Var]| (0..former.len()).filter(|&var| vars.contains(&former[var])).collect();
        let statement = Statement {
            hypotheses: fractions(&statement.hypotheses),
            thesis: fractions(&statement.thesis),
            null: fractions(&statement.null),
            nonnull: statement.nonnull.iter().map(polys).collect(),
            space: space.clone(),
        };
        let locus = self.locus.as_ref().filter(|_| self.figure.is_none()).map(|locus| LocusProblem {
            statement: statement.clone(),
            tracer: renumbered(&locus.tracer),
            mover: renumbered(&locus.mover),
        });
        Case { statement, saturate: polys(&self.saturate), locus, figure: None, ..self.clone() }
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
