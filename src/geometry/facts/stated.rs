//! What the steps of a construction state themselves: whatever one makes true of free points.

use std::collections::BTreeMap;

use crate::geometry::figures::{Checked, Effort, Example, Figures, Trouble};
use crate::geometry::language::{Construction, Step, Term, split_points};
use crate::geometry::words::{Cast, Fact, Snapshot};

/// For each step, the points that it has, and figures in which only those have places.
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
            Ok::<Vec<Example>, Trouble>(seen.iter().map(|own| Example::new(proper.recorded(), own)).collect())
        };
        let placed = |figures: Vec<Example>| {
            let place = |figure: &Example, name: &String| {
                figure.points.iter().find(|(own, _)| own == name).map(|(_, place)| *place)
            };
            let points = (0..cast.names.len())
                .filter(|&point| figures.first().is_some_and(|own| place(own, &cast.names[point]).is_some()));
            let snapshot =
                |figure| Snapshot::of(cast.names.iter().map(|name| place(figure, name).unwrap_or_default()).collect());
            (points.collect(), figures.iter().map(snapshot).collect())
        };
        let mut stated = Vec::new();
        for last in 0..steps.len() {
            match Effort::STATED_FACTS.run(|| figures(last)) {
                Some(Ok(figures)) => stated.push(placed(figures)),
                Some(Err(Trouble::Disagreement)) => return Err(Trouble::Disagreement),
                // A step that makes no sense on its own states nothing.
                _ => {}
            }
        }
        Ok(Stated(stated))
    }

    /// The facts that some step states, of those that `facts` gives for its points.
    pub fn among(&self, facts: impl Fn(&[usize]) -> Vec<Fact>) -> Vec<Fact> {
        let own = |(points, figures): &(Vec<usize>, Vec<Snapshot>)| {
            facts(points).into_iter().filter(|fact| figures.iter().all(|figure| fact.holds(figure))).collect::<Vec<_>>()
        };
        self.0.iter().flat_map(own).collect()
    }
}
