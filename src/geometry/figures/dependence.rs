//! The polynomial relations among the values that a circuit probes.
//!
//! Values are independent where their gradients are, which balls prove at one figure. A value that depends on others
//! gets its relation by interpolation, on the one branch that this figure lies on. The prover then confirms the relations,
//! and looks for figures that have none of them.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use super::prover::Figures;
use super::question::{Checked, Question, Trouble, all_vanish};
use super::sample::{SampleFigure, SamplePoint};
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::real::{Ball, Fine, value_at};
use crate::algebra::tower::{Element, Field, Function, Functions, relations};
use crate::geometry::circuit::{Algebraic, Arithmetic, Branching, Circuit, Plan, Ref, SignCondition, signed};
use crate::geometry::language::Symmetry;

const BITS: usize = 768;
/// How many figures of each large family are tried at first.
const FIGURES: usize = 3;

/// The probed values near one figure.
pub struct Dependence<'a> {
    circuit: &'a Circuit,
    /// The power of a length that each scales like; all 0 unless the frame has fixed the scale.
    weights: Vec<i64>,
    sample: SamplePoint,
    /// For each value, its derivatives by the inputs and by the scale.
    gradients: Vec<Vec<Fine>>,
}

/// Figures that share all their relations.
#[derive(Clone)]
pub struct Related {
    /// In an unknown for each value. There is none if the values are independent.
    pub relations: Vec<Poly>,
    pub circuit: Circuit,
    pub figure: SampleFigure,
}

/// An element at real inputs, and at real values for the generators of its tower.
fn numeric(functions: &Functions, element: &Element<Function>, inputs: &[Fine], generators: &[Fine]) -> Fine {
    match element {
        Element::Base(value) => {
            let (top, bottom) = functions.parts(value);
            value_at(&top.numerator, inputs).mul(&value_at(&bottom.scale(&top.denominator), inputs).inverse())
        }
        Element::Over(level, parts) => parts.iter().rev().fold(inputs[0].integer(0), |sum, own| {
            sum.mul(&generators[level - 1]).add(&numeric(functions, own, inputs, generators))
        }),
    }
}

impl<'a> Dependence<'a> {
    pub fn new(circuit: &'a Circuit, dimensions: &[i64], sample: &SamplePoint) -> Checked<Dependence<'a>> {
        let weights: Vec<i64> =
            dimensions.iter().map(|&own| if circuit.frame == Symmetry::Similarity { own } else { 0 }).collect();
        let (sample, derived) = (SamplePoint { bits: sample.bits + BITS, ..sample.clone() }, circuit.with_gradients());
        let list = derived.shape(Circuit::GRADIENTS).map_or(&[][..], |own| &own.values);
        let (_, all) =
            sample.balls(&derived, &Plan::whole(&derived).with_shapes(&derived), list).ok_or(Trouble::Disagreement)?;
        let gradient = |(own, weight): (&[Fine], &i64)| {
            own[1..].iter().cloned().chain([own[0].mul(&own[0].whole(&(*weight).into()))]).collect()
        };
        let gradients = all.chunks(circuit.inputs.len() + 1).zip(&weights).map(gradient).collect();
        Ok(Dependence { circuit, weights, sample, gradients })
    }

    /// Those of these values that are certain not to depend on earlier ones among them.
    pub fn independent(&self, places: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut echelon = Vec::new();
        places.into_iter().filter(|&place| is_independent(&mut echelon, self.gradients[place].clone())).collect()
    }

    /// The values at these places on the branch of the figure, in a tower that has only the roots which they need.
    fn on_branch<'f>(
        &self,
        functions: &'f Functions,
        places: &[usize],
    ) -> Checked<(Algebraic<'f, Functions>, Vec<Element<Function>>)> {
        let (circuit, probes) = (self.circuit, self.circuit.probes());
        let nodes: Vec<Ref> = (0..circuit.ops.len()).map(Ref::plain).collect();
        let plan = Plan::whole(circuit).with_shapes(circuit);
        let (_, real) = self.sample.balls(circuit, &plan, &nodes).ok_or(Trouble::Disagreement)?;
        let inputs = self.sample.inputs.iter().cloned().chain([Default::default()]);
        let inputs: Vec<Fine> = inputs.map(|own| Fine::of(&own, self.sample.bits)).collect();
        let (mut numbers, mut generators) = (Algebraic::new(functions), Vec::new());
        let mut values = vec![numbers.integer(0); nodes.len()];
        let needed = circuit.cone(places.iter().map(|&place| probes[place].node), |_| false);
        for node in (0..nodes.len()).filter(|&node| needed[node]) {
            let fork = match circuit.ops[node].apply(&numbers, |own| &values[own], |own| numbers.is_zero(&values[own]))
            {
                Ok(value) => {
                    values[node] = value;
                    continue;
                }
                Err(fork) => fork,
            };
            let level = generators.len();
            generators.push(real[node].clone());
            let misfit = |(own, value): (&Algebraic<Functions>, &Element<Function>)| {
                let modulus = own.tower.levels.get(level).cloned();
                let zero = modulus.unwrap_or_else(|| [own.tower.neg(value), own.integer(1)].into());
                let [middle, _] = numeric(functions, &Element::Over(level + 1, zero), &inputs, &generators).exactly();
                middle.to_f64().map_or(f64::INFINITY, f64::abs)
            };
            let branches = numbers.branches(node, None, fork).map_err(|_| Trouble::Disagreement)?;
            let is_alone = branches.len() == 1;
            let scored =
                branches.into_iter().map(|own| (if is_alone { 0.0 } else { misfit((&own.numbers, &own.value)) }, own));
            let (_, best) = scored.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or(Trouble::Disagreement)?;
            generators.truncate(best.numbers.tower.levels.len());
            (numbers, values[node]) = (best.numbers, best.value);
        }
        let values = places.iter().map(|&own| signed(&numbers, &values[probes[own].node], probes[own])).collect();
        Ok((numbers, values))
    }

    /// A value, and those that it needs of `basis`, on which it depends.
    fn tied(&self, place: usize, basis: &[usize]) -> Vec<usize> {
        let is_needed = |&own: &usize| {
            self.independent(basis.iter().copied().filter(|&other| other != own).chain([place])).contains(&place)
        };
        basis.iter().copied().filter(is_needed).chain([place]).collect()
    }

    /// So many independent relations among these values, of the least degrees.
    fn among(&self, places: &[usize], count: usize) -> Checked<Vec<Poly>> {
        let (functions, real) = (Functions::new(self.circuit.sources.len()), probed(self.circuit, &self.sample)?);
        let ((numbers, values), mut found, mut normals) = (self.on_branch(&functions, places)?, Vec::new(), Vec::new());
        relations(&numbers.tower, &values, &Vec::from_iter(places.iter().map(|&own| self.weights[own])), &mut |own| {
            let exponent = |monomial: &[u64], var| {
                places.iter().position(|&own| own == var).map_or(0, |place| own.ring().exponent(monomial, place))
            };
            let poly = own.map_exponents(Ring::grevlex(0..real.len()), exponent).primitive();
            let normal = (0..real.len()).map(|var| value_at(&poly.derivative(var), &real)).collect();
            found.extend(is_independent(&mut normals, normal).then_some(poly));
            found.len() < count
        });
        Ok(found)
    }

    /// The relation of a value to those of `basis`, on which it depends.
    pub fn relation(&self, place: usize, basis: &[usize]) -> Checked<Poly> {
        self.among(&self.tied(place, basis), 1)?.pop().ok_or(Trouble::Disagreement)
    }

    /// As many as there are values that depend on others.
    pub fn relations(&self) -> Checked<Vec<Poly>> {
        let (count, basis) = (self.weights.len(), self.independent((0..self.weights.len()).rev()));
        let tied = (0..count).filter(|place| !basis.contains(place)).flat_map(|place| self.tied(place, &basis));
        let places = Vec::from_iter(BTreeSet::from_iter(tied));
        if places.is_empty() { Ok(Vec::new()) } else { self.among(&places, count - basis.len()) }
    }
}

/// Adds a row to an echelon form, if it is certain to be no sum of multiples of its rows.
fn is_independent(echelon: &mut Vec<(usize, Vec<Fine>)>, mut row: Vec<Fine>) -> bool {
    for (pivot, known) in &*echelon {
        let factor = row[*pivot].mul(&known[*pivot].inverse());
        row.iter_mut().zip(known).for_each(|(own, known)| *own = own.sub(&known.mul(&factor)));
    }
    let size = |at: &usize| row[*at].approximate().0.abs();
    let pivot = (0..row.len()).filter(|&at| row[at].sign() != 0).max_by(|a, b| size(a).total_cmp(&size(b)));
    pivot.map(|pivot| echelon.push((pivot, row))).is_some()
}

fn probed(circuit: &Circuit, sample: &SamplePoint) -> Checked<Vec<Fine>> {
    let sample = SamplePoint { bits: sample.bits + BITS, ..sample.clone() };
    let found = sample.balls(circuit, &Plan::whole(circuit).with_shapes(circuit), &circuit.probes());
    Ok(found.ok_or(Trouble::Disagreement)?.1)
}

impl Related {
    /// Those in its figure.
    pub fn values(&self) -> Checked<Vec<Fine>> {
        probed(&self.circuit, &self.figure.sample)
    }
}

impl Figures {
    /// The relations among the probed values, which have these dimensions. Each proper figure has those of one
    /// entry. The work ends at the first entry without any.
    pub fn related(&mut self, dimensions: &[i64]) -> Checked<Vec<Related>> {
        let (mut found, mut waiting) = (Vec::<Related>::new(), Vec::new());
        for family in self.components.clone() {
            waiting.extend(self.samples(family, FIGURES)?.into_iter().map(|seen| (self.circuit(family).clone(), seen)));
        }
        loop {
            let count = found.len();
            for (circuit, figure) in waiting.drain(..) {
                let values = probed(&circuit, &figure.sample)?;
                let fits = |all: &[Poly]| !all.is_empty() && all.iter().all(|poly| value_at(poly, &values).sign() == 0);
                if !found.iter().any(|own| fits(&own.relations)) {
                    let relations = Dependence::new(&circuit, dimensions, &figure.sample)?.relations()?;
                    let is_new = found.iter().all(|own| own.relations != relations);
                    found.extend(is_new.then_some(Related { relations, circuit, figure }));
                }
            }
            if found.is_empty() || found.iter().any(|own| own.relations.is_empty()) {
                return Ok(found);
            }
            if found.len() == count {
                return Err(Trouble::Disagreement);
            }
            let lists: Vec<Vec<Poly>> = found.iter().map(|own| own.relations.clone()).collect();
            let has_one = |circuit: &Circuit, signs: &SignCondition| {
                circuit.theses.iter().rev().take(lists.len()).any(|own| all_vanish(own, signs))
            };
            let question = Question { holds: &has_one, refutes: Some(&|circuit, signs| !has_one(circuit, signs)) };
            let stated = self.recorded().claiming(&lists, &self.recorded().probes());
            match self.restrict(stated)?.counterexample(question)? {
                Some(figure) => waiting.push(figure),
                None => return Ok(found),
            }
        }
    }
}
