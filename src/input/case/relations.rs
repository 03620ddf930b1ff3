//! Relations with quotients, square roots and absolute values, as signs of polynomials.
//!
//! A divisor is not zero. A root or an absolute value is a hidden unknown that is not negative.

use crate::algebra::factor::gcd;
use crate::algebra::poly::{Fraction, Int, Poly, Ring, Var};
use crate::input::syntax::expand::{self, check_product, expand, multiply};
use crate::input::syntax::expression::{Expr, Node, Relation};
use crate::input::syntax::names::Scope;
use crate::input::syntax::source::{Fault, Parsed, fault};
use crate::systems::solve::Signs;

const FOR_REALS: &str =
    "is about real numbers, and this command is about complex ones; use `solve`, `prove`, `discover` or `plot`";

/// `bottom` is primitive, and not zero under the provisos.
#[derive(Clone, PartialEq)]
struct Quotient {
    top: Fraction,
    bottom: Poly,
}

impl From<Fraction> for Quotient {
    fn from(top: Fraction) -> Quotient {
        Quotient { bottom: Poly::one(top.numerator.ring()), top }
    }
}

impl Quotient {
    fn times(&self, at: usize, other: &Quotient) -> Parsed<Quotient> {
        check_product(at, &self.bottom, &other.bottom)?;
        Ok(Quotient { top: multiply(at, &self.top, &other.top)?, bottom: &self.bottom * &other.bottom })
    }

    fn plus(&self, at: usize, other: &Quotient) -> Parsed<Quotient> {
        let common = gcd(&self.bottom, &other.bottom);
        let [own, others] = [self, other].map(|term| term.bottom.over(&common));
        check_product(at, &own, &other.bottom)?;
        let top = multiply(at, &self.top, &others.into())?.add(&multiply(at, &other.top, &own.clone().into())?);
        Ok(Quotient { top, bottom: &own * &other.bottom })
    }
}

pub struct Translator<'a> {
    scope: &'a Scope<'a>,
    ring: Ring,
    /// The unknowns that roots may take.
    hidden: &'a [Var],
    /// What each of those that are taken is the root of.
    pub squares: Vec<(Fraction, Poly)>,
    /// What must hold for the formulas to have a meaning.
    pub provisos: Vec<(Fraction, Signs)>,
    /// The first place that has no meaning for complex numbers.
    pub needs_reals: Option<Fault>,
}

/// At least the number of roots in an expression.
pub fn count_roots(expr: &Expr) -> usize {
    match &expr.node {
        Node::Number(..) | Node::Name(_) => 0,
        Node::Call(_, arguments) => 1 + arguments.iter().map(count_roots).sum::<usize>(),
        Node::Sum(parts) | Node::Product(parts) => parts.iter().map(|(_, part)| count_roots(part)).sum(),
        Node::Power(base, raised) => {
            count_roots(base) + usize::from(!matches!(raised.node, Node::Number(_, Int::Small(1))))
        }
    }
}

impl<'a> Translator<'a> {
    pub fn new(scope: &'a Scope<'a>, ring: Ring, hidden: &'a [Var]) -> Self {
        Translator { scope, ring, hidden, squares: Vec::new(), provisos: Vec::new(), needs_reals: None }
    }

    fn require(&mut self, value: Fraction, signs: Signs) {
        let proviso = (value, signs);
        self.provisos.extend((!self.provisos.contains(&proviso)).then_some(proviso));
    }

    fn inverse(&mut self, at: usize, value: Quotient) -> Parsed<Quotient> {
        let Quotient { top: Fraction { numerator, denominator }, bottom } = value;
        let divisor = numerator.clone().primitive();
        let content = if numerator.is_zero() { numerator } else { numerator.over(&divisor) };
        let scale = expand::reciprocal(at, &Fraction::new(content, denominator))?;
        if !divisor.is_constant() {
            self.require(divisor.clone().into(), Signs::NONZERO);
        }
        Ok(Quotient { top: scale.mul(&bottom.into()), bottom: divisor })
    }

    fn root(&mut self, at: usize, noun: &str, Quotient { top, bottom }: Quotient) -> Parsed<Quotient> {
        let advice = "For the other commands, declare an unknown and give its equation, such as r^2 = 2";
        self.needs_reals.get_or_insert_with(|| Fault { at, message: format!("{noun} {FOR_REALS}. {advice}") });
        let square = (top, bottom);
        let place = self.squares.iter().position(|own| *own == square).unwrap_or(self.squares.len());
        let root = Poly::var(self.ring, self.hidden[place]);
        if place == self.squares.len() {
            check_product(at, &(&root * &root), &square.1)?;
            self.require(Fraction::from(&(&root * &root) * &square.1).sub(&square.0), Signs::ZERO);
            self.require(root.clone().into(), Signs::ZERO.or(Signs::POSITIVE));
            self.squares.push(square);
        }
        Ok(Fraction::from(root).into())
    }

    fn power(&mut self, at: usize, base: &Expr, raised: &Expr) -> Parsed<Quotient> {
        let mut count = expand(&expand::with_swept_values(raised, self.scope), self.scope, self.ring)?;
        let mut base = self.value(base)?;
        if count.numerator.is_constant() && count.denominator == Int::from(2) {
            (base, count) = (self.root(at, "a root", base)?, count.numerator.into());
        }
        if expand::integer(&count).is_some_and(|count| count.is_negative()) {
            (base, count) = (self.inverse(at, base)?, count.neg());
        }
        let count = expand::exponent(raised.at, &count)?;
        Ok(Quotient {
            top: expand::power(at, &base.top, count)?,
            bottom: expand::power(at, &base.bottom.into(), count)?.numerator,
        })
    }

    fn sum(&mut self, at: usize, terms: &[(bool, Expr)]) -> Parsed<Quotient> {
        let (ring, mut quotients) = (self.ring, Vec::new());
        let whole = expand::sum(at, ring, terms, &mut |(is_subtracted, term)| {
            let mut own = self.value(term)?;
            own.top = if *is_subtracted { own.top.neg() } else { own.top };
            if own.bottom.is_one() {
                return Ok(own.top);
            }
            quotients.push(own);
            Ok(Poly::zero(ring).into())
        })?;
        quotients.iter().try_fold(Quotient::from(whole), |sum, term| sum.plus(at, term))
    }

    fn value(&mut self, expr: &Expr) -> Parsed<Quotient> {
        match &expr.node {
            Node::Sum(terms) => self.sum(expr.at, terms),
            Node::Product(factors) => {
                factors[1..].iter().try_fold(self.value(&factors[0].1)?, |product, (divides, factor)| {
                    let value = self.value(factor)?;
                    product.times(factor.at, &if *divides { self.inverse(factor.at, value)? } else { value })
                })
            }
            Node::Power(base, raised) => self.power(expr.at, base, raised),
            Node::Call(name, arguments) if matches!(&name.to_lowercase()[..], "sqrt" | "abs") => {
                let [argument] = &arguments[..] else { return fault(expr.at, format!("`{name}` takes one argument")) };
                match (self.value(argument)?, name.eq_ignore_ascii_case("abs")) {
                    (value, true) => self.root(expr.at, "an absolute value", value.times(expr.at, &value)?),
                    (value, false) => self.root(expr.at, "a root", value),
                }
            }
            _ => Ok(expand(expr, self.scope, self.ring)?.into()),
        }
    }

    /// A polynomial, and the signs that it has just where the relation holds, given the provisos.
    pub fn relation(&mut self, relation: &Relation) -> Parsed<(Fraction, Signs)> {
        let Quotient { top, bottom } = self.value(&relation.difference)?;
        let (sign, at) = relation.sign.unwrap_or(('=', 0));
        let signs =
            Signs::RELATIONS.into_iter().map(|(own, _)| own).find(|own| own.symbol() == sign).unwrap_or(Signs::ZERO);
        if matches!(sign, '=' | '≠') {
            return Ok((top, signs));
        }
        self.needs_reals.get_or_insert_with(|| Fault { at, message: format!("an inequality {FOR_REALS}") });
        Ok((multiply(at, &top, &bottom.into())?, signs))
    }
}
