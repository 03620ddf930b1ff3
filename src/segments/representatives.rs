//! The polynomials that stand for one element of the reduced basis on a set.

use std::sync::OnceLock;

use indexmap::IndexSet;

use super::Space;
use super::fibre::{Fibre, without_content};
use crate::control::computed_once;
use crate::factor::content_over;
use crate::groebner::FreeModule;
use crate::ideal::{Ideal, Prime};
use crate::poly::{Int, Monomial, Poly, Reducer};

/// Sums that are tried to rid a representative of its content.
const MAX_SUMS: i64 = 200;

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
        computed_once(&self.reduced, || self.fibre.reduced_basis(&self.prime))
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

/// Puts representatives in their final form.
pub struct Finisher<'a> {
    space: &'a Space,
    tops: &'a [Prime],
    patches: &'a [Patch<'a>],
    /// All that will be finished.
    representatives: &'a [Vec<Poly>],
    /// Of the closure of the segment, in the shown order, as far as those need them.
    equations: OnceLock<Vec<Poly>>,
}

impl<'a> Finisher<'a> {
    pub fn new(
        space: &'a Space,
        tops: &'a [Prime],
        patches: &'a [Patch<'a>],
        representatives: &'a [Vec<Poly>],
    ) -> Self {
        Finisher { space, tops, patches, representatives, equations: OnceLock::new() }
    }

    /// The representatives of one element in the shown order, reduced modulo the closure of the
    /// segment and with content 1.
    pub fn finish(&self, index: usize, representatives: &[Poly]) -> Vec<Poly> {
        let parameters = self.space.shown_parameters();
        let mut finished: Vec<Poly> = representatives.iter().map(|element| self.reduced(index, element)).collect();
        if let Some(enough) = finished.iter().find(|element| element.lead_over(parameters).is_constant()) {
            return vec![enough.clone()];
        }
        // A content that is left vanishes on part of the segment, where others serve. Adding multiples
        // of those keeps the common zeros, and only finitely many such sums have a content.
        let has_content = |poly: &Poly| !content_over(poly, parameters).is_constant();
        for own in (0..finished.len()).filter(|_| representatives.len() > 1) {
            let sum = |step: i64| {
                let base = Int::from(if step % 2 == 1 { (step + 1) / 2 } else { -step / 2 });
                let others = finished.iter().enumerate().filter(|(other, _)| *other != own).zip(1..);
                others.fold(finished[own].clone(), |sum, ((_, other), power)| {
                    sum.combine(&Int::ONE, other, &base.pow(power))
                })
            };
            if let Some(found) = (0..=MAX_SUMS).map(sum).find(|sum| !sum.is_zero() && !has_content(sum)) {
                finished[own] = found.primitive();
            }
        }
        finished.into_iter().collect::<IndexSet<Poly>>().into_iter().collect()
    }

    fn reduced(&self, index: usize, element: &Poly) -> Poly {
        let (space, ring, parameters) = (self.space, self.space.shown_ring(), self.space.shown_parameters());
        let mut element = element.to_ring(ring).primitive();
        if element.degree_in(&parameters.vars) == 0 {
            return element;
        }
        let equations = self.equations.get_or_init(|| {
            let closure = Ideal::intersect_all(space.parameters, self.tops.iter().map(Prime::ideal));
            ring.import(&closure.basis_for(parameters, &self.representatives.iter().flatten().collect::<Vec<_>>()))
        });
        loop {
            let reduced = Reducer::new(equations).reduce(&element).primitive();
            let (primitive, content) = without_content(&reduced, parameters);
            let content = content.to_ring(space.parameters);
            let spoils =
                |patch: &Patch| patch.prime.contains(&content) && !patch.accepts(index, &primitive.to_ring(space.ring));
            if content.is_constant() || self.patches.iter().any(spoils) {
                return reduced;
            }
            element = primitive;
        }
    }
}
