//! Decomposing a locus of parameters through the solutions above it.
//!
//! Where solutions never escape to infinity, each component of a locus is the image of a component
//! above. The solutions often form a graph over a few unknowns, where decomposing is mere factoring.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::{PoisonError, RwLock};

use super::decompose::{Decomposer, Locus};
use super::operations::Ideal;
use super::prime::Prime;
use crate::algebra::groebner::Problem;
use crate::algebra::poly::{Order, Poly, Ring, Var, homogenizing_weights, leave_room};

pub struct Lift {
    parameters: Ring,
    variables: Vec<Var>,
    /// The ideal of the parameter values with a solution.
    image: Vec<Poly>,
    /// Each is linear in its unknown, with a constant coefficient, and free of the earlier ones.
    solved: Vec<(Var, Poly)>,
    /// The other equations, in the unknowns that are left.
    rest: Ideal,
    decomposer: Decomposer,
    /// For a prime of parameters, one that maps onto it.
    above: RwLock<HashMap<Prime, Prime>>,
}

fn substituted(poly: &Poly, (var, equation): &(Var, Poly)) -> Poly {
    let parts = equation.coefficients_of(*var);
    poly.substitute(*var, &-&parts[0], &parts[1]).primitive()
}

fn solvable(parameters: Ring, equation: &Poly) -> Option<Var> {
    parameters.vars.iter().copied().find(|&var| equation.degree_of(var) == 1 && equation.lead_of(var).is_constant())
}

impl Lift {
    /// A quick test that [`new`](Self::new) may give one.
    pub fn may_apply(parameters: Ring, equations: &[Poly]) -> bool {
        equations.iter().any(|own| solvable(parameters, own).is_some())
    }

    /// `ring` has the variables above the `parameters`. `None` if solutions may escape, or no parameter can be solved for.
    pub fn new(ring: Ring, parameters: Ring, equations: &[Poly]) -> Option<Lift> {
        let (variables, mut left, mut solved) = (ring.complement(&parameters.vars), ring.import(equations), Vec::new());

        while let Some((place, var)) =
            left.iter().enumerate().find_map(|(place, own)| Some((place, solvable(parameters, own)?)))
        {
            solved.push((var, left.remove(place)));
            left = left.iter().map(|own| substituted(own, &solved[solved.len() - 1])).collect();
        }
        let basis = (!solved.is_empty()).then(|| Problem::new(ring, equations).solve())?;
        let is_integral = |&var: &Var| basis.iter().any(|own| ring.support(own.lead()) == [var]);
        variables.iter().all(is_integral).then(|| {
            let weights = homogenizing_weights(ring, &basis, &ring.vars)
                .filter(|own| leave_room(own, &basis, &ring.vars))
                .unwrap_or_default();
            let mut kept = ring.complement(&solved.iter().map(|(var, _)| *var).collect::<Vec<_>>());
            // Bases are far smaller with the light parameters last, however they were declared.
            kept.sort_by_key(|&var| (parameters.has(var), Reverse(weights.get(var))));
            let rest = Ideal::new(Ring::weighted(vec![(Order::Grevlex, kept)], &weights), &left);
            let image = basis.iter().filter(|own| own.lies_in(parameters)).map(|own| own.to_ring(parameters)).collect();
            Lift {
                parameters,
                variables: variables.clone(),
                image,
                solved,
                rest,
                decomposer: Decomposer::default(),
                above: RwLock::default(),
            }
        })
    }

    fn pulled_back(&self, polys: &[Poly]) -> Vec<Poly> {
        let ring = self.solved[0].1.ring();
        polys
            .iter()
            .map(|own| {
                self.solved
                    .iter()
                    .fold(own.to_ring(ring), |own, step| substituted(&own, step))
                    .to_ring(self.rest.ring())
            })
            .collect()
    }

    fn image_of(&self, above: &Prime) -> Prime {
        let ring = self.parameters.below(Order::Grevlex, &self.variables);
        let graph = Problem::new(ring, self.solved.iter().map(|(_, own)| own)).and(above.basis());
        Prime::proved(Ideal::restricted(self.parameters, &graph.eliminating(&self.variables).solve()))
    }

    fn above(&self, prime: &Prime) -> Option<Prime> {
        let known = self.above.read().unwrap_or_else(PoisonError::into_inner).get(prime).cloned();
        known.or_else(|| {
            let tops = self.decomposer.components(vec![self.rest.clone().into()]);
            let all = self
                .decomposer
                .components(tops.iter().flat_map(|top| Locus::cut(top, &self.pulled_back(prime.basis()))).collect());
            all.into_iter().find(|own| own.dim() == prime.dim())
        })
    }

    /// The components of the zeros of each of `systems` on a variety; `None` if that has values without a solution.
    pub fn cuts(&self, prime: &Prime, systems: &[Vec<Poly>]) -> Option<Vec<Prime>> {
        let above = prime.contains_all(&self.image).then(|| self.above(prime))??;
        let systems: Vec<Vec<Poly>> = systems
            .iter()
            .map(|own| self.pulled_back(own).iter().map(|own| above.reducer().reduce(own)).collect())
            .collect();
        let mut components = self.decomposer.components(Locus::cuts(&above, &systems));
        let mut images: Vec<Prime> = Vec::new();
        components.sort_by_key(|own| (usize::MAX - own.dim(), own.basis().iter().map(Poly::len).sum::<usize>()));
        for own in components {
            if !images.iter().any(|image| own.contains_all(&self.pulled_back(image.basis()))) {
                let image = self.image_of(&own);
                self.above.write().unwrap_or_else(PoisonError::into_inner).entry(image.clone()).or_insert(own);
                images.push(image);
            }
        }
        Some(Prime::outermost(images))
    }
}
