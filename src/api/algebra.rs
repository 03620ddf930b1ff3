//! The public face of `algebra`.

use super::error::Error;
use crate::algebra::factor;
use crate::algebra::groebner::{FreeModule, basis_modulo};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{self, Field, Fraction, Names, Order, Poly};
use crate::control::{self, Options};
use crate::input::{InputError, Source, declare_all, parse_polynomial};

/// A polynomial ring over Q. Results are primitive over Z with positive leading coefficients,
/// and an ideal is given by its reduced Gröbner basis in ascending order.
#[derive(Clone, Debug)]
pub struct Ring {
    names: Names,
    ring: poly::Ring,
    options: Options,
}

impl Ring {
    /// The ring in these unknowns, greatest first.
    pub fn new(unknowns: &[impl AsRef<str>], order: Order) -> Result<Ring, InputError> {
        let source = Source::new("unknowns", &unknowns.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", "));
        let names = declare_all(&source.text).map_err(|fault| source.locate(fault))?;
        let ring = poly::Ring::new(vec![(order, (0..names.all().len()).collect())]);
        Ok(Ring { names, ring, options: Options::new() })
    }

    /// Runs every operation under `options`.
    pub fn with_options(self, options: Options) -> Ring {
        Ring { options, ..self }
    }

    fn read(&self, texts: &[impl AsRef<str>]) -> Result<Vec<Fraction>, InputError> {
        let read = |text: &str| {
            parse_polynomial(text, &self.names, self.ring).map_err(|f| Source::new("polynomial", text).locate(f))
        };
        texts.iter().map(|text| read(text.as_ref())).collect()
    }

    fn run<T: Send>(&self, texts: &[impl AsRef<str>], job: impl FnOnce(&[Poly]) -> T + Send) -> Result<T, Error> {
        let polys: Vec<Poly> = self.read(texts)?.into_iter().map(|fraction| fraction.numerator).collect();
        Ok(control::run(&self.options, || job(&polys))?)
    }

    fn show(&self, ideal: &Ideal) -> Vec<String> {
        self.names.show_all(ideal.to_ring(self.ring).basis())
    }

    /// The greatest common divisor.
    pub fn gcd(&self, a: &str, b: &str) -> Result<String, Error> {
        self.run(&[a, b], |polys| self.names.show(&factor::gcd(&polys[0], &polys[1])))
    }

    /// The irreducible factors with their multiplicities; the constant factor is left out.
    pub fn factor(&self, polynomial: &str) -> Result<Vec<(String, u32)>, Error> {
        self.run(&[polynomial], |polys| {
            factor::factor(&polys[0]).iter().map(|(f, power)| (self.names.show(f), *power)).collect()
        })
    }

    /// The reduced Gröbner basis.
    pub fn basis(&self, generators: &[impl AsRef<str>]) -> Result<Vec<String>, Error> {
        self.run(generators, |polys| self.show(&Ideal::new(self.ring, polys)))
    }

    /// The monic reduced Gröbner basis modulo a prime below 2^31, after clearing denominators.
    pub fn basis_modulo(&self, generators: &[impl AsRef<str>], prime: u32) -> Result<Vec<String>, Error> {
        let field = Field::new(prime)
            .ok_or_else(|| InputError::unplaced("modulus", format!("{prime} is not a prime below 2^31")))?;
        self.run(generators, |polys| self.names.show_all(&basis_modulo(self.ring, polys, field)))
    }

    /// The minimal primes over Q, larger varieties first.
    pub fn minimal_primes(&self, generators: &[impl AsRef<str>]) -> Result<Vec<Vec<String>>, Error> {
        self.run(generators, |polys| {
            Ideal::new(self.ring.graded(), polys).minimal_primes().iter().map(|prime| self.show(prime)).collect()
        })
    }

    /// Generators of the relations Σ c_i·generators[i] = 0, each as its list of the c_i.
    pub fn syzygies(&self, generators: &[impl AsRef<str>]) -> Result<Vec<Vec<String>>, Error> {
        let (given, module) = (self.read(generators)?, FreeModule::new(self.ring, generators.len() + 1));
        let row = |(index, generator): (usize, &Fraction)| {
            &module.vector(0, [&generator.numerator])
                + &module.vector(index + 1, [&Poly::constant(self.ring, generator.denominator.clone())])
        };
        let relations = control::run(&self.options, || {
            module.eliminate(&[], &given.iter().enumerate().map(row).collect::<Vec<_>>(), 1)
        })?;
        Ok(relations.iter().map(|relation| self.names.show_all(relation)).collect())
    }

    /// The radical.
    pub fn radical(&self, generators: &[impl AsRef<str>]) -> Result<Vec<String>, Error> {
        self.run(generators, |polys| self.show(&Ideal::new(self.ring.graded(), polys).radical()))
    }

    /// The ideal of the polynomials whose products with all `divisors` lie in the ideal.
    pub fn quotient<S: AsRef<str> + Clone>(&self, generators: &[S], divisors: &[S]) -> Result<Vec<String>, Error> {
        let (count, ring) = (generators.len(), self.ring.graded());
        self.run(&[generators, divisors].concat(), |polys| {
            self.show(&Ideal::new(ring, &polys[..count]).quotient(&ring.import(&polys[count..])))
        })
    }
}
