//! Polynomials as expanded text.

use std::fmt::Write;

use super::fraction::Fraction;
use super::int::Int;
use super::polynomial::Poly;
use super::ring::{Ring, Var};

/// The names of the unknowns, by number. A monomial lists its unknowns in that order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names(Vec<String>);

impl Names {
    pub fn new(names: Vec<String>) -> Names {
        Names(names)
    }

    pub fn all(&self) -> &[String] {
        &self.0
    }

    pub fn list(&self, vars: &[Var]) -> Vec<String> {
        vars.iter().map(|&var| self.0[var].clone()).collect()
    }

    pub fn show(&self, poly: &Poly) -> String {
        self.show_over(poly, &Int::ONE)
    }

    pub fn show_all(&self, polys: &[Poly]) -> Vec<String> {
        // A large basis is mostly text, so none of it keeps spare room.
        polys.iter().map(|poly| self.show(poly).into_boxed_str().into_string()).collect()
    }

    pub fn show_fraction(&self, fraction: &Fraction) -> String {
        self.show_over(&fraction.numerator, &fraction.denominator)
    }

    fn show_over(&self, poly: &Poly, denominator: &Int) -> String {
        let mut text = String::new();
        for (monomial, coefficient) in poly.terms() {
            text.push_str(match (text.is_empty(), coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            });
            let common = coefficient.gcd(denominator);
            let (top, bottom) = (&coefficient.abs() / &common, denominator / &common);
            let start = text.len();
            // Writing to a String cannot fail.
            if !bottom.is_one() {
                let _ = write!(text, "{top}/{bottom}");
            } else if !top.is_one() || monomial.iter().all(|&word| word == 0) {
                let _ = write!(text, "{top}");
            }
            self.append_monomial(&mut text, start, poly.ring(), monomial);
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }

    fn append_monomial(&self, text: &mut String, start: usize, ring: Ring, monomial: &[u64]) {
        for var in 0..ring.next_var() {
            let exponent = ring.exponent(monomial, var);
            if exponent > 0 {
                if text.len() > start {
                    text.push('*');
                }
                text.push_str(&self.0[var]);
            }
            if exponent > 1 {
                let _ = write!(text, "^{exponent}");
            }
        }
    }
}

impl std::fmt::Debug for Poly {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names = Names::new((0..self.ring.next_var()).map(|var| format!("v{var}")).collect());
        formatter.write_str(&names.show(self))
    }
}
