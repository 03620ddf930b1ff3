//! All conditions of a thesis, the simplest first.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::condition::{Condition, Precision, Sufficiency};
use super::guesses::Guesser;
use super::lengths::Lengths;
use super::naming::Namer;
use super::overview::Overview;
use super::sentences::{Describer, Sentence};
use super::thresholds::{inequality, thresholds};
use crate::control::{Stop, catch_stop};
use crate::geometry::circuit::{Circuit, Setup, record};
use crate::geometry::figures::{Checked, Coverage, Decision, Effort, Figures, Trouble, Truth};
use crate::geometry::language::{Construction, Term};
use crate::geometry::verdict::{Finding, Wording};
use crate::geometry::words::{Cast, Chart, Fact, Snapshot};

const TYPICAL_FIGURES: usize = 6;
/// In characters: a longer inequality does not replace other words, or is no help even if there are none.
const MAX_THRESHOLD: [usize; 2] = [40, 90];

pub struct Conditions {
    pub proper: Vec<Condition>,
    pub degenerate: Vec<Condition>,
    /// Whether it is proved that every proper figure with the thesis satisfies one.
    pub is_complete: bool,
    /// Whether more work could complete the list.
    pub is_cut_short: bool,
    pub chart: Chart,
    /// The corners of the triangle, and what words call the opposite sides, and s, R and r.
    pub letters: Option<[[String; 3]; 3]>,
    /// The names that the construction gives.
    named: Vec<String>,
    pub overview: Option<Overview>,
    pub stop: Option<Stop>,
}

impl Conditions {
    /// `finding` is the verdict without any condition. Unless `is_exhaustive`, the work is limited.
    pub fn new(construction: &Construction, finding: &Finding, is_exhaustive: bool) -> Checked<Conditions> {
        let mut circuit = record(construction, &Setup::default(), &Cell::new(0))?.circuit;
        let (proper, degenerate, chart) = (Vec::new(), Vec::new(), Chart::new(&circuit));
        let is_complete = matches!(finding.truth, Truth::True | Truth::Impossible);
        let (overview, stop) = (None, finding.stop);
        let mut found = Conditions {
            proper,
            degenerate,
            is_complete,
            is_cut_short: false,
            chart,
            letters: None,
            named: construction.names().cloned().collect(),
            overview,
            stop,
        };
        if matches!(finding.truth, Truth::False | Truth::Depends) {
            match catch_stop(|| found.gather(construction, finding, is_exhaustive, &mut circuit)) {
                Ok(is_complete) => found.is_complete = is_complete?,
                Err(reason) => found.stop = Some(reason),
            }
        }
        found.is_cut_short = !found.is_complete && !is_exhaustive && !found.proper.iter().any(Condition::is_mute);
        for condition in std::mem::take(&mut found.proper) {
            let is_twin = |own: &&mut Condition| {
                own.statement.is_some() && own.statement == condition.statement && own.words == condition.words
            };
            match (found.proper.iter_mut().find(is_twin), &condition.equations[..]) {
                (Some(twin), [equation]) => twin.include(equation),
                (Some(_), _) => {}
                (None, _) => found.proper.push(condition),
            }
        }
        (found.degenerate, found.proper) =
            std::mem::take(&mut found.proper).into_iter().partition(|own| !own.coincidences.is_empty());
        for list in [&mut found.proper, &mut found.degenerate] {
            list.sort_by_key(|own| {
                (own.statement.is_none(), own.codimension, own.role, own.sentence.as_ref().map(Sentence::cost))
            });
        }
        found.overview = Overview::new(
            construction,
            &circuit,
            &found.chart,
            &found.proper.iter().chain(&found.degenerate).collect::<Vec<_>>(),
        );
        Ok(found)
    }

    /// What the letters in the words stand for, as far as the construction does not say.
    pub fn legend(&self) -> Vec<String> {
        let Some([corners, letters, radii]) = &self.letters else { return Vec::new() };
        let all = self.proper.iter().chain(&self.degenerate).map(|own| own.lettered.replace("that is", ""));
        let used = ["sin", "cos", "tan", "cot"].iter().fold(all.collect::<String>(), |text, own| text.replace(own, ""));
        let side = |place: usize| format!("{}{}", corners[(place + 1) % 3], corners[(place + 2) % 3]);
        let is_new = |letter: &&String| used.contains(&letter[..]) && self.named.iter().all(|own| own != *letter);
        let sides = letters.iter().enumerate().filter(|(place, own)| is_new(own) && **own != side(*place));
        let radii = radii.iter().zip(["semiperimeter", "circumradius", "inradius"]).filter(|(own, _)| is_new(own));
        sides
            .map(|(place, own)| format!("{own} = {}", side(place)))
            .chain(radii.map(|(own, noun)| format!("{own} is the {noun}")))
            .collect()
    }

    /// For a thesis that is an inequality, with the part of the words that has letters.
    fn threshold(&mut self, construction: &Construction) -> Checked<Option<(Wording, String)>> {
        let theses = Vec::from_iter(construction.theses.iter().flat_map(|own| own.term.conjuncts()));
        let Some((sign, sides)) = inequality(&theses) else { return Ok(None) };
        let equation = construction.claiming([Term::call(sides[0].at, "=", sides.to_vec())]);
        let boundary = Conditions::new(&equation, &Finding::new(&equation, false)?, false)?;
        if let Some(reason) = boundary.stop {
            crate::control::stop(reason);
        }
        let plain = boundary.proper.iter().filter(|own| !own.is_roundabout).filter_map(|own| own.sentence.as_ref());
        let facts: Vec<Fact> = plain.flat_map(Sentence::facts).cloned().collect();
        let (_, mut figures) = Decision::new(construction)?;
        let cast = Cast::new(figures.recorded());
        let found =
            Wording::among(&mut figures, Effort::THRESHOLD.divided(2), |own| thresholds(&facts, &cast, sign, own))?;
        self.letters = boundary.letters;
        let has_letters = facts.iter().any(|own| matches!(own, Fact::Equation(_)));
        let lettered = |own: &Wording| own.holding.replace(" and ", " ").replace(", or", "");
        Ok(found.filter(|own| own.is_proved).map(|own| {
            let lettered = if has_letters { lettered(&own) } else { String::new() };
            (own, lettered)
        }))
    }

    /// The part of the largest families in which the thesis holds. Returns whether it has words that are proved.
    fn add_wide_part(&mut self, construction: &Construction, finding: &Finding, figures: &Figures) -> Checked<bool> {
        let Some((_, figure)) = finding.examples.iter().find(|(holds, _)| *holds) else { return Ok(true) };
        let known = finding.wording.as_ref().filter(|wording| wording.is_proved);
        let cast = Cast::new(figures.recorded());
        let is_late =
            |name: &str| cast.names.iter().enumerate().any(|(place, own)| own == name && !cast.is_basic(place));
        let points = |term: &Term| {
            BTreeSet::from_iter(
                term.mentions(&|name| cast.names.iter().any(|own| own == name)).into_iter().map(str::to_owned),
            )
        };
        let is_asked = |own: &Term| construction.theses.iter().any(|thesis| points(&thesis.term) == points(own));
        let is_plain =
            known.is_some_and(|own| own.statement.mentions(&is_late).is_empty() && !is_asked(&own.statement));
        let searched = (!is_plain).then(|| Effort::THRESHOLD.run(|| self.threshold(construction))).flatten();
        let is_short =
            |own: &(Wording, String)| own.0.holding.chars().count() <= MAX_THRESHOLD[usize::from(known.is_none())];
        let (threshold, lettered) = searched.transpose()?.flatten().filter(is_short).unzip();
        let wording = threshold.as_ref().or(known);
        let is_enough =
            wording.and_then(|own| Effort::CONDITION.run(|| figures.follows_from(&own.statement, own.is_denied, true)));
        let statement =
            wording.filter(|own| !own.is_denied).map(|own| own.plain.as_ref().unwrap_or(&own.statement).clone());
        let proviso = wording.map(|own| (own.statement.clone(), own.is_denied));
        self.proper.push(Condition {
            words: match (wording, &finding.wording) {
                (Some(own), _) => own.holding.clone(),
                (_, Some(own)) => {
                    format!("the figure is of a certain kind: by samples, and without a proof, {}", own.holding)
                }
                _ => "the figure is of a certain kind, like this one".to_owned(),
            },
            role: if statement.is_some() { Sufficiency::Sufficient } else { Sufficiency::Partly },
            statement,
            sentence: None,
            equations: Vec::new(),
            sides: Vec::new(),
            lettered: lettered.unwrap_or_default(),
            precision: match is_enough.transpose()? {
                Some(true) => Precision::Exact,
                _ => wording.map_or(Precision::Loose, |_| Precision::Generic),
            },
            coverage: Coverage { proviso, ..Coverage::default() },
            is_roundabout: false,
            figure: self.chart.framed(figure.clone()),
            inputs: Vec::new(),
            coincidences: Vec::new(),
            codimension: 0,
        });
        Ok(wording.is_some())
    }

    /// Returns whether the list is complete. `circuit` becomes the recording that it is about.
    fn gather(
        &mut self,
        construction: &Construction,
        finding: &Finding,
        is_exhaustive: bool,
        circuit: &mut Circuit,
    ) -> Checked<bool> {
        let mut figures = Figures::in_sides(construction)?;
        (self.chart, *circuit) = (Chart::new(figures.recorded()), figures.recorded().clone());
        if finding.holds_widely && !self.add_wide_part(construction, finding, &figures)? {
            return Ok(false);
        }
        let Some(&largest) = figures.components.first() else { return Ok(true) };
        let (left, mut is_complete) =
            (if is_exhaustive { Effort::UNLIMITED } else { Effort::CONDITIONS }.shared(), true);
        for family in figures.components.clone() {
            is_complete &= self.descend(construction, &mut figures, [family, family], &left)?;
        }
        let Some(others) = left().run(|| figures.other_families()).transpose()? else { return Ok(false) };
        for family in others {
            is_complete &= self.descend(construction, &mut figures, [family, largest], &left)?;
        }
        Ok(is_complete)
    }

    /// Among the figures of one family, in words for what the typical figures of a second lack. Returns whether each
    /// with the thesis now satisfies a condition.
    fn descend(
        &mut self,
        construction: &Construction,
        figures: &mut Figures,
        [own, usual]: [usize; 2],
        left: &dyn Fn() -> Effort,
    ) -> Checked<bool> {
        let seen = figures.samples(usual, TYPICAL_FIGURES)?;
        let (circuit, cast) = (figures.circuit(usual), Cast::new(figures.circuit(usual)));
        let typical: Vec<Snapshot> = seen.iter().map(|own| cast.snapshot(circuit, own)).collect();
        let theses = construction.theses.iter().flat_map(|thesis| thesis.term.conjuncts()).collect();
        let (describer, chart) = (&Describer { cast: &cast, theses, typical: &typical }, &self.chart);
        let effort = if left() == Effort::UNLIMITED { left() } else { Effort::CONDITION };
        let lengths = &Lengths {
            construction,
            cast: &cast,
            base: circuit,
            usual: seen.first().ok_or(Trouble::Disagreement)?,
            effort,
        };
        self.letters = cast
            .triangle()
            .map(|own| [own.map(|own| cast.names[own].clone()), lengths.letters(own), lengths.radii(own)]);
        let namer =
            Namer { lengths, construction, figures, chart, describer, base: circuit, is_in_base: own == usual, effort };
        let guesser = Guesser { base: circuit, nondegeneracy: &figures.nondegeneracy, describer, typical: &seen };
        let mut descent = figures.descent(own, if own == usual { Some(&guesser) } else { None });
        while let Some(uncovered) = descent.next(&Vec::from_iter(self.proper.iter().map(|own| &own.coverage)), left)? {
            let condition = namer.name(uncovered)?;
            // Words that say nothing account for nothing, and would only come again.
            let is_mute = condition.is_mute();
            self.proper.push(condition);
            if is_mute {
                return Ok(false);
            }
        }
        for (index, hypersurface) in descent.mirror_images.iter().filter(|_| own == usual) {
            let condition = &mut self.proper[*index];
            if !condition.is_roundabout && condition.codimension == 1 {
                condition.include(&chart.converted(hypersurface));
            }
        }
        Ok(descent.is_complete())
    }
}
