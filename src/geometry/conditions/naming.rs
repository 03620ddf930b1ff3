//! From a family of figures to conditions, each with its words and a proved role.

use super::condition::{Condition, Precision, Sufficiency};
use super::formulas::in_numbers;
use super::lengths::Lengths;
use super::sentences::{Describer, Sentence};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::algebra::tower::Chain;
use crate::geometry::circuit::{Circuit, End, Freedom, Plan};
use crate::geometry::figures::{
    Checked, Coverage, Decision, Depth, Effort, Example, Figures, MAX_CONDITIONS, Question, SampleFigure, Scope,
    Trouble, Truth, Uncovered, check, holds,
};
use crate::geometry::language::Construction;
use crate::geometry::verdict::Wording;
use crate::geometry::words::{Chart, Fact, Snapshot, arcs, curves, seems_to_vanish};

const FIGURES: usize = 9;
/// In characters, for an equation between lengths that are not the sides of the triangle.
const MAX_EQUATION: usize = 70;
const STEP: f64 = 1e-6;
/// The precision at which a sentence must fit a figure before it is worth a proof.
const FITTING_BITS: usize = 512;

pub struct Namer<'a> {
    pub construction: &'a Construction,
    pub figures: &'a Figures,
    pub chart: &'a Chart,
    pub describer: &'a Describer<'a>,
    pub lengths: &'a Lengths<'a>,
    /// The figures without any extra hypothesis.
    pub base: &'a Circuit,
    /// Whether the figures to be named are among those, or else in a smaller family.
    pub is_in_base: bool,
    /// For each proof.
    pub effort: Effort,
}

/// What a proof with a sentence as a hypothesis showed.
struct Trial {
    sentence: Sentence,
    role: Sufficiency,
    /// The figures of that hypothesis, if the proof ended.
    figures: Option<(Figures, Scope)>,
}

/// The groups of names that these pairs of spots join.
fn groups(circuit: &Circuit, pairs: &[[usize; 2]]) -> Vec<Vec<String>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for &[a, b] in pairs {
        match groups.iter_mut().find(|group| group.contains(&a) || group.contains(&b)) {
            Some(group) => [a, b].into_iter().for_each(|own| group.extend((!group.contains(&own)).then_some(own))),
            None => groups.push(vec![a, b]),
        }
    }
    // The earliest point, which the others fall on, goes last.
    groups.iter_mut().for_each(|group| group.rotate_left(1));
    groups.iter().map(|group| group.iter().filter_map(|&spot| circuit.spots[spot].name.clone()).collect()).collect()
}

impl Namer<'_> {
    fn snapshot(&self, seen: &SampleFigure) -> Snapshot {
        self.describer.cast.snapshot(self.base, seen)
    }

    /// The figures a small step away along each input, whether or not the hypotheses of a smaller family hold there.
    fn nearby(&self, found: &Uncovered, seen: &SampleFigure) -> Vec<Snapshot> {
        let circuit = if self.is_in_base { self.base } else { self.figures.recorded() };
        let (plan, sources) = (Plan::whole(circuit).with_shapes(circuit), &found.variety.circuit.sources);
        let stepped = |input: usize, step: f64| {
            let value = |(own, value): (usize, &f64)| match (sources[own].is_infinite, own == input) {
                (true, true) => step.recip(),
                (true, false) => 1e14,
                (false, true) => value + step,
                (false, false) => *value,
            };
            let sample = seen.sample.moved(&seen.inputs.iter().enumerate().map(value).collect::<Vec<_>>());
            Some(sample.look(circuit, &plan, true)).filter(|own| own.signs.end == End::Complete)
        };
        let near = circuit.inputs.iter().filter_map(|&input| stepped(input, STEP).or_else(|| stepped(input, -STEP)));
        near.map(|own| self.snapshot(&own)).collect()
    }

    /// Whether a sentence holds in a figure to many more digits than those that suggested it.
    fn fits(&self, sentence: &Sentence, found: &Uncovered, seen: &SampleFigure) -> Checked<bool> {
        let statement = [sentence.term(self.describer.cast)];
        Ok(seen.sample.outcomes(&found.variety.circuit, &statement, FITTING_BITS)? == Some(vec![true]))
    }

    /// The first sentence that is sufficient, or else the first that is in part.
    fn best(&self, sentences: Vec<Sentence>, found: &Uncovered, seen: &SampleFigure) -> Checked<Option<Trial>> {
        let mut best: Option<Trial> = None;
        for sentence in sentences {
            if !self.fits(&sentence, found, seen)? {
                continue;
            }
            let assuming = self.construction.assuming([&sentence.term(self.describer.cast)]);
            // An equation between lengths is the last resort, and is known to hold on the family.
            let is_last = sentence.facts().any(|own| matches!(own, Fact::Equation(_)));
            let decided = match self.effort.times(if is_last { 8 } else { 1 }).run(|| Decision::new(&assuming)) {
                // Its steps have no result in any figure.
                Some(Err(Trouble::Misuse(_))) => continue,
                outcome => outcome.transpose()?,
            };
            let role = match decided.as_ref().map(|(decision, _)| decision.truth) {
                Some(Truth::True) => Sufficiency::Sufficient,
                Some(Truth::Depends) => Sufficiency::Partly,
                Some(_) => continue,
                None => Sufficiency::Undecided,
            };
            if best.as_ref().is_none_or(|own| role < own.role) {
                best = Some(Trial { sentence, role, figures: decided.map(|(decision, own)| (own, decision.scope)) });
            }
            if role == Sufficiency::Sufficient {
                break;
            }
        }
        Ok(best)
    }

    /// The generators of the irreducible family through a figure, in the inputs.
    fn equations(&self, found: &Uncovered, seen: &SampleFigure) -> Vec<Poly> {
        let all = &found.variety.equations;
        let primes = || Ideal::new(all[0].ring(), all).minimal_primes();
        let primes = if all.len() > 1 { self.effort.divided(4).run(primes).unwrap_or_default() } else { Vec::new() };
        let own = primes.iter().find(|prime| prime.basis().iter().all(|poly| seems_to_vanish(poly, &seen.inputs)));
        own.filter(|_| found.variety.conditions_given + 1 < MAX_CONDITIONS)
            .map_or(all.clone(), |prime| prime.basis().to_vec())
    }

    /// The same in the coordinates of the chart.
    fn shown(&self, equations: &[Poly]) -> Vec<Poly> {
        let each = || equations.iter().map(|poly| self.chart.converted(poly)).collect();
        let all: Vec<Poly> = self.effort.run(|| self.chart.all_converted(equations)).unwrap_or_else(each);
        let reduced = || self.effort.divided(4).run(|| Ideal::new(all[0].ring(), &all).basis().to_vec());
        (all.len() > 1).then(reduced).flatten().unwrap_or(all)
    }

    /// Whether the thesis holds in all typical figures of a subvariety, so on its whole hypersurface.
    fn fills_variety(&self, found: &Uncovered) -> Checked<bool> {
        let fails = |circuit: &Circuit, signs: &_| !holds(circuit, signs);
        self.effort.shows(|| Ok(!self.figures.component(found.variety.circuit.clone())?.has(&fails)?))
    }

    /// For equations that no sentence says, or only a roundabout one. A curve is named beside a sentence only if it
    /// is one curve, and the sentence is about all of it.
    fn plain_words(&self, found: &Uncovered, equations: &[Poly], sentence: Option<String>) -> Checked<String> {
        let (sources, latest) = (&self.base.sources, equations.iter().flat_map(Poly::vars).max());
        let Some((source, name)) = latest.and_then(|input| Some((&sources[input], sources[input].name.as_ref()?)))
        else {
            return Ok(sentence.unwrap_or("the figure is of a certain kind, like this one".to_owned()));
        };
        let plane = [source.owner, source.owner + 1];
        let is_free =
            plane.iter().all(|input| self.base.inputs.contains(input) && sources[*input].owner == source.owner);
        let curve =
            if let ([equation], true) = (equations, is_free && self.is_in_base) { Some(equation) } else { None };
        let kind = curve.and_then(|equation| curves::name(equation, plane, &Chain::default()));
        let kind = kind.filter(|own| *own != curves::LINE_PAIR);
        Ok(match (sentence, curve, source.freedom, equations) {
            (Some(sentence), ..) => match kind {
                Some(kind) if self.fills_variety(found)? => {
                    format!("{name} lies on the {kind} where {sentence}")
                }
                _ => sentence,
            },
            (None, Some(equation), ..) => {
                let noun = kind.map_or_else(|| curves::unnamed(equation, plane), str::to_owned);
                format!("{name} lies on a certain {noun}")
            }
            (.., Freedom::Number, _) => format!("{name} is tied to the figure in a certain way"),
            _ => format!("{name} is at a certain place"),
        })
    }

    /// The last named point that the equations of a subvariety involve, or the last corner of its polygon.
    fn last_tied(&self, found: &Uncovered) -> usize {
        let solved = self.base.inputs.iter().copied().filter(|input| !found.variety.circuit.inputs.contains(input));
        let place = |input: usize| {
            self.describer.cast.names.iter().position(|name| Some(name) == self.base.sources[input].name.as_ref())
        };
        let tied = found.variety.equations.iter().flat_map(Poly::vars).chain(solved).filter_map(place);
        tied.map(|own| self.describer.cast.last_with(own)).max().unwrap_or(usize::MAX)
    }

    /// The role of equations that no sentence says, and the precision of giving them.
    fn role_of(&self, found: &Uncovered, equations: &[Poly]) -> Checked<(Sufficiency, Precision)> {
        let recorded = self.figures.recorded();
        let verdict = || {
            let circuit = equations.iter().fold(recorded.clone(), |circuit, own| circuit.assuming(own));
            let mut own = self.figures.restrict(circuit)?;
            Ok::<_, Trouble>((own.decide(Question::THESES, Depth::Refuting)?, own))
        };
        let outcome = self.effort.run(verdict).transpose()?;
        Ok(match outcome.filter(|_| !found.is_degenerate || !equations.is_empty()) {
            Some((Truth::True, own)) => {
                let is_exact = self.effort.shows(|| own.has_no_exception())?;
                (Sufficiency::Sufficient, if is_exact { Precision::Exact } else { Precision::Generic })
            }
            Some((Truth::Depends | Truth::False, _)) => (Sufficiency::Partly, Precision::Loose),
            _ => (Sufficiency::Undecided, Precision::Loose),
        })
    }

    /// The restriction under which the sentence of a trial is enough, and the precision of both together.
    fn proviso(&self, trial: &mut Trial) -> Checked<(Option<Wording>, Precision)> {
        let precision =
            |is_exact: Option<bool>| if is_exact == Some(true) { Precision::Exact } else { Precision::Generic };
        Ok(match (trial.role, &mut trial.figures) {
            (Sufficiency::Sufficient, Some((_, Scope::Everywhere))) => (None, Precision::Exact),
            (Sufficiency::Sufficient, Some((own, _))) => {
                (None, precision(self.effort.run(|| own.has_no_exception()).transpose()?))
            }
            (Sufficiency::Partly, Some((own, _))) => match Wording::new(own, self.effort.times(4))? {
                Some(wording) if wording.is_proved => {
                    let is_exact = self.effort.run(|| own.follows_from(&wording.statement, wording.is_denied, true));
                    (Some(wording), precision(is_exact.transpose()?))
                }
                _ => (None, Precision::Loose),
            },
            _ => (None, Precision::Loose),
        })
    }

    fn condition(&self, found: &Uncovered, seen: &SampleFigure, mut trial: Option<Trial>) -> Checked<Condition> {
        let (own_equations, cast) = (self.equations(found, seen), self.describer.cast);
        let is_roundabout = |own: &Trial| self.describer.is_roundabout(&own.sentence, self.last_tied(found));
        // Equations in the user's own numbers say more than a roundabout sentence, if they are as good.
        let formula =
            in_numbers(&own_equations, &self.base.sources).filter(|_| trial.as_ref().is_none_or(is_roundabout));
        let plain = (trial.is_none() || formula.is_some()).then(|| self.role_of(found, &own_equations)).transpose()?;
        trial = trial.filter(|own| plain.is_none_or(|(role, _)| own.role < role));
        let (formula, is_roundabout) = (formula.filter(|_| trial.is_none()), trial.as_ref().is_none_or(is_roundabout));
        let (role, (proviso, precision)) = match (&mut trial, plain) {
            (Some(trial), _) => (trial.role, self.proviso(trial)?),
            (None, plain) => {
                plain.map_or((Sufficiency::Undecided, (None, Precision::Loose)), |(role, own)| (role, (None, own)))
            }
        };
        let (equations, sentence) = (self.shown(&own_equations), trial.map(|own| own.sentence));
        let statement = sentence.as_ref().map(|sentence| sentence.term(cast)).or(formula.clone());
        let mut claiming = self.construction.clone();
        claiming.theses.extend(statement.clone().map(Into::into));
        check(&claiming, found.circuit(), seen, &vec![true; claiming.theses.len()])?;
        let (snapshot, facts) = (self.snapshot(seen), sentence.iter().flat_map(Sentence::facts));
        let marks = facts.flat_map(|fact| fact.outline(&snapshot)).collect();
        let figure = Example { marks, ..Example::new(self.base, seen) };
        let spoken = sentence.as_ref().map(Sentence::words);
        let circle = match Vec::from_iter(sentence.iter().flat_map(Sentence::facts))[..] {
            [Fact::Concyclic(own)] if own.len() == 4 && is_roundabout => {
                Some(format!("{} lies on the circle {}", cast.names[own[3]], cast.run(&own[..3])))
            }
            _ => None,
        };
        let words = match &formula {
            Some(all) => Vec::from_iter(all.conjuncts().iter().map(|own| own.typed())).join(" and "),
            None if is_roundabout => circle.map_or_else(|| self.plain_words(found, &equations, spoken.clone()), Ok)?,
            None => spoken.clone().unwrap_or_default(),
        };
        // A roundabout sentence may well hold in a family that has better words of its own, and words that name a
        // curve are about that curve.
        let is_tied = is_roundabout && (spoken.as_ref() != Some(&words) || found.variety.conditions_given == 0);
        let coverage = Coverage {
            statement: statement.clone().filter(|_| formula.is_none()),
            proviso: proviso.as_ref().map(|own| (own.statement.clone(), own.is_denied)),
            equations: if is_tied { own_equations } else { Vec::new() },
        };
        let restriction = match (role, proviso) {
            (_, Some(own)) => format!(", provided that {}", own.holding),
            (Sufficiency::Partly, None) => ", for some positions or choices".to_owned(),
            _ => String::new(),
        };
        let accidents = self.figures.nondegeneracy.accidents(found.circuit(), &seen.signs);
        Ok(Condition {
            words: words + &restriction,
            statement,
            sentence,
            equations,
            sides: Vec::new(),
            lettered: String::new(),
            role,
            precision,
            coverage,
            is_roundabout: is_roundabout && formula.is_none(),
            figure: self.chart.framed(figure),
            inputs: self.chart.inputs(seen),
            coincidences: groups(self.base, if found.is_degenerate { &accidents } else { &[] }),
            codimension: self.base.inputs.len().saturating_sub(found.circuit().inputs.len()),
        })
    }

    /// A condition that holds in the clearest figure of a subvariety, and if it can be in all.
    pub fn name(&self, mut found: Uncovered) -> Checked<Condition> {
        let (seen, cast) = (found.samples(FIGURES)?, self.describer.cast);
        let codimension = self.base.inputs.len().saturating_sub(found.circuit().inputs.len()).max(1);
        let figures: Vec<Snapshot> = seen.iter().map(|own| self.snapshot(own)).collect();
        let proposed = |count: usize| {
            let nearby = if count > 1 { self.nearby(&found, &seen[0]) } else { Vec::new() };
            self.describer.sentences(&figures.iter().collect::<Vec<_>>(), count, &nearby, self.last_tied(&found))
        };
        // What tells a smaller family from the others need not take away all its freedom.
        let counts = [codimension].into_iter().chain((codimension > 1 && !self.is_in_base).then_some(1));
        let named = |spot: usize| cast.names.iter().position(|name| Some(name) == self.base.spots[spot].name.as_ref());
        let accidents = self.figures.nondegeneracy.accidents(found.circuit(), &seen[0].signs);
        let coincidences =
            accidents.iter().take(1).filter_map(|&[a, b]| Some(Sentence::coincidence(cast, [named(a)?, named(b)?])));
        let has_room = found.variety.conditions_given + 2 < MAX_CONDITIONS;
        let sentences = counts.flat_map(proposed).chain(coincidences).filter(|_| has_room);
        let on_sides = self.is_in_base.then(|| self.lengths.on_sides(found.circuit(), &seen[0])).transpose()?.flatten();
        let mut trial = self.trial(sentences.collect(), on_sides.as_deref().filter(|_| has_room), &found, &seen[0])?;
        if let Some(own) = trial.as_ref().filter(|_| codimension == 1) {
            let better = self.best(self.rivals(own, &figures)?, &found, &seen[0])?;
            trial = better.filter(|own| own.role == Sufficiency::Sufficient).or(trial);
        }
        // Equal directed angles are best shown where they look equal.
        let looks_right = |own: &Trial, figure: &Snapshot| {
            own.sentence.holds(figure) && own.sentence.facts().all(|fact| fact.undirected().holds(figure))
        };
        let shown =
            trial.as_ref().and_then(|own| figures.iter().position(|figure| looks_right(own, figure))).unwrap_or(0);
        let is_fitting = trial
            .as_ref()
            .map_or(Ok(false), |own| Ok::<_, Trouble>(shown > 0 && self.fits(&own.sentence, &found, &seen[shown])?))?;
        let mut condition = self.condition(&found, &seen[if is_fitting { shown } else { 0 }], trial)?;
        on_sides.map(|polys| self.add_sides(&mut condition, polys, &figures)).transpose()?;
        Ok(condition)
    }

    /// What says more than the sentence of a trial, if it is sufficient: an angle with its supplement, or an arc.
    fn rivals(&self, trial: &Trial, figures: &[Snapshot]) -> Checked<Vec<Sentence>> {
        let (cast, facts) = (self.describer.cast, Vec::from_iter(trial.sentence.facts()));
        let all = match facts[..] {
            [Fact::Angles { terms, degrees, is_directed: false }] if matches!(terms[..], [(1, _)]) => {
                let other = Fact::Angles { terms: terms.clone(), degrees: 180 - degrees, is_directed: false };
                let has_figures = || {
                    Checked::Ok(!Figures::new(&self.construction.assuming([&other.term(cast)]))?.components.is_empty())
                };
                Vec::from_iter(
                    self.effort.shows(has_figures)?.then_some(Fact::Slant(terms[0].1, *degrees.min(&(180 - degrees)))),
                )
            }
            [Fact::Concyclic(points)] if cast.is_polygon(points) => Vec::new(),
            [Fact::Equation(_)] => arcs(cast, figures),
            [Fact::Angles { terms, .. }] if terms.len() == 2 => arcs(cast, figures),
            _ if trial.role == Sufficiency::Partly => arcs(cast, figures),
            _ => Vec::new(),
        };
        let is_asked = |own: &Fact| self.describer.repeats_thesis([&Fact::Concyclic(own.points())]);
        let is_new = |own: &Fact| !is_asked(own) && !self.describer.typical.iter().any(|figure| own.holds(figure));
        Ok(all.into_iter().filter(is_new).map(|own| Sentence::of(cast, vec![own])).collect())
    }

    /// The best plain sentence that is sufficient. Failing that, equations between lengths come before a roundabout one.
    fn trial(
        &self,
        all: Vec<Sentence>,
        on_sides: Option<&[Poly]>,
        found: &Uncovered,
        seen: &SampleFigure,
    ) -> Checked<Option<Trial>> {
        let (cast, last) = (self.describer.cast, self.last_tied(found));
        let (roundabout, plain): (Vec<_>, Vec<_>) =
            all.iter().cloned().partition(|own| self.describer.is_roundabout(own, last));
        let is_enough = |own: &Option<Trial>| own.as_ref().is_some_and(|own| own.role == Sufficiency::Sufficient);
        let first = self.best(plain, found, seen)?;
        if is_enough(&first) {
            return Ok(first);
        }
        let is_new = |fact: &Fact| !self.describer.typical.iter().all(|own| fact.holds(own));
        let is_one_step = self.is_in_base && found.variety.equations.len() == 1 && found.variety.conditions_given == 0;
        let facts = match on_sides {
            Some(polys) => self.lengths.side_facts(polys).into_iter().filter(is_new).collect(),
            None if is_one_step => {
                let is_short = |own: &Fact| own.words(cast).chars().count() <= MAX_EQUATION;
                Vec::from_iter(self.lengths.in_any(found.circuit(), seen)?.filter(is_short))
            }
            None => Vec::new(),
        };
        let second = self.best(Vec::from_iter((!facts.is_empty()).then(|| Sentence::of(cast, facts))), found, seen)?;
        let third = if is_enough(&second) || on_sides.is_some() && second.is_some() {
            None
        } else {
            self.best(roundabout, found, seen)?
        };
        Ok([first, second, third].into_iter().flatten().min_by_key(|own| own.role))
    }

    /// For a condition on the shape of the triangle, whose first family has these relations.
    fn add_sides(&self, condition: &mut Condition, polys: Vec<Poly>, figures: &[Snapshot]) -> Checked<()> {
        let (cast, facts) = (self.describer.cast, Vec::from_iter(condition.sentence.iter().flat_map(Sentence::facts)));
        let is_own = facts.iter().all(|own| matches!(own, Fact::Equation(_)));
        condition.lettered =
            condition.sentence.iter().filter(|_| is_own).map(|own| own.words().replace(" and ", " ")).collect();
        let others = condition.statement.as_ref().filter(|_| !is_own).map(|own| self.lengths.alternatives(own));
        condition.sides = others.transpose()?.flatten().unwrap_or(vec![polys]);
        let ([family], Some(sentence), Some(statement)) =
            (&condition.sides[..], &condition.sentence, &condition.statement)
        else {
            return Ok(());
        };
        let is_on_corners =
            |own: &Fact| cast.triangle().is_some_and(|all| own.points().iter().all(|point| all.contains(point)));
        let known = match facts[..] {
            // The ratio of two sides and a right angle need no other words.
            [own @ Fact::Lengths(terms)] if terms.len() == 2 || own.points().len() < 3 => return Ok(()),
            [Fact::Equation(_)] => None,
            [own @ Fact::Lengths(_)] if is_on_corners(own) => None,
            [own @ Fact::Angles { .. }] if is_on_corners(own) => Some((statement.clone(), sentence.words())),
            _ => return Ok(()),
        };
        if let [poly] = &family[..]
            && let Some(words) = self.lengths.words(poly, figures, known)?
        {
            condition.words = condition.words.replacen(&sentence.words(), &words, 1);
            let own = words
                .split_once("that is")
                .map_or(&words[..], |(first, rest)| if first.contains(['∠', '°']) { rest } else { &words });
            condition.lettered = if own.contains(['∠', '°']) { String::new() } else { own.to_owned() };
        }
        Ok(())
    }
}
