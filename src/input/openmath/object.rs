//! OpenMath objects, with references followed and annotations taken off.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use dashu_int::IBig;
use num_rational::BigRational;

use crate::algebra::poly::Int;
use crate::input::syntax::expression::MAX_NESTING;
use crate::input::syntax::lexer::number;
use crate::input::syntax::source::{Parsed, fault};
use crate::input::syntax::xml::Element;

const STANDARD_BASE: &str = "http://www.openmath.org/cd";

/// Types under which a variable still stands for a number of characteristic 0.
const NUMBER_TYPES: [&str; 11] = [
    "setname1.N",
    "setname1.Z",
    "setname1.Q",
    "setname1.R",
    "setname1.C",
    "mathmltypes.integer_type",
    "mathmltypes.rational_type",
    "mathmltypes.real_type",
    "mathmltypes.complex_cartesian_type",
    "mathmltypes.complex_polar_type",
    "sts.NumericalValue",
];

pub struct Object {
    pub at: usize,
    pub kind: Kind,
    height: usize,
}

pub enum Kind {
    Number(Int, Int),
    Variable(String),
    /// As `dictionary.name`.
    Symbol(String),
    Application(String, Vec<Rc<Object>>),
    /// A function of one variable.
    Lambda(String, Rc<Object>),
    /// An element that no polynomial has.
    Other(String),
}

impl Object {
    /// The arguments, if it applies this symbol.
    pub fn applying(&self, wanted: &str) -> Option<&[Rc<Object>]> {
        match &self.kind {
            Kind::Application(symbol, arguments) if symbol == wanted => Some(arguments),
            _ => None,
        }
    }

    pub fn symbol(&self) -> Option<&str> {
        if let Kind::Symbol(symbol) = &self.kind { Some(symbol) } else { None }
    }
}

/// The elements that have an id, each with the `cdbase` that it inherits and what it resolved to.
struct Resolver<'a> {
    targets: HashMap<&'a str, (&'a Element, &'a str)>,
    resolved: HashMap<&'a str, Rc<Object>>,
    /// GAP repeats the id of a ring, which does no harm until something refers to it.
    repeated: HashSet<&'a str>,
}

pub fn resolve(root: &Element) -> Parsed<Rc<Object>> {
    let mut resolver = Resolver { targets: HashMap::new(), resolved: HashMap::new(), repeated: HashSet::new() };
    resolver.collect(root, STANDARD_BASE);
    resolver.object(root, STANDARD_BASE, 0)
}

impl<'a> Resolver<'a> {
    fn collect(&mut self, element: &'a Element, base: &'a str) {
        self.repeated.extend(element.optional("id").filter(|id| self.targets.insert(id, (element, base)).is_some()));
        element.children.iter().for_each(|child| self.collect(child, element.optional("cdbase").unwrap_or(base)));
    }

    fn object(&mut self, element: &'a Element, base: &'a str, depth: usize) -> Parsed<Rc<Object>> {
        let (at, base) = (element.at, element.optional("cdbase").unwrap_or(base));
        let too_deep = || fault(at, format!("references form a circle, or are nested more than {MAX_NESTING} deep"));
        if depth > MAX_NESTING {
            return too_deep();
        }
        let mut height = 0;
        let kind = match (&element.name[..], &element.children[..]) {
            ("OMOBJ", [only]) => return self.object(only, base, depth + 1),
            ("OMATTR", [pairs, annotated]) if pairs.name == "OMATP" => {
                self.check_attributes(pairs, pairs.optional("cdbase").unwrap_or(base), depth)?;
                return self.object(annotated, base, depth + 1);
            }
            ("OMR", _) => return self.referred(element, depth),
            ("OMI", _) => Kind::Number(integer(element)?, Int::ONE),
            ("OMF", _) => float(element)?,
            ("OMV", _) => Kind::Variable(element.attribute("name")?.to_owned()),
            ("OMS", _) => {
                let symbol = format!("{}.{}", element.attribute("cd")?, element.attribute("name")?);
                if base.trim_end_matches('/').replacen("https:", "http:", 1) != STANDARD_BASE {
                    return fault(
                        at,
                        format!("{symbol:.60} has the cdbase {base:.80?}, so it is not the standard symbol"),
                    );
                }
                Kind::Symbol(symbol)
            }
            ("OMA", [head, arguments @ ..]) => {
                let Kind::Symbol(symbol) = &self.object(head, base, depth + 1)?.kind else {
                    return fault(at, "an application (OMA) must start with a symbol (OMS)");
                };
                let arguments = arguments
                    .iter()
                    .map(|argument| self.object(argument, base, depth + 1))
                    .collect::<Parsed<Vec<_>>>()?;
                height = 1 + arguments.iter().map(|argument| argument.height).max().unwrap_or(0);
                Kind::Application(symbol.clone(), arguments)
            }
            ("OMBIND", [binder, bound, body]) if bound.name == "OMBVAR" && bound.children.len() == 1 => {
                let [binder, variable, body] =
                    [binder, &bound.children[0], body].map(|own| self.object(own, base, depth + 1));
                let body = body?;
                height = 1 + body.height;
                match (&binder?.kind, &variable?.kind) {
                    (Kind::Symbol(symbol), Kind::Variable(name)) if symbol == "fns1.lambda" => {
                        Kind::Lambda(name.clone(), body)
                    }
                    _ => Kind::Other(element.name.clone()),
                }
            }
            (other, _) => Kind::Other(other.to_owned()),
        };
        if height > MAX_NESTING { too_deep() } else { Ok(Rc::new(Object { at, kind, height })) }
    }

    fn referred(&mut self, reference: &'a Element, depth: usize) -> Parsed<Rc<Object>> {
        let href = reference.attribute("href")?;
        let Some((&id, &(target, base))) = href.strip_prefix('#').and_then(|id| self.targets.get_key_value(id)) else {
            return fault(reference.at, format!("{href:.80?} is no id in this file; Orthic reads nothing outside it"));
        };
        if self.repeated.contains(id) {
            return fault(target.at, format!("the id {id:.60?} is used twice"));
        }
        if let Some(known) = self.resolved.get(id) {
            return Ok(known.clone());
        }
        let object = self.object(target, base, depth + 1)?;
        self.resolved.insert(id, object.clone());
        Ok(object)
    }

    /// An annotation changes no meaning, but a type can.
    fn check_attributes(&mut self, pairs: &'a Element, base: &'a str, depth: usize) -> Parsed<()> {
        for pair in pairs.children.chunks_exact(2).filter(|pair| pair[0].optional("name") == Some("type")) {
            let given = self.object(&pair[1], base, depth + 1)?;
            if !matches!(&given.kind, Kind::Symbol(symbol) if NUMBER_TYPES.contains(&&symbol[..])) {
                return fault(pair[1].at, "this type could change the meaning; only types of numbers are supported");
            }
        }
        Ok(())
    }
}

fn integer(element: &Element) -> Parsed<Int> {
    let digits: String = element.text.value.split_whitespace().collect();
    let (sign, size) = digits.split_at(usize::from(digits.starts_with(['-', '+'])));
    let (radix, size) = size.strip_prefix('x').map_or((10, size), |rest| (16, rest));
    let is_plain = size.chars().all(|c| c.is_digit(radix));
    let parse = || IBig::from_str_radix(&[sign, size].concat(), radix).ok().filter(|_| is_plain);
    match (digits.len() <= 100_000).then(parse).flatten() {
        Some(value) => Ok(value.into()),
        None => fault(element.at, "an OMI holds an integer of at most 100000 digits, such as -120 or -x78"),
    }
}

/// An OMF is a binary floating-point number, so a decimal that is none has two readings.
fn float(element: &Element) -> Parsed<Kind> {
    let (at, decimal) = (element.at, element.optional("dec"));
    let binary = match decimal {
        Some(decimal) => decimal.parse().ok(),
        None => u64::from_str_radix(element.attribute("hex")?, 16).ok().map(f64::from_bits),
    };
    let Some(value) = binary.and_then(BigRational::from_float) else {
        return fault(at, "this OMF is not a finite number");
    };
    let (numerator, denominator) = (Int::from(value.numer()), Int::from(value.denom()));
    if let Some(decimal) = decimal {
        let (written, below, _) = number(decimal.trim_start_matches(['+', '-']), at, |_| false)?;
        if &written * &denominator != &numerator.abs() * &below {
            return fault(
                at,
                format!("no floating-point number is exactly {decimal:.40}; write it with nums1.rational"),
            );
        }
    }
    Ok(Kind::Number(numerator, denominator))
}
