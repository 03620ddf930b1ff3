//! A polynomial system with parameters.

use crate::algebra::poly::{Names, Order, Poly, Ring, Var, homogenizing_weights, leave_room};

/// The unknowns and their orders. The parameters are numbered first.
#[derive(Clone, Debug, PartialEq)]
pub struct Space {
    pub names: Names,
    pub variables: Vec<Var>,
    pub order: Order,
    pub parameter_order: Order,
    /// Q[u] in grevlex, perhaps weighted, where all primes are computed.
    pub parameters: Ring,
    /// Q[x, u] with x ≫ u, and grevlex on u.
    pub ring: Ring,
}

impl Space {
    pub fn new(parameters: Vec<String>, variables: Vec<String>, order: Order, parameter_order: Order) -> Space {
        let count = parameters.len();
        let names = Names::new([parameters, variables].concat());
        let variables: Vec<Var> = (count..names.all().len()).collect();
        let parameters = Ring::grevlex(0..count);
        Space { ring: parameters.below(order, &variables), names, variables, order, parameter_order, parameters }
    }

    /// Q[u] in the order in which primes are shown.
    pub fn shown_parameters(&self) -> Ring {
        Ring::new(vec![(self.parameter_order, self.parameters.vars.clone())])
    }

    /// Q[x, u] in the order in which bases are shown.
    pub fn shown_ring(&self) -> Ring {
        self.shown_parameters().below(self.order, &self.variables)
    }

    /// Q[x, u] in one grevlex block.
    pub fn flat_ring(&self) -> Ring {
        self.parameters.graded_on(&self.ring.vars)
    }

    /// This space with weights on the parameters, indexed by unknown.
    pub fn weighted(&self, weights: &[u32]) -> Space {
        let parameters = Ring::weighted(vec![(Order::Grevlex, self.parameters.vars.clone())], weights);
        Space { parameters, ring: parameters.below(self.order, &self.variables), ..self.clone() }
    }

    /// This space in grevlex, with `count` more variables that come first.
    pub fn widened(&self, count: usize) -> Space {
        let extra = self.ring.next_var()..self.ring.next_var() + count;
        let variables: Vec<Var> = extra.chain(self.variables.iter().copied()).collect();
        let ring = self.parameters.below(Order::Grevlex, &variables);
        Space { variables, order: Order::Grevlex, ring, ..self.clone() }
    }
}

#[derive(Clone, Debug)]
pub struct System {
    pub space: Space,
    /// In `space.ring`.
    pub equations: Vec<Poly>,
    /// In `space.parameters`.
    pub null: Vec<Poly>,
    /// Lists in `space.ring`, none of which vanishes as a whole.
    pub nonnull: Vec<Vec<Poly>>,
}

impl System {
    /// The same system with the weights that its generators suggest.
    pub fn regraded(&self) -> System {
        let (ring, mut generators) = self.inverting(&self.excluded_solutions(), true, self.space.ring);
        generators.extend(ring.import(&self.null));
        let weights = homogenizing_weights(ring, &generators, &self.space.parameters.vars);
        self.weighted(&weights.filter(|weights| self.leaves_room(weights)).unwrap_or_default())
    }

    /// Whether the polynomials of this system have modest degrees under `weights`.
    pub fn leaves_room(&self, weights: &[u32]) -> bool {
        let lists = self.nonnull.iter().chain([&self.equations, &self.null]);
        lists.into_iter().all(|polys| leave_room(weights, polys, &self.space.parameters.vars))
    }

    pub fn weighted(&self, weights: &[u32]) -> System {
        self.moved_to(self.space.weighted(weights))
    }

    /// The same system in a space with the same unknowns or more.
    pub fn moved_to(&self, space: Space) -> System {
        let nonnull = self.nonnull.iter().map(|entry| space.ring.import(entry)).collect();
        System {
            equations: space.ring.import(&self.equations),
            null: space.parameters.import(&self.null),
            nonnull,
            space,
        }
    }

    fn nonnull_where(&self, parametric: bool) -> impl Iterator<Item = &Vec<Poly>> {
        self.nonnull
            .iter()
            .filter(move |entry| entry.iter().all(|poly| poly.lies_in(self.space.parameters)) == parametric)
    }

    /// The `nonnull` entries in the parameters alone.
    pub fn excluded_parameters(&self) -> Vec<Vec<Poly>> {
        self.nonnull_where(true).map(|entry| self.space.parameters.import(entry)).collect()
    }

    /// The `nonnull` entries that remove solutions from the fibres.
    pub fn excluded_solutions(&self) -> Vec<Vec<Poly>> {
        self.nonnull_where(false).cloned().collect()
    }

    /// The equations with each of `entries` inverted by new unknowns, in `base` below those.
    /// Eliminating the new unknowns from a fibre saturates it. With `is_linear` each polynomial has its own, and otherwise each list.
    pub fn inverting(&self, entries: &[Vec<Poly>], is_linear: bool, base: Ring) -> (Ring, Vec<Poly>) {
        let width = |entry: &Vec<Poly>| if is_linear { entry.len() } else { 1 };
        let inverses: Vec<Var> = (self.space.ring.next_var()..).take(entries.iter().map(width).sum()).collect();
        let ring = base.below(Order::Grevlex, &inverses);
        let (mut equations, mut inverses) = (ring.import(&self.equations), inverses.into_iter());
        equations.extend(
            entries.iter().map(|entry| {
                System::not_all_zero(ring, entry, &inverses.by_ref().take(width(entry)).collect::<Vec<_>>())
            }),
        );
        (ring, equations)
    }

    /// 1 − Σ zᵢ·polys[i], which can be solved for the zᵢ just where some polynomial is not zero. With a
    /// single inverse z they are its powers, which leaves finitely many solutions and far smaller bases.
    pub fn not_all_zero(ring: Ring, polys: &[Poly], inverses: &[Var]) -> Poly {
        let factor = |place: usize| {
            if let [only] = inverses {
                Poly::var_power(ring, *only, place as u32 + 1)
            } else {
                Poly::var(ring, inverses[place])
            }
        };
        polys
            .iter()
            .enumerate()
            .fold(Poly::one(ring), |sum, (place, poly)| &sum - &(&factor(place) * &poly.to_ring(ring)))
    }
}
