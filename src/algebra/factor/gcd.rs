//! The modular gcd in Z[x1, …, xn], checked by division.

use super::dense::{self, Dense};
use super::hensel::Bivariate;
use super::sparse::{Targets, interpolate};
use crate::algebra::poly::{Field, Int, Poly, Ring, Var};

/// The primitive gcd with a positive leading coefficient; zero for two zeros.
pub fn gcd(a: &Poly, b: &Poly) -> Poly {
    if a.is_zero() || b.is_zero() {
        return (a + b).primitive();
    }
    let ring = a.ring();
    if a.is_constant() || b.is_constant() {
        return Poly::one(ring);
    }
    let (a_monomial, b_monomial) = (monomial_content(a), monomial_content(b));
    let shared = ring.pack(|var| a_monomial.degree_of(var).min(b_monomial.degree_of(var)));
    if a.len() == 1 || b.len() == 1 {
        return Poly::term(ring, &shared, Int::ONE);
    }
    let (a, b) = (a.over(&a_monomial).primitive(), b.over(&b_monomial).primitive());
    gcd_of_stripped(&a, &b).mul_term(&shared, &Int::ONE)
}

/// The primitive gcd of a list.
pub fn gcd_all(ring: Ring, polys: &[Poly]) -> Poly {
    let mut polys: Vec<&Poly> = polys.iter().filter(|poly| !poly.is_zero()).collect();
    polys.sort_by_key(|poly| poly.len());
    let mut common = Poly::zero(ring);
    for poly in polys {
        if common.is_one() {
            break;
        }
        if poly.exact_div(&common).is_none() {
            common = gcd(&common, poly);
        }
    }
    common
}

/// The primitive gcd of the coefficients in Z[`inner`], as a polynomial of `inner`.
pub fn content_over(poly: &Poly, inner: Ring) -> Poly {
    gcd_all(inner, &poly.terms_over(inner).map(|(_, coefficient)| coefficient).collect::<Vec<_>>())
}

pub(super) fn content_in(poly: &Poly, var: Var) -> Poly {
    gcd_all(poly.ring(), &poly.coefficients_of(var))
}

pub(super) fn monomial_content(poly: &Poly) -> Poly {
    let ring = poly.ring();
    if poly.monomial(poly.len() - 1).iter().all(|&word| word == 0) {
        return Poly::one(ring);
    }
    let least = |var| poly.monomials().map(|monomial| ring.exponent(monomial, var)).min().unwrap_or(0);
    Poly::term(ring, &ring.pack(least), Int::ONE)
}

pub(super) fn random_point(field: Field, ring: Ring) -> Vec<u32> {
    (0..ring.next_var()).map(|_| field.sample()).collect()
}

/// Upper bounds for the degrees of the gcd, indexed by unknown. An image that keeps the degree
/// of `a` keeps the degree of each of its factors.
fn degree_bounds(a: &Poly, b: &Poly) -> Vec<u32> {
    let (ring, field) = (a.ring(), Field::random());
    let point = random_point(field, ring);
    let (a_values, b_values) = (a.term_values(field, &point), b.term_values(field, &point));
    let bound = |var| {
        let (a_degree, b_degree) = (a.degree_of(var), b.degree_of(var));
        if a_degree == 0 || b_degree == 0 {
            return 0;
        }
        let (a, b) = (dense::collect(field, a, var, &a_values), dense::collect(field, b, var, &b_values));
        if a.len() > a_degree as usize { dense::gcd(field, &a, &b).len() as u32 - 1 } else { a_degree.min(b_degree) }
    };
    (0..ring.next_var()).map(bound).collect()
}

fn gcd_of_stripped(a: &Poly, b: &Poly) -> Poly {
    let ring = a.ring();
    if a == b {
        return a.clone();
    }
    loop {
        let bounds = degree_bounds(a, b);
        if bounds.iter().all(|&bound| bound == 0) {
            return Poly::one(ring);
        }
        for (divisor, multiple) in [(a, b), (b, a)] {
            let fits = ring.vars.iter().all(|&var| divisor.degree_of(var) == bounds[var]);
            if fits && multiple.exact_div(divisor).is_some() {
                return divisor.clone();
            }
        }
        if let Some(var) = [a.vars(), b.vars()].concat().into_iter().find(|&var| bounds[var] == 0) {
            return gcd_all(ring, &[a.coefficients_of(var), b.coefficients_of(var)].concat());
        }
        let simplicity = |&var: &Var| (a.lead_of(var).len().min(b.lead_of(var).len()), u32::MAX - bounds[var]);
        let main = a.vars().into_iter().min_by_key(simplicity).expect("some bound is positive");
        let (a_lead, b_lead) = (a.lead_of(main), b.lead_of(main));
        let lead = gcd(&a_lead, &b_lead).scale(&a_lead.content().gcd(&b_lead.content()));
        let total_degree: u32 = bounds.iter().sum();
        let bits = a.height() + lead.height() + (total_degree + 2 * lead.degree()) as usize + 64;
        let divides_both = |found: Vec<Poly>| {
            let candidate = found[0].over(&content_in(&found[0], main)).primitive();
            let complete = candidate.degree_of(main) == bounds[main];
            (complete && a.exact_div(&candidate).is_some() && b.exact_div(&candidate).is_some()).then_some(candidate)
        };
        if let Some(part) =
            interpolate(&ScaledGcd { a, b, lead: &lead, main, bounds: &bounds }, main, bits, divides_both)
        {
            if ring.vars.iter().all(|&var| part.degree_of(var) == bounds[var]) {
                return part;
            }
            return &part * &gcd_all(ring, &[a.coefficients_of(main), b.coefficients_of(main)].concat());
        }
    }
}

/// The multiple of the gcd whose leading coefficient in `main` is `lead`.
struct ScaledGcd<'a> {
    a: &'a Poly,
    b: &'a Poly,
    lead: &'a Poly,
    main: Var,
    bounds: &'a [u32],
}

impl ScaledGcd<'_> {
    fn of_images(&self, field: Field, images: &[Dense]) -> Option<Dense> {
        let common = dense::gcd(field, &images[0], &images[1]);
        let lead = *images[2].first()?;
        (common.len() == self.bounds[self.main] as usize + 1).then(|| dense::scale(field, &common, lead))
    }
}

impl Targets for ScaledGcd<'_> {
    fn sources(&self) -> Vec<&Poly> {
        vec![self.a, self.b, self.lead]
    }

    fn start(&self, field: Field) -> Option<(Vec<Dense>, Vec<u32>)> {
        let point = random_point(field, self.a.ring());
        let images: Vec<Dense> = self.sources().iter().map(|s| dense::image(field, s, self.main, &point)).collect();
        Some((vec![self.of_images(field, &images)?], point))
    }

    fn extend(
        &self,
        field: Field,
        var: Var,
        at: u32,
        sources: &[Bivariate],
        known: &[Dense],
    ) -> Option<Vec<Bivariate>> {
        let degree = self.bounds[var] as usize + sources[2][0].len().checked_sub(1)?;
        let nodes: Vec<u32> = std::iter::once(at).chain((0..degree).map(|_| field.sample())).collect();
        let mut result = vec![Vec::new(); self.bounds[self.main] as usize + 1];
        for (&node, basis) in nodes.iter().zip(dense::lagrange_basis(field, &nodes)) {
            let image =
                |source: &Bivariate| dense::trimmed(source.iter().map(|c| dense::evaluate(field, c, node)).collect());
            let value = if node == at {
                known[0].clone()
            } else {
                self.of_images(field, &sources.iter().map(image).collect::<Vec<_>>())?
            };
            let basis = basis?;
            result.iter_mut().zip(value).for_each(|(sum, c)| dense::add_scaled(field, sum, &basis, c));
        }
        Some(vec![result])
    }
}
