//! What a basis in Q[x, u] says about the fibres over the variety of its part in Q[u].
//!
//! By Kalkbrener (1997), the elements with minimal leading power products specialize to a
//! Gröbner basis wherever each such product keeps one of its leading coefficients.

use super::pseudo::pseudo_reduce;
use crate::algebra::factor::content_over;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Int, Poly, Ring};
use crate::control::par_map;

const LONG_ELEMENT: usize = 2000;

/// The basis elements that share one leading power product.
#[derive(Clone, Debug)]
pub struct Group {
    pub lpp: Poly,
    pub elements: Vec<Poly>,
}

impl Group {
    /// The first element that keeps its leading coefficient on V(`equations`).
    pub fn usable(&self, equations: &Ideal) -> &Poly {
        let keeps_lead = |element: &&Poly| !equations.contains(&element.lead_over(equations.ring()));
        self.elements.iter().find(keeps_lead).expect("the fibre is valid here")
    }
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
    /// element of each group keeps its leading coefficient; and the contents taken out of them.
    pub fn reduced_basis(&self, equations: &Ideal) -> (Vec<Poly>, Vec<Poly>) {
        self.reduced_until(equations, |_, _| false)
    }

    /// The same, up to the first element that `is_last` takes with its source.
    pub fn reduced_until(&self, equations: &Ideal, is_last: impl Fn(&Poly, &Poly) -> bool) -> (Vec<Poly>, Vec<Poly>) {
        let minimal: Vec<&Poly> = self.groups.iter().map(|group| group.usable(equations)).collect();
        let (mut basis, mut contents): (Vec<Poly>, Vec<Poly>) = (Vec::new(), Vec::new());
        // Long elements go in pairs, the second reduced by the first as it stands, to use two threads.
        for pair in minimal.chunk_by(|a, b| a.len().min(b.len()) > LONG_ELEMENT).flat_map(|run| run.chunks(2)) {
            let reduce = |&index: &usize| {
                let divisors = basis.iter().chain(pair[..index].iter().copied());
                without_content(&pseudo_reduce(pair[index], divisors, equations), self.parameters)
            };
            for (primitive, content) in par_map(&[0, 1][..pair.len()], reduce) {
                basis.push(primitive);
                contents.push(content);
            }
            if basis.iter().zip(&minimal).any(|(own, source)| is_last(own, source)) {
                break;
            }
        }
        (basis, contents)
    }
}

/// The primitive part over Q[u], and the content.
pub fn without_content(element: &Poly, parameters: Ring) -> (Poly, Poly) {
    let content = content_over(element, parameters);
    (element.over(&content.to_ring(element.ring())).primitive(), content)
}
