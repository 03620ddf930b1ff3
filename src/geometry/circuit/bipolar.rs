//! Two distances as the inputs of a free point, where a hypothesis has both. It then needs no roots for them.
//!
//! If P is never in line with U and V, it is given by its positive distances from them and by the side that it is on.

use super::builder::{Builder, Wire};
use super::definition::Circuit;
use super::op::Op;
use crate::algebra::poly::Number;
use crate::geometry::steps::Point;

impl Circuit {
    /// `None` unless the first spot is a free point that the others do not depend on.
    fn by_distances(&self, [point, from, to]: [usize; 3]) -> Option<Circuit> {
        let input = |axis: usize| match self.ops[self.spots[point].coordinates[axis].node] {
            Op::Input(own) if self.spots[point].is_given && !self.spots[point].coordinates[axis].negated => Some(own),
            _ => None,
        };
        let (inputs, ends) = ([input(0)?, input(1)?], [from, to].map(|own| self.spots[own].coordinates));
        let nodes: Vec<usize> = ends.iter().flatten().map(|own| own.node).collect();
        (inputs[0] != inputs[1] && self.inputs_of(&nodes).iter().all(|own| !inputs.contains(own))).then_some(())?;
        let (builder, needed, mut wires) = (Builder::continuing(self.choices), self.cone(nodes, |_| false), Vec::new());
        for (op, is_needed) in self.ops.iter().zip(needed) {
            wires.push(if is_needed { builder.copied(op, &wires) } else { Wire::integer(0) });
        }
        let [u, v] = ends
            .map(|own| own.map(|value| wires[value.node].clone().negated_if(value.negated)))
            .map(|[x, y]| Point { x, y });
        let ([near, far], base) = (inputs.map(|own| builder.input(own)), u.squared_distance(&v));
        let guards = [&near, &far].map(|own| builder.sign(own).minus(&Wire::integer(1)));
        let along = near.squared().plus(&base).minus(&far.squared());
        let heron = base.times(&near.squared()).scaled(4).minus(&along.squared());
        let across = builder.sqrt(&heron, builder.new_choice());
        let place = u
            .plus(&v.minus(&u).rotated(&Point { x: along, y: across.clone() }).times(&builder.inverse(&base).halved()));
        for (end, length) in [(&u, &near), (&v, &far)] {
            builder.know_root(&place.squared_distance(end), builder.reference(length));
        }
        let coordinate = |node: usize| {
            inputs
                .iter()
                .position(|&own| self.ops[node] == Op::Input(own))
                .map(|axis| [&place.x, &place.y][axis].clone())
        };
        Some(self.rewritten(&builder, coordinate, |circuit, _| {
            inputs.into_iter().for_each(|own| circuit.sources[own].value = builder.reference(&builder.input(own)));
            circuit.guards.extend(guards.iter().map(|own| builder.reference(own)));
            circuit.nonzero.push(builder.reference(&heron));
            circuit.roots.push(builder.reference(&across));
        }))
    }

    fn roots_in_hypotheses(&self) -> usize {
        let needed = self.cone(self.unsolved.iter().map(|own| own.node), |_| false);
        self.ops.iter().zip(needed).filter(|(op, is_needed)| *is_needed && matches!(op, Op::Sqrt { .. })).count()
    }

    /// The same figures, if that saves two roots in the hypotheses. The first triangle is left to its sides.
    pub fn bipolar(&self) -> Option<Circuit> {
        let count = Some(self.roots_in_hypotheses()).filter(|&own| own > 1)?;
        let later = self.triangles.iter().skip(1).filter(|own| !self.triangles[0].contains(&own[2]));
        later.filter_map(|&[a, b, c]| self.by_distances([c, a, b])).find(|own| own.roots_in_hypotheses() + 2 <= count)
    }
}
