//! What holds for generic parameter values.
//!
//! Random integers of 80 bits stand for the independent parameters: they miss a hypersurface of
//! degree d except with probability d/2^80. A construction then collapses, point by point, as
//! its linear equations are solved, and only what is left needs a Gröbner basis. An exact run
//! works over Q(u) instead.

use super::statement::{Solutions, Statement, numerators};
use crate::algebra::factor::content_over;
use crate::algebra::groebner::Problem;
use crate::algebra::ideal::{Prime, monomial};
use crate::algebra::poly::{Int, Order, Poly, Ring, Var};
use crate::control::{is_exact, random, tick};
use crate::systems::segments::System;

/// A statement with values, numeric or symbolic, for some parameters.
#[derive(Clone)]
pub struct Instance {
    /// The unknowns that are left, above `scalars`.
    pub ring: Ring,
    scalars: Ring,
    pub equations: Vec<Poly>,
    pub nonnull: Vec<Vec<Poly>>,
    pub thesis: Vec<Poly>,
}

impl Instance {
    /// The whole statement, with `extra` equations, in one grevlex ring.
    pub fn whole(statement: &Statement, extra: &[Poly]) -> Instance {
        let ring = statement.space.flat_ring();
        let equations = [statement.assumed(), ring.import(extra)].concat();
        let nonnull = statement.nonnull.iter().map(|entry| ring.import(entry)).collect();
        Instance {
            ring,
            scalars: Ring::grevlex([]),
            equations: ring.import(&equations),
            nonnull,
            thesis: ring.import(&numerators(&statement.thesis)),
        }
    }

    /// The fibre over the generic point of `component`.
    pub fn generic(statement: &Statement, component: &Prime) -> Instance {
        let (whole, free) =
            (Instance::whole(statement, component.basis()), component.independent_set().unwrap_or_default());
        if is_exact() {
            let scalars = Ring::grevlex(free.iter().copied());
            let ring = scalars.below(Order::Grevlex, &whole.ring.complement(&free));
            return Instance { scalars, ..whole.map(ring, |poly| poly.to_ring(ring)) }.without_linear(&free);
        }
        let large = || Int::from(i128::from(random::word()) << 16 | i128::from(random::word() >> 48));
        whole.at(&free.iter().map(|&var| (var, large())).collect::<Vec<_>>()).without_linear(&[])
    }

    fn map(&self, ring: Ring, change: impl Fn(&Poly) -> Poly) -> Instance {
        let all = |polys: &Vec<Poly>| polys.iter().map(|poly| change(poly).primitive()).collect();
        Instance {
            ring,
            scalars: self.scalars,
            equations: all(&self.equations),
            nonnull: self.nonnull.iter().map(all).collect(),
            thesis: all(&self.thesis),
        }
    }

    pub fn at(&self, point: &[(Var, Int)]) -> Instance {
        let ring = self.ring.without(&point.iter().map(|(var, _)| *var).collect::<Vec<_>>());
        self.map(ring, |poly| poly.evaluate(point, ring))
    }

    /// Solves the equations of degree one over the scalars for unknowns other than `kept`.
    pub fn without_linear(mut self, kept: &[Var]) -> Instance {
        let (mut solved, scalars, unknowns) = (Vec::new(), self.scalars, self.ring.complement(&self.scalars.vars));
        // For each equation of degree one, the unknown to solve it for.
        let pivot = |equation: &Poly| {
            tick(equation.len() * unknowns.len() / 8);
            let vars = (equation.degree_in(&unknowns) == 1).then(|| equation.vars())?;
            vars.into_iter().find(|var| !kept.contains(var))
        };
        let mut pivots: Vec<Option<Var>> = self.equations.iter().map(pivot).collect();
        loop {
            let solvable = self.equations.iter().zip(&pivots).filter_map(|(equation, var)| Some((equation, (*var)?)));
            let Some((equation, var)) = solvable.min_by_key(|(equation, _)| equation.len()) else {
                break;
            };
            let parts = equation.coefficients_of(var);
            let value = -&parts[0];
            let all = self.equations.iter_mut().chain(&mut self.thesis).chain(self.nonnull.iter_mut().flatten());
            for (index, poly) in all.enumerate() {
                tick(1);
                if poly.degree_of(var) > 0 {
                    *poly = poly.substitute(var, &value, &parts[1]).primitive();
                    if !parts[1].is_constant() && !poly.is_zero() {
                        *poly = poly.over(&content_over(poly, scalars).to_ring(poly.ring()));
                    }
                    pivots.get_mut(index).into_iter().for_each(|own| *own = pivot(poly));
                }
            }
            solved.push(var);
        }
        self.equations.retain(|equation| !equation.is_zero() || solved.is_empty());
        self.nonnull.retain(|entry| !entry.iter().any(Poly::is_one));
        self.nonnull.sort();
        self.nonnull.dedup();
        let ring = self.ring.without(&solved);
        self.map(ring, |poly| poly.to_ring(ring))
    }

    /// The equations with `zero` added, and with `nonnull` and `denied` inverted by new unknowns.
    /// Those join the first block.
    pub fn system(&self, zero: &[Poly], denied: Option<&Poly>) -> (Ring, Vec<Poly>) {
        self.inverted(zero, denied, false)
    }

    /// The same. With `is_linear` the new unknowns are more, and rational at every rational solution.
    pub fn inverted(&self, zero: &[Poly], denied: Option<&Poly>, is_linear: bool) -> (Ring, Vec<Poly>) {
        let width = |entry: &&[Poly]| if is_linear { entry.len() } else { 1 };
        let entries: Vec<&[Poly]> =
            self.nonnull.iter().map(Vec::as_slice).chain(denied.map(std::slice::from_ref)).collect();
        let inverses: Vec<Var> = (self.ring.next_var()..).take(entries.iter().map(width).sum()).collect();
        let ring =
            self.scalars.below(Order::Grevlex, &[&inverses[..], &self.ring.complement(&self.scalars.vars)].concat());
        let mut equations = ring.import(&[&self.equations[..], zero].concat());
        let mut inverses = inverses.into_iter();
        equations.extend(
            entries.iter().map(|entry| {
                System::not_all_zero(ring, entry, &inverses.by_ref().take(width(entry)).collect::<Vec<_>>())
            }),
        );
        (ring, equations)
    }

    /// A largest independent set of unknowns; `None` if there is no solution.
    fn freedom(&self, zero: &[Poly], denied: Option<&Poly>) -> Option<Vec<Var>> {
        if denied.is_some_and(Poly::is_zero) {
            return None;
        }
        let (ring, equations) = self.system(zero, denied);
        self.independent_set(Problem::new(ring, &equations), ring, ring)
    }

    /// A largest independent set among the unknowns of `among`, over the scalars; `problem` is in `ring`.
    fn independent_set(&self, problem: Problem, ring: Ring, among: Ring) -> Option<Vec<Var>> {
        let leads = problem.leading_monomials(self.scalars);
        let outer: Vec<Poly> =
            leads.iter().map(|lead| Poly::term(ring, &ring.outer_part(lead, self.scalars), Int::ONE)).collect();
        monomial::independent_set(&among.complement(&self.scalars.vars), &outer)
    }

    pub fn violates(&self, thesis: usize) -> bool {
        self.is_solvable(&[], Some(&self.thesis[thesis]))
    }

    /// With more unknowns than equations, a solution on a slice is much cheaper to find, and is proof enough.
    pub fn is_solvable(&self, zero: &[Poly], denied: Option<&Poly>) -> bool {
        let unknowns = self.ring.complement(&self.scalars.vars);
        let spare = unknowns.len().saturating_sub(self.equations.len() + zero.len());
        let on_slice = || {
            let point: Vec<(Var, Int)> =
                unknowns[..spare].iter().map(|&var| (var, random::nonzero(1000).into())).collect();
            let (equations, nonnull) = (
                [&self.equations[..], zero].concat(),
                self.nonnull.iter().cloned().chain(denied.map(|poly| vec![poly.clone()])).collect(),
            );
            Instance { equations, nonnull, thesis: Vec::new(), ..self.clone() }
                .at(&point)
                .without_linear(&self.scalars.vars)
                .freedom(&[], None)
                .is_some()
        };
        spare > 0 && !denied.is_some_and(Poly::is_zero) && on_slice() || self.freedom(zero, denied).is_some()
    }
}

/// The answers over one component of the admitted space.
pub struct Outcome {
    /// For each thesis.
    pub each: Vec<Solutions>,
    pub together: Solutions,
    pub is_finite: bool,
}

impl Outcome {
    pub fn over(statement: &Statement, component: &Prime) -> Outcome {
        let instance = Instance::generic(statement, component);
        let underdetermined = instance.ring.vars.len() > instance.scalars.vars.len() + instance.equations.len();
        let finite = if underdetermined {
            instance.is_solvable(&[], None).then_some(false)
        } else {
            instance.freedom(&[], None).map(|free| free.is_empty())
        };
        let Some(is_finite) = finite else {
            return Outcome {
                each: vec![Solutions::default(); instance.thesis.len()],
                together: Solutions::default(),
                is_finite: true,
            };
        };
        let decide = |&index: &usize| {
            let violated = instance.violates(index);
            Solutions { satisfied: !violated || instance.is_solvable(&instance.thesis[index..=index], None), violated }
        };
        let each = crate::control::par_map(&(0..instance.thesis.len()).collect::<Vec<_>>(), decide);
        let violated = each.iter().filter(|solutions| solutions.violated).count();
        let satisfied = each.iter().all(|solutions| solutions.satisfied)
            && (violated < 2 || instance.is_solvable(&instance.thesis, None));
        Outcome { each, together: Solutions { satisfied, violated: violated > 0 }, is_finite }
    }
}

/// Variables that stay independent over the generic point of some component, as many as can.
pub fn free_variables(statement: &Statement, components: &[Prime]) -> Vec<Var> {
    let free = |component| {
        let instance = Instance::generic(statement, component);
        let (ring, equations) = instance.system(&[], None);
        // With the inverses eliminated, only the user's own unknowns can be chosen.
        let inverses = ring.complement(&instance.ring.vars);
        let ring = ring.below(Order::Grevlex, &inverses);
        instance.independent_set(Problem::new(ring, &equations).eliminating(&inverses), ring, instance.ring)
    };
    components.iter().filter_map(free).max_by_key(Vec::len).unwrap_or_default()
}

/// Whether the hypotheses have a solution for generic parameters, on some component.
pub fn is_generically_solvable(statement: &Statement) -> bool {
    let components = statement.admitted_components(&crate::algebra::ideal::Decomposer::default());
    components.iter().any(|component| Instance::generic(statement, component).is_solvable(&[], None))
}
