//! GeoGebra's formulas, in which the construction language may be used too.

use std::collections::{BTreeSet, HashMap};

use super::commands::{apply, is_known, stored_name};
use super::thing::{Kind, Thing, enclosed};
use crate::construction::{function_named, split_points};
use crate::input::syntax::expression::{Expr, Node, parse_chain};
use crate::input::syntax::lexer::{Vocabulary, is_plain_name};

/// Numbers are written out wherever they are used, which could double the text at each step.
const MAX_BYTES: usize = 50_000;

pub type Outcome<T> = Result<T, String>;

/// What each label stands for, or why that cannot be said; and the entry that defines it.
pub type Labels<'a> = HashMap<&'a str, (Outcome<Thing>, usize)>;

pub struct Formulas<'a> {
    pub labels: &'a Labels<'a>,
    /// The entries that were used.
    pub needs: BTreeSet<usize>,
}

pub fn unsupported(name: &str, arguments: &[Thing]) -> String {
    let nouns = arguments.iter().map(Thing::noun).collect::<Vec<_>>().join(", ");
    match name.starts_with(char::is_alphabetic) {
        true if is_known(name) => format!("the command `{name}` is not supported for these arguments ({nouns})"),
        true => format!("the command `{name:.60}` is not supported"),
        false => format!("`{name}` is not supported between these objects ({nouns})"),
    }
}

impl Vocabulary for Formulas<'_> {
    fn is_function(&self, name: &str) -> bool {
        !self.is_declared(name)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.labels.contains_key(name)
    }

    fn is_geometric(&self) -> bool {
        true
    }

    fn verbatim<'t>(&self, text: &'t str) -> Option<&'t str> {
        let ends = text.char_indices().take(60).map(|(at, c)| &text[..at + c.len_utf8()]);
        ends.filter(|own| own.starts_with(char::is_alphabetic) && !is_plain_name(own) && self.is_declared(own)).last()
    }
}

impl Formulas<'_> {
    pub fn read(&mut self, text: &str) -> Outcome<Thing> {
        let parts: Vec<&str> = text.split('∧').collect();
        if let [_, _, ..] = parts[..] {
            let statement = |part: &&str| self.read(part)?.serving('T').ok_or("`∧` joins statements".to_owned());
            return Ok(Thing::new(
                Kind::Statement,
                parts.iter().map(statement).collect::<Outcome<Vec<_>>>()?.join("\n"),
            ));
        }
        if let Some(sign) = text.chars().find(|c| "∨¬≠→⊕".contains(*c)) {
            return Err(format!("`{sign}` is not supported in a claim"));
        }
        let plain = text.replace("* °", "°").replace("*°", "°");
        let (first, rest) =
            parse_chain(&plain, self).map_err(|fault| format!("`{text:.60}` cannot be read: {}", fault.message))?;
        let (mut left, mut statements) = (self.thing(&first)?, Vec::new());
        for (sign, side) in &rest {
            let right = self.thing(side)?;
            let mut sides = [std::mem::replace(&mut left, right.clone()), right];
            sides.rotate_left(usize::from(">≥".contains(*sign)));
            let name = sign.to_string().replace('>', "<").replace('≥', "≤");
            let found = match sides.iter().any(|own| own.kind == Kind::Other) {
                true => Some(format!("{} {name} {}", sides[0].text, sides[1].text)),
                false => apply(stored_name(&name), &sides).map(|own| own.text),
            };
            statements.push(found.ok_or_else(|| unsupported(&name, &sides))?);
        }
        Ok(if rest.is_empty() { left } else { Thing::new(Kind::Statement, statements.join("\n")) })
    }

    fn named(&mut self, name: &str) -> Outcome<Thing> {
        if let Some((thing, entry)) = self.labels.get(name) {
            self.needs.insert(*entry);
            return thing.clone();
        }
        let axis = |end: &str| Ok(Thing::through(Kind::Line, vec!["(0, 0)".to_owned(), end.to_owned()]));
        let is_point = |own: &str| matches!(self.labels.get(own), Some((Ok(Thing { kind: Kind::Point, .. }), _)));
        match (name, &split_points(name, &is_point)[..]) {
            ("xAxis", _) => axis("(1, 0)"),
            ("yAxis", _) => axis("(0, 1)"),
            ("π" | "pi", _) => Ok(Thing::new(Kind::Angle, "180°")),
            (_, [names]) => {
                let points = names.iter().map(|own| Ok(self.named(own)?.text)).collect::<Outcome<Vec<_>>>()?;
                Ok(if points.len() == 2 {
                    Thing::through(Kind::Segment, points)
                } else {
                    Thing::new(Kind::Other, points.join(", "))
                })
            }
            _ => Err(format!("there is no object `{name:.60}` before this place")),
        }
    }

    /// As a part of a sum or a product.
    fn operand(&mut self, expr: &Expr) -> Outcome<Thing> {
        let thing = self.thing(expr)?;
        match (thing.kind, thing.serving('N')) {
            (Kind::Point | Kind::Vector | Kind::Angle | Kind::Other, _) => Ok(thing),
            (_, Some(text)) => Ok(Thing::new(Kind::Number, text)),
            _ => Err(format!("a {} cannot stand in a sum or a product", thing.noun())),
        }
    }

    fn joined(&mut self, parts: &[(bool, Expr)], is_sum: bool) -> Outcome<Thing> {
        let (mut text, mut kinds) = (String::new(), Vec::new());
        for (is_inverse, part) in parts {
            let own = self.operand(part)?;
            let (joint, looser) = match (is_sum, is_inverse) {
                (true, false) => (" + ", ""),
                (true, true) => (" - ", "+-"),
                (false, false) => ("*", "+-"),
                (false, true) => ("/", "+-*/"),
            };
            text += if text.is_empty() { joint.trim_matches([' ', '+', '*']) } else { joint };
            text += &enclosed(&own.text, looser);
            kinds.push(own.kind);
            check_length(text.len())?;
        }
        let kind = [Kind::Other, Kind::Point, Kind::Vector, Kind::Angle].into_iter().find(|kind| kinds.contains(kind));
        match kind {
            // GeoGebra would take the number for radians.
            Some(Kind::Angle) if is_sum && kinds.contains(&Kind::Number) => {
                Err("a number is added to an angle".to_owned())
            }
            _ => Ok(Thing::new(kind.unwrap_or(Kind::Number), text)),
        }
    }

    fn thing(&mut self, expr: &Expr) -> Outcome<Thing> {
        match &expr.node {
            Node::Number(top, bottom) => {
                Ok(Thing::new(Kind::Number, num_rational::BigRational::new(top.into(), bottom.into()).to_string()))
            }
            Node::Name(name) => self.named(name),
            Node::Sum(parts) => self.joined(parts, true),
            Node::Product(parts) => self.joined(parts, false),
            Node::Power(base, raised) => {
                let (base, raised) = (self.operand(base)?, self.operand(raised)?);
                let kind = if base.kind == Kind::Number { Kind::Number } else { Kind::Other };
                let text = match &raised.text[..] {
                    "1/2" => format!("sqrt({})", base.text),
                    _ => [base, raised].map(|own| enclosed(&own.text, "+-*/^")).join("^"),
                };
                limited(Thing::new(kind, text))
            }
            Node::Call(name, arguments) => {
                let (stored, own) =
                    (stored_name(name), function_named(name).filter(|_| name.starts_with(char::is_lowercase)));
                if !is_known(stored) && own.is_none() {
                    return Err(unsupported(name, &[]));
                }
                let arguments = arguments.iter().map(|own| self.thing(own)).collect::<Outcome<Vec<_>>>()?;
                let is_passed_on = !is_known(stored) || arguments.iter().any(|own| own.kind == Kind::Other);
                let passed_on = || {
                    let texts: Vec<&str> = arguments.iter().map(|own| &own.text[..]).collect();
                    let kind = if own == Some("measure") { Kind::Angle } else { Kind::Other };
                    Some(Thing::new(kind, format!("{}({})", own.filter(|_| is_passed_on)?, texts.join(", "))))
                };
                limited(passed_on().or_else(|| apply(stored, &arguments)).ok_or_else(|| unsupported(name, &arguments))?)
            }
        }
    }
}

fn check_length(bytes: usize) -> Outcome<()> {
    match bytes > MAX_BYTES {
        true => Err(format!("written out, this formula is longer than the limit of {MAX_BYTES} bytes")),
        false => Ok(()),
    }
}

pub fn limited(thing: Thing) -> Outcome<Thing> {
    check_length(thing.text.len() + thing.points.iter().map(String::len).sum::<usize>())?;
    Ok(thing)
}
