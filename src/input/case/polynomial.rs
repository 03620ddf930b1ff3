//! Cases written as polynomials.

use std::cell::Cell;

use num_rational::BigRational;

use super::draft::{Draft, parse_order};
use super::relations::{Translator, count_roots};
use crate::algebra::poly::{Fraction, Names, Poly, Var};
use crate::input::problem::{Case, Written, locus_problem};
use crate::input::syntax::expand::{expand, parse_equation};
use crate::input::syntax::expression::{Relation, parse_relation, parse_relations};
use crate::input::syntax::lines::is_doubtful;
use crate::input::syntax::lists::{members, split_names};
use crate::input::syntax::matrix::jacobian_minors;
use crate::input::syntax::names::{MAX_UNKNOWNS, Scope, declare, declared_name};
use crate::input::syntax::source::{Fault, Parsed, Text, fault};
use crate::systems::discovery::Statement;
use crate::systems::segments::Space;
use crate::systems::solve::{Literal, Signs, System};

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

/// Each entry of a key, with the relations in it.
type Entry = (Text, Vec<Relation>);

fn parse_entries(texts: &[Text], scope: &Scope) -> Parsed<Vec<Entry>> {
    let parse = |member: Text| {
        parse_relations(&member.value, scope).map_err(|fault| member.place(fault)).map(|all| (member, all))
    };
    texts.iter().map(members).collect::<Parsed<Vec<_>>>()?.concat().into_iter().map(parse).collect()
}

/// Hypotheses and theses as signs of polynomials.
struct Claims {
    /// With the hidden unknowns.
    space: Space,
    hidden: usize,
    hypotheses: Vec<(Fraction, Signs)>,
    thesis: Vec<(Fraction, Signs)>,
    needs_reals: Option<Fault>,
    /// Whether the thesis has a meaning only under more hypotheses.
    is_restricted: bool,
    /// Whether it needs any, even such as always hold.
    has_provisos: bool,
}

impl Claims {
    /// With room for so many roots, or for as many as there turn out to be.
    fn read(shown: &Space, scope: &Scope, keys: &[Vec<Entry>; 2], hidden: usize, at: &Cell<usize>) -> Parsed<Claims> {
        let variables =
            [shown.names.list(&shown.variables), (1..=hidden).map(|number| format!("root {number}")).collect()]
                .concat();
        let space = Space::new(shown.names.list(&shown.parameters.vars), variables, shown.order, shown.parameter_order);
        let mut needs_reals = None;
        let mut translator = Translator::new(scope, space.ring, &space.variables[shown.variables.len()..]);
        let mut translate = |entries: &[Entry]| {
            let mut own = Vec::new();
            for (text, relation) in entries.iter().flat_map(|(text, all)| all.iter().map(move |own| (text, own))) {
                at.set(text.at(0));
                own.push(translator.relation(relation).map_err(|fault| text.place(fault))?);
                needs_reals = needs_reals.take().or(translator.needs_reals.take().map(|fault| text.place(fault)));
            }
            Ok((own, translator.provisos.len()))
        };
        let ((mut hypotheses, earlier), (thesis, all)) = (translate(&keys[0])?, translate(&keys[1])?);
        if translator.squares.len() < hidden {
            return Claims::read(shown, scope, keys, translator.squares.len(), at);
        }
        let is_harmless =
            |(value, signs): &(Fraction, Signs)| *signs != Signs::NONZERO && value.numerator.vars().len() == 1;
        let is_restricted = !translator.provisos[earlier..all].iter().all(is_harmless);
        hypotheses.extend(translator.provisos);
        Ok(Claims { space, hidden, hypotheses, thesis, needs_reals, is_restricted, has_provisos: all > earlier })
    }
}

fn with_signs(claims: &[(Fraction, Signs)], signs: Signs) -> impl Iterator<Item = Fraction> {
    claims.iter().filter(move |(_, own)| *own == signs).map(|(value, _)| value.clone())
}

/// `swept` has the values for exponents, and `at` follows the place that is being read.
pub fn read(draft: &Draft, swept: &[(Var, BigRational)], at: &Cell<usize>) -> Parsed<Case> {
    let Some(variables) = &draft.variables else {
        return fault(0, "the key `variables` is missing; add one such as variables = [\"x\", \"y\"]");
    };
    let [parameters, variables] = declare(&draft.parameters, variables)?;
    let (order, parameter_order) = (parse_order(draft.order.as_ref())?, parse_order(draft.parameter_order.as_ref())?);
    let space = Space::new(parameters, variables, order, parameter_order);
    if let Some(text) = draft.find.first() {
        return fault(text.at(0), "`find` is for constructions");
    }
    if let Some(text) = draft.relate.first() {
        return fault(text.at(0), "`relate` is for constructions; for polynomials use `eliminate`");
    }
    let needs_none = draft.envelope.is_some() || !draft.thesis.is_empty();
    let Some(hypotheses) = draft.hypotheses.as_deref().or(needs_none.then_some(&[])) else {
        return fault(0, "the key `hypotheses` (or `equations`) is missing; add one such as equations = [\"a*x - b\"]");
    };
    let mut scope = Scope::ordered(&space.names);
    scope.swept = swept;
    let keys = [parse_entries(hypotheses, &scope)?, parse_entries(&draft.thesis, &scope)?];
    let roots: usize = keys.iter().flatten().flat_map(|(_, all)| all).map(|own| count_roots(&own.difference)).sum();
    if roots > MAX_UNKNOWNS {
        return fault(0, format!("there are more than {MAX_UNKNOWNS} roots and absolute values, which is the limit"));
    }
    let Claims { space: wide, hidden, hypotheses, thesis, needs_reals, is_restricted, has_provisos } =
        Claims::read(&space, &scope, &keys, roots, at)?;
    let (names, space): (Names, Space) = (space.names.clone(), wide);
    let mut reader = Reader { space: &space, scope: Scope::new(&names), at };
    reader.scope.swept = swept;
    let mut statement = Statement::empty(space.clone());
    reader.each(&draft.null, |text| {
        parse_equation(text, &reader.scope, space.parameters).map(|null| statement.null.push(null.to_ring(space.ring)))
    })?;
    for entry in &draft.nonnull {
        statement.nonnull.extend(reader.nonnull(entry)?);
    }
    let nonnull_count = statement.nonnull.len();
    statement.hypotheses = with_signs(&hypotheses, Signs::ZERO).collect();
    statement.thesis = with_signs(&thesis, Signs::ZERO).collect();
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
    let literal = |(value, signs): &(Fraction, Signs)| Literal { poly: value.numerator.clone(), signs: *signs };
    let mut system = System {
        hidden,
        is_real: needs_reals.is_some(),
        thesis: thesis.iter().map(literal).collect(),
        ..(&statement).into()
    };
    hypotheses.iter().filter(|(_, signs)| *signs != Signs::ZERO).for_each(|own| system.assume(literal(own)));
    let unequal = |claims| with_signs(claims, Signs::NONZERO).map(|value| vec![value.numerator]).collect::<Vec<_>>();
    statement.nonnull.extend(unequal(&hypotheses));
    let tracer =
        Some(reader.among(&draft.tracer, &space.parameters.vars, "parameters")?).filter(|vars| !vars.is_empty());
    let mover = draft.mover.as_ref().map(|texts| reader.among(texts, &space.variables, "variables")).transpose()?;
    let locus = (tracer.is_some() || mover.is_some()).then(|| locus_problem(statement.clone(), tracer, mover));
    let saturate = reader.entries(&draft.saturate)?.all();
    let may_be_several =
        keys.iter().flatten().map(|(text, _)| text).chain(&draft.null).chain(&draft.saturate).any(is_doubtful);
    let typed = keys.map(|entries| entries.into_iter().map(|(text, _)| text.value.trim().to_owned()).collect());
    let notes = [
        (
            is_restricted,
            "the thesis is taken only where it has a meaning: no divisor is zero, and no radicand is negative",
        ),
        (
            may_be_several,
            "a line that starts with a sign or a bracket continues the formula; if it is a new one, end the line before with a comma",
        ),
    ];
    let notes = notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned()).collect();
    let without_thesis = || {
        let hypotheses = Some(draft.hypotheses.clone().unwrap_or_default());
        let alone = read(&Draft { hypotheses, thesis: Vec::new(), ..draft.clone() }, swept, at)?;
        Ok((Box::new(alone), draft.thesis[0].at(0)))
    };
    let without_thesis = has_provisos.then(without_thesis).transpose()?;
    let written = Some(Written { system, typed, nonnull_count, needs_reals, without_thesis });
    Ok(Case { saturate, locus, written, notes, ..Case::new(statement) }.claiming_nonzero(&unequal(&thesis)))
}
