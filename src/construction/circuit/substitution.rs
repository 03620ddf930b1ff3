//! Circuits derived from a circuit, on a hypersurface of its inputs.

use super::builder::{Builder, Wire};
use super::model::Model;
use super::op::{Op, Ref};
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
            let wire = |reference: &Ref| wires[reference.node].clone().negated_if(reference.negated);
            wires.push(replacement(node).unwrap_or_else(|| match op {
                Op::Input(index) => builder.input(*index),
                Op::Constant(value) => Wire::rational(value),
                Op::Add([a, b]) => wire(a).plus(&wire(b)),
                Op::Mul([a, b]) => wire(a).times(&wire(b)),
                Op::Inverse(a) => builder.inverse(&wire(a)),
                Op::Sqrt { radicand, choice } => builder.sqrt(&wire(radicand), *choice),
                Op::Root { lower, choice } => builder.root(&lower.iter().map(wire).collect::<Vec<_>>(), *choice),
                Op::Sign(a) => builder.sign(&wire(a)),
                Op::IsZero(a) => builder.is_zero(&wire(a)),
            }));
        }
        let mut model = self.clone();
        model.references().for_each(|old| *old = builder.reference(&wires[old.node]).negated_if(old.negated));
        extend(&mut model, &wires);
        (model.ops, model.choices) = builder.finish();
        model.tidied()
    }

    /// The figures on which `equation`, in the inputs, vanishes and its leading coefficient in
    /// `var` does not. That input becomes any of its real roots.
    pub fn solved_for(&self, equation: &Poly, var: Var) -> Model {
        let builder = Builder::continuing(self.choices);
        let mut coefficients: Vec<Wire> =
            equation.coefficients_of(var).iter().map(|c| evaluated(c, &|var| builder.input(var))).collect();
        let scale = builder.inverse(&coefficients.remove(coefficients.len() - 1));
        let value = match &coefficients.iter().map(|c| c.times(&scale)).collect::<Vec<_>>()[..] {
            [constant] => constant.negated(),
            [constant, linear] => {
                let half = linear.halved();
                builder.sqrt(&half.squared().minus(constant), builder.new_choice()).minus(&half)
            }
            lower => builder.root(lower, builder.new_choice()),
        };
        self.rewritten(
            &builder,
            |node| (self.ops[node] == Op::Input(var)).then(|| value.clone()),
            |model, _| {
                model.inputs.retain(|&input| input != var);
                model.roots.extend([&value, &scale].map(|wire| builder.reference(wire)));
            },
        )
    }

    /// This model with one more hypothesis, in the inputs, which is the next to be solved.
    pub fn assuming(&self, equation: &Poly) -> Model {
        let builder = Builder::continuing(self.choices);
        self.rewritten(
            &builder,
            |_| None,
            |model, _| model.unsolved.insert(0, builder.reference(&evaluated(equation, &|var| builder.input(var)))),
        )
    }
}
