//! Resultants, by the subresultant sequence (Collins 1967; Brown and Traub 1971).

use super::polynomial::Poly;
use super::ring::Var;

/// The remainder of lead(b)^(deg a − deg b + 1)·a by b, on lists of coefficients.
fn pseudo_remainder(mut a: Vec<Poly>, b: &[Poly]) -> Vec<Poly> {
    let lead = &b[b.len() - 1];
    while a.len() >= b.len() {
        let top = -&a.remove(a.len() - 1);
        let shift = a.len() + 1 - b.len();
        for (index, coefficient) in a.iter_mut().enumerate() {
            let cancelling = index.checked_sub(shift).map(|index| (&top, &b[index]));
            *coefficient = Poly::dot(lead.ring(), cancelling.into_iter().chain([(&*coefficient, lead)]));
        }
    }
    a.truncate(a.iter().rposition(|coefficient| !coefficient.is_zero()).map_or(0, |last| last + 1));
    a
}

impl Poly {
    /// The resultant in `var` of two polynomials that are not zero, up to its sign.
    pub fn resultant(&self, other: &Poly, var: Var) -> Poly {
        self.subresultants(other, var).pop().unwrap_or_else(|| Poly::zero(self.ring()))
    }

    /// The leading coefficients in the subresultant sequence, and last the resultant.
    pub fn subresultants(&self, other: &Poly, var: Var) -> Vec<Poly> {
        let mut leads = Vec::new();
        let (mut a, mut b) = (self.coefficients_of(var), other.coefficients_of(var));
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let (mut lead, mut scale) = (Poly::one(self.ring()), Poly::one(self.ring()));
        let next_scale = |lead: &Poly, scale: &Poly, gap: u32| (&lead.pow(gap) * scale).over(&scale.pow(gap));
        while b.len() > 1 {
            let gap = (a.len() - b.len()) as u32;
            let divisor = &lead * &scale.pow(gap);
            let remainder = pseudo_remainder(a, &b).iter().map(|coefficient| coefficient.over(&divisor)).collect();
            (a, b) = (b, remainder);
            lead = a[a.len() - 1].clone();
            leads.push(lead.clone());
            scale = next_scale(&lead, &scale, gap);
        }
        leads.push(b.first().map_or(Poly::zero(self.ring()), |last| next_scale(last, &scale, a.len() as u32 - 1)));
        leads
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::poly::ring::Ring;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn classical_resultants() {
        for text in [
            "c^3 + a*c + b, 3*c^2 + a, 4*a^3 + 27*b^2",
            "c^5 + a*c + b, 5*c^4 + a, 256*a^5 + 3125*b^4",
            "a*c - 1, c^2 - b, a^2*b - 1",
            "c^2 - 1, a*c + a, 0",
            "c^2 - b, a, a^2",
        ] {
            let polys = parse(Ring::grevlex(0..3), text);
            let resultant = polys[0].resultant(&polys[1], 2);
            assert!(resultant == polys[2] || -&resultant == polys[2], "{text}");
        }
    }
}
