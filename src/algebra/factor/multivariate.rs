//! Factorization in Z[x1, …, xn]: factor an image in one unknown, then lift it sparsely.
//!
//! Each factor is lifted with the leading coefficient of the whole polynomial, and its content
//! is removed afterwards. By Hilbert's irreducibility theorem almost every image splits just
//! as the polynomial does; any other fails to lift and is replaced.

use super::dense::{self, Dense};
use super::finite::{DegreeSplit, PossibleDegrees, SMALL_PRIME_BITS};
use super::gcd::{content_in, gcd, monomial_content, random_point};
use super::hensel::{Bivariate, lift_bivariate};
use super::sparse::{Targets, interpolate};
use super::univariate::factor_squarefree;
use crate::algebra::poly::{Field, Int, Poly, Var};
use crate::control::random;

/// The irreducible factors, primitive with positive leading coefficients, in ascending order.
/// A constant has none.
pub fn distinct_factors(poly: &Poly) -> Vec<Poly> {
    if poly.is_constant() {
        return Vec::new();
    }
    let monomial = monomial_content(poly);
    let mut found: Vec<Poly> = monomial.vars().into_iter().map(|var| Poly::var(poly.ring(), var)).collect();
    split(poly.over(&monomial).primitive(), &mut found);
    found.sort();
    found
}

/// The irreducible factors with their multiplicities. The constant left over is `poly.content()`.
pub fn factor(poly: &Poly) -> Vec<(Poly, u32)> {
    let mut rest = poly.clone();
    let with_multiplicity = |factor: Poly| {
        let mut multiplicity = 0;
        while let Some(quotient) = rest.exact_div(&factor) {
            rest = quotient;
            multiplicity += 1;
        }
        (factor, multiplicity)
    };
    distinct_factors(poly).into_iter().map(with_multiplicity).collect()
}

fn split(poly: Poly, found: &mut Vec<Poly>) {
    if poly.degree() == 1 {
        return found.push(poly);
    }
    let vars = poly.vars();
    let Some(main) = vars.iter().copied().min_by_key(|&var| difficulty(&poly, var)) else {
        return;
    };
    let content = content_in(&poly, main);
    let mut poly = poly.over(&content);
    split(content, found);
    if poly.degree_of(main) == 1 || vars.len() > 1 && images_prove_irreducible(&poly, main) {
        return found.push(poly);
    }
    if squarefree_image(&poly, main, Field::random()).is_none() {
        return split_repeated(poly, main, found);
    }
    poly = poly.primitive();
    found.extend(if poly.vars().len() == 1 { factor_squarefree(&poly, main) } else { lift_factors(&poly, main) });
}

/// All factors of `poly` involve `main`, so its derivative shows the repeated ones.
fn split_repeated(poly: Poly, main: Var, found: &mut Vec<Poly>) {
    let repeated = gcd(&poly, &poly.derivative(main));
    let squarefree = poly.over(&repeated);
    let multiple = gcd(&squarefree, &repeated);
    split(squarefree.over(&multiple), found);
    split(multiple, found);
}

fn difficulty(poly: &Poly, var: Var) -> usize {
    let degree = poly.degree_of(var);
    let lead_terms = poly.monomials().filter(|monomial| poly.ring().exponent(monomial, var) == degree).count();
    (degree as usize - 1) * (lead_terms * 2 - 1)
}

/// A random image modulo a prime, if it keeps the degree and is squarefree.
fn squarefree_image(poly: &Poly, main: Var, field: Field) -> Option<(Field, Dense)> {
    let image = dense::image(field, poly, main, &random_point(field, poly.ring()));
    (image.len() > poly.degree_of(main) as usize && dense::is_squarefree(field, &image)).then_some((field, image))
}

fn images_prove_irreducible(poly: &Poly, main: Var) -> bool {
    let mut possible = PossibleDegrees::new(poly.degree_of(main) as usize);
    (0..8).map_while(|_| squarefree_image(poly, main, Field::of_size(SMALL_PRIME_BITS))).any(|(field, image)| {
        possible.restrict(&DegreeSplit::new(&field, &dense::monic(field, &image)));
        possible.proves_irreducible()
    })
}

/// `poly` is squarefree and has no factor free of `main`.
fn lift_factors(poly: &Poly, main: Var) -> Vec<Poly> {
    let ring = poly.ring();
    let degrees: u32 = ring.vars.iter().map(|&var| poly.degree_of(var)).sum();
    let bits = poly.height() + 2 * degrees as usize + 32;
    let mut range = 1 << 12;
    loop {
        range = (range * 2).min(1 << 40);
        let others = ring.complement(&[main]).into_iter();
        let point: Vec<(Var, Int)> = others.map(|var| (var, random::nonzero(range).into())).collect();
        let image = poly.evaluate(&point, ring).primitive();
        if image.degree() != poly.degree_of(main) || squarefree_image(&image, main, Field::random()).is_none() {
            continue;
        }
        let images = factor_squarefree(&image, main);
        if images.len() == 1 {
            return vec![poly.clone()];
        }
        let multiply_back = |scaled: Vec<Poly>| {
            let factors: Vec<Poly> = scaled.iter().map(|f| f.over(&content_in(f, main)).primitive()).collect();
            let rest = factors.iter().try_fold(poly.clone(), |rest, factor| rest.exact_div(factor))?;
            let same_degrees = factors.iter().zip(&images).all(|(f, image)| f.degree_of(main) == image.degree());
            (rest.is_one() && same_degrees).then_some(factors)
        };
        let targets = ScaledFactors { poly, main, point: &point, images: &images };
        if let Some(factors) = interpolate(&targets, main, bits, multiply_back) {
            return factors;
        }
    }
}

/// The factors with the given `images` at `point`, each with the leading coefficient of `poly`.
struct ScaledFactors<'a> {
    poly: &'a Poly,
    main: Var,
    point: &'a [(Var, Int)],
    images: &'a [Poly],
}

impl Targets for ScaledFactors<'_> {
    fn sources(&self) -> Vec<&Poly> {
        vec![self.poly]
    }

    fn start(&self, field: Field) -> Option<(Vec<Dense>, Vec<u32>)> {
        let mut point = vec![1; self.poly.ring().next_var()];
        self.point.iter().for_each(|(var, value)| point[*var] = field.image(value));
        let image = |poly| dense::image(field, poly, self.main, &point);
        let lead = *image(self.poly).get(self.poly.degree_of(self.main) as usize)?;
        let scaled = self.images.iter().map(|factor| dense::scale(field, &dense::monic(field, &image(factor)), lead));
        Some((scaled.collect(), point))
    }

    fn extend(&self, field: Field, _: Var, at: u32, sources: &[Bivariate], known: &[Dense]) -> Option<Vec<Bivariate>> {
        lift_bivariate(field, &sources[0], at, known)
    }
}
