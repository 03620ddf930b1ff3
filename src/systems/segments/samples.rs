//! The reduced basis at random points of a variety, modulo primes. It shows at once whether a long polynomial stands for
//! one of its elements.

use super::fibre::{Fibre, Group};
use crate::algebra::groebner::basis_modulo;
use crate::algebra::ideal::{ModularPoint, Prime};
use crate::algebra::poly::Poly;

const POINTS: usize = 3;

pub struct Samples(Vec<(ModularPoint, Vec<Poly>)>);

impl Samples {
    /// For a fibre that has some element, and is valid on almost all of the variety.
    pub fn new(prime: &Prime, fibre: &Fibre) -> Option<Samples> {
        let ring = fibre.groups[0].lpp.ring().without(&prime.ring().vars);
        let sample = |point: ModularPoint| {
            let usable = |group: &Group| {
                let lpp = group.lpp.to_ring(ring);
                let mut values = group.elements.iter().map(|own| point.value(own, ring));
                values.find(|own| !own.is_zero() && own.lead() == lpp.lead())
            };
            let minimal: Vec<Poly> = fibre.groups.iter().map(usable).collect::<Option<_>>()?;
            let basis = basis_modulo(ring, &minimal, point.field);
            basis.iter().map(Poly::lead).eq(minimal.iter().map(Poly::lead)).then_some((point, basis))
        };
        prime.random_points(POINTS)?.into_iter().map(sample).collect::<Option<_>>().map(Samples)
    }

    /// Whether the candidate is a multiple of the element with this index at all the points.
    pub fn accept(&self, index: usize, candidate: &Poly) -> bool {
        self.0.iter().all(|(point, basis)| {
            let (field, element) = (point.field, &basis[index]);
            let value = point.value(candidate, element.ring());
            let scaled = |own| field.mul(field.image(own), field.image(value.lead_coefficient()));
            value.is_zero()
                || value.packed() == element.packed()
                    && element
                        .coefficients()
                        .iter()
                        .map(scaled)
                        .eq(value.coefficients().iter().map(|own| field.image(own)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::ideal::Ideal;
    use crate::algebra::poly::testing::parse;
    use crate::algebra::poly::{Order, Ring};

    #[test]
    fn only_multiples_on_the_variety_are_accepted() {
        let parameters = Ring::grevlex(0..3);
        let (ring, cone) = (parameters.below(Order::Lex, &[3]), "a*c - b^2");
        let prime = Ideal::new(parameters, &parse(parameters, cone)).minimal_primes().remove(0);
        let basis = Ideal::new(ring, &parse(ring, &format!("{cone}, a*d - b")));
        let samples = Samples::new(&prime, &Fibre::over(&prime, basis.basis())).unwrap();
        let accepts = |text: &str| samples.accept(0, &parse(ring, text)[0]);
        assert!(accepts("b*d - c") && accepts("a*d - b") && accepts(cone));
        assert!(!accepts("b*d + c") && !accepts("a*d") && !accepts("b"));
    }
}
