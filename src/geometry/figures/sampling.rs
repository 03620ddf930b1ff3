//! Real figures to show, and to suggest statements from.

use super::check::check;
use super::effort::Effort;
use super::example::Example;
use super::prover::Figures;
use super::question::{Checked, Depth, Question, Test, all_vanish, holds};
use super::sample::{SampleFigure, Xy};
use super::stratification::Stratum;
use crate::control::spent;
use crate::geometry::circuit::{Circuit, End};
use crate::geometry::language::Construction;

impl Figures {
    fn figure_of(&mut self, stratum: &Stratum, effort: Effort) -> Checked<(Circuit, SampleFigure)> {
        let seen = self.strata.families[stratum.family].sampler.figure(&stratum.signs, effort)?;
        Ok((self.strata.circuit(stratum).clone(), seen))
    }

    /// A clear proper figure of the first component, if there is any.
    pub fn typical(&mut self) -> Checked<Option<SampleFigure>> {
        let Some(&first) = self.components.first() else { return Ok(None) };
        let family = &mut self.strata.families[first];
        let signs = family.found().find(|signs| self.nondegeneracy.admits(family.circuit(), signs)).cloned();
        signs.map(|signs| family.sampler.figure(&signs, Effort::VARIED_FIGURES)).transpose()
    }

    /// About `count` proper figures of a family.
    pub fn samples(&mut self, family: usize, count: usize) -> Checked<Vec<SampleFigure>> {
        let family = &mut self.strata.families[family];
        let proper = family.strata(|signs| self.nondegeneracy.admits(family.circuit(), signs));
        family.sampler.examples(&proper, count, Effort::VARIED_FIGURES)
    }

    /// A figure that counts and refutes the question, with the circuit of its family. `None` proves that there is none.
    pub fn counterexample(&mut self, question: Question) -> Checked<Option<(Circuit, SampleFigure)>> {
        self.decide(question, Depth::Refuting)?;
        let fails = |own: &Stratum| !(question.holds)(self.strata.circuit(own), &own.signs);
        let stratum = self.strata.counting(question).into_iter().find(fails);
        stratum.map(|own| self.figure_of(&own, Effort(0))).transpose()
    }

    /// A proper figure of a largest family. `None` proves that there is none.
    pub fn any_figure(&mut self) -> Checked<Option<(Circuit, SampleFigure)>> {
        self.decide(Question::EXISTENCE, Depth::Refuting)?;
        let stratum =
            self.strata.counting(Question::EXISTENCE).into_iter().max_by_key(|own| self.strata.dimension(own));
        stratum.map(|own| self.figure_of(&own, Effort::CLEAR_FIGURE.divided(8))).transpose()
    }

    /// The same for a proper figure that passes `test`, even a limit of others.
    pub fn witness(&mut self, test: Test) -> Checked<Option<(Circuit, SampleFigure)>> {
        let own = &self.nondegeneracy;
        let stratum = self.strata.witness(&|circuit, signs| own.admits(circuit, signs) && test(circuit, signs))?;
        stratum.map(|own| self.figure_of(&own, Effort(0))).transpose()
    }

    /// The clearest figure in which the theses have this outcome, checked out of the frame. Unless the verdict
    /// `is_settled`, only figures are taken that no later finding could make improper.
    pub fn example(
        &mut self,
        construction: &Construction,
        outcome: bool,
        is_settled: bool,
    ) -> Checked<Option<Example>> {
        let (strata, counting) = (&self.strata, self.strata.counting(Question::THESES));
        let is_trusted = |own: &Stratum| strata.circuit(own).trusted.iter().all(|(_, value)| own.signs.vanishes(value));
        let is_sure = |own: &&Stratum| is_settled || strata.collisions(own).is_empty() && is_trusted(own);
        let merit = |own: &Stratum| (strata.dimension(own), strata.families[own.family].sampler.score(&own.signs));
        let all = counting.iter().filter(is_sure).filter(|own| holds(strata.circuit(own), &own.signs) == outcome);
        let Some(stratum) = all.max_by(|a, b| merit(a).0.cmp(&merit(b).0).then(merit(a).1.total_cmp(&merit(b).1)))
        else {
            return Ok(None);
        };
        let sampler = &mut self.strata.families[stratum.family].sampler;
        let seen = sampler.figure(&stratum.signs, Effort::CLEAR_FIGURE)?;
        let outcomes: Vec<bool> = sampler.circuit.theses.iter().map(|own| all_vanish(own, &stratum.signs)).collect();
        check(construction, &sampler.circuit, &seen, &outcomes)?;
        Ok(Some(Example { digits: sampler.digits(&seen), ..Example::new(&sampler.circuit, &seen) }))
    }

    /// The named points of up to `count` figures in which the theses hold, and of as many in which they fail.
    pub fn samples_by_outcome(&mut self, count: usize) -> Checked<[Vec<Vec<Xy>>; 2]> {
        let (strata, end) = (self.strata.counting(Question::THESES), spent() + Effort::MANY_FIGURES.0);
        let mut groups: [Vec<Vec<Xy>>; 2] = Default::default();
        for (round, Stratum { family, signs }) in strata.iter().cycle().enumerate().take_while(|_| spent() < end) {
            let (sampler, is_rare) = (&mut self.strata.families[*family].sampler, round > 8 * count && round % 5 < 2);
            let seen = if is_rare { sampler.vary(signs)? } else { sampler.consider_fresh()? };
            let circuit = &sampler.circuit;
            let counts = |own: &SampleFigure| {
                own.signs.end == End::Complete && circuit.collisions(&own.signs) == circuit.collisions(signs)
            };
            if let Some(seen) = seen.filter(counts) {
                let group = &mut groups[usize::from(!holds(circuit, &seen.signs))];
                let points = Example::new(circuit, &seen).points.into_iter().map(|(_, place)| place);
                group.extend((group.len() < count).then(|| points.collect()));
            }
            if groups.iter().all(|group| group.len() == count) {
                break;
            }
        }
        Ok(groups)
    }
}
