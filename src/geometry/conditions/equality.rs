//! Where the two sides of a true inequality are equal.

use super::condition::{Condition, Precision};
use super::list::Conditions;
use crate::geometry::figures::{Checked, Effort, Truth, by_detours};
use crate::geometry::language::{Construction, Node, Term};
use crate::geometry::verdict::Finding;

pub struct Equality {
    pub inequality: Term,
    pub is_strict: bool,
    /// In words.
    pub conditions: Vec<String>,
    /// That of the least precise.
    pub precision: Precision,
    /// Whether equality holds in no other proper figure.
    pub is_complete: bool,
}

/// The equation that a statement denies, if it is of that form.
fn unequal(term: &Term) -> Option<&Term> {
    let Node::Call(name, own) = &term.node else { return None };
    own.first().filter(|own| name == "not" && matches!(&own.node, Node::Call(sign, _) if sign == "="))
}

impl Equality {
    fn search(&mut self, construction: &Construction, sides: &[Term]) -> Checked<()> {
        if by_detours(construction, sides)? == Some(true) {
            self.is_complete = true;
            return Ok(());
        }
        self.describe(&construction.claiming([Term::call(sides[0].at, "=", sides.to_vec())]))
    }

    /// For the figures in which a statement holds, such as that a number has its greatest value.
    pub fn of_statement(construction: &Construction, statement: Term) -> Checked<Equality> {
        let mut own = Equality::open(statement.clone(), false);
        own.describe(&construction.claiming([statement])).map(|()| own)
    }

    fn open(inequality: Term, is_strict: bool) -> Equality {
        Equality { inequality, is_strict, conditions: Vec::new(), precision: Precision::Exact, is_complete: false }
    }

    fn describe(&mut self, construction: &Construction) -> Checked<()> {
        let finding = Finding::new(construction, false)?;
        if let Some(reason) = finding.stop {
            crate::control::stop(reason);
        }
        if finding.truth == Truth::True {
            (self.conditions, self.is_complete) = (vec!["the figure is proper".to_owned()], true);
            return Ok(());
        }
        let found = Conditions::new(construction, &finding, false)?;
        if let Some(reason) = found.stop {
            crate::control::stop(reason);
        }
        let all = || found.proper.iter().chain(&found.degenerate);
        self.precision = all().map(|own| own.precision).min().unwrap_or(Precision::Exact);
        (self.conditions, self.is_complete) = (all().map(Condition::full_words).collect(), found.is_complete);
        if let (Some(last), legend @ [_, ..]) = (self.conditions.last_mut(), &found.legend()[..]) {
            *last += &format!(" (here {})", legend.join(", "));
        }
        Ok(())
    }

    /// For each inequality among the theses, with nothing settled yet.
    pub fn unsettled(construction: &Construction) -> Vec<Equality> {
        let unsettled = |term: &Term| match &term.node {
            Node::Call(sign, _) if sign == "<" || sign == "≤" || unequal(term).is_some() => {
                Some(Equality::open(term.clone(), sign != "≤"))
            }
            _ => None,
        };
        construction.theses.iter().flat_map(|thesis| thesis.term.conjuncts()).filter_map(unsettled).collect()
    }

    /// For theses that are true, whether these show that they have no limiting case.
    pub fn leave_no_exception(all: &[Equality], construction: &Construction) -> bool {
        let is_plain = |term: &Term| {
            matches!(&term.node, Node::Call(sign, _) if ["=", "<", "≤"].contains(&&sign[..])) || unequal(term).is_some()
        };
        let mut strict = all.iter().filter(|own| own.is_strict).peekable();
        strict.peek().is_some()
            && strict.all(|own| own.is_complete && own.conditions.is_empty())
            && construction.theses.iter().flat_map(|thesis| thesis.term.conjuncts()).all(is_plain)
    }

    /// Settles each of these as far as a second allows.
    pub fn settle(all: &mut [Equality], construction: &Construction) -> Checked<()> {
        let effort = Effort::EQUALITY.divided(all.len());
        for own in all {
            let sides: Vec<Term> =
                unequal(&own.inequality).unwrap_or(&own.inequality).parts().into_iter().cloned().collect();
            effort.run(|| own.search(construction, &sides)).transpose()?;
        }
        Ok(())
    }
}
