//! Factorization in Z[x] (Zassenhaus 1969): modulo a prime, lifted, then recombined.

use super::dense::{self, Dense};
use super::finite::{DegreeSplit, PossibleDegrees, SMALL_PRIME_BITS};
use super::hensel::{Integral, Modulus, lift_p_adic};
use super::knapsack::{Knapsack, power_sums};
use crate::algebra::poly::{Field, Int, Poly, Var};

/// With more modular factors than this, a lattice is quicker than trying subsets.
const SUBSET_LIMIT: usize = 10;

/// The irreducible factors of a primitive squarefree polynomial in `var` alone.
pub fn factor_squarefree(poly: &Poly, var: Var) -> Vec<Poly> {
    let degree = poly.degree() as usize;
    let mut coefficients = vec![Int::ZERO; degree + 1];
    poly.terms().for_each(|(monomial, c)| coefficients[poly.ring().degree(monomial) as usize] = c.clone());
    let mut possible = PossibleDegrees::new(degree);
    let mut splits: Vec<(Field, DegreeSplit)> = Vec::new();
    for attempt in 0.. {
        if splits.len() == 5 || possible.proves_irreducible() {
            break;
        }
        // Small primes are quicker; larger ones come in if they keep dividing the discriminant.
        let field = Field::of_size((SMALL_PRIME_BITS + attempt / 2).min(30));
        let image: Dense = coefficients.iter().map(|c| field.image(c)).collect();
        if image[degree] != 0 && dense::is_squarefree(field, &image) {
            splits.push((field, DegreeSplit::new(&field, &dense::monic(field, &image))));
            possible.restrict(&splits[splits.len() - 1].1);
        }
    }
    let best = splits.iter().min_by_key(|(_, split)| split.degrees().count());
    let Some((field, split)) = best.filter(|_| !possible.proves_irreducible()) else {
        return vec![poly.clone()];
    };
    let problem = Recombination { poly, var, coefficients, field: *field, factors: split.factors(field) };
    // Mignotte's bound for the coefficients of a factor times the leading coefficient.
    let bits = poly.height() + degree + degree.ilog2() as usize + 4;
    if problem.factors.len() <= SUBSET_LIMIT { problem.by_subsets(bits, &possible) } else { problem.by_lattice(bits) }
}

struct Recombination<'a> {
    poly: &'a Poly,
    var: Var,
    coefficients: Integral,
    field: Field,
    factors: Vec<Dense>,
}

impl Recombination<'_> {
    /// The factor of `rest` with these modular factors, and its cofactor.
    fn try_factor(&self, rest: &Poly, parts: &[&Integral], modulus: &Modulus) -> Option<(Poly, Poly)> {
        let lead = rest.lead_coefficient();
        let constant = parts.iter().fold(lead.clone(), |product, part| (&product * &part[0]).balanced(&modulus.0));
        if !constant.is_zero() && !(&(lead * &self.coefficients[0]) % &constant).is_zero() {
            return None;
        }
        let product = parts.iter().fold(vec![lead.clone()], |product, part| modulus.mul(&product, part));
        let ring = rest.ring();
        let mut factor = Poly::zero(ring);
        for (power, c) in product.into_iter().enumerate().rev() {
            factor.push(Poly::var_power(ring, self.var, power as u32).lead(), c);
        }
        let factor = factor.primitive();
        rest.exact_div(&factor).map(|cofactor| (factor, cofactor))
    }

    fn by_subsets(&self, bits: usize, possible: &PossibleDegrees) -> Vec<Poly> {
        let (modulus, lifted) = lift_p_adic(self.field, &self.coefficients, &self.factors, bits);
        let mut subsets: Vec<u32> = (1..1 << lifted.len()).collect();
        subsets.sort_by_key(|subset| subset.count_ones());
        let (mut found, mut rest, mut unused) = (Vec::new(), self.poly.clone(), (1u32 << lifted.len()) - 1);
        for subset in subsets {
            if subset & !unused != 0 || 2 * subset.count_ones() > unused.count_ones() {
                continue;
            }
            let parts: Vec<&Integral> =
                (0..lifted.len()).filter(|i| subset >> i & 1 == 1).map(|i| &lifted[i]).collect();
            if possible.allows(parts.iter().map(|part| part.len() - 1).sum())
                && let Some((factor, cofactor)) = self.try_factor(&rest, &parts, &modulus)
            {
                found.push(factor);
                rest = cofactor;
                unused &= !subset;
            }
        }
        found.push(rest);
        found
    }

    fn by_lattice(&self, mut bits: usize) -> Vec<Poly> {
        let (degree, lead) = (self.coefficients.len() - 1, self.poly.lead_coefficient());
        // Fujiwara's bound on the roots, times the leading coefficient.
        let ratio_bits = |k: usize| (self.coefficients[degree - k].bits() + 1).saturating_sub(lead.bits()).div_ceil(k);
        let root_bits = (1..=degree).map(ratio_bits).max().unwrap_or(0) + 1 + lead.bits();
        let mut window = 2 * self.factors.len() + 30;
        loop {
            bits = bits.max(window + 4 * root_bits + 20);
            let (modulus, lifted) = lift_p_adic(self.field, &self.coefficients, &self.factors, bits);
            let count = ((bits - window - 17) / root_bits).min(degree);
            let sums: Vec<Vec<Int>> = lifted.iter().map(|part| power_sums(part, count, &modulus)).collect();
            let mut knapsack = Knapsack::new(lifted.len());
            for power in 1..=count {
                let scale = lead.pow(power as u32);
                let column: Vec<Int> =
                    sums.iter().map(|sums| (&sums[power - 1] * &scale).balanced(&modulus.0)).collect();
                knapsack.add_condition(&column, &modulus.0, window);
                // A true factor is a union of classes, so classes that all divide are irreducible.
                let factor_of = |class: Vec<usize>| {
                    let parts: Vec<&Integral> = class.iter().map(|&index| &lifted[index]).collect();
                    self.try_factor(self.poly, &parts, &modulus).map(|(factor, _)| factor)
                };
                if let Some(found) = knapsack.classes().and_then(|all| all.into_iter().map(factor_of).collect()) {
                    return found;
                }
            }
            bits *= 2;
            window += window / 2;
        }
    }
}
