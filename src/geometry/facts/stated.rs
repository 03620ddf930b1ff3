//! What the steps of a construction state themselves: whatever one makes true of free points.

use std::collections::{BTreeMap, BTreeSet};

use crate::geometry::figures::{Checked, Effort, Figures, SampleFigure, Trouble};
use crate::geometry::language::{Construction, Step, Term, split_points};
use crate::geometry::words::{Cast, Fact, Snapshot};

/// For each step, the points that it has, and figures in which only those have places.
#[derive(Default)]
pub struct Stated(Vec<(Vec<usize>, Vec<Snapshot>)>);

/// The names that a step speaks of. On its left there are some in `AB = AC`.
fn mentions<'a>(step: &'a Step, definitions: &BTreeMap<&str, usize>) -> Vec<&'a str> {
    let (Step::Define(_, term) | Step::Assume(term)) = step;
    let is_known = |name: &str| definitions.contains_key(name);
    let mut all = term.mentions(&is_known);
    if let Step::Define(names, _) = step
        && let [(name, _)] = &names[..]
    {
        all.extend(if is_known(name) { vec![&name[..]] } else { split_points(name, &is_known).concat() });
    }
    all
}

/// The step at `last`, after the lines, circles and numbers that it needs, and with free points for the rest.
fn alone(construction: &Construction, steps: &[Step], last: usize, cast: &Cast) -> Construction {
    let mut definitions = BTreeMap::new();
    for (index, step) in steps.iter().enumerate().rev() {
        if let Step::Define(names, _) = step {
            definitions.extend(names.iter().map(|(name, _)| (&name[..], index)));
        }
    }
    definitions.retain(|_, index| *index != last);
    let (mut needed, mut points, mut next) = (vec![last], Vec::new(), 0);
    while let Some(&index) = needed.get(next) {
        for name in mentions(&steps[index], &definitions) {
            match cast.names.iter().any(|own| own == name) {
                true => points.extend((!points.contains(&name)).then_some(name)),
                false => needed.extend(Some(definitions[name]).filter(|own| !needed.contains(own))),
            }
        }
        next += 1;
    }
    needed.sort_unstable();
    let free =
        points.iter().map(|name| Step::Define(vec![((*name).to_owned(), 0)], Term::call(0, "point", Vec::new())));
    let (parameters, variables) = (construction.parameters.clone(), construction.variables.clone());
    Construction {
        parameters,
        variables,
        steps: free.chain(needed.iter().map(|&index| steps[index].clone())).collect(),
        ..Construction::default()
    }
}

impl Stated {
    pub fn new(construction: &Construction, cast: &Cast) -> Checked<Stated> {
        let hypotheses = construction.hypotheses.iter().map(|formula| Step::Assume(formula.term.clone()));
        let steps: Vec<Step> = construction.steps.iter().cloned().chain(hypotheses).collect();
        let figures = |last: usize| {
            let mut proper = Figures::new(&alone(construction, &steps, last, cast))?;
            let seen = proper.components.first().copied().map_or(Ok(Vec::new()), |first| proper.samples(first, 2))?;
            let place = |seen: &SampleFigure, name: &String| {
                let spot = proper.recorded().spots.iter().position(|own| own.name.as_ref() == Some(name));
                spot.map(|own| seen.points[own])
            };
            let points =
                (0..cast.names.len()).filter(|&own| seen.iter().any(|seen| place(seen, &cast.names[own]).is_some()));
            let snapshot = |seen| {
                cast.placed(cast.names.iter().map(|name| place(seen, name).unwrap_or([f64::NAN; 2])).collect(), seen)
            };
            Ok::<_, Trouble>((points.collect::<Vec<usize>>(), seen.iter().map(snapshot).collect::<Vec<Snapshot>>()))
        };
        let mut stated = Vec::new();
        for last in 0..steps.len() {
            match Effort::STATED_FACTS.run(|| figures(last)) {
                Some(Ok(own)) => stated.extend(Some(own).filter(|own| !own.1.is_empty())),
                Some(Err(Trouble::Disagreement)) => return Err(Trouble::Disagreement),
                // A step that makes no sense on its own states nothing.
                _ => {}
            }
        }
        Ok(Stated(stated))
    }

    /// How many steps with points some points rest on.
    pub fn depth(&self, points: &[usize]) -> usize {
        let mut needed = BTreeSet::from_iter(points.iter().copied());
        let is_needed = |&(place, (own, _)): &(usize, &(Vec<usize>, _))| {
            let is_new = |point: &usize| self.0[..place].iter().all(|earlier| !earlier.0.contains(point));
            let is_used = own.iter().any(|point| needed.contains(point) && is_new(point));
            needed.extend(own.iter().filter(|_| is_used));
            is_used
        };
        self.0.iter().enumerate().rev().filter(is_needed).count()
    }

    /// The facts that some step states, of those that `facts` gives for its points.
    pub fn among(&self, facts: impl Fn(&[usize]) -> Vec<Fact>) -> Vec<Fact> {
        let own = |(points, figures): &(Vec<usize>, Vec<Snapshot>)| {
            facts(points).into_iter().filter(|fact| figures.iter().all(|figure| fact.holds(figure))).collect::<Vec<_>>()
        };
        self.0.iter().flat_map(own).collect()
    }
}
