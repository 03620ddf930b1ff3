//! Minimal polynomials in Q[x]/I for a zero-dimensional ideal I, from Krylov sequences modulo primes.

use std::collections::HashMap;

use indexmap::IndexSet;

use crate::control::{is_exact, par_map, tick};
use crate::poly::{Field, Fraction, Int, Lifter, Monomial, Poly, Reducer, Ring, Var};

/// How the normal form of a monomial outside the staircase follows from smaller ones.
enum Rule {
    /// It leads this basis element, whose other monomials have these indices.
    Lead(usize, Vec<usize>),
    /// It is the unknown at this position times the monomial with this index.
    Shift(usize, usize),
}

/// Monomials are indexed: first the standard ones, then the border in ascending order.
pub struct QuotientAlgebra {
    ring: Ring,
    basis: Vec<Poly>,
    dimension: usize,
    /// For each unknown and standard monomial, the index of their product.
    products: Vec<Vec<usize>>,
    rules: Vec<Rule>,
}

impl QuotientAlgebra {
    /// `basis` is a reduced Gröbner basis with finitely many solutions, and not 1.
    pub fn new(ring: Ring, basis: Vec<Poly>) -> QuotientAlgebra {
        let units: Vec<Poly> = ring.vars.iter().map(|&var| Poly::var(ring, var)).collect();
        let times = |monomial: &[u64], unit: &Poly| {
            let mut product = ring.unit_monomial();
            ring.multiply(&mut product, monomial, unit.lead());
            product
        };
        let (mut monomials, mut border) = (IndexSet::from([ring.unit_monomial()]), IndexSet::new());
        let mut dimension = 0;
        while dimension < monomials.len() {
            tick(units.len() * (8 + basis.len()));
            for unit in &units {
                let product = times(&monomials[dimension], unit);
                let outside = basis.iter().any(|element| ring.divides(element.lead(), &product));
                if outside { &mut border } else { &mut monomials }.insert(product);
            }
            dimension += 1;
        }
        border.sort_by(|a, b| ring.compare(a, b));
        monomials.extend(border);
        let index = |monomial: &[u64]| monomials.get_index_of(&Monomial::from_slice(monomial));
        let known = |monomial: &[u64]| index(monomial).expect("the monomial is standard or on the border");
        let leads: HashMap<&[u64], usize> = basis.iter().map(Poly::lead).zip(0..).collect();
        let rule = |monomial: &Monomial| match leads.get(&monomial[..]) {
            Some(&element) => Rule::Lead(element, basis[element].monomials().skip(1).map(known).collect()),
            None => (0..units.len())
                .filter(|&position| ring.divides(units[position].lead(), monomial))
                .find_map(|position| {
                    let mut lower = ring.unit_monomial();
                    ring.divide(&mut lower, monomial, units[position].lead());
                    index(&lower).filter(|&lower| lower >= dimension).map(|lower| Rule::Shift(position, lower))
                })
                .expect("a border monomial is a lead or a multiple of another border monomial"),
        };
        let rules = monomials.iter().skip(dimension).map(rule).collect();
        let row = |unit| monomials.iter().take(dimension).map(|monomial| known(&times(monomial, unit))).collect();
        QuotientAlgebra { ring, products: units.iter().map(row).collect(), dimension, rules, basis }
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The minimal polynomial of a linear form, as a polynomial in `var` of `ring`.
    pub fn minimal_polynomial(&self, form: &Poly, ring: Ring, var: Var) -> Poly {
        let (mut fields, mut images): (Vec<Field>, Vec<Vec<u32>>) = (Vec::new(), Vec::new());
        loop {
            let mut batch = fields.clone();
            (0..(fields.len() / 3).max(4)).for_each(|_| batch.push(Field::fresh(&batch)));
            let batch = batch.split_off(fields.len());
            let compute = |&field: &Field| Image::new(self, field).map(|mut image| image.minimal_polynomial(form));
            let results =
                if self.dimension > 16 { par_map(&batch, compute) } else { batch.iter().map(compute).collect() };
            // An unlucky prime can only lower the degree.
            for (field, image) in batch.into_iter().zip(results).filter_map(|(field, image)| Some((field, image?))) {
                if images.first().is_some_and(|first| first.len() < image.len()) {
                    (fields, images) = (Vec::new(), Vec::new());
                }
                if images.first().is_none_or(|first| first.len() == image.len()) {
                    fields.push(field);
                    images.push(image);
                }
            }
            if fields.len() > crate::poly::CONFIRMING_PRIMES
                && let Some((coefficients, _)) = Lifter::new(&fields).lift(images[0].len(), |k, prime| images[prime][k])
                && (!is_exact() || self.annihilates(&coefficients, form))
            {
                let powers =
                    (0..coefficients.len() as u32).rev().flat_map(|k| Poly::var_power(ring, var, k).lead().to_vec());
                return Poly::from_terms(ring, powers.collect(), coefficients);
            }
        }
    }

    fn annihilates(&self, descending: &[Int], form: &Poly) -> bool {
        let reducer = Reducer::new(&self.basis);
        let value = descending.iter().fold(Fraction::from(Poly::zero(self.ring)), |value, coefficient| {
            let (remainder, scale) = reducer.remainder(&(&value.numerator * form));
            Fraction::new(remainder, &scale * &value.denominator)
                .add(&Poly::constant(self.ring, coefficient.clone()).into())
        });
        value.numerator.is_zero()
    }
}

/// The algebra modulo a prime.
struct Image<'a> {
    algebra: &'a QuotientAlgebra,
    field: Field,
    /// The normal forms of the border monomials, filled in when needed.
    border: Vec<Option<Vec<u32>>>,
}

impl<'a> Image<'a> {
    fn new(algebra: &'a QuotientAlgebra, field: Field) -> Option<Self> {
        let lucky = algebra.basis.iter().all(|element| field.image(element.lead_coefficient()) != 0);
        lucky.then(|| Image { algebra, field, border: vec![None; algebra.rules.len()] })
    }

    /// Adds `factor` times the product of `vector` and the unknown at `position`.
    fn add_product(&mut self, sums: &mut [u64], position: usize, vector: &[u32], factor: u32) {
        let (algebra, field) = (self.algebra, self.field);
        for (&index, &entry) in algebra.products[position].iter().zip(vector).filter(|(_, entry)| **entry != 0) {
            let entry = field.mul(entry, factor);
            match index.checked_sub(algebra.dimension) {
                None => field.accumulate(&mut sums[index..], &[1], entry),
                Some(index) => field.accumulate(sums, self.normal_form(index), entry),
            }
        }
    }

    fn normal_form(&mut self, index: usize) -> &[u32] {
        let (algebra, field) = (self.algebra, self.field);
        tick(algebra.dimension / 4);
        if self.border[index].is_none() {
            let mut sums = vec![0; algebra.dimension];
            match &algebra.rules[index] {
                Rule::Lead(element, tail) => {
                    let coefficients = algebra.basis[*element].coefficients();
                    let scale = field.neg(field.inv(field.image(&coefficients[0])));
                    tail.iter()
                        .zip(&coefficients[1..])
                        .for_each(|(&at, c)| sums[at] = field.mul(field.image(c), scale).into());
                }
                Rule::Shift(position, lower) => {
                    let lower = self.normal_form(lower - algebra.dimension).to_vec();
                    self.add_product(&mut sums, *position, &lower, 1);
                }
            }
            self.border[index] = Some(sums.iter().map(|&sum| field.reduce(sum)).collect());
        }
        self.border[index].as_deref().unwrap_or_default()
    }

    /// Monic, highest power first.
    fn minimal_polynomial(&mut self, form: &Poly) -> Vec<u32> {
        let (field, size, ring) = (self.field, self.algebra.dimension, self.algebra.ring);
        let mut power: Vec<u32> = (0..size).map(|index| u32::from(index == 0)).collect();
        // Echelon rows: a vector, then its expression in the powers so far.
        let mut rows: Vec<(usize, Vec<u32>)> = Vec::new();
        loop {
            tick(rows.len() * size / 4);
            let mut sums: Vec<u64> = power.iter().map(|&entry| entry.into()).collect();
            sums.resize(size + rows.len(), 0);
            sums.push(1);
            for (pivot, row) in &rows {
                let factor = field.neg(field.reduce(sums[*pivot]));
                field.accumulate(&mut sums[*pivot..], &row[*pivot..], factor);
            }
            let row: Vec<u32> = sums.iter().map(|&sum| field.reduce(sum)).collect();
            let Some(pivot) = row[..size].iter().position(|&entry| entry != 0) else {
                return row[size..].iter().rev().copied().collect();
            };
            let inverse = field.inv(row[pivot]);
            rows.push((pivot, row.iter().map(|&entry| field.mul(entry, inverse)).collect()));
            let mut next = vec![0; size];
            for (monomial, coefficient) in form.terms() {
                let position = ring.vars.iter().position(|&var| ring.exponent(monomial, var) == 1);
                self.add_product(&mut next, position.expect("the form is linear"), &power, field.image(coefficient));
            }
            power = next.iter().map(|&sum| field.reduce(sum)).collect();
        }
    }
}
