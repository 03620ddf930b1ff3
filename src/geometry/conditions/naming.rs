//! From a family of figures to conditions, each with its words and a proved role.

use std::cell::Cell;

use super::condition::{Condition, Sufficiency};
use super::hunt::Catch;
use super::sentences::{Describer, Sentence};
use crate::construction::circuit::{End, Freedom, Model, Plan, Trace, record};
use crate::construction::{Construction, Term};
use crate::control::with_budget;
use crate::geometry::chart::{Chart, seems_to_vanish};
use crate::geometry::curves;
use crate::geometry::figures::{
    Example, FIGURE_WORK, Family, Propriety, Sighting, Trouble, Truth, all_vanish, holds, survey,
};
use crate::geometry::phrases::Snapshot;
use crate::ideal::Ideal;
use crate::poly::Poly;

const FIGURES: usize = 9;
/// How often a figure that no sentence fits is added, before the family is left unproved.
const MAX_BRANCHES: usize = 4;
const STEP: f64 = 1e-6;

pub struct Namer<'a> {
    pub construction: &'a Construction,
    pub propriety: &'a Propriety,
    pub chart: &'a Chart,
    pub describer: &'a Describer<'a>,
    /// The figures without any extra hypothesis.
    pub ground: &'a Model,
    /// What makes the thesis hold in a whole part of those, if it does.
    pub in_general: Option<&'a Term>,
    /// For each proof.
    pub work: u64,
}

/// The groups of names that are one point in a kind of figure, and need not be.
fn coincidences(model: &Model, trace: &Trace, propriety: &Propriety) -> Vec<Vec<String>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for &[a, b] in trace.merged.iter().filter(|pair| !propriety.makes(pair)) {
        match groups.iter_mut().find(|group| group.contains(&a)) {
            Some(group) => group.extend((!group.contains(&b)).then_some(b)),
            None => groups.push(vec![a, b]),
        }
    }
    // The earliest point, which the others fall on, goes last.
    groups.iter_mut().for_each(|group| group.rotate_left(1));
    groups.iter().map(|group| group.iter().filter_map(|&spot| model.spots[spot].name.clone()).collect()).collect()
}

impl Namer<'_> {
    fn snapshot(&self, seen: &Sighting) -> Snapshot {
        self.describer.cast.snapshot(self.ground, seen)
    }

    fn nearby(&self, seen: &Sighting) -> Vec<Snapshot> {
        let plan = Plan::whole(self.ground).with_shapes(self.ground);
        let stepped = |input: usize, step: f64| {
            let mut inputs = seen.inputs.clone();
            inputs[input] += step;
            Some(seen.sample.moved(&inputs).look(self.ground, &plan, true)).filter(|own| own.trace.end == End::Complete)
        };
        let near =
            self.ground.inputs.iter().filter_map(|&input| stepped(input, STEP).or_else(|| stepped(input, -STEP)));
        near.map(|own| self.snapshot(&own)).collect()
    }

    /// The verdict with a statement as one more hypothesis, and for `depends` where the thesis then holds.
    fn verdict(&self, statement: &Term, with_words: bool) -> Result<(Truth, Option<String>), Trouble> {
        let mut assuming = self.construction.clone();
        assuming.hypotheses.extend(statement.conjuncts().into_iter().map(|term| term.clone().into()));
        let decide = || {
            let mut found = survey(&assuming, record(&assuming, &[], &Cell::new(0))?.model, None)?;
            Ok::<_, Trouble>((found.verdict(&holds)?, found))
        };
        let Some(((truth, kinds), mut found)) = with_budget(self.work, decide).transpose()? else {
            return Ok((Truth::Undecided, None));
        };
        let wording = if with_words && truth == Truth::Depends {
            found.wording(&assuming, &kinds, self.work.saturating_mul(4))?
        } else {
            None
        };
        Ok((truth, wording.filter(|wording| wording.is_proved).map(|wording| wording.holding)))
    }

    /// The first sentence that is sufficient, or else the first that is in part.
    fn best(&self, sentences: Vec<Sentence>, is_degenerate: bool) -> Result<Option<(Sentence, Sufficiency)>, Trouble> {
        let mut best = None;
        for sentence in sentences {
            match self.verdict(&sentence.term(self.describer.cast), false)?.0 {
                Truth::True => return Ok(Some((sentence, Sufficiency::Sufficient))),
                Truth::Depends if !matches!(best, Some((_, Sufficiency::Partly))) => {
                    best = Some((sentence, Sufficiency::Partly))
                }
                Truth::Undecided if best.is_none() => best = Some((sentence, Sufficiency::Undecided)),
                _ => continue,
            }
            if is_degenerate {
                break;
            }
        }
        Ok(best)
    }

    /// The generators of the irreducible family through a figure, in the coordinates of the chart.
    fn equations(&self, catch: &Catch, seen: &Sighting) -> Vec<Poly> {
        let all: Vec<Poly> = catch.branch.equations.iter().map(|poly| self.chart.converted(poly)).collect();
        let (primes, inputs) = (|| Ideal::new(all[0].ring(), &all).minimal_primes(), self.chart.inputs(seen));
        let primes = if all.len() > 1 { with_budget(self.work / 4, primes).unwrap_or_default() } else { Vec::new() };
        let own = primes.iter().find(|prime| prime.basis().iter().all(|poly| seems_to_vanish(poly, &inputs)));
        own.map_or(all, |prime| prime.basis().to_vec())
    }

    /// For equations that no sentence says, or only a roundabout one.
    fn plain_words(&self, equations: &[Poly], sentence: Option<String>) -> String {
        let latest = equations.iter().flat_map(Poly::vars).max().map(|input| &self.ground.sources[input]);
        let Some((source, name)) = latest.and_then(|source| Some((source, source.name.as_ref()?))) else {
            return sentence.unwrap_or("the equations hold".to_owned());
        };
        let plane = [source.owner, source.owner + 1];
        let curve = |equation| curves::noun(equation, plane);
        match (source.freedom, equations, sentence) {
            (Freedom::Coordinate(_), [equation], Some(sentence)) if curves::name(equation, plane).is_some() => {
                format!("{name} lies on the {} where {sentence}", curve(equation))
            }
            (.., Some(sentence)) => sentence,
            (Freedom::Coordinate(_), [equation], _) => format!("{name} lies on a certain {}", curve(equation)),
            (Freedom::Number, [equation], _) if equation.degree() == 1 => {
                format!("{} = 0", self.chart.names.show(equation))
            }
            (Freedom::Number, ..) => format!("{name} has a certain value"),
            _ => format!("{name} is at a certain place"),
        }
    }

    /// The last named point that the equations of a catch involve.
    fn last_tied(&self, catch: &Catch) -> usize {
        let solved = self.ground.inputs.iter().copied().filter(|input| !catch.family.model().inputs.contains(input));
        let place = |input: usize| {
            self.describer.cast.names.iter().position(|name| Some(name) == self.ground.sources[input].name.as_ref())
        };
        catch.branch.equations.iter().flat_map(Poly::vars).chain(solved).filter_map(place).max().unwrap_or(usize::MAX)
    }

    fn condition(
        &self,
        catch: &Catch,
        seen: &Sighting,
        sentence: Option<Sentence>,
        role: Sufficiency,
    ) -> Result<Condition, Trouble> {
        let (equations, cast) = (self.equations(catch, seen), self.describer.cast);
        let statement = sentence.as_ref().map(|sentence| sentence.term(cast));
        let (snapshot, facts) = (self.snapshot(seen), sentence.iter().flat_map(Sentence::facts));
        let figure = Example {
            marks: facts.flat_map(|fact| fact.outline(&snapshot)).collect(),
            ..Example::new(self.ground, seen)
        };
        let is_roundabout =
            sentence.as_ref().is_none_or(|own| self.describer.is_roundabout(own, self.last_tied(catch)));
        let spoken = sentence.as_ref().map(Sentence::words);
        let mut words = if is_roundabout { self.plain_words(&equations, spoken) } else { spoken.unwrap_or_default() };
        let mut is_enough = role == Sufficiency::Sufficient;
        if role == Sufficiency::Partly && !catch.is_degenerate {
            let restriction =
                statement.as_ref().map(|term| self.verdict(term, true)).transpose()?.and_then(|(_, words)| words);
            is_enough = restriction.is_some();
            words += &restriction
                .map_or(", for some positions or choices".to_owned(), |own| format!(", provided that {own}"));
        }
        Ok(Condition {
            words,
            statement,
            sentence,
            equations,
            role,
            is_enough,
            is_roundabout,
            figure: self.chart.framed(figure),
            inputs: self.chart.inputs(seen),
            coincidences: if catch.is_degenerate {
                coincidences(self.ground, &seen.trace, self.propriety)
            } else {
                Vec::new()
            },
            codimension: self.ground.inputs.len() - catch.family.dimension(),
        })
    }

    /// `Some(None)` if every real figure of the catch satisfies one of the statements, else one that does not.
    fn escapee(&self, catch: &Catch, statements: &[Term]) -> Result<Option<Option<Sighting>>, Trouble> {
        let search = || {
            let (own, mut family) =
                (catch.family.model().theses.len(), Family::of(catch.family.model().stating(statements)?)?);
            let (thesis, stated) = family.model().theses.split_at(own);
            let escapes = |trace: &Trace| {
                self.propriety.admits(trace)
                    && all_vanish(&thesis.concat(), trace)
                    && !stated.iter().any(|one| all_vanish(one, trace))
            };
            let found = family.realize(&family.kinds(escapes))?;
            Ok::<_, Trouble>(found.map(|trace| family.search.figure(&trace, FIGURE_WORK / 4)).transpose()?)
        };
        with_budget(self.work, search).transpose()
    }

    /// Whether the thesis holds for every choice on the catch.
    fn own_role(&self, catch: &mut Catch) -> Result<Sufficiency, Trouble> {
        let counts =
            |trace: &Trace| self.propriety.admits(trace) || catch.kinds.iter().any(|kind| kind.merged == trace.merged);
        let failing = catch.family.kinds(|trace| counts(trace) && !holds(catch.family.model(), trace));
        Ok(match with_budget(self.work, || catch.family.realize(&failing)).transpose()? {
            Some(None) => Sufficiency::Sufficient,
            Some(Some(_)) => Sufficiency::Partly,
            None => Sufficiency::Undecided,
        })
    }

    /// Adds conditions until each real figure of the catch satisfies one. Returns whether that is proved.
    pub fn name(&self, mut catch: Catch, conditions: &mut Vec<Condition>) -> Result<bool, Trouble> {
        let found = catch.family.found().filter(|trace| catch.kinds.contains(trace));
        let clearest =
            found.max_by(|a, b| catch.family.search.score(a).total_cmp(&catch.family.search.score(b))).cloned();
        let mut seen: Vec<Sighting> =
            clearest.iter().map(|trace| catch.family.search.figure(trace, FIGURE_WORK)).collect::<Result<_, _>>()?;
        seen.extend(catch.family.search.examples(&catch.kinds, FIGURES, FIGURE_WORK)?);
        if let Some(statement) = self.in_general {
            // Whatever lies within that part is no condition of its own.
            match self.escapee(&catch, std::slice::from_ref(statement))?.filter(|_| !catch.is_degenerate) {
                Some(Some(escapee)) => seen = vec![escapee],
                outcome => return Ok(outcome.is_some() || catch.is_degenerate),
            }
        }
        let (mut figures, known): (Vec<Snapshot>, _) =
            (seen.iter().map(|own| self.snapshot(own)).collect(), conditions.len());
        for _ in 0..2 * MAX_BRANCHES {
            let fits = |condition: &Condition, index: usize| {
                condition.sentence.as_ref().is_some_and(|own| own.holds(&figures[index]))
            };
            // A roundabout sentence may well cover a family that has better words of its own.
            let is_covered = |index: usize| {
                conditions
                    .iter()
                    .enumerate()
                    .any(|(place, own)| (place >= known || !own.is_roundabout) && fits(own, index))
            };
            let left: Vec<usize> = (0..seen.len()).filter(|&index| !is_covered(index)).collect();
            let Some(&first) = left.first() else {
                let mut statements: Vec<Term> = self.in_general.iter().copied().cloned().collect();
                for (place, condition) in conditions.iter_mut().enumerate() {
                    if let Some(index) = (0..seen.len()).find(|&index| fits(condition, index)) {
                        statements.extend(condition.statement.clone());
                        condition.include(
                            (place < known && !condition.is_roundabout).then(|| self.equations(&catch, &seen[index])),
                        );
                    }
                }
                match if catch.is_degenerate { Some(None) } else { self.escapee(&catch, &statements)? } {
                    Some(Some(escapee)) => {
                        figures.push(self.snapshot(&escapee));
                        seen.push(escapee);
                        continue;
                    }
                    outcome => return Ok(outcome.is_some()),
                }
            };
            let codimension = self.ground.inputs.len() - catch.family.dimension();
            let nearby = if codimension > 1 { self.nearby(&seen[first]) } else { Vec::new() };
            let own: Vec<&Snapshot> = left.iter().map(|&index| &figures[index]).collect();
            let sentences = self.describer.sentences(&own, codimension, &nearby, self.last_tied(&catch));
            let Some((sentence, role)) =
                self.best(sentences, catch.is_degenerate)?.filter(|_| conditions.len() < known + MAX_BRANCHES)
            else {
                let role = self.own_role(&mut catch)?;
                conditions.push(self.condition(&catch, &seen[first], None, role)?);
                return Ok(true);
            };
            let plain =
                left.iter().find(|&&index| sentence.facts().all(|fact| fact.undirected().holds(&figures[index])));
            let shown = plain.filter(|&&index| sentence.holds(&figures[index])).unwrap_or(&first);
            conditions.push(self.condition(&catch, &seen[*shown], Some(sentence), role)?);
        }
        Ok(false)
    }
}
