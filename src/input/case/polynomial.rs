//! Cases written as polynomials.

use std::cell::Cell;

use super::draft::{Draft, parse_order};
use crate::discovery::Statement;
use crate::input::problem::{Case, locus_problem};
use crate::input::syntax::expand::{expand, parse_equation};
use crate::input::syntax::expression::parse_relation;
use crate::input::syntax::lists::{members, split_names};
use crate::input::syntax::matrix::jacobian_minors;
use crate::input::syntax::names::{Scope, declare, declared_name};
use crate::input::syntax::source::{Parsed, Text, fault};
use crate::poly::{Fraction, Poly, Var};
use crate::segments::Space;

/// The polynomials of one key, by whether they stand with ≠.
#[derive(Default)]
struct Entries {
    plain: Vec<Fraction>,
    unequal: Vec<Poly>,
}

impl Entries {
    fn each_unequal(&self) -> Vec<Vec<Poly>> {
        self.unequal.iter().map(|poly| vec![poly.clone()]).collect()
    }

    fn all(self) -> Vec<Poly> {
        self.plain.into_iter().map(|fraction| fraction.numerator).chain(self.unequal).collect()
    }
}

struct Reader<'a> {
    space: &'a Space,
    scope: Scope<'a>,
    at: &'a Cell<usize>,
}

impl Reader<'_> {
    fn each(&self, texts: &[Text], mut read: impl FnMut(&str) -> Parsed<()>) -> Parsed<()> {
        for text in texts {
            for member in members(text)? {
                self.at.set(member.at(0));
                read(&member.value).map_err(|fault| member.place(fault))?;
            }
        }
        Ok(())
    }

    fn entries(&self, texts: &[Text]) -> Parsed<Entries> {
        let mut entries = Entries::default();
        self.each(texts, |text| {
            let relation = parse_relation(text, &self.scope)?;
            let difference = expand(&relation.difference, &self.scope, self.space.ring)?;
            match relation.sign {
                Some(('≠', _)) => entries.unequal.push(difference.numerator),
                _ => entries.plain.push(difference),
            }
            Ok(())
        })?;
        Ok(entries)
    }

    /// An entry is a list that does not vanish as a whole; but in `{a != 0, b != 0}` each member holds.
    fn nonnull(&self, entry: &[Text]) -> Parsed<Vec<Vec<Poly>>> {
        match (entry, self.entries(entry)?) {
            ([_], entries) if entries.plain.is_empty() => Ok(entries.each_unequal()),
            (_, entries) => Ok(vec![entries.all()]),
        }
    }

    fn among(&self, texts: &[Text], vars: &[Var], noun: &str) -> Parsed<Vec<Var>> {
        let find = |text: Text| match self.scope.find(&declared_name(&text)?).filter(|var| vars.contains(var)) {
            Some(var) => Ok(var),
            None => fault(text.at(0), format!("`{}` is not among the {noun}", text.value)),
        };
        texts.iter().flat_map(split_names).map(find).collect()
    }
}

/// `at` follows the place that is being read.
pub fn read(draft: &Draft, at: &Cell<usize>) -> Parsed<Case> {
    let Some(variables) = &draft.variables else {
        return fault(0, "the key `variables` is missing; add one such as variables = [\"x\", \"y\"]");
    };
    let [parameters, variables] = declare(&draft.parameters, variables)?;
    let (order, parameter_order) = (parse_order(draft.order.as_ref())?, parse_order(draft.parameter_order.as_ref())?);
    let space = Space::new(parameters, variables, order, parameter_order);
    if let Some(text) = draft.find.first() {
        return fault(text.at(0), "`find` is for constructions");
    }
    let Some(hypotheses) = draft.hypotheses.as_deref().or(draft.envelope.as_ref().map(|_| &[][..])) else {
        return fault(0, "the key `hypotheses` (or `equations`) is missing; add one such as equations = [\"a*x - b\"]");
    };
    let reader = Reader { space: &space, scope: Scope::new(&space.names), at };
    let (hypotheses, thesis) = (reader.entries(hypotheses)?, reader.entries(&draft.thesis)?);
    let mut statement = Statement::empty(space.clone());
    reader.each(&draft.null, |text| {
        parse_equation(text, &reader.scope, space.parameters).map(|null| statement.null.push(null.to_ring(space.ring)))
    })?;
    for entry in &draft.nonnull {
        statement.nonnull.extend(reader.nonnull(entry)?);
    }
    statement.nonnull.extend(hypotheses.each_unequal());
    let claimed_nonzero = thesis.each_unequal();
    (statement.hypotheses, statement.thesis) = (hypotheses.plain, thesis.plain);
    if let Some(text) = &draft.envelope {
        let [family] = &reader.entries(std::slice::from_ref(text))?.plain[..] else {
            return fault(text.at(0), "an envelope is that of one equation");
        };
        statement.hypotheses.insert(0, family.clone());
        if statement.hypotheses.len() > space.variables.len() {
            return fault(
                text.at(0),
                "the family moves with the `variables`, so it needs more of those than hypotheses",
            );
        }
        statement.hypotheses.extend(jacobian_minors(text.at(0), &statement.hypotheses, &space.variables)?);
    }
    let tracer =
        Some(reader.among(&draft.tracer, &space.parameters.vars, "parameters")?).filter(|vars| !vars.is_empty());
    let mover = draft.mover.as_ref().map(|texts| reader.among(texts, &space.variables, "variables")).transpose()?;
    let locus = (tracer.is_some() || mover.is_some()).then(|| locus_problem(statement.clone(), tracer, mover));
    let saturate = reader.entries(&draft.saturate)?.all();
    Ok(Case { saturate, locus, ..Case::new(statement) }.claiming_nonzero(&claimed_nonzero))
}
