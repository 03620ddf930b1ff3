//! A case as it was read.

use num_rational::BigRational;

use super::syntax::source::{Fault, InputError};
use crate::algebra::poly::{Fraction, Poly, Var};
use crate::geometry::translation::{Figure, LocusProblem};
use crate::systems::discovery::Statement;
use crate::systems::segments::Space;
use crate::systems::solve::System;

/// The kind of file that a case came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    CaseFile,
    OpenMath(Query),
    ProofScheme,
}

/// What an OpenMath query asks about the theses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Query {
    InIdeal,
    Cofactors,
    InRadical,
}

/// One of the cases in a file, such as one call of a script.
pub struct Part<T> {
    pub label: String,
    pub case: Result<T, InputError>,
}

/// What a case file says beyond its [`Statement`].
#[derive(Clone, Debug)]
pub struct Written {
    pub system: System,
    /// The hypotheses and the theses, as typed.
    pub typed: [Vec<String>; 2],
    /// How many of the first entries of the statement's `nonnull` stand under that key.
    pub nonnull_count: usize,
    /// If set, the statement is not what the file means, and this says why.
    pub needs_reals: Option<Fault>,
    /// If the system also assumes that the thesis has a meaning: the case without it, and where it stands.
    pub without_thesis: Option<(Box<Case>, usize)>,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub title: Option<String>,
    pub source: Option<String>,
    pub origin: Origin,
    /// As written, before any saturation.
    pub statement: Statement,
    pub written: Option<Written>,
    /// Generators of an ideal to saturate the hypotheses by.
    pub saturate: Vec<Poly>,
    /// The points of a construction, in the unknowns of the statement.
    pub figure: Option<Figure>,
    /// A construction and its claims, as they were written.
    pub construction: Option<String>,
    /// Set if the case names a tracer or a mover.
    pub locus: Option<LocusProblem>,
    /// Where the file means something that its author might not expect.
    pub notes: Vec<String>,
}

impl Case {
    pub fn new(statement: Statement) -> Case {
        Case {
            title: None,
            source: None,
            origin: Origin::CaseFile,
            statement,
            written: None,
            saturate: Vec::new(),
            figure: None,
            construction: None,
            locus: None,
            notes: Vec::new(),
        }
    }

    /// This polynomial case in another space, where unknown number n is the former `former[n]`.
    /// Each polynomial goes through `change` first.
    fn moved(&self, space: Space, former: &[Option<Var>], change: impl Fn(&Fraction) -> Fraction) -> Case {
        let (statement, old) = (&self.statement, self.statement.space.ring);
        let fraction = |value: &Fraction| {
            let Fraction { numerator, denominator } = change(value);
            let exponent = |monomial: &[u64], var: Var| former[var].map_or(0, |var| old.exponent(monomial, var));
            Fraction::new(numerator.map_exponents(space.ring, exponent), denominator)
        };
        let fractions = |list: &[Fraction]| list.iter().map(fraction).collect();
        let polys = |list: &Vec<Poly>| list.iter().map(|poly| fraction(&poly.clone().into()).numerator).collect();
        let renumbered = |vars: &[Var]| {
            (0..former.len()).filter(|&var| former[var].is_some_and(|old| vars.contains(&old))).collect()
        };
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

    /// The polynomial case with values for some parameters, which then leave its space.
    pub fn specialized(&self, point: &[(Var, BigRational)]) -> Case {
        let old = &self.statement.space;
        let kept = old.parameters.complement(&point.iter().map(|(var, _)| *var).collect::<Vec<_>>());
        let space = Space::new(old.names.list(&kept), old.names.list(&old.variables), old.order, old.parameter_order);
        let former: Vec<_> = kept.iter().chain(&old.variables).copied().map(Some).collect();
        let written = self.written.clone().map(|own| Written {
            system: own.system.specialized(point),
            without_thesis: own.without_thesis.map(|(case, at)| (case.specialized(point).into(), at)),
            ..own
        });
        Case { written, ..self.moved(space, &former, |value| value.specialize(point)) }
    }

    /// This polynomial case with more theses: that no list in `entries` vanishes as a whole.
    ///
    /// Each polynomial g gets a variable t with g(gt − 1) = t(gt − 1) = 0. That leaves t one value,
    /// 1/g or else 0, so the solutions stay the same, and gt − 1 vanishes just where g does not.
    pub fn claiming_nonzero(self, entries: &[Vec<Poly>]) -> Case {
        let (old, count) = (&self.statement.space, entries.iter().map(Vec::len).sum());
        if count == 0 {
            return self;
        }
        let fresh = (1..).map(|number| format!("inverse{number}")).filter(|name| !old.names.all().contains(name));
        let variables = fresh.take(count).chain(old.names.list(&old.variables)).collect();
        let space = Space::new(old.names.list(&old.parameters.vars), variables, old.order, old.parameter_order);
        let (parameters, ring) = (old.parameters.vars.iter().copied().map(Some), space.ring);
        let former: Vec<_> =
            parameters.chain(vec![None; count]).chain(old.variables.iter().copied().map(Some)).collect();
        let mut inverses = space.variables.clone().into_iter().map(|var| Poly::var(ring, var));
        let mut case = self.clone();
        case.statement.nonnull.extend_from_slice(entries);
        let mut case = case.moved(space, &former, Fraction::clone);
        for entry in case.statement.nonnull.split_off(self.statement.nonnull.len()) {
            let mut thesis = Poly::one(ring);
            for (poly, inverse) in entry.iter().zip(&mut inverses) {
                let is_inverted = &(poly * &inverse) - &Poly::one(ring);
                case.statement.hypotheses.extend([poly, &inverse].map(|factor| Fraction::from(factor * &is_inverted)));
                thesis = &thesis * &is_inverted;
            }
            case.statement.thesis.push(thesis.into());
        }
        case.locus.iter_mut().for_each(|locus| locus.statement = case.statement.clone());
        case
    }

    /// The system whose solutions are counted. Like [`posed`](Self::posed), this belongs inside a run.
    pub fn solvable(&self) -> System {
        let mut system = self.written.as_ref().map_or_else(|| (&self.statement).into(), |own| own.system.clone());
        if !self.saturate.is_empty() {
            let names = &self.statement.space.names;
            let place = |var: Var| names.all().iter().position(|name| *name == system.space.names.all()[var]);
            let moved = |poly: &Poly| {
                poly.map_exponents(system.space.ring, |monomial, var| {
                    place(var).map_or(0, |old| poly.ring().exponent(monomial, old))
                })
            };
            let polys: Vec<Poly> = self.saturate.iter().map(moved).collect();
            system.saturate(&polys);
        }
        system
    }

    pub fn asks_for_cofactors(&self) -> bool {
        self.origin == Origin::OpenMath(Query::Cofactors)
    }

    pub fn has_thesis(&self) -> bool {
        !self.statement.thesis.is_empty() || self.written.as_ref().is_some_and(|own| !own.system.thesis.is_empty())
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
