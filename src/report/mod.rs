//! Results as plain data, with polynomials as expanded strings. These types are the JSON.

mod algebra;
mod curves;
mod discovery;
mod facts;
mod figures;
mod geometry;
mod hypotheses;
mod point;
mod proof;
mod ranges;
mod real_regions;
mod segments;
mod solutions;
mod spelling;
mod translation;
mod trees;
pub mod typeset;
mod verification;

pub use algebra::{Basis, Component, Components, Division, Elimination, Reduction};
pub use curves::{GeometryCurve, GeometryLocus};
pub use discovery::{Condition, Conditions, Discovery, Regions};
pub use facts::{Exploration, GeometryFact};
pub use figures::{DrawnFigure, Geometric, Geometry, GeometryEquality, GeometryPart, GeometryProof, GeometryThesis};
pub use geometry::{Coordinates, Locus, LocusComponent};
pub use hypotheses::{GeometryCondition, GeometryDiscovery, GeometryValue};
pub use point::Specialization;
pub use proof::{Certificate, Proof, Subsidiary, SubsidiaryCondition, Thesis};
pub use ranges::AlgebraicNumber;
pub use real_regions::{RealDiscovery, RealRegions};
pub use segments::{Heading, Kind, Segment, Segments};
pub use solutions::{Count, Field, SolutionCase, SolutionCell, Solutions, SolvedForms, Subject};
pub use translation::Translation;
pub use trees::PrimeTree;
pub use verification::Verification;

/// The version of the JSON.
pub const FORMAT: u32 = 1;
