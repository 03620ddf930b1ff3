//! Sparse interpolation of several polynomials, one unknown at a time (Zippel 1979), from
//! bivariate images (Monagan and Tuncer 2018). Both the gcd and the factors are found this way.

use indexmap::IndexMap;

use super::dense::{self, Dense};
use super::hensel::Bivariate;
use crate::algebra::poly::{Crt, Field, Int, Poly, Ring, Var};
use crate::control::tick;

/// Polynomials that can be computed from `sources` once all but two unknowns have values.
pub trait Targets {
    fn sources(&self) -> Vec<&Poly>;

    /// The targets in the main unknown alone, and the values of the others there.
    fn start(&self, field: Field) -> Option<(Vec<Dense>, Vec<u32>)>;

    /// The targets in the main unknown and `var`, from their images `known` at `var` = `at`.
    fn extend(&self, field: Field, var: Var, at: u32, sources: &[Bivariate], known: &[Dense])
    -> Option<Vec<Bivariate>>;
}

/// Interpolates the targets over Z, with coefficients of at most `bits` bits, until `accept`
/// takes them. `None` after an unlucky random choice.
pub fn interpolate<T>(
    targets: &impl Targets,
    main: Var,
    bits: usize,
    accept: impl Fn(Vec<Poly>) -> Option<T>,
) -> Option<T> {
    let ring = targets.sources()[0].ring();
    let mut fields: Vec<Field> = Vec::new();
    let mut residues: Vec<IndexMap<Vec<u64>, Vec<u32>>> = Vec::new();
    let mut next_attempt = 1;
    loop {
        let field = Field::fresh(&fields);
        let images = interpolate_modulo(targets, field, main)?;
        residues.resize(images.len(), IndexMap::new());
        for (image, residues) in images.iter().zip(&mut residues) {
            for (monomial, value) in image.terms() {
                let entry = residues.entry(monomial.to_vec()).or_default();
                entry.resize(fields.len(), 0);
                entry.push(field.image(value));
            }
        }
        fields.push(field);
        let known_bits = 30 * fields.len();
        let last_chance = known_bits > bits + 8;
        if fields.len() < next_attempt && !last_chance {
            continue;
        }
        next_attempt = fields.len() + fields.len().div_ceil(3);
        let crt = Crt::new(&fields);
        let lift = |terms: &IndexMap<Vec<u64>, Vec<u32>>| {
            let values = terms.values().map(|residues| crt.combine(|prime| residues.get(prime).copied().unwrap_or(0)));
            Poly::from_terms(ring, terms.keys().flatten().copied().collect(), values.collect())
        };
        let candidates: Vec<Poly> = residues.iter().map(lift).collect();
        if candidates.iter().all(|candidate| candidate.height() + 6 < known_bits)
            && let Some(result) = accept(candidates)
        {
            return Some(result);
        }
        if last_chance {
            return None;
        }
    }
}

fn interpolate_modulo(targets: &impl Targets, field: Field, main: Var) -> Option<Vec<Poly>> {
    let sources = targets.sources();
    let ring = sources[0].ring();
    let (start, anchor) = targets.start(field)?;
    let from_dense = |image: &Dense| {
        let monomials = (0..image.len() as u32).flat_map(|k| ring.pack(|var| if var == main { k } else { 0 }));
        Poly::from_terms(ring, monomials.collect(), image.iter().map(|&c| Int::from(c)).collect())
    };
    let mut known: Vec<Poly> = start.iter().map(from_dense).collect();
    let mut pending = ring.complement(&[main]);
    pending.retain(|&var| sources.iter().any(|source| source.degree_of(var) > 0));
    let mut ratios = vec![1; ring.next_var()];
    while let Some(var) = pending.pop() {
        let mut fixed = vec![1; ring.next_var()];
        pending.iter().for_each(|&later| fixed[later] = anchor[later]);
        let probe = |poly| Probe::new(field, poly, [main, var], &fixed, &ratios);
        let mut source_probes: Vec<Probe> = sources.iter().copied().map(probe).collect();
        let mut known_probes: Vec<Probe> = known.iter().map(probe).collect();
        let count = known_probes.iter().map(Probe::longest_coefficient).max().unwrap_or(0);
        let mut samples = Vec::with_capacity(count);
        for _ in 0..count {
            let sources: Vec<Bivariate> = source_probes.iter_mut().map(Probe::advance).collect();
            let constant_terms = |image: Bivariate| image.iter().map(|c| c.first().copied().unwrap_or(0)).collect();
            let known: Vec<Dense> =
                known_probes.iter_mut().map(|p| dense::trimmed(constant_terms(p.advance()))).collect();
            samples.push(targets.extend(field, var, anchor[var], &sources, &known)?);
        }
        let solve = |index: usize| {
            let samples: Vec<&Bivariate> = samples.iter().map(|sample| &sample[index]).collect();
            known_probes[index].solve(ring, &known[index], var, &samples)
        };
        known = (0..known.len()).map(solve).collect::<Option<_>>()?;
        ratios[var] = field.sample();
    }
    Some(known)
}

/// The bivariate images of a polynomial at the successive powers of a point.
struct Probe {
    field: Field,
    values: Vec<u32>,
    ratios: Vec<u32>,
    exponents: Vec<[u32; 2]>,
    degrees: [usize; 2],
}

impl Probe {
    fn new(field: Field, poly: &Poly, kept: [Var; 2], fixed: &[u32], point: &[u32]) -> Probe {
        let mut ratios = vec![1; poly.len()];
        poly.scale_by_monomials(&mut ratios, field, point);
        let exponents = poly.monomials().map(|m| kept.map(|var| poly.ring().exponent(m, var))).collect();
        let degrees = kept.map(|var| poly.degree_of(var) as usize);
        Probe { field, values: poly.term_values(field, fixed), ratios, exponents, degrees }
    }

    fn longest_coefficient(&self) -> usize {
        let mut counts = vec![0; self.degrees[0] + 1];
        self.exponents.iter().for_each(|[power, _]| counts[*power as usize] += 1);
        counts.into_iter().max().unwrap_or(0)
    }

    fn advance(&mut self) -> Bivariate {
        tick(self.values.len() / 2 + self.degrees[0] * (self.degrees[1] + 4));
        let mut image = vec![vec![0; self.degrees[1] + 1]; self.degrees[0] + 1];
        for ((value, ratio), [x, y]) in self.values.iter_mut().zip(&self.ratios).zip(&self.exponents) {
            *value = self.field.mul(*value, *ratio);
            let sum = &mut image[*x as usize][*y as usize];
            *sum = self.field.add(*sum, *value);
        }
        image.into_iter().map(dense::trimmed).collect()
    }

    /// The polynomial with the given images whose terms are those of `skeleton` times powers of
    /// `var`: a transposed Vandermonde system for each power of the main unknown.
    fn solve(&self, ring: Ring, skeleton: &Poly, var: Var, samples: &[&Bivariate]) -> Option<Poly> {
        let field = self.field;
        let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
        for power in 0..=self.degrees[0] {
            let terms: Vec<usize> = (0..skeleton.len()).filter(|&t| self.exponents[t][0] as usize == power).collect();
            let nodes: Vec<u32> = terms.iter().map(|&term| self.ratios[term]).collect();
            let values: Vec<&Dense> = samples.iter().map(|sample| sample.get(power)).collect::<Option<_>>()?;
            let width = values.iter().map(|value| value.len()).max().unwrap_or(0);
            for (&term, basis) in terms.iter().zip(dense::lagrange_basis(field, &nodes)) {
                tick(nodes.len() * (1 + width / 4));
                let mut sums = vec![0; width];
                basis?.iter().zip(&values).for_each(|(&c, value)| field.accumulate(&mut sums, value, c));
                let solution = dense::scale(field, &dense::settle(field, &sums), field.inv(self.ratios[term]));
                for (c, k) in solution.into_iter().zip(0..).filter(|(c, _)| *c != 0) {
                    let monomial = skeleton.monomial(term);
                    monomials.extend(ring.pack(|other| if other == var { k } else { ring.exponent(monomial, other) }));
                    coefficients.push(Int::from(c));
                }
            }
        }
        Some(Poly::from_terms(ring, monomials, coefficients))
    }
}
