//! The regions of a discovery, and a locus.

use super::heading::{assumptions, freedom_warning};
use super::narrator::Narrator;
use super::trees::TreePrinter;
use crate::geometry::translation::LocusProblem;
use crate::input::Case;
use crate::report::{
    Condition, Conditions, Discovery, Heading, Kind, Locus, LocusComponent, Regions, Segment, Segments,
};
use crate::systems::discovery::{self as engine, Phrasing};
use crate::systems::sets::ConstructibleSet;

impl Discovery {
    pub(crate) fn new(case: &Case, found: &engine::Discovery) -> Discovery {
        let (system, space) = (case.statement.system(), &case.statement.space);
        let regions = [&found.holds, &found.partly, &found.fails, &found.vacuous, &found.necessary];
        let printer = TreePrinter::new(&system, found.segments.iter().map(|segment| &segment.set).chain(regions));
        let with_role = |(segment, role)| Segment { role: Some(role), ..Segment::canonical(space, segment, &printer) };
        let segments = found.segments.iter().zip(found.roles.iter().copied()).map(with_role).collect();
        let [holds, partly, fails, vacuous, necessary] = regions.map(|set| printer.forest(set));
        let phrasing = Phrasing::new(&found.statement);
        let narrator = Narrator::new(case, found.statement.space.parameters);
        let phrase = |set| conditions(case, &narrator, &printer, &phrasing.conditions(set));
        Discovery {
            segments: Segments::whole(case, Kind::Minimal, segments),
            verdict: found.verdict,
            regions: Regions { holds, partly, fails, vacuous, necessary },
            conditions: Conditions {
                holds: phrase(&found.holds),
                partly: phrase(&found.partly),
                fails: phrase(&found.fails),
                vacuous: phrase(&found.vacuous),
            },
            assumptions: assumptions(case),
            warnings: freedom_warning(space, &found.free_variables),
        }
    }
}

fn conditions(case: &Case, narrator: &Narrator, printer: &TreePrinter, found: &[engine::Condition]) -> Vec<Condition> {
    let space = &case.statement.space;
    let show = |own: &crate::algebra::poly::Poly| space.names.show(&own.to_ring(space.shown_parameters()).primitive());
    let convert = |condition: &engine::Condition| Condition {
        equations: condition.equations.iter().map(show).collect(),
        no_real_point: condition.no_real_point,
        ideal: printer.ideal(&condition.prime),
        words: (!(condition.equations.is_empty() || condition.no_real_point && condition.exceptions.is_empty()))
            .then(|| narrator.say(&condition.prime, false))
            .flatten(),
        exceptions: conditions(case, narrator, printer, &condition.exceptions),
    };
    found.iter().map(convert).collect()
}

impl Locus {
    pub(crate) fn new(case: &Case, problem: &LocusProblem) -> Locus {
        let (system, names) = (problem.statement.system(), &problem.statement.space.names);
        let components = problem.solve().into_iter().flat_map(|(tree, class, dimension)| {
            let set = ConstructibleSet::from(tree);
            let trees = TreePrinter::new(&system, [&set]).forest(&set);
            trees.into_iter().map(move |tree| LocusComponent { tree, class, dimension })
        });
        let heading = Heading::new(&Case { statement: problem.statement.clone(), figure: None, ..case.clone() });
        let (tracer, mover) = (names.list(&problem.tracer), names.list(&problem.mover));
        Locus { heading, tracer, mover, components: components.collect() }
    }
}
