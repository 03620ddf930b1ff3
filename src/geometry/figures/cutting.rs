//! The one step down from a family: to the hypersurfaces on which a value vanishes, or real figures end.
//!
//! Where a value is not always zero on a branch, its zeros lie over the factors of its norm. Each factor is solved for
//! an input, which gives a family of one dimension less. A real figure that is no limit of the typical real figures of
//! its family lies where an edge is zero, so those hypersurfaces are solved in the same way.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::branch_table::BranchTable;
use super::projection::{edge_zeros, jump_factors, norm_factors};
use super::proof_log::ProofLog;
use super::question::Checked;
use super::shapes::stand_ins;
use super::slopes::can_vanish;
use crate::algebra::factor::distinct_factors;
use crate::algebra::poly::Poly;
use crate::algebra::real::real_roots;
use crate::geometry::circuit::{Cases, Circuit, Plan, Ref, Solution};

/// In instructions.
const SHORT_HYPOTHESIS: usize = 30;

/// What is to be done with a circuit next.
#[derive(Clone, Copy, PartialEq)]
pub enum NextStep {
    /// Take its branch table.
    Count,
    /// The same on a factor of the norm of its next hypothesis, where only branches matter on which that always holds.
    /// The zeros of one equation have codimension one (Krull), so any others belong to another factor.
    CountOnNorm,
    /// Go to the hypersurfaces on which its next hypothesis may hold.
    Cut,
}

/// Part of the figures of a circuit, and a bound on its dimension.
pub struct Piece {
    pub next: NextStep,
    pub circuit: Circuit,
    pub dimension: usize,
}

impl Piece {
    fn new(next: NextStep, circuit: Circuit) -> Piece {
        Piece { next, dimension: circuit.inputs.len(), circuit }
    }
}

/// The next hypothesis, solved as it stands, if it has a low degree in some input.
pub fn solution(circuit: &Circuit, log: Option<&ProofLog>) -> Checked<Option<Solution>> {
    let degrees = circuit.tieable().into_iter().filter_map(|input| Some((input, circuit.low_degree(input)?)));
    // A late input has few steps after it, which keeps the others rational.
    let best = degrees.min_by_key(|&(input, degree)| (Reverse(circuit.lateness(input)), degree, Reverse(input)));
    let solution = best.and_then(|(input, degree)| circuit.solution(input, degree));
    if let Some(assumed) = solution.as_ref().and_then(|own| own.assumed.as_ref()) {
        let table = BranchTable::take_further(assumed, &Plan::whole(assumed), log)?;
        if table.shares.keys().any(|signs| assumed.theses[0].iter().any(|value| signs.passes_nonzero(value))) {
            return Ok(None);
        }
    }
    Ok(solution)
}

/// Some figures of a circuit: they are among `infinite`, or lie on one of the hypersurfaces of `finite`.
pub struct Cut {
    /// Those in which an input is infinite.
    pub infinite: Vec<Circuit>,
    pub finite: Circuit,
    /// Where a sign changes, or real figures end.
    pub borders: Vec<Poly>,
    /// The other factors of a norm.
    pub norms: Vec<Poly>,
    /// In place of factors with only a few real zeros of the value, curves through those.
    pub stand_ins: Vec<Poly>,
}

impl Cut {
    /// With hypersurfaces in these inputs.
    pub fn along(circuit: &Circuit, inputs: &[usize], borders: Vec<Poly>) -> Cut {
        let (mut finite, mut infinite) = (circuit.clone(), Vec::new());
        for &input in inputs {
            infinite.extend(finite.at_infinity(input));
            finite.sources[input].at_infinity = None;
        }
        Cut { infinite, finite, borders, norms: Vec::new(), stand_ins: Vec::new() }
    }

    /// The zeros of a value, on the branches where it is not always zero.
    pub fn at_zeros(circuit: &Circuit, value: Ref) -> Cut {
        let plan = Plan::whole(circuit);
        let (mut norms, jumps) = (norm_factors(circuit, &plan, value), jump_factors(circuit, &plan, value.node));
        norms.retain(|own| !jumps.contains(own));
        let mut simpler = BTreeSet::new();
        norms.retain(|own| {
            !circuit.avoids_always(own) && stand_ins(circuit, value, own).map(|all| simpler.extend(all)).is_none()
        });
        Cut {
            norms,
            stand_ins: Vec::from_iter(simpler),
            ..Cut::along(circuit, &circuit.inputs_of(&[value.node]), jumps)
        }
    }

    /// A figure on several borders is left to the first. A factor of a norm keeps only some of its figures, so it
    /// takes none away from the others.
    fn pieces(mut self) -> Vec<Piece> {
        self.borders.append(&mut self.stand_ins);
        let (mut pieces, mut earlier) = (Vec::new(), Vec::new());
        for (place, equation) in self.borders.iter().chain(&self.norms).enumerate() {
            let (own, is_border) = (self.finite.avoiding(&earlier), place < self.borders.len());
            let Some(Section { solved, exceptions, .. }) = section(&own, equation) else { continue };
            pieces.push(Piece::new(if is_border { NextStep::Count } else { NextStep::CountOnNorm }, solved));
            for circuit in exceptions.iter().map(|factor| own.assuming(equation).assuming(factor)) {
                pieces.push(Piece { dimension: circuit.inputs.len() - 2, ..Piece::new(NextStep::Count, circuit) });
            }
            earlier.extend(is_border.then(|| equation.clone()));
        }
        pieces.into_iter().chain(self.infinite.into_iter().map(|own| Piece::new(NextStep::Count, own))).collect()
    }
}

/// The figures on a hypersurface, with its equation solved for an input.
pub struct Section {
    pub solved: Circuit,
    pub degree: u32,
    /// The factors of the leading coefficient. Where one vanishes too, the equation does not give that input.
    pub exceptions: Vec<Poly>,
}

/// `None` if the equation plainly has no real zero.
pub fn section(circuit: &Circuit, equation: &Poly) -> Option<Section> {
    let has_real_zeros =
        |own: &Poly| can_vanish(circuit, own) && (own.vars().len() != 1 || !real_roots(own, 0).is_empty());
    let var =
        circuit.easiest_input(equation).filter(|_| has_real_zeros(equation) && !circuit.avoids_always(equation))?;
    let exceptions = distinct_factors(&equation.lead_of(var)).into_iter().filter(has_real_zeros).collect();
    Some(Section { solved: circuit.solved_for(equation, var), degree: equation.degree_of(var), exceptions })
}

/// The figures of the next hypothesis, on the branches where it is not always zero.
pub fn cut(circuit: &Circuit, log: Option<&ProofLog>) -> Checked<Vec<Piece>> {
    let hypothesis = circuit.unsolved[0];
    let Cut { infinite, finite: circuit, .. } = Cut::along(circuit, &circuit.inputs_of(&[hypothesis.node]), Vec::new());
    let needed = circuit.cone([hypothesis.node], |_| false);
    // Factoring is worth more than solving for a short hypothesis without roots.
    let is_short = needed.iter().filter(|is_needed| **is_needed).count() <= SHORT_HYPOTHESIS
        && !circuit.ops.iter().zip(&needed).any(|(op, is_needed)| *is_needed && op.is_fork());
    let count = |circuit| Piece::new(NextStep::Count, circuit);
    let finite: Vec<Piece> = if let Some(own) = (!is_short).then(|| solution(&circuit, log)).transpose()?.flatten() {
        [own.solved].into_iter().chain(own.rest).map(count).collect()
    } else if let Some(Cases { open, flat }) = circuit.cases() {
        open.into_iter().map(|own| Piece::new(NextStep::Cut, own)).chain(flat.map(count)).collect()
    } else {
        Cut::at_zeros(&circuit, hypothesis).pieces()
    };
    Ok(finite.into_iter().chain(infinite.into_iter().map(count)).collect())
}

/// The figures of a circuit in which one of these edges is zero.
pub fn descend(circuit: &Circuit, edges: &[usize]) -> Vec<Piece> {
    Cut::along(circuit, &circuit.inputs_of(edges), edge_zeros(circuit, &Plan::whole(circuit), edges)).pieces()
}
