//! A construction as it was read.

use std::cell::Cell;

use super::problem::Case;
use super::syntax::expand::within_limits;
use super::syntax::source::{Parsed, Text, fault};
use super::syntax::terms::{Reader, misused};
use crate::construction::circuit::{Model, Recording, ShapeKind, record};
use crate::construction::polynomial::translate;
use crate::construction::{Construction, Formula, Term};
use crate::geometry::LocusProblem;
use crate::geometry::sketch::Places;
use crate::poly::Order;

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

fn check_motion(construction: &Construction, model: &Model) -> Parsed<()> {
    let check = |term: &Term, fits: &dyn Fn(&String) -> bool, message: &str| match fits(&term.typed()) {
        true => Ok(()),
        false => fault(term.at, format!("`{:.60}` is not {message}", term.typed())),
    };
    let spot = |name: &String| model.spots.iter().find(|spot| spot.name.as_ref() == Some(name));
    let can_move = |name: &String| {
        spot(name).is_some_and(|spot| spot.is_given) || model.sources.iter().any(|own| own.name.as_ref() == Some(name))
    };
    let is_curve = |name: &String| {
        model.shape(name).is_some_and(|own| own.kind == ShapeKind::Line) || model.circles().any(|own| own == name)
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

impl Drawn {
    /// Recording the steps shows whether each has arguments of the right kinds.
    pub fn new(construction: Construction) -> Parsed<Drawn> {
        let at = Cell::new(0);
        let recorded =
            |construction: &Construction| within_limits(&at, || record(construction, &[], &at).map_err(misused));
        let recording = recorded(&construction)?;
        for Formula { term, .. } in &construction.find {
            if recorded(&construction.probing(term))?.model.shape(Construction::PROBE).is_none() {
                return fault(term.at, "`find` takes numbers and angles, such as AB/AC or ∠ABC");
            }
        }
        check_motion(&construction, &recording.model)?;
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

    /// With these theses in place of its own.
    pub fn claiming(mut self, theses: &[Text]) -> Parsed<Drawn> {
        let theses = theses.iter().map(|text| self.formula(text)).collect::<Parsed<_>>()?;
        self.change(Construction { theses, ..self.construction.clone() })?;
        Ok(self)
    }

    /// Takes another construction, and keeps all else.
    pub(super) fn change(&mut self, construction: Construction) -> Parsed<()> {
        Drawn { construction: self.construction, recording: self.recording, .. } = Drawn::new(construction)?;
        Ok(())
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
