//! What a basis in Q[x, u] says about the fibres over the variety of its part in Q[u].
//!
//! By Kalkbrener (1997), the elements with minimal leading power products specialize to a
//! Gröbner basis wherever each such product keeps one of its leading coefficients.

use crate::factor::{content_over, gcd};
use crate::ideal::Ideal;
use crate::poly::{Monomial, Int, Poly, Reducer, Ring};

/// The basis elements that share one leading power product.
#[derive(Clone, Debug)]
pub struct Group {
    pub lpp: Poly,
    pub elements: Vec<Poly>,
}

/// Groups with minimal leading power products, ascending.
#[derive(Clone, Debug)]
pub struct Fibre {
    parameters: Ring,
    pub groups: Vec<Group>,
}

impl Fibre {
    /// `elements` are ascending in their leading power products.
    fn new<'a>(parameters: Ring, elements: impl IntoIterator<Item = &'a Poly>) -> Fibre {
        let mut groups: Vec<Group> = Vec::new();
        for element in elements {
            let ring = element.ring();
            let lead = ring.outer_part(element.lead(), parameters);
            match groups.iter_mut().find(|group| ring.divides(group.lpp.lead(), &lead)) {
                None => groups.push(Group { lpp: Poly::term(ring, &lead, Int::ONE), elements: vec![element.clone()] }),
                Some(group) if *group.lpp.lead() == *lead => group.elements.push(element.clone()),
                Some(_) => {}
            }
        }
        Fibre { parameters, groups }
    }

    /// From the reduced basis of an ideal that includes `equations`.
    pub fn over(equations: &Ideal, basis: &[Poly]) -> Fibre {
        let parameters = equations.ring();
        let is_equation =
            |element: &Poly| element.lies_in(parameters) && equations.contains(&element.to_ring(parameters));
        Fibre::new(parameters, basis.iter().filter(|element| !is_equation(element)))
    }

    pub fn lpp(&self) -> Vec<Poly> {
        self.groups.iter().map(|group| group.lpp.clone()).collect()
    }

    /// Whether there are no solutions.
    pub fn is_empty(&self) -> bool {
        self.groups.first().is_some_and(|group| group.lpp.is_constant())
    }

    /// For each group, its leading coefficients.
    pub fn leading_coefficients(&self) -> Vec<Vec<Poly>> {
        let of_group =
            |group: &Group| group.elements.iter().map(|element| element.lead_over(self.parameters)).collect();
        self.groups.iter().map(of_group).collect()
    }

    /// The fibre in `ring`, after dropping the groups that involve `inverses` and putting 1 for
    /// a homogenizing unknown.
    pub fn project(&self, ring: Ring, inverses: &[usize]) -> Fibre {
        let kept = self.groups.iter().filter(|group| group.lpp.degree_in(inverses) == 0);
        let elements: Vec<Poly> =
            kept.flat_map(|group| &group.elements).map(|element| element.dehomogenize(ring)).collect();
        Fibre::new(self.parameters, &elements)
    }

    /// Multiples of the reduced basis at the points of V(`equations`) where the first usable
    /// element of each group keeps its leading coefficient.
    pub fn reduced_basis(&self, equations: &Ideal) -> Vec<Poly> {
        let mut basis: Vec<Poly> = Vec::new();
        for group in &self.groups {
            let usable = group.elements.iter().find(|element| !equations.contains(&element.lead_over(self.parameters)));
            let reduced = reduce_tail(usable.expect("the fibre is valid here"), &basis, equations);
            basis.push(without_content(&reduced, self.parameters).0);
        }
        basis
    }
}

/// Pseudo-reduces the tail of `element` by `smaller` over Q[u], and all of it modulo `equations`.
pub fn reduce_tail(element: &Poly, smaller: &[Poly], equations: &Ideal) -> Poly {
    let (ring, parameters) = (element.ring(), equations.ring());
    let lifted = ring.import(equations.basis());
    let modulo = Reducer::new(&lifted);
    let leads: Vec<Monomial> = smaller.iter().map(|other| ring.outer_part(other.lead(), parameters)).collect();
    let mut element = modulo.reduce(element).primitive();
    let divisor_of = |monomial: &[u64]| leads.iter().position(|lead| ring.divides(lead, monomial));
    loop {
        if element.monomials().all(|monomial| divisor_of(monomial).is_none()) {
            return element;
        }
        let reducible =
            element.terms_over(parameters).find_map(|(monomial, c)| Some((divisor_of(&monomial)?, monomial, c)));
        let Some((index, monomial, coefficient)) = reducible else {
            return element;
        };
        let pivot = smaller[index].lead_over(parameters);
        let common = gcd(&pivot, &coefficient);
        let mut shift = ring.unit_monomial();
        ring.divide(&mut shift, &monomial, &leads[index]);
        let factor = coefficient.over(&common).to_ring(ring).mul_term(&shift, &Int::from(-1));
        let difference = Poly::dot(ring, [(&pivot.over(&common).to_ring(ring), &element), (&factor, &smaller[index])]);
        element = modulo.reduce(&difference).primitive();
    }
}

/// The primitive part over Q[u], and the content.
pub fn without_content(element: &Poly, parameters: Ring) -> (Poly, Poly) {
    let content = content_over(element, parameters);
    (element.over(&content.to_ring(element.ring())).primitive(), content)
}
