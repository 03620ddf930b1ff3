//! Circuits derived from a circuit, on a hypersurface of its inputs.

use std::cmp::Reverse;

use super::builder::{Builder, Wire};
use super::definition::{Circuit, Freedom};
use super::op::{Op, Ref};
use super::solving::any_root;
use crate::algebra::poly::{Number, Poly, Var};

/// By Horner's rule.
pub(super) fn evaluated(poly: &Poly, unknown: &dyn Fn(Var) -> Wire) -> Wire {
    let Some(&var) = poly.vars().first() else {
        let constant = poly.coefficients().first();
        return constant.map_or(Wire::integer(0), |c| Wire::rational(&num_bigint::BigInt::from(c).into()));
    };
    let step = |sum: Wire, c| sum.times(&unknown(var)).plus(&evaluated(c, unknown));
    poly.coefficients_of(var).iter().rev().fold(Wire::integer(0), step)
}

pub(super) fn value_at(poly: &Poly, unknowns: &[Ref], wires: &[Wire]) -> Wire {
    evaluated(poly, &|var| wires[unknowns[var].node].clone().negated_if(unknowns[var].negated))
}

impl Circuit {
    /// This circuit on `builder`, with what `replacement` gives in place of some instructions.
    /// `extend` may then add to the circuit, and gets the new value of each old instruction.
    pub(super) fn rewritten(
        &self,
        builder: &Builder,
        mut replacement: impl FnMut(usize) -> Option<Wire>,
        extend: impl FnOnce(&mut Circuit, &[Wire]),
    ) -> Circuit {
        let mut wires: Vec<Wire> = Vec::new();
        for (node, op) in self.ops.iter().enumerate() {
            wires.push(replacement(node).unwrap_or_else(|| builder.copied(op, &wires)));
        }
        let mut circuit = self.clone();
        circuit.references().for_each(|old| *old = builder.reference(&wires[old.node]).negated_if(old.negated));
        extend(&mut circuit, &wires);
        (circuit.ops, circuit.choices) = builder.finish();
        circuit.tidied()
    }

    /// What an unknown of a polynomial stands for.
    fn unknown(&self, builder: &Builder, var: Var) -> Wire {
        let own = self.sources.get(var).filter(|own| own.freedom == Freedom::Fixed);
        own.map_or_else(|| builder.input(var), |own| builder.copied(&self.ops[own.value.node], &[]))
    }

    /// This circuit on `builder`, with what `extend` adds.
    pub(super) fn extended(&self, builder: &Builder, extend: impl FnOnce(&mut Circuit, &[Wire])) -> Circuit {
        self.rewritten(builder, |_| None, extend)
    }

    /// With the first of `values` in place of an input. Both must exist in a figure.
    pub(super) fn with_input(&self, builder: &Builder, input: usize, values: [Wire; 2]) -> Circuit {
        self.rewritten(
            builder,
            |node| (self.ops[node] == Op::Input(input)).then(|| values[0].clone()),
            |circuit, _| {
                circuit.inputs.retain(|&own| own != input);
                circuit.roots.extend(values.each_ref().map(|wire| builder.reference(wire)));
            },
        )
    }

    /// The figures that an input reaches only by growing without bound, if there are such.
    pub fn at_infinity(&self, input: usize) -> Option<Circuit> {
        let gap = self.sources[input].at_infinity.filter(|own| !matches!(self.ops[own.node], Op::Constant(_)))?;
        let is_zero = |node: usize| node == gap.node || self.ops[node] == Op::Input(input);
        let zero = |node| is_zero(node).then(|| Wire::integer(0));
        Some(self.rewritten(&Builder::continuing(self.choices), zero, |circuit, _| {
            circuit.inputs.retain(|&own| own != input);
            circuit.sources[input].is_infinite = true;
        }))
    }

    /// Without theses, the figures in which all of `holding` vanish, and not all of any list in `failing`.
    pub fn restricted(&self, holding: &[Ref], failing: &[&[Ref]]) -> Circuit {
        let (builder, is_count) = (Builder::continuing(self.choices), self.counts());
        self.extended(&builder, |circuit, wires| {
            let new = |value: &Ref| builder.reference(&wires[value.node]);
            for value in holding {
                if is_count[value.node] { &mut circuit.guards } else { &mut circuit.unsolved }.push(new(value));
            }
            for list in failing {
                let zeros = list.iter().map(|value| builder.is_zero(&wires[value.node]));
                circuit.guards.push(builder.reference(&zeros.fold(Wire::integer(1), |all, own| all.times(&own))));
            }
            circuit.edges.extend(holding.iter().chain(&failing.concat()).filter(|value| is_count[value.node]).map(new));
            circuit.replace_theses(Vec::new());
        })
    }

    /// The figures that lie on none of these hypersurfaces.
    pub fn avoiding(&self, hypersurfaces: &[Poly]) -> Circuit {
        if hypersurfaces.is_empty() {
            return self.clone();
        }
        let builder = Builder::continuing(self.choices);
        let value = |hypersurface| builder.reference(&evaluated(hypersurface, &|var| self.unknown(&builder, var)));
        self.extended(&builder, |circuit, _| circuit.nonzero.extend(hypersurfaces.iter().map(value)))
    }

    /// The one to solve an equation for. If something moves, that must stay apart from what is fixed.
    pub fn easiest_input(&self, equation: &Poly) -> Option<Var> {
        let has_motion = self.sources.iter().any(|source| source.is_moving);
        let cost = |&var: &Var| {
            let lateness = has_motion.then(|| Reverse(self.lateness(var)));
            (lateness, equation.degree_of(var), equation.lead_of(var).degree(), Reverse(var))
        };
        equation
            .vars()
            .into_iter()
            .filter(|&var| self.sources.get(var).is_none_or(|own| own.freedom != Freedom::Fixed))
            .min_by_key(cost)
    }

    /// This circuit with one more thesis for each list: that its polynomials vanish at `unknowns`.
    pub fn claiming(&self, lists: &[Vec<Poly>], unknowns: &[Ref]) -> Circuit {
        self.claiming_at(lists, &[unknowns.to_vec()])
    }

    /// The same for each of some places in turn.
    pub fn claiming_at(&self, lists: &[Vec<Poly>], places: &[Vec<Ref>]) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, wires| {
            for unknowns in places {
                let value = |poly: &Poly| builder.reference(&value_at(poly, unknowns, wires));
                circuit.theses.extend(lists.iter().map(|list| list.iter().map(value).collect()));
            }
        })
    }

    /// This circuit with one more thesis: that a polynomial is positive at `unknowns`.
    pub fn claiming_positive(&self, poly: &Poly, unknowns: &[Ref]) -> Circuit {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |circuit, wires| {
            circuit.theses.push(vec![
                builder.reference(&builder.sign(&value_at(poly, unknowns, wires)).minus(&Wire::integer(1))),
            ]);
        })
    }

    /// The values of all inputs, solved for or not.
    pub fn input_values(&self) -> Vec<Ref> {
        self.sources.iter().map(|source| source.value).collect()
    }

    /// The figures on which `equation`, in the inputs, vanishes and its leading coefficient in
    /// `var` does not. That input becomes any of its real roots.
    pub fn solved_for(&self, equation: &Poly, var: Var) -> Circuit {
        let builder = Builder::continuing(self.choices);
        let coefficients: Vec<Wire> =
            equation.coefficients_of(var).iter().map(|c| evaluated(c, &|var| self.unknown(&builder, var))).collect();
        self.with_input(&builder, var, any_root(&builder, &coefficients))
    }

    /// This circuit with one more hypothesis, in the inputs, which is the next to be solved.
    pub fn assuming(&self, equation: &Poly) -> Circuit {
        let builder = Builder::continuing(self.choices);
        let value = evaluated(equation, &|var| self.unknown(&builder, var));
        self.extended(&builder, |circuit, _| circuit.unsolved.insert(0, builder.reference(&value)))
    }
}
