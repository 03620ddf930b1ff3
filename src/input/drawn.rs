//! A construction as it was read.

use std::cell::Cell;

use super::problem::Case;
use super::syntax::doubts::doubts;
use super::syntax::expand::within_limits;
use super::syntax::source::{Parsed, Text, fault};
use super::syntax::terms::{Reader, misused};
use crate::algebra::poly::Order;
use crate::geometry::circuit::{Circuit, Recording, Setup, ShapeKind, record};
use crate::geometry::language::{Construction, Formula, Kind, Node, Step, Term, angle_quotient};
use crate::geometry::sketch::Places;
use crate::geometry::translation::{LocusProblem, translate};

#[derive(Clone, Debug)]
pub struct Drawn {
    pub title: Option<String>,
    pub source: Option<String>,
    /// Whether it is in AlphaGeometry's language.
    pub is_olympiad: bool,
    /// For the variables and the parameters of its translation.
    pub orders: [Order; 2],
    pub construction: Construction,
    pub recording: Recording,
    /// Where its objects are, if it comes from a drawing.
    pub places: Option<Places>,
    /// Where the file means something that its author might not expect.
    pub notes: Vec<String>,
}

fn check_motion(construction: &Construction, circuit: &Circuit) -> Parsed<()> {
    let check = |term: &Term, fits: &dyn Fn(&String) -> bool, message: &str| match fits(&term.typed()) {
        true => Ok(()),
        false => fault(term.at, format!("`{:.60}` is not {message}", term.typed())),
    };
    let spot = |name: &String| circuit.spots.iter().find(|spot| spot.name.as_ref() == Some(name));
    let can_move = |name: &String| {
        spot(name).is_some_and(|spot| spot.is_given)
            || circuit.sources.iter().any(|own| own.name.as_ref() == Some(name))
    };
    let is_curve = |name: &String| {
        circuit.shape(name).is_some_and(|own| own.kind == ShapeKind::Line) || circuit.circles().any(|own| own == name)
    };
    construction
        .tracer
        .iter()
        .try_for_each(|term| check(term, &|name| spot(name).is_some(), "a point of the construction"))?;
    construction
        .envelope
        .iter()
        .try_for_each(|term| check(term, &is_curve, "a line or a circle of the construction"))?;
    let mut movers = construction.movers.iter().flatten();
    movers
        .try_for_each(|term| check(term, &can_move, "free to move; a mover is a free point, or a point made by on(…)"))
}

/// Warnings for lines such as `ABC = 90°` and `area = 6`, which look like hypotheses and define a name that nothing uses.
fn idle_numbers(construction: &Construction, is_point: &dyn Fn(&str) -> bool) -> Vec<String> {
    let warning = |step: &Step| {
        let Step::Define(names, _) = step else { return None };
        let [(name, _)] = &names[..] else { return None };
        let is_run = name.chars().count() > 1 && name.chars().all(|own| is_point(&own.to_uppercase().to_string()));
        let is_size = ["area", "perimeter", "radius", "angle", "height"].contains(&&name.to_lowercase()[..]);
        let is_used = construction.terms().any(|own| own.has(name));
        let kind = ((is_run || is_size) && !is_used).then(|| construction.kind_of(&Term::name(name)).ok())??;
        matches!(kind, Some(Kind::Number | Kind::Measure)).then(|| {
            format!("`{name} = …` only names a number that nothing uses; a hypothesis has the form `AB = 7`, `∠ABC = 90°` or `[ABC] = 6`")
        })
    };
    construction.steps.iter().filter_map(warning).collect()
}

/// A number alone stands for an equation with 0, but as a part of `BC = 5 or 6` that would be a misreading.
fn check_joined(construction: &Construction, term: &Term) -> Parsed<()> {
    let is_joint = matches!(&term.node, Node::Call(name, _) if name == "and" || name == "or");
    for part in term.parts() {
        let is_relation =
            matches!(&part.node, Node::Call(name, _) if ["=", "<", "≤", "and", "or", "not"].contains(&&name[..]));
        if is_joint && !is_relation && matches!(construction.kind_of(part), Ok(Some(Kind::Number | Kind::Span))) {
            return fault(part.at, "`and` and `or` join whole statements, as in `BC = 5 or BC = 6`");
        }
        check_joined(construction, part)?;
    }
    Ok(())
}

fn check_related(construction: &Construction) -> Parsed<()> {
    for (place, Formula { term, text }) in construction.relate.iter().enumerate() {
        let advice = match construction.kind_of(term).map_err(misused)? {
            _ if construction.relate[..place].iter().any(|own| own.text == *text) => "stands twice under `relate`",
            Some(Kind::Number | Kind::Span | Kind::Measure) => continue,
            Some(Kind::Angle { .. }) => "is a directed angle; relate its tangent, or the ordinary angle",
            _ => "is not a number; `relate` takes lengths, areas, angles and other numbers",
        };
        return fault(term.at, format!("`{text:.60}` {advice}"));
    }
    Ok(())
}

impl Drawn {
    /// Recording the steps shows whether each has arguments of the right kinds.
    pub fn new(construction: Construction) -> Parsed<Drawn> {
        let at = Cell::new(0);
        let recorded = |construction: &Construction| {
            let with_slopes = || record(construction, &Setup { takes_slopes: true, ..Setup::default() }, &at);
            within_limits(&at, || {
                record(construction, &Setup::default(), &at).or_else(|_| with_slopes()).map_err(misused)
            })
        };
        let recording = recorded(&construction)?;
        for Formula { term, .. } in &construction.find {
            let parts = angle_quotient(term, &|name| construction.names_angle(name));
            parts
                .map_or(vec![term.clone()], Vec::from)
                .iter()
                .try_for_each(|own| recorded(&construction.probing(own)).map(drop))?;
        }
        check_related(&construction)?;
        construction.terms().try_for_each(|term| check_joined(&construction, term))?;
        check_motion(&construction, &recording.circuit)?;
        Ok(Drawn {
            title: None,
            source: None,
            is_olympiad: false,
            orders: [Order::Grevlex; 2],
            construction,
            recording,
            places: None,
            notes: Vec::new(),
        })
    }

    /// A statement about its objects.
    pub fn formula(&self, text: &Text) -> Parsed<Formula> {
        Ok(Formula { text: text.value.trim().to_owned(), term: Reader::after(&self.construction).formula(text)? })
    }

    /// Warns of what these formulas, which are in Orthic's language, may have been meant to say.
    pub(super) fn note_doubts<'a>(&mut self, formulas: impl Iterator<Item = &'a str>) {
        let is_point = |name: &str| self.recording.circuit.spots.iter().any(|spot| spot.name.as_deref() == Some(name));
        let mut notes = doubts(formulas, Some(&is_point));
        notes.extend(idle_numbers(&self.construction, &is_point));
        notes.retain(|note| !self.notes.contains(note));
        self.notes.extend(notes);
    }

    /// With these theses in place of its own.
    pub fn claiming(mut self, theses: &[Text]) -> Parsed<Drawn> {
        self.note_doubts(theses.iter().map(|text| &text.value[..]));
        let theses = theses.iter().map(|text| self.formula(text)).collect::<Parsed<_>>()?;
        self.change(Construction { theses, ..self.construction.clone() })?;
        Ok(self)
    }

    /// Takes another construction, and keeps all else.
    pub(super) fn change(&mut self, construction: Construction) -> Parsed<()> {
        Drawn { construction: self.construction, recording: self.recording, .. } = Drawn::new(construction)?;
        Ok(())
    }

    /// Those that reading a drawing has made steps of, and that its author never wrote.
    pub fn unseen_hypotheses(&self) -> Vec<String> {
        let words = |term: &Term| match &term.node {
            Node::Call(name, parts) if name == "on" => format!("{} is on {}", parts[0].typed(), parts[1].typed()),
            _ => term.typed(),
        };
        let steps = self.construction.steps.iter().filter(|_| self.places.is_some() && !self.is_olympiad);
        let assumed = steps.filter_map(|step| if let Step::Assume(term) = step { Some(term) } else { None });
        assumed.flat_map(Term::conjuncts).map(words).collect()
    }

    /// The steps and the claims, as they were written.
    pub fn written(&self) -> String {
        let claims = [("Hypothesis", &self.construction.hypotheses), ("Thesis", &self.construction.theses)];
        let claims =
            claims.into_iter().flat_map(|(noun, all)| all.iter().map(move |claim| format!("\n{noun}: {}", claim.text)));
        format!("{}\n{}", self.construction.text, claims.collect::<String>())
    }

    /// The polynomial system. Choosing its parameters takes algebra, so this is no part of reading.
    pub fn translated(&self) -> Parsed<Case> {
        if let Some(at) = self.construction.connective() {
            return fault(at, "a thesis with `or`, `not` or ≠ has no polynomial system; use `--view geometry`");
        }
        let at = Cell::new(0);
        let found = within_limits(&at, || translate(&self.construction, self.orders, &at).map_err(misused))?;
        Ok(Case {
            title: self.title.clone(),
            source: self.source.clone(),
            construction: Some(self.written()),
            figure: Some(found.figure),
            locus: found.locus.map(|own| LocusProblem {
                statement: own.statement,
                tracer: own.tracer,
                mover: own.mover,
            }),
            ..Case::new(found.statement)
        })
    }
}

/// What a file poses.
#[derive(Clone, Debug)]
pub enum Problem {
    System(Box<Case>),
    Drawn(Box<Drawn>),
}

impl From<Case> for Problem {
    fn from(case: Case) -> Problem {
        Problem::System(case.into())
    }
}

impl From<Drawn> for Problem {
    fn from(drawn: Drawn) -> Problem {
        Problem::Drawn(drawn.into())
    }
}
