//! The sentences that could describe a family of figures, the best first.

use itertools::Itertools;

use crate::geometry::language::{Node, Term};
use crate::geometry::words::{Cast, Fact, Phrase, Snapshot, phrases};

/// Added to the cost of a phrase that only repeats the thesis, and of one that fits only a subvariety of the family.
const REPETITION: usize = 1000;
const BRANCH: usize = 1200;
/// The same for one about a point that comes after all those which the family ties.
const LATE: usize = 500;
const MAX_PHRASES: usize = 600;
const MAX_SENTENCES: usize = 5;

/// Phrases that hold together.
#[derive(Clone)]
pub struct Sentence(Vec<Phrase>);

impl Sentence {
    /// That a point is another.
    pub fn coincidence(cast: &Cast, [first, second]: [usize; 2]) -> Sentence {
        let fact = Fact::Balance(vec![(1, second), (-1, first)]);
        Sentence(vec![Phrase {
            words: fact.words(cast),
            facts: vec![fact],
            cost: REPETITION,
            is_name: true,
            predicate: "",
        }])
    }

    /// Equations between lengths.
    pub fn of(cast: &Cast, facts: Vec<Fact>) -> Sentence {
        let phrase = |fact: Fact| {
            let words = fact.words(cast);
            Phrase { cost: 900 + words.len(), words, facts: vec![fact], is_name: true, predicate: "" }
        };
        Sentence(facts.into_iter().map(phrase).collect())
    }

    pub fn facts(&self) -> impl Iterator<Item = &Fact> {
        self.0.iter().flat_map(|phrase| &phrase.facts)
    }

    pub fn holds(&self, figure: &Snapshot) -> bool {
        self.facts().all(|fact| fact.holds(figure))
    }

    pub fn term(&self, cast: &Cast) -> Term {
        Term::call(0, "and", self.facts().map(|fact| fact.term(cast)).collect())
    }

    pub fn cost(&self) -> usize {
        self.0.iter().map(|phrase| phrase.cost).sum()
    }

    pub fn words(&self) -> String {
        // The name of a shape in brackets is for a phrase that stands alone.
        let short = |phrase: &Phrase| match phrase.words.split_once(" (") {
            Some((words, _))
                if phrase.is_name && self.0.len() > 1 && !matches!(phrase.facts[..], [Fact::Equation(_)]) =>
            {
                words.to_owned()
            }
            _ => phrase.words.clone(),
        };
        self.0.iter().map(short).collect::<Vec<_>>().join(" and ")
    }
}

/// An orthonormal basis of the directions in which some facts stop holding.
#[derive(Clone, Default)]
struct Normals(Vec<Vec<f64>>);

impl Normals {
    /// Each of `nearby` is a small step away, along another input.
    fn with(mut self, phrase: &Phrase, nearby: &[Snapshot]) -> Normals {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        for fact in &phrase.facts {
            let moved: Vec<Vec<f64>> = nearby.iter().map(|figure| fact.residuals(figure)).collect();
            for index in 0..moved.first().map_or(0, Vec::len) {
                let mut gradient: Vec<f64> = moved.iter().map(|residuals| residuals[index]).collect();
                let size = dot(&gradient, &gradient).sqrt();
                for known in &self.0 {
                    let share = dot(known, &gradient);
                    gradient.iter_mut().zip(known).for_each(|(own, known)| *own -= share * known);
                }
                let rest = dot(&gradient, &gradient).sqrt();
                if size > 1e-10 && rest > 1e-3 * size {
                    self.0.push(gradient.iter().map(|own| own / rest).collect());
                }
            }
        }
        self
    }
}

pub struct Describer<'a> {
    pub cast: &'a Cast,
    pub theses: Vec<&'a Term>,
    /// Figures without any extra hypothesis.
    pub typical: &'a [Snapshot],
}

fn is_late<'f>(facts: impl IntoIterator<Item = &'f Fact>, last: usize) -> bool {
    // A centre of the triangle is news, whichever line it is on.
    let is_plain = |own: &&Fact| !matches!(own, Fact::Through(_, waypoint) if waypoint.points().len() == 3);
    facts.into_iter().filter(is_plain).flat_map(Fact::points).any(|point| point > last)
}

impl Describer<'_> {
    /// Whether it says little about the points that are tied, of which `last` is the last.
    pub fn is_roundabout(&self, sentence: &Sentence, last: usize) -> bool {
        sentence.0.iter().all(|own| self.is_repetition(own)) || is_late(sentence.facts(), last)
    }

    /// The name of a shape is news, unless the thesis has it.
    fn is_repetition(&self, phrase: &Phrase) -> bool {
        if !phrase.is_name {
            return self.repeats_thesis(&phrase.facts);
        }
        let points: Vec<usize> = phrase.facts.iter().flat_map(Fact::points).unique().collect();
        let named = self.gist(&Term::call(0, phrase.predicate, self.cast.terms(&points)));
        !phrase.predicate.is_empty() && self.theses.iter().any(|thesis| self.gist(thesis) == named)
    }

    /// What a statement is about, whichever way it is written.
    fn gist(&self, term: &Term) -> (String, bool, String) {
        let is_right = |own: &Term| own.is_call("degrees") && own.parts()[0].node == Term::whole(90).node;
        if term.is_call("=")
            && term.parts().into_iter().any(is_right)
            && let Some(angle) = term.parts().into_iter().find(|own| own.is_call("measure"))
            && let Some([a, vertex, c]) = self.cast.corner(angle)
        {
            return self.gist(&Fact::Perpendicular([[vertex, a], [vertex, c]]).term(self.cast));
        }
        let mut points = term.mentions(&|name| self.cast.names.iter().any(|own| own == name));
        let has_angles =
            term.any(&|own| matches!(&own.node, Node::Call(name, _) if name.contains("angle") || name == "measure"));
        let is_corner = |own: &Term| matches!(&own.node, Node::Call(name, points) if points.len() == 1 && (name == "angle" || name == "measure"));
        let corners = self.cast.polygons.iter().take(usize::from(term.any(&is_corner))).flatten();
        points.extend(corners.map(|&corner| &self.cast.names[corner][..]));
        points.sort_unstable();
        if has_angles {
            points.dedup();
        }
        let head = match &term.node {
            Node::Call(name, _) if name == "on" && points.len() > 2 => {
                ["collinear", "concyclic"][usize::from(points.len() > 3)]
            }
            Node::Call(name, _) if !has_angles => name,
            _ => "",
        };
        (head.to_owned(), has_angles, points.join(" "))
    }

    pub fn repeats_thesis<'f>(&self, facts: impl IntoIterator<Item = &'f Fact>) -> bool {
        facts
            .into_iter()
            .all(|fact| self.theses.iter().any(|thesis| self.gist(thesis) == self.gist(&fact.term(self.cast))))
    }

    /// Sentences that hold in the first figure and take away this many degrees of freedom. For more
    /// than one, `nearby` are the figures a step away from it. `last` is the last point that is tied.
    pub fn sentences(
        &self,
        figures: &[&Snapshot],
        codimension: usize,
        nearby: &[Snapshot],
        last: usize,
    ) -> Vec<Sentence> {
        let mut all = phrases(self.cast, figures, self.typical);
        all.truncate(MAX_PHRASES);
        for phrase in &mut all {
            let is_whole = figures.iter().all(|figure| phrase.facts.iter().all(|fact| fact.holds(figure)));
            phrase.cost += if is_late(&phrase.facts, last) { LATE } else { 0 };
            phrase.cost += if is_whole { 0 } else { BRANCH } + if self.is_repetition(phrase) { REPETITION } else { 0 };
        }
        all.sort_by_key(|phrase| phrase.cost);
        if codimension == 1 {
            return all.into_iter().take(MAX_SENTENCES).map(|phrase| Sentence(vec![phrase])).collect();
        }
        let completed = |skipped: usize| {
            let (mut chosen, mut normals) = (Vec::new(), Normals::default());
            while normals.0.len() < codimension {
                let gains = all
                    .iter()
                    .enumerate()
                    .skip(skipped)
                    .take(150)
                    .map(|(place, phrase)| (place, phrase, normals.clone().with(phrase, nearby)));
                let useful = gains.filter(|(_, _, more)| more.0.len() > normals.0.len());
                // A phrase that says more is worth a little more cost.
                let (_, phrase, more) = useful.min_by_key(|(place, phrase, more)| {
                    (phrase.cost + 500 * (codimension - more.0.len().min(codimension)), *place)
                })?;
                chosen.push(phrase.clone());
                normals = more;
            }
            Some(Sentence(chosen))
        };
        let mut sentences: Vec<Sentence> = (0..MAX_SENTENCES).filter_map(completed).collect();
        sentences.dedup_by_key(|sentence| sentence.words());
        sentences
    }
}
