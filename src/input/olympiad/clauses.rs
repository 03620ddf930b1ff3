//! From the clauses and the goal of a problem to a construction.

use std::collections::HashSet;

use super::meanings::{CURVES, SHAPES, VALUES};
use super::phrase::{Argument, Named, Phrase};
use super::placed;
use super::predicates::{is_predicate, statement};
use crate::geometry::language::{Construction, Formula, MAX_STEPS, Step, Term};
use crate::geometry::sketch::Places;
use crate::input::syntax::source::{Parsed, Text, fault};

pub struct Reading {
    pub construction: Construction,
    /// In AlphaGeometry 2's form.
    pub places: Option<Places>,
    pub notes: Vec<String>,
}

pub fn is_construction(word: &str) -> bool {
    CURVES.iter().chain(SHAPES).any(|(name, _)| *name == word)
}

/// The two sides of a clause.
struct Clause<'a> {
    names: &'a str,
    parts: Vec<&'a str>,
}

impl Clause<'_> {
    fn words(&self) -> impl Iterator<Item = &str> {
        self.parts.iter().filter_map(|part| part.split_whitespace().next())
    }

    /// Whether it gives its points no construction, but at most predicates.
    fn is_stated(&self) -> bool {
        self.words().next().is_none() || self.words().any(|word| is_predicate(word) && !is_construction(word))
    }

    fn places(&self) -> impl Iterator<Item = Option<[f64; 2]>> {
        self.names.split_whitespace().map(|word| {
            let (x, y) = word.split_once('@')?.1.split_once('_')?;
            Some([x.parse().ok()?, y.parse().ok()?]).filter(|place: &[f64; 2]| place.iter().all(|own| own.is_finite()))
        })
    }
}

struct Clauses<'a> {
    text: &'a Text,
    points: HashSet<String>,
    notes: Vec<String>,
}

impl<'a> Clauses<'a> {
    fn at(&self, part: &str) -> usize {
        self.text.part(part).at(0)
    }

    fn sides(&self, clause: &'a str) -> Parsed<Clause<'a>> {
        match clause.split_once('=').filter(|(left, _)| !left.trim().is_empty()) {
            Some((names, right)) => Ok(Clause { names, parts: right.split(',').collect() }),
            None => {
                fault(self.at(clause), "a clause names new points and their construction, as in `m = midpoint m a b`")
            }
        }
    }

    /// Leaves out the `new` points.
    fn phrase(&mut self, part: &'a str, new: &[Named]) -> Parsed<Phrase<'a>> {
        let mut words = part.split_whitespace();
        let Some(word) = words.next() else { return fault(self.at(part), "a construction or a goal is missing here") };
        let argument = |own: &str| match [own.to_owned(), own.to_lowercase()]
            .into_iter()
            .find(|name| self.points.contains(name))
        {
            Some(name) => Ok(Argument::Point((name, self.at(own)))),
            None if own.starts_with(|c: char| c.is_ascii_digit() || "-.*π".contains(c)) || own.starts_with("pi/") => {
                Ok(Argument::Number(self.text.part(own)))
            }
            None => fault(self.at(own), format!("`{own:.60}` is not a point defined before this place")),
        };
        let arguments =
            words.filter(|word| new.iter().all(|(name, _)| name != word)).map(argument).collect::<Parsed<_>>()?;
        let phrase = Phrase { word, at: self.at(word), arguments, new: new.to_vec() };
        let is_bare = |own: &&Text| own.value.contains('/') && !own.value.contains(['p', 'π', 'o', '°']);
        if let Some(own) =
            phrase.numbers().pop().filter(is_bare).filter(|_| matches!(word, "s_angle" | "aconst" | "aequation"))
        {
            let angle = format!("{:.40}", own.value);
            self.notes.push(format!(
                "the angle {angle} is taken in degrees; for Newclid's share of π write `{}`",
                angle.replace('/', "pi/")
            ));
        }
        Ok(phrase)
    }

    fn declare(&mut self, clause: &Clause) -> Parsed<Vec<Named>> {
        let named = |word: &str| (word.split('@').next().unwrap_or_default().to_owned(), self.at(word));
        let new: Vec<Named> = clause.names.split_whitespace().map(named).collect();
        let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
        if let Some((_, at)) = new.iter().find(|(name, _)| !is_name(name)) {
            return fault(*at, "the name of a point has letters, digits and `_`; put blanks between names");
        }
        if let Some((name, at)) = new.iter().find(|(name, _)| !self.points.insert(name.clone())) {
            return fault(*at, format!("`{name}` is already defined; choose another name"));
        }
        if self.points.len() > MAX_STEPS {
            return fault(new[0].1, format!("a construction has at most {MAX_STEPS} points"));
        }
        Ok(new)
    }

    fn predicates(&mut self, clause: &Clause<'a>) -> Parsed<Vec<Phrase<'a>>> {
        clause.parts.iter().filter(|part| !part.trim().is_empty()).map(|part| self.phrase(part, &[])).collect()
    }

    fn steps(&mut self, clause: &Clause<'a>) -> Parsed<Vec<Step>> {
        let mut new = self.declare(clause)?;
        if clause.is_stated() {
            let free =
                new.into_iter().map(|own| Ok(Step::Define(vec![own.clone()], Term::call(own.1, "point", Vec::new()))));
            return free
                .chain(self.predicates(clause)?.iter().map(|own| statement(own, false).map(Step::Assume)))
                .collect();
        }
        // Where the arguments list all the new points, their order there counts.
        let first: Vec<&str> = clause.parts[0].split_whitespace().skip(1).collect();
        if new.iter().all(|(name, _)| first.contains(&&name[..])) {
            new.sort_by_key(|(name, _)| first.iter().position(|word| word == name));
        }
        let phrases = clause.parts.iter().map(|part| self.phrase(part, &new)).collect::<Parsed<Vec<_>>>()?;
        let curve = |phrase: &Phrase| match SHAPES.iter().any(|(name, _)| *name == phrase.word) {
            true => fault(phrase.at, format!("`{}` is no curve, so it must stand alone in its clause", phrase.word)),
            false => phrase.formula(&phrase.meaning(&[CURVES, SHAPES], 0)?),
        };
        match &phrases[..] {
            [phrase] if CURVES.iter().all(|(name, _)| *name != phrase.word) => {
                phrase.meaning(&[SHAPES, CURVES], new.len())?.split(';').map(|step| phrase.step(step)).collect()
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
}

pub fn read(text: &Text) -> Parsed<Reading> {
    let (steps, goals) = text.value.split_once('?').unwrap_or((&text.value, ""));
    // Auxiliary points may follow a bar.
    let parts = |list| str::split(list, [';', '|']).map(str::trim).filter(|part| !part.is_empty());
    let mut reader = Clauses { text, points: HashSet::new(), notes: Vec::new() };
    let clauses = parts(steps).map(|clause| reader.sides(clause)).collect::<Parsed<Vec<_>>>()?;
    let is_stated = clauses.iter().any(Clause::is_stated) && clauses.iter().flat_map(Clause::words).all(is_predicate);
    let drawn = clauses.iter().flat_map(Clause::places).collect::<Option<Vec<_>>>().filter(|_| is_stated);
    let (mut construction, mut places) = (Construction { are_points_distinct: true, ..Construction::default() }, None);
    if let Some(drawn) = &drawn {
        let points = clauses.iter().map(|own| reader.declare(own)).collect::<Parsed<Vec<_>>>()?.concat();
        let phrases = clauses.iter().map(|own| reader.predicates(own)).collect::<Parsed<Vec<_>>>()?.concat();
        (construction.steps, construction.coinciding) = placed::steps(&points, drawn, phrases)?;
        places = Some(points.into_iter().zip(drawn).map(|((name, _), place)| (name, place.to_vec())).collect());
    } else {
        construction.steps = clauses.iter().map(|own| reader.steps(own)).collect::<Parsed<Vec<_>>>()?.concat();
    }
    for goal in parts(goals) {
        let phrase = reader.phrase(goal, &[])?;
        let asked = if VALUES.iter().any(|(name, _)| *name == phrase.word) {
            &mut construction.find
        } else {
            &mut construction.theses
        };
        asked.push(Formula { text: goal.to_owned(), term: statement(&phrase, drawn.is_some())? });
    }
    construction.text = parts(steps).collect::<Vec<_>>().join("\n");
    Ok(Reading { construction, places, notes: reader.notes })
}
