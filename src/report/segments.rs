//! The result of `segments`.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::trees::{PrimeTree, TreePrinter};
use super::{Coordinates, FORMAT, Specialization};
use crate::control::with_grace;
use crate::discovery::Role;
use crate::input::Case;
use crate::poly::{Order, Poly};
use crate::segments::{self as engine, Branch, Partial, Space, System};
use crate::sets::ConstructibleSet;

/// What every result starts with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Heading {
    /// The version of the JSON.
    pub format: u32,
    /// The title of the case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// Where the case comes from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// Greatest first.
    pub parameters: Vec<String>,
    /// Greatest first.
    pub variables: Vec<String>,
    /// The order on the variables.
    pub order: Order,
    /// The order on the parameters.
    pub parameter_order: Order,
    /// For a construction, where its points are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coordinates: Option<Coordinates>,
}

impl Heading {
    pub(crate) fn new(case: &Case) -> Heading {
        let space = &case.statement.space;
        Heading {
            format: FORMAT,
            title: case.title.clone(),
            source: case.source.clone(),
            parameters: space.names.list(&space.parameters.vars),
            variables: space.names.list(&space.variables),
            order: space.order,
            parameter_order: space.parameter_order,
            coordinates: case.figure.as_ref().map(|figure| Coordinates::new(figure, space)),
        }
    }

    pub(crate) fn space(&self) -> Space {
        Space::new(self.parameters.clone(), self.variables.clone(), self.order, self.parameter_order)
    }
}

/// Which partition of parameter space a result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// The minimal canonical segments.
    Minimal,
    /// The Gröbner cover.
    Cover,
    /// A plain disjoint Gröbner system: not canonical, and its ideals need not be prime.
    Any,
}

/// Parameter values that share one reduced Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Segment {
    /// The leading power products, ascending.
    pub lpp: Vec<String>,
    /// For each lpp, polynomials that each specialize to zero or to a multiple of the basis
    /// element, and never all to zero.
    pub basis: Vec<Vec<String>>,
    /// The parameter values.
    pub set: Vec<PrimeTree>,
    /// The dimension of the solutions; -1 if there are none.
    pub dimension: i64,
    /// The number of solutions with multiplicity, if it is finite and below 2^63.
    pub solutions: Option<u64>,
    /// What the segment says about the thesis, in a discovery.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub role: Option<Role>,
}

impl Segment {
    fn new(space: &Space, lpp: &[Poly], basis: Vec<Vec<String>>, set: Vec<PrimeTree>) -> Segment {
        let (dimension, count) = engine::solutions(&space.variables, lpp);
        let solutions = count.and_then(|count| count.to_i64()).map(i64::unsigned_abs);
        Segment {
            lpp: space.names.show_all(lpp),
            basis,
            set,
            dimension: dimension.map_or(-1, |d| d as i64),
            solutions,
            role: None,
        }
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

/// A partition of the admitted parameter values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Segments {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// Which partition this is.
    pub kind: Kind,
    /// Whether the result depends on the ideal alone, and its sets are canonical prime trees.
    pub canonical: bool,
    /// Whether the run stopped early, leaving `open`.
    pub partial: bool,
    /// The generic segment comes first.
    pub segments: Vec<Segment>,
    /// In a partial result, a set that holds every admitted value outside the segments.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub open: Option<Vec<PrimeTree>>,
    /// The basis at one point, if one was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at: Option<Specialization>,
}

impl Segments {
    pub(super) fn whole(case: &Case, kind: Kind, segments: Vec<Segment>) -> Segments {
        Segments {
            heading: Heading::new(case),
            kind,
            canonical: kind != Kind::Any,
            partial: false,
            segments,
            open: None,
            at: None,
        }
    }

    pub(crate) fn canonical(case: &Case, system: &System, kind: Kind, segments: &[engine::Segment]) -> Segments {
        let printer = TreePrinter::new(system, segments.iter().map(|segment| &segment.set));
        Segments::whole(
            case,
            kind,
            crate::control::par_map(segments, |segment| Segment::canonical(&system.space, segment, &printer)),
        )
    }

    pub(crate) fn plain(case: &Case, branches: &[Branch]) -> Segments {
        Segments::whole(
            case,
            Kind::Any,
            branches.iter().map(|branch| Segment::plain(&case.statement.space, branch)).collect(),
        )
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
