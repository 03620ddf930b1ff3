//! Circuits derived from a circuit, on a hypersurface of its inputs.

use std::cmp::Reverse;

use super::builder::{Builder, Wire};
use super::model::Model;
use super::op::{Op, Ref};
use super::solving::any_root;
use crate::construction::number::Number;
use crate::poly::{Poly, Var};

/// By Horner's rule.
pub(super) fn evaluated(poly: &Poly, unknown: &dyn Fn(Var) -> Wire) -> Wire {
    let Some(&var) = poly.vars().first() else {
        let constant = poly.coefficients().first();
        return constant.map_or(Wire::integer(0), |c| Wire::rational(&num_bigint::BigInt::from(c).into()));
    };
    poly.coefficients_of(var)
        .iter()
        .rev()
        .fold(Wire::integer(0), |sum, c| sum.times(&unknown(var)).plus(&evaluated(c, unknown)))
}

impl Model {
    /// This circuit on `builder`, with what `replacement` gives in place of some instructions.
    /// `extend` may then add to the model, and gets the new value of each old instruction.
    pub(super) fn rewritten(
        &self,
        builder: &Builder,
        mut replacement: impl FnMut(usize) -> Option<Wire>,
        extend: impl FnOnce(&mut Model, &[Wire]),
    ) -> Model {
        let mut wires: Vec<Wire> = Vec::new();
        for (node, op) in self.ops.iter().enumerate() {
            wires.push(replacement(node).unwrap_or_else(|| builder.copied(op, &wires)));
        }
        let mut model = self.clone();
        model.references().for_each(|old| *old = builder.reference(&wires[old.node]).negated_if(old.negated));
        extend(&mut model, &wires);
        (model.ops, model.choices) = builder.finish();
        model.tidied()
    }

    /// This circuit on `builder`, with what `extend` adds.
    pub(super) fn extended(&self, builder: &Builder, extend: impl FnOnce(&mut Model, &[Wire])) -> Model {
        self.rewritten(builder, |_| None, extend)
    }

    /// With the first of `values` in place of an input. Both must exist in a figure.
    pub(super) fn with_input(&self, builder: &Builder, input: usize, values: [Wire; 2]) -> Model {
        self.rewritten(
            builder,
            |node| (self.ops[node] == Op::Input(input)).then(|| values[0].clone()),
            |model, _| {
                model.inputs.retain(|&own| own != input);
                model.roots.extend(values.each_ref().map(|wire| builder.reference(wire)));
            },
        )
    }

    /// The one to solve an equation for. If something moves, that must stay apart from what is fixed.
    pub fn easiest_input(&self, equation: &Poly) -> Option<Var> {
        let has_motion = self.sources.iter().any(|source| source.is_moving);
        let cost = |&var: &Var| {
            let lateness = has_motion.then(|| Reverse(self.lateness(var)));
            (lateness, equation.degree_of(var), equation.lead_of(var).degree(), Reverse(var))
        };
        equation.vars().into_iter().min_by_key(cost)
    }

    /// This model with one more thesis for each list: that its polynomials vanish at `unknowns`.
    pub fn claiming(&self, lists: &[Vec<Poly>], unknowns: &[Ref]) -> Model {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |model, wires| {
            let unknown = |var: Var| wires[unknowns[var].node].clone().negated_if(unknowns[var].negated);
            let value = |poly: &Poly| builder.reference(&evaluated(poly, &unknown));
            model.theses.extend(lists.iter().map(|list| list.iter().map(value).collect()));
        })
    }

    /// The figures in which these pairs of spots have a distance other than 0.
    pub fn keeping_apart(&self, pairs: &[[usize; 2]]) -> Model {
        let builder = Builder::continuing(self.choices);
        self.extended(&builder, |model, _| {
            for pair in pairs {
                let [a, b] = pair.map(|spot| model.spots[spot].coordinates.map(|value| builder.wire(value)));
                model.nonzero.push(builder.reference(&a[0].minus(&b[0]).squared().plus(&a[1].minus(&b[1]).squared())));
            }
        })
    }

    /// The values of all inputs, solved for or not.
    pub fn input_values(&self) -> Vec<Ref> {
        self.sources.iter().map(|source| source.value).collect()
    }

    /// The figures on which `equation`, in the inputs, vanishes and its leading coefficient in
    /// `var` does not. That input becomes any of its real roots.
    pub fn solved_for(&self, equation: &Poly, var: Var) -> Model {
        let builder = Builder::continuing(self.choices);
        let coefficients: Vec<Wire> =
            equation.coefficients_of(var).iter().map(|c| evaluated(c, &|var| builder.input(var))).collect();
        self.with_input(&builder, var, any_root(&builder, &coefficients))
    }

    /// This model with one more hypothesis, in the inputs, which is the next to be solved.
    pub fn assuming(&self, equation: &Poly) -> Model {
        let builder = Builder::continuing(self.choices);
        let value = evaluated(equation, &|var| builder.input(var));
        self.extended(&builder, |model, _| model.unsolved.insert(0, builder.reference(&value)))
    }
}
