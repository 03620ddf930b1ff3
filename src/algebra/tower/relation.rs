//! The polynomial relations among some elements of a tower over Q(u), by interpolation modulo primes.
//!
//! At random inputs the tower is an algebra over the residues, so each coordinate of a relation's value there is a linear
//! equation for its coefficients. The monomials grow until those equations have a solution. The result is right with
//! high probability, and whoever needs certainty must put the elements in.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::extension::{Element, Tower};
use super::field::{Base, Field};
use super::functions::{Function, Functions};
use super::residues::Residues;
use crate::algebra::factor::FiniteField;
use crate::algebra::poly::{Fraction, Poly, Ring};
use crate::control::tick;

type Exponents = Vec<u32>;

struct Sampler<'a> {
    tower: &'a Tower<'a, Functions>,
    values: &'a [Element<Function>],
    residues: Residues,
}

/// Rows whose first entry other than 0 is 1, each under the place of that.
type Echelon = BTreeMap<usize, Vec<u64>>;

/// The exponents whose sizes add up to at most `limit`, in lexicographic order.
fn monomials(sizes: &[u32], limit: u32) -> Vec<Exponents> {
    let Some((&size, rest)) = sizes.split_first() else { return vec![Vec::new()] };
    let with =
        |power: u32| monomials(rest, limit - power * size).into_iter().map(move |own| [vec![power], own].concat());
    (0..=limit / size).flat_map(with).inspect(|_| tick(5)).collect()
}

/// The fraction with this residue whose parts are both below the root of half the modulus (Wang 1981).
fn fraction(residue: &BigInt, modulus: &BigInt) -> BigRational {
    let (mut older, mut newer) = ([modulus.clone(), BigInt::zero()], [residue.clone(), BigInt::one()]);
    while (&newer[0] * &newer[0] * 2u32).abs() > *modulus {
        let quotient = &older[0] / &newer[0];
        (newer, older) = ([0, 1].map(|part| &older[part] - &quotient * &newer[part]), newer);
    }
    let [top, bottom] = newer;
    BigRational::new(top, bottom)
}

impl Sampler<'_> {
    fn image(&self, element: &Element<Function>) -> Element<u64> {
        match element {
            Element::Base(value) => Element::Base(self.tower.base.image(value, &self.residues)),
            Element::Over(level, parts) => Element::Over(*level, parts.iter().map(|own| self.image(own)).collect()),
        }
    }

    /// Calls `put` with each coordinate and its place.
    fn spread(&self, element: &Element<u64>, start: usize, put: &mut dyn FnMut(usize, u64)) {
        match element {
            Element::Base(value) => put(start, *value),
            Element::Over(level, parts) => {
                let stride: usize = self.tower.levels[..level - 1].iter().map(|own| own.len() - 1).product();
                parts.iter().enumerate().for_each(|(power, own)| self.spread(own, start + power * stride, put));
            }
        }
    }

    /// The equations of one more random point.
    fn rows(&self, monomials: &[Exponents]) -> Vec<Vec<u64>> {
        self.residues.draw_again();
        let levels = self.tower.levels.iter().map(|own| own.iter().map(|c| self.image(c)).collect()).collect();
        let tower = Tower { base: &self.residues, levels };
        let mut powers: Vec<Vec<Element<u64>>> =
            self.values.iter().map(|own| vec![tower.integer(1), self.image(own)]).collect();
        // The products over the first exponents, which neighbours share.
        let (mut partial, mut last) = (vec![tower.integer(1)], &[][..]);
        let mut rows: BTreeMap<usize, Vec<u64>> = BTreeMap::new();
        for (column, exponents) in monomials.iter().enumerate() {
            partial.truncate(1 + exponents.iter().zip(last).take_while(|(a, b)| a == b).count());
            for (own, &power) in powers.iter_mut().zip(exponents).skip(partial.len() - 1) {
                while own.len() <= power as usize {
                    own.push(tower.mul(&own[own.len() - 1], &own[1]));
                }
                partial.push(tower.mul(&partial[partial.len() - 1], &own[power as usize]));
            }
            last = exponents;
            self.spread(&partial[partial.len() - 1], 0, &mut |place, value| {
                if value != 0 {
                    rows.entry(place).or_insert_with(|| vec![0; monomials.len()])[column] = value;
                }
            });
        }
        rows.into_values().collect()
    }

    /// Returns whether the row is new.
    fn insert(&self, echelon: &mut Echelon, mut row: Vec<u64>) -> bool {
        let field = &self.residues;
        for place in 0..row.len() {
            if row[place] == 0 {
                continue;
            }
            let Some(known) = echelon.get(&place) else {
                let scale = field.inverse(&row[place]);
                echelon.insert(place, row.iter().map(|own| field.mul(own, &scale)).collect());
                return true;
            };
            tick((row.len() - place) / 8);
            let factor = field.neg(&row[place]);
            for (own, known) in row[place..].iter_mut().zip(&known[place..]) {
                *own = field.add(own, &field.mul(known, &factor));
            }
        }
        false
    }

    /// The coefficients of a relation among these monomials, the last that is not zero being 1.
    fn kernel(&self, monomials: &[Exponents]) -> Option<Vec<u64>> {
        let (mut echelon, field) = (Echelon::new(), &self.residues);
        while echelon.len() < monomials.len()
            && self.rows(monomials).into_iter().filter(|row| self.insert(&mut echelon, row.clone())).count() > 0
        {
        }
        let free = (0..monomials.len()).find(|place| !echelon.contains_key(place))?;
        let mut solution = vec![0; monomials.len()];
        solution[free] = field.integer(1);
        for (&place, row) in echelon.range(..free).rev() {
            let terms = row[place + 1..=free].iter().zip(&solution[place + 1..]);
            solution[place] = terms.fold(0, |sum, (a, b)| field.sub(&sum, &field.mul(a, b)));
        }
        Some(solution)
    }

    /// Over Q, for monomials that all occur in the relation.
    fn lifted(mut self, support: &[Exponents]) -> Vec<BigRational> {
        let (mut residues, mut modulus) = (vec![BigInt::zero(); support.len()], BigInt::one());
        for seed in 1.. {
            let field = &self.residues;
            if let Some(own) = self.kernel(support) {
                let scale = field.inverse(&field.constant(&modulus.clone().into()));
                for (known, new) in residues.iter_mut().zip(own) {
                    let gap = field.sub(&new, &field.constant(&known.clone().into()));
                    *known += &modulus * field.whole(field.mul(&gap, &scale));
                }
                modulus *= field.prime();
            }
            self.residues = Residues::new(seed);
            let (field, fractions) =
                (&self.residues, Vec::from_iter(residues.iter().map(|own| fraction(own, &modulus))));
            let is_met = |row: &Vec<u64>| {
                row.iter().zip(&fractions).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, &field.constant(b))))
                    == 0
            };
            if self.rows(support).iter().all(is_met) {
                return fractions;
            }
        }
        unreachable!("there is no end of primes")
    }
}

/// Calls `visit` with irreducible polynomials that vanish at the values, in an unknown for each, until it returns
/// false. They are a Gröbner basis of the relations in which all terms have one weight, and the smallest come first
/// (Buchberger and Möller 1982). This does not end while more are asked for than there are.
pub fn relations(
    tower: &Tower<Functions>,
    values: &[Element<Function>],
    weights: &[i64],
    visit: &mut dyn FnMut(Poly) -> bool,
) {
    let sampler = || Sampler { tower, values, residues: Residues::new(0) };
    let (sizes, ring) =
        (Vec::from_iter(weights.iter().map(|own| own.unsigned_abs().max(1) as u32)), Ring::grevlex(0..values.len()));
    let size = |own: &Exponents| own.iter().zip(&sizes).map(|(a, b)| a * b).sum::<u32>();
    let term = |(factor, own): (BigRational, &Exponents)| {
        Fraction::constant(ring, &factor).mul(&Poly::term(ring, &ring.pack(|var| own[var]), 1.into()).into())
    };
    let mut leads: Vec<Exponents> = Vec::new();
    for limit in 1.. {
        let mut blocks: BTreeMap<i64, Vec<Exponents>> = BTreeMap::new();
        for own in monomials(&sizes, limit) {
            blocks.entry(own.iter().zip(weights).map(|(a, b)| i64::from(*a) * b).sum()).or_default().push(own);
        }
        for mut block in blocks.into_values().filter(|block| block.iter().any(|own| size(own) == limit)) {
            block.sort_by_key(size);
            loop {
                block.retain(|own| !leads.iter().any(|lead| lead.iter().zip(own).all(|(a, b)| a <= b)));
                let Some(factors) = sampler().kernel(&block) else { break };
                let used = factors.into_iter().zip(&block).filter(|(factor, _)| *factor != 0);
                let support: Vec<Exponents> = used.map(|(_, own)| own.clone()).collect();
                leads.extend(support.last().cloned());
                let terms = sampler().lifted(&support).into_iter().zip(&support).map(term);
                if !visit(terms.fold(Poly::zero(ring).into(), |sum: Fraction, own| sum.add(&own)).numerator.primitive())
                {
                    return;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn a_sum_of_roots_with_long_coefficients() {
        let functions = Functions::new(1);
        let radicand = functions.polynomial(&parse(functions.ring(), "1234567890123456789012345*a")[0]);
        let modulus = [functions.neg(&radicand), functions.integer(0), functions.integer(1)].map(Element::Base);
        let (tower, root) = Tower::new(&functions).extended(modulus.into());
        let input = Element::Base(functions.input(0));
        let mut found = Vec::new();
        relations(&tower, &[tower.add(&root, &input), input], &[0, 0], &mut |own| {
            found.push(own);
            false
        });
        assert_eq!(found, parse(Ring::grevlex(0..2), "a^2 - 2*a*b + b^2 - 1234567890123456789012345*b"));
    }
}
