//! The hypersurfaces of inputs on which values of a circuit vanish or jump.

use std::collections::BTreeSet;

use crate::construction::circuit::{Algebraic, End, Leaf, Model, Op, Plan, Ref, squares_added};
use crate::construction::tower::{Base, Element, Field, Function, Functions};
use crate::factor::{distinct_factors, gcd};
use crate::poly::{Poly, Var};

type Value = Element<Function>;

/// Whether its terms are all squares with one sign, so that it never changes its own.
fn is_even(poly: &Poly) -> bool {
    let has_even_powers = |var| poly.coefficients_of(var).iter().skip(1).step_by(2).all(Poly::is_zero);
    poly.coefficients().iter().all(|c| !c.is_negative()) && poly.vars().into_iter().all(has_even_powers)
}

/// What one way contributes.
struct Way<'a, 'b> {
    model: &'a Model,
    functions: &'a Functions,
    leaf: &'a Leaf<'a, Algebraic<'b, Functions>>,
    walls: BTreeSet<Poly>,
}

impl Way<'_, '_> {
    /// Off its poles a value is continuous, so it vanishes only where its norm does.
    fn add_poles(&mut self, value: &Value) {
        let moduli = self.leaf.numbers.tower.levels[..value.level()].iter().flat_map(|modulus| modulus.iter());
        let coordinates = moduli.chain([value]).flat_map(Element::coordinates);
        self.walls.extend(coordinates.flat_map(|coordinate| self.functions.poles(coordinate)));
    }

    fn add_zeros(&mut self, value: &Value) {
        self.add_poles(value);
        let factors = self.functions.irreducible_factors(&self.leaf.numbers.tower.norm(value));
        self.walls.extend(factors.into_iter().filter(|(_, exponent)| *exponent > 0).map(|(factor, _)| factor));
    }

    fn numerator(&self, value: &Value) -> Poly {
        self.functions.parts(&self.leaf.numbers.tower.norm(value)).0.numerator
    }

    fn squares(&self, node: usize) -> Option<[Value; 2]> {
        squares_added(node, &|node| &self.model.ops[node])
            .map(|bases| bases.map(|base| self.leaf.value(Ref::plain(base))))
    }

    /// With `separating`, a sum of two squares counts only where both vanish on a hypersurface.
    fn add_instruction(&mut self, node: usize, separating: bool) {
        let (op, tower) = (&self.model.ops[node], &self.leaf.numbers.tower);
        if !op.operands().iter().all(|operand| self.leaf.trace.has_passed(operand.node)) {
            return;
        }
        let mut operands: Vec<Value> = op.operands().iter().map(|operand| self.leaf.value(*operand)).collect();
        if let Op::Root { .. } = op {
            operands.iter().for_each(|coefficient| self.add_poles(coefficient));
            operands.push(tower.integer(1));
            return self.add_zeros(&tower.discriminant(&operands));
        }
        match self.squares(op.operands()[0].node).filter(|_| separating) {
            Some([a, b]) => {
                [&a, &b].into_iter().for_each(|base| self.add_poles(base));
                self.walls.extend(distinct_factors(&gcd(&self.numerator(&a), &self.numerator(&b))));
            }
            None => self.add_zeros(&operands[0]),
        }
    }

    /// A factor of a² + b² that does not divide a has too few real zeros to separate anything.
    fn drop_harmless(&mut self, plan: &Plan) {
        self.walls.retain(|wall| !is_even(wall));
        for &node in plan.nodes().iter().filter(|&&node| self.leaf.trace.has_passed(node)) {
            let Some([Element::Base(a), Element::Base(_)]) = self.squares(node) else { continue };
            let Element::Base(sum) = self.leaf.value(Ref::plain(node)) else { continue };
            let functions = self.functions;
            self.walls.retain(|wall| !functions.vanishes_on(&sum, wall) || functions.vanishes_on(&a, wall));
        }
    }
}

/// Visits each way through what `ends` need.
fn gather(model: &Model, plan: &Plan, ends: &[usize], visit: impl Fn(&mut Way, &Plan)) -> Vec<Poly> {
    let (functions, plan) = (Functions::new(model.sources.len() + 1), plan.narrowed(model, ends, Vec::new(), false));
    let mut walls = BTreeSet::new();
    plan.walk(model, Algebraic::new(&functions), &mut |leaf| {
        let mut way = Way { model, functions: &functions, leaf: &leaf, walls: BTreeSet::new() };
        visit(&mut way, &plan);
        walls.append(&mut way.walls);
    });
    walls.into_iter().collect()
}

fn operands(model: &Model, nodes: &[usize]) -> Vec<usize> {
    nodes.iter().flat_map(|&node| model.ops[node].operands()).map(|operand| operand.node).collect()
}

/// Between these, the real values of `forks` stay real and keep their order. The forks must
/// include all those that they need.
pub fn separating_walls(model: &Model, plan: &Plan, forks: &[usize]) -> Vec<Poly> {
    gather(model, plan, &operands(model, forks), |way, plan| {
        forks.iter().for_each(|&fork| way.add_instruction(fork, true));
        way.drop_harmless(plan);
    })
}

/// Every figure that is real at `forks`, and no limit of typical ones that are, lies on one of these.
pub fn all_walls(model: &Model, plan: &Plan, forks: &[usize]) -> Vec<Poly> {
    let needed = model.cone(forks.iter().chain(model.guards.iter().map(|guard| &guard.node)).copied(), |_| false);
    let is_watched =
        |&node: &usize| needed[node] && model.ops[node].is_fork() || matches!(model.ops[node], Op::IsZero(_));
    let nodes: Vec<usize> = plan.nodes().iter().copied().filter(is_watched).collect();
    gather(model, plan, &operands(model, &nodes), |way, _| {
        nodes.iter().for_each(|&node| way.add_instruction(node, false))
    })
}

/// What [`all_walls`] gives for `model` solved on a hypersurface, but without arithmetic in the field
/// of that root. `None` if the ways there need not be limits of the ways of `model`.
pub fn walls_within(model: &Model, surface: &Poly, var: Var) -> Option<Vec<Poly>> {
    model.solved.is_empty().then_some(())?;
    let plan = Plan::whole(model);
    let forks: Vec<usize> = plan.nodes().iter().copied().filter(|&node| model.ops[node].is_fork()).collect();
    let mut others = all_walls(model, &plan, &forks);
    (!others.contains(surface)).then(|| {
        others.push(surface.derivative(var));
        let meeting =
            |other: &Poly| if other.degree_of(var) == 0 { other.clone() } else { surface.resultant(other, var) };
        others.iter().flat_map(|other| distinct_factors(&meeting(other))).collect::<BTreeSet<_>>().into_iter().collect()
    })
}

/// On the ways where `value` is not always zero, it vanishes only on these.
pub fn zeros_of(model: &Model, plan: &Plan, value: Ref) -> Vec<Poly> {
    gather(model, plan, &[value.node], |way, plan| {
        if way.leaf.trace.passes_nonzero(&value) {
            way.add_zeros(&way.leaf.value(value));
            let jumps = plan.nodes().iter().filter(|&&node| matches!(model.ops[node], Op::Sign(_) | Op::IsZero(_)));
            jumps.for_each(|&node| way.add_instruction(node, false));
        }
    })
}

/// The irreducible polynomials, in the inputs and one more unknown, of which `value` is a root on some way.
pub fn relations(model: &Model, value: Ref) -> Vec<Poly> {
    let unknown = model.sources.len();
    let mut found = gather(model, &Plan::whole(model), &[value.node], |way, _| {
        if way.leaf.trace.end == End::Complete {
            let (tower, own) = (&way.leaf.numbers.tower, Element::Base(way.functions.input(unknown)));
            way.add_zeros(&tower.sub(&own, &way.leaf.value(value)));
        }
    });
    found.retain(|poly| poly.degree_of(unknown) > 0);
    found
}
