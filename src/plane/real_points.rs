//! The real points of a prime of dimension zero, by exact isolation of the roots of a separating form.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::factor::distinct_factors;
use crate::ideal::Ideal;
use crate::poly::{Int, Order, Poly, Ring};
use crate::real::real_roots;

pub fn to_float(value: &BigRational) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

/// The real roots of a polynomial in one unknown, to about `bits` binary places.
pub fn roots(poly: &Poly, bits: usize) -> Vec<f64> {
    let mut roots: Vec<f64> = distinct_factors(poly)
        .iter()
        .flat_map(|factor| real_roots(factor, bits))
        .map(|root| to_float(&root.low))
        .collect();
    roots.sort_by(f64::total_cmp);
    roots
}

/// Each point is indexed by unknown.
pub fn real_points(prime: &Ideal) -> Vec<Vec<f64>> {
    let (vars, form) = (&prime.ring().vars, prime.ring().next_var());
    let (graded, lex) = (
        Ring::grevlex(vars.iter().copied().chain([form])),
        Ring::new(vec![(Order::Lex, [&vars[..], &[form]].concat())]),
    );
    let in_shape = |base: i64| {
        let value =
            vars.iter().fold(Poly::zero(graded), |sum, &var| &sum.scale(&base.into()) + &Poly::var(graded, var));
        let graph = Ideal::new(graded, prime.basis().iter().chain([&(&Poly::var(graded, form) - &value)])).to_ring(lex);
        graph.basis()[1..].iter().all(|element| lex.degree(element.lead()) == 1).then_some(graph)
    };
    let shape = (0..).find_map(in_shape).expect("all but finitely many forms separate the points");
    let (minimal, solved) = (&shape.basis()[0], &shape.basis()[1..]);
    // Enough places to survive the cancellation in the expressions of the coordinates.
    let bits = 64 + solved.iter().map(Poly::height).max().unwrap_or(0) + minimal.height();
    let point = |root: crate::real::RealRoot| {
        let mut point = vec![0.0; form];
        for element in solved {
            let line = element.specialize(&[(form, root.low.clone())]);
            let constant = line.coefficients().get(1).cloned().unwrap_or(Int::ZERO);
            point[line.vars()[0]] =
                to_float(&BigRational::new_raw((&-&constant).into(), line.lead_coefficient().into()));
        }
        point
    };
    real_roots(minimal, bits).into_iter().map(point).collect()
}
