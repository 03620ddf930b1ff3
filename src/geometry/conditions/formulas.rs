//! Equations between the numbers that a construction names, as statements.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::algebra::poly::Poly;
use crate::geometry::circuit::{Freedom, Source};
use crate::geometry::language::{Node, Term};

fn whole(value: impl Into<BigInt>) -> Term {
    Term::number(value.into().into())
}

fn joined(mut terms: Vec<Term>, join: fn(Vec<(bool, Term)>) -> Node, empty: i32) -> Term {
    match terms.len() {
        0 => whole(empty),
        1 => terms.remove(0),
        _ => Term { at: 0, node: join(terms.into_iter().map(|term| (false, term)).collect()) },
    }
}

fn equation(poly: &Poly, sources: &[Source]) -> Option<Term> {
    let (ring, mut sides) = (poly.ring(), [Vec::new(), Vec::new()]);
    for (monomial, coefficient) in poly.terms() {
        let coefficient = BigInt::from(coefficient);
        let mut factors = Vec::from_iter((!coefficient.abs().is_one()).then(|| whole(coefficient.abs())));
        for var in ring.support(monomial) {
            let name = Term::name(sources[var].name.as_ref().filter(|_| sources[var].freedom == Freedom::Number)?);
            factors.push(match ring.exponent(monomial, var) {
                1 => name,
                power => Term { at: 0, node: Node::Power(name.into(), whole(power).into()) },
            });
        }
        sides[usize::from(coefficient.is_negative())].push(joined(factors, Node::Product, 1));
    }
    if let ([.., _, Term { node: Node::Number(constant), .. }], []) = (&sides[0][..], &sides[1][..]) {
        sides[1] = vec![Term::number(-constant)];
        sides[0].pop();
    }
    Some(Term::call(0, "=", sides.map(|side| joined(side, Node::Sum, 0)).into()))
}

/// That polynomials in the inputs vanish; `None` if there is none, or one has an input that is no named number.
pub fn in_numbers(polys: &[Poly], sources: &[Source]) -> Option<Term> {
    let equations: Vec<Term> = polys.iter().map(|poly| equation(poly, sources)).collect::<Option<_>>()?;
    (!equations.is_empty()).then(|| Term::call(0, "and", equations))
}
