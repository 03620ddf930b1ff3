//! From a construction as it was written to its typed form.

use std::collections::{HashMap, HashSet};

use num_rational::BigRational;

use super::draft::{Draft, Outcome, Placed};
use super::program::{Id, Operation, Program, Symmetry};
use super::row::Kind;
use super::school::{ARCS, with_arc, without_quotient};
use super::signature::noun;
use super::term::{Construction, Misuse, Node, Step, Term, misuse, split_points};

struct Elaborator<'a> {
    draft: Draft,
    /// Every name that some step defines.
    defined: HashSet<&'a str>,
    /// Hypotheses that stand before a point or a polygon that they speak of.
    waiting: Vec<Term>,
    /// Numbers whose names may yet turn out to be two points, as `AM` before M exists.
    provisional: Vec<(String, usize)>,
    arcs: HashMap<String, Term>,
}

pub fn elaborate(construction: &Construction) -> Outcome<Program> {
    let construction = construction.with_angles_solved();
    let names =
        construction.steps.iter().flat_map(|step| if let Step::Define(names, _) = step { &names[..] } else { &[] });
    let mut this = Elaborator::new(names.map(|(name, _)| &name[..]).collect());
    let parameters = construction.parameters.iter().map(|(name, value)| (name, value.as_ref(), false));
    for (name, value, is_variable) in parameters.chain(construction.variables.iter().map(|name| (name, None, true))) {
        let id = value.map(|value| this.draft.constant(value, 0)).unwrap_or_else(|| {
            let id = this.draft.emit(
                Operation::Unknown(name.clone(), is_variable),
                &[],
                0,
                (Kind::Number, 0, String::new()),
            );
            this.draft.program.values[id].choices.insert(id);
            id
        });
        this.bind(name, vec![id]);
    }
    construction.null.iter().try_for_each(|term| this.assume(term, true))?;
    construction.steps.iter().try_for_each(|step| this.step(step))?;
    let waiting = std::mem::take(&mut this.waiting);
    let hypotheses = construction.hypotheses.iter().map(|formula| &formula.term);
    waiting.iter().chain(hypotheses).try_for_each(|term| this.assume(term, false))?;
    this.conclude(construction.theses.iter().map(|formula| &formula.term))?;
    for entry in construction.nonnull.iter().filter(|entry| !entry.is_empty()) {
        let claims = entry.iter().map(|formula| this.claim(&formula.term)).collect::<Outcome<Vec<_>>>()?;
        let at = claims[claims.len() - 1].1;
        let all = (this.draft.connected("and", &claims, at), at);
        this.draft.program.denials.push(this.draft.words(all.0).to_owned());
        let denied =
            this.draft.emit(Operation::Not, &[all], all.1, (Kind::Statement { is_denied: true }, 0, String::new()));
        this.draft.state(Operation::Assume(false), (denied, all.1));
    }
    Ok(this.draft.program)
}

impl Construction {
    /// With the angles at the first two corners of its first triangle as its first hypotheses, if they follow from those
    /// that it has. Each then gives a line, and no root is needed.
    pub fn with_base_angles(&self, program: &Program) -> Option<Program> {
        let is_triangle = |step: &Step| matches!(step, Step::Define(names, term) if names.len() == 3 && matches!(&term.typed()[..], "triangle()" | "right_triangle()" | "acute_triangle()"));
        let place = self.steps.iter().position(is_triangle)?;
        let Step::Define(names, term) = &self.steps[place] else { return None };
        let corners = [0, 1, 2].map(|own| program.point_named(&names[own].0));
        let sizes = program.base_angles([corners[0]?, corners[1]?, corners[2]?])?;
        let stated = |(size, order): (BigRational, [usize; 3])| {
            let angle = Term::call(term.at, "measure", order.map(|own| Term::name(&names[own].0)).into());
            Step::Assume(Term::call(
                term.at,
                "=",
                vec![angle, Term::call(term.at, "degrees", vec![Term::number(size)])],
            ))
        };
        let mut own = self.clone();
        own.steps.splice(place + 1..place + 1, sizes.into_iter().zip([[1, 0, 2], [0, 1, 2]]).map(stated));
        let mut derived = elaborate(&own).ok()?;
        let [a, b, c] = [0, 1, 2].map(|own| derived.point_named(&names[own].0));
        derived.drop_implied_angles([a?, b?, c?]);
        Some(derived)
    }

    /// For each number that [`probing_all`](Self::probing_all) has added, the power of a length that it scales like. All
    /// are 0 unless every size of a figure is one too.
    pub fn scalings(&self) -> Outcome<Vec<i64>> {
        let program = elaborate(self)?;
        let probes = (0..).map_while(|place| program.value_named(&Construction::probe(place)));
        Ok(probes
            .map(|id| if program.symmetry == Symmetry::Similarity { program.values[id].dimension } else { 0 })
            .collect())
    }

    /// For each of those numbers, whether its step makes it never negative.
    pub fn sizes(&self) -> Outcome<Vec<bool>> {
        let program = elaborate(self)?;
        let is_size = |id| matches!(program.origin(id).operation, Operation::Call(row) if ["distance", "radius", "abs", "sqrt", "perimeter"].contains(&row.name));
        Ok((0..).map_while(|place| program.value_named(&Construction::probe(place))).map(is_size).collect())
    }

    /// The kind of a term about its objects, if it is one value.
    pub fn kind_of(&self, term: &Term) -> Outcome<Option<Kind>> {
        let program = elaborate(&self.probing_all(std::slice::from_ref(term)))?;
        Ok(program.value_named(&Construction::probe(0)).map(|id| program.values[id].kind))
    }
}

/// Theses about objects that exist already, each with its name and kind; and values that are asked for, with their names.
pub fn elaborate_statements(
    given: &[(&str, Kind)],
    statements: &[Term],
    probes: &[(String, &Term)],
) -> Outcome<Program> {
    let mut this = Elaborator::new(HashSet::new());
    for (index, &(name, kind)) in given.iter().enumerate() {
        let id = this.draft.emit(Operation::Given(index), &[], 0, (kind, 0, String::new()));
        this.bind(name, vec![id]);
    }
    this.conclude(statements.iter())?;
    for (name, term) in probes {
        let value = this.value(term)?;
        this.draft.state(Operation::Name(name.clone()), value);
    }
    Ok(this.draft.program)
}

impl<'a> Elaborator<'a> {
    fn new(defined: HashSet<&'a str>) -> Self {
        Elaborator { draft: Draft::new(), defined, waiting: Vec::new(), provisional: Vec::new(), arcs: HashMap::new() }
    }

    fn bind(&mut self, name: &str, ids: Vec<Id>) {
        if let [id] = ids[..] {
            // A name that starts with a full stop is an unnamed helper of another language's step.
            let (helper, value) = (format!("an auxiliary {}", self.draft.noun(id)), &mut self.draft.program.values[id]);
            match name.starts_with('.') {
                _ if value.is_named || name == Construction::PROBE => {}
                true => value.words = helper,
                false => (value.words, value.is_named) = (name.to_owned(), true),
            }
        }
        self.draft.program.names.insert(name.to_owned(), ids);
    }

    fn conclude<'t>(&mut self, theses: impl Iterator<Item = &'t Term>) -> Outcome<()> {
        for (index, term) in theses.enumerate() {
            self.draft.thesis = Some(index);
            let claim = self.claim(term)?;
            let (id, at) = self.draft.affirmed(claim);
            let is_call = matches!(self.draft.program.origin(id).operation, Operation::Call(row) if self.draft.words(id).starts_with(&format!("{}(", row.name)));
            let words = Some(self.draft.words(id).to_owned()).filter(|_| !is_call && !self.draft.value(id).is_named);
            self.draft.program.claims.push(words);
            self.draft.state(Operation::Conclude, (id, at));
        }
        self.draft.thesis = None;
        Ok(())
    }

    fn assume(&mut self, term: &Term, is_null: bool) -> Outcome<()> {
        let claim = self.claim(term)?;
        self.draft.state(Operation::Assume(is_null), claim);
        Ok(())
    }

    /// Whether a word is made of names, of which some step has yet to define one.
    fn is_early(&self, word: &str) -> bool {
        let is_bound = |name: &str| self.draft.program.names.contains_key(name);
        let is_known = |name: &str| self.defined.contains(name);
        !is_bound(word)
            && !self.arcs.contains_key(word)
            && self.readings(word).is_empty()
            && (is_known(word) || !split_points(word, &is_known).is_empty())
    }

    fn has_early_name(&self, term: &Term) -> bool {
        term.any(&|own| matches!(&own.node, Node::Name(name) if self.is_early(name)))
    }

    /// A hypothesis means the same wherever it stands, so one that comes too early waits for the last step.
    fn step(&mut self, step: &Step) -> Outcome<()> {
        let hypothesis = match step {
            Step::Assume(term) => term.clone(),
            Step::Define(names, term) => {
                let is_length =
                    |name: &str| split_points(name, &|own| self.defined.contains(own)).iter().any(|own| own.len() == 2);
                let is_bound = |name: &str| self.draft.program.names.contains_key(name);
                // `I = G` draws nothing, so it is no second definition of I.
                let is_coincidence =
                    |name: &str| is_bound(name) && matches!(&term.node, Node::Name(own) if is_bound(own));
                match &names[..] {
                    [(name, at)]
                        if is_coincidence(name) || (is_bound(name) || is_length(name)) && self.has_early_name(term) =>
                    {
                        Term::call(*at, "=", vec![Term { at: *at, node: Node::Name(name.clone()) }, term.clone()])
                    }
                    _ => return self.define(names, term),
                }
            }
        };
        let is_corner = |own: &Term| matches!(&own.node, Node::Call(_, points) if points.len() == 1);
        let before = hypothesis.any(&is_corner).then(|| self.draft.clone());
        match (self.has_early_name(&hypothesis), before) {
            (true, _) => self.waiting.push(hypothesis),
            (false, before) => match (self.assume(&hypothesis, false), before) {
                (Err(Misuse { message, .. }), Some(before)) if message == Draft::NO_CORNER => {
                    self.draft = before;
                    self.waiting.push(hypothesis);
                }
                (outcome, _) => outcome?,
            },
        }
        Ok(())
    }

    fn is_numeric(&self, ids: &[Id]) -> bool {
        matches!(ids, [id] if matches!(self.draft.kind(*id), Kind::Number | Kind::Span | Kind::Measure | Kind::Pi))
    }

    /// Whether `name = term` states an equation: `AB = 2*CD` does, and `AB = distance(A, B)` names a length.
    fn is_equation(&self, name: &str, ids: &[Id]) -> bool {
        let measures_itself = |ends: &[&str]| {
            let own = &self.draft.program.origin(ids[0]).arguments;
            let is_end = |end: &&str| own.iter().any(|(id, _)| Some(*id) == self.draft.program.point_named(end));
            self.draft.kind(ids[0]) == Kind::Span && ends.iter().all(is_end)
        };
        self.is_numeric(ids)
            && match self.draft.program.names.get(name) {
                Some(known) => self.is_numeric(known),
                None => self.readings(name).first().is_some_and(|ends| ends.len() == 2 && !measures_itself(ends)),
            }
    }

    fn equate(&mut self, name: &str, at: usize, value: Placed) -> Outcome<()> {
        let left = self.lookup(at, name)?[0];
        let claim = self.draft.equation([(left, at), value])?;
        self.draft.state(Operation::Assume(false), (claim, value.1));
        Ok(())
    }

    fn define(&mut self, names: &[(String, usize)], term: &Term) -> Outcome<()> {
        if let ([(name, _)], Node::Call(function, _)) = (names, &term.node)
            && ARCS.contains(&&function[..])
            && !self.draft.program.names.contains_key(name)
        {
            self.arcs.insert(name.clone(), term.clone());
            return Ok(());
        }
        let ids = self.values(term, names.len())?;
        if let [(name, at)] = names {
            if self.is_equation(name, &ids) {
                return self.equate(name, *at, (ids[0], term.at));
            }
            if name == Construction::PROBE {
                self.check_probe(&ids, term.at)?;
            } else if self.is_numeric(&ids) && self.readings(name).is_empty() {
                self.provisional.push((name.clone(), *at));
            }
        }
        // One name stands for a whole polygon.
        let is_polygon = names.len() == 1 && term.parts().len() > 2;
        let groups: Vec<Vec<Id>> = if is_polygon { vec![ids] } else { ids.into_iter().map(|id| vec![id]).collect() };
        if groups.len() != names.len() {
            let (left, right) = (names.len(), groups.len());
            return misuse(
                names[0].1,
                format!("the left side has {left} names, but the right side gives {right}; make them agree"),
            );
        }
        for ((name, at), mut ids) in names.iter().zip(groups) {
            if self.draft.program.names.contains_key(name) {
                return misuse(
                    *at,
                    format!("`{name}` is already defined; choose another name, or put an equation under `hypotheses`"),
                );
            }
            if let [id] = &mut ids[..] {
                *id = if self.draft.kind(*id) == Kind::Weighted { self.draft.place((*id, term.at)) } else { *id };
                self.draft.state(Operation::Name(name.clone()), (*id, *at));
            }
            self.bind(name, ids);
        }
        self.settle_lengths()
    }

    /// `find` asks for this. A frame must not give it a value that it does not always have.
    fn check_probe(&mut self, ids: &[Id], at: usize) -> Outcome<()> {
        match ids.iter().map(|&id| self.draft.kind(id)).collect::<Vec<_>>()[..] {
            [Kind::Number | Kind::Span] => self.draft.limit(self.draft.value(ids[0]).dimension == 0, Symmetry::Motion),
            [Kind::Angle { .. } | Kind::Measure | Kind::Point | Kind::Weighted] => {}
            [Kind::Pi] => return misuse(at, Draft::LONE_PI),
            _ => return misuse(at, "`find` takes numbers, angles and points, such as AB/AC, ∠ABC or P"),
        }
        Ok(())
    }

    /// A number whose name has become two points was a hypothesis on their distance all along.
    fn settle_lengths(&mut self) -> Outcome<()> {
        for (name, at) in std::mem::take(&mut self.provisional) {
            let is_length = self.readings(&name).first().is_some_and(|ends| ends.len() == 2);
            let value = self
                .draft
                .program
                .value_named(&name)
                .filter(|&id| matches!(self.draft.kind(id), Kind::Number | Kind::Span));
            match value.filter(|_| is_length) {
                Some(id) => {
                    self.draft.program.names.shift_remove(&name);
                    self.equate(&name, at, (id, at))?;
                }
                None => self.provisional.push((name, at)),
            }
        }
        Ok(())
    }

    fn readings<'n>(&self, word: &'n str) -> Vec<Vec<&'n str>> {
        split_points(word, &|name| self.draft.program.point_named(name).is_some())
    }

    fn lookup(&mut self, at: usize, name: &str) -> Outcome<Vec<Id>> {
        if let Some(ids) = self.draft.program.names.get(name) {
            return Ok(ids.clone());
        }
        match &self.readings(name)[..] {
            [names] => match names.iter().filter_map(|own| self.draft.program.point_named(own)).collect::<Vec<_>>()[..]
            {
                [a, b] => self.draft.call("distance", &[(a, at), (b, at)], at, 1),
                ref several => Ok(several.to_vec()),
            },
            [first, second] => {
                let [first, second] = [first, second].map(|names| names.join(", "));
                misuse(at, format!("`{name}` could be {first} or {second}; use a function, such as distance"))
            }
            _ if matches!(name, "π" | "pi") => {
                Ok(vec![self.draft.emit(Operation::Pi, &[], at, (Kind::Pi, 0, "π".to_owned()))])
            }
            _ => Misuse::undefined(at, name, self.draft.program.names.keys()),
        }
    }

    fn values(&mut self, term: &Term, wanted: usize) -> Outcome<Vec<Id>> {
        Ok(vec![match &term.node {
            Node::Number(value) => self.draft.constant(value, term.at),
            Node::Name(name) => return self.lookup(term.at, name),
            Node::Call(name, sides) if matches!(&name[..], "=" | "<" | "≤" | "and" | "or" | "not") => {
                self.relation(term.at, name, sides)?
            }
            Node::Call(name, sides) if name == Construction::PROVED => {
                let (id, _) = self.claim(&sides[0])?;
                self.draft.program.settle(id, true);
                id
            }
            Node::Call(name, terms) => {
                let is_bare = ARCS.contains(&&name[..]).then(|| with_arc("", std::slice::from_ref(term), &|_| None));
                if let Some(own) =
                    is_bare.unwrap_or_else(|| with_arc(name, terms, &|name| self.arcs.get(name).cloned()))?
                {
                    return self.values(&own, wanted);
                }
                let mut arguments = Vec::new();
                for own in terms {
                    arguments.extend(self.values(own, 1)?.into_iter().map(|id| (id, own.at)));
                }
                return self.draft.call(name, &arguments, term.at, wanted);
            }
            Node::Sum(parts) => self.folded(term.at, parts, Draft::negated, Draft::sum)?,
            Node::Product(parts) => self.folded(term.at, parts, Draft::inverted, Draft::product)?,
            Node::Power(base, raised) => {
                let value = self.value(base)?;
                let (base, raised) = ((self.draft.number(value)?, base.at), self.value(raised)?);
                self.draft.power(base, raised)?
            }
        }])
    }

    fn value(&mut self, term: &Term) -> Outcome<Placed> {
        match self.values(term, 1)?[..] {
            [id] => Ok((id, term.at)),
            _ => misuse(term.at, "this is a list of objects, where one belongs"),
        }
    }

    fn folded(
        &mut self,
        at: usize,
        parts: &[(bool, Term)],
        inverse: fn(&mut Draft, Placed) -> Outcome<Id>,
        join: fn(&mut Draft, [Placed; 2]) -> Outcome<Id>,
    ) -> Outcome<Id> {
        let mut total = None;
        for (is_inverse, part) in parts {
            let mut value = self.value(part)?;
            if *is_inverse {
                value.0 = inverse(&mut self.draft, value)?;
            } else if total.is_none() && self.draft.kind(value.0) == Kind::Span {
                value.0 = self.draft.number(value)?;
            }
            total = Some(total.map_or(Ok(value.0), |total| join(&mut self.draft, [(total, at), value]))?);
        }
        total.map_or_else(|| misuse(at, "a sum needs a term"), Ok)
    }

    /// A number stands for the statement that it is zero.
    fn claim(&mut self, term: &Term) -> Outcome<Placed> {
        let ids = self.values(term, 1)?;
        match ids.iter().map(|&id| self.draft.kind(id)).collect::<Vec<_>>()[..] {
            [Kind::Statement { .. }] => Ok((ids[0], term.at)),
            [Kind::Number | Kind::Span] => {
                let zero = self.draft.constant(&BigRational::default(), term.at);
                Ok((self.draft.equation([(ids[0], term.at), (zero, term.at)])?, term.at))
            }
            ref kinds => {
                let own = if let [kind] = kinds { noun(kind.letter()) } else { "list of objects" };
                let advice = "give it a name with `name = …`, or use a predicate";
                misuse(term.at, format!("this is a {own}, where a statement belongs; {advice}"))
            }
        }
    }

    fn relation(&mut self, at: usize, name: &str, sides: &[Term]) -> Outcome<Id> {
        let is_angle =
            |name: &str| self.draft.program.value_named(name).is_some_and(|id| self.draft.kind(id) == Kind::Measure);
        match (name, sides) {
            ("and" | "or", _) | ("not", [_]) => {
                let claims = sides.iter().map(|side| self.claim(side)).collect::<Outcome<Vec<_>>>()?;
                Ok(self.draft.connected(name, &claims, claims.last().filter(|_| name != "not").map_or(at, |own| own.1)))
            }
            (_, [left, right]) => {
                if let Some(multiplied) = without_quotient(name, sides, &is_angle) {
                    return Ok(self.claim(&multiplied)?.0);
                }
                let sides = [self.value(left)?, self.value(right)?];
                if name == "=" { self.draft.equation(sides) } else { self.draft.inequality(name == "<", sides) }
            }
            _ => misuse(at, "a relation has two sides"),
        }
    }
}
