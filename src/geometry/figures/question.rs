//! What is asked of the figures, and how far an answer holds.

use serde::{Deserialize, Serialize};

use crate::geometry::circuit::{Circuit, Ref, SignCondition};
use crate::geometry::language::Misuse;

/// In which proper real figures a thesis holds, apart from limits of figures that show the opposite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Truth {
    /// In all.
    True,
    /// In none.
    False,
    /// In some, depending on a choice or on where points lie.
    Depends,
    /// There is no proper figure.
    Impossible,
    /// It was not settled in the time allowed.
    Undecided,
    /// The hypotheses of a polynomial case have no real solution.
    Contradictory,
}

impl Truth {
    pub(crate) fn name(self) -> &'static str {
        ["true", "false", "depends", "impossible", "undecided", "contradictory"][self as usize]
    }

    pub(super) fn of(holds_in_some: bool, fails_in_some: bool) -> Truth {
        match (holds_in_some, fails_in_some) {
            (true, true) => Truth::Depends,
            (true, false) => Truth::True,
            (false, true) => Truth::False,
            (false, false) => Truth::Impossible,
        }
    }
}

/// How far a verdict is proved to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scope {
    /// In the largest families. The search for a smaller one that consists of special cases reached its limit.
    Partial,
    /// In every family, apart from limits of figures in which it holds.
    Generic,
    /// In every proper figure, without exception.
    Everywhere,
}

#[derive(Debug)]
pub enum Trouble {
    Misuse(Misuse),
    /// A figure and the algebra disagree.
    Disagreement,
}

pub type Checked<T> = Result<T, Trouble>;

impl From<Misuse> for Trouble {
    fn from(misuse: Misuse) -> Trouble {
        Trouble::Misuse(misuse)
    }
}

/// Which families a question is put to.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    /// The largest, and any that could refute an equation or a weak inequality.
    Refuting,
    All,
}

pub type Test<'a> = &'a dyn Fn(&Circuit, &SignCondition) -> bool;

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub holds: Test<'a>,
    /// Whether it fails in a part that limits keep, such as an equation. It then fails in all figures nearby.
    /// Without this, any failure may be a limit of figures in which it holds.
    pub refutes: Option<Test<'a>>,
}

impl Question<'_> {
    /// Whether all theses hold.
    pub const THESES: Question<'static> = Question {
        holds: &holds,
        refutes: Some(&|circuit, signs| (0..circuit.theses.len()).any(|thesis| refutes(circuit, thesis, signs))),
    };

    /// Whether there is a figure at all.
    pub const EXISTENCE: Question<'static> = Question { holds: &|_, _| true, refutes: Some(&|_, _| false) };

    pub fn may_fail(&self, circuit: &Circuit, signs: &SignCondition) -> bool {
        self.refutes.map_or_else(|| !(self.holds)(circuit, signs), |refutes| refutes(circuit, signs))
    }

    pub fn fails_nearby(&self, circuit: &Circuit, signs: &SignCondition) -> bool {
        !circuit.has_jumps && self.refutes.is_some_and(|refutes| refutes(circuit, signs))
    }
}

pub fn all_vanish(values: &[Ref], signs: &SignCondition) -> bool {
    values.iter().all(|value| signs.vanishes(value))
}

pub fn holds(circuit: &Circuit, signs: &SignCondition) -> bool {
    circuit.theses.iter().all(|thesis| all_vanish(thesis, signs))
}

/// Whether a part of a thesis fails that limits keep.
pub fn refutes(circuit: &Circuit, thesis: usize, signs: &SignCondition) -> bool {
    let mut values = circuit.theses[thesis].iter().enumerate();
    values.any(|(place, value)| !signs.vanishes(value) && !circuit.open.contains(&[thesis, place]))
}
