//! Segments, whole or as far as they are settled.

use std::time::Duration;

use super::trees::TreePrinter;
use crate::algebra::poly::Poly;
use crate::control::with_grace;
use crate::input::Case;
use crate::report::{Heading, Kind, PrimeTree, Segment, Segments};
use crate::systems::segments::{self as engine, Branch, Partial, Space, System};
use crate::systems::sets::ConstructibleSet;

impl Segment {
    fn new(space: &Space, lpp: &[Poly], basis: Vec<Vec<String>>, set: Vec<PrimeTree>) -> Segment {
        let (dimension, count) = engine::solutions(&space.variables, lpp);
        let solutions = count.and_then(|count| count.to_i64()).map(i64::unsigned_abs);
        let dimension = dimension.map_or(-1, |own| own as i64);
        Segment { lpp: space.names.show_all(lpp), basis, set, dimension, solutions, role: None }
    }

    pub(super) fn canonical(space: &Space, segment: &engine::Segment, printer: &TreePrinter) -> Segment {
        let basis = segment.basis.iter().map(|representatives| space.names.show_all(representatives)).collect();
        Segment::new(space, &segment.lpp, basis, printer.forest(&segment.set))
    }

    fn plain(space: &Space, branch: &Branch) -> Segment {
        let basis = branch.basis.iter().map(|element| vec![space.names.show(element)]).collect();
        Segment::new(space, &branch.lpp, basis, vec![branch_tree(space, branch)])
    }
}

fn branch_tree(space: &Space, branch: &Branch) -> PrimeTree {
    let leaf = |polys: &[Poly]| PrimeTree::leaf(space.names.show_all(polys));
    let hole = |hole: &Vec<Poly>| leaf(&[&branch.equations[..], hole].concat());
    PrimeTree { children: branch.holes.iter().map(hole).collect(), ..leaf(&branch.equations) }
}

impl Segments {
    pub(super) fn whole(case: &Case, kind: Kind, segments: Vec<Segment>) -> Segments {
        let (heading, canonical) = (Heading::new(case), kind != Kind::Any);
        Segments { heading, kind, canonical, partial: false, segments, open: None, at: None }
    }

    pub(crate) fn canonical(case: &Case, system: &System, kind: Kind, segments: &[engine::Segment]) -> Segments {
        let printer = TreePrinter::new(system, segments.iter().map(|segment| &segment.set));
        let written = crate::control::par_map(segments, |own| Segment::canonical(&system.space, own, &printer));
        Segments::whole(case, kind, written)
    }

    pub(crate) fn plain(case: &Case, branches: &[Branch]) -> Segments {
        let segments = branches.iter().map(|branch| Segment::plain(&case.statement.space, branch));
        Segments::whole(case, Kind::Any, segments.collect())
    }

    /// Primes stay in the order of the walk here, since a change of order could take any time.
    pub(crate) fn stopped(case: &Case, kind: Kind, partial: &Partial) -> Segments {
        let system = case.statement.system();
        let space = &system.space;
        let print = || {
            let waiting = ConstructibleSet::closed(partial.waiting.clone());
            let sets = partial.settled.iter().map(|segment| &segment.set).chain(&partial.unglued).chain([&waiting]);
            let printer = TreePrinter::in_ring(None, &system, sets);
            let mut open = printer.forest(&waiting);
            let mut segments: Vec<Segment> =
                partial.settled.iter().map(|s| Segment::canonical(space, s, &printer)).collect();
            for root in segments.iter_mut().flat_map(|segment| &mut segment.set) {
                let missing: Vec<PrimeTree> =
                    open.iter().filter(|tree| !root.children.contains(tree)).cloned().collect();
                root.children.extend(missing);
            }
            segments.extend(partial.branches.iter().map(|branch| Segment::plain(space, branch)));
            open.extend(partial.unglued.iter().flat_map(|set| printer.forest(set)));
            open.extend(partial.open_branches.iter().map(|branch| branch_tree(space, branch)));
            (segments, open)
        };
        let everything = |_| (Vec::new(), vec![PrimeTree::leaf(Vec::new())]);
        let (segments, open) = with_grace(Duration::from_millis(300), print).unwrap_or_else(everything);
        Segments { canonical: false, partial: true, open: Some(open), ..Segments::whole(case, kind, segments) }
    }
}
