//! Choosing independent unknowns over which an ideal has few solutions. That meets few components, often just one.

use super::monomial::standard_count;
use super::operations::Ideal;
use crate::algebra::groebner::basis_modulo;
use crate::algebra::poly::{Field, Int, Poly, Ring, Var};

/// At random values of `free` modulo a prime; `None` unless there are some, and finitely many.
fn solutions(ideal: &Ideal, free: &[Var], field: Field) -> Option<Int> {
    let bound = Ring::grevlex(ideal.ring.complement(free));
    let point: Vec<(Var, Int)> = free.iter().map(|&var| (var, field.sample().into())).collect();
    let fibre: Vec<Poly> = ideal.basis().iter().map(|own| own.evaluate(&point, bound)).collect();
    let basis = basis_modulo(bound, &fibre, field);
    standard_count(&bound.vars, &basis.iter().collect::<Vec<_>>()).filter(|count| !count.is_zero())
}

/// Improves `free`, a largest independent set, by exchanging one unknown at a time. The result is very likely independent.
pub fn simplest_projection(ideal: &Ideal, free: &[Var]) -> Vec<Var> {
    let (field, ring) = (Field::random(), ideal.ring);
    let mut best = (solutions(ideal, free, field), free.to_vec());
    while best.0.as_ref().is_some_and(|count| *count > Int::ONE) {
        let (free, bound) = (&best.1, ring.complement(&best.1));
        let exchanged = |(old, new): (Var, Var)| {
            let set: Vec<Var> =
                ring.vars.iter().copied().filter(|&var| var == new || var != old && free.contains(&var)).collect();
            Some((Some(solutions(ideal, &set, field)?), set))
        };
        let exchanges = free.iter().flat_map(|&old| bound.iter().map(move |&new| (old, new)));
        match exchanges.filter_map(exchanged).min_by(|a, b| a.0.cmp(&b.0)) {
            Some(better) if better.0 < best.0 => best = better,
            _ => break,
        }
    }
    best.1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn a_graph_is_projected_to_its_base() {
        let ring = Ring::grevlex(0..3);
        let curve = Ideal::new(ring, &parse(ring, "b - a^3, c - a^4"));
        assert_eq!(simplest_projection(&curve, &[2]), [0]);
    }
}
