//! A construction as it was written: steps and statements, with nothing decided about them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

pub const MAX_STEPS: usize = 300;

/// A formula, and its offset in the file.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub at: usize,
    pub node: Node,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Number(BigRational),
    Name(String),
    /// A function by its first name, or one of `=`, `<`, `≤`, `and`, `or` and `not`.
    Call(String, Vec<Term>),
    /// Terms, each with whether it is subtracted.
    Sum(Vec<(bool, Term)>),
    /// Factors, each with whether it divides.
    Product(Vec<(bool, Term)>),
    Power(Box<Term>, Box<Term>),
}

impl Term {
    pub fn call(at: usize, name: &str, arguments: Vec<Term>) -> Term {
        Term { at, node: Node::Call(name.to_owned(), arguments) }
    }

    pub fn name(name: &str) -> Term {
        Term { at: 0, node: Node::Name(name.to_owned()) }
    }

    pub fn number(value: BigRational) -> Term {
        Term { at: 0, node: Node::Number(value) }
    }

    pub fn whole(value: impl Into<BigInt>) -> Term {
        Term::number(value.into().into())
    }

    /// Of terms, each with whether it is subtracted.
    pub fn sum(parts: impl IntoIterator<Item = (bool, Term)>) -> Term {
        let mut parts = Vec::from_iter(parts);
        match parts[..] {
            [] => Term::whole(0),
            [(false, _)] => parts.remove(0).1,
            _ => Term { at: 0, node: Node::Sum(parts) },
        }
    }

    pub fn product(factors: impl IntoIterator<Item = Term>) -> Term {
        Term::quotient(factors, [])
    }

    pub fn quotient(top: impl IntoIterator<Item = Term>, bottom: impl IntoIterator<Item = Term>) -> Term {
        let mut parts = Vec::from_iter(top.into_iter().map(|own| (false, own)));
        parts.extend(parts.is_empty().then(|| (false, Term::whole(1))));
        parts.extend(bottom.into_iter().map(|own| (true, own)));
        if parts.len() == 1 { parts.remove(0).1 } else { Term { at: 0, node: Node::Product(parts) } }
    }

    pub fn raised(self, exponent: u32) -> Term {
        if exponent == 1 { self } else { Term { at: 0, node: Node::Power(self.into(), Term::whole(exponent).into()) } }
    }

    /// As a user could type it.
    pub fn typed(&self) -> String {
        let joined = |terms: &[Term], joint: &str| terms.iter().map(Term::typed).collect::<Vec<_>>().join(joint);
        let inner = |term: &Term| match &term.node {
            Node::Name(_) | Node::Call(..) | Node::Power(..) => term.typed(),
            Node::Number(value) if value.is_integer() && !value.is_negative() => term.typed(),
            Node::Product(_) if matches!(self.node, Node::Sum(_)) => term.typed(),
            _ => format!("({})", term.typed()),
        };
        match &self.node {
            Node::Number(value) => value.to_string(),
            Node::Name(name) => name.clone(),
            Node::Call(name, sides) if matches!(&name[..], "=" | "<" | "≤") => joined(sides, &format!(" {name} ")),
            Node::Call(name, parts) if name == "or" => {
                let part = |own: &Term| Vec::from_iter(own.conjuncts().into_iter().map(Term::typed)).join(" and ");
                format!("({})", Vec::from_iter(parts.iter().map(part)).join(" or "))
            }
            Node::Call(name, count) if name == "degrees" => format!("{}°", inner(&count[0])),
            Node::Call(name, arguments) => format!("{name}({})", joined(arguments, ", ")),
            Node::Sum(parts) | Node::Product(parts) => {
                let signs = if matches!(self.node, Node::Sum(_)) { [" + ", " - "] } else { ["*", "/"] };
                let text: String =
                    parts.iter().map(|(mark, part)| signs[usize::from(*mark)].to_owned() + &inner(part)).collect();
                text.strip_prefix(signs[0]).unwrap_or(text.trim_start()).to_owned()
            }
            Node::Power(base, raised) => format!("{}^{}", inner(base), inner(raised)),
        }
    }

    /// The statements that it joins by `and`.
    pub fn conjuncts(&self) -> Vec<&Term> {
        match &self.node {
            Node::Call(name, parts) if name == "and" => parts.iter().flat_map(Term::conjuncts).collect(),
            _ => vec![self],
        }
    }

    /// Those of `known` that it names, also within a word such as `AB`.
    pub fn mentions<'a>(&'a self, known: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
        match &self.node {
            Node::Name(name) if known(name) => vec![name],
            Node::Name(name) => split_points(name, known).concat(),
            _ => self.parts().into_iter().flat_map(|part| part.mentions(known)).collect(),
        }
    }

    pub fn parts(&self) -> Vec<&Term> {
        match &self.node {
            Node::Number(_) | Node::Name(_) => Vec::new(),
            Node::Call(_, arguments) => arguments.iter().collect(),
            Node::Sum(parts) | Node::Product(parts) => parts.iter().map(|(_, part)| part).collect(),
            Node::Power(base, raised) => vec![base, raised],
        }
    }

    /// Whether `test` takes this term or one inside it.
    pub fn any(&self, test: &dyn Fn(&Term) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.any(test))
    }

    pub fn is_call(&self, name: &str) -> bool {
        matches!(&self.node, Node::Call(own, _) if own == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.any(&|own| matches!(&own.node, Node::Name(own) if own == name))
    }

    /// A and B, if it is A + k·B by its form, for the k of this name. `None` stands for 0.
    pub fn linear_in(&self, name: &str) -> Option<[Option<Term>; 2]> {
        match &self.node {
            _ if !self.has(name) => Some([Some(self.clone()), None]),
            Node::Name(_) => Some([None, Some(Term::whole(1))]),
            Node::Sum(parts) => {
                let parts: Vec<_> = parts
                    .iter()
                    .map(|(is_minus, own)| Some((*is_minus, own.linear_in(name)?)))
                    .collect::<Option<_>>()?;
                let sum = |power: usize| {
                    Vec::from_iter(parts.iter().filter_map(|(is_minus, own)| Some((*is_minus, own[power].clone()?))))
                };
                Some([0, 1].map(|power| Some(sum(power)).filter(|own| !own.is_empty()).map(Term::sum)))
            }
            Node::Product(parts) => {
                let mut places = (0..parts.len()).filter(|&place| parts[place].1.has(name));
                let place = places.next().filter(|&own| !parts[own].0 && places.next().is_none())?;
                let with = |own: Term| {
                    let mut parts = parts.clone();
                    parts[place].1 = own;
                    Term { at: self.at, node: Node::Product(parts) }
                };
                Some(parts[place].1.linear_in(name)?.map(|own| own.map(with)))
            }
            _ => None,
        }
    }

    /// Applies `change` to every term inside this one, and then to itself.
    pub fn rewrite(&mut self, change: &dyn Fn(&mut Term)) {
        match &mut self.node {
            Node::Number(_) | Node::Name(_) => {}
            Node::Call(_, arguments) => arguments.iter_mut().for_each(|argument| argument.rewrite(change)),
            Node::Sum(parts) | Node::Product(parts) => parts.iter_mut().for_each(|(_, part)| part.rewrite(change)),
            Node::Power(base, raised) => [base, raised].into_iter().for_each(|part| part.rewrite(change)),
        }
        change(self);
    }
}

/// A statement, with the text that the user typed for it.
#[derive(Clone, Debug)]
pub struct Formula {
    pub text: String,
    pub term: Term,
}

impl From<Term> for Formula {
    fn from(term: Term) -> Formula {
        Formula { text: term.typed(), term }
    }
}

#[derive(Clone, Debug)]
pub enum Step {
    /// Names with their offsets, and what they stand for.
    Define(Vec<(String, usize)>, Term),
    Assume(Term),
}

#[derive(Clone, Debug, Default)]
pub struct Construction {
    /// The steps as they were typed.
    pub text: String,
    /// Each parameter, with its value if a sweep gives it one.
    pub parameters: Vec<(String, Option<BigRational>)>,
    pub variables: Vec<String>,
    pub null: Vec<Term>,
    pub steps: Vec<Step>,
    pub hypotheses: Vec<Formula>,
    pub theses: Vec<Formula>,
    /// Lists of statements that do not all hold.
    pub nonnull: Vec<Vec<Formula>>,
    pub tracer: Option<Term>,
    pub movers: Option<Vec<Term>>,
    pub envelope: Option<Term>,
    /// The numbers and angles whose values are asked for.
    pub find: Vec<Formula>,
    /// The names of the numbers among which formulas are asked for.
    pub relate: Vec<Formula>,
    /// The letters that stand for lengths without a step of the author's.
    pub unknowns: Vec<String>,
    /// The names of what moves. No frame fixes these, and hypotheses tie them first.
    pub moving: Vec<String>,
    /// Pairs of points that may be one in a proper figure, since they were drawn so.
    pub coinciding: Vec<[String; 2]>,
    /// Whether all named points differ, as in AlphaGeometry's language, and not only those that are chosen.
    pub are_points_distinct: bool,
}

impl Construction {
    /// The name under which a circuit keeps the value of a number or an angle. Further ones start with it.
    pub const PROBE: &str = ".value";
    /// The function that marks a statement as proved in every proper figure. Nobody can type it.
    pub const PROVED: &str = ".proved";

    /// Those that it declares or defines, in their order.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        let defined =
            self.steps.iter().flat_map(|step| if let Step::Define(names, _) = step { &names[..] } else { &[] });
        self.parameters.iter().map(|own| &own.0).chain(&self.variables).chain(defined.map(|own| &own.0))
    }

    /// With one more step, which gives `term` that name, and without theses.
    pub fn probing(&self, term: &Term) -> Construction {
        let mut probing = Construction { theses: Vec::new(), ..self.clone() };
        probing.steps.push(Step::Define(vec![(Construction::PROBE.to_owned(), term.at)], term.clone()));
        probing
    }

    /// The same for several terms. Their dimensions leave the frame as it is.
    pub fn probing_all(&self, terms: &[Term]) -> Construction {
        let mut probing = Construction { theses: Vec::new(), ..self.clone() };
        let step =
            |(place, term): (usize, &Term)| Step::Define(vec![(Construction::probe(place), term.at)], term.clone());
        probing.steps.extend(terms.iter().enumerate().map(step));
        probing
    }

    /// Without theses, and without a number that only those speak of.
    pub fn without_parameter(&self, name: &str) -> Construction {
        let mut own = self.claiming([]);
        own.steps.retain(|step| !matches!(step, Step::Define(names, _) if names.iter().any(|own| own.0 == name)));
        own.parameters.retain(|own| own.0 != name);
        own.variables.retain(|own| own != name);
        own
    }

    /// Those of its steps and hypotheses.
    pub fn givens(&self) -> impl Iterator<Item = &Term> {
        let steps = self.steps.iter().map(|(Step::Define(_, term) | Step::Assume(term))| term);
        steps.chain(&self.null).chain(self.hypotheses.iter().chain(self.nonnull.iter().flatten()).map(|own| &own.term))
    }

    /// Those of its steps, and then of all its keys.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let steps = self.steps.iter().map(|(Step::Define(_, term) | Step::Assume(term))| term);
        let formulas =
            [&self.hypotheses, &self.theses, &self.find, &self.relate].into_iter().chain(&self.nonnull).flatten();
        steps.chain(&self.null).chain(formulas.map(|own| &own.term))
    }

    /// Whether `relate` has ordinary angles, and nothing else.
    pub fn relates_angles(&self) -> bool {
        let is_angle = |own: &Formula| own.term.is_call("measure");
        self.relate.len() > 1 && self.relate.iter().all(is_angle)
    }

    /// Whether it has `find` or `relate`.
    pub fn asks_for_numbers(&self) -> bool {
        !self.find.is_empty() || !self.relate.is_empty()
    }

    /// The place of a thesis with `or` or `not`, which polynomial equations cannot say.
    pub fn connective(&self) -> Option<usize> {
        let is_one = |own: &Term| matches!(&own.node, Node::Call(name, _) if name == "or" || name == "not");
        self.theses.iter().find(|own| own.term.any(&is_one)).map(|own| own.term.at)
    }

    /// The name of one of several values. An angle is kept as a number that grows with it.
    pub fn probe(place: usize) -> String {
        format!("{}{place}", Construction::PROBE)
    }

    /// With these as its only theses.
    pub fn claiming(&self, theses: impl IntoIterator<Item = Term>) -> Construction {
        Construction { theses: theses.into_iter().map(Into::into).collect(), ..self.clone() }
    }

    /// With the same figures, but with the given lengths before other hypotheses on lengths, which are then far easier.
    pub fn with_lengths_first(&self) -> Construction {
        let is_size = |step: &Step| matches!(step, Step::Define(_, term) if matches!(term.node, Node::Number(_)));
        let (last, mut own) = (self.steps.iter().rposition(is_size).unwrap_or(0), self.clone());
        let has_angle = |own: &Term| own.is_call("measure");
        let early = own.steps.extract_if(..last, |step| matches!(step, Step::Assume(term) if !term.any(&has_angle)));
        let early: Vec<Step> = early.collect();
        own.steps.extend(early);
        own
    }

    /// With these as further hypotheses.
    pub fn assuming<'a>(&self, hypotheses: impl IntoIterator<Item = &'a Term>) -> Construction {
        let mut assuming = self.clone();
        assuming.hypotheses.extend(hypotheses.into_iter().flat_map(Term::conjuncts).map(|term| term.clone().into()));
        assuming
    }

    /// Every formula and number in it, without the spacing, comments and places of its file.
    pub fn fingerprint(&self) -> String {
        let terms = self.terms().map(Term::typed);
        let values = self.parameters.iter().filter_map(|(_, value)| Some(value.as_ref()?.to_string()));
        self.names().cloned().chain(terms).chain(values).collect::<Vec<_>>().join("\n")
    }

    pub const NOT_ON_BOTH: &str =
        "by its construction this point is not on both; name the intersection that is already known";
}

/// What is wrong with a construction, and where.
#[derive(Clone, Debug)]
pub struct Misuse {
    pub at: usize,
    pub message: String,
}

impl Misuse {
    /// For a name that is none of `known`.
    pub fn undefined<'a, T>(at: usize, name: &str, mut known: impl Iterator<Item = &'a String>) -> Result<T, Misuse> {
        let is_close =
            |own: &&String| strsim::osa_distance(&own.to_lowercase(), &name.to_lowercase()) <= (name.len() / 3).max(1);
        let is_letter = is_letter(name);
        let hint = match known.find(|own| is_close(own) && (!is_letter || own.to_lowercase().starts_with(name))) {
            _ if ["mm", "cm", "dm", "m", "km", "in", "ft"].contains(&name) => {
                format!(" Lengths have no units; an unknown number needs a step `{name} = parameter()`.")
            }
            Some(own) => format!(" Did you mean `{own}`?"),
            None if is_letter => {
                format!(
                    " To ask for a value, put it under `find`; an unknown number needs a step `{name} = parameter()`."
                )
            }
            None => String::new(),
        };
        misuse(at, format!("`{name:.60}` is not defined before this place.{hint}"))
    }
}

/// Whether a name is one that school problems give to an unknown.
pub(super) fn is_letter(name: &str) -> bool {
    name.chars().count() == 1 && name.starts_with(char::is_lowercase) && name != "π"
}

pub fn misuse<T>(at: usize, message: impl Into<String>) -> Result<T, Misuse> {
    Err(Misuse { at, message: message.into() })
}

/// The ways, at most two, to read a word such as `AB'` as several names of points run together.
pub fn split_points<'a>(word: &'a str, is_point: &dyn Fn(&str) -> bool) -> Vec<Vec<&'a str>> {
    const LONGEST: usize = 64;
    if word.len() > LONGEST {
        return Vec::new();
    }
    // The readings of each ending, from the shortest on.
    let mut endings: Vec<(usize, Vec<Vec<&str>>)> = vec![(word.len(), vec![Vec::new()])];
    for (start, _) in word.char_indices().rev() {
        let known = endings.iter().filter(|(end, _)| is_point(&word[start..*end]));
        let readings =
            known.flat_map(|(end, rests)| rests.iter().map(|rest| [&[&word[start..*end]], &rest[..]].concat()));
        endings.push((start, readings.take(2).collect()));
    }
    endings.pop().map_or_else(Vec::new, |(_, readings)| readings.into_iter().filter(|names| names.len() > 1).collect())
}
