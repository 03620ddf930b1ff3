//! The solutions over the generic point of a prime of parameters, and where they change.
//!
//! The solutions are split into primes. One with finite fibres is a covering outside its critical
//! points. One with infinite fibres has infinitely many real points if it has a smooth one, and
//! otherwise leads down to its singular points and to the boundaries of the conditions.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

use super::absolute::by_signs;
use super::chart::{Chart, completed};
use super::loci::{Projection, critical, shadow};
use super::system::{Goal, Label, Signs, System};
use crate::algebra::factor::distinct_factors;
use crate::algebra::ideal::{Decomposer, Locus, Prime};
use crate::algebra::poly::{Fraction, Poly, Ring, Var};
use crate::algebra::real::{Cylinders, Projector, RealPoint, Values, real_roots};
use crate::control::random::Stream;

/// What all fibres share.
pub struct Setting {
    pub system: System,
    pub goal: Goal,
    /// For the ring of the parameters, and for that of all unknowns.
    decomposers: [Decomposer; 2],
    pub projector: Projector,
    pub ring: Ring,
    pub boundaries: BTreeSet<Poly>,
    /// The components of the equations.
    tops: Vec<Prime>,
    /// Whether those are left out on which no real point has the right signs of absolute values.
    is_split: bool,
}

pub struct Component {
    pub prime: Prime,
    parameters: Ring,
    projection: OnceCell<Projection>,
    /// The variables that are free in a fibre, and the cells in those.
    pub free: Vec<Var>,
    pub cylinders: Option<Cylinders>,
    /// The polynomials of conditions and thesis that vanish on it.
    zeros: Vec<Poly>,
}

#[derive(Default)]
pub struct Fibre {
    pub components: Vec<Component>,
    /// Ideals of parameters, outside whose zeros the label is locally constant where the prime is smooth.
    pub holes: Vec<Vec<Poly>>,
    /// Those of them over which solutions go to infinity, or are infinitely many.
    escapes: Vec<Vec<Poly>>,
    /// Those of them over which components meet, or cross a boundary.
    crossings: Vec<Vec<Poly>>,
    /// If set, the components are not known, and are found anew over each point of this prime.
    pub pointwise: Option<Prime>,
}

/// The solutions over one point.
#[derive(Default)]
pub struct Tally {
    count: u64,
    is_infinite: bool,
    is_satisfied: bool,
    /// One that violates the thesis.
    pub violator: Option<Rc<RealPoint>>,
    /// The components that have some.
    pub live: BTreeSet<usize>,
}

impl Tally {
    /// On a fold between the two. The violator lies beside it.
    pub fn between(&self, other: &Tally) -> Tally {
        let (count, is_satisfied) = ((self.count + other.count) / 2, self.is_satisfied || other.is_satisfied);
        Tally { count, is_satisfied, violator: self.violator.clone().or(other.violator.clone()), ..Tally::default() }
    }

    pub fn label(&self, goal: Goal) -> Label {
        let count = if self.is_infinite { Label::Infinite } else { Label::Finite(self.count) };
        match (goal, self.is_satisfied, self.violator.is_some()) {
            (Goal::Only(wanted), ..) if wanted != count => Label::Other,
            (Goal::Counts | Goal::Only(_), ..) => count,
            (Goal::Regions, true, false) => Label::Holds,
            (Goal::Regions, true, true) => Label::Partly,
            (Goal::Regions, false, true) => Label::Fails,
            (Goal::Regions, false, false) => Label::Vacuous,
        }
    }
}

impl Setting {
    pub fn new(system: System, goal: Goal) -> Setting {
        let (ring, decomposers): (_, [Decomposer; 2]) = (system.space.flat_ring(), Default::default());
        let split = by_signs(&system);
        let (is_split, whole) = (split.is_some(), || vec![[&system.equations[..], &system.null].concat()]);
        let loci = |own: Vec<Poly>| Locus::cut(&Prime::zero(ring), &ring.import(&own));
        let tops = decomposers[1].components(split.unwrap_or_else(whole).into_iter().flat_map(loci).collect());
        let (boundaries, projector) = (system.boundaries(), Projector::default());
        Setting { boundaries, system, goal, decomposers, projector, ring, tops, is_split }
    }

    /// The components of the zeros of each of `systems` on a variety. Points that cannot count may be left out.
    pub fn cuts(&self, prime: &Prime, systems: &[Vec<Poly>]) -> Vec<Prime> {
        let decomposer = &self.decomposers[usize::from(prime.ring() == self.ring)];
        decomposer.wanted_components(Locus::cuts(prime, systems), &|minimal| {
            !self.system.is_real || !real_roots(minimal, 0).is_empty()
        })
    }

    /// `None` if the conditions fail on all of it.
    fn component(&self, prime: Prime) -> Option<Component> {
        let literals = self.system.conditions.iter().flatten().chain(&self.system.thesis);
        let zeros: Vec<Poly> =
            literals.map(|own| own.poly.clone()).filter(|poly| prime.contains(&poly.to_ring(self.ring))).collect();
        self.system.allows(|poly| if zeros.contains(poly) { Signs::ZERO } else { Signs::NONZERO }).then(|| {
            let (parameters, projection) = (self.system.space.parameters, OnceCell::new());
            let own = Component { free: Vec::new(), parameters, projection, prime, cylinders: None, zeros };
            Component { free: if own.prime.dim() > 0 { own.projection().free() } else { Vec::new() }, ..own }
        })
    }
}

impl Component {
    fn projection(&self) -> &Projection {
        self.projection.get_or_init(|| Projection::new(&self.prime, self.parameters))
    }

    /// The boundaries that cross it.
    fn crossings<'a>(&'a self, setting: &'a Setting) -> impl Iterator<Item = &'a Poly> {
        setting.boundaries.iter().filter(|poly| !self.prime.contains(poly))
    }

    fn critical(&self, setting: &Setting) -> Vec<Poly> {
        let (variables, equations) = (&setting.system.space.variables, setting.ring.import(&setting.system.equations));
        critical(&self.prime, &equations, variables, variables.len() - self.free.len())
    }

    /// For finite fibres: where it branches, and where it crosses a boundary or one of the others.
    fn holes(&self, setting: &Setting, earlier: &[Component]) -> [Vec<Vec<Poly>>; 2] {
        let mut cuts: Vec<Vec<Poly>> = self.crossings(setting).map(|poly| vec![poly.clone()]).collect();
        cuts.extend(earlier.iter().filter(|own| own.free.is_empty()).map(|own| own.prime.basis().to_vec()));
        let may_branch = self.projection().degree() != Some(1) || !self.projection().escapes().is_empty();
        let shadows = |cuts: Vec<Vec<Poly>>| cuts.iter().map(|cut| shadow(&self.prime, cut, self.parameters)).collect();
        [Vec::from_iter(may_branch.then(|| self.critical(setting))), cuts].map(shadows)
    }

    /// For infinite fibres. Finds the cells, and gives the walls in the free parameters that these need.
    fn chart(&mut self, setting: &Setting, free_parameters: &[Var]) -> BTreeSet<Poly> {
        let chart = Chart::new(&self.prime, &[free_parameters, &self.free].concat(), setting.system.is_real);
        let crossings = self.crossings(setting).map(|poly| shadow(&self.prime, std::slice::from_ref(poly), chart.base));
        let ideals: Vec<Vec<Poly>> = crossings.chain(chart.walls.iter().cloned()).collect();
        let walls = ideals
            .iter()
            .filter_map(|ideal| ideal.iter().min_by_key(|own| (own.degree(), own.len())))
            .flat_map(distinct_factors);
        if !setting.system.is_real {
            let lead = |wall: Poly| self.free.iter().fold(wall, |wall, &var| wall.lead_of(var));
            return walls.map(lead).filter(|lead| !lead.is_constant()).collect();
        }
        let (cylinders, rest) =
            setting.projector.project(walls.collect(), &Cylinders::default(), |var| self.free.contains(&var));
        self.cylinders = Some(cylinders);
        rest
    }

    /// At a point outside the holes, and for infinite fibres within a cell.
    fn note(&self, system: &System, point: RealPoint, tally: &mut Tally) -> bool {
        let signs = |poly: &Poly| if self.zeros.contains(poly) { Signs::ZERO } else { Signs::of(point.sign(poly)) };
        let is_solution = system.allows(signs);
        if is_solution {
            (tally.count, tally.is_infinite) = (tally.count + 1, tally.is_infinite || !self.free.is_empty());
            match system.thesis.iter().all(|literal| signs(&literal.poly).meets(literal.signs)) {
                true => tally.is_satisfied = true,
                false => tally.violator = tally.violator.take().or(Some(point.into())),
            }
        }
        is_solution
    }

    pub fn points(&self, ring: Ring, values: &Values) -> Vec<RealPoint> {
        if self.prime.dim() == 0 && values.is_empty() {
            return RealPoint::of_prime(&self.prime);
        }
        let generators = if self.prime.dim() > 0 && self.projection().image.is_empty() {
            &self.projection().upper
        } else {
            self.prime.basis()
        };
        RealPoint::all(generators, &ring.vars, values)
    }
}

impl Fibre {
    /// `free` are independent on the prime.
    pub fn new(setting: &Setting, base: &Prime, free: &[Var]) -> Fibre {
        let (mut fibre, mut seen) = (Fibre::default(), HashSet::new());
        let equations = setting.ring.import(base.basis());
        let mut pending = match &equations[..] {
            [] => setting.tops.clone(),
            _ => Prime::outermost(
                setting.tops.iter().flat_map(|top| setting.cuts(top, std::slice::from_ref(&equations))).collect(),
            ),
        };
        while let Some(prime) = pending.pop() {
            let Some(mut own) = seen.insert(prime.clone()).then(|| setting.component(prime)).flatten() else {
                continue;
            };
            if base.dim() > 0 && !base.contains_all(&own.projection().image) {
                fibre.holes.push(own.projection().image.clone());
                fibre.escapes.push(own.projection().image.clone());
                continue;
            }
            if !own.free.is_empty() {
                fibre.holes.extend(own.chart(setting, free).iter().map(|wall| vec![wall.to_ring(base.ring())]));
                let cuts = own.crossings(setting).map(|poly| vec![poly.clone()]).chain([own.critical(setting)]);
                for cut in cuts.take_while(|_| setting.system.is_real) {
                    pending.extend(setting.cuts(&own.prime, &[cut]));
                }
            } else if base.dim() > 0 {
                let ([branching, crossings], escapes) =
                    (own.holes(setting, &fibre.components), own.projection().escapes());
                fibre.holes.extend([branching, crossings.clone(), escapes.clone()].concat());
                fibre.crossings.extend(crossings);
                fibre.escapes.extend(escapes);
            }
            fibre.components.push(own);
        }
        fibre
    }

    /// From the fibre over the whole space, that over one of its `holes`, with no decomposition.
    ///
    /// Take as many equations as variables, and a smooth point of a hypersurface, near which the solutions
    /// stay finite and change nowhere else. Each branch there has one sheet over the hypersurface
    /// (Abhyankar 1955), and branches that meet share theirs (Hartshorne 1962). So the label is constant along it.
    pub fn along(&self, Setting { system, is_split, .. }: &Setting, wall: &Prime, holes: &[Prime]) -> Option<Fibre> {
        let is_square = !is_split
            && system.equations.len() == system.space.variables.len()
            && self.components.iter().all(|own| own.free.is_empty());
        let is_finite = !self.escapes.iter().any(|ideal| wall.contains_all(ideal));
        (is_square && is_finite && wall.basis().len() == 1 && holes.contains(wall)).then(|| {
            let others = holes.iter().filter(|own| *own != wall).map(|own| own.basis().to_vec());
            // A hole may hide a smaller one, which matters here.
            let hidden = self.escapes.iter().cloned();
            Fibre { holes: others.chain(hidden).collect(), pointwise: Some(wall.clone()), ..Fibre::default() }
        })
    }

    /// Whether the solutions are smooth over a hypersurface that [`along`](Self::along) accepts, and cross no
    /// boundary there. Then its count is the mean of those on its two sides.
    pub fn only_folds(&self, setting: &Setting, wall: &Prime) -> bool {
        let (equations, vars) = (setting.ring.import(&setting.system.equations), &setting.ring.vars);
        let is_smooth = |own: &Component| {
            let singular = critical(&own.prime, &equations, vars, vars.len() - own.prime.dim());
            let cut = setting.ring.import(wall.basis());
            let rest = if wall.dim() == 0 {
                own.prime.plus(&singular).plus(&cut)
            } else {
                own.prime.plus(singular.iter().chain(&cut))
            };
            rest.dimension() < Some(wall.dim())
        };
        !self.crossings.iter().any(|ideal| wall.contains_all(ideal)) && self.components.iter().all(is_smooth)
    }

    /// Over the generic complex point.
    pub fn complex_tally(&self) -> Tally {
        let degrees = || self.components.iter().map(|own| own.projection().degree());
        let (count, is_infinite) = (degrees().flatten().sum(), degrees().any(|own| own.is_none()));
        Tally { count, is_infinite, live: (0..self.components.len()).collect(), ..Tally::default() }
    }

    /// Over each of `points`, which are all the real points of the prime with these values.
    pub fn tallies(&self, setting: &Setting, values: &Values, points: &[RealPoint]) -> Vec<Tally> {
        let (system, mut tallies): (_, Vec<Tally>) =
            (&setting.system, points.iter().map(|_| Tally::default()).collect());
        let is_known = |poly: &Poly| poly.vars().iter().all(|var| values.iter().any(|(own, _)| own == var));
        if !system.allows(|poly| if is_known(poly) { Signs::of(points[0].sign(poly)) } else { Signs::ANY }) {
            return tallies;
        }
        let local = self.pointwise.iter().flat_map(|prime| {
            let fixed = values.iter().map(|(var, value)| {
                Fraction::from(Poly::var(setting.ring, *var)).sub(&Fraction::constant(setting.ring, value)).numerator
            });
            let equations = [fixed.chain([prime.basis()[0].specialize(values).to_ring(setting.ring)]).collect()];
            Prime::outermost(setting.tops.iter().flat_map(|top| setting.cuts(top, &equations)).collect())
        });
        let local: Vec<Component> = local.filter_map(|prime| setting.component(prime)).collect();
        for (index, own) in self.components.iter().chain(&local).enumerate() {
            let mut stream = Stream(7);
            let mut visit = |values: &[(Var, _)]| {
                for point in own.points(setting.ring, &completed(values, &own.free, &mut stream)) {
                    let tally = &mut tallies[point.place_among(points, &system.space.parameters.vars)];
                    let is_live = own.note(system, point, tally);
                    tally.live.extend(is_live.then_some(index));
                }
                !tallies.iter().all(|own| {
                    own.is_infinite && (setting.goal != Goal::Regions || own.label(setting.goal) == Label::Partly)
                })
            };
            match &own.cylinders {
                Some(cylinders) => cylinders.visit(values, &mut Stream(3), &mut visit),
                None => visit(values),
            };
        }
        tallies
    }
}
