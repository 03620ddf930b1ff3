//! Polynomials as a geometer would write them: grouped, factored, and on two sides of an equation.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::algebra::factor::factor;
use crate::algebra::poly::{Poly, Var};
use crate::geometry::language::{Node, Term};

/// Up to this many terms, or groups of terms, every way to put them on two sides is tried.
const FEW_TERMS: usize = 6;
/// Beyond this many terms only the plainest groupings are.
const MANY_TERMS: usize = 40;

fn raised(exponent: &str) -> Option<String> {
    exponent.chars().map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize)).collect()
}

fn bracketed(term: &Term, is_needed: bool) -> String {
    if is_needed { format!("({})", spoken(term)) } else { spoken(term) }
}

fn is_compound(term: &Term) -> bool {
    match &term.node {
        Node::Sum(_) | Node::Product(_) => true,
        Node::Number(own) => !own.is_integer() || own.is_negative(),
        _ => false,
    }
}

fn spoken_product(factors: &[&Term]) -> String {
    let is_letter = |own: &Term| matches!(&own.node, Node::Name(name) if name.chars().count() == 1);
    let is_short = |own: &Term| match &own.node {
        Node::Power(base, _) => is_letter(base) || is_compound(base),
        Node::Call(name, _) => name == "sqrt",
        _ => is_letter(own) || matches!(own.node, Node::Sum(_)),
    };
    let mut text = String::new();
    for (place, own) in factors.iter().enumerate() {
        let last = place.checked_sub(1).map(|last| factors[last]);
        let follows_call = last.is_some_and(|last| matches!(last.node, Node::Call(..)));
        let is_joined = |last: &Term| is_short(own) && (is_short(last) || matches!(last.node, Node::Number(_)));
        text += match last {
            Some(last) if follows_call || !is_joined(last) => "·",
            _ => "",
        };
        text += &bracketed(own, is_compound(own) && (factors.len() > 1 || matches!(own.node, Node::Sum(_))));
    }
    if text.is_empty() { "1".to_owned() } else { text }
}

/// As it would stand in a book, such as `a² = b(b + c)`.
pub fn spoken(term: &Term) -> String {
    match &term.node {
        Node::Number(value) => value.to_string().replace('-', "−"),
        Node::Name(name) => name.clone(),
        Node::Sum(parts) => {
            let part = |(is_minus, own): &(bool, Term)| {
                [" + ", " − "][usize::from(*is_minus)].to_owned() + &bracketed(own, matches!(own.node, Node::Sum(_)))
            };
            let text: String = parts.iter().map(part).collect();
            text.strip_prefix(" + ").map_or_else(|| text.replacen(" − ", "−", 1), str::to_owned)
        }
        Node::Product(parts) => {
            let [top, bottom] =
                [false, true].map(|side| Vec::from_iter(parts.iter().filter(|own| own.0 == side).map(|own| &own.1)));
            match &bottom[..] {
                [] => spoken_product(&top),
                [one] => format!("{}/{}", spoken_product(&top), bracketed(one, is_compound(one))),
                _ => format!("{}/({})", spoken_product(&top), spoken_product(&bottom)),
            }
        }
        Node::Power(base, exponent) => {
            let power = raised(&exponent.typed()).unwrap_or_else(|| format!("^{}", bracketed(exponent, true)));
            bracketed(base, is_compound(base)) + &power
        }
        Node::Call(name, own) => match (&name[..], &own[..]) {
            ("=" | "<" | "≤" | "and", _) => own.iter().map(spoken).join(&format!(" {name} ")),
            ("sqrt", [one]) => format!("√{}", bracketed(one, is_compound(one) || matches!(one.node, Node::Power(..)))),
            _ => format!("{name}({})", own.iter().map(spoken).join(", ")),
        },
    }
}

/// How long it reads. Brackets cost nothing, and a leading minus much.
fn length(term: &Term) -> usize {
    let text = format!("({}", spoken(term));
    // A difference in brackets after a minus is hard to read.
    let nested = text.split(" − ").skip(1).filter(|own| own.matches('(').count() > own.matches(')').count()).count();
    text.chars().filter(|own| !"()".contains(*own)).count()
        + 5 * nested
        + 4 * (text.matches("(−").count() + text.matches("= −").count())
}

/// The pairs of unknowns that can change places, up to its sign.
fn symmetries(poly: &Poly) -> Vec<[Var; 2]> {
    poly.vars().into_iter().array_combinations().filter(|&pair| is_kept(poly, pair)).collect()
}

fn is_kept(poly: &Poly, [a, b]: [Var; 2]) -> bool {
    let (ring, other) = (poly.ring(), |var| {
        if var == a {
            b
        } else if var == b {
            a
        } else {
            var
        }
    });
    let image = poly.map_exponents(ring, |own, var| ring.exponent(own, other(var)));
    image == *poly || image == -poly
}

/// Writes polynomials, with these for their unknowns.
pub struct Writer<'a>(pub &'a [Term]);

impl Writer<'_> {
    fn monomial(&self, poly: &Poly, monomial: &[u64], size: BigInt) -> Term {
        let ring = poly.ring();
        let powers = ring.support(monomial).into_iter().sorted();
        let powers = powers.map(|var| self.0[var].clone().raised(ring.exponent(monomial, var)));
        Term::product((!size.is_one()).then(|| Term::whole(size)).into_iter().chain(powers))
    }

    /// Term by term, with a positive one first.
    pub fn expanded(&self, poly: &Poly) -> Term {
        let term =
            |(monomial, c)| (BigInt::from(c).is_negative(), self.monomial(poly, monomial, BigInt::from(c).abs()));
        Term::sum(poly.terms().map(term).sorted_by_key(|(is_minus, _)| *is_minus && poly.len() <= 3))
    }

    /// The parts of a polynomial with each power of an unknown, the highest first.
    fn groups(poly: &Poly, var: Var) -> Vec<Poly> {
        let parts = poly.coefficients_of(var).into_iter().enumerate().rev().filter(|(_, own)| !own.is_zero());
        parts.map(|(power, own)| &own * &Poly::var_power(poly.ring(), var, power as u32)).collect()
    }

    /// For one without factors.
    fn grouped(&self, poly: &Poly, depth: usize) -> Term {
        let by = |var: Var| Term::sum(Writer::groups(poly, var).iter().flat_map(|own| self.summands(own, depth - 1)));
        let twins = if depth > 0 && poly.len() > 2 { symmetries(poly).concat() } else { poly.vars() };
        let vars = poly.vars().into_iter().filter(|var| !twins.contains(var));
        [self.expanded(poly)].into_iter().chain(vars.map(by)).min_by_key(length).unwrap_or_else(|| Term::whole(0))
    }

    fn summands(&self, poly: &Poly, depth: usize) -> Vec<(bool, Term)> {
        match self.signed(poly, depth) {
            (is_minus, Term { node: Node::Sum(parts), .. }) => {
                parts.into_iter().map(|(own, term)| (own != is_minus, term)).collect()
            }
            own => vec![own],
        }
    }

    /// Its factors, each with more positive terms than negative ones, and the number that is left.
    fn factors(poly: &Poly) -> (BigRational, Vec<(Poly, u32)>) {
        let turned = |(own, count): (Poly, u32)| {
            let negative = own.coefficients().iter().filter(|c| c.is_negative()).count();
            (if 2 * negative > own.len() { -&own } else { own }, count)
        };
        let factors: Vec<_> = factor(poly)
            .into_iter()
            .map(turned)
            .sorted_by_key(|(own, _)| (own.len(), std::cmp::Reverse(own.clone())))
            .collect();
        let lead = factors.iter().map(|(own, count)| BigInt::from(own.lead_coefficient()).pow(*count)).product();
        (BigRational::new(poly.lead_coefficient().into(), lead), factors)
    }

    /// The shortest form of a polynomial or of its negative, and whether it is the latter.
    fn signed(&self, poly: &Poly, depth: usize) -> (bool, Term) {
        if poly.len() <= 1 {
            let size = poly.coefficients().first().map(BigInt::from).unwrap_or_default();
            return (
                size.is_negative(),
                poly.monomials().next().map_or(Term::whole(0), |own| self.monomial(poly, own, size.abs())),
            );
        }
        let (scale, factors) = Writer::factors(poly);
        let number = (!scale.abs().is_one()).then(|| Term::number(scale.abs()));
        let powers = factors.iter().map(|(own, count)| self.grouped(own, depth).raised(*count));
        let (product, plain) = (Term::product(number.into_iter().chain(powers)), self.expanded(poly));
        if length(&plain) < length(&product) { (false, plain) } else { (scale.is_negative(), product) }
    }

    pub fn shortest(&self, poly: &Poly) -> Term {
        let mut parts = self.summands(poly, if poly.len() > MANY_TERMS { 1 } else { 2 });
        let first = parts.iter().position(|(is_minus, _)| !is_minus).unwrap_or(0);
        parts[..=first].rotate_right(1);
        Term::sum(parts)
    }

    /// A quotient as a number and the powers of its factors. Those that `is_negative` takes change their signs.
    pub fn factored(
        &self,
        [top, bottom]: [&Poly; 2],
        is_negative: &dyn Fn(&Poly) -> bool,
    ) -> (BigRational, Vec<(Poly, Term, i32)>) {
        let (mut scale, mut all) = (BigRational::one(), Vec::new());
        for (poly, side) in [(top, 1), (bottom, -1)] {
            let (own, factors) = Writer::factors(poly);
            scale *= own.pow(side);
            for (own, count) in factors {
                let is_turned = own.len() > 1 && is_negative(&own);
                scale = if is_turned && count % 2 == 1 { -scale } else { scale };
                let own = if is_turned { -&own } else { own };
                all.push((own.clone(), self.grouped(&own, 1), side * count as i32));
            }
        }
        (scale, all)
    }

    /// The shortest equation that says that a polynomial vanishes.
    pub fn equation(&self, poly: &Poly) -> Term {
        self.sided(poly).0
    }

    /// The same, and whether the polynomial is the second side less the first.
    pub fn sided(&self, poly: &Poly) -> (Term, bool) {
        let ring = poly.ring();
        let terms: Vec<Poly> = poly.terms().map(|(monomial, c)| Poly::term(ring, monomial, c.clone())).collect();
        let sum = |parts: Vec<&Poly>| parts.into_iter().fold(Poly::zero(ring), |sum, own| &sum + own);
        let mut lefts = vec![sum(terms.iter().filter(|own| !own.lead_coefficient().is_negative()).collect())];
        let groupings = poly.vars().into_iter().map(|var| Writer::groups(poly, var)).chain([terms.clone()]);
        for parts in groupings.filter(|own| own.len() <= FEW_TERMS && poly.len() <= MANY_TERMS) {
            lefts.extend(parts[1..].iter().powerset().map(|others| &parts[0] + &sum(others)));
        }
        let stated = |left: Poly| {
            let sides = [self.signed(&left, 1), self.signed(&(&left - poly), 1)];
            let is_turned = sides[0].0 && (sides[1].0 || left == *poly);
            let mut sides =
                sides.map(|(is_minus, own)| Term::sum([(is_minus != is_turned && own != Term::whole(0), own)]));
            // A number stands last, and so does one term beside a sum of single letters.
            let is_last = |own: &Term| {
                matches!(own.node, Node::Number(_)) || poly.degree() == 1 && !matches!(own.node, Node::Sum(_))
            };
            let is_reversed = is_last(&sides[0]) && !is_last(&sides[1]);
            sides.rotate_left(usize::from(is_reversed));
            (Term::call(0, "=", sides.into()), is_turned != is_reversed)
        };
        let cost = |(own, _): &(Term, bool)| 2 * length(own) + spoken(own).matches('−').count() * 3;
        let twins = symmetries(poly);
        let is_even = |left: &Poly| twins.iter().all(|&pair| is_kept(left, pair));
        let (first, others) = (lefts.remove(0), lefts.into_iter().filter(is_even));
        [first]
            .into_iter()
            .chain(others)
            .unique()
            .map(stated)
            .min_by_key(cost)
            .unwrap_or_else(|| (Term::whole(0), false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::Ring;
    use crate::algebra::poly::testing::parse;

    #[test]
    fn classical_conditions_read_as_in_a_book() {
        let letters = ["a", "b", "c"].map(Term::name);
        for (poly, words) in [
            ("2*a - b - c", "b + c = 2a"),
            ("a^2 - b^2 - b*c", "a² = b(b + c)"),
            ("a^2 - b^2 - c^2", "a² = b² + c²"),
            ("a*b + a*c - b^2 - c^2", "a(b + c) = b² + c²"),
        ] {
            assert_eq!(spoken(&Writer(&letters).equation(&parse(Ring::grevlex(0..3), poly)[0])), words);
        }
    }
}
