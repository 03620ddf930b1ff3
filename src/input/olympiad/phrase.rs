//! A word with its arguments, and the steps and statements that its meaning gives for them.

use num_rational::BigRational;

use crate::geometry::language::{Node, Step, Term};
use crate::input::syntax::point::parse_rational;
use crate::input::syntax::source::{Parsed, Text, fault, suggestion};
use crate::input::syntax::terms::Reader;

pub type Table = &'static [(&'static str, &'static str)];

/// A name with its offset.
pub type Named = (String, usize);

#[derive(Clone)]
pub enum Argument {
    Point(Named),
    /// As it is written; `*` too.
    Number(Text),
}

#[derive(Clone)]
pub struct Phrase<'a> {
    pub word: &'a str,
    pub at: usize,
    pub arguments: Vec<Argument>,
    /// The points that its clause defines.
    pub new: Vec<Named>,
}

/// The highest number after `letter` among the names in a meaning.
fn arity(meaning: &str, letter: char) -> usize {
    let numbers =
        meaning.split(|c: char| !c.is_alphanumeric()).filter_map(|word| word.strip_prefix(letter)?.parse().ok());
    numbers.max().unwrap_or(0)
}

/// `1pi/4`, `45o`, or a plain number of degrees.
pub fn degrees(text: &Text) -> Parsed<BigRational> {
    let value = text.value.replace('π', "pi");
    let Some((count, rest)) = value.split_once("pi") else {
        return parse_rational(&text.part(text.value.trim_end_matches(['o', '°'])));
    };
    let count = if matches!(count, "" | "-") { format!("{count}1") } else { count.trim_end_matches('*').to_owned() };
    if !rest.is_empty() && !rest.starts_with('/') {
        return fault(text.at(0), "a multiple of π is written as in `2pi/3`");
    }
    Ok(parse_rational(&Text::new(&(count + rest), text.at(0)))? * BigRational::from_integer(180.into()))
}

impl Phrase<'_> {
    pub fn points(&self) -> Vec<&Named> {
        self.arguments
            .iter()
            .filter_map(|own| if let Argument::Point(name) = own { Some(name) } else { None })
            .collect()
    }

    pub fn numbers(&self) -> Vec<&Text> {
        self.arguments
            .iter()
            .filter_map(|own| if let Argument::Number(text) = own { Some(text) } else { None })
            .collect()
    }

    /// Its one number. AlphaGeometry writes a ratio as two, and an angle as two that give its share of 180°.
    pub fn number(&self, is_angle: bool) -> Parsed<BigRational> {
        match self.numbers()[..] {
            [only] if is_angle => degrees(only),
            [only] => parse_rational(only),
            [top, bottom] => {
                let share = parse_rational(&Text::new(&format!("{}/{}", top.value, bottom.value), top.at(0)))?;
                Ok(share * BigRational::from_integer(if is_angle { 180 } else { 1 }.into()))
            }
            _ => {
                let example =
                    if is_angle { "an angle, such as `45o` or `1pi/4`" } else { "a number, such as `5` or `1/2`" };
                fault(self.at, format!("`{}` ends with {example}", self.word))
            }
        }
    }

    /// The meaning in these tables that fits it, with its number filled in.
    pub fn meaning(&self, tables: &[Table], new: usize) -> Parsed<String> {
        let (word, given, all) = (self.word, self.points().len(), || tables.iter().copied().flatten());
        let own = all().filter(|(name, _)| *name == word).map(|(_, meaning)| *meaning);
        match own.min_by_key(|meaning| (arity(meaning, 'p') != new, arity(meaning, 'a') != given)) {
            None => fault(
                self.at,
                format!("`{word:.60}` is not known here.{}", suggestion(word, all().map(|(name, _)| *name))),
            ),
            Some(meaning) if arity(meaning, 'p') != new => {
                fault(self.at, format!("`{word}` gives {} new points, and the clause names {new}", arity(meaning, 'p')))
            }
            Some(meaning) if arity(meaning, 'a') != given => fault(
                self.at,
                format!("`{word}` takes {} points besides any new ones, and has {given}", arity(meaning, 'a')),
            ),
            Some(meaning) if meaning.contains('%') => {
                let value = format!("({})", self.number(meaning.contains("%d"))?);
                Ok(meaning.replace("%d", &value).replace("%r", &value))
            }
            Some(meaning) => match self.numbers().first() {
                Some(text) => {
                    fault(text.at(0), format!("`{word}` takes points only, and `{:.60}` is none", text.value))
                }
                None => Ok(meaning.to_owned()),
            },
        }
    }

    fn name(&self, placeholder: &str) -> Named {
        let (letter, index) = (&placeholder[..1], placeholder[1..].parse().map_or(0, |number: usize| number - 1));
        match letter {
            "a" => self.points()[index].clone(),
            "p" => self.new[index].clone(),
            _ => (format!(".{}.{index}", self.at), self.at),
        }
    }

    fn bind(&self, mut term: Term) -> Term {
        term.rewrite(&|term| match &term.node {
            Node::Name(placeholder) => {
                let (name, at) = self.name(placeholder);
                *term = Term { at, node: Node::Name(name) };
            }
            _ => term.at = self.at,
        });
        term
    }

    /// `;` joins statements.
    pub fn formula(&self, meaning: &str) -> Parsed<Term> {
        let part = |own: &str| Reader::default().formula(&Text::new(own, 0)).or_else(|own| fault(self.at, own.message));
        let mut parts = meaning.split(';').map(part).collect::<Parsed<Vec<_>>>()?;
        Ok(self.bind(if parts.len() == 1 { parts.remove(0) } else { Term::call(0, "and", parts) }))
    }

    pub fn step(&self, meaning: &str) -> Parsed<Step> {
        Ok(match Reader::default().step(&Text::new(meaning.trim(), 0))? {
            Step::Assume(term) => Step::Assume(self.bind(term)),
            Step::Define(names, term) => {
                Step::Define(names.iter().map(|(name, _)| self.name(name)).collect(), self.bind(term))
            }
        })
    }
}
