//! The polynomials that stand for one element of the reduced basis on irreducible varieties.

use std::cmp::Reverse;
use std::sync::OnceLock;

use itertools::Itertools;

use super::fibre::{Fibre, without_content};
use super::pseudo::pseudo_reduce;
use super::samples::Samples;
use crate::algebra::groebner::FreeModule;
use crate::algebra::ideal::Prime;
use crate::algebra::poly::{Int, Poly, Reducer, Ring};
use crate::control::{computed_once, is_exact, with_budget};

/// A representative with at most this many terms is not worth a search for a simpler one.
const SHORT_ELEMENT: usize = 24;
/// An element with more terms than this, and twice the degree that it had, has taken on a factor that does not show.
const SWOLLEN_ELEMENT: usize = 8000;
/// Relations with more terms than this are found in a cheaper order first.
const SHORT_RELATIONS: usize = 150;
/// Work on a module, before a representative of lower degree is sought to start from.
const DIRECT_WORK: u64 = 4_000_000;
/// With more terms than this in a product of two representatives, they are compared at random points, if this work finds some.
const SHORT_PRODUCT: usize = 20_000;
const SAMPLE_WORK: u64 = 20_000_000;

/// An irreducible variety on almost all of which `fibre` is valid.
pub struct Patch<'a> {
    pub prime: Prime,
    pub fibre: &'a Fibre,
    reduced: OnceLock<(Vec<Poly>, Vec<Poly>)>,
    /// The elements after a swollen one.
    later: Vec<OnceLock<Poly>>,
    modules: Vec<OnceLock<Module>>,
    samples: OnceLock<Option<Samples>>,
}

impl<'a> Patch<'a> {
    pub fn new(prime: Prime, fibre: &'a Fibre) -> Self {
        let (later, modules) = (vec![OnceLock::new(); fibre.groups.len()], vec![OnceLock::new(); fibre.groups.len()]);
        Patch { prime, fibre, reduced: OnceLock::new(), later, modules, samples: OnceLock::new() }
    }

    /// The reduced basis at the generic point, up to factors. It ends early at an element that has swollen.
    pub fn basis(&self) -> &[Poly] {
        &self.reduced().0
    }

    /// The factors by which the basis differs from elements of I + P.
    pub fn contents(&self) -> &[Poly] {
        &self.reduced().1
    }

    fn reduced(&self) -> &(Vec<Poly>, Vec<Poly>) {
        let is_swollen = |own: &Poly, source: &Poly| {
            !self.prime.basis().is_empty() && own.len() > SWOLLEN_ELEMENT && own.degree() > 2 * source.degree()
        };
        computed_once(&self.reduced, || self.fibre.reduced_until(&self.prime, is_swollen))
    }

    /// One that stands for an element of the reduced basis at the generic point.
    fn element(&self, index: usize) -> &Poly {
        let later = || computed_once(&self.later[index], || self.reduced_by(index, |own| self.simplest(own)));
        self.basis().get(index).unwrap_or_else(later)
    }

    fn reduced_by<'b>(&self, index: usize, divisor: impl Fn(usize) -> &'b Poly) -> Poly {
        let source = self.fibre.groups[index].usable(&self.prime);
        without_content(&pseudo_reduce(source, (0..index).map(divisor), &self.prime), self.prime.ring()).0
    }

    pub fn accepts(&self, index: usize, candidate: &Poly) -> bool {
        let own = self.reduced.get().and_then(|own| own.0.get(index)).unwrap_or(&self.fibre.groups[index].elements[0]);
        let is_long = candidate.len() * own.len() > SHORT_PRODUCT && !is_exact();
        let samples = || with_budget(SAMPLE_WORK, || Samples::new(&self.prime, self.fibre)).flatten();
        match is_long.then(|| computed_once(&self.samples, samples).as_ref()).flatten() {
            Some(samples) => samples.accept(index, candidate),
            None => residue(&self.prime, self.element(index), candidate).0.is_zero(),
        }
    }

    /// The representatives on this patch alone.
    fn module(&self, index: usize) -> &Module {
        computed_once(&self.modules[index], || {
            let (element, again) = (self.element(index), self.reduced_again(index));
            let support = Support::new([element], self.prime.ring());
            let (start, from) = (simpler(element, &again), |own| support.multiples(support.whole(), own, &self.prime));
            with_budget(DIRECT_WORK, || from(start)).unwrap_or_else(|| {
                let lowest = support.lowest(start, &self.prime);
                support.multiples(support.whole(), simpler(start, &lowest), &self.prime)
            })
        })
    }

    /// Modulo a prime, a common factor need not show as a content, and then it swells the later
    /// elements. Reducing by the simplest representatives keeps it out.
    fn reduced_again(&self, index: usize) -> Option<Poly> {
        let (basis, source) = (self.basis(), self.fibre.groups[index].usable(&self.prime));
        let divisor = |own: usize| if basis[own].len() < basis[index].len() { self.simplest(own) } else { &basis[own] };
        let own = basis.get(index)?;
        (own.len() > SHORT_ELEMENT && own.degree() > source.degree()).then(|| self.reduced_by(index, divisor))
    }

    fn simplest(&self, index: usize) -> &Poly {
        let (parameters, element) = (self.prime.ring(), self.element(index));
        if element.len() <= SHORT_ELEMENT || element.lead_over(parameters).is_constant() {
            return element;
        }
        simpler(
            element,
            self.module(index).generators.iter().filter(|own| !self.prime.contains(&own.lead_over(parameters))),
        )
    }
}

fn simpler<'a>(element: &'a Poly, others: impl IntoIterator<Item = &'a Poly>) -> &'a Poly {
    let cost = |own: &Poly| (own.degree(), own.len());
    others.into_iter().fold(element, |best, own| if cost(own) < cost(best) { own } else { best })
}

/// A linear function of `candidate` that vanishes just when it is a multiple of `element` on
/// V(`prime`); with the positive scale that reducing it introduced.
fn residue(prime: &Prime, element: &Poly, candidate: &Poly) -> (Poly, Int) {
    let (ring, parameters) = (candidate.ring(), prime.ring());
    let lpp = ring.outer_part(element.lead(), parameters);
    let lead = |poly: &Poly| {
        poly.terms_over(parameters).next().filter(|(m, _)| *m == lpp).map_or(Poly::zero(ring), |(_, c)| c.to_ring(ring))
    };
    let equations = ring.import(prime.basis());
    let reducer = Reducer::new(&equations);
    let (candidate, first) = reducer.remainder(candidate);
    let (rest, second) =
        reducer.remainder(&Poly::dot(ring, [(&lead(element), &candidate), (&-&lead(&candidate), element)]));
    (rest, &first * &second)
}

#[derive(Clone)]
struct Module {
    generators: Vec<Poly>,
    /// Whether they are the reduced basis, by position over term.
    is_reduced: bool,
}

/// The equations of `prime` in each of the first `count` components.
fn in_components(module: FreeModule, prime: &Prime, count: usize) -> Vec<Poly> {
    (0..count).flat_map(|component| prime.basis().iter().map(move |own| module.vector(component, [own]))).collect()
}

/// The power products that representatives may have, descending.
struct Support {
    parameters: Ring,
    terms: Vec<Poly>,
}

impl Support {
    fn new<'a>(elements: impl IntoIterator<Item = &'a Poly>, parameters: Ring) -> Support {
        let terms = |own: &'a Poly| own.terms_over(parameters).map(|(term, _)| Poly::term(own.ring(), &term, Int::ONE));
        let mut terms: Vec<Poly> = elements.into_iter().flat_map(terms).collect();
        terms.sort_by(|a, b| a.ring().compare(b.lead(), a.lead()));
        terms.dedup();
        Support { parameters, terms }
    }

    fn entries(&self, poly: &Poly) -> Vec<Poly> {
        let mut present = poly.terms_over(self.parameters).peekable();
        let entry = |term: &Poly| {
            present.next_if(|(own, _)| **own == *term.lead()).map_or(Poly::zero(self.parameters), |(_, c)| c)
        };
        self.terms.iter().map(entry).collect()
    }

    fn whole(&self) -> Module {
        Module { generators: self.terms.clone(), is_reduced: true }
    }

    fn polys(&self, vectors: &[Vec<Poly>]) -> Vec<Poly> {
        let ring = self.terms[0].ring();
        vectors.iter().map(|vector| Poly::dot(ring, ring.import(vector).iter().zip(&self.terms))).collect()
    }

    /// The elements of `all` that are multiples of `element` on V(`prime`).
    fn multiples(&self, all: Module, element: &Poly, prime: &Prime) -> Module {
        let size = self.terms.len();
        let residues: Vec<(Poly, Int)> = all.generators.iter().map(|own| residue(prime, element, own)).collect();
        if residues.iter().all(|(residue, _)| residue.is_zero()) {
            return all;
        }
        let is_reduced = residues.iter().map(|(residue, _)| residue.len()).sum::<usize>() <= SHORT_RELATIONS;
        let module = match is_reduced {
            true => FreeModule::new(self.parameters, 2 * size - 1),
            false => FreeModule::by_terms(self.parameters, 2 * size - 1, size - 1),
        };
        let (known, rows) = (in_components(module, prime, size - 1), self.relations(module, &all, &residues));
        Module { generators: self.polys(&module.eliminate(&known, &rows, size - 1)), is_reduced }
    }

    /// Each generator after its residue.
    fn relations(&self, module: FreeModule, all: &Module, residues: &[(Poly, Int)]) -> Vec<Poly> {
        let row = |(generator, (residue, scale)): (&Poly, &(Poly, Int))| {
            module.vector(0, self.entries(residue)[1..].iter().chain(&self.entries(&generator.clone().scale(scale))))
        };
        all.generators.iter().zip(residues).map(row).collect()
    }

    /// Some multiples of `element` on V(`prime`) that have low degree and do not vanish there.
    fn lowest(&self, element: &Poly, prime: &Prime) -> Vec<Poly> {
        let (size, all) = (self.terms.len(), self.whole());
        let residues: Vec<(Poly, Int)> = self.terms.iter().map(|own| residue(prime, element, own)).collect();
        let module = FreeModule::by_terms(self.parameters, 2 * size - 1, size - 1);
        let (known, rows) = (in_components(module, prime, 2 * size - 1), self.relations(module, &all, &residues));
        let mut found = module.glimpse(&known, &rows, size - 1);
        found.retain(|vector| !prime.contains(&vector[0]));
        self.polys(&found).into_iter().filter(|own| residue(prime, element, own).0.is_zero()).collect()
    }

    fn reduced(&self, Module { generators, is_reduced }: Module) -> Vec<Poly> {
        if is_reduced {
            return generators;
        }
        let module = FreeModule::new(self.parameters, self.terms.len());
        let rows: Vec<Poly> = generators.iter().map(|own| module.vector(0, &self.entries(own))).collect();
        self.polys(&module.eliminate(&[], &rows, 0))
    }
}

/// The reduced basis of the module of all representatives, less the elements that lack the lpp.
pub fn module_of(index: usize, patches: &[Patch], parameters: Ring) -> Vec<Poly> {
    // A coefficient that vanishes on the tops may not on a lower patch, where the basis jumps.
    let support = Support::new(patches.iter().map(|patch| patch.element(index)), parameters);
    let narrowed = |all: Module, patch: &Patch| support.multiples(all, patch.simplest(index), &patch.prime);
    let mut generators = support.reduced(match patches {
        [only] => only.module(index).clone(),
        _ => {
            // Modulo a simple prime a large module is soon small, and modulo another it is not.
            let hardest_first =
                patches.iter().sorted_by_key(|own| Reverse((own.prime.dim(), own.simplest(index).len())));
            hardest_first.fold(support.whole(), narrowed)
        }
    });
    generators.retain(|own| own.ring().divides(support.terms[0].lead(), own.lead()));
    generators
}
