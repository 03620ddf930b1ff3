//! The result of `locus` over the complex numbers.

use serde::{Deserialize, Serialize};

use super::heading::Heading;
use super::segments::PrimeTree;
use crate::geometry::translation::LocusClass;

/// One component of a locus.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LocusComponent {
    /// Its points.
    #[serde(flatten)]
    pub tree: PrimeTree,
    /// How it arises.
    pub class: LocusClass,
    /// Its dimension, for fixed values of the other parameters.
    pub dimension: usize,
}

/// The positions of a tracer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Locus {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// The parameters that are the tracer's coordinates.
    pub tracer: Vec<String>,
    /// The variables that place the mover.
    pub mover: Vec<String>,
    /// Normal and special components first.
    pub components: Vec<LocusComponent>,
}
