//! Carrying out a construction on a canvas.

use std::cell::Cell;

use indexmap::IndexMap;
use num_rational::BigRational;

use super::canvas::Canvas;
use super::needs::{described, needed, not_collinear};
use super::number::Number;
use super::object::{Claim, Complaint, Measure, Object, noun};
use super::operators::{self, equate, excess, number, placed};
use super::shapes::{Extent, Line, Point};
use super::steps;
use super::term::{Construction, Misuse, Node, Step, Term, misuse, split_points};

type Outcome<T> = Result<T, Misuse>;

/// Gets only arguments that fit a signature, and the number of names that the result is given to.
pub type Apply<C> = fn(&mut C, &str, &[Object<<C as Canvas>::N>], usize) -> Result<Object<<C as Canvas>::N>, Complaint>;

pub struct Interpreter<'a, C: Canvas> {
    pub canvas: C,
    pub bound: IndexMap<String, Object<C::N>>,
    functions: &'static [(&'static str, &'static str)],
    apply: Apply<C>,
    /// Follows the step that is being carried out.
    at: &'a Cell<usize>,
}

/// The letters of `signature` for this many arguments.
fn spelled_out(signature: &str, count: usize) -> Option<String> {
    match signature.strip_suffix('+') {
        Some(stem) if count >= stem.len() => Some(stem.to_owned() + &stem[stem.len() - 1..].repeat(count - stem.len())),
        _ => (signature.len() == count && !signature.ends_with('+')).then(|| signature.to_owned()),
    }
}

/// Whether an object of one kind may stand for another, by the cost of that.
fn conversion(given: char, wanted: char) -> Option<usize> {
    match (given, wanted) {
        _ if given == wanted => Some(0),
        ('C', 'K') | ('D', 'N') => Some(1),
        ('D', 'L') | ('V', 'P') => Some(2),
        _ => None,
    }
}

impl<'a, C: Canvas> Interpreter<'a, C> {
    pub fn new(
        canvas: C,
        functions: &'static [(&'static str, &'static str)],
        apply: Apply<C>,
        at: &'a Cell<usize>,
    ) -> Self {
        Interpreter { canvas, bound: IndexMap::new(), functions, apply, at }
    }

    pub fn carry_out(canvas: C, construction: &Construction, at: &'a Cell<usize>) -> Outcome<Self> {
        let mut this = Interpreter::new(canvas, steps::FUNCTIONS, steps::apply, at);
        let variables = construction.variables.iter().map(|name| (name, None, true));
        for (name, value, is_variable) in
            construction.parameters.iter().map(|(name, value)| (name, value.as_ref(), false)).chain(variables)
        {
            let value = value.map_or_else(|| this.canvas.free_number(Some(name.clone()), is_variable), C::N::rational);
            this.bound.insert(name.clone(), Object::Number(value.into()));
        }
        construction.null.iter().try_for_each(|term| this.assume(term, true))?;
        for step in &construction.steps {
            match step {
                Step::Define(names, term) => this.define(names, term)?,
                Step::Assume(term) => this.assume(term, false)?,
            }
        }
        construction.hypotheses.iter().try_for_each(|formula| this.assume(&formula.term, false))?;
        let scene = this.canvas.scene();
        (scene.figure.construction_strokes, scene.claiming) = (scene.figure.strokes.len(), true);
        for formula in &construction.theses {
            let thesis = this.claim(&formula.term)?;
            if thesis.is_denied {
                return misuse(
                    formula.term.at,
                    "a thesis cannot be a negation; conditions with `not` or ≠ belong under `nonnull`",
                );
            }
            this.canvas.conclude(thesis);
        }
        this.canvas.scene().claiming = false;
        for entry in &construction.nonnull {
            let all = entry
                .iter()
                .try_fold(Claim::zero(Vec::new()), |all, formula| Ok(all.and(this.claim(&formula.term)?)))?;
            this.canvas
                .assume(Claim { is_denied: true, ..all }, false)
                .or_else(|cause| misuse(this.at.get(), cause))?;
        }
        this.name_spread_points();
        Ok(this)
    }

    fn name_spread_points(&mut self) {
        let scene = self.canvas.scene();
        let name = |point| scene.figure.points().find(|(_, own)| *own == point).map(|(name, _)| name.to_owned());
        let spread: Vec<String> =
            scene.spread.iter().filter_map(|points| points.iter().map(name).collect()).map(not_collinear).collect();
        scene.needs.splice(..0, spread);
    }

    fn assume(&mut self, term: &Term, is_null: bool) -> Outcome<()> {
        let claim = self.claim(term)?;
        self.canvas.assume(claim, is_null).or_else(|cause| misuse(term.at, cause))
    }

    pub fn claim(&mut self, term: &Term) -> Outcome<Claim<C::N>> {
        self.at.set(term.at);
        match self.evaluate(term)? {
            Object::Claim(claim) => Ok(claim),
            value @ (Object::Number(_) | Object::Span(_)) => {
                equate(&mut self.canvas, value, Object::Number(C::N::integer(0).into()))
                    .or_else(|cause| misuse(term.at, cause))
            }
            other => {
                let advice = "give it a name with `name = …`, or use a predicate";
                misuse(term.at, format!("this is a {}, where a statement belongs; {advice}", other.noun()))
            }
        }
    }

    /// Whether `name = term` states an equation: `AB = 2*CD` does, and `AB = distance(A, B)` names a length.
    fn is_equation(&self, name: &str, term: &Term, value: &Object<C::N>) -> bool {
        let is_numeric =
            |value: &Object<C::N>| matches!(value, Object::Number(_) | Object::Span(_) | Object::Measure(_));
        let measures_itself = |ends: &[&str]| {
            term.any(&|inner| match &inner.node {
                Node::Call(function, pair) if function == "distance" => {
                    ends.iter().all(|end| pair.iter().any(|own| own.node == Node::Name((*end).to_owned())))
                }
                _ => false,
            })
        };
        is_numeric(value)
            && match self.bound.get(name) {
                Some(known) => is_numeric(known),
                None => self.readings(name).first().is_some_and(|ends| ends.len() == 2 && !measures_itself(ends)),
            }
    }

    fn define(&mut self, names: &[(String, usize)], term: &Term) -> Outcome<()> {
        self.at.set(names[0].1);
        let value = match &term.node {
            Node::Call(name, arguments) => self.call(term.at, name, arguments, names.len())?,
            _ => self.evaluate(term)?,
        };
        if let [(name, at)] = names
            && self.is_equation(name, term, &value)
        {
            let left = self.lookup(*at, name)?;
            let claim = equate(&mut self.canvas, left, value).or_else(|cause| misuse(term.at, cause))?;
            return self.canvas.assume(claim, false).or_else(|cause| misuse(term.at, cause));
        }
        let values = if let Object::Several(values) = &value { values.clone() } else { vec![value.clone()] };
        // One name stands for a whole polygon.
        let values = if names.len() == 1 && term.parts().len() > 2 { vec![value] } else { values };
        if values.len() != names.len() {
            let message = format!(
                "the left side has {} names, but the right side gives {}; make them agree",
                names.len(),
                values.len()
            );
            return misuse(names[0].1, message);
        }
        for ((name, at), value) in names.iter().zip(values) {
            let value = match value {
                Object::Combination(point, weight) if !weight.value.is_zero() => {
                    Object::Point(placed(&mut self.canvas, point, &weight))
                }
                Object::Span(ends) => {
                    self.canvas.scene().figure.strokes.push(ends.clone());
                    Object::Span(ends)
                }
                other => other,
            };
            if self.bound.insert(name.clone(), value.clone()).is_some() {
                return misuse(
                    *at,
                    format!("`{name}` is already defined; choose another name, or put an equation under `hypotheses`"),
                );
            }
            self.canvas.named(name, &value);
            // A name that starts with a full stop is an unnamed helper of another language's step.
            if !name.starts_with('.') {
                self.canvas.scene().figure.named.push((name.clone(), value));
            }
        }
        Ok(())
    }

    fn readings<'n>(&self, word: &'n str) -> Vec<Vec<&'n str>> {
        split_points(word, &|name| matches!(self.bound.get(name), Some(Object::Point(_))))
    }

    pub fn point(&self, term: &Term) -> Outcome<Point<C::N>> {
        match if let Node::Name(name) = &term.node { self.bound.get(name) } else { None } {
            Some(Object::Point(point)) => Ok(point.clone()),
            _ => misuse(term.at, format!("`{}` is not a point of the construction", described(term))),
        }
    }

    fn lookup(&self, at: usize, name: &str) -> Outcome<Object<C::N>> {
        if let Some(value) = self.bound.get(name) {
            return Ok(value.clone());
        }
        let value = |name: &&str| self.bound[*name].clone();
        match &self.readings(name)[..] {
            [names] => Ok(match &names.iter().map(value).collect::<Vec<_>>()[..] {
                [Object::Point(a), Object::Point(b)] => Object::Span([a.clone(), b.clone()]),
                several => Object::Several(several.to_vec()),
            }),
            [first, second] => misuse(
                at,
                format!(
                    "`{name}` could be {} or {}; use a function, such as distance",
                    first.join(", "),
                    second.join(", ")
                ),
            ),
            _ if matches!(name, "π" | "pi") => {
                Ok(Object::Measure(Measure::constant(BigRational::from_integer(180.into()))))
            }
            _ => {
                let is_close = |known: &&String| {
                    strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase()) <= (name.len() / 3).max(1)
                };
                let hint =
                    self.bound.keys().find(is_close).map_or(String::new(), |known| format!(" Did you mean `{known}`?"));
                misuse(at, format!("`{name:.60}` is not defined before this place.{hint}"))
            }
        }
    }

    pub fn evaluate(&mut self, term: &Term) -> Outcome<Object<C::N>> {
        crate::control::tick(50);
        let place = |at: usize| move |message: String| Misuse { at, message };
        match &term.node {
            Node::Number(value) => Ok(Object::Number(C::N::rational(value).into())),
            Node::Name(name) => self.lookup(term.at, name),
            Node::Call(name, arguments) => self.call(term.at, name, arguments, 1),
            Node::Sum(parts) | Node::Product(parts) => {
                let (is_sum, mut total) = (matches!(term.node, Node::Sum(_)), None);
                for (is_inverse, part) in parts {
                    let (mut value, canvas) = (self.evaluate(part)?, &mut self.canvas);
                    if *is_inverse {
                        value = if is_sum { operators::negated } else { operators::reciprocal }(canvas, value)
                            .map_err(place(part.at))?;
                    } else if let (Object::Span(_), None) = (&value, &total) {
                        value = Object::Number(number(canvas, value).map_err(place(part.at))?);
                    }
                    total = Some(match total {
                        Some(total) if is_sum => operators::add(canvas, total, value).map_err(place(part.at))?,
                        Some(total) => operators::multiply(canvas, total, value).map_err(place(part.at))?,
                        None => value,
                    });
                }
                total.map_or_else(|| misuse(term.at, "a sum needs a term"), Ok)
            }
            Node::Power(base, raised) => {
                let value = self.evaluate(base)?;
                let (value, count) = (number(&mut self.canvas, value).map_err(place(base.at))?, self.evaluate(raised)?);
                operators::power(&mut self.canvas, Object::Number(value), count).map_err(place(raised.at))
            }
        }
    }

    fn relation(&mut self, name: &str, sides: &[Term]) -> Outcome<Claim<C::N>> {
        if name == "not" {
            let claim = self.claim(&sides[0])?;
            return Ok(Claim { is_denied: !claim.is_denied, ..claim });
        }
        if name == "and" {
            return sides.iter().try_fold(Claim::zero(Vec::new()), |all, side| match self.claim(side)? {
                claim if claim.is_denied => misuse(side.at, "≠ cannot stand in a chain; give it an entry of its own"),
                claim => Ok(all.and(claim)),
            });
        }
        let [left, right] = sides else { return misuse(self.at.get(), "a relation has two sides") };
        let (a, b, canvas) = (self.evaluate(left)?, self.evaluate(right)?, &mut self.canvas);
        let claim = match name {
            "=" => {
                let length = |value| match value {
                    Object::Line(Line { extent: Extent::Segment, anchors, .. }) => {
                        Object::Span([anchors[0].clone(), anchors[1].clone()])
                    }
                    other => other,
                };
                equate(canvas, length(a), length(b))
            }
            "<" => excess(canvas, b, a).map(|value| Claim::positive(vec![value])),
            _ => excess(canvas, b, a).map(|value| Claim::not_negative(vec![value])),
        };
        claim.or_else(|cause| misuse(right.at, cause))
    }

    fn call(&mut self, at: usize, name: &str, terms: &[Term], wanted: usize) -> Outcome<Object<C::N>> {
        if matches!(name, "=" | "<" | "≤" | "and" | "not") {
            return self.relation(name, terms).map(Object::Claim);
        }
        let (mut values, mut places) = (Vec::new(), Vec::new());
        for term in terms {
            match self.evaluate(term)? {
                Object::Several(several) => values.extend(several),
                one => values.push(one),
            }
            places.resize(values.len(), term.at);
        }
        let place =
            |Complaint { argument, message }| Misuse { at: argument.map_or(at, |index| places[index]), message };
        let letters = self.signature(name, &values).map_err(place)?;
        if name == "congruent" && values.len() == 2 {
            return self.relation("=", terms).map(Object::Claim);
        }
        let values = values.into_iter().zip(letters.chars()).map(|(value, letter)| self.converted(value, letter));
        let values = values.collect::<Result<Vec<_>, Complaint>>().map_err(place)?;
        self.canvas.scene().trusted_at = places.last().copied().unwrap_or(at);
        let drawn = self.canvas.scene().figure.curves.len();
        self.stress(name, &values);
        let value = (self.apply)(&mut self.canvas, name, &values, wanted).map_err(place)?;
        let scene = self.canvas.scene();
        scene.needs.extend(needed(name, &letters, terms));
        if scene.claiming && matches!(value, Object::Claim(_)) {
            scene.stressed.extend(values.into_iter().chain(scene.figure.curves[drawn..].iter().cloned()));
        }
        Ok(value)
    }

    /// Draws the segments that a thesis speaks of.
    fn stress(&mut self, name: &str, arguments: &[Object<C::N>]) {
        let scene = self.canvas.scene();
        let step = match name {
            "parallel" | "perpendicular" => 2,
            "line" | "collinear" | "between" | "midpoint" if name != "midpoint" || arguments.len() == 3 => 1,
            _ => return,
        };
        for pair in arguments.windows(2).step_by(step).filter(|_| scene.claiming) {
            if let [Object::Point(a), Object::Point(b)] = pair {
                scene.figure.strokes.push([a.clone(), b.clone()]);
            }
        }
    }

    fn converted(&mut self, value: Object<C::N>, letter: char) -> Result<Object<C::N>, Complaint> {
        Ok(match (value, letter) {
            (Object::Span(ends), 'L') => {
                let ends = ends.map(Object::Point);
                self.stress("line", &ends);
                (self.apply)(&mut self.canvas, "line", &ends, 1)?
            }
            (value @ Object::Span(_), 'N') => Object::Number(
                number(&mut self.canvas, value).map_err(|message| Complaint { argument: None, message })?,
            ),
            (Object::Combination(point, weight), 'P') => Object::Point(placed(&mut self.canvas, point, &weight)),
            (value, _) => value,
        })
    }

    /// The letters of the signature that fits best.
    fn signature(&self, name: &str, arguments: &[Object<C::N>]) -> Result<String, Complaint> {
        let known = self.functions.iter().filter(|(known, _)| *known == name);
        let signatures: Vec<&str> = known.flat_map(|(_, all)| all.split('|')).collect();
        // A combination whose factors do not add up to 0 is a point.
        let letter = |value: &Object<C::N>| match value {
            Object::Combination(_, weight) if !weight.value.is_zero() => 'P',
            other => other.letter(),
        };
        let costs = |signature: &String| -> Vec<Option<usize>> {
            arguments.iter().zip(signature.chars()).map(|(value, wanted)| conversion(letter(value), wanted)).collect()
        };
        let candidates = signatures.iter().filter_map(|signature| spelled_out(signature, arguments.len()));
        let closest =
            candidates.min_by_key(|signature| costs(signature).iter().map(|cost| cost.unwrap_or(1000)).sum::<usize>());
        let spell = |signature: &&str| {
            let nouns: Vec<&str> =
                signature.chars().map(|letter| if letter == '+' { "…" } else { noun(letter) }).collect();
            format!("{name}({})", nouns.join(", "))
        };
        let usage = || format!("write {}", signatures.iter().map(spell).collect::<Vec<_>>().join(" or "));
        let Some(closest) = closest else {
            return Err(Complaint {
                argument: None,
                message: format!("`{name}` does not take {} arguments; {}", arguments.len(), usage()),
            });
        };
        match costs(&closest).iter().zip(closest.chars()).enumerate().find(|(_, (cost, _))| cost.is_none()) {
            None => Ok(closest),
            Some((index, (_, wanted))) => {
                let message =
                    format!("this is a {}, where a {} belongs; {}", arguments[index].noun(), noun(wanted), usage());
                Err(Complaint { argument: Some(index), message })
            }
        }
    }
}
