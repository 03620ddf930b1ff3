//! The values of a construction, and functions on them with checked signatures.

use super::shapes::{Circle, Line, Point};
use super::{Quantity, Ratio, Sketch};

#[derive(Clone, Debug)]
pub enum Object {
    Point(Point),
    Line(Line),
    Circle(Circle),
    Number(Quantity),
    /// A directed angle modulo a half turn, as a vector in its direction.
    Angle(Point),
    /// Values that all vanish.
    Claim(Vec<Ratio>),
    /// Several results, for as many names.
    Several(Vec<Object>),
}

/// The letter of each kind in a signature, and its noun.
const KINDS: [(char, &str); 7] = [
    ('P', "point"),
    ('L', "line"),
    ('C', "circle"),
    ('N', "number"),
    ('A', "directed angle"),
    ('T', "statement"),
    ('S', "list of objects"),
];

fn noun(letter: char) -> &'static str {
    KINDS.iter().find(|(known, _)| *known == letter).map_or("value", |(_, noun)| noun)
}

impl Object {
    fn letter(&self) -> char {
        match self {
            Object::Point(_) => 'P',
            Object::Line(_) => 'L',
            Object::Circle(_) => 'C',
            Object::Number(_) => 'N',
            Object::Angle(_) => 'A',
            Object::Claim(_) => 'T',
            Object::Several(_) => 'S',
        }
    }

    pub fn noun(&self) -> &'static str {
        noun(self.letter())
    }
}

/// What is wrong with a call, and with which argument.
pub struct Misuse {
    pub argument: Option<usize>,
    pub message: String,
}

impl Misuse {
    pub fn of(argument: Option<usize>, message: impl Into<String>) -> Misuse {
        Misuse { argument, message: message.into() }
    }
}

pub struct Vocabulary {
    /// Each function with its signatures, separated by `|`.
    pub functions: &'static [(&'static str, &'static str)],
    /// Gets only arguments that fit a signature.
    pub(super) apply: fn(&mut Sketch, &str, &[Object]) -> Result<Object, Misuse>,
}

impl Vocabulary {
    pub fn signatures(&self, name: &str) -> Option<&'static str> {
        self.functions.iter().find(|(known, _)| *known == name).map(|(_, signatures)| *signatures)
    }

    pub fn call(&self, sketch: &mut Sketch, name: &str, arguments: &[Object]) -> Result<Object, Misuse> {
        let signatures: Vec<&str> = self.signatures(name).into_iter().flat_map(|all| all.split('|')).collect();
        let given: String = arguments.iter().map(Object::letter).collect();
        if signatures.contains(&&given[..]) {
            return (self.apply)(sketch, name, arguments);
        }
        let spell =
            |signature: &&str| format!("{name}({})", signature.chars().map(noun).collect::<Vec<_>>().join(", "));
        let usage = format!("write {}", signatures.iter().map(spell).collect::<Vec<_>>().join(" or "));
        let mismatches = |signature: &str| -> Vec<(usize, char)> {
            signature
                .chars()
                .zip(given.chars())
                .enumerate()
                .filter(|(_, (a, b))| a != b)
                .map(|(index, (wanted, _))| (index, wanted))
                .collect()
        };
        let closest = signatures
            .iter()
            .filter(|signature| signature.len() == given.len())
            .map(|s| mismatches(s))
            .min_by_key(Vec::len);
        Err(match closest.and_then(|wrong| wrong.first().copied()) {
            Some((index, wanted)) => Misuse::of(
                Some(index),
                format!("this is a {}, where a {} belongs; {usage}", arguments[index].noun(), noun(wanted)),
            ),
            None => Misuse::of(None, format!("`{name}` does not take {} arguments; {usage}", arguments.len())),
        })
    }
}
