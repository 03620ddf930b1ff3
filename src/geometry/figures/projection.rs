//! The hypersurfaces of inputs on which values of a circuit vanish or jump.

use std::collections::{BTreeMap, BTreeSet};

use super::slopes::{can_vanish, require_generic};
use crate::algebra::factor::{distinct_factors, gcd};
use crate::algebra::poly::{Poly, Var};
use crate::algebra::tower::{Base, Element, Field, Function, Functions};
use crate::geometry::circuit::{Algebraic, Border, Circuit, End, Leaf, Op, Plan, Ref, squares_added};

type Value = Element<Function>;

/// Whether its terms show that it is never negative, or else it is quadratic and completing squares does.
fn is_never_negative(poly: &Poly) -> bool {
    let has_even_powers = |var| poly.coefficients_of(var).iter().skip(1).step_by(2).all(Poly::is_zero);
    if poly.coefficients().iter().all(|c| !c.is_negative()) && poly.vars().into_iter().all(has_even_powers) {
        return true;
    }
    let first = poly.vars().into_iter().next().filter(|_| poly.degree() == 2);
    let Some([c, b, a]) = first.and_then(|var| <[Poly; 3]>::try_from(poly.coefficients_of(var)).ok()) else {
        return false;
    };
    is_never_negative(&a) && is_never_negative(&(&(&a * &c).scale(&4.into()) - &(&b * &b)))
}

/// What one branch contributes.
struct Collector<'a, 'b> {
    circuit: &'a Circuit,
    functions: &'a Functions,
    leaf: &'a Leaf<'a, Algebraic<'b, Functions>>,
    hypersurfaces: BTreeSet<Poly>,
}

impl Collector<'_, '_> {
    /// Off its poles a value is continuous, so it vanishes only where its norm does.
    fn add_poles(&mut self, value: &Value) {
        let moduli = self.leaf.numbers.tower.levels[..value.level()].iter().flat_map(|modulus| modulus.iter());
        let coordinates = moduli.chain([value]).flat_map(Element::coordinates);
        self.hypersurfaces.extend(coordinates.flat_map(|coordinate| self.functions.poles(coordinate)));
    }

    fn add_zeros(&mut self, value: &Value) {
        self.add_poles(value);
        let factors = self.functions.irreducible_factors(&self.leaf.numbers.tower.norm(value));
        self.hypersurfaces.extend(factors.into_iter().filter(|(_, exponent)| *exponent > 0).map(|(factor, _)| factor));
    }

    fn numerator(&self, value: &Value) -> Poly {
        self.functions.parts(&self.leaf.numbers.tower.norm(value)).0.numerator
    }

    fn squares(&self, node: usize) -> Option<[Value; 2]> {
        squares_added(node, &|node| &self.circuit.ops[node])
            .map(|bases| bases.map(|base| self.leaf.value(Ref::plain(base))))
    }

    /// With `separating`, a sum of two squares counts only where both vanish on a hypersurface.
    fn add_instruction(&mut self, node: usize, separating: bool) {
        let (op, tower) = (&self.circuit.ops[node], &self.leaf.numbers.tower);
        if op.is_carry() || !op.operands().iter().all(|operand| self.leaf.signs.has_passed(operand.node)) {
            return;
        }
        let mut operands: Vec<Value> = op.operands().iter().map(|operand| self.leaf.value(*operand)).collect();
        if let Op::Root { .. } = op {
            operands.iter().for_each(|coefficient| self.add_poles(coefficient));
            operands.push(tower.integer(1));
            return self.add_zeros(&tower.discriminant(&operands));
        }
        match self.squares(op.operands()[0].node).filter(|_| separating && !self.circuit.has_slopes()) {
            Some([a, b]) => {
                [&a, &b].into_iter().for_each(|base| self.add_poles(base));
                self.hypersurfaces.extend(distinct_factors(&gcd(&self.numerator(&a), &self.numerator(&b))));
            }
            None => self.add_zeros(&operands[0]),
        }
    }

    /// Whether no signs of the irreducible polynomials give the signs that this branch has taken.
    /// Those are linear equations modulo 2, each kept under its last polynomial.
    fn has_clashing_signs(&self, plan: &Plan) -> bool {
        let mut known: BTreeMap<Poly, (BTreeSet<Poly>, bool)> = BTreeMap::new();
        for &node in plan.nodes().iter().filter(|&&node| self.leaf.signs.has_passed(node)) {
            let Op::Sign(operand, Border::Real) = self.circuit.ops[node] else { continue };
            let values = [operand, Ref::plain(node)].map(|own| self.leaf.value(own));
            let ([Element::Base(value), Element::Base(sign)], false) = (values, self.leaf.signs.vanishes(&operand))
            else {
                continue;
            };
            let factors = self.functions.irreducible_factors(&value).into_iter();
            let mut odd: BTreeSet<Poly> = factors
                .filter(|(own, exponent)| exponent % 2 != 0 && !is_never_negative(own))
                .map(|(own, _)| own)
                .collect();
            let mut is_negative = value.has_negative_scale() != sign.has_negative_scale();
            while let Some((others, is_opposite)) = odd.last().and_then(|last| known.get(last)) {
                (odd, is_negative) = (&odd ^ others, is_negative != *is_opposite);
            }
            match odd.last() {
                Some(last) => drop(known.insert(last.clone(), (odd, is_negative))),
                None if is_negative => return true,
                None => {}
            }
        }
        false
    }

    /// A factor of a² + b² that does not divide a has too few real zeros to separate anything.
    /// With the slopes at their true values it might.
    fn drop_harmless(&mut self, plan: &Plan) {
        if self.circuit.has_slopes() {
            return;
        }
        self.hypersurfaces.retain(|hypersurface| !is_never_negative(hypersurface));
        for &node in plan.nodes().iter().filter(|&&node| self.leaf.signs.has_passed(node)) {
            let Some([Element::Base(a), Element::Base(_)]) = self.squares(node) else { continue };
            let Element::Base(sum) = self.leaf.value(Ref::plain(node)) else { continue };
            let functions = self.functions;
            self.hypersurfaces.retain(|hypersurface| {
                !functions.vanishes_on(&sum, hypersurface) || functions.vanishes_on(&a, hypersurface)
            });
        }
    }
}

/// Visits each branch through what `ends` need.
fn gather(circuit: &Circuit, plan: &Plan, ends: &[usize], visit: impl Fn(&mut Collector, &Plan)) -> Vec<Poly> {
    let (functions, plan) =
        (Functions::new(circuit.sources.len() + 1), plan.narrowed(circuit, ends, Vec::new(), false));
    let mut hypersurfaces = BTreeSet::new();
    require_generic(circuit, &plan);
    plan.walk(circuit, Algebraic::new(&functions), &mut |leaf| {
        let mut collector = Collector { circuit, functions: &functions, leaf: &leaf, hypersurfaces: BTreeSet::new() };
        visit(&mut collector, &plan);
        hypersurfaces.append(&mut collector.hypersurfaces);
    });
    hypersurfaces.into_iter().filter(|own| can_vanish(circuit, own)).collect()
}

fn operands(circuit: &Circuit, nodes: &[usize]) -> Vec<usize> {
    nodes
        .iter()
        .filter(|&&node| !circuit.ops[node].is_carry())
        .flat_map(|&node| circuit.ops[node].operands())
        .map(|operand| operand.node)
        .collect()
}

/// Between these, the real values of `forks` stay real and keep their order. The forks must include all those that
/// they need. A branch needs no hypersurfaces once its signs clash, or beyond a guard that these forks decide against it.
pub fn cell_boundaries(circuit: &Circuit, plan: &Plan, forks: &[usize]) -> Vec<Poly> {
    let mut is_decided: Vec<bool> = Vec::new();
    for (node, op) in circuit.ops.iter().enumerate() {
        let is_known = !op.is_fork() || forks.contains(&node);
        is_decided.push(is_known && op.operands().iter().all(|own| is_decided[own.node]));
    }
    let guards = circuit.guards.iter().map(|guard| guard.node).filter(|&node| is_decided[node]);
    gather(circuit, plan, &Vec::from_iter(guards.chain(operands(circuit, forks))), |collector, plan| {
        if !collector.has_clashing_signs(plan) {
            forks.iter().for_each(|&fork| collector.add_instruction(fork, true));
            collector.drop_harmless(plan);
        }
    })
}

/// Between these each real branch stays real and continuous, and keeps its sign condition apart from the theses. Where
/// figures are lost in a set that is too small to separate anything, there is no wall.
pub fn continuity_walls(circuit: &Circuit, plan: &Plan) -> Vec<Poly> {
    let is_special = |op: &Op| op.is_fork() || matches!(op, Op::Inverse(_) | Op::IsZero(_));
    let ends = circuit.essentials().filter(|own| !circuit.theses.iter().flatten().any(|thesis| thesis == *own));
    let needed = circuit.cone(ends.chain(&circuit.probes()).map(|own| own.node), |_| false);
    let special: Vec<usize> =
        (0..circuit.ops.len()).filter(|&node| needed[node] && is_special(&circuit.ops[node])).collect();
    let avoided =
        circuit.spots.iter().enumerate().flat_map(|(spot, own)| own.avoids.iter().map(move |&other| [spot, other]));
    let avoided: Vec<[[Ref; 2]; 2]> = avoided.map(|pair| pair.map(|spot| circuit.place(spot))).collect();
    let watched = avoided.iter().flatten().flatten().chain(&circuit.nonzero).chain(&circuit.guards).map(|own| own.node);
    gather(circuit, plan, &Vec::from_iter(watched.chain(operands(circuit, &special))), |collector, plan| {
        special.iter().for_each(|&node| collector.add_instruction(node, true));
        let (leaf, tower) = (collector.leaf, &collector.leaf.numbers.tower);
        for value in circuit.nonzero.iter().filter(|own| leaf.signs.passes_nonzero(own)) {
            collector.add_zeros(&leaf.value(*value));
        }
        for [a, b] in avoided.iter().filter(|_| leaf.signs.end == End::Complete) {
            let [x, y] = [0, 1].map(|axis| collector.numerator(&tower.sub(&leaf.value(a[axis]), &leaf.value(b[axis]))));
            collector.hypersurfaces.extend(distinct_factors(&gcd(&x, &y)));
        }
        collector.drop_harmless(plan);
        collector.hypersurfaces.retain(|own| own.degree() == 1 || !circuit.avoids_always(own));
    })
}

/// Every figure that is real at `forks`, and no limit of typical ones that are, lies on one of these.
pub fn fork_zeros(circuit: &Circuit, plan: &Plan, forks: &[usize]) -> Vec<Poly> {
    let needed = circuit.cone(forks.iter().chain(circuit.guards.iter().map(|guard| &guard.node)).copied(), |_| false);
    let is_watched =
        |&node: &usize| needed[node] && circuit.ops[node].is_fork() || matches!(circuit.ops[node], Op::IsZero(_));
    let nodes: Vec<usize> = plan.nodes().iter().copied().filter(is_watched).collect();
    singularities(circuit, plan, &nodes)
}

/// Off these, some forks, inverses and tests for zero are analytic.
pub fn singularities(circuit: &Circuit, plan: &Plan, nodes: &[usize]) -> Vec<Poly> {
    gather(circuit, plan, &operands(circuit, nodes), |collector, _| {
        nodes.iter().for_each(|&node| collector.add_instruction(node, false))
    })
}

/// What [`fork_zeros`] gives for `circuit` solved on a hypersurface, but without arithmetic in the field
/// of that root. `None` if the branches there need not be limits of the branches of `circuit`.
pub fn fork_zeros_on(circuit: &Circuit, surface: &Poly, var: Var) -> Option<Vec<Poly>> {
    (circuit.solved.is_empty() && !circuit.has_slopes()).then_some(())?;
    let plan = Plan::whole(circuit);
    let forks: Vec<usize> = plan.nodes().iter().copied().filter(|&node| circuit.ops[node].is_fork()).collect();
    let mut others = fork_zeros(circuit, &plan, &forks);
    (!others.contains(surface)).then(|| {
        others.push(surface.derivative(var));
        let meeting =
            |other: &Poly| if other.degree_of(var) == 0 { other.clone() } else { surface.resultant(other, var) };
        others.iter().flat_map(|other| distinct_factors(&meeting(other))).collect::<BTreeSet<_>>().into_iter().collect()
    })
}

/// On the branches where `value` is not always zero, it vanishes only on these, or where it jumps.
pub fn norm_factors(circuit: &Circuit, plan: &Plan, value: Ref) -> Vec<Poly> {
    gather(circuit, plan, &[value.node], |collector, _| {
        if collector.leaf.signs.passes_nonzero(&value) {
            collector.add_zeros(&collector.leaf.value(value));
        }
    })
}

/// Off these, no sign that an instruction needs changes, and no test for zero.
pub fn jump_factors(circuit: &Circuit, plan: &Plan, node: usize) -> Vec<Poly> {
    let needed = circuit.cone([node], |_| false);
    let jumps: Vec<usize> =
        (0..=node).filter(|&own| needed[own] && matches!(circuit.ops[own], Op::Sign(_, _) | Op::IsZero(_))).collect();
    gather(circuit, plan, &operands(circuit, &jumps), |collector, _| {
        jumps.iter().for_each(|&own| collector.add_instruction(own, false))
    })
}

/// Where one of some edges becomes zero; see [`Circuit::edge_nodes`].
pub fn edge_zeros(circuit: &Circuit, plan: &Plan, edges: &[usize]) -> Vec<Poly> {
    let is_count = circuit.counts();
    let hypersurfaces = |&edge: &usize| match circuit.ops[edge] {
        Op::Root { .. } => {
            gather(circuit, plan, &operands(circuit, &[edge]), |collector, _| collector.add_instruction(edge, false))
        }
        _ if is_count[edge] => jump_factors(circuit, plan, edge),
        _ => norm_factors(circuit, plan, Ref::plain(edge)),
    };
    edges.iter().flat_map(hypersurfaces).collect::<BTreeSet<Poly>>().into_iter().collect()
}

/// The irreducible polynomials, in the inputs and one more unknown, of which `value` is a root on some branch.
pub fn relations(circuit: &Circuit, value: Ref) -> Vec<Poly> {
    let unknown = circuit.sources.len();
    let mut found = gather(circuit, &Plan::whole(circuit), &[value.node], |collector, _| {
        if collector.leaf.signs.end == End::Complete {
            let (tower, own) = (&collector.leaf.numbers.tower, Element::Base(collector.functions.input(unknown)));
            collector.add_zeros(&tower.sub(&own, &collector.leaf.value(value)));
        }
    });
    found.retain(|poly| poly.degree_of(unknown) > 0);
    found
}
