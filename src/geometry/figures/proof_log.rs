//! The arithmetic of an exact proof, written down or checked.
//!
//! The only steps in a tower that are not arithmetic find how a polynomial splits. A certificate
//! lists those splittings, and a check multiplies them out. Any other polynomial gets a new root.
//! What then comes out as zero is zero, even if that polynomial was not irreducible.

use std::cell::{Cell, RefCell};

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use crate::algebra::poly::{Names, Poly, Ring};
use crate::algebra::tower::{Element, Field, Function, Functions, Tower};
use crate::geometry::circuit::{Circuit, End, Guided, Leaf, Plan, Splitter};

type Value = Element<Function>;

/// Reads a polynomial with whole coefficients.
pub type Parse = fn(&str, &Names, Ring) -> Option<Poly>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Number {
    /// A numerator and a denominator in the inputs u1, u2, ….
    Quotient([String; 2]),
    /// A polynomial in a root of the tower, counted from 1.
    Sum { root: usize, coefficients: Vec<Number> },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Splitting {
    polynomial: Vec<Number>,
    factors: Vec<Vec<Number>>,
}

/// One choice of roots and signs.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct LoggedBranch {
    /// The polynomial of each root.
    tower: Vec<Vec<Number>>,
    /// The points that the proof needs.
    points: Vec<Place>,
    /// Whether each thesis comes out as zero.
    vanishing: Vec<bool>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Place {
    name: String,
    x: Number,
    y: Number,
}

/// Polynomials are lists of coefficients from the constant term on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    pub version: u32,
    pub splittings: Vec<Splitting>,
    #[serde(rename = "ways")]
    pub branches: Vec<LoggedBranch>,
    /// Of what the answer says in words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) checksum: Option<String>,
}

impl Certificate {
    pub fn with_checksum(&self, checksum: String) -> Certificate {
        Certificate { checksum: Some(checksum), ..self.clone() }
    }
}

pub struct ProofLog {
    /// Before 3, all inputs were coordinates, and no inequality was proved by triangle inequalities.
    pub(super) version: u32,
    splittings: RefCell<IndexSet<Splitting>>,
    branches: RefCell<IndexSet<LoggedBranch>>,
    /// Set when a certificate is being checked.
    parse: Option<Parse>,
    is_spoilt: Cell<bool>,
}

fn names(functions: &Functions) -> Names {
    Names::new((1..=functions.ring().next_var()).map(|number| format!("u{number}")).collect())
}

fn written(functions: &Functions, value: &Value) -> Number {
    match value {
        Element::Base(value) => {
            let ((top, bottom), names) = (functions.parts(value), names(functions));
            Number::Quotient([names.show(&top.numerator), names.show(&bottom.scale(&top.denominator))])
        }
        Element::Over(root, coefficients) => {
            Number::Sum { root: *root, coefficients: all_written(functions, coefficients) }
        }
    }
}

fn all_written(functions: &Functions, values: &[Value]) -> Vec<Number> {
    values.iter().map(|value| written(functions, value)).collect()
}

fn read(tower: &Tower<Functions>, number: &Number, parse: Parse) -> Option<Value> {
    match number {
        Number::Quotient(parts) => {
            let base = tower.base;
            let [top, bottom] =
                parts.each_ref().map(|text| Some(base.polynomial(&parse(text, &names(base), base.ring())?)));
            Some(Element::Base(base.mul(&top?, &base.inverse(&bottom?))))
        }
        Number::Sum { root, coefficients } => {
            let root = (1..=tower.levels.len()).contains(root).then(|| tower.generator(*root))?;
            coefficients
                .iter()
                .rev()
                .try_fold(tower.integer(0), |sum, c| Some(tower.add(&tower.mul(&sum, &root), &read(tower, c, parse)?)))
        }
    }
}

impl Default for ProofLog {
    fn default() -> ProofLog {
        let (splittings, branches, is_spoilt) = Default::default();
        ProofLog { version: ProofLog::VERSION, splittings, branches, parse: None, is_spoilt }
    }
}

impl ProofLog {
    pub const VERSION: u32 = 3;

    pub fn checking(certificate: &Certificate, parse: Parse) -> ProofLog {
        let splittings = RefCell::new(certificate.splittings.iter().cloned().collect());
        ProofLog { version: certificate.version, splittings, parse: Some(parse), ..ProofLog::default() }
    }

    pub fn is_checking(&self) -> bool {
        self.parse.is_some()
    }

    /// Whether some division was by a divisor of zero.
    pub fn is_spoilt(&self) -> bool {
        self.is_spoilt.get()
    }

    /// Runs `job`, which does without the certificate what could not be done with it.
    pub fn set_apart<T>(&self, job: impl FnOnce() -> T) -> T {
        self.is_spoilt.set(false);
        job()
    }

    pub fn note(&self, circuit: &Circuit, plan: &Plan, leaf: &Leaf<Guided>) {
        let (tower, is_planned) = (&leaf.numbers.exact.tower, |node: usize| plan.nodes().binary_search(&node).is_ok());
        let spots = circuit.spots.iter().filter(|spot| spot.coordinates.iter().all(|value| is_planned(value.node)));
        let points = spots.filter_map(|spot| {
            let [x, y] =
                spot.coordinates.map(|value| Some(written(tower.base, &leaf.numbers.known(&leaf.value(value))?)));
            Some(Place { name: spot.name.clone()?, x: x?, y: y? })
        });
        if leaf.signs.end == End::Complete && !plan.nodes().is_empty() {
            let vanishes = |thesis: &Vec<_>| thesis.iter().all(|value| leaf.signs.vanishes(value));
            let moduli = tower.levels.iter().map(|modulus| all_written(tower.base, modulus)).collect();
            self.branches.borrow_mut().insert(LoggedBranch {
                tower: moduli,
                points: points.collect(),
                vanishing: circuit.theses.iter().map(vanishes).collect(),
            });
        }
    }

    pub fn has(&self, branch: &LoggedBranch) -> bool {
        self.branches.borrow().contains(branch)
    }

    /// Version 1 took some other routes through the same figures. So one of its branches is refused only if it puts a
    /// point where no branch with the same tower has it.
    pub fn admits(&self, branch: &LoggedBranch) -> bool {
        let branches = self.branches.borrow();
        let alike = || branches.iter().filter(|own| own.tower == branch.tower).flat_map(|own| &own.points);
        let first =
            branches.first().filter(|own| own.tower == branch.tower).map(|own| &own.points[..]).unwrap_or_default();
        branch
            .points
            .iter()
            .all(|place| alike().any(|own| own == place) || !first.iter().any(|own| own.name == place.name))
    }

    pub fn certificate(&self) -> Certificate {
        let (splittings, branches) =
            (self.splittings.borrow().iter().cloned().collect(), self.branches.borrow().iter().cloned().collect());
        Certificate { version: ProofLog::VERSION, splittings, branches, checksum: None }
    }
}

impl Splitter<Functions> for ProofLog {
    fn factors(&self, tower: &Tower<Functions>, poly: &[Value]) -> Vec<Vec<Value>> {
        let polynomial = all_written(tower.base, poly);
        let Some(parse) = self.parse else {
            let factors = tower.factors(poly);
            if factors[0].len() < poly.len() {
                let factors = factors.iter().map(|factor| all_written(tower.base, factor)).collect();
                self.splittings.borrow_mut().insert(Splitting { polynomial, factors });
            }
            return factors;
        };
        // The same polynomial may split in one tower and not in another.
        let factors = |own: &Splitting| {
            let factor = |factor: &Vec<Number>| factor.iter().map(|number| read(tower, number, parse)).collect();
            let factors: Option<Vec<Vec<Value>>> = own.factors.iter().map(factor).collect();
            factors.filter(|factors| tower.is_splitting(poly, factors))
        };
        let splittings = self.splittings.borrow();
        let known =
            splittings.iter().filter(|own| own.polynomial == polynomial).filter_map(factors).max_by_key(Vec::len);
        known.unwrap_or_else(|| vec![poly.to_vec()])
    }

    fn divided(&self, tower: &Tower<Functions>, divisor: &Value, inverse: &Value) {
        if self.is_checking() && !tower.is_zero(&tower.sub(&tower.mul(divisor, inverse), &tower.integer(1))) {
            self.is_spoilt.set(true);
        }
    }
}
