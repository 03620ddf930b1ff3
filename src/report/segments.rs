//! The result of `segments`.

use serde::{Deserialize, Serialize};

use indexmap::IndexMap;

use super::heading::Heading;
use crate::systems::discovery::Role;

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

/// The fibre over one point.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Specialization {
    /// The value of each parameter.
    pub point: IndexMap<String, String>,
    /// The number of the segment, counted from 1; none if the point is in no segment.
    pub segment: Option<usize>,
    /// The monic reduced Gröbner basis at the point.
    pub basis: Vec<String>,
}

/// The variety of `ideal` without the sets of `children`. A list of trees is their union.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PrimeTree {
    /// The reduced Gröbner basis of a prime ideal; none for the whole space.
    pub ideal: Vec<String>,
    /// What is taken away. Their own children are put back, and so on.
    pub children: Vec<PrimeTree>,
    /// Whether `nonnull` rules out the whole variety.
    #[serde(skip)]
    pub(crate) excluded: bool,
}

impl PrimeTree {
    pub(crate) fn leaf(ideal: Vec<String>) -> PrimeTree {
        PrimeTree { ideal, children: Vec::new(), excluded: false }
    }
}
