//! Pictures of real solutions: the plane of two parameters, or the solutions against one.

use super::error::Error;
use super::pictures::Presenter;
use super::question::Presentation;
use crate::control::{self, with_budget};
use crate::input::InputError;
use crate::plane::{Layer, Plane, Tone};
use crate::render::Pictures;
use crate::render::solutions::counted;
use crate::report::Count;
use crate::systems::solve::{Classification, Decomposition, Goal, Label, System, intervals};

/// Work on a picture that nobody should wait for: a few seconds.
pub(super) const UNASKED_WORK: u64 = 300_000_000;
/// So many variables get a diagram.
const DIAGRAMS: usize = 4;

fn layer(label: Label, place: usize) -> Layer {
    let region = |words: &str, tone| (words.to_owned(), tone);
    let (label, tone) = match (label, Count::of(label)) {
        (_, Some(Count::Finite(0))) => ("no real solution".to_owned(), Tone::Empty),
        (_, Some(count)) => (counted(count, "real "), Tone::Numbered(place)),
        (Label::Holds, _) => region("the thesis holds for every solution", Tone::Holds),
        (Label::Partly, _) => region("it holds partly, for some solutions only", Tone::Partly),
        (Label::Fails, _) => region("it fails for every solution", Tone::Fails),
        (Label::Vacuous, _) => region("vacuous: there is no solution", Tone::Empty),
        _ => ("real solutions".to_owned(), Tone::Numbered(0)),
    };
    Layer { label, tone, set: Vec::new() }
}

fn classified(system: System, goal: Goal) -> (Decomposition, Classification) {
    let decomposition = Decomposition::new(system, goal);
    let found = Classification::new(&decomposition);
    match found.stop {
        Some(reason) => control::stop(reason),
        None => (decomposition, found),
    }
}

fn planes(system: System, goal: Goal, how: &Presentation) -> Vec<Plane> {
    let (decomposition, found) = classified(system.clone(), goal);
    if system.space.parameters.vars.len() == 2 {
        return vec![Plane::of_labels(&decomposition, &found, layer, &[], how.window)];
    }
    let (intervals, system) = (intervals(&decomposition, &found.table), System { thesis: Vec::new(), ..system });
    let diagram = |&var| {
        let (decomposition, found) = classified(system.against(var), Goal::Only(Label::Finite(0)));
        Plane::of_labels(&decomposition, &found, layer, &intervals, how.window)
    };
    system.shown().iter().take(DIAGRAMS).map(diagram).collect()
}

impl Presenter<'_> {
    /// As SVG, by the regions of the thesis or else by the counts; `None` if that takes more than `work`.
    pub(super) fn real_pictures(&self, has_regions: bool, work: u64) -> Result<Option<Vec<String>>, Error> {
        let (case, point) = self.case.sliced(self.how.at.as_deref())?;
        let (space, left) = (&case.statement.space, case.statement.space.parameters.vars.len() - point.len());
        if left != 2 && (left != 1 || space.variables.is_empty()) {
            let advice = if left > 2 { "; give the others values with --at, as in --at c=1" } else { "" };
            let message = format!("a picture needs two parameters, or one and a variable, and {left} are free{advice}");
            return Err(InputError::unplaced(&self.case.name, message).into());
        }
        let planes = control::run(self.options, || {
            let system = System { is_real: true, ..case.solvable().specialized(&point) };
            let (system, goal) = if has_regions { (system, Goal::Regions) } else { (system.joined(), Goal::Counts) };
            with_budget(work, || planes(system, goal, self.how))
        })?;
        let values: Vec<String> =
            point.iter().map(|(var, value)| format!("{} = {value}", space.names.all()[*var])).collect();
        let slice = (!values.is_empty()).then(|| values.join(", "));
        let drawn = |plane| {
            Pictures { plane: Some(plane), slice: slice.clone(), conditions: Vec::new() }.plane_svg(self.case.title())
        };
        Ok(planes.map(|planes| planes.into_iter().filter_map(drawn).collect()))
    }
}
