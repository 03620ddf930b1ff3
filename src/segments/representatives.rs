//! The polynomials that stand for one element of the reduced basis on a set.

use std::sync::OnceLock;

use super::Space;
use super::fibre::{Fibre, without_content};
use crate::groebner::FreeModule;
use crate::ideal::{Ideal, Prime};
use crate::poly::{Int, Monomial, Poly, Reducer};

/// An irreducible variety on almost all of which `fibre` is valid.
pub struct Patch<'a> {
    pub prime: Prime,
    pub fibre: &'a Fibre,
    reduced: OnceLock<(Vec<Poly>, Vec<Poly>)>,
}

impl<'a> Patch<'a> {
    pub fn new(prime: Prime, fibre: &'a Fibre) -> Self {
        Patch { prime, fibre, reduced: OnceLock::new() }
    }

    /// The reduced basis at the generic point, up to factors.
    pub fn basis(&self) -> &[Poly] {
        &self.reduced().0
    }

    /// The factors by which the basis differs from elements of I + P.
    pub fn contents(&self) -> &[Poly] {
        &self.reduced().1
    }

    fn reduced(&self) -> &(Vec<Poly>, Vec<Poly>) {
        self.reduced.get_or_init(|| self.fibre.reduced_basis(&self.prime))
    }

    /// A linear function of `candidate` that vanishes just when it is a multiple of the basis
    /// element here; with the positive scale that reducing it introduced.
    fn residue(&self, index: usize, candidate: &Poly) -> (Poly, Int) {
        let (ring, parameters, element) = (candidate.ring(), self.prime.ring(), &self.basis()[index]);
        let lpp = ring.outer_part(element.lead(), parameters);
        let lead = |poly: &Poly| {
            poly.terms_over(parameters)
                .next()
                .filter(|(m, _)| *m == lpp)
                .map_or(Poly::zero(ring), |(_, c)| c.to_ring(ring))
        };
        let cross = Poly::dot(ring, [(&lead(element), candidate), (&-&lead(candidate), element)]);
        Reducer::new(&ring.import(self.prime.basis())).remainder(&cross)
    }

    pub fn accepts(&self, index: usize, candidate: &Poly) -> bool {
        self.residue(index, candidate).0.is_zero()
    }
}

/// The reduced basis of the module of all representatives, less the elements that lack the lpp.
pub fn module_of(index: usize, patches: &[Patch], space: &Space) -> Vec<Poly> {
    let (ring, parameters) = (space.ring, space.parameters);
    // A coefficient that vanishes on the tops may not on a lower patch, where the basis jumps.
    let mut support: Vec<Monomial> = patches
        .iter()
        .flat_map(|patch| patch.basis()[index].terms_over(parameters).map(|(monomial, _)| monomial))
        .collect();
    support.sort_by(|a, b| ring.compare(b, a));
    support.dedup();
    let entries = |poly: &Poly| {
        let mut terms = poly.terms_over(parameters).peekable();
        let entry =
            |monomial: &Monomial| terms.next_if(|(own, _)| own == monomial).map_or(Poly::zero(parameters), |(_, c)| c);
        support.iter().map(entry).collect::<Vec<Poly>>()
    };
    let monomials: Vec<Poly> = support.iter().map(|monomial| Poly::term(ring, monomial, Int::ONE)).collect();
    let (size, mut generators) = (support.len(), monomials.clone());
    let module = FreeModule::new(parameters, 2 * size - 1);
    for patch in patches {
        let residues: Vec<(Poly, Int)> = generators.iter().map(|generator| patch.residue(index, generator)).collect();
        if residues.iter().all(|(residue, _)| residue.is_zero()) {
            continue;
        }
        let row = |(generator, (residue, scale)): (&Poly, &(Poly, Int))| {
            module.vector(0, entries(residue)[1..].iter().chain(&entries(&generator.clone().scale(scale))))
        };
        let rows: Vec<Poly> = generators.iter().zip(&residues).map(row).collect();
        let in_component =
            |component| patch.prime.basis().iter().map(move |equation| module.vector(component, [equation]));
        let known: Vec<Poly> = (0..size - 1).flat_map(in_component).collect();
        let kernel = module.eliminate(&known, &rows, size - 1);
        generators = kernel.iter().map(|vector| Poly::dot(ring, ring.import(vector).iter().zip(&monomials))).collect();
    }
    generators.retain(|generator| ring.divides(&support[0], generator.lead()));
    generators
}

/// A representative in the shown order, reduced modulo the closure of its segment.
pub fn finish(
    index: usize,
    element: &Poly,
    space: &Space,
    tops: &[Prime],
    patches: &[Patch],
    equations: &OnceLock<Vec<Poly>>,
) -> Poly {
    let (ring, parameters) = (space.shown_ring(), space.shown_parameters());
    let mut element = element.to_ring(ring).primitive();
    if element.degree_in(&parameters.vars) == 0 {
        return element;
    }
    let equations = equations.get_or_init(|| {
        ring.import(Ideal::intersect_all(space.parameters, tops.iter().map(Prime::ideal)).to_ring(parameters).basis())
    });
    loop {
        let reduced = Reducer::new(equations).reduce(&element).primitive();
        if reduced == element {
            return element;
        }
        let (primitive, content) = without_content(&reduced, parameters);
        let content = content.to_ring(space.parameters);
        if patches
            .iter()
            .any(|patch| patch.prime.contains(&content) && !patch.accepts(index, &primitive.to_ring(space.ring)))
        {
            return reduced;
        }
        element = primitive;
    }
}
