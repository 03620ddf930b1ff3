//! Linear algebra in Q[x]/I for a zero-dimensional ideal I, modulo primes: minimal polynomials, and other bases.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use indexmap::IndexSet;

use crate::algebra::factor::root_modulo;
use crate::algebra::poly::{Field, Fraction, Int, Lifter, Monomial, Poly, Reducer, Ring, Var};
use crate::control::{is_exact, par_map, tick};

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
    standard: HashMap<Monomial, usize>,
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
        QuotientAlgebra {
            ring,
            products: units.iter().map(row).collect(),
            dimension,
            rules,
            standard: monomials.iter().take(dimension).cloned().zip(0..).collect(),
            basis,
        }
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The rational vector with these images, times its denominator. An unlucky prime gives a shorter image.
    fn lifted(&self, image: impl Fn(&mut Image) -> Vec<u32> + Sync, is_right: impl Fn(&[Int]) -> bool) -> Vec<Int> {
        let (mut fields, mut images): (Vec<Field>, Vec<Vec<u32>>) = (Vec::new(), Vec::new());
        loop {
            let mut batch = fields.clone();
            (0..(fields.len() / 3).max(4)).for_each(|_| batch.push(Field::fresh(&batch)));
            let batch = batch.split_off(fields.len());
            let compute = |&field: &Field| Image::new(self, field).map(|mut own| image(&mut own));
            let results =
                if self.dimension > 16 { par_map(&batch, compute) } else { batch.iter().map(compute).collect() };
            for (field, image) in batch.into_iter().zip(results).filter_map(|(field, image)| Some((field, image?))) {
                if images.first().is_some_and(|first| first.len() < image.len()) {
                    (fields, images) = (Vec::new(), Vec::new());
                }
                if images.first().is_none_or(|first| first.len() == image.len()) {
                    fields.push(field);
                    images.push(image);
                }
            }
            if fields.len() > crate::algebra::poly::CONFIRMING_PRIMES
                && let Some((entries, _)) = Lifter::new(&fields).lift(images[0].len(), |k, prime| images[prime][k])
                && (!is_exact() || is_right(&entries))
            {
                return entries;
            }
        }
    }

    /// The minimal polynomial of a linear form, as a polynomial in `var` of `ring`.
    pub fn minimal_polynomial(&self, form: &Poly, ring: Ring, var: Var) -> Poly {
        let annihilates = |descending: &[Int]| self.value(descending, form).numerator.is_zero();
        Poly::univariate(ring, var, self.lifted(|image| image.minimal_polynomial(form), annihilates))
    }

    /// The minimal polynomial m of a linear form t, and for each unknown x the g with m′(t)·x = g(t), all
    /// with descending coefficients (Rouillier 1999). `None` unless the powers of t span the algebra.
    pub fn parametrization(&self, form: &Poly) -> Option<(Vec<Int>, Vec<Vec<Int>>)> {
        let size = self.dimension;
        let is_right = |entries: &[Int]| {
            let (minimal, numerators) = entries.split_at(entries.len().min(size + 1));
            let slopes = minimal.iter().zip((1..minimal.len()).rev()).map(|(c, power)| c * &Int::from(power as i64));
            let slope = self.value(&slopes.collect::<Vec<Int>>(), form);
            let fits = |(numerator, &var): (&[Int], &Var)| {
                let gap = slope.mul(&Poly::var(self.ring, var).into()).sub(&self.value(numerator, form));
                Reducer::new(&self.basis).reduces_to_zero(&gap.numerator)
            };
            self.value(minimal, form).numerator.is_zero() && numerators.chunks(size).zip(&self.ring.vars).all(fits)
        };
        let entries = self.lifted(|image| image.parametrization(form), is_right);
        (entries.len() > size)
            .then(|| (entries[..=size].to_vec(), entries[size + 1..].chunks(size).map(<[Int]>::to_vec).collect()))
    }

    /// The elements of the reduced basis in the order of `ring` whose monomials `is_wanted` takes. Those must be the least.
    /// Only the leading monomials are proved.
    pub fn basis_in(&self, ring: Ring, is_wanted: impl Fn(&[u64]) -> bool + Sync) -> Vec<Poly> {
        let (mut fields, mut images, mut basis) = (Vec::<Field>::new(), Vec::<Staircase>::new(), Vec::new());
        loop {
            let mut batch = fields.clone();
            (0..(fields.len() / 4).max(4)).for_each(|_| batch.push(Field::fresh(&batch)));
            let compute = |&field: &Field| Some((field, Image::new(self, field)?.staircase(ring, &is_wanted)));
            for (field, image) in par_map(&batch[fields.len()..], compute).into_iter().flatten() {
                // An unlucky prime finds a relation too early.
                match images.first().map(|first| image.earliness(ring).cmp(&first.earliness(ring))) {
                    Some(Ordering::Less) => continue,
                    Some(Ordering::Greater) => (fields, images, basis) = Default::default(),
                    _ => {}
                }
                fields.push(field);
                images.push(image);
            }
            let Some(first) = images.first().filter(|_| fields.len() > crate::algebra::poly::CONFIRMING_PRIMES) else {
                continue;
            };
            let lifter = Lifter::new(&fields);
            let lift = |element: usize| {
                let (lead, own) = &first.elements[element];
                let (coefficients, _) =
                    lifter.lift(own.len(), |term, prime| images[prime].elements[element].1[term])?;
                let monomials = first.standard[..own.len() - 1].iter().chain([lead]).flatten().copied();
                Some(Poly::from_terms(ring, monomials.collect(), coefficients).primitive())
            };
            basis.extend((basis.len()..first.elements.len()).map_while(lift).collect::<Vec<_>>());
            if basis.len() == first.elements.len() {
                return basis;
            }
        }
    }

    /// Modulo a prime, for a basis modulo that prime and polynomials that it does not reduce.
    pub fn product_is_nilpotent(&self, factors: &[Poly], field: Field) -> bool {
        let Some(mut image) = Image::new(self, field) else { return false };
        let vector = |poly: &Poly| {
            let mut vector = vec![0; self.dimension];
            poly.terms()
                .for_each(|(monomial, c)| vector[self.standard[&Monomial::from_slice(monomial)]] = field.image(c));
            vector
        };
        let mut power = factors.iter().fold(vector(&Poly::one(self.ring)), |all, own| image.product(vector(own), &all));
        for _ in 0..=self.dimension.ilog2() {
            power = image.product(power.clone(), &power);
        }
        power.iter().all(|&entry| entry == 0)
    }

    /// For a basis modulo a prime, the coordinates of a simple zero in the prime field, if a random form shows one.
    pub fn point_modulo(&self, field: Field) -> Option<Vec<u32>> {
        let add = |sum: Poly, &var: &Var| sum.combine(&Int::ONE, &Poly::var(self.ring, var), &field.sample().into());
        let entries = Image::new(self, field)?.parametrization(&self.ring.vars.iter().fold(Poly::zero(self.ring), add));
        let (minimal, numerators) = entries.split_at_checked(self.dimension + 1)?;
        let root = root_modulo(field, &Vec::from_iter(minimal.iter().rev().copied()))?;
        let at = |descending: &[u32]| descending.iter().fold(0, |sum, &c| field.mul_add(c, sum, root));
        let slopes = minimal.iter().zip((1..=self.dimension as u32).rev()).map(|(&c, power)| field.mul(c, power));
        let scale = field.inv(Some(at(&Vec::from_iter(slopes))).filter(|own| *own != 0)?);
        Some(numerators.chunks(self.dimension).map(|own| field.mul(at(own), scale)).collect())
    }

    fn value(&self, descending: &[Int], form: &Poly) -> Fraction {
        let reducer = Reducer::new(&self.basis);
        descending.iter().fold(Fraction::from(Poly::zero(self.ring)), |value, coefficient| {
            let (remainder, scale) = reducer.remainder(&(&value.numerator * form));
            Fraction::new(remainder, &scale * &value.denominator)
                .add(&Poly::constant(self.ring, coefficient.clone()).into())
        })
    }
}

/// Echelon rows with their pivots: a vector, then its expression in the powers of a form.
type Rows = Vec<(usize, Vec<u32>)>;

/// A reduced basis modulo a prime.
#[derive(Default)]
struct Staircase {
    /// Ascending.
    standard: Vec<Monomial>,
    /// Each lead, with the coefficients of the smaller standard monomials and then its own.
    elements: Vec<(Monomial, Vec<u32>)>,
}

impl Staircase {
    fn earliness(&self, ring: Ring) -> Vec<Monomial> {
        self.elements
            .iter()
            .map(|(lead, _)| ring.order_key(lead))
            .chain([Monomial::from_elem(u64::MAX, ring.words)])
            .collect()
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

    fn times(&mut self, form: &Poly, vector: &[u32]) -> Vec<u32> {
        let (field, ring, mut sums) = (self.field, self.algebra.ring, vec![0; self.algebra.dimension]);
        for (monomial, coefficient) in form.terms() {
            let position = ring.vars.iter().position(|&var| ring.exponent(monomial, var) == 1);
            self.add_product(&mut sums, position.expect("the form is linear"), vector, field.image(coefficient));
        }
        sums.iter().map(|&sum| field.reduce(sum)).collect()
    }

    /// What `rows` leave of a vector, then the multiples of the powers that they add, and then 1.
    fn reduced(&self, rows: &Rows, vector: &[u32]) -> Vec<u32> {
        let (field, size) = (self.field, self.algebra.dimension);
        tick(rows.len() * size / 4);
        let mut sums: Vec<u64> = vector.iter().map(|&entry| entry.into()).collect();
        sums.resize(size + rows.len(), 0);
        sums.push(1);
        for (pivot, row) in rows {
            let factor = field.neg(field.reduce(sums[*pivot]));
            field.accumulate(&mut sums[*pivot..], &row[*pivot..], factor);
        }
        sums.iter().map(|&sum| field.reduce(sum)).collect()
    }

    /// The minimal polynomial, monic and highest power first, and the rows of the lower powers.
    fn powers(&mut self, form: &Poly) -> (Vec<u32>, Rows) {
        let (field, size) = (self.field, self.algebra.dimension);
        let (mut power, mut rows): (Vec<u32>, Rows) =
            ((0..size).map(|index| u32::from(index == 0)).collect(), Vec::new());
        loop {
            let row = self.reduced(&rows, &power);
            let Some(pivot) = row[..size].iter().position(|&entry| entry != 0) else {
                return (row[size..].iter().rev().copied().collect(), rows);
            };
            let inverse = field.inv(row[pivot]);
            rows.push((pivot, row.iter().map(|&entry| field.mul(entry, inverse)).collect()));
            power = self.times(form, &power);
        }
    }

    fn product(&mut self, first: Vec<u32>, second: &[u32]) -> Vec<u32> {
        let (algebra, field) = (self.algebra, self.field);
        let needed = second.iter().rposition(|&entry| entry != 0).map_or(0, |last| last + 1);
        // The standard monomials were numbered in this very order, so these are `first` times each.
        let (mut multiples, mut sums) = (vec![first], vec![0; algebra.dimension]);
        for (index, &factor) in second[..needed].iter().enumerate() {
            field.accumulate(&mut sums, &multiples[index], factor);
            for position in 0..algebra.products.len() {
                if algebra.products[position][index] == multiples.len() && multiples.len() < needed {
                    let mut next = vec![0; algebra.dimension];
                    self.add_product(&mut next, position, &multiples[index], 1);
                    multiples.push(next.iter().map(|&sum| field.reduce(sum)).collect());
                }
            }
        }
        sums.iter().map(|&sum| field.reduce(sum)).collect()
    }

    fn staircase(&mut self, ring: Ring, is_wanted: impl Fn(&[u64]) -> bool) -> Staircase {
        let (field, size, mut found) = (self.field, self.algebra.dimension, Staircase::default());
        let (mut rows, mut vectors): (Rows, Vec<Vec<u32>>) = Default::default();
        // Each with the standard monomial and the unknown that it is the product of.
        let mut pending: BTreeMap<Monomial, Option<(usize, Var)>> =
            BTreeMap::from([(ring.order_key(&ring.unit_monomial()), None)]);
        while let Some((monomial, origin)) =
            pending.pop_first().map(|(key, origin)| (ring.order_key(&key), origin)).filter(|(own, _)| is_wanted(own))
        {
            if found.elements.iter().any(|(lead, _)| ring.divides(lead, &monomial)) {
                continue;
            }
            let vector = match origin {
                Some((lower, var)) => self.times(&Poly::var(self.algebra.ring, var), &vectors[lower]),
                None => (0..size).map(|index| u32::from(index == 0)).collect(),
            };
            let row = self.reduced(&rows, &vector);
            let Some(pivot) = row[..size].iter().position(|&entry| entry != 0) else {
                found.elements.push((monomial, row[size..].to_vec()));
                continue;
            };
            let inverse = field.inv(row[pivot]);
            rows.push((pivot, row.iter().map(|&entry| field.mul(entry, inverse)).collect()));
            for &var in &ring.vars {
                let product = ring.pack(|own| ring.exponent(&monomial, own) + u32::from(own == var));
                pending.entry(ring.order_key(&product)).or_insert(Some((vectors.len(), var)));
            }
            vectors.push(vector);
            found.standard.push(monomial);
        }
        found
    }

    fn minimal_polynomial(&mut self, form: &Poly) -> Vec<u32> {
        self.powers(form).0
    }

    /// The minimal polynomial, and if it has the full degree the numerator of each unknown.
    fn parametrization(&mut self, form: &Poly) -> Vec<u32> {
        let (field, size, ring) = (self.field, self.algebra.dimension, self.algebra.ring);
        let (mut entries, rows) = self.powers(form);
        if rows.len() == size {
            let mut slope = vec![0; size];
            for (index, &c) in entries[..size].iter().enumerate() {
                slope = self.times(form, &slope);
                slope[0] = field.mul_add(slope[0], c, (size - index) as u32);
            }
            for &var in &ring.vars {
                let product = self.times(&Poly::var(ring, var), &slope);
                entries.extend(self.reduced(&rows, &product)[size..2 * size].iter().rev().map(|&c| field.neg(c)));
            }
        }
        entries
    }
}
