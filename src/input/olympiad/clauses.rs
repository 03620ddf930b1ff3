//! From the clauses and the goal of a problem to a construction.

use std::collections::HashSet;

use super::meanings::{CURVES, GOALS, SHAPES};
use crate::construction::{Construction, Formula, MAX_STEPS, Node, Step, Term};
use crate::input::syntax::point::parse_rational;
use crate::input::syntax::source::{Parsed, Text, fault, suggestion};
use crate::input::syntax::terms::Reader;

/// The highest number after `letter` among the names in a meaning.
fn arity(meaning: &str, letter: char) -> usize {
    let numbers =
        meaning.split(|c: char| !c.is_alphanumeric()).filter_map(|word| word.strip_prefix(letter)?.parse().ok());
    numbers.max().unwrap_or(0)
}

/// A word with its arguments.
struct Phrase<'a> {
    word: &'a str,
    at: usize,
    arguments: Vec<Term>,
}

/// What the names in a meaning stand for.
struct Binding<'a> {
    phrase: &'a Phrase<'a>,
    new: &'a [(String, usize)],
}

impl Binding<'_> {
    fn name(&self, placeholder: &str) -> Term {
        let (letter, index) = (&placeholder[..1], placeholder[1..].parse().map_or(0, |number: usize| number - 1));
        match letter {
            "a" => self.phrase.arguments[index].clone(),
            "p" => Term { at: self.new[index].1, node: Node::Name(self.new[index].0.clone()) },
            _ => Term { at: self.phrase.at, node: Node::Name(format!(".{}.{index}", self.phrase.at)) },
        }
    }

    fn bind(&self, mut term: Term) -> Term {
        term.rewrite(&|term| match &term.node {
            Node::Name(placeholder) => *term = self.name(placeholder),
            _ => term.at = self.phrase.at,
        });
        term
    }

    fn formula(&self, meaning: &str) -> Parsed<Term> {
        Ok(self.bind(Reader::default().formula(&Text::new(meaning, 0))?))
    }

    fn step(&self, meaning: &str) -> Parsed<Step> {
        Ok(match Reader::default().step(&Text::new(meaning.trim(), 0))? {
            Step::Assume(term) => Step::Assume(self.bind(term)),
            Step::Define(names, term) => {
                let target = |(name, _): &(String, usize)| match self.name(name) {
                    Term { at, node: Node::Name(name) } => Some((name, at)),
                    _ => None,
                };
                Step::Define(names.iter().filter_map(target).collect(), self.bind(term))
            }
        })
    }
}

struct Clauses<'a> {
    text: &'a Text,
    points: HashSet<String>,
}

impl<'a> Clauses<'a> {
    fn at(&self, part: &str) -> usize {
        self.text.part(part).at(0)
    }

    /// Leaves out the `new` points.
    fn phrase(&self, part: &'a str, new: &[(String, usize)]) -> Parsed<Phrase<'a>> {
        let mut words = part.split_whitespace();
        let Some(word) = words.next() else { return fault(self.at(part), "a construction or a goal is missing here") };
        let words: Vec<&str> = words.filter(|word| new.iter().all(|(name, _)| name != word)).collect();
        let argument = |(index, own): (usize, &&str)| {
            let node = if word == "s_angle" && index == 2 {
                Node::Number(parse_rational(&self.text.part(own.trim_end_matches(['o', '°'])))?)
            } else if self.points.contains(*own) {
                Node::Name((*own).to_owned())
            } else {
                return fault(self.at(own), format!("`{own:.60}` is not a point defined before this place"));
            };
            Ok(Term { at: self.at(own), node })
        };
        Ok(Phrase {
            word,
            at: self.at(word),
            arguments: words.iter().enumerate().map(argument).collect::<Parsed<_>>()?,
        })
    }

    fn clause(&mut self, clause: &'a str) -> Parsed<Vec<Step>> {
        let Some((left, right)) = clause.split_once('=').filter(|(left, _)| !left.trim().is_empty()) else {
            return fault(
                self.at(clause),
                "a clause names new points and their construction, as in `m = midpoint m a b`",
            );
        };
        let named = |word: &str| (word.split('@').next().unwrap_or_default().to_owned(), self.at(word));
        let mut new: Vec<(String, usize)> = left.split_whitespace().map(named).collect();
        let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
        if let Some((_, at)) = new.iter().find(|(name, _)| !is_name(name)) {
            return fault(*at, "the name of a point has letters, digits and `_`; put blanks between names");
        }
        if let Some((name, at)) = new.iter().find(|(name, _)| !self.points.insert(name.clone())) {
            return fault(*at, format!("`{name}` is already defined; choose another name"));
        }
        // Where the arguments list all the new points, their order there counts.
        let first: Vec<&str> = right.split(',').next().unwrap_or_default().split_whitespace().skip(1).collect();
        if new.iter().all(|(name, _)| first.contains(&&name[..])) {
            new.sort_by_key(|(name, _)| first.iter().position(|word| word == name));
        }
        let phrases = right.split(',').map(|part| self.phrase(part, &new)).collect::<Parsed<Vec<_>>>()?;
        let curve = |phrase: &Phrase| {
            if SHAPES.iter().any(|(name, _)| *name == phrase.word) {
                return fault(
                    phrase.at,
                    format!("`{}` is no curve, so it must stand alone in its clause", phrase.word),
                );
            }
            Binding { phrase, new: &new }.formula(meaning(phrase, &[CURVES, SHAPES], 0)?)
        };
        match &phrases[..] {
            [phrase] if CURVES.iter().all(|(name, _)| *name != phrase.word) => {
                let (meaning, binding) =
                    (meaning(phrase, &[SHAPES, CURVES], new.len())?, Binding { phrase, new: &new });
                meaning.split(';').map(|step| binding.step(step)).collect()
            }
            [_, _, third, ..] => fault(third.at, "a new point lies on at most two curves"),
            _ if new.len() > 1 => fault(new[1].1, "curves give one new point; give this one a clause of its own"),
            _ => {
                let curves = phrases.iter().map(curve).collect::<Parsed<Vec<_>>>()?;
                let term = Term::call(phrases[0].at, if curves.len() == 1 { "on" } else { "intersection" }, curves);
                Ok(vec![Step::Define(new.clone(), term)])
            }
        }
    }

    fn goal(&self, goal: &'a str) -> Parsed<Formula> {
        let mut phrase = self.phrase(goal, &[])?;
        let least = GOALS.iter().find(|(name, _)| *name == phrase.word && matches!(*name, "coll" | "cyclic"));
        let least = least.map_or(usize::MAX, |(_, meaning)| arity(meaning, 'a'));
        let more = phrase.arguments.split_off(least.min(phrase.arguments.len()));
        let mut term = Binding { phrase: &phrase, new: &[] }.formula(meaning(&phrase, &[GOALS], 0)?)?;
        if let Node::Call(_, arguments) = &mut term.node {
            arguments.extend(more);
        }
        Ok(Formula { text: goal.to_owned(), term })
    }
}

/// The meaning that fits a phrase with this many new points.
fn meaning(phrase: &Phrase, tables: &[&[(&str, &'static str)]], new: usize) -> Parsed<&'static str> {
    let (word, all) = (phrase.word, || tables.iter().copied().flatten());
    let own = all().filter(|(name, _)| *name == word).map(|(_, meaning)| *meaning);
    match own.min_by_key(|meaning| arity(meaning, 'p') != new) {
        None => fault(
            phrase.at,
            format!("`{word:.60}` is not known here.{}", suggestion(word, all().map(|(name, _)| *name))),
        ),
        Some(meaning) if arity(meaning, 'p') != new => {
            fault(phrase.at, format!("`{word}` gives {} new points, and the clause names {new}", arity(meaning, 'p')))
        }
        Some(meaning) if arity(meaning, 'a') != phrase.arguments.len() => {
            let (wanted, given) = (arity(meaning, 'a'), phrase.arguments.len());
            fault(phrase.at, format!("`{word}` takes {wanted} arguments besides any new points, and has {given}"))
        }
        Some(meaning) => Ok(meaning),
    }
}

pub fn read(text: &Text) -> Parsed<Construction> {
    let (steps, goals) = text.value.split_once('?').unwrap_or((&text.value, ""));
    // Auxiliary points may follow a bar.
    let parts = |list| str::split(list, [';', '|']).map(str::trim).filter(|part| !part.is_empty());
    let (mut clauses, mut construction) = (Clauses { text, points: HashSet::new() }, Construction::default());
    for (index, clause) in parts(steps).enumerate() {
        if index == MAX_STEPS {
            return fault(clauses.at(clause), format!("a construction has at most {MAX_STEPS} steps"));
        }
        construction.steps.extend(clauses.clause(clause)?);
    }
    construction.theses = parts(goals).map(|goal| clauses.goal(goal)).collect::<Parsed<_>>()?;
    Ok(Construction { text: parts(steps).collect::<Vec<_>>().join("\n"), ..construction })
}
