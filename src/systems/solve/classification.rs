//! The labels of all parameter values as formulas, or as much of that as there was time for.

use std::collections::BTreeSet;
use std::time::Duration;

use super::decomposition::Decomposition;
use super::formula::{Formula, formulas};
use super::separation::Table;
use super::system::{Label, Signs};
use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::Poly;
use crate::control::{Stop, catch_stop, unstoppable, with_grace};

const GRACE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Classification {
    pub table: Table,
    /// For each label that occurs. After a stop there may be none.
    pub formulas: Vec<(Label, Formula)>,
    /// After a stop, the formulas say nothing of the zeros of these.
    pub unsettled: Vec<Poly>,
    pub stop: Option<Stop>,
}

impl Classification {
    pub fn new(decomposition: &Decomposition) -> Classification {
        let (mut open, is_real) = (None, decomposition.system().is_real);
        let whole = catch_stop(|| {
            let table = Table::new(decomposition, |table| open = open.take().or_else(|| Some(table.clone())));
            Classification { formulas: formulas(&table, is_real), table, ..Classification::default() }
        });
        whole.unwrap_or_else(|reason| {
            let table = open.unwrap_or_default();
            let settled = || {
                let borders = decomposition.borders().into_iter().flat_map(|own| distinct_factors(&own));
                (formulas(&table, is_real), borders.chain(table.polys.iter().cloned()).collect::<BTreeSet<Poly>>())
            };
            let (formulas, unsettled) = with_grace(GRACE, settled)
                .unwrap_or_else(|_| (Vec::new(), unstoppable(|| decomposition.borders().into_iter().collect())));
            Classification { table, formulas, unsettled: unsettled.into_iter().collect(), stop: Some(reason) }
        })
    }

    /// At an admitted point where the polynomials have these signs.
    pub fn label(&self, signs: impl Fn(&Poly) -> Signs) -> Option<Label> {
        let holds = |(factors, own): &(Vec<Poly>, Signs)| {
            factors.iter().map(&signs).fold(Signs::POSITIVE, Signs::times).within(*own)
        };
        self.formulas
            .iter()
            .find(|(_, formula)| formula.iter().any(|clause| clause.iter().all(holds)))
            .map(|(label, _)| *label)
    }
}
