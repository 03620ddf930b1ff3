//! The figures of a family on which some equations hold.

use std::rc::Rc;

use super::cutting::{Cut, Section, section};
use super::projection::{edge_zeros, fork_zeros, fork_zeros_on};
use crate::algebra::poly::Poly;
use crate::geometry::circuit::{Circuit, Plan, SignCondition};

#[derive(Clone, Default)]
pub struct Subvariety {
    pub circuit: Circuit,
    /// In the inputs; each was solved for one of them. A guess may have been solved without any.
    pub equations: Vec<Poly>,
    /// The places, among all values of the theses, of those that the subvariety is for.
    pub(super) settled: Vec<usize>,
    /// The figures that solving the last equation leaves out.
    pub(super) leftovers: Vec<Subvariety>,
    /// The circuit before the last equation, if that was solved by a root of high degree.
    pub(super) parent: Option<Rc<Circuit>>,
    pub(super) is_guess: bool,
    /// How many conditions it has given.
    pub conditions_given: usize,
}

impl Subvariety {
    pub(super) fn whole(circuit: &Circuit) -> Subvariety {
        Subvariety { circuit: circuit.clone(), ..Subvariety::default() }
    }

    /// Whether the values that it was cut for vanish on a branch. Other branches belong to other subvarieties.
    pub(super) fn is_for(&self, circuit: &Circuit, signs: &SignCondition) -> bool {
        let values = circuit.theses.concat();
        self.settled.iter().all(|&place| signs.vanishes(&values[place]))
    }

    pub(super) fn with(&self, circuit: Circuit) -> Subvariety {
        let (equations, settled) = (self.equations.clone(), self.settled.clone());
        Subvariety { circuit, equations, settled, is_guess: self.is_guess, ..Subvariety::default() }
    }

    /// With the exceptions of the section.
    fn on(&self, equation: &Poly) -> Option<(Subvariety, Vec<Poly>)> {
        let Section { solved, degree, exceptions } = section(&self.circuit, equation)?;
        let mut own = Subvariety { parent: (degree > 2).then(|| self.circuit.clone().into()), ..self.with(solved) };
        own.equations.push(equation.clone());
        Some((own, exceptions))
    }

    /// The subvarieties of a cut. On the exceptions of a section, its equation remains to be imposed, as a thesis.
    pub(super) fn below(&self, cut: Cut, settled: &[usize]) -> Vec<Subvariety> {
        let Cut { infinite, finite, mut borders, norms, stand_ins } = cut;
        let finite = self.with(finite);
        let on = |equation: &Poly, settled: &[usize]| {
            let claiming =
                || finite.with(finite.circuit.claiming(&[vec![equation.clone()]], &finite.circuit.input_values()));
            let (own, exceptions) = finite.on(equation)?;
            let leftovers = exceptions.iter().filter_map(|factor| Some(claiming().on(factor)?.0)).collect();
            Some(Subvariety { settled: settled.to_vec(), leftovers, ..own })
        };
        borders.extend(norms);
        borders.sort();
        let simpler = stand_ins.iter().filter_map(|own| on(own, &self.settled));
        borders
            .iter()
            .filter_map(|own| on(own, settled))
            .chain(simpler)
            .chain(infinite.into_iter().map(|own| self.with(own)))
            .collect()
    }

    /// Where some forks may turn real, or an edge is zero. `stated` is this circuit with the conditions as theses.
    pub(super) fn at_edges(&self, stated: &Circuit, forks: &[usize], edges: &[usize]) -> Cut {
        let from_parent =
            |(parent, last): (&Rc<Circuit>, &Poly)| fork_zeros_on(parent, last, parent.easiest_input(last)?);
        let (is_own, plan) = (stated.theses.len() == self.circuit.theses.len(), Plan::whole(stated));
        let parent = self.parent.as_ref().zip(self.equations.last()).filter(|_| is_own);
        let at_forks = || parent.and_then(from_parent).unwrap_or_else(|| fork_zeros(stated, &plan, forks));
        let borders =
            [if forks.is_empty() { Vec::new() } else { at_forks() }, edge_zeros(stated, &plan, edges)].concat();
        Cut::along(&self.circuit, &stated.inputs_of(&[forks, edges].concat()), borders)
    }
}
