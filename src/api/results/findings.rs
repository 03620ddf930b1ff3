//! Conditions, values, curves and facts.

use super::figures::{places, set_aside};
use crate::algebra::poly::Names;
use crate::algebra::real::distance;
use crate::control::is_exact;
use crate::geometry::conditions::{Condition, Conditions, Precision};
use crate::geometry::facts::{Pattern, Theorem, Theorems};
use crate::geometry::figures::{Avoidance, Scope};
use crate::geometry::language::Term;
use crate::geometry::loci::{Curve, Pivot, Remark, Tracing};
use crate::input::Drawn;
use crate::report::{
    Exploration, Geometry, GeometryCondition, GeometryCurve, GeometryDiscovery, GeometryFact, GeometryFixedPoint,
    GeometryLocus,
};

fn reversed(words: &str, thesis: &Term) -> Option<String> {
    let (sign, reverse) = [("<", ">"), ("≤", "≥")].into_iter().find(|own| thesis.is_call(own.0))?;
    let (less, more) = words.split_once(&format!(" {sign} ")).filter(|_| words.matches(['<', '≤']).count() == 1)?;
    Some(format!("{more} {reverse} {less}"))
}

impl GeometryDiscovery {
    /// With nothing found yet.
    pub(crate) fn new(drawn: &Drawn, statement: Option<Geometry>) -> Self {
        let construction = &drawn.construction;
        let claims = construction.theses.iter().zip(&drawn.recording.claims);
        let claims = claims.map(|(thesis, words)| match words {
            // The language keeps only one direction of an inequality.
            Some(words) if thesis.text.contains(['>', '≥', '⩾', '≧']) => {
                reversed(words, &thesis.term).unwrap_or(words.clone())
            }
            _ => words.clone().unwrap_or_else(|| format!("{} holds", thesis.text)),
        });
        GeometryDiscovery {
            statement,
            find: construction.find.iter().map(|formula| formula.text.clone()).collect(),
            relate: construction.relate.iter().map(|formula| formula.text.clone()).collect(),
            claim: claims.collect::<Vec<_>>().join(" and "),
            ..Self::default()
        }
    }

    pub(crate) fn add_conditions(&mut self, found: Conditions) {
        let letters = Names::new(["a", "b", "c"].map(str::to_owned).into());
        let shown = |condition: &Condition| GeometryCondition {
            words: condition.full_words(),
            statement: condition.statement.as_ref().map(|all| all.conjuncts().iter().map(|own| own.typed()).collect()),
            equations: found.chart.names.show_all(&condition.equations),
            sides: condition.sides.iter().map(|own| letters.show_all(own)).collect(),
            role: condition.role,
            figure: places(&condition.figure),
            numbers: condition.figure.numbers.iter().cloned().collect(),
            example: condition.figure.clone(),
            scope: match condition.precision {
                Precision::Exact => Some(Scope::Everywhere),
                Precision::Generic => Some(Scope::Generic),
                Precision::Loose => None,
            },
            is_roundabout: condition.is_roundabout,
        };
        [self.conditions, self.degenerate] =
            [&found.proper, &found.degenerate].map(|list| list.iter().map(shown).collect());
        (self.is_cut_short, self.legend) = (found.is_cut_short, found.legend());
        (self.frame, self.overview) = (found.chart.frame.into_iter().collect(), found.overview);
    }

    pub(crate) fn add_set_aside(&mut self, avoidances: &[Avoidance]) {
        self.set_aside = Some(set_aside(avoidances));
    }
}

/// What a reader must know before taking a figure for rigid.
fn held(moving: &[String], held: &[String]) -> String {
    match [moving, held].map(|names| names.join(", ")) {
        [_, held] if held.is_empty() => String::new(),
        [moving, held] => format!(" Only {moving} could move, with {held} held fixed; `mover` can name more."),
    }
}

fn following(names: &[String]) -> String {
    match names.join(", ") {
        names if names.is_empty() => names,
        names => {
            format!(" A hypothesis makes {names} follow the motion; what is to stay fixed must be declared first.")
        }
    }
}

impl GeometryLocus {
    pub(crate) fn new(drawn: &Drawn, found: Tracing) -> Self {
        let (subject, envelope) = (found.subject, drawn.construction.envelope.is_some());
        let note = found.remark.map(|remark| match (remark, envelope) {
            (Remark::Impossible, _) => "No proper real figure fits the construction and its hypotheses.".to_owned(),
            (Remark::Still, false) => format!(
                "{subject} stays in place, at one point or a few, so it traces no curve.{}", held(&found.moving, &found.held)),
            (Remark::Still, true) if !found.pivots.is_empty() => format!("{subject} touches no curve as it moves."),
            (Remark::Still, true) => {
 format!("{subject} touches no curve as it moves: neighbouring positions meet only in fixed points, if at all.")},
            (Remark::Region, _) if !found.curves.is_empty() => {
                format!("That is for some of the figures only. In others {subject} has more freedom, and covers a region.")
            }
            (Remark::Region, _) => format!(
                "With that much freedom {subject} covers a region; name fewer points under `mover`, or add a hypothesis.{}",
                following(&found.following)
            ),
        });
        let whole =
            found.is_bounded.then(|| format!("{subject} counts as its whole line here, so it may not reach all that."));
        let special = (!found.restricted.is_empty()).then(|| {
            format!(
                "This is only for special {}: otherwise the hypotheses have no figure.",
                found.restricted.join(", ")
            )
        });
        let choices = found.has_fixed_choice.then(|| {
            "What stays in place may lie in several ways, such as mirror images. The list has the curves of all of them.".to_owned()
        });
        let unsettled = (!found.is_complete)
            .then(|| "These come from the largest families of figures. Smaller ones were not all searched.".to_owned());
        let curve = |Curve { equation, name, words, figure, .. }: Curve| GeometryCurve {
            equation,
            name: name.map(str::to_owned),
            words,
            figure: places(&figure),
            example: figure,
        };
        let point = |Pivot { coordinates, words, is_constant, at, mut figure }: Pivot| {
            let own = places(&figure);
            figure
                .points
                .extend(figure.points.iter().all(|own| distance(own.1, at) > 1e-9).then(|| (String::new(), at)));
            GeometryFixedPoint { coordinates, words, always: is_constant, figure: own, example: figure }
        };
        GeometryLocus {
            points: found.pivots.into_iter().map(point).collect(),
            subject,
            envelope,
            moving: found.moving,
            frame: found.frame.into_iter().collect(),
            curves: found.curves.into_iter().map(curve).collect(),
            notes: note.into_iter().chain(special).chain(choices).chain(whole).chain(unsettled).collect(),
            set_aside: set_aside(&found.set_aside),
            sweeps: found.sweeps,
        }
    }
}

impl Exploration {
    pub(crate) fn new(found: Theorems) -> Self {
        let fact = |Theorem { pattern, words, statement, surprise, outline }: Theorem| GeometryFact {
            kind: pattern,
            surprise,
            words,
            statement: statement.conjuncts().iter().map(|own| own.typed()).collect(),
            outline,
        };
        let (facts, further) = found.proved.into_iter().map(fact).partition(|own| own.kind < Pattern::Tangent);
        Exploration {
            facts,
            further,
            unproved: found.unproved,
            figure: found.figure.as_ref().map(places),
            set_aside: set_aside(&found.set_aside),
            exact: is_exact(),
            partial: false,
            example: found.figure,
        }
    }
}
