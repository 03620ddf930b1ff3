//! Formulas as a textbook writes them: factored, with fractions and square roots.
//!
//! Sums have blanks around their signs, products have none, and a denominator is one factor.

use num_rational::BigRational;

use crate::algebra::factor::{factor, gcd_all};
use crate::algebra::poly::{Int, Names, Poly, Var};
use crate::systems::solve::Signs;

/// Longer polynomials keep all their terms on one side of a relation.
const SHORT: usize = 4;

/// The terms with a positive coefficient, and the others negated.
fn sides(poly: &Poly) -> [Poly; 2] {
    let mut sides = [(); 2].map(|()| Poly::zero(poly.ring()));
    poly.terms().for_each(|(monomial, c)| sides[usize::from(c.is_negative())].push(monomial, c.abs()));
    sides
}

/// Starting with a positive term, if there is one.
fn expanded(names: &Names, poly: &Poly) -> String {
    match sides(poly) {
        [plus, minus] if !plus.is_zero() && poly.lead_coefficient().is_negative() => {
            format!("{} - {}", names.show(&plus), names.show(&minus).replace(" + ", " - "))
        }
        _ => names.show(poly),
    }
}

/// A whole number times powers of irreducible polynomials.
struct Product(Int, Vec<(Poly, u32)>);

impl Product {
    fn of(poly: &Poly) -> Product {
        let mut factors = if poly.is_constant() { Vec::new() } else { factor(poly) };
        factors.sort_by_key(|(own, _)| (own.len(), own.degree(), own.vars()));
        let lead = factors.iter().fold(Int::ONE, |all, (own, power)| &all * &own.lead_coefficient().pow(*power));
        Product(poly.coefficients().first().map_or(Int::ZERO, |own| own / &lead), factors)
    }

    /// A minus sign goes into a difference, if there is one. With `is_factor` a lone sum gets its brackets.
    fn text(mut self, names: &Names, is_factor: bool) -> String {
        let is_difference = |(own, power): &&mut (Poly, u32)| power % 2 == 1 && !sides(own)[1].is_zero();
        if let (true, Some((own, _))) = (self.0.is_negative(), self.1.iter_mut().find(is_difference)) {
            (self.0, *own) = (-&self.0, -&*own);
        }
        let is_lone = !is_factor && self.0.is_one() && matches!(self.1[..], [(_, 1)]);
        let power = |(own, power): &(Poly, u32)| {
            let base =
                if own.len() == 1 || is_lone { expanded(names, own) } else { format!("({})", expanded(names, own)) };
            if *power == 1 { base } else { format!("{base}^{power}") }
        };
        let number = (!self.0.abs().is_one() || self.1.is_empty()).then(|| self.0.abs().to_string());
        let factors: Vec<String> = number.into_iter().chain(self.1.iter().map(power)).collect();
        format!("{}{}", if self.0.is_negative() { "-" } else { "" }, factors.join("*"))
    }
}

/// `top` is a product, or in brackets. `bottom` has a positive leading coefficient.
fn over(names: &Names, top: String, bottom: &Poly) -> String {
    let bottom = Product::of(bottom);
    match usize::from(!bottom.0.is_one()) + bottom.1.len() {
        0 => top,
        1 => format!("{top}/{}", bottom.text(names, true)),
        _ => format!("{top}/({})", bottom.text(names, true)),
    }
}

/// The polynomials without their common factor, the last with a positive leading coefficient.
fn cancelled<const N: usize>(polys: [Poly; N]) -> [Poly; N] {
    let common = gcd_all(polys[0].ring(), &polys).primitive();
    let polys = polys.map(|own| if own.is_zero() { own } else { own.over(&common) });
    let content = polys.iter().filter(|own| !own.is_zero()).fold(Int::ZERO, |all, own| all.gcd(&own.content().abs()));
    let content = if polys[N - 1].lead_coefficient().is_negative() { -&content } else { content };
    polys.map(|own| own.unscale(&content))
}

/// √`square` as a polynomial times the root of what is left, up to its sign.
fn square_root(names: &Names, square: &Poly) -> (Poly, String) {
    let Product(mut inside, factors) = Product::of(square);
    let mut outside = Poly::one(square.ring());
    for base in (2..1000).map(Int::from) {
        while inside.gcd(&base.pow(2)) == base.pow(2) {
            (inside, outside) = (&inside / &base.pow(2), outside.scale(&base));
        }
    }
    factors.iter().for_each(|(own, power)| (0..power / 2).for_each(|_| outside = &outside * own));
    let left: Vec<(Poly, u32)> =
        factors.into_iter().filter(|(_, power)| power % 2 == 1).map(|(own, _)| (own, 1)).collect();
    // The letter may be the name of an unknown.
    let is_imaginary = left.is_empty() && inside.is_negative() && !names.all().iter().any(|own| own == "i");
    let root = match (is_imaginary, Product(inside.clone(), left).text(names, false)) {
        (true, _) if inside.abs().is_one() => "i".to_owned(),
        (true, _) => format!("i*√{}", inside.abs()),
        (false, text) if text.chars().all(char::is_alphanumeric) => format!("√{text}"),
        (false, text) => format!("√({text})"),
    };
    (outside, root)
}

/// An irreducible equation, solved for `var` if it is linear or quadratic in that.
pub fn solved(names: &Names, poly: &Poly, var: Option<Var>) -> String {
    let coefficients = var.map(|var| poly.coefficients_of(var)).unwrap_or_default();
    let value = match &coefficients[..] {
        [c, b] => {
            let [top, bottom] = cancelled([-c, b.clone()]);
            match bottom.is_one() && top.degree() < 2 {
                true => expanded(names, &top),
                false => over(names, Product::of(&top).text(names, !bottom.is_one()), &bottom),
            }
        }
        [c, b, a] if b * b != (a * c).scale(&Int::from(4)) => {
            let (outside, root) = square_root(names, &(&(b * b) - &(a * c).scale(&Int::from(4))));
            let [middle, share, bottom] = cancelled([-b, outside, a + a]);
            let Product(number, factors) = Product::of(&share);
            let root = match Product(number.abs(), factors).text(names, true) {
                share if root == "√1" => share,
                share if share == "1" => root,
                share => format!("{share}*{root}"),
            };
            match (middle.is_zero(), bottom.is_one()) {
                (true, _) => over(names, format!("±{root}"), &bottom),
                (false, true) => format!("{} ± {root}", expanded(names, &middle)),
                (false, false) => over(names, format!("({} ± {root})", expanded(names, &middle)), &bottom),
            }
        }
        _ => return format!("{} = 0", names.show(poly)),
    };
    format!("{} = {value}", names.list(var.as_slice()).concat())
}

/// That a product of irreducible polynomials, each with a positive leading coefficient, has one of these signs.
pub fn relation(names: &Names, factors: &[Poly], signs: Signs) -> String {
    let symbol = signs.symbol();
    match factors {
        [only] if only.degree() == 1 && only.vars().len() == 1 => {
            let [lead, constant] = [0, 1].map(|place| num_bigint::BigInt::from(&only.descending()[place]));
            format!("{} {symbol} {}", names.list(&only.vars()).concat(), BigRational::new(-constant, lead))
        }
        [only] if only.len() <= SHORT => {
            let [plus, minus] = sides(only);
            format!("{} {symbol} {}", names.show(&plus), names.show(&minus))
        }
        _ => format!(
            "{} {symbol} 0",
            Product(Int::ONE, factors.iter().map(|own| (own.clone(), 1)).collect()).text(names, false)
        ),
    }
}
